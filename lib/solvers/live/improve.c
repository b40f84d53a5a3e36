/*
 * Local search within a budget of link changes. Each change pays a toll, which starts high and falls, so the budget
 * goes first to the moves that gain most for each link that they change.
 */
#include "steiner/improve.h"
#include "solvers/live/live.h"

#define TOLL_FACTOR 0.8
#define LEAST_TOLL 0.02 /* as a part of the mean cost of the tree's links; then it is 0 */

enum {
    MOST_BRANCHES = 8,  /* of a branch point that is worth moving */
    MOVE_TICKS = 100000 /* turning a large branch round is free without a toll, so a search needs a limit */
};

typedef struct improver {
    mc_live *live;
    size_t max_changes;
    mc_node *nodes;
    double last_toll; /* once a move has not fitted the budget, smaller ones get a few more sweeps */
    bool improved;
} improver;

static mc_status serve_within_budget(mc_live *live, size_t max_changes)
{
    if (mci_live_waiting_count(live) > 0)
        mci_live_survey(live, false);
    for (int32_t i = 0; i < live->receiver_count && !mci_spend(&live->run, 1); i++) {
        mc_node node = live->receivers[i];
        bool served = false;

        if (!mci_live_serves(live, node))
            MCI_TRY(mci_live_connect(live, node, &served));
        if (served && mci_live_count_changes(live) <= max_changes) {
            mci_live_keep_move(live);
        } else if (served) {
            mci_live_set_served(live, node, false);
            mci_draft_undo(live->router.draft);
        }
    }
    return MC_OK;
}

/* What the move has gained so far, less its tolls. */
static double net_gain(const mc_live *live)
{
    double changes = (double)mci_live_count_changes(live) - (double)live->changes;

    return -live->router.draft->change - live->toll * changes - live->router.least_gain;
}

/* Cuts the orphans off, feeds them again in turn, and keeps that if it pays. */
static mc_status try_move(improver *self, const mc_node *orphans, int32_t count)
{
    mc_live *live = self->live;
    mci_router *router = &live->router;
    mci_draft *draft = router->draft;
    mci_share whole = mci_narrow(&live->run, MOVE_TICKS, 1);
    bool fed = true;

    for (int32_t i = 0; i < count; i++)
        mci_draft_cut_off(draft, orphans[i]);
    for (int32_t i = 0; fed && i < count; i++)
        if (draft->joint[orphans[i]].parent == MC_NONE)
            MCI_TRY(mci_feed(router, orphans[i], router->due[orphans[i]], net_gain(live), &fed));
    mci_restore(&live->run, whole);
    mci_draft_prune_touched(draft);
    if (!fed || draft->change >= -router->least_gain || net_gain(live) <= 0) {
        mci_draft_undo(draft);
    } else if (mci_live_count_changes(live) > self->max_changes) {
        self->last_toll = fmax(self->last_toll, live->toll / 2);
        mci_draft_undo(draft);
    } else if (mci_router_time(router)) {
        mci_live_keep_move(live);
        self->improved = true;
    } else {
        mci_draft_undo(draft);
        mci_router_time(router);
    }
    return MC_OK;
}

/* Takes a branch point out, with the paths that meet there. Each branch has a turn at being fed first. */
static mc_status try_without(improver *self, mc_node node)
{
    const mci_draft *draft = self->live->router.draft;
    mc_node branches[2 * MOST_BRANCHES];
    int32_t count = 0;
    bool improved = self->improved;

    MCI_EACH_OUT (arc, draft->net, node)
        if (mci_draft_leads_down(draft, node, arc))
            branches[count++] = mci_draft_key_below(draft, arc->node);
    memcpy(branches + count, branches, (size_t)count * sizeof *branches);
    self->improved = false;
    for (int32_t first = 0; first < count && !self->improved; first++)
        MCI_TRY(try_move(self, branches + first, count));
    self->improved |= improved;
    return MC_OK;
}

static bool is_over(const improver *self)
{
    return self->max_changes - self->live->changes < 2 || mci_spend(&self->live->run, 2);
}

static mc_status sweep(improver *self)
{
    const mci_draft *draft = self->live->router.draft;
    int32_t count = draft->count;

    memcpy(self->nodes, self->live->router.order, (size_t)count * sizeof *self->nodes);
    self->improved = false;
    for (int32_t i = 1; i < count && !is_over(self); i++) {
        mc_node node = self->nodes[i];

        if (mci_draft_is_movable(draft, node))
            MCI_TRY(try_move(self, &node, 1));
        if (mci_draft_is_movable(draft, node) && !draft->required[node] && draft->joint[node].degree <= MOST_BRANCHES)
            MCI_TRY(try_without(self, node));
    }
    return MC_OK;
}

static mc_status lower_cost(mc_live *live, size_t max_changes)
{
    const mci_draft *draft = live->router.draft;
    improver self = {live, max_changes, MCI_ARRAY(&live->run.arena, mc_node, draft->net->node_count), 0, false};
    double least_toll = LEAST_TOLL * mci_draft_cost(draft) / draft->count;

    MCI_TRY(mci_arena_status(&live->run.arena));
    mci_router_time(&live->router);
    live->router.least_gain = mci_least_gain(draft);
    for (int32_t i = 0; i < draft->count; i++)
        live->toll = fmax(live->toll, draft->joint[draft->members[i]].cost / 2);
    live->toll = fmin(live->toll, live->first_toll);
    while (!is_over(&self) && live->toll >= self.last_toll) {
        MCI_TRY(sweep(&self));
        if (live->toll == 0 && !self.improved)
            break;
        live->toll = live->toll > least_toll ? TOLL_FACTOR * live->toll : 0;
    }
    live->first_toll = live->toll > 0 ? 2 * fmax(live->toll, 2 * self.last_toll) : INFINITY;
    return MC_OK;
}

mc_status mc_live_improve(mc_live *live, size_t max_changes, const mc_options *options, mc_error *error)
{
    mc_status status;

    if (!live)
        return mci_live_refuse_null(error);
    mci_live_begin(live, options, error);
    live->router.held = NULL;
    status = serve_within_budget(live, max_changes);
    return mci_live_end(live, status == MC_OK ? lower_cost(live, max_changes) : status);
}
