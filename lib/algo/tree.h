/* A tree at rest: a compact list of links. mci_draft is the form in which one is changed. */
#ifndef MCI_TREE_H
#define MCI_TREE_H

#include <math.h>
#include <string.h>

#include "core/net.h"

typedef struct mci_tree {
    mc_node root;   /* MC_NONE while there is no tree */
    mc_link *links; /* parents before children */
    int32_t count;
    double cost;
} mci_tree;

/* Takes room for any tree of `net`. There is no tree yet, and its cost is infinite. */
static inline mc_status mci_tree_init(mci_arena *arena, mci_tree *tree, const mci_net *net)
{
    *tree = (mci_tree){MC_NONE, MCI_ARRAY(arena, mc_link, net->node_count), 0, INFINITY};
    return mci_arena_status(arena);
}

static inline bool mci_tree_exists(const mci_tree *tree)
{
    return tree->root != MC_NONE;
}

static inline void mci_tree_mark(const mci_tree *tree, bool *by_link, bool value)
{
    for (int32_t i = 0; i < tree->count; i++)
        by_link[tree->links[i]] = value;
}

/* How many links only one of the two has. `scratch` is by link, and all false before and after. */
static inline int32_t mci_tree_distance(const mci_tree *one, const mci_tree *other, bool *scratch)
{
    int32_t shared = 0;

    mci_tree_mark(one, scratch, true);
    for (int32_t i = 0; i < other->count; i++)
        shared += scratch[other->links[i]];
    mci_tree_mark(one, scratch, false);
    return one->count + other->count - 2 * shared;
}

static inline void mci_tree_assign(mci_tree *tree, const mci_tree *from)
{
    memcpy(tree->links, from->links, (size_t)from->count * sizeof *from->links);
    *tree = (mci_tree){from->root, tree->links, from->count, from->cost};
}

#endif
