/*
 * scaling [NODES [PROBLEM]]: how the time and memory of `fast` grow from 10,000 nodes to ten times as many, with ten
 * times the demand. LEMON's Dijkstra on the same two graphs shows how much of that is the processor's caches.
 */
#include <limits.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

#include "bench.h"
#include "lemon_peer.h"

enum {
    GROWTH = 10,
    INSTANCES = 5, /* the work on one instance can be twice that on another */
    REPEATS = 2,
    CLASSES = 4, /* of rate and of priority */
    SHARING_GROUPS = 8,
    HOSTS = 20,
    FLOWS = 100
};

typedef struct origin {
    const char *family;
    uint64_t seed;
} origin;

static mc_instance *make_with(origin from, double nodes, const char *setting, double value)
{
    return bench_generate_with(
        from.family, from.seed,
        (bench_setting[]){{"nodes", nodes}, {"receivers", ceil(nodes / 100)}, {setting, value}, {NULL, 0}});
}

static mc_instance *make_groups(origin from, double nodes, double groups, double receivers)
{
    return bench_generate_with(
        from.family, from.seed,
        (bench_setting[]){{"nodes", nodes}, {"groups", ceil(groups)}, {"receivers", ceil(receivers)}, {NULL, 0}});
}

static mc_instance *make_group(origin from, double nodes)
{
    return make_groups(from, nodes, 1, nodes / 100);
}

static mc_instance *make_rates(origin from, double nodes)
{
    return make_with(from, nodes, "rates", CLASSES);
}

static mc_instance *make_priorities(origin from, double nodes)
{
    return make_with(from, nodes, "priorities", CLASSES);
}

static mc_instance *make_pairs(origin from, double nodes)
{
    return make_groups(from, nodes, nodes / 100, 1);
}

static mc_instance *make_sharing(origin from, double nodes)
{
    return make_groups(from, nodes, SHARING_GROUPS, nodes / 100);
}

static mc_instance *make_points(origin from, double nodes)
{
    return bench_generate_with(from.family, from.seed, (bench_setting[]){{"nodes", nodes}, {"side", 1e6}, {NULL, 0}});
}

static mc_instance *make_deadline(origin from, double nodes)
{
    mc_instance *instance = make_group(from, nodes);

    bench_set_deadline(instance, 1.2);
    return instance;
}

static mc_instance *make_users(origin from, double nodes)
{
    return bench_generate_with(
        from.family, from.seed,
        (bench_setting[]){{"nodes", nodes}, {"flows", FLOWS}, {"users", ceil(nodes / 10)}, {NULL, 0}});
}

static mc_instance *make_hosts(origin from, double nodes)
{
    mc_instance *instance = make_groups(from, nodes, nodes / 100, 10);

    for (int32_t host = 0; host < HOSTS; host++) {
        MUST(mc_instance_add_host(instance, host * (int32_t)(nodes / HOSTS), NULL));
        MUST(mc_instance_set_host(instance, host, MC_HOST_CAPACITY, ceil(1.05 * nodes / 100 / HOSTS)));
    }
    return instance;
}

static mc_instance *make_streams(origin from, double nodes)
{
    mc_instance *instance = make_groups(from, nodes, 1, 0.4 * nodes);
    mc_graph *graph = mc_instance_graph(instance);
    mci_random random = {from.seed};

    for (mc_link link = 0; link < mc_graph_link_count(graph); link++)
        MUST(mc_graph_set_link(graph, link, MC_LINK_CAPACITY, 1 + mci_random_below(&random, 3)));
    return instance;
}

static const struct row {
    const char *problem, *family;
    mc_instance *(*make)(origin from, double nodes);
    const char *parameter, *value;
} rows[] = {
    {"steiner", "random", make_group, NULL, NULL},
    {"delay", "random", make_deadline, NULL, NULL},
    {"spt", "mesh", make_group, NULL, NULL},
    {"rate", "random", make_rates, NULL, NULL},
    {"priority", "random", make_priorities, NULL, NULL},
    {"forest", "random", make_pairs, NULL, NULL},
    {"connection", "random", make_pairs, NULL, NULL},
    {"center", "random", make_group, NULL, NULL},
    {"channel", "rendezvous", make_users, NULL, NULL},
    {"rp", "random", make_hosts, NULL, NULL},
    {"cache", "random", make_streams, "routing", "flow"},
    {"cache", "random", make_streams, "routing", "tree"},
    {"backbone", "unit-disk", make_group, NULL, NULL},
    {"grid", "points", make_points, NULL, NULL},
    {"packing", "traffic", make_sharing, NULL, NULL},
    {"dimension", "traffic", make_sharing, NULL, NULL},
    {"ring", "resilient", make_group, NULL, NULL},
    {"redundant", "resilient", make_group, "disjoint", "link"},
    {"redundant", "resilient", make_group, "disjoint", "node"},
};

