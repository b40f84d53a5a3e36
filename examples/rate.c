/* A video ladder of 25, 8 and 3 Mbit/s: each link carries only the best quality that is wanted behind it. */
#include <mcopt/mcopt.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    STUDIO,
    HUB,
    CINEMA,
    HOME,
    PHONE,
    NODES,
    LINKS = 6,
    RECEIVERS = 3
};

static const char *const names[NODES] = {"studio", "hub", "cinema", "home", "phone"};
static const mc_node link_from[LINKS] = {STUDIO, STUDIO, HUB, HUB, CINEMA, HOME};
static const mc_node link_to[LINKS] = {HUB, CINEMA, CINEMA, HOME, HOME, PHONE};
static const double link_cost[LINKS] = {4, 5, 2, 2, 5, 1};
static const mc_node receivers[RECEIVERS] = {CINEMA, HOME, PHONE};
static const double megabits[RECEIVERS] = {25, 8, 3};

static bool build(mc_graph *graph, mc_instance *instance)
{
    bool ok = mc_graph_add_nodes(graph, NODES, names, NULL) == MC_OK &&
              mc_graph_add_links(graph, LINKS, link_from, link_to, link_cost, NULL) == MC_OK;

    ok = ok && mc_instance_add_group(instance, STUDIO, NULL) == MC_OK &&
         mc_instance_add_receivers(instance, 0, RECEIVERS, receivers) == MC_OK;
    for (int i = 0; ok && i < RECEIVERS; i++)
        ok = mc_instance_set_receiver(instance, 0, i, MC_GROUP_RATE, megabits[i]) == MC_OK;
    return ok;
}

static bool plan(const mc_instance *instance)
{
    mc_node from[LINKS], to[LINKS];
    mc_solution *solution;
    mc_error error;

    if (mc_rate_solve(instance, NULL, NULL, &solution, &error) != MC_OK) {
        fprintf(stderr, "%s\n", error.message);
        return false;
    }
    printf("Cost %g, and none costs less than %g\n", mc_solution_cost(solution), mc_solution_bound(solution));
    for (size_t i = 0, count = mc_solution_links(solution, 0, LINKS, NULL, from, to); i < count; i++)
        printf("  %s -> %s at %g Mbit/s\n", names[from[i]], names[to[i]],
               mc_solution_get_path(solution, 0, to[i], MC_PATH_RATE));
    mc_solution_free(solution);
    return true;
}

int main(void)
{
    mc_instance *instance = NULL;
    mc_graph *graph = NULL;
    bool ok = mc_graph_new(NULL, &graph) == MC_OK && mc_instance_new(graph, NULL, &instance) == MC_OK &&
              build(graph, instance) && plan(instance);

    mc_instance_free(instance);
    mc_graph_free(graph);
    return ok ? EXIT_SUCCESS : EXIT_FAILURE;
}
