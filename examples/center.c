/* A conference of five cities: where its shared tree is best rooted, and how that depends on the weight of the tree. */
#include <mcopt/mcopt.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    PARIS,
    LYON,
    MILAN,
    VIENNA,
    BERLIN,
    FRANKFURT,
    CITIES,
    LINKS = 9,
    RECEIVERS = 4
};

static const char *const names[CITIES] = {"Paris", "Lyon", "Milan", "Vienna", "Berlin", "Frankfurt"};
static const mc_node link_from[LINKS] = {PARIS, LYON, MILAN, VIENNA, PARIS, LYON, MILAN, VIENNA, BERLIN};
static const mc_node link_to[LINKS] = {LYON,      MILAN,     VIENNA,    BERLIN,   FRANKFURT,
                                       FRANKFURT, FRANKFURT, FRANKFURT, FRANKFURT};
static const double link_cost[LINKS] = {6, 6, 6, 6, 6.5, 6.5, 6.5, 6.5, 6.5};
static const mc_node receivers[RECEIVERS] = {LYON, MILAN, VIENNA, BERLIN};

static void print_center(const mc_solution *tree)
{
    printf("%s, with distances of %g in all and a tree of cost %g\n", names[mc_solution_root(tree, 0)],
           mc_solution_get(tree, MC_SOLUTION_DISTANCE_SUM), mc_solution_get(tree, MC_SOLUTION_TREE_COST));
}

static mc_status plan(const mc_instance *instance, mc_error *error)
{
    mc_trade_off *centers;
    mc_solution *tree;
    mc_status status = mc_center_solve(instance, NULL, NULL, &tree, error);

    if (status != MC_OK)
        return status;
    fputs("At lambda 1: ", stdout);
    print_center(tree);
    mc_solution_free(tree);

    status = mc_center_trade_off(instance, NULL, NULL, &centers, error);
    if (status != MC_OK)
        return status;
    for (int32_t i = 0; i < mc_trade_off_count(centers); i++) {
        printf("From %g to %g: ", mc_trade_off_lambda(centers, i), mc_trade_off_lambda(centers, i + 1));
        print_center(mc_trade_off_solution(centers, i));
    }
    mc_trade_off_free(centers);
    return MC_OK;
}

int main(void)
{
    mc_instance *instance = NULL;
    mc_graph *graph = NULL;
    mc_error error;
    bool ok = mc_graph_new(NULL, &graph) == MC_OK && mc_graph_add_nodes(graph, CITIES, names, NULL) == MC_OK &&
              mc_graph_add_links(graph, LINKS, link_from, link_to, link_cost, NULL) == MC_OK &&
              mc_instance_new(graph, NULL, &instance) == MC_OK &&
              mc_instance_add_group(instance, PARIS, NULL) == MC_OK &&
              mc_instance_add_receivers(instance, 0, RECEIVERS, receivers) == MC_OK;

    if (ok && plan(instance, &error) != MC_OK) {
        fprintf(stderr, "%s\n", error.message);
        ok = false;
    }
    mc_instance_free(instance);
    mc_graph_free(graph);
    return ok ? EXIT_SUCCESS : EXIT_FAILURE;
}
