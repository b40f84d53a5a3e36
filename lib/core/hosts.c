/* An instance's hosts, flows and users. */
#include <mcopt/hosts.h>
#include <string.h>

#include "core/instance.h"

const mci_quantity mci_host_quantities[MCI_HOST_KEYS] = {{"capacity", MCI_CAPACITY, INFINITY},
                                                         {"max_groups", MCI_COUNT_LIMIT, INFINITY}};

static mc_status check_room(mc_instance *instance, size_t count)
{
    return count < MC_MAX_LINKS
               ? MC_OK
               : mci_fail(&instance->last_error, MC_OVER_LIMIT, "a list takes at most %d entries", MC_MAX_LINKS);
}

static void tell_number(size_t *count, int32_t *number)
{
    if (number)
        *number = (int32_t)*count;
    ++*count;
}

mc_status mc_instance_add_host(mc_instance *instance, mc_node node, int32_t *host)
{
    if (!instance)
        return MC_INVALID_ARGUMENT;
    MCI_TRY(mci_graph_check_node(instance->graph, node, &instance->last_error));
    MCI_TRY(check_room(instance, instance->host_count));
    MCI_TRY(mci_note_memory(&instance->last_error, MCI_GROW(&instance->allocator, instance->hosts, instance->host_room,
                                                            instance->host_count + 1)));
    instance->hosts[instance->host_count] = (mci_host){node, INFINITY, INFINITY};
    tell_number(&instance->host_count, host);
    return MC_OK;
}

int32_t mc_instance_host_count(const mc_instance *instance)
{
    return instance ? (int32_t)instance->host_count : 0;
}

static mci_host *find_host(const mc_instance *instance, int32_t host)
{
    return host >= 0 && host < mc_instance_host_count(instance) ? &instance->hosts[host] : NULL;
}

mc_node mc_instance_host(const mc_instance *instance, int32_t host)
{
    return find_host(instance, host) ? instance->hosts[host].node : MC_NONE;
}

mc_status mc_instance_set_host(mc_instance *instance, int32_t host, mc_host_key key, double value)
{
    mci_host *found = find_host(instance, host);

    if (!found || (size_t)key >= MCI_HOST_KEYS)
        return mci_fail(instance ? &instance->last_error : NULL, MC_INVALID_ARGUMENT,
                        "there is no host %d with a key %d", host, key);
    MCI_TRY(mci_check_value(&mci_host_quantities[key], value, &instance->last_error));
    *(key == MC_HOST_CAPACITY ? &found->capacity : &found->max_groups) = mci_without_negative_zero(value);
    return MC_OK;
}

double mc_instance_get_host(const mc_instance *instance, int32_t host, mc_host_key key)
{
    const mci_host *found = find_host(instance, host);

    return !found || (size_t)key >= MCI_HOST_KEYS ? NAN : key == MC_HOST_CAPACITY ? found->capacity : found->max_groups;
}

mc_status mc_instance_set_placements(mc_instance *instance, mc_placement_key key, size_t groups, size_t hosts,
                                     const double *values)
{
    const mci_quantity entry = {key == MC_PLACEMENT_COST ? "host_costs" : "host_loads", MCI_AMOUNT, NAN};
    size_t count = values ? groups * hosts : 0;
    mci_host_matrix *matrix;

    if (!instance || (size_t)key > MC_PLACEMENT_LOAD)
        return mci_fail(instance ? &instance->last_error : NULL, MC_INVALID_ARGUMENT, "there is no placement key %d",
                        key);
    MCI_TRY(check_room(instance, groups > hosts ? groups : hosts));
    matrix = key == MC_PLACEMENT_COST ? &instance->host_costs : &instance->host_loads;
    for (size_t i = 0; i < count; i++)
        if (!isnan(values[i]))
            MCI_TRY(mci_check_value(&entry, values[i], &instance->last_error));
    MCI_TRY(
        mci_note_memory(&instance->last_error, MCI_GROW(&instance->allocator, matrix->values, matrix->room, count)));
    for (size_t i = 0; i < count; i++)
        matrix->values[i] = mci_without_negative_zero(values[i]);
    *matrix = (mci_host_matrix){values != NULL, values ? groups : 0, values ? hosts : 0, matrix->room, matrix->values};
    return MC_OK;
}

size_t mc_instance_placements(const mc_instance *instance, mc_placement_key key, size_t capacity, double *values,
                              size_t *hosts)
{
    mci_host_matrix matrix = {0};

    if (instance && (size_t)key <= MC_PLACEMENT_LOAD)
        matrix = key == MC_PLACEMENT_COST ? instance->host_costs : instance->host_loads;
    for (size_t i = 0; values && i < matrix.rows * matrix.columns && i < capacity; i++)
        values[i] = matrix.values[i];
    if (hosts)
        *hosts = matrix.columns;
    return matrix.rows * matrix.columns;
}

mc_status mc_instance_add_flow(mc_instance *instance, mc_node source, double rate, int32_t *flow)
{
    if (!instance)
        return MC_INVALID_ARGUMENT;
    MCI_TRY(mci_check_place(instance, source));
    MCI_TRY(check_room(instance, instance->flow_count));
    MCI_TRY(mci_check_value(&mci_group_quantities[MC_GROUP_RATE], rate, &instance->last_error));
    MCI_TRY(mci_note_memory(&instance->last_error, MCI_GROW(&instance->allocator, instance->flows, instance->flow_room,
                                                            instance->flow_count + 1)));
    instance->flows[instance->flow_count] = (mci_flow){source, rate};
    tell_number(&instance->flow_count, flow);
    return MC_OK;
}

