/* Forest and connection instances on two-way links, and their optima over every set of links. */
#include <math.h>
#include <string.h>

#include "solvers/brute.h"
#include "solvers/problems.h"
#include "support/network.h"
#include "support/test.h"

enum {
    MOST_LINKS = 12,
    MOST_WISHES = 16
};

typedef struct question {
    int links, wishes;
    bool any_source;
    mc_node ends[MOST_LINKS][2], wish_ends[MOST_WISHES][2];
    double cost[MOST_LINKS], priority[MOST_LINKS], wish_priority[MOST_WISHES];
} question;

mc_instance *forest_make_small(mci_random *random)
{
    mc_instance *instance = two_way_network(random, MOST_LINKS);

    for (int32_t groups = between(random, 1, 4); groups > 0; groups--)
        add_random_group(random, instance, between(random, 0, 3));
    return add_priorities(random, instance);
}

mc_instance *connection_make_small(mci_random *random)
{
    mc_instance *instance = two_way_network(random, MOST_LINKS);

    for (int32_t groups = between(random, 1, 5); groups > 0; groups--)
        add_random_group(random, instance, one_in(random, 12) ? between(random, 0, 2) : 1);
    return add_priorities(random, instance);
}

/* Labels each node with the least node that these links join it to. */
static void label_components(const question *q, unsigned set, double priority, int *label)
{
    for (int node = 0; node < SMALL_NODES; node++)
        label[node] = node;
    for (int link = 0; link < q->links; link++) {
        int one = label[q->ends[link][0]], other = label[q->ends[link][1]];

        for (int node = 0; set >> link & 1 && q->priority[link] <= priority && node < SMALL_NODES; node++)
            label[node] = label[node] == one ? other : label[node];
    }
}

/* For connection a wish is a source, or a receiver, alone: its other end is MC_NONE. */
static bool meets_wishes(const question *q, unsigned set)
{
    int label[SMALL_NODES], balance[SMALL_NODES] = {0};

    for (int i = 0; i < q->wishes; i++) {
        const mc_node *ends = q->wish_ends[i];

        if (i == 0 || q->wish_priority[i] != q->wish_priority[i - 1])
            label_components(q, set, q->wish_priority[i], label);
        if (!q->any_source && label[ends[0]] != label[ends[1]])
            return false;
        if (q->any_source)
            balance[label[ends[ends[0] == MC_NONE]]] += ends[0] == MC_NONE ? -1 : 1;
    }
    return memcmp(balance, (int[SMALL_NODES]){0}, sizeof balance) == 0;
}

static void add_wish(question *q, mc_node source, mc_node receiver, double priority)
{
    q->wish_ends[q->wishes][0] = source;
    q->wish_ends[q->wishes][1] = receiver;
    q->wish_priority[q->wishes++] = priority;
}

static double optimum(const mc_instance *instance, bool any_source)
{
    static double cost_of_set[1U << MOST_LINKS];
    const mc_graph *graph = mc_instance_graph(instance);
    question q = {.links = mc_graph_link_count(graph), .any_source = any_source};
    double best;

    for (mc_link link = 0; link < q.links; link++) {
        q.cost[link] = read_sides(graph, link, q.ends[link]) ? mc_graph_get_link(graph, link, MC_LINK_COST) : INFINITY;
        q.priority[link] = mc_graph_get_link(graph, link, MC_LINK_PRIORITY);
    }
    for (mc_group group = 0; group < mc_instance_group_count(instance); group++) {
        if (any_source)
            add_wish(&q, mc_instance_source(instance, group), MC_NONE, INFINITY);
        for (int32_t i = 0; i < mc_instance_receiver_count(instance, group); i++) {
            mc_node receiver = mc_instance_receiver(instance, group, i);

            if (!any_source)
                add_wish(&q, mc_instance_source(instance, group), receiver,
                         mc_instance_get_receiver(instance, group, i, MC_GROUP_PRIORITY));
            else if (i == 0 || receiver != mc_instance_receiver(instance, group, 0))
                add_wish(&q, MC_NONE, receiver, INFINITY);
        }
    }
    best = meets_wishes(&q, 0) ? 0 : INFINITY;
    for (unsigned set = 1; set < 1U << q.links; set++) {
        cost_of_set[set] = cost_of_set[set & (set - 1)] + q.cost[__builtin_ctz(set)];
        if (cost_of_set[set] < best && meets_wishes(&q, set))
            best = cost_of_set[set];
    }
    return best;
}

double forest_optimum(const mc_instance *instance)
{
    return optimum(instance, false);
}

double connection_optimum(const mc_instance *instance)
{
    return optimum(instance, true);
}

static double forest_ratio(const mc_instance *instance, const char *method)
{
    unsigned priorities = 0;
    double members = 0, per_level, online;

    for (mc_group group = 0; group < mc_instance_group_count(instance); group++) {
        members += 1 + mc_instance_receiver_count(instance, group);
        for (int32_t i = 0; i < mc_instance_receiver_count(instance, group); i++)
            priorities |= 1U << (int)mc_instance_get_receiver(instance, group, i, MC_GROUP_PRIORITY);
    }
    per_level = 2 * fmax(1, __builtin_popcount(priorities));
    online = log2(members) + 2;
    if (strcmp(method, "auto") == 0)
        return fmin(per_level, online);
    return strcmp(method, "berman-coulston") == 0 ? online : per_level;
}

static double connection_ratio(const mc_instance *instance, const char *method)
{
    (void)method;
    return 2 - 1.0 / mc_instance_group_count(instance);
}

const test_problem forest_row = {
    .name = "forest", .tiers = {{forest_make_small, forest_optimum}}, .ratio = forest_ratio};

const test_problem connection_row = {
    .name = "connection", .tiers = {{connection_make_small, connection_optimum}}, .ratio = connection_ratio};
