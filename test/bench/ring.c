/* ring [NODES [CASES]]: each method against the optimum on small graphs, and the quick ones on large graphs. */
#include <stdlib.h>

#include "protection.h"

int main(int argc, char **argv)
{
    static const double shares[] = {0.1, 0.3, 1};
    double nodes = bench_argument(argc, argv, 1, 10000);

    for (int i = 0; i < 3; i++)
        bench_compare_small("ring", "node", shares[i], (int)bench_argument(argc, argv, 2, 48));
    for (int scale = 1; scale <= 10; scale *= 10) {
        mc_instance *instance = bench_resilient(scale * nodes, scale * nodes / 100, 4, 1);

        bench_time_large("ring", instance, "fast");
        if (scale == 1)
            bench_time_large("ring", instance, "auto");
        mc_instance_free(instance);
    }
    return EXIT_SUCCESS;
}
