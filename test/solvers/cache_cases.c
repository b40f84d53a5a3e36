/* Cache cases with known optima, the causes that failures name, and the verifier's own rules. */
#include <math.h>
#include <string.h>

#include "core/solution.h"
#include "solvers/cache/cache.h"
#include "solvers/networks.h"
#include "support/network.h"
#include "support/test.h"

/* The figure after each link is its capacity. */
static mc_instance *network(char last, const char *links, const char *members, const char *routing)
{
    mc_instance *instance = test_instance(last, links, members);
    mc_graph *graph = mc_instance_graph(instance);

    for (mc_link link = 0; link < mc_graph_link_count(graph); link++)
        REQUIRE_OK(mc_graph_set_link(graph, link, MC_LINK_CAPACITY, mc_graph_get_link(graph, link, MC_LINK_COST)));
    REQUIRE_OK(mc_instance_set_parameter_text(instance, "routing", routing));
    return instance;
}

static mc_instance *with(mc_instance *instance, mc_node node, mc_node_key key, double value)
{
    REQUIRE_OK(mc_graph_set_node(mc_instance_graph(instance), node, key, value));
    return instance;
}

static mc_instance *chain(void)
{
    return network('d', "a-b:1 b-c:1 c-d:1", "abcd", "flow");
}

TEST(every_cache_is_fed_from_the_source)
{
    for (int32_t i = 0; mc_method_name("cache", i); i++) {
        const char *method = mc_method_name("cache", i);

        test_require_cost("cache", method, chain(), 2);
        test_require_cost("cache", method, network('e', "a-b:1 b-c:1 c-d:1 d-e:2", "abcde", "flow"), 3);
        test_require_cost("cache", method, network('c', "a-b:1 b-c:1", "abc", "flow"), 1);
        test_require_cost("cache", method, network('c', "a-b:2 b-c:1", "abc", "flow"), 0);
    }
}

enum {
    CHAIN = 2000
};

/* The work of a maximum flow down a chain of receivers, whose links are roomy but for the second. */
static int64_t work_of_spread(double second_capacity, int64_t ticks, int32_t *served)
{
    mc_instance *instance = test_empty_instance(CHAIN);
    mc_graph *graph = mc_instance_graph(instance);
    int32_t waiting[CHAIN] = {0};
    int64_t work;
    mci_cache c;
    mci_run run;

    REQUIRE_OK(mc_instance_add_group(instance, 0, NULL));
    for (mc_node node = 1; node < CHAIN; node++) {
        REQUIRE_OK(mc_graph_add_link(graph, node - 1, node, 1, NULL));
        REQUIRE_OK(mc_graph_set_link(graph, node - 1, MC_LINK_CAPACITY, node == 2 ? second_capacity : CHAIN));
        REQUIRE_OK(mc_instance_add_receiver(instance, 0, node));
        waiting[node] = 1;
    }
    REQUIRE_OK(mci_run_open(&run, NULL, NULL, NULL));
    REQUIRE_OK(mci_cache_init(&run, instance, &c));
    mci_narrow(&run, ticks, 1);
    *served = mci_cache_spread(&c, 0, INT32_MAX, waiting);
    work = run.work;
    mci_run_close(&run);
    mc_instance_free(instance);
    return work;
}

TEST(a_flow_down_a_chain_skips_blocked_paths_and_can_be_stopped)
{
    const int64_t linear = 20 * (int64_t)CHAIN;
    int32_t served;

    REQUIRE(work_of_spread(1, MCI_ENDLESS, &served) < linear, "each receiver climbed to the full link");
    REQUIRE(served == 2, "%d receivers are served", served);
    REQUIRE(work_of_spread(CHAIN, linear / 2, &served) < linear, "the flow ran past its share");
}

/* Each release climbs the barred nodes above it, which can be a long way. */
TEST(a_stop_ends_the_release_of_caches_below_a_barred_node)
{
    mc_instance *instance = with(network('e', "a-b:1 b-c:3 c-d:2 d-e:2", "ade", "flow"), 1, MC_NODE_CAN_CACHE, 0);

    REQUIRE_OK(mc_instance_add_receiver(instance, 0, 2));
    for (int stopped = 0; stopped < 2; stopped++) {
        mci_cache c;
        mci_run run;

        REQUIRE_OK(mci_run_open(&run, NULL, NULL, NULL));
        REQUIRE_OK(mci_cache_init(&run, instance, &c));
        run.stop = stopped ? MC_STOP_CANCELLED : run.stop;
        REQUIRE_OK(mci_cache_fixed_tree(&c));
        REQUIRE(c.cost == 1 + stopped, "%d caches", c.cost);
        mci_run_close(&run);
    }
    mc_instance_free(instance);
}

