/* The cheapest tree from Oslo to two receivers, before and after a link fails. */
#include <mcopt/mcopt.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    OSLO,
    STOCKHOLM,
    COPENHAGEN,
    HAMBURG,
    BERLIN,
    CITIES,
    LINKS = 6
};

static const char *const names[CITIES] = {"Oslo", "Stockholm", "Copenhagen", "Hamburg", "Berlin"};
static const mc_node link_from[LINKS] = {OSLO, OSLO, STOCKHOLM, COPENHAGEN, COPENHAGEN, HAMBURG};
static const mc_node link_to[LINKS] = {COPENHAGEN, STOCKHOLM, COPENHAGEN, HAMBURG, BERLIN, BERLIN};
static const double link_km[LINKS] = {483, 416, 522, 289, 355, 255};
static const mc_node receivers[] = {HAMBURG, BERLIN};

static bool plan(const mc_instance *instance)
{
    mc_node from[LINKS], to[LINKS];
    mc_solution *tree;
    mc_error error;
    size_t count;

    if (mc_steiner_solve(instance, NULL, NULL, &tree, &error) != MC_OK) {
        fprintf(stderr, "%s\n", error.message);
        return false;
    }
    printf("%g km, and no tree is shorter than %g km\n", mc_solution_cost(tree), mc_solution_bound(tree));
    count = mc_solution_links(tree, 0, LINKS, NULL, from, to);
    for (size_t i = 0; i < count; i++)
        printf("  %s -> %s\n", names[from[i]], names[to[i]]);
    mc_solution_free(tree);
    return true;
}

int main(void)
{
    mc_instance *instance = NULL;
    mc_graph *graph = NULL;
    mc_group group;
    bool ok = mc_graph_new(NULL, &graph) == MC_OK;

    ok = ok && mc_graph_add_nodes(graph, CITIES, names, NULL) == MC_OK;
    ok = ok && mc_graph_add_links(graph, LINKS, link_from, link_to, link_km, NULL) == MC_OK;
    ok = ok && mc_instance_new(graph, NULL, &instance) == MC_OK;
    ok = ok && mc_instance_add_group(instance, OSLO, &group) == MC_OK;
    ok = ok && mc_instance_add_receivers(instance, group, 2, receivers) == MC_OK;
    ok = ok && plan(instance);

    ok = ok && mc_graph_set_link(graph, 0, MC_LINK_DOWN, 1) == MC_OK;
    ok = ok && plan(instance);

    mc_instance_free(instance);
    mc_graph_free(graph);
    return ok ? EXIT_SUCCESS : EXIT_FAILURE;
}
