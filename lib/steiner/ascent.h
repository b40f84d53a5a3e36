/*
 * Wong's dual ascent on directed cuts. Every tree costs at least `bound` plus the reduced costs of its arcs.
 */
#ifndef MCI_STEINER_ASCENT_H
#define MCI_STEINER_ASCENT_H

#include "steiner/kernel.h"

/* A node joined a terminal's side of the cut when that terminal's cuts had been raised by `level` in all. */
typedef struct mci_joining {
    double level;
    double turn_end;  /* the level when that turn ended */
    int32_t terminal; /* an index into the terminals */
    mc_node node;
} mci_joining;

typedef struct mci_dual {
    mci_steiner arcs; /* the problem on one-way links: see mci_bidirect */
    mci_net reduced;  /* the same links with reduced costs */
    bool doubled;     /* the problem was on two-way links */
    mc_node root;
    double bound;
    /* Recorded only by mci_best_ascent. A terminal's levels rise, and only a node's first joining counts. */
    mci_joining *joinings;
    int32_t joining_count;
    double *raised; /* by terminal */
} mci_dual;

/* For a problem whose links are all alike. */
mc_status mci_dual_init(mci_run *run, mci_dual *dual, const mci_steiner *problem);

/* Starts afresh from `root`, which on two-way links may be any terminal. The result holds if the run stops. */
mc_status mci_ascend(mci_run *run, mci_dual *dual, mc_node root);

/* Makes a dual from the best of several ascents, with its cuts on record. */
mc_status mci_best_ascent(mci_run *run, mci_dual *dual, const mci_steiner *problem, int32_t tries);

/* The bound of one ascent from the root, on any links, which ends with the share. */
mc_status mci_bound_by_ascent(mci_run *run, const mci_steiner *problem, double *bound);

/* Raises cuts on top of the present bound and the costs in `reduced.in`. */
mc_status mci_ascend_further(mci_run *run, mci_dual *dual);

/* The link of the problem that an arc belongs to. */
static inline mc_link mci_link_of_arc(const mci_dual *dual, mc_link arc)
{
    return dual->doubled ? arc / 2 : arc;
}

/* Sets `useless` for each arc that no tree from the dual's root of cost at most `limit` has. */
mc_status mci_find_useless_arcs(mci_run *run, const mci_dual *dual, double limit, bool *useless);

/* Sets `useless` for each link of the problem that no tree of cost at most `limit` has. */
mc_status mci_find_useless_links(mci_run *run, const mci_dual *dual, double limit, bool *useless);

#endif
