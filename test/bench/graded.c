/* graded [NODES]: rates, priorities, forests and connections, on a large graph and against the optimum on small ones.
 */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "bench.h"
#include "lemon_peer.h"

enum {
    REPEATS = 5
};

static const char *const problems[] = {"rate", "priority", "forest", "connection"};

static mc_instance *make(const char *problem, const char *family, double nodes, double receivers, uint64_t seed)
{
    bool is_rate = strcmp(problem, "rate") == 0, is_forest = strcmp(problem, "forest") == 0;
    double groups = is_forest ? ceil(receivers / 2) : strcmp(problem, "connection") == 0 ? receivers : 1;

    return bench_generate_with(family, seed,
                               (bench_setting[]){{"nodes", nodes},
                                                 {"groups", groups},
                                                 {"receivers", ceil(receivers / groups)},
                                                 {is_rate ? "rates" : "priorities", 4},
                                                 {NULL, 0}});
}

static void measure_large(const char *problem, const char *family, double nodes)
{
    mc_instance *instance = make(problem, family, nodes, ceil(nodes / 100), 1);
    lemon_peer *peer = lemon_new(mc_instance_graph(instance));
    double ours[REPEATS], theirs[REPEATS], solve, unit;

    for (int i = 0; i < REPEATS; i++) {
        double start = bench_now();
        mc_solution *solution;

        lemon_dijkstra(peer, mc_instance_source(instance, 0), 0);
        theirs[i] = bench_now() - start;
        solution = bench_solve_problem(problem, instance, "fast", INFINITY);
        ours[i] = mc_solution_get(solution, MC_SOLUTION_SECONDS);
        bench_accept(solution, instance);
    }
    solve = 1e3 * bench_median(ours, REPEATS);
    unit = 1e3 * bench_median(theirs, REPEATS);
    printf("%-11s %-7s %11.1f %8.1f %10.2f\n", problem, family, unit, solve, solve / unit);
    lemon_free(peer);
    mc_instance_free(instance);
}

int main(int argc, char **argv)
{
    double nodes = bench_argument(argc, argv, 1, 1e5), small_nodes = fmin(nodes / 10, 100);

    printf("%g nodes, 1%% of them receivers, and 4 levels.\nproblem     graph   Dijkstra ms  fast ms  Dijkstras\n",
           nodes);
    for (int i = 0; i < 8; i++)
        measure_large(problems[i / 2], i % 2 ? "mesh" : "random", nodes);
    printf("\nRandom graphs of %g nodes with 4 levels, and 20 receivers; 8 for forest and 7 for connection.\n",
           small_nodes);
    for (int i = 0; i < 4; i++) {
        mc_instance *small[BENCH_SMALL_CASES];

        for (int seed = 0; seed < BENCH_SMALL_CASES; seed++)
            small[seed] =
                make(problems[i], "random", small_nodes, fmin(small_nodes / 5, i < 2 ? 20 : 10 - i), (uint64_t)seed);
        bench_compare_methods(problems[i], small);
    }
    return EXIT_SUCCESS;
}
