/* The cheapest simple cycle through a group's members, of which there are at least two. */
#ifndef MCI_SOLVERS_RING_H
#define MCI_SOLVERS_RING_H

#include "solvers/protection/protection.h"

typedef struct mci_ring_task {
    mci_protection base; /* with split nodes */
    mci_run *run;
    mci_steiner *problem; /* on two-way links; those that no ring can take cost infinity */
    const mc_link *opposites;
    mc_link *best; /* in order round the ring, from the source */
    int32_t best_count;
    mc_node left_out; /* a member that the search last failed to place */
    struct mci_tour *tour;
} mci_ring_task;

static inline bool mci_has_ring(const mci_ring_task *task)
{
    return task->base.answer.tree.cost < INFINITY;
}

/* Closes the links that no ring can take. Fails, and names the cause, if that shows that there is no ring. */
mc_status mci_ring_find_obstacles(mci_ring_task *task);

/* Keeps a ring through all members, given in order from the source, if it is the best so far. */
void mci_ring_offer(mci_ring_task *task, const mc_link *links, int32_t count);

/* Builds rings from nothing until one holds all members or the share ends. `values` by link, if given, steer it. */
mc_status mci_ring_construct(mci_ring_task *task, const double *values);

/* Rebuilds parts of the best ring, if there is one, until `patience` rounds in a row gain nothing or the share ends. */
mc_status mci_ring_search(mci_ring_task *task, int64_t patience);

/* Both run until the bound meets the cost, which may be infinite, or the share ends. The first needs the LP library. */
mc_status mci_ring_cut(mci_ring_task *task);
mc_status mci_ring_enumerate(mci_ring_task *task);

#endif
