/* Rate and priority instances, and their optima. */
#include <math.h>
#include <string.h>

#include "solvers/brute.h"
#include "solvers/problems.h"
#include "support/test.h"

enum {
    MEDIUM_RECEIVERS = 6,
    MOST_LINKS = 1024
};

typedef struct question {
    const mc_graph *graph;
    int32_t nodes, links, count, levels;
    mc_node source, receivers[SMALL_NODES + MEDIUM_RECEIVERS + 8];
    bool feasible, two_way;
    double rate[MEDIUM_NODES], priority[MEDIUM_NODES]; /* 0 and infinity for a node that is not served */
    mc_node ends[MOST_LINKS][2];
    int sides[MOST_LINKS];
    double cost[MOST_LINKS], link_priority[MOST_LINKS];
} question;

static mc_instance *add_rates(mci_random *random, mc_instance *instance)
{
    static const double ladder[] = {25, 8, 3, 1, 4, 2, 0.5};
    int32_t kinds = between(random, 1, 8);

    for (int32_t i = 0; i < mc_instance_receiver_count(instance, picked_group(instance)); i++)
        REQUIRE_OK(mc_instance_set_receiver(instance, picked_group(instance), i, MC_GROUP_RATE,
                                            kinds == 8 ? 0.1 + 30 * mci_random_unit(random)
                                                       : ladder[mci_random_below(random, kinds)]));
    return instance;
}

static mc_instance *make(mci_random *random, bool medium)
{
    static const char *const inner[] = {"fast", "auto", "exact", "kmb", "mehlhorn", "takahashi"};
    mc_instance *instance = medium ? add_demand(random, medium_network(random), 3, MEDIUM_RECEIVERS)
                                   : add_demand(random, small_network(random), 0, 12);

    REQUIRE_OK(mc_instance_set_parameter_text(instance, "inner", inner[mci_random_below(random, 6)]));
    return instance;
}

static mc_instance *rate_make_small(mci_random *random)
{
    return add_rates(random, make(random, false));
}

static mc_instance *rate_make_medium(mci_random *random)
{
    return add_rates(random, make(random, true));
}

static mc_instance *priority_make_small(mci_random *random)
{
    return add_priorities(random, make(random, false));
}

static mc_instance *priority_make_medium(mci_random *random)
{
    return add_priorities(random, make(random, true));
}

/* Lowers cost[v] to that of a link on to w, at this rate and priority, plus cost[w]. */
static void relax(const question *q, double rate, double priority, double *cost)
{
    for (bool changed = true; changed;) {
        changed = false;
        for (mc_link link = 0; link < q->links; link++) {
            for (int side = 0; side < q->sides[link] && q->link_priority[link] <= priority; side++) {
                double onward = rate * q->cost[link] + cost[q->ends[link][1 - side]];

                changed |= onward < cost[q->ends[link][side]];
                cost[q->ends[link][side]] = onward < cost[q->ends[link][side]] ? onward : cost[q->ends[link][side]];
            }
        }
    }
}

static void keep_if_servable(const mc_instance *instance, question *q, mc_node receiver)
{
    double cost[MEDIUM_NODES];

    for (mc_node node = 0; node < q->nodes; node++)
        cost[node] = node == receiver ? 0 : INFINITY;
    relax(q, 1, q->priority[receiver], cost);
    if (receiver == q->source || isinf(cost[q->source])) {
        q->feasible &= receiver == q->source || may_skip(instance);
        q->rate[receiver] = 0;
        q->priority[receiver] = INFINITY;
        return;
    }
    q->levels++;
    for (int32_t i = 0; i < q->count; i++) {
        if (q->priority[q->receivers[i]] == q->priority[receiver]) {
            q->levels--;
            break;
        }
    }
    q->receivers[q->count++] = receiver;
}

static void ask(const mc_instance *instance, question *q)
{
    mc_group group = picked_group(instance);

    *q = (question){.graph = mc_instance_graph(instance),
                    .source = mc_instance_source(instance, group),
                    .feasible = true,
                    .two_way = true};
    q->nodes = mc_graph_node_count(q->graph);
    q->links = mc_graph_link_count(q->graph);
    for (mc_link link = 0; link < q->links; link++) {
        q->sides[link] = read_sides(q->graph, link, q->ends[link]);
        q->two_way &= q->sides[link] != 1;
        q->cost[link] = mc_graph_get_link(q->graph, link, MC_LINK_COST);
        q->link_priority[link] = mc_graph_get_link(q->graph, link, MC_LINK_PRIORITY);
    }
    for (mc_node node = 0; node < q->nodes; node++)
        q->priority[node] = INFINITY;
    for (int32_t i = 0; i < mc_instance_receiver_count(instance, group); i++) {
        mc_node node = mc_instance_receiver(instance, group, i);

        q->rate[node] = fmax(q->rate[node], mc_instance_get_receiver(instance, group, i, MC_GROUP_RATE));
        q->priority[node] = fmin(q->priority[node], mc_instance_get_receiver(instance, group, i, MC_GROUP_PRIORITY));
    }
    for (mc_node node = 0; node < q->nodes; node++)
        if (q->rate[node] > 0)
            keep_if_servable(instance, q, node);
}

