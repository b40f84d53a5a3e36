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

static double read_clock(clockid_t which)
{
    struct timespec now;

    clock_gettime(which, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

double bench_now(void)
{
    return read_clock(CLOCK_MONOTONIC);
}

double bench_cpu_seconds(void)
{
    return read_clock(CLOCK_THREAD_CPUTIME_ID);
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
    return bench_generate_with(
        family, 1,
        (bench_setting[]){
            {"nodes", nodes}, {"receivers", ceil(nodes / 100)}, {"min_delay", 0}, {"max_delay", 0}, {NULL, 0}});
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

mc_instance *bench_generate_with(const char *family, uint64_t seed, const bench_setting *settings)
{
    mc_generator *generator;
    mc_instance *instance;

    MUST(mc_generator_new(family, NULL, &generator, NULL));
    MUST(mc_generator_set_seed(generator, seed));
    for (; settings->name; settings++)
        MUST(mc_generator_set(generator, settings->name, settings->value));
    MUST(mc_generate(generator, NULL, &instance, NULL));
    mc_generator_free(generator);
    return instance;
}

mc_solution *bench_solve_problem(const char *problem, const mc_instance *instance, const char *method, double seconds)
{
    mc_options *options = bench_options(method);
    mc_solution *solution;
    mc_error error;

    MUST(mc_options_set_time_limit(options, seconds));
    bench_require(mc_solve(problem, instance, options, NULL, &solution, &error) == MC_OK, error.message);
    mc_options_free(options);
    return solution;
}

void bench_set_deadline(mc_instance *instance, double slack)
{
    mc_solution *fastest = bench_solve_problem("delay", instance, "least-delay", INFINITY);
    double tightest = 0;

    for (int32_t i = 0; i < mc_instance_receiver_count(instance, 0); i++)
        tightest =
            fmax(tightest, mc_solution_get_path(fastest, 0, mc_instance_receiver(instance, 0, i), MC_PATH_DELAY));
    mc_solution_free(fastest);
    MUST(mc_instance_set_group(instance, 0, MC_GROUP_MAX_DELAY, slack * tightest));
}

void bench_compare_methods(const char *problem, mc_instance **instances)
{
    double optimum[BENCH_SMALL_CASES];
    const char *method;

    for (int i = 0; i < BENCH_SMALL_CASES; i++)
        optimum[i] = bench_accept(bench_solve_problem(problem, instances[i], "exact", INFINITY), instances[i]);
    printf("%-16s %12s %12s %10s\n", problem, "mean over %", "worst over %", "mean ms");
    for (int32_t index = 0; (method = mc_method_name(problem, index)); index++) {
        double mean = 0, worst = 0, seconds = 0;

        for (int i = 0; i < BENCH_SMALL_CASES; i++) {
            mc_solution *solution = bench_solve_problem(problem, instances[i], method, INFINITY);
            double over = 100 * (mc_solution_cost(solution) / optimum[i] - 1);

            mean += over / BENCH_SMALL_CASES;
            worst = fmax(worst, over);
            seconds += mc_solution_get(solution, MC_SOLUTION_SECONDS) / BENCH_SMALL_CASES;
            bench_accept(solution, instances[i]);
        }
        printf("%-16s %12.2f %12.2f %10.2f\n", method, mean, worst, 1e3 * seconds);
    }
    for (int i = 0; i < BENCH_SMALL_CASES; i++)
        mc_instance_free(instances[i]);
}

enum {
    MAP_NODES = 315,
    MAP_LINKS = 972
};

/* Routers attach to others in proportion to their degree, which gives the hubs of a real map. Each link is two arcs. */
mc_instance *bench_make_map(mci_random *random)
{
    mc_instance *map = bench_empty_instance(MAP_NODES);
    mc_node ends[2 * MAP_LINKS] = {0};
    int32_t count = 0;

    for (int32_t link = 0; link < MAP_LINKS; link++) {
        mc_node a = 1 + link * (MAP_NODES - 1) / MAP_LINKS, b;
        double cost = 100 + 50 * mci_random_below(random, 12);

        do
            b = count ? ends[mci_random_below(random, count)] : 0;
        while (b == a);
        MUST(mc_graph_add_arc(mc_instance_graph(map), a, b, cost, NULL));
        MUST(mc_graph_add_arc(mc_instance_graph(map), b, a, cost, NULL));
        ends[count++] = a;
        ends[count++] = b;
    }
    return map;
}

mc_instance *bench_read_map(const char *path)
{
    mc_instance *map;
    mc_error error;

    bench_require(mc_instance_read(path, NULL, &map, &error) == MC_OK, error.message);
    return map;
}
