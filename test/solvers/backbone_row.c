/* Backbone instances, and their optima over every set of nodes. */
#include <math.h>
#include <string.h>

#include "solvers/brute.h"
#include "solvers/problems.h"
#include "support/network.h"
#include "support/test.h"

enum {
    MOST_NODES = 17
};

static mc_instance *backbone_make_small(mci_random *random)
{
    return two_way_network(random, SMALL_LINKS);
}

/* Points on a lattice, so that some coincide and some are exactly in range; or a tree with more links. */
mc_instance *backbone_make_medium(mci_random *random)
{
    int32_t nodes = between(random, 8, MOST_NODES);
    mc_instance *instance = test_empty_instance(nodes);
    mc_graph *graph = mc_instance_graph(instance);

    for (mc_node node = 0; node < nodes; node++) {
        REQUIRE_OK(mc_graph_set_node(graph, node, MC_NODE_X, between(random, -7, 7)));
        REQUIRE_OK(mc_graph_set_node(graph, node, MC_NODE_Y, between(random, -7, 7)));
        if (node > 0)
            REQUIRE_OK(mc_graph_add_link(graph, mci_random_below(random, node), node, 1, NULL));
    }
    for (int32_t more = between(random, 0, 2 * nodes); more > 0; more--) {
        mc_node from = mci_random_below(random, nodes);

        REQUIRE_OK(mc_graph_add_link(graph, from, mci_random_below(random, nodes), 1, NULL));
    }
    if (one_in(random, 3))
        REQUIRE_OK(mc_instance_set_parameter(instance, "radius", between(random, 5, 8)));
    return instance;
}

static void read_neighbours(const mc_instance *instance, unsigned *around)
{
    const mc_graph *graph = mc_instance_graph(instance);
    double radius = mc_instance_get_parameter(instance, "radius");

    for (mc_node a = 0; a < mc_graph_node_count(graph); a++) {
        for (mc_node b = 0; b < mc_graph_node_count(graph); b++) {
            double dx = mc_graph_get_node(graph, a, MC_NODE_X) - mc_graph_get_node(graph, b, MC_NODE_X);
            double dy = mc_graph_get_node(graph, a, MC_NODE_Y) - mc_graph_get_node(graph, b, MC_NODE_Y);

            around[a] |= a == b || dx * dx + dy * dy <= radius * radius ? 1U << b : 0;
        }
    }
    for (mc_link link = 0; isnan(radius) && link < mc_graph_link_count(graph); link++) {
        mc_node ends[2];

        for (int side = read_sides(graph, link, ends); side-- > 0;)
            around[ends[side]] |= 1U << ends[1 - side];
    }
}

double backbone_optimum(const mc_instance *instance)
{
    unsigned around[MOST_NODES] = {0}, all = (1U << mc_graph_node_count(mc_instance_graph(instance))) - 1;
    double least = INFINITY;

    read_neighbours(instance, around);
    for (unsigned set = 1; set <= all; set++) {
        unsigned covered = set & -set, done = 0;

        if (__builtin_popcount(set) >= least)
            continue;
        for (unsigned open; (open = covered & set & ~done) != 0; done |= open & -open)
            covered |= around[__builtin_ctz(open)];
        if (covered == all && done == set)
            least = __builtin_popcount(set);
    }
    return least;
}

static double backbone_ratio(const mc_instance *instance, const char *method)
{
    unsigned around[MOST_NODES] = {0};
    double degree = 1;

    read_neighbours(instance, around);
    for (int i = 0; i < MOST_NODES; i++)
        degree = fmax(degree, __builtin_popcount(around[i]) - 1);
    if (strcmp(method, "independent-set") == 0 && !isnan(mc_instance_get_parameter(instance, "radius")))
        return 8;
    return strcmp(method, "guha-khuller") == 0 ? log(degree) + 3 : INFINITY;
}

const test_problem backbone_row = {
    .name = "backbone",
    .tiers = {{backbone_make_small, backbone_optimum}, {backbone_make_medium, backbone_optimum}},
    .ratio = backbone_ratio,
};
