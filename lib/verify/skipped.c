/* Whether the receivers that a tree leaves out really cannot be served. */
#include <string.h>

#include "algo/frontier.h"
#include "verify/verify.h"

/* Chains each node's ways out. Way 2 * link follows a link as given, and the next one runs against it. */
static void list_ways(const mc_graph *graph, int32_t *first, int32_t *next)
{
    for (mc_link link = 0; link < mc_graph_link_count(graph); link++) {
        mc_node ends[2];
        bool one_way;

        if (mc_graph_get_link(graph, link, MC_LINK_DOWN) != 0 ||
            mc_graph_link_ends(graph, link, &ends[0], &ends[1], &one_way) != MC_OK)
            continue;
        for (int side = 0; side < (one_way ? 1 : 2); side++) {
            next[2 * link + side] = first[ends[side]];
            first[ends[side]] = 2 * link + side;
        }
    }
}

/* It walks the links themselves, so that a fault in the solvers' adjacency cannot hide here too. */
mc_status mci_verify_distances(mci_verifier *verifier, mc_node source, const double *length, const bool *ends,
                               double **distance)
{
    int32_t nodes = mc_graph_node_count(verifier->graph);
    int32_t *first = MCI_NONES(&verifier->arena, nodes);
    int32_t *next = MCI_ARRAY(&verifier->arena, int32_t, 2 * mc_graph_link_count(verifier->graph));
    mci_frontier frontier;

    *distance = MCI_REALS(&verifier->arena, nodes, INFINITY);
    MCI_TRY(mci_frontier_init(&verifier->arena, &frontier, nodes));
    list_ways(verifier->graph, first, next);
    mci_frontier_offer(&frontier, source, 0, MC_NONE);
    while (frontier.count > 0) {
        mc_node node = mci_frontier_pop(&frontier);

        (*distance)[node] = mci_distance(&frontier, node);
        for (int32_t way = first[node]; way != MC_NONE && !(ends && ends[node]); way = next[way]) {
            mc_node far[2];

            MCI_TRY(mc_graph_link_ends(verifier->graph, way / 2, &far[1], &far[0], NULL));
            mci_frontier_offer(&frontier, far[way % 2], (*distance)[node] + (length ? length[way / 2] : 0), way / 2);
        }
    }
    return MC_OK;
}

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
