/* Making a live tree, and its lists of receivers and links. */
#include "solvers/live/live.h"

#include <mcopt/delay.h>

#include "core/graph.h"
#include "core/instance.h"
#include "core/memory.h"

#define COARSENESS 0.05

void mci_live_enrol(mc_live *live, mc_node node, double max_delay)
{
    mci_station *station = &live->stations[node];

    station->max_delay = max_delay;
    if (station->slot == MC_NONE) {
        station->slot = live->receiver_count++;
        live->receivers[station->slot] = node;
    }
}

void mci_live_dismiss(mc_live *live, mc_node node)
{
    mc_node last = live->receivers[--live->receiver_count];

    live->receivers[live->stations[node].slot] = last;
    live->stations[last].slot = live->stations[node].slot;
    live->stations[node].slot = MC_NONE;
}

void mci_live_refresh_link(mc_live *live, mc_link link)
{
    mci_net *arcs = &live->problem.arcs.net;
    double cost = live->down[link] ? INFINITY : live->cost[link];
    bool is_usable = false;

    for (mc_link arc = 2 * link; arc < 2 * link + 2; arc++) {
        if (live->barred[arc])
            continue;
        is_usable = true;
        mci_net_set_cost(arcs, arc, cost);
        if (mci_live_arc(live, arcs->ends[arc].to) == arc)
            live->router.draft->joint[arcs->ends[arc].to].cost = live->cost[link];
    }
    mci_net_set_cost(&live->problem.links.net, link, is_usable ? cost : INFINITY);
}

/* A net that shares nothing with the graph, with every link up. */
static mc_status copy_network(mc_live *live, mci_net *net)
{
    const mci_net shared = *net;
    mci_arena *arena = &live->run.arena;

    MCI_TRY(mci_net_copy(arena, &shared, net));
    net->ends = MCI_COPY(arena, mci_ends, shared.ends, shared.link_count);
    net->one_way = shared.one_way ? MCI_COPY(arena, bool, shared.one_way, shared.link_count) : NULL;
    net->out_first = MCI_COPY(arena, int32_t, shared.out_first, shared.node_count + 1);
    net->in_first = MCI_COPY(arena, int32_t, shared.in_first, shared.node_count + 1);
    live->cost = MCI_COPY(arena, double, mci_graph_link_values(live->graph, MC_LINK_COST), shared.link_count);
    live->down = MCI_ARRAY(arena, bool, shared.link_count);
    MCI_TRY(mci_arena_status(arena));
    for (mc_link link = 0; link < net->link_count; link++) {
        live->down[link] = shared.cost[link] == INFINITY;
        net->cost[link] = live->cost[link];
    }
    mci_net_refresh_costs(net);
    return MC_OK;
}

static mc_status set_up_router(mc_live *live, mci_demand *demand)
{
    mci_arena *arena = &live->run.arena;
    mci_delay *problem = &live->problem;
    int32_t nodes = demand->problem.net.node_count;

    MCI_TRY(copy_network(live, &demand->problem.net));
    MCI_TRY(mci_delay_init(demand, problem));
    MCI_TRY(mci_router_init(problem, &live->router));
    live->router.coarseness = COARSENESS;
    live->router.price = mci_live_price;
    if (problem->fanout)
        problem->fanout = MCI_COPY(arena, double, problem->fanout, nodes);
    live->soonest = problem->earliest;
    live->surveyed = MCI_ARRAY(arena, double, nodes);
    live->barred = MCI_ARRAY(arena, bool, problem->arcs.net.link_count);
    live->stations = MCI_ARRAY(arena, mci_station, nodes);
    live->receivers = MCI_ARRAY(arena, mc_node, nodes);
    live->held = MCI_ZEROS(arena, bool, nodes);
    live->ledger = MCI_ARRAY(arena, mci_entry, nodes);
    MCI_TRY(mci_arena_status(arena));
    for (mc_node node = 0; node < nodes; node++)
        live->stations[node] = (mci_station){INFINITY, MC_NONE, MC_NONE, MC_NONE};
    for (mc_link arc = 0; arc < problem->arcs.net.link_count; arc++)
        live->barred[arc] = problem->arcs.net.cost[arc] == INFINITY;
    for (mc_link link = 0; link < problem->links.net.link_count; link++)
        if (live->down[link])
            mci_live_refresh_link(live, link);
    return MC_OK;
}

