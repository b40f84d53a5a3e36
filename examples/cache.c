/* A live event on a network without multicast: where to put caches, and which streams to set up. */
#include <mcopt/mcopt.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    OSLO,
    HAMBURG,
    BERLIN,
    PRAGUE,
    COLOGNE,
    PARIS,
    CITIES,
    LINKS = 6,
    RECEIVERS = 4
};

static const char *const names[CITIES] = {"Oslo", "Hamburg", "Berlin", "Prague", "Cologne", "Paris"};
static const mc_node link_from[LINKS] = {OSLO, HAMBURG, BERLIN, HAMBURG, COLOGNE, BERLIN};
static const mc_node link_to[LINKS] = {HAMBURG, BERLIN, PRAGUE, COLOGNE, PARIS, COLOGNE};
static const double capacity[LINKS] = {10, 20, 10, 10, 10, 20};
static const mc_node receivers[RECEIVERS] = {BERLIN, PRAGUE, COLOGNE, PARIS};

static void print_plan(const mc_solution *plan)
{
    mc_node caches[CITIES], from[CITIES], to[CITIES];
    size_t count = mc_solution_nodes(plan, CITIES, caches);

    for (size_t i = 0; i < count; i++)
        printf("A cache in %s\n", names[caches[i]]);
    for (int32_t stream = 0; stream < mc_solution_stream_count(plan); stream++) {
        count = mc_solution_stream_links(plan, stream, CITIES, NULL, from, to);
        printf("A stream from %s", names[from[0]]);
        for (size_t i = 0; i < count; i++)
            printf(" to %s", names[to[i]]);
        putchar('\n');
    }
}

int main(void)
{
    mc_instance *instance = NULL;
    mc_solution *plan = NULL;
    mc_graph *graph = NULL;
    mc_error error;
    bool ok = mc_graph_new(NULL, &graph) == MC_OK && mc_graph_add_nodes(graph, CITIES, names, NULL) == MC_OK &&
              mc_graph_add_links(graph, LINKS, link_from, link_to, NULL, NULL) == MC_OK &&
              mc_graph_set_links(graph, 0, LINKS, MC_LINK_CAPACITY, capacity) == MC_OK &&
              mc_graph_set_node(graph, HAMBURG, MC_NODE_CAN_CACHE, 0) == MC_OK &&
              mc_instance_new(graph, NULL, &instance) == MC_OK &&
              mc_instance_add_group(instance, OSLO, NULL) == MC_OK &&
              mc_instance_set_group(instance, 0, MC_GROUP_RATE, 8) == MC_OK &&
              mc_instance_add_receivers(instance, 0, RECEIVERS, receivers) == MC_OK;

    if (ok && mc_cache_solve(instance, NULL, NULL, &plan, &error) != MC_OK) {
        fprintf(stderr, "%s\n", error.message);
        ok = false;
    }
    if (ok)
        print_plan(plan);
    mc_solution_free(plan);
    mc_instance_free(instance);
    mc_graph_free(graph);
    return ok ? EXIT_SUCCESS : EXIT_FAILURE;
}
