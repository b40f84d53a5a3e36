/* Writing the native format, with a line for each node, link and group. Defaults are left out. */
#include <string.h>

#include "core/text.h"
#include "io/json.h"
#include "io/native.h"
#include "io/output.h"

typedef struct writer {
    mci_output output;
    const mc_instance *instance;
    const mc_graph *graph;
    const char *separator; /* before the next key of the object being written */
    size_t next_attribute, next_level;
    bool has_use_for_delays;
} writer;

static void open_object(writer *to)
{
    mci_put(&to->output, "{");
    to->separator = "";
}

static void close_object(writer *to)
{
    mci_put(&to->output, "}");
    to->separator = ", ";
}

static void put_key(writer *to, const char *name)
{
    mci_put_json_key(&to->output, &to->separator, name);
}

static void put_number(writer *to, const char *name, double value)
{
    put_key(to, name);
    mci_put_json_number(&to->output, value);
}

static void put_unless_default(writer *to, const char *name, double value, double fallback)
{
    if (!isnan(value) && value != fallback)
        put_number(to, name, value);
}

static void put_text(writer *to, const char *name, const char *text)
{
    if (text) {
        put_key(to, name);
        mci_put_json_string(&to->output, text);
    }
}

static void put_node(writer *to, const char *name, mc_node node)
{
    put_text(to, name, mc_graph_node_id(to->graph, node));
}

static void put_switch(writer *to, const char *name, bool value)
{
    put_key(to, name);
    mci_put(&to->output, value ? "true" : "false");
}

static bool is_position(const char *json)
{
    int count = 0;

    MCI_JSON_EACH (item, *json == '[' ? json : NULL)
        if (++count > 2 || !strchr("-0123456789I", *item))
            return false;
    return count == 2;
}

static bool is_at_default(const mc_graph *graph, mc_node node, mc_node_key key)
{
    double value = mc_graph_get_node(graph, node, key);

    return isnan(value) || value == mci_node_quantities[key].fallback;
}

/* Whether the reader would take a node's attribute for a key that is left out, as "Lon" beside a "lon" that was null.
 */
static bool would_be_taken(const mc_graph *graph, const mci_attribute *attribute, size_t count, const char *name)
{
    size_t length = strlen(name);

    for (mc_node_key key = 0; key < (mc_node_key)MCI_NODE_KEYS; key++)
        if (mci_is_word(name, length, mci_node_quantities[key].name) ||
            (mci_long_node_names[key] && mci_is_word(name, length, mci_long_node_names[key])))
            return is_at_default(graph, attribute->owner, key);
    return strcmp(name, "pos") == 0 && attribute->tagged[0] == MCI_TAG_JSON &&
           (count == 2 || is_position(attribute->tagged + 1)) && is_at_default(graph, attribute->owner, MC_NODE_X) &&
           is_at_default(graph, attribute->owner, MC_NODE_Y);
}

/* As "Down" beside a "down" that was false. */
static bool is_second_down(const mci_attribute *attribute, const char *name)
{
    return mci_equal_folded(name, "down") && !isnan(mci_spelt_switch(attribute->tagged + 1));
}

/* An attribute must read back as one, so a name that would give it a meaning is changed. */
static void put_attribute_key(writer *to, const mci_attributes *attributes, const mci_attribute *attribute,
                              size_t count)
{
    const char *name = attributes->names.names[attribute->name];
    bool of_link = attributes == &to->graph->link_attributes;
    char changed[32];

    if (of_link && strcmp(name, "levels") == 0) {
        name = "Levels";
    } else if (of_link
                   ? mci_is_word(name, strlen(name), "directed") || is_second_down(attribute, name)
                   : attributes == &to->graph->node_attributes && would_be_taken(to->graph, attribute, count, name)) {
        snprintf(changed, sizeof changed, "data_%.20s", name);
        name = changed;
    }
    put_key(to, name);
}

static void put_attribute_value(writer *to, const mci_attribute *attribute)
{
    if (attribute->tagged[0] == MCI_TAG_TEXT)
        mci_put_json_string(&to->output, attribute->tagged + 1);
    else
        mci_put_json(&to->output, attribute->tagged + 1);
}

/* GML spells a list by repeating its key, and most readers of JSON would keep only the last of those. */
static void put_attributes(writer *to, const mci_attributes *attributes, int32_t owner)
{
    while (to->next_attribute < attributes->count && attributes->entries[to->next_attribute].owner == owner) {
        const mci_attribute *first = &attributes->entries[to->next_attribute];
        size_t count = 1;

        while (++to->next_attribute < attributes->count && first[count].owner == owner &&
               first[count].name == first->name)
            count++;
        put_attribute_key(to, attributes, first, count);
        for (size_t i = 0; i < count; i++) {
            mci_put(&to->output, i > 0 ? ", " : count > 1 ? "[" : "");
            put_attribute_value(to, first + i);
        }
        mci_put(&to->output, count > 1 ? "]" : "");
    }
}

