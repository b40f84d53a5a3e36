/* Many groups on shared links, for people to read. */
#include "packing_text.h"

#include <math.h>
#include <stdlib.h>

#include "tree_text.h"

enum {
    MOST_TREES = 10,
    MOST_ROWS = 20
};

typedef struct link_use {
    mc_link link;
    int32_t level;
    double traffic, capacity, share;
} link_use;

static int fullest_first(const void *left, const void *right)
{
    const link_use *a = left, *b = right;

    return a->share != b->share ? (a->share < b->share) - (a->share > b->share) : a->link - b->link;
}

/* Returns how many links are in use, which then come first. `numbers` has room for one a link. */
static size_t measure(const mc_instance *instance, const mc_solution *solution, int32_t *numbers, link_use *uses)
{
    const mc_graph *graph = mc_instance_graph(instance);
    size_t links = (size_t)mc_graph_link_count(graph), used = 0;
    bool has_levels;

    for (int32_t tree = 0; tree < mc_solution_tree_count(solution); tree++)
        for (size_t i = mc_solution_links(solution, tree, links, numbers, NULL, NULL); i-- > 0;)
            uses[numbers[i]].traffic += mc_instance_get_group(instance, tree, MC_GROUP_RATE);
    has_levels = mc_solution_levels(solution, links, numbers) > 0;
    for (mc_link link = 0; (size_t)link < links; link++) {
        link_use use = {link, has_levels ? numbers[link] : MC_NONE, uses[link].traffic, 0, 0};

        use.traffic += has_levels ? 0 : mc_graph_get_link(graph, link, MC_LINK_LOAD);
        use.capacity = has_levels ? mc_instance_get_level(instance, link, use.level, MC_LEVEL_CAPACITY)
                                  : mc_graph_get_link(graph, link, MC_LINK_CAPACITY);
        use.share = use.capacity > 0 ? use.traffic / use.capacity : 0;
        if (use.traffic > 0)
            uses[used++] = use;
    }
    return used;
}

static void print_use(FILE *out, const mc_instance *instance, const link_use *use)
{
    const mc_graph *graph = mc_instance_graph(instance);
    mc_node from, to;
    bool one_way;

    mc_graph_link_ends(graph, use->link, &from, &to, &one_way);
    fprintf(out, "  %4.0f%%  ", 100 * use->share);
    put_text(out, mc_graph_node_label(graph, from));
    fputs(one_way ? " > " : " - ", out);
    put_text(out, mc_graph_node_label(graph, to));
    fprintf(out, ": %s of %s", figure_of(use->traffic).text,
            isinf(use->capacity) ? "unlimited" : figure_of(use->capacity).text);
    if (use->level != MC_NONE)
        fprintf(out, ", level %d for %s", use->level,
                figure_of(mc_instance_get_level(instance, use->link, use->level, MC_LEVEL_COST)).text);
    fputc('\n', out);
}

static outcome print_links(FILE *out, const mc_instance *instance, const mc_solution *solution)
{
    size_t room = (size_t)mc_graph_link_count(mc_instance_graph(instance)) + 1, used;
    int32_t *numbers = calloc(room, sizeof *numbers);
    link_use *uses = calloc(room, sizeof *uses);
    outcome result = numbers && uses ? DONE : COMPLAIN(FAILED, "out of memory");

    if (result == DONE && (used = measure(instance, solution, numbers, uses)) > 0) {
        qsort(uses, used, sizeof *uses, fullest_first);
        fputs("Links in use, the fullest first\n", out);
        for (size_t i = 0; i < used && i < MOST_ROWS; i++)
            print_use(out, instance, &uses[i]);
        if (used > MOST_ROWS)
            fprintf(out, "  ... and %zu more\n", used - MOST_ROWS);
        fputc('\n', out);
    }
    free(numbers);
    free(uses);
    return result;
}

outcome print_packing(FILE *out, const mc_instance *instance, const mc_solution *solution)
{
    int32_t trees = mc_solution_tree_count(solution);
    bool honours_deadlines = mc_solution_levels(solution, 0, NULL) == 0;

    for (int32_t tree = 0; tree < trees && tree < MOST_TREES; tree++) {
        const char *name = mc_instance_group_name(instance, tree);

        fprintf(out, "Group %d%s", tree, name ? ", " : "");
        put_text(out, name ? name : "");
        fprintf(out, ", at rate %s\n", figure_of(mc_instance_get_group(instance, tree, MC_GROUP_RATE)).text);
        TRY(print_tree(out, instance, solution, tree));
        fputc('\n', out);
        if (honours_deadlines && isfinite(mc_instance_get_group(instance, tree, MC_GROUP_MAX_DELAY)))
            TRY(print_delays(out, instance, solution, tree));
    }
    if (trees > MOST_TREES)
        fprintf(out, "... and %d more groups; --format json gives them all\n\n", trees - MOST_TREES);
    return print_links(out, instance, solution);
}
