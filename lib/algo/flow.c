#include "algo/flow.h"

#include <math.h>
#include <string.h>

#define NEGLIGIBLE 1e-9

mc_status mci_max_flow_init(mci_run *run, mci_max_flow *flow, const mci_net *net, const double *capacity)
{
    mci_arena *arena = &run->arena;

    *flow = (mci_max_flow){.run = run, .net = net, .capacity = capacity};
    flow->is_source = MCI_ZEROS(arena, bool, net->node_count);
    flow->amount = MCI_ZEROS(arena, double, net->link_count);
    flow->side = MCI_ARRAY(arena, mc_node, net->node_count);
    flow->seen_in = MCI_ZEROS(arena, uint32_t, net->node_count);
    flow->via = MCI_ARRAY(arena, mc_link, net->node_count);
    flow->used = MCI_ARRAY(arena, mc_link, net->link_count);
    flow->is_used = MCI_ZEROS(arena, bool, net->link_count);
    return mci_arena_status(arena);
}

void mci_max_flow_clear(mci_max_flow *flow)
{
    while (flow->used_count > 0) {
        mc_link link = flow->used[--flow->used_count];

        flow->amount[link] = 0;
        flow->is_used[link] = false;
    }
    flow->value = 0;
}

/* Says whether it is a source. */
static bool visit(mci_max_flow *flow, mc_node node, mc_link via)
{
    flow->seen_in[node] = flow->search;
    flow->via[node] = via;
    flow->side[flow->side_count++] = node;
    return flow->is_source[node];
}

static mc_node find_source(mci_max_flow *flow, mc_node sink)
{
    if (++flow->search == 0) {
        memset(flow->seen_in, 0, (size_t)flow->net->node_count * sizeof *flow->seen_in);
        flow->search = 1;
    }
    flow->side_count = 0;
    visit(flow, sink, MC_NONE);
    for (int32_t i = 0; i < flow->side_count; i++) {
        mc_node node = flow->side[i];

        mci_charge(flow->run, 1 + mci_in_degree(flow->net, node));
        MCI_EACH_IN (arc, flow->net, node)
            if (flow->capacity[arc->link] - flow->amount[arc->link] > NEGLIGIBLE &&
                !mci_max_flow_side_has(flow, arc->node) && visit(flow, arc->node, arc->link))
                return arc->node;
        MCI_EACH_OUT (arc, flow->net, node)
            if (flow->amount[arc->link] > NEGLIGIBLE && !mci_max_flow_side_has(flow, arc->node) &&
                visit(flow, arc->node, arc->link))
                return arc->node;
    }
    return MC_NONE;
}

static void augment(mci_max_flow *flow, mc_node source, double most)
{
    const mci_net *net = flow->net;
    mc_link link;

    for (mc_node node = source; (link = flow->via[node]) != MC_NONE; node = mci_other_end(net, link, node))
        most =
            fmin(most, net->ends[link].from == node ? flow->capacity[link] - flow->amount[link] : flow->amount[link]);
    for (mc_node node = source; (link = flow->via[node]) != MC_NONE; node = mci_other_end(net, link, node)) {
        flow->amount[link] += net->ends[link].from == node ? most : -most;
        if (!flow->is_used[link])
            flow->used[flow->used_count++] = link;
        flow->is_used[link] = true;
    }
    flow->value += most;
}

bool mci_max_flow_pull(mci_max_flow *flow, mc_node sink, double wanted)
{
    while (wanted - flow->value > NEGLIGIBLE && !mci_spend(flow->run, 0)) {
        mc_node source = find_source(flow, sink);

        if (source == MC_NONE)
            return false;
        augment(flow, source, wanted - flow->value);
    }
    return true;
}
