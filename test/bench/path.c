/*
 * path [NODES [KILOBYTES [PROBLEM]]]: default solves on a path of 200,000 nodes, on a stack of 512 kB. Problems that
 * need two ways get a cycle, and grid gets a staircase. Only channel, which reads no network, is left out.
 */
#include <math.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "bench.h"

enum {
    FEW_RECEIVERS = 8,
    CLASSES = 4, /* of rate and of priority */
    SHARING_GROUPS = 4,
    HOSTS = 20,
    LIVE_EVENTS = 20
};

typedef struct path {
    mc_instance *instance;
    mc_graph *graph;
    int32_t nodes, receivers;
    mci_random random;
} path;

/* They are evenly spaced, and the last is the far end. */
static mc_node receiver_at(const path *p, int32_t index)
{
    return (mc_node)((int64_t)(index + 1) * (p->nodes - 1) / p->receivers);
}

/* Deals the receivers out to groups whose sources are spread over the path, from its near end on. */
static void add_groups(path *p, int32_t groups)
{
    for (mc_group group = 0; group < groups; group++)
        MUST(mc_instance_add_group(p->instance, (mc_node)((int64_t)group * p->nodes / groups), NULL));
    for (int32_t i = 0; i < p->receivers; i++)
        MUST(mc_instance_add_receiver(p->instance, i % groups, receiver_at(p, i)));
}

static void ask_tree(path *p)
{
    add_groups(p, 1);
}

static void ask_deadline(path *p)
{
    ask_tree(p);
    for (mc_link link = 0; link < p->nodes - 1; link++)
        MUST(mc_graph_set_link(p->graph, link, MC_LINK_DELAY, 1));
    MUST(mc_instance_set_group(p->instance, 0, MC_GROUP_MAX_DELAY, 1.2 * p->nodes));
}

static void ask_rates(path *p)
{
    ask_tree(p);
    for (int32_t i = 0; i < p->receivers; i++)
        MUST(mc_instance_set_receiver(p->instance, 0, i, MC_GROUP_RATE, 1 + mci_random_below(&p->random, CLASSES)));
}

/* The links get worse with the distance from the source. */
static void ask_priorities(path *p)
{
    ask_tree(p);
    for (mc_link link = 0; link < p->nodes - 1; link++)
        MUST(mc_graph_set_link(p->graph, link, MC_LINK_PRIORITY, 1 + floor((double)CLASSES * link / p->nodes)));
    for (int32_t i = 0; i < p->receivers; i++)
        MUST(mc_instance_set_receiver(p->instance, 0, i, MC_GROUP_PRIORITY,
                                      mc_graph_get_link(p->graph, receiver_at(p, i) - 1, MC_LINK_PRIORITY)));
}

static void ask_pairs(path *p)
{
    for (mc_group group = 0; group < p->receivers; group++) {
        MUST(mc_instance_add_group(p->instance, mci_random_below(&p->random, p->nodes), NULL));
        MUST(mc_instance_add_receiver(p->instance, group, receiver_at(p, group)));
    }
}

static void ask_hosts(path *p)
{
    add_groups(p, p->receivers < HOSTS ? p->receivers : HOSTS);
    for (int32_t host = 0; host < HOSTS; host++) {
        MUST(mc_instance_add_host(p->instance, host * (p->nodes / HOSTS), NULL));
        MUST(mc_instance_set_host(p->instance, host, MC_HOST_MAX_GROUPS, 2));
    }
}

static void ask_streams(path *p)
{
    ask_tree(p);
    for (mc_link link = 0; link < p->nodes - 1; link++)
        MUST(mc_graph_set_link(p->graph, link, MC_LINK_CAPACITY, 1 + mci_random_below(&p->random, 3)));
}

static void ask_streams_on_tree(path *p)
{
    ask_streams(p);
    MUST(mc_instance_set_parameter_text(p->instance, "routing", "tree"));
}

static void ask_staircase(path *p)
{
    ask_tree(p);
    for (mc_node node = 0; node < p->nodes; node++) {
        MUST(mc_graph_set_node(p->graph, node, MC_NODE_X, ceil(node / 2.0)));
        MUST(mc_graph_set_node(p->graph, node, MC_NODE_Y, floor(node / 2.0)));
    }
}

static void ask_shared_links(path *p)
{
    add_groups(p, SHARING_GROUPS);
    for (mc_link link = 0; link < p->nodes - 1; link++)
        MUST(mc_graph_set_link(p->graph, link, MC_LINK_CAPACITY, SHARING_GROUPS));
}

static void ask_levels(path *p)
{
    add_groups(p, SHARING_GROUPS);
    for (mc_link link = 0; link < p->nodes - 1; link++)
        for (int capacity = 1; capacity <= SHARING_GROUPS; capacity *= 2)
            MUST(mc_instance_add_level(p->instance, link, capacity,
                                       (1 + capacity) * mc_graph_get_link(p->graph, link, MC_LINK_COST)));
}

static void ask_cycle(path *p)
{
    ask_tree(p);
    MUST(mc_graph_add_link(p->graph, p->nodes - 1, 0, 1, NULL));
}

