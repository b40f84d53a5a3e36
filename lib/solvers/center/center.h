/* A centre for one group: a root, and a tree from it to all members. */
#ifndef MCI_CENTER_H
#define MCI_CENTER_H

#include "solvers/group.h"
#include "steiner/construct.h"
#include "steiner/engine.h"

typedef struct mci_center {
    mci_run *run;
    mci_demand demand;
    mci_steiner *members; /* the demand's problem, on two-way links */
    const mc_link *opposites;
    mci_workshop shop;
    bool *is_host;
    bool by_largest;                     /* minimax: the largest distance counts, and not their sum */
    double distance_weight, tree_weight; /* of the two criteria */
    /* By node: the distance criterion, which is exact once `measured` is all members, and until then a lower bound. */
    double *spread, *partial_sum;
    int32_t measured;
    double unit;                                      /* of the links' costs */
    mci_answer plain;                                 /* the best tree for the members alone */
    mci_answer answer;                                /* with the weighted cost */
    double distance_sum, largest_distance, tree_cost; /* of the answer */
    double estimate;                                  /* core-location's own, else NaN */
} mci_center;

/* Reads the instance with its objective. It must not move. */
mc_status mci_center_init(mci_run *run, const mc_instance *instance, mci_center *c);

/* Forgets the answer, to solve again with other weights. */
void mci_center_reweigh(mci_center *c, double distance_weight, double tree_weight);

mc_status mci_center_deliver(mci_center *c, mc_solution *solution);

double mci_distance_to_members(mci_center *c, mc_node node);

/* Macq and Goemans' two ratios; NaN unless all members are measured. */
void mci_center_ratios(mci_center *c, double *alpha, double *beta);

/* Methods, whose task is an mci_center. */
mc_status mci_center_auto(void *task);
mc_status mci_center_fast(void *task);
mc_status mci_center_exact(void *task);
mc_status mci_center_core_location(void *task);
mc_status mci_center_enumerate(void *task);

#endif
