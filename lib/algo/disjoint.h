/* Suurballe's cheapest two paths that share no arc, searched backwards from the sink so that the work stays near it. */
#ifndef MCI_DISJOINT_H
#define MCI_DISJOINT_H

#include "algo/frontier.h"
#include "core/run.h"

typedef struct mci_disjoint {
    mci_run *run;
    const mci_net *net; /* one-way links */
    /* the user may change these between calls */
    double *price;   /* by link; at first its cost */
    uint8_t *supply; /* by node: how many of the paths may start there; at first 0 */
    /* after a call that found a pair: its links, and perhaps cycles of price 0 */
    mc_link *links;
    int32_t count;
    double total;
    bool *is_used; /* by link */
    /* after a call without limits that found none: a link on every path, or MC_NONE if there is no path */
    mc_link bottleneck;
    mci_frontier first, second;
} mci_disjoint;

mc_status mci_disjoint_init(mci_run *run, mci_disjoint *pair, const mci_net *net);

/* Finds the cheapest pair into `sink`, which has no supply. False if none costs less than `limit`, or `ticks` pass. */
bool mci_disjoint_find(mci_disjoint *pair, mc_node sink, double limit, int64_t ticks);

#endif
