/* The group, group fields and parameters that the command line gives. */
#include <string.h>

#include "load.h"

static const struct {
    const char *name;
    mc_group_key key;
} fields[] = {
    {"rate", MC_GROUP_RATE},
    {"priority", MC_GROUP_PRIORITY},
    {"max_delay", MC_GROUP_MAX_DELAY},
    {"max_delay_variation", MC_GROUP_MAX_DELAY_VARIATION},
};

static outcome changed(const mc_instance *instance, mc_status status)
{
    return report(status, mc_instance_last_error(instance));
}

static outcome find_node(const mc_instance *instance, const char *name, mc_node *node)
{
    mc_error error;

    return mc_graph_find_node(mc_instance_graph(instance), name, node, &error) == MC_OK
               ? DONE
               : COMPLAIN(error.status == MC_OUT_OF_MEMORY ? FAILED : BAD_INPUT, "%s", error.message);
}

static outcome add_receiver(mc_instance *instance, mc_group group, const char *name)
{
    mc_node node;

    TRY(find_node(instance, name, &node));
    return changed(instance, mc_instance_add_receiver(instance, group, node));
}

static outcome add_all_nodes(mc_instance *instance, mc_group group)
{
    for (mc_node node = 0; node < mc_graph_node_count(mc_instance_graph(instance)); node++)
        if (node != mc_instance_source(instance, group))
            TRY(changed(instance, mc_instance_add_receiver(instance, group, node)));
    return DONE;
}

static char *trimmed(char *text)
{
    size_t length = strlen(text);

    while (length > 0 && text[length - 1] == ' ')
        text[--length] = '\0';
    return text + strspn(text, " ");
}

static outcome add_list(mc_instance *instance, mc_group group, char *list)
{
    char *rest;

    if (strcmp(list, "all") == 0)
        return add_all_nodes(instance, group);
    if (!list[strspn(list, ", ")])
        return COMPLAIN(BAD_INPUT, "--receivers names no node");
    for (char *name = strtok_r(list, ",", &rest); name; name = strtok_r(NULL, ",", &rest))
        if (*(name = trimmed(name)))
            TRY(add_receiver(instance, group, name));
    return DONE;
}

static outcome replace_receivers(const request *asked, mc_instance *instance, mc_group group)
{
    TRY(changed(instance, mc_instance_clear_receivers(instance, group)));
    for (const option *given = asked->options; given < asked->options + asked->option_count; given++) {
        if (given->kind == RECEIVERS)
            TRY(add_list(instance, group, given->value));
        if (given->kind == RECEIVER)
            TRY(add_receiver(instance, group, given->value));
    }
    return DONE;
}

/* A source with receivers is a new group. Either alone changes the file's group, which supplies the other. */
static outcome apply_members(const request *asked, mc_instance *instance)
{
    const char *source_name = value_of(asked, SOURCE);
    bool has_receivers = value_of(asked, RECEIVERS) || value_of(asked, RECEIVER);
    int32_t groups = mc_instance_group_count(instance);
    mc_node source = MC_NONE;

    if (source_name)
        TRY(find_node(instance, source_name, &source));
    if (source_name && (has_receivers || (asked->may_lack_receivers && groups == 0))) {
        mc_instance_clear_groups(instance);
        TRY(changed(instance, mc_instance_set_parameter_text(instance, "group", NULL)));
        TRY(changed(instance, mc_instance_add_group(instance, source, NULL)));
    } else if ((source_name || has_receivers) && groups != 1) {
        return COMPLAIN(BAD_INPUT, "give %s too, since the file has %s", source_name ? "--receivers" : "--source",
                        groups ? "several groups" : "no group");
    } else if (source_name) {
        TRY(changed(instance, mc_instance_set_source(instance, 0, source)));
    }
    return has_receivers ? replace_receivers(asked, instance, 0) : DONE;
}

static outcome set_field(mc_instance *instance, const option *given, mc_group_key key)
{
    double value;

    TRY(parse_real(given->flag, given->value, &value));
    if (mc_instance_group_count(instance) == 0)
        return COMPLAIN(BAD_INPUT, "%s needs a group: give --source and --receivers", given->flag);
    for (mc_group group = 0; group < mc_instance_group_count(instance); group++)
        TRY(changed(instance, mc_instance_set_group(instance, group, key, value)));
    return DONE;
}

static outcome apply_setting(mc_instance *instance, const option *given)
{
    mc_status status;

    for (size_t i = 0; i < sizeof fields / sizeof *fields; i++)
        if (strcmp(fields[i].name, given->key) == 0)
            return set_field(instance, given, fields[i].key);
    status = mc_instance_set_parameter_text(instance, given->key, given->value);
    if (status == MC_INVALID_ARGUMENT)
        return COMPLAIN(BAD_INPUT, "%s: %s", given->flag, mc_instance_last_error(instance)->message);
    return changed(instance, status);
}

outcome apply_demands(const request *asked, mc_instance *instance)
{
    TRY(apply_members(asked, instance));
    for (int i = 0; i < asked->option_count; i++)
        if (asked->options[i].kind == SETTING)
            TRY(apply_setting(instance, &asked->options[i]));
    return DONE;
}
