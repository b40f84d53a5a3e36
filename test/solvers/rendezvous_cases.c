/* Center, channel and rp cases with known answers, the causes that their failures name, and what their verifiers
 * refuse. */
#include <math.h>
#include <string.h>

#include "algo/matching.h"
#include "core/solution.h"
#include "solvers/brute.h"
#include "solvers/problems.h"
#include "support/network.h"
#include "support/test.h"

static mc_instance *packing(int32_t groups, const double *rates, int32_t hosts, const double *capacities,
                            const double *costs)
{
    mc_instance *instance = test_empty_instance(hosts + 1);

    for (mc_group group = 0; group < groups; group++) {
        REQUIRE_OK(mc_instance_add_group(instance, 0, NULL));
        REQUIRE_OK(mc_instance_set_group(instance, group, MC_GROUP_RATE, rates[group]));
    }
    for (int32_t host = 0; host < hosts; host++) {
        REQUIRE_OK(mc_instance_add_host(instance, host, NULL));
        REQUIRE_OK(mc_instance_set_host(instance, host, capacities ? MC_HOST_CAPACITY : MC_HOST_MAX_GROUPS,
                                        capacities ? capacities[host] : 1));
    }
    REQUIRE_OK(mc_instance_set_placements(instance, MC_PLACEMENT_COST, (size_t)groups, (size_t)hosts, costs));
    return instance;
}

static mc_instance *rac_trap(void)
{
    return packing(2, (double[]){1, 2}, 2, (double[]){1, 2}, (double[]){3, 1, 1, 1});
}

static mc_instance *with_flows(mc_instance *instance, double most_groups)
{
    REQUIRE_OK(mc_instance_add_flow(instance, 0, 10, NULL));
    REQUIRE_OK(mc_instance_add_flow(instance, 0, 1, NULL));
    REQUIRE_OK(mc_instance_add_user(instance, 1, 1, (int32_t[]){0}, NULL));
    REQUIRE_OK(mc_instance_add_user(instance, 2, 1, (int32_t[]){1}, NULL));
    REQUIRE_OK(mc_instance_set_parameter(instance, "max_groups", most_groups));
    return instance;
}

static mc_solution *solve(const char *problem, const char *method, const mc_instance *instance)
{
    mc_solution *solution;
    mc_options *options;

    REQUIRE_OK(mc_options_new(NULL, &options));
    REQUIRE_OK(mc_options_set_method(options, method));
    REQUIRE_OK(mc_solve(problem, instance, options, NULL, &solution, NULL));
    REQUIRE_OK(mc_solution_verify(solution, instance, NULL, NULL));
    mc_options_free(options);
    return solution;
}

static void require_fault(const mc_solution *solution, const mc_instance *instance, const char *words)
{
    mc_error error = {0};

    REQUIRE(mc_solution_verify(solution, instance, NULL, &error) == MC_INVALID_SOLUTION && strstr(error.message, words),
            "wanted \"%s\", got \"%s\"", words, error.message);
}

TEST(rac_may_leave_out_a_group_that_fits)
{
    test_require_refusal("rp", "rac", rac_trap(), MC_NOT_FOUND, "group 1");
    test_require_cost("rp", "auto", rac_trap(), 4);
}

TEST(an_impossible_assignment_names_its_cause)
{
    const double ones[9] = {1, 1, 1, 1, 1, 1, 1, 1, 1}, narrow[9] = {1, NAN, NAN, 1, NAN, NAN, 1, 1, 1};

    test_require_refusal("rp", "auto", packing(2, (double[]){1, 5}, 2, (double[]){4, 4}, ones), MC_INFEASIBLE,
                         "group 1 is larger than every host");
    test_require_refusal("rp", "auto", packing(3, (double[]){4, 4, 3}, 2, (double[]){4, 4}, ones), MC_INFEASIBLE,
                         "lack a capacity of 3");
    test_require_refusal("rp", "auto", packing(3, ones, 3, NULL, narrow), MC_INFEASIBLE, "2 groups compete");
    test_require_refusal("rp", "geocenter", rac_trap(), MC_INVALID_ARGUMENT, "needs coordinates, and node");
    test_require_refusal("rp", "matching", rac_trap(), MC_UNSUPPORTED, "capacity");
}

