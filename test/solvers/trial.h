/* One seeded instance, a way to solve it, and the judgement of the answer. */
#ifndef TEST_SOLVERS_TRIAL_H
#define TEST_SOLVERS_TRIAL_H

#include "core/options.h"
#include "solvers/problems.h"
#include "support/allocator.h"
#include "support/test.h"

typedef struct trial {
    const test_problem *problem;
    int tier, seed;
    mci_random random;
    mc_instance *instance;
    double optimum;
    mc_options *options;
    test_allocator memory;
    const char *doing; /* with `turn`, what a failure's message says was being tried */
    long turn;
} trial;

typedef struct answer {
    mc_status status;
    mc_solution *solution;
    mc_error error;
} answer;

/* Fails the test with what is needed to repeat the trial. */
#define EXPECT(t, condition, ...) ((condition) ? (void)0 : trial_fail(t, __FILE__, __LINE__, __VA_ARGS__))

_Noreturn void trial_fail(const trial *t, const char *file, int line, const char *format, ...)
    __attribute__((format(printf, 4, 5)));

/* Calls `check` for every method of a problem, on so many instances of each tier, scaled. */
void run_trials(int32_t problem, int small, int medium, int hard, void (*check)(trial *t));

answer trial_solve(trial *t);

/* What holds however a search ends: a valid solution, bound <= optimum <= cost, and no false claim. */
void trial_judge(const trial *t, const answer *given);

/* As trial_judge, and what a method promises when it runs to its end. */
void trial_judge_finished(const trial *t, const answer *given);

/* Frees the answer, after which the library must hold none of the trial's memory. */
void trial_discard(trial *t, answer *given);

#endif