static void put_node_members(writer *to, size_t index)
{
    mc_node node = (mc_node)index;

    put_node(to, "id", node);
    put_text(to, "label", mci_own_label(to->graph, node));
    for (int key = 0; key < MCI_NODE_KEYS; key++)
        put_unless_default(to, mci_node_quantities[key].name, mc_graph_get_node(to->graph, node, (mc_node_key)key),
                           mci_node_quantities[key].fallback);
    put_attributes(to, &to->graph->node_attributes, node);
}

static void put_levels(writer *to, mc_link link)
{
    size_t first = to->next_level;

    for (; to->next_level < to->instance->level_count; to->next_level++) {
        const mci_level *level = &to->instance->levels[to->next_level];

        if (level->link != link)
            break;
        if (to->next_level == first)
            put_key(to, "levels");
        mci_put(&to->output, to->next_level == first ? "[" : ", ");
        open_object(to);
        put_number(to, "capacity", level->capacity);
        put_number(to, "cost", level->cost);
        close_object(to);
    }
    if (to->next_level > first)
        mci_put(&to->output, "]");
}

static bool is_all_one_way(const mc_graph *graph)
{
    return graph->link_count > 0 && graph->one_way_count == graph->link_count;
}

/* Whether delays that are all 0 matter: a reader would compute others from coordinates, or miss them for a limit. */
static bool has_use_for_delays(const mc_instance *instance)
{
    for (const mci_group *group = instance->groups; group && group < instance->groups + instance->group_count; group++)
        if (group->values[MC_GROUP_MAX_DELAY] < INFINITY || group->values[MC_GROUP_MAX_DELAY_VARIATION] < INFINITY ||
            group->receiver_columns[MC_GROUP_MAX_DELAY].values)
            return true;
    return mci_graph_node_values(instance->graph, MC_NODE_LONGITUDE) ||
           mci_parameter_number(instance, MCI_PARAMETER_DELAY_WEIGHT) > 0;
}

/* A graph made by calls may leave delays at their default, which in a file they would not have. */
static bool is_written(const writer *to, mc_link link, mc_link_key key)
{
    const mc_graph *graph = to->graph;
    const mci_origin *origin = &graph->origins[key];

    if (key == MC_LINK_DELAY && !origin->no_default)
        return origin->given_count > 0 || to->has_use_for_delays;
    return mci_link_has(graph, link, key) && !origin->implied;
}

static void put_link_members(writer *to, size_t index)
{
    const mc_graph *graph = to->graph;
    mc_link link = (mc_link)index;

    put_node(to, "source", graph->ends[link].from);
    put_node(to, "target", graph->ends[link].to);
    for (mc_link_key key = MC_LINK_COST; key < MC_LINK_DOWN; key++)
        if (is_written(to, link, key))
            put_number(to, mci_link_quantities[key].name, mc_graph_get_link(graph, link, key));
    if (graph->one_way[link] && !is_all_one_way(graph))
        put_switch(to, "directed", true);
    if (mc_graph_get_link(graph, link, MC_LINK_DOWN) != 0)
        put_switch(to, mci_link_quantities[MC_LINK_DOWN].name, true);
    put_levels(to, link);
    put_attributes(to, &graph->link_attributes, link);
}

static void put_flow_list(writer *to, const char *name, const mci_flow_list *flows)
{
    put_key(to, name);
    mci_put(&to->output, "[");
    for (size_t i = 0; i < flows->count; i++) {
        mci_put(&to->output, i > 0 ? ", " : "");
        mci_put_json_number(&to->output, flows->items[i]);
    }
    mci_put(&to->output, "]");
}

static void put_receiver(writer *to, const mci_group *group, int32_t index)
{
    bool plain = true;

    for (int key = 0; key < MCI_RECEIVER_KEYS; key++)
        plain = plain && isnan(mci_own_value(group, index, (mc_group_key)key));
    if (plain) {
        mci_put_json_string(&to->output, mc_graph_node_id(to->graph, group->receivers[index]));
        return;
    }
    open_object(to);
    put_node(to, "node", group->receivers[index]);
    for (int key = 0; key < MCI_RECEIVER_KEYS; key++)
        put_unless_default(to, mci_group_quantities[key].name, mci_own_value(group, index, (mc_group_key)key), NAN);
    close_object(to);
}

