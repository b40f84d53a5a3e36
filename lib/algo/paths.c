#include "algo/paths.h"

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

static inline bool spread(mci_run *run, const mci_net *net, mci_frontier *frontier, double limit, mc_node *base,
                          bool may_stop)
{
    if (net->slope && !base)
        return sweep(run, net, frontier, limit, may_stop);
    while (frontier->count > 0 && frontier->keys[0] <= limit) {
        double distance = frontier->keys[0];
        mc_node node = mci_frontier_next(frontier, net);

        MCI_EACH_OUT (arc, net, node)
            if (mci_frontier_offer(frontier, arc->node, distance + arc->cost, arc->link) && base)
                base[arc->node] = base[node];
        mci_charge(run, 8 + mci_out_degree(net, node));
        if (may_stop && mci_spend(run, 0))
            return false;
    }
    return true;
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
