#include "tree_text.h"

#include <langinfo.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    MOST_LINKS = 150,
    MOST_DEPTH = 20,
    EXCERPT = 20 /* of a longer list */
};

typedef struct strokes {
    const char *branch, *last_branch, *trunk;
} strokes;

static const strokes BOXES = {"├─ ", "└─ ", "│  "}, ASCII = {"|- ", "`- ", "|  "};

/* The first links of a tree, parents before children. */
typedef struct drawing {
    FILE *out;
    const mc_graph *graph;
    const mc_solution *solution;
    int32_t index; /* of the tree */
    bool *is_receiver;
    size_t count;
    mc_link links[MOST_LINKS];
    mc_node from[MOST_LINKS], to[MOST_LINKS];
} drawing;

static void print_label(const drawing *tree, mc_node node)
{
    put_text(tree->out, mc_graph_node_label(tree->graph, node));
}

static void print_arrival(const drawing *tree, size_t index)
{
    double rate = mc_solution_get_path(tree->solution, tree->index, tree->to[index], MC_PATH_RATE);

    print_label(tree, tree->to[index]);
    fprintf(tree->out, "%s  (%s", tree->is_receiver && tree->is_receiver[tree->to[index]] ? " *" : "",
            figure_of(mc_graph_get_link(tree->graph, tree->links[index], MC_LINK_COST)).text);
    if (!isnan(rate))
        fprintf(tree->out, " x rate %s", figure_of(rate).text);
    fputs(")\n", tree->out);
}

/* The first link out of `node` from `index` on, else the count. */
static size_t next_out_of(const drawing *tree, mc_node node, size_t index)
{
    while (index < tree->count && tree->from[index] != node)
        index++;
    return index;
}

static void draw(const drawing *tree, mc_node root)
{
    const strokes *pen = strcmp(nl_langinfo(CODESET), "UTF-8") == 0 ? &BOXES : &ASCII;
    size_t pending[MOST_DEPTH + 1] = {next_out_of(tree, root, 0)}; /* at each depth, the next link to draw */

    for (int depth = 0; depth >= 0;) {
        size_t index = pending[depth];

        if (index == tree->count) {
            depth--;
            continue;
        }
        pending[depth] = next_out_of(tree, tree->from[index], index + 1);
        for (int above = 0; above < depth; above++)
            fputs(pending[above] < tree->count ? pen->trunk : "   ", tree->out);
        fputs(pending[depth] < tree->count ? pen->branch : pen->last_branch, tree->out);
        print_arrival(tree, index);
        pending[++depth] = next_out_of(tree, tree->to[index], index + 1);
    }
}

static void list(const drawing *tree, const char *between)
{
    size_t shown = tree->count > MOST_LINKS ? EXCERPT : tree->count;

    for (size_t i = 0; i < shown; i++) {
        fputs("  ", tree->out);
        print_label(tree, tree->from[i]);
        fputs(between, tree->out);
        print_arrival(tree, i);
    }
    if (shown < tree->count)
        fprintf(tree->out, "  ... and %zu more links; --format json gives them all\n", tree->count - shown);
}

static void list_skipped(const drawing *tree, const mc_solution *solution, int32_t index)
{
    mc_node nodes[EXCERPT];
    size_t count = mc_solution_skipped(solution, index, EXCERPT, nodes);

    for (size_t i = 0; i < count && i < EXCERPT; i++) {
        fputs(i ? ", " : "Skipped as unreachable: ", tree->out);
        print_label(tree, nodes[i]);
    }
    if (count > EXCERPT)
        fprintf(tree->out, " and %zu more", count - EXCERPT);
    if (count > 0)
        fputc('\n', tree->out);
}

outcome print_tree(FILE *out, const mc_instance *instance, const mc_solution *solution, int32_t tree)
{
    drawing shape = {.out = out, .graph = mc_instance_graph(instance), .solution = solution, .index = tree};
    mc_group group = mc_solution_group(solution, tree);
    mc_node root = mc_solution_root(solution, tree);
    bool is_shared = strcmp(mc_solution_problem(solution), "center") == 0, fits;

    shape.is_receiver = calloc((size_t)mc_graph_node_count(shape.graph), sizeof *shape.is_receiver);
    if (!shape.is_receiver)
        return report(MC_OUT_OF_MEMORY, NULL);
    for (int32_t i = 0; i < mc_instance_receiver_count(instance, group); i++)
        shape.is_receiver[mc_instance_receiver(instance, group, i)] = true;
    if (is_shared)
        shape.is_receiver[mc_instance_source(instance, group)] = true;
    shape.count = mc_solution_links(solution, tree, MOST_LINKS, shape.links, shape.from, shape.to);
    fits = shape.count <= MOST_LINKS;
    for (size_t i = 0; fits && i < shape.count; i++)
        fits = mc_solution_path(solution, tree, shape.to[i], 0, NULL) <= MOST_DEPTH;

    print_label(&shape, root);
    fprintf(out, "  (the %s", is_shared ? "centre" : "source");
    if (shape.count > 0)
        fprintf(out, "; * marks a %s, and each link's cost follows", is_shared ? "member" : "receiver");
    fputs(")\n", out);
    if (fits)
        draw(&shape, root);
    else
        list(&shape, " -> ");
    list_skipped(&shape, solution, tree);
    free(shape.is_receiver);
    return DONE;
}

void print_link_list(FILE *out, const mc_instance *instance, const mc_solution *solution)
{
    drawing shape = {.out = out, .graph = mc_instance_graph(instance)};

    shape.count = mc_solution_link_list(solution, MOST_LINKS, shape.links, shape.from, shape.to);
    if (shape.count == 0)
        return;
    fputs("Links, each with its cost\n", out);
    list(&shape, " - ");
    fputc('\n', out);
}
