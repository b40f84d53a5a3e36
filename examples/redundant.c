/* A studio sends a live feed down two trees, so that both sites keep it when any one router fails. */
#include <mcopt/mcopt.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    STUDIO,
    NORTH,
    SOUTH,
    HARBOUR,
    AIRPORT,
    NODES,
    LINKS = 7,
    RECEIVERS = 2
};

static const char *const names[NODES] = {"Studio", "North", "South", "Harbour", "Airport"};
static const mc_node link_from[LINKS] = {STUDIO, STUDIO, NORTH, NORTH, SOUTH, SOUTH, HARBOUR};
static const mc_node link_to[LINKS] = {NORTH, SOUTH, HARBOUR, AIRPORT, HARBOUR, AIRPORT, AIRPORT};
static const double link_cost[LINKS] = {2, 3, 2, 3, 6, 4, 5};
static const mc_node receivers[RECEIVERS] = {HARBOUR, AIRPORT};

static bool build(mc_graph *graph, mc_instance *instance)
{
    return mc_graph_add_nodes(graph, NODES, names, NULL) == MC_OK &&
           mc_graph_add_links(graph, LINKS, link_from, link_to, link_cost, NULL) == MC_OK &&
           mc_instance_add_group(instance, STUDIO, NULL) == MC_OK &&
           mc_instance_add_receivers(instance, 0, RECEIVERS, receivers) == MC_OK &&
           mc_instance_set_parameter_text(instance, "disjoint", "node") == MC_OK;
}

static bool plan(const mc_instance *instance)
{
    mc_node from[LINKS], to[LINKS];
    mc_solution *solution;
    mc_error error;

    if (mc_redundant_solve(instance, NULL, NULL, &solution, &error) != MC_OK) {
        fprintf(stderr, "%s\n", error.message);
        return false;
    }
    printf("Cost %g, and none costs less than %g\n", mc_solution_cost(solution), mc_solution_bound(solution));
    for (int32_t tree = 0; tree < 2; tree++)
        for (size_t i = 0, count = mc_solution_links(solution, tree, LINKS, NULL, from, to); i < count; i++)
            printf("  tree %d: %s -> %s\n", tree, names[from[i]], names[to[i]]);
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