TEST(one_way_links_do_not_share_capacity)
{
    test_require_cost("cache", "exact", network('d', "a>b:1 b>a:1 b>c:1 c>b:1 c>d:1 d>c:1", "abcd", "flow"), 1);
}

TEST(only_flow_routing_may_feed_upwards)
{
    test_require_cost("cache", "exact", network('e', "a-b:1 b-c:2 c-d:1 c-e:1", "abcde", "flow"), 1);
    test_require_cost("cache", "exact", network('e', "a-b:1 b-c:2 c-d:1 c-e:1", "abcde", "tree"), 2);
    test_require_cost("cache", "fixed-tree", network('e', "a-b:1 b-c:2 c-d:1 c-e:1", "abcde", "flow"), 2);
}

TEST(max_flow_is_not_optimal_even_on_a_tree)
{
    static const char links[] = "a-b:2 b-c:2 b-d:2 c-e:2 d-f:2 e-g:2";

    test_require_cost("cache", "exact", network('g', links, "acefg", "flow"), 1);
    test_require_cost("cache", "spanning-tree", network('g', links, "acefg", "flow"), 3);
    test_require_refusal("cache", "max-flow", network('g', links, "acefg", "tree"), MC_UNSUPPORTED, "routing flow");
}

TEST(caches_in_place_are_free_and_barred_nodes_are_avoided)
{
    test_require_cost("cache", "auto", with(chain(), 1, MC_NODE_HAS_CACHE, 1), 1);
    test_require_cost("cache", "fixed-tree",
                      with(network('d', "a-b:2 b-c:2 c-d:1", "abcd", "tree"), 1, MC_NODE_CAN_CACHE, 0), 1);
    test_require_refusal("cache", "exact", with(chain(), 1, MC_NODE_CAN_CACHE, 0), MC_INFEASIBLE, "can_cache");
    test_require_refusal("cache", "fast", network('c', "a-b:1 b-c:0.5", "ac", "flow"), MC_INFEASIBLE, "receiver c");
}

enum {
    SETS = 8,
    ELEMENTS = 12
};

static void add_unit_arc(mc_instance *instance, mc_node from, mc_node to)
{
    mc_link link;

    REQUIRE_OK(mc_graph_add_arc(mc_instance_graph(instance), from, to, 1, &link));
    REQUIRE_OK(mc_graph_set_link(mc_instance_graph(instance), link, MC_LINK_CAPACITY, 1));
}

/* Each set consumes the one stream that it gets, so it must be a cache to serve any of its elements. */
static mc_instance *cover(const unsigned *sets_of, const char *routing)
{
    mc_instance *instance = test_empty_instance(1 + SETS + ELEMENTS);

    REQUIRE_OK(mc_instance_add_group(instance, 0, NULL));
    REQUIRE_OK(mc_instance_set_parameter_text(instance, "routing", routing));
    for (mc_node node = 1; node <= SETS + ELEMENTS; node++)
        REQUIRE_OK(mc_instance_add_receiver(instance, 0, node));
    for (int set = 0; set < SETS; set++) {
        add_unit_arc(instance, 0, 1 + set);
        for (int element = 0; element < ELEMENTS; element++)
            if (sets_of[element] >> set & 1)
                add_unit_arc(instance, 1 + set, 1 + SETS + element);
    }
    return instance;
}

static int check_cover(const unsigned *sets_of)
{
    int least = SETS;

    for (unsigned chosen = 0; chosen < 1U << SETS; chosen++) {
        bool covers = __builtin_popcount(chosen) < least;

        for (int element = 0; element < ELEMENTS; element++)
            covers = covers && (sets_of[element] & chosen);
        least = covers ? __builtin_popcount(chosen) : least;
    }
    test_require_cost("cache", "exact", cover(sets_of, "flow"), least);
    test_require_cost("cache", "exact", cover(sets_of, "tree"), least);
    return least;
}

TEST_EACH(set_cover_has_the_same_optimum, 20)
{
    mci_random random = {(uint64_t)_i};
    unsigned sets_of[ELEMENTS] = {0};

    for (int i = 0; i < 3 * ELEMENTS; i++)
        sets_of[i / 3] |= 1U << between(&random, 0, SETS - 1);
    check_cover(sets_of);
}

