/* Rings worked out on paper, the verifier's refusals, and the family of instances that always has a ring. */
#include <math.h>

#include "core/solution.h"
#include "solvers/problems.h"
#include "solvers/protection_checks.h"

static const char *const methods[] = {"fast", "auto", "exact"};

TEST_EACH(small_groups_and_odd_links, 3)
{
    test_require_cost("ring", methods[_i], test_instance('b', "a-b:1", "aa"), 0);
    test_require_cost("ring", methods[_i], test_instance('b', "a-b:1 a-b:5 a-a:0 b-a:2", "ab"), 3);
    test_require_cost("ring", methods[_i], test_instance('d', "a-b:1 b-c:1 c-d:1 a-c:3 b-d:3", "ad"), 8);
}

TEST_EACH(opposite_one_way_links_are_one_link, 3)
{
    mc_instance *triangle = test_instance('c', "a>b:1 b>a:1 c>b:2 b>c:2 a>c:4 c>a:4", "ab");

    ck_assert_double_eq(verified_cost("ring", methods[_i], triangle), 7);
    mc_instance_free(triangle);
    test_require_refusal("ring", methods[_i], test_instance('b', "a>b:1 b>a:1", "ab"), MC_INFEASIBLE, "bridge");
    test_require_refusal("ring", methods[_i], test_instance('c', "a-b:1 b-c:1 c>a:1", "ab"), MC_INVALID_ARGUMENT,
                         "link 2 (c -> a) is one-way");
}

TEST_EACH(refusals_name_the_cause, 3)
{
    const char *bow_tie = "a-b:1 b-c:1 c-a:1 c-d:1 d-e:1 e-c:1", *method = methods[_i];

    test_require_refusal("ring", method, test_instance('d', "a-b:1 b-c:1 c-a:1", "abd"), MC_INFEASIBLE,
                         "receiver d cannot be reached");
    test_require_refusal("ring", method, test_instance('d', "a-b:1 b-c:1 c-a:1 a-d:1", "abd"), MC_INFEASIBLE,
                         "the bridge link 3 (a - d)");
    test_require_refusal("ring", method, test_instance('e', bow_tie, "abe"), MC_INFEASIBLE, "the cut node c");
    test_require_refusal("ring", method, test_instance('e', bow_tie, "cae"), MC_INFEASIBLE,
                         "both a and e: every path between them passes the cut node c");
    test_require_refusal("ring", method, test_instance('e', "a-d:1 b-d:1 c-d:1 a-e:1 b-e:1 c-e:1", "abc"),
                         MC_INFEASIBLE, "each has only two usable links");
}

TEST(only_a_proof_calls_the_petersen_graph_infeasible)
{
    const char *links = "a-b:1 b-c:1 c-d:1 d-e:1 e-a:1 a-f:1 b-g:1 c-h:1 d-i:1 e-j:1 f-h:1 h-j:1 j-g:1 g-i:1 i-f:1";

    test_require_refusal("ring", "fast", test_instance('j', links, "abcdefghij"), MC_NOT_FOUND, "one may exist");
    test_require_refusal("ring", "exact", test_instance('j', links, "abcdefghij"), MC_INFEASIBLE, "all 10 members");
    test_require_cost("ring", "exact", test_instance('j', links, "abcdefghi"), 9);
}

/* The harness lets any method end without a ring, so this holds the quick ones to finding it. */
TEST(the_quick_methods_find_the_rings_of_small_networks)
{
    for (int seed = 0; seed < test_scaled(300); seed++) {
        mci_random random = {mci_mix((uint64_t)seed)};
        const test_tier *tier = &ring_row.tiers[seed % 10 ? SMALL : HARD];
        mc_instance *instance = tier->make(&random);
        double optimum = tier->optimum(instance);

        if (optimum < INFINITY) {
            REQUIRE(verified_cost("ring", "auto", instance) <= optimum * (1 + 1e-9), "seed %d", seed);
            REQUIRE(verified_cost("ring", "fast", instance) >= optimum * (1 - 1e-9), "seed %d", seed);
        }
        mc_instance_free(instance);
    }
}

TEST(a_long_cycle_is_solved_and_a_long_path_refused)
{
    test_require_cost("ring", "auto", long_chain(200000, true), 200000);
    test_require_refusal("ring", "auto", long_chain(200000, false), MC_INFEASIBLE, "cannot be protected");
}