static double judge_tree(const small_tree *tree, void *context)
{
    const question *q = context;
    double rate[SMALL_NODES], priority[SMALL_NODES], cost = 0;

    for (int32_t i = 0; i < q->count; i++)
        if (!(tree->members >> q->receivers[i] & 1))
            return INFINITY;
    memcpy(rate, q->rate, sizeof rate);
    memcpy(priority, q->priority, sizeof priority);
    for (int i = tree->count - 1; i > 0; i--) {
        mc_node node = tree->nodes[i], parent = tree->parent[node];

        cost += q->link_priority[tree->via[node]] <= priority[node] ? rate[node] * q->cost[tree->via[node]] : INFINITY;
        rate[parent] = fmax(rate[parent], rate[node]);
        priority[parent] = fmin(priority[parent], priority[node]);
    }
    return cost;
}

/* A row's instances vary only rates or only priorities, so one judge serves both. */
static double graded_small_optimum(const mc_instance *instance)
{
    question q;

    ask(instance, &q);
    return q.feasible ? least_over_trees(q.graph, q.source, judge_tree, &q) : INFINITY;
}

/* Dreyfus and Wagner's recurrence, in which the set of receivers below a link sets its terms. */
static double graded_medium_optimum(const mc_instance *instance)
{
    static double tree[1U << MEDIUM_RECEIVERS][MEDIUM_NODES];
    question q;

    ask(instance, &q);
    for (unsigned set = 1; set < 1U << q.count; set++) {
        double rate = 0, priority = INFINITY;

        for (unsigned rest = set; rest; rest &= rest - 1) {
            rate = fmax(rate, q.rate[q.receivers[__builtin_ctz(rest)]]);
            priority = fmin(priority, q.priority[q.receivers[__builtin_ctz(rest)]]);
        }
        for (mc_node v = 0; v < q.nodes; v++) {
            tree[set][v] = !(set & (set - 1)) && v == q.receivers[__builtin_ctz(set)] ? 0 : INFINITY;
            for (unsigned part = (set - 1) & set; part > (set ^ part); part = (part - 1) & set)
                tree[set][v] = fmin(tree[set][v], tree[part][v] + tree[set ^ part][v]);
        }
        relax(&q, rate, priority, tree[set]);
    }
    return !q.feasible ? INFINITY : q.count ? tree[(1U << q.count) - 1][q.source] : 0;
}

static double inner_ratio(const mc_instance *instance, const question *q)
{
    if (strcmp(mc_instance_get_parameter_text(instance, "inner"), "exact") == 0)
        return 1;
    return q->two_way ? 2 - 2.0 / (fmax(q->count, 1) + 1) : INFINITY;
}

static double rate_ratio(const mc_instance *instance, const char *method)
{
    question q;

    ask(instance, &q);
    if (strcmp(method, "doubling") == 0)
        return 4 * inner_ratio(instance, &q);
    return strcmp(method, "derandomized") == 0 || strcmp(method, "auto") == 0 ? exp(1) * inner_ratio(instance, &q)
                                                                              : INFINITY;
}

static double priority_ratio(const mc_instance *instance, const char *method)
{
    double greedy, per_level;
    question q;

    ask(instance, &q);
    greedy = q.two_way ? 2 * log(fmax(q.count, 1)) + 2 : INFINITY;
    per_level = fmax(q.levels, 1) * inner_ratio(instance, &q);
    if (strcmp(method, "greedy") == 0 || strcmp(method, "fast") == 0)
        return greedy;
    return strcmp(method, "per-level") == 0 ? per_level : fmin(greedy, per_level);
}

const test_problem rate_row = {
    .name = "rate",
    .tiers = {{rate_make_small, graded_small_optimum}, {rate_make_medium, graded_medium_optimum}},
    .ratio = rate_ratio,
};

const test_problem priority_row = {
    .name = "priority",
    .tiers = {{priority_make_small, graded_small_optimum}, {priority_make_medium, graded_medium_optimum}},
    .ratio = priority_ratio,
};
