/* Instances of `packing`, and the brute force that `dimension` shares: every tree of each group, in every combination.
 */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "solvers/networks.h"
#include "solvers/problems.h"
#include "support/network.h"
#include "support/test.h"

enum {
    MOST_GROUPS = 4,
    MOST_TREES = 2048
};

typedef struct listed_tree {
    uint32_t links;
    double delay;
} listed_tree;

typedef struct brute {
    const mc_instance *instance;
    int32_t links, groups;
    bool buys, by_congestion;
    double share, delay_weight, best;
    double cost[SMALL_LINKS], capacity[SMALL_LINKS], load[SMALL_LINKS], delay[SMALL_LINKS];
    mc_node from[SMALL_LINKS], to[SMALL_LINKS];
    bool one_way[SMALL_LINKS];
    uint32_t down;
    listed_tree trees[MOST_GROUPS][MOST_TREES];
    int32_t tree_count[MOST_GROUPS];
} brute;

/* Lists the links if they are a timely tree of the group without a useless branch. */
static void list_if_tree(brute *b, mc_group group, uint32_t links)
{
    mc_node source = mc_instance_source(b->instance, group);
    uint32_t reached = 1U << source, needed = reached, left = links;
    double arrival[SMALL_NODES] = {0}, worst = 0;

    for (uint32_t before = 0; before != reached;) {
        before = reached;
        for (uint32_t rest = left; rest; rest &= rest - 1) {
            int link = __builtin_ctz(rest);
            bool forward = reached >> b->from[link] & 1;
            mc_node tail = forward ? b->from[link] : b->to[link], head = forward ? b->to[link] : b->from[link];

            if (!(reached >> tail & 1))
                continue;
            if (reached >> head & 1 || (!forward && b->one_way[link]))
                return;
            arrival[head] = arrival[tail] + b->delay[link];
            reached |= 1U << head;
            needed |= 1U << tail;
            left ^= 1U << link;
        }
    }
    for (int32_t i = 0; !left && i < mc_instance_receiver_count(b->instance, group); i++) {
        mc_node node = mc_instance_receiver(b->instance, group, i);

        if (!b->buys && arrival[node] > mc_instance_get_receiver(b->instance, group, i, MC_GROUP_MAX_DELAY))
            return;
        needed |= 1U << node;
        worst = fmax(worst, arrival[node]);
    }
    if (left || needed != reached)
        return;
    REQUIRE(b->tree_count[group] < MOST_TREES, "the instance has too many trees");
    b->trees[group][b->tree_count[group]++] = (listed_tree){links, worst};
}

static double link_cost(const brute *b, mc_link link, double traffic)
{
    double cheapest = INFINITY, least = traffic * (1 - 1e-13);

    if (b->by_congestion)
        return b->capacity[link] > 0 ? (b->load[link] + traffic) / b->capacity[link] : traffic > 0 ? INFINITY : 0;
    if (traffic == 0)
        return 0;
    if (!b->buys)
        return least + b->load[link] <= b->share * b->capacity[link] ? traffic * b->cost[link] : INFINITY;
    for (int32_t level = 0; level < mc_instance_level_count(b->instance, link); level++)
        if (least <= b->share * mc_instance_get_level(b->instance, link, level, MC_LEVEL_CAPACITY))
            cheapest = fmin(cheapest, mc_instance_get_level(b->instance, link, level, MC_LEVEL_COST));
    return cheapest;
}

/* The objective only grows as groups are added, so a partial plan that is no better than the best is dropped. */
static void combine(brute *b, mc_group group, const double *traffic, double delays) /* NOLINT(misc-no-recursion) */
{
    double cost = b->delay_weight * delays, more[SMALL_LINKS] = {0};

    for (mc_link link = 0; link < b->links; link++)
        cost =
            b->by_congestion ? fmax(cost, link_cost(b, link, traffic[link])) : cost + link_cost(b, link, traffic[link]);
    if (group == b->groups || group >= MOST_GROUPS) {
        b->best = fmin(b->best, cost);
        return;
    }
    for (int32_t i = 0; cost < b->best && i < b->tree_count[group]; i++) {
        double rate = mc_instance_get_group(b->instance, group, MC_GROUP_RATE);

        for (mc_link link = 0; link < b->links; link++)
            more[link] = traffic[link] + (b->trees[group][i].links >> link & 1 ? rate : 0);
        combine(b, group + 1, more, delays + b->trees[group][i].delay);
    }
}

