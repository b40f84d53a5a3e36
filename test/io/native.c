#include "io/texts.h"

/* In the form in which it is written. */
static const char everything[] =
    "{'mcopt': 1, 'directed': false, 'multigraph': true,\n"
    " 'graph': {'name': 'coast'},\n"
    " 'nodes': [\n"
    "  {'id': 'p', 'label': 'Porto', 'lon': -8.61, 'lat': 41.15, 'asn': 12345678901234567890},\n"
    "  {'id': 'q', 'x': 1, 'y': 2, 'max_fanout': 3, 'pos': [1.50, {'deep': [null, true]}]}],\n"
    " 'edges': [\n"
    "  {'source': 'p', 'target': 'q', 'cost': 0.1, 'metric': 7, 'delay': 2, 'capacity': 1e999, 'load': 1, "
    "'priority': 2, 'down': true, 'owner': 'us'},\n"
    "  {'source': 'q', 'target': 'p', 'cost': 5, 'directed': true, "
    "'levels': [{'capacity': 1, 'cost': 2}, {'capacity': 3, 'cost': 4}], 'down': 100}],\n"
    " 'groups': [\n"
    "  {'name': 'news', 'source': 'p', 'rate': 6, 'priority': 2, 'max_delay': 9, 'max_delay_variation': 1, "
    "'flows': [1, 0], 'receivers': ['p', {'node': 'q', 'rate': 2, 'priority': 1, 'max_delay': 1e999}]},\n"
    "  {'receivers': []}],\n"
    " 'flows': [\n  {'source': 'p', 'rate': 2},\n  {'rate': 4}],\n"
    " 'users': [\n  {'node': 'q', 'wants': [1]}],\n"
    " 'hosts': [\n  {'node': 'q', 'capacity': 8, 'max_groups': 1}],\n"
    " 'host_costs': [\n  [3],\n  [null]],\n"
    " 'host_loads': [\n  [1],\n  [2]],\n"
    " 'parameters': {'group': 'news', 'objective': 'count', 'lambda': 0.5}}\n";

TEST(nothing_is_lost_between_reading_and_writing)
{
    mc_instance *instance = read_text(everything);

    ck_assert_str_eq(written(instance), everything);
    ck_assert_double_eq(mc_instance_get_receiver(instance, 0, 0, MC_GROUP_RATE), 6);
    ck_assert_double_eq(mc_graph_get_link(mc_instance_graph(instance), 0, MC_LINK_DOWN), 1);
    ck_assert_double_eq(mc_graph_get_link(mc_instance_graph(instance), 1, MC_LINK_DOWN), 0);
    mc_instance_free(instance);
}

TEST(keys_come_in_any_order_and_values_as_python_writes_them)
{
    mc_instance *instance = read_text(
        "{'groups':[{'receivers':[7,'home'],'source':'7'}],'links':[{'cost':'2.5','target':7.0,'source':8,'delay':null,"
        "'capacity':Infinity,'loss':NaN}],'nodes':[{'x':NaN,'id':7},{'\\u0069d':8,'label':'Home'}],'directed':true}");

    REQUIRE_CONTAINS(written(instance), "'directed': true, 'multigraph'");
    REQUIRE_CONTAINS(written(instance), "{'source': '8', 'target': '7', 'cost': 2.5, 'capacity': 1e999, 'loss': null}");
    REQUIRE_CONTAINS(written(instance), "{'source': '7', 'receivers': ['7', '8']}");
    mc_instance_free(instance);
}

TEST(text_stays_text)
{
    mc_instance *instance = read_text("{'nodes': [{'id': 'a\\'\\\\\\n\\u001b\\ud83c\\udf0d', 'l': ['\xc2\x9b']}]}");

    ck_assert_str_eq(mc_graph_node_id(mc_instance_graph(instance), 0), "a\"\\\n\x1b\xf0\x9f\x8c\x8d");
    REQUIRE_CONTAINS(written(instance), "{'id': 'a\\'\\\\\\u000a\\u001b\xf0\x9f\x8c\x8d', 'l': ['\\u009b']}");
    require_round_trip(instance);
    mc_instance_free(instance);
}

TEST(a_likely_slip_at_the_top_has_a_warning)
{
    mc_instance *instance;
    mc_input *input;

    REQUIRE_OK(load_text("{'nodes': [], 'author': 'me',\n'parameter': {}}", NULL, &input));
    REQUIRE_OK(mc_input_read_instance(input, NULL, &instance, NULL));
    REQUIRE_CONTAINS(mc_input_warning(input, 0), "sample:2: the key \"parameter\" is not read");
    ck_assert_ptr_null(mc_input_warning(input, 1));
    mc_instance_free(instance);
    mc_input_free(input);
}

#define START "{'nodes': [{'id': 'a'}],\n"
#define LINK START "'edges': [{'source': 'a', 'target': 'a', "
#define DEEP "[[[[[[[[[[[[[[[["

