/* Starting a live tree from a solution's tree. */
#include "core/graph.h"
#include "solvers/live/live.h"

/* The arc that takes a link from one node to the other, or MC_NONE. */
static mc_link arc_of(const mc_live *live, mc_link link, mc_node from, mc_node to)
{
    const mci_net *net = &live->problem.arcs.net;

    for (int side = 0; link < net->link_count / 2 && side < 2; side++)
        if (net->ends[2 * link + side].from == from && net->ends[2 * link + side].to == to)
            return 2 * link + side;
    return MC_NONE;
}

static bool is_inherited(const mc_live *live, mc_node node)
{
    return node == live->router.draft->root || live->stations[node].entry != MC_NONE;
}

/* Lists a tree's arcs, parents first, and enters their heads in the ledger. */
static mc_status inherit(mc_live *live, const mc_solution *solution, int32_t tree, bool is_installed, mc_link *arcs,
                         size_t count)
{
    mc_node *from = MCI_ARRAY(&live->run.arena, mc_node, count), *to = MCI_ARRAY(&live->run.arena, mc_node, count);

    MCI_TRY(mci_arena_status(&live->run.arena));
    mc_solution_links(solution, tree, count, arcs, from, to);
    for (size_t i = 0; i < count; i++) {
        mc_link arc = arc_of(live, arcs[i], from[i], to[i]);

        if (arc == MC_NONE || !is_inherited(live, from[i]) || is_inherited(live, to[i]))
            return mci_fail(live->run.error, MC_INVALID_ARGUMENT,
                            "the solution is no tree of this graph: its link %d %s", arcs[i],
                            arc == MC_NONE ? "does not exist or has other ends" : "is cut off or closes a cycle");
        mci_live_inherit(live, to[i], is_installed ? arc : MC_NONE);
        arcs[i] = arc;
    }
    return MC_OK;
}

/* Only the arcs that lead to a receiver in time are planted, so that no other takes up a node's fanout. */
static mc_status plant(mc_live *live, const mc_link *arcs, size_t count)
{
    mci_draft *draft = live->router.draft;
    const mci_net *net = draft->net;
    const double *fanout = live->problem.fanout;
    double *arrival = MCI_ZEROS(&live->run.arena, double, net->node_count);
    bool *is_wanted = MCI_ZEROS(&live->run.arena, bool, net->node_count);

    MCI_TRY(mci_arena_status(&live->run.arena));
    for (const mc_link *arc = arcs; arc < arcs + count; arc++)
        arrival[net->ends[*arc].to] =
            net->cost[*arc] < INFINITY ? arrival[net->ends[*arc].from] + live->problem.delay[*arc] : INFINITY;
    for (size_t i = count; i-- > 0;) {
        mc_node node = net->ends[arcs[i]].to;

        is_wanted[node] |= live->stations[node].slot != MC_NONE && arrival[node] < INFINITY &&
                           arrival[node] <= mci_live_deadline(live, node);
        is_wanted[net->ends[arcs[i]].from] |= is_wanted[node];
    }
    for (const mc_link *arc = arcs; arc < arcs + count; arc++) {
        mci_ends ends = net->ends[*arc];

        if (is_wanted[ends.to] && mci_draft_has(draft, ends.from) &&
            !(fanout && mci_draft_child_count(draft, ends.from) >= fanout[ends.from]))
            mci_draft_attach(draft, ends.to, ends.from, *arc);
    }
    return MC_OK;
}

mc_status mci_live_take_over(mc_live *live, const mc_solution *solution, bool is_installed)
{
    mc_node root = live->router.draft->root;
    int32_t tree = 0;
    mc_link *arcs;
    size_t count;

    while (tree < mc_solution_tree_count(solution) && mc_solution_group(solution, tree) != live->group)
        tree++;
    if (mc_solution_root(solution, tree) != root)
        return mci_fail(live->run.error, MC_INVALID_ARGUMENT, "the solution has no tree for group %d from source %s",
                        live->group, mci_node_name(live->graph, root));
    count = mc_solution_links(solution, tree, 0, NULL, NULL, NULL);
    arcs = MCI_ARRAY(&live->run.arena, mc_link, count);
    MCI_TRY(inherit(live, solution, tree, is_installed, arcs, count));
    MCI_TRY(plant(live, arcs, count));
    mci_live_serve_bystanders(live);
    mci_live_keep_move(live);
    mci_live_hold(live);
    return mci_live_serve_waiting(live);
}
