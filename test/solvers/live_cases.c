/* Live trees on networks written out here: refusals, and resuming. */
#include <math.h>

#include "core/error.h"
#include "core/solution.h"
#include "support/network.h"
#include "support/test.h"

static mc_instance *square(void)
{
    mc_instance *instance = test_instance('d', "a-b:1 a-c:2 b-d:3 c-d:4", "a");

    REQUIRE_OK(mc_graph_set_links(mc_instance_graph(instance), 0, 4, MC_LINK_DELAY, (double[]){1, 1, 1, 1}));
    return instance;
}

TEST(it_outlives_changes_to_its_graph_and_refuses_bad_arguments)
{
    mc_instance *instance = square();
    const mc_node corner = 3;
    mc_solution *solution;
    mc_live *live, *other;
    mc_error error;

    REQUIRE_OK(mc_live_new(instance, NULL, NULL, &live, NULL));
    REQUIRE_OK(mc_graph_add_nodes(mc_instance_graph(instance), 5000, NULL, NULL));
    REQUIRE_OK(mc_steiner_solve(instance, NULL, NULL, &solution, NULL));
    mc_solution_free(solution);
    REQUIRE_OK(mc_instance_set_group(instance, 0, MC_GROUP_MAX_DELAY_VARIATION, 1));
    REQUIRE_STATUS(mc_live_new(instance, NULL, NULL, &other, &error), MC_UNSUPPORTED);
    mc_instance_free(instance);
    REQUIRE_STATUS(mc_live_join(live, 4, NAN, &error), MC_INVALID_ARGUMENT);
    REQUIRE_CONTAINS(error.message, "there is no node 4");
    REQUIRE_STATUS(mc_live_join(live, corner, -1, &error), MC_INVALID_ARGUMENT);
    REQUIRE_STATUS(mc_live_join(live, corner, 0.5, &error), MC_INFEASIBLE);
    REQUIRE_CONTAINS(error.message, "cannot be reached within 0.5: the fastest path takes");
    REQUIRE_STATUS(mc_live_set_link(live, 4, MC_LINK_DOWN, 1, &error), MC_INVALID_ARGUMENT);
    REQUIRE_STATUS(mc_live_set_link(live, 0, MC_LINK_COST, NAN, &error), MC_INVALID_ARGUMENT);
    REQUIRE_STATUS(mc_live_set_link(live, 0, MC_LINK_DELAY, 1, &error), MC_UNSUPPORTED);
    REQUIRE_STATUS(mc_live_set_link(live, 0, (mc_link_key)99, 1, &error), MC_INVALID_ARGUMENT);
    REQUIRE_STATUS(mc_live_leave(NULL, 0, &error), MC_INVALID_ARGUMENT);
    REQUIRE_OK(mc_live_join(live, corner, NAN, &error));
    ck_assert_double_eq(mc_live_get_path(live, corner, MC_PATH_COST), mc_live_cost(live));
    mc_live_free(live);
}

TEST(it_resumes_only_from_a_tree_of_its_graph_and_source)
{
    static const struct {
        mc_node root;
        mci_step steps[2];
        const char *cause;
    } cases[] = {
        {1, {{0, 1, 0}, {1, 0, 2}}, "no tree for group 0 from source a"},
        {0, {{0, 0, 1}, {4, 1, 3}}, "link 4 does not exist"},
        {0, {{0, 0, 1}, {1, 1, 3}}, "link 1 does not exist or has other ends"},
        {0, {{0, 0, 1}, {3, 2, 3}}, "link 3 is cut off"},
        {0, {{0, 0, 1}, {0, 1, 0}}, "closes a cycle"},
    };
    mc_instance *instance = square();
    mc_error error;
    mc_live *live;

    REQUIRE_STATUS(mc_live_resume(instance, NULL, NULL, &live, &error), MC_INVALID_ARGUMENT);
    for (size_t i = 0; i < MCI_COUNT_OF(cases); i++) {
        mc_solution *solution;

        REQUIRE_OK(mci_solution_new(NULL, "steiner", "auto", &solution));
        REQUIRE_OK(
            mci_solution_add_tree(solution, NULL, &(mci_tree_plan){0, cases[i].root, cases[i].steps, 2, NULL, 0}));
        REQUIRE_STATUS(mc_live_resume(instance, solution, NULL, &live, &error), MC_INVALID_ARGUMENT);
        REQUIRE_CONTAINS(error.message, cases[i].cause);
        ck_assert_ptr_null(live);
        mc_solution_free(solution);
    }
    mc_instance_free(instance);
}

TEST(a_branch_that_serves_nobody_takes_no_fanout_from_a_working_one)
{
    mc_instance *instance = test_instance('d', "a-b:1 a-c:1 a-d:1", "abc");
    mc_solution *saved;
    mc_live *live;
    mc_node node;

    REQUIRE_OK(mc_steiner_solve(instance, NULL, NULL, &saved, NULL));
    REQUIRE_OK(mc_graph_set_node(mc_instance_graph(instance), 0, MC_NODE_MAX_FANOUT, 1));
    for (mc_node stays = 1; stays <= 2; stays++) {
        REQUIRE_OK(mc_instance_clear_receivers(instance, 0));
        REQUIRE_OK(mc_instance_add_receivers(instance, 0, 2, (mc_node[]){3, stays}));
        REQUIRE_OK(mc_live_resume(instance, saved, NULL, &live, NULL));
        ck_assert_uint_eq(mc_live_receivers(live, MC_LIVE_SERVED, 1, &node), 1);
        ck_assert_int_eq(node, stays);
        ck_assert_uint_eq(mc_live_links(live, MC_LIVE_ADDED, 0, NULL, NULL, NULL), 0);
        mc_live_free(live);
    }
    mc_solution_free(saved);
    mc_instance_free(instance);
}

TEST(a_network_without_delays_has_none_on_its_paths)
{
    mc_instance *instance;
    mc_solution *snapshot;
    mc_live *live;

    REQUIRE_OK(test_read_instance("{\"nodes\": [{\"id\": 0}, {\"id\": 1}], \"edges\": [{\"source\": 0, \"target\": 1}],"
                                  "\"groups\": [{\"source\": 0, \"receivers\": [1]}]}",
                                  NULL, &instance));
    REQUIRE_OK(mc_live_new(instance, NULL, NULL, &live, NULL));
    REQUIRE_OK(mc_live_join(live, 1, NAN, NULL));
    ck_assert_uint_eq(mc_live_receivers(live, MC_LIVE_SERVED, 0, NULL), 1);
    REQUIRE_OK(mc_live_snapshot(live, NULL, NULL, &snapshot, NULL));
    ck_assert_double_nan(mc_live_get_path(live, 1, MC_PATH_DELAY));
    ck_assert_double_nan(mc_solution_get_path(snapshot, 0, 1, MC_PATH_DELAY));
    mc_solution_free(snapshot);
    mc_live_free(live);
    mc_instance_free(instance);
}
