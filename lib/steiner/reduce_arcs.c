/* Reductions on one-way links. */
#include "algo/paths.h"
#include "steiner/reduce.h"

/* Finds for each link its opposite of the same cost, and says whether all have one. There are no parallel links. */
static bool find_opposites(const mci_net *net, mc_link *leaving_to, mc_link *opposite)
{
    for (mc_node node = 0; node < net->node_count; node++) {
        MCI_EACH_OUT (arc, net, node)
            leaving_to[arc->node] = arc->link;
        MCI_EACH_IN (arc, net, node) {
            mc_link back = leaving_to[arc->node];

            if (back == MC_NONE || net->ends[back].from != node || net->cost[back] != arc->cost)
                return false;
            opposite[arc->link] = back;
        }
    }
    return true;
}

mc_status mci_merge_opposite_arcs(mci_kernel *kernel)
{
    mci_net *net = &kernel->problem.net;
    mc_link *leaving_to = MCI_NONES(&kernel->run->arena, net->node_count);
    mc_link *opposite = MCI_ARRAY(&kernel->run->arena, mc_link, net->link_count);

    MCI_TRY(mci_arena_status(&kernel->run->arena));
    if (!net->directed || !find_opposites(net, leaving_to, opposite))
        return MC_OK;
    for (mc_link link = 0; link < net->link_count; link++)
        if (opposite[opposite[link]] != link)
            return MC_OK;
    for (mc_link link = 0; link < net->link_count; link++) {
        int32_t *origin = &kernel->origin[link];

        if (link > opposite[link])
            continue;
        MCI_TRY(mci_kernel_pair(kernel, *origin, kernel->origin[opposite[link]], origin));
        mci_kernel_delete(kernel, opposite[link]);
    }
    net->directed = false; /* half as many links fill `out` as before */
    net->in_first = net->out_first;
    net->in = net->out;
    return MC_OK;
}

mc_status mci_sort_acyclic(mci_kernel *kernel)
{
    mci_steiner *problem = &kernel->problem;
    mci_net *net = &problem->net;
    mc_node *queue = MCI_ARRAY(&kernel->run->arena, mc_node, net->node_count);
    int32_t *place = MCI_ARRAY(&kernel->run->arena, int32_t, net->node_count);

    MCI_TRY(mci_arena_status(&kernel->run->arena));
    if (!net->directed || net->slope || !mci_order_topologically(kernel->run, net, queue, place))
        return MC_OK;
    for (mc_link link = 0; link < net->link_count; link++)
        net->ends[link] = (mci_ends){place[net->ends[link].from], place[net->ends[link].to]};
    memset(problem->is_terminal, 0, (size_t)net->node_count);
    for (int32_t i = 0; i < problem->terminal_count; i++) {
        problem->terminals[i] = place[problem->terminals[i]];
        problem->is_terminal[problem->terminals[i]] = true;
    }
    kernel->changes++;
    return MC_OK;
}

/* The link by which some optimal tree enters `node` if it does at all, where buying it now loses nothing. */
static mc_link forced_entry(const mci_steiner *problem, mc_node node)
{
    const mci_net *net = &problem->net;
    mci_arc cheapest = {INFINITY, MC_NONE, MC_NONE};
    mc_node root = problem->terminals[0];

    MCI_EACH_IN (arc, net, node)
        if (arc->cost < cheapest.cost || (arc->cost == cheapest.cost && arc->node == root))
            cheapest = *arc;
    if (node == root || (cheapest.node != root && mci_in_degree(net, node) != 1))
        return MC_NONE;
    if (cheapest.cost == 0 || problem->is_terminal[node] || (cheapest.node == root && mci_out_degree(net, root) == 1))
        return cheapest.link;
    return MC_NONE;
}

mc_status mci_contract_forced_arcs(mci_kernel *kernel)
{
    const mci_steiner *problem = &kernel->problem;

    for (mc_node node = 0; node < problem->net.node_count; node++) {
        mc_link link = forced_entry(problem, node);

        if (link != MC_NONE)
            MCI_TRY(mci_kernel_contract(kernel, link));
    }
    mci_charge(kernel->run, problem->net.link_count);
    return MC_OK;
}

