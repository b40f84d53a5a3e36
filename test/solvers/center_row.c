/* Center instances, and their optima over every root and every tree. */
#include <math.h>
#include <string.h>

#include "solvers/brute.h"
#include "solvers/problems.h"
#include "support/test.h"

mc_instance *center_make_small(mci_random *random)
{
    static const char *const objectives[] = {"bandwidth", "bandwidth", "median", "minimax"};
    static const double lambdas[] = {0, 0.3, 1, 1, 2, 10};
    mc_instance *instance = add_demand(random, two_way_network(random, 11), 0, 5);
    int32_t nodes = mc_graph_node_count(mc_instance_graph(instance));

    REQUIRE_OK(mc_instance_set_parameter_text(instance, "objective", objectives[between(random, 0, 3)]));
    REQUIRE_OK(mc_instance_set_parameter(instance, "lambda", lambdas[between(random, 0, 5)]));
    for (mc_node node = one_in(random, 2) ? nodes : 0; node < nodes; node++)
        if (one_in(random, 2))
            REQUIRE_OK(mc_instance_add_host(instance, node, NULL));
    return instance;
}

typedef struct question {
    const mc_graph *graph;
    unsigned members;
} question;

static double spanning_cost(const small_tree *tree, void *context)
{
    const question *q = context;
    double cost = 0;

    for (int i = 1; i < tree->count; i++)
        cost += mc_graph_get_link(q->graph, tree->via[tree->nodes[i]], MC_LINK_COST);
    return q->members & ~tree->members ? INFINITY : cost;
}

static double cost_at(const mc_instance *instance, question *q, mc_node root)
{
    const char *objective = mc_instance_get_parameter_text(instance, "objective");
    double distance[SMALL_NODES], sum = 0, largest = 0;

    small_distances(q->graph, root, distance);
    for (mc_node node = 0; node < mc_graph_node_count(q->graph); node++) {
        sum += q->members >> node & 1 ? distance[node] : 0;
        largest = fmax(largest, q->members >> node & 1 ? distance[node] : 0);
    }
    if (isinf(sum) || strcmp(objective, "bandwidth") != 0)
        return strcmp(objective, "median") == 0 ? sum : largest;
    return sum + mc_instance_get_parameter(instance, "lambda") * least_over_trees(q->graph, root, spanning_cost, q);
}

double center_optimum(const mc_instance *instance)
{
    mc_group group = picked_group(instance);
    mc_node source = mc_instance_source(instance, group);
    question q = {mc_instance_graph(instance), 1U << source};
    int32_t hosts = mc_instance_host_count(instance);
    double distance[SMALL_NODES], least = INFINITY;

    small_distances(q.graph, source, distance);
    for (int32_t i = 0; i < mc_instance_receiver_count(instance, group); i++) {
        mc_node node = mc_instance_receiver(instance, group, i);

        q.members |= isinf(distance[node]) && may_skip(instance) ? 0 : 1U << node;
    }
    for (int32_t i = 0; i < (hosts ? hosts : mc_graph_node_count(q.graph)); i++)
        least = fmin(least, cost_at(instance, &q, hosts ? mc_instance_host(instance, i) : i));
    return least;
}

/* The paper's 1 + r * r / 4 for a tree within r = 2 of the best. It needs every member to be a host. */
static double center_ratio(const mc_instance *instance, const char *method)
{
    (void)method;
    if (strcmp(mc_instance_get_parameter_text(instance, "objective"), "bandwidth") != 0)
        return 1;
    return mc_instance_host_count(instance) == 0 ? 2 : INFINITY;
}

const test_problem center_row = {
    .name = "center", .tiers = {{center_make_small, center_optimum}}, .ratio = center_ratio};
