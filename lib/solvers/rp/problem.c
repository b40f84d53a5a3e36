/* From an instance to the matrices, and the reasons why there can be no assignment. */
#include "algo/paths.h"
#include "core/number.h"
#include "solvers/rp/rp.h"

static mc_status read_stream(mci_rp *rp, const int32_t *flows, size_t flow_count, mc_node source, mci_stream *stream)
{
    stream->flow_count = flow_count ? (int32_t)flow_count : 1;
    stream->flows = MCI_ARRAY(&rp->run->arena, mci_flow, stream->flow_count);
    MCI_TRY(mci_arena_status(&rp->run->arena));
    stream->flows[0] = (mci_flow){source, stream->rate};
    for (size_t i = 0; i < flow_count; i++)
        stream->flows[i] = rp->instance->flows[flows[i]];
    return MC_OK;
}

static mc_status read_channel(mci_rp *rp, const mci_channel *channel, mci_stream *stream)
{
    *stream = (mci_stream){.receivers = MCI_ARRAY(&rp->run->arena, mc_node, channel->users.count)};
    MCI_TRY(read_stream(rp, channel->flows.items, channel->flows.count, MC_NONE, stream));
    for (int32_t i = 0; i < stream->flow_count; i++)
        stream->rate += stream->flows[i].rate;
    for (size_t i = 0; i < channel->users.count; i++) {
        stream->receivers[stream->receiver_count++] = rp->instance->users[channel->users.items[i]].node;
        if (stream->receivers[i] == MC_NONE)
            return mci_fail(rp->run->error, MC_INVALID_ARGUMENT, "user %d has no node", channel->users.items[i]);
    }
    return MC_OK;
}

static mc_status read_streams(mci_rp *rp, const mc_solution *solution)
{
    for (int32_t i = 0; i < rp->groups; i++) {
        mci_stream *stream = &rp->streams[i];

        if (solution->channels) {
            MCI_TRY(read_channel(rp, &solution->channels[i], stream));
        } else {
            const mci_group *group = &rp->instance->groups[i];

            *stream = (mci_stream){group->values[MC_GROUP_RATE], NULL, group->receivers, 0, group->receiver_count};
            MCI_TRY(read_stream(rp, group->flows.items, group->flows.count, group->source, stream));
        }
        for (int32_t j = 0; !rp->instance->host_costs.present && j < stream->flow_count; j++)
            if (stream->flows[j].source == MC_NONE)
                return mci_fail(rp->run->error, MC_INVALID_ARGUMENT,
                                "group %d, or one of its flows, has no source, and there are no host_costs", i);
    }
    return MC_OK;
}

/* A node's way to the host, packed for the walks. The host and nodes that are cut off are their own parents. */
typedef struct rung {
    mc_node parent;
    int32_t paid_by;
    double cost;
} rung;

static void pack_rungs(const mci_net *net, const mci_frontier *tree, rung *rungs)
{
    for (mc_node node = 0; node < net->node_count; node++) {
        double distance = mci_distance(tree, node);
        mc_link via = distance < INFINITY ? tree->label[node].via : MC_NONE;

        rungs[node] = via == MC_NONE ? (rung){node, MC_NONE, distance}
                                     : (rung){mci_other_end(net, via, node), MC_NONE, net->cost[via]};
    }
}

/* Each receiver pays for its path up to where it meets one that is paid for. */
static double merged_cost(rung *rungs, const mci_stream *stream, int32_t group)
{
    double cost = 0;

    for (int32_t i = 0; i < stream->receiver_count; i++) {
        for (rung *at = &rungs[stream->receivers[i]]; at->paid_by != group; at = &rungs[at->parent]) {
            at->paid_by = group;
            cost += at->cost;
        }
    }
    return cost;
}

