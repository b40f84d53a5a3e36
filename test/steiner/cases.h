/* Random problems in the engine's own form, with optima from the harness's reference methods. */
#ifndef TEST_STEINER_CASES_H
#define TEST_STEINER_CASES_H

#include "steiner/search.h"
#include "support/test.h"

typedef struct engine_case {
    int seed;
    mci_run run;
    mci_steiner problem; /* every terminal can be reached */
    double optimum;
    mci_answer answer; /* has no tree yet */
    mci_search search;
} engine_case;

/* Calls `check` on so many small and medium problems of at most `receivers` receivers. The counts are scaled. */
void for_engine_cases(int small, int medium, int32_t receivers, void (*check)(engine_case *c));

/* Infinity if it has no tree. */
double reference_optimum(const mci_steiner *problem);

/* Fails the test unless `tree` is a valid one for `problem`, of the cost that it states. */
void require_tree(const engine_case *c, const mci_steiner *problem, const mci_tree *tree);

/* The answer becomes the union of shortest paths, so that a method has something to improve. */
void start_with_poor_tree(engine_case *c);

static inline bool at_most(double a, double b)
{
    return a <= b * (1 + 1e-9);
}

static inline bool same_cost(double a, double b)
{
    return a == b || (isfinite(b) && fabs(a - b) <= 1e-12 * b);
}

#endif
