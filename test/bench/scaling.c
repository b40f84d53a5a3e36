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
    REPEATS = 3,
    CLASSES = 4, /* of rate and of priority */
    SHARING_GROUPS = 8,
    HOSTS = 20,
    FLOWS = 100
};

static mc_instance *make_with(const char *family, double nodes, const char *setting, double value)
{
    return bench_generate_with(
        family, 1, (bench_setting[]){{"nodes", nodes}, {"receivers", ceil(nodes / 100)}, {setting, value}, {NULL, 0}});
}

static mc_instance *make_groups(const char *family, double nodes, double groups, double receivers)
{
    return bench_generate_with(
        family, 1,
        (bench_setting[]){{"nodes", nodes}, {"groups", ceil(groups)}, {"receivers", ceil(receivers)}, {NULL, 0}});
}

static mc_instance *make_group(const char *family, double nodes)
{
    return make_groups(family, nodes, 1, nodes / 100);
}

static mc_instance *make_rates(const char *family, double nodes)
{
    return make_with(family, nodes, "rates", CLASSES);
}

static mc_instance *make_priorities(const char *family, double nodes)
{
    return make_with(family, nodes, "priorities", CLASSES);
}

static mc_instance *make_pairs(const char *family, double nodes)
{
    return make_groups(family, nodes, nodes / 100, 1);
}

static mc_instance *make_sharing(const char *family, double nodes)
{
    return make_groups(family, nodes, SHARING_GROUPS, nodes / 100);
}

static mc_instance *make_points(const char *family, double nodes)
{
    return bench_generate_with(family, 1, (bench_setting[]){{"nodes", nodes}, {"side", 1e6}, {NULL, 0}});
}

static mc_instance *make_deadline(const char *family, double nodes)
{
    mc_instance *instance = make_group(family, nodes);

    bench_set_deadline(instance, 1.2);
    return instance;
}

static mc_instance *make_users(const char *family, double nodes)
{
    return bench_generate_with(
        family, 1, (bench_setting[]){{"nodes", nodes}, {"flows", FLOWS}, {"users", ceil(nodes / 10)}, {NULL, 0}});
}

static mc_instance *make_hosts(const char *family, double nodes)
{
    mc_instance *instance = make_groups(family, nodes, nodes / 100, 10);

    for (int32_t host = 0; host < HOSTS; host++) {
        MUST(mc_instance_add_host(instance, host * (int32_t)(nodes / HOSTS), NULL));
        MUST(mc_instance_set_host(instance, host, MC_HOST_CAPACITY, ceil(1.05 * nodes / 100 / HOSTS)));
    }
    return instance;
}

static mc_instance *make_streams(const char *family, double nodes)
{
    mc_instance *instance = make_groups(family, nodes, 1, 0.4 * nodes);
    mc_graph *graph = mc_instance_graph(instance);
    mci_random random = {1};

    for (mc_link link = 0; link < mc_graph_link_count(graph); link++)
        MUST(mc_graph_set_link(graph, link, MC_LINK_CAPACITY, 1 + mci_random_below(&random, 3)));
    return instance;
}

static const struct row {
    const char *problem, *family;
    mc_instance *(*make)(const char *family, double nodes);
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

static void time_solve(const char *problem, const mc_instance *instance, usage *least)
{
    mc_options *options = bench_options("fast");
    meter memory = {0};
    mc_allocator allocator = {allocate, reallocate, release, &memory};
    double start = bench_cpu_seconds();
    mc_solution *solution;
    mc_error error;

    bench_require(mc_solve(problem, instance, options, &allocator, &solution, &error) == MC_OK, error.message);
    least->seconds = fmin(least->seconds, bench_cpu_seconds() - start);
    least->bytes = (double)memory.peak;
    bench_accept(solution, instance);
    mc_options_free(options);
}

/* Each time is the least of a few, since a busy machine only ever adds to it. */
static usage measure(const struct row *row, double nodes)
{
    mc_instance *instance = row->make(row->family, nodes);
    lemon_peer *peer = lemon_new(mc_instance_graph(instance));
    usage least = {INFINITY, 0, mc_graph_link_count(mc_instance_graph(instance)) ? INFINITY : NAN};

    if (row->parameter)
        MUST(mc_instance_set_parameter_text(instance, row->parameter, row->value));
    for (int i = 0; i < REPEATS; i++)
        time_solve(row->problem, instance, &least);
    for (int i = 0; i < REPEATS && !isnan(least.dijkstra_seconds); i++) {
        double start = bench_cpu_seconds();

        lemon_dijkstra(peer, 0, 0);
        least.dijkstra_seconds = fmin(least.dijkstra_seconds, bench_cpu_seconds() - start);
    }
    lemon_free(peer);
    mc_instance_free(instance);
    return least;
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
    printf("CPU time and peak memory on %.0f nodes, and their growth from %.0f.\n", GROWTH * nodes, nodes);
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
