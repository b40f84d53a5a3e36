#include "core/graph.h"
#include "io/texts.h"

#define KM_PER_DEGREE 111.19492664455873

/* Two parallel links between nodes without coordinates. */
#define TWO_LINKS(first, second)                                                                                       \
    "graph [ node [ id 0 label 'A' ] node [ id 1 label 'B' ] "                                                         \
    "edge [ source 0 target 1 " first " ] edge [ source 1 target 0 " second " ] ]"

static const struct {
    const char *text;
    mc_link_key key;
    const char *chosen;
    double value;
} defaults[] = {
    {TWO_LINKS("", ""), MC_LINK_COST, "hops", 1},
    {TWO_LINKS("dist 5", "dist 6"), MC_LINK_COST, "dist", 6},
    {TWO_LINKS("dist 5 metric 2", "dist 6 metric 3"), MC_LINK_COST, "metric", 3},
    {TWO_LINKS("Weight '7' metric 2", "Weight '8' metric 3"), MC_LINK_COST, "Weight", 8},
    {TWO_LINKS("weight 7 cost 1", "weight 8 cost 2"), MC_LINK_COST, "cost", 2},
    {TWO_LINKS("weight ''", "weight ''"), MC_LINK_COST, "hops", 1},
    {TWO_LINKS("latency 1", "latency 4"), MC_LINK_DELAY, "latency", 4},
    {TWO_LINKS("", "Capacity 40"), MC_LINK_CAPACITY, "Capacity", 40},
};

TEST_EACH(the_default_is_the_first_attribute_that_links_have, MCI_COUNT_OF(defaults))
{
    mc_instance *instance = read_text(defaults[_i].text);
    const mc_graph *graph = mc_instance_graph(instance);

    ck_assert_pstr_eq(mc_graph_chosen_attribute(graph, defaults[_i].key), defaults[_i].chosen);
    ck_assert_double_eq(mc_graph_get_link(graph, 1, defaults[_i].key), defaults[_i].value);
    REQUIRE_OK(mci_graph_require(graph, defaults[_i].key, NULL));
    mc_instance_free(instance);
}

static const struct {
    const char *text;
    mc_link_key key;
    const char *cause;
} unusable[] = {
    {TWO_LINKS("cost 1", ""), MC_LINK_COST, "link 1 (B - A) has no \"cost\", which 1 of the 2 links have"},
    {TWO_LINKS("latency 1", ""), MC_LINK_DELAY, "--delay km"},
    {TWO_LINKS("weight 1", "weight -1"), MC_LINK_COST, "\"weight\" of link 1 (B - A): cost must be 0 or more"},
    {TWO_LINKS("dist 1", "dist 1,5"), MC_LINK_COST, "must be a number, not '1,5'"},
    {TWO_LINKS("dist 1", "dist 1 dist 2"), MC_LINK_COST, "twice"},
    {TWO_LINKS("", ""), MC_LINK_DELAY, "no node has a longitude and a latitude"},
};

TEST_EACH(an_unusable_default_fails_only_when_it_is_needed, MCI_COUNT_OF(unusable))
{
    mc_instance *instance = read_text(unusable[_i].text);
    mc_graph *graph = mc_instance_graph(instance);
    mc_error error;

    REQUIRE_STATUS(mci_graph_require(graph, unusable[_i].key, &error), MC_INVALID_ARGUMENT);
    REQUIRE_CONTAINS(error.message, unusable[_i].cause);
    ck_assert_double_nan(mc_graph_get_link(graph, 1, unusable[_i].key));
    REQUIRE_OK(mc_graph_choose_attribute(graph, unusable[_i].key, "hops", NULL));
    REQUIRE_OK(mci_graph_require(graph, unusable[_i].key, NULL));
    mc_instance_free(instance);
}

static mc_status swap_and_restore(mc_graph *graph)
{
    const mci_net *net;

    MCI_TRY(mci_graph_net(graph, &net));
    MCI_TRY(mc_graph_choose_attribute(graph, MC_LINK_COST, "delay", NULL));
    MCI_TRY(mc_graph_choose_attribute(graph, MC_LINK_DELAY, "cost", NULL));
    REQUIRE(net->out[1].cost == 4 && mc_graph_get_link(graph, 1, MC_LINK_DELAY) == 3, "the two are not swapped");
    MCI_TRY(mc_graph_choose_attribute(graph, MC_LINK_COST, "cost", NULL));
    REQUIRE(net->out[1].cost == 3, "the cost is not restored");
    MCI_TRY(mc_graph_choose_attribute(graph, MC_LINK_CAPACITY, "speed", NULL));
    REQUIRE_CONTAINS(mc_graph_attribute_warning(graph, MC_LINK_CAPACITY), "such as link 0 (A - B)");
    return MC_OK;
}

