/* What is known before any search: forced nodes, barred nodes, and lower bounds that hold even if cut short. */
#include <string.h>

#include "solvers/backbone/cut_nodes.h"

static void block_around(const mci_backbone *b, mc_node node, bool *is_blocked)
{
    MCI_EACH_NEIGHBOUR (at, b, node)
        is_blocked[*at] = true;
}

/* In a backbone of two or more, every node has a neighbour. Nodes that share none need one each. */
static int32_t packing_bound(mci_backbone *b, bool *is_taken)
{
    int32_t count = 0, usual = b->first[b->node_count] / b->node_count;

    for (mc_node node = 0; node < b->node_count; node++)
        count += is_taken[node] = b->is_forced[node];
    for (int pass = 0; pass < 3; pass++) {
        for (mc_node node = 0; node < b->node_count && !mci_spend(b->run, mci_degree(b, node)); node++) {
            bool is_free = (2 * mci_degree(b, node) > usual) + (mci_degree(b, node) > usual) == pass;

            for (int32_t i = b->first[node]; is_free && i < b->first[node + 1]; i++)
                is_free = !is_taken[b->neighbours[i]];
            if (is_free)
                block_around(b, node, is_taken);
            count += is_free;
        }
    }
    return count;
}

/* The inner nodes of a shortest path from `far` to the node farthest from it. */
static int32_t path_bound(mci_backbone *b, mc_node far, int32_t *hops)
{
    int32_t count = 1;

    hops[b->queue[0] = far] = 0;
    for (int32_t done = 0; done < count && !mci_spend(b->run, mci_degree(b, b->queue[done])); done++)
        MCI_EACH_NEIGHBOUR (at, b, b->queue[done])
            if (hops[*at] == MC_NONE)
                hops[b->queue[count++] = *at] = hops[b->queue[done]] + 1;
    return hops[b->queue[count - 1]] - 1;
}

mc_status mci_backbone_bound(mci_backbone *b, mc_node far)
{
    mci_mark mark = mci_arena_mark(&b->run->arena);
    bool *is_taken = MCI_ARRAY(&b->run->arena, bool, b->node_count);
    int32_t *hops = MCI_NONES(&b->run->arena, b->node_count), most = 0;
    mci_cut_finder finder;

    MCI_TRY(mci_cut_finder_init(b, &finder));
    for (mc_node node = 0; node < b->node_count; node++)
        most = mci_degree(b, node) > most ? mci_degree(b, node) : most;
    if (most > 1 && most < b->node_count - 1) {
        /* A tree of k nodes covers at most k * (most - 1) + 2. */
        mci_backbone_raise_bound(b, (b->node_count - 2 + most - 2) / (most - 1));
        mci_backbone_raise_bound(b, path_bound(b, far, hops));
        finder.may_stop = true;
        mci_find_cut_nodes(b, &finder, b->neighbours, NULL, 0);
        memcpy(b->is_forced, finder.is_cut, (size_t)b->node_count * sizeof(bool));
        mci_backbone_raise_bound(b, packing_bound(b, is_taken));
    }
    mci_arena_release(&b->run->arena, mark);
    return MC_OK;
}

void mci_backbone_reduce(mci_backbone *b)
{
    for (mc_node node = 0; node < b->node_count && !mci_spend(b->run, 2 * (int64_t)mci_degree(b, node)); node++) {
        if (b->is_barred[node])
            continue;
        b->seen[node] = ++b->stamp;
        MCI_EACH_NEIGHBOUR (at, b, node)
            b->seen[*at] = b->stamp;
        MCI_EACH_NEIGHBOUR (other, b, node) {
            int32_t i = b->first[*other];

            while (i < b->first[*other + 1] && b->seen[b->neighbours[i]] == b->stamp)
                i++;
            b->is_barred[*other] |= i == b->first[*other + 1];
        }
    }
}
