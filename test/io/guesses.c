/* Where a file leaves its meaning open, the reader follows what evidence there is, and says when it guessed. */
#include "io/texts.h"

static const struct {
    const char *text, *format;
    double cost; /* of the first link */
    const char *warning;
} tables[] = {
    {"7,9,0\n9,1,-1\n", "caida", 1, "read as CAIDA's"},
    {"7;9;0;bgp\n;;;\n9;1;-1;mlp\n", "caida", 1, "read as CAIDA's"},
    {"'7'\t'9'\t'0.0'\n'9'\t'1'\t'-1.0'\n", "caida", 1, "read as CAIDA's"},
    {"# source:topology,BGP,20300101,x,y\n7,9,0,,\n9,1,2,,\n", "caida", 1, "read as CAIDA's"},
    {"'# <provider-as>';'<customer-as>';-1\n7;9;0\n", "caida", 1, "read as CAIDA's"},
    {"'# a, b',,\n# Inferred clique: 7 9,,\n7,9,0\n", "caida", 1, "read as CAIDA's"},
    {"# AS relationships\n7 9 2\n9 7 1\n1 7 0\n", "caida", 1, "read as CAIDA's"},
    {"7,9,0\n9,1,0\n", "links", 0, "read as a cost"},
    {"# measured from CAIDA's traces\n7,9,2\n9,1,3.5\n", "links", 2, "read as a cost"},
    {"7|9|0\n", "caida", 1, NULL},
    {"7,9,0\n9,1,2\n", "links", 0, NULL},
    {"# CAIDA\n7,9\n", "links", 1, NULL},
};

TEST_EACH(a_relationship_is_never_silently_a_cost, MCI_COUNT_OF(tables))
{
    mc_instance *instance;
    mc_input *input;

    REQUIRE_OK(load_text(tables[_i].text, NULL, &input));
    ck_assert_str_eq(mc_input_format(input), tables[_i].format);
    REQUIRE_OK(mc_input_read_instance(input, NULL, &instance, NULL));
    ck_assert_double_eq(mc_graph_get_link(mc_instance_graph(instance), 0, MC_LINK_COST), tables[_i].cost);
    if (tables[_i].warning)
        REQUIRE_CONTAINS(mc_input_warning(input, 0), tables[_i].warning);
    ck_assert_ptr_null(mc_input_warning(input, tables[_i].warning != NULL));
    mc_instance_free(instance);
    mc_input_free(input);
    require_damage_is_handled(tables[_i].text, 0);
}

TEST(a_negative_cost_among_others_is_still_refused)
{
    require_refusal(&(refusal){"7,9,-1\n9,1,5\n", MC_PARSE_ERROR, 1, "0 or more"});
    require_refusal(&(refusal){"a,b,-1\n", MC_PARSE_ERROR, 1, "0 or more"});
}

#define NODES "'nodes': [{'id': 0, 'pos': [10, 0]}, {'id': 1, 'pos': [40, 0]}"
#define EDGE "], 'edges': [{'source': 0, 'target': 1"
#define SECTIONS(nodes) "NODES ( a ( 10 0 ) b ( 40 0 ) " nodes ") LINKS ( l ( a b ) 0 0 0 0 ( ) )"
#define SEVEN "c ( 1 2 ) d ( 3 4 ) e ( 5 6 ) f ( 7 8 ) g ( 9 1 ) h ( 2 3 ) i ( 4 5 ) "