/* All start out waiting. */
static void enrol_group(mc_live *live, const mci_demand *demand)
{
    const mci_group *group = &demand->instance->groups[demand->group];
    mci_delay *problem = &live->problem;

    for (int32_t i = 0; i < group->receiver_count; i++) {
        mc_node node = group->receivers[i];
        double max_delay = mc_instance_get_receiver(demand->instance, demand->group, i, MC_GROUP_MAX_DELAY);

        problem->deadline[node] = INFINITY;
        problem->arcs.is_terminal[node] = node == group->source;
        if (node != group->source)
            mci_live_enrol(live, node, fmin(live->stations[node].max_delay, max_delay));
    }
    problem->arcs.terminal_count = 1;
    live->group = demand->group;
    live->held[group->source] = true;
    live->usual_max_delay = mc_instance_get_group(demand->instance, demand->group, MC_GROUP_MAX_DELAY);
    (void)mci_graph_require(live->graph, MC_LINK_DELAY, &live->lack_of_delays);
}

static mc_status start(mc_live *live, const mc_instance *instance, const mc_solution *installed)
{
    mc_error *error = live->run.error;
    mc_solution *first = NULL;
    mci_demand demand;
    mc_status status;

    MCI_TRY(mci_demand_init(&live->run, instance, &demand));
    if (mc_instance_get_group(instance, demand.group, MC_GROUP_MAX_DELAY_VARIATION) < INFINITY)
        return mci_fail(error, MC_UNSUPPORTED, "a live tree cannot honour max_delay_variation");
    live->may_wait = demand.may_skip;
    demand.may_skip = true; /* only the first solve refuses a receiver, and a resumed tree has none */
    MCI_TRY(set_up_router(live, &demand));
    enrol_group(live, &demand);
    live->lasting = mci_arena_mark(&live->run.arena);
    if (!installed)
        MCI_TRY(mc_delay_solve(instance, live->run.options, &live->run.arena.allocator, &first, error));
    mci_live_begin(live, NULL, error);
    status = mci_live_end(live, mci_live_take_over(live, installed ? installed : first, installed != NULL));
    mc_solution_free(first);
    return status;
}

static mc_status make(const mc_instance *instance, const mc_options *options, const mc_solution *installed,
                      const mc_allocator *allocator, mc_live **live, mc_error *error)
{
    mc_status status;
    mci_run run;

    if (live)
        *live = NULL;
    if (!instance || !live)
        return mci_fail(error, MC_INVALID_ARGUMENT, "the %s is NULL",
                        instance ? "place for the live tree" : "instance");
    MCI_TRY(mci_run_open(&run, options, allocator, error));
    *live = mci_allocate(&run.arena.allocator, 1, sizeof **live);
    if (!*live)
        return mci_note_memory(error, MC_OUT_OF_MEMORY);
    **live = (mc_live){.run = run, .graph = instance->graph, .first_toll = INFINITY};
    mci_graph_hold(instance->graph);
    status = start(*live, instance, installed);
    if (status != MC_OK) {
        mc_live_free(*live);
        *live = NULL;
    }
    return mci_note_memory(error, status);
}

mc_status mc_live_new(const mc_instance *instance, const mc_options *options, const mc_allocator *allocator,
                      mc_live **live, mc_error *error)
{
    return make(instance, options, NULL, allocator, live, error);
}

mc_status mc_live_resume(const mc_instance *instance, const mc_solution *solution, const mc_allocator *allocator,
                         mc_live **live, mc_error *error)
{
    if (live)
        *live = NULL;
    if (!solution)
        return mci_fail(error, MC_INVALID_ARGUMENT, "the solution is NULL");
    return make(instance, NULL, solution, allocator, live, error);
}

void mc_live_free(mc_live *live)
{
    if (live) {
        mc_allocator allocator = live->run.arena.allocator;

        mc_graph_free(live->graph);
        mci_run_close(&live->run);
        mci_release(&allocator, live, 1, sizeof *live);
    }
}
