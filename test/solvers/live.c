/* The live tree against a controller that knows only what each call reports. Delays are whole tenths. */
#include <math.h>
#include <string.h>

#include "core/instance.h"
#include "solvers/brute.h"
#include "solvers/problems.h"
#include "support/allocator.h"
#include "support/test.h"

enum {
    NODES = 900
};

static const double SLACK = 1e-6;

typedef struct table {
    mc_link via[NODES];
    mc_node parent[NODES];
    double max_delay[NODES]; /* NaN for no receiver */
    bool served[NODES];
} table;

typedef struct controller {
    mc_instance *instance; /* its graph is kept up to date, and its group is the one picked */
    mc_graph *graph;
    mc_live *live;
    mc_group group;
    mc_node source, nodes;
    bool has_fanout;
    table now, before;
} controller;

static bool is_usable(const controller *c, mc_link link, mc_node from, mc_node to)
{
    mc_node ends[2];
    int sides = read_sides(c->graph, link, ends);

    return mci_link_has_room(c->instance, link, mc_instance_get_group(c->instance, c->group, MC_GROUP_RATE)) &&
           mc_graph_get_node(c->graph, from, MC_NODE_MAX_FANOUT) > 0 &&
           ((sides > 0 && from == ends[0] && to == ends[1]) || (sides > 1 && from == ends[1] && to == ends[0]));
}

static double delay_to(const controller *c, mc_node node)
{
    double delay = 0;

    for (int steps = 0; node != c->source; node = c->now.parent[node], steps++) {
        REQUIRE(steps < c->nodes && c->now.via[node] != MC_NONE, "node %d is not fed", node);
        delay += mc_graph_get_link(c->graph, c->now.via[node], MC_LINK_DELAY);
    }
    return delay;
}

/* The least delay to `target`, where the nodes that have a link in `held`, if that is given, must keep it. */
static double earliest(const controller *c, const mc_link *held, mc_node target)
{
    double arrival[NODES];

    for (mc_node node = 0; node < NODES; node++)
        arrival[node] = node == c->source ? 0 : INFINITY;
    for (bool changed = true; changed;) {
        changed = false;
        for (int way = 0; way < 2 * mc_graph_link_count(c->graph); way++) {
            mc_node from, to;
            double time;

            mc_graph_link_ends(c->graph, way / 2, way % 2 ? &to : &from, way % 2 ? &from : &to, NULL);
            time = arrival[from] + mc_graph_get_link(c->graph, way / 2, MC_LINK_DELAY);
            if (time < arrival[to] && is_usable(c, way / 2, from, to) &&
                (!held || held[to] == MC_NONE || held[to] == way / 2)) {
                arrival[to] = time;
                changed = true;
            }
        }
    }
    return arrival[target];
}

static bool is_in_reach(const controller *c, const mc_link *held, mc_node node, double max_delay)
{
    double time = earliest(c, held, node);

    return time < INFINITY && time <= max_delay + SLACK;
}

static size_t apply_changes(controller *c)
{
    mc_link links[NODES];
    mc_node from[NODES], to[NODES];
    size_t removed = mc_live_links(c->live, MC_LIVE_REMOVED, NODES, links, from, to), added;

    for (size_t i = 0; i < removed; i++) {
        REQUIRE(c->now.via[to[i]] == links[i] && c->now.parent[to[i]] == from[i], "link %d was not there", links[i]);
        c->now.via[to[i]] = MC_NONE;
    }
    added = mc_live_links(c->live, MC_LIVE_ADDED, NODES, links, from, to);
    for (size_t i = 0; i < added; i++) {
        REQUIRE(c->now.via[to[i]] == MC_NONE && c->before.via[to[i]] != links[i], "node %d is fed already", to[i]);
        c->now.via[to[i]] = links[i];
        c->now.parent[to[i]] = from[i];
    }
    for (int gained = 0; gained < 2; gained++) {
        for (size_t i = mc_live_receivers(c->live, gained ? MC_LIVE_GAINED : MC_LIVE_LOST, NODES, to); i-- > 0;) {
            REQUIRE(c->now.served[to[i]] != gained, "the service of %d has not changed", to[i]);
            c->now.served[to[i]] = gained;
        }
    }
    return added + removed;
}

