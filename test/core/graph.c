#include "core/graph.h"

#include "core/random.h"
#include "support/allocator.h"
#include "support/test.h"

static mc_graph *numbered_graph(const mc_allocator *allocator, size_t nodes)
{
    mc_graph *graph;

    REQUIRE_OK(mc_graph_new(allocator, &graph));
    REQUIRE_OK(mc_graph_add_nodes(graph, nodes, NULL, NULL));
    return graph;
}

static mc_node found(const mc_graph *graph, const char *name)
{
    mc_node node;

    return mc_graph_find_node(graph, name, &node, NULL) == MC_OK ? node : MC_NONE;
}

TEST(ids_are_unique_whether_given_or_numbered)
{
    mc_graph *graph = numbered_graph(NULL, 2);
    mc_node first;

    REQUIRE_STATUS(mc_graph_add_node(graph, "1", NULL), MC_INVALID_ARGUMENT);
    REQUIRE_STATUS(mc_graph_add_nodes(graph, 3, (const char *[]){"a", "b", "a"}, NULL), MC_INVALID_ARGUMENT);
    REQUIRE_CONTAINS(mc_graph_last_error(graph)->message, "two nodes have the id \"a\"");
    ck_assert_int_eq(found(graph, "b"), MC_NONE);
    REQUIRE_STATUS(mc_graph_add_node(graph, "\xff", NULL), MC_INVALID_ARGUMENT);
    REQUIRE_OK(mc_graph_add_nodes(graph, 4, (const char *[]){"b", NULL, "01", "6"}, &first));
    ck_assert_int_eq(first, 2);
    ck_assert_str_eq(mc_graph_node_id(graph, 3), "3");
    ck_assert_int_eq(found(graph, "01"), 4);
    ck_assert_int_eq(found(graph, "6"), 5);
    REQUIRE_STATUS(mc_graph_add_node(graph, NULL, NULL), MC_INVALID_ARGUMENT);
    REQUIRE_STATUS(mc_graph_add_nodes(graph, MC_MAX_NODES, NULL, NULL), MC_OVER_LIMIT);
    ck_assert_int_eq(mc_graph_node_count(graph), 6);
    mc_graph_free(graph);
}

TEST(every_id_is_found_in_any_order_of_adding)
{
    mci_random random = {3};
    mc_graph *graph = numbered_graph(NULL, 0);
    int32_t order[3000];
    char id[16];

    for (int32_t i = 0; i < 3000; i++)
        order[i] = i;
    mci_shuffle(&random, order + 100, 2900);
    for (int32_t i = 0; i < 3000; i++) {
        snprintf(id, sizeof id, "%d", order[i]);
        REQUIRE_OK(mc_graph_add_node(graph, id, NULL));
    }
    for (int32_t i = 0; i < 3000; i++) {
        snprintf(id, sizeof id, "%d", order[i]);
        REQUIRE(found(graph, id) == i, "id %s is lost", id);
    }
    mc_graph_free(graph);
}

TEST(a_node_is_found_by_label_or_has_candidates)
{
    static const char *const labels[] = {"Troms\xc3\xb8", "Bergen", "Bergen", "0", "oslo", "OSLO"};
    mc_graph *graph = numbered_graph(NULL, 6);
    mc_error error;
    mc_node node;

    for (node = 0; node < 6; node++)
        REQUIRE_OK(mc_graph_set_node_label(graph, node, labels[node]));
    ck_assert_int_eq(found(graph, "TROMS\xc3\x98"), 0);
    ck_assert_int_eq(found(graph, "0"), 0);
    ck_assert_int_eq(found(graph, "OSLO"), 5);
    REQUIRE_STATUS(mc_graph_find_node(graph, "bergen", &node, &error), MC_INVALID_ARGUMENT);
    REQUIRE_CONTAINS(error.message, "ambiguous, so give an id: Bergen (id 1), Bergen (id 2)");
    REQUIRE_STATUS(mc_graph_find_node(graph, "Tromso", &node, &error), MC_INVALID_ARGUMENT);
    REQUIRE_CONTAINS(error.message, "similar: Troms\xc3\xb8 (id 0)");
    REQUIRE_OK(mc_graph_set_node_label(graph, 1, NULL));
    ck_assert_int_eq(found(graph, "bergen"), 2);
    ck_assert_str_eq(mc_graph_node_label(graph, 1), "1");
    mc_graph_free(graph);
}

