/*
 * Cutting a plan into streams. Each unit of an arc starts as a piece of its own, and a tree of pieces leads from the
 * source to every node. At each node that does not copy, pieces in are joined to pieces out such that the tree stays
 * one, since a careless pairing would let caches feed one another in a ring.
 */
#include "solvers/cache/cache.h"

typedef struct unit {
    int32_t arc, next;
    int32_t first, last; /* of its piece: `first` holds for a last unit, and `last` for a first one */
    int32_t waiting;     /* the next unit in the same child's list */
    bool dropped;        /* holds for a first unit */
} unit;

typedef struct cutter {
    mci_cache *c;
    unit *units;
    int32_t *start; /* by arc: its first unit */
    int32_t *feed;  /* by node: the last unit of its piece of the tree */
    int32_t *held;  /* by child of the node at hand: a list of the units that come back from below it */
    bool *sends;
    int32_t *ready, ready_count;
} cutter;

static mc_node feeder(const cutter *k, int32_t last)
{
    return mci_cache_tail(k->c, k->units[k->units[last].first].arc);
}

static mc_node piece_end(const cutter *k, int32_t first)
{
    return mci_cache_head(k->c, k->units[k->units[first].last].arc);
}

/* A piece that comes from below one of the node's children must wait until that child is fed. */
static void sort_entry(cutter *k, mc_node node, int32_t last)
{
    mc_node from = feeder(k, last), child = MC_NONE, parent = feeder(k, k->feed[node]);

    if (from == node) {
        k->units[k->units[last].first].dropped = true;
        return;
    }
    for (; from != node && from != parent && from != k->c->source; from = feeder(k, k->feed[from]))
        child = from;
    if (from == node) {
        k->units[last].waiting = k->held[child];
        k->held[child] = last;
    } else {
        k->ready[k->ready_count++] = last;
    }
}

static void join(cutter *k, int32_t out)
{
    int32_t in = k->ready[--k->ready_count], first = k->units[in].first, last = k->units[out].last;

    k->units[in].next = out;
    k->units[first].last = last;
    k->units[last].first = first;
    k->units[out].dropped = true;
}

/* With `only_returning`, just the pieces to children from below which others come back. */
static void join_exits(cutter *k, mc_node node, bool only_returning)
{
    MCI_EACH_OUT (arc, &k->c->net, node) {
        for (int32_t out = k->start[arc->link]; out < k->start[arc->link + 1]; out++) {
            mc_node end = piece_end(k, out);

            if (k->units[out].dropped ||
                (only_returning && (k->feed[end] != k->units[out].last || k->held[end] == MC_NONE)))
                continue;
            join(k, out);
            for (; k->held[end] != MC_NONE; k->held[end] = k->units[k->held[end]].waiting)
                k->ready[k->ready_count++] = k->held[end];
        }
    }
}

static void dissolve(cutter *k, mc_node node)
{
    k->ready_count = 0;
    MCI_EACH_IN (arc, &k->c->net, node)
        for (int32_t in = k->start[arc->link]; in < k->start[arc->link + 1]; in++)
            sort_entry(k, node, in);
    join_exits(k, node, true);
    join_exits(k, node, false);
    k->feed[node] = k->c->wants[node] ? k->ready[--k->ready_count] : MC_NONE;
    while (k->ready_count > 0)
        k->units[k->units[k->ready[--k->ready_count]].first].dropped = true;
}

