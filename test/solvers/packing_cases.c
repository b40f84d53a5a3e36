/* Packing cases worked out on paper, the causes that failures name, the verifier's rules, and larger instances. */
#include <math.h>

#include "core/solution.h"
#include "solvers/packing/model.h"
#include "support/network.h"
#include "support/test.h"

static const char *const methods[] = {"fast", "auto", "exact"};

/* Groups from a to c: cheap and slow through b, or dear and quick. */
static mc_instance *two_ways(int32_t groups, const double *rates, double cheap_room, double dear_room)
{
    mc_instance *instance = test_instance('c', "a-b:1 b-c:1 a-c:5", "ac");
    mc_graph *graph = mc_instance_graph(instance);

    REQUIRE_OK(mc_graph_set_links(graph, 0, 3, MC_LINK_CAPACITY, (double[]){INFINITY, cheap_room, dear_room}));
    REQUIRE_OK(mc_graph_set_links(graph, 0, 3, MC_LINK_DELAY, (double[]){4, 4, 1}));
    for (mc_group group = 0; group < groups; group++) {
        if (group > 0) {
            REQUIRE_OK(mc_instance_add_group(instance, 0, NULL));
            REQUIRE_OK(mc_instance_add_receiver(instance, group, 2));
        }
        REQUIRE_OK(mc_instance_set_group(instance, group, MC_GROUP_RATE, rates[group]));
    }
    return instance;
}

TEST(two_light_groups_displace_a_heavy_one)
{
    test_require_cost("packing", "auto", two_ways(3, (double[]){4, 3, 3}, 6, 6), 2 * 6 + 5 * 4);
}

TEST_EACH(rates_that_fit_on_paper_fit, 3)
{
    test_require_cost("packing", methods[_i], two_ways(2, (double[]){0.1, 0.2}, 0.3, 0), 2 * (0.1 + 0.2));
}

TEST_EACH(a_weight_on_delay_buys_the_quick_way, 3)
{
    for (int weight = 0; weight <= 1; weight++) {
        mc_instance *instance = two_ways(1, (double[]){2}, 9, 9);

        REQUIRE_OK(mc_instance_set_parameter(instance, "delay_weight", 0.5 + weight));
        test_require_cost("packing", methods[_i], instance, weight ? 10 + 1.5 : 4 + 0.5 * 8);
    }
}

TEST(congestion_counts_the_load_and_may_exceed_one)
{
    mc_instance *instance = two_ways(2, (double[]){4, 2}, 2, 4);

    REQUIRE_OK(mc_graph_set_link(mc_instance_graph(instance), 2, MC_LINK_LOAD, 1));
    REQUIRE_OK(mc_instance_set_parameter_text(instance, "objective", "congestion"));
    test_require_cost("packing", "exact", instance, 1.25);
}

TEST(a_group_that_does_not_fit_is_named_with_the_links_in_its_way)
{
    mc_instance *late = two_ways(2, (double[]){1, 3}, 9, 2), *slow = two_ways(1, (double[]){1}, 9, 9);

    test_require_refusal("packing", "fast", two_ways(2, (double[]){1, 7}, 6, 6), MC_INFEASIBLE,
                         "group 1 does not fit even alone: receiver c is cut off by links without room for the rate 7: "
                         "link 1 (b - c), link 2 (a - c)");
    test_require_refusal(
        "packing", "exact", two_ways(3, (double[]){4, 4, 4}, 6, 6), MC_INFEASIBLE,
        "does not fit beside the others: receiver c is cut off by links without room for the rate 4: link 1");
    REQUIRE_OK(mc_instance_set_group(late, 1, MC_GROUP_MAX_DELAY, 5));
    test_require_refusal("packing", "auto", late, MC_INFEASIBLE,
                         "made late by links without room for the rate 3: link 2");
    REQUIRE_OK(mc_instance_set_group(slow, 0, MC_GROUP_MAX_DELAY, 0.5));
    test_require_refusal("packing", "auto", slow, MC_INFEASIBLE, "in group 0, receiver c cannot be reached within 0.5");
}

/* The rates would fit if they could be split, so no prices prove that they do not. */
TEST(infeasible_is_said_only_when_proved)
{
    test_require_refusal("packing", "fast", two_ways(3, (double[]){4, 4, 3}, 6, 6), MC_NOT_FOUND, "there may be one");
    test_require_refusal("packing", "auto", two_ways(3, (double[]){4, 4, 3}, 6, 6), MC_INFEASIBLE, "cannot all fit");
}

TEST(parameters_that_make_no_sense_are_refused)
{
    mc_instance *median = two_ways(1, (double[]){1}, 1, 1), *mixed = two_ways(1, (double[]){1}, 1, 1);

    REQUIRE_OK(mc_instance_set_parameter_text(median, "objective", "median"));
    test_require_refusal("packing", "auto", median, MC_INVALID_ARGUMENT, "cost or congestion, not median");
    REQUIRE_OK(mc_instance_set_parameter_text(mixed, "objective", "congestion"));
    REQUIRE_OK(mc_instance_set_parameter(mixed, "delay_weight", 1));
    test_require_refusal("packing", "auto", mixed, MC_INVALID_ARGUMENT, "delay_weight needs the objective cost");
    test_require_refusal("packing", "auto", test_empty_instance(2), MC_INVALID_ARGUMENT, "no group");
}

