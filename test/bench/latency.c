/* latency [NODES [SECONDS]]: the longest that a cancellation could wait, which is the longest time between two polls.
 */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "bench.h"

typedef struct watch {
    double seconds, first_tree, last_poll, longest;
} watch;

static void hear_progress(void *user, double cost, double bound, double seconds)
{
    watch *w = user;

    (void)cost;
    (void)bound;
    (void)seconds;
    if (w->first_tree == 0)
        w->first_tree = w->last_poll = bench_now();
}

/* The last poll is the one that cancels, so the way out counts as a wait too. */
static bool poll_for_cancel(void *user)
{
    watch *w = user;
    double now = bench_now();

    if (w->first_tree == 0)
        return false;
    w->longest = fmax(w->longest, now - w->last_poll);
    w->last_poll = now;
    return now > w->first_tree + w->seconds;
}

static void measure(const char *family, double nodes, const char *method, double seconds)
{
    mc_instance *instance = bench_generate(family, nodes);
    mc_options *options = bench_options(method);
    watch w = {seconds, 0, 0, 0};
    mc_solution *solution;

    MUST(mc_options_set_progress(options, hear_progress, &w));
    MUST(mc_options_set_cancel(options, poll_for_cancel, &w));
    MUST(mc_options_set_time_limit(options, 1000));
    solution = bench_solve(instance, options);
    printf("%-7s %8.0f  %-6s %10.1f\n", family, nodes, method, 1e3 * fmax(w.longest, bench_now() - w.last_poll));
    bench_accept(solution, instance);
    mc_options_free(options);
    mc_instance_free(instance);
}

int main(int argc, char **argv)
{
    double nodes = bench_argument(argc, argv, 1, 1e5), seconds = bench_argument(argc, argv, 2, 4);

    puts("graph      nodes  method longest ms");
    for (int i = 0; i < 4; i++)
        measure(i % 2 ? "mesh" : "random", nodes, i / 2 ? "exact" : "auto", seconds);
    return EXIT_SUCCESS;
}
