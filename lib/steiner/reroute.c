/*
 * Local search on one-way links. A move cuts some key nodes off, with all that hangs below them, and feeds each again
 * by the cheapest path from what is left. Searches run backwards and end at the cost that the move has saved.
 */
#include "algo/paths.h"
#include "steiner/improve.h"

enum {
    MOST_ORPHANS = 16
};

typedef struct mover {
    mci_run *run;
    mci_draft *draft;
    mci_frontier *frontier;
    const mci_net *net;
    double least_gain;
    mc_node orphans[MOST_ORPHANS];
    int32_t orphan_count;
} mover;

/* The cost of a step back to `arc->node` from `node`. A member that is not fed gives its old link up for the new. */
static double step_cost(const mci_draft *draft, mc_node node, const mci_arc *arc)
{
    if (!mci_draft_has(draft, node))
        return arc->cost;
    return arc->cost > draft->joint[node].cost ? arc->cost - draft->joint[node].cost : 0;
}

/* Feeds `target` by the cheapest path from the root's part, if that costs less than `budget`. */
static bool feed(mover *m, mc_node target, double budget)
{
    mci_frontier *frontier = m->frontier;
    mci_feeding known = mci_draft_new_feeding(m->draft);

    mci_start_from(frontier, &target, 1, NULL);
    while (frontier->keys[0] < budget) {
        double distance = frontier->keys[0];
        mc_node node = mci_frontier_pop(frontier);

        if (mci_draft_has(m->draft, node) && mci_draft_is_fed(m->draft, known, node)) {
            for (mc_link via; (via = frontier->label[node].via) != MC_NONE; node = mci_other_end(m->net, via, node))
                mci_draft_rehang(m->draft, mci_other_end(m->net, via, node), node, via);
            return true;
        }
        MCI_EACH_IN (arc, m->net, node) {
            double length = distance + step_cost(m->draft, node, arc);

            if (length < budget)
                mci_frontier_offer(frontier, arc->node, length, arc->link);
        }
        mci_charge(m->run, 8 + mci_in_degree(m->net, node));
    }
    return false;
}

static void cut_off(mover *m, mc_node node)
{
    mci_draft_cut_off(m->draft, node);
    m->orphans[m->orphan_count++] = node;
}

/* Ends a move: keeps it if every orphan can be fed and the tree is then cheaper. */
static bool settle(mover *m)
{
    mci_draft *draft = m->draft;
    bool possible = true;

    mci_shuffle(&m->run->random, m->orphans, m->orphan_count);
    for (int32_t i = 0; possible && i < m->orphan_count; i++)
        if (draft->joint[m->orphans[i]].parent == MC_NONE)
            possible = feed(m, m->orphans[i], -draft->change - m->least_gain);
    m->orphan_count = 0;
    draft->pinned = MC_NONE;
    if (possible) {
        mci_draft_prune_touched(draft);
        if (draft->change < -m->least_gain)
            return true;
    }
    mci_draft_undo(draft);
    return false;
}

static bool exchange_path(mover *m, mc_node node)
{
    mci_draft_begin(m->draft);
    cut_off(m, node);
    return settle(m);
}

/* Cuts off the key nodes below a branch point, and the point itself if it is required. */
static bool dissolve(mover *m, mc_node hub)
{
    mci_draft *draft = m->draft;

    if (draft->joint[hub].degree < 2 || draft->joint[hub].degree > MOST_ORPHANS)
        return false;
    mci_draft_begin(draft);
    MCI_EACH_OUT (arc, m->net, hub)
        if (mci_draft_leads_down(draft, hub, arc))
            cut_off(m, mci_draft_key_below(draft, arc->node));
    if (draft->required[hub])
        cut_off(m, hub);
    return settle(m);
}

/* Hangs under `hub` every member that it would feed more cheaply, and then feeds the hub. */
static bool insert(mover *m, mc_node hub)
{
    mci_draft *draft = m->draft;

    mci_draft_begin(draft);
    draft->pinned = hub;
    MCI_EACH_OUT (arc, m->net, hub) {
        mc_node parent = draft->joint[arc->node].parent;

        if (!mci_draft_has(draft, arc->node) || parent == MC_NONE || parent == hub ||
            arc->cost >= mci_draft_path_above(draft, arc->node))
            continue;
        if (!mci_draft_has(draft, hub))
            mci_draft_add_part(draft, hub);
        mci_draft_rehang(draft, arc->node, hub, arc->link);
        mci_draft_prune_from(draft, parent);
    }
    mci_charge(m->run, 2 * (int64_t)mci_out_degree(m->net, hub));
    if (mci_draft_has(draft, hub))
        m->orphans[m->orphan_count++] = hub;
    return settle(m);
}

mc_status mci_reroute(mci_workshop *shop, bool thorough, bool *improved)
{
    mci_run *run = shop->run;
    mci_draft *draft = &shop->draft;
    mci_mark mark = mci_arena_mark(&run->arena);
    mover m = {.run = run, .draft = draft, .frontier = &shop->frontier, .net = draft->net};
    mc_node *nodes = MCI_COPY(&run->arena, mc_node, draft->members, draft->count);

    MCI_TRY(mci_arena_status(&run->arena));
    m.least_gain = mci_least_gain(draft);
    for (int32_t i = 0, count = draft->count; i < count && !mci_spend(run, 4); i++) {
        if (mci_draft_is_movable(draft, nodes[i]))
            *improved |= exchange_path(&m, nodes[i]);
        if (thorough && mci_draft_is_movable(draft, nodes[i]))
            *improved |= dissolve(&m, nodes[i]);
    }
    for (mc_node node = 0; thorough && node < m.net->node_count && !mci_spend(run, 4); node++)
        if (!mci_draft_has(draft, node) && mci_out_degree(m.net, node) > 1)
            *improved |= insert(&m, node);
    mci_arena_release(&run->arena, mark);
    return MC_OK;
}
