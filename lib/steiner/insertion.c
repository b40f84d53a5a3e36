/* Vertex insertion. A new link replaces the costliest key path on its cycle, and not only the costliest link. */
#include "steiner/improve.h"

enum {
    LONGEST_CYCLE = 400 /* links; the cap keeps a pass near-linear on deep trees */
};

void mci_take_shortcuts(mci_draft *draft, mc_node node, double limit)
{
    MCI_EACH_OUT (arc, draft->net, node) {
        if (arc->cost < limit && mci_draft_has(draft, arc->node) && !mci_draft_uses(draft, node, arc)) {
            mci_stretch longest = mci_draft_longest(draft, node, arc->node, LONGEST_CYCLE);

            if (longest.cost > arc->cost)
                mci_draft_swap(draft, node, arc->node, arc->link, longest);
        }
    }
    mci_charge(draft->run, mci_out_degree(draft->net, node));
}

bool mci_insert_node(mci_draft *draft, mc_node node, double limit)
{
    mci_arc cheapest = {INFINITY, MC_NONE, MC_NONE};

    MCI_EACH_OUT (arc, draft->net, node)
        if (arc->cost < cheapest.cost && mci_draft_has(draft, arc->node))
            cheapest = *arc;
    mci_charge(draft->run, mci_out_degree(draft->net, node));
    if (cheapest.node == MC_NONE)
        return false;
    draft->pinned = node;
    mci_draft_attach(draft, node, cheapest.node, cheapest.link);
    mci_take_shortcuts(draft, node, limit);
    return true;
}

double mci_longest_key_path(const mci_draft *draft)
{
    double longest = 0;

    for (int32_t i = 0; i < draft->count; i++) {
        mc_node node = draft->members[i];

        if (mci_draft_is_key(draft, node))
            longest = fmax(longest, mci_draft_path_above(draft, node));
    }
    return longest;
}

/* Lists the nodes off the tree that have two links to it. */
static int32_t list_candidates(mci_draft *draft, double limit, mc_node *candidates)
{
    uint32_t twice = mci_draft_new_visit(draft), once = mci_draft_new_visit(draft);
    int32_t count = 0;

    for (int32_t i = 0; i < draft->count; i++) {
        MCI_EACH_OUT (arc, draft->net, draft->members[i]) {
            uint32_t *visit = &draft->visit[arc->node];

            if (arc->cost >= limit || *visit == twice || mci_draft_has(draft, arc->node))
                continue;
            if (*visit == once)
                candidates[count++] = arc->node;
            *visit = *visit == once ? twice : once;
        }
        mci_charge(draft->run, mci_out_degree(draft->net, draft->members[i]));
    }
    return count;
}

mc_status mci_insert_nodes(mci_workshop *shop, bool *improved)
{
    mci_run *run = shop->run;
    mci_draft *draft = &shop->draft;
    mci_mark mark = mci_arena_mark(&run->arena);
    mc_node *candidates = MCI_ARRAY(&run->arena, mc_node, draft->net->node_count);
    double limit = mci_longest_key_path(draft), least = mci_least_gain(draft);
    int32_t count;

    MCI_TRY(mci_arena_status(&run->arena));
    count = list_candidates(draft, limit, candidates);
    for (int32_t i = 0; i < count && !mci_spend(run, 4); i++) {
        mci_draft_begin(draft);
        if (!mci_insert_node(draft, candidates[i], limit))
            continue;
        draft->pinned = MC_NONE;
        if (draft->joint[candidates[i]].degree > 1 && draft->change < -least)
            *improved = true;
        else
            mci_draft_undo(draft);
    }
    mci_arena_release(&run->arena, mark);
    return MC_OK;
}