TEST(hosts_flows_and_users_refuse_what_does_not_exist)
{
    mc_instance *instance = with_flows(rac_trap(), 1);

    REQUIRE_STATUS(mc_instance_add_host(instance, 3, NULL), MC_INVALID_ARGUMENT);
    REQUIRE_STATUS(mc_instance_set_host(instance, 2, MC_HOST_CAPACITY, 1), MC_INVALID_ARGUMENT);
    REQUIRE_STATUS(mc_instance_set_host(instance, 0, MC_HOST_CAPACITY, -1), MC_INVALID_ARGUMENT);
    REQUIRE_STATUS(mc_instance_set_placements(instance, MC_PLACEMENT_COST, 1, 1, (double[]){-1}), MC_INVALID_ARGUMENT);
    REQUIRE_STATUS(mc_instance_add_flow(instance, 0, 0, NULL), MC_INVALID_ARGUMENT);
    REQUIRE_STATUS(mc_instance_add_user(instance, 0, 1, (int32_t[]){2}, NULL), MC_INVALID_ARGUMENT);
    REQUIRE_STATUS(mc_instance_set_group_flows(instance, 0, 1, (int32_t[]){-1}), MC_INVALID_ARGUMENT);
    REQUIRE(mc_instance_flow_count(instance) == 2 && mc_instance_user_count(instance) == 2,
            "a refusal added something");
    test_require_cost("rp", "auto", instance, 4);
    instance = rac_trap();
    REQUIRE_OK(mc_instance_add_host(instance, 2, NULL));
    test_require_refusal("rp", "auto", instance, MC_INVALID_ARGUMENT, "2 groups and 3 hosts");
}

TEST(auto_finds_an_assignment_wherever_there_is_one)
{
    for (int seed = 0; seed < test_scaled(1000); seed++) {
        mc_instance *instance = rp_make_medium(&(mci_random){mci_mix((uint64_t)seed)});
        mc_solution *solution;
        mc_status status = mc_rp_solve(instance, NULL, NULL, &solution, NULL);

        REQUIRE((status == MC_OK) == (isfinite(rp_optimum(instance)) != 0), "seed %d: %s", seed,
                mc_status_name(status));
        mc_solution_free(solution);
        mc_instance_free(instance);
    }
}

/* The solver and the verifier merge paths by separate code, and must break ties alike. */
TEST(costs_from_the_network_verify)
{
    int solved = 0;

    for (int seed = 0; seed < test_scaled(1000); seed++) {
        mci_random random = {mci_mix((uint64_t)seed)};
        mc_instance *instance = seed % 2 ? small_network(&random) : medium_network(&random);
        mc_solution *solution;

        for (int group = 0; group < 3; group++)
            add_random_group(&random, instance, 4);
        REQUIRE_OK(mc_instance_set_parameter_text(instance, "objective", "count"));
        solution = solve("rp", "auto", instance);
        REQUIRE_OK(mc_instance_set_parameter_text(instance, "objective", "cost"));
        if (mc_solution_cost(solution) == 0) {
            mc_solution_free(solve("rp", "auto", instance));
            solved++;
        }
        mc_solution_free(solution);
        mc_instance_free(instance);
    }
    REQUIRE(solved > 0, "no instance had a solution");
}

