#include "solvers/delay/problem.h"

#include <stdio.h>

#include "algo/paths.h"
#include "core/instance.h"
#include "core/number.h"
#include "core/text.h"

static mc_status drop_full_links(const mci_demand *demand, mci_delay *problem)
{
    const double *capacity = mci_graph_link_values(demand->graph, MC_LINK_CAPACITY);
    double rate = mc_instance_get_group(demand->instance, demand->group, MC_GROUP_RATE);
    mci_net *net = &problem->links.net;

    problem->links = demand->problem;
    if (!capacity)
        return MC_OK;
    MCI_TRY(mci_net_copy(&problem->run->arena, &demand->problem.net, net));
    for (mc_link link = 0; link < net->link_count; link++)
        if (!mci_link_has_room(demand->instance, link, rate))
            net->cost[link] = INFINITY;
    mci_net_refresh_costs(net);
    return MC_OK;
}

mc_status mci_delay_pose(mci_delay *problem, const double *delay)
{
    mci_arena *arena = &problem->run->arena;
    int32_t nodes = problem->links.net.node_count;

    MCI_TRY(mci_bidirect(problem->run, &problem->links, &problem->arcs));
    problem->unit = mci_cost_unit(&problem->links.net);
    problem->horizon = -1;
    problem->delay = MCI_ARRAY(arena, double, problem->arcs.net.link_count);
    problem->deadline = MCI_REALS(arena, nodes, INFINITY);
    problem->earliest = MCI_ARRAY(arena, double, nodes);
    problem->latest = MCI_ARRAY(arena, double, nodes);
    problem->fastest = MCI_ARRAY(arena, mc_link, nodes);
    MCI_TRY(mci_arena_status(arena));
    for (mc_link arc = 0; arc < problem->arcs.net.link_count; arc++)
        problem->delay[arc] = delay ? delay[arc / 2] : 0;
    return MC_OK;
}

void mci_delay_set_deadline(mci_delay *problem, mc_node node, double deadline)
{
    problem->deadline[node] = fmin(problem->deadline[node], deadline);
    if (problem->deadline[node] < INFINITY)
        problem->horizon = fmax(problem->horizon, problem->deadline[node]);
}

static void read_limits(const mci_demand *demand, mci_delay *problem)
{
    const mci_group *group = &demand->instance->groups[demand->group];

    const double *fanout = mci_graph_node_values(demand->graph, MC_NODE_MAX_FANOUT);
    mci_net *net = &problem->arcs.net;

    for (mc_link arc = 0; fanout && arc < net->link_count; arc++)
        if (fanout[net->ends[arc].from] < 1)
            mci_net_set_cost(net, arc, INFINITY);
    for (int32_t i = 0; i < group->receiver_count; i++) {
        double deadline = mc_instance_get_receiver(demand->instance, demand->group, i, MC_GROUP_MAX_DELAY);

        mci_delay_set_deadline(problem, group->receivers[i], deadline * (1 + MCI_DELAY_TOLERANCE));
    }
    problem->variation = group->values[MC_GROUP_MAX_DELAY_VARIATION];
    for (mc_node node = 0; fanout && node < net->node_count; node++)
        if (fanout[node] >= 1 && fanout[node] < mci_out_degree(net, node))
            problem->fanout = fanout;
}

static mc_status time_the_arcs(const mci_delay *problem, mci_net *timed)
{
    MCI_TRY(mci_net_copy(&problem->run->arena, &problem->arcs.net, timed));
    for (mc_link arc = 0; arc < timed->link_count; arc++)
        if (timed->cost[arc] < INFINITY)
            timed->cost[arc] = problem->delay[arc];
    mci_net_refresh_costs(timed);
    return MC_OK;
}

/*
 * Searches backwards from minus each deadline. A tree enters a terminal once, so its own deadline binds all behind it.
 * It errs on the late side, so that rounding prunes nothing that a forward sum would allow.
 */
