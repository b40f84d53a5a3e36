/* rp [NODES [CASES]]: Che and Lloyd's comparison of methods, and many groups on a large network. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "bench.h"

enum {
    METHODS = 6,
    REPEATS = 3,
    LARGE_HOSTS = 50
};

typedef struct tally {
    int runs, found, optimal;
    double over, worst_over, seconds, worst_seconds;
} tally;

typedef struct outcome {
    mc_status status;
    double cost, seconds;
} outcome;

static const char *const methods[METHODS] = {"auto", "fast", "exact", "rac", "geocenter", "shmoys-tardos"};

/* The time is the median of a few calls. */
static outcome attempt(const char *problem, const mc_instance *instance, const char *method)
{
    mc_options *options = bench_options(method);
    double seconds[REPEATS];
    outcome result = {0};

    for (int i = 0; i < REPEATS; i++) {
        double start = bench_now();
        mc_solution *solution;
        mc_error error;

        result.status = mc_solve(problem, instance, options, NULL, &solution, &error);
        seconds[i] = bench_now() - start;
        if (result.status == MC_OK)
            result.cost = bench_accept(solution, instance);
        else
            bench_require(result.status == MC_INFEASIBLE || result.status == MC_NOT_FOUND, error.message);
    }
    result.seconds = bench_median(seconds, REPEATS);
    mc_options_free(options);
    return result;
}

static void record(tally *sum, outcome result, double optimum)
{
    double over = 100 * (result.cost / optimum - 1);

    bench_require(result.status != MC_INFEASIBLE, "a method calls a feasible instance infeasible");
    sum->runs++;
    sum->seconds += result.seconds;
    sum->worst_seconds = fmax(sum->worst_seconds, result.seconds);
    if (result.status != MC_OK)
        return;
    bench_require(over > -1e-7, "a method beats the optimum");
    sum->found++;
    sum->optimal += over < 1e-7;
    sum->over += over;
    sum->worst_over = fmax(sum->worst_over, over);
}

static void compare_methods(int cases)
{
    tally sums[METHODS] = {0}, channels = {0};

    for (int seed = 1; seed <= cases; seed++) {
        mc_instance *instance = bench_generate_with("rendezvous", (uint64_t)seed, (bench_setting[]){{NULL, 0}});
        outcome best = attempt("rp", instance, "exact");

        bench_require(best.status != MC_NOT_FOUND, "exact gave up");
        if (best.status == MC_OK) {
            outcome merged = attempt("channel", instance, "flow-merge");

            record(&channels, merged, merged.cost);
            for (int i = 0; i < METHODS; i++)
                record(&sums[i], attempt("rp", instance, methods[i]), best.cost);
        }
        mc_instance_free(instance);
    }
    printf("%d instances of the family rendezvous, less %d that are infeasible. Times include channels and costs.\n",
           cases, cases - channels.runs);
    if (channels.runs == 0)
        return;
    printf("method         mean over %%  worst over %%  optimal  not found  mean ms  worst ms\n");
    for (int i = 0; i < METHODS; i++) {
        const tally *sum = &sums[i];

        printf("%-14s %11.2f %13.2f %8d %10d %8.2f %9.2f\n", methods[i], sum->found ? sum->over / sum->found : NAN,
               sum->worst_over, sum->optimal, sum->runs - sum->found, 1e3 * sum->seconds / sum->runs,
               1e3 * sum->worst_seconds);
    }
    printf("%-60s %8.2f %9.2f\n", "forming the channels alone", 1e3 * channels.seconds / channels.runs,
           1e3 * channels.worst_seconds);
}

/* Rates run from 1 to 10, and the equal hosts have 5% to spare. */
static void measure_large(const char *family, int32_t nodes)
{
    int32_t groups = nodes / 2;
    mc_instance *instance = bench_generate_with(
        family, 1, (bench_setting[]){{"nodes", nodes}, {"groups", groups}, {"receivers", 20}, {NULL, 0}});
    double total = 0, seconds, bound, cost;
    mc_solution *solution;

    for (mc_group group = 0; group < groups; group++) {
        MUST(mc_instance_set_group(instance, group, MC_GROUP_RATE, 1 + group % 10));
        total += 1 + group % 10;
    }
    for (int32_t host = 0; host < LARGE_HOSTS; host++) {
        MUST(mc_instance_add_host(instance, host * (nodes / LARGE_HOSTS), NULL));
        MUST(mc_instance_set_host(instance, host, MC_HOST_CAPACITY, ceil(1.05 * total / LARGE_HOSTS)));
    }
    solution = bench_solve_problem("rp", instance, "auto", INFINITY);
    seconds = mc_solution_get(solution, MC_SOLUTION_SECONDS);
    bound = mc_solution_bound(solution);
    cost = bench_accept(solution, instance);
    printf("%-10s %8.2f %10.4f\n", family, seconds, 100 * (cost - bound) / cost);
    mc_instance_free(instance);
}

int main(int argc, char **argv)
{
    int32_t nodes = (int32_t)fmin(bench_argument(argc, argv, 1, 1e4), MC_MAX_NODES);

    bench_require(nodes >= 500, "the large network needs at least 500 nodes");
    setvbuf(stdout, NULL, _IOLBF, 0);
    compare_methods((int)fmin(bench_argument(argc, argv, 2, BENCH_SMALL_CASES), 1e6));
    printf("\n%d nodes, %d groups of 20 receivers, and %d hosts with 5%% to spare.\ngraph       seconds  own gap %%\n",
           nodes, nodes / 2, LARGE_HOSTS);
    measure_large("unit-disk", nodes);
    measure_large("random", nodes);
    return EXIT_SUCCESS;
}
