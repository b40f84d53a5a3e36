#include "steiner/kernel.h"

#include "algo/sets.h"

static mc_status take_room(mci_kernel *kernel, int32_t nodes, int32_t links, bool directed)
{
    mci_arena *arena = &kernel->run->arena;

    kernel->origin = MCI_ARRAY(arena, int32_t, links);
    kernel->merged = MCI_NONES(arena, nodes);
    MCI_TRY(mci_net_init(arena, &kernel->problem.net, nodes, links, directed));
    return mci_steiner_init_terminals(arena, &kernel->problem, nodes);
}

static mc_status copy_problem(mci_kernel *kernel, const mci_steiner *from, const int32_t *origin)
{
    const mci_net *net = &from->net;
    mci_net *copy = &kernel->problem.net;

    MCI_TRY(take_room(kernel, net->node_count, net->link_count * (net->one_way ? 2 : 1), net->directed));
    for (mc_link link = 0; link < net->link_count; link++) {
        mci_ends ends = net->ends[link];

        kernel->origin[mci_net_add(copy, ends.from, ends.to, net->cost[link])] = origin ? origin[link] : link;
        if (net->directed && !mci_is_one_way(net, link))
            kernel->origin[mci_net_add(copy, ends.to, ends.from, net->cost[link])] = link;
    }
    for (int32_t i = 0; i < from->terminal_count; i++)
        mci_add_terminal(&kernel->problem, from->terminals[i]);
    return MC_OK;
}

mc_status mci_kernel_init(mci_run *run, mci_kernel *kernel, const mci_steiner *original)
{
    *kernel = (mci_kernel){.run = run, .original = original, .unit = mci_cost_unit(&original->net)};
    kernel->history = MCI_ARRAY(&run->arena, mci_history, 1);
    MCI_TRY(mci_arena_status(&run->arena));
    kernel->history->pairs = MCI_GROWABLE(&run->arena, struct mci_pair, 64);
    kernel->history->fixed = MCI_GROWABLE(&run->arena, int32_t, 64);
    MCI_TRY(copy_problem(kernel, original, NULL));
    kernel->changes = 1;
    return mci_kernel_compact(kernel);
}

mc_status mci_kernel_fork(const mci_kernel *kernel, mci_kernel *copy)
{
    *copy = *kernel;
    MCI_TRY(copy_problem(copy, &kernel->problem, kernel->origin));
    mci_net_index(&copy->problem.net);
    mci_charge(kernel->run, 2 * (int64_t)copy->problem.net.link_count);
    return MC_OK;
}

void mci_kernel_delete_node(mci_kernel *kernel, mc_node node)
{
    const mci_net *net = &kernel->problem.net;

    MCI_EACH_OUT (arc, net, node)
        mci_kernel_delete(kernel, arc->link);
    if (net->directed)
        MCI_EACH_IN (arc, net, node)
            mci_kernel_delete(kernel, arc->link);
}

mc_status mci_kernel_contract(mci_kernel *kernel, mc_link link)
{
    const mci_net *net = &kernel->problem.net;
    mc_node from = mci_set_of(kernel->merged, net->ends[link].from),
            to = mci_set_of(kernel->merged, net->ends[link].to);

    if (from != to) {
        kernel->merged[from < to ? to : from] = from < to ? from : to; /* the lower name keeps a topological order */
        MCI_TRY(MCI_RESERVE(&kernel->run->arena, kernel->history->fixed, kernel->fixed_count + 1));
        kernel->history->fixed[kernel->fixed_count++] = kernel->origin[link];
        kernel->fixed_cost += net->cost[link];
    }
    mci_kernel_delete(kernel, link);
    return MC_OK;
}

mc_status mci_kernel_pair(mci_kernel *kernel, int32_t one, int32_t other, int32_t *origin)
{
    MCI_TRY(MCI_RESERVE(&kernel->run->arena, kernel->history->pairs, kernel->pair_count + 1));
    kernel->history->pairs[kernel->pair_count] = (struct mci_pair){one, other};
    *origin = ~kernel->pair_count++;
    return MC_OK;
}

/* Moves the terminal marks to the sets' names, and says whether more than one set has any. */
static bool merge_terminals(mci_kernel *kernel)
{
    mci_steiner *problem = &kernel->problem;
    mc_node root = mci_set_of(kernel->merged, problem->terminals[0]);
    bool several = false;

    for (mc_node node = 0; node < problem->net.node_count; node++) {
        if (problem->is_terminal[node]) {
            mc_node name = mci_set_of(kernel->merged, node);

            problem->is_terminal[node] = false;
            problem->is_terminal[name] = true;
            several |= name != root;
        }
    }
    problem->terminals[0] = root;
    return several;
}