static const struct {
    const char *text;
    enum {
        PLANE,
        DEGREES,
        GUESS
    } reading;
} positions[] = {
    {"{" NODES EDGE "}]}", GUESS},
    {"{" NODES ", {'id': 2}" EDGE "}, {'source': 1, 'target': 2}]}", GUESS},
    {"{" NODES EDGE ", 'dist': 700}]}", GUESS},
    {"{" NODES EDGE ", 'dist': 3335.85}]}", DEGREES},
    {"{" NODES EDGE ", 'dist': 3335.85}, {'source': 0, 'target': 1, 'dist': 9}]}", GUESS},
    {"{" NODES EDGE ", 'length': 30}]}", PLANE},
    {"{'graph': {'coordinatesType': 'Pixel'}, " NODES EDGE "}]}", PLANE},
    {"{'graph': {'units': 'degrees'}, " NODES EDGE "}]}", DEGREES},
    {"{'graph': {'name': 'pixel', 'stats': 'degrees'}, " NODES EDGE "}]}", GUESS},
    {"{" NODES ", {'id': 2, 'pos': [5, 91]}" EDGE "}]}", PLANE},
    {SECTIONS(""), GUESS},
    {"# in pixels, not degrees\n" SECTIONS(""), PLANE},
    {"META ( coordinates = geographical )\n" SECTIONS(SEVEN "j ( 6 7 ) "), DEGREES},
    {SECTIONS(SEVEN "j ( 6 7 ) "), PLANE},
    {SECTIONS(SEVEN "j ( 6 7.5 ) "), GUESS},
};

static void require_reading(mc_instance *instance, int index)
{
    mc_graph *graph = mc_instance_graph(instance);
    const char *warning;
    mc_error error;
    mc_status status = mc_graph_choose_attribute(graph, MC_LINK_COST, "km", &error);

    if (positions[index].reading == PLANE) {
        REQUIRE_STATUS(status, MC_INVALID_ARGUMENT);
        REQUIRE_CONTAINS(error.message, "on a plane");
        ck_assert_double_eq(mc_graph_get_node(graph, 1, MC_NODE_X), 40);
        return;
    }
    REQUIRE_OK(status);
    ck_assert_double_eq_tol(mc_graph_get_link(graph, 0, MC_LINK_COST), 3335.85, 0.01);
    warning = mc_graph_attribute_warning(graph, MC_LINK_COST);
    ck_assert_pstr_eq(warning, mc_graph_attribute_warning(graph, MC_LINK_DELAY));
    if (positions[index].reading == GUESS)
        REQUIRE_CONTAINS(warning, "as degrees, which the file does not say");
    else
        ck_assert_ptr_null(warning);
}

TEST_EACH(positions_are_never_silently_degrees, MCI_COUNT_OF(positions))
{
    mc_instance *instance = read_text(positions[_i].text), *converted = read_text(written(instance));

    require_reading(instance, _i);
    require_reading(converted, _i);
    mc_instance_free(instance);
    mc_instance_free(converted);
    require_reading_survives_any_allocation_failure(positions[_i].text);
}

#define TOWNS                                                                                                          \
    "{'nodes': [{'id': 'a', 'label': 'Bonn'}, {'id': 'b', 'label': 'BONN'}, {'id': 'c', 'label': "                     \
    "'\\u0130zm\\u00cdr'},"                                                                                            \
    "{'id': 'd', 'label': 'a'}, {'id': 'e'}, {'id': 'f', 'label': 'Twin'}, {'id': 'g', 'label': 'Twin'}], "

TEST(an_id_comes_before_a_label_and_that_before_one_in_another_case)
{
    static const char text[] = TOWNS "'groups': [{'source': 'a', 'receivers': ['BONN', 'izm\\u00edr', 'A', 'E']}]}";
    mc_instance *instance = read_text(text);

    REQUIRE_CONTAINS(written(instance), "{'source': 'a', 'receivers': ['b', 'c', 'd', 'e']}");
    mc_instance_free(instance);
    require_reading_survives_any_allocation_failure(text);
    require_refusal(&(refusal){TOWNS "'hosts': ['bonn']}", MC_PARSE_ERROR, 1, "ambiguous"});
    require_refusal(&(refusal){TOWNS "'hosts': ['Twin']}", MC_PARSE_ERROR, 1, "ambiguous"});
    require_refusal(&(refusal){TOWNS "'hosts': ['Bon']}", MC_PARSE_ERROR, 1, "similar: Bonn"});
}