TEST(results_read_back_whole)
{
    require_round_trip("ring", test_instance('d', "a-b:1 c-b:0.1 c-d:1 a-d:3", "ac"));
    require_round_trip("ring", test_instance('a', "", "a"));
}

static const struct {
    size_t count;
    mci_step steps[5];
    const char *fault;
} claims[] = {
    {3, {{0, 0, 1}, {1, 1, 2}, {2, 2, 0}}, NULL},
    {0, {{0}}, "receiver b is not on the ring"},
    {2, {{0, 0, 1}, {1, 1, 2}}, "breaks off at c"},
    {2, {{0, 0, 1}, {0, 1, 0}}, "link 0 alone makes no ring"},
    {2, {{4, 0, 1}, {5, 1, 0}}, "link 4 alone makes no ring"},
    {2, {{1, 1, 2}, {3, 2, 1}}, "source a is not on the ring"},
    {4, {{0, 0, 1}, {1, 1, 2}, {3, 2, 1}, {5, 1, 0}}, "passes b twice"},
    {3, {{5, 0, 1}, {1, 1, 2}, {2, 2, 0}}, "taken backwards"},
    {3, {{0, 0, 1}, {3, 1, 2}, {2, 2, 0}}, "the true cost is 4"},
};

TEST_EACH(the_verifier_names_each_fault, sizeof claims / sizeof *claims)
{
    mc_instance *instance = test_instance('c', "a-b:1 b-c:1 c-a:1 b-c:2 a>b:1 b>a:1", "ab");
    mc_solution *solution;

    REQUIRE_OK(mci_solution_new(NULL, "ring", "claim", &solution));
    REQUIRE_OK(mci_solution_set_list(solution, claims[_i].steps, claims[_i].count));
    solution->cost = 3;
    require_fault(solution, instance, claims[_i].fault);
    mc_instance_free(instance);
}

static void require_simple(const mc_graph *graph)
{
    bool linked[40][40] = {{0}};

    for (mc_link link = 0; link < mc_graph_link_count(graph); link++) {
        mc_node a, b;

        REQUIRE_OK(mc_graph_link_ends(graph, link, &a, &b, NULL));
        REQUIRE(a != b && !linked[a][b], "link %d is a self-loop or a parallel link", link);
        linked[a][b] = linked[b][a] = true;
    }
}

TEST(resilient_networks_are_simple_and_have_their_degree_and_a_ring)
{
    for (int32_t nodes = 1; nodes <= 40; nodes++) {
        int32_t degree = 2 + nodes % 7;
        mc_instance *instance = resilient_instance(nodes, nodes - 1, degree, (uint64_t)nodes);

        ck_assert_int_eq(mc_graph_link_count(mc_instance_graph(instance)),
                         (int)fmin(round(nodes * degree / 2.0), nodes * (nodes - 1) / 2.0));
        require_simple(mc_instance_graph(instance));
        if (nodes != 2)
            verified_cost("ring", "auto", instance);
        mc_instance_free(instance);
    }
}

/* A space-filling curve through n random points is about sqrt(n) sides long, and a random order 0.52 n. */
TEST(the_resilient_ring_is_short)
{
    mc_instance *instance = resilient_instance(2500, 1, 2, 1);
    const mc_graph *graph = mc_instance_graph(instance);
    double length = 0;

    for (mc_link link = 0; link < mc_graph_link_count(graph); link++) {
        mc_node a, b;

        REQUIRE_OK(mc_graph_link_ends(graph, link, &a, &b, NULL));
        length += hypot(mc_graph_get_node(graph, a, MC_NODE_X) - mc_graph_get_node(graph, b, MC_NODE_X),
                        mc_graph_get_node(graph, a, MC_NODE_Y) - mc_graph_get_node(graph, b, MC_NODE_Y));
    }
    ck_assert_double_lt(length, 1.05 * 50 * 1000);
    mc_instance_free(instance);
}

TEST(fast_finds_a_ring_in_a_large_network)
{
    mc_instance *instance = resilient_instance(5000, 250, 4, 1);

    verified_cost("ring", "fast", instance);
    mc_instance_free(instance);
}

TEST(fast_makes_room_for_members_that_are_walled_in)
{
    mc_instance *instance = resilient_instance(3000, 600, 4, 1);

    verified_cost("ring", "fast", instance);
    mc_instance_free(instance);
}
