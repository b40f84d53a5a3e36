#include "algo/disjoint.h"

mc_status mci_disjoint_init(mci_run *run, mci_disjoint *pair, const mci_net *net)
{
    mci_arena *arena = &run->arena;

    *pair = (mci_disjoint){.run = run, .net = net};
    pair->price = MCI_COPY(arena, double, net->cost, net->link_count);
    pair->supply = MCI_ZEROS(arena, uint8_t, net->node_count);
    pair->links = MCI_ARRAY(arena, mc_link, 2 * net->node_count);
    pair->is_used = MCI_ZEROS(arena, bool, net->link_count);
    MCI_TRY(mci_frontier_init(arena, &pair->first, net->node_count));
    return mci_frontier_init(arena, &pair->second, net->node_count);
}

static mc_node search_first(mci_disjoint *pair, mc_node sink, double limit, int64_t work_end)
{
    mci_frontier *frontier = &pair->first;

    mci_frontier_clear(frontier);
    mci_frontier_offer(frontier, sink, 0, MC_NONE);
    while (frontier->keys[0] < limit && pair->run->work < work_end) {
        double distance = frontier->keys[0];
        mc_node node = mci_frontier_pop(frontier);

        if (pair->supply[node])
            return node;
        MCI_EACH_IN (arc, pair->net, node)
            mci_frontier_offer(frontier, arc->node, distance + pair->price[arc->link], arc->link);
        mci_charge(pair->run, 4 + mci_in_degree(pair->net, node));
    }
    return MC_NONE;
}

/* The first search's distances, cut off at its path's length, make the prices of the residual net non-negative. */
static mc_node search_second(mci_disjoint *pair, mc_node sink, mc_node taken, double limit, int64_t work_end)
{
    mci_frontier *frontier = &pair->second;
    double length = mci_distance(&pair->first, taken);

    mci_frontier_clear(frontier);
    mci_frontier_offer(frontier, sink, 0, MC_NONE);
    while (frontier->keys[0] < limit - 2 * length && pair->run->work < work_end) {
        double distance = frontier->keys[0];
        mc_node node = mci_frontier_pop(frontier);
        mci_label here = pair->first.label[node];

        if (pair->supply[node] > (node == taken))
            return node;
        if (here.via != MC_NONE && pair->is_used[here.via])
            mci_frontier_offer(frontier, pair->net->ends[here.via].to, distance, here.via);
        here.distance = here.distance < length ? here.distance : length;
        MCI_EACH_IN (arc, pair->net, node) {
            double there = mci_distance(&pair->first, arc->node);
            double reduced = pair->price[arc->link] + here.distance - (there < length ? there : length);

            if (!pair->is_used[arc->link])
                mci_frontier_offer(frontier, arc->node, reduced > 0 ? distance + reduced : distance, arc->link);
        }
        mci_charge(pair->run, 4 + mci_in_degree(pair->net, node));
    }
    return MC_NONE;
}

/* A link that both paths take, one of them backwards, is left to neither. */
static void augment(mci_disjoint *pair, const mci_frontier *frontier, mc_node node)
{
    for (mc_link link; (link = frontier->label[node].via) != MC_NONE; node = mci_other_end(pair->net, link, node)) {
        pair->is_used[link] = !pair->is_used[link];
        if (pair->is_used[link])
            pair->links[pair->count++] = link;
    }
}

bool mci_disjoint_find(mci_disjoint *pair, mc_node sink, double limit, int64_t ticks)
{
    int64_t work_end = pair->run->work + ticks;
    mc_node one, other;
    int32_t kept = 0;

    while (pair->count > 0)
        pair->is_used[pair->links[--pair->count]] = false;
    pair->bottleneck = MC_NONE;
    one = search_first(pair, sink, limit / 2, work_end);
    if (one == MC_NONE)
        return false;
    augment(pair, &pair->first, one);
    other = search_second(pair, sink, one, limit, work_end);
    if (other == MC_NONE) {
        for (int32_t i = 0; i < pair->count; i++)
            if (mci_distance(&pair->second, pair->net->ends[pair->links[i]].from) == INFINITY)
                pair->bottleneck = pair->links[i];
        return false;
    }
    augment(pair, &pair->second, other);
    pair->total = 0;
    for (int32_t i = 0; i < pair->count; i++) {
        if (pair->is_used[pair->links[i]]) {
            pair->total += pair->price[pair->links[i]];
            pair->links[kept++] = pair->links[i];
        }
    }
    pair->count = kept;
    return true;
}
