/* FRRouting's traffic-engineering database, as "show ... mpls-te database json" prints it. */
#include <string.h>

#include "io/json.h"

static mc_status add_member(mci_reader *reader, const char *name, const char *value)
{
    if (!value)
        return MC_OK;
    MCI_TRY(mci_buffer_add(&reader->text, name, strlen(name)));
    return mci_json_add_value(reader, value);
}

/* Edges name their ends by vertex id, so `vertices` numbers those as the graph numbers the nodes. */
static mc_status read_vertex(mci_reader *reader, const char *vertex, mci_names *vertices)
{
    static const mci_json_shape shape = {"a vertex", true, {"vertex-id", "router-id", "name"}};
    const char *values[3], *id;
    mc_error cause;

    MCI_TRY(mci_json_locate(reader, vertex, &shape, values));
    if (!values[0])
        return MCI_REFUSE(reader, vertex, "this vertex has no \"vertex-id\"");
    MCI_TRY(mci_json_id(reader, values[0], "\"vertex-id\"", &id));
    MCI_TRY(mci_blame(reader, vertex, mci_names_add(&reader->graph->allocator, vertices, 1, &id, 0, &cause), &cause));
    if (values[1] && mci_json_key_is(values[1], "0.0.0.0"))
        values[1] = NULL;
    mci_record_clear(reader);
    MCI_TRY(add_member(reader, "id", values[1] ? values[1] : values[0]));
    MCI_TRY(add_member(reader, "label", values[2]));
    return mci_record_add_node(reader, vertex);
}

static mc_status find_vertex(mci_reader *reader, const char *value, const mci_names *vertices, mc_node *node)
{
    const char *id;

    MCI_TRY(mci_json_id(reader, value, "a vertex id", &id));
    *node = mci_names_find(vertices, id);
    return *node != MC_NONE ? MC_OK : MCI_REFUSE(reader, value, "there is no vertex %.100s", id);
}

/* The file has microseconds and bytes per second, and the graph gets milliseconds and Mbit/s. */
static mc_status convert(mci_reader *reader, const char *value, mc_link_key key, double divisor)
{
    double number;

    if (!value)
        return MC_OK;
    MCI_TRY(mci_json_quantity(reader, value, &mci_link_quantities[key], &number));
    return mc_graph_set_link(reader->graph, reader->graph->link_count - 1, key, number / divisor);
}

static mc_status read_edge(mci_reader *reader, const char *edge, const mci_names *vertices, const char **left_out)
{
    static const mci_json_shape shape = {
        "an edge", true, {"local-vertex-id", "remote-vertex-id", "metric", "edge-id", "edge-attributes"}};
    static const mci_json_shape inner = {"\"edge-attributes\"", true, {"te-metric", "delay", "max-link-bandwidth"}};
    const char *values[5], *attributes[3];
    mci_ends ends = {0};

    MCI_TRY(mci_json_locate(reader, edge, &shape, values));
    if (!values[0] || !values[1]) {
        *left_out = *left_out ? *left_out : edge;
        return MC_OK;
    }
    MCI_TRY(mci_json_locate(reader, values[4], &inner, attributes));
    MCI_TRY(find_vertex(reader, values[0], vertices, &ends.from));
    MCI_TRY(find_vertex(reader, values[1], vertices, &ends.to));
    mci_record_clear(reader);
    MCI_TRY(add_member(reader, "metric", values[2]));
    MCI_TRY(add_member(reader, "id", values[3]));
    MCI_TRY(add_member(reader, "te-metric", attributes[0] ? attributes[0] : values[2]));
    MCI_TRY(mci_record_add_link_between(reader, edge, ends, true));
    MCI_TRY(convert(reader, attributes[1], MC_LINK_DELAY, 1000));
    return convert(reader, attributes[2], MC_LINK_CAPACITY, 125000);
}

static mc_status read_database(mci_reader *reader, mci_names *vertices)
{
    static const mci_json_shape file = {"the file", true, {"ted"}}, shape = {"\"ted\"", true, {"vertices", "edges"}};
    const char *root, *database, *lists[2], *left_out = NULL;

    MCI_TRY(mci_json_check(reader, &root));
    MCI_TRY(mci_json_locate(reader, root, &file, &database));
    MCI_TRY(mci_json_locate(reader, database, &shape, lists));
    if (!lists[0])
        return MCI_REFUSE(reader, root, "there is no \"ted\" with a list \"vertices\"");
    MCI_TRY(mci_json_expect(reader, lists[0], '[', "\"vertices\""));
    MCI_TRY(mci_json_expect(reader, lists[1], '[', "\"edges\""));
    MCI_JSON_EACH (vertex, lists[0])
        MCI_TRY(read_vertex(reader, vertex, vertices));
    MCI_JSON_EACH (edge, lists[1])
        MCI_TRY(read_edge(reader, edge, vertices, &left_out));
    if (left_out)
        mci_input_warn(reader->input, left_out, "edges that lack a local or remote vertex are left out");
    return MC_OK;
}

static mc_status read_frr(mci_reader *reader)
{
    mci_names vertices = {0};
    mc_status status = read_database(reader, &vertices);

    mci_names_free(&reader->graph->allocator, &vertices);
    return status;
}

static bool detect_frr(const char *text)
{
    text = mci_json_skip_space(text);
    return *text == '{' && strncmp(mci_json_skip_space(text + 1), "\"ted\"", 5) == 0;
}

const mci_format mci_frr_format = {"frr", detect_frr, read_frr};
