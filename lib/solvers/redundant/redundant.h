/*
 * Two trees on the arcs of a protection problem, a red one and a blue one. Any set of arcs that gives each receiver two
 * disjoint paths holds such a pair, so the methods choose arcs first and colour them afterwards.
 */
#ifndef MCI_SOLVERS_REDUNDANT_H
#define MCI_SOLVERS_REDUNDANT_H

#include "solvers/protection/protection.h"

enum {
    MCI_RED,
    MCI_BLUE,
    MCI_COLOURS
};

typedef struct mci_tree_pair {
    mc_link *via[MCI_COLOURS]; /* by node: the arc that enters it, or MC_NONE */
    double cost;
} mci_tree_pair;

typedef struct mci_redundant {
    mci_protection base;
    mci_run *run;
    const mci_net *arcs;
    mc_node root, *sinks; /* the source's exit, and the receivers' entrances in any order */
    int32_t sink_count;
    bool *is_sink;
    bool *is_chosen; /* by arc */
    mci_tree_pair draft, best;
    int32_t *children[MCI_COLOURS]; /* by node of the draft, once it is pruned */
} mci_redundant;

/* The other arc that fails with this one, else itself. Paths that share no split node share no link either. */
static inline mc_link mci_twin(const mci_redundant *r, mc_link arc)
{
    return r->base.is_split ? arc : arc ^ 1;
}

static inline mc_node mci_tail(const mci_redundant *r, mc_link arc)
{
    return r->arcs->ends[arc].from;
}

/*
 * Makes the draft from the chosen arcs, and never stops early. `*exposed` is then MC_NONE, or else a sink to which they
 * hold no two disjoint paths.
 */
mc_status mci_redundant_colour(mci_redundant *r, mc_node *exposed);

/* Takes the draft's useless branches off, and sets its cost and `children`. */
void mci_redundant_prune(mci_redundant *r);

/* Replaces paths of the pruned draft by cheaper ones, until there is none or the share ends. */
mc_status mci_redundant_reroute(mci_redundant *r);

/* Keeps the pruned draft if it is the best so far. */
void mci_redundant_offer(mci_redundant *r);

/* Finds a first pair even if the run stops, or fails and names the cause. */
mc_status mci_redundant_construct(mci_redundant *r);

/* Offers a pair that is built on arcs made cheaper by their `values`, which are from 0 to 1. */
mc_status mci_redundant_follow(mci_redundant *r, const double *values);

/* Rebuilds parts of the best pair until `patience` rounds in a row gain nothing, or the share ends. */
mc_status mci_redundant_search(mci_redundant *r, int64_t patience);

/* Both run until the best pair is proved optimal or the share ends. The first needs the LP library. */
mc_status mci_redundant_cut(mci_redundant *r);
mc_status mci_redundant_enumerate(mci_redundant *r);

#endif
