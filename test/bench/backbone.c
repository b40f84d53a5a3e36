/* backbone [NODES [CASES]]: the dissertation's tables 7-1 and 7-2 beside our methods, and one large network. */
#include <math.h>
#include <stdio.h>

#include "bench.h"
#include "core/random.h"

enum {
    METHODS = 4
};

typedef struct row {
    int32_t nodes, side, radius;
    double independent_set, distributed, prune; /* the published means, each over 30 graphs */
} row;

static const row rows[] = {
    {100, 100, 20, 28.21, 20.68, 19.18}, {100, 100, 25, 20.00, 14.30, 12.67}, {100, 100, 30, 15.07, 10.17, 9.00},
    {100, 100, 35, 11.67, 8.17, 6.30},   {100, 100, 40, 9.27, 6.53, 4.93},    {100, 100, 45, 7.60, 6.13, 4.17},
    {100, 100, 50, 6.53, 4.77, 3.70},    {100, 120, 20, 38.62, 28.38, 27.52}, {100, 120, 25, 26.56, 19.00, 17.78},
    {100, 120, 30, 20.67, 14.63, 12.40}, {100, 120, 35, 15.87, 11.27, 9.13},  {100, 120, 40, 12.67, 9.00, 7.00},
    {100, 120, 45, 10.47, 7.67, 5.77},   {100, 120, 50, 8.87, 6.57, 4.70},    {100, 140, 30, 25.76, 18.90, 17.03},
    {100, 140, 35, 20.00, 14.37, 12.73}, {100, 140, 40, 16.40, 11.57, 9.67},  {100, 140, 45, 13.33, 9.40, 7.77},
    {100, 140, 50, 11.33, 8.33, 6.23},   {100, 140, 55, 9.80, 7.17, 5.30},    {100, 140, 60, 8.80, 6.20, 4.53},
    {100, 160, 30, 31.88, 23.20, 21.88}, {100, 160, 35, 24.50, 17.36, 16.18}, {100, 160, 40, 19.73, 14.07, 12.43},
    {100, 160, 45, 16.33, 11.40, 9.93},  {100, 160, 50, 13.80, 9.67, 7.93},   {100, 160, 55, 12.20, 8.33, 6.87},
    {100, 160, 60, 10.33, 7.47, 5.80},   {150, 120, 50, 9.47, 6.70, 4.63},    {150, 120, 55, 7.73, 6.40, 4.20},
    {150, 120, 60, 6.67, 5.53, 4.00},    {150, 120, 65, 6.00, 4.30, 3.53},    {150, 120, 70, 5.00, 3.67, 3.10},
    {150, 120, 75, 4.79, 2.82, 2.54},    {150, 120, 80, 4.64, 2.09, 2.00},    {150, 140, 50, 11.60, 8.33, 6.13},
    {150, 140, 55, 10.07, 7.40, 5.20},   {150, 140, 60, 8.33, 6.80, 4.47},    {150, 140, 65, 7.60, 6.20, 4.17},
    {150, 140, 70, 6.93, 5.50, 4.00},    {150, 140, 75, 5.87, 4.53, 3.60},    {150, 140, 80, 5.47, 3.93, 3.33},
    {150, 160, 50, 14.00, 10.07, 8.43},  {150, 160, 55, 12.27, 8.97, 6.73},   {150, 160, 60, 10.73, 8.13, 5.73},
    {150, 160, 65, 9.60, 6.77, 4.83},    {150, 160, 70, 8.67, 6.60, 4.43},    {150, 160, 75, 7.80, 6.13, 4.37},
    {150, 160, 80, 6.60, 5.80, 4.00},    {150, 180, 50, 17.60, 12.37, 10.37}, {150, 180, 55, 15.13, 10.43, 8.47},
    {150, 180, 60, 12.40, 9.23, 7.27},   {150, 180, 65, 11.53, 8.53, 6.10},   {150, 180, 70, 10.13, 7.43, 5.33},
    {150, 180, 75, 9.33, 6.87, 4.53},    {150, 180, 80, 8.33, 6.47, 4.33},
};

static const char *const methods[METHODS] = {"independent-set", "distributed", "prune", "auto"};

static mc_instance *scatter(mci_random *random, int32_t nodes, double side, double radius)
{
    mc_instance *instance = bench_empty_instance(nodes);

    for (mc_node node = 0; node < nodes; node++) {
        MUST(mc_graph_set_node(mc_instance_graph(instance), node, MC_NODE_X, side * mci_random_unit(random)));
        MUST(mc_graph_set_node(mc_instance_graph(instance), node, MC_NODE_Y, side * mci_random_unit(random)));
    }
    MUST(mc_instance_set_parameter(instance, "radius", radius));
    return instance;
}

static mc_instance *scatter_connected(mci_random *random, int32_t nodes, double side, double radius)
{
    mc_options *options = bench_options("independent-set");
    mc_solution *solution;
    mc_instance *instance = scatter(random, nodes, side, radius);

    while (mc_backbone_solve(instance, options, NULL, &solution, NULL) == MC_INFEASIBLE) {
        mc_instance_free(instance);
        instance = scatter(random, nodes, side, radius);
    }
    bench_accept(solution, instance);
    mc_options_free(options);
    return instance;
}

/* The last column is how many standard errors of the difference `prune` lies from the published mean. */
static void compare(mci_random *random, const row *r, int cases)
{
    double mean[METHODS] = {0}, squares = 0, error;

    for (int i = 0; i < cases; i++) {
        mc_instance *instance = scatter_connected(random, r->nodes, r->side, r->radius);

        for (int method = 0; method < METHODS; method++) {
            double size = bench_accept(bench_solve_problem("backbone", instance, methods[method], INFINITY), instance);

            mean[method] += size / cases;
            squares += method == 2 ? size * size / cases : 0;
        }
        mc_instance_free(instance);
    }
    error = sqrt(fmax(0.01, squares - mean[2] * mean[2]) * (1.0 / cases + 1.0 / 30));
    printf("%5d %4d %6d | %6.2f %6.2f | %6.2f %6.2f | %6.2f %6.2f | %6.2f | %5.1f\n", r->nodes, r->side, r->radius,
           r->independent_set, mean[0], r->distributed, mean[1], r->prune, mean[2], mean[3],
           (mean[2] - r->prune) / error);
}

int main(int argc, char **argv)
{
    int32_t nodes = (int32_t)bench_argument(argc, argv, 1, 1e6);
    int cases = (int)bench_argument(argc, argv, 2, 30);
    mci_random random = {1};
    mc_instance *instance = scatter_connected(&random, nodes, sqrt(nodes), 2.5);
    mc_solution *solution = bench_solve_problem("backbone", instance, "fast", INFINITY);
    double seconds = mc_solution_get(solution, MC_SOLUTION_SECONDS), bound = mc_solution_bound(solution);

    printf("fast on %d nodes of degree about 20, from coordinates: %.0f nodes, bound %.0f, in %.2f s\n\n", nodes,
           bench_accept(solution, instance), bound, seconds);
    mc_instance_free(instance);
    puts("                  | indep. set    | distributed   | prune         |        |");
    puts("nodes side radius |  paper   ours |  paper   ours |  paper   ours |   auto |     z");
    for (size_t i = 0; i < sizeof rows / sizeof *rows; i++)
        compare(&random, &rows[i], cases);
    return 0;
}
