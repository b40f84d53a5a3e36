/* The connected parts of a draft, as disjoint sets. */
#ifndef MCI_PARTS_H
#define MCI_PARTS_H

#include "core/arena.h"

typedef struct mci_parts {
    int32_t *parent;
} mci_parts;

static inline mc_status mci_parts_init(mci_arena *arena, mci_parts *parts, int32_t count)
{
    parts->parent = MCI_ARRAY(arena, int32_t, count);
    MCI_TRY(mci_arena_status(arena));
    for (int32_t i = 0; i < count; i++)
        parts->parent[i] = i;
    return MC_OK;
}

static inline int32_t mci_parts_find(mci_parts *parts, int32_t item)
{
    while (parts->parent[item] != item)
        item = parts->parent[item] = parts->parent[parts->parent[item]];
    return item;
}

static inline bool mci_parts_join(mci_parts *parts, int32_t a, int32_t b)
{
    a = mci_parts_find(parts, a);
    b = mci_parts_find(parts, b);
    parts->parent[a] = b;
    return a != b;
}

#endif
