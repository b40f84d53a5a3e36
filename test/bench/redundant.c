/* redundant [NODES [CASES]]: each method against the optimum on small graphs, and the quick ones on large graphs. */
#include <stdlib.h>

#include "protection.h"

int main(int argc, char **argv)
{
    static const char *const modes[] = {"link", "node"};
    double nodes = bench_argument(argc, argv, 1, 10000);

    for (int i = 0; i < 4; i++)
        bench_compare_small("redundant", modes[i / 2], i % 2 ? 0.3 : 0.1, (int)bench_argument(argc, argv, 2, 48));
    for (int scale = 1; scale <= 10; scale *= 10) {
        mc_instance *instance = bench_resilient(scale * nodes, scale * nodes / 100, 4, 1);

        for (int i = 0; i < 2; i++) {
            MUST(mc_instance_set_parameter_text(instance, "disjoint", modes[i]));
            printf("disjoint %s, ", modes[i]);
            bench_time_large("redundant", instance, "fast");
            if (scale == 1 && i == 0)
                bench_time_large("redundant", instance, "auto");
        }
        mc_instance_free(instance);
    }
    return EXIT_SUCCESS;
}
