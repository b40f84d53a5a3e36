/* Four market feeds for three desks: which feeds to send together, as multicast groups become scarce. */
#include <mcopt/mcopt.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    SHARES,
    OPTIONS,
    BONDS,
    NEWS,
    FLOWS,
    USERS = 3,
    WANTS = 2
};

static const char *const feeds[FLOWS] = {"shares", "options", "bonds", "news"};
static const char *const desks[USERS] = {"equities", "derivatives", "credit"};
static const double rates[FLOWS] = {10, 40, 5, 1};
static const int32_t wants[USERS][WANTS] = {{SHARES, NEWS}, {SHARES, OPTIONS}, {BONDS, NEWS}};

static void print_names(const char *start, const char *const *names, const int32_t *items, size_t count)
{
    for (size_t i = 0; i < count; i++)
        printf("%s%s", i ? ", " : start, names[items[i]]);
}

static mc_status plan(mc_instance *instance, int groups)
{
    mc_status status = mc_instance_set_parameter(instance, "max_groups", groups);
    int32_t flows[FLOWS], users[USERS];
    mc_solution *channels;
    mc_error error;

    if (status != MC_OK)
        return status;
    status = mc_channel_solve(instance, NULL, NULL, &channels, &error);
    if (status != MC_OK) {
        fprintf(stderr, "%s\n", error.message);
        return status;
    }
    printf("With at most %d: a rate of %g is delivered\n", groups, mc_solution_cost(channels));
    for (int32_t i = 0; i < mc_solution_channel_count(channels); i++) {
        print_names("  ", feeds, flows, mc_solution_channel_flows(channels, i, FLOWS, flows));
        print_names(" -> ", desks, users, mc_solution_channel_users(channels, i, USERS, users));
        putchar('\n');
    }
    mc_solution_free(channels);
    return MC_OK;
}

int main(void)
{
    mc_instance *instance = NULL;
    mc_graph *graph = NULL; /* stays empty, since channels do not depend on the network */
    bool ok = mc_graph_new(NULL, &graph) == MC_OK && mc_instance_new(graph, NULL, &instance) == MC_OK;

    for (int flow = 0; ok && flow < FLOWS; flow++)
        ok = mc_instance_add_flow(instance, MC_NONE, rates[flow], NULL) == MC_OK;
    for (int user = 0; ok && user < USERS; user++)
        ok = mc_instance_add_user(instance, MC_NONE, WANTS, wants[user], NULL) == MC_OK;
    for (int groups = 3; ok && groups > 0; groups--)
        ok = plan(instance, groups) == MC_OK;
    mc_instance_free(instance);
    mc_graph_free(graph);
    return ok ? EXIT_SUCCESS : EXIT_FAILURE;
}
