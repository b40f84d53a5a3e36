#include <math.h>

#include "core/instance.h"
#include "core/number.h"
#include "verify/verify.h"

/* A delay within this part of its limit keeps it, and one that is that near may also count as missing it. */
static const double ROUNDING = 1e-10;

static mc_status check_links(mci_verifier *verifier, const mci_checked_tree *tree, double *arrival)
{
    double rate = mc_instance_get_group(verifier->instance, tree->group, MC_GROUP_RATE);
    int32_t *sent = MCI_ZEROS(&verifier->arena, int32_t, mc_graph_node_count(verifier->graph));

    MCI_TRY(mci_arena_status(&verifier->arena));
    for (size_t i = 0; i < tree->link_count; i++) {
        double fanout = mc_graph_get_node(verifier->graph, tree->from[i], MC_NODE_MAX_FANOUT);

        if (!mci_link_has_room(verifier->instance, tree->links[i], rate))
            return MCI_FAULT(verifier, "%s has no room for the rate %s",
                             mci_link_name(verifier->graph, tree->links[i]).text, mci_real_text(rate).text);
        if (++sent[tree->from[i]] > fanout)
            return MCI_FAULT(verifier, "%s sends on more links than its max_fanout of %s",
                             mci_node_name(verifier->graph, tree->from[i]), mci_real_text(fanout).text);
        arrival[tree->to[i]] =
            arrival[tree->from[i]] + mc_graph_get_link(verifier->graph, tree->links[i], MC_LINK_DELAY);
    }
    return MC_OK;
}

mc_status mci_verify_deadlines(mci_verifier *verifier, const mci_checked_tree *tree, const double *arrival)
{
    const mc_instance *instance = verifier->instance;

    for (int32_t i = 0; i < mc_instance_receiver_count(instance, tree->group); i++) {
        mc_node node = mc_instance_receiver(instance, tree->group, i);
        double deadline = mc_instance_get_receiver(instance, tree->group, i, MC_GROUP_MAX_DELAY);

        if (deadline < INFINITY && node != mc_instance_source(instance, tree->group))
            MCI_TRY(mci_graph_require(verifier->graph, MC_LINK_DELAY, verifier->error));
        if (!tree->is_skipped[node] && arrival[node] > deadline * (1 + ROUNDING))
            return MCI_FAULT(verifier, "receiver %s is late: it has a delay of %s and a deadline of %s",
                             mci_node_name(verifier->graph, node), mci_real_text(arrival[node]).text,
                             mci_real_text(deadline).text);
    }
    return MC_OK;
}

static mc_status check_variation(mci_verifier *verifier, const mci_checked_tree *tree, const double *arrival)
{
    const mc_instance *instance = verifier->instance;
    double variation = mc_instance_get_group(instance, tree->group, MC_GROUP_MAX_DELAY_VARIATION);
    mc_node first = MC_NONE, last = MC_NONE;

    if (variation == INFINITY)
        return MC_OK;
    MCI_TRY(mci_graph_require(verifier->graph, MC_LINK_DELAY, verifier->error));
    for (int32_t i = 0; i < mc_instance_receiver_count(instance, tree->group); i++) {
        mc_node node = mc_instance_receiver(instance, tree->group, i);

        if (tree->is_skipped[node] || node == mc_instance_source(instance, tree->group))
            continue;
        first = first == MC_NONE || arrival[node] < arrival[first] ? node : first;
        last = last == MC_NONE || arrival[node] > arrival[last] ? node : last;
    }
    if (first != MC_NONE && arrival[last] * (1 - ROUNDING) - arrival[first] > variation)
        return MCI_FAULT(verifier, "the delays of %s and %s differ by more than the max_delay_variation of %s",
                         mci_node_name(verifier->graph, first), mci_node_name(verifier->graph, last),
                         mci_real_text(variation).text);
    return MC_OK;
}

static mc_status check_skipped(mci_verifier *verifier, const mci_checked_tree *tree)
{
    const mc_instance *instance = verifier->instance;
    int32_t nodes = mc_graph_node_count(verifier->graph), links = mc_graph_link_count(verifier->graph);
    bool *hopeless = MCI_ZEROS(&verifier->arena, bool, nodes), *ends = MCI_ARRAY(&verifier->arena, bool, nodes);
    double *delay = MCI_REALS(&verifier->arena, links, INFINITY), *least;

    MCI_TRY(mci_arena_status(&verifier->arena));
    for (mc_node node = 0; node < nodes; node++)
        ends[node] = mc_graph_get_node(verifier->graph, node, MC_NODE_MAX_FANOUT) < 1;
    for (mc_link link = 0; link < links; link++)
        if (mci_link_has_room(instance, link, mc_instance_get_group(instance, tree->group, MC_GROUP_RATE)))
            delay[link] = fmax(0, mc_graph_get_link(verifier->graph, link, MC_LINK_DELAY)); /* 0 for none */
    MCI_TRY(mci_verify_distances(verifier, mc_instance_source(instance, tree->group), delay, ends, &least));
    for (int32_t i = 0; i < mc_instance_receiver_count(instance, tree->group); i++) {
        mc_node node = mc_instance_receiver(instance, tree->group, i);

        hopeless[node] |= least[node] == INFINITY ||
                          least[node] > mc_instance_get_receiver(instance, tree->group, i, MC_GROUP_MAX_DELAY);
    }
    return mci_verify_skipped(verifier, tree, hopeless);
}

mc_status mci_verify_delay(mci_verifier *verifier)
{
    double *arrival = MCI_ZEROS(&verifier->arena, double, mc_graph_node_count(verifier->graph));
    mci_checked_tree tree;
    mc_group group;

    MCI_TRY(mci_graph_require_room(verifier->graph, verifier->error));
    MCI_TRY(mci_verify_one_group(verifier, 1, &group));
    MCI_TRY(mci_verify_tree(verifier, 0, group, &tree));
    MCI_TRY(check_links(verifier, &tree, arrival));
    MCI_TRY(mci_verify_deadlines(verifier, &tree, arrival));
    MCI_TRY(check_variation(verifier, &tree, arrival));
    if (tree.skipped_count > 0)
        MCI_TRY(check_skipped(verifier, &tree));
    return mci_verify_link_costs(verifier, tree.links, NULL, tree.link_count);
}
