#include <math.h>

#include "core/instance.h"
#include "verify/verify.h"

static bool is_host(const mc_instance *instance, mc_node node)
{
    for (int32_t i = 0; i < mci_hosts_in_effect(instance); i++)
        if (mci_host_at(instance, i).node == node)
            return true;
    return false;
}

mc_status mci_verify_center(mci_verifier *verifier)
{
    const mc_instance *instance = verifier->instance;
    mc_node root = mc_solution_root(verifier->solution, 0);
    double sum = 0, largest = 0, tree_cost = 0, lambda = mci_parameter_number(instance, MCI_PARAMETER_LAMBDA);
    bool whole = mci_verify_costs_are_whole(verifier);
    mci_checked_paths paths;
    mci_checked_tree tree;
    mc_group group;

    MCI_TRY(mci_verify_one_group(verifier, 1, &group));
    if (!is_host(instance, root))
        return MCI_FAULT(verifier, "the tree's root is no host");
    MCI_TRY(mci_verify_pairs(verifier));
    MCI_TRY(mci_verify_tree_from(verifier, 0, group, root, &tree));
    MCI_TRY(mci_verify_skipped_unreachable(verifier, &tree));
    MCI_TRY(mci_verify_paths_to(verifier, root, &paths));
    for (mc_node node = 0; node < mc_graph_node_count(verifier->graph); node++) {
        sum += tree.is_served[node] ? paths.to_root[node] : 0;
        largest = fmax(largest, tree.is_served[node] ? paths.to_root[node] : 0);
    }
    for (size_t i = 0; i < tree.link_count; i++)
        tree_cost += paths.cost[tree.links[i]];
    if (mci_parameter_is(instance, MCI_PARAMETER_OBJECTIVE, "minimax"))
        MCI_TRY(mci_verify_cost(verifier, largest, whole));
    else if (mci_parameter_is(instance, MCI_PARAMETER_OBJECTIVE, "median"))
        MCI_TRY(mci_verify_cost(verifier, sum, whole));
    else
        MCI_TRY(mci_verify_cost(verifier, sum + lambda * tree_cost, whole && mci_is_whole(lambda)));
    MCI_TRY(mci_verify_figure(verifier, MC_SOLUTION_DISTANCE_SUM, "distance sum", sum));
    MCI_TRY(mci_verify_figure(verifier, MC_SOLUTION_LARGEST_DISTANCE, "largest distance", largest));
    return mci_verify_figure(verifier, MC_SOLUTION_TREE_COST, "tree cost", tree_cost);
}
