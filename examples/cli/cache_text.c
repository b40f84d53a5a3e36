/* Streams and caches for people to read. */
#include "cache_text.h"

enum {
    MOST_ROWS = 200,
    MOST_HOPS = 64
};

static void print_stream(FILE *out, const mc_graph *graph, const mc_solution *solution, int32_t stream)
{
    mc_node from[MOST_HOPS], to[MOST_HOPS];
    size_t count = mc_solution_stream_links(solution, stream, MOST_HOPS, NULL, from, to);

    fprintf(out, "Stream %d: ", stream);
    for (size_t i = 0; i < count && i < MOST_HOPS; i++) {
        if (i == 0)
            put_text(out, mc_graph_node_label(graph, from[0]));
        fputs(" > ", out);
        put_text(out, mc_graph_node_label(graph, to[i]));
    }
    if (count > MOST_HOPS)
        fprintf(out, " and %zu more", count - MOST_HOPS);
    fputc('\n', out);
}

void print_streams(FILE *out, const mc_instance *instance, const mc_solution *solution)
{
    const mc_graph *graph = mc_instance_graph(instance);
    int32_t streams = mc_solution_stream_count(solution);
    mc_node caches[MOST_ROWS];
    size_t count = mc_solution_nodes(solution, MOST_ROWS, caches);

    for (int32_t stream = 0; stream < streams && stream < MOST_ROWS; stream++)
        print_stream(out, graph, solution, stream);
    if (streams > MOST_ROWS)
        fprintf(out, "... and %d more; --format json lists them all\n", streams - MOST_ROWS);
    fprintf(out, "%sCaches  %s", streams > 0 ? "\n" : "", count > 0 ? "" : "none");
    for (size_t i = 0; i < count && i < MOST_ROWS; i++) {
        fputs(i > 0 ? ", " : "", out);
        put_text(out, mc_graph_node_label(graph, caches[i]));
        fputs(mc_graph_get_node(graph, caches[i], MC_NODE_HAS_CACHE) != 0 ? " (in place)" : "", out);
    }
    if (count > MOST_ROWS)
        fprintf(out, " and %zu more", count - MOST_ROWS);
    fputc('\n', out);
}
