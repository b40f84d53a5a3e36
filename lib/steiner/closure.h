/* The cheapest spanning tree of the terminals' distance network, found from their Voronoi regions. */
#ifndef MCI_STEINER_CLOSURE_H
#define MCI_STEINER_CLOSURE_H

#include "algo/frontier.h"
#include "algo/sort.h"
#include "steiner/problem.h"

typedef struct mci_closure {
    int32_t *region;     /* for each node that `frontier` reached, the index of its nearest terminal */
    mci_ranked *bridges; /* by rising length: the link between two regions that each edge of the tree crosses */
    int32_t bridge_count;
} mci_closure;

/*
 * For two-way links. Leaves each node's path to its nearest terminal in `frontier`. Bridges are missing if the
 * terminals are not connected, or if it `may_stop` and the run does.
 */
mc_status mci_closure_init(mci_run *run, const mci_steiner *problem, mci_frontier *frontier, bool may_stop,
                           mci_closure *closure);

#endif