static mc_status cost_from_network(mci_rp *rp)
{
    mci_mark mark = mci_arena_mark(&rp->run->arena);
    int32_t nodes = mc_graph_node_count(rp->instance->graph);
    rung *rungs = MCI_ARRAY(&rp->run->arena, rung, nodes);
    mci_frontier from_host, to_host;
    const mci_net *net;
    mci_net reversed;

    MCI_TRY(mci_graph_require(rp->instance->graph, MC_LINK_COST, rp->run->error));
    MCI_TRY(mci_graph_net(rp->instance->graph, &net));
    MCI_TRY(mci_frontier_init(&rp->run->arena, &from_host, nodes));
    MCI_TRY(mci_frontier_init(&rp->run->arena, &to_host, net->directed ? nodes : 0));
    reversed = mci_net_reversed(net);
    for (int32_t host = 0; host < mci_real_hosts(rp); host++) {
        mc_node node = mci_host_at(rp->instance, host).node;

        MCI_TRY(mci_canonical_tree(rp->run, net, node, &from_host));
        if (net->directed) {
            mci_start_from(&to_host, &node, 1, NULL);
            mci_spread(rp->run, &reversed, &to_host, INFINITY, NULL);
        }
        pack_rungs(net, &from_host, rungs);
        for (int32_t group = 0; group < rp->groups; group++) {
            const mci_stream *stream = &rp->streams[group];
            double cost = stream->rate * merged_cost(rungs, stream, group);

            for (int32_t i = 0; i < stream->flow_count; i++)
                cost += stream->flows[i].rate *
                        mci_distance(net->directed ? &to_host : &from_host, stream->flows[i].source);
            rp->cost[(ptrdiff_t)group * rp->hosts + host] = cost;
        }
    }
    mci_arena_release(&rp->run->arena, mark);
    return MC_OK;
}

static mc_status read_hosts(mci_rp *rp)
{
    bool *is_host = MCI_ZEROS(&rp->run->arena, bool, mc_graph_node_count(rp->instance->graph));

    MCI_TRY(mci_arena_status(&rp->run->arena));
    for (int32_t i = 0; i < rp->hosts; i++) {
        mci_host host = i < mci_real_hosts(rp) ? mci_host_at(rp->instance, i) : (mci_host){MC_NONE, INFINITY, INFINITY};

        if (host.node != MC_NONE && is_host[host.node])
            return mci_fail(rp->run->error, MC_INVALID_ARGUMENT, "%s is listed twice as a host",
                            mci_node_name(rp->instance->graph, host.node));
        if (host.node != MC_NONE)
            is_host[host.node] = true;
        rp->capacity[i] = mci_allow_rounding(host.capacity, 1e-13);
        rp->room[i] = (int32_t)fmin(host.max_groups, rp->groups);
        rp->has_traffic_limits |= host.capacity < INFINITY;
    }
    return MC_OK;
}

/* Costs are often whole lengths times rates such as 0.5, so the unit may be a power of two below 1. */
static double refine_unit(double unit, double cost)
{
    while (unit >= 0x1p-10 && cost < 0x1p53 * unit) {
        double steps = unit == 1 ? cost : cost / unit;

        if ((double)(int64_t)steps == steps)
            return unit;
        unit /= 2;
    }
    return 0;
}

/* Fills a group's row, and notes its dearest entry and what divides all. */
static mc_status read_row(mci_rp *rp, int32_t group, double *loads)
{
    const mci_host_matrix *costs = &rp->instance->host_costs;
    int32_t count = mci_real_hosts(rp);
    double *row = rp->cost + (ptrdiff_t)group * rp->hosts, dearest = -1;
    const double *given = costs->present ? costs->values + (ptrdiff_t)group * count : row;
    double unit = rp->unit;
    bool is_allowed = false;

    for (int32_t host = 0; host < count; host++) {
        double load =
            loads ? rp->instance->host_loads.values[(ptrdiff_t)group * count + host] : rp->streams[group].rate;

        is_allowed |= given[host] < INFINITY && load >= 0 && rp->room[host] > 0;
        row[host] = given[host] < INFINITY && load <= rp->capacity[host] && rp->room[host] > 0 ? given[host] : INFINITY;
        if (loads)
            loads[(ptrdiff_t)group * rp->hosts + host] = row[host] < INFINITY ? load : 0;
        if (row[host] < INFINITY) {
            dearest = row[host] > dearest ? row[host] : dearest;
            unit = refine_unit(unit, row[host]);
        }
    }
    rp->dearest += fmax(0, dearest);
    rp->unit = unit;
    if (dearest >= 0 || rp->penalty > 0)
        return MC_OK;
    if (is_allowed)
        return mci_fail(rp->run->error, MC_INFEASIBLE, "group %d is larger than every host that it may use", group);
    return mci_fail(rp->run->error, MC_INFEASIBLE, "group %d has no host: each that takes groups is %s", group,
                    !costs->present && !loads ? "cut off from one of its members"
                    : costs->present          ? "forbidden"
                                              : "forbidden, or cut off from one of its members");
}

