/* Ordinary files that look like something else, or spell a value another way. */
#include "io/texts.h"
#include "support/network.h"

#define PAIR "{'nodes': [{'id': 1}, {'id': 2}], 'edges': [{'source': 1, 'target': 2, "
#define GML_PAIR "graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 "

static const struct {
    const char *text, *expected;
    int32_t links;
    const char *warning;
} files[] = {
    {"Site 1,Site 2\nSite 2,Site 3\n", "'source': 'Site 2', 'target': 'Site 3', 'cost': 1", 2, NULL},
    {"Boston,New York,5\nNew York,Chicago,7\n", "'source': 'Boston', 'target': 'New York', 'cost': 5", 2, NULL},
    {"Router A,Router B,5\n", "'source': 'Router A', 'target': 'Router B', 'cost': 5", 1, NULL},
    {"a,b,5,\nb,c,7,,\n", "'target': 'c', 'cost': 7", 2, NULL},
    {"sep=;\na;b;5\n", "'target': 'b', 'cost': 5", 1, NULL},
    {"a b 2,5\nb c 3,5\n", "'source': 'a', 'target': 'b', 'cost': 2.5", 2, NULL},
    {"a b 2 # old, slow\n", "'source': 'a', 'target': 'b', 'cost': 2", 1, NULL},
    {"x,1 y,2\ny,2 z\n", "'source': 'x,1', 'target': 'y,2'", 2, NULL},
    {"src r1 5\nr1 dst 3\nsrc dst 9\nr1 r2 4\n", "'source': 'src', 'target': 'dst', 'cost': 9", 4, NULL},
    {"src r1\nsrc dst\nr1 dst\n", "'source': 'src', 'target': 'dst'", 3, NULL},
    {"Our links\nsrc dst\na b\n", "'source': 'a', 'target': 'b'", 1, NULL},
    {"source_id,target_id\n1,2\n", "'source': '1', 'target': '2'", 1, NULL},
    {"Section\tFrom\tTo\tCost\nnorth\ta\tb\t4\n", "'cost': 4, 'Section': 'north'", 1, NULL},
    {"1|2|50\n", "'cost': 1, 'relationship': 50", 1, "add the header"},
    {"{'nodes': [{'id': 1}], 'adjacency': [[]]}", "{'id': '1'}", 0, "node_link_data"},

    {GML_PAIR "down 1 ] ]", "'down': true", 1, NULL},
    {GML_PAIR "Down true ] ]", "'down': true", 1, NULL},
    {GML_PAIR "down 0 Down 1 ] ]", "'cost': 1, 'data_Down': 1", 1, NULL},
    {PAIR "'down': 1}]}", "'down': true", 1, NULL},
    {"from,to,down\na,b,0\nb,c,1\n", "'target': 'c', 'cost': 1, 'down': true", 2, NULL},
    {"from,to,down,directed\na,b,Yes,1.0\nb,c,no,0.0\n", "'directed': true, 'down': true", 2, NULL},
    {PAIR "'directed': null}]}", "'target': '2', 'cost': 1}", 1, NULL},
    {"{'nodes': [{'id': 1, 'can_cache': null, 'label': null, 'name': 'Oslo'}]}", "{'id': '1', 'label': 'Oslo'}", 0,
     NULL},
    {"graph [ node [ id 1 tag 7 tag 'a' pos 1.5 pos 2.5 ] ]", "'tag': [7, 'a'], 'data_pos': [1.5, 2.5]", 0, NULL},

    {"from,to,cost,circuit\na,b,01,00123\n", "'cost': 1, 'circuit': '00123'", 1, NULL},
    {"from,to,cost,vlans\na,b,1,'100,200'\n", "'vlans': '100,200'", 1, NULL},
    {"from,to,cost,vlans\na,b,1.250,'10,20'\n", "'cost': 1.25, 'vlans': '10,20'", 1, NULL},
    {"from,to,length,cost\na,b,'1,125','2,5'\n", "'cost': 2.5, 'length': 1.125", 1, NULL},
    {"from,to,length,cost\na,b,'2,5','1,125'\n", "'cost': 1.125, 'length': 2.5", 1, NULL},

    {"{'ted': {'vertices': [{'vertex-id': 1, 'name': 'K\xf6ln'}], 'edges': [{}, {}]}}", "'id': '1'", 0, "left out"},
};

TEST_EACH(each_is_read_as_it_is_meant, MCI_COUNT_OF(files))
{
    const char *warning = NULL;
    mc_instance *instance;
    mc_input *input;

    REQUIRE_OK(load_text(files[_i].text, NULL, &input));
    REQUIRE_OK(mc_input_read_instance(input, NULL, &instance, NULL));
    REQUIRE_CONTAINS(written(instance), files[_i].expected);
    ck_assert_int_eq(mc_graph_link_count(mc_instance_graph(instance)), files[_i].links);
    for (int32_t i = 0; mc_input_warning(input, i); i++)
        warning = mc_input_warning(input, i);
    if (files[_i].warning)
        REQUIRE_CONTAINS(warning, files[_i].warning);
    else
        ck_assert_pstr_eq(warning, NULL);
    require_round_trip(instance);
    mc_instance_free(instance);
    mc_input_free(input);
    require_damage_is_handled(files[_i].text, 0);
}

TEST(a_load_that_is_no_number_is_named_and_proves_nothing)
{
    static const char *const problems[] = {"delay", "packing", "cache"};
    mc_instance *instance =
        read_text(PAIR "'capacity': 100, 'Load': '45%'}], 'groups': [{'source': 1, 'receivers': [2]}]}");
    mc_solution *solution;
    mc_error error;

    for (size_t i = 0; i < MCI_COUNT_OF(problems); i++) {
        REQUIRE_STATUS(mc_solve(problems[i], instance, NULL, NULL, &solution, &error), MC_INVALID_ARGUMENT);
        REQUIRE_CONTAINS(error.message, "not '45%'; correct or rename it");
    }
    mc_instance_free(instance);
}

TEST_EACH(delays_of_zero_are_written_where_they_matter, 2)
{
    mc_instance *made = test_instance('b', "a-b:1", "ab"), *read;

    ck_assert_ptr_null(strstr(written(made), "delay"));
    if (_i == 0)
        REQUIRE_OK(mc_instance_set_group(made, 0, MC_GROUP_MAX_DELAY, 1));
    for (mc_node node = 0; _i == 1 && node < 2; node++) {
        REQUIRE_OK(mc_graph_set_node(mc_instance_graph(made), node, MC_NODE_LONGITUDE, 50 * node));
        REQUIRE_OK(mc_graph_set_node(mc_instance_graph(made), node, MC_NODE_LATITUDE, 0));
    }
    read = read_text(written(made));
    mc_instance_free(made);
    REQUIRE_OK(mc_instance_set_group(read, 0, MC_GROUP_MAX_DELAY, 1));
    test_require_cost("delay", "auto", read, 1);
}
