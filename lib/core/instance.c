/* An instance's lifetime, its groups and their receivers. */
#include "core/instance.h"

#include <string.h>

#include "core/text.h"

const mci_quantity mci_group_quantities[MCI_GROUP_KEYS] = {
    [MC_GROUP_RATE] = {"rate", MCI_POSITIVE, 1},
    [MC_GROUP_PRIORITY] = {"priority", MCI_RANK, 1},
    [MC_GROUP_MAX_DELAY] = {"max_delay", MCI_LIMIT, INFINITY},
    [MC_GROUP_MAX_DELAY_VARIATION] = {"max_delay_variation", MCI_LIMIT, INFINITY},
};

mc_status mc_instance_new(mc_graph *graph, const mc_allocator *allocator, mc_instance **instance)
{
    mc_allocator chosen;

    if (instance)
        *instance = NULL;
    if (!graph || !instance)
        return MC_INVALID_ARGUMENT;
    MCI_TRY(mci_allocator_init(&chosen, allocator));
    *instance = mci_allocate(&chosen, 1, sizeof **instance);
    if (!*instance)
        return MC_OUT_OF_MEMORY;
    **instance = (mc_instance){.allocator = chosen, .graph = graph};
    mci_graph_hold(graph);
    return MC_OK;
}

static void free_receivers(const mc_allocator *allocator, mci_group *group)
{
    MCI_RELEASE(allocator, group->receivers, group->receiver_room);
    group->receivers = NULL;
    group->receiver_room = 0;
    group->receiver_count = 0;
    for (int key = 0; key < MCI_RECEIVER_KEYS; key++)
        mci_column_free(allocator, &group->receiver_columns[key]);
}

/* The matrices go too, since their rows are the groups'. */
void mc_instance_clear_groups(mc_instance *instance)
{
    if (!instance)
        return;
    while (instance->group_count > 0) {
        mci_group *group = &instance->groups[--instance->group_count];

        free_receivers(&instance->allocator, group);
        mci_replace_text(&instance->allocator, &group->name, NULL);
        MCI_RELEASE(&instance->allocator, group->flows.items, group->flows.room);
    }
    MCI_RELEASE(&instance->allocator, instance->host_costs.values, instance->host_costs.room);
    MCI_RELEASE(&instance->allocator, instance->host_loads.values, instance->host_loads.room);
    instance->host_costs = instance->host_loads = (mci_host_matrix){0};
}

void mc_instance_free(mc_instance *instance)
{
    mc_allocator allocator;

    if (!instance)
        return;
    allocator = instance->allocator;
    mc_instance_clear_groups(instance);
    MCI_RELEASE(&allocator, instance->groups, instance->group_room);
    for (int key = 0; key < MCI_PARAMETERS; key++)
        mci_replace_text(&allocator, &instance->parameters[key].text, NULL);
    for (size_t i = 0; i < instance->user_count; i++)
        MCI_RELEASE(&allocator, instance->users[i].wants.items, instance->users[i].wants.room);
    MCI_RELEASE(&allocator, instance->users, instance->user_room);
    MCI_RELEASE(&allocator, instance->flows, instance->flow_room);
    MCI_RELEASE(&allocator, instance->hosts, instance->host_room);
    MCI_RELEASE(&allocator, instance->levels, instance->level_room);
    mc_graph_free(instance->graph);
    mci_release(&allocator, instance, 1, sizeof *instance);
}

const mc_error *mc_instance_last_error(const mc_instance *instance)
{
    return instance ? &instance->last_error : NULL;
}

mc_graph *mc_instance_graph(const mc_instance *instance)
{
    return instance ? instance->graph : NULL;
}

static mci_group *group_at(const mc_instance *instance, mc_group group)
{
    return instance && group >= 0 && group < instance->group_count ? &instance->groups[group] : NULL;
}

/* As group_at, and words the refusal. */
static mci_group *group_to_change(mc_instance *instance, mc_group group)
{
    mci_group *found = group_at(instance, group);

    if (instance && !found)
        mci_fail(&instance->last_error, MC_INVALID_ARGUMENT,
                 "there is no group %d: the instance has %d groups, numbered from 0", group, instance->group_count);
    return found;
}

mc_status mc_instance_add_group(mc_instance *instance, mc_node source, mc_group *group)
{
    mci_group added = {.source = source};

    if (!instance)
        return MC_INVALID_ARGUMENT;
    MCI_TRY(mci_check_place(instance, source));
    if (instance->group_count == INT32_MAX)
        return mci_fail(&instance->last_error, MC_OVER_LIMIT, "an instance holds at most %d groups", INT32_MAX);
    MCI_TRY(mci_note_memory(&instance->last_error, MCI_GROW(&instance->allocator, instance->groups,
                                                            instance->group_room, instance->group_count + 1)));
    for (int key = 0; key < MCI_GROUP_KEYS; key++)
        added.values[key] = mci_group_quantities[key].fallback;
    if (group)
        *group = instance->group_count;
    instance->groups[instance->group_count++] = added;
    return MC_OK;
}

int32_t mc_instance_group_count(const mc_instance *instance)
{
    return instance ? instance->group_count : 0;
}

mc_node mc_instance_source(const mc_instance *instance, mc_group group)
{
    const mci_group *found = group_at(instance, group);

    return found ? found->source : MC_NONE;
}

mc_status mc_instance_set_source(mc_instance *instance, mc_group group, mc_node source)
{
    mci_group *found = group_to_change(instance, group);

    if (!found)
        return MC_INVALID_ARGUMENT;
    MCI_TRY(mci_check_place(instance, source));
    found->source = source;
    return MC_OK;
}

const char *mc_instance_group_name(const mc_instance *instance, mc_group group)
{
    const mci_group *found = group_at(instance, group);

    return found ? found->name : NULL;
}

