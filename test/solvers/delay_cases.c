/* Delay-bounded cases worked out on paper, the causes that failures name, and the verifier's own rules. */
#include <math.h>

#include "core/error.h"
#include "support/network.h"
#include "support/test.h"

static mc_instance *timed(char last, const char *links, const char *members, const double *delays, double deadline)
{
    mc_instance *instance = test_instance(last, links, members);
    mc_graph *graph = mc_instance_graph(instance);

    REQUIRE_OK(mc_graph_set_links(graph, 0, (size_t)mc_graph_link_count(graph), MC_LINK_DELAY, delays));
    REQUIRE_OK(mc_instance_set_group(instance, 0, MC_GROUP_MAX_DELAY, deadline));
    return instance;
}

/* Cheap and slow through b, or dear and quick. */
static mc_instance *triangle(double deadline)
{
    return timed('c', "a-b:1 a-c:3 b-c:1", "abc", (double[]){0.1, 0.1, 0.2}, deadline);
}

/* Repairing only the latest receiver, deleting its old path, or spanning again by cost would each break one of these.
 */
TEST(kmb_repair_meets_every_deadline)
{
    test_require_cost("delay", "kmb-repair", timed('c', "a-b:1 a-c:2 b-c:1", "abc", (double[]){3, 1, 1}, 2), 3);
    test_require_cost("delay", "kmb-repair", timed('c', "a-b:1 a-c:3 b-c:1", "abc", (double[]){1, 1, 1}, 1), 4);
    test_require_cost("delay", "kmb-repair", timed('c', "a-b:1 a-c:2 b-c:2", "ab", (double[]){3, 1, 1}, 2), 4);
}

TEST(a_deadline_met_on_paper_is_met)
{
    test_require_cost("delay", "exact", triangle(0.3), 2);
    test_require_cost("delay", "exact", triangle(0.29999), 4);
}

TEST(a_late_receiver_is_named_with_the_best_delay)
{
    test_require_refusal("delay", "fast", timed('c', "a-b:1 b-c:1", "ac", (double[]){20, 7}, 20), MC_INFEASIBLE,
                         "receiver c cannot be reached within 20: the fastest path takes 27");
}

TEST(only_the_full_links_in_the_way_are_named)
{
    mc_instance *instance = timed('e', "a-b:1 b-c:1 a-d:1 c-e:1", "ae", (double[]){1, 1, 1, 1}, INFINITY);

    REQUIRE_OK(mc_graph_set_links(mc_instance_graph(instance), 0, 4, MC_LINK_CAPACITY, (double[]){10, 6, 1, 10}));
    REQUIRE_OK(mc_instance_set_group(instance, 0, MC_GROUP_RATE, 4));
    REQUIRE_OK(mc_instance_set_parameter(instance, "max_utilization", 0.5));
    test_require_refusal("delay", "auto", instance, MC_INFEASIBLE, "without room for the rate 4: link 1 (b - c)");
}

TEST(the_papers_methods_refuse_limits_that_they_cannot_honour)
{
    static const char *const methods[] = {"kmb-repair", "grasp", "kompella", "bsma", "least-delay"};

    for (size_t i = 0; i < MCI_COUNT_OF(methods); i++) {
        mc_instance *instance = triangle(1);

        REQUIRE_OK(mc_instance_set_group(instance, 0, MC_GROUP_MAX_DELAY_VARIATION, 5));
        test_require_refusal("delay", methods[i], instance, MC_UNSUPPORTED, "cannot honour max_delay_variation");
    }
}

TEST(exact_proves_that_fanout_leaves_no_tree)
{
    mc_instance *instance = triangle(0.1);

    REQUIRE_OK(mc_graph_set_node(mc_instance_graph(instance), 0, MC_NODE_MAX_FANOUT, 1));
    test_require_refusal("delay", "exact", instance, MC_INFEASIBLE, "breaks max_fanout");
}

/* The tree a-b-c is solved for, and then the instance is tightened under it. */
TEST_EACH(the_verifier_sees_each_broken_limit, 4)
{
    static const char *const faults[] = {"receiver c is late", "max_delay_variation", "has no room", "max_fanout"};
    mc_instance *instance = triangle(1);
    mc_graph *graph = mc_instance_graph(instance);
    mc_solution *solution;
    mc_error error;

    REQUIRE_OK(mc_delay_solve(instance, NULL, NULL, &solution, NULL));
    REQUIRE_OK(_i == 0   ? mc_instance_set_receiver(instance, 0, 1, MC_GROUP_MAX_DELAY, 0.25)
               : _i == 1 ? mc_instance_set_group(instance, 0, MC_GROUP_MAX_DELAY_VARIATION, 0.15)
               : _i == 2 ? mc_graph_set_link(graph, 2, MC_LINK_CAPACITY, 0.5)
                         : mc_graph_set_node(graph, 1, MC_NODE_MAX_FANOUT, 0));
    REQUIRE_STATUS(mc_solution_verify(solution, instance, NULL, &error), MC_INVALID_SOLUTION);
    REQUIRE_CONTAINS(error.message, faults[_i]);
    mc_solution_free(solution);
    mc_instance_free(instance);
}

TEST(the_verifier_refuses_a_skip_that_is_not_needed)
{
    mc_instance *instance = timed('c', "a-b:1 b-c:1", "abc", (double[]){1, 1}, 1);
    mc_solution *solution;
    mc_error error;

    REQUIRE_OK(mc_instance_set_parameter_text(instance, "unreachable", "skip"));
    REQUIRE_OK(mc_delay_solve(instance, NULL, NULL, &solution, NULL));
    REQUIRE_OK(mc_solution_verify(solution, instance, NULL, NULL));
    REQUIRE_OK(mc_instance_set_group(instance, 0, MC_GROUP_MAX_DELAY, 2));
    REQUIRE_STATUS(mc_solution_verify(solution, instance, NULL, &error), MC_INVALID_SOLUTION);
    REQUIRE_CONTAINS(error.message, "receiver c is skipped");
    mc_solution_free(solution);
    mc_instance_free(instance);
}
