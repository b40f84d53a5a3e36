#include <mcopt/connection.h>

#include "algo/sets.h"
#include "core/instance.h"
#include "solvers/forest/forest.h"

/* A receiver that one group lists twice counts once. */
static mc_status list_receivers(mci_forest *f, mc_node **receivers, int64_t *count)
{
    const mc_instance *instance = f->instance;
    int32_t *listed_by = MCI_NONES(&f->run->arena, f->net.node_count);

    *receivers = MCI_GROWABLE(&f->run->arena, mc_node, instance->group_count);
    MCI_TRY(mci_arena_status(&f->run->arena));
    for (mc_group group = 0; group < instance->group_count; group++) {
        for (int32_t i = 0; i < instance->groups[group].receiver_count; i++) {
            mc_node node = instance->groups[group].receivers[i];

            if (listed_by[node] == group)
                continue;
            listed_by[node] = group;
            MCI_TRY(MCI_RESERVE(&f->run->arena, *receivers, *count + 1));
            (*receivers)[(*count)++] = node;
        }
    }
    return MC_OK;
}

static mc_status check_balance(mci_forest *f, const mc_node *receivers, int64_t count)
{
    const mc_instance *instance = f->instance;
    int64_t *sources_in = MCI_ZEROS(&f->run->arena, int64_t, f->net.node_count);
    int64_t *receivers_in = MCI_ZEROS(&f->run->arena, int64_t, f->net.node_count);

    MCI_TRY(mci_arena_status(&f->run->arena));
    for (mc_link link = 0; link < f->net.link_count; link++)
        if (f->net.cost[link] < INFINITY)
            mci_unite(f->sets, f->net.ends[link].from, f->net.ends[link].to);
    for (mc_group group = 0; group < instance->group_count; group++)
        sources_in[mci_set_of(f->sets, instance->groups[group].source)]++;
    for (int64_t i = 0; i < count; i++)
        receivers_in[mci_set_of(f->sets, receivers[i])]++;
    for (int64_t i = 0; i < count + instance->group_count; i++) {
        mc_node node = i < count ? receivers[i] : instance->groups[i - count].source, part = mci_set_of(f->sets, node);

        if (sources_in[part] != receivers_in[part])
            return mci_fail(
                f->run->error, MC_INFEASIBLE,
                "sources and receivers must be as many, but the part of the network with %s has %lld and %lld",
                mci_node_name(instance->graph, node), (long long)sources_in[part], (long long)receivers_in[part]);
    }
    mci_sets_reset(f->sets, f->net.node_count);
    return MC_OK;
}

static mc_status solve(mci_run *run, const mc_instance *instance, const mci_method *method, mc_solution *solution)
{
    mc_node *receivers;
    int64_t count = 0;
    mci_forest f;

    MCI_TRY(mci_forest_init(run, instance, "connection", instance->group_count, &f));
    MCI_TRY(list_receivers(&f, &receivers, &count));
    MCI_TRY(check_balance(&f, receivers, count));
    f.any_source = true;
    f.grades.count = 1;
    for (; f.wish_count < instance->group_count; f.wish_count++)
        f.wishes[f.wish_count] = (mci_wish){instance->groups[f.wish_count].source, receivers[f.wish_count], 0, 1};
    return mci_forest_run(&f, method, solution);
}

static mc_status solve_auto(void *task)
{
    return mci_forest_search(task, MCI_AUTO);
}

static mc_status solve_exact(void *task)
{
    return mci_forest_search(task, MCI_EXACT);
}

static mc_status solve_primal_dual(void *task)
{
    return mci_forest_primal_dual(task, false);
}

static const mci_method methods[] = {
    {"auto", "annealing, with a bound from branch-and-cut", solve_auto},
    {"fast", "goemans-williamson, and a short local search", mci_forest_fast},
    {"exact", "runs until the forest is proved optimal", solve_exact},
    {"goemans-williamson", "grows moats round the components whose counts differ", solve_primal_dual},
};

const mci_problem mci_connection_problem = {
    .name = "connection",
    .summary = "the cheapest links such that each component has as many sources as receivers",
    .methods = methods,
    .method_count = MCI_COUNT_OF(methods),
    .solve = solve,
};

MCI_DEFINE_ENTRY(connection)
