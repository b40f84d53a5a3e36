#include "protection_text.h"

#include <string.h>

#include "tree_text.h"

enum {
    MOST_LINKS = 150,
    EXCERPT = 20 /* of a longer ring */
};

outcome print_ring(FILE *out, const mc_instance *instance, const mc_solution *solution)
{
    const mc_graph *graph = mc_instance_graph(instance);
    mc_node from[MOST_LINKS], to[MOST_LINKS];
    mc_link links[MOST_LINKS];
    size_t count = mc_solution_link_list(solution, MOST_LINKS, links, from, to);
    size_t shown = count > MOST_LINKS ? EXCERPT : count;

    if (count == 0) {
        fputs("The source is the only member, so the ring is empty\n\n", out);
        return DONE;
    }
    put_text(out, mc_graph_node_label(graph, from[0]));
    fputs("  (the source; the ring follows, with each link's cost)\n", out);
    for (size_t i = 0; i < shown; i++) {
        fputs("  -> ", out);
        put_text(out, mc_graph_node_label(graph, to[i]));
        fprintf(out, "  (%s)\n", figure_of(mc_graph_get_link(graph, links[i], MC_LINK_COST)).text);
    }
    if (shown < count)
        fprintf(out, "  ... and %zu more links; --format json gives them all\n", count - shown);
    fputc('\n', out);
    return DONE;
}

outcome print_tree_pair(FILE *out, const mc_instance *instance, const mc_solution *solution)
{
    bool by_node = strcmp(mc_instance_get_parameter_text(instance, "disjoint"), "node") == 0;

    for (int32_t tree = 0; tree < 2; tree++) {
        fputs(tree == 0 ? "First tree\n" : "Second tree\n", out);
        TRY(print_tree(out, instance, solution, tree));
        fputc('\n', out);
    }
    fprintf(out, "Safe    each receiver keeps a path when any one link%s fails\n",
            by_node ? " or node on the way" : "");
    return DONE;
}
