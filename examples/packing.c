/* Channels from Paris to Milan, added one by one until the links are full. */
#include <mcopt/mcopt.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    PARIS,
    LYON,
    MILAN,
    CITIES,
    LINKS = 3
};

static const char *const names[CITIES] = {"Paris", "Lyon", "Milan"};
static const mc_node link_from[LINKS] = {PARIS, LYON, PARIS}, link_to[LINKS] = {LYON, MILAN, MILAN};
static const double link_cost[LINKS] = {2, 2, 7}, link_capacity[LINKS] = {10, 10, 8};

static mc_status add_and_plan(mc_instance *instance, double rate)
{
    mc_solution *plan;
    mc_status status;
    mc_error error;
    mc_group group;

    if (mc_instance_add_group(instance, PARIS, &group) != MC_OK ||
        mc_instance_add_receiver(instance, group, MILAN) != MC_OK ||
        mc_instance_set_group(instance, group, MC_GROUP_RATE, rate) != MC_OK)
        return mc_instance_last_error(instance)->status;
    printf("With a new channel of rate %g: ", rate);
    status = mc_packing_solve(instance, NULL, NULL, &plan, &error);
    if (status != MC_OK) {
        puts(error.message);
        return status;
    }
    printf("cost %g\n", mc_solution_cost(plan));
    for (int32_t tree = 0; tree < mc_solution_tree_count(plan); tree++)
        printf("  channel %d reaches Milan from %s\n", tree, names[link_from[mc_solution_incoming(plan, tree, MILAN)]]);
    mc_solution_free(plan);
    return MC_OK;
}

int main(void)
{
    mc_instance *instance = NULL;
    mc_graph *graph = NULL;
    bool ok = mc_graph_new(NULL, &graph) == MC_OK && mc_graph_add_nodes(graph, CITIES, names, NULL) == MC_OK &&
              mc_graph_add_links(graph, LINKS, link_from, link_to, link_cost, NULL) == MC_OK &&
              mc_graph_set_links(graph, 0, LINKS, MC_LINK_CAPACITY, link_capacity) == MC_OK &&
              mc_instance_new(graph, NULL, &instance) == MC_OK;

    ok = ok && add_and_plan(instance, 5) == MC_OK && add_and_plan(instance, 7) == MC_OK &&
         add_and_plan(instance, 6) == MC_INFEASIBLE;
    mc_instance_free(instance);
    mc_graph_free(graph);
    return ok ? EXIT_SUCCESS : EXIT_FAILURE;
}
