#include "io/record.h"

#include <string.h>

#include "core/text.h"
#include "io/json.h"

const char *const mci_long_node_names[MCI_NODE_KEYS] = {
    [MC_NODE_LONGITUDE] = "longitude", [MC_NODE_LATITUDE] = "latitude"};

static const char *name_of(const mci_reader *reader, const mci_field *field)
{
    return reader->text.bytes + field->name;
}

static const char *value_of(const mci_reader *reader, const mci_field *field)
{
    return reader->text.bytes + field->value;
}

static bool holds(const mci_reader *reader, const mci_field *field, const char *value)
{
    return mci_equal(value_of(reader, field), value);
}

void mci_record_clear(mci_reader *reader)
{
    reader->field_count = reader->text.size = reader->fields[0].name = 0;
    reader->initials = 0;
}

static mc_status terminate(mci_buffer *text)
{
    if (text->room - text->size < 2)
        MCI_TRY(mci_buffer_reserve(text, 64));
    text->bytes[text->size++] = '\0';
    return MC_OK;
}

mc_status mci_record_begin_value(mci_reader *reader, const char *at)
{
    MCI_TRY(terminate(&reader->text));
    reader->fields[reader->field_count].at = at;
    reader->fields[reader->field_count].value = reader->text.size;
    return MC_OK;
}

mc_status mci_record_end_field(mci_reader *reader, mci_field_kind kind)
{
    MCI_TRY(terminate(&reader->text));
    reader->initials |= 1U << (*name_of(reader, &reader->fields[reader->field_count]) & 31);
    reader->fields[reader->field_count++].kind = kind;
    if (reader->field_count >= MCI_FIRST_FIELDS)
        MCI_TRY(MCI_RESERVE(&reader->arena, reader->fields, reader->field_count + 1));
    reader->fields[reader->field_count].name = reader->text.size;
    return MC_OK;
}

/* The field of exactly this name, else with `any_case` the first in another letter case, else NULL. */
static mc_status search_fields(mci_reader *reader, const char *name, bool any_case, mci_field **found)
{
    mci_field *similar = NULL;

    *found = NULL;
    for (mci_field *field = reader->fields; field < reader->fields + reader->field_count; field++) {
        const char *own = name_of(reader, field);

        if ((own[0] | 0x20) != name[0] || field->kind == MCI_FIELD_TAKEN)
            continue;
        if (mci_equal(own, name)) {
            if (*found)
                return MCI_REFUSE(reader, field->at, "\"%s\" is given twice", name);
            *found = field;
        } else if (any_case && !similar && (own[1] | 0x20) == (name[1] | 0x20) && mci_is_word(own, strlen(own), name)) {
            similar = field;
        }
    }
    if (!*found)
        *found = similar;
    return MC_OK;
}

static inline mc_status find_field(mci_reader *reader, const char *name, bool any_case, mci_field **found)
{
    *found = NULL;
    return reader->initials >> (*name & 31) & 1 ? search_fields(reader, name, any_case, found) : MC_OK;
}

static mc_status refuse_value(mci_reader *reader, const mci_field *field, const char *expected)
{
    const char *quote = field->kind == MCI_FIELD_TEXT ? "\"" : "";

    return MCI_REFUSE(reader, field->at, "\"%s\" must be %s, not %s%.100s%s", name_of(reader, field), expected, quote,
                      value_of(reader, field), quote);
}

mc_status mci_record_add_text(mci_reader *reader, const char *at, const char *name, const char *value, size_t size)
{
    mci_buffer *text = &reader->text;
    mci_field *field = &reader->fields[reader->field_count];
    size_t name_size = strlen(name) + 1;

    if (name_size + size + 2 > text->room - text->size)
        MCI_TRY(mci_buffer_reserve(text, name_size + size + 2));
    field->at = at;
    field->value = text->size + name_size;
    memcpy(text->bytes + text->size, name, name_size);
    memcpy(text->bytes + field->value, value, size);
    text->size = field->value + size;
    return mci_record_end_field(reader, MCI_FIELD_TEXT);
}

char *mci_record_latest(mci_reader *reader)
{
    return reader->text.bytes + reader->fields[reader->field_count - 1].value;
}

static mc_status replace_latest(mci_reader *reader, const char *value, mci_field_kind kind)
{
    reader->text.size = reader->fields[--reader->field_count].value;
    MCI_TRY(mci_buffer_add(&reader->text, value, strlen(value)));
    return mci_record_end_field(reader, kind);
}

mc_status mci_record_try_number(mci_reader *reader)
{
    const char *text = mci_record_latest(reader), *end = mci_json_number_end(text);
    double value;

    if (end && !*end)
        reader->fields[reader->field_count - 1].kind = MCI_FIELD_NUMBER;
    else if (mci_parse_real(text, &value) && isfinite(value))
        return replace_latest(reader, mci_real_text(value).text, MCI_FIELD_NUMBER);
    return MC_OK;
}

