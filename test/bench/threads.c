/* threads [SECONDS]: the restarts that one and two threads complete in the same time. */
#include <stdio.h>
#include <stdlib.h>

#include "bench.h"
#include "core/random.h"

enum {
    NODES = 1 << 9
};

/* With the nodes of even parity as members, reductions find nothing and the bound stays weak, so no search ends early.
 */
static mc_instance *make_hypercube(void)
{
    mc_instance *instance = bench_empty_instance(NODES);
    mci_random random = {1};

    MUST(mc_instance_add_group(instance, 0, NULL));
    for (mc_node node = 1; node < NODES; node++) {
        for (int32_t bit = 1; bit < NODES; bit *= 2)
            if (node & bit)
                MUST(mc_graph_add_link(mc_instance_graph(instance), node ^ bit, node,
                                       100 + mci_random_below(&random, 11), NULL));
        if (!__builtin_parity((unsigned)node))
            MUST(mc_instance_add_receiver(instance, 0, node));
    }
    return instance;
}

static double count_restarts(const mc_instance *instance, int32_t threads, double limit)
{
    mc_options *options = bench_options("auto");
    mc_solution *solution;
    double restarts;

    MUST(mc_options_set_threads(options, threads));
    MUST(mc_options_set_time_limit(options, limit));
    solution = bench_solve(instance, options);
    restarts = mc_solution_get(solution, MC_SOLUTION_RESTARTS);
    printf("%7d %9.0f %8.3f %8.0f %8.0f\n", threads, restarts, mc_solution_get(solution, MC_SOLUTION_SECONDS),
           mc_solution_cost(solution), mc_solution_bound(solution));
    bench_accept(solution, instance);
    mc_options_free(options);
    return restarts;
}

int main(int argc, char **argv)
{
    double limit = bench_argument(argc, argv, 1, 5), one, two;
    mc_instance *instance = make_hypercube();

    printf("A hypercube of %d nodes, half of them members.\n", NODES);
    puts("threads  restarts  seconds     cost    bound");
    one = count_restarts(instance, 1, limit);
    two = count_restarts(instance, 2, limit);
    if (one > 0)
        printf("Two threads make %.2f times the restarts.\n", two / one);
    mc_instance_free(instance);
    return EXIT_SUCCESS;
}
