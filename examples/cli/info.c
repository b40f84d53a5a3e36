/* mcopt info FILE */
#include "commands.h"

enum {
    MOST_GROUPS_SHOWN = 20
};

typedef const char *(*attribute_list)(const mc_graph *graph, int32_t index);

typedef struct census {
    int32_t nodes, links, one_way, down, components;
} census;

static const struct {
    const char *name, *heading;
    mc_link_key key;
} chosen[] = {
    {"cost", "Cost", MC_LINK_COST},
    {"delay", "Delay", MC_LINK_DELAY},
    {"capacity", "Capacity", MC_LINK_CAPACITY},
};

static outcome take_census(const mc_graph *graph, census *count)
{
    *count = (census){.nodes = mc_graph_node_count(graph), .links = mc_graph_link_count(graph)};
    for (mc_link link = 0; link < count->links; link++) {
        bool one_way = false;

        mc_graph_link_ends(graph, link, NULL, NULL, &one_way);
        count->one_way += one_way;
        count->down += mc_graph_get_link(graph, link, MC_LINK_DOWN) == 1;
    }
    return report(mc_graph_count_components(graph, NULL, &count->components), NULL);
}

/* A failed write shows in the stream's error flag. */
static void put_json(FILE *out, const char *text)
{
    mc_text_write_json(text, mc_write_to_stream, out, NULL);
}

static void put_attributes(FILE *out, const mc_graph *graph, attribute_list list, void (*put)(FILE *, const char *))
{
    for (int32_t i = 0; list(graph, i); i++) {
        fputs(i ? ", " : "", out);
        put(out, list(graph, i));
    }
}

static void print_groups_json(FILE *out, const mc_instance *instance)
{
    for (mc_group group = 0; group < mc_instance_group_count(instance); group++) {
        fputs(group ? ",\n  {\"name\": " : "\n  {\"name\": ", out);
        put_json(out, mc_instance_group_name(instance, group));
        fputs(", \"source\": ", out);
        put_json(out, mc_graph_node_id(mc_instance_graph(instance), mc_instance_source(instance, group)));
        fprintf(out, ", \"receivers\": %d}", mc_instance_receiver_count(instance, group));
    }
}

static outcome print_json(FILE *out, const job *work)
{
    const mc_graph *graph = mc_instance_graph(work->file.instance);
    census count;

    TRY(take_census(graph, &count));
    fputs("{\"format\": ", out);
    put_json(out, work->file.format);
    fprintf(out, ", \"nodes\": %d, \"links\": %d, \"one_way_links\": %d, \"down_links\": %d, \"components\": %d",
            count.nodes, count.links, count.one_way, count.down, count.components);
    for (size_t i = 0; i < sizeof chosen / sizeof *chosen; i++) {
        fprintf(out, ",%s \"%s\": ", i ? "" : "\n", chosen[i].name);
        put_json(out, mc_graph_chosen_attribute(graph, chosen[i].key));
    }
    fputs(",\n \"node_attributes\": [", out);
    put_attributes(out, graph, mc_graph_node_attribute, put_json);
    fputs("],\n \"link_attributes\": [", out);
    put_attributes(out, graph, mc_graph_link_attribute, put_json);
    fputs("],\n \"groups\": [", out);
    print_groups_json(out, work->file.instance);
    fputs("]}\n", out);
    return DONE;
}

static void print_groups_text(FILE *out, const mc_instance *instance)
{
    int32_t count = mc_instance_group_count(instance);

    fprintf(out, "Groups           %d\n", count);
    for (mc_group group = 0; group < count && group < MOST_GROUPS_SHOWN; group++) {
        const char *name = mc_instance_group_name(instance, group);
        const char *source = mc_graph_node_label(mc_instance_graph(instance), mc_instance_source(instance, group));
        int32_t receivers = mc_instance_receiver_count(instance, group);

        fprintf(out, "  %d%s", group, name ? " " : "");
        put_text(out, name ? name : "");
        fputs(": from ", out);
        put_text(out, source ? source : "no source");
        fprintf(out, " to %d receiver%s\n", receivers, receivers == 1 ? "" : "s");
    }
    if (count > MOST_GROUPS_SHOWN)
        fprintf(out, "  ... and %d more\n", count - MOST_GROUPS_SHOWN);
}

static void print_attributes_text(FILE *out, const char *heading, const mc_graph *graph, attribute_list list)
{
    fprintf(out, "%-17s%s", heading, list(graph, 0) ? "" : "none");
    put_attributes(out, graph, list, put_text);
    fputc('\n', out);
}

static outcome print_text(FILE *out, const job *work)
{
    const mc_graph *graph = mc_instance_graph(work->file.instance);
    census count;

    TRY(take_census(graph, &count));
    fprintf(out, "Format           %s\nNodes            %d\nLinks            %d", work->file.format, count.nodes,
            count.links);
    if (count.one_way)
        fprintf(out, ", %d one-way", count.one_way);
    if (count.down)
        fprintf(out, ", %d down", count.down);
    fprintf(out, "\nComponents       %d\n", count.components);
    print_attributes_text(out, "Node attributes", graph, mc_graph_node_attribute);
    print_attributes_text(out, "Link attributes", graph, mc_graph_link_attribute);
    for (size_t i = 0; i < sizeof chosen / sizeof *chosen; i++) {
        const char *attribute = mc_graph_chosen_attribute(graph, chosen[i].key);

        fprintf(out, "%-17s%s", chosen[i].heading, attribute ? "by " : "none");
        put_text(out, attribute ? attribute : "");
        fputc('\n', out);
    }
    print_groups_text(out, work->file.instance);
    return DONE;
}

outcome run_info(job *work)
{
    TRY(load_instance(&work->asked, &work->file));
    return deliver(work, work->json ? print_json : print_text);
}
