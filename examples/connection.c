/* Two mirrors hold the same stream, so each site may take it from either. */
#include <mcopt/mcopt.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    PORTO,
    LISBON,
    GRAZ,
    VIENNA,
    NODES,
    LINKS = 4,
    GROUPS = 2
};

static const char *const names[NODES] = {"Porto", "Lisbon", "Graz", "Vienna"};
static const mc_node link_from[LINKS] = {PORTO, LISBON, PORTO, GRAZ};
static const mc_node link_to[LINKS] = {LISBON, GRAZ, VIENNA, VIENNA};
static const double link_cost[LINKS] = {3, 22, 21, 2};
static const mc_node sources[GROUPS] = {LISBON, VIENNA}, receivers[GROUPS] = {GRAZ, PORTO};

static bool build(mc_graph *graph, mc_instance *instance)
{
    bool ok = mc_graph_add_nodes(graph, NODES, names, NULL) == MC_OK &&
              mc_graph_add_links(graph, LINKS, link_from, link_to, link_cost, NULL) == MC_OK;

    for (int i = 0; ok && i < GROUPS; i++)
        ok = mc_instance_add_group(instance, sources[i], NULL) == MC_OK &&
             mc_instance_add_receiver(instance, i, receivers[i]) == MC_OK;
    return ok;
}

static bool plan(const mc_instance *instance)
{
    mc_node from[LINKS], to[LINKS];
    mc_solution *solution;
    mc_error error;

    if (mc_connection_solve(instance, NULL, NULL, &solution, &error) != MC_OK) {
        fprintf(stderr, "%s\n", error.message);
        return false;
    }
    printf("Cost %g, and none costs less than %g\n", mc_solution_cost(solution), mc_solution_bound(solution));
    for (size_t i = 0, count = mc_solution_link_list(solution, LINKS, NULL, from, to); i < count; i++)
        printf("  %s - %s\n", names[from[i]], names[to[i]]);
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
