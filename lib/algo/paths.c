#include "algo/paths.h"

enum {
    LARGE_FRONTIER = 2048,
    SAMPLES = 16,
    BATCH = 32,
};

/* Where the nodes are in topological order, one sweep does without the heap. */
static bool sweep(mci_run *run, const mci_net *net, mci_frontier *frontier, double limit, bool may_stop)
{
    while (frontier->count > 0)
        mci_frontier_pop(frontier);
    for (int32_t i = 0; i < net->node_count; i++) {
        mc_node node = net->slope > 0 ? i : net->node_count - 1 - i;
        double distance = mci_distance(frontier, node);

        if (distance > limit || distance == INFINITY)
            continue;
        MCI_EACH_OUT (arc, net, node)
            mci_frontier_label(frontier, arc->node, distance + arc->cost, arc->link);
        if (mci_spend(run, 1 + mci_out_degree(net, node) / 2) && may_stop)
            return false;
    }
    return true;
}

/*
 * A large search waits on memory. So the heap holds only the nodes up to a horizon, and the others wait in a plain
 * list. And nodes are settled in batches, whose arcs and labels are fetched together. Neither changes the order.
 */
typedef struct search {
    mci_run *run;
    const mci_net *net;
    mci_frontier *frontier;
    mc_node *base;
    double horizon;
    int32_t later_count;
} search;

static inline void settle(search *s, mc_node node)
{
    mci_frontier *frontier = s->frontier;
    double distance = mci_distance(frontier, node);

    MCI_EACH_OUT (arc, s->net, node) {
        double length = distance + arc->cost;

        if (!mci_frontier_label(frontier, arc->node, length, arc->link))
            continue;
        if (s->base)
            s->base[arc->node] = s->base[node];
        if (length > s->horizon && frontier->later && frontier->label[arc->node].place == MC_NONE &&
            s->later_count < s->net->node_count)
            frontier->later[s->later_count++] = (mci_ranked){length, arc->node, 0};
        else
            mci_frontier_enqueue(frontier, arc->node);
    }
    mci_charge(s->run, 8 + mci_out_degree(s->net, node));
}

/* The least of a few samples lets a small part of the list in. An entry is stale if its node has had a better one. */
static void move_horizon(search *s)
{
    mci_ranked *later = s->frontier->later;
    int32_t kept = 0, end = s->later_count;

    s->horizon = INFINITY;
    for (int32_t i = 0; s->later_count > LARGE_FRONTIER && i < SAMPLES; i++)
        s->horizon = fmin(s->horizon, later[s->later_count / SAMPLES * i + s->later_count / SAMPLES / 2].key);
    while (kept < end) {
        mci_ranked entry = later[kept];

        if (entry.key > s->horizon) {
            kept++;
        } else {
            later[kept] = later[--end];
            later[end] = entry;
        }
    }
    for (int32_t i = kept; i < s->later_count; i++) {
        __builtin_prefetch(&s->frontier->label[later[i + BATCH < s->later_count ? i + BATCH : i].item]);
        if (mci_distance(s->frontier, later[i].item) == later[i].key)
            mci_frontier_enqueue(s->frontier, later[i].item);
    }
    mci_charge(s->run, s->later_count / 8);
    s->later_count = kept;
}

static void settle_batch(search *s, double limit)
{
    const mci_net *net = s->net;
    mci_frontier *frontier = s->frontier;
    mci_ranked batch[BATCH];
    int32_t count = 0;

    for (; count < BATCH && frontier->keys[0] <= limit; count++) {
        batch[count].key = frontier->keys[0];
        batch[count].item = mci_frontier_pop(frontier);
        __builtin_prefetch(&net->out_first[batch[count].item]);
    }
    for (int32_t i = 0; i < count; i++) {
        __builtin_prefetch(net->out + net->out_first[batch[i].item]);
        __builtin_prefetch(net->out + net->out_first[batch[i].item + 1]);
    }
    for (int32_t i = 0; i < count; i++) {
        MCI_EACH_OUT (arc, net, batch[i].item) {
            __builtin_prefetch(&frontier->label[arc->node]);
            if (s->base)
                __builtin_prefetch(&s->base[arc->node]);
        }
    }
    for (int32_t i = 0; i < count; i++) {
        while (frontier->keys[0] < batch[i].key)
            settle(s, mci_frontier_pop(frontier));
        if (mci_distance(frontier, batch[i].item) == batch[i].key)
            settle(s, batch[i].item);
    }
}

