/* read [NODES]: the speed of reading an STP file that the system has cached. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "bench.h"

enum {
    REPEATS = 5
};

static void write_stp(FILE *file, const mc_instance *instance)
{
    const mc_graph *graph = mc_instance_graph(instance);
    int32_t receivers = mc_instance_receiver_count(instance, 0);

    fprintf(file, "SECTION Graph\nNodes %d\nEdges %d\n", mc_graph_node_count(graph), mc_graph_link_count(graph));
    for (mc_link link = 0; link < mc_graph_link_count(graph); link++) {
        mc_node a, b;

        MUST(mc_graph_link_ends(graph, link, &a, &b, NULL));
        fprintf(file, "E %d %d %.0f\n", a + 1, b + 1, mc_graph_get_link(graph, link, MC_LINK_COST));
    }
    fprintf(file, "END\n\nSECTION Terminals\nTerminals %d\nT %d\n", receivers + 1, mc_instance_source(instance, 0) + 1);
    for (int32_t i = 0; i < receivers; i++)
        fprintf(file, "T %d\n", mc_instance_receiver(instance, 0, i) + 1);
    fputs("END\n\nEOF\n", file);
}

/* Infinity if the file does not read back. */
static double time_reading(const char *path, int32_t links)
{
    double start = bench_now(), seconds;
    mc_instance *instance;

    if (mc_instance_read(path, NULL, &instance, NULL) != MC_OK)
        return INFINITY;
    seconds = bench_now() - start;
    if (mc_graph_link_count(mc_instance_graph(instance)) != links)
        seconds = INFINITY;
    mc_instance_free(instance);
    return seconds;
}

int main(int argc, char **argv)
{
    mc_instance *instance = bench_generate("random", bench_argument(argc, argv, 1, 1e6));
    int32_t links = mc_graph_link_count(mc_instance_graph(instance));
    char path[] = "/tmp/mcopt-bench-XXXXXX";
    FILE *file = fdopen(mkstemp(path), "w");
    double seconds[REPEATS], megabytes, median;

    bench_require(file, "making a temporary file");
    write_stp(file, instance);
    mc_instance_free(instance);
    megabytes = (double)ftell(file) / 1e6;
    fclose(file);
    for (int i = 0; i < REPEATS; i++)
        seconds[i] = time_reading(path, links);
    unlink(path);
    median = bench_median(seconds, REPEATS);
    bench_require(isfinite(median), "reading the file back");
    printf("STP, %d links, %.1f MB: %.3f s, %.0f MB/s\n", links, megabytes, median, megabytes / median);
    return EXIT_SUCCESS;
}
