#include "core/instance.h"
#include "core/solution.h"
#include "verify/verify.h"

/* `listed_by` holds, for each of the `count` items, the last channel that had it. */
static mc_status check_list(mci_verifier *verifier, int32_t channel, const mci_numbers *list, const char *kind,
                            size_t count, int32_t *listed_by)
{
    for (size_t i = 0; i < list->count; i++) {
        int32_t item = list->items[i];

        if ((size_t)item >= count || listed_by[item] == channel)
            return MCI_FAULT(verifier, "group %d lists %s %d %s", channel, kind, item,
                             (size_t)item >= count ? "that the instance lacks" : "twice");
        listed_by[item] = channel;
    }
    return MC_OK;
}

mc_status mci_verify_channels(mci_verifier *verifier, double *cost)
{
    const mc_instance *instance = verifier->instance;
    const mc_solution *solution = verifier->solution;
    int32_t *flow_in = MCI_NONES(&verifier->arena, (int32_t)instance->flow_count),
            *user_in = MCI_NONES(&verifier->arena, (int32_t)instance->user_count);
    bool **gets = MCI_ARRAY(&verifier->arena, bool *, instance->user_count); /* by user and wish */

    MCI_TRY(mci_arena_status(&verifier->arena));
    for (size_t user = 0; user < instance->user_count; user++)
        gets[user] = MCI_ZEROS(&verifier->arena, bool, instance->users[user].wants.count);
    MCI_TRY(mci_arena_status(&verifier->arena));
    if (solution->channel_count > mci_parameter_number(instance, MCI_PARAMETER_MAX_GROUPS))
        return MCI_FAULT(verifier, "there are %d groups, which is more than max_groups", solution->channel_count);
    *cost = 0;
    for (int32_t i = 0; i < solution->channel_count; i++) {
        const mci_channel *channel = &solution->channels[i];
        double copies = (double)channel->users.count + mci_parameter_number(instance, MCI_PARAMETER_SOURCE_WEIGHT);

        MCI_TRY(check_list(verifier, i, &channel->flows, "flow", instance->flow_count, flow_in));
        MCI_TRY(check_list(verifier, i, &channel->users, "user", instance->user_count, user_in));
        for (size_t j = 0; j < channel->flows.count; j++)
            *cost += copies * instance->flows[channel->flows.items[j]].rate;
        for (size_t j = 0; j < channel->users.count; j++) {
            int32_t user = channel->users.items[j];

            for (size_t wish = 0; wish < instance->users[user].wants.count; wish++)
                gets[user][wish] |= flow_in[instance->users[user].wants.items[wish]] == i;
        }
    }
    for (size_t user = 0; user < instance->user_count; user++)
        for (size_t wish = 0; wish < instance->users[user].wants.count; wish++)
            if (!gets[user][wish])
                return MCI_FAULT(verifier, "user %zu does not get flow %d", user,
                                 instance->users[user].wants.items[wish]);
    return MC_OK;
}

mc_status mci_verify_channel(mci_verifier *verifier)
{
    double cost = 0, weight = mci_parameter_number(verifier->instance, MCI_PARAMETER_SOURCE_WEIGHT);

    MCI_TRY(mci_verify_channels(verifier, &cost));
    return mci_verify_cost(verifier, cost, mci_is_whole(weight) && mci_verify_rates_are_whole(verifier));
}
