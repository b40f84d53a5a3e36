#include "io/texts.h"

#define GRAPH "SECTION Graph\nNodes 3\nEdges 2\nE 1 2 0\nE 2 3 3000000000\nEND\n"
#define TERMINALS "SECTION Terminals\nTerminals 2\nT 3\nT 1\nEND\n"

static const char *const alike[] = {
    GRAPH TERMINALS "EOF\n",
    GRAPH TERMINALS,
    "33D32945 STP File, STP Format Version 1.0\n\nSECTION Comment\nName 'a # b'\nEnd of story\nEND\n" GRAPH TERMINALS
    "EOF",
    "33d32945 stp file\r\nsection graph\r\nnodes 3\r\nedges 2\r\ne 1 2 0\r\ne 2 3 3e9\r\nend\r\n" TERMINALS "eof\r\n",
    "# by hand\rSection Graph\rNodes\t3\r  E 1  2 0.0 # free\r\rE 2 3 3000000000 \rEnd\r" TERMINALS "Eof\r",
    GRAPH TERMINALS "SECTION Tree Decomposition\ns td 2 2 3\nb 1 1 2\n1 2\nEND\nEOF\n",
};

TEST_EACH(header_case_line_ends_and_extra_sections_make_no_difference, MCI_COUNT_OF(alike))
{
    mc_instance *instance = read_text(alike[_i]);

    ck_assert_str_eq(written(instance), "{'mcopt': 1, 'directed': false, 'multigraph': true,\n"
                                        " 'nodes': [\n  {'id': '1'},\n  {'id': '2'},\n  {'id': '3'}],\n"
                                        " 'edges': [\n  {'source': '1', 'target': '2', 'cost': 0},\n"
                                        "  {'source': '2', 'target': '3', 'cost': 3000000000}],\n"
                                        " 'groups': [\n  {'source': '3', 'receivers': ['1']}]}\n");
    mc_instance_free(instance);
}

static const char rooted[] = "SECTION Graph\nNodes 3\nArcs 2\nEdges 1\nA 2 1 5\nA 1 1 1\nE 2 3 1.5\nEND\n"
                             "SECTION Coordinates\nDD 1 -4 7\nEND\n"
                             "SECTION Terminals\nTerminals 2\nT 1\nRoot 2\nT 3\nEND\nEOF\n";

TEST(arcs_a_root_and_coordinates_are_read)
{
    mc_instance *instance = read_text(rooted);

    REQUIRE_CONTAINS(written(instance), "{'source': '2', 'target': '1', 'cost': 5, 'directed': true}");
    REQUIRE_CONTAINS(written(instance), "{'source': '2', 'target': '3', 'cost': 1.5}");
    REQUIRE_CONTAINS(written(instance), "{'source': '2', 'receivers': ['1', '3']}");
    REQUIRE_CONTAINS(written(instance), "{'id': '1', 'x': -4, 'y': 7}");
    require_round_trip(instance);
    mc_instance_free(instance);
}

TEST(what_is_passed_over_has_a_warning)
{
    mc_instance *instance;
    mc_input *input;

    REQUIRE_OK(load_text(GRAPH TERMINALS "SECTION MaximumDegrees\nMD 1\nEND\n", NULL, &input));
    REQUIRE_OK(mc_input_read_instance(input, NULL, &instance, NULL));
    REQUIRE_CONTAINS(mc_input_warning(input, 0), "sample:12: this section changes the problem");
    REQUIRE_CONTAINS(mc_input_warning(input, 1), "no EOF");
    ck_assert_ptr_null(mc_input_warning(input, 2));
    mc_instance_free(instance);
    mc_input_free(input);
}

#define START "SECTION Graph\nNodes 2\n"

static const refusal refusals[] = {
    {START "E 1 3 1\n", MC_PARSE_ERROR, 3, "no node '3': the nodes are 1 to 2"},
    {START "E 0 1 1\n", MC_PARSE_ERROR, 3, "no node '0'"},
    {START "E 1 2\nE 1 2 1\n", MC_PARSE_ERROR, 3, "expected the link's cost, found the end of the line"},
    {START "E 1 2 2,5\n", MC_PARSE_ERROR, 3, "found '2,5'"},
    {START "E 1 2 -1\n", MC_PARSE_ERROR, 3, "cost must be 0 or more"},
    {START "E 1 2 1e999\n", MC_PARSE_ERROR, 3, "finite"},
    {START "E 1 2 3 4\n", MC_PARSE_ERROR, 3, "expected the end of the line, found '4'"},
    {START "X 1\n", MC_PARSE_ERROR, 3, "found 'X'"},
    {START "Edges 2\nE 1 2 1\nEND\n", MC_PARSE_ERROR, 5, "declares 2 links but has 1"},
    {START "Edges 100000001\n", MC_OVER_LIMIT, 3, "limit"},
    {START TERMINALS, MC_PARSE_ERROR, 3, "before the END"},
    {"SECTION Graph\nNodes 2000000000\n", MC_OVER_LIMIT, 2, "over the limit of 10000000 nodes"},
    {"SECTION Graph\nNodes 99999999999999999999999\n", MC_OVER_LIMIT, 2, "limit"},
    {TERMINALS GRAPH, MC_PARSE_ERROR, 3, "before the line \"Nodes\""},
    {GRAPH GRAPH, MC_PARSE_ERROR, 7, "a second section"},
    {GRAPH, MC_PARSE_ERROR, 6, "cut short"},
    {GRAPH "SECTION Terminals\nTerminals 2\nT 1\nEND\n", MC_PARSE_ERROR, 10, "declares 2 terminals but has 1"},
    {GRAPH "SECTION Terminals\nTP 1 5\n", MC_PARSE_ERROR, 8, "prizes"},
};

TEST_EACH(a_fault_has_its_line_and_cause, MCI_COUNT_OF(refusals))
{
    require_refusal(&refusals[_i]);
}

TEST(a_claim_of_many_links_takes_no_memory)
{
    test_allocator memory;
    mc_instance *instance;

    test_allocator_init(&memory);
    REQUIRE_STATUS(try_text(START "Edges 100000000\nEND\n", &memory.allocator, &instance, NULL), MC_PARSE_ERROR);
    ck_assert_uint_lt(memory.peak_bytes, 100000);
}

TEST(a_damaged_file_is_handled)
{
    require_damage_is_handled(rooted, strlen(rooted) - strlen("\nEOF\n"));
}

TEST(any_allocation_may_fail)
{
    require_reading_survives_any_allocation_failure(rooted);
}