static inline bool spread(mci_run *run, const mci_net *net, mci_frontier *frontier, double limit, mc_node *base,
                          bool may_stop)
{
    search s = {run, net, frontier, base, INFINITY, 0};

    if (net->slope && !base)
        return sweep(run, net, frontier, limit, may_stop);
    while (!may_stop || !mci_spend(run, 0)) {
        if (frontier->later && s.horizon == INFINITY && frontier->count > LARGE_FRONTIER)
            s.horizon = frontier->keys[0];
        if (frontier->keys[0] > s.horizon && s.horizon < limit)
            move_horizon(&s);
        else if (frontier->count == 0 || frontier->keys[0] > limit)
            return true;
        else if (frontier->later && frontier->count > 8 * BATCH)
            settle_batch(&s, fmin(limit, s.horizon));
        else
            settle(&s, mci_frontier_next(frontier, net));
    }
    return false;
}

void mci_spread(mci_run *run, const mci_net *net, mci_frontier *frontier, double limit, mc_node *base)
{
    spread(run, net, frontier, limit, base, false);
}

bool mci_try_spread(mci_run *run, const mci_net *net, mci_frontier *frontier, double limit, mc_node *base)
{
    return spread(run, net, frontier, limit, base, true);
}

void mci_start_from(mci_frontier *frontier, const mc_node *sources, int32_t count, mc_node *base)
{
    mci_frontier_clear(frontier);
    for (int32_t i = 0; i < count; i++) {
        mci_frontier_offer(frontier, sources[i], 0, MC_NONE);
        if (base)
            base[sources[i]] = sources[i];
    }
}

int32_t mci_reach(mci_run *run, const mci_net *net, double limit, mc_node *queue, int32_t count, bool *seen)
{
    for (int32_t i = 0; i < count; i++)
        seen[queue[i]] = true;
    for (int32_t i = 0; i < count; i++) {
        MCI_EACH_OUT (arc, net, queue[i]) {
            if (arc->cost < limit && !seen[arc->node]) {
                seen[arc->node] = true;
                queue[count++] = arc->node;
            }
        }
        mci_charge(run, 1 + mci_out_degree(net, queue[i]));
    }
    return count;
}

bool mci_order_topologically(mci_run *run, const mci_net *net, mc_node *queue, int32_t *place)
{
    int32_t *unmet = place, count = 0;

    for (mc_node node = 0; node < net->node_count; node++)
        if ((unmet[node] = mci_in_degree(net, node)) == 0)
            queue[count++] = node;
    for (int32_t i = 0; i < count; i++) {
        place[queue[i]] = i;
        MCI_EACH_OUT (arc, net, queue[i])
            if (--unmet[arc->node] == 0)
                queue[count++] = arc->node;
    }
    mci_charge(run, net->node_count + net->link_count);
    return count == net->node_count;
}

static bool costs_are_alike(const mci_net *net)
{
    for (mc_link link = 1; link < net->link_count; link++)
        if (net->cost[link] != net->cost[0])
            return false;
    return true;
}

/* Where all links cost the same, the breadth-first pass finds the distances too. */
mc_status mci_canonical_tree(mci_run *run, const mci_net *net, mc_node root, mci_frontier *frontier)
{
    mci_mark mark = mci_arena_mark(&run->arena);
    int32_t *hops = MCI_NONES(&run->arena, net->node_count), count = 1;
    mc_node *queue = MCI_ARRAY(&run->arena, mc_node, net->node_count);

    MCI_TRY(mci_arena_status(&run->arena));
    mci_frontier_clear(frontier);
    mci_frontier_label(frontier, root, 0, MC_NONE);
    if (!costs_are_alike(net)) {
        mci_frontier_enqueue(frontier, root);
        mci_spread(run, net, frontier, INFINITY, NULL);
    }
    hops[queue[0] = root] = 0;
    for (int32_t i = 0; i < count; i++) {
        MCI_EACH_OUT (arc, net, queue[i]) {
            mci_label *label = &frontier->label[arc->node];
            double distance = mci_distance(frontier, queue[i]) + arc->cost;

            if (distance > label->distance || distance == INFINITY)
                continue;
            if (hops[arc->node] == MC_NONE) {
                mci_frontier_label(frontier, arc->node, distance, arc->link);
                hops[queue[count++] = arc->node] = hops[queue[i]] + 1;
                label->via = arc->link;
            } else if (hops[arc->node] == hops[queue[i]] + 1 && arc->link < label->via) {
                label->via = arc->link;
            }
        }
    }
    mci_arena_release(&run->arena, mark);
    return MC_OK;
}
