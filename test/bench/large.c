/* large [NODES]: one solve on a large mesh and a large random graph, against one LEMON Dijkstra. */
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "bench.h"
#include "lemon_peer.h"

enum {
    REPEATS = 5
};

static double time_solve(const mc_instance *instance, const mc_options *options, double *cost)
{
    double start = bench_now();
    mc_solution *solution = bench_solve(instance, options);
    double seconds = bench_now() - start;

    *cost = bench_accept(solution, instance);
    return seconds;
}

static double time_dijkstra(const mc_instance *instance, lemon_peer *peer)
{
    double start = bench_now();

    lemon_dijkstra(peer, mc_instance_source(instance, 0), mc_instance_receiver(instance, 0, 0));
    return bench_now() - start;
}

static double peak_megabytes(void)
{
    struct rusage usage;

    getrusage(RUSAGE_SELF, &usage);
    return (double)usage.ru_maxrss * 1024 / 1e6;
}

/* The peak is read before LEMON gets its copy. The two sides then take turns, so that noise hits both alike. */
static void measure(const char *family, double nodes, const char *method)
{
    mc_instance *instance = bench_generate(family, nodes);
    mc_graph *graph = mc_instance_graph(instance);
    mc_options *options = bench_options(method);
    double cost, first = time_solve(instance, options, &cost), peak = peak_megabytes();
    lemon_peer *peer = lemon_new(graph);
    double ours[REPEATS], theirs[REPEATS], again, unit;

    for (int i = 0; i < REPEATS; i++) {
        theirs[i] = time_dijkstra(instance, peer);
        ours[i] = time_solve(instance, options, &cost);
    }
    again = bench_median(ours, REPEATS);
    unit = bench_median(theirs, REPEATS);
    printf("%-7s %8d %8d  %-9s %10.0f %10.3f %7.3f %9.2f %7.3f %9.2f %8.0f\n", family, mc_graph_node_count(graph),
           mc_graph_link_count(graph), method, cost, unit, first, first / unit, again, again / unit, peak);
    lemon_free(peer);
    mc_options_free(options);
    mc_instance_free(instance);
}

/* Each row gets a process, and so a peak of its own. */
static void measure_apart(const char *family, double nodes, const char *method)
{
    pid_t child;
    int status;

    fflush(stdout);
    child = fork();
    if (child == 0) {
        measure(family, nodes, method);
        exit(EXIT_SUCCESS);
    }
    bench_require(child > 0 && waitpid(child, &status, 0) == child && status == 0, "the measurement");
}

int main(int argc, char **argv)
{
    double nodes = bench_argument(argc, argv, 1, 1e6);

    puts("1% of the nodes receive. The first solve also indexes the graph; the peak is the whole process's.");
    puts("graph      nodes    links  method          cost Dijkstra s first s Dijkstras again s Dijkstras  peak MB");
    measure_apart("mesh", nodes, "mehlhorn");
    measure_apart("mesh", nodes, "fast");
    measure_apart("random", nodes, "mehlhorn");
    measure_apart("random", nodes, "fast");
    return EXIT_SUCCESS;
}
