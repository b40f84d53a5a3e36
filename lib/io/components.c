/* The one figure about a graph that takes a search. */
#include <mcopt/io.h>

#include "core/graph.h"

static void visit(mc_node node, bool *seen, mc_node *stack, int32_t *height)
{
    if (!seen[node]) {
        seen[node] = true;
        stack[(*height)++] = node;
    }
}

static mc_status count_components(mci_arena *arena, const mc_graph *graph, int32_t *count)
{
    bool *seen = MCI_ZEROS(arena, bool, graph->ids.count);
    mc_node *stack = MCI_ARRAY(arena, mc_node, graph->ids.count);
    const mci_net *net;

    MCI_TRY(mci_arena_status(arena));
    MCI_TRY(mci_graph_net(graph, &net));
    *count = 0;
    for (mc_node start = 0; start < net->node_count; start++) {
        int32_t height = 0;

        *count += !seen[start];
        visit(start, seen, stack, &height);
        while (height > 0) {
            mc_node node = stack[--height];

            MCI_EACH_OUT (arc, net, node)
                visit(arc->node, seen, stack, &height);
            MCI_EACH_IN (arc, net, node)
                visit(arc->node, seen, stack, &height);
        }
    }
    return MC_OK;
}

mc_status mc_graph_count_components(const mc_graph *graph, const mc_allocator *allocator, int32_t *count)
{
    mci_arena arena;
    mc_status status;

    if (!graph || !count)
        return MC_INVALID_ARGUMENT;
    MCI_TRY(mci_arena_open(&arena, allocator));
    status = count_components(&arena, graph, count);
    mci_arena_close(&arena);
    return status;
}
