#include <math.h>

#include "core/instance.h"
#include "core/number.h"
#include "verify/verify.h"

/* Traffic within this part of its limit keeps it, since rates are summed in different orders. */
static const double ROUNDING = 1e-10;

static mc_status add_tree(mci_verifier *verifier, mc_group group, double *traffic, double *delay_sum)
{
    double *arrival = MCI_ZEROS(&verifier->arena, double, mc_graph_node_count(verifier->graph)), worst = 0;
    mci_checked_tree tree;

    MCI_TRY(mci_verify_tree(verifier, group, group, &tree));
    if (tree.skipped_count > 0)
        return MCI_FAULT(verifier, "the tree of group %d skips a receiver, which this problem does not allow", group);
    for (size_t i = 0; i < tree.link_count; i++) {
        traffic[tree.links[i]] += mc_instance_get_group(verifier->instance, group, MC_GROUP_RATE);
        arrival[tree.to[i]] = arrival[tree.from[i]] + mc_graph_get_link(verifier->graph, tree.links[i], MC_LINK_DELAY);
        worst = fmax(worst, arrival[tree.to[i]]);
    }
    if (!delay_sum)
        return MC_OK;
    *delay_sum += worst;
    return mci_verify_deadlines(verifier, &tree, arrival);
}

mc_status mci_verify_traffic(mci_verifier *verifier, double **traffic, double *delay_sum)
{
    int32_t groups = mc_instance_group_count(verifier->instance), trees = mc_solution_tree_count(verifier->solution);

    *traffic = MCI_ZEROS(&verifier->arena, double, mc_graph_link_count(verifier->graph));
    MCI_TRY(mci_arena_status(&verifier->arena));
    if (trees != groups)
        return MCI_FAULT(verifier, "the solution has %d trees, where the instance has %d groups", trees, groups);
    for (mc_group group = 0; group < groups; group++) {
        mci_mark mark = mci_arena_mark(&verifier->arena);

        MCI_TRY(add_tree(verifier, group, *traffic, delay_sum));
        mci_arena_release(&verifier->arena, mark);
    }
    return MC_OK;
}

mc_status mci_verify_room(mci_verifier *verifier, mc_link link, double traffic, double capacity, double load)
{
    double most = mci_parameter_number(verifier->instance, MCI_PARAMETER_MAX_UTILIZATION) * capacity;
    bool is_a_unit_over = traffic + load < 0x1p53 && traffic + load - most >= 1;

    if (traffic > 0 && (is_a_unit_over || traffic * (1 - ROUNDING) + load > most * (1 + 0x1p-49)))
        return MCI_FAULT(verifier, "%s is overloaded: it carries %s and has room for %s",
                         mci_link_name(verifier->graph, link).text, mci_real_text(traffic).text,
                         mci_real_text(fmax(0, most - load)).text);
    return MC_OK;
}

mc_status mci_verify_packing(mci_verifier *verifier)
{
    bool by_congestion = mci_parameter_is(verifier->instance, MCI_PARAMETER_OBJECTIVE, "congestion");
    double weight = mci_parameter_number(verifier->instance, MCI_PARAMETER_DELAY_WEIGHT);
    double *traffic, delay_sum = 0, cost = 0;

    MCI_TRY(mci_graph_require_room(verifier->graph, verifier->error));
    if (!by_congestion)
        MCI_TRY(mci_graph_require(verifier->graph, MC_LINK_COST, verifier->error));
    if (weight > 0)
        MCI_TRY(mci_graph_require(verifier->graph, MC_LINK_DELAY, verifier->error));
    MCI_TRY(mci_verify_traffic(verifier, &traffic, &delay_sum));
    for (mc_link link = 0; link < mc_graph_link_count(verifier->graph); link++) {
        double capacity = mc_graph_get_link(verifier->graph, link, MC_LINK_CAPACITY);
        double load = mc_graph_get_link(verifier->graph, link, MC_LINK_LOAD);

        if (by_congestion && capacity > 0) {
            cost = fmax(cost, (load + traffic[link]) / capacity);
        } else if (traffic[link] > 0) {
            MCI_TRY(mci_verify_room(verifier, link, traffic[link], capacity, load));
            cost += traffic[link] * mc_graph_get_link(verifier->graph, link, MC_LINK_COST);
        }
    }
    if (!by_congestion && weight > 0)
        return mci_verify_cost(verifier, cost + weight * delay_sum, false);
    return mci_verify_cost(
        verifier, cost, !by_congestion && mci_verify_rates_are_whole(verifier) && mci_verify_costs_are_whole(verifier));
}
