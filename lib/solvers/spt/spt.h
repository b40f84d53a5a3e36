/* A tree of shortest paths is any tree on the arcs that shortest paths take: a directed Steiner problem. */
#ifndef MCI_SPT_H
#define MCI_SPT_H

#include "solvers/group.h"
#include "steiner/construct.h"

typedef struct mci_spt {
    /* First, so that a construction finds the rest from its workshop. Acyclic, unless some metrics are 0. */
    mci_steiner problem;
    mci_demand demand;
    mc_link *origin; /* by arc */
    double *metric;  /* by arc */
    mci_answer answer;
} mci_spt;

/* Derives `problem` from `demand`: the arcs on shortest paths to the receivers. Deals with those that have none. */
mc_status mci_spt_derive(mci_spt *spt);

/* Constructions on an mci_spt's problem. The last two may end with MCI_STOPPED. */
mc_status mci_grow_rpf(mci_workshop *shop, double *bound);
mc_status mci_grow_sbpt(mci_workshop *shop, double *bound);
mc_status mci_grow_by_next_hops(mci_workshop *shop, double *bound);

/* What mci_grow_by_next_hops needs for its table, in words; it takes about as many ticks for each arc of a node. */
int64_t mci_next_hop_words(const mci_steiner *problem);

/* A bound that takes one search. It leaves the draft alone. */
double mci_spt_simple_bound(mci_workshop *shop);

#endif
