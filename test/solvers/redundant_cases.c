/* Pairs of trees worked out on paper, the colouring on its own, and the verifier's refusals. */
#include "core/solution.h"
#include "solvers/networks.h"
#include "solvers/protection_checks.h"

static const char *const methods[] = {"fast", "auto", "exact"};
static const char BOW_TIE[] = "a-b:1 b-c:1 c-a:1 c-d:1 d-e:1 e-c:1";

static mc_instance *by_node(mc_instance *instance)
{
    REQUIRE_OK(mc_instance_set_parameter_text(instance, "disjoint", "node"));
    return instance;
}

TEST_EACH(one_receiver_escapes_the_trap_of_the_shortest_path, 3)
{
    test_require_cost("redundant", methods[_i], test_instance('d', "a-b:1 b-c:1 c-d:1 a-c:3 b-d:3", "ad"), 8);
}

TEST_EACH(small_groups_and_odd_links, 3)
{
    test_require_cost("redundant", methods[_i], test_instance('b', "a-b:1", "aa"), 0);
    test_require_cost("redundant", methods[_i], by_node(test_instance('b', "a-b:1 a-b:5 b-b:0 a>b:2", "ab")), 3);
    test_require_cost("redundant", methods[_i], test_instance('e', BOW_TIE, "ae"), 6);
}

TEST_EACH(a_link_in_both_trees_is_paid_twice, 3)
{
    test_require_cost("redundant", methods[_i], test_instance('c', "a-b:1 b-c:1 c-a:1", "abc"), 4);
}

/* Each two of the relays b, c and d feed a receiver, so one relay needs both trees. The cheapest is b. */
TEST(an_odd_cycle_of_relays_costs_more_than_its_links)
{
    const char *links = "a>b:1 a>c:2 a>d:3 b>e:1 c>e:1 c>f:1 d>f:1 d>g:1 b>g:1";

    test_require_cost("redundant", "exact", test_instance('g', links, "aefg"), 13);
    test_require_cost("redundant", "exact", by_node(test_instance('g', links, "aefg")), 13);
}

TEST_EACH(refusals_name_the_cause, 3)
{
    const char *method = methods[_i];

    test_require_refusal("redundant", method, test_instance('c', "a-b:1 a-b:1 c>b:1", "abc"), MC_INFEASIBLE,
                         "receiver c cannot be reached");
    test_require_refusal("redundant", method, test_instance('d', "a-b:1 a-b:1 b-c:1 c-d:1 c-d:1", "abd"), MC_INFEASIBLE,
                         "receiver d cannot be protected: every path from source a takes the bridge link 2 (b - c)");
    test_require_refusal("redundant", method, by_node(test_instance('e', BOW_TIE, "abe")), MC_INFEASIBLE,
                         "passes the cut node c");
}

static bool cancel_at_once(void *user)
{
    (void)user;
    return true;
}

static bool has_pair(const mc_instance *instance, const mc_options *options)
{
    mc_solution *solution;
    mc_status status = mc_redundant_solve(instance, options, NULL, &solution, NULL);

    REQUIRE(status == MC_OK || status == MC_INFEASIBLE, "%s", mc_status_name(status));
    if (status == MC_OK)
        require_fault(solution, instance, NULL);
    return status == MC_OK;
}

/* A solve that is cancelled colours the whole network, so both ways to a first pair are tried. */
TEST(a_pair_is_found_whenever_each_receiver_alone_has_one)
{
    mc_options *options;

    REQUIRE_OK(mc_options_new(NULL, &options));
    REQUIRE_OK(mc_options_set_method(options, "fast"));
    for (int seed = 0; seed < test_scaled(300); seed++) {
        mci_random random = {mci_mix((uint64_t)seed)};
        mc_instance *instance = seed % 2 ? by_node(medium_network(&random)) : medium_network(&random);
        mc_group group;

        REQUIRE_OK(mc_options_set_cancel(options, seed % 4 < 2 ? cancel_at_once : NULL, NULL));
        REQUIRE_OK(mc_instance_add_group(instance, 0, NULL));
        for (mc_node node = 1; node < 30; node += between(&random, 1, 3)) {
            REQUIRE_OK(mc_instance_add_group(instance, 0, &group));
            REQUIRE_OK(mc_instance_add_receiver(instance, group, node));
            REQUIRE_OK(mc_instance_set_parameter(instance, "group", group));
            if (has_pair(instance, options))
                REQUIRE_OK(mc_instance_add_receiver(instance, 0, node));
        }
        REQUIRE_OK(mc_instance_set_parameter(instance, "group", 0));
        REQUIRE(has_pair(instance, options), "seed %d has no pair", seed);
        mc_instance_free(instance);
    }
    mc_options_free(options);
}

