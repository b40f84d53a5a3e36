/* The order of the reductions, and those that hold on any links. */
#include "steiner/reduce.h"

#include "algo/paths.h"

enum {
    BYPASS_ARCS = 40 /* a node's search for bypasses looks at this many arcs, and a few more for each of its own */
};

mc_status mci_drop_parallel_links(mci_kernel *kernel)
{
    const mci_net *net = &kernel->problem.net;
    int32_t *cheapest = MCI_NONES(&kernel->run->arena, net->node_count); /* by neighbour, a place in `out` */

    MCI_TRY(mci_arena_status(&kernel->run->arena));
    for (mc_node node = 0; node < net->node_count; node++) {
        MCI_EACH_OUT (arc, net, node) {
            int32_t *place = &cheapest[arc->node];

            if (*place >= net->out_first[node]) {
                bool cheaper = arc->cost < net->out[*place].cost;

                mci_kernel_delete(kernel, cheaper ? net->out[*place].link : arc->link);
                if (!cheaper)
                    continue;
            }
            *place = (int32_t)(arc - net->out);
        }
    }
    mci_charge(kernel->run, net->link_count);
    return MC_OK;
}

mc_status mci_drop_unreachable(mci_kernel *kernel)
{
    const mci_steiner *problem = &kernel->problem;
    const mci_net *net = &problem->net, reversed = mci_net_reversed(net);
    mci_arena *arena = &kernel->run->arena;
    mc_node *queue = MCI_ARRAY(arena, mc_node, net->node_count), root = problem->terminals[0];
    bool *fed = MCI_ZEROS(arena, bool, net->node_count);
    bool *useful = net->directed ? MCI_ZEROS(arena, bool, net->node_count) : fed;

    MCI_TRY(mci_arena_status(arena));
    queue[0] = root;
    mci_reach(kernel->run, net, INFINITY, queue, 1, fed);
    if (net->directed) {
        memcpy(queue, problem->terminals + 1, (size_t)(problem->terminal_count - 1) * sizeof *queue);
        useful[root] = true;
        mci_reach(kernel->run, &reversed, INFINITY, queue, problem->terminal_count - 1, useful);
        MCI_EACH_IN (arc, net, root)
            mci_kernel_delete(kernel, arc->link);
    }
    for (mc_node node = 0; node < net->node_count; node++) {
        if (!fed[node] || !useful[node]) {
            kernel->exhausted |= problem->is_terminal[node];
            mci_kernel_delete_node(kernel, node);
        }
    }
    return MC_OK;
}

/* `direct` holds the link from `start` to each neighbour. Links go at once, so that no two excuse each other. */
static void search_bypasses(mci_kernel *kernel, mci_frontier *frontier, mc_node start, const mc_link *direct)
{
    mci_net *net = &kernel->problem.net;
    int64_t arcs = BYPASS_ARCS + 4 * (int64_t)mci_out_degree(net, start), left = arcs;
    double limit = 0;

    mci_frontier_clear(frontier);
    MCI_EACH_OUT (arc, net, start)
        if (mci_frontier_offer(frontier, arc->node, arc->cost, arc->link) && arc->cost > limit)
            limit = arc->cost;
    while (left > 0 && frontier->keys[0] < limit) {
        double distance = frontier->keys[0];
        mc_node node = mci_frontier_pop(frontier);

        left -= 2 + mci_out_degree(net, node);
        if (-left > arcs)
            break;
        MCI_EACH_OUT (arc, net, node) {
            double length = distance + arc->cost;
            mc_link link = direct[arc->node];

            if (length > limit || arc->node == start)
                continue;
            if (link != MC_NONE && length <= net->cost[link] && distance < net->cost[link] &&
                net->cost[link] < INFINITY) {
                mci_net_set_cost(net, link, INFINITY);
                mci_kernel_delete(kernel, link);
            }
            mci_frontier_offer(frontier, arc->node, length, arc->link);
        }
    }
    mci_charge(kernel->run, (left > 0 ? arcs - left : arcs) + 4 * (int64_t)mci_out_degree(net, start));
}

mc_status mci_drop_bypassed_links(mci_kernel *kernel)
{
    const mci_net *net = &kernel->problem.net;
    mc_link *direct = MCI_NONES(&kernel->run->arena, net->node_count);
    mci_frontier frontier;

    MCI_TRY(mci_frontier_init(&kernel->run->arena, &frontier, net->node_count));
    for (mc_node node = 0; node < net->node_count && !mci_spend(kernel->run, 4); node++) {
        MCI_EACH_OUT (arc, net, node)
            direct[arc->node] = arc->link;
        search_bypasses(kernel, &frontier, node, direct);
        MCI_EACH_OUT (arc, net, node)
            direct[arc->node] = MC_NONE;
    }
    return MC_OK;
}

mc_status mci_apply(mci_kernel *kernel, mci_reduction reduction)
{
    mci_mark mark = mci_arena_mark(&kernel->run->arena);

    if (mci_kernel_is_trivial(kernel))
        return MC_OK;
    MCI_TRY(reduction(kernel));
    mci_arena_release(&kernel->run->arena, mark);
    return mci_kernel_compact(kernel);
}

/* Whether the kernel has lost at least one part in `parts` of `links`. */
static bool has_shrunk(const mci_kernel *kernel, int32_t links, int32_t parts)
{
    return !mci_kernel_is_trivial(kernel) && links - kernel->problem.net.link_count > links / parts;
}

static mc_status apply_all(mci_kernel *kernel, const mci_reduction *reductions)
{
    for (; *reductions && !mci_spend(kernel->run, 0); reductions++)
        MCI_TRY(mci_apply(kernel, *reductions));
    return MC_OK;
}

mc_status mci_tidy(mci_kernel *kernel)
{
    static const mci_reduction two_way[] = {mci_contract_free_links, mci_test_degrees, mci_drop_parallel_links, NULL};
    static const mci_reduction one_way[] = {mci_contract_forced_arcs, mci_drop_unreachable,    mci_skip_relays,
                                            mci_skip_corridors,       mci_drop_parallel_links, NULL};
    int32_t links;

    MCI_TRY(mci_kernel_compact(kernel));
    MCI_TRY(mci_apply(kernel, mci_drop_unreachable));
    do {
        links = kernel->problem.net.link_count;
        MCI_TRY(apply_all(kernel, kernel->problem.net.directed ? one_way : two_way));
    } while (has_shrunk(kernel, links, 20));
    return MC_OK;
}

mc_status mci_reduce(mci_kernel *kernel)
{
    static const mci_reduction two_way[] = {mci_test_bottlenecks, mci_drop_bypassed_links, mci_test_degrees,
                                            mci_test_short_links, mci_test_branch_points,  NULL};
    static const mci_reduction one_way[] = {mci_test_root_distances, mci_drop_bypassed_links, NULL};
    int32_t links;

    MCI_TRY(mci_tidy(kernel));
    do {
        links = kernel->problem.net.link_count;
        MCI_TRY(apply_all(kernel, kernel->problem.net.directed ? one_way : two_way));
        if (kernel->problem.net.link_count < links)
            MCI_TRY(mci_tidy(kernel));
    } while (has_shrunk(kernel, links, 12));
    return MC_OK;
}
