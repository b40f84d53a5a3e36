#include <math.h>
#include <string.h>

#include "core/error.h"
#include "core/solution.h"
#include "support/allocator.h"
#include "support/network.h"
#include "support/test.h"

/* "0ab 1bc" takes link 0 from a to b, and link 1 from b to c. */
typedef struct claim {
    const char *root, *steps, *skipped;
    double cost, bound;
    const char *fault; /* a part of the message; NULL if the claim is valid */
} claim;

/* Link 5 is down. No path leads to receiver g: its links are that one and a one-way link out of it. */
static mc_instance *network(void)
{
    mc_instance *instance = test_instance('g', "a-b:1 b-c:2 b>d:4 d>a:1 c-e:1 a-g:1 e-f:1 c-d:3 g>a:1", "acdgca");

    REQUIRE_OK(mc_graph_set_link(mc_instance_graph(instance), 5, MC_LINK_DOWN, 1));
    REQUIRE_OK(mc_instance_set_parameter_text(instance, "unreachable", "skip"));
    return instance;
}

static const claim claims[] = {
    {"a", "0ab 1bc 2bd", "g", 7, 6, NULL},
    {"a", "7cd 1bc 0ab", "g", 6, 6, NULL},
    {"b", "0ba 1bc 2bd", "g", 7, 0, "starts at b, but the source is a"},
    {"a", "0ab 4bc 2bd", "g", 6, 0, "link 4 joins c and e, not b and c"},
    {"a", "3ad 7dc", "g", 4, 0, "link 3 is one-way from d to a"},
    {"a", "0ab 1bc 2bd 5ag", "", 8, 0, "link 5 from a to g is down"},
    {"a", "0ab 1bc 2bd 7cd", "g", 10, 0, "enters d"},
    {"a", "0ab 1bc 2bd 3da", "g", 8, 0, "link 3 enters a"},
    {"a", "0ab 1bc 1bc 2bd", "g", 9, 0, "link 1 enters c"},
    {"a", "0ab 1bc 2bd 6ef 6fe", "g", 9, 0, "leaves e, which the tree does not reach"},
    {"a", "7cd", "g", 3, 0, "leaves c, which the tree does not reach"},
    {"a", "0ab 1bc", "g", 3, 0, "receiver d is not reached"},
    {"a", "0ab 1bc 2bd", "", 7, 0, "receiver g is not reached"},
    {"a", "0ab 1bc 2bd 4ce 6ef", "g", 9, 0, "the branch to f serves no receiver"},
    {"a", "0ab 1bc", "dg", 3, 0, "receiver d is skipped, but a path reaches it"},
    {"a", "0ab 1bc 7cd", "cg", 6, 0, "receiver c is listed as skipped, but is on the tree"},
    {"a", "0ab 1bc 2bd", "gf", 7, 0, "f is listed as skipped, but is no receiver"},
    {"a", "0ab 1bc 2bd", "g", 6, 0, "the stated cost is 6, but the true cost is 7"},
    {"a", "0ab 1bc 2bd", "g", 7 + 1e-12, 0, "the true cost is 7"},
    {"a", "0ab 1bc 2bd", "g", NAN, 0, "the true cost is 7"},
    {"a", "0ab 1bc 2bd", "g", 7, 7.5, "the bound 7.5 exceeds the cost 7"},
    {"a", "0ab 1bc 2bd", "g", 7, NAN, "the bound"},
};

static mc_solution *build(const mc_instance *instance, const claim *said)
{
    mci_step steps[8];
    mc_node skipped[8];
    mci_tree_plan plan = {0, said->root[0] - 'a', steps, 0, skipped, 0};
    mc_solution *solution;

    for (size_t i = 0; i < strlen(said->steps); i += 4)
        steps[plan.step_count++] = (mci_step){said->steps[i] - '0', said->steps[i + 1] - 'a', said->steps[i + 2] - 'a'};
    for (const char *letter = said->skipped; *letter; letter++)
        skipped[plan.skipped_count++] = *letter - 'a';
    REQUIRE_OK(mci_solution_new(NULL, "steiner", "auto", &solution));
    REQUIRE_OK(mci_solution_add_tree(solution, mc_instance_graph(instance), &plan));
    solution->cost = said->cost;
    solution->bound = said->bound;
    return solution;
}

