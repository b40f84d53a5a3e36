/* Reading an instance in the native format, or in NetJSON, which is much the same. */
#include "io/native.h"

#include <string.h>

#include "core/text.h"
#include "io/geography.h"

static const mci_json_shape document = {
    .what = "the file",
    .keys = {"mcopt", "groups", "flows", "users", "hosts", "host_costs", "host_loads", "parameters", "directed",
             "multigraph", "graph", "nodes", "edges", "links"},
};

/* Other programs' keys are welcome at the top, but "Groups" or "parameter" is more likely a slip. */
static void warn_of_slip(mci_reader *reader, const char *key, const char *name)
{
    if (mci_equal(name, "adjacency"))
        mci_input_warn(reader->input, key,
                       "links are read from \"edges\", as node_link_data writes them, and not from \"adjacency\"");
    for (const char *const *known = document.keys; *known; known++) {
        mc_error warning;

        if (!mci_is_one_slip_away(name, *known))
            continue;
        mci_fail(&warning, MC_OK, "the key \"%s\" is not read; is it meant to be \"%s\"?", name, *known);
        mci_input_warn(reader->input, key, warning.message);
    }
}

mc_status mci_open_document(mci_reader *reader, bool open, const char **root, const char **parts)
{
    static const mci_quantity version = {"the version \"mcopt\"", MCI_RANK, MCI_NATIVE_VERSION};
    mci_json_shape shape = document;
    double found;

    shape.open = open;
    MCI_TRY(mci_json_check(reader, root));
    MCI_TRY(mci_json_locate_noting(reader, *root, &shape, parts, open ? warn_of_slip : NULL));
    MCI_TRY(mci_json_quantity(reader, parts[MCI_PART_VERSION], &version, &found));
    if (found <= MCI_NATIVE_VERSION)
        return MC_OK;
    return mci_input_fail(reader->input, parts[MCI_PART_VERSION], reader->error, MC_UNSUPPORTED,
                          "the file has format version %d, and this library reads version %d", (int)found,
                          MCI_NATIVE_VERSION);
}

/* Makes an object the reader's record. With `levels`, that member is given there instead. With `next`, the item after
 * the object is given there. */
static mc_status load_record(mci_reader *reader, const char *object, const char *what, const char **levels,
                             const char **next)
{
    const char *last_key = NULL;

    MCI_TRY(mci_json_expect(reader, object, '{', what));
    mci_record_clear(reader);
    MCI_JSON_EACH (key, object) {
        if (!levels || key[1] != 'l' || !mci_json_key_is(key, "levels"))
            MCI_TRY(mci_json_add_field(reader, key));
        else if (*levels)
            return MCI_REFUSE(reader, key, "\"levels\" is given twice");
        else
            *levels = mci_json_value_of(key);
        last_key = key;
    }
    if (next)
        *next = mci_json_next_after(object, last_key);
    return MC_OK;
}

static mc_status read_levels(mci_reader *reader, const char *list)
{
    static const mci_json_shape shape = {"a level", false, {"capacity", "cost"}};

    MCI_TRY(mci_json_expect(reader, list, '[', "\"levels\""));
    MCI_JSON_EACH (item, list) {
        mci_level level = {.link = reader->graph->link_count - 1};
        const char *values[2];

        MCI_TRY(mci_json_locate(reader, item, &shape, values));
        if (!values[0] || !values[1])
            return MCI_REFUSE(reader, item, "a level needs a \"capacity\" and a \"cost\"");
        MCI_TRY(mci_json_quantity(reader, values[0], &mci_link_quantities[MC_LINK_CAPACITY], &level.capacity));
        MCI_TRY(mci_json_quantity(reader, values[1], &mci_link_quantities[MC_LINK_COST], &level.cost));
        MCI_TRY(mci_reader_add_level(reader, item, level));
    }
    return MC_OK;
}

/* Looks at the first fields only, which are the object's own, so that the time stays linear. */
static bool is_in_record(const mci_reader *reader, const char *key)
{
    for (size_t i = 0; i < reader->field_count && i < MCI_FIRST_FIELDS; i++)
        if (mci_json_key_is(key, reader->text.bytes + reader->fields[i].name))
            return true;
    return false;
}

/* NetJSON keeps attributes in "properties", and a node's coordinates in "location". */
static mc_status add_members(mci_reader *reader, const char *name)
{
    for (size_t i = 0, count = reader->field_count; i < count; i++) {
        const char *object = reader->fields[i].at;

        if (*object != '{' || !mci_equal(reader->text.bytes + reader->fields[i].name, name))
            continue;
        MCI_JSON_EACH (inner, object) {
            bool is_longitude = mci_json_key_is(inner, "lng");

            if (is_in_record(reader, is_longitude ? "\"lon\"" : inner))
                continue;
            if (is_longitude) {
                MCI_TRY(mci_buffer_add(&reader->text, "lon", 3));
                MCI_TRY(mci_json_add_value(reader, mci_json_value_of(inner)));
            } else {
                MCI_TRY(mci_json_add_field(reader, inner));
            }
        }
    }
    return MC_OK;
}

