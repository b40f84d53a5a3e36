#include "io/texts.h"

static const struct {
    const char *text, *expected;
    bool closed; /* whether every shorter text can be told from a whole file */
} samples[] = {
    {"Our links\n\n From ;TO; Cost ;Delay (ms)\n'a;1';b;2,5;1,125\n;;;\n",
     "'source': 'a;1', 'target': 'b', 'cost': 2.5, 'delay': 1.125", false},
    {"# map\nx,+1 y,+2 2.5\ny,+2 z 3\n", "'source': 'x,+1', 'target': 'y,+2', 'cost': 2.5", false},
    {"to,from,cost,x\n1,2,3,4\n2,01,5.5,-6\n", "'source': '01', 'target': '2', 'cost': 5.5, 'x': -6", false},
    {"'7'|'9'|'0'\n||\n9|1|-1\n", "'target': '1', 'cost': 1, 'relationship': -1", false},
    {"# map\n7|9|-1\n", "'cost': 1, 'relationship': -1", false},
    {"NODES 2\nlabel x y\na 0 0\nb 1 1\n\nEDGES 1\nlabel src dest weight bw delay\nl 0 1 5 40 7", "'delay': 7", true},
    {"?SNDlib native\nNODES ( a ( 9 50 ) b ( 8 51 ) )\nLINKS ( l ( a b ) 0 0 1 2 ( 40 3 ) )", "'lon': 9, 'lat': 50",
     true},
    {"{'ted': {'vertices': [{'vertex-id': 1, 'router-id': '10.0.0.1'}, {'vertex-id': 2}], 'edges': [{'metric': 4,"
     "'local-vertex-id': 1, 'remote-vertex-id': 2, 'edge-attributes': {'delay': 1500, 'max-link-bandwidth': "
     "1250000}}]}}",
     "'delay': 1.5, 'capacity': 10", true},
    {"{'type': 'NetworkGraph', 'nodes': [{'id': 'a', 'location': {'lat': 2, 'lng': 3}}]}", "'lon': 3, 'lat': 2", true},
    {"{'nodes': [{'id': 0, 'name': 'Rome', 'pos': [12, 42]}]}", "'label': 'Rome', 'lon': 12, 'lat': 42", true},
    {"{'nodes': [{'id': 0, 'x': null, 'X': 'left', 'pos': [1, 2]}]}", "'data_X': 'left', 'data_pos': [1, 2]", true},
    {"{'nodes': [{'id': 0, 'pos': [Infinity, 2], 'lat': null, 'latitude': 5}]}", "'data_latitude': 5", true},
    {"graph [ node [ id 0 can_cache 1 Can_Cache 0 ] edge [ source 0 target 0 directed 0 Directed 1 ] ]",
     "'data_Directed': 1", true},
    {"{'nodes': [{'id': 'a', 'type': 'NetworkGraph', 'location': {'lng': 3}}]}", "{'id': 'a', 'type'", true},
    {"{'nodes': [{'id': '}\\'', 'lon': 1, 'location': {'lng': 3, 'lat': 2}}], 'type' : 'NetworkGraph'}",
     "'lon': 1, 'lat': 2", true},
    {"<graphml><NodeLabel>stray</NodeLabel><graph><node id='a'/></graph></graphml>", "{'id': 'a'}", true},
    {"<graphml><key id='k' for='edge' attr.name='cost' attr.type='int'><default>6</default></key><graph>"
     "<edge source='a' target='b'/><node id='a'/><node id='b'/></graph></graphml>",
     "'target': 'b', 'cost': 6", true},
    {"<network><networkStructure><nodes><node id='a'/></nodes><links><link id='l'><source>a</source><target>a</target>"
     "<setupCost>2.0</setupCost></link></links></networkStructure></network>",
     "'setup_cost': 2", true},
};

static bool lacks_xml(const char *text)
{
    mc_instance *instance;
    mc_error error;
    mc_status status = try_text(text, NULL, &instance, &error);

    mc_instance_free(instance);
    if (status == MC_UNSUPPORTED)
        REQUIRE_CONTAINS(error.message, "-Dxml=enabled");
    return status == MC_UNSUPPORTED;
}

TEST_EACH(each_format_is_read_and_survives_damage, MCI_COUNT_OF(samples))
{
    const char *text = samples[_i].text;
    mc_instance *instance;

    if (lacks_xml(text))
        return;
    instance = read_text(text);
    REQUIRE_CONTAINS(written(instance), samples[_i].expected);
    require_round_trip(instance);
    mc_instance_free(instance);
    require_damage_is_handled(text, samples[_i].closed ? strlen(text) : 0);
    require_reading_survives_any_allocation_failure(text);
}

static const refusal refusals[] = {
    {"from;to;cost\na;b;1,234\n", MC_PARSE_ERROR, 2, "ambiguous"},
    {"from;to;cost\na;b;1.234\nb;c;2,5\n", MC_PARSE_ERROR, 2, "ambiguous"},
    {"from,to,cost\na,b,2,5\n", MC_PARSE_ERROR, 2, "more cells"},
    {"from,to,cost\na,b\n", MC_PARSE_ERROR, 2, "2 of the header's 3"},
    {"a b 1\nb c -1\n", MC_PARSE_ERROR, 2, "0 or more"},
    {"from;to;cost\na;b;2,5\nb;c;1.234\n", MC_PARSE_ERROR, 3, "ambiguous"},
    {"a b 1\nb c\n", MC_PARSE_ERROR, 2, "the first link has 3"},
    {"NODES 2000000000\n", MC_OVER_LIMIT, 1, "at most"},
    {"<!DOCTYPE graphml [<!ENTITY a 'b'>]><graphml/>", MC_PARSE_ERROR, 1, "entities"},
    {"<graphml><graph>\n<edge source='a' target='b'/></graph></graphml>", MC_PARSE_ERROR, 2, "no node"},
};

TEST_EACH(faults_are_named, MCI_COUNT_OF(refusals))
{
    if (!lacks_xml(refusals[_i].text))
        require_refusal(&refusals[_i]);
}
