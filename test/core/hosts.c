/* Flows, users and placements read back as they were given. */
#include <math.h>

#include "support/network.h"
#include "support/test.h"

static mc_instance *with_flows(void)
{
    mc_instance *instance = test_instance('c', "a-b:1 b-c:1", "ac");

    REQUIRE_OK(mc_instance_add_flow(instance, 2, 4.5, NULL));
    REQUIRE_OK(mc_instance_add_flow(instance, MC_NONE, 3, NULL));
    return instance;
}

TEST(flows_read_back)
{
    mc_instance *instance = with_flows();

    ck_assert_int_eq(mc_instance_flow_source(instance, 0), 2);
    ck_assert_int_eq(mc_instance_flow_source(instance, 1), MC_NONE);
    ck_assert_double_eq(mc_instance_flow_rate(instance, 0), 4.5);
    ck_assert_double_eq(mc_instance_flow_rate(instance, 1), 3);
    mc_instance_free(instance);
}

TEST(users_and_groups_list_their_flows)
{
    mc_instance *instance = with_flows();
    int32_t flows[2] = {7, 7};

    REQUIRE_OK(mc_instance_add_user(instance, 1, 2, (int32_t[]){1, 0}, NULL));
    ck_assert_int_eq(mc_instance_user_node(instance, 0), 1);
    ck_assert_uint_eq(mc_instance_user_flows(instance, 0, 2, NULL), 2);
    ck_assert_uint_eq(mc_instance_user_flows(instance, 0, 1, flows), 2);
    ck_assert(flows[0] == 1 && flows[1] == 7);
    ck_assert_uint_eq(mc_instance_group_flows(instance, 0, 2, flows), 0);
    REQUIRE_OK(mc_instance_set_group_flows(instance, 0, 2, (int32_t[]){0, 1}));
    ck_assert_uint_eq(mc_instance_group_flows(instance, 0, 2, flows), 2);
    ck_assert(flows[0] == 0 && flows[1] == 1);
    mc_instance_free(instance);
}

TEST(placements_read_back_until_the_default_is_restored)
{
    mc_instance *instance = with_flows();
    double values[3] = {0};
    size_t hosts;

    REQUIRE_OK(mc_instance_set_placements(instance, MC_PLACEMENT_LOAD, 1, 3, (double[]){5, NAN, 6}));
    ck_assert_uint_eq(mc_instance_placements(instance, MC_PLACEMENT_LOAD, 2, values, &hosts), 3);
    ck_assert(hosts == 3 && values[0] == 5 && isnan(values[1]) && values[2] == 0);
    ck_assert_uint_eq(mc_instance_placements(instance, MC_PLACEMENT_COST, 3, values, NULL), 0);
    REQUIRE_OK(mc_instance_set_placements(instance, MC_PLACEMENT_LOAD, 1, 3, NULL));
    ck_assert_uint_eq(mc_instance_placements(instance, MC_PLACEMENT_LOAD, 3, values, &hosts), 0);
    ck_assert_uint_eq(hosts, 0);
    mc_instance_free(instance);
}

static void require_absent(const mc_instance *instance, int32_t index)
{
    ck_assert_int_eq(mc_instance_flow_source(instance, index), MC_NONE);
    ck_assert(isnan(mc_instance_flow_rate(instance, index)));
    ck_assert_int_eq(mc_instance_user_node(instance, index), MC_NONE);
    ck_assert_uint_eq(mc_instance_user_flows(instance, index, 0, NULL), 0);
    ck_assert_uint_eq(mc_instance_group_flows(instance, index, 0, NULL), 0);
    ck_assert_uint_eq(mc_instance_placements(instance, (mc_placement_key)index, 0, NULL, NULL), 0);
}

TEST(what_does_not_exist_has_no_value)
{
    mc_instance *instance = with_flows();

    require_absent(instance, -1);
    require_absent(instance, 2);
    require_absent(NULL, 0);
    mc_instance_free(instance);
}
