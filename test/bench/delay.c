/* delay [NODES [SECONDS]]: deadlines at 1.2 times the tightest possible, with whole delays and with jittered ones. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "bench.h"
#include "core/random.h"

static mc_solution *solve(const mc_instance *instance, const char *method, double seconds)
{
    return bench_solve_problem("delay", instance, method, seconds);
}

static mc_instance *make(const char *family, double nodes, double receivers, uint64_t seed, bool jittered)
{
    mc_instance *instance =
        bench_generate_with(family, seed, (bench_setting[]){{"nodes", nodes}, {"receivers", receivers}, {NULL, 0}});
    mc_graph *graph = mc_instance_graph(instance);
    mci_random random = {seed};

    for (mc_link link = 0; link < mc_graph_link_count(graph); link++) {
        double delay = round(mc_graph_get_link(graph, link, MC_LINK_DELAY));

        MUST(mc_graph_set_link(graph, link, MC_LINK_DELAY,
                               jittered ? 1000 * delay + 100 * (mci_random_unit(&random) - 0.5) : delay));
    }
    bench_set_deadline(instance, 1.2);
    return instance;
}

static void measure_large(const char *family, double nodes, double seconds, bool jittered)
{
    mc_instance *instance = make(family, nodes, ceil(nodes / 50), 1, jittered);
    mc_solution *usual = solve(instance, "auto", INFINITY), *timed = solve(instance, "auto", seconds);
    double times[5], own_gap = 100 * (1 - mc_solution_bound(timed) / mc_solution_cost(timed));

    for (int i = 0; i < 5; i++) {
        mc_solution *fast = solve(instance, "fast", INFINITY);

        times[i] = mc_solution_get(fast, MC_SOLUTION_SECONDS);
        bench_accept(fast, instance);
    }
    printf("%-7s %-9s %8.1f %8.0f %10.2f", family, jittered ? "jittered" : "whole", 1e3 * bench_median(times, 5),
           1e3 * mc_solution_get(usual, MC_SOLUTION_SECONDS), own_gap);
    bench_accept(usual, instance);
    printf(" %8.1f\n",
           100 * (1 - bench_accept(timed, instance) / bench_accept(solve(instance, "kmb-repair", INFINITY), instance)));
    mc_instance_free(instance);
}

int main(int argc, char **argv)
{
    static const char *const families[] = {"waxman", "random", "mesh"};
    double nodes = bench_argument(argc, argv, 1, 1e4), seconds = bench_argument(argc, argv, 2, 5);
    mc_instance *small[BENCH_SMALL_CASES];

    printf("%g nodes, 2%% of them receivers. The last two columns are for a limit of %g s.\n", nodes, seconds);
    puts("graph   delays     fast ms  auto ms  own gap % saved over kmb-repair %");
    for (int i = 0; i < 6; i++)
        measure_large(families[i / 2], nodes, seconds, i % 2);
    for (int i = 0; i < BENCH_SMALL_CASES; i++)
        small[i] = make("random", fmin(100, nodes / 2), 10, (uint64_t)i, false);
    puts("\nRandom graphs of 100 nodes with 10 receivers.");
    bench_compare_methods("delay", small);
    return EXIT_SUCCESS;
}
