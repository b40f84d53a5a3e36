/* Cache placement on a large random network with 40% receivers, whose links hold from one to three streams. */
#include <math.h>
#include <stdio.h>

#include "bench.h"
#include "core/random.h"

static void measure(const mc_instance *instance, const char *routing, const char *method)
{
    double start = bench_now(), seconds, bound;
    mc_options *options = bench_options(method);
    mc_solution *solution;

    MUST(mc_cache_solve(instance, options, NULL, &solution, NULL));
    seconds = bench_now() - start;
    bound = mc_solution_bound(solution);
    printf("%-8s %-14s %8.0f %8.0f %9.3f\n", routing, method, bench_accept(solution, instance), bound, seconds);
    mc_options_free(options);
}

int main(int argc, char **argv)
{
    static const char *const routings[] = {"flow", "tree"};
    static const char *const methods[] = {"spanning-tree", "fixed-tree", "connect", "repair", "fast"};
    double nodes = bench_argument(argc, argv, 1, 10000);
    mc_instance *instance = bench_generate_with(
        "random", 1, (bench_setting[]){{"nodes", nodes}, {"degree", 4}, {"receivers", floor(0.4 * nodes)}, {NULL, 0}});
    mc_graph *graph = mc_instance_graph(instance);
    mci_random random = {1};

    for (mc_link link = 0; link < mc_graph_link_count(graph); link++)
        MUST(mc_graph_set_link(graph, link, MC_LINK_CAPACITY, 1 + mci_random_below(&random, 3)));
    printf("%-8s %-14s %8s %8s %9s\n", "routing", "method", "caches", "bound", "seconds");
    for (size_t i = 0; i < sizeof routings / sizeof *routings; i++) {
        MUST(mc_instance_set_parameter_text(instance, "routing", routings[i]));
        for (size_t j = 0; j < sizeof methods / sizeof *methods; j++)
            measure(instance, routings[i], methods[j]);
    }
    mc_instance_free(instance);
    return 0;
}
