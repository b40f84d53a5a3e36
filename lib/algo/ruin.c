#include "algo/ruin.h"

/* Key nodes near a random member, by the network's links rather than the tree's, so that branches can trade them. */
static int32_t pick_victims(mci_draft *draft, mc_node *victims)
{
    mci_random *random = &draft->run->random;
    int32_t wanted = 1 + mci_random_below(random, MCI_MOST_ORPHANS), count = 0, reached = 1;
    uint32_t seen = mci_draft_new_visit(draft);
    bool along_tree = mci_random_below(random, 2);
    mc_node *queue = draft->stack;

    queue[0] = draft->members[mci_random_below(random, draft->count)];
    draft->visit[queue[0]] = seen;
    for (int32_t i = 0; i < reached && count < wanted && i < 16 * MCI_MOST_ORPHANS; i++) {
        mc_node node = queue[i], parent = mci_draft_has(draft, node) ? draft->joint[node].parent : MC_NONE;

        if (mci_draft_is_movable(draft, node))
            victims[count++] = node;
        if (parent != MC_NONE && draft->visit[parent] != seen)
            draft->visit[queue[reached++] = parent] = seen;
        MCI_EACH_OUT (arc, draft->net, node)
            if (draft->visit[arc->node] != seen && (!along_tree || mci_draft_leads_down(draft, node, arc)))
                draft->visit[queue[reached++] = arc->node] = seen;
        mci_charge(draft->run, 2 + mci_out_degree(draft->net, node));
    }
    return count;
}

/* Removes the top of a part while it is optional and has at most one child, and returns what is then the top. */
static mc_node trim_top(mci_draft *draft, mc_node top)
{
    while (!draft->required[top] && draft->joint[top].degree <= 1) {
        mc_node child = MC_NONE;

        MCI_EACH_OUT (arc, draft->net, top)
            if (mci_draft_leads_down(draft, top, arc))
                child = arc->node;
        if (child != MC_NONE)
            mci_draft_cut(draft, child);
        mci_draft_drop(draft, top);
        if (child == MC_NONE)
            return MC_NONE;
        top = child;
    }
    return top;
}

int32_t mci_ruin(mci_draft *draft, mc_node *orphans)
{
    int32_t count = pick_victims(draft, orphans), kept = 0;

    for (int32_t i = 0; i < count; i++)
        if (mci_draft_has(draft, orphans[i]))
            mci_draft_cut_off(draft, orphans[i]);
    for (int32_t i = 0; i < count; i++)
        if (mci_draft_has(draft, orphans[i]) && (orphans[kept] = trim_top(draft, orphans[i])) != MC_NONE)
            kept++;
    mci_shuffle(&draft->run->random, orphans, kept);
    return kept;
}