static void ask_cycle_by_node(path *p)
{
    ask_cycle(p);
    MUST(mc_instance_set_parameter_text(p->instance, "disjoint", "node"));
}

static const struct row {
    const char *problem, *variant;
    void (*ask)(path *p);
} rows[] = {
    {"steiner", "", ask_tree},
    {"delay", "", ask_deadline},
    {"spt", "", ask_tree},
    {"rate", "", ask_rates},
    {"priority", "", ask_priorities},
    {"forest", "", ask_pairs},
    {"connection", "", ask_pairs},
    {"center", "", ask_tree},
    {"rp", "", ask_hosts},
    {"cache", "by flow", ask_streams},
    {"cache", "by tree", ask_streams_on_tree},
    {"backbone", "", ask_tree},
    {"grid", "", ask_staircase},
    {"packing", "", ask_shared_links},
    {"dimension", "", ask_levels},
    {"ring", "", ask_cycle},
    {"redundant", "by link", ask_cycle},
    {"redundant", "by node", ask_cycle_by_node},
    {"live", "", ask_deadline},
};

static path make_path(int32_t nodes, int32_t receivers)
{
    path p = {bench_empty_instance(nodes), NULL, nodes, receivers, {1}};

    p.graph = mc_instance_graph(p.instance);
    for (mc_node node = 1; node < nodes; node++)
        MUST(mc_graph_add_link(p.graph, node - 1, node, 1 + mci_random_below(&p.random, 100), NULL));
    return p;
}

/* The farthest receivers leave and come back, and the first link fails and is repaired. An improvement
 * has no budget of work, and walks to the source for each receiver, so it gets a time limit. */
static double time_live_tree(const path *p)
{
    int32_t first = p->receivers > LIVE_EVENTS ? p->receivers - LIVE_EVENTS : 0;
    double start = bench_cpu_seconds(), cost;
    mc_options *options = bench_options("auto");
    mc_live *live;

    MUST(mc_options_set_time_limit(options, p->nodes * 2e-6));
    MUST(mc_live_new(p->instance, NULL, NULL, &live, NULL));
    cost = mc_live_cost(live);
    for (int32_t i = first; i < p->receivers; i++)
        MUST(mc_live_leave(live, receiver_at(p, i), NULL));
    for (int32_t i = first; i < p->receivers; i++)
        MUST(mc_live_join(live, receiver_at(p, i), NAN, NULL));
    MUST(mc_live_set_link(live, 0, MC_LINK_DOWN, 1, NULL));
    bench_require(mc_live_cost(live) == 0, "the failure cuts every receiver off");
    MUST(mc_live_set_link(live, 0, MC_LINK_DOWN, 0, NULL));
    MUST(mc_live_improve(live, (size_t)p->nodes, options, NULL));
    bench_require(mc_live_cost(live) == cost, "the live tree is whole again");
    mc_live_free(live);
    mc_options_free(options);
    return bench_cpu_seconds() - start;
}

/* The time includes the verification. */
static double time_solve(const char *problem, const path *p)
{
    double start = bench_cpu_seconds();
    mc_solution *solution;
    mc_error error;

    bench_require(mc_solve(problem, p->instance, NULL, NULL, &solution, &error) == MC_OK, error.message);
    bench_accept(solution, p->instance);
    return bench_cpu_seconds() - start;
}

typedef struct request {
    int32_t nodes;
    const char *only;
} request;

static void *measure(void *argument)
{
    const request *asked = argument;
    const int32_t receivers[] = {FEW_RECEIVERS, asked->nodes / 100, asked->nodes - 1};

    printf("Seconds of CPU on %d nodes.\n%-18s %9d %9d %9d\n", asked->nodes, "receivers", receivers[0], receivers[1],
           receivers[2]);
    for (const struct row *row = rows; row < rows + sizeof rows / sizeof *rows; row++) {
        if (asked->only && strcmp(asked->only, row->problem) != 0)
            continue;
        printf("%-10s %-7s", row->problem, row->variant);
        for (size_t i = 0; i < sizeof receivers / sizeof *receivers; i++) {
            path p = make_path(asked->nodes, receivers[i]);

            row->ask(&p);
            printf(" %9.2f", strcmp(row->problem, "live") == 0 ? time_live_tree(&p) : time_solve(row->problem, &p));
            fflush(stdout);
            mc_instance_free(p.instance);
        }
        putchar('\n');
    }
    return NULL;
}

int main(int argc, char **argv)
{
    request asked = {(int32_t)fmin(bench_argument(argc, argv, 1, 200000), MC_MAX_NODES), argc > 3 ? argv[3] : NULL};
    size_t stack = 1024 * (size_t)fmin(bench_argument(argc, argv, 2, 512), 1e6);
    pthread_attr_t attributes;
    pthread_t thread;

    bench_require(asked.nodes >= 100, "the path needs at least 100 nodes");
    bench_require(pthread_attr_init(&attributes) == 0 && pthread_attr_setstacksize(&attributes, stack) == 0,
                  "a thread starts with a stack of that size");
    bench_require(pthread_create(&thread, &attributes, measure, &asked) == 0,
                  "a thread starts with a stack of that size");
    pthread_join(thread, NULL);
    pthread_attr_destroy(&attributes);
    return EXIT_SUCCESS;
}