mc_status mci_record_require_number(mci_reader *reader)
{
    MCI_TRY(mci_record_try_number(reader));
    if (reader->fields[reader->field_count - 1].kind == MCI_FIELD_NUMBER)
        return MC_OK;
    return refuse_value(reader, &reader->fields[reader->field_count - 1], "a number");
}

double mci_spelt_switch(const char *text)
{
    double value;

    if (mci_equal_folded(text, "true") || mci_equal_folded(text, "yes"))
        return 1;
    if (mci_equal_folded(text, "false") || mci_equal_folded(text, "no"))
        return 0;
    return mci_parse_real(text, &value) && (value == 0 || value == 1) ? value : NAN;
}

mc_status mci_record_make_switch(mci_reader *reader)
{
    double value = mci_spelt_switch(mci_record_latest(reader));

    return isnan(value) ? MC_OK : replace_latest(reader, value ? "true" : "false", MCI_FIELD_JSON);
}

const char *mci_number_as_id(const char *number, mci_number_text *space)
{
    const char *rest = number;
    double value;

    while (mci_is_digit(*rest) || *rest == '-')
        rest++;
    if (!*rest || !strpbrk(rest, ".eE") || !mci_parse_real(number, &value))
        return number;
    *space = mci_real_text(value);
    return space->text;
}

typedef struct id_field {
    const char *text, *at;
    mci_number_text space;
} id_field;

static mc_status take_id(mci_reader *reader, const char *at, const char *owner, const char *name, id_field *id)
{
    mci_field *field;

    MCI_TRY(find_field(reader, name, true, &field));
    if (!field)
        return MCI_REFUSE(reader, at, "this %s has no \"%s\"", owner, name);
    id->at = field->at;
    id->text = value_of(reader, field);
    if (field->kind == MCI_FIELD_JSON)
        return refuse_value(reader, field, "a string or an integer");
    if (field->kind == MCI_FIELD_NUMBER)
        id->text = mci_number_as_id(id->text, &id->space);
    field->kind = MCI_FIELD_TAKEN;
    return MC_OK;
}

static bool is_blank(const mci_reader *reader, const mci_field *field)
{
    return holds(reader, field, field->kind == MCI_FIELD_TEXT ? "" : "null");
}

/* Gives NaN for no field, null or an empty string. A number in quotes is that number. */
static mc_status take_number(mci_reader *reader, mci_field *field, const mci_quantity *quantity, double *value)
{
    mc_error cause;

    *value = NAN;
    if (!field)
        return MC_OK;
    if (!is_blank(reader, field)) {
        if (!mci_parse_real(value_of(reader, field), value))
            return refuse_value(reader, field, "a number");
        MCI_TRY(mci_blame(reader, field->at, mci_check_value(quantity, *value, &cause), &cause));
    }
    field->kind = MCI_FIELD_TAKEN;
    return MC_OK;
}

mc_status mci_record_take_switch(mci_reader *reader, const char *name, bool *value)
{
    mci_field *field;

    MCI_TRY(find_field(reader, name, true, &field));
    if (!field)
        return MC_OK;
    if (!is_blank(reader, field)) {
        double spelt = mci_spelt_switch(value_of(reader, field));

        if (isnan(spelt))
            return refuse_value(reader, field, "true or false, or 1 or 0");
        *value = spelt != 0;
    }
    field->kind = MCI_FIELD_TAKEN;
    return MC_OK;
}

static mc_status keep_the_rest(mci_reader *reader, mci_attributes *attributes, int32_t owner)
{
    for (const mci_field *field = reader->fields; field < reader->fields + reader->field_count; field++) {
        bool is_nan = field->kind == MCI_FIELD_NUMBER && holds(reader, field, "NaN");

        if (field->kind != MCI_FIELD_TAKEN)
            MCI_TRY(mci_attributes_add(&reader->graph->allocator, attributes, owner, name_of(reader, field),
                                       field->kind == MCI_FIELD_TEXT ? MCI_TAG_TEXT : MCI_TAG_JSON,
                                       is_nan ? "null" : value_of(reader, field)));
    }
    return MC_OK;
}

mc_status mci_record_describe_graph(mci_reader *reader)
{
    return keep_the_rest(reader, &reader->graph->graph_attributes, 0);
}

