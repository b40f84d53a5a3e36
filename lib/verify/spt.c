#include <math.h>

#include "core/graph.h"
#include "core/number.h"
#include "verify/verify.h"

/* The solver's tolerance, and the rounding of long sums. */
static const double SLACK = 1e-9;

static mc_status check_lengths(mci_verifier *verifier, const mci_checked_tree *tree)
{
    const mc_graph *graph = verifier->graph;
    double *metric = MCI_ARRAY(&verifier->arena, double, mc_graph_link_count(graph));
    double *length = MCI_ZEROS(&verifier->arena, double, mc_graph_node_count(graph)), *shortest;
    bool whole = true;

    MCI_TRY(mci_arena_status(&verifier->arena));
    for (mc_link link = 0; link < mc_graph_link_count(graph); link++) {
        metric[link] = mc_graph_get_link(graph, link, MC_LINK_METRIC);
        whole = whole && (metric[link] == floor(metric[link]) || mc_graph_get_link(graph, link, MC_LINK_DOWN));
    }
    MCI_TRY(
        mci_verify_distances(verifier, mc_instance_source(verifier->instance, tree->group), metric, NULL, &shortest));
    for (size_t i = 0; i < tree->link_count; i++)
        whole = whole && shortest[tree->to[i]] < 0x1p53;
    for (size_t i = 0; i < tree->link_count; i++) {
        mc_node node = tree->to[i];

        length[node] = length[tree->from[i]] + metric[tree->links[i]];
        if (tree->is_served[node] && !(length[node] <= shortest[node] * (whole ? 1 : 1 + SLACK)))
            return MCI_FAULT(verifier, "the path to %s has metric %s, but the shortest has %s",
                             mci_node_name(graph, node), mci_real_text(length[node]).text,
                             mci_real_text(shortest[node]).text);
    }
    return MC_OK;
}

mc_status mci_verify_spt(mci_verifier *verifier)
{
    mci_checked_tree tree;
    mc_group group;

    MCI_TRY(mci_graph_require(verifier->graph, MC_LINK_COST, verifier->error));
    MCI_TRY(mci_graph_require(verifier->graph, MC_LINK_METRIC, verifier->error));
    MCI_TRY(mci_verify_one_group(verifier, 1, &group));
    MCI_TRY(mci_verify_tree(verifier, 0, group, &tree));
    MCI_TRY(mci_verify_skipped_unreachable(verifier, &tree));
    MCI_TRY(check_lengths(verifier, &tree));
    return mci_verify_link_costs(verifier, tree.links, NULL, tree.link_count);
}