static void find_latest(mci_delay *problem, const mci_net *timed, mci_frontier *frontier)
{
    const mci_steiner *arcs = &problem->arcs;
    const double no_deadline = -0x1p1000;

    mci_frontier_clear(frontier);
    for (int32_t i = 1; i < arcs->terminal_count; i++)
        mci_frontier_offer(frontier, arcs->terminals[i],
                           fmax(no_deadline, -problem->deadline[arcs->terminals[i]] * (1 + 1e-8)), MC_NONE);
    while (frontier->count > 0) {
        double distance = frontier->keys[0];
        mc_node node = mci_frontier_pop(frontier);

        MCI_EACH_IN (arc, timed, node)
            if (!arcs->is_terminal[arc->node] && -distance >= problem->earliest[node])
                mci_frontier_offer(frontier, arc->node, distance + arc->cost, arc->link);
        mci_charge(problem->run, 8 + mci_in_degree(timed, node));
    }
    for (mc_node node = 0; node < timed->node_count; node++)
        problem->latest[node] = mci_distance(frontier, node) <= no_deadline ? INFINITY : -mci_distance(frontier, node);
    for (int32_t i = 0; i < arcs->terminal_count; i++)
        problem->latest[arcs->terminals[i]] = i ? problem->deadline[arcs->terminals[i]] : 0;
}

mc_status mci_delay_measure(mci_delay *problem, bool *possible)
{
    const mci_steiner *arcs = &problem->arcs;
    mci_mark mark = mci_arena_mark(&problem->run->arena);
    mci_frontier frontier;
    mci_net timed;

    MCI_TRY(time_the_arcs(problem, &timed));
    MCI_TRY(mci_frontier_init(&problem->run->arena, &frontier, timed.node_count));
    mci_start_from(&frontier, arcs->terminals, 1, NULL);
    mci_spread(problem->run, &timed, &frontier, INFINITY, NULL);
    *possible = true;
    for (mc_node node = 0; node < timed.node_count; node++) {
        problem->earliest[node] = mci_distance(&frontier, node);
        problem->fastest[node] = frontier.label[node].via;
        *possible &= !arcs->is_terminal[node] ||
                     (problem->earliest[node] <= problem->deadline[node] && problem->earliest[node] < INFINITY);
    }
    find_latest(problem, &timed, &frontier);
    mci_arena_release(&problem->run->arena, mark);
    return MC_OK;
}

/* The links that lack room and would lead on from where the stream can get to. */
static void list_full_links(const mci_demand *demand, const mci_delay *problem, mci_listing *listing,
                            const bool *leads_there)
{
    const mci_net *all = &demand->problem.net;

    for (mc_node node = 0; node < all->node_count; node++)
        MCI_EACH_OUT (arc, all, node)
            if (arc->cost < INFINITY && problem->links.net.cost[arc->link] == INFINITY &&
                problem->earliest[node] < INFINITY && problem->earliest[arc->node] == INFINITY &&
                leads_there[arc->node])
                mci_listing_add(listing, mci_link_name(demand->graph, arc->link).text);
}

static mc_status refuse_cut_off(const mci_demand *demand, const mci_delay *problem, mc_node receiver)
{
    const mci_net reversed = mci_net_reversed(&demand->problem.net);
    mci_arena *arena = &problem->run->arena;
    mc_node *queue = MCI_ARRAY(arena, mc_node, reversed.node_count);
    bool *leads_there = MCI_ZEROS(arena, bool, reversed.node_count);
    const char *name = mci_node_name(demand->graph, receiver);
    mci_listing full = {0};

    MCI_TRY(mci_arena_status(arena));
    queue[0] = receiver;
    mci_reach(problem->run, &reversed, INFINITY, queue, 1, leads_there);
    if (!leads_there[demand->problem.terminals[0]])
        return mci_fail(problem->run->error, MC_INFEASIBLE, "receiver %s cannot be reached from source %s", name,
                        mci_node_name(demand->graph, demand->problem.terminals[0]));
    for (mc_node node = 0; node < reversed.node_count; node++) /* only the links on the way from what is reached */
        leads_there[node] = problem->earliest[node] < INFINITY;
    mci_reach(problem->run, &reversed, INFINITY, queue, 1, leads_there);
    list_full_links(demand, problem, &full, leads_there);
    if (!*mci_listing_finish(&full))
        return mci_fail(problem->run->error, MC_INFEASIBLE, "receiver %s is cut off by nodes whose max_fanout is 0",
                        name);
    return mci_fail(problem->run->error, MC_INFEASIBLE,
                    "receiver %s is cut off by links without room for the rate %s: %s", name,
                    mci_real_text(mc_instance_get_group(demand->instance, demand->group, MC_GROUP_RATE)).text,
                    mci_listing_finish(&full));
}

