/* A call on a live tree as a transaction. */
#include "core/graph.h"
#include "solvers/live/live.h"

void mci_live_open(mc_live *live, const mc_options *options, mc_error *error)
{
    mci_arena arena = live->run.arena;

    (void)mci_run_open(&live->run, options, &arena.allocator, error); /* the allocator has passed before */
    live->run.arena = arena;
}

mc_status mci_live_close(mc_live *live, mc_status status)
{
    mci_arena_release(&live->run.arena, live->lasting);
    live->run.arena.failed = false;
    return mci_note_memory(live->run.error, status);
}

static void clear_ledger(mc_live *live)
{
    while (live->entry_count > 0)
        live->stations[live->ledger[--live->entry_count].node].entry = MC_NONE;
    live->changes = 0;
}

void mci_live_begin(mc_live *live, const mc_options *options, mc_error *error)
{
    mci_live_open(live, options, error);
    clear_ledger(live);
    mci_draft_begin(live->router.draft);
    live->router.held = live->held;
    live->problem.earliest = live->soonest;
    live->toll = 0;
}

static void enter(mc_live *live, mc_node node)
{
    mci_station *station = &live->stations[node];

    if (station->entry == MC_NONE) {
        station->entry = live->entry_count++;
        live->ledger[station->entry] = (mci_entry){node, station->arc, mci_live_serves(live, node)};
    }
}

static size_t changes_between(mc_link before, mc_link after)
{
    return before == after ? 0 : (size_t)(before != MC_NONE) + (after != MC_NONE);
}

size_t mci_live_count_changes(const mc_live *live)
{
    const mci_draft *draft = live->router.draft;
    size_t changes = live->changes;

    for (int32_t i = 0; i < draft->saved_count; i++) {
        mc_node node = mci_draft_touched(draft, i);
        const mci_station *station = &live->stations[node];
        mc_link first = station->entry == MC_NONE ? station->arc : live->ledger[station->entry].arc;

        changes += changes_between(first, mci_live_arc(live, node));
        changes -= changes_between(first, station->arc);
    }
    return changes;
}

void mci_live_keep_move(mc_live *live)
{
    mci_draft *draft = live->router.draft;

    live->changes = mci_live_count_changes(live);
    for (int32_t i = 0; i < draft->saved_count; i++) {
        mc_node node = mci_draft_touched(draft, i);

        enter(live, node);
        live->stations[node].arc = mci_live_arc(live, node);
        live->held[node] &= mci_draft_has(draft, node);
    }
    mci_draft_begin(draft);
}

void mci_live_set_served(mc_live *live, mc_node node, bool served)
{
    mci_steiner *arcs = &live->problem.arcs;

    enter(live, node);
    arcs->terminal_count += served - arcs->is_terminal[node];
    arcs->is_terminal[node] = served;
    live->problem.deadline[node] = served ? mci_live_deadline(live, node) : INFINITY;
}

void mci_live_inherit(mc_live *live, mc_node node, mc_link arc)
{
    enter(live, node);
    live->ledger[live->stations[node].entry].arc = arc;
    live->changes += arc != MC_NONE;
}

void mci_live_release(mc_live *live, mc_node node)
{
    enter(live, node);
    live->held[node] = false;
}

/* Three passes, since a node can be hung only under a member, and dropped only once it has no links. */
static void take_back(mc_live *live)
{
    mci_draft *draft = live->router.draft;
    const mci_entry *end = live->ledger + live->entry_count;

    for (const mci_entry *entry = live->ledger; entry < end; entry++) {
        if (!mci_draft_has(draft, entry->node))
            mci_draft_add_part(draft, entry->node);
        else if (draft->joint[entry->node].parent != MC_NONE)
            mci_draft_cut(draft, entry->node);
    }
    for (const mci_entry *entry = live->ledger; entry < end; entry++) {
        live->stations[entry->node].arc = entry->arc;
        if (entry->arc != MC_NONE)
            mci_draft_attach(draft, entry->node, draft->net->ends[entry->arc].from, entry->arc);
    }
    for (const mci_entry *entry = live->ledger; entry < end; entry++) {
        if (entry->node == draft->root)
            continue;
        mci_live_set_served(live, entry->node, entry->served);
        if (entry->arc == MC_NONE)
            mci_draft_drop(draft, entry->node);
    }
}

void mci_live_serve_bystanders(mc_live *live)
{
    for (int32_t i = 0; i < live->receiver_count && mci_live_waiting_count(live) > 0; i++) {
        mc_node node = live->receivers[i];

        if (!mci_live_serves(live, node) && mci_draft_has(live->router.draft, node) &&
            mci_arrival_at(&live->router, node) <= mci_live_deadline(live, node))
            mci_live_set_served(live, node, true);
    }
}

void mci_live_hold(mc_live *live)
{
    for (int32_t i = 0; i < live->entry_count; i++)
        live->held[live->ledger[i].node] = mci_draft_has(live->router.draft, live->ledger[i].node);
}

mc_status mci_live_end(mc_live *live, mc_status status)
{
    mci_live_keep_move(live);
    if (status == MC_OK)
        mci_live_serve_bystanders(live);
    else
        take_back(live);
    mci_live_hold(live);
    if (status != MC_OK)
        clear_ledger(live);
    return mci_live_close(live, status);
}