static const refusal refusals[] = {
    {START "}", MC_PARSE_ERROR, 2, "no comma before '}'"},
    {START "// note\n}", MC_PARSE_ERROR, 2, "no comments"},
    {START "'k': 1} x", MC_PARSE_ERROR, 2, "expected the end of the file"},
    {START "'k': 01}", MC_PARSE_ERROR, 2, "expected a value"},
    {START "'k': '\\u0000'}", MC_PARSE_ERROR, 2, "escape"},
    {START "'k': '\\ud800'}", MC_PARSE_ERROR, 2, "escape"},
    {START "'k': " DEEP DEEP DEEP DEEP, MC_OVER_LIMIT, 2, "more than 64 deep"},
    {START "'mcopt': 2}", MC_UNSUPPORTED, 2, "version 2"},
    {START "'nodes': []}", MC_PARSE_ERROR, 2, "\"nodes\" is given twice"},
    {START "'edges': [], 'links': []}", MC_PARSE_ERROR, 2, "both"},
    {START "'edges': {}}", MC_PARSE_ERROR, 2, "\"edges\" must be a list, not an object"},
    {START "'directed': 'maybe'}", MC_PARSE_ERROR, 2, "true or false"},
    {LINK "'cost': NaN}]}", MC_PARSE_ERROR, 2, "\"cost\" must be a number, not NaN"},
    {LINK "'cost': true}]}", MC_PARSE_ERROR, 2, "not true"},
    {LINK "'delay': -1}]}", MC_PARSE_ERROR, 2, "delay must be 0 or more"},
    {LINK "'levels': [{'cost': 1}]}]}", MC_PARSE_ERROR, 2, "a level needs"},
    {START "'groups': [{'max_dealy': 1}]}", MC_PARSE_ERROR, 2, "unknown key \"max_dealy\" in a group"},
    {START "'groups': [{'receivers': [{'node': 'a', 'rat': 1}]}]}", MC_PARSE_ERROR, 2, "in a receiver"},
    {START "'groups': [{'receivers': ['b']}]}", MC_PARSE_ERROR, 2, "no node \"b\""},
    {START "'groups': [{'flows': [0]}]}", MC_PARSE_ERROR, 2, "group 0 names flow 0, but there are 0"},
    {START "'hosts': [{'node': 'a', 'size': 1}]}", MC_PARSE_ERROR, 2, "in a host"},
    {START "'parameters': {'lamda': 1}}", MC_PARSE_ERROR, 2, "unknown key \"lamda\""},
    {START "'parameters': {'routing': 'ring'}}", MC_PARSE_ERROR, 2, "one of flow, tree"},
    {START "'groups': [{}], 'host_costs': [[1, 2]]}", MC_PARSE_ERROR, 2, "1 groups and 1 hosts"},
    {START "'host_costs': [[1],\n[]]}", MC_PARSE_ERROR, 3, "has 0 entries"},
    {"{'nodes': [{'id': [0, 1]}]}", MC_PARSE_ERROR, 1, "a string or an integer"},
    {"{'groups': []}", MC_PARSE_ERROR, 1, "--demand"},
    {"// note\n{}", MC_PARSE_ERROR, 1, "no comments"},
    {"[1]", MC_PARSE_ERROR, 1, "must be an object"},
};

TEST_EACH(a_fault_has_its_line_and_cause, MCI_COUNT_OF(refusals))
{
    require_refusal(&refusals[_i]);
}

TEST(a_damaged_file_is_handled)
{
    require_damage_is_handled(everything, strlen(everything) - 1);
}

TEST(any_allocation_may_fail)
{
    require_reading_survives_any_allocation_failure(everything);
}

static mc_status read_demand(mc_instance *instance, const char *text, mc_error *error)
{
    mc_input *input;
    mc_status status;

    REQUIRE_OK(load_text(text, NULL, &input));
    status = mc_input_read_demand(input, instance, error);
    mc_input_free(input);
    return status;
}

static mc_status replace_groups(const mc_allocator *allocator, void *unused)
{
    mc_instance *instance;
    mc_status status;

    (void)unused;
    MCI_TRY(try_text(everything, allocator, &instance, NULL));
    status = read_demand(instance, "{'groups': [{'source': 'q', 'receivers': ['PORTO']}], 'parameters': {'group': 0}}",
                         NULL);
    if (status == MC_OK) {
        REQUIRE_CONTAINS(written(instance), "'groups': [\n  {'source': 'q', 'receivers': ['p']}],\n 'flows'");
        REQUIRE_CONTAINS(written(instance), "1}],\n 'parameters': {'group': 0, 'objective': 'count', 'lambda': 0.5}");
    } else {
        ck_assert_str_eq(written(instance), everything);
    }
    mc_instance_free(instance);
    return status;
}

TEST(a_demand_replaces_what_it_has_or_else_nothing)
{
    test_each_allocation_failure(replace_groups, NULL);
}

TEST(a_refused_demand_changes_nothing)
{
    mc_instance *instance = read_text(everything);
    mc_error error;

    REQUIRE_STATUS(read_demand(instance, "{'flows': [], 'parameters': {'lambda': 9}}", &error), MC_PARSE_ERROR);
    REQUIRE_CONTAINS(error.message, "names flow 1");
    REQUIRE_STATUS(read_demand(instance, "{'group': []}", &error), MC_PARSE_ERROR);
    REQUIRE_CONTAINS(error.message, "unknown key \"group\"");
    ck_assert_str_eq(written(instance), everything);
    mc_instance_free(instance);
}
