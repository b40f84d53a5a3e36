#include "core/instance.h"

#include "support/allocator.h"
#include "support/test.h"

/* The instance outlives the caller's hold on its graph. */
static mc_status new_instance(const mc_allocator *allocator, mc_instance **instance)
{
    mc_graph *graph;
    mc_status status;

    *instance = NULL;
    MCI_TRY(mc_graph_new(allocator, &graph));
    status = mc_graph_add_nodes(graph, 4, NULL, NULL);
    if (status == MC_OK)
        status = mc_instance_new(graph, allocator, instance);
    mc_graph_free(graph);
    return status;
}

TEST(a_receiver_follows_its_group_unless_it_has_its_own_value)
{
    mc_instance *instance;

    REQUIRE_OK(new_instance(NULL, &instance));
    REQUIRE_OK(mc_instance_add_group(instance, 0, NULL));
    REQUIRE_OK(mc_instance_add_receivers(instance, 0, 3, (mc_node[]){0, 2, 2}));
    REQUIRE_OK(mc_instance_set_receiver(instance, 0, 1, MC_GROUP_RATE, 2));
    REQUIRE_OK(mc_instance_set_group(instance, 0, MC_GROUP_RATE, 8));
    for (int i = 0; i < 20; i++)
        REQUIRE_OK(mc_instance_add_receiver(instance, 0, 3));
    ck_assert_double_eq(mc_instance_get_receiver(instance, 0, 1, MC_GROUP_RATE), 2);
    ck_assert_double_eq(mc_instance_get_receiver(instance, 0, 22, MC_GROUP_RATE), 8);
    ck_assert_double_nan(mc_instance_get_receiver(instance, 0, 23, MC_GROUP_RATE));
    REQUIRE_OK(mc_instance_clear_receivers(instance, 0));
    REQUIRE_OK(mc_instance_add_receivers(instance, 0, 2, (mc_node[]){1, 2}));
    ck_assert_double_eq(mc_instance_get_receiver(instance, 0, 1, MC_GROUP_RATE), 8);
    mc_instance_free(instance);
}

TEST(a_refused_change_has_a_cause_and_no_effect)
{
    mc_instance *instance;

    REQUIRE_OK(new_instance(NULL, &instance));
    REQUIRE_STATUS(mc_instance_add_group(instance, 4, NULL), MC_INVALID_ARGUMENT);
    REQUIRE_STATUS(mc_instance_add_receiver(instance, 0, 1), MC_INVALID_ARGUMENT);
    REQUIRE_CONTAINS(mc_instance_last_error(instance)->message, "no group 0");
    REQUIRE_OK(mc_instance_add_group(instance, 1, NULL));
    REQUIRE_STATUS(mc_instance_add_receivers(instance, 0, 2, (mc_node[]){1, -1}), MC_INVALID_ARGUMENT);
    ck_assert_int_eq(mc_instance_receiver_count(instance, 0), 0);
    REQUIRE_STATUS(mc_instance_set_group(instance, 0, MC_GROUP_RATE, 0), MC_INVALID_ARGUMENT);
    REQUIRE_CONTAINS(mc_instance_last_error(instance)->message, "rate must be above 0");
    REQUIRE_STATUS(mc_instance_set_source(instance, 0, 9), MC_INVALID_ARGUMENT);
    ck_assert_int_eq(mc_instance_source(instance, 0), 1);
    mc_instance_free(instance);
    REQUIRE_STATUS(mc_instance_new(NULL, NULL, &instance), MC_INVALID_ARGUMENT);
    ck_assert_ptr_null(instance);
    REQUIRE_STATUS(mc_instance_add_group(NULL, 0, NULL), MC_INVALID_ARGUMENT);
    REQUIRE_STATUS(mc_instance_set_parameter(NULL, "lambda", 1), MC_INVALID_ARGUMENT);
    ck_assert_int_eq(mc_instance_receiver(NULL, 0, 0), MC_NONE);
}