static mc_status check_totals(const mci_rp *rp)
{
    double lacking = 0, capacity = 0, room = 0;

    for (int32_t group = 0; rp->has_traffic_limits && group < rp->groups; group++) {
        double least = INFINITY;

        for (int32_t host = 0; host < rp->hosts; host++)
            least = mci_rp_cost(rp, group, host) < INFINITY ? fmin(least, mci_rp_load(rp, group, host)) : least;
        lacking += least;
    }
    for (int32_t host = 0; host < rp->hosts; host++) {
        lacking -= mci_host_at(rp->instance, host).capacity;
        capacity += rp->capacity[host];
        room += rp->room[host];
    }
    if (room < rp->groups)
        return mci_fail(rp->run->error, MC_INFEASIBLE, "the hosts take %d groups in total, and there are %d",
                        (int32_t)room, rp->groups);
    if (lacking > 1e-9 * capacity)
        return mci_fail(rp->run->error, MC_INFEASIBLE, "the hosts lack a capacity of %s in total",
                        mci_real_text(lacking).text);
    return MC_OK;
}

static void add_penalty(mci_rp *rp)
{
    rp->unit *= rp->groups * (rp->dearest + 1) < 0x1p52 * rp->unit; /* else a margin of 1 would be lost in rounding */
    rp->penalty = rp->unit > 0 ? rp->dearest + 1 : rp->dearest > 0 ? 2 * rp->dearest : 1;
    for (int32_t group = 0; group < rp->groups; group++)
        rp->cost[(ptrdiff_t)(group + 1) * rp->hosts - 1] = rp->penalty;
    rp->dearest = rp->groups * rp->penalty;
}

mc_status mci_rp_init(mci_run *run, const mc_instance *instance, const mc_solution *solution, mci_rp *rp)
{
    mci_arena *arena = &run->arena;
    bool counts = mci_parameter_is(instance, MCI_PARAMETER_OBJECTIVE, "count");
    int32_t groups = solution->channels ? solution->channel_count : instance->group_count,
            hosts = mci_hosts_in_effect(instance) + counts;
    double *loads = instance->host_loads.present ? MCI_ZEROS(arena, double, (int64_t)groups *hosts) : NULL;

    *rp = (mci_rp){.run = run,
                   .instance = instance,
                   .method = solution->method,
                   .groups = groups,
                   .hosts = hosts,
                   .load = loads,
                   .penalty = counts,
                   .unit = 1};
    rp->streams = MCI_ARRAY(arena, mci_stream, groups);
    rp->cost = MCI_ARRAY(arena, double, (int64_t)groups *hosts);
    rp->capacity = MCI_ARRAY(arena, double, hosts);
    rp->room = MCI_ARRAY(arena, int32_t, hosts);
    rp->price = MCI_ZEROS(arena, double, hosts);
    rp->toll = MCI_ZEROS(arena, double, hosts);
    rp->answer.tree = (mci_tree){MC_NONE, MCI_ARRAY(arena, int32_t, groups), 0, INFINITY};
    MCI_TRY(read_hosts(rp));
    MCI_TRY(read_streams(rp, solution));
    if (!instance->host_costs.present)
        MCI_TRY(cost_from_network(rp));
    for (int32_t group = 0; group < groups; group++)
        MCI_TRY(read_row(rp, group, loads));
    if (counts)
        add_penalty(rp);
    rp->unit *= rp->dearest < 0x1p52 * rp->unit;
    return counts ? MC_OK : check_totals(rp);
}
