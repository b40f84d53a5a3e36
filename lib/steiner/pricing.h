/*
 * Takes dual ascent on towards the optimum of the directed cut LP, with flow balance: prices on a pool of cuts,
 * improved by mci_proximal, and new cuts where its values call for them. The values also lead to good trees.
 */
#ifndef MCI_STEINER_PRICING_H
#define MCI_STEINER_PRICING_H

#include "lp/proximal.h"
#include "steiner/search.h"
#include "steiner/separate.h"

typedef struct mci_pricing {
    mci_search *search;
    mci_run *run;
    const mci_kernel *kernel;
    mci_workshop shop;
    mci_dual dual;
    bool *useless; /* arcs that no tree from the dual's root has, if it beats the answer */
    mci_separator separator;
    mc_node *terminals; /* for the separator to shuffle */
    mci_proximal lp;
    double step;
    double bound; /* the best so far, without the kernel's fixed cost */
    double first_bound, checked_bound;
    int64_t pricing_ticks, following_ticks;
    int32_t rounds;
    bool stalled;
} mci_pricing;

/* It must not move, and the kernel must not change, while it is in use. */
mc_status mci_pricing_init(mci_search *search, const mci_kernel *kernel, mci_pricing *pricing);

/* Goes on for about `ticks`, or until the bound has `stalled` or the search is over. */
mc_status mci_raise_prices(mci_pricing *pricing, int64_t ticks);

/* Whether no tree that beats the answer has this link of the kernel. */
bool mci_is_priced_out(const mci_pricing *pricing, mc_link link);

/* Branch-and-cut from the cuts in the pool, until the search is over. Needs mci_has_lp(). */
mc_status mci_solve_by_cuts(mci_pricing *pricing);

#endif
