#include "bench.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

void bench_fail(const char *what)
{
    fprintf(stderr, "failed: %s\n", what);
    exit(EXIT_FAILURE);
}

double bench_now(void)
{
    struct timespec now;

    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static int compare_reals(const void *a, const void *b)
{
    double x = *(const double *)a, y = *(const double *)b;

    return (x > y) - (x < y);
}

double bench_median(double *values, size_t count)
{
    qsort(values, count, sizeof *values, compare_reals);
    return values[count / 2];
}

double bench_argument(int argc, char **argv, int index, double otherwise)
{
    double value;
    char *end;

    if (index >= argc)
        return otherwise;
    value = strtod(argv[index], &end);
    bench_require(value > 0 && !*end, "the argument must be a positive number");
    return value;
}

mc_instance *bench_generate(const char *family, double nodes)
{
    mc_generator *generator;
    mc_instance *instance;

    MUST(mc_generator_new(family, NULL, &generator, NULL));
    MUST(mc_generator_set(generator, "nodes", nodes));
    MUST(mc_generator_set(generator, "receivers", ceil(nodes / 100)));
    MUST(mc_generator_set(generator, "min_delay", 0));
    MUST(mc_generator_set(generator, "max_delay", 0));
    MUST(mc_generate(generator, NULL, &instance, NULL));
    mc_generator_free(generator);
    return instance;
}

mc_instance *bench_empty_instance(int32_t nodes)
{
    mc_instance *instance;
    mc_graph *graph;

    MUST(mc_graph_new(NULL, &graph));
    MUST(mc_graph_add_nodes(graph, (size_t)nodes, NULL, NULL));
    MUST(mc_instance_new(graph, NULL, &instance));
    mc_graph_free(graph);
    return instance;
}

mc_options *bench_options(const char *method)
{
    mc_options *options;

    MUST(mc_options_new(NULL, &options));
    MUST(mc_options_set_method(options, method));
    return options;
}

mc_solution *bench_solve(const mc_instance *instance, const mc_options *options)
{
    mc_solution *solution;
    mc_error error;

    bench_require(mc_steiner_solve(instance, options, NULL, &solution, &error) == MC_OK, error.message);
    return solution;
}

double bench_accept(mc_solution *solution, const mc_instance *instance)
{
    double cost = mc_solution_cost(solution);
    mc_error error;

    bench_require(mc_solution_verify(solution, instance, NULL, &error) == MC_OK, error.message);
    mc_solution_free(solution);
    return cost;
}
