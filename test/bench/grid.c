/* Gonzalez's table 1 beside our figures, `exact` on 100 points, and `fast` on many. Arguments: points, instances. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "bench.h"
#include "core/random.h"

enum {
    METHODS = 5
};

static const char *const methods[METHODS] = {"bottom-up", "top-down", "hybrid", "best-of-three", "auto"};

/* The paper's averages. Our copy of it lacks the best of three for 50 and 100 points. */
static const struct {
    int32_t points;
    double averages[METHODS];
} paper[] = {
    {10, {0.85, 1.54, 0.96, 0.58, NAN}},
    {30, {2.76, 3.91, 3.18, 2.21, NAN}},
    {50, {3.43, 4.73, 3.96, NAN, NAN}},
    {100, {4.19, 5.57, 4.82, NAN, NAN}},
};

/* The source is at the origin. */
static mc_instance *scatter(mci_random *random, int32_t points, int32_t least, int32_t side)
{
    mc_instance *instance = bench_empty_instance(points + 1);
    mc_graph *graph = mc_instance_graph(instance);

    MUST(mc_instance_add_group(instance, 0, NULL));
    for (mc_node node = 0; node <= points; node++) {
        MUST(mc_graph_set_node(graph, node, MC_NODE_X, node ? least + mci_random_below(random, side) : 0));
        MUST(mc_graph_set_node(graph, node, MC_NODE_Y, node ? least + mci_random_below(random, side) : 0));
        if (node > 0)
            MUST(mc_instance_add_receiver(instance, 0, node));
    }
    return instance;
}

static void print_row(int32_t points, const double *averages, int instances)
{
    double sums[METHODS] = {0};
    mci_random random = {1};

    for (int i = 0; i < instances; i++) {
        mc_instance *instance = scatter(&random, points, 0, 1000);
        double bound = 0;

        for (int method = 0; method < METHODS; method++) {
            mc_solution *solution = bench_solve_problem("grid", instance, methods[method], INFINITY);

            bound = method == 0 ? mc_solution_bound(solution) : bound;
            sums[method] += 100 * (bench_accept(solution, instance) / bound - 1);
        }
        mc_instance_free(instance);
    }
    printf("| %d |", points);
    for (int method = 0; method < METHODS; method++) {
        printf(" %.2f", sums[method] / instances);
        if (!isnan(averages[method]))
            printf(" (%.2f)", averages[method]);
        fputs(" |", stdout);
    }
    putchar('\n');
}

static void time_method(const char *method, int32_t points, int32_t least, int32_t side, int instances)
{
    double seconds = 0, gap = 0;
    mci_random random = {2};
    int proved = 0;

    for (int i = 0; i < instances; i++) {
        mc_instance *instance = scatter(&random, points, least, side);
        mc_solution *solution = bench_solve_problem("grid", instance, method, INFINITY);
        double bound = mc_solution_bound(solution);

        seconds += mc_solution_get(solution, MC_SOLUTION_SECONDS);
        proved += mc_solution_is_optimal(solution);
        gap += 100 * (bench_accept(solution, instance) / bound - 1);
        mc_instance_free(instance);
    }
    printf("%s, %d points in %s: %.3f s, %.2f%% over its bound, %d of %d proved\n", method, points,
           least < 0 ? "four quadrants" : "one quadrant", seconds / instances, gap / instances, proved, instances);
}

int main(int argc, char **argv)
{
    int32_t many = (int32_t)bench_argument(argc, argv, 1, 1e6), some = many < 2000 ? many : 2000;
    int instances = (int)bench_argument(argc, argv, 2, 200);

    puts("Mean percent over the diagonal bound (the paper's)");
    puts("| Points | bottom-up | top-down | hybrid | best-of-three | auto |");
    for (size_t row = 0; row < sizeof paper / sizeof *paper; row++)
        print_row(paper[row].points, paper[row].averages, instances);
    time_method("exact", 100, 0, 1000, instances);
    time_method("fast", some, 0, MC_GRID_MAX_COORDINATE, 1);
    time_method("auto", some, 0, MC_GRID_MAX_COORDINATE, 1);
    time_method("fast", many, 0, MC_GRID_MAX_COORDINATE, 1);
    time_method("fast", many, -MC_GRID_MAX_COORDINATE, 2 * MC_GRID_MAX_COORDINATE, 1);
    return EXIT_SUCCESS;
}