/* Keeps the live links, and marks their ends with 0 in `number`. */
static void keep_live_links(mci_kernel *kernel, mc_node *number)
{
    mci_net *net = &kernel->problem.net;
    int32_t count = net->link_count;

    net->link_count = 0;
    for (mc_link link = 0; link < count; link++) {
        mc_node from, to;

        if (net->cost[link] == INFINITY)
            continue;
        from = mci_set_of(kernel->merged, net->ends[link].from);
        to = mci_set_of(kernel->merged, net->ends[link].to);
        if (from != to) {
            kernel->origin[mci_net_add(net, from, to, net->cost[link])] = kernel->origin[link];
            number[from] = number[to] = 0;
        }
    }
}

static void renumber_nodes(mci_steiner *problem, mc_node *number)
{
    mci_net *net = &problem->net;
    mc_node root = problem->terminals[0];
    int32_t count = 0;

    problem->terminal_count = 1;
    for (mc_node node = 0; node < net->node_count; node++) {
        if (number[node] == MC_NONE && !problem->is_terminal[node])
            continue;
        number[node] = count++;
        problem->is_terminal[number[node]] = problem->is_terminal[node];
        if (problem->is_terminal[node])
            problem->terminals[node == root ? 0 : problem->terminal_count++] = number[node];
    }
    net->node_count = count;
    for (mc_link link = 0; link < net->link_count; link++)
        net->ends[link] = (mci_ends){number[net->ends[link].from], number[net->ends[link].to]};
}

mc_status mci_kernel_compact(mci_kernel *kernel)
{
    mci_arena *arena = &kernel->run->arena;
    mci_mark mark = mci_arena_mark(arena);
    mci_net *net = &kernel->problem.net;
    mc_node *number;

    if (!kernel->changes)
        return MC_OK;
    number = MCI_NONES(arena, net->node_count);
    MCI_TRY(mci_arena_status(arena));
    MCI_TRY(mci_go_on(kernel->run, net->link_count + net->node_count));
    if (!merge_terminals(kernel))
        net->link_count = 0;
    keep_live_links(kernel, number);
    renumber_nodes(&kernel->problem, number);
    mci_sets_reset(kernel->merged, net->node_count);
    MCI_TRY(mci_go_on(kernel->run, 2 * (int64_t)net->link_count));
    mci_net_index(net);
    kernel->changes = 0;
    mci_arena_release(arena, mark);
    return MC_OK;
}

/* One flag for each origin: index it with the origin itself, which may be negative. */
static mc_status origin_flags(const mci_kernel *kernel, bool **flags)
{
    bool *all = MCI_ZEROS(&kernel->run->arena, bool, kernel->pair_count + kernel->original->net.link_count);

    MCI_TRY(mci_arena_status(&kernel->run->arena));
    *flags = all + kernel->pair_count;
    return MC_OK;
}

mc_status mci_kernel_lift(const mci_kernel *kernel, const mci_tree *tree, mci_tree *best)
{
    mci_mark mark = mci_arena_mark(&kernel->run->arena);
    const mci_history *history = kernel->history;
    mci_workshop shop;
    bool *used;

    if (!(tree->cost + kernel->fixed_cost < best->cost))
        return MC_OK;
    MCI_TRY(origin_flags(kernel, &used));
    for (int32_t i = 0; i < tree->count; i++)
        used[kernel->origin[tree->links[i]]] = true;
    for (int32_t i = 0; i < kernel->fixed_count; i++)
        used[history->fixed[i]] = true;
    for (int32_t i = kernel->pair_count - 1; i >= 0; i--)
        if (used[~i])
            used[history->pairs[i].one] = used[history->pairs[i].other] = true;
    MCI_TRY(mci_workshop_init(kernel->run, &shop, kernel->original));
    MCI_TRY(mci_span_links(&shop, used));
    mci_keep_if_better(&shop, best);
    mci_arena_release(&kernel->run->arena, mark);
    return MC_OK;
}

/* Links that the tree uses all of are nearly free to the construction. */
mc_status mci_kernel_project(const mci_kernel *kernel, const mci_tree *tree, mci_workshop *shop)
{
    mci_mark mark = mci_arena_mark(&kernel->run->arena);
    const mci_net *original = &kernel->original->net;
    const struct mci_pair *pairs = kernel->history->pairs;
    bool two_way_twins = original->directed && !kernel->problem.net.directed, *used;
    mci_net guide;

    MCI_TRY(origin_flags(kernel, &used));
    MCI_TRY(mci_net_copy(&kernel->run->arena, &kernel->problem.net, &guide));
    mci_tree_mark(tree, used, true);
    for (int32_t i = 0; i < kernel->pair_count; i++) {
        bool twins = two_way_twins && pairs[i].one >= 0;

        used[~i] = twins ? used[pairs[i].one] || used[pairs[i].other] : used[pairs[i].one] && used[pairs[i].other];
    }
    for (mc_link link = 0; link < guide.link_count; link++)
        if (used[kernel->origin[link]])
            guide.cost[link] *= 0x1p-20;
    mci_net_refresh_costs(&guide);
    MCI_TRY(mci_grow_nearest(shop, &guide, kernel->problem.terminals[0], NULL));
    mci_arena_release(&kernel->run->arena, mark);
    return MC_OK;
}
