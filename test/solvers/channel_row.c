/* Channel instances, and their optima over every choice of groups and subscriptions. */
#include <math.h>

#include "solvers/networks.h"
#include "solvers/problems.h"
#include "support/network.h"
#include "support/test.h"

#include "core/instance.h"

static mc_instance *channel_make_small(mci_random *random)
{
    mc_instance *instance = test_empty_instance(1);
    int32_t flows = between(random, 1, 5), wants[6];
    double scale = one_in(random, 3) ? 0.1 : 1;

    for (int32_t i = 0; i < flows; i++)
        REQUIRE_OK(
            mc_instance_add_flow(instance, MC_NONE, scale * (one_in(random, 3) ? 10 : between(random, 1, 3)), NULL));
    for (int32_t users = between(random, 0, 7); users > 0; users--) {
        int32_t count = between(random, 0, flows);

        for (int32_t i = 0; i < count; i++)
            wants[i] = mci_random_below(random, flows);
        REQUIRE_OK(mc_instance_add_user(instance, MC_NONE, (size_t)count, wants, NULL));
    }
    REQUIRE_OK(mc_instance_set_parameter(instance, "max_groups", between(random, 1, 3)));
    REQUIRE_OK(
        mc_instance_set_parameter(instance, "source_weight", one_in(random, 2) ? 0 : between(random, 1, 6) / 2.0));
    return instance;
}

static double cost_of(const mc_instance *instance, const double *rate, const unsigned *sets)
{
    double cost =
        mc_instance_get_parameter(instance, "source_weight") * (rate[sets[0]] + rate[sets[1]] + rate[sets[2]]);

    for (size_t user = 0; user < instance->user_count && cost < INFINITY; user++) {
        unsigned wanted = 0;
        double least = INFINITY;

        for (size_t i = 0; i < instance->users[user].wants.count; i++)
            wanted |= 1U << instance->users[user].wants.items[i];
        for (unsigned taken = 0; taken < 8; taken++) {
            unsigned a = taken & 1 ? sets[0] : 0, b = taken & 2 ? sets[1] : 0, c = taken & 4 ? sets[2] : 0;

            if (!(wanted & ~(a | b | c)))
                least = fmin(least, rate[a] + rate[b] + rate[c]);
        }
        cost += least;
    }
    return cost;
}

static double channel_optimum(const mc_instance *instance)
{
    unsigned all = 1U << instance->flow_count;
    double most = mc_instance_get_parameter(instance, "max_groups"), rate[32] = {0}, least = INFINITY;

    for (unsigned set = 1; set < all; set++)
        rate[set] = rate[set & (set - 1)] + instance->flows[__builtin_ctz(set)].rate;
    for (unsigned a = 0; a < all; a++)
        for (unsigned b = 0; b <= (most > 1 ? a : 0); b++)
            for (unsigned c = 0; c <= (most > 2 ? b : 0); c++)
                least = fmin(least, cost_of(instance, rate, (unsigned[]){a, b, c}));
    return least;
}

const test_problem channel_row = {.name = "channel", .tiers = {{channel_make_small, channel_optimum}}};
