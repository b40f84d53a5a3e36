/* Delay-bounded instances. Delays are whole tenths, so that the references count exactly where the library must round.
 */
#include <math.h>
#include <string.h>

#include "solvers/brute.h"
#include "solvers/problems.h"
#include "support/test.h"

enum {
    NEVER = 1000000,
    MEDIUM_RECEIVERS = 4,
    LONGEST_DEADLINE = 160,
    MOST_LINKS = 1024,
};

typedef struct question {
    const mc_graph *graph;
    int32_t nodes, links;
    mc_node source;
    bool feasible;
    int variation;
    /* by link */
    mc_node ends[MOST_LINKS][2];
    int sides[MOST_LINKS], delay[MOST_LINKS]; /* no side if it is down or full */
    double cost[MOST_LINKS];
    /* by node */
    int earliest[MEDIUM_NODES], deadline[MEDIUM_NODES];
    double fanout[MEDIUM_NODES];
    bool is_served[MEDIUM_NODES];
} question;

static int tenths(double value)
{
    return isinf(value) ? NEVER - 1 : (int)lround(10 * value);
}

static void read_links(const mc_instance *instance, question *q)
{
    double rate = mc_instance_get_group(instance, picked_group(instance), MC_GROUP_RATE);

    for (mc_link link = 0; link < q->links; link++) {
        double spare = mc_instance_get_parameter(instance, "max_utilization") *
                           mc_graph_get_link(q->graph, link, MC_LINK_CAPACITY) -
                       mc_graph_get_link(q->graph, link, MC_LINK_LOAD);
        int sides = read_sides(q->graph, link, q->ends[link]);

        q->sides[link] = spare < rate ? 0 : sides;
        q->delay[link] = tenths(mc_graph_get_link(q->graph, link, MC_LINK_DELAY));
        q->cost[link] = mc_graph_get_link(q->graph, link, MC_LINK_COST);
    }
}

static void find_earliest(question *q)
{
    q->earliest[q->source] = 0;
    for (bool changed = true; changed;) {
        changed = false;
        for (int way = 0; way < 2 * q->links; way++) {
            mc_node from = q->ends[way / 2][way % 2], to = q->ends[way / 2][1 - way % 2];

            if (way % 2 < q->sides[way / 2] && q->fanout[from] > 0 &&
                q->earliest[from] + q->delay[way / 2] < q->earliest[to]) {
                q->earliest[to] = q->earliest[from] + q->delay[way / 2];
                changed = true;
            }
        }
    }
}

static void ask(const mc_instance *instance, question *q)
{
    mc_group group = picked_group(instance);

    *q = (question){
        .graph = mc_instance_graph(instance), .source = mc_instance_source(instance, group), .feasible = true};
    q->nodes = mc_graph_node_count(q->graph);
    q->links = mc_graph_link_count(q->graph);
    q->variation = tenths(mc_instance_get_group(instance, group, MC_GROUP_MAX_DELAY_VARIATION));
    for (mc_node node = 0; node < q->nodes; node++) {
        q->earliest[node] = q->deadline[node] = NEVER;
        q->fanout[node] = mc_graph_get_node(q->graph, node, MC_NODE_MAX_FANOUT);
    }
    read_links(instance, q);
    find_earliest(q);
    for (int32_t i = 0; i < mc_instance_receiver_count(instance, group); i++) {
        int *deadline = &q->deadline[mc_instance_receiver(instance, group, i)];

        *deadline = (int)fmin(*deadline, tenths(mc_instance_get_receiver(instance, group, i, MC_GROUP_MAX_DELAY)));
    }
    for (mc_node node = 0; node < q->nodes; node++) {
        q->is_served[node] = node != q->source && q->deadline[node] < NEVER && q->earliest[node] <= q->deadline[node];
        if (q->deadline[node] < q->earliest[node])
            q->feasible = may_skip(instance);
    }
}

static void draw_delays(mci_random *random, mc_instance *instance, int32_t least, int32_t most)
{
    mc_graph *graph = mc_instance_graph(instance);
    bool limited = one_in(random, 4);

    for (mc_link link = 0; link < mc_graph_link_count(graph); link++) {
        REQUIRE_OK(mc_graph_set_link(graph, link, MC_LINK_DELAY, between(random, least, most) / 10.0));
        if (limited) {
            REQUIRE_OK(mc_graph_set_link(graph, link, MC_LINK_CAPACITY, between(random, 2, 12)));
            REQUIRE_OK(mc_graph_set_link(graph, link, MC_LINK_LOAD, between(random, 0, 1)));
        }
    }
    if (limited)
        REQUIRE_OK(mc_instance_set_parameter(instance, "max_utilization", one_in(random, 2) ? 0.5 : 1));
}

/* Mostly at or a little over the least delay possible, where deadlines bind. */
static void draw_deadlines(mci_random *random, mc_instance *instance, int32_t most_spare, bool always)
{
    mc_group group = picked_group(instance);
    int common = 0;
    question q;

    ask(instance, &q);
    for (int32_t i = 0; i < mc_instance_receiver_count(instance, group); i++) {
        int earliest = q.earliest[mc_instance_receiver(instance, group, i)] % NEVER;
        int own =
            (int)fmin(LONGEST_DEADLINE, fmax(0, earliest + between(random, one_in(random, 12) ? -1 : 0, most_spare)));

        common = own > common ? own : common;
        if (one_in(random, 2))
            REQUIRE_OK(mc_instance_set_receiver(instance, group, i, MC_GROUP_MAX_DELAY, own / 10.0));
    }
    if (always || !one_in(random, 4))
        REQUIRE_OK(mc_instance_set_group(instance, group, MC_GROUP_MAX_DELAY, common / 10.0));
}

