#include <math.h>

#include "core/instance.h"
#include "core/number.h"
#include "core/solution.h"
#include "verify/verify.h"

/* A group of the instance, or else a channel of the solution. */
typedef struct placed {
    int32_t number;
    const mci_group *group;
    const mci_channel *channel;
    const int32_t *flows;
    size_t flow_count, receiver_count;
    double rate;
} placed;

static placed read_placed(const mci_verifier *verifier, int32_t number)
{
    const mc_instance *instance = verifier->instance;
    const mci_channel *channel;
    double rate = 0;

    if (instance->group_count > 0) {
        const mci_group *group = &instance->groups[number];

        return (placed){number,
                        group,
                        NULL,
                        group->flows.items,
                        group->flows.count,
                        (size_t)group->receiver_count,
                        group->values[MC_GROUP_RATE]};
    }
    channel = &verifier->solution->channels[number];
    for (size_t i = 0; i < channel->flows.count; i++)
        rate += instance->flows[channel->flows.items[i]].rate;
    return (placed){number, NULL, channel, channel->flows.items, channel->flows.count, channel->users.count, rate};
}

static double way_in(const mci_checked_paths *paths, mc_node source)
{
    return source == MC_NONE ? INFINITY : paths->to_root[source];
}

static double network_cost(const mc_instance *instance, const placed *p, const mci_checked_paths *paths,
                           int32_t *paid_by)
{
    double cost = p->group && p->flow_count == 0 ? p->rate * way_in(paths, p->group->source) : 0;

    for (size_t i = 0; i < p->flow_count; i++)
        cost += instance->flows[p->flows[i]].rate * way_in(paths, instance->flows[p->flows[i]].source);
    for (size_t i = 0; i < p->receiver_count; i++) {
        mc_node node = p->group ? p->group->receivers[i] : instance->users[p->channel->users.items[i]].node;

        if (node == MC_NONE || paths->from_root[node] == INFINITY)
            return INFINITY;
        for (; paths->via[node] != MC_NONE && paid_by[node] != p->number; node = paths->parent[node]) {
            paid_by[node] = p->number;
            cost += p->rate * paths->cost[paths->via[node]];
        }
    }
    return cost;
}

static double entry(const mci_host_matrix *matrix, int32_t group, int32_t host)
{
    return matrix->values[(size_t)group * matrix->columns + (size_t)host];
}

/* `next` chains the host's groups. Adds their costs to `*cost`. */
static mc_status check_host(mci_verifier *verifier, mci_checked_paths *paths, int32_t index, int32_t first,
                            const int32_t *next, double *cost)
{
    const mc_instance *instance = verifier->instance;
    mci_host host = mci_host_at(instance, index);
    mci_mark mark = mci_arena_mark(&verifier->arena);
    int32_t *paid_by = NULL, count = 0;
    double traffic = 0;

    if (!instance->host_costs.present) {
        paid_by = MCI_NONES(&verifier->arena, mc_graph_node_count(verifier->graph));
        MCI_TRY(mci_verify_paths(verifier, host.node, paths));
    }
    for (int32_t group = first; group != MC_NONE; group = next[group], count++) {
        placed p = read_placed(verifier, group);

        *cost += paid_by ? network_cost(instance, &p, paths, paid_by) : entry(&instance->host_costs, group, index);
        traffic += instance->host_loads.present ? entry(&instance->host_loads, group, index) : p.rate;
        if (!isfinite(*cost) || isnan(traffic))
            return MCI_FAULT(verifier, "group %d may not use host %s, or is cut off from it", group,
                             mci_node_name(verifier->graph, host.node));
    }
    if (count > host.max_groups)
        return MCI_FAULT(verifier, "host %s has %d groups, which is more than its max_groups",
                         mci_node_name(verifier->graph, host.node), count);
    if (traffic > host.capacity * (1 + 1e-12) || (traffic < 0x1p53 && traffic - host.capacity >= 1))
        return MCI_FAULT(verifier, "host %s carries %s, over its capacity of %s",
                         mci_node_name(verifier->graph, host.node), mci_real_text(traffic).text,
                         mci_real_text(host.capacity).text);
    mci_arena_release(&verifier->arena, mark);
    return MC_OK;
}

static bool costs_are_whole(const mci_verifier *verifier)
{
    const mci_host_matrix *costs = &verifier->instance->host_costs;

    for (size_t i = 0; i < costs->rows * costs->columns; i++)
        if (!isnan(costs->values[i]) && !mci_is_whole(costs->values[i]))
            return false;
    return costs->present || (mci_verify_rates_are_whole(verifier) && mci_verify_costs_are_whole(verifier));
}

mc_status mci_verify_rp(mci_verifier *verifier)
{
    const mc_instance *instance = verifier->instance;
    const mci_numbers *assignment = &verifier->solution->assignment;
    int32_t groups = instance->group_count ? instance->group_count : verifier->solution->channel_count;
    int32_t nodes = mc_graph_node_count(verifier->graph), left_out = 0;
    int32_t *first = MCI_NONES(&verifier->arena, nodes), *next = MCI_NONES(&verifier->arena, groups);
    bool counts = mci_parameter_is(instance, MCI_PARAMETER_OBJECTIVE, "count");
    double cost = 0, delivered;
    mci_checked_paths paths = {0};

    MCI_TRY(mci_arena_status(&verifier->arena));
    MCI_TRY(mci_check_placements(instance, verifier->error));
    if (instance->group_count == 0 && (instance->host_costs.present || instance->host_loads.present))
        return mci_fail(verifier->error, MC_INVALID_ARGUMENT, "host_costs and host_loads need groups");
    if (instance->group_count == 0)
        MCI_TRY(mci_verify_channels(verifier, &delivered));
    if (assignment->count != (size_t)groups)
        return MCI_FAULT(verifier, "the assignment has %zu entries for %d groups", assignment->count, groups);
    for (int32_t group = groups; group-- > 0;) {
        mc_node node = assignment->items[group];

        if (node == MC_NONE && counts) {
            left_out++;
        } else if (node < 0 || node >= nodes) {
            return MCI_FAULT(verifier, "group %d has no host", group);
        } else {
            next[group] = first[node];
            first[node] = group;
        }
    }
    if (!instance->host_costs.present && left_out < groups)
        MCI_TRY(mci_verify_open_paths(verifier, &paths));
    for (int32_t host = 0; host < mci_hosts_in_effect(instance); host++) {
        mc_node node = mci_host_at(instance, host).node;

        if (first[node] != MC_NONE)
            MCI_TRY(check_host(verifier, &paths, host, first[node], next, &cost));
        first[node] = MC_NONE;
    }
    for (mc_node node = 0; node < nodes; node++)
        if (first[node] != MC_NONE)
            return MCI_FAULT(verifier, "group %d is on %s, which is no host", first[node],
                             mci_node_name(verifier->graph, node));
    MCI_TRY(mci_verify_cost(verifier, counts ? left_out : cost, counts || costs_are_whole(verifier)));
    return mci_verify_figure(verifier, MC_SOLUTION_ASSIGNMENT_COST, "assignment cost", cost);
}