TEST(attributes_have_defaults_and_the_metric_follows_the_cost)
{
    mc_graph *graph = numbered_graph(NULL, 2);
    const double *metrics;

    REQUIRE_OK(mc_graph_add_links(graph, 2, (mc_node[]){0, 0}, (mc_node[]){1, 1}, (double[]){-0.0, 4}, NULL));
    ck_assert(!signbit(mc_graph_get_link(graph, 0, MC_LINK_COST)));
    ck_assert_ptr_null(mci_graph_link_values(graph, MC_LINK_METRIC));
    ck_assert(isinf(mc_graph_get_link(graph, 1, MC_LINK_CAPACITY)));
    REQUIRE_OK(mc_graph_set_link(graph, 0, MC_LINK_METRIC, 9));
    REQUIRE_OK(mc_graph_set_links(graph, 0, 2, MC_LINK_COST, (double[]){5, 6}));
    REQUIRE_OK(mc_graph_add_arc(graph, 1, 0, 7, NULL));
    metrics = mci_graph_link_values(graph, MC_LINK_METRIC);
    ck_assert(metrics[0] == 9 && metrics[1] == 6 && metrics[2] == 7);
    REQUIRE_OK(mc_graph_set_link(graph, 0, MC_LINK_DELAY, 2));
    ck_assert_double_eq(mc_graph_get_link(graph, 1, MC_LINK_DELAY), 0);
    REQUIRE_OK(mci_graph_require(graph, MC_LINK_DELAY, NULL));
    REQUIRE_OK(mc_graph_set_node(graph, 1, MC_NODE_X, -3));
    REQUIRE_OK(mc_graph_add_nodes(graph, 50, NULL, NULL));
    ck_assert_double_eq(mc_graph_get_node(graph, 1, MC_NODE_X), -3);
    ck_assert_double_nan(mc_graph_get_node(graph, 51, MC_NODE_X));
    mc_graph_free(graph);
}

static const struct {
    mc_link_key key;
    double value;
    const char *cause;
} bad_values[] = {
    {MC_LINK_COST, -1, "link 1 (0 - 1): cost must be 0 or more, not -1"},
    {MC_LINK_COST, NAN, "not nan"},
    {MC_LINK_COST, 1e101, "at most 1e+100"},
    {MC_LINK_DELAY, INFINITY, "delay must be finite"},
    {MC_LINK_PRIORITY, 1.5, "a whole number, 1 or more"},
    {MC_LINK_DOWN, 2, "0 or 1"},
    {(mc_link_key)99, 1, "no link attribute 99"},
};

TEST_EACH(a_bad_value_changes_nothing, MCI_COUNT_OF(bad_values))
{
    mc_graph *graph = numbered_graph(NULL, 2);

    REQUIRE_OK(mc_graph_add_links(graph, 2, (mc_node[]){0, 0}, (mc_node[]){1, 1}, (double[]){3, 3}, NULL));
    REQUIRE_STATUS(mc_graph_set_links(graph, 0, 2, bad_values[_i].key, (double[]){1, bad_values[_i].value}),
                   MC_INVALID_ARGUMENT);
    REQUIRE_CONTAINS(mc_graph_last_error(graph)->message, bad_values[_i].cause);
    ck_assert_double_eq(mc_graph_get_link(graph, 0, MC_LINK_COST), 3);
    ck_assert_double_eq(mc_graph_get_link(graph, 0, MC_LINK_DELAY), 0);
    mc_graph_free(graph);
}