/* Frees both. */
static void require_verdict(mc_solution *solution, mc_instance *instance, const char *fault)
{
    mc_error error = {0};

    REQUIRE_STATUS(mc_solution_verify(solution, instance, NULL, &error), fault ? MC_INVALID_SOLUTION : MC_OK);
    if (fault)
        REQUIRE_CONTAINS(error.message, fault);
    mc_solution_free(solution);
    mc_instance_free(instance);
}

TEST_EACH(each_fault_is_caught_and_named, MCI_COUNT_OF(claims))
{
    mc_instance *instance = network();

    require_verdict(build(instance, &claims[_i]), instance, claims[_i].fault);
}

TEST(skipping_needs_the_parameter)
{
    mc_instance *instance = network();

    REQUIRE_OK(mc_instance_set_parameter_text(instance, "unreachable", NULL));
    require_verdict(build(instance, &claims[0]), instance, "receiver g is skipped, but the parameter");
}

TEST(a_link_that_came_back_up_ends_the_excuse)
{
    mc_instance *instance = network();
    mc_solution *solution = build(instance, &claims[0]);

    REQUIRE_OK(mc_graph_set_link(mc_instance_graph(instance), 5, MC_LINK_DOWN, 0));
    require_verdict(solution, instance, "receiver g is skipped, but a path reaches it");
}

TEST_EACH(fractions_may_differ_by_rounding_only, 2)
{
    mc_instance *instance = test_instance('d', "a-b:0.1 b-c:0.2 c-d:0.3", "ad");
    claim said = {"a", "0ab 1bc 2cd", "", _i ? 0.6000001 : 0.6, 0, NULL};

    require_verdict(build(instance, &said), instance, _i ? "the stated cost" : NULL);
}

TEST(a_solution_to_a_larger_graph_is_refused)
{
    mc_instance *larger = network();

    require_verdict(build(larger, &claims[0]), test_instance('b', "a-b:1", "ab"), "the graph has no link 1");
    mc_instance_free(larger);
}

TEST(the_tree_serves_the_group_that_is_asked_for)
{
    mc_instance *instance = network();

    REQUIRE_OK(mc_instance_add_group(instance, 0, NULL));
    REQUIRE_OK(mc_instance_set_parameter(instance, "group", 1));
    require_verdict(build(instance, &claims[0]), instance, "serves group 0, not group 1");
}

TEST(a_solution_needs_a_tree_and_a_known_problem)
{
    mc_instance *instance = network();
    mc_solution *solution;

    REQUIRE_OK(mci_solution_new(NULL, "sudoku", "auto", &solution));
    REQUIRE_STATUS(mc_solution_verify(solution, instance, NULL, NULL), MC_UNSUPPORTED);
    REQUIRE_STATUS(mc_solution_verify(NULL, instance, NULL, NULL), MC_INVALID_ARGUMENT);
    mc_solution_free(solution);
    REQUIRE_OK(mci_solution_new(NULL, "steiner", "auto", &solution));
    require_verdict(solution, instance, "has 0 trees");
}

static mc_status verify_a_valid_claim(const mc_allocator *allocator, void *instance)
{
    mc_solution *solution = build(instance, &claims[0]);
    mc_status status = mc_solution_verify(solution, instance, allocator, NULL);

    mc_solution_free(solution);
    return status;
}

TEST(any_allocation_may_fail)
{
    mc_instance *instance = network();

    test_each_allocation_failure(verify_a_valid_claim, instance);
    mc_instance_free(instance);
}