TEST_EACH(the_verifier_finds_each_fault, 4)
{
    static const char *const faults[] = {"link 1 (b - c) is overloaded", "is late", "the true cost is 18", "3 groups"};
    mc_instance *instance = two_ways(2, (double[]){2, 3}, 5, 5);
    mc_solution *solution;
    mc_error error;

    REQUIRE_OK(mc_packing_solve(instance, NULL, NULL, &solution, NULL));
    REQUIRE_OK(_i == 0   ? mc_graph_set_link(mc_instance_graph(instance), 1, MC_LINK_LOAD, 0.5)
               : _i == 1 ? mc_instance_set_group(instance, 1, MC_GROUP_MAX_DELAY, 7)
               : _i == 2 ? mc_instance_set_parameter(instance, "delay_weight", 0.5)
                         : mc_instance_add_group(instance, 0, NULL));
    REQUIRE_STATUS(mc_solution_verify(solution, instance, NULL, &error), MC_INVALID_SOLUTION);
    REQUIRE_CONTAINS(error.message, faults[_i]);
    mc_solution_free(solution);
    mc_instance_free(instance);
}

static mc_instance *traffic(uint64_t seed, double nodes, double groups, double stretch)
{
    mc_generator *generator;
    mc_instance *instance;

    REQUIRE_OK(mc_generator_new("traffic", NULL, &generator, NULL));
    REQUIRE_OK(mc_generator_set_seed(generator, seed));
    REQUIRE_OK(mc_generator_set(generator, "nodes", nodes));
    REQUIRE_OK(mc_generator_set(generator, "groups", groups));
    REQUIRE_OK(mc_generator_set(generator, "receivers", 3));
    if (stretch > 0)
        REQUIRE_OK(mc_generator_set(generator, "stretch", stretch));
    REQUIRE_OK(mc_generate(generator, NULL, &instance, NULL));
    mc_generator_free(generator);
    return instance;
}

static mc_solution *solve(const mc_instance *instance, const char *method, int32_t threads)
{
    mc_solution *solution;
    mc_options *options;

    REQUIRE_OK(mc_options_new(NULL, &options));
    REQUIRE_OK(mc_options_set_method(options, method));
    REQUIRE_OK(mc_options_set_threads(options, threads));
    REQUIRE_OK(mc_packing_solve(instance, options, NULL, &solution, NULL));
    REQUIRE_OK(mc_solution_verify(solution, instance, NULL, NULL));
    mc_options_free(options);
    return solution;
}

TEST_EACH(any_number_of_threads_gives_the_same_answer, 2)
{
    mc_instance *instance = traffic(1, 12, 70, _i ? 1.5 : 0);
    mc_solution *alone = solve(instance, "auto", 1), *together = solve(instance, "auto", 3);

    ck_assert(test_same_solution(alone, together));
    mc_solution_free(alone);
    mc_solution_free(together);
    mc_instance_free(instance);
}

TEST(generated_capacities_bind_and_admit_a_solution)
{
    mc_instance *instance = traffic(2, 30, 40, 0);
    mc_solution *tight = solve(instance, "fast", 1), *loose;

    for (mc_link link = 0; link < mc_graph_link_count(mc_instance_graph(instance)); link++)
        REQUIRE_OK(mc_graph_set_link(mc_instance_graph(instance), link, MC_LINK_CAPACITY, INFINITY));
    loose = solve(instance, "fast", 1);
    ck_assert_double_gt(mc_solution_bound(tight), mc_solution_cost(loose));
    mc_solution_free(tight);
    mc_solution_free(loose);
    mc_instance_free(instance);
}

/* Branching starts with no plan here, so it cannot lean on the heuristics as it does in `exact`. */
TEST_EACH(branching_alone_agrees_with_exact, 2)
{
    for (int seed = 0; seed < test_scaled(40); seed++) {
        mc_instance *instance = traffic((uint64_t)seed, 10, 4, 0);
        mc_solution *solution;
        mci_packing packing;
        mci_run run;

        REQUIRE_OK(mc_instance_set_parameter_text(instance, "objective", _i ? "congestion" : "cost"));
        solution = solve(instance, "exact", 1);
        REQUIRE_OK(mci_run_open(&run, NULL, NULL, NULL));
        REQUIRE_OK(mci_packing_init(&run, instance, _i ? MCI_LEAST_CONGESTION : MCI_LEAST_COST, &packing));
        REQUIRE_OK(mci_pack_by_branching(&packing));
        REQUIRE(packing.answer.tree.cost == mc_solution_cost(solution) && mci_is_solved(&packing.answer),
                "seed %d: %g against %g", seed, packing.answer.tree.cost, mc_solution_cost(solution));
        mci_run_close(&run);
        mc_solution_free(solution);
        mc_instance_free(instance);
    }
}