int32_t mc_instance_flow_count(const mc_instance *instance)
{
    return instance ? (int32_t)instance->flow_count : 0;
}

mc_node mc_instance_flow_source(const mc_instance *instance, int32_t flow)
{
    return flow >= 0 && flow < mc_instance_flow_count(instance) ? instance->flows[flow].source : MC_NONE;
}

double mc_instance_flow_rate(const mc_instance *instance, int32_t flow)
{
    return flow >= 0 && flow < mc_instance_flow_count(instance) ? instance->flows[flow].rate : NAN;
}

static size_t get_flows(const mci_flow_list *list, size_t capacity, int32_t *flows)
{
    for (size_t i = 0; flows && i < list->count && i < capacity; i++)
        flows[i] = list->items[i];
    return list->count;
}

static mc_status set_flows(mc_instance *instance, mci_flow_list *list, size_t count, const int32_t *flows)
{
    if (count > 0 && !flows)
        return mci_fail(&instance->last_error, MC_INVALID_ARGUMENT, "the flows are NULL");
    MCI_TRY(check_room(instance, count));
    for (size_t i = 0; i < count; i++)
        if ((size_t)flows[i] >= instance->flow_count)
            return mci_fail(&instance->last_error, MC_INVALID_ARGUMENT, "there is no flow %d", flows[i]);
    MCI_TRY(mci_note_memory(&instance->last_error, MCI_GROW(&instance->allocator, list->items, list->room, count)));
    if (count > 0)
        memcpy(list->items, flows, count * sizeof *flows);
    list->count = count;
    return MC_OK;
}

mc_status mc_instance_add_user(mc_instance *instance, mc_node node, size_t count, const int32_t *flows, int32_t *user)
{
    mci_user made = {.node = node};

    if (!instance)
        return MC_INVALID_ARGUMENT;
    MCI_TRY(mci_check_place(instance, node));
    MCI_TRY(check_room(instance, instance->user_count));
    MCI_TRY(mci_note_memory(&instance->last_error, MCI_GROW(&instance->allocator, instance->users, instance->user_room,
                                                            instance->user_count + 1)));
    MCI_TRY(set_flows(instance, &made.wants, count, flows));
    instance->users[instance->user_count] = made;
    tell_number(&instance->user_count, user);
    return MC_OK;
}

int32_t mc_instance_user_count(const mc_instance *instance)
{
    return instance ? (int32_t)instance->user_count : 0;
}

mc_node mc_instance_user_node(const mc_instance *instance, int32_t user)
{
    return user >= 0 && user < mc_instance_user_count(instance) ? instance->users[user].node : MC_NONE;
}

size_t mc_instance_user_flows(const mc_instance *instance, int32_t user, size_t capacity, int32_t *flows)
{
    if (user < 0 || user >= mc_instance_user_count(instance))
        return 0;
    return get_flows(&instance->users[user].wants, capacity, flows);
}

mc_status mc_instance_set_group_flows(mc_instance *instance, mc_group group, size_t count, const int32_t *flows)
{
    if (group < 0 || group >= mc_instance_group_count(instance))
        return mci_fail(instance ? &instance->last_error : NULL, MC_INVALID_ARGUMENT, "there is no group %d", group);
    return set_flows(instance, &instance->groups[group].flows, count, flows);
}

size_t mc_instance_group_flows(const mc_instance *instance, mc_group group, size_t capacity, int32_t *flows)
{
    if (group < 0 || group >= mc_instance_group_count(instance))
        return 0;
    return get_flows(&instance->groups[group].flows, capacity, flows);
}

mci_host mci_host_at(const mc_instance *instance, int32_t index)
{
    return instance->host_count ? instance->hosts[index] : (mci_host){index, INFINITY, INFINITY};
}

int32_t mci_hosts_in_effect(const mc_instance *instance)
{
    return instance->host_count ? (int32_t)instance->host_count : mc_graph_node_count(instance->graph);
}

mc_status mci_check_matrix(const mc_instance *instance, mc_placement_key key, mc_error *error)
{
    const mci_host_matrix *matrix = key == MC_PLACEMENT_COST ? &instance->host_costs : &instance->host_loads;

    if (!matrix->present || (matrix->rows == (size_t)instance->group_count &&
                             (matrix->rows == 0 || matrix->columns == (size_t)mci_hosts_in_effect(instance))))
        return MC_OK;
    return mci_fail(error, MC_INVALID_ARGUMENT, "%s has %zu rows of %zu entries, but there are %d groups and %d hosts",
                    key == MC_PLACEMENT_COST ? "host_costs" : "host_loads", matrix->rows, matrix->columns,
                    instance->group_count, mci_hosts_in_effect(instance));
}

mc_status mci_check_placements(const mc_instance *instance, mc_error *error)
{
    MCI_TRY(mci_check_matrix(instance, MC_PLACEMENT_COST, error));
    return mci_check_matrix(instance, MC_PLACEMENT_LOAD, error);
}
