/*
 * Two threads solve on one graph by each method, for a race detector to watch; it is short enough for valgrind's. With
 * MCOPT_TEST_PLANT_RACE set, they also change the graph, which the detector must report.
 */
#include <pthread.h>
#include <stdlib.h>
#include <string.h>

#include "core/graph.h"
#include "solvers/problems.h"
#include "support/network.h"
#include "support/test.h"

typedef struct caller {
    const char *problem;
    const mc_instance *instance;
    const mc_options *options;
    pthread_t thread;
    mc_status status;
    mc_solution *solution;
} caller;

static void *solve_and_verify(void *argument)
{
    caller *self = argument;

    if (getenv("MCOPT_TEST_PLANT_RACE"))
        mc_graph_set_link(mc_instance_graph(self->instance), 0, MC_LINK_COST, 1);
    self->status = mc_solve(self->problem, self->instance, self->options, NULL, &self->solution, NULL);
    if (self->status == MC_OK)
        self->status = mc_solution_verify(self->solution, self->instance, NULL, NULL);
    return NULL;
}

/* Returns whether there is a solution. */
static bool solve_twice_at_once(const char *problem, const mc_instance *instance, const char *method)
{
    caller callers[2];
    mc_options *options;

    REQUIRE_OK(mc_options_new(NULL, &options));
    REQUIRE_OK(mc_options_set_method(options, method));
    for (int i = 0; i < 2; i++) {
        callers[i] = (caller){.problem = problem, .instance = instance, .options = options};
        REQUIRE(pthread_create(&callers[i].thread, NULL, solve_and_verify, &callers[i]) == 0, "no thread started");
    }
    for (int i = 0; i < 2; i++)
        pthread_join(callers[i].thread, NULL);
    REQUIRE(callers[0].status == callers[1].status && callers[0].status != MC_INVALID_SOLUTION &&
                test_same_solution(callers[0].solution, callers[1].solution),
            "%s by %s: the threads' answers differ, or are invalid", problem, method);
    for (int i = 0; i < 2; i++)
        mc_solution_free(callers[i].solution);
    mc_options_free(options);
    return callers[0].status == MC_OK;
}

/* The graph is indexed beforehand, since valgrind does not understand the atomic flag that guards that step. */
static bool try_each_method(const test_problem *row, uint64_t seed)
{
    mc_instance *instance = row->tiers[SMALL].make(&(mci_random){mci_mix(seed)});
    bool is_solved = false;
    const mci_net *net;

    REQUIRE_OK(mci_graph_net(mc_instance_graph(instance), &net));
    for (int32_t i = 0; mc_method_name(row->name, i); i++)
        is_solved |= solve_twice_at_once(row->name, instance, mc_method_name(row->name, i));
    mc_instance_free(instance);
    return is_solved;
}

TEST(two_threads_solve_on_one_graph)
{
    const char *only = getenv("MCOPT_TEST_PROBLEM");

    for (int32_t problem = 0; problem < test_problem_count(); problem++) {
        const test_problem *row = test_problem_row(problem);
        int solved = only && strcmp(only, row->name) != 0 ? INT32_MAX : 0;

        for (uint64_t seed = 0; solved < test_scaled(2); seed++)
            solved += try_each_method(row, seed);
    }
}
