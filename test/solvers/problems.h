/* What the harness needs to know of a problem. A new problem adds a row and lists it in problems.c; a new method needs
 * nothing. */
#ifndef TEST_SOLVERS_PROBLEMS_H
#define TEST_SOLVERS_PROBLEMS_H

#include <mcopt/mcopt.h>

#include "core/random.h"

enum {
    SMALL,  /* a few nodes, with every oddity that is ordinary input */
    MEDIUM, /* large enough to outlast the simple reductions */
    HARD,   /* with a weak bound, so that the search goes through all its stages */
    TIERS
};

typedef struct test_tier {
    mc_instance *(*make)(mci_random *random);
    /* By means that share nothing with the solvers. Infinity if there is no solution. */
    double (*optimum)(const mc_instance *instance);
} test_tier;

typedef struct test_problem {
    const char *name;
    test_tier tiers[TIERS]; /* all but the first may be empty */
    /* The proven limit on a method's cost over the optimum; infinity if it has none. May be NULL. */
    double (*ratio)(const mc_instance *instance, const char *method);
    /* Whether a method may answer "unsupported" or "not found". NULL if none may. */
    bool (*may_decline)(const mc_instance *instance, const char *method);
} test_problem;

/* The row of the catalog's problem number `index`. Fails the test if it has none. */
const test_problem *test_problem_row(int32_t index);

int32_t test_problem_count(void);

extern const test_problem steiner_row, delay_row, rate_row, priority_row, forest_row, connection_row, center_row,
    channel_row, rp_row, cache_row, backbone_row, grid_row, spt_row, packing_row, dimension_row, ring_row,
    redundant_row;

/* What other tests borrow from the rows. */
mc_instance *steiner_make_small(mci_random *random);
mc_instance *steiner_make_medium(mci_random *random);
mc_instance *steiner_make_cover(mci_random *random);
double steiner_optimum(const mc_instance *instance);
double steiner_cover_optimum(const mc_instance *instance);
mc_instance *forest_make_small(mci_random *random);
mc_instance *connection_make_small(mci_random *random);
double forest_optimum(const mc_instance *instance);
double connection_optimum(const mc_instance *instance);
mc_instance *center_make_small(mci_random *random);
double center_optimum(const mc_instance *instance);
mc_instance *rp_make_medium(mci_random *random);
double rp_optimum(const mc_instance *instance);
mc_instance *backbone_make_medium(mci_random *random);
double backbone_optimum(const mc_instance *instance);
mc_instance *shared_links_make(mci_random *random, double *rate_step);
double shared_links_optimum(const mc_instance *instance, bool buys);
bool shared_links_may_decline(const mc_instance *instance, const char *method);

#endif
