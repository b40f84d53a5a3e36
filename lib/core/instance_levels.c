/* The capacity levels that links offer. */
#include <mcopt/dimension.h>
#include <string.h>

#include "core/instance.h"
#include "core/memory.h"

/* The number of levels on the links before this one. */
static size_t levels_before(const mc_instance *instance, int64_t link)
{
    size_t low = 0, high = instance->level_count;

    while (low < high) {
        size_t middle = low + (high - low) / 2;

        if (instance->levels[middle].link < link)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

mc_status mci_instance_add_level(mc_instance *instance, mci_level level)
{
    mc_error *error = &instance->last_error;
    size_t place;

    MCI_TRY(mci_check_value(&mci_link_quantities[MC_LINK_CAPACITY], level.capacity, error));
    MCI_TRY(mci_check_value(&mci_link_quantities[MC_LINK_COST], level.cost, error));
    if (instance->level_count >= MC_MAX_LINKS)
        return mci_fail(error, MC_OVER_LIMIT, "an instance holds at most %d levels", MC_MAX_LINKS);
    MCI_TRY(mci_note_memory(
        error, MCI_GROW(&instance->allocator, instance->levels, instance->level_room, instance->level_count + 1)));
    place = levels_before(instance, (int64_t)level.link + 1);
    memmove(instance->levels + place + 1, instance->levels + place,
            (instance->level_count++ - place) * sizeof *instance->levels);
    instance->levels[place] =
        (mci_level){level.link, mci_without_negative_zero(level.capacity), mci_without_negative_zero(level.cost)};
    return MC_OK;
}

mc_status mc_instance_add_level(mc_instance *instance, mc_link link, double capacity, double cost)
{
    if (!instance)
        return MC_INVALID_ARGUMENT;
    if (link < 0 || link >= instance->graph->link_count)
        return mci_fail(&instance->last_error, MC_INVALID_ARGUMENT, "the graph has no link %d", link);
    return mci_instance_add_level(instance, (mci_level){link, capacity, cost});
}

int32_t mc_instance_level_count(const mc_instance *instance, mc_link link)
{
    return instance ? (int32_t)(levels_before(instance, (int64_t)link + 1) - levels_before(instance, link)) : 0;
}

double mc_instance_get_level(const mc_instance *instance, mc_link link, int32_t level, mc_level_key key)
{
    const mci_level *found;

    if (level < 0 || level >= mc_instance_level_count(instance, link))
        return NAN;
    found = &instance->levels[levels_before(instance, link) + (size_t)level];
    return key == MC_LEVEL_CAPACITY ? found->capacity : key == MC_LEVEL_COST ? found->cost : NAN;
}