static mc_status refuse(const mci_demand *demand, const mci_delay *problem, mc_node receiver)
{
    const mci_group *group = &demand->instance->groups[demand->group];
    double deadline = INFINITY;

    if (problem->earliest[receiver] == INFINITY)
        return refuse_cut_off(demand, problem, receiver);
    for (int32_t i = 0; i < group->receiver_count; i++)
        if (group->receivers[i] == receiver)
            deadline = fmin(deadline, mc_instance_get_receiver(demand->instance, demand->group, i, MC_GROUP_MAX_DELAY));
    return mci_fail(problem->run->error, MC_INFEASIBLE,
                    "receiver %s cannot be reached within %s: the fastest path takes %s",
                    mci_node_name(demand->graph, receiver), mci_real_text(deadline).text,
                    mci_real_text(problem->earliest[receiver]).text);
}

/* A skipped receiver may still pass the stream on, with no deadline of its own. */
static mc_status handle_late(mci_demand *demand, mci_delay *problem)
{
    bool *servable = MCI_ARRAY(&problem->run->arena, bool, problem->arcs.net.node_count), possible;

    MCI_TRY(mci_arena_status(&problem->run->arena));
    for (mc_node node = 0; node < problem->arcs.net.node_count; node++)
        servable[node] = problem->earliest[node] <= problem->deadline[node] && problem->earliest[node] < INFINITY;
    MCI_TRY(mci_skip_receivers(demand, servable));
    if (!demand->may_skip)
        return refuse(demand, problem, demand->skipped[0]);
    for (int32_t i = 0; i < demand->skipped_count; i++)
        problem->deadline[demand->skipped[i]] = INFINITY;
    problem->links.terminal_count = problem->arcs.terminal_count = demand->problem.terminal_count;
    return mci_delay_measure(problem, &possible);
}

mc_status mci_delay_init(mci_demand *demand, mci_delay *problem)
{
    const mc_graph *graph = demand->graph;
    bool has_delays = mci_graph_require(graph, MC_LINK_DELAY, NULL) == MC_OK, possible;

    *problem = (mci_delay){.run = demand->run};
    MCI_TRY(mci_graph_require_room(graph, demand->run->error));
    MCI_TRY(drop_full_links(demand, problem));
    MCI_TRY(mci_delay_pose(problem, has_delays ? mci_graph_link_values(graph, MC_LINK_DELAY) : NULL));
    read_limits(demand, problem);
    if (!has_delays && (problem->horizon >= 0 || problem->variation < INFINITY))
        return mci_graph_require(graph, MC_LINK_DELAY, demand->run->error);
    MCI_TRY(mci_delay_measure(problem, &possible));
    return possible ? MC_OK : handle_late(demand, problem);
}

/* A removed arc becomes a loop, which keeps its number and is not indexed. */
void mci_delay_prune(mci_delay *problem)
{
    mci_net *net = &problem->arcs.net;

    for (mc_link arc = 0; arc < net->link_count; arc++) {
        mci_ends *ends = &net->ends[arc];
        double arrival = problem->earliest[ends->from] + problem->delay[arc];

        if (net->cost[arc] == INFINITY || arrival == INFINITY || arrival > problem->latest[ends->to] ||
            ends->to == problem->arcs.terminals[0]) {
            net->cost[arc] = INFINITY;
            ends->from = ends->to;
        }
    }
    mci_net_index(net);
    mci_charge(problem->run, 2 * (int64_t)net->link_count);
}

mc_status mci_delay_orient(const mci_delay *problem, mci_tree *tree)
{
    const mci_net *net = &problem->links.net;
    bool *fed = MCI_ZEROS(&problem->run->arena, bool, net->node_count);

    MCI_TRY(mci_arena_status(&problem->run->arena));
    fed[tree->root] = true;
    for (int32_t i = 0; i < tree->count; i++) {
        mci_ends ends = net->ends[tree->links[i]];

        tree->links[i] = 2 * tree->links[i] + !fed[ends.from];
        fed[ends.from] = fed[ends.to] = true;
    }
    return MC_OK;
}
