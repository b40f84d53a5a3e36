/* The constructions that add one receiver's path at a time. */
#include "algo/paths.h"
#include "solvers/spt/spt.h"

/* The tree holds a path to each receiver, and a different arc into each. */
double mci_spt_simple_bound(mci_workshop *shop)
{
    const mci_steiner *problem = shop->problem;
    double farthest = 0;

    mci_start_from(&shop->frontier, problem->terminals, 1, NULL);
    mci_spread(shop->run, &problem->net, &shop->frontier, INFINITY, NULL);
    for (int32_t i = 1; i < problem->terminal_count; i++)
        farthest = fmax(farthest, mci_distance(&shop->frontier, problem->terminals[i]));
    return fmax(farthest, mci_bound_from_entries(problem));
}

/* A copy of the problem's net with other lengths: `length` by arc, or 1 each if that is NULL. */
static mc_status remeasure(mci_workshop *shop, const double *length, mci_net *net)
{
    MCI_TRY(mci_net_copy(&shop->run->arena, &shop->problem->net, net));
    for (mc_link arc = 0; arc < net->link_count; arc++)
        net->cost[arc] = length ? length[arc] : 1;
    mci_net_refresh_costs(net);
    return MC_OK;
}

/* A node's parent depends on neither the group nor the costs, as in a router. */
mc_status mci_grow_rpf(mci_workshop *shop, double *bound)
{
    const mci_steiner *problem = shop->problem;
    mci_net by_hops;

    MCI_TRY(remeasure(shop, NULL, &by_hops));
    MCI_TRY(mci_canonical_tree(shop->run, &by_hops, problem->terminals[0], &shop->frontier));
    mci_draft_reset(&shop->draft, problem->terminals[0]);
    for (int32_t i = 1; i < problem->terminal_count; i++)
        mci_add_search_path(shop, problem->terminals[i]);
    *bound = mci_spt_simple_bound(shop);
    return MC_OK;
}

static mc_status join_nearest_upstream(mci_workshop *shop, const mci_net *upstream, mc_node receiver)
{
    mci_frontier *frontier = &shop->frontier;
    mc_node node;

    mci_start_from(frontier, &receiver, 1, NULL);
    while (!mci_draft_has(&shop->draft, node = mci_frontier_pop(frontier))) {
        mci_frontier_relax(frontier, upstream, node);
        MCI_TRY(mci_go_on(shop->run, 8 + mci_out_degree(upstream, node)));
    }
    while (node != receiver) {
        mc_link via = frontier->label[node].via;
        mc_node child = mci_other_end(upstream, via, node);

        mci_draft_attach(&shop->draft, child, node, via);
        node = child;
    }
    return MC_OK;
}

/* Fujinoki and Christensen: each receiver in turn joins the nearest tree node that is on a shortest path to it. */
mc_status mci_grow_sbpt(mci_workshop *shop, double *bound)
{
    const mci_spt *spt = (const mci_spt *)shop->problem;
    mci_net by_metric, upstream;

    MCI_TRY(remeasure(shop, spt->metric, &by_metric));
    upstream = mci_net_reversed(&by_metric);
    mci_draft_reset(&shop->draft, spt->problem.terminals[0]);
    for (int32_t i = 1; i < spt->problem.terminal_count; i++)
        MCI_TRY(join_nearest_upstream(shop, &upstream, spt->problem.terminals[i]));
    *bound = mci_spt_simple_bound(shop);
    return MC_OK;
}
