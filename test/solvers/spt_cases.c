/* Trees of shortest paths worked out on paper: ties, near-ties, and what sets the methods apart. */
#include <math.h>

#include "support/network.h"
#include "support/test.h"

static mc_instance *routed(char last, const char *links, const char *members, const double *metrics)
{
    mc_instance *instance = test_instance(last, links, members);
    mc_graph *graph = mc_instance_graph(instance);

    REQUIRE_OK(mc_graph_set_links(graph, 0, (size_t)mc_graph_link_count(graph), MC_LINK_METRIC, metrics));
    return instance;
}

/* The direct link is dear, and the way through b is cheap. */
static mc_instance *triangle(double direct, double first, double second)
{
    return routed('c', "a-c:9 a-b:1 b-c:1", "ac", (double[]){direct, first, second});
}

TEST(the_metric_is_the_cost_unless_it_is_given)
{
    test_require_cost("spt", "exact", test_instance('c', "a-b:2 a-c:2 b-c:1", "abc"), 4);
}

TEST(a_link_without_a_metric_has_its_cost)
{
    mc_instance *instance = test_instance('c', "a-c:9 a-b:1 b-c:1", "ac");

    REQUIRE_OK(mc_graph_set_link(mc_instance_graph(instance), 0, MC_LINK_METRIC, 1.5));
    test_require_cost("spt", "exact", instance, 9);
}

TEST(fractions_that_tie_on_paper_tie)
{
    test_require_cost("spt", "exact", triangle(0.3, 0.1, 0.2), 2);
    test_require_cost("spt", "exact", triangle(0.3, 0.1, 0.200000001), 9);
    test_require_cost("spt", "exact", triangle(3e-20, 1e-20, 2.1e-20), 9);
}

TEST(whole_metrics_are_compared_exactly)
{
    test_require_cost("spt", "exact", triangle(2e15, 1e15, 1e15), 2);
    test_require_cost("spt", "exact", triangle(2e15, 1e15, 1e15 + 1), 9);
}

TEST(a_zero_metric_joins_nodes_whose_distances_differ_by_rounding)
{
    test_require_cost("spt", "exact", routed('d', "a-d:9 a-b:1 b>c:1 c>d:1", "ad", (double[]){0.3, 0.1, 0.2, 0}), 3);
}

/* d and e can each be reached through b or c, and their lowest links lead to different ones. */
static mc_instance *diamonds(void)
{
    return test_instance('e', "a-b:1 a-c:1 b-d:1 c-e:1 b-e:1 c-d:1", "ade");
}

TEST(rpf_ignores_what_the_others_share)
{
    test_require_cost("spt", "rpf", diamonds(), 4);
    test_require_cost("spt", "sbpt", diamonds(), 3);
    test_require_cost("spt", "greedy", diamonds(), 3);
}

TEST(greedy_takes_the_hop_that_serves_most)
{
    const char *links = "a-b:1 a-c:1 b-d:1 c-d:1 c-e:1";

    test_require_cost("spt", "greedy", test_instance('e', links, "ade"), 3);
    test_require_cost("spt", "rpf", test_instance('e', links, "ade"), 4);
}

TEST(failures_name_the_receiver)
{
    test_require_refusal("spt", "auto", test_instance('c', "a-b:1 c>b:1", "ac"), MC_INFEASIBLE,
                         "receiver c cannot be reached from source a");
}

TEST(the_verifier_refuses_a_longer_path)
{
    mc_instance *instance = triangle(2, 1, 1);
    mc_solution *solution;
    mc_error error;

    REQUIRE_OK(mc_spt_solve(instance, NULL, NULL, &solution, NULL));
    REQUIRE_OK(mc_graph_set_link(mc_instance_graph(instance), 0, MC_LINK_METRIC, 1.5));
    REQUIRE_STATUS(mc_solution_verify(solution, instance, NULL, &error), MC_INVALID_SOLUTION);
    REQUIRE_CONTAINS(error.message, "the path to c has metric 2, but the shortest has 1.5");
    mc_solution_free(solution);
    mc_instance_free(instance);
}
