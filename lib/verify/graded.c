/* Rate trees and priority trees. */
#include <math.h>

#include "core/graph.h"
#include "core/number.h"
#include "verify/verify.h"

/* For each node, the most demanding value of `key` among the receivers that it serves; NaN if there is none. */
static mc_status demands_below(mci_verifier *verifier, const mci_checked_tree *tree, mc_group_key key, double **below)
{
    double (*stricter)(double, double) = key == MC_GROUP_RATE ? fmax : fmin;

    *below = MCI_REALS(&verifier->arena, mc_graph_node_count(verifier->graph), NAN);
    MCI_TRY(mci_arena_status(&verifier->arena));
    for (int32_t i = 0; i < mc_instance_receiver_count(verifier->instance, tree->group); i++) {
        mc_node node = mc_instance_receiver(verifier->instance, tree->group, i);

        if (!tree->is_skipped[node])
            (*below)[node] =
                stricter((*below)[node], mc_instance_get_receiver(verifier->instance, tree->group, i, key));
    }
    for (size_t i = tree->link_count; i-- > 0;)
        (*below)[tree->from[i]] = stricter((*below)[tree->from[i]], (*below)[tree->to[i]]);
    return MC_OK;
}

mc_status mci_verify_rate(mci_verifier *verifier)
{
    mci_checked_tree tree;
    double *below, *rates;
    mc_group group;

    MCI_TRY(mci_verify_one_group(verifier, 1, &group));
    MCI_TRY(mci_verify_tree(verifier, 0, group, &tree));
    MCI_TRY(mci_verify_skipped_unreachable(verifier, &tree));
    rates = MCI_ARRAY(&verifier->arena, double, tree.link_count);
    MCI_TRY(demands_below(verifier, &tree, MC_GROUP_RATE, &below));
    for (size_t i = 0; i < tree.link_count; i++) {
        double stated = mc_solution_get_path(verifier->solution, 0, tree.to[i], MC_PATH_RATE);

        rates[i] = below[tree.to[i]];
        if (!isnan(stated) && stated != rates[i])
            return MCI_FAULT(verifier, "%s is said to carry the rate %s, but needs %s",
                             mci_link_name(verifier->graph, tree.links[i]).text, mci_real_text(stated).text,
                             mci_real_text(rates[i]).text);
    }
    return mci_verify_link_costs(verifier, tree.links, rates, tree.link_count);
}

/* One search for each priority that a skipped receiver has. */
static mc_status check_skipped(mci_verifier *verifier, const mci_checked_tree *tree)
{
    const mc_instance *instance = verifier->instance;
    int32_t links = mc_graph_link_count(verifier->graph), count = mc_instance_receiver_count(instance, tree->group);
    bool *hopeless = MCI_ZEROS(&verifier->arena, bool, mc_graph_node_count(verifier->graph));
    bool *done = MCI_ZEROS(&verifier->arena, bool, count);
    double *length = MCI_ARRAY(&verifier->arena, double, links), *distance;

    MCI_TRY(mci_arena_status(&verifier->arena));
    for (int32_t first = 0; first < count; first++) {
        double priority = mc_instance_get_receiver(instance, tree->group, first, MC_GROUP_PRIORITY);
        mci_mark mark = mci_arena_mark(&verifier->arena);

        if (done[first] || !tree->is_skipped[mc_instance_receiver(instance, tree->group, first)])
            continue;
        for (mc_link link = 0; link < links; link++)
            length[link] = mc_graph_get_link(verifier->graph, link, MC_LINK_PRIORITY) <= priority ? 0 : INFINITY;
        MCI_TRY(mci_verify_distances(verifier, mc_instance_source(instance, tree->group), length, NULL, &distance));
        for (int32_t i = first; i < count; i++) {
            mc_node node = mc_instance_receiver(instance, tree->group, i);

            if (mc_instance_get_receiver(instance, tree->group, i, MC_GROUP_PRIORITY) == priority) {
                done[i] = true;
                hopeless[node] |= distance[node] == INFINITY;
            }
        }
        mci_arena_release(&verifier->arena, mark);
    }
    return mci_verify_skipped(verifier, tree, hopeless);
}

mc_status mci_verify_priority(mci_verifier *verifier)
{
    mci_checked_tree tree;
    mc_group group;
    double *below;

    MCI_TRY(mci_verify_one_group(verifier, 1, &group));
    MCI_TRY(mci_verify_tree(verifier, 0, group, &tree));
    MCI_TRY(demands_below(verifier, &tree, MC_GROUP_PRIORITY, &below));
    for (size_t i = 0; i < tree.link_count; i++) {
        double priority = mc_graph_get_link(verifier->graph, tree.links[i], MC_LINK_PRIORITY);

        if (priority > below[tree.to[i]])
            return MCI_FAULT(verifier, "%s has priority %s, but serves a receiver of priority %s",
                             mci_link_name(verifier->graph, tree.links[i]).text, mci_real_text(priority).text,
                             mci_real_text(below[tree.to[i]]).text);
    }
    if (tree.skipped_count > 0)
        MCI_TRY(check_skipped(verifier, &tree));
    return mci_verify_link_costs(verifier, tree.links, NULL, tree.link_count);
}
