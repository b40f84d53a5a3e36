/* What the benchmarks of ring and redundant share. */
#ifndef BENCH_PROTECTION_H
#define BENCH_PROTECTION_H

#include <math.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

#include "bench.h"

enum {
    BENCH_PROOF_SECONDS = 1
};

static inline mc_instance *bench_resilient(double nodes, double receivers, double degree, uint64_t seed)
{
    return bench_generate_with(
        "resilient", seed,
        (bench_setting[]){{"nodes", nodes}, {"receivers", floor(receivers)}, {"degree", degree}, {NULL, 0}});
}

/* NULL if the method finds no solution. */
static inline mc_solution *bench_try(const char *problem, const mc_instance *instance, const char *method,
                                     double *milliseconds)
{
    mc_options *options = bench_options(method);
    clock_t start = clock();
    mc_solution *solution;
    mc_status status;
    mc_error error;

    if (strcmp(method, "exact") == 0)
        MUST(mc_options_set_time_limit(options, BENCH_PROOF_SECONDS));
    status = mc_solve(problem, instance, options, NULL, &solution, &error);
    *milliseconds = 1e3 * (double)(clock() - start) / CLOCKS_PER_SEC;
    bench_require(status == MC_OK || status == MC_NOT_FOUND, error.message);
    mc_options_free(options);
    return solution;
}

static inline void bench_time_large(const char *problem, const mc_instance *instance, const char *method)
{
    double milliseconds;
    mc_solution *solution = bench_try(problem, instance, method, &milliseconds);
    double bound = mc_solution_bound(solution);

    printf("%s on %d nodes with %d receivers: %.1f ms of CPU, ", method,
           mc_graph_node_count(mc_instance_graph(instance)), mc_instance_receiver_count(instance, 0), milliseconds);
    if (solution)
        printf("cost %g, bound %g\n", bench_accept(solution, instance), bound);
    else
        puts("none found");
}

/* Each method over exact's bound on 30 to 100 nodes of degree 3 to 5, of which this share are receivers. */
static inline void bench_compare_small(const char *problem, const char *disjoint, double share, int cases)
{
    static const char *const methods[] = {"exact", "auto", "fast"};
    double over[3] = {0}, worst[3] = {0}, time[3] = {0}, found[3] = {0}, proved[3] = {0};

    for (int seed = 0; seed < cases; seed++) {
        double nodes = 30 + 10 * (seed % 8), optimum = 0, milliseconds;
        mc_instance *instance = bench_resilient(nodes, share * (nodes - 1), 3 + seed % 3, (uint64_t)seed);

        MUST(mc_instance_set_parameter_text(instance, "disjoint", disjoint));
        for (int i = 0; i < 3; i++) {
            mc_solution *solution = bench_try(problem, instance, methods[i], &milliseconds);
            double cost;

            bench_require(solution || i > 0, "exact finds a solution");
            optimum = i == 0 ? mc_solution_bound(solution) : optimum;
            proved[i] += mc_solution_is_optimal(solution);
            cost = solution ? bench_accept(solution, instance) : optimum;
            found[i] += solution != NULL;
            over[i] += 100 * (cost / optimum - 1);
            worst[i] = fmax(worst[i], 100 * (cost / optimum - 1));
            time[i] += milliseconds / cases;
        }
        mc_instance_free(instance);
    }
    for (int i = 0; i < 3; i++)
        printf(
            "%3.0f%% receivers, disjoint %s, %-5s found %g and proved %g of %d, mean %.2f%%, worst %.2f%%, %.2f ms\n",
            100 * share, disjoint, methods[i], found[i], proved[i], cases, over[i] / fmax(found[i], 1), worst[i],
            time[i]);
}

#endif
