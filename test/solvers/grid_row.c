/* Points on the grid, and their optima by a recurrence over sets of receivers. */
#include <math.h>
#include <string.h>

#include "lp/relaxation.h"
#include "solvers/networks.h"
#include "solvers/problems.h"
#include "support/network.h"
#include "support/test.h"

enum {
    MOST_RECEIVERS = 9
};

static mc_instance *scatter(mci_random *random, int32_t receivers, int32_t reach)
{
    mc_instance *instance = test_empty_instance(receivers + 1);
    mc_graph *graph = mc_instance_graph(instance);
    bool is_cornered = one_in(random, 2);

    REQUIRE_OK(mc_instance_add_group(instance, 0, NULL));
    for (mc_node node = 0; node <= receivers; node++) {
        int32_t most = is_cornered && node == 0 ? -reach : reach;

        REQUIRE_OK(mc_graph_set_node(graph, node, MC_NODE_X, between(random, -reach, most)));
        REQUIRE_OK(mc_graph_set_node(graph, node, MC_NODE_Y, between(random, -reach, most)));
        if (node > 0)
            REQUIRE_OK(mc_instance_add_receiver(instance, 0, node));
    }
    return instance;
}

static mc_instance *make_small(mci_random *random)
{
    return scatter(random, between(random, 0, 5), 3);
}

static mc_instance *make_medium(mci_random *random)
{
    int32_t receivers = between(random, 5, MOST_RECEIVERS);

    return scatter(random, receivers, one_in(random, 3) ? MC_GRID_MAX_COORDINATE : 12);
}

static double shared(double a, double b)
{
    return a * b <= 0 ? 0 : copysign(fmin(fabs(a), fabs(b)), a);
}

/* A set's paths run together as far as its corner, and there it splits in two. */
static double optimum(const mc_instance *instance)
{
    const mc_graph *graph = mc_instance_graph(instance);
    unsigned all = (1U << mc_instance_receiver_count(instance, 0)) - 1;
    double x[1 << MOST_RECEIVERS], y[1 << MOST_RECEIVERS], cost[1 << MOST_RECEIVERS] = {0};

    for (unsigned set = 1; set <= all; set++) {
        unsigned rest = set & (set - 1);
        mc_node node = 1 + __builtin_ctz(set);

        x[set] = mc_graph_get_node(graph, node, MC_NODE_X) - mc_graph_get_node(graph, 0, MC_NODE_X);
        y[set] = mc_graph_get_node(graph, node, MC_NODE_Y) - mc_graph_get_node(graph, 0, MC_NODE_Y);
        cost[set] = fabs(x[set]) + fabs(y[set]);
        if (rest == 0)
            continue;
        x[set] = shared(x[set], x[rest]);
        y[set] = shared(y[set], y[rest]);
        cost[set] = INFINITY;
        for (unsigned part = rest; part > 0; part = (part - 1) & rest)
            cost[set] = fmin(cost[set], cost[part] + cost[set ^ part] - fabs(x[set]) - fabs(y[set]));
    }
    return cost[all];
}

static double ratio(const mc_instance *instance, const char *method)
{
    (void)instance;
    return strcmp(method, "top-down") == 0 || strcmp(method, "hybrid") == 0 ? INFINITY : 2;
}

static bool may_decline(const mc_instance *instance, const char *method)
{
    (void)instance;
    return !mci_has_lp() && strcmp(method, "lp-rounding") == 0;
}

const test_problem grid_row = {
    .name = "grid",
    .tiers = {{make_small, optimum}, {make_medium, optimum}},
    .ratio = ratio,
    .may_decline = may_decline,
};