TEST(a_long_cycle_is_solved_and_a_long_path_refused)
{
    test_require_cost("redundant", "fast", long_chain(200000, true), 2 * 199990);
    test_require_refusal("redundant", "auto", long_chain(200000, false), MC_INFEASIBLE, "the bridge");
}

TEST(resilient_networks_have_a_pair)
{
    for (int32_t nodes = 3; nodes < 10000; nodes *= 3) {
        mc_instance *instance = by_node(resilient_instance(nodes, nodes / 3, 3, 1));

        verified_cost("redundant", "fast", instance);
        mc_instance_free(instance);
    }
}

TEST(results_read_back_whole)
{
    require_round_trip("redundant", test_instance('e', BOW_TIE, "abe"));
    require_round_trip("redundant", test_instance('a', "", "a"));
}

static const struct {
    const char *links, *members, *disjoint;
    int32_t counts[2];
    mci_step steps[2][4];
    const char *fault;
} claims[] = {
    {BOW_TIE, "ae", "link", {2, 4}, {{{2, 0, 2}, {5, 2, 4}}, {{0, 0, 1}, {1, 1, 2}, {3, 2, 3}, {4, 3, 4}}}, NULL},
    {BOW_TIE,
     "ae",
     "node",
     {2, 4},
     {{{2, 0, 2}, {5, 2, 4}}, {{0, 0, 1}, {1, 1, 2}, {3, 2, 3}, {4, 3, 4}}},
     "both paths to e pass c"},
    {BOW_TIE,
     "ae",
     "link",
     {2, 3},
     {{{2, 0, 2}, {5, 2, 4}}, {{2, 0, 2}, {3, 2, 3}, {4, 3, 4}}},
     "both paths to e take link 2"},
    {BOW_TIE, "ab", "node", {1, 1}, {{{0, 0, 1}}, {{0, 0, 1}}}, "both paths to b take link 0"},
    {BOW_TIE, "ab", "link", {1, 0}, {{{0, 0, 1}}}, "receiver b is not reached"},
    {BOW_TIE, "ab", "link", {1, 2}, {{{0, 0, 1}}, {{2, 0, 2}, {1, 2, 1}}}, "the true cost is 3"},
    {"a-b:1 a-c:1 b-c:1 b-d:1 c-d:1",
     "ad",
     "link",
     {3, 3},
     {{{0, 0, 1}, {2, 1, 2}, {4, 2, 3}}, {{1, 0, 2}, {2, 2, 1}, {3, 1, 3}}},
     "both paths to d take link 2"},
};

TEST_EACH(the_verifier_names_each_fault, sizeof claims / sizeof *claims)
{
    mc_instance *instance = test_instance('e', claims[_i].links, claims[_i].members);
    mc_solution *solution;

    REQUIRE_OK(mc_instance_set_parameter_text(instance, "disjoint", claims[_i].disjoint));
    REQUIRE_OK(mci_solution_new(NULL, "redundant", "claim", &solution));
    for (int tree = 0; tree < 2; tree++) {
        mci_tree_plan plan = {.steps = claims[_i].steps[tree], .step_count = claims[_i].counts[tree]};

        REQUIRE_OK(mci_solution_add_tree(solution, mc_instance_graph(instance), &plan));
    }
    solution->cost = 6;
    require_fault(solution, instance, claims[_i].fault);
    mc_instance_free(instance);
}
