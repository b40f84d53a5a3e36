/*
 * The Lagrangian bound that lets a group have any number of hosts, at a reward for each. Every host then solves a
 * knapsack problem of its own. Loads are rounded down to a few thousand steps at most, which keeps it a bound.
 */
#ifndef MCI_RP_KNAPSACKS_H
#define MCI_RP_KNAPSACKS_H

#include "solvers/rp/rp.h"

typedef struct mci_knapsacks {
    mci_rp *rp;
    /* the case at hand */
    int32_t *host_of;  /* MC_NONE while a group is free */
    bool *is_open;     /* by host and group */
    double *free_load; /* by host */
    int32_t *free_room;
    double *reward; /* by group */
    /* after mci_knapsacks_solve */
    int32_t *takers, *taker; /* by group: how many hosts take it, and one of them */
    double *to_take;         /* by host and group: what the bound rises by if that host must take the group */
    double *to_leave;        /* by group: what it rises by if all must leave it */
    /* scratch */
    int32_t *weight; /* by host and group */
    double *steps;   /* by host: steps of weight for a unit of load; 0 if it counts groups instead */
    int32_t *items;
    int32_t *live, *live_count; /* by host: its open, free groups */
    double *table, *tail;
} mci_knapsacks;

mc_status mci_knapsacks_init(mci_rp *rp, mci_knapsacks *k);

/* To call after groups are fixed or pairs closed. */
void mci_knapsacks_refresh(mci_knapsacks *k);

/* Gives the bound, and `with_rises` also `to_take` and `to_leave`. */
mc_status mci_knapsacks_solve(mci_knapsacks *k, bool with_rises, double *bound);

static inline ptrdiff_t mci_pair_index(const mci_rp *rp, int32_t group, int32_t host)
{
    return (ptrdiff_t)host * rp->groups + group;
}

#endif