TEST(a_link_has_another_end_only_from_one_of_its_own)
{
    mc_graph *graph = numbered_graph(NULL, 3);

    REQUIRE_OK(mc_graph_add_links(graph, 2, (mc_node[]){0, 2}, (mc_node[]){1, 2}, NULL, NULL));
    ck_assert_int_eq(mc_graph_other_end(graph, 0, 0), 1);
    ck_assert_int_eq(mc_graph_other_end(graph, 0, 1), 0);
    ck_assert_int_eq(mc_graph_other_end(graph, 1, 2), 2);
    ck_assert_int_eq(mc_graph_other_end(graph, 0, 2), MC_NONE);
    ck_assert_int_eq(mc_graph_other_end(graph, 2, 0), MC_NONE);
    ck_assert_int_eq(mc_graph_other_end(NULL, 0, 0), MC_NONE);
    mc_graph_free(graph);
}

TEST(null_handles_and_numbers_out_of_range_are_refused)
{
    mc_graph *graph = numbered_graph(NULL, 2);

    REQUIRE_STATUS(mc_graph_add_links(graph, 2, (mc_node[]){0, 0}, (mc_node[]){1, 2}, NULL, NULL), MC_INVALID_ARGUMENT);
    REQUIRE_CONTAINS(mc_graph_last_error(graph)->message, "no node 2");
    ck_assert_int_eq(mc_graph_link_count(graph), 0);
    REQUIRE_STATUS(mc_graph_set_link(graph, 0, MC_LINK_COST, 1), MC_INVALID_ARGUMENT);
    REQUIRE_STATUS(mc_graph_set_nodes(graph, 1, 2, MC_NODE_X, (double[]){1, 2}), MC_INVALID_ARGUMENT);
    REQUIRE_STATUS(mc_graph_new(NULL, NULL), MC_INVALID_ARGUMENT);
    REQUIRE_STATUS(mc_graph_add_node(NULL, "a", NULL), MC_INVALID_ARGUMENT);
    REQUIRE_STATUS(mc_graph_add_link(NULL, 0, 0, 1, NULL), MC_INVALID_ARGUMENT);
    REQUIRE_STATUS(mc_graph_set_node_label(NULL, 0, "a"), MC_INVALID_ARGUMENT);
    REQUIRE_STATUS(mc_graph_link_ends(NULL, 0, NULL, NULL, NULL), MC_INVALID_ARGUMENT);
    ck_assert_double_nan(mc_graph_get_link(NULL, 0, MC_LINK_COST));
    ck_assert_ptr_null(mc_graph_node_id(graph, -1));
    mc_graph_free(graph);
    mc_graph_free(NULL);
}

static void require_arc_is_current(const mc_graph *graph, const mci_net *net, const mci_arc *arc)
{
    bool down = mc_graph_get_link(graph, arc->link, MC_LINK_DOWN) != 0;
    double cost = down ? INFINITY : mc_graph_get_link(graph, arc->link, MC_LINK_COST);

    REQUIRE(arc->cost == cost && net->cost[arc->link] == cost, "link %d is stale", arc->link);
}

static void require_net_is_current(const mc_graph *graph)
{
    const mci_net *net;

    REQUIRE_OK(mci_graph_net(graph, &net));
    REQUIRE(net->link_count == mc_graph_link_count(graph), "the net lacks a link");
    for (mc_node node = 0; node < net->node_count; node++) {
        MCI_EACH_OUT (arc, net, node)
            require_arc_is_current(graph, net, arc);
        MCI_EACH_IN (arc, net, node)
            require_arc_is_current(graph, net, arc);
    }
}

/* Two-way links, one-way links, and both. */
TEST_EACH(the_net_follows_every_change, 3)
{
    mc_graph *graph = numbered_graph(NULL, 12);
    mci_random random = {4};
    const mci_net *net;
    double costs[200];

    for (int32_t links = 1; links <= 200; links++) {
        mc_node a = mci_random_below(&random, 12), b = mci_random_below(&random, 12);

        REQUIRE_OK((_i == 1 || (_i == 2 && links % 2) ? mc_graph_add_arc : mc_graph_add_link)(graph, a, b, 1, NULL));
        require_net_is_current(graph);
        REQUIRE_OK(mc_graph_set_link(graph, mci_random_below(&random, links), MC_LINK_COST, links));
        if (links > 20)
            REQUIRE_OK(mc_graph_set_link(graph, mci_random_below(&random, 20), MC_LINK_DOWN, links % 2));
        require_net_is_current(graph);
        costs[links - 1] = a;
    }
    REQUIRE_OK(mc_graph_set_links(graph, 0, 200, MC_LINK_COST, costs));
    require_net_is_current(graph);
    REQUIRE_OK(mci_graph_net(graph, &net));
    ck_assert(net->directed == (_i > 0) && (net->one_way != NULL) == (_i == 2));
    mc_graph_free(graph);
}

