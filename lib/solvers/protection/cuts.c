#include "solvers/protection/cuts.h"

#include <math.h>
#include <string.h>

enum {
    NESTED_CUTS = 8 /* for a sink in a round */
};

mc_status mci_path_cuts_init(mci_run *run, mci_path_cuts *cuts, const mci_net *net, mc_node root, const mc_node *sinks,
                             int32_t sink_count)
{
    *cuts = (mci_path_cuts){.root = root, .sink_count = sink_count};
    cuts->capacity = MCI_ARRAY(&run->arena, double, net->link_count);
    cuts->sinks = MCI_COPY(&run->arena, mc_node, sinks, sink_count);
    return mci_max_flow_init(run, &cuts->flow, net, cuts->capacity);
}

/* Writes the cut into the sink's side, and fills its arcs so that the next cut lies farther out. */
static mc_status write_cut(mci_path_cuts *cuts, int32_t first_column, double paths, mci_rows *rows)
{
    const mci_max_flow *flow = &cuts->flow;

    for (int32_t i = 0; i < flow->side_count; i++) {
        MCI_EACH_IN (arc, flow->net, flow->side[i]) {
            if (arc->cost < INFINITY && !mci_max_flow_side_has(flow, arc->node)) {
                mci_rows_add_term(rows, first_column + (arc->link >> cuts->shift), 1);
                cuts->capacity[arc->link] = 1;
            }
        }
    }
    return mci_rows_end_cut(rows, paths, INFINITY);
}

/* A sink that is done becomes a source: a cut that parts a later sink from the root, but not from it, is its own. */
mc_status mci_separate_paths(mci_path_cuts *cuts, const double *values, int32_t first_column, double paths,
                             mci_rows *rows)
{
    mci_max_flow *flow = &cuts->flow;
    const mci_net *net = flow->net;

    for (mc_link arc = 0; arc < net->link_count; arc++)
        cuts->capacity[arc] = net->cost[arc] < INFINITY ? values[first_column + (arc >> cuts->shift)] : 0;
    memset(flow->is_source, 0, (size_t)net->node_count);
    flow->is_source[cuts->root] = true;
    mci_shuffle(&flow->run->random, cuts->sinks, cuts->sink_count);
    for (int32_t i = 0; i < cuts->sink_count && !mci_spend(flow->run, 1); i++) {
        mci_max_flow_clear(flow);
        for (int n = 0; n < NESTED_CUTS && !mci_max_flow_pull(flow, cuts->sinks[i], paths - MCI_LEAST_VIOLATION); n++)
            MCI_TRY(write_cut(cuts, first_column, paths, rows));
        flow->is_source[cuts->sinks[i]] = true;
    }
    return MC_OK;
}
