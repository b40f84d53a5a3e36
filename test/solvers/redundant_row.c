/* Instances of redundant. The brute force tries every two trees. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "solvers/brute.h"
#include "solvers/problems.h"
#include "support/network.h"
#include "support/test.h"

typedef struct listed_tree {
    double cost;
    unsigned needs[SMALL_NODES]; /* by receiver: a bit for each link of its path, and above those for each inner node */
} listed_tree;

typedef struct listing {
    const mc_graph *graph;
    unsigned receivers;
    bool by_node;
    listed_tree *trees;
    size_t count;
} listing;

static mc_instance *add_mode(mci_random *random, mc_instance *instance)
{
    if (one_in(random, 2))
        REQUIRE_OK(mc_instance_set_parameter_text(instance, "disjoint", "node"));
    return instance;
}

static mc_instance *make_small(mci_random *random)
{
    return add_mode(random, add_demand(random, small_network(random), 0, 6));
}

/* Receivers that each hang on two of three or four relays, so that an odd cycle of them needs a link in both trees. */
static mc_instance *make_hard(mci_random *random)
{
    int32_t relays = between(random, 3, 4), links = 0;
    mc_instance *instance = test_empty_instance(SMALL_NODES);
    mc_graph *graph = mc_instance_graph(instance);
    bool one_way = !one_in(random, 3);

    REQUIRE_OK(mc_instance_add_group(instance, 0, NULL));
    for (mc_node relay = 1; relay <= relays; relay++, links++)
        REQUIRE_OK(mc_graph_add_link(graph, 0, relay, between(random, 1, 9), NULL));
    for (mc_node node = relays + 1; node < SMALL_NODES; node++) {
        REQUIRE_OK(mc_instance_add_receiver(instance, 0, node));
        for (int32_t side = 0; side < 2; side++, links++)
            REQUIRE_OK((one_way ? mc_graph_add_arc : mc_graph_add_link)(graph, 1 + (node + side) % 3, node,
                                                                        between(random, 5, 9), NULL));
    }
    for (; links < SMALL_LINKS; links++) {
        mc_node from = between(random, 0, relays), to = between(random, 1, SMALL_NODES - 1);

        REQUIRE_OK(mc_graph_add_link(graph, from, to, between(random, 1, 12), NULL));
    }
    return add_mode(random, instance);
}

static double list_tree(const small_tree *tree, void *context)
{
    listing *list = context;
    listed_tree listed = {0};
    unsigned useful = list->receivers | 1U << tree->nodes[0];

    for (int i = 1; i < tree->count; i++) {
        mc_node node = tree->nodes[i], parent = tree->parent[node];

        useful |= 1U << parent;
        listed.cost += mc_graph_get_link(list->graph, tree->via[node], MC_LINK_COST);
        listed.needs[node] = listed.needs[parent] | 1U << tree->via[node];
        if (list->by_node && parent != tree->nodes[0])
            listed.needs[node] |= 1U << (SMALL_LINKS + parent);
    }
    for (mc_node node = 0; node < SMALL_NODES; node++)
        listed.needs[node] *= list->receivers >> node & 1;
    if (useful == tree->members)
        list->trees[list->count++] = listed;
    return 0;
}

static int by_cost(const void *a, const void *b)
{
    double x = ((const listed_tree *)a)->cost, y = ((const listed_tree *)b)->cost;

    return (x > y) - (x < y);
}

static unsigned receivers_of(const mc_instance *instance)
{
    mc_group group = picked_group(instance);
    unsigned receivers = 0;

    for (int32_t i = 0; i < mc_instance_receiver_count(instance, group); i++)
        receivers |= 1U << mc_instance_receiver(instance, group, i);
    return receivers & ~(1U << mc_instance_source(instance, group));
}

static double optimum(const mc_instance *instance)
{
    static listed_tree trees[1 << SMALL_LINKS];
    listing list = {mc_instance_graph(instance), receivers_of(instance),
                    strcmp(mc_instance_get_parameter_text(instance, "disjoint"), "node") == 0, trees, 0};
    double least = INFINITY;

    least_over_trees(list.graph, mc_instance_source(instance, picked_group(instance)), list_tree, &list);
    qsort(trees, list.count, sizeof *trees, by_cost);
    for (size_t i = 0; i < list.count; i++) {
        for (size_t j = i; j < list.count && trees[i].cost + trees[j].cost < least; j++) {
            unsigned shared = 0;

            for (mc_node node = 0; node < SMALL_NODES; node++)
                shared |= trees[i].needs[node] & trees[j].needs[node];
            if (!shared)
                least = trees[i].cost + trees[j].cost;
        }
    }
    return least;
}

static double ratio(const mc_instance *instance, const char *method)
{
    (void)method;
    return __builtin_popcount(receivers_of(instance)) <= 1 ? 1 : INFINITY;
}

const test_problem redundant_row = {
    .name = "redundant",
    .tiers = {[SMALL] = {make_small, optimum}, [HARD] = {make_hard, optimum}},
    .ratio = ratio,
};
