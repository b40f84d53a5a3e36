/* The native format's groups, flows, users, hosts and parameters. */
#include "io/native.h"

typedef mc_status (*item_reader)(mci_reader *reader, const char *item);

static mc_status read_list(mci_reader *reader, const char *list, const char *what, item_reader read_item)
{
    MCI_TRY(mci_json_expect(reader, list, '[', what));
    MCI_JSON_EACH (item, list)
        MCI_TRY(read_item(reader, item));
    return MC_OK;
}

static mc_status blame_instance(mci_reader *reader, const char *at, mc_status status)
{
    return mci_blame(reader, at, status, &reader->instance->last_error);
}

/* An absent value is MC_NONE. A number is an id and never a label, which in some maps is a different number. */
static mc_status read_node(mci_reader *reader, const char *value, const char *what, mc_node *node)
{
    const char *name;

    *node = MC_NONE;
    if (!value)
        return MC_OK;
    MCI_TRY(mci_json_id(reader, value, what, &name));
    if (*value != '"' && mci_names_find(&reader->graph->ids, name) == MC_NONE)
        return MCI_REFUSE(reader, value, "%s is %s, the id of no node", what, name);
    return mci_reader_find_node(reader, value, name, node);
}

static mc_status read_flow_list(mci_reader *reader, const char *list, const char *what, mci_flow_list *flows)
{
    static const mci_quantity index = {"a flow's number", MCI_INDEX, NAN};

    MCI_TRY(mci_json_expect(reader, list, '[', what));
    MCI_JSON_EACH (item, list) {
        double number;

        MCI_TRY(mci_json_quantity(reader, item, &index, &number));
        if (isnan(number))
            return MCI_REFUSE(reader, item, "a flow's number must not be null");
        MCI_TRY(MCI_GROW(&reader->instance->allocator, flows->items, flows->room, flows->count + 1));
        flows->items[flows->count++] = (int32_t)number;
    }
    return MC_OK;
}

static mc_status read_receiver(mci_reader *reader, const char *item)
{
    enum {
        NODE = MCI_RECEIVER_KEYS,
        KEYS
    };
    static const mci_json_shape shape = {"a receiver", false, {"rate", "priority", "max_delay", "node"}};
    mc_instance *instance = reader->instance;
    mc_group group = instance->group_count - 1;
    int32_t index = instance->groups[group].receiver_count;
    const char *values[KEYS] = {[NODE] = item};
    mc_node node;

    if (*item == '{')
        MCI_TRY(mci_json_locate(reader, item, &shape, values));
    if (!values[NODE])
        return MCI_REFUSE(reader, item, "this receiver has no \"node\"");
    MCI_TRY(read_node(reader, values[NODE], "a receiver", &node));
    MCI_TRY(blame_instance(reader, item, mc_instance_add_receiver(instance, group, node)));
    for (int key = 0; key < MCI_RECEIVER_KEYS; key++) {
        double value;

        MCI_TRY(mci_json_quantity(reader, values[key], &mci_group_quantities[key], &value));
        if (values[key])
            MCI_TRY(mc_instance_set_receiver(instance, group, index, (mc_group_key)key, value));
    }
    return MC_OK;
}

static mc_status read_group(mci_reader *reader, const char *item)
{
    enum {
        NAME = MCI_GROUP_KEYS,
        SOURCE,
        RECEIVERS,
        FLOWS,
        KEYS
    };
    static const mci_json_shape shape = {
        "a group",
        false,
        {"rate", "priority", "max_delay", "max_delay_variation", "name", "source", "receivers", "flows"}};
    mc_instance *instance = reader->instance;
    mc_group group = instance->group_count;
    const char *values[KEYS], *name;
    mc_node source;

    MCI_TRY(mci_json_locate(reader, item, &shape, values));
    MCI_TRY(read_node(reader, values[SOURCE], "a group's source", &source));
    MCI_TRY(blame_instance(reader, item, mc_instance_add_group(instance, source, NULL)));
    if (values[NAME]) {
        MCI_TRY(mci_json_id(reader, values[NAME], "a group's name", &name));
        MCI_TRY(mc_instance_set_group_name(instance, group, name));
    }
    for (int key = 0; key < MCI_GROUP_KEYS; key++)
        MCI_TRY(
            mci_json_quantity(reader, values[key], &mci_group_quantities[key], &instance->groups[group].values[key]));
    MCI_TRY(read_flow_list(reader, values[FLOWS], "a group's \"flows\"", &instance->groups[group].flows));
    return read_list(reader, values[RECEIVERS], "\"receivers\"", read_receiver);
}

static mc_status read_flow(mci_reader *reader, const char *item)
{
    static const mci_json_shape shape = {"a flow", false, {"source", "rate"}};
    mc_instance *instance = reader->instance;
    const char *values[2];
    mci_flow flow;

    MCI_TRY(mci_json_locate(reader, item, &shape, values));
    MCI_TRY(read_node(reader, values[0], "a flow's source", &flow.source));
    MCI_TRY(mci_json_quantity(reader, values[1], &mci_group_quantities[MC_GROUP_RATE], &flow.rate));
    return blame_instance(reader, item, mc_instance_add_flow(instance, flow.source, flow.rate, NULL));
}

static mc_status read_user(mci_reader *reader, const char *item)
{
    static const mci_json_shape shape = {"a user", false, {"node", "wants"}};
    mc_instance *instance = reader->instance;
    const char *values[2];
    mc_node node;

    MCI_TRY(mci_json_locate(reader, item, &shape, values));
    MCI_TRY(read_node(reader, values[0], "a user's node", &node));
    MCI_TRY(blame_instance(reader, item, mc_instance_add_user(instance, node, 0, NULL, NULL)));
    return read_flow_list(reader, values[1], "\"wants\"", &instance->users[instance->user_count - 1].wants);
}

