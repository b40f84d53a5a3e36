/* Connected dominating sets. */
#ifndef MCI_BACKBONE_H
#define MCI_BACKBONE_H

#include "core/instance.h"
#include "solvers/catalog.h"

/* The network is connected and has two nodes or more. A node's neighbours are distinct, and do not include it. */
typedef struct mci_backbone {
    mci_run *run;
    const mc_instance *instance;
    mc_solution *solution;
    int32_t node_count;
    int32_t *first; /* node_count + 1 offsets into `neighbours` */
    mc_node *neighbours;
    bool *best; /* by node; at first all of them */
    int32_t size, bound;
} mci_backbone;

#define MCI_EACH_NEIGHBOUR(at, b, v)                                                                                   \
    for (const mc_node *at = (b)->neighbours + (b)->first[v], *at##_end = (b)->neighbours + (b)->first[(v) + 1];       \
         at < at##_end; at++)

static inline int32_t mci_degree(const mci_backbone *b, mc_node node)
{
    return b->first[node + 1] - b->first[node];
}

/* Keeps a backbone, given by node, if it is the smallest so far. */
void mci_backbone_offer(mci_backbone *b, const bool *chosen);

/* Methods, whose task is an mci_backbone. */
mc_status mci_backbone_distributed(void *task);

#endif
