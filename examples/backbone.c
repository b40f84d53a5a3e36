/* Sensors in a field: which must stay awake to relay for the rest, at three radio ranges. */
#include <mcopt/mcopt.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    SENSORS = 8
};

static const double east[SENSORS] = {0, 30, 55, 90, 20, 60, 95, 50}, north[SENSORS] = {0, 10, 0, 15, 45, 35, 50, 70};

static mc_status plan(mc_instance *instance, double metres)
{
    mc_status status = mc_instance_set_parameter(instance, "radius", metres);
    mc_node relays[SENSORS];
    mc_solution *backbone;
    mc_error error;

    if (status != MC_OK)
        return status;
    status = mc_backbone_solve(instance, NULL, NULL, &backbone, &error);
    if (status != MC_OK) {
        printf("At %g m: %s\n", metres, error.message);
        return status;
    }
    printf("At %g m, these relay:", metres);
    for (size_t i = 0, count = mc_solution_nodes(backbone, SENSORS, relays); i < count; i++)
        printf(" %d", relays[i]);
    putchar('\n');
    mc_solution_free(backbone);
    return MC_OK;
}

int main(void)
{
    mc_instance *instance = NULL;
    mc_graph *graph = NULL;
    bool ok = mc_graph_new(NULL, &graph) == MC_OK && mc_graph_add_nodes(graph, SENSORS, NULL, NULL) == MC_OK;

    for (mc_node node = 0; ok && node < SENSORS; node++)
        ok = mc_graph_set_node(graph, node, MC_NODE_X, east[node]) == MC_OK &&
             mc_graph_set_node(graph, node, MC_NODE_Y, north[node]) == MC_OK;
    ok = ok && mc_instance_new(graph, NULL, &instance) == MC_OK;
    ok = ok && plan(instance, 80) == MC_OK && plan(instance, 40) == MC_OK && plan(instance, 33) == MC_INFEASIBLE;
    mc_instance_free(instance);
    mc_graph_free(graph);
    return ok ? EXIT_SUCCESS : EXIT_FAILURE;
}
