/* Legal instances with very large or small numbers, many ties, or one busy node. */
#include <math.h>

#include "core/random.h"
#include "solvers/channel/channel.h"
#include "support/network.h"
#include "support/test.h"

/* Frees the instance, and returns the verified solution. */
static mc_solution *solve_with(const char *problem, const char *method, mc_instance *instance,
                               mc_cancel_callback cancel, void *user)
{
    mc_solution *solution;
    mc_options *options;
    mc_error error;

    REQUIRE_OK(mc_options_new(NULL, &options));
    REQUIRE_OK(mc_options_set_method(options, method));
    REQUIRE_OK(mc_options_set_cancel(options, cancel, user));
    REQUIRE(mc_solve(problem, instance, options, NULL, &solution, &error) == MC_OK, "%s", error.message);
    REQUIRE(mc_solution_verify(solution, instance, NULL, &error) == MC_OK, "%s", error.message);
    mc_options_free(options);
    mc_instance_free(instance);
    return solution;
}

static double proved_cost(const char *problem, const char *method, mc_instance *instance)
{
    mc_solution *solution = solve_with(problem, method, instance, NULL, NULL);
    double cost = mc_solution_cost(solution);

    ck_assert(mc_solution_is_optimal(solution));
    mc_solution_free(solution);
    return cost;
}

static mc_instance *from_text(const char *text)
{
    mc_instance *instance;

    REQUIRE_OK(test_read_instance(text, NULL, &instance));
    return instance;
}

static mc_instance *with_source(int32_t nodes)
{
    mc_instance *instance = test_empty_instance(nodes);

    REQUIRE_OK(mc_instance_add_group(instance, 0, NULL));
    return instance;
}

/* A set cover, which dual ascent alone does not prove. */
static mc_instance *make_cover(uint64_t seed, double scale)
{
    const int32_t sets = 28, items = 75;
    mc_instance *instance = with_source(1 + sets + items);
    mc_graph *graph = mc_instance_graph(instance);
    mci_random random = {seed};

    for (mc_node set = 1; set <= sets; set++)
        REQUIRE_OK(mc_graph_add_arc(graph, 0, set, scale * (100 + mci_random_below(&random, 11)), NULL));
    for (mc_node item = 1 + sets; item <= sets + items; item++) {
        for (int i = 0; i < 3; i++)
            REQUIRE_OK(mc_graph_add_arc(graph, 1 + mci_random_below(&random, sets), item, 0, NULL));
        REQUIRE_OK(mc_instance_add_receiver(instance, 0, item));
    }
    return instance;
}

TEST(the_optimum_does_not_depend_on_the_scale_of_the_costs)
{
    for (int seed = 0; seed < test_scaled(30); seed++)
        ck_assert_double_eq(proved_cost("steiner", "exact", make_cover((uint64_t)seed, 0x1p-800)) * 0x1p800,
                            proved_cost("steiner", "exact", make_cover((uint64_t)seed, 1)));
}

/* A 5-cube, a receiver behind a dear link, and a link that no tree needs. */
static mc_instance *make_cube(uint64_t seed, double unused_cost)
{
    mc_instance *instance = with_source(34);
    mc_graph *graph = mc_instance_graph(instance);
    mci_random random = {seed};

    for (mc_node node = 0; node < 32; node++) {
        for (int bit = 1; bit < 32; bit *= 2)
            if (!(node & bit))
                REQUIRE_OK(mc_graph_add_link(graph, node, node | bit, 100 + mci_random_below(&random, 30), NULL));
        if (node > 0 && !__builtin_parity((unsigned)node))
            REQUIRE_OK(mc_instance_add_receiver(instance, 0, node));
    }
    REQUIRE_OK(mc_graph_add_link(graph, 0, 32, 1e13, NULL));
    REQUIRE_OK(mc_graph_add_link(graph, 32, 33, unused_cost, NULL));
    REQUIRE_OK(mc_instance_add_receiver(instance, 0, 32));
    REQUIRE_OK(mc_instance_set_receiver(instance, 0, 3, MC_GROUP_PRIORITY, 2));
    return instance;
}