static mc_link relay_link(const mci_steiner *problem, mc_node node)
{
    const mci_net *net = &problem->net;

    return !problem->is_terminal[node] && mci_out_degree(net, node) == 1 ? net->out[net->out_first[node]].link
                                                                         : MC_NONE;
}

/* Makes `link` run on over `next`. */
static mc_status extend(mci_kernel *kernel, mc_link link, mc_link next)
{
    const mci_net *net = &kernel->problem.net;
    int32_t origin;

    MCI_TRY(mci_kernel_pair(kernel, kernel->origin[link], kernel->origin[next], &origin));
    mci_kernel_rewrite(kernel, link, (mci_ends){net->ends[link].from, net->ends[next].to},
                       net->cost[link] + net->cost[next], origin);
    return MC_OK;
}

/* A tree enters a relay once, so each link in can bear the cost of the way out. Chains resolve from their far end. */
mc_status mci_skip_relays(mci_kernel *kernel)
{
    const mci_steiner *problem = &kernel->problem;
    const mci_net *net = &problem->net;
    mc_node *queue = MCI_ARRAY(&kernel->run->arena, mc_node, net->node_count);
    int32_t count = 0;

    MCI_TRY(mci_arena_status(&kernel->run->arena));
    for (mc_node node = 0; node < net->node_count; node++) {
        mc_link link = relay_link(problem, node);

        if (link != MC_NONE && relay_link(problem, net->ends[link].to) == MC_NONE)
            queue[count++] = node;
    }
    for (int32_t i = 0; i < count; i++) {
        mc_link onward = relay_link(problem, queue[i]);

        MCI_EACH_IN (arc, net, queue[i]) {
            MCI_TRY(extend(kernel, arc->link, onward));
            if (relay_link(problem, arc->node) != MC_NONE)
                queue[count++] = arc->node;
        }
        mci_kernel_delete(kernel, onward);
    }
    mci_charge(kernel->run, net->node_count);
    return MC_OK;
}

static bool is_corridor(const mci_net *net, mc_node node)
{
    const mci_arc *out = &net->out[net->out_first[node]];

    if (mci_out_degree(net, node) != 2 || mci_in_degree(net, node) > 2 || out[0].node == out[1].node)
        return false;
    MCI_EACH_IN (arc, net, node)
        if (arc->node != out[0].node && arc->node != out[1].node)
            return false;
    return true;
}

mc_status mci_skip_corridors(mci_kernel *kernel)
{
    const mci_net *net = &kernel->problem.net;
    bool *changed = MCI_ZEROS(&kernel->run->arena, bool, net->node_count);

    MCI_TRY(mci_arena_status(&kernel->run->arena));
    for (mc_node node = 0; node < net->node_count; node++) {
        const mci_arc *out = &net->out[net->out_first[node]];

        if (kernel->problem.is_terminal[node] || changed[node] || !is_corridor(net, node))
            continue;
        MCI_EACH_IN (arc, net, node)
            MCI_TRY(extend(kernel, arc->link, out[arc->node == out[0].node].link));
        for (int32_t i = 0; i < 2; i++) {
            mci_kernel_delete(kernel, out[i].link);
            changed[out[i].node] = true;
        }
    }
    mci_charge(kernel->run, net->node_count);
    return MC_OK;
}

mc_status mci_test_root_distances(mci_kernel *kernel)
{
    const mci_net *net = &kernel->problem.net;
    mci_frontier frontier;

    MCI_TRY(mci_frontier_init(&kernel->run->arena, &frontier, net->node_count));
    mci_start_from(&frontier, kernel->problem.terminals, 1, NULL);
    if (!mci_try_spread(kernel->run, net, &frontier, INFINITY, NULL))
        return MC_OK;
    for (mc_link link = 0; link < net->link_count; link++) {
        const mci_label *head = &frontier.label[net->ends[link].to];

        if (head->via != link && head->distance <= net->cost[link])
            mci_kernel_delete(kernel, link);
    }
    return MC_OK;
}
