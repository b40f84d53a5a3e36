/* Rate, priority, forest and connection cases with known answers, and the causes that their failures name. */
#include <math.h>

#include "core/error.h"
#include "core/solution.h"
#include "lp/relaxation.h"
#include "solvers/forest/forest.h"
#include "solvers/problems.h"
#include "support/network.h"
#include "support/test.h"

static mc_instance *graded(char last, const char *links, const char *members, const double *priorities,
                           mc_group_key key, const double wanted[3])
{
    mc_instance *instance = test_instance(last, links, members);
    mc_graph *graph = mc_instance_graph(instance);

    if (priorities)
        REQUIRE_OK(mc_graph_set_links(graph, 0, (size_t)mc_graph_link_count(graph), MC_LINK_PRIORITY, priorities));
    for (int32_t i = 0; i < 3 && members[i + 1]; i++)
        REQUIRE_OK(mc_instance_set_receiver(instance, 0, i, key, wanted[i]));
    return instance;
}

static mc_instance *with_pair(mc_instance *instance, const char *pair, double priority)
{
    mc_group group;

    REQUIRE_OK(mc_instance_add_group(instance, pair[0] - 'a', &group));
    REQUIRE_OK(mc_instance_add_receiver(instance, group, pair[1] - 'a'));
    REQUIRE_OK(mc_instance_set_group(instance, group, MC_GROUP_PRIORITY, priority));
    return instance;
}

/* Node 0 is the source. Literals, of rate 1, come next in pairs, and then variables and clauses, of rate 2. */
static mc_instance *encode(int variables, int clauses, int (*literals)[3])
{
    int nodes = 1 + 3 * variables + clauses;
    mc_instance *instance = test_empty_instance(nodes);
    mc_graph *graph = mc_instance_graph(instance);

    for (int literal = 0; literal < 2 * variables; literal++) {
        REQUIRE_OK(mc_graph_add_link(graph, 0, 1 + literal, 1, NULL));
        REQUIRE_OK(mc_graph_add_link(graph, 1 + literal, 1 + 2 * variables + literal / 2, 1, NULL));
    }
    for (int i = 0; i < 3 * clauses; i++)
        REQUIRE_OK(mc_graph_add_link(graph, 1 + literals[i / 3][i % 3], 1 + 3 * variables + i / 3, 3, NULL));
    REQUIRE_OK(mc_instance_add_group(instance, 0, NULL));
    for (mc_node node = 1; node < nodes; node++) {
        REQUIRE_OK(mc_instance_add_receiver(instance, 0, node));
        REQUIRE_OK(mc_instance_set_receiver(instance, 0, node - 1, MC_GROUP_RATE, node <= 2 * variables ? 1 : 2));
    }
    return instance;
}

TEST_EACH(a_satisfiable_formula_costs_5n_plus_6m, 20)
{
    enum {
        VARIABLES = 9,
        CLAUSES = 38
    };
    mci_random random = {(uint64_t)_i};
    uint64_t truth = mci_random_bits(&random);
    int literals[CLAUSES][3];

    for (int i = 0; i < 3 * CLAUSES; i++) {
        int variable = mci_random_below(&random, VARIABLES);

        literals[i / 3][i % 3] = 2 * variable + (i % 3 ? mci_random_below(&random, 2) : (int)(truth >> variable & 1));
    }
    test_require_cost("rate", "exact", encode(VARIABLES, CLAUSES, literals), 5 * VARIABLES + 6 * CLAUSES);
}

TEST(an_unsatisfiable_formula_costs_more)
{
    int literals[8][3];

    for (int i = 0; i < 24; i++)
        literals[i / 3][i % 3] = 2 * (i % 3) + (i / 3 >> i % 3 & 1);
    test_require_cost("rate", "exact", encode(3, 8, literals), 5 * 3 + 6 * 8 + 1);
}

TEST(the_solution_gives_the_rate_on_each_link)
{
    mc_instance *instance = graded('d', "a-b:1 b-c:1 b-d:1", "abcd", NULL, MC_GROUP_RATE, (double[3]){3, 25, 8});
    mc_solution *tree;
    mc_error error;

    REQUIRE_OK(mc_rate_solve(instance, NULL, NULL, &tree, NULL));
    ck_assert(mc_solution_cost(tree) == 58 && isnan(mc_solution_get_path(tree, 0, 0, MC_PATH_RATE)));
    ck_assert(mc_solution_get_path(tree, 0, 1, MC_PATH_RATE) == 25 &&
              mc_solution_get_path(tree, 0, 3, MC_PATH_RATE) == 8);
    REQUIRE_STATUS(mc_instance_set_receiver(instance, 0, 2, MC_GROUP_RATE, 0), MC_INVALID_ARGUMENT);
    REQUIRE_OK(mc_instance_set_receiver(instance, 0, 2, MC_GROUP_RATE, 9));
    REQUIRE_STATUS(mc_solution_verify(tree, instance, NULL, &error), MC_INVALID_SOLUTION);
    REQUIRE_CONTAINS(error.message, "is said to carry the rate 8, but needs 9");
    mc_solution_free(tree);
    mc_instance_free(instance);
}

/* Keeping each node's link of the best priority would make b and c each other's parent. */
TEST(per_level_keeps_the_link_of_the_best_tree)
{
    test_require_cost(
        "priority", "per-level",
        graded('c', "a-b:1 a-c:3 b-c:1", "abc", (double[]){3, 2, 1}, MC_GROUP_PRIORITY, (double[3]){2, 3}), 4);
}