TEST(whole_costs_stay_exact_on_a_graph_that_repeats_the_links)
{
    for (int seed = 0; seed < test_scaled(6); seed++)
        ck_assert_double_eq(proved_cost("priority", "exact", make_cube((uint64_t)seed, 0x1p52)),
                            proved_cost("priority", "exact", make_cube((uint64_t)seed, 1)));
}

TEST(dear_hosts_are_no_reason_to_leave_a_group_out)
{
    test_require_cost(
        "rp", "auto",
        from_text("{\"nodes\": [{\"id\": 0}, {\"id\": 1}], \"groups\": [{}, {}],"
                  "\"hosts\": [{\"node\": 0, \"capacity\": 1}, {\"node\": 1, \"capacity\": 1}],"
                  "\"host_costs\": [[0, 9e15], [9e15, null]], \"parameters\": {\"objective\": \"count\"}}"),
        0);
}

/* Two groups whose rates are one more than the capacity. */
static mc_instance *make_overload(double capacity)
{
    mc_instance *instance = test_instance('b', "a-b:1", "ab");

    REQUIRE_OK(mc_instance_set_group(instance, 0, MC_GROUP_RATE, capacity));
    REQUIRE_OK(mc_instance_add_group(instance, 0, NULL));
    REQUIRE_OK(mc_instance_add_receiver(instance, 1, 1));
    REQUIRE_OK(mc_instance_add_host(instance, 0, NULL));
    return instance;
}

static void limit(mc_instance *instance, double capacity)
{
    REQUIRE_OK(mc_graph_set_link(mc_instance_graph(instance), 0, MC_LINK_CAPACITY, capacity));
    REQUIRE_OK(mc_instance_set_host(instance, 0, MC_HOST_CAPACITY, capacity));
}

TEST_EACH(a_large_whole_capacity_takes_not_one_unit_more, 2)
{
    const char *problem = _i ? "rp" : "packing";
    mc_instance *instance = make_overload(2e15);
    mc_solution *solution, *none;

    limit(instance, 2e15 + 1);
    REQUIRE_OK(mc_solve(problem, instance, NULL, NULL, &solution, NULL));
    REQUIRE_OK(mc_solution_verify(solution, instance, NULL, NULL));
    limit(instance, 2e15);
    REQUIRE_STATUS(mc_solution_verify(solution, instance, NULL, NULL), MC_INVALID_SOLUTION);
    REQUIRE_STATUS(mc_solve(problem, instance, NULL, NULL, &none, NULL), MC_INFEASIBLE);
    mc_solution_free(solution);
    mc_instance_free(instance);
}

TEST_EACH(a_large_whole_cost_is_verified_to_the_unit, 3)
{
    static const char *const problems[] = {"center", "packing", "rp"};
    mc_instance *instance = test_instance('b', "a-b:1e12", "ab");
    mc_solution *solution;

    REQUIRE_OK(mc_solve(problems[_i], instance, NULL, NULL, &solution, NULL));
    REQUIRE_OK(mc_solution_verify(solution, instance, NULL, NULL));
    REQUIRE_OK(mc_graph_set_link(mc_instance_graph(instance), 0, MC_LINK_COST, 1e12 + 1));
    REQUIRE_STATUS(mc_solution_verify(solution, instance, NULL, NULL), MC_INVALID_SOLUTION);
    mc_solution_free(solution);
    mc_instance_free(instance);
}

TEST_EACH(the_least_rates_and_capacities_still_solve, 3)
{
    static const char *const problems[] = {"packing", "dimension", "rp"};
    mc_instance *instance = test_instance('b', "a-b:1e100", "ab");

    REQUIRE_STATUS(mc_instance_set_group(instance, 0, MC_GROUP_RATE, 1e-101), MC_INVALID_ARGUMENT);
    REQUIRE_STATUS(mc_instance_add_level(instance, 0, 1e-101, 1), MC_INVALID_ARGUMENT);
    REQUIRE_CONTAINS(mc_instance_last_error(instance)->message, "at least 1e-100");
    REQUIRE_OK(mc_instance_set_group(instance, 0, MC_GROUP_RATE, 1e-100));
    REQUIRE_OK(mc_instance_add_level(instance, 0, 1e-100, 1e100));
    REQUIRE_OK(mc_instance_add_host(instance, 0, NULL));
    limit(instance, 1e-100);
    test_require_cost(problems[_i], "exact", instance, _i == 1 ? 1e100 : 1e100 * 1e-100);
}

