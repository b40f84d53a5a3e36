/* Dimensioning cases worked out on paper, the levels' accessors, the verifier's rules, and each exact search by itself.
 */
#include <math.h>

#include "lp/relaxation.h"
#include "solvers/packing/model.h"
#include "solvers/problems.h"
#include "support/network.h"
#include "support/test.h"

/* Groups from a to b and from a to c. Every link offers 10, and 40 for half as much again. */
static mc_instance *triangle(double rate)
{
    mc_instance *instance = test_instance('c', "a-b:30 a-c:32 b-c:10", "ab");

    REQUIRE_OK(mc_instance_add_group(instance, 0, NULL));
    REQUIRE_OK(mc_instance_add_receiver(instance, 1, 2));
    for (mc_group group = 0; group < 2; group++)
        REQUIRE_OK(mc_instance_set_group(instance, group, MC_GROUP_RATE, rate));
    for (int small = 0; small < 2; small++) {
        for (mc_link link = 0; link < 3; link++) {
            double cost = mc_graph_get_link(mc_instance_graph(instance), link, MC_LINK_COST);

            REQUIRE_OK(mc_instance_add_level(instance, link, small ? 10 : 40, small ? cost : 1.5 * cost));
        }
    }
    return instance;
}

TEST(groups_share_a_level_where_that_pays)
{
    test_require_cost("dimension", "fast", triangle(5), 30 + 10);
    test_require_cost("dimension", "auto", triangle(8), 45 + 10);
    test_require_cost("dimension", "exact", triangle(21), 45 + 48);
}

TEST(a_group_that_no_level_holds_is_named)
{
    test_require_refusal("dimension", "fast", triangle(41), MC_INFEASIBLE, "group 0 does not fit even alone");
    test_require_refusal("dimension", "auto", triangle(41), MC_INFEASIBLE,
                         "links without a level that has room for the rate 41: link 0 (a - b)");
    test_require_refusal("dimension", "auto", test_instance('b', "a-b:1", "ab"), MC_INFEASIBLE,
                         "no link has \"levels\"");
}

TEST(more_traffic_than_all_levels_hold_is_proved_infeasible_without_a_search)
{
    mc_instance *instance = triangle(5);

    for (mc_group group = 2; group < 20; group++) {
        REQUIRE_OK(mc_instance_add_group(instance, 0, NULL));
        REQUIRE_OK(mc_instance_add_receiver(instance, group, 1));
        REQUIRE_OK(mc_instance_set_group(instance, group, MC_GROUP_RATE, 5));
    }
    test_require_refusal("dimension", "fast", instance, MC_INFEASIBLE, "cannot all fit");
}

TEST(levels_keep_their_order_and_bad_ones_are_refused)
{
    mc_instance *instance = triangle(1);

    REQUIRE_STATUS(mc_instance_add_level(instance, 3, 1, 1), MC_INVALID_ARGUMENT);
    REQUIRE_STATUS(mc_instance_add_level(instance, 1, NAN, 1), MC_INVALID_ARGUMENT);
    REQUIRE_STATUS(mc_instance_add_level(instance, 1, 1, -1), MC_INVALID_ARGUMENT);
    REQUIRE_CONTAINS(mc_instance_last_error(instance)->message, "cost must be");
    ck_assert_int_eq(mc_instance_level_count(instance, 1), 2);
    ck_assert_int_eq(mc_instance_level_count(instance, INT32_MAX), 0);
    ck_assert_double_eq(mc_instance_get_level(instance, 1, 0, MC_LEVEL_COST), 48);
    ck_assert_double_eq(mc_instance_get_level(instance, 1, 1, MC_LEVEL_CAPACITY), 10);
    ck_assert_double_nan(mc_instance_get_level(instance, 1, 2, MC_LEVEL_COST));
    mc_instance_free(instance);
}

TEST_EACH(the_verifier_finds_each_fault, 4)
{
    static const int32_t levels[] = {MC_NONE, 1, 2, 0};
    static const char *const faults[] = {"no level is bought", "is overloaded", "has no level 2",
                                         "the true cost is 60"};
    mc_instance *instance = triangle(8);
    mc_solution *solution;
    mc_error error;

    REQUIRE_OK(mc_dimension_solve(instance, NULL, NULL, &solution, NULL));
    solution->levels.items[_i < 3 ? 0 : 2] = levels[_i];
    REQUIRE_STATUS(mc_solution_verify(solution, instance, NULL, &error), MC_INVALID_SOLUTION);
    REQUIRE_CONTAINS(error.message, faults[_i]);
    mc_solution_free(solution);
    mc_instance_free(instance);
}

static void require_optimum(const mc_instance *instance, mci_packing_goal goal, bool by_cuts, double optimum, int seed)
{
    mci_packing packing;
    mci_run run;

    REQUIRE_OK(mci_run_open(&run, NULL, NULL, NULL));
    REQUIRE_OK(mci_packing_init(&run, instance, goal, &packing));
    by_cuts &= mci_has_lp() && !packing.delay;
    REQUIRE_OK(by_cuts ? mci_pack_by_cuts(&packing) : mci_pack_by_branching(&packing));
    REQUIRE(mci_is_solved(&packing.answer) &&
                (packing.answer.bound == optimum || fabs(packing.answer.bound / optimum - 1) < 1e-12),
            "seed %d: %.17g to %.17g, against %.17g", seed, packing.answer.bound, packing.answer.tree.cost, optimum);
    mci_run_close(&run);
}

/* In `exact` the heuristics nearly always find the optimum first, which would hide a search that cuts it off. */
TEST_EACH(each_exact_search_finds_the_optimum_unaided, 2)
{
    const test_tier *tier = (_i ? &dimension_row : &packing_row)->tiers;

    for (int seed = 0; seed < test_scaled(1000); seed++) {
        mc_instance *instance = tier->make(&(mci_random){(uint64_t)seed});
        bool by_congestion = mc_instance_get_parameter_text(instance, "objective") != NULL;
        mci_packing_goal goal = _i ? MCI_CHEAPEST_LEVELS : by_congestion ? MCI_LEAST_CONGESTION : MCI_LEAST_COST;
        double optimum = tier->optimum(instance);

        require_optimum(instance, goal, false, optimum, seed);
        require_optimum(instance, goal, true, optimum, seed);
        mc_instance_free(instance);
    }
}