static mc_status open_cutter(mci_cache *c, cutter *k)
{
    mci_arena *arena = &c->run->arena;
    int64_t total = 0;

    for (int32_t arc = 0; arc < c->arcs; arc++)
        total += c->amount[arc] = c->best[arc];
    if (total > MC_MAX_LINKS) {
        mci_fail(c->run->error, MC_OVER_LIMIT, "the streams take more than %d links in all", MC_MAX_LINKS);
        return MC_OVER_LIMIT;
    }
    *k = (cutter){.c = c, .units = MCI_ARRAY(arena, unit, total), .ready = MCI_ARRAY(arena, int32_t, total)};
    k->start = MCI_ZEROS(arena, int32_t, c->arcs + 1);
    k->feed = MCI_NONES(arena, c->nodes);
    k->held = MCI_NONES(arena, c->nodes);
    k->sends = MCI_ZEROS(arena, bool, c->nodes);
    MCI_TRY(mci_arena_status(arena));
    for (int32_t arc = 0; arc < c->arcs; arc++) {
        k->start[arc + 1] = k->start[arc] + c->amount[arc];
        for (int32_t i = k->start[arc]; i < k->start[arc + 1]; i++)
            k->units[i] = (unit){arc, MC_NONE, i, i, MC_NONE, false};
    }
    return MC_OK;
}

/* Appends the stream into `node` as links with their two ends, less any loops. Returns the new number of steps. */
static int32_t write_stream(cutter *k, mc_node node, int32_t *steps, int32_t count)
{
    mci_cache *c = k->c;

    for (int32_t i = k->units[k->feed[node]].first; i != MC_NONE; i = k->units[i].next)
        c->via[mci_cache_tail(c, k->units[i].arc)] = k->units[i].arc;
    for (mc_node at = feeder(k, k->feed[node]); at != node; count++) {
        int32_t arc = c->via[at], *step = steps + 3 * (size_t)count;

        step[0] = c->link[arc];
        step[1] = at;
        step[2] = at = mci_cache_head(c, arc);
    }
    return count;
}

/* Only the streams that lead to a receiver are written, each after the one that feeds it. */
static mc_status write_streams(cutter *k, mc_solution *solution)
{
    mci_cache *c = k->c;
    mci_arena *arena = &c->run->arena;
    int32_t *steps = MCI_ARRAY(arena, int32_t, 3 * (size_t)k->start[c->arcs]), step_count = 0;
    int32_t *ends = MCI_ARRAY(arena, int32_t, c->nodes), stream_count = 0, cache_count = 0;

    MCI_TRY(mci_arena_status(arena));
    c->seen[c->source] = ++c->search;
    for (mc_node node = 0; node < c->nodes; node++) {
        int32_t depth = 0;

        for (mc_node at = node; c->wants[node] && c->seen[at] != c->search; at = feeder(k, k->feed[at])) {
            c->seen[at] = c->search;
            c->queue[depth++] = at;
            k->sends[feeder(k, k->feed[at])] = true;
        }
        while (depth > 0)
            ends[stream_count++] = step_count = write_stream(k, c->queue[--depth], steps, step_count);
    }
    solution->cost = 0;
    for (mc_node node = 0; node < c->nodes; node++) {
        if (k->sends[node] && node != c->source) {
            c->queue[cache_count++] = node;
            solution->cost += c->site[node] == MCI_SITE_OPEN;
        }
    }
    solution->bound = c->bound;
    MCI_TRY(mci_solution_set_numbers(solution, &solution->nodes, c->queue, (size_t)cache_count));
    MCI_TRY(mci_solution_set_numbers(solution, &solution->stream_ends, ends, (size_t)stream_count));
    return mci_solution_set_numbers(solution, &solution->stream_steps, steps, 3 * (size_t)step_count);
}

mc_status mci_cache_deliver(mci_cache *c, mc_solution *solution)
{
    int32_t count;
    cutter k = {0};

    MCI_TRY(open_cutter(c, &k));
    count = mci_cache_reach(c, c->amount);
    mci_cache_count_lacks(c);
    for (int32_t i = 1; i < count; i++)
        k.feed[c->queue[i]] = k.start[c->via[c->queue[i]]];
    for (int32_t i = 1; i < count; i++)
        if (c->lack[c->queue[i]] <= 0)
            dissolve(&k, c->queue[i]);
    return write_streams(&k, solution);
}