static mc_instance *delay_make_small(mci_random *random)
{
    mc_instance *instance = add_demand(random, small_network(random), 0, 6);
    mc_graph *graph = mc_instance_graph(instance);
    bool limits_fanout = one_in(random, 4);

    draw_delays(random, instance, 0, one_in(random, 2) ? 3 : 20);
    for (mc_node node = 0; limits_fanout && node < mc_graph_node_count(graph); node++)
        REQUIRE_OK(mc_graph_set_node(graph, node, MC_NODE_MAX_FANOUT, one_in(random, 10) ? 0 : between(random, 1, 2)));
    if (one_in(random, 4))
        REQUIRE_OK(mc_instance_set_group(instance, picked_group(instance), MC_GROUP_MAX_DELAY_VARIATION,
                                         between(random, 0, 15) / 10.0));
    if (one_in(random, 3))
        REQUIRE_OK(mc_instance_set_parameter_text(instance, "selection", one_in(random, 2) ? "cost" : "cost-delay"));
    draw_deadlines(random, instance, one_in(random, 2) ? 3 : 25, false);
    return instance;
}

static mc_instance *delay_make_medium(mci_random *random)
{
    mc_instance *instance = add_demand(random, medium_network(random), 1, MEDIUM_RECEIVERS);

    draw_delays(random, instance, 1, one_in(random, 2) ? 5 : 40);
    draw_deadlines(random, instance, one_in(random, 2) ? 8 : 90, true);
    return instance;
}

static double judge_tree(const small_tree *tree, void *context)
{
    const question *q = context;
    int arrival[SMALL_NODES] = {0}, sent[SMALL_NODES] = {0}, first = NEVER, last = 0;
    double cost = 0;

    for (int i = 1; i < tree->count; i++) {
        mc_node node = tree->nodes[i], parent = tree->parent[node];

        if (!q->sides[tree->via[node]] || ++sent[parent] > q->fanout[parent])
            return INFINITY;
        arrival[node] = arrival[parent] + q->delay[tree->via[node]];
        cost += q->cost[tree->via[node]];
    }
    for (mc_node node = 0; node < q->nodes; node++) {
        if (!q->is_served[node])
            continue;
        if (!(tree->members >> node & 1) || arrival[node] > q->deadline[node])
            return INFINITY;
        first = arrival[node] < first ? arrival[node] : first;
        last = arrival[node] > last ? arrival[node] : last;
    }
    return last - first <= q->variation ? cost : INFINITY;
}

static double delay_small_optimum(const mc_instance *instance)
{
    question q;

    ask(instance, &q);
    return q.feasible ? least_over_trees(q.graph, q.source, judge_tree, &q) : INFINITY;
}

/* tree[set][time][v] is the cheapest way to serve a set of receivers from v at that time. No delay is 0. */
static double (*tree)[LONGEST_DEADLINE + 1][MEDIUM_NODES];

static void serve_set(const question *q, const mc_node *receivers, unsigned set, int time, int horizon)
{
    double *now = tree[set][time];

    for (mc_node node = 0; node < q->nodes; node++) {
        now[node] =
            !(set & (set - 1)) && node == receivers[__builtin_ctz(set)] && time <= q->deadline[node] ? 0 : INFINITY;
        for (unsigned part = (set - 1) & set; part > (set ^ part); part = (part - 1) & set)
            now[node] = fmin(now[node], tree[part][time][node] + tree[set ^ part][time][node]);
    }
    for (mc_link link = 0; link < q->links; link++) {
        for (int side = 0; side < q->sides[link] && time + q->delay[link] <= horizon; side++) {
            double cost = q->cost[link] + tree[set][time + q->delay[link]][q->ends[link][1 - side]];

            if (cost < now[q->ends[link][side]])
                now[q->ends[link][side]] = cost;
        }
    }
}

static double delay_medium_optimum(const mc_instance *instance)
{
    static double table[1U << MEDIUM_RECEIVERS][LONGEST_DEADLINE + 1][MEDIUM_NODES];
    mc_node receivers[MEDIUM_RECEIVERS] = {0};
    int count = 0, horizon = 0;
    question q;

    ask(instance, &q);
    tree = table;
    for (mc_node node = 0; node < q.nodes; node++) {
        if (q.is_served[node]) {
            receivers[count++] = node;
            horizon = q.deadline[node] > horizon ? q.deadline[node] : horizon;
        }
    }
    for (unsigned set = 1; set < 1U << count; set++)
        for (int time = horizon; time >= 0; time--)
            serve_set(&q, receivers, set, time, horizon);
    return !q.feasible ? INFINITY : count ? tree[(1U << count) - 1][0][q.source] : 0;
}

static bool delay_may_decline(const mc_instance *instance, const char *method)
{
    const mc_graph *graph = mc_instance_graph(instance);
    bool limited = isfinite(mc_instance_get_group(instance, picked_group(instance), MC_GROUP_MAX_DELAY_VARIATION));

    (void)method;
    for (mc_node node = 0; node < mc_graph_node_count(graph); node++)
        limited |= isfinite(mc_graph_get_node(graph, node, MC_NODE_MAX_FANOUT));
    return limited;
}

const test_problem delay_row = {
    .name = "delay",
    .tiers = {{delay_make_small, delay_small_optimum}, {delay_make_medium, delay_medium_optimum}},
    .may_decline = delay_may_decline,
};
