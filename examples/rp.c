/* Three streams and two routers that can be rendezvous points: who goes where, as the routers' capacity shrinks. */
#include <mcopt/mcopt.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    PARIS,
    LYON,
    MILAN,
    ROME,
    CITIES,
    LINKS = 3,
    HOSTS = 2,
    GROUPS = 3
};

static const char *const names[CITIES] = {"Paris", "Lyon", "Milan", "Rome"};
static const mc_node link_from[LINKS] = {PARIS, LYON, MILAN}, link_to[LINKS] = {LYON, MILAN, ROME};
static const double link_cost[LINKS] = {2, 2, 3};
static const mc_node hosts[HOSTS] = {LYON, ROME};
static const struct {
    const char *name;
    double rate;
    mc_node source, receiver;
} streams[GROUPS] = {{"film", 6, PARIS, MILAN}, {"sport", 4, PARIS, LYON}, {"news", 3, MILAN, PARIS}};

static bool add_demands(mc_instance *instance)
{
    bool ok = true;

    for (int host = 0; ok && host < HOSTS; host++)
        ok = mc_instance_add_host(instance, hosts[host], NULL) == MC_OK;
    for (mc_group group = 0; ok && group < GROUPS; group++)
        ok = mc_instance_add_group(instance, streams[group].source, NULL) == MC_OK &&
             mc_instance_add_receiver(instance, group, streams[group].receiver) == MC_OK &&
             mc_instance_set_group(instance, group, MC_GROUP_RATE, streams[group].rate) == MC_OK;
    return ok;
}

static mc_status plan(mc_instance *instance, double capacity)
{
    mc_status status = MC_OK;
    mc_node host_of[GROUPS];
    mc_solution *solution;
    mc_error error;

    for (int host = 0; status == MC_OK && host < HOSTS; host++)
        status = mc_instance_set_host(instance, host, MC_HOST_CAPACITY, capacity);
    if (status != MC_OK)
        return status;
    status = mc_rp_solve(instance, NULL, NULL, &solution, &error);
    if (status != MC_OK) {
        printf("With a capacity of %g each: %s\n", capacity, error.message);
        return status;
    }
    printf("With a capacity of %g each: cost %g\n", capacity, mc_solution_cost(solution));
    mc_solution_assignment(solution, GROUPS, host_of);
    for (mc_group group = 0; group < GROUPS; group++)
        printf("  %s at %s\n", streams[group].name, names[host_of[group]]);
    mc_solution_free(solution);
    return MC_OK;
}

int main(void)
{
    mc_instance *instance = NULL;
    mc_graph *graph = NULL;
    bool ok = mc_graph_new(NULL, &graph) == MC_OK && mc_graph_add_nodes(graph, CITIES, names, NULL) == MC_OK &&
              mc_graph_add_links(graph, LINKS, link_from, link_to, link_cost, NULL) == MC_OK &&
              mc_instance_new(graph, NULL, &instance) == MC_OK && add_demands(instance);

    ok = ok && plan(instance, 15) == MC_OK && plan(instance, 10) == MC_OK && plan(instance, 6) == MC_INFEASIBLE;
    mc_instance_free(instance);
    mc_graph_free(graph);
    return ok ? EXIT_SUCCESS : EXIT_FAILURE;
}
