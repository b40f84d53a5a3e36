#include "algo/paths.h"

static inline bool spread(mci_run *run, const mci_net *net, mci_frontier *frontier, double limit, mc_node *base,
                          bool may_stop)
{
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
