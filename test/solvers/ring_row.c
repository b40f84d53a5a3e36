/* Instances of ring. The reference finds the cheapest path from the source through every set of nodes. */
#include <math.h>

#include "solvers/brute.h"
#include "solvers/problems.h"
#include "support/network.h"
#include "support/test.h"

enum {
    MOST_NODES = 14
};

static mc_instance *make_small(mci_random *random)
{
    return add_demand(random, two_way_network(random, SMALL_LINKS), 0, 7);
}

/* Three or four links a node, at which a ring through most nodes is about as likely as not. */
static mc_instance *make_hard(mci_random *random)
{
    int32_t nodes = between(random, 10, MOST_NODES), most_cost = one_in(random, 2) ? 3 : 100;
    mc_instance *instance = test_empty_instance(nodes);

    for (int32_t i = 0; i < 2 * nodes; i++)
        REQUIRE_OK(mc_graph_add_link(mc_instance_graph(instance), i % nodes,
                                     (i + between(random, 1, nodes - 1)) % nodes, between(random, 0, most_cost), NULL));
    return add_demand(random, instance, 4, 16);
}

static unsigned members_of(const mc_instance *instance)
{
    mc_group group = picked_group(instance);
    unsigned members = 1U << mc_instance_source(instance, group);

    for (int32_t i = 0; i < mc_instance_receiver_count(instance, group); i++)
        members |= 1U << mc_instance_receiver(instance, group, i);
    return members;
}

/* Fills in the cheapest link between each two nodes, and returns the cheapest ring of two parallel links. */
static double read_links(const mc_graph *graph, unsigned members, double cost[MOST_NODES][MOST_NODES])
{
    double least = INFINITY;

    for (int i = 0; i < MOST_NODES * MOST_NODES; i++)
        cost[i / MOST_NODES][i % MOST_NODES] = INFINITY;
    for (mc_link link = 0; link < mc_graph_link_count(graph); link++) {
        double own = mc_graph_get_link(graph, link, MC_LINK_COST);
        mc_node ends[2];

        if (read_sides(graph, link, ends) == 0 || ends[0] == ends[1])
            continue;
        if (members == (1U << ends[0] | 1U << ends[1]))
            least = fmin(least, own + cost[ends[0]][ends[1]]);
        cost[ends[0]][ends[1]] = cost[ends[1]][ends[0]] = fmin(own, cost[ends[0]][ends[1]]);
    }
    return least;
}

static double optimum(const mc_instance *instance)
{
    static double path[1 << MOST_NODES][MOST_NODES]; /* from the source, through a set, to a node */
    int nodes = mc_graph_node_count(mc_instance_graph(instance));
    mc_node source = mc_instance_source(instance, picked_group(instance));
    unsigned members = members_of(instance);
    double cost[MOST_NODES][MOST_NODES], least = read_links(mc_instance_graph(instance), members, cost);

    for (unsigned set = 1; set < 1U << nodes; set++) {
        for (int end = 0; end < nodes; end++) {
            unsigned before = set & ~(1U << end);
            double best = end == source && set == 1U << source ? 0 : INFINITY;

            for (int last = 0; last < nodes && before != set && before >> source & 1; last++)
                if (before >> last & 1 && path[before][last] + cost[last][end] < best)
                    best = path[before][last] + cost[last][end];
            path[set][end] = best;
            if ((set & members) == members && __builtin_popcount(set) > 2)
                least = fmin(least, best + cost[end][source]);
        }
    }
    return members == 1U << source ? 0 : least;
}

static double ratio(const mc_instance *instance, const char *method)
{
    (void)method;
    return __builtin_popcount(members_of(instance)) <= 2 ? 1 : INFINITY;
}

/* Even to find a ring is NP-hard, so a search that is cut short may have none. */
static bool may_decline(const mc_instance *instance, const char *method)
{
    (void)method;
    return __builtin_popcount(members_of(instance)) > 1;
}

const test_problem ring_row = {
    .name = "ring",
    .tiers = {[SMALL] = {make_small, optimum}, [HARD] = {make_hard, optimum}},
    .ratio = ratio,
    .may_decline = may_decline,
};
