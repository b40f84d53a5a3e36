/* Rendezvous instances, and their optima over every assignment. */
#include <math.h>
#include <string.h>

#include "core/instance.h"
#include "lp/relaxation.h"
#include "solvers/brute.h"
#include "solvers/problems.h"
#include "support/network.h"
#include "support/test.h"

enum {
    MOST_GROUPS = 14,
    MOST_HOSTS = 4
};

static void add_matrix(mci_random *random, mc_instance *instance, mc_placement_key key, double scale)
{
    int32_t groups = mc_instance_group_count(instance), hosts = mc_instance_host_count(instance);
    int32_t most = key == MC_PLACEMENT_COST && one_in(random, 2) ? 50 : 6;
    bool forbids = one_in(random, 3);
    double values[MOST_GROUPS * MOST_HOSTS];

    for (int32_t i = 0; i < groups * hosts; i++)
        values[i] = forbids && one_in(random, 6) ? NAN : scale * between(random, 0, most);
    REQUIRE_OK(mc_instance_set_placements(instance, key, (size_t)groups, (size_t)hosts, values));
}

/* Loads are quarters, so that whether they fit does not hang on rounding. */
static mc_instance *make(mci_random *random, int32_t groups, bool from_network)
{
    static const double cost_scales[] = {1, 1, 0.1, 1e-12, 0x1p30};
    mc_instance *instance = from_network ? small_network(random) : test_empty_instance(MOST_HOSTS);
    mc_graph *graph = mc_instance_graph(instance);
    int32_t hosts = between(random, 1, (int32_t)fmin(groups > 7 ? 3 : MOST_HOSTS, mc_graph_node_count(graph))),
            limits = between(random, 0, 3);
    double scale = one_in(random, 3) ? 0.25 : 1;

    for (mc_node node = 0; node < mc_graph_node_count(graph); node++) {
        REQUIRE_OK(mc_graph_set_node(graph, node, MC_NODE_X, between(random, 0, 9)));
        REQUIRE_OK(mc_graph_set_node(graph, node, MC_NODE_Y, between(random, 0, 9)));
    }
    for (mc_group group = 0; group < groups; group++) {
        add_random_group(random, instance, 1);
        REQUIRE_OK(mc_instance_set_group(instance, group, MC_GROUP_RATE, scale * between(random, 1, 6)));
    }
    for (int32_t host = 0; host < hosts; host++) {
        REQUIRE_OK(mc_instance_add_host(instance, hosts - 1 - host, NULL));
        if (limits > 0)
            REQUIRE_OK(mc_instance_set_host(instance, host, MC_HOST_CAPACITY,
                                            scale * between(random, 2 * groups / hosts, 6 * groups / hosts + 2)));
        if (limits < 2)
            REQUIRE_OK(
                mc_instance_set_host(instance, host, MC_HOST_MAX_GROUPS, between(random, 0, 2 * groups / hosts + 2)));
    }
    if (!from_network)
        add_matrix(random, instance, MC_PLACEMENT_COST, cost_scales[between(random, 0, 4)]);
    if (one_in(random, 3))
        add_matrix(random, instance, MC_PLACEMENT_LOAD, scale);
    if (one_in(random, 3))
        REQUIRE_OK(mc_instance_set_parameter_text(instance, "objective", "count"));
    return instance;
}

static mc_instance *rp_make_small(mci_random *random)
{
    int32_t groups = between(random, 1, 6);

    return make(random, groups, one_in(random, 3));
}

mc_instance *rp_make_medium(mci_random *random)
{
    return make(random, between(random, 8, 11), false);
}

typedef struct question {
    int32_t groups, hosts;
    double cost[MOST_GROUPS][MOST_HOSTS], load[MOST_GROUPS][MOST_HOSTS];
    mci_host left[MOST_HOSTS];
} question;

static bool counts(const mc_instance *instance)
{
    return mci_parameter_is(instance, MCI_PARAMETER_OBJECTIVE, "count");
}

/* With one receiver there are no paths to merge. */
static double pair_cost(const mc_instance *instance, mc_group group, int32_t host)
{
    double in[SMALL_NODES], out[SMALL_NODES], length;

    if (instance->host_costs.present)
        return instance->host_costs.values[(size_t)group * instance->host_count + (size_t)host];
    small_distances(instance->graph, mc_instance_source(instance, group), in);
    small_distances(instance->graph, mc_instance_host(instance, host), out);
    length = in[mc_instance_host(instance, host)];
    if (mc_instance_receiver_count(instance, group) > 0)
        length += out[mc_instance_receiver(instance, group, 0)];
    return length * mc_instance_get_group(instance, group, MC_GROUP_RATE);
}

/* Walks all assignments. Host number `hosts` stands for leaving a group out. */
static double least_cost(question *q, bool by_count)
{
    int32_t host_of[MOST_GROUPS + 1] = {-1};
    double paid[MOST_GROUPS + 1] = {0}, least = INFINITY;

    for (int32_t group = 0; group >= 0;) {
        int32_t host = host_of[group]++;

        if (host >= 0 && host < q->hosts) {
            q->left[host].capacity += q->load[group][host];
            q->left[host].max_groups++;
        }
        if (++host == q->hosts + by_count) {
            group--;
            continue;
        }
        paid[group + 1] = paid[group] + 1;
        if (host < q->hosts) {
            q->left[host].capacity -= q->load[group][host];
            if (--q->left[host].max_groups < 0 || q->left[host].capacity < 0 || isinf(q->cost[group][host]))
                continue;
            paid[group + 1] = paid[group] + (by_count ? 0 : q->cost[group][host]);
        }
        if (group + 1 == q->groups)
            least = fmin(least, paid[group + 1]);
        else if (paid[group + 1] < least)
            host_of[++group] = -1;
    }
    return least;
}

double rp_optimum(const mc_instance *instance)
{
    question q = {.groups = mc_instance_group_count(instance), .hosts = mc_instance_host_count(instance)};

    for (int32_t host = 0; host < q.hosts; host++) {
        q.left[host] = instance->hosts[host];
        for (mc_group group = 0; group < q.groups; group++) {
            double cost = pair_cost(instance, group, host);
            double load = instance->host_loads.present ? instance->host_loads.values[group * q.hosts + host]
                                                       : mc_instance_get_group(instance, group, MC_GROUP_RATE);

            q.cost[group][host] = isnan(cost + load) ? INFINITY : cost;
            q.load[group][host] = isnan(load) ? 0 : load;
        }
    }
    return least_cost(&q, counts(instance));
}

static bool limits_traffic(const mc_instance *instance)
{
    return isfinite(mc_instance_get_host(instance, 0, MC_HOST_CAPACITY));
}

static double rp_ratio(const mc_instance *instance, const char *method)
{
    bool matches = strcmp(method, "auto") == 0 || strcmp(method, "fast") == 0 || strcmp(method, "exact") == 0 ||
                   strcmp(method, "matching") == 0;

    return matches && !limits_traffic(instance) ? 1 : INFINITY;
}

static bool rp_may_decline(const mc_instance *instance, const char *method)
{
    if (strcmp(method, "ptas") == 0 || (strcmp(method, "shmoys-tardos") == 0 && !mci_has_lp()))
        return true;
    if (strcmp(method, "matching") == 0)
        return limits_traffic(instance);
    return !counts(instance) && isinf(rp_ratio(instance, method));
}

const test_problem rp_row = {
    .name = "rp",
    .tiers = {{rp_make_small, rp_optimum}, {rp_make_medium, rp_optimum}},
    .ratio = rp_ratio,
    .may_decline = rp_may_decline,
};
