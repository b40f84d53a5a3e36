/* Which circuits to lease for two channels from Oslo, where a large circuit costs little more than a small one. */
#include <mcopt/mcopt.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    OSLO,
    BERGEN,
    STAVANGER,
    TOWNS,
    LINKS = 3
};

static const char *const towns[TOWNS] = {"Oslo", "Bergen", "Stavanger"};
static const mc_node ends[2][LINKS] = {{OSLO, OSLO, BERGEN}, {BERGEN, STAVANGER, STAVANGER}};
static const double small_price[LINKS] = {30, 32, 10};

static bool offer_circuits(mc_instance *instance)
{
    for (mc_link link = 0; link < LINKS; link++)
        if (mc_instance_add_level(instance, link, 10, small_price[link]) != MC_OK ||
            mc_instance_add_level(instance, link, 40, 1.5 * small_price[link]) != MC_OK)
            return false;
    return true;
}

static bool add_channel(mc_instance *instance, mc_node receiver)
{
    mc_group group;

    return mc_instance_add_group(instance, OSLO, &group) == MC_OK &&
           mc_instance_add_receiver(instance, group, receiver) == MC_OK &&
           mc_instance_set_group(instance, group, MC_GROUP_RATE, 8) == MC_OK;
}

static bool lease(const mc_instance *instance)
{
    int32_t levels[LINKS];
    mc_solution *design;
    mc_error error;

    if (mc_dimension_solve(instance, NULL, NULL, &design, &error) != MC_OK) {
        puts(error.message);
        return false;
    }
    mc_solution_levels(design, LINKS, levels);
    for (mc_link link = 0; link < LINKS; link++)
        if (levels[link] != MC_NONE)
            printf("%s - %s: capacity %g\n", towns[ends[0][link]], towns[ends[1][link]],
                   mc_instance_get_level(instance, link, levels[link], MC_LEVEL_CAPACITY));
    printf("Cost %g, and no design costs less than %g\n", mc_solution_cost(design), mc_solution_bound(design));
    mc_solution_free(design);
    return true;
}

int main(void)
{
    mc_instance *instance = NULL;
    mc_graph *graph = NULL;
    bool ok = mc_graph_new(NULL, &graph) == MC_OK && mc_graph_add_nodes(graph, TOWNS, towns, NULL) == MC_OK &&
              mc_graph_add_links(graph, LINKS, ends[0], ends[1], small_price, NULL) == MC_OK &&
              mc_instance_new(graph, NULL, &instance) == MC_OK && offer_circuits(instance) &&
              add_channel(instance, BERGEN) && add_channel(instance, STAVANGER) && lease(instance);

    mc_instance_free(instance);
    mc_graph_free(graph);
    return ok ? EXIT_SUCCESS : EXIT_FAILURE;
}
