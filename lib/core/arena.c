#include "core/arena.h"

#include <stdalign.h>
#include <string.h>

#include "core/memory.h"

enum {
    FIRST_CHUNK = 48 * 1024,
    LARGEST_SHARED_CHUNK = 8 * 1024 * 1024,
};

struct mci_chunk {
    struct mci_chunk *below;
    size_t size;
    max_align_t bytes[];
};

struct mci_growable {
    struct mci_growable *older, *newer;
    size_t size;
    max_align_t bytes[];
};

static void *refuse(mci_arena *arena)
{
    arena->failed = true;
    return NULL;
}

static bool aligned_size(size_t count, size_t size, size_t *bytes)
{
    if (__builtin_mul_overflow(count, size, bytes) || *bytes > PTRDIFF_MAX / 2)
        return false;
    *bytes = (*bytes + alignof(max_align_t) - 1) & ~(alignof(max_align_t) - 1);
    return true;
}

static void free_chunk(mci_arena *arena, struct mci_chunk *chunk)
{
    mci_release(&arena->allocator, chunk, 1, sizeof *chunk + chunk->size);
}

static void free_spares(mci_arena *arena)
{
    while (arena->spare) {
        struct mci_chunk *chunk = arena->spare;

        arena->spare = chunk->below;
        free_chunk(arena, chunk);
    }
}

/* Released chunks are kept, since a search asks for much the same again and fresh pages are slow. */
static struct mci_chunk *obtain_chunk(mci_arena *arena, size_t bytes)
{
    size_t size = arena->top ? 2 * arena->top->size : FIRST_CHUNK;
    struct mci_chunk *chunk;

    for (struct mci_chunk **place = &arena->spare; (chunk = *place); place = &chunk->below) {
        if (chunk->size >= bytes) {
            *place = chunk->below;
            return chunk;
        }
    }
    free_spares(arena);
    if (size > LARGEST_SHARED_CHUNK)
        size = LARGEST_SHARED_CHUNK;
    if (size < bytes || arena->separate)
        size = bytes;
    chunk = mci_allocate(&arena->allocator, 1, sizeof *chunk + size);
    if (chunk)
        chunk->size = size;
    return chunk;
}

mc_status mci_arena_open(mci_arena *arena, const mc_allocator *allocator)
{
    *arena = (mci_arena){0};
#ifdef __SANITIZE_ADDRESS__
    arena->separate = true;
#endif
    return mci_allocator_init(&arena->allocator, allocator);
}

void mci_arena_close(mci_arena *arena)
{
    mci_arena_release(arena, (mci_mark){0});
    free_spares(arena);
}

mci_mark mci_arena_mark(const mci_arena *arena)
{
    return (mci_mark){arena->top, arena->used, arena->growable_count};
}

void mci_arena_release(mci_arena *arena, mci_mark mark)
{
    while (arena->top != mark.top) {
        struct mci_chunk *chunk = arena->top;

        arena->top = chunk->below;
        chunk->below = arena->spare;
        arena->spare = chunk;
    }
    arena->used = mark.used;
    if (arena->separate)
        free_spares(arena);
    for (; arena->growable_count > mark.growable_count; arena->growable_count--) {
        struct mci_growable *newest = arena->growables;

        arena->growables = newest->older;
        mci_release(&arena->allocator, newest, 1, sizeof *newest + newest->size);
    }
    if (arena->growables)
        arena->growables->newer = NULL;
}

void *mci_arena_take(mci_arena *arena, size_t count, size_t size)
{
    size_t bytes;

    if (arena->failed || !aligned_size(count, size, &bytes))
        return refuse(arena);
    if (arena->separate)
        bytes = count * size;
    if (!arena->top || arena->separate || bytes > arena->top->size - arena->used) {
        struct mci_chunk *chunk = obtain_chunk(arena, bytes);

        if (!chunk)
            return refuse(arena);
        chunk->below = arena->top;
        arena->top = chunk;
        arena->used = 0;
    }
    arena->used += bytes;
    return (char *)arena->top->bytes + arena->used - bytes;
}

void *mci_arena_take_filled(mci_arena *arena, size_t count, size_t size, int byte)
{
    void *block = mci_arena_take(arena, count, size);

    return block ? memset(block, byte, count * size) : NULL;
}

void *mci_arena_take_copy(mci_arena *arena, const void *items, size_t count, size_t size)
{
    void *block = mci_arena_take(arena, count, size);

    return block && count ? memcpy(block, items, count * size) : block;
}

double *mci_arena_take_reals(mci_arena *arena, size_t count, double value)
{
    double *reals = MCI_ARRAY(arena, double, count);

    for (size_t i = 0; reals && i < count; i++)
        reals[i] = value;
    return reals;
}

void *mci_arena_take_growable(mci_arena *arena, size_t count, size_t size)
{
    struct mci_growable *block;
    size_t bytes;

    if (arena->failed || !aligned_size(count, size, &bytes))
        return refuse(arena);
    block = mci_allocate(&arena->allocator, 1, sizeof *block + bytes);
    if (!block)
        return refuse(arena);
    *block = (struct mci_growable){.older = arena->growables, .size = bytes};
    if (block->older)
        block->older->newer = block;
    arena->growables = block;
    arena->growable_count++;
    return block->bytes;
}

static struct mci_growable *enlarge(mci_arena *arena, struct mci_growable *block, size_t count, size_t size)
{
    size_t bytes;

    if (arena->failed || !aligned_size(count + count / 2, size, &bytes))
        return refuse(arena);
    block = mci_reallocate(&arena->allocator, block, sizeof *block + block->size, sizeof *block + bytes, 1);
    if (!block)
        return refuse(arena);
    block->size = bytes;
    if (block->older)
        block->older->newer = block;
    *(block->newer ? &block->newer->older : &arena->growables) = block;
    return block;
}

mc_status mci_arena_reserve(mci_arena *arena, void *array_address, size_t count, size_t size)
{
    struct mci_growable *block;
    char *items;
    size_t bytes;

    memcpy(&items, array_address, sizeof items);
    block = (void *)(items - offsetof(struct mci_growable, bytes));
    if (aligned_size(count, size, &bytes) && bytes <= block->size)
        return MC_OK;
    block = enlarge(arena, block, count, size);
    if (!block)
        return MC_OUT_OF_MEMORY;
    items = (char *)block->bytes;
    memcpy(array_address, &items, sizeof items);
    return MC_OK;
}
