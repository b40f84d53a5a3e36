#include "solvers/trial.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Room for the rounding of fractions, which is still below 1 on the largest whole costs of the instances. */
static const double ROUNDING = 1e-12;

void trial_fail(const trial *t, const char *file, int line, const char *format, ...)
{
    static const char *const tier_names[TIERS] = {"small", "medium", "hard"};
    char fault[1024];
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(fault, sizeof fault, format, arguments);
    va_end(arguments);
    test_fail(file, line, "%s by %s on %d threads, %s instance %d, %s %ld: %s", t->problem->name, t->options->method,
              t->options->threads, tier_names[t->tier], t->seed, t->doing, t->turn, fault);
}

static void try_each_method(trial *t, void (*check)(trial *t))
{
    const char *method;

    for (int32_t i = 0; (method = mc_method_name(t->problem->name, i)); i++) {
        REQUIRE_OK(mc_options_new(NULL, &t->options));
        REQUIRE_OK(mc_options_set_method(t->options, method));
        REQUIRE_OK(mc_options_set_seed(t->options, (uint64_t)t->seed));
        test_allocator_init(&t->memory);
        t->doing = "solve";
        t->turn = 1;
        check(t);
        mc_options_free(t->options);
    }
}

static void run_tier(const test_problem *problem, int tier, int count, void (*check)(trial *t))
{
    if (count == 0 || !problem->tiers[tier].make)
        return;
    for (int seed = 0; seed < test_scaled(count); seed++) {
        trial t = {.problem = problem, .tier = tier, .seed = seed, .random = {mci_mix((uint64_t)seed)}};

        t.instance = problem->tiers[tier].make(&t.random);
        t.optimum = problem->tiers[tier].optimum(t.instance);
        try_each_method(&t, check);
        mc_instance_free(t.instance);
    }
}

void run_trials(int32_t problem, int small, int medium, int hard, void (*check)(trial *t))
{
    const test_problem *row = test_problem_row(problem);
    const char *only = getenv("MCOPT_TEST_PROBLEM");

    if (only && strcmp(only, row->name) != 0)
        return;
    REQUIRE(mc_method_name(row->name, 0) && row->tiers[SMALL].make, "%s has nothing to try", row->name);
    run_tier(row, SMALL, small, check);
    run_tier(row, MEDIUM, medium, check);
    run_tier(row, HARD, hard, check);
}

answer trial_solve(trial *t)
{
    answer given = {.solution = (mc_solution *)t}; /* a failure must overwrite it */

    given.status =
        mc_solve(t->problem->name, t->instance, t->options, &t->memory.allocator, &given.solution, &given.error);
    if (given.status != MC_OK) {
        EXPECT(t, !given.solution, "a failure left the solution set");
        EXPECT(t, given.error.status == given.status && given.error.message[0], "a failure was not worded");
    }
    return given;
}

static bool at_most(double value, double limit)
{
    return value <= limit * (1 + ROUNDING);
}

static void judge_refusal(const trial *t, const answer *given)
{
    bool declined = given->status == MC_NOT_FOUND || given->status == MC_UNSUPPORTED;

    if (given->status == MC_INFEASIBLE)
        EXPECT(t, isinf(t->optimum), "called infeasible (%s), but the optimum is %.17g", given->error.message,
               t->optimum);
    else
        EXPECT(t, declined && t->problem->may_decline && t->problem->may_decline(t->instance, t->options->method),
               "%s: %s", mc_status_name(given->status), given->error.message);
}

static void judge_solution(const trial *t, const mc_solution *solution)
{
    double cost = mc_solution_cost(solution), bound = mc_solution_bound(solution);
    mc_error error;

    EXPECT(t, mc_solution_verify(solution, t->instance, NULL, &error) == MC_OK, "invalid: %s", error.message);
    EXPECT(t, strcmp(mc_solution_problem(solution), t->problem->name) == 0, "the solution names another problem");
    EXPECT(t, strcmp(mc_solution_method(solution), t->options->method) == 0, "the solution names another method");
    EXPECT(t, at_most(t->optimum, cost), "the cost %.17g is below the optimum %.17g", cost, t->optimum);
    EXPECT(t, bound >= 0 && at_most(bound, t->optimum), "the bound %.17g is wrong for the optimum %.17g%s", bound,
           t->optimum, mc_solution_is_optimal(solution) ? ": a false optimal" : "");
}

void trial_judge(const trial *t, const answer *given)
{
    if (given->status == MC_OK)
        judge_solution(t, given->solution);
    else
        judge_refusal(t, given);
}

void trial_judge_finished(const trial *t, const answer *given)
{
    const char *method = t->options->method;
    double cost = mc_solution_cost(given->solution), ratio;

    trial_judge(t, given);
    EXPECT(t, strcmp(method, "exact") != 0 || given->status == MC_OK || given->status == MC_INFEASIBLE,
           "exact gave up");
    if (given->status != MC_OK)
        return;
    ratio = t->problem->ratio ? t->problem->ratio(t->instance, method) : INFINITY;
    EXPECT(t, isinf(ratio) || at_most(cost, ratio * t->optimum), "the cost %.17g is over %g times the optimum %.17g",
           cost, ratio, t->optimum);
    EXPECT(t, mc_solution_stop(given->solution) == MC_STOP_FINISHED, "stopped early for no reason");
    if (strcmp(method, "exact") == 0)
        EXPECT(t, mc_solution_is_optimal(given->solution), "the cost %.17g is not proved optimal", cost);
}

void trial_discard(trial *t, answer *given)
{
    mc_solution_free(given->solution);
    given->solution = NULL;
    EXPECT(t, t->memory.live_blocks == 0, "%zu bytes leaked", t->memory.live_bytes);
}
