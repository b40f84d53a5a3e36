/* Cache instances, and their optima over every number of streams on each link in each direction. */
#include <math.h>
#include <string.h>

#include "solvers/brute.h"
#include "solvers/problems.h"
#include "support/network.h"
#include "support/test.h"

enum {
    MOST_LINKS = 8
};

static void add_random_link(mci_random *random, mc_graph *graph, mc_node from, mc_node to, double rate)
{
    double load = one_in(random, 4);
    mc_link link;

    REQUIRE_OK((one_in(random, 5) ? mc_graph_add_arc : mc_graph_add_link)(graph, from, to, 1, &link));
    REQUIRE_OK(mc_graph_set_link(graph, link, MC_LINK_LOAD, load));
    REQUIRE_OK(mc_graph_set_link(graph, link, MC_LINK_CAPACITY,
                                 load + rate * (one_in(random, 3) ? 2 + one_in(random, 4) : 1.5)));
    REQUIRE_OK(mc_graph_set_link(graph, link, MC_LINK_DOWN, one_in(random, 40)));
}

static void choose_word(mci_random *random, mc_instance *instance, const char *name, const char *const *words)
{
    REQUIRE_OK(mc_instance_set_parameter_text(instance, name, words[between(random, 0, 2)]));
}

static mc_instance *cache_make_small(mci_random *random)
{
    int32_t nodes = between(random, 1, 8), links = between(random, nodes - 1, MOST_LINKS);
    mc_instance *instance = test_empty_instance(nodes);
    mc_graph *graph = mc_instance_graph(instance);
    double rate = one_in(random, 2) ? 1 : 0.5;
    bool is_partial = one_in(random, 3);

    for (int32_t i = 1; i <= links; i++)
        add_random_link(random, graph, between(random, i > 2 && i < nodes, (i < nodes ? i : nodes) - 1),
                        i < nodes ? i : between(random, 0, nodes - 1), rate);
    REQUIRE_OK(mc_instance_add_group(instance, 0, NULL));
    REQUIRE_OK(mc_instance_set_group(instance, 0, MC_GROUP_RATE, rate));
    for (mc_node node = 0; node < nodes; node++) {
        if (!one_in(random, 3))
            REQUIRE_OK(mc_instance_add_receiver(instance, 0, node));
        REQUIRE_OK(mc_graph_set_node(graph, node, MC_NODE_CAN_CACHE, !is_partial || !one_in(random, 3)));
        REQUIRE_OK(mc_graph_set_node(graph, node, MC_NODE_HAS_CACHE, is_partial && one_in(random, 6)));
    }
    choose_word(random, instance, "routing", (const char *[]){"flow", "flow", "tree"});
    choose_word(random, instance, "order", (const char *[]){"nearest", "farthest", "number"});
    choose_word(random, instance, "path", (const char *[]){"shortest", "depth-first", "random"});
    choose_word(random, instance, "pick", (const char *[]){"largest", "nearest", "random"});
    return instance;
}

typedef struct question {
    int nodes, links;
    bool as_tree;
    int wants[SMALL_NODES];
    double price[SMALL_NODES];
    mc_node ends[MOST_LINKS][2];
    int sides[MOST_LINKS], room[MOST_LINKS], streams[MOST_LINKS][2];
} question;

static bool all_are_fed(const question *q, const int *entries)
{
    unsigned fed = 1;

    for (int round = 0; round < q->nodes; round++)
        for (int i = 0; i < 2 * q->links; i++)
            if (q->streams[i / 2][i % 2] > 0 && fed >> q->ends[i / 2][i % 2] & 1)
                fed |= 1U << q->ends[i / 2][1 - i % 2];
    for (int i = 0; i < 2 * q->links; i++)
        if (q->streams[i / 2][i % 2] > 0 && !(fed >> q->ends[i / 2][i % 2] & 1))
            return false;
    for (int node = 1; node < q->nodes; node++)
        if ((q->wants[node] && !(fed >> node & 1)) || (q->as_tree && entries[node] > 1))
            return false;
    return true;
}

static double least_with(const question *q, double least)
{
    int balance[SMALL_NODES] = {0}, entries[SMALL_NODES] = {0};
    double cost = 0;

    for (int i = 0; i < 2 * q->links; i++) {
        int count = q->streams[i / 2][i % 2];

        balance[q->ends[i / 2][i % 2]] -= count;
        balance[q->ends[i / 2][1 - i % 2]] += count;
        entries[q->ends[i / 2][1 - i % 2]] += count > 0;
    }
    for (int node = 1; node < q->nodes; node++)
        cost += balance[node] < q->wants[node] ? q->price[node] : 0;
    return cost < least && all_are_fed(q, entries) ? cost : least;
}

static bool advance(question *q)
{
    for (int link = 0; link < q->links; link++) {
        int *streams = q->streams[link];

        for (int side = 0; side < q->sides[link]; side++) {
            if (streams[0] + streams[1] < q->room[link]) {
                streams[side]++;
                return true;
            }
            streams[side] = 0;
        }
    }
    return false;
}

static bool routes_as_tree(const mc_instance *instance)
{
    return strcmp(mc_instance_get_parameter_text(instance, "routing"), "tree") == 0;
}

static double cache_optimum(const mc_instance *instance)
{
    const mc_graph *graph = mc_instance_graph(instance);
    question q = {
        .nodes = mc_graph_node_count(graph), .links = mc_graph_link_count(graph), .as_tree = routes_as_tree(instance)};
    double least = INFINITY;

    for (int32_t i = 0; i < mc_instance_receiver_count(instance, 0); i++)
        q.wants[mc_instance_receiver(instance, 0, i)] = 1;
    for (mc_node node = 0; node < q.nodes; node++)
        if (mc_graph_get_node(graph, node, MC_NODE_HAS_CACHE) == 0)
            q.price[node] = mc_graph_get_node(graph, node, MC_NODE_CAN_CACHE) != 0 ? 1 : INFINITY;
    for (mc_link link = 0; link < q.links; link++) {
        double spare = mc_graph_get_link(graph, link, MC_LINK_CAPACITY) - mc_graph_get_link(graph, link, MC_LINK_LOAD);

        q.sides[link] = read_sides(graph, link, q.ends[link]);
        if (q.ends[link][0] != q.ends[link][1] && mc_graph_get_link(graph, link, MC_LINK_DOWN) == 0)
            q.room[link] = (int)(spare / mc_instance_get_group(instance, 0, MC_GROUP_RATE));
    }
    do
        least = least_with(&q, least);
    while (least > 0 && advance(&q));
    return least;
}

static bool cache_may_decline(const mc_instance *instance, const char *method)
{
    const mc_graph *graph = mc_instance_graph(instance);

    for (mc_node node = 0; node < mc_graph_node_count(graph); node++)
        if (mc_graph_get_node(graph, node, MC_NODE_CAN_CACHE) == 0)
            return true;
    return strcmp(method, "max-flow") == 0 && routes_as_tree(instance);
}

const test_problem cache_row = {
    .name = "cache", .tiers = {{cache_make_small, cache_optimum}}, .may_decline = cache_may_decline};
