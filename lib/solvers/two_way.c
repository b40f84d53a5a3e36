#include "solvers/two_way.h"

#include <math.h>
#include <string.h>

#include "algo/sort.h"
#include "core/graph.h"

static double attribute(const mc_graph *graph, mc_link link, mc_link_key key)
{
    double value = mc_graph_get_link(graph, link, key);

    return isnan(value) ? -1 : value;
}

/* A hash of the ends, in either order, and the attributes; as a real, so that it can be sorted. */
static double fingerprint(const mc_graph *graph, mc_link link)
{
    uint64_t hash = mci_mix((uint64_t)graph->ends[link].from + 1) + mci_mix((uint64_t)graph->ends[link].to + 1);

    for (mc_link_key key = MC_LINK_COST; key < MC_LINK_DOWN; key++) {
        double value = attribute(graph, link, key);
        uint64_t bits;

        memcpy(&bits, &value, sizeof bits);
        hash = mci_mix(hash ^ bits);
    }
    return (double)(hash >> 11);
}

static bool are_opposites(const mc_graph *graph, mc_link one, mc_link other)
{
    for (mc_link_key key = MC_LINK_COST; key < MC_LINK_DOWN; key++)
        if (attribute(graph, one, key) != attribute(graph, other, key))
            return false;
    return graph->ends[one].from == graph->ends[other].to && graph->ends[one].to == graph->ends[other].from;
}

/* Returns a link that has no opposite, or MC_NONE. `extra` marks those that are taken. */
static mc_link pair_up(const mc_graph *graph, mci_ranked *arcs, int32_t count, mci_net *net, mc_link *opposite)
{
    for (int32_t i = 0; i < count; i++) {
        int32_t j = i + 1;

        if (arcs[i].extra)
            continue;
        while (j < count && arcs[j].key == arcs[i].key &&
               (arcs[j].extra || !are_opposites(graph, arcs[i].item, arcs[j].item)))
            j++;
        if (j == count || arcs[j].key != arcs[i].key)
            return arcs[i].item;
        arcs[j].extra = true;
        opposite[arcs[i].item] = arcs[j].item;
        net->cost[arcs[i].item] = fmax(net->cost[arcs[i].item], net->cost[arcs[j].item]);
        net->cost[arcs[j].item] = INFINITY;
        net->ends[arcs[j].item].from = net->ends[arcs[j].item].to;
    }
    return MC_NONE;
}

mc_status mci_two_way_net(mci_run *run, const mc_graph *graph, const char *problem, mci_net *net,
                          const mc_link **opposites)
{
    const mci_net *own;
    mci_ranked *arcs;
    int32_t count = 0;
    mc_link alone, *opposite;

    MCI_TRY(mci_graph_net(graph, &own));
    *net = *own;
    if (!own->directed)
        return MC_OK;
    arcs = MCI_ARRAY(&run->arena, mci_ranked, own->link_count);
    opposite = MCI_NONES(&run->arena, own->link_count);
    MCI_TRY(mci_net_init(&run->arena, net, own->node_count, own->link_count, false));
    for (mc_link link = 0; link < own->link_count; link++)
        mci_net_add(net, own->ends[link].from, own->ends[link].to, own->cost[link]);
    for (int down = 0; down < 2; down++) /* the sort is stable, so parallel links that are up find each other first */
        for (mc_link link = 0; link < own->link_count; link++)
            if (mci_is_one_way(own, link) && own->ends[link].from != own->ends[link].to &&
                (own->cost[link] == INFINITY) == down)
                arcs[count++] = (mci_ranked){fingerprint(graph, link), link, false};
    MCI_TRY(mci_sort(run, arcs, count));
    alone = pair_up(graph, arcs, count, net, opposite);
    if (alone != MC_NONE)
        return mci_fail(run->error, MC_INVALID_ARGUMENT,
                        "%s needs two-way links, but %s is one-way and has no opposite with the same attributes",
                        problem, mci_link_name(graph, alone).text);
    mci_net_index(net);
    if (opposites)
        *opposites = opposite;
    return MC_OK;
}

mc_link mci_link_along(const mc_graph *graph, const mc_link *opposites, mc_link link, mc_node from)
{
    return graph->one_way[link] && graph->ends[link].from != from ? opposites[link] : link;
}