static void check_links(const controller *c)
{
    mc_link links[NODES];
    mc_node from[NODES], to[NODES];
    size_t count = mc_live_links(c->live, MC_LIVE_TREE, NODES, links, from, to), children[NODES] = {0};
    bool fed[NODES] = {false};
    double cost = 0;

    fed[c->source] = true;
    for (size_t i = 0; i < count; i++) {
        REQUIRE(fed[from[i]] && !fed[to[i]] && c->now.via[to[i]] == links[i], "link %d is out of place", links[i]);
        REQUIRE(is_usable(c, links[i], from[i], to[i]), "link %d cannot be used", links[i]);
        fed[to[i]] = true;
        children[from[i]]++;
        cost += mc_graph_get_link(c->graph, links[i], MC_LINK_COST);
    }
    REQUIRE(fabs(cost - mc_live_cost(c->live)) <= 1e-12 * cost, "it costs %g, not %g", cost, mc_live_cost(c->live));
    for (mc_node node = 0; node < c->nodes; node++) {
        REQUIRE(mc_live_incoming(c->live, node) == c->now.via[node], "node %d has another link", node);
        REQUIRE(mc_live_outgoing(c->live, node, 0, NULL) == children[node], "node %d has other children", node);
        REQUIRE(children[node] <= mc_graph_get_node(c->graph, node, MC_NODE_MAX_FANOUT), "the fanout of %d", node);
        REQUIRE(c->now.via[node] == MC_NONE || children[node] > 0 || c->now.served[node], "%d is a useless leaf", node);
    }
}

static void check_receivers(const controller *c)
{
    size_t served = 0, waiting = 0;

    for (mc_node node = 0; node < c->nodes; node++) {
        bool is_timely = c->now.via[node] != MC_NONE && delay_to(c, node) <= c->now.max_delay[node] + SLACK;

        REQUIRE(c->now.served[node] == is_timely, "node %d is %s", node, is_timely ? "on time" : "not on time");
        REQUIRE(!is_timely || fabs(mc_live_get_path(c->live, node, MC_PATH_DELAY) - delay_to(c, node)) < SLACK,
                "delay");
        served += is_timely;
        waiting += !is_timely && !isnan(c->now.max_delay[node]);
    }
    REQUIRE(mc_live_receivers(c->live, MC_LIVE_SERVED, 0, NULL) == served, "%zu are served", served);
    REQUIRE(mc_live_receivers(c->live, MC_LIVE_WAITING, 0, NULL) == waiting, "%zu wait", waiting);
}

static void check_changed_nodes(const controller *c)
{
    mc_node from[NODES], to[NODES];
    bool changed[NODES] = {false};

    for (mc_live_link_set set = MC_LIVE_ADDED; set <= MC_LIVE_REMOVED; set++)
        for (size_t i = mc_live_links(c->live, set, NODES, NULL, from, to); i-- > 0;)
            changed[from[i]] = changed[to[i]] = true;
    for (size_t i = mc_live_changed_nodes(c->live, NODES, to); i-- > 0; changed[to[i]] = false)
        REQUIRE(changed[to[i]], "node %d has not changed, or is listed twice", to[i]);
    REQUIRE(!memchr(changed, true, sizeof changed), "a node that has changed is not listed");
}

static size_t follow(controller *c, mc_status status)
{
    size_t changes = apply_changes(c);

    check_changed_nodes(c);

    REQUIRE(status == MC_OK || changes == 0, "a failed call changed %zu links", changes);
    check_links(c);
    check_receivers(c);
    return changes;
}

/* Every receiver but `subject` whose path avoided the link `failed` keeps it. Lists those paths' links by node. */
static void check_unmoved(const controller *c, mc_node subject, mc_link failed, mc_link *held)
{
    memset(held, 0xff, NODES * sizeof *held);
    for (mc_node receiver = 0; receiver < c->nodes; receiver++) {
        bool works = c->before.served[receiver] && receiver != subject;

        for (mc_node node = receiver; works && node != c->source; node = c->before.parent[node])
            works = c->before.via[node] != failed;
        for (mc_node node = receiver; works && node != c->source; node = c->before.parent[node]) {
            REQUIRE(c->now.via[node] == c->before.via[node] && c->now.served[receiver], "%d was moved", receiver);
            held[node] = c->now.via[node];
        }
    }
}

static void check_none_waits_in_vain(const controller *c, const mc_link *held, bool of_those_served_before)
{
    for (mc_node node = 0; node < c->nodes && !c->has_fanout; node++)
        if (!c->now.served[node] && !isnan(c->now.max_delay[node]) &&
            (!of_those_served_before || c->before.served[node]))
            REQUIRE(!is_in_reach(c, held, node, c->now.max_delay[node]), "receiver %d could be served", node);
}