/* The sets are literals. An element for each variable asks for one of its two, and the others are the clauses. */
TEST_EACH(one_cache_a_variable_is_enough_just_for_satisfiable_formulas, 30)
{
    mci_random random = {(uint64_t)_i};
    unsigned sets_of[ELEMENTS] = {0};
    bool satisfiable = false;

    for (int i = 0; i < 2 * ELEMENTS; i++)
        sets_of[i / 2] |= 1U << (i < SETS ? i : between(&random, 0, SETS - 1));
    for (unsigned truth = 0; truth < 1U << SETS / 2; truth++) {
        unsigned literals = 0;
        bool holds = true;

        for (unsigned variable = 0; variable < SETS / 2; variable++)
            literals |= 1U << (2 * variable + (truth >> variable & 1));
        for (int clause = SETS / 2; clause < ELEMENTS; clause++)
            holds = holds && (sets_of[clause] & literals);
        satisfiable |= holds;
    }
    ck_assert((check_cover(sets_of) == SETS / 2) == satisfiable);
}

/* Too large for brute force, but with many streams that cross, which must be paired without a ring of caches. */
TEST_EACH(crossing_streams_are_valid, test_scaled(60))
{
    mci_random random = {(uint64_t)_i};
    mc_instance *instance = test_empty_instance(60);
    mc_graph *graph = mc_instance_graph(instance);
    mc_options *options;

    for (mc_link link = 0; link < 75; link++) {
        mc_node node = 1 + link % 59;

        REQUIRE_OK(mc_graph_add_link(graph, between(&random, node > 6 ? node - 6 : 0, node - 1), node, 1, NULL));
        REQUIRE_OK(mc_graph_set_link(graph, link, MC_LINK_CAPACITY, between(&random, 1, 4)));
    }
    add_random_group(&random, instance, 40);
    REQUIRE_OK(mc_instance_set_parameter_text(instance, "routing", _i % 4 ? "flow" : "tree"));
    REQUIRE_OK(mc_options_new(NULL, &options));
    for (int32_t i = 0; mc_method_name("cache", i); i++) {
        const char *method = mc_method_name("cache", i);
        mc_solution *solution;

        if (strcmp(method, "exact") == 0 || strcmp(method, _i % 4 ? "" : "max-flow") == 0)
            continue;
        REQUIRE_OK(mc_options_set_method(options, method));
        REQUIRE_OK(mc_cache_solve(instance, options, NULL, &solution, NULL));
        REQUIRE_OK(mc_solution_verify(solution, instance, NULL, NULL));
        mc_solution_free(solution);
    }
    mc_options_free(options);
    mc_instance_free(instance);
}

static void require_fault(const mc_solution *solution, const mc_instance *instance, const char *words)
{
    mc_error error;

    REQUIRE_STATUS(mc_solution_verify(solution, instance, NULL, &error), MC_INVALID_SOLUTION);
    test_require_contains(__FILE__, __LINE__, error.message, words);
}

TEST(the_verifier_refuses_wrong_streams)
{
    mc_instance *instance = chain();
    mc_solution *solution;

    REQUIRE_OK(mc_cache_solve(instance, NULL, NULL, &solution, NULL));
    require_fault(solution, with(instance, 1, MC_NODE_CAN_CACHE, 0), "barred");
    require_fault(solution, with(instance, 1, MC_NODE_HAS_CACHE, 1), "the true cost is 1");
    solution->nodes.items[1] = 3;
    require_fault(solution, instance, "starts at c, which is no cache");
    solution->nodes.items[1] = 2;
    memcpy(solution->stream_steps.items, (int32_t[]){1, 2, 1}, 3 * sizeof(int32_t));
    require_fault(solution, instance, "no room for 2 streams");
    REQUIRE_OK(mc_graph_set_link(mc_instance_graph(instance), 1, MC_LINK_CAPACITY, INFINITY));
    require_fault(solution, instance, "cache b is not fed from the source");
    REQUIRE_OK(mc_instance_set_parameter_text(instance, "routing", "tree"));
    memcpy(solution->stream_steps.items, (int32_t[]){0, 1, 0}, 3 * sizeof(int32_t));
    require_fault(solution, instance, "no tree");
    mc_solution_free(solution);
    mc_instance_free(instance);
}

TEST(the_verifier_refuses_wrong_caches_and_missing_streams)
{
    mc_instance *instance = chain();
    mc_solution *solution;

    REQUIRE_OK(mc_cache_solve(instance, NULL, NULL, &solution, NULL));
    solution->nodes.items[1] = 99;
    require_fault(solution, instance, "no node of the graph");
    solution->nodes.items[1] = 0;
    require_fault(solution, instance, "is the source");
    solution->nodes.items[1] = 1;
    require_fault(solution, instance, "listed twice");
    solution->nodes.items[1] = 2;
    solution->stream_ends.count--;
    require_fault(solution, instance, "no stream ends at receiver");
    solution->stream_ends.count++;
    solution->stream_ends.items[0] = 0;
    require_fault(solution, instance, "has no links");
    mc_solution_free(solution);
    mc_instance_free(instance);
}
