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
    bool *is_forced, *is_barred; /* some smallest backbone has all of the first, and none of the second */
    /* scratch for walks, by node */
    mc_node *queue;
    int64_t *seen, stamp;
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

void mci_backbone_raise_bound(mci_backbone *b, int32_t bound);

static inline bool mci_backbone_is_over(mci_backbone *b)
{
    return b->bound >= b->size || mci_poll(b->run);
}

/*
 * Adds to `queue`, from place `count` on, what `start` reaches through nodes that are not yet `seen` with the current
 * stamp, and are `inside` if that is given. Returns the new count.
 */
int32_t mci_backbone_flood(mci_backbone *b, mc_node start, const bool *inside, int32_t count);

/* Marks the forced nodes, and gives the first bound, which is best if `far` lies at the network's edge. */
mc_status mci_backbone_bound(mci_backbone *b, mc_node far);

/* Bars the nodes whose neighbours another node has too. */
void mci_backbone_reduce(mci_backbone *b);

/*
 * Grows a backbone from `start` by the neighbour that covers most. Nodes that are `preferred`, if that is given, come
 * first, and ties are then broken at random. If the run stops, it takes all that it has not yet covered.
 */
mc_status mci_backbone_grow(mci_backbone *b, mc_node start, const bool *preferred, bool *chosen);

/* Drops nodes that a short walk shows to be spare. */
mc_status mci_backbone_trim(mci_backbone *b, bool *chosen);

/* Each of these three searches for about `ticks`. They need a bound of 2 or more, and the last needs mci_has_lp(). */
mc_status mci_backbone_swap(mci_backbone *b, int64_t ticks);
mc_status mci_backbone_branch(mci_backbone *b, int64_t ticks);
mc_status mci_backbone_cut(mci_backbone *b, int64_t ticks);

/* Methods, whose task is an mci_backbone. */
mc_status mci_backbone_prune(void *task);
mc_status mci_backbone_guha_khuller(void *task);
mc_status mci_backbone_independent_set(void *task);
mc_status mci_backbone_distributed(void *task);

#endif
