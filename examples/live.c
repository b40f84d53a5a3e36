/* A controller's loop: each event gives the links to program, and working receivers stay where they are. */
#include <math.h>
#include <mcopt/mcopt.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    PARIS,
    LYON,
    MILAN,
    ROME,
    CITIES,
    LINKS = 4,
    LYON_MILAN = 1
};

static const char *const names[CITIES] = {"Paris", "Lyon", "Milan", "Rome"};
static const mc_node link_from[LINKS] = {PARIS, LYON, MILAN, PARIS}, link_to[LINKS] = {LYON, MILAN, ROME, MILAN};
static const double link_cost[LINKS] = {2, 2, 3, 7};

static void print_links(const mc_live *live, mc_live_link_set set, const char *verb)
{
    mc_node from[CITIES], to[CITIES];
    size_t count = mc_live_links(live, set, CITIES, NULL, from, to);

    for (size_t i = 0; i < count; i++)
        printf("  %s %s -> %s\n", verb, names[from[i]], names[to[i]]);
}

static bool program(const mc_live *live, const char *event, mc_status status, const mc_error *error)
{
    if (status != MC_OK) {
        printf("%s: %s\n", event, error->message);
        return false;
    }
    printf("%s: cost %g\n", event, mc_live_cost(live));
    print_links(live, MC_LIVE_ADDED, "add");
    print_links(live, MC_LIVE_REMOVED, "remove");
    return true;
}

int main(void)
{
    mc_instance *instance = NULL;
    mc_graph *graph = NULL;
    mc_live *live = NULL;
    mc_error error;
    bool ok = mc_graph_new(NULL, &graph) == MC_OK && mc_graph_add_nodes(graph, CITIES, names, NULL) == MC_OK &&
              mc_graph_add_links(graph, LINKS, link_from, link_to, link_cost, NULL) == MC_OK &&
              mc_instance_new(graph, NULL, &instance) == MC_OK &&
              mc_instance_add_group(instance, PARIS, NULL) == MC_OK &&
              mc_live_new(instance, NULL, NULL, &live, &error) == MC_OK;

    ok = ok && program(live, "Rome joins", mc_live_join(live, ROME, INFINITY, &error), &error);
    ok = ok && program(live, "Lyon joins", mc_live_join(live, LYON, INFINITY, &error), &error);
    ok = ok && program(live, "A link fails", mc_live_set_link(live, LYON_MILAN, MC_LINK_DOWN, 1, &error), &error);
    ok = ok && program(live, "It is mended", mc_live_set_link(live, LYON_MILAN, MC_LINK_DOWN, 0, &error), &error);
    ok = ok && program(live, "Two changes are allowed", mc_live_improve(live, 2, NULL, &error), &error);
    ok = ok && program(live, "Rome leaves", mc_live_leave(live, ROME, &error), &error);
    mc_live_free(live);
    mc_instance_free(instance);
    mc_graph_free(graph);
    return ok ? EXIT_SUCCESS : EXIT_FAILURE;
}
