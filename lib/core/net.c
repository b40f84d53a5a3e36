#include "core/net.h"

#include <string.h>

mc_status mci_net_init(mci_arena *arena, mci_net *net, int32_t nodes, int32_t links, bool directed)
{
    *net = (mci_net){.node_count = nodes, .directed = directed};
    net->ends = MCI_ARRAY(arena, mci_ends, links);
    net->cost = MCI_ARRAY(arena, double, links);
    net->out_first = MCI_ARRAY(arena, int32_t, nodes + 1);
    net->out = MCI_ARRAY(arena, mci_arc, directed ? links : 2 * links);
    net->in_first = directed ? MCI_ARRAY(arena, int32_t, nodes + 1) : net->out_first;
    net->in = directed ? MCI_ARRAY(arena, mci_arc, links) : net->out;
    return mci_arena_status(arena);
}

static void index_side(const mci_net *net, int32_t *first, mci_arc *arcs, bool incoming)
{
    memset(first, 0, ((size_t)net->node_count + 1) * sizeof *first);
    for (mc_link link = 0; link < net->link_count; link++) {
        mci_ends ends = net->ends[link];

        if (ends.from == ends.to)
            continue;
        first[incoming ? ends.to : ends.from]++;
        first[incoming ? ends.from : ends.to] += !mci_is_one_way(net, link);
    }
    for (mc_node node = 0; node < net->node_count; node++)
        first[node + 1] += first[node];
    for (mc_link link = net->link_count - 1; link >= 0; link--) {
        mc_node near = incoming ? net->ends[link].to : net->ends[link].from, far = mci_other_end(net, link, near);

        if (near == far)
            continue;
        arcs[--first[near]] = (mci_arc){net->cost[link], far, link};
        if (!mci_is_one_way(net, link))
            arcs[--first[far]] = (mci_arc){net->cost[link], near, link};
    }
}

void mci_net_index(mci_net *net)
{
    index_side(net, net->out_first, net->out, false);
    if (net->directed)
        index_side(net, net->in_first, net->in, true);
    net->slope = (int8_t)(net->directed && !net->one_way);
    for (mc_link link = 0; net->slope && link < net->link_count; link++)
        net->slope = (int8_t)(net->ends[link].from <= net->ends[link].to);
}

mc_status mci_net_copy(mci_arena *arena, const mci_net *net, mci_net *copy)
{
    *copy = *net;
    copy->cost = MCI_COPY(arena, double, net->cost, net->link_count);
    copy->out = MCI_COPY(arena, mci_arc, net->out, mci_arc_count(net));
    copy->in = net->directed ? MCI_COPY(arena, mci_arc, net->in, mci_arc_count(net)) : copy->out;
    return mci_arena_status(arena);
}

static void set_arc_cost(const int32_t *first, mci_arc *arcs, mc_node node, mc_link link, double cost)
{
    int32_t low = first[node], high = first[node + 1];

    while (low < high) {
        int32_t middle = low + (high - low) / 2;

        if (arcs[middle].link < link)
            low = middle + 1;
        else
            high = middle;
    }
    if (low < first[node + 1] && arcs[low].link == link)
        arcs[low].cost = cost;
}

void mci_net_set_cost(mci_net *net, mc_link link, double cost)
{
    mci_ends ends = net->ends[link];

    net->cost[link] = cost;
    set_arc_cost(net->out_first, net->out, ends.from, link, cost);
    set_arc_cost(net->in_first, net->in, ends.to, link, cost);
    if (net->directed && !mci_is_one_way(net, link)) {
        set_arc_cost(net->out_first, net->out, ends.to, link, cost);
        set_arc_cost(net->in_first, net->in, ends.from, link, cost);
    }
}

void mci_net_refresh_costs(mci_net *net)
{
    int32_t arcs = mci_arc_count(net);

    for (int32_t i = 0; i < arcs; i++)
        net->out[i].cost = net->cost[net->out[i].link];
    for (int32_t i = 0; net->directed && i < arcs; i++)
        net->in[i].cost = net->cost[net->in[i].link];
}
