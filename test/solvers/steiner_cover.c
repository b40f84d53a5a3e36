/*
 * Set cover as a Steiner problem, which defeats reductions and dual ascent even when small. The source feeds a few
 * relays, and each receiver hangs on some of them. The optimum is the cheapest spanning tree over any set of relays.
 */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "algo/sets.h"
#include "solvers/networks.h"
#include "solvers/problems.h"
#include "support/network.h"
#include "support/test.h"

enum {
    RELAYS = 15, /* the first nodes; the source is the next, and the receivers are the rest */
    SOURCE = RELAYS,
    LEAST_NODES = 88, /* so that there are too many receivers for a search over their subsets */
    MOST_CHOICES = 4,
    MOST_LINKS = MOST_CHOICES * MEDIUM_NODES
};

typedef struct way {
    mc_node from, to;
    double cost;
    bool one_way;
} way;

mc_instance *steiner_make_cover(mci_random *random)
{
    static const double units[] = {1, 1, 0.1, 0x1p24};
    int32_t nodes = between(random, LEAST_NODES, MEDIUM_NODES), choices = between(random, 3, MOST_CHOICES);
    int32_t spread = one_in(random, 3) ? 0 : 10, relays[RELAYS];
    double unit = units[mci_random_below(random, 4)];
    mc_status (*add)(mc_graph *, mc_node, mc_node, double, mc_link *) =
        mci_random_below(random, 3) < 2 ? mc_graph_add_link : mc_graph_add_arc;
    mc_instance *instance = test_empty_instance(nodes);
    mc_graph *graph = mc_instance_graph(instance);

    REQUIRE_OK(mc_instance_add_group(instance, SOURCE, NULL));
    for (mc_node relay = 0; relay < RELAYS; relay++) {
        relays[relay] = relay;
        REQUIRE_OK(add(graph, SOURCE, relay, unit * between(random, 100, 100 + spread), NULL));
    }
    for (mc_node receiver = SOURCE + 1; receiver < nodes; receiver++) {
        mci_shuffle(random, relays, RELAYS);
        for (int32_t i = 0; i < choices; i++)
            REQUIRE_OK(add(graph, relays[i], receiver, unit * between(random, 100, 100 + spread), NULL));
        REQUIRE_OK(mc_instance_add_receiver(instance, 0, receiver));
    }
    return instance;
}

static int by_cost(const void *a, const void *b)
{
    double x = ((const way *)a)->cost, y = ((const way *)b)->cost;

    return (x > y) - (x < y);
}

/* Kruskal's method. The one-way links form no cycle, so there it is enough that each node takes its cheapest. */
static double span(const way *ways, int32_t count, int32_t nodes, unsigned relays)
{
    int32_t parts[MEDIUM_NODES], missing = nodes - RELAYS + __builtin_popcount(relays) - 1;
    bool entered[MEDIUM_NODES] = {false};
    double cost = 0;

    memset(parts, 0xff, sizeof parts);
    for (const way *next = ways; next < ways + count; next++) {
        mc_node relay = next->from == SOURCE ? next->to : next->from;

        if (relays >> relay & 1 && (next->one_way ? !entered[next->to] : mci_unite(parts, next->from, next->to))) {
            entered[next->to] = true;
            cost += next->cost;
            missing--;
        }
    }
    return missing ? INFINITY : cost;
}

/* Whether every receiver has one of the relays, which rules out most sets quickly. */
static bool covers(const unsigned *relays_of, int32_t nodes, unsigned relays)
{
    for (mc_node receiver = SOURCE + 1; receiver < nodes; receiver++)
        if (!(relays_of[receiver] & relays))
            return false;
    return true;
}

double steiner_cover_optimum(const mc_instance *instance)
{
    const mc_graph *graph = mc_instance_graph(instance);
    int32_t nodes = mc_graph_node_count(graph), count = mc_graph_link_count(graph);
    unsigned relays_of[MEDIUM_NODES] = {0};
    way ways[MOST_LINKS];
    double best = INFINITY;

    for (mc_link link = 0; link < count; link++) {
        REQUIRE_OK(mc_graph_link_ends(graph, link, &ways[link].from, &ways[link].to, &ways[link].one_way));
        ways[link].cost = mc_graph_get_link(graph, link, MC_LINK_COST);
        relays_of[ways[link].to] |= 1U << ways[link].from;
    }
    qsort(ways, (size_t)count, sizeof *ways, by_cost);
    for (unsigned relays = 1; relays < 1U << RELAYS; relays++)
        if (covers(relays_of, nodes, relays))
            best = fmin(best, span(ways, count, nodes, relays));
    return best;
}
