/* A message from one processor of a mesh to four others, each by a shortest path and on the fewest links in all. */
#include <mcopt/mcopt.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    PROCESSORS = 5,
    MOST_SEGMENTS = 3 * PROCESSORS
};

static const double column[PROCESSORS] = {4, 9, 7, 1, 8}, row[PROCESSORS] = {2, 5, 8, 6, 0};

static bool plan(const mc_instance *instance)
{
    int32_t x1[MOST_SEGMENTS], y1[MOST_SEGMENTS], x2[MOST_SEGMENTS], y2[MOST_SEGMENTS];
    mc_solution *tree;
    mc_error error;

    if (mc_grid_solve(instance, NULL, NULL, &tree, &error) != MC_OK) {
        fprintf(stderr, "%s\n", error.message);
        return false;
    }
    for (size_t i = 0, count = mc_solution_segments(tree, MOST_SEGMENTS, x1, y1, x2, y2); i < count; i++)
        printf("(%d, %d) -> (%d, %d)\n", x1[i], y1[i], x2[i], y2[i]);
    printf("%g links\n", mc_solution_cost(tree));
    mc_solution_free(tree);
    return true;
}

int main(void)
{
    mc_instance *instance = NULL;
    mc_graph *graph = NULL;
    bool ok = mc_graph_new(NULL, &graph) == MC_OK && mc_graph_add_nodes(graph, PROCESSORS, NULL, NULL) == MC_OK &&
              mc_instance_new(graph, NULL, &instance) == MC_OK && mc_instance_add_group(instance, 0, NULL) == MC_OK;

    for (mc_node node = 0; ok && node < PROCESSORS; node++)
        ok = mc_graph_set_node(graph, node, MC_NODE_X, column[node]) == MC_OK &&
             mc_graph_set_node(graph, node, MC_NODE_Y, row[node]) == MC_OK &&
             (node == 0 || mc_instance_add_receiver(instance, 0, node) == MC_OK);
    ok = ok && plan(instance);
    mc_instance_free(instance);
    mc_graph_free(graph);
    return ok ? EXIT_SUCCESS : EXIT_FAILURE;
}
