/* A priority queue that grows, for searches in which a node may wait more than once. */
#ifndef MCI_QUEUE_H
#define MCI_QUEUE_H

#include "algo/sort.h"

typedef struct mci_queue {
    mci_arena *arena;
    mci_ranked *items; /* a binary heap; the first has the least key */
    int32_t count, room;
} mci_queue;

mc_status mci_queue_init(mci_arena *arena, mci_queue *queue);
mc_status mci_queue_push(mci_queue *queue, mci_ranked item);
mci_ranked mci_queue_pop(mci_queue *queue);

#endif
