/* A set of small numbers that finds the members next to any number, in a few steps: a bitset of bitsets. */
#ifndef MCI_ORDERED_H
#define MCI_ORDERED_H

#include "algo/bits.h"
#include "core/arena.h"

typedef struct mci_ordered {
    uint64_t *layers[6]; /* a bit of one says whether a word of the one before has any */
    int depth;
} mci_ordered;

/* Empty, for the numbers from 0 to `most`. */
static inline mc_status mci_ordered_init(mci_arena *arena, mci_ordered *set, int32_t most)
{
    set->depth = 0;
    do {
        most /= 64;
        set->layers[set->depth++] = MCI_ZEROS(arena, uint64_t, most + 1);
    } while (most > 0);
    return mci_arena_status(arena);
}

static inline bool mci_ordered_has(const mci_ordered *set, int32_t item)
{
    return mci_has_bit(set->layers[0], item);
}

static inline void mci_ordered_put(mci_ordered *set, int32_t item, bool is_member)
{
    for (int layer = 0; layer < set->depth; layer++, item /= 64) {
        mci_put_bit(set->layers[layer], item, is_member);
        is_member = set->layers[layer][item / 64] != 0;
    }
}

/* The least member above `item`, or MC_NONE. */
static inline int32_t mci_ordered_after(const mci_ordered *set, int32_t item)
{
    for (int layer = 0; layer < set->depth; layer++, item /= 64) {
        uint64_t word = set->layers[layer][item / 64] & ~UINT64_C(1) << item % 64;

        if (word) {
            for (item = item / 64 * 64 + __builtin_ctzll(word); layer-- > 0;)
                item = 64 * item + __builtin_ctzll(set->layers[layer][item]);
            return item;
        }
    }
    return MC_NONE;
}

/* The greatest member below `item`, or MC_NONE. */
static inline int32_t mci_ordered_before(const mci_ordered *set, int32_t item)
{
    for (int layer = 0; layer < set->depth; layer++, item /= 64) {
        uint64_t word = set->layers[layer][item / 64] & ((UINT64_C(1) << item % 64) - 1);

        if (word) {
            for (item = item / 64 * 64 + 63 - __builtin_clzll(word); layer-- > 0;)
                item = 64 * item + 63 - __builtin_clzll(set->layers[layer][item]);
            return item;
        }
    }
    return MC_NONE;
}

#endif