TEST(ptas_places_enough_groups)
{
    static const double free_of_cost[27];

    for (int seed = 0; seed < test_scaled(2000); seed++) {
        mci_random random = {mci_mix((uint64_t)seed)};
        double rates[9], capacities[3], epsilon = between(&random, 1, 10) / 10.0, most;
        mc_instance *instance;
        mc_solution *solution;

        for (int i = 0; i < 9; i++) {
            rates[i] = between(&random, 2, 20);
            capacities[i % 3] = between(&random, 1, 35);
        }
        instance = packing(9, rates, 3, capacities, free_of_cost);
        REQUIRE_OK(mc_instance_set_parameter_text(instance, "objective", "count"));
        REQUIRE_OK(mc_instance_set_parameter(instance, "epsilon", epsilon));
        solution = solve("rp", "ptas", instance);
        most = 9 - rp_optimum(instance);
        REQUIRE((9 - mc_solution_cost(solution)) * (1 + epsilon) >= most - 1e-9 &&
                    mc_solution_bound(solution) <= 9 - most,
                "seed %d", seed);
        mc_solution_free(solution);
        mc_instance_free(instance);
    }
}

static mc_instance *pipeline(double most_groups)
{
    mc_instance *instance = with_flows(test_empty_instance(3), most_groups);

    REQUIRE_OK(mc_graph_add_link(mc_instance_graph(instance), 0, 1, 2, NULL));
    REQUIRE_OK(mc_graph_add_link(mc_instance_graph(instance), 1, 2, 3, NULL));
    return instance;
}

/* One group sends 11 over both links. Two send 10 over the first, and 1 over both. */
TEST(flows_and_users_run_the_whole_pipeline)
{
    test_require_cost("channel", "auto", pipeline(1), 22);
    test_require_cost("rp", "auto", pipeline(1), 55);
    test_require_cost("rp", "auto", pipeline(2), 25);
}

TEST(the_trade_off_is_optimal_at_every_lambda)
{
    mc_options *exact;
    int turns = 0;

    REQUIRE_OK(mc_options_new(NULL, &exact));
    REQUIRE_OK(mc_options_set_method(exact, "exact"));
    for (int seed = 0; seed < test_scaled(1000); seed++) {
        mc_instance *instance = center_make_small(&(mci_random){mci_mix((uint64_t)seed)});
        mc_trade_off *all = NULL;
        mc_status status = mc_center_trade_off(instance, exact, NULL, &all, NULL);

        REQUIRE_OK(mc_instance_set_parameter_text(instance, "objective", "bandwidth"));
        REQUIRE(status == (isinf(center_optimum(instance)) ? MC_INFEASIBLE : MC_OK), "seed %d", seed);
        for (int32_t i = 0; i < 2 * mc_trade_off_count(all); i++) {
            const mc_solution *best = mc_trade_off_solution(all, i / 2);
            double lambda = fmin(mc_trade_off_lambda(all, (i + 1) / 2), 1000 + mc_trade_off_lambda(all, i / 2));
            double cost =
                mc_solution_get(best, MC_SOLUTION_DISTANCE_SUM) + lambda * mc_solution_get(best, MC_SOLUTION_TREE_COST);

            REQUIRE_OK(mc_instance_set_parameter(instance, "lambda", lambda));
            REQUIRE(fabs(cost - center_optimum(instance)) <= 1e-9 * cost, "seed %d, lambda %g", seed, lambda);
        }
        turns += mc_trade_off_count(all) > 1;
        mc_trade_off_free(all);
        mc_instance_free(instance);
    }
    REQUIRE(turns > 0 || test_scaled(1000) < 1000, "no instance had two centres");
    mc_options_free(exact);
}

TEST(the_verifier_refuses_a_wrong_assignment)
{
    mc_instance *instance = rac_trap();
    mc_solution *solution = solve("rp", "exact", instance);

    solution->cost = 5;
    require_fault(solution, instance, "true cost is 4");
    solution->assignment.items[0] = 1;
    require_fault(solution, instance, "over its capacity");
    solution->assignment.items[0] = 2;
    require_fault(solution, instance, "no host");
    solution->assignment.items[0] = MC_NONE;
    require_fault(solution, instance, "group 0 has no host");
    solution->assignment.items[0] = 0;
    REQUIRE_OK(mc_instance_set_host(instance, 0, MC_HOST_MAX_GROUPS, 0));
    require_fault(solution, instance, "max_groups");
    REQUIRE_OK(mc_instance_set_placements(instance, MC_PLACEMENT_COST, 2, 2, (double[]){NAN, 1, 1, 1}));
    require_fault(solution, instance, "may not use");
    mc_solution_free(solution);
    mc_instance_free(instance);
}

