/* The cut nodes of a connected set of nodes. */
#ifndef MCI_BACKBONE_CUT_NODES_H
#define MCI_BACKBONE_CUT_NODES_H

#include "solvers/backbone/backbone.h"

typedef struct mci_cut_finder {
    struct mci_cut_frame *stack;
    int64_t *order, clock; /* by node: when a search reached it */
    bool *is_cut;
    bool may_stop; /* a search then ends with the share, and has marked only some of the cut nodes */
} mci_cut_finder;

mc_status mci_cut_finder_init(mci_backbone *b, mci_cut_finder *finder);

/*
 * Sets `is_cut` for what `root` reaches. A node's neighbours stand in `lists` from its place in the backbone's `first`
 * on, and are `counts[node]` many, or all if `counts` is NULL.
 */
void mci_find_cut_nodes(mci_backbone *b, mci_cut_finder *finder, const mc_node *lists, const int32_t *counts,
                        mc_node root);

#endif