TEST(repeated_receivers_do_not_keep_the_grid_from_its_proof)
{
    mc_instance *instance = with_source(13);
    mci_random random = {3};

    for (mc_node node = 0; node < 13; node++)
        for (mc_node_key key = MC_NODE_X; key <= MC_NODE_Y; key++)
            REQUIRE_OK(
                mc_graph_set_node(mc_instance_graph(instance), node, key, node ? mci_random_below(&random, 100) : 0));
    for (int i = 0; i < 240; i++)
        REQUIRE_OK(mc_instance_add_receiver(instance, 0, 1 + i % 12));
    ck_assert_double_gt(proved_cost("grid", "auto", instance), 0);
}

static bool at_once(void *user)
{
    (void)user;
    return true;
}

TEST(a_stop_does_not_cost_the_ring_through_two_members)
{
    mc_solution *solution = solve_with("ring", "fast", test_instance('c', "a-b:1 b-c:2 a-c:4", "ab"), at_once, NULL);

    ck_assert_double_eq(mc_solution_cost(solution), 7);
    mc_solution_free(solution);
}

static mc_instance *make_star(int32_t nodes)
{
    mc_instance *instance = with_source(nodes);

    for (mc_node node = 1; node < nodes; node++) {
        REQUIRE_OK(mc_graph_add_link(mc_instance_graph(instance), 0, node, 1 + node % 7, NULL));
        REQUIRE_OK(mc_instance_add_receiver(instance, 0, node));
        REQUIRE_OK(mc_instance_set_receiver(instance, 0, node - 1, MC_GROUP_RATE, 1 + node % 2));
    }
    return instance;
}

/* Every merge of two flows adds the same. */
static mc_instance *make_ties(int32_t flows)
{
    mc_instance *instance = test_empty_instance(1);

    for (int32_t flow = 0; flow < flows; flow++) {
        REQUIRE_OK(mc_instance_add_flow(instance, 0, 1, NULL));
        REQUIRE_OK(mc_instance_add_user(instance, 0, 1, &flow, NULL));
    }
    REQUIRE_OK(mc_instance_set_parameter(instance, "max_groups", 10));
    return instance;
}

static bool count_poll(void *polls)
{
    ++*(int64_t *)polls;
    return false;
}

/* Polls come at steps of work, so their number measures it alike on every machine. */
static double count_polls(const char *problem, const char *method, mc_instance *instance)
{
    int64_t polls = 0;

    mc_solution_free(solve_with(problem, method, instance, count_poll, &polls));
    return (double)polls;
}

TEST(three_times_the_star_is_about_three_times_the_work)
{
    ck_assert_double_lt(count_polls("rate", "auto", make_star(12000)),
                        4 * count_polls("rate", "auto", make_star(4000)));
}

static int64_t count_merging_ticks(int32_t flows)
{
    mc_instance *instance = make_ties(flows);
    mc_solution *solution;
    mci_run run;

    REQUIRE_OK(mci_run_open(&run, NULL, NULL, NULL));
    REQUIRE_OK(mci_solution_new(NULL, "channel", "flow-merge", &solution));
    REQUIRE_OK(mci_form_channels(&run, instance, mci_channel_flow_merge, false, solution));
    mci_run_close(&run);
    mc_solution_free(solution);
    mc_instance_free(instance);
    return run.work;
}

TEST(ties_do_not_make_merging_cubic)
{
    ck_assert_int_lt(count_merging_ticks(600), 19 * count_merging_ticks(200));
}