TEST(a_large_graph_is_lean_and_a_change_does_not_rebuild_it)
{
    test_allocator memory;
    const mci_net *net;
    mc_graph *graph;
    long requests;

    test_allocator_init(&memory);
    graph = numbered_graph(&memory.allocator, 100000);
    REQUIRE_OK(mci_graph_reserve_links(graph, 300000));
    for (int32_t i = 0; i < 300000; i++)
        REQUIRE_OK(mc_graph_add_link(graph, i / 3, i % 100000, 1, NULL));
    REQUIRE_OK(mci_graph_net(graph, &net));
    ck_assert_uint_lt(memory.peak_bytes, 17500000);
    REQUIRE_OK(mc_graph_set_link(graph, 7, MC_LINK_DOWN, 1));
    requests = memory.requests;
    REQUIRE_OK(mc_graph_set_link(graph, 8, MC_LINK_DOWN, 1));
    REQUIRE_OK(mc_graph_set_link(graph, 9, MC_LINK_COST, 2));
    require_net_is_current(graph);
    ck_assert_int_eq(memory.requests, requests);
    mc_graph_free(graph);
    test_allocator_require_empty(&memory);
}

static void *ask_for_net(void *graph)
{
    const mci_net *net;

    return mci_graph_net(graph, &net) == MC_OK && mci_arc_count(net) == 2 * 49999 ? graph : NULL;
}

TEST(threads_share_one_net)
{
    test_allocator memory;
    pthread_t threads[4];
    mc_graph *graph;
    void *result;

    test_allocator_init(&memory);
    graph = numbered_graph(&memory.allocator, 50000);
    for (mc_node node = 1; node < 50000; node++)
        REQUIRE_OK(mc_graph_add_link(graph, node - 1, node, 1, NULL));
    for (int i = 0; i < 4; i++)
        ck_assert_int_eq(pthread_create(&threads[i], NULL, ask_for_net, graph), 0);
    for (int i = 0; i < 4; i++)
        ck_assert(pthread_join(threads[i], &result) == 0 && result == graph);
    mc_graph_free(graph);
    test_allocator_require_empty(&memory);
}

static mc_status add_one_of_everything(mc_graph *graph, int32_t step)
{
    const mci_net *net;
    char id[16];

    snprintf(id, sizeof id, "n%d", step);
    MCI_TRY(mc_graph_add_node(graph, id, NULL));
    MCI_TRY(mc_graph_set_node_label(graph, step, "a label"));
    MCI_TRY(mc_graph_set_node(graph, step, MC_NODE_X, step));
    MCI_TRY(mc_graph_add_arc(graph, 0, step, step, NULL));
    MCI_TRY(mci_graph_net(graph, &net));
    return mc_graph_set_link(graph, step, (mc_link_key)(1 + step % MC_LINK_DOWN), 1);
}

static mc_status build_and_check(const mc_allocator *allocator, void *unused)
{
    mc_status status = MC_OK;
    mc_graph *graph;

    (void)unused;
    MCI_TRY(mc_graph_new(allocator, &graph));
    for (int32_t step = 0; step < 24 && status == MC_OK; step++)
        status = add_one_of_everything(graph, step);
    for (mc_node node = 0; node < mc_graph_node_count(graph); node++)
        REQUIRE(found(graph, mc_graph_node_id(graph, node)) == node, "node %d is lost", node);
    for (mc_link link = 0; link < mc_graph_link_count(graph); link++)
        REQUIRE(mc_graph_get_link(graph, link, MC_LINK_COST) == link, "link %d has changed", link);
    mc_graph_free(graph);
    return status;
}

TEST(any_allocation_may_fail)
{
    test_each_allocation_failure(build_and_check, NULL);
}