TEST(the_verifier_refuses_wrong_channels)
{
    mc_instance *instance = pipeline(2);
    mc_solution *solution = solve("channel", "exact", instance);

    solution->channels[0].users.items[0] = 2;
    require_fault(solution, instance, "user 2 that the instance lacks");
    solution->channels[0].users.count = 0;
    require_fault(solution, instance, "does not get flow");
    REQUIRE_OK(mc_instance_set_parameter(instance, "max_groups", 1));
    require_fault(solution, instance, "more than max_groups");
    mc_solution_free(solution);
    mc_instance_free(instance);
}

TEST(the_verifier_refuses_a_wrong_centre)
{
    mc_instance *instance = test_instance('d', "a-d:1 b-d:1 c-d:1", "abc");
    mc_solution *solution = solve("center", "exact", instance);

    REQUIRE(mc_solution_root(solution, 0) == 3, "the hub is the centre");
    REQUIRE_OK(mc_instance_set_parameter(instance, "lambda", 2));
    require_fault(solution, instance, "true cost is 9");
    REQUIRE_OK(mc_instance_add_host(instance, 0, NULL));
    require_fault(solution, instance, "no host");
    mc_solution_free(solution);
    mc_instance_free(instance);
}

/* Half a unit in eight billion is less than the tolerance for other fractions. */
TEST(huge_costs_at_half_rate_are_compared_exactly)
{
    mci_random random = {mci_mix(22448)};
    mc_instance *instance = rp_row.tiers[SMALL].make(&random);
    mc_solution *solution = solve("rp", "auto", instance);

    ck_assert_double_eq(mc_solution_cost(solution), 8053063689.5);
    ck_assert(mc_solution_is_optimal(solution));
    mc_solution_free(solution);
    mc_instance_free(instance);
}

/* Joining the host to the members' own tree would cost 27, and the star costs 21. */
TEST_EACH(center_rebuilds_the_tree_around_a_host, 2)
{
    static const char *const links[] = {"a-b:10 b-c:10 d-a:7 d-b:7 d-c:7",
                                        "a-b:10 b-c:10 a>d:7 d>a:7 d>b:7 b>d:7 c>d:7 d>c:7"};
    mc_instance *instance = test_instance('d', links[_i], "abc");

    REQUIRE_OK(mc_instance_add_host(instance, 3, NULL));
    test_require_cost("center", "auto", instance, 21 + 21);
}

/* Every row likes the same columns best, so the searches pass the ends of the rows' short lists. */
TEST(matching_pairs_large_factors_with_small_ones)
{
    enum {
        SIZE = 120
    };
    static double cost[SIZE * SIZE];
    int32_t room[SIZE];
    mci_matching matching = {.rows = SIZE, .columns = SIZE, .cost = cost, .room = room};
    mci_run run;

    for (int32_t row = 0; row < SIZE; row++) {
        room[row] = 1;
        for (int32_t column = 0; column < SIZE; column++)
            cost[row * SIZE + column] = row * column;
    }
    REQUIRE_OK(mci_run_open(&run, NULL, NULL, NULL));
    REQUIRE_OK(mci_match(&run, &matching));
    for (int32_t row = 0; row < SIZE; row++)
        REQUIRE(matching.column_of[row] == SIZE - 1 - row, "row %d has column %d", row, matching.column_of[row]);
    mci_run_close(&run);
}

TEST(a_trade_off_reads_no_objective)
{
    mc_instance *instance = test_instance('b', "a-b:1", "ab");
    mc_trade_off *trade_off;

    REQUIRE_OK(mc_instance_set_parameter_text(instance, "objective", "cost"));
    REQUIRE_OK(mc_center_trade_off(instance, NULL, NULL, &trade_off, NULL));
    ck_assert_int_eq(mc_trade_off_count(trade_off), 1);
    mc_trade_off_free(trade_off);
    mc_instance_free(instance);
}