static void put_group_members(writer *to, size_t index)
{
    const mci_group *group = &to->instance->groups[index];

    put_text(to, "name", group->name);
    put_node(to, "source", group->source);
    for (int key = 0; key < MCI_GROUP_KEYS; key++)
        put_unless_default(to, mci_group_quantities[key].name, group->values[key], mci_group_quantities[key].fallback);
    if (group->flows.count > 0)
        put_flow_list(to, "flows", &group->flows);
    put_key(to, "receivers");
    mci_put(&to->output, "[");
    for (int32_t i = 0; i < group->receiver_count; i++) {
        mci_put(&to->output, i > 0 ? ", " : "");
        put_receiver(to, group, i);
    }
    mci_put(&to->output, "]");
}

static void put_flow_members(writer *to, size_t index)
{
    put_node(to, "source", to->instance->flows[index].source);
    put_number(to, "rate", to->instance->flows[index].rate);
}

static void put_user_members(writer *to, size_t index)
{
    put_node(to, "node", to->instance->users[index].node);
    put_flow_list(to, "wants", &to->instance->users[index].wants);
}

static void put_host_members(writer *to, size_t index)
{
    const mci_host *host = &to->instance->hosts[index];

    put_node(to, "node", host->node);
    put_unless_default(to, "capacity", host->capacity, INFINITY);
    put_unless_default(to, "max_groups", host->max_groups, INFINITY);
}

static void open_part(writer *to, const char *name)
{
    to->separator = ",\n ";
    to->next_attribute = 0;
    put_key(to, name);
}

static void put_list(writer *to, const char *name, size_t count, void (*put_members)(writer *, size_t))
{
    open_part(to, name);
    mci_put(&to->output, "[");
    for (size_t i = 0; i < count && !to->output.failed; i++) {
        mci_put(&to->output, i > 0 ? ",\n  " : "\n  ");
        open_object(to);
        put_members(to, i);
        close_object(to);
    }
    mci_put(&to->output, "]");
}

static void put_matrix(writer *to, const char *name, const mci_host_matrix *matrix)
{
    if (!matrix->present)
        return;
    open_part(to, name);
    mci_put(&to->output, "[");
    for (size_t row = 0; row < matrix->rows; row++) {
        mci_put(&to->output, row > 0 ? ",\n  [" : "\n  [");
        for (size_t column = 0; column < matrix->columns; column++) {
            mci_put(&to->output, column > 0 ? ", " : "");
            mci_put_json_number(&to->output, matrix->values[row * matrix->columns + column]);
        }
        mci_put(&to->output, "]");
    }
    mci_put(&to->output, "]");
}

static void put_parameters(writer *to)
{
    bool opened = false;

    for (mci_parameter_key key = 0; key < MCI_PARAMETERS; key++) {
        const mci_parameter *parameter = &to->instance->parameters[key];

        if (parameter->set && !opened) {
            open_part(to, "parameters");
            open_object(to);
            opened = true;
        }
        if (parameter->text)
            put_text(to, mci_parameter_name(key), parameter->text);
        else if (parameter->set)
            put_number(to, mci_parameter_name(key), parameter->number);
    }
    if (opened)
        close_object(to);
}

static void put_graph(writer *to)
{
    put_switch(to, "directed", is_all_one_way(to->graph));
    put_switch(to, "multigraph", true); /* or networkx would merge parallel links */
    if (to->graph->graph_attributes.count > 0) {
        open_part(to, "graph");
        open_object(to);
        put_attributes(to, &to->graph->graph_attributes, 0);
        close_object(to);
    }
    put_list(to, "nodes", (size_t)to->graph->ids.count, put_node_members);
    put_list(to, "edges", (size_t)to->graph->link_count, put_link_members);
}

static void put_demands(writer *to, const mc_instance *instance)
{
    put_list(to, "groups", (size_t)instance->group_count, put_group_members);
    if (instance->flow_count > 0)
        put_list(to, "flows", instance->flow_count, put_flow_members);
    if (instance->user_count > 0)
        put_list(to, "users", instance->user_count, put_user_members);
    if (instance->host_count > 0)
        put_list(to, "hosts", instance->host_count, put_host_members);
    put_matrix(to, "host_costs", &instance->host_costs);
    put_matrix(to, "host_loads", &instance->host_loads);
    put_parameters(to);
}

mc_status mc_instance_write_json(const mc_instance *instance, mc_write_callback write, void *user, mc_error *error)
{
    writer to = {.instance = instance};

    if (!instance || !write)
        return mci_fail(error, MC_INVALID_ARGUMENT, "the instance and the callback must not be NULL");
    to.graph = instance->graph;
    to.has_use_for_delays = has_use_for_delays(instance);
    mci_output_open(&to.output, write, user);
    open_object(&to);
    put_number(&to, "mcopt", MCI_NATIVE_VERSION);
    put_graph(&to);
    put_demands(&to, instance);
    mci_put(&to.output, "}\n");
    return mci_output_close(&to.output, error);
}
