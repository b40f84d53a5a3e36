/* repeat [FILE]: many small solves on one ISP map, against LEMON's Dijkstra. */
#include <stdio.h>
#include <stdlib.h>

#include "bench.h"
#include "core/random.h"
#include "lemon_peer.h"

enum {
    RECEIVERS = 20,
    GROUPS = 200, /* too many for the branch predictor to learn */
    ROUNDS = 21
};

static void draw_groups(mci_random *random, mc_graph *graph, mc_instance **groups)
{
    int32_t count = mc_graph_node_count(graph);
    mc_node *nodes = calloc((size_t)count, sizeof *nodes);

    bench_require(nodes && count > RECEIVERS, "the map must have more than 20 nodes");
    for (mc_node node = 0; node < count; node++)
        nodes[node] = node;
    for (int i = 0; i < GROUPS; i++) {
        mci_shuffle(random, nodes, count);
        MUST(mc_instance_new(graph, NULL, &groups[i]));
        MUST(mc_instance_add_group(groups[i], nodes[0], NULL));
        MUST(mc_instance_add_receivers(groups[i], 0, RECEIVERS, nodes + 1));
    }
    free(nodes);
}

static void measure(mc_instance *const *groups, lemon_peer *peer, const char *method)
{
    mc_options *options = bench_options(method);
    double ours[ROUNDS], theirs[ROUNDS], cost = 0, solve, unit;

    for (int i = 0; i < GROUPS; i++)
        cost += bench_accept(bench_solve(groups[i], options), groups[i]) / GROUPS;
    for (int round = 0; round < ROUNDS; round++) {
        double start = bench_now();

        for (int i = 0; i < GROUPS; i++)
            lemon_dijkstra(peer, mc_instance_source(groups[i], 0), 0);
        theirs[round] = bench_now() - start;
        start = bench_now();
        for (int i = 0; i < GROUPS; i++)
            mc_solution_free(bench_solve(groups[i], options));
        ours[round] = bench_now() - start;
    }
    solve = 1e6 * bench_median(ours, ROUNDS) / GROUPS;
    unit = 1e6 * bench_median(theirs, ROUNDS) / GROUPS;
    printf("%-9s %10.1f %12.1f %9.1f %10.2f\n", method, cost, unit, solve, solve / unit);
    mc_options_free(options);
}

int main(int argc, char **argv)
{
    mci_random random = {1};
    mc_instance *map = argc > 1 ? bench_read_map(argv[1]) : bench_make_map(&random), *groups[GROUPS];
    mc_graph *graph = mc_instance_graph(map);
    lemon_peer *peer = lemon_new(graph);

    draw_groups(&random, graph, groups);
    printf("%d nodes, %d links, %d random groups of %d receivers.\n", mc_graph_node_count(graph),
           mc_graph_link_count(graph), GROUPS, RECEIVERS);
    puts("method     mean cost  Dijkstra us  solve us  Dijkstras");
    measure(groups, peer, "fast");
    measure(groups, peer, "mehlhorn");
    for (int i = 0; i < GROUPS; i++)
        mc_instance_free(groups[i]);
    lemon_free(peer);
    mc_instance_free(map);
    return EXIT_SUCCESS;
}
