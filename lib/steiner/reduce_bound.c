/* A tree with an arc also has a path from the root to its tail and one from its head to a terminal, and they differ. */
#include "algo/paths.h"
#include "steiner/ascent.h"

mc_status mci_find_useless_arcs(mci_run *run, const mci_dual *dual, double limit, bool *useless)
{
    const mci_net *net = &dual->reduced, reversed = mci_net_reversed(net);
    mci_mark mark = mci_arena_mark(&run->arena);
    double room = limit - dual->bound;
    mci_frontier from_root, to_terminal;

    MCI_TRY(mci_frontier_init(&run->arena, &from_root, net->node_count));
    MCI_TRY(mci_frontier_init(&run->arena, &to_terminal, net->node_count));
    mci_start_from(&from_root, &dual->root, 1, NULL);
    for (int32_t i = 0; i < dual->arcs.terminal_count; i++)
        if (dual->arcs.terminals[i] != dual->root)
            mci_frontier_offer(&to_terminal, dual->arcs.terminals[i], 0, MC_NONE);
    if (mci_try_spread(run, net, &from_root, room, NULL) && mci_try_spread(run, &reversed, &to_terminal, room, NULL)) {
        for (mc_link arc = 0; arc < net->link_count; arc++) {
            mci_ends ends = net->ends[arc];

            useless[arc] |=
                ends.to == dual->root ||
                mci_distance(&from_root, ends.from) + net->cost[arc] + mci_distance(&to_terminal, ends.to) > room;
        }
        mci_charge(run, net->link_count);
    }
    mci_arena_release(&run->arena, mark);
    return MC_OK;
}

mc_status mci_find_useless_links(mci_run *run, const mci_dual *dual, double limit, bool *useless)
{
    mci_mark mark = mci_arena_mark(&run->arena);
    bool *arcs = MCI_ZEROS(&run->arena, bool, dual->reduced.link_count);

    MCI_TRY(mci_arena_status(&run->arena));
    MCI_TRY(mci_find_useless_arcs(run, dual, limit, arcs));
    for (mc_link arc = 0; arc < dual->reduced.link_count; arc += 1 + dual->doubled)
        useless[mci_link_of_arc(dual, arc)] |= arcs[arc] && arcs[arc + dual->doubled];
    mci_arena_release(&run->arena, mark);
    return MC_OK;
}