TEST(parameters_have_kinds_ranges_and_defaults)
{
    mc_instance *instance;

    REQUIRE_OK(new_instance(NULL, &instance));
    ck_assert_double_eq(mc_instance_get_parameter(instance, "lambda"), 1);
    ck_assert_double_nan(mc_instance_get_parameter(instance, "unreachable"));
    ck_assert_ptr_null(mc_instance_get_parameter_text(instance, "objective"));
    REQUIRE_OK(mc_instance_set_parameter_text(instance, "lambda", "2.5"));
    REQUIRE_STATUS(mc_instance_set_parameter_text(instance, "lambda", "2,5"), MC_INVALID_ARGUMENT);
    REQUIRE_STATUS(mc_instance_set_parameter(instance, "lambda", -1), MC_INVALID_ARGUMENT);
    ck_assert_double_eq(mc_instance_get_parameter(instance, "lambda"), 2.5);
    REQUIRE_OK(mc_instance_set_parameter_text(instance, "unreachable", "Skip"));
    ck_assert(mci_parameter_is(instance, MCI_PARAMETER_UNREACHABLE, "skip"));
    REQUIRE_STATUS(mc_instance_set_parameter(instance, "unreachable", 1), MC_INVALID_ARGUMENT);
    REQUIRE_CONTAINS(mc_instance_last_error(instance)->message, "one of fail, skip");
    REQUIRE_OK(mc_instance_set_parameter_text(instance, "unreachable", NULL));
    ck_assert_str_eq(mc_instance_get_parameter_text(instance, "unreachable"), "fail");
    REQUIRE_STATUS(mc_instance_set_parameter(instance, "lamda", 1), MC_INVALID_ARGUMENT);
    REQUIRE_CONTAINS(mc_instance_last_error(instance)->message, "lambda");
    mc_instance_free(instance);
}

static void require_no_pick(const mc_instance *instance, const char *cause)
{
    mc_error error;
    mc_group group;

    REQUIRE_STATUS(mci_instance_pick_group(instance, &group, &error), MC_INVALID_ARGUMENT);
    REQUIRE_CONTAINS(error.message, cause);
}

static mc_group pick(mc_instance *instance, const char *choice)
{
    mc_group group;

    REQUIRE_OK(mc_instance_set_parameter_text(instance, "group", choice));
    return mci_instance_pick_group(instance, &group, NULL) == MC_OK ? group : MC_NONE;
}

TEST(one_group_is_picked_by_name_or_number)
{
    mc_instance *instance;

    REQUIRE_OK(new_instance(NULL, &instance));
    require_no_pick(instance, "no group");
    REQUIRE_OK(mc_instance_add_group(instance, 0, NULL));
    ck_assert_int_eq(pick(instance, NULL), 0);
    REQUIRE_OK(mc_instance_add_group(instance, 1, NULL));
    REQUIRE_OK(mc_instance_add_group(instance, MC_NONE, NULL));
    REQUIRE_OK(mc_instance_set_group_name(instance, 1, "tv"));
    require_no_pick(instance, "0, tv, 2");
    ck_assert_int_eq(pick(instance, "tv"), 1);
    ck_assert_int_eq(pick(instance, "1"), 1);
    ck_assert_int_eq(pick(instance, "2"), MC_NONE);
    require_no_pick(instance, "group 2 has no source");
    REQUIRE_OK(mc_instance_set_parameter(instance, "group", 3));
    require_no_pick(instance, "no group \"3\"");
    REQUIRE_OK(mc_instance_set_group_name(instance, 0, "tv"));
    ck_assert_int_eq(pick(instance, "tv"), MC_NONE);
    require_no_pick(instance, "both named");
    mc_instance_free(instance);
}

static mc_status add_full_group(mc_instance *instance)
{
    mc_group group;

    MCI_TRY(mc_instance_add_group(instance, 0, &group));
    MCI_TRY(mc_instance_set_group_name(instance, group, "tv"));
    for (int32_t i = 0; i < 6; i++) {
        MCI_TRY(mc_instance_add_receiver(instance, group, i % 4));
        MCI_TRY(mc_instance_set_receiver(instance, group, i, MC_GROUP_MAX_DELAY, i));
    }
    return mc_instance_set_parameter_text(instance, "group", "tv");
}

static mc_status build_instance(const mc_allocator *allocator, void *unused)
{
    mc_instance *instance;
    mc_status status = new_instance(allocator, &instance);

    (void)unused;
    for (int i = 0; i < 6 && status == MC_OK; i++)
        status = add_full_group(instance);
    mc_instance_free(instance);
    return status;
}

TEST(any_allocation_may_fail)
{
    test_each_allocation_failure(build_instance, NULL);
}
