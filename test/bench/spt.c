/* spt [NODES [RECEIVERS]]: each method against the optimum on overlays, and `fast` on a large one. */
#include <stdio.h>
#include <stdlib.h>

#include "bench.h"

static mc_instance *make(const char *family, double nodes, double receivers, uint64_t seed)
{
    return bench_generate_with(family, seed, (bench_setting[]){{"nodes", nodes}, {"receivers", receivers}, {NULL, 0}});
}

int main(int argc, char **argv)
{
    static const char *const families[] = {"hypercube", "chord", "binomial"};
    double nodes = bench_argument(argc, argv, 1, 131072), receivers = bench_argument(argc, argv, 2, 25);

    for (int i = 0; i < 3; i++) {
        mc_instance *small[BENCH_SMALL_CASES], *large = make(families[i], nodes, (int)(nodes / 100), 1);
        mc_solution *solution = bench_solve_problem("spt", large, "fast", 1e9);

        printf("%s: fast takes %.3f s on %g nodes with 1%% receivers. On 256 nodes with %g receivers:\n", families[i],
               mc_solution_get(solution, MC_SOLUTION_SECONDS), nodes, receivers);
        bench_accept(solution, large);
        mc_instance_free(large);
        for (int seed = 0; seed < BENCH_SMALL_CASES; seed++)
            small[seed] = make(families[i], 256, receivers, (uint64_t)seed);
        bench_compare_methods("spt", small);
    }
    return EXIT_SUCCESS;
}
