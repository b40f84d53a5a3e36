/*
 * Two trees in which no receiver's two paths share a link, or an inner node. In preorder, what lies below a link or a
 * node is a range. So a walk down the first tree can count, for each place of the second, the failures that cut it off.
 */
#include <string.h>

#include "core/graph.h"
#include "core/instance.h"
#include "verify/verify.h"

typedef struct ordered_tree {
    mci_checked_tree checked;
    int32_t *place, *size; /* by node: its place in preorder, and how many nodes its subtree has */
    mc_node *node_at, *parent;
    mc_link *via;
} ordered_tree;

typedef struct comparison {
    mci_verifier *verifier;
    ordered_tree trees[2];
    bool by_node;
    int32_t *counts; /* a Fenwick tree of the differences between neighbouring places of the second tree */
} comparison;

static mc_status order_tree(mci_verifier *verifier, int32_t index, mc_group group, ordered_tree *tree)
{
    const mci_checked_tree *checked = &tree->checked;
    mci_arena *arena = &verifier->arena;
    int32_t nodes = mc_graph_node_count(verifier->graph), *used = MCI_ZEROS(arena, int32_t, nodes);

    MCI_TRY(mci_verify_tree(verifier, index, group, &tree->checked));
    if (checked->skipped_count > 0)
        return MCI_FAULT(verifier, "tree %d skips receivers, which this problem does not allow", index);
    tree->place = MCI_ZEROS(arena, int32_t, nodes);
    tree->size = MCI_ZEROS(arena, int32_t, nodes);
    tree->node_at = MCI_NONES(arena, nodes);
    tree->parent = MCI_NONES(arena, nodes);
    tree->via = MCI_NONES(arena, nodes);
    MCI_TRY(mci_arena_status(arena));
    for (size_t i = checked->link_count; i-- > 0;)
        tree->size[checked->from[i]] += ++tree->size[checked->to[i]];
    for (size_t i = 0; i < checked->link_count; i++) {
        mc_node from = checked->from[i], to = checked->to[i];

        tree->place[to] = tree->place[from] + 1 + used[from];
        used[from] += tree->size[to];
        tree->node_at[tree->place[to]] = to;
        tree->parent[to] = from;
        tree->via[to] = checked->links[i];
    }
    return MC_OK;
}

static void add_from(comparison *c, int32_t place, int32_t amount)
{
    for (; (size_t)place <= c->trees[1].checked.link_count; place += place & -place)
        c->counts[place] += amount;
}

static int32_t count_at(const comparison *c, int32_t place)
{
    int32_t sum = 0;

    for (; place > 0; place -= place & -place)
        sum += c->counts[place];
    return sum;
}

/* The node that the second tree feeds over the first tree's link into `node`, or MC_NONE. */
static mc_node fed_by_same_link(const comparison *c, mc_node node)
{
    mc_node parent = c->trees[0].parent[node];
    mc_link link = c->trees[0].via[node];

    if (c->trees[1].via[node] == link)
        return node;
    return c->trees[1].via[parent] == link ? parent : MC_NONE;
}

/* Counts, or with -1 uncounts, the failures of a node of the first tree and of the link into it. */
static void count_failures(comparison *c, mc_node node, int32_t amount)
{
    const ordered_tree *second = &c->trees[1];
    mc_node fed = fed_by_same_link(c, node);

    if (fed != MC_NONE) {
        add_from(c, second->place[fed], amount);
        add_from(c, second->place[fed] + second->size[fed], -amount);
    }
    if (c->by_node && second->via[node] != MC_NONE) {
        add_from(c, second->place[node] + 1, amount);
        add_from(c, second->place[node] + second->size[node], -amount);
    }
}

static bool lies_below(const ordered_tree *tree, mc_node node, mc_node top)
{
    return top != MC_NONE && tree->place[node] >= tree->place[top] &&
           tree->place[node] < tree->place[top] + tree->size[top];
}

static mc_status name_failure(const comparison *c, mc_node receiver)
{
    const mc_graph *graph = c->verifier->graph;
    mc_node node = receiver;

    for (; !lies_below(&c->trees[1], receiver, fed_by_same_link(c, node)); node = c->trees[0].parent[node])
        if (c->by_node && node != receiver && lies_below(&c->trees[1], receiver, node))
            return MCI_FAULT(c->verifier, "both paths to %s pass %s", mci_node_name(graph, receiver),
                             mci_node_name(graph, node));
    return MCI_FAULT(c->verifier, "both paths to %s take %s", mci_node_name(graph, receiver),
                     mci_link_name(graph, c->trees[0].via[node]).text);
}

static mc_status compare_paths(comparison *c)
{
    const ordered_tree *first = &c->trees[0];

    for (size_t place = 1; place <= first->checked.link_count; place++) {
        mc_node node = first->node_at[place];

        for (mc_node left = first->node_at[place - 1]; place > 1 && left != first->parent[node];
             left = first->parent[left])
            count_failures(c, left, -1);
        count_failures(c, node, 1);
        if (first->checked.is_served[node] && count_at(c, c->trees[1].place[node]) > 0)
            return name_failure(c, node);
    }
    return MC_OK;
}

mc_status mci_verify_redundant(mci_verifier *verifier)
{
    comparison c = {.verifier = verifier,
                    .by_node = mci_parameter_is(verifier->instance, MCI_PARAMETER_DISJOINT, "node")};
    const mci_checked_tree *first = &c.trees[0].checked, *second = &c.trees[1].checked;
    mc_link *links;
    mc_group group;

    MCI_TRY(mci_verify_one_group(verifier, 2, &group));
    for (int32_t index = 0; index < 2; index++)
        MCI_TRY(order_tree(verifier, index, group, &c.trees[index]));
    c.counts = MCI_ZEROS(&verifier->arena, int32_t, second->link_count + 1);
    links = MCI_ARRAY(&verifier->arena, mc_link, first->link_count + second->link_count);
    MCI_TRY(mci_arena_status(&verifier->arena));
    MCI_TRY(compare_paths(&c));
    memcpy(links, first->links, first->link_count * sizeof *links);
    memcpy(links + first->link_count, second->links, second->link_count * sizeof *links);
    return mci_verify_link_costs(verifier, links, NULL, first->link_count + second->link_count);
}
