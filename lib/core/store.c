#include "core/store.h"

#include <string.h>

enum {
    FIRST_BLOCK = 256,
    LARGEST_SHARED_BLOCK = 1024 * 1024,
};

struct mci_pool_block {
    struct mci_pool_block *older;
    size_t size;
    char bytes[];
};

mc_status mci_grow(const mc_allocator *allocator, void *array_address, size_t *room, size_t count, size_t size)
{
    size_t ample = *room + *room / 2 + 4, wanted = count > ample ? count : ample;
    void *items;

    memcpy(&items, array_address, sizeof items);
    items = mci_reallocate(allocator, items, *room, wanted, size);
    if (!items)
        return MC_OUT_OF_MEMORY;
    memcpy(array_address, &items, sizeof items);
    *room = wanted;
    return MC_OK;
}

mc_status mci_column_reserve(const mc_allocator *allocator, mci_column *column, size_t count, double fill)
{
    size_t filled = column->room;

    MCI_TRY(MCI_GROW(allocator, column->values, column->room, count));
    for (; filled < column->room; filled++)
        column->values[filled] = fill;
    return MC_OK;
}

void mci_column_free(const mc_allocator *allocator, mci_column *column)
{
    MCI_RELEASE(allocator, column->values, column->room);
    *column = (mci_column){0};
}

mc_status mci_pool_reserve(const mc_allocator *allocator, mci_pool *pool, size_t bytes)
{
    size_t size = pool->newest ? 2 * pool->newest->size : FIRST_BLOCK;
    struct mci_pool_block *block;

    if (pool->newest && bytes <= (size_t)(pool->end - pool->next))
        return MC_OK;
    if (size > LARGEST_SHARED_BLOCK)
        size = LARGEST_SHARED_BLOCK;
    if (size < bytes)
        size = bytes;
    block = mci_allocate(allocator, 1, sizeof *block + size);
    if (!block)
        return MC_OUT_OF_MEMORY;
    *block = (struct mci_pool_block){pool->newest, size};
    *pool = (mci_pool){block, block->bytes, block->bytes + size};
    return MC_OK;
}

void mci_pool_free(const mc_allocator *allocator, mci_pool *pool)
{
    while (pool->newest) {
        struct mci_pool_block *block = pool->newest;

        pool->newest = block->older;
        mci_release(allocator, block, 1, sizeof *block + block->size);
    }
}
