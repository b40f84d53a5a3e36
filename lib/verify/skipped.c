/* Whether the receivers that a tree leaves out really cannot be served. */
#include <math.h>
#include <string.h>

#include "verify/verify.h"

mc_status mci_verify_skipped(mci_verifier *verifier, const mci_checked_tree *tree, const bool *hopeless)
{
    const char *rule = mc_instance_get_parameter_text(verifier->instance, "unreachable");

    for (mc_node node = 0; node < mc_graph_node_count(verifier->graph); node++) {
        if (!tree->is_skipped[node])
            continue;
        if (tree->on_tree[node] && !hopeless[node])
            return MCI_FAULT(verifier, "receiver %s is listed as skipped, but is on the tree",
                             mc_graph_node_label(verifier->graph, node));
        if (strcmp(rule, "skip") != 0)
            return MCI_FAULT(verifier, "receiver %s is skipped, but the parameter \"unreachable\" is not \"skip\"",
                             mc_graph_node_label(verifier->graph, node));
        if (!hopeless[node])
            return MCI_FAULT(verifier, "receiver %s is skipped, but a path reaches it",
                             mc_graph_node_label(verifier->graph, node));
    }
    return MC_OK;
}

mc_status mci_verify_skipped_unreachable(mci_verifier *verifier, const mci_checked_tree *tree)
{
    bool *hopeless;
    double *distance;

    if (tree->skipped_count == 0)
        return MC_OK;
    hopeless = MCI_ARRAY(&verifier->arena, bool, mc_graph_node_count(verifier->graph));
    MCI_TRY(mci_verify_distances(verifier, mc_instance_source(verifier->instance, tree->group), NULL, NULL, &distance));
    for (mc_node node = 0; node < mc_graph_node_count(verifier->graph); node++)
        hopeless[node] = distance[node] == INFINITY;
    return mci_verify_skipped(verifier, tree, hopeless);
}
