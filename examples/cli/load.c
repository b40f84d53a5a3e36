#include "load.h"

#include <string.h>

static const struct {
    option_kind option;
    mc_link_key key;
} attributes[] = {{COST, MC_LINK_COST}, {METRIC, MC_LINK_METRIC}, {DELAY, MC_LINK_DELAY}, {CAPACITY, MC_LINK_CAPACITY}};

outcome open_input(const char *path, mc_input **input)
{
    mc_error error;

    if (strcmp(path, "-") != 0)
        return report(mc_input_from_path(path, NULL, input, &error), &error);
    if (feof(stdin))
        return COMPLAIN(BAD_INPUT, "only one file can be -, the standard input");
    return report(mc_input_from_stream(stdin, "standard input", NULL, input, &error), &error);
}

outcome close_input(mc_input *input, mc_status status, const mc_error *error)
{
    for (int32_t i = 0; mc_input_warning(input, i); i++)
        say("warning: %s", mc_input_warning(input, i));
    mc_input_free(input);
    return report(status, error);
}

void warn_of_guess(const mc_graph *graph, mc_link_key key)
{
    const char *guess = mc_graph_attribute_warning(graph, key);

    if (guess)
        say("warning: %s", guess);
}

/* The library's own spelling of a format's name, which outlives any input. */
static const char *lasting_name(const char *format)
{
    for (int32_t i = 0; format && mc_format_name(i); i++)
        if (strcmp(mc_format_name(i), format) == 0)
            return mc_format_name(i);
    return NULL;
}

static outcome read_topology(const request *asked, loaded *file)
{
    mc_input *input = NULL;
    mc_status status;
    mc_error error;

    TRY(open_input(asked->file, &input));
    status = mc_input_set_format(input, value_of(asked, INPUT_FORMAT), &error);
    if (status == MC_OK)
        status = mc_input_read_instance(input, NULL, &file->instance, &error);
    file->format = lasting_name(mc_input_format(input));
    return close_input(input, status, &error);
}

static outcome read_demand(const char *path, mc_instance *instance)
{
    mc_input *input = NULL;
    mc_error error;

    TRY(open_input(path, &input));
    return close_input(input, mc_input_read_demand(input, instance, &error), &error);
}

static outcome choose_attributes(const request *asked, mc_graph *graph)
{
    for (size_t i = 0; i < sizeof attributes / sizeof *attributes; i++) {
        const char *name = value_of(asked, attributes[i].option);
        mc_error error;

        if (name)
            TRY(report(mc_graph_choose_attribute(graph, attributes[i].key, name, &error), &error));
        if (name || attributes[i].key == MC_LINK_COST)
            warn_of_guess(graph, attributes[i].key);
    }
    return DONE;
}

outcome load_instance(const request *asked, loaded *file)
{
    TRY(read_topology(asked, file));
    TRY(choose_attributes(asked, mc_instance_graph(file->instance)));
    if (value_of(asked, DEMAND))
        TRY(read_demand(value_of(asked, DEMAND), file->instance));
    return apply_demands(asked, file->instance);
}
