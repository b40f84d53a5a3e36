/* Instances of the Steiner problem, and their optima by two plain methods. */
#include <math.h>
#include <string.h>

#include "core/error.h"
#include "solvers/brute.h"
#include "solvers/problems.h"
#include "support/test.h"

enum {
    MOST_RECEIVERS = 8
};

typedef struct question {
    const mc_graph *graph;
    int32_t nodes, links, count;
    mc_node source, receivers[MEDIUM_NODES]; /* the distinct ones that a path reaches, without the source */
    bool feasible;
    double distance[MEDIUM_NODES][MEDIUM_NODES];
} question;

mc_instance *steiner_make_small(mci_random *random)
{
    return add_demand(random, small_network(random), 0, MOST_RECEIVERS);
}

mc_instance *steiner_make_medium(mci_random *random)
{
    return add_demand(random, medium_network(random), MOST_RECEIVERS - 2, MOST_RECEIVERS);
}

/* A link's ends and cost, which is infinite while it is down. */
static double read_link(const mc_graph *graph, mc_link link, mc_node *from, mc_node *to, bool *one_way)
{
    REQUIRE_OK(mc_graph_link_ends(graph, link, from, to, one_way));
    return mc_graph_get_link(graph, link, MC_LINK_DOWN) ? INFINITY : mc_graph_get_link(graph, link, MC_LINK_COST);
}

static void lower(double *value, double candidate)
{
    if (candidate < *value)
        *value = candidate;
}

static void find_distances(question *q)
{
    for (mc_node a = 0; a < q->nodes; a++)
        for (mc_node b = 0; b < q->nodes; b++)
            q->distance[a][b] = a == b ? 0 : INFINITY;
    for (mc_link link = 0; link < q->links; link++) {
        mc_node from, to;
        bool one_way;
        double cost = read_link(q->graph, link, &from, &to, &one_way);

        lower(&q->distance[from][to], cost);
        if (!one_way)
            lower(&q->distance[to][from], cost);
    }
    for (mc_node via = 0; via < q->nodes; via++)
        for (mc_node a = 0; a < q->nodes; a++)
            for (mc_node b = 0; b < q->nodes; b++)
                lower(&q->distance[a][b], q->distance[a][via] + q->distance[via][b]);
}

static void ask(const mc_instance *instance, question *q)
{
    mc_group group = picked_group(instance);
    bool listed[MEDIUM_NODES] = {false};

    q->graph = mc_instance_graph(instance);
    q->nodes = mc_graph_node_count(q->graph);
    q->links = mc_graph_link_count(q->graph);
    q->source = mc_instance_source(instance, group);
    q->count = 0;
    q->feasible = true;
    find_distances(q);
    listed[q->source] = true;
    for (int32_t i = 0; i < mc_instance_receiver_count(instance, group); i++) {
        mc_node node = mc_instance_receiver(instance, group, i);

        if (isinf(q->distance[q->source][node]))
            q->feasible = may_skip(instance);
        else if (!listed[node])
            q->receivers[q->count++] = node;
        listed[node] = true;
    }
}

/* Sets of nodes and of links are bit masks. A link leads from any of its `tails` to all of its `ends`. */
static unsigned reach(unsigned reached, unsigned links, const unsigned *tails, const unsigned *ends)
{
    for (unsigned before = 0; before != reached;) {
        before = reached;
        for (unsigned rest = links; rest; rest &= rest - 1)
            if (reached & tails[__builtin_ctz(rest)])
                reached |= ends[__builtin_ctz(rest)];
    }
    return reached;
}

static double try_every_link_set(const question *q)
{
    static double cost_of_set[1U << SMALL_LINKS];
    unsigned tails[SMALL_LINKS] = {0}, ends[SMALL_LINKS] = {0}, wanted = 0;
    double best = q->count ? INFINITY : 0;

    for (int32_t i = 0; i < q->count; i++)
        wanted |= 1U << q->receivers[i];
    for (mc_link link = 0; link < q->links; link++) {
        mc_node from, to;
        bool one_way;
        double cost = read_link(q->graph, link, &from, &to, &one_way);

        ends[link] = 1U << from | 1U << to;
        tails[link] = one_way ? 1U << from : ends[link];
        for (unsigned set = 1U << link; set < 2U << link; set++) {
            cost_of_set[set] = cost_of_set[set ^ 1U << link] + cost;
            if (cost_of_set[set] < best && (reach(1U << q->source, set, tails, ends) & wanted) == wanted)
                best = cost_of_set[set];
        }
    }
    return best;
}

/* tree[set][v] is the cheapest tree from v to a set of receivers: a path to a node where it splits, and two trees. */
static double dreyfus_wagner(const question *q)
{
    static double tree[1U << MOST_RECEIVERS][MEDIUM_NODES];

    for (unsigned set = 1; set < 1U << q->count; set++) {
        for (mc_node v = 0; v < q->nodes; v++)
            tree[set][v] = (set & (set - 1)) == 0 && v == q->receivers[__builtin_ctz(set)] ? 0 : INFINITY;
        for (unsigned part = (set - 1) & set; part > (set ^ part); part = (part - 1) & set)
            for (mc_node v = 0; v < q->nodes; v++)
                lower(&tree[set][v], tree[part][v] + tree[set ^ part][v]);
        for (mc_node v = 0; v < q->nodes; v++)
            for (mc_node split = 0; split < q->nodes; split++)
                lower(&tree[set][v], q->distance[v][split] + tree[set][split]);
    }
    return tree[(1U << q->count) - 1][q->source];
}

double steiner_optimum(const mc_instance *instance)
{
    question q;
    double optimum;

    ask(instance, &q);
    REQUIRE(q.count <= MOST_RECEIVERS, "too many receivers for the reference");
    if (!q.feasible)
        return INFINITY;
    optimum = dreyfus_wagner(&q);
    if (q.nodes <= SMALL_NODES && q.links <= SMALL_LINKS)
        REQUIRE(fabs(try_every_link_set(&q) - optimum) <= 1e-12 * optimum, "the two reference methods disagree");
    return optimum;
}

static bool has_one_way_link(const mc_graph *graph)
{
    bool one_way = false;

    for (mc_link link = 0; !one_way && link < mc_graph_link_count(graph); link++)
        REQUIRE_OK(mc_graph_link_ends(graph, link, NULL, NULL, &one_way));
    return one_way;
}

static double steiner_ratio(const mc_instance *instance, const char *method)
{
    static const char *const proven[] = {"auto", "fast", "kmb", "mehlhorn", "takahashi"};
    question q;

    for (size_t i = 0; i < MCI_COUNT_OF(proven); i++) {
        if (strcmp(method, proven[i]) == 0 && !has_one_way_link(mc_instance_graph(instance))) {
            ask(instance, &q);
            return 2 - 2.0 / (q.count + 1);
        }
    }
    return INFINITY;
}

const test_problem steiner_row = {
    .name = "steiner",
    .tiers = {{steiner_make_small, steiner_optimum},
              {steiner_make_medium, steiner_optimum},
              {steiner_make_cover, steiner_cover_optimum}},
    .ratio = steiner_ratio,
};
