/* Containers that a handle owns. Each starts as {0}, and keeps its content when memory is refused. */
#ifndef MCI_STORE_H
#define MCI_STORE_H

#include "core/error.h"
#include "core/memory.h"

mc_status mci_grow(const mc_allocator *allocator, void *array_address, size_t *room, size_t count, size_t size);

/* Makes `array`, which has room for `room` items, hold `count`. New items are not initialised. */
#define MCI_GROW(allocator, array, room, count)                                                                        \
    ((size_t)(count) <= (room) ? MC_OK : mci_grow(allocator, &(array), &(room), (size_t)(count), sizeof(*(array))))
#define MCI_RELEASE(allocator, array, room) mci_release(allocator, array, room, sizeof(*(array)))

/* One value for each node, link or receiver, defaults included. `values` is NULL until one is set. */
typedef struct mci_column {
    double *values;
    size_t room;
} mci_column;

mc_status mci_column_reserve(const mc_allocator *allocator, mci_column *column, size_t count, double fill);
void mci_column_free(const mc_allocator *allocator, mci_column *column);

/* Many small texts that never move and are freed together. */
typedef struct mci_pool {
    struct mci_pool_block *newest;
    char *next; /* where the caller writes, and which it then advances */
    char *end;
} mci_pool;

mc_status mci_pool_reserve(const mc_allocator *allocator, mci_pool *pool, size_t bytes);
void mci_pool_free(const mc_allocator *allocator, mci_pool *pool);

#endif
