#include "solvers/delay/layers.h"

#include "algo/queue.h"

typedef struct copy {
    double time;
    double until; /* the time of its node's next copy */
} copy;

typedef struct builder {
    mci_run *run;
    const mci_delay *problem;
    mci_timetable *timetable;
    mci_layers *layers;
    double fineness;
    mci_queue arrivals; /* time, arc, and the copy that it leaves */
    copy *copies;
    int32_t copy_count, passage_count;
    int32_t *last_copy;    /* by node */
    int32_t *last_passage; /* by arc */
    int32_t next_moment;   /* the first of the timetable's that is still ahead */
    bool *is_due;          /* by node: a moment has passed since its last copy */
} builder;

mc_status mci_timetable_init(const mci_delay *problem, mci_timetable *timetable)
{
    mci_arena *arena = &problem->run->arena;

    *timetable = (mci_timetable){.problem = problem};
    timetable->leaves_from = MCI_ZEROS(arena, double, problem->arcs.net.link_count);
    timetable->leaves_before = MCI_REALS(arena, problem->arcs.net.link_count, INFINITY);
    timetable->moments = MCI_GROWABLE(arena, mci_ranked, 64);
    return mci_arena_status(arena);
}

static double arrival_over(const mci_timetable *timetable, mc_link arc, double departure)
{
    return fmax(departure, timetable->leaves_from[arc]) + timetable->problem->delay[arc];
}

static mc_status add_passage(builder *b, mci_passage passage)
{
    MCI_TRY(MCI_RESERVE(&b->run->arena, b->layers->passages, b->passage_count + 1));
    b->layers->passages[b->passage_count++] = passage;
    return MC_OK;
}

static mc_status add_copy(builder *b, mc_node node, double time)
{
    int32_t before = b->last_copy[node], made = b->copy_count++;

    MCI_TRY(MCI_RESERVE(&b->run->arena, b->copies, b->copy_count));
    b->copies[made] = (copy){time, INFINITY};
    b->last_copy[node] = made;
    b->is_due[node] = false;
    if (before != MC_NONE) {
        b->copies[before].until = time;
        MCI_TRY(add_passage(b, (mci_passage){0, 0, {before, made}, MC_NONE}));
    }
    MCI_EACH_OUT (arc, &b->problem->arcs.net, node) {
        double arrival = arrival_over(b->timetable, arc->link, time);

        if (arc->cost < INFINITY && time < b->timetable->leaves_before[arc->link] &&
            arrival <= b->problem->latest[arc->node])
            MCI_TRY(mci_queue_push(&b->arrivals, (mci_ranked){arrival, arc->link, made}));
    }
    return MC_OK;
}

static bool needs_copy(builder *b, mc_node node, double time)
{
    const mci_timetable *timetable = b->timetable;
    double latest = b->problem->latest[node], since;

    for (; b->next_moment < timetable->moment_count && timetable->moments[b->next_moment].key <= time;
         b->next_moment++) {
        const mci_ranked *moment = &timetable->moments[b->next_moment];
        int32_t last = b->last_copy[moment->item];

        b->is_due[moment->item] |= last != MC_NONE && b->copies[last].time < moment->key;
    }
    if (b->last_copy[node] == MC_NONE)
        return true;
    since = time - b->copies[b->last_copy[node]].time;
    if (since == 0 || b->copies[b->last_copy[node]].time > b->problem->horizon)
        return false;
    if (b->is_due[node] || since * b->fineness > fmin(latest, b->problem->horizon) - b->problem->earliest[node])
        return true;
    b->layers->is_exact = false;
    return false;
}

/* Of an arc's passages to one copy only the last is kept: the others can wait for it. */
static mc_status arrive(builder *b, mci_ranked arrival)
{
    mc_link arc = arrival.item;
    mc_node node = b->problem->arcs.net.ends[arc].to;
    int32_t tail = arrival.extra, known = b->last_passage[arc];
    mci_passage *passage;

    if (needs_copy(b, node, arrival.key))
        MCI_TRY(add_copy(b, node, arrival.key));
    if (known == MC_NONE || b->layers->passages[known].ends.to != b->last_copy[node]) {
        b->last_passage[arc] = b->passage_count;
        return add_passage(b, (mci_passage){b->copies[tail].time, 0, {tail, b->last_copy[node]}, arc});
    }
    passage = &b->layers->passages[known];
    passage->from = fmin(passage->from, b->copies[tail].time);
    passage->ends.from = tail > passage->ends.from ? tail : passage->ends.from;
    return MC_OK;
}