static mc_status join(controller *c, mci_random *random)
{
    mc_node node = mci_random_below(random, c->nodes);
    double fastest = earliest(c, NULL, node);
    double max_delay = one_in(random, 3) ? INFINITY : fmax(0, fastest + between(random, -2, 30) / 10.0);
    mc_status status = mc_live_join(c->live, node, max_delay, NULL);
    mc_link held[NODES];

    if (status == MC_OK && node != c->source)
        c->now.max_delay[node] = max_delay;
    follow(c, status);
    check_unmoved(c, status == MC_OK ? node : MC_NONE, MC_NONE, held);
    if (node == c->source || status == MC_OUT_OF_MEMORY)
        return status;
    check_unmoved(c, node, MC_NONE, held);
    if (status == MC_OK && c->now.served[node])
        return status;
    REQUIRE(c->has_fanout || !is_in_reach(c, held, node, max_delay), "receiver %d could join", node);
    REQUIRE_STATUS(status, may_skip(c->instance)                   ? MC_OK
                           : is_in_reach(c, NULL, node, max_delay) ? MC_NOT_FOUND
                                                                   : MC_INFEASIBLE);
    return status;
}

static mc_status leave(controller *c, mci_random *random)
{
    mc_node node = mci_random_below(random, c->nodes);
    mc_link held[NODES];
    mc_status status;

    for (int i = 0; i < c->nodes / 8 && isnan(c->now.max_delay[node]); i++)
        node = mci_random_below(random, c->nodes);
    status = mc_live_leave(c->live, node, NULL);
    REQUIRE_STATUS(status, isnan(c->now.max_delay[node]) && node != c->source ? MC_INVALID_ARGUMENT : MC_OK);
    c->now.max_delay[node] = NAN;
    c->now.served[node] = false;
    follow(c, status);
    check_unmoved(c, node, MC_NONE, held);
    return status;
}

static mc_status change_link(controller *c, mci_random *random)
{
    mc_link link = c->now.via[mci_random_below(random, c->nodes)], held[NODES];
    mc_link_key key = one_in(random, 4) ? MC_LINK_COST : MC_LINK_DOWN;
    double value;
    mc_status status;

    if (link == MC_NONE || one_in(random, 2))
        link = mci_random_below(random, mc_graph_link_count(c->graph));
    value = key == MC_LINK_COST ? between(random, 0, 9) : !mc_graph_get_link(c->graph, link, key);
    status = mc_live_set_link(c->live, link, key, value, NULL);
    if (status == MC_OK)
        REQUIRE_OK(mc_graph_set_link(c->graph, link, key, value));
    follow(c, status);
    check_unmoved(c, MC_NONE, status == MC_OK && key == MC_LINK_DOWN ? link : MC_NONE, held);
    if (status == MC_OK && key == MC_LINK_DOWN)
        check_none_waits_in_vain(c, held, value == 1);
    return status;
}

static mc_status improve(controller *c, mci_random *random)
{
    size_t budget = one_in(random, 3) ? SIZE_MAX : (size_t)between(random, 0, 8);
    double cost = mc_live_cost(c->live);
    mc_status status = mc_live_improve(c->live, budget, NULL, NULL);

    REQUIRE(follow(c, status) <= budget, "more than %zu changes", budget);
    REQUIRE(mc_live_receivers(c->live, MC_LIVE_LOST, 0, NULL) == 0, "a receiver was lost");
    REQUIRE(mc_live_receivers(c->live, MC_LIVE_GAINED, 0, NULL) > 0 || mc_live_cost(c->live) <= cost * (1 + 1e-12),
            "the cost rose");
    if (status == MC_OK && budget == SIZE_MAX)
        check_none_waits_in_vain(c, NULL, false);
    return status;
}

static mc_status random_event(controller *c, mci_random *random)
{
    static mc_status (*const events[])(controller *, mci_random *) = {join,        join,        leave,
                                                                      change_link, change_link, improve};

    c->before = c->now;
    return events[mc_graph_link_count(c->graph) ? mci_random_below(random, MCI_COUNT_OF(events)) : 0](c, random);
}

static mc_options *fast_options(void)
{
    mc_options *options;

    REQUIRE_OK(mc_options_new(NULL, &options));
    REQUIRE_OK(mc_options_set_method(options, "fast"));
    return options;
}