typedef struct meter {
    size_t bytes, peak;
} meter;

static void *reallocate(void *user, void *block, size_t old_size, size_t new_size)
{
    meter *memory = user;
    void *moved = realloc(block, new_size);

    bench_require(moved, "the system has the memory");
    memory->bytes += new_size - old_size;
    memory->peak = memory->bytes > memory->peak ? memory->bytes : memory->peak;
    return moved;
}

static void *allocate(void *user, size_t size)
{
    return reallocate(user, NULL, 0, size);
}

static void release(void *user, void *block, size_t size)
{
    ((meter *)user)->bytes -= size;
    free(block);
}

typedef struct usage {
    double seconds, bytes, dijkstra_seconds;
} usage;

static double time_solve(const char *problem, const mc_instance *instance, const mc_allocator *allocator)
{
    mc_options *options = bench_options("fast");
    double start = bench_cpu_seconds(), seconds;
    mc_solution *solution;
    mc_error error;

    bench_require(mc_solve(problem, instance, options, allocator, &solution, &error) == MC_OK, error.message);
    seconds = bench_cpu_seconds() - start;
    bench_accept(solution, instance);
    mc_options_free(options);
    return seconds;
}

static double time_dijkstra(lemon_peer *peer)
{
    double start = bench_cpu_seconds();

    lemon_dijkstra(peer, 0, 0);
    return bench_cpu_seconds() - start;
}

/* A first solve meters the memory. Each time is the least of a few more, since a busy machine only ever adds to it. */
static void add_usage(const char *problem, mc_instance *instance, usage *mean)
{
    const mc_graph *graph = mc_instance_graph(instance);
    lemon_peer *peer = lemon_new(graph);
    double seconds = INFINITY, dijkstra_seconds = NAN;
    meter memory = {0};

    time_solve(problem, instance, &(mc_allocator){allocate, reallocate, release, &memory});
    for (int i = 0; i < REPEATS; i++)
        seconds = fmin(seconds, time_solve(problem, instance, NULL));
    for (int i = 0; i < REPEATS && mc_graph_link_count(graph) > 0; i++)
        dijkstra_seconds = fmin(dijkstra_seconds, time_dijkstra(peer));
    lemon_free(peer);
    mean->seconds += seconds / INSTANCES;
    mean->bytes += (double)memory.peak / INSTANCES;
    mean->dijkstra_seconds += dijkstra_seconds / INSTANCES;
}

static usage measure(const struct row *row, double nodes)
{
    usage mean = {0};

    for (uint64_t seed = 1; seed <= INSTANCES; seed++) {
        mc_instance *instance = row->make((origin){row->family, seed}, nodes);

        if (row->parameter)
            MUST(mc_instance_set_parameter_text(instance, row->parameter, row->value));
        add_usage(row->problem, instance, &mean);
        mc_instance_free(instance);
    }
    return mean;
}

static void print_row(const struct row *row, double nodes)
{
    usage small = measure(row, nodes), large = measure(row, GROWTH * nodes);

    printf("%-10s %-4s %-10s %8.1f %8.1f %8.1f %8.1f", row->problem, row->value ? row->value : "", row->family,
           1e3 * large.seconds, large.bytes / 1e6, large.seconds / small.seconds, large.bytes / small.bytes);
    if (isnan(small.dijkstra_seconds))
        printf(" %10s\n", "-");
    else
        printf(" %10.1f\n", large.dijkstra_seconds / small.dijkstra_seconds);
    fflush(stdout);
}

/* Else glibc would reuse the smaller solve's pages, and have the kernel supply fresh ones for each larger solve. */
static void keep_freed_pages(void)
{
#ifdef __GLIBC__
    mallopt(M_MMAP_MAX, 0);
    mallopt(M_TRIM_THRESHOLD, INT_MAX);
#endif
}

int main(int argc, char **argv)
{
    double nodes = floor(bench_argument(argc, argv, 1, 10000));
    const char *problem;

    bench_require(nodes >= 100, "the smaller network needs at least 100 nodes");
    keep_freed_pages();
    printf("Mean CPU time and peak memory on %d instances of %.0f nodes, and their growth from %.0f.\n", INSTANCES,
           GROWTH * nodes, nodes);
    printf("%-15s %-10s %8s %8s %8s %8s %10s\n", "problem", "family", "ms", "MB", "time x", "memory x", "Dijkstra x");
    for (int32_t i = 0; (problem = mc_problem_name(i)); i++) {
        bool has_row = false;

        for (const struct row *row = rows; row < rows + sizeof rows / sizeof *rows; row++) {
            if (strcmp(row->problem, problem) != 0)
                continue;
            has_row = true;
            if (argc <= 2 || strcmp(argv[2], problem) == 0)
                print_row(row, nodes);
        }
        bench_require(has_row, "every problem has a row");
    }
    return EXIT_SUCCESS;
}