/* Turns a "pos" of two numbers into x and y, unless the node has those. */
static mc_status split_position(mci_reader *reader, bool *found)
{
    size_t index = reader->field_count;
    const char *x, *y;

    for (size_t i = 0; i < reader->field_count; i++) {
        const char *name = reader->text.bytes + reader->fields[i].name;

        if (mci_is_word(name, strlen(name), "x") || mci_is_word(name, strlen(name), "y"))
            return MC_OK;
        if (strcmp(name, "pos") == 0 && *reader->fields[i].at == '[')
            index = i;
    }
    x = index < reader->field_count ? mci_json_first(reader->fields[index].at) : NULL;
    y = x ? mci_json_next(x) : NULL;
    if (!y || mci_json_next(y) || !mci_json_number_end(x) || !mci_json_number_end(y))
        return MC_OK;
    *found = true;
    reader->fields[index].kind = MCI_FIELD_TAKEN;
    MCI_TRY(mci_buffer_add(&reader->text, "x", 1));
    MCI_TRY(mci_json_add_value(reader, x));
    MCI_TRY(mci_buffer_add(&reader->text, "y", 1));
    return mci_json_add_value(reader, y);
}

static mc_status read_nodes(mci_reader *reader, const char *list, bool netjson, bool *has_positions)
{
    MCI_TRY(mci_json_expect(reader, list, '[', "\"nodes\""));
    for (const char *item = mci_json_first(list), *next = NULL; item; item = next) {
        MCI_TRY(load_record(reader, item, "a node", NULL, &next));
        if (netjson) {
            MCI_TRY(add_members(reader, "properties"));
            MCI_TRY(add_members(reader, "location"));
        }
        MCI_TRY(split_position(reader, has_positions));
        MCI_TRY(mci_record_add_node(reader, item));
    }
    return MC_OK;
}

static mc_status read_links(mci_reader *reader, const char *list, bool one_way, bool netjson)
{
    MCI_TRY(mci_json_expect(reader, list, '[', "\"edges\""));
    for (const char *item = mci_json_first(list), *next = NULL; item; item = next) {
        const char *levels = NULL;

        MCI_TRY(load_record(reader, item, "a link", &levels, &next));
        if (netjson)
            MCI_TRY(add_members(reader, "properties"));
        MCI_TRY(mci_record_add_link(reader, item, one_way));
        if (!mci_json_is_null(levels))
            MCI_TRY(read_levels(reader, levels));
    }
    return MC_OK;
}

static mc_status read_direction(mci_reader *reader, const char *value, bool *one_way)
{
    *one_way = false;
    if (!value)
        return MC_OK;
    mci_record_clear(reader);
    MCI_TRY(mci_buffer_add(&reader->text, "directed", strlen("directed")));
    MCI_TRY(mci_json_add_value(reader, value));
    return mci_record_take_switch(reader, "directed", one_way);
}

static mc_status read_node_link(mci_reader *reader, bool netjson)
{
    const char *root, *parts[MCI_PARTS];
    bool one_way, has_positions = false;

    MCI_TRY(mci_open_document(reader, true, &root, parts));
    if (!parts[MCI_PART_NODES])
        return MCI_REFUSE(reader, root, "there is no list \"nodes\"%s",
                          parts[MCI_PART_GROUPS] ? "; demands alone go with a topology (mcopt's --demand)" : "");
    if (parts[MCI_PART_EDGES] && parts[MCI_PART_LINKS])
        return MCI_REFUSE(reader, parts[MCI_PART_LINKS], "there are both \"edges\" and \"links\"");
    if (parts[MCI_PART_GRAPH] && *parts[MCI_PART_GRAPH] == '{') {
        MCI_TRY(load_record(reader, parts[MCI_PART_GRAPH], "\"graph\"", NULL, NULL));
        MCI_TRY(mci_record_describe_graph(reader));
    }
    MCI_TRY(read_direction(reader, parts[MCI_PART_DIRECTED], &one_way));
    MCI_TRY(read_nodes(reader, parts[MCI_PART_NODES], netjson, &has_positions));
    MCI_TRY(
        read_links(reader, parts[MCI_PART_EDGES] ? parts[MCI_PART_EDGES] : parts[MCI_PART_LINKS], one_way, netjson));
    if (has_positions)
        MCI_TRY(mci_settle_degrees(&reader->arena, reader->graph, ""));
    MCI_TRY(mci_read_demands(reader, parts));
    return mci_check_demands(reader, reader->instance, parts);
}

static mc_status read_native(mci_reader *reader)
{
    return read_node_link(reader, false);
}

static mc_status read_netjson(mci_reader *reader)
{
    return read_node_link(reader, true);
}

/* The closing quote of the string at `at`, or the last character of a text that lacks it. */
static const char *closing_quote(const char *at)
{
    while (at[1] && *++at != '"')
        at += *at == '\\' && at[1];
    return at;
}

/* The syntax is not checked yet. Only the outermost "type" counts, since an attribute may say anything. */
static bool detect_netjson(const char *text)
{
    static const char key[] = "\"type\"", value[] = "\"NetworkGraph\"";
    int64_t depth = 0;

    if (*mci_json_skip_space(text) != '{' || !strstr(text, value))
        return false;
    for (const char *at = text; *at; at++) {
        depth += (*at == '{') - (*at == '}');
        if (depth == 1 && strncmp(at, key, strlen(key)) == 0 &&
            strncmp(at + strlen(key) + strspn(at + strlen(key), " \t\n:"), value, strlen(value)) == 0)
            return true;
        if (*at == '"')
            at = closing_quote(at);
    }
    return false;
}

const mci_format mci_netjson_format = {"netjson", detect_netjson, read_netjson};

/* A list or a comment starts no instance, but this reader has the best words for why. */
static bool detect_native(const char *text)
{
    char first = *mci_json_skip_space(text);

    return first == '{' || first == '[' || first == '/';
}

const mci_format mci_native_format = {"json", detect_native, read_native};
