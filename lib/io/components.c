/* The one figure in a description of a graph that has to be computed. */
#include <mcopt/io.h>

#include "algo/sets.h"
#include "core/graph.h"

mc_status mc_graph_count_components(const mc_graph *graph, const mc_allocator *allocator, int32_t *count)
{
    mc_allocator chosen;
    int32_t *sets;

    if (!graph || !count)
        return MC_INVALID_ARGUMENT;
    MCI_TRY(mci_allocator_init(&chosen, allocator));
    sets = mci_allocate(&chosen, (size_t)graph->ids.count, sizeof *sets);
    if (!sets)
        return MC_OUT_OF_MEMORY;
    mci_sets_reset(sets, graph->ids.count);
    *count = graph->ids.count;
    for (mc_link link = 0; link < graph->link_count; link++)
        *count -= mci_unite(sets, graph->ends[link].from, graph->ends[link].to);
    MCI_RELEASE(&chosen, sets, (size_t)graph->ids.count);
    return MC_OK;
}