mc_status mc_instance_set_group_name(mc_instance *instance, mc_group group, const char *name)
{
    mci_group *found = group_to_change(instance, group);

    if (!found)
        return MC_INVALID_ARGUMENT;
    MCI_TRY(mci_check_text(name, "a group's name", &instance->last_error));
    return mci_note_memory(&instance->last_error, mci_replace_text(&instance->allocator, &found->name, name));
}

mc_status mc_instance_set_group(mc_instance *instance, mc_group group, mc_group_key key, double value)
{
    mci_group *found = group_to_change(instance, group);

    if (!found)
        return MC_INVALID_ARGUMENT;
    if ((unsigned)key >= MCI_GROUP_KEYS)
        return mci_fail(&instance->last_error, MC_INVALID_ARGUMENT, "there is no group attribute %d", (int)key);
    MCI_TRY(mci_check_value(&mci_group_quantities[key], value, &instance->last_error));
    found->values[key] = mci_without_negative_zero(value);
    return MC_OK;
}

double mc_instance_get_group(const mc_instance *instance, mc_group group, mc_group_key key)
{
    const mci_group *found = group_at(instance, group);

    return found && (unsigned)key < MCI_GROUP_KEYS ? found->values[key] : NAN;
}

static mc_status reserve_receivers(const mc_allocator *allocator, mci_group *group, size_t total)
{
    for (int key = 0; key < MCI_RECEIVER_KEYS; key++)
        if (group->receiver_columns[key].values)
            MCI_TRY(mci_column_reserve(allocator, &group->receiver_columns[key], total, NAN));
    return MCI_GROW(allocator, group->receivers, group->receiver_room, total);
}

mc_status mc_instance_add_receivers(mc_instance *instance, mc_group group, size_t count, const mc_node *nodes)
{
    mci_group *found = group_to_change(instance, group);

    if (!found)
        return MC_INVALID_ARGUMENT;
    if (count == 0)
        return MC_OK;
    if (!nodes)
        return mci_fail(&instance->last_error, MC_INVALID_ARGUMENT, "the array of receivers is NULL");
    if (count > (size_t)(MC_MAX_LINKS - found->receiver_count))
        return mci_fail(&instance->last_error, MC_OVER_LIMIT, "a group holds at most %d receivers", MC_MAX_LINKS);
    for (size_t i = 0; i < count; i++)
        MCI_TRY(mci_graph_check_node(instance->graph, nodes[i], &instance->last_error));
    MCI_TRY(mci_note_memory(&instance->last_error,
                            reserve_receivers(&instance->allocator, found, (size_t)found->receiver_count + count)));
    memcpy(found->receivers + found->receiver_count, nodes, count * sizeof *nodes);
    found->receiver_count += (int32_t)count;
    return MC_OK;
}

mc_status mc_instance_add_receiver(mc_instance *instance, mc_group group, mc_node node)
{
    return mc_instance_add_receivers(instance, group, 1, &node);
}

mc_status mc_instance_clear_receivers(mc_instance *instance, mc_group group)
{
    mci_group *found = group_to_change(instance, group);

    if (!found)
        return MC_INVALID_ARGUMENT;
    free_receivers(&instance->allocator, found);
    return MC_OK;
}

int32_t mc_instance_receiver_count(const mc_instance *instance, mc_group group)
{
    const mci_group *found = group_at(instance, group);

    return found ? found->receiver_count : 0;
}

mc_node mc_instance_receiver(const mc_instance *instance, mc_group group, int32_t index)
{
    const mci_group *found = group_at(instance, group);

    return found && index >= 0 && index < found->receiver_count ? found->receivers[index] : MC_NONE;
}

mc_status mc_instance_set_receiver(mc_instance *instance, mc_group group, int32_t index, mc_group_key key, double value)
{
    mci_group *found = group_to_change(instance, group);

    if (!found)
        return MC_INVALID_ARGUMENT;
    if (index < 0 || index >= found->receiver_count)
        return mci_fail(&instance->last_error, MC_INVALID_ARGUMENT,
                        "there is no receiver %d: group %d has %d receivers, numbered from 0", index, group,
                        found->receiver_count);
    if ((unsigned)key >= MCI_RECEIVER_KEYS)
        return mci_fail(&instance->last_error, MC_INVALID_ARGUMENT,
                        "a receiver's attributes are rate, priority and max_delay");
    MCI_TRY(mci_check_value(&mci_group_quantities[key], value, &instance->last_error));
    MCI_TRY(
        mci_note_memory(&instance->last_error, mci_column_reserve(&instance->allocator, &found->receiver_columns[key],
                                                                  (size_t)found->receiver_count, NAN)));
    found->receiver_columns[key].values[index] = mci_without_negative_zero(value);
    return MC_OK;
}

double mc_instance_get_receiver(const mc_instance *instance, mc_group group, int32_t index, mc_group_key key)
{
    double own;

    if (mc_instance_receiver(instance, group, index) == MC_NONE || (unsigned)key >= MCI_GROUP_KEYS)
        return NAN;
    own = (unsigned)key < MCI_RECEIVER_KEYS ? mci_own_value(&instance->groups[group], index, key) : NAN;
    return isnan(own) ? instance->groups[group].values[key] : own;
}

/* A link that is exactly full on paper has room, however its figures round. */
bool mci_link_has_room(const mc_instance *instance, mc_link link, double traffic)
{
    double most = mci_parameter_number(instance, MCI_PARAMETER_MAX_UTILIZATION) *
                  mc_graph_get_link(instance->graph, link, MC_LINK_CAPACITY);

    return traffic + mc_graph_get_link(instance->graph, link, MC_LINK_LOAD) <= mci_allow_rounding(most, 0x1p-50);
}
