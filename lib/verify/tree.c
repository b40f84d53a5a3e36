/* The rules that every tree obeys, whatever the problem. */
#include "verify/verify.h"

static const char *label(const mci_verifier *verifier, mc_node node)
{
    const char *text = mc_graph_node_label(verifier->graph, node);

    return text ? text : "a node that the graph lacks";
}

static mc_status load(mci_verifier *verifier, int32_t index, mci_checked_tree *tree)
{
    tree->link_count = mc_solution_links(verifier->solution, index, 0, NULL, NULL, NULL);
    tree->links = MCI_ARRAY(&verifier->arena, mc_link, tree->link_count);
    tree->from = MCI_ARRAY(&verifier->arena, mc_node, tree->link_count);
    tree->to = MCI_ARRAY(&verifier->arena, mc_node, tree->link_count);
    tree->on_tree = MCI_ZEROS(&verifier->arena, bool, mc_graph_node_count(verifier->graph));
    MCI_TRY(mci_arena_status(&verifier->arena));
    mc_solution_links(verifier->solution, index, tree->link_count, tree->links, tree->from, tree->to);
    return MC_OK;
}

static mc_status check_root(mci_verifier *verifier, int32_t index, mc_node wanted, mci_checked_tree *tree)
{
    mc_node root = mc_solution_root(verifier->solution, index);
    mc_node source = mc_instance_source(verifier->instance, tree->group);
    mc_group served = mc_solution_group(verifier->solution, index);

    if (served != tree->group)
        return MCI_FAULT(verifier, "tree %d serves group %d, not group %d", index, served, tree->group);
    if (source == MC_NONE)
        return MCI_FAULT(verifier, "group %d has no source", tree->group);
    if (root != wanted)
        return MCI_FAULT(verifier, "the tree starts at %s, but the source is %s", label(verifier, root),
                         label(verifier, source));
    tree->on_tree[root] = true;
    return MC_OK;
}

mc_status mci_verify_link(mci_verifier *verifier, mc_link link, mc_node from, mc_node to)
{
    mc_node a, b;
    bool one_way;

    if (mc_graph_link_ends(verifier->graph, link, &a, &b, &one_way) != MC_OK)
        return MCI_FAULT(verifier, "the graph has no link %d", link);
    if (!(from == a && to == b) && !(from == b && to == a))
        return MCI_FAULT(verifier, "link %d joins %s and %s, not %s and %s", link, label(verifier, a),
                         label(verifier, b), label(verifier, from), label(verifier, to));
    if (one_way && from != a)
        return MCI_FAULT(verifier, "link %d is one-way from %s to %s, and is taken backwards", link, label(verifier, a),
                         label(verifier, b));
    if (mci_verify_is_down(verifier, link))
        return MCI_FAULT(verifier, "link %d from %s to %s %s", link, label(verifier, from), label(verifier, to),
                         verifier->is_unpaired && verifier->is_unpaired[link] ? "has no equal opposite that is up"
                                                                              : "is down");
    return MC_OK;
}

/* A solution lists parents first wherever that can be done, so a link out of an unseen node is cut off. */
static mc_status check_growth(mci_verifier *verifier, mci_checked_tree *tree)
{
    for (size_t i = 0; i < tree->link_count; i++) {
        MCI_TRY(mci_verify_link(verifier, tree->links[i], tree->from[i], tree->to[i]));
        if (!tree->on_tree[tree->from[i]])
            return MCI_FAULT(verifier, "link %d leaves %s, which the tree does not reach", tree->links[i],
                             label(verifier, tree->from[i]));
        if (tree->on_tree[tree->to[i]])
            return MCI_FAULT(verifier, "link %d enters %s, which is on the tree already", tree->links[i],
                             label(verifier, tree->to[i]));
        tree->on_tree[tree->to[i]] = true;
    }
    return MC_OK;
}

static mc_status mark_skipped(mci_verifier *verifier, int32_t index, const bool *is_receiver, bool *is_skipped)
{
    size_t count = mc_solution_skipped(verifier->solution, index, 0, NULL);
    mc_node *skipped = MCI_ARRAY(&verifier->arena, mc_node, count);

    MCI_TRY(mci_arena_status(&verifier->arena));
    mc_solution_skipped(verifier->solution, index, count, skipped);
    for (size_t i = 0; i < count; i++) {
        mc_node node = skipped[i];

        if (node < 0 || node >= mc_graph_node_count(verifier->graph) || !is_receiver[node])
            return MCI_FAULT(verifier, "%s is listed as skipped, but is no receiver", label(verifier, node));
        is_skipped[node] = true;
    }
    return MC_OK;
}

static mc_status check_service(mci_verifier *verifier, int32_t index, mci_checked_tree *tree)
{
    int32_t receivers = mc_instance_receiver_count(verifier->instance, tree->group);
    bool *is_needed = MCI_ZEROS(&verifier->arena, bool, mc_graph_node_count(verifier->graph));
    mc_node source = mc_instance_source(verifier->instance, tree->group);
    bool *is_skipped = tree->is_skipped = MCI_ZEROS(&verifier->arena, bool, mc_graph_node_count(verifier->graph));

    MCI_TRY(mci_arena_status(&verifier->arena));
    for (int32_t i = 0; i < receivers; i++)
        is_needed[mc_instance_receiver(verifier->instance, tree->group, i)] = true;
    MCI_TRY(mark_skipped(verifier, index, is_needed, is_skipped));
    for (int32_t i = 0; i < receivers; i++) {
        mc_node node = mc_instance_receiver(verifier->instance, tree->group, i);

        if (!tree->on_tree[node] && !is_skipped[node])
            return MCI_FAULT(verifier, "receiver %s is not reached", label(verifier, node));
        is_needed[node] = !is_skipped[node];
    }
    if (!tree->on_tree[source])
        return MCI_FAULT(verifier, "source %s is not reached", label(verifier, source));
    is_needed[source] = true;
    tree->is_served = MCI_COPY(&verifier->arena, bool, is_needed, mc_graph_node_count(verifier->graph));
    MCI_TRY(mci_arena_status(&verifier->arena));
    for (size_t i = tree->link_count; i-- > 0;) {
        if (!is_needed[tree->to[i]])
            return MCI_FAULT(verifier, "the branch to %s serves no receiver", label(verifier, tree->to[i]));
        is_needed[tree->from[i]] = true;
    }
    return MC_OK;
}

mc_status mci_verify_tree(mci_verifier *verifier, int32_t index, mc_group group, mci_checked_tree *tree)
{
    return mci_verify_tree_from(verifier, index, group, mc_instance_source(verifier->instance, group), tree);
}

mc_status mci_verify_tree_from(mci_verifier *verifier, int32_t index, mc_group group, mc_node root,
                               mci_checked_tree *tree)
{
    tree->group = group;
    tree->skipped_count = mc_solution_skipped(verifier->solution, index, 0, NULL);
    MCI_TRY(load(verifier, index, tree));
    MCI_TRY(check_root(verifier, index, root, tree));
    MCI_TRY(check_growth(verifier, tree));
    return check_service(verifier, index, tree);
}