/* Takes the instance over. */
static mc_status start(controller *c, mc_instance *instance, const mc_allocator *allocator)
{
    mc_options *options = fast_options();
    mc_status status;

    *c = (controller){.instance = instance, .graph = mc_instance_graph(instance), .group = picked_group(instance)};
    c->source = mc_instance_source(instance, c->group);
    c->nodes = mc_graph_node_count(c->graph);
    for (mc_node node = 0; node < c->nodes; node++) {
        c->now.via[node] = c->before.via[node] = MC_NONE;
        c->now.max_delay[node] = NAN;
        c->has_fanout |= mc_graph_get_node(c->graph, node, MC_NODE_MAX_FANOUT) < INFINITY;
    }
    for (int32_t i = 0; i < mc_instance_receiver_count(instance, c->group); i++) {
        double *max_delay = &c->now.max_delay[mc_instance_receiver(instance, c->group, i)];

        *max_delay = fmin(*max_delay, mc_instance_get_receiver(instance, c->group, i, MC_GROUP_MAX_DELAY));
    }
    c->now.max_delay[c->source] = NAN;
    REQUIRE_OK(mc_instance_set_group(instance, c->group, MC_GROUP_MAX_DELAY_VARIATION, INFINITY));
    status = mc_live_new(instance, options, allocator, &c->live, NULL);
    mc_options_free(options);
    if (status == MC_OK)
        follow(c, status);
    return status;
}

static void finish(controller *c)
{
    mc_live_free(c->live);
    mc_instance_free(c->instance);
}

static void list_receivers(controller *c, bool only_served)
{
    REQUIRE_OK(mc_instance_clear_receivers(c->instance, c->group));
    for (mc_node node = 0, count = 0; node < c->nodes; node++) {
        if (only_served ? c->now.served[node] : !isnan(c->now.max_delay[node])) {
            REQUIRE_OK(mc_instance_add_receiver(c->instance, c->group, node));
            REQUIRE_OK(
                mc_instance_set_receiver(c->instance, c->group, count++, MC_GROUP_MAX_DELAY, c->now.max_delay[node]));
        }
    }
}

static void check_snapshot(controller *c)
{
    size_t waiting = mc_live_receivers(c->live, MC_LIVE_WAITING, 0, NULL);
    mc_solution *snapshot;
    double optimum;

    REQUIRE_OK(mc_live_snapshot(c->live, NULL, NULL, &snapshot, NULL));
    list_receivers(c, true);
    optimum = delay_row.tiers[SMALL].optimum(c->instance);
    REQUIRE(mc_solution_bound(snapshot) <= optimum * (1 + 1e-9) && optimum <= mc_solution_cost(snapshot) * (1 + 1e-9),
            "%g <= %g <= %g", mc_solution_bound(snapshot), optimum, mc_solution_cost(snapshot));
    REQUIRE(mc_solution_skipped(snapshot, 0, 0, NULL) == waiting, "%zu wait", waiting);
    if (waiting == 0)
        REQUIRE_OK(mc_solution_verify(snapshot, c->instance, NULL, NULL));
    for (mc_node node = 0; node < c->nodes; node++) {
        REQUIRE(mc_solution_incoming(snapshot, 0, node) == c->now.via[node], "node %d has another link", node);
        for (mc_path_key key = MC_PATH_COST; c->now.via[node] != MC_NONE && key <= MC_PATH_DELAY; key++)
            REQUIRE(fabs(mc_solution_get_path(snapshot, 0, node, key) - mc_live_get_path(c->live, node, key)) <=
                        1e-12 * mc_live_get_path(c->live, node, key),
                    "the path to %d", node);
    }
    mc_solution_free(snapshot);
}

/* While the controller is away, a link of the tree may fail, and a receiver may come or go. */
static void restart(controller *c, mci_random *random)
{
    mc_link failed = c->now.via[mci_random_below(random, c->nodes)], held[NODES];
    mc_node subject = mci_random_below(random, c->nodes);
    mc_solution *saved;
    mc_options *options = fast_options();

    REQUIRE_OK(mc_live_snapshot(c->live, options, NULL, &saved, NULL));
    mc_live_free(c->live);
    c->before = c->now;
    if (failed != MC_NONE)
        REQUIRE_OK(mc_graph_set_link(c->graph, failed, MC_LINK_DOWN, 1));
    if (subject != c->source)
        c->now.max_delay[subject] = one_in(random, 2) ? NAN : between(random, 0, 60) / 10.0;
    list_receivers(c, false);
    memset(c->now.served, 0, sizeof c->now.served);
    REQUIRE_OK(mc_live_resume(c->instance, saved, NULL, &c->live, NULL));
    follow(c, MC_OK);
    check_unmoved(c, subject, failed, held);
    if (c->now.via[subject] == MC_NONE && c->before.via[subject] == MC_NONE)
        check_none_waits_in_vain(c, held, false);
    mc_solution_free(saved);
    mc_options_free(options);
}

