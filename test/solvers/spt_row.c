/* Instances of spt. Metrics are tenths, so the reference counts in whole tenths and needs no tolerance. */
#include <math.h>

#include "solvers/brute.h"
#include "solvers/problems.h"
#include "support/network.h"
#include "support/test.h"

typedef struct question {
    const mc_instance *instance;
    const mc_graph *graph;
    mc_group group;
    double tenths[MEDIUM_NODES]; /* from the source */
} question;

static mc_instance *add_metrics(mci_random *random, mc_instance *instance)
{
    mc_graph *graph = mc_instance_graph(instance);
    int32_t least = between(random, 0, 1), most = between(random, 1, 3);
    double divisor = one_in(random, 2) ? 1 : 10;

    for (mc_link link = 0; link < mc_graph_link_count(graph); link++)
        REQUIRE_OK(mc_graph_set_link(graph, link, MC_LINK_METRIC, between(random, least, most) / divisor));
    return instance;
}

static mc_instance *make_small(mci_random *random)
{
    return add_metrics(random, add_demand(random, small_network(random), 0, 8));
}

static mc_instance *make_medium(mci_random *random)
{
    return add_metrics(random, add_demand(random, medium_network(random), 6, 8));
}

static double tenths_of(const question *q, mc_link link)
{
    return round(10 * mc_graph_get_link(q->graph, link, MC_LINK_METRIC));
}

static question ask(const mc_instance *instance)
{
    question q = {instance, mc_instance_graph(instance), picked_group(instance), {0}};

    for (mc_node node = 0; node < MEDIUM_NODES; node++)
        q.tenths[node] = node == mc_instance_source(instance, q.group) ? 0 : INFINITY;
    for (bool changed = true; changed;) {
        changed = false;
        for (mc_link link = 0; link < mc_graph_link_count(q.graph); link++) {
            mc_node ends[2];

            for (int side = read_sides(q.graph, link, ends); side-- > 0;) {
                double length = q.tenths[ends[side]] + tenths_of(&q, link);

                changed = changed || length < q.tenths[ends[1 - side]];
                q.tenths[ends[1 - side]] = fmin(q.tenths[ends[1 - side]], length);
            }
        }
    }
    return q;
}

static double judge(const small_tree *tree, void *context)
{
    const question *q = context;
    double length[SMALL_NODES] = {0}, cost = 0;

    for (int i = 1; i < tree->count; i++) {
        mc_node node = tree->nodes[i];

        length[node] = length[tree->parent[node]] + tenths_of(q, tree->via[node]);
        cost += mc_graph_get_link(q->graph, tree->via[node], MC_LINK_COST);
    }
    for (int32_t i = 0; i < mc_instance_receiver_count(q->instance, q->group); i++) {
        mc_node node = mc_instance_receiver(q->instance, q->group, i);

        if (isinf(q->tenths[node]) ? !may_skip(q->instance)
                                   : !(tree->members >> node & 1) || length[node] != q->tenths[node])
            return INFINITY;
    }
    return cost;
}

static double small_optimum(const mc_instance *instance)
{
    question q = ask(instance);

    return least_over_trees(q.graph, mc_instance_source(instance, q.group), judge, &q);
}

/* The reference for steiner, on the arcs of shortest paths. */
static double medium_optimum(const mc_instance *instance)
{
    question q = ask(instance);
    mc_instance *arcs = test_empty_instance(mc_graph_node_count(q.graph));
    double optimum;

    for (mc_link link = 0; link < mc_graph_link_count(q.graph); link++) {
        mc_node ends[2];

        for (int side = read_sides(q.graph, link, ends); side-- > 0;)
            if (q.tenths[ends[side]] + tenths_of(&q, link) == q.tenths[ends[1 - side]])
                REQUIRE_OK(mc_graph_add_arc(mc_instance_graph(arcs), ends[side], ends[1 - side],
                                            mc_graph_get_link(q.graph, link, MC_LINK_COST), NULL));
    }
    REQUIRE_OK(mc_instance_add_group(arcs, mc_instance_source(instance, q.group), NULL));
    for (int32_t i = 0; i < mc_instance_receiver_count(instance, q.group); i++)
        REQUIRE_OK(mc_instance_add_receiver(arcs, 0, mc_instance_receiver(instance, q.group, i)));
    REQUIRE_OK(mc_instance_set_parameter_text(arcs, "unreachable", may_skip(instance) ? "skip" : "fail"));
    optimum = steiner_row.tiers[MEDIUM].optimum(arcs);
    mc_instance_free(arcs);
    return optimum;
}

const test_problem spt_row = {.name = "spt", .tiers = {{make_small, small_optimum}, {make_medium, medium_optimum}}};
