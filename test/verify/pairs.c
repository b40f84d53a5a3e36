/* Two opposite one-way links are one link, for the solvers and the verifier alike. */
#include "support/network.h"
#include "support/test.h"

static const char *const problems[] = {"center", "forest", "connection", "ring", "backbone"};

static void take_down(mc_instance *instance, mc_link link, bool down)
{
    REQUIRE_OK(mc_graph_set_link(mc_instance_graph(instance), link, MC_LINK_DOWN, down));
}

TEST_EACH(a_solution_fails_when_either_link_of_a_pair_goes_down, 5)
{
    mc_instance *instance =
        _i == 3 ? test_instance('c', "a>b:1 b>a:1 a-c:1 c-b:1", "ab") : test_instance('b', "a>b:1 b>a:1", "ab");
    mc_solution *solution;

    REQUIRE_OK(mc_solve(problems[_i], instance, NULL, NULL, &solution, NULL));
    for (mc_link link = 0; link < 2; link++) {
        REQUIRE_OK(mc_solution_verify(solution, instance, NULL, NULL));
        take_down(instance, link, true);
        REQUIRE_STATUS(mc_solution_verify(solution, instance, NULL, NULL), MC_INVALID_SOLUTION);
        take_down(instance, link, false);
    }
    mc_solution_free(solution);
    mc_instance_free(instance);
}

TEST_EACH(half_a_pair_shortens_no_distance, 2)
{
    mc_instance *instance = test_instance('c', "a>b:1 b>a:1 a-c:5 c-b:5", "ab");

    take_down(instance, _i, true);
    test_require_cost("center", "exact", instance, 20);
}

TEST_EACH(parallel_links_that_are_up_make_a_pair, 3)
{
    mc_instance *instance = test_instance('b', "a>b:3 a>b:3 b>a:3 b>a:3", "ab");

    take_down(instance, 0, true);
    take_down(instance, 3, true);
    test_require_cost(problems[_i], "exact", instance, _i == 0 ? 6 : 3);
}