TEST_EACH(random_events_keep_every_promise, 2)
{
    for (int seed = 0; seed < test_scaled(_i ? 100 : 4000); seed++) {
        mci_random random = {mci_mix((uint64_t)seed)};
        controller c;
        mc_status status = start(&c, delay_row.tiers[_i ? MEDIUM : SMALL].make(&random), NULL);

        REQUIRE(status == MC_OK || status == MC_INFEASIBLE || (status == MC_NOT_FOUND && c.has_fanout), "seed %d",
                seed);
        for (int i = 0; status == MC_OK && i < (_i ? 150 : 25); i++) {
            if (i % 20 == 15)
                restart(&c, &random);
            random_event(&c, &random);
        }
        if (status == MC_OK && !_i)
            check_snapshot(&c);
        finish(&c);
    }
}

static mc_instance *make_mesh(uint64_t seed, double nodes, double receivers)
{
    mc_generator *generator;
    mc_instance *instance;

    REQUIRE_OK(mc_generator_new("mesh", NULL, &generator, NULL));
    REQUIRE_OK(mc_generator_set(generator, "nodes", nodes));
    REQUIRE_OK(mc_generator_set(generator, "receivers", receivers));
    REQUIRE_OK(mc_generator_set_seed(generator, seed));
    REQUIRE_OK(mc_generate(generator, NULL, &instance, NULL));
    mc_generator_free(generator);
    return instance;
}

/* Searches take memory only when they outgrow all before them, so this needs long paths and young trees. */
TEST(a_call_that_runs_out_of_memory_changes_nothing)
{
    int failures = 0;

    for (int seed = 0; seed < 10 + test_scaled(30); seed++) {
        mci_random random = {mci_mix((uint64_t)seed)};
        test_allocator memory;
        controller c;

        test_allocator_init(&memory);
        REQUIRE_OK(start(&c, make_mesh((uint64_t)seed, NODES, 3), &memory.allocator));
        for (int i = 0; i < 20; i++) {
            test_allocator_fail(&memory, between(&random, 1, 2), seed % 2);
            failures += random_event(&c, &random) == MC_OUT_OF_MEMORY;
        }
        finish(&c);
        test_allocator_require_empty(&memory);
    }
    ck_assert_int_gt(failures, 10);
}

static mc_status make_save_and_resume(const mc_allocator *allocator, void *instance)
{
    mc_solution *saved = NULL;
    mc_live *live, *resumed = NULL;
    mc_status status = mc_live_new(instance, NULL, allocator, &live, NULL);

    if (status == MC_OK)
        status = mc_live_snapshot(live, NULL, allocator, &saved, NULL);
    if (status == MC_OK)
        status = mc_live_resume(instance, saved, allocator, &resumed, NULL);
    mc_live_free(resumed);
    mc_solution_free(saved);
    mc_live_free(live);
    return status;
}

TEST(any_allocation_of_a_new_tree_may_fail)
{
    mc_instance *instance = make_mesh(1, 25, 4);

    test_each_allocation_failure(make_save_and_resume, instance);
    mc_instance_free(instance);
}

static bool always(void *user)
{
    (void)user;
    return true;
}

TEST(improvement_wins_back_the_drift_unless_it_is_cancelled)
{
    mci_random random = {1};
    mc_options *cancelled;
    mc_solution *snapshot;
    double drifted;
    controller c;

    REQUIRE_OK(start(&c, make_mesh(1, NODES, 0), NULL));
    for (int i = 0; i < 400; i++) {
        mc_node node = mci_random_below(&random, NODES);

        REQUIRE_OK(mc_live_join(c.live, node, NAN, NULL));
        if (mc_live_receivers(c.live, MC_LIVE_SERVED, 1, &node) > 25)
            REQUIRE_OK(mc_live_leave(c.live, node, NULL));
    }
    drifted = mc_live_cost(c.live);
    REQUIRE_OK(mc_options_new(NULL, &cancelled));
    REQUIRE_OK(mc_options_set_cancel(cancelled, always, NULL));
    REQUIRE_OK(mc_live_improve(c.live, SIZE_MAX, cancelled, NULL));
    ck_assert_double_eq(mc_live_cost(c.live), drifted);
    REQUIRE_OK(mc_live_improve(c.live, SIZE_MAX, NULL, NULL));
    REQUIRE_OK(mc_live_snapshot(c.live, NULL, NULL, &snapshot, NULL));
    ck_assert_double_gt(drifted, 1.05 * mc_solution_bound(snapshot));
    ck_assert_double_lt(mc_live_cost(c.live), 1.05 * mc_solution_bound(snapshot));
    mc_solution_free(snapshot);
    mc_options_free(cancelled);
    finish(&c);
}
