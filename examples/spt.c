/* In a leaf-spine fabric every spine is on a shortest path, and a tree needs only one of them. */
#include <mcopt/mcopt.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    SPINES = 4,
    LEAVES = 8,
    FIRST_LEAF = SPINES
};

/* Each leaf's first link goes to a different spine, as a hash would spread them. */
static bool build(mc_graph *graph, mc_instance *instance)
{
    bool ok = mc_graph_add_nodes(graph, SPINES + LEAVES, NULL, NULL) == MC_OK &&
              mc_instance_add_group(instance, FIRST_LEAF, NULL) == MC_OK;

    for (mc_node leaf = FIRST_LEAF; ok && leaf < FIRST_LEAF + LEAVES; leaf++) {
        for (int i = 0; ok && i < SPINES; i++)
            ok = mc_graph_add_link(graph, leaf, (leaf + i) % SPINES, 1, NULL) == MC_OK;
        ok = ok && mc_instance_add_receiver(instance, 0, leaf) == MC_OK;
    }
    return ok;
}

static bool plan(const mc_instance *instance, mc_options *options, const char *method)
{
    mc_solution *tree;
    mc_error error;

    if (mc_options_set_method(options, method) != MC_OK)
        return false;
    if (mc_spt_solve(instance, options, NULL, &tree, &error) != MC_OK) {
        fprintf(stderr, "%s\n", error.message);
        return false;
    }
    printf("%-4s uses %g links, and no tree fewer than %g\n", method, mc_solution_cost(tree), mc_solution_bound(tree));
    mc_solution_free(tree);
    return true;
}

int main(void)
{
    mc_instance *instance = NULL;
    mc_options *options = NULL;
    mc_graph *graph = NULL;
    bool ok = mc_graph_new(NULL, &graph) == MC_OK && mc_instance_new(graph, NULL, &instance) == MC_OK &&
              mc_options_new(NULL, &options) == MC_OK && build(graph, instance) && plan(instance, options, "rpf") &&
              plan(instance, options, "auto");

    mc_options_free(options);
    mc_instance_free(instance);
    mc_graph_free(graph);
    return ok ? EXIT_SUCCESS : EXIT_FAILURE;
}