static mc_status take_label(mci_reader *reader, mc_node node)
{
    mci_field *field;

    MCI_TRY(find_field(reader, "label", true, &field));
    if (!field || (field->kind == MCI_FIELD_JSON && is_blank(reader, field))) {
        if (field)
            field->kind = MCI_FIELD_TAKEN;
        MCI_TRY(find_field(reader, "name", true, &field));
    }
    if (!field || field->kind == MCI_FIELD_JSON)
        return MC_OK;
    field->kind = MCI_FIELD_TAKEN;
    return mc_graph_set_node_label(reader->graph, node, value_of(reader, field));
}

static mc_status take_node_value(mci_reader *reader, mc_node node, mc_node_key key)
{
    mci_field *field;
    double value;

    if (mci_node_quantities[key].range == MCI_SWITCH) {
        bool usual = mci_node_quantities[key].fallback != 0, given = usual;

        MCI_TRY(mci_record_take_switch(reader, mci_node_quantities[key].name, &given));
        return given == usual ? MC_OK : mc_graph_set_node(reader->graph, node, key, given);
    }
    MCI_TRY(find_field(reader, mci_node_quantities[key].name, true, &field));
    if (!field && mci_long_node_names[key])
        MCI_TRY(find_field(reader, mci_long_node_names[key], true, &field));
    if (field && key != MC_NODE_MAX_FANOUT && holds(reader, field, "NaN")) { /* how data frames spell "unknown" */
        field->kind = MCI_FIELD_TAKEN;
        return MC_OK;
    }
    MCI_TRY(take_number(reader, field, &mci_node_quantities[key], &value));
    return isnan(value) ? MC_OK : mc_graph_set_node(reader->graph, node, key, value);
}

mc_status mci_record_add_node(mci_reader *reader, const char *at)
{
    mc_graph *graph = reader->graph;
    mc_node node = graph->ids.count;
    id_field id;

    MCI_TRY(take_id(reader, at, "node", "id", &id));
    MCI_TRY(mci_blame(reader, id.at, mc_graph_add_node(graph, id.text, NULL), &graph->last_error));
    MCI_TRY(take_label(reader, node));
    for (int key = 0; key < MCI_NODE_KEYS; key++)
        MCI_TRY(take_node_value(reader, node, (mc_node_key)key));
    return keep_the_rest(reader, &graph->node_attributes, node);
}

static mc_status take_ends(mci_reader *reader, const char *at, mci_ends *ends)
{
    static const char *const names[] = {"source", "target"};
    id_field ids[2];
    mc_node nodes[2];

    for (int i = 0; i < 2; i++)
        MCI_TRY(take_id(reader, at, "link", names[i], &ids[i]));
    mci_names_find_two(&reader->graph->ids, (const char *[]){ids[0].text, ids[1].text}, nodes);
    for (int i = 0; i < 2; i++)
        if (nodes[i] == MC_NONE)
            return MCI_REFUSE(reader, ids[i].at, "the link's %s \"%.100s\" is the id of no node", names[i],
                              ids[i].text);
    *ends = (mci_ends){nodes[0], nodes[1]};
    return MC_OK;
}

/* Any "down" that is no switch, such as a speed, is an attribute. */
static mc_status take_down(mci_reader *reader, mc_link link)
{
    mci_field *field;
    double down;

    MCI_TRY(find_field(reader, mci_link_quantities[MC_LINK_DOWN].name, true, &field));
    if (!field)
        return MC_OK;
    down = mci_spelt_switch(value_of(reader, field));
    if (isnan(down))
        return MC_OK;
    field->kind = MCI_FIELD_TAKEN;
    return down != 0 ? mc_graph_set_link(reader->graph, link, MC_LINK_DOWN, 1) : MC_OK;
}

mc_status mci_record_add_link(mci_reader *reader, const char *at, bool one_way)
{
    mci_ends ends;

    MCI_TRY(take_ends(reader, at, &ends));
    return mci_record_add_link_between(reader, at, ends, one_way);
}

mc_status mci_record_add_link_between(mci_reader *reader, const char *at, mci_ends ends, bool one_way)
{
    mc_graph *graph = reader->graph;
    mc_link link = graph->link_count;

    MCI_TRY(mci_record_take_switch(reader, "directed", &one_way));
    MCI_TRY(mci_blame(reader, at, mci_graph_append_link(graph, ends, one_way, NAN), &graph->last_error));
    for (mc_link_key key = MC_LINK_COST; key < MC_LINK_DOWN; key++) {
        mci_field *field;
        double value;

        MCI_TRY(find_field(reader, mci_link_quantities[key].name, false, &field));
        MCI_TRY(take_number(reader, field, &mci_link_quantities[key], &value));
        if (!isnan(value))
            MCI_TRY(mc_graph_set_link(graph, link, key, value));
    }
    MCI_TRY(take_down(reader, link));
    return keep_the_rest(reader, &graph->link_attributes, link);
}
