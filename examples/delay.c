/* Live video from Paris: what a tighter deadline costs, and what happens when it cannot be met. */
#include <mcopt/mcopt.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    PARIS,
    LYON,
    MILAN,
    ROME,
    CITIES,
    LINKS = 5,
    RECEIVERS = 2
};

static const char *const names[CITIES] = {"Paris", "Lyon", "Milan", "Rome"};
static const mc_node link_from[LINKS] = {PARIS, LYON, MILAN, PARIS, PARIS};
static const mc_node link_to[LINKS] = {LYON, MILAN, ROME, MILAN, ROME};
static const double link_cost[LINKS] = {2, 2, 3, 7, 12}, link_ms[LINKS] = {4, 5, 5, 6, 9};
static const mc_node receivers[RECEIVERS] = {MILAN, ROME};

static mc_status plan(mc_instance *instance, double deadline)
{
    mc_status status = mc_instance_set_group(instance, 0, MC_GROUP_MAX_DELAY, deadline);
    mc_solution *tree;
    mc_error error;

    if (status != MC_OK)
        return status;
    status = mc_delay_solve(instance, NULL, NULL, &tree, &error);
    if (status != MC_OK) {
        printf("Within %g ms: %s\n", deadline, error.message);
        return status;
    }
    printf("Within %g ms: cost %g\n", deadline, mc_solution_cost(tree));
    for (int i = 0; i < RECEIVERS; i++)
        printf("  %s after %g ms\n", names[receivers[i]], mc_solution_get_path(tree, 0, receivers[i], MC_PATH_DELAY));
    mc_solution_free(tree);
    return MC_OK;
}

int main(void)
{
    mc_instance *instance = NULL;
    mc_graph *graph = NULL;
    bool ok = mc_graph_new(NULL, &graph) == MC_OK && mc_graph_add_nodes(graph, CITIES, names, NULL) == MC_OK &&
              mc_graph_add_links(graph, LINKS, link_from, link_to, link_cost, NULL) == MC_OK &&
              mc_graph_set_links(graph, 0, LINKS, MC_LINK_DELAY, link_ms) == MC_OK &&
              mc_instance_new(graph, NULL, &instance) == MC_OK &&
              mc_instance_add_group(instance, PARIS, NULL) == MC_OK &&
              mc_instance_add_receivers(instance, 0, RECEIVERS, receivers) == MC_OK;

    ok = ok && plan(instance, 15) == MC_OK && plan(instance, 12) == MC_OK && plan(instance, 8) == MC_INFEASIBLE;
    mc_instance_free(instance);
    mc_graph_free(graph);
    return ok ? EXIT_SUCCESS : EXIT_FAILURE;
}
