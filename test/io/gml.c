#include "io/texts.h"

static const char quirks[] =
    "# drawn by hand\nCreator 'someone [else]'\n"
    "graph [\n"
    "  Source 'maps?a=1&b=2' Note 'two\nlines'\n"
    "  edge [ source 0 target 1 id 'e0' LinkLabel '<10 Gbps ]' ]\n"
    "  node [ id 0 label 'Hub' Longitude -1.5 Latitude +50. ]\n"
    "  node [ label 'Hub' id 1 graphics [ x .5 w NAN fill '#f00' line [ ] ] ]\n"
    "  NODE [ ID 'far' Label 'R&D &amp; &quot;Troms&oslash;&quot; &#229;&#x4E2D;&#0;&nope; C:\\' ]\n"
    "  edge [ source 0 target 1 id 'e1' levels 3 port eth#1 # no ] here\n ]\n"
    "  edge[source 'far' target 'far']\n"
    "]";

TEST(the_quirks_of_real_maps_are_read)
{
    mc_instance *instance = read_text(quirks);
    const mc_graph *graph = mc_instance_graph(instance);

    ck_assert_int_eq(mc_graph_node_count(graph), 3);
    ck_assert_int_eq(mc_graph_link_count(graph), 3);
    ck_assert_str_eq(mc_graph_node_label(graph, 2), "R&D & \"Troms\xc3\xb8\" \xc3\xa5\xe4\xb8\xad&#0;&nope; C:\\");
    REQUIRE_CONTAINS(written(instance), "{'id': '0', 'label': 'Hub', 'lon': -1.5, 'lat': 50}");
    REQUIRE_CONTAINS(written(instance),
                     "{'id': '1', 'label': 'Hub', 'graphics': {'x': 0.5, 'w': null, 'fill': '#f00', 'line': {}}}");
    REQUIRE_CONTAINS(written(instance), "'target': '1', 'cost': 1, 'id': 'e0', 'LinkLabel': '<10 Gbps ]'}");
    REQUIRE_CONTAINS(written(instance), "'graph': {'Source': 'maps?a=1&b=2', 'Note': 'two\\u000alines'}");
    require_round_trip(instance);
    mc_instance_free(instance);
}

TEST(the_direction_may_come_last)
{
    mc_instance *instance = read_text("graph [ node [ id 1 ] node [ id 2 ] edge [ source 2 target 1 ] directed 1 ]");
    mc_node from;
    bool one_way;

    REQUIRE_OK(mc_graph_link_ends(mc_instance_graph(instance), 0, &from, NULL, &one_way));
    ck_assert(from == 1 && one_way);
    mc_instance_free(instance);
}

#define START "graph [\nnode [ id 0 ]\n"
#define EIGHT_DEEP "a[a[a[a[a[a[a[a["

static const refusal refusals[] = {
    {START "node [ id 0 ] ]", MC_PARSE_ERROR, 3, "two nodes have the id \"0\""},
    {START "node [ label 'x' ] ]", MC_PARSE_ERROR, 3, "this node has no \"id\""},
    {START "node [ id 1 id 2 ] ]", MC_PARSE_ERROR, 3, "\"id\" is given twice"},
    {START "node [ id ] ]", MC_PARSE_ERROR, 3, "'id' has no value"},
    {START "node 5 ]", MC_PARSE_ERROR, 3, "expected '['"},
    {START "node [ id 1 Latitude 5,5 ] ]", MC_PARSE_ERROR, 3, "\"Latitude\" must be a number, not \"5,5\""},
    {START "node [ id 1 label 'x ]\n]", MC_PARSE_ERROR, 3, "never closed"},
    {START "edge [ source 0\ntarget 7 ] ]", MC_PARSE_ERROR, 4, "target \"7\" is the id of no node"},
    {START "edge [ source 0 target 0 cost -2 ] ]", MC_PARSE_ERROR, 3, "cost must be 0 or more"},
    {START "directed 2 ]", MC_PARSE_ERROR, 3, "true or false"},
    {START "] ]", MC_PARSE_ERROR, 3, "expected a key"},
    {START "]\ngraph [ ]", MC_PARSE_ERROR, 4, "a second graph"},
    {START, MC_PARSE_ERROR, 2, "cut short"},
    {START EIGHT_DEEP EIGHT_DEEP EIGHT_DEEP EIGHT_DEEP EIGHT_DEEP EIGHT_DEEP EIGHT_DEEP EIGHT_DEEP, MC_OVER_LIMIT, 3,
     "more than 64 deep"},
};

TEST_EACH(a_fault_has_its_line_and_cause, MCI_COUNT_OF(refusals))
{
    require_refusal(&refusals[_i]);
}

TEST(a_damaged_file_is_handled)
{
    require_damage_is_handled(quirks, strlen(quirks));
}

TEST(any_allocation_may_fail)
{
    require_reading_survives_any_allocation_failure(quirks);
}