static mc_status make_problem(builder *b)
{
    const mci_steiner *arcs = &b->problem->arcs;
    mci_steiner *layered = &b->layers->problem;

    MCI_TRY(mci_net_init(&b->run->arena, &layered->net, b->copy_count, b->passage_count, true));
    MCI_TRY(mci_steiner_init_terminals(&b->run->arena, layered, arcs->terminal_count));
    for (int32_t i = 0; i < b->passage_count; i++) {
        mci_passage *passage = &b->layers->passages[i];

        passage->before = b->copies[passage->ends.from].until;
        mci_net_add(&layered->net, passage->ends.from, passage->ends.to,
                    passage->arc == MC_NONE ? 0 : arcs->net.cost[passage->arc]);
    }
    mci_net_index(&layered->net);
    for (int32_t i = 0; i < arcs->terminal_count && !b->layers->is_empty; i++) {
        b->layers->is_empty = b->last_copy[arcs->terminals[i]] == MC_NONE;
        if (!b->layers->is_empty)
            mci_add_terminal(layered, b->last_copy[arcs->terminals[i]]);
    }
    return MC_OK;
}

mc_status mci_layers_init(mci_timetable *timetable, double fineness, mci_layers *layers)
{
    const mci_delay *problem = timetable->problem;
    mci_arena *arena = &problem->run->arena;
    builder b = {
        .run = problem->run, .problem = problem, .timetable = timetable, .layers = layers, .fineness = fineness};

    *layers = (mci_layers){.is_exact = true, .passages = MCI_GROWABLE(arena, mci_passage, 1024)};
    b.copies = MCI_GROWABLE(arena, copy, 1024);
    b.last_copy = MCI_NONES(arena, problem->arcs.net.node_count);
    b.last_passage = MCI_NONES(arena, problem->arcs.net.link_count);
    b.is_due = MCI_ZEROS(arena, bool, problem->arcs.net.node_count);
    MCI_TRY(mci_queue_init(arena, &b.arrivals));
    MCI_TRY(mci_sort(b.run, timetable->moments, timetable->moment_count));
    MCI_TRY(add_copy(&b, problem->arcs.terminals[0], 0));
    while (b.arrivals.count > 0) {
        MCI_TRY(arrive(&b, mci_queue_pop(&b.arrivals)));
        MCI_TRY(mci_go_on(b.run, 16));
    }
    return make_problem(&b);
}

void mci_narrow_windows(mci_timetable *timetable, const mci_layers *layers, const bool *useless, double *scratch)
{
    int32_t arcs = timetable->problem->arcs.net.link_count;
    double *from = scratch, *before = scratch + arcs;

    for (mc_link arc = 0; arc < arcs; arc++) {
        from[arc] = INFINITY;
        before[arc] = 0;
    }
    for (mc_link link = 0; link < layers->problem.net.link_count; link++) {
        const mci_passage *passage = &layers->passages[link];

        if (passage->arc != MC_NONE && !useless[link]) {
            from[passage->arc] = fmin(from[passage->arc], passage->from);
            before[passage->arc] = fmax(before[passage->arc], passage->before);
        }
    }
    for (mc_link arc = 0; arc < arcs; arc++) {
        timetable->leaves_from[arc] = fmax(timetable->leaves_from[arc], from[arc]);
        timetable->leaves_before[arc] = fmin(timetable->leaves_before[arc], before[arc]);
    }
}

mc_status mci_refine_late_paths(mci_timetable *timetable, const mci_layers *layers, const mci_tree *tree)
{
    const mci_delay *problem = timetable->problem;
    mci_arena *arena = &problem->run->arena;
    double *time = MCI_ZEROS(arena, double, layers->problem.net.node_count);
    bool *leads_to_late = MCI_ZEROS(arena, bool, layers->problem.net.node_count);

    MCI_TRY(mci_arena_status(arena));
    for (int32_t i = 0; i < tree->count; i++) {
        const mci_passage *passage = &layers->passages[tree->links[i]];

        time[passage->ends.to] = time[passage->ends.from];
        if (passage->arc != MC_NONE) {
            time[passage->ends.to] = arrival_over(timetable, passage->arc, time[passage->ends.from]);
            leads_to_late[passage->ends.to] =
                time[passage->ends.to] > problem->latest[problem->arcs.net.ends[passage->arc].to];
        }
    }
    for (int32_t i = tree->count - 1; i >= 0; i--) {
        const mci_passage *passage = &layers->passages[tree->links[i]];

        leads_to_late[passage->ends.from] |= leads_to_late[passage->ends.to];
        if (leads_to_late[passage->ends.to] && passage->arc != MC_NONE) {
            MCI_TRY(MCI_RESERVE(arena, timetable->moments, timetable->moment_count + 1));
            timetable->moments[timetable->moment_count++] =
                (mci_ranked){time[passage->ends.to], problem->arcs.net.ends[passage->arc].to, 0};
        }
    }
    return MC_OK;
}
