#include "verify/verify.h"

#include <math.h>
#include <string.h>

#include "core/instance.h"
#include "core/number.h"

/* Sums of fractions differ by the order of their terms, but by less than this share even over ten million. */
static const double ROUNDING = 2e-9;

static const struct {
    const char *problem;
    mc_status (*check)(mci_verifier *verifier);
} checks[] = {
    {"steiner", mci_verify_steiner},   {"delay", mci_verify_delay},         {"rate", mci_verify_rate},
    {"priority", mci_verify_priority}, {"forest", mci_verify_forest},       {"connection", mci_verify_connection},
    {"center", mci_verify_center},     {"channel", mci_verify_channel},     {"rp", mci_verify_rp},
    {"cache", mci_verify_cache},       {"backbone", mci_verify_backbone},   {"grid", mci_verify_grid},
    {"spt", mci_verify_spt},           {"packing", mci_verify_packing},     {"dimension", mci_verify_dimension},
    {"ring", mci_verify_ring},         {"redundant", mci_verify_redundant},
};

mc_status mci_verify_one_group(mci_verifier *verifier, int32_t tree_count, mc_group *group)
{
    int32_t trees = mc_solution_tree_count(verifier->solution);

    MCI_TRY(mci_instance_pick_group(verifier->instance, group, verifier->error));
    if (trees != tree_count)
        return MCI_FAULT(verifier, "the solution has %d trees, where the problem asks for %d", trees, tree_count);
    return MC_OK;
}

bool mci_verify_costs_are_whole(const mci_verifier *verifier)
{
    for (mc_link link = 0; link < mc_graph_link_count(verifier->graph); link++)
        if (!mci_is_whole(mc_graph_get_link(verifier->graph, link, MC_LINK_COST)))
            return false;
    return true;
}

bool mci_verify_rates_are_whole(const mci_verifier *verifier)
{
    for (mc_group group = 0; group < mc_instance_group_count(verifier->instance); group++)
        if (!mci_is_whole(mc_instance_get_group(verifier->instance, group, MC_GROUP_RATE)))
            return false;
    for (int32_t flow = 0; flow < mc_instance_flow_count(verifier->instance); flow++)
        if (!mci_is_whole(mc_instance_flow_rate(verifier->instance, flow)))
            return false;
    return true;
}

mc_status mci_verify_cost(mci_verifier *verifier, double cost, bool whole)
{
    bool exact = whole && cost < 0x1p53;
    double stated = mc_solution_cost(verifier->solution), bound = mc_solution_bound(verifier->solution);

    if (stated != cost && (exact || !isfinite(cost) || !(fabs(stated - cost) <= ROUNDING * cost)))
        return MCI_FAULT(verifier, "the stated cost is %s, but the true cost is %s", mci_real_text(stated).text,
                         mci_real_text(cost).text);
    if (!(bound <= stated))
        return MCI_FAULT(verifier, "the bound %s exceeds the cost %s", mci_real_text(bound).text,
                         mci_real_text(stated).text);
    return MC_OK;
}

mc_status mci_verify_figure(mci_verifier *verifier, mc_solution_key key, const char *name, double value)
{
    double stated = mc_solution_get(verifier->solution, key);

    if (isnan(stated) || stated == value || (isfinite(value) && fabs(stated - value) <= ROUNDING * value))
        return MC_OK;
    return MCI_FAULT(verifier, "the stated %s is %s, but the true one is %s", name, mci_real_text(stated).text,
                     mci_real_text(value).text);
}

mc_status mci_verify_link_costs(mci_verifier *verifier, const mc_link *links, const double *weights, size_t count)
{
    double sum = 0;
    bool whole = true;

    MCI_TRY(mci_graph_require(verifier->graph, MC_LINK_COST, verifier->error));
    for (size_t i = 0; i < count; i++) {
        double cost = mc_graph_get_link(verifier->graph, links[i], MC_LINK_COST), weight = weights ? weights[i] : 1;

        sum += cost * weight;
        whole = whole && mci_is_whole(cost) && mci_is_whole(weight);
    }
    return mci_verify_cost(verifier, sum, whole);
}

static mc_status check(mci_verifier *verifier)
{
    const char *problem = mc_solution_problem(verifier->solution);

    for (size_t i = 0; i < MCI_COUNT_OF(checks); i++)
        if (strcmp(checks[i].problem, problem) == 0)
            return checks[i].check(verifier);
    return mci_fail(verifier->error, MC_UNSUPPORTED, "this build has no problem \"%s\"", problem);
}

mc_status mc_solution_verify(const mc_solution *solution, const mc_instance *instance, const mc_allocator *allocator,
                             mc_error *error)
{
    mci_verifier verifier = {.solution = solution, .instance = instance, .error = error};
    mc_status status;

    if (!solution || !instance)
        return mci_fail(error, MC_INVALID_ARGUMENT, "verification needs a solution and an instance");
    if (mci_arena_open(&verifier.arena, allocator) != MC_OK)
        return mci_fail(error, MC_INVALID_ARGUMENT, "the allocator lacks a function");
    verifier.graph = mc_instance_graph(instance);
    status = check(&verifier);
    mci_arena_close(&verifier.arena);
    return mci_note_memory(error, status);
}
