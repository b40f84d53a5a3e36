/*
 * Scratch memory with mark and release. A failure is remembered, so a function makes all its requests and then
 * checks once:
 *
 *     double *distance = MCI_ARRAY(arena, double, n);
 *     bool *seen = MCI_ZEROS(arena, bool, n);
 *     MCI_TRY(mci_arena_status(arena));
 *
 * An error exit needs no release: closing the arena frees everything.
 */
#ifndef MCI_ARENA_H
#define MCI_ARENA_H

#include "core/error.h"

typedef struct mci_arena {
    mc_allocator allocator;
    struct mci_chunk *top, *spare;
    struct mci_growable *growables; /* newest first */
    size_t used;                    /* bytes of `top` */
    size_t growable_count;
    bool separate; /* for tests: each request gets an allocation of its own, which may fail and has red zones */
    bool failed;
} mci_arena;

typedef struct mci_mark {
    struct mci_chunk *top;
    size_t used, growable_count;
} mci_mark;

mc_status mci_arena_open(mci_arena *arena, const mc_allocator *allocator);
void mci_arena_close(mci_arena *arena);

mci_mark mci_arena_mark(const mci_arena *arena);
void mci_arena_release(mci_arena *arena, mci_mark mark);

void *mci_arena_take(mci_arena *arena, size_t count, size_t size);
void *mci_arena_take_filled(mci_arena *arena, size_t count, size_t size, int byte);
void *mci_arena_take_copy(mci_arena *arena, const void *items, size_t count, size_t size);
double *mci_arena_take_reals(mci_arena *arena, size_t count, double value);
void *mci_arena_take_growable(mci_arena *arena, size_t count, size_t size);
mc_status mci_arena_reserve(mci_arena *arena, void *array_address, size_t count, size_t size);

#define MCI_ARRAY(arena, type, count) ((type *)mci_arena_take(arena, (size_t)(count), sizeof(type)))
#define MCI_ZEROS(arena, type, count) ((type *)mci_arena_take_filled(arena, (size_t)(count), sizeof(type), 0))
#define MCI_NONES(arena, count) ((int32_t *)mci_arena_take_filled(arena, (size_t)(count), sizeof(int32_t), 0xff))
#define MCI_REALS(arena, count, value) mci_arena_take_reals(arena, (size_t)(count), value)
#define MCI_COPY(arena, type, items, count) ((type *)mci_arena_take_copy(arena, items, (size_t)(count), sizeof(type)))

/* An array that MCI_RESERVE can grow, and so move. It lives as long as an MCI_ARRAY made in its place would. */
#define MCI_GROWABLE(arena, type, count) ((type *)mci_arena_take_growable(arena, (size_t)(count), sizeof(type)))
#define MCI_RESERVE(arena, array, count) mci_arena_reserve(arena, &(array), (size_t)(count), sizeof(*(array)))

static inline mc_status mci_arena_status(const mci_arena *arena)
{
    return arena->failed ? MC_OUT_OF_MEMORY : MC_OK;
}

#endif