TEST_EACH(an_underserved_receiver_is_named_with_its_best_priority, 2)
{
    test_require_refusal(
        _i ? "forest" : "priority", "auto",
        graded('c', "a-b:1 b-c:1 a-c:1", "abc", (double[]){1, 3, 4}, MC_GROUP_PRIORITY, (double[3]){1, 2}),
        MC_INFEASIBLE, "receiver c cannot be reached from source a at priority 2: the best path has priority 3");
}

TEST_EACH(the_verifier_sees_a_link_of_too_low_a_priority, 2)
{
    mc_instance *instance = test_instance('c', "a-b:1 b-c:1", "ac");
    mc_solution *solution;
    mc_error error;

    REQUIRE_OK((_i ? mc_forest_solve : mc_priority_solve)(instance, NULL, NULL, &solution, NULL));
    REQUIRE_OK(mc_graph_set_link(mc_instance_graph(instance), 0, MC_LINK_PRIORITY, 2));
    REQUIRE_STATUS(mc_solution_verify(solution, instance, NULL, &error), MC_INVALID_SOLUTION);
    REQUIRE_CONTAINS(error.message, "priority 1");
    mc_solution_free(solution);
    mc_instance_free(instance);
}

TEST(berman_coulston_leaves_a_forest_and_joins_a_free_pair)
{
    mc_instance *parallel =
        graded('d', "a-b:2 a-b:1 a-c:4 b-d:4", "ab", (double[]){1, 2, 1, 1}, MC_GROUP_PRIORITY, (double[3]){1});

    test_require_cost("forest", "berman-coulston", with_pair(parallel, "cd", 2), 10);
    test_require_cost("forest", "berman-coulston", test_instance('b', "a-b:0", "ab"), 0);
}

TEST(opposite_links_merge_and_others_are_named)
{
    test_require_cost("forest", "exact", with_pair(test_instance('c', "a>b:2 b-c:1 b>a:2", "ac"), "ba", 1), 3);
    test_require_refusal("forest", "fast", test_instance('b', "a>b:2 b>a:3", "ab"), MC_INVALID_ARGUMENT,
                         "is one-way and has no opposite");
}

TEST(connection_pairs_receivers_with_any_source)
{
    test_require_cost("connection", "exact", with_pair(test_instance('d', "a-b:1 b-c:9 c-d:1", "ad"), "cb", 1), 2);
    test_require_refusal("connection", "auto", test_instance('c', "a-b:1 b-c:1", "abc"), MC_INFEASIBLE,
                         "with b has 1 and 2");
}

TEST(the_verifier_sees_an_unbalanced_component)
{
    mc_instance *instance = test_instance('c', "a-b:1 b-c:1", "ab");
    mc_solution *solution;
    mc_error error;

    REQUIRE_OK(mc_connection_solve(instance, NULL, NULL, &solution, NULL));
    REQUIRE_STATUS(mc_solution_verify(solution, with_pair(instance, "ac", 1), NULL, &error), MC_INVALID_SOLUTION);
    REQUIRE_CONTAINS(error.message, "has more sources than receivers");
    mc_solution_free(solution);
    mc_instance_free(instance);
}

static mc_status moats_alone(void *task)
{
    return mci_forest_primal_dual(task, true);
}

/* In `fast`, local search would mend a forest that failed to share. */
TEST(a_later_level_takes_the_links_of_an_earlier_one_for_free)
{
    mc_instance *instance = with_pair(test_instance('d', "a-b:10 c-a:1 b-d:1 c-d:5", "ab"), "cd", 2);
    mci_problem problem = mci_forest_problem;
    mc_solution *solution;

    problem.methods = &(mci_method){"auto", "", moats_alone};
    problem.method_count = 1;
    REQUIRE_OK(mc_graph_set_link(mc_instance_graph(instance), 3, MC_LINK_PRIORITY, 2));
    REQUIRE_OK(mci_solve(&problem, instance, NULL, NULL, &solution, NULL));
    REQUIRE(solution->cost == 12, "the cost is %g", solution->cost);
    mc_solution_free(solution);
    mc_instance_free(instance);
}

static mc_status cuts_alone(void *task)
{
    mci_forest *f = task;

    MCI_TRY(mci_forest_primal_dual(f, false));
    return mci_is_solved(&f->answer) ? MC_OK : f->any_source ? mci_connection_cut(f) : mci_forest_cut(f);
}

static mc_status subsets_alone(void *task)
{
    mci_forest *f = task;

    MCI_TRY(mci_forest_primal_dual(f, false));
    return mci_is_solved(&f->answer) ? MC_OK : mci_forest_by_subsets(f);
}

/* In `exact`, annealing would find the optimum first, and the subset search would keep small instances from the LP. */
TEST_EACH(each_exact_forest_method_finds_the_optimum_alone, mci_has_lp() ? 4 : 2)
{
    mci_problem problem = _i % 2 ? mci_connection_problem : mci_forest_problem;

    problem.methods = &(mci_method){"auto", "", _i < 2 ? subsets_alone : cuts_alone};
    problem.method_count = 1;
    for (int seed = 0; seed < test_scaled(2000); seed++) {
        mci_random random = {(uint64_t)seed};
        mc_instance *instance = _i % 2 ? connection_make_small(&random) : forest_make_small(&random);
        double optimum = _i % 2 ? connection_optimum(instance) : forest_optimum(instance);
        mc_solution *solution;

        REQUIRE_STATUS(mci_solve(&problem, instance, NULL, NULL, &solution, NULL),
                       isinf(optimum) ? MC_INFEASIBLE : MC_OK);
        REQUIRE(!solution ||
                    (mc_solution_is_optimal(solution) && mc_solution_verify(solution, instance, NULL, NULL) == MC_OK &&
                     fabs(solution->cost - optimum) <= 1e-12 * optimum),
                "seed %d", seed);
        mc_solution_free(solution);
        mc_instance_free(instance);
    }
}
