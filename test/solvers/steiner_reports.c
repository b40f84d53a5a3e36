/* Faults that users of other Steiner tree libraries have reported. Each test runs for every method. */
#include "support/network.h"
#include "support/test.h"

static int method_count(void)
{
    int count = 0;

    while (mc_method_name("steiner", count))
        count++;
    return count;
}

static mc_status try_solve(const mc_instance *instance, int method, mc_solution **solution, mc_error *error)
{
    mc_options *options;
    mc_status status;

    REQUIRE_OK(mc_options_new(NULL, &options));
    REQUIRE_OK(mc_options_set_method(options, mc_method_name("steiner", method)));
    status = mc_steiner_solve(instance, options, NULL, solution, error);
    mc_options_free(options);
    return status;
}

static mc_solution *solve(const mc_instance *instance, int method)
{
    mc_solution *solution;
    mc_error error;

    REQUIRE(try_solve(instance, method, &solution, &error) == MC_OK, "%s", error.message);
    REQUIRE(mc_solution_verify(solution, instance, NULL, &error) == MC_OK, "%s", error.message);
    return solution;
}

static void require_cost(mc_instance *instance, int method, double cost)
{
    mc_solution *solution = solve(instance, method);

    ck_assert_double_eq(mc_solution_cost(solution), cost);
    mc_solution_free(solution);
    mc_instance_free(instance);
}

/* Two paths between members can cross the diamond b, c, d, e on different sides, and their union is then a cycle. */
static mc_instance *diamond(void)
{
    return test_instance('g', "a-b:1 b-c:1 b-d:1 d-e:1 c-e:1 e-f:5 e-g:5", "afg");
}

TEST_EACH(ties_leave_no_cycle, method_count())
{
    require_cost(diamond(), _i, 13);
}

TEST_EACH(zero_costs_leave_no_cycle, method_count())
{
    require_cost(test_instance('e', "a-b:0 b-c:0 c-a:0 c-d:0 d-a:0 d-e:2 e-e:0", "abe"), _i, 2);
}

TEST_EACH(answers_do_not_vary_between_runs, method_count())
{
    mc_instance *instance = diamond();
    mc_solution *first = solve(instance, _i);

    for (int run = 0; run < 20; run++) {
        mc_instance *twin = diamond();
        mc_solution *again = solve(twin, _i);

        ck_assert(test_same_solution(first, again));
        mc_solution_free(again);
        mc_instance_free(twin);
    }
    mc_solution_free(first);
    mc_instance_free(instance);
}

TEST_EACH(an_unrelated_isolated_node_does_no_harm, method_count())
{
    require_cost(test_instance('h', "b-c:1 c-d:2 c-e:3 f-g:1", "bde"), _i, 6);
}

TEST_EACH(cost_sums_pass_32_bits_exactly, method_count())
{
    require_cost(test_instance('d', "a-b:2147483647 b-c:2147483647 b-d:2147483647", "acd"), _i, 6442450941.0);
}

TEST_EACH(a_receiver_that_is_cut_off_is_named, method_count())
{
    mc_instance *instance = test_instance('d', "a-b:1 c-d:1", "abd");
    mc_solution *solution;
    mc_error error;
    mc_node skipped;

    REQUIRE_OK(mc_graph_set_node_label(mc_instance_graph(instance), 3, "Longyearbyen"));
    REQUIRE_STATUS(try_solve(instance, _i, &solution, &error), MC_INFEASIBLE);
    ck_assert_ptr_null(solution);
    REQUIRE_CONTAINS(error.message, "Longyearbyen");

    REQUIRE_OK(mc_instance_set_parameter_text(instance, "unreachable", "skip"));
    solution = solve(instance, _i);
    ck_assert_uint_eq(mc_solution_skipped(solution, 0, 1, &skipped), 1);
    ck_assert_int_eq(skipped, 3);
    mc_solution_free(solution);
    mc_instance_free(instance);
}
