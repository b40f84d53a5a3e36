#include "algo/frontier.h"

enum {
    LARGE_GRAPH = 16384
};

static const mci_label unreached = {INFINITY, MC_NONE, MC_NONE};

mc_status mci_frontier_init(mci_arena *arena, mci_frontier *frontier, int32_t node_count)
{
    *frontier = (mci_frontier){0};
    frontier->label = MCI_ARRAY(arena, mci_label, node_count);
    frontier->keys = MCI_ARRAY(arena, double, node_count + 4);
    frontier->nodes = MCI_ARRAY(arena, mc_node, node_count);
    frontier->reached = MCI_ARRAY(arena, mc_node, node_count);
    frontier->later = node_count >= LARGE_GRAPH ? MCI_ARRAY(arena, mci_ranked, node_count) : NULL;
    MCI_TRY(mci_arena_status(arena));
    for (mc_node node = 0; node < node_count; node++)
        frontier->label[node] = unreached;
    mci_frontier_clear(frontier);
    return MC_OK;
}

void mci_frontier_clear(mci_frontier *frontier)
{
    for (int32_t i = 0; i < frontier->reached_count; i++)
        frontier->label[frontier->reached[i]] = unreached;
    for (int32_t i = 0; i < 4; i++)
        frontier->keys[i] = INFINITY;
    frontier->count = frontier->reached_count = 0;
}
