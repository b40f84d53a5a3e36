/* Every method of every problem gives right answers, and the same ones each time. */
#include <math.h>
#include <pthread.h>

#include "solvers/networks.h"
#include "solvers/trial.h"
#include "support/network.h"

enum {
    CALLERS = 6
};

static void check_answer(trial *t)
{
    answer given = trial_solve(t);

    trial_judge_finished(t, &given);
    trial_discard(t, &given);
}

TEST_EACH(small_instances_agree_with_brute_force, test_problem_count())
{
    run_trials(_i, 5000, 0, 0, check_answer);
}

TEST_EACH(medium_instances_agree_with_the_reference, test_problem_count())
{
    run_trials(_i, 0, 1000, 0, check_answer);
}

TEST_EACH(hard_instances_agree_with_the_reference, test_problem_count())
{
    run_trials(_i, 0, 0, 60, check_answer);
}

/* The second solve has other addresses and other garbage in its memory, which must not matter. */
static void check_repetition(trial *t)
{
    for (int32_t threads = 1; threads <= 2; threads++) {
        answer first, second;

        REQUIRE_OK(mc_options_set_threads(t->options, threads));
        first = trial_solve(t);
        second.status = mc_solve(t->problem->name, t->instance, t->options, NULL, &second.solution, NULL);
        trial_judge_finished(t, &first);
        EXPECT(t, first.status == second.status && test_same_solution(first.solution, second.solution),
               "two solves differ");
        mc_solution_free(second.solution);
        trial_discard(t, &first);
    }
}

TEST_EACH(the_same_seed_gives_the_same_answer, test_problem_count())
{
    run_trials(_i, 300, 80, 12, check_repetition);
}

static void check_after_a_change(trial *t)
{
    mc_graph *graph = mc_instance_graph(t->instance);

    if (mc_graph_link_count(graph) > 0) {
        mc_link link = mci_random_below(&t->random, mc_graph_link_count(graph));
        mc_link_key key = one_in(&t->random, 2) ? MC_LINK_COST : MC_LINK_DOWN;
        double old = mc_graph_get_link(graph, link, key);

        REQUIRE_OK(
            mc_graph_set_link(graph, link, key, key == MC_LINK_DOWN ? 1 - old : old / 2 * between(&t->random, 0, 5)));
        t->optimum = t->problem->tiers[t->tier].optimum(t->instance);
    }
    check_answer(t);
}

TEST_EACH(a_solve_sees_the_changes_since_the_last, test_problem_count())
{
    run_trials(_i, 300, 10, 0, check_after_a_change);
}

typedef struct caller {
    const trial *shared;
    pthread_t thread;
    answer given;
} caller;

static void *solve_as_caller(void *argument)
{
    caller *self = argument;
    const trial *t = self->shared;

    self->given.status =
        mc_solve(t->problem->name, t->instance, t->options, NULL, &self->given.solution, &self->given.error);
    return NULL;
}

/* The threads go first, so that on a fresh graph they race to index it. */
static void check_many_callers(trial *t)
{
    caller callers[CALLERS];
    answer alone;

    for (int i = 0; i < CALLERS; i++) {
        callers[i] = (caller){.shared = t};
        EXPECT(t, pthread_create(&callers[i].thread, NULL, solve_as_caller, &callers[i]) == 0, "no thread started");
    }
    for (int i = 0; i < CALLERS; i++)
        pthread_join(callers[i].thread, NULL);
    alone = trial_solve(t);
    trial_judge_finished(t, &alone);
    for (int i = 0; i < CALLERS; i++) {
        EXPECT(t,
               callers[i].given.status == alone.status && test_same_solution(callers[i].given.solution, alone.solution),
               "a thread's answer differs from that of a solve by itself");
        mc_solution_free(callers[i].given.solution);
    }
    trial_discard(t, &alone);
}

TEST_EACH(many_threads_solve_on_one_graph, test_problem_count())
{
    run_trials(_i, 30, 20, 4, check_many_callers);
}

typedef struct listener {
    const trial *shared;
    pthread_t thread;
    double cost, bound, seconds;
} listener;

static void hear_progress(void *user, double cost, double bound, double seconds)
{
    listener *last = user;
    const trial *t = last->shared;

    EXPECT(t, pthread_equal(pthread_self(), last->thread), "progress was reported on another thread");
    EXPECT(t, cost <= last->cost * (1 + 1e-12) && bound >= last->bound * (1 - 1e-12) && seconds >= last->seconds,
           "progress went backwards, from %.17g and %.17g to %.17g and %.17g", last->cost, last->bound, cost, bound);
    EXPECT(t, bound <= t->optimum * (1 + 1e-12) && t->optimum <= cost * (1 + 1e-12),
           "progress of %.17g and %.17g does not enclose the optimum %.17g", cost, bound, t->optimum);
    *last = (listener){t, last->thread, cost, bound, seconds};
}

static void check_progress(trial *t)
{
    listener last = {t, pthread_self(), INFINITY, 0, 0};

    REQUIRE_OK(mc_options_set_threads(t->options, 1 + t->seed % 2));
    REQUIRE_OK(mc_options_set_progress(t->options, hear_progress, &last));
    check_answer(t);
}

TEST_EACH(progress_only_improves, test_problem_count())
{
    run_trials(_i, 200, 60, 12, check_progress);
}
