/* packing [GROUPS [SECONDS [FILE]]]: 1,000 groups on a 315-node map, or the given one, and how `fast` scales. */
#include <math.h>
#include <stdio.h>

#include "bench.h"
#include "core/random.h"

enum {
    RECEIVERS = 20
};

static void measure(const mc_instance *instance, const char *label, const char *method, double limit)
{
    mc_solution *solution = bench_solve_problem("packing", instance, method, limit);
    double bound = mc_solution_bound(solution), seconds = mc_solution_get(solution, MC_SOLUTION_SECONDS);
    double cost = bench_accept(solution, instance);

    printf("%-22s %-6s %12.6g %12.6g %7.2f%% %8.3f\n", label, method, cost, bound, 100 * (cost / bound - 1), seconds);
    fflush(stdout);
}

static void add_groups(mci_random *random, mc_instance *instance, int32_t groups)
{
    int32_t nodes = mc_graph_node_count(mc_instance_graph(instance));

    for (mc_group group = 0; group < groups; group++) {
        MUST(mc_instance_add_group(instance, mci_random_below(random, nodes), NULL));
        MUST(mc_instance_set_group(instance, group, MC_GROUP_RATE, 1 + mci_random_below(random, 4)));
        for (int32_t i = 0; i < RECEIVERS; i++)
            MUST(mc_instance_add_receiver(instance, group, mci_random_below(random, nodes)));
    }
}

/* Gives every link one capacity: 5% more than a plan of low congestion needs. */
static void bind_capacities(mc_instance *instance)
{
    mc_graph *graph = mc_instance_graph(instance);
    double need;

    for (mc_link link = 0; link < mc_graph_link_count(graph); link++)
        MUST(mc_graph_set_link(graph, link, MC_LINK_CAPACITY, INFINITY));
    measure(instance, "no capacities", "fast", INFINITY);
    for (mc_link link = 0; link < mc_graph_link_count(graph); link++)
        MUST(mc_graph_set_link(graph, link, MC_LINK_CAPACITY, 1));
    MUST(mc_instance_set_parameter_text(instance, "objective", "congestion"));
    measure(instance, "congestion", "fast", INFINITY);
    measure(instance, "congestion", "auto", INFINITY);
    need = bench_accept(bench_solve_problem("packing", instance, "fast", INFINITY), instance);
    for (mc_link link = 0; link < mc_graph_link_count(graph); link++)
        MUST(mc_graph_set_link(graph, link, MC_LINK_CAPACITY, ceil(1.05 * need)));
    MUST(mc_instance_set_parameter_text(instance, "objective", "cost"));
}

int main(int argc, char **argv)
{
    mci_random random = {1};
    int32_t groups = (int32_t)bench_argument(argc, argv, 1, 1000);
    mc_instance *map = argc > 3 ? bench_read_map(argv[3]) : bench_make_map(&random), *instance;

    MUST(mc_instance_new(mc_instance_graph(map), NULL, &instance));
    add_groups(&random, instance, groups);
    printf("%-22s %-6s %12s %12s %8s %8s\n", "instance", "method", "cost", "bound", "gap", "seconds");
    bind_capacities(instance);
    measure(instance, "capacities that bind", "fast", INFINITY);
    measure(instance, "capacities that bind", "auto", INFINITY);
    measure(instance, "with a time limit", "auto", bench_argument(argc, argv, 2, 20));
    mc_instance_free(instance);
    mc_instance_free(map);
    for (int nodes = 10 * groups; nodes <= 100 * groups; nodes *= 10) {
        char label[32];

        snprintf(label, sizeof label, "8 groups, %d nodes", nodes);
        instance = bench_generate_with(
            "traffic", 1,
            (bench_setting[]){{"nodes", nodes}, {"groups", 8}, {"receivers", ceil(nodes / 100.0)}, {NULL, 0}});
        measure(instance, label, "fast", INFINITY);
        mc_instance_free(instance);
    }
    return 0;
}