static mc_status read_host(mci_reader *reader, const char *item)
{
    static const mci_json_shape shape = {"a host", false, {"node", "capacity", "max_groups"}};
    mc_instance *instance = reader->instance;
    const char *values[3] = {item};
    mci_host host;

    if (*item == '{')
        MCI_TRY(mci_json_locate(reader, item, &shape, values));
    if (!values[0])
        return MCI_REFUSE(reader, item, "this host has no \"node\"");
    MCI_TRY(read_node(reader, values[0], "a host", &host.node));
    MCI_TRY(mci_json_quantity(reader, values[1], &mci_host_quantities[MC_HOST_CAPACITY], &host.capacity));
    MCI_TRY(mci_json_quantity(reader, values[2], &mci_host_quantities[MC_HOST_MAX_GROUPS], &host.max_groups));
    MCI_TRY(blame_instance(reader, item, mc_instance_add_host(instance, host.node, NULL)));
    instance->hosts[instance->host_count - 1] = host;
    return MC_OK;
}

static mc_status read_matrix(mci_reader *reader, const char *rows, const char *name, mci_host_matrix *matrix)
{
    const mci_quantity entry = {name, MCI_AMOUNT, NAN};
    size_t count = 0;

    MCI_TRY(mci_json_expect(reader, rows, '[', name));
    matrix->present = rows != NULL;
    MCI_JSON_EACH (row, rows) {
        size_t first = count;

        MCI_TRY(mci_json_expect(reader, row, '[', "a row of the matrix"));
        MCI_JSON_EACH (item, row) {
            MCI_TRY(MCI_GROW(&reader->instance->allocator, matrix->values, matrix->room, count + 1));
            MCI_TRY(mci_json_quantity(reader, item, &entry, &matrix->values[count++]));
        }
        if (matrix->rows++ > 0 && count - first != matrix->columns)
            return MCI_REFUSE(reader, row, "this row of %s has %zu entries, and the first has %zu", name, count - first,
                              matrix->columns);
        matrix->columns = count - first;
    }
    return MC_OK;
}

static mc_status read_parameters(mci_reader *reader, const char *object)
{
    mci_json_shape shape = {.what = "\"parameters\""};
    const char *values[MCI_PARAMETERS];

    _Static_assert(MCI_PARAMETERS < MCI_COUNT_OF(shape.keys), "a shape has room for every parameter");
    for (mci_parameter_key key = 0; key < MCI_PARAMETERS; key++)
        shape.keys[key] = mci_parameter_name(key);
    MCI_TRY(mci_json_locate(reader, object, &shape, values));
    for (mci_parameter_key key = 0; key < MCI_PARAMETERS; key++) {
        const char *name = shape.keys[key], *value = values[key], *text;
        double number;

        if (value && *value == '"') {
            MCI_TRY(mci_json_string(reader, value, name, &text));
            MCI_TRY(blame_instance(reader, value, mc_instance_set_parameter_text(reader->instance, name, text)));
        } else if (value) {
            MCI_TRY(mci_json_number(reader, value, name, &number));
            MCI_TRY(blame_instance(reader, value, mc_instance_set_parameter(reader->instance, name, number)));
        }
    }
    return MC_OK;
}

mc_status mci_read_demands(mci_reader *reader, const char *const *parts)
{
    MCI_TRY(read_list(reader, parts[MCI_PART_GROUPS], "\"groups\"", read_group));
    MCI_TRY(read_list(reader, parts[MCI_PART_FLOWS], "\"flows\"", read_flow));
    MCI_TRY(read_list(reader, parts[MCI_PART_USERS], "\"users\"", read_user));
    MCI_TRY(read_list(reader, parts[MCI_PART_HOSTS], "\"hosts\"", read_host));
    MCI_TRY(read_matrix(reader, parts[MCI_PART_HOST_COSTS], "host_costs", &reader->instance->host_costs));
    MCI_TRY(read_matrix(reader, parts[MCI_PART_HOST_LOADS], "host_loads", &reader->instance->host_loads));
    return read_parameters(reader, parts[MCI_PART_PARAMETERS]);
}

static mc_status check_flow_list(mci_reader *reader, const char *at, const char *owner, size_t number,
                                 const mci_flow_list *flows, size_t flow_count)
{
    for (size_t i = 0; i < flows->count; i++)
        if ((size_t)flows->items[i] >= flow_count)
            return MCI_REFUSE(reader, at, "%s %zu names flow %d, but there are %zu flows, numbered from 0", owner,
                              number, flows->items[i], flow_count);
    return MC_OK;
}

mc_status mci_check_demands(mci_reader *reader, const mc_instance *instance, const char *const *parts)
{
    mc_error cause;

    for (size_t i = 0; i < (size_t)instance->group_count; i++)
        MCI_TRY(check_flow_list(reader, parts[MCI_PART_GROUPS], "group", i, &instance->groups[i].flows,
                                instance->flow_count));
    for (size_t i = 0; i < instance->user_count; i++)
        MCI_TRY(
            check_flow_list(reader, parts[MCI_PART_USERS], "user", i, &instance->users[i].wants, instance->flow_count));
    if (parts[MCI_PART_HOSTS] && instance->host_count == 0)
        return MCI_REFUSE(reader, parts[MCI_PART_HOSTS], "\"hosts\" is empty; leave it out to make every node a host");
    MCI_TRY(
        mci_blame(reader, parts[MCI_PART_HOST_COSTS], mci_check_matrix(instance, MC_PLACEMENT_COST, &cause), &cause));
    return mci_blame(reader, parts[MCI_PART_HOST_LOADS], mci_check_matrix(instance, MC_PLACEMENT_LOAD, &cause), &cause);
}
