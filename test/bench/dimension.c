/* dimension [NODES [SMALL_NODES]]: each method against the optimum on small networks, then `fast` and `auto` on larger
 * ones. */
#include <math.h>
#include <stdio.h>

#include "bench.h"

static mc_instance *make(uint64_t seed, double nodes, double groups, double receivers)
{
    return bench_generate_with(
        "traffic", seed, (bench_setting[]){{"nodes", nodes}, {"groups", groups}, {"receivers", receivers}, {NULL, 0}});
}

static void measure(double nodes, double groups, double receivers, const char *method)
{
    mc_instance *instance = make(1, nodes, groups, receivers);
    mc_solution *solution = bench_solve_problem("dimension", instance, method, INFINITY);
    double bound = mc_solution_bound(solution), seconds = mc_solution_get(solution, MC_SOLUTION_SECONDS);

    printf("%8.0f %6.0f %-6s %10.0f %10.0f %8.3f\n", nodes, groups, method, bench_accept(solution, instance), bound,
           seconds);
    mc_instance_free(instance);
}

int main(int argc, char **argv)
{
    double nodes = bench_argument(argc, argv, 1, 100000);
    mc_instance *instances[BENCH_SMALL_CASES];

    for (int i = 0; i < BENCH_SMALL_CASES; i++)
        instances[i] = make((uint64_t)i + 1, bench_argument(argc, argv, 2, 12), 4, 3);
    bench_compare_methods("dimension", instances);
    printf("%8s %6s %-6s %10s %10s %8s\n", "nodes", "groups", "method", "cost", "bound", "seconds");
    measure(100, ceil(nodes / 2000), 10, "fast");
    measure(100, ceil(nodes / 2000), 10, "auto");
    measure(floor(nodes / 10), 8, floor(nodes / 1000), "fast");
    measure(nodes, 8, floor(nodes / 100), "fast");
    return 0;
}
