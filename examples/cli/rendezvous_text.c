/* Centres, channels and hosts for people to read. */
#include "rendezvous_text.h"

#include <math.h>
#include <stdlib.h>

enum {
    MOST_ROWS = 200,
    MOST_NUMBERS = 20
};

typedef size_t (*channel_list)(const mc_solution *solution, int32_t channel, size_t capacity, int32_t *items);

static void print_figure(FILE *out, const char *name, double value, const char *meaning)
{
    if (!isnan(value))
        fprintf(out, "%-8s%s%s\n", name, figure_of(value).text, meaning);
}

void print_center(FILE *out, const mc_instance *instance, const mc_solution *solution)
{
    double sum = mc_solution_get(solution, MC_SOLUTION_DISTANCE_SUM);

    if (isnan(sum))
        return;
    fputs("Centre  ", out);
    put_text(out, mc_graph_node_label(mc_instance_graph(instance), mc_solution_root(solution, 0)));
    fprintf(out, "\nPaths   %s from the members to the centre in all, and %s at most\n", figure_of(sum).text,
            figure_of(mc_solution_get(solution, MC_SOLUTION_LARGEST_DISTANCE)).text);
    print_figure(out, "Tree", mc_solution_get(solution, MC_SOLUTION_TREE_COST), "");
    print_figure(out, "Alpha", mc_solution_get(solution, MC_SOLUTION_ALPHA),
                 ": the best member's paths over the median's");
    print_figure(out, "Beta", mc_solution_get(solution, MC_SOLUTION_BETA),
                 ": 1 + the median's distance to the members over their tree's cost");
}

static void print_rest(FILE *out, size_t rows)
{
    if (rows > MOST_ROWS)
        fprintf(out, "... and %zu more; --format json lists them all\n", rows - MOST_ROWS);
    if (rows > 0)
        fputc('\n', out);
}

static void print_numbers(FILE *out, const char *noun, channel_list list, const mc_solution *solution, int32_t channel)
{
    int32_t items[MOST_NUMBERS];
    size_t count = list(solution, channel, MOST_NUMBERS, items);

    fprintf(out, "%s%s%s", count ? "" : "no ", noun, count == 1 ? "" : "s");
    for (size_t i = 0; i < count && i < MOST_NUMBERS; i++)
        fprintf(out, "%s%d", i ? ", " : " ", items[i]);
    if (count > MOST_NUMBERS)
        fprintf(out, " and %zu more", count - MOST_NUMBERS);
}

void print_channels(FILE *out, const mc_solution *solution)
{
    int32_t count = mc_solution_channel_count(solution);

    for (int32_t channel = 0; channel < count && channel < MOST_ROWS; channel++) {
        fprintf(out, "Channel %d: ", channel);
        print_numbers(out, "flow", mc_solution_channel_flows, solution, channel);
        fputs(" to ", out);
        print_numbers(out, "user", mc_solution_channel_users, solution, channel);
        fputc('\n', out);
    }
    print_rest(out, (size_t)count);
}

static void print_host(FILE *out, const mc_instance *instance, mc_group group, mc_node host)
{
    bool is_channel = mc_instance_group_count(instance) == 0;
    const char *name = is_channel ? NULL : mc_instance_group_name(instance, group);

    fprintf(out, "%s %d", is_channel ? "Channel" : "Group", group);
    if (name && *name) {
        fputs(" (", out);
        put_text(out, name);
        fputc(')', out);
    }
    if (host == MC_NONE) {
        fputs(" is left out", out);
    } else {
        fputs(" is hosted at ", out);
        put_text(out, mc_graph_node_label(mc_instance_graph(instance), host));
    }
    fputc('\n', out);
}

outcome print_hosts(FILE *out, const mc_instance *instance, const mc_solution *solution)
{
    size_t count = mc_solution_assignment(solution, 0, NULL), placed = 0;
    mc_node *hosts;

    if (count == 0)
        return DONE;
    hosts = calloc(count, sizeof *hosts);
    if (!hosts)
        return report(MC_OUT_OF_MEMORY, NULL);
    mc_solution_assignment(solution, count, hosts);
    for (size_t group = 0; group < count; group++) {
        placed += hosts[group] != MC_NONE;
        if (group < MOST_ROWS)
            print_host(out, instance, (mc_group)group, hosts[group]);
    }
    free(hosts);
    print_rest(out, count);
    fprintf(out, "Placed  %zu of %zu, at a cost of %s\n", placed, count,
            figure_of(mc_solution_get(solution, MC_SOLUTION_ASSIGNMENT_COST)).text);
    return DONE;
}