double shared_links_optimum(const mc_instance *instance, bool buys)
{
    const char *objective = mc_instance_get_parameter_text(instance, "objective");
    const mc_graph *graph = mc_instance_graph(instance);
    brute b = {.instance = instance, .links = mc_graph_link_count(graph), .buys = buys, .best = INFINITY};

    b.groups = mc_instance_group_count(instance);
    b.by_congestion = objective && strcmp(objective, "congestion") == 0;
    b.share = mc_instance_get_parameter(instance, "max_utilization");
    b.delay_weight = mc_instance_get_parameter(instance, "delay_weight");
    for (mc_link link = 0; link < b.links; link++) {
        REQUIRE_OK(mc_graph_link_ends(graph, link, &b.from[link], &b.to[link], &b.one_way[link]));
        b.cost[link] = mc_graph_get_link(graph, link, MC_LINK_COST);
        b.capacity[link] = mc_graph_get_link(graph, link, MC_LINK_CAPACITY);
        b.load[link] = mc_graph_get_link(graph, link, MC_LINK_LOAD);
        b.delay[link] = mc_graph_get_link(graph, link, MC_LINK_DELAY);
        b.down |= (uint32_t)(mc_graph_get_link(graph, link, MC_LINK_DOWN) != 0) << link;
    }
    for (uint32_t links = 0, nodes = (uint32_t)mc_graph_node_count(graph); links < 1U << b.links; links++)
        for (mc_group group = 0; !(links & b.down) && (uint32_t)__builtin_popcount(links) < nodes && group < b.groups;
             group++)
            list_if_tree(&b, group, links);
    combine(&b, 0, (double[SMALL_LINKS]){0}, 0);
    return b.best;
}

mc_instance *shared_links_make(mci_random *random, double *rate_step)
{
    mc_instance *instance = small_network(random);
    const mc_graph *graph;

    while (mc_graph_link_count(graph = mc_instance_graph(instance)) > 11) {
        mc_instance_free(instance);
        instance = small_network(random);
    }
    /* A saving below 1 part in 10^10 counts only where everything is whole. */
    *rate_step = one_in(random, 4) && !(mc_graph_get_link(graph, 0, MC_LINK_COST) > 1e6) ? 0.1 : 1;
    for (mc_group group = 0, count = between(random, one_in(random, 8) ? 1 : 2, MOST_GROUPS); group < count; group++) {
        add_random_group(random, instance, between(random, !one_in(random, 10), 3));
        REQUIRE_OK(mc_instance_set_group(instance, group, MC_GROUP_RATE, *rate_step * between(random, 1, 4)));
    }
    if (one_in(random, 6))
        REQUIRE_OK(mc_instance_set_parameter(instance, "max_utilization", 0.75));
    return instance;
}

static mc_instance *make_small(mci_random *random)
{
    double step;
    mc_instance *instance = shared_links_make(random, &step);
    mc_graph *graph = mc_instance_graph(instance);
    bool is_timed = one_in(random, 3), is_loaded = one_in(random, 3);

    for (mc_link link = 0; link < mc_graph_link_count(graph); link++) {
        if (!one_in(random, 12))
            REQUIRE_OK(mc_graph_set_link(graph, link, MC_LINK_CAPACITY,
                                         one_in(random, 20) ? 0 : step * between(random, 3, 8)));
        REQUIRE_OK(mc_graph_set_link(graph, link, MC_LINK_LOAD, is_loaded ? step * between(random, 0, 2) : 0));
        REQUIRE_OK(mc_graph_set_link(graph, link, MC_LINK_DELAY, between(random, 0, 5)));
    }
    for (mc_group group = 0; is_timed && group < mc_instance_group_count(instance); group++) {
        REQUIRE_OK(mc_instance_set_group(instance, group, MC_GROUP_MAX_DELAY, between(random, 5, 12)));
        if (mc_instance_receiver_count(instance, group) > 0 && one_in(random, 3))
            REQUIRE_OK(mc_instance_set_receiver(instance, group, 0, MC_GROUP_MAX_DELAY, between(random, 2, 15)));
    }
    if (one_in(random, 3))
        REQUIRE_OK(mc_instance_set_parameter_text(instance, "objective", "congestion"));
    else if (one_in(random, 3) && !(mc_graph_get_link(graph, 0, MC_LINK_COST) < 1e-6))
        REQUIRE_OK(mc_instance_set_parameter(instance, "delay_weight", between(random, 1, 10)));
    return instance;
}

static double optimum(const mc_instance *instance)
{
    return shared_links_optimum(instance, false);
}

/* Whether any plan fits is itself NP-complete, so every method may end without one. The harness sees that `exact`
 * does so only when it is stopped. */
bool shared_links_may_decline(const mc_instance *instance, const char *method)
{
    (void)method;
    return mc_instance_group_count(instance) > 1;
}

const test_problem packing_row = {
    .name = "packing", .tiers = {{make_small, optimum}}, .may_decline = shared_links_may_decline};