static mc_status choose_in_turn(const mc_allocator *allocator, void *unused)
{
    mc_instance *instance;
    mc_status status;

    (void)unused;
    MCI_TRY(try_text(TWO_LINKS("cost 1 delay 2", "cost 3 delay 4 speed 9"), allocator, &instance, NULL));
    status = swap_and_restore(mc_instance_graph(instance));
    mc_instance_free(instance);
    return status;
}

TEST(choices_name_the_attributes_as_they_were_read)
{
    test_each_allocation_failure(choose_in_turn, NULL);
}

TEST(a_refused_choice_lists_the_others_and_changes_nothing)
{
    mc_instance *instance = read_text(TWO_LINKS("cost 2 kind 'fibre'", "cost 3"));
    mc_graph *graph = mc_instance_graph(instance);
    mc_error error;

    REQUIRE_STATUS(mc_graph_choose_attribute(graph, MC_LINK_COST, "price", &error), MC_INVALID_ARGUMENT);
    REQUIRE_CONTAINS(error.message, "the choices are hops, km, cost, kind");
    REQUIRE_STATUS(mc_graph_choose_attribute(graph, MC_LINK_COST, "kind", NULL), MC_INVALID_ARGUMENT);
    REQUIRE_STATUS(mc_graph_choose_attribute(graph, MC_LINK_COST, "km", NULL), MC_INVALID_ARGUMENT);
    ck_assert_double_eq(mc_graph_get_link(graph, 0, MC_LINK_COST), 2);
    ck_assert_str_eq(mc_graph_node_attribute(graph, 0), "label");
    ck_assert_ptr_null(mc_graph_node_attribute(graph, 1));
    mc_instance_free(instance);
}

TEST(nodes_without_coordinates_lie_amid_their_neighbours)
{
    mc_instance *instance =
        read_text("graph [ node [ id 0 lon 179 lat 0 ] node [ id 1 label 'Buoy' ] node [ id 2 label 'Reef' ]"
                  "node [ id 3 lon -178 lat 0 ] node [ id 4 label 'Alone' ] node [ id 5 label 'Leaf' ]"
                  "edge [ source 0 target 1 ] edge [ source 1 target 2 ] edge [ source 2 target 3 ]"
                  "edge [ source 3 target 5 ] ]");
    mc_graph *graph = mc_instance_graph(instance);
    int32_t components;

    ck_assert_ptr_null(mc_graph_attribute_warning(graph, MC_LINK_COST));
    ck_assert_double_eq_tol(mc_graph_get_link(graph, 1, MC_LINK_DELAY), 0.005 * KM_PER_DEGREE, 1e-6);
    ck_assert_ptr_null(strstr(written(instance), "delay"));
    REQUIRE_OK(mc_graph_choose_attribute(graph, MC_LINK_COST, "km", NULL));
    for (mc_link link = 0; link < 4; link++)
        ck_assert_double_eq_tol(mc_graph_get_link(graph, link, MC_LINK_COST), link < 3 ? KM_PER_DEGREE : 0, 1e-6);
    REQUIRE_CONTAINS(mc_graph_attribute_warning(graph, MC_LINK_COST), "neighbours: Buoy, Reef, Leaf");
    ck_assert_double_nan(mc_graph_get_node(graph, 1, MC_NODE_LONGITUDE));
    REQUIRE_OK(mc_graph_choose_attribute(graph, MC_LINK_DELAY, "km", NULL));
    REQUIRE_CONTAINS(written(instance), "delay");
    REQUIRE_OK(mc_graph_count_components(graph, NULL, &components));
    ck_assert_int_eq(components, 2);
    REQUIRE_OK(mc_graph_set_node(graph, 0, MC_NODE_LATITUDE, 300));
    REQUIRE_STATUS(mc_graph_choose_attribute(graph, MC_LINK_COST, "km", NULL), MC_INVALID_ARGUMENT);
    mc_instance_free(instance);
}
