/*
 * Exact search without an LP. For each set of caches, by rising size, it grows a tree of arcs that must carry a stream:
 * an arc out of the tree either joins it or is closed. A maximum flow refutes most branches early.
 */
#include <string.h>

#include "solvers/cache/cache.h"

typedef struct search {
    mci_cache *c;
    const int32_t *full_room;
    bool *chosen, *on_tree;
    int32_t *lack, *supply;
    int32_t *decided, depth; /* arcs; a closed one is stored as its complement */
} search;

static void apply_decisions(search *s)
{
    mci_cache *c = s->c;

    mci_cache_clear(c);
    memcpy(c->room, s->full_room, (size_t)c->arcs * sizeof *c->room);
    memset(s->on_tree, 0, (size_t)c->nodes * sizeof *s->on_tree);
    s->on_tree[c->source] = true;
    for (int32_t i = 0; i < s->depth; i++) {
        int32_t arc = s->decided[i];

        if (arc < 0) {
            c->room[~arc] = 0;
            continue;
        }
        c->amount[arc] = c->fixed[arc] = 1;
        s->on_tree[mci_cache_head(c, arc)] = true;
        MCI_EACH_IN (other, &c->net, mci_cache_head(c, arc))
            if (c->as_tree && other->link != arc)
                c->room[other->link] = 0;
    }
}

/* Whether the caches that can still be reached, and the streams that end unused, can make up for all lacks. */
static bool can_supply(search *s)
{
    mci_cache *c = s->c;
    int32_t count = mci_cache_reach(c, c->room);

    memcpy(s->supply, c->queue, (size_t)count * sizeof *s->supply);
    mci_cache_count_lacks(c);
    memcpy(s->lack, c->lack, (size_t)c->nodes * sizeof *s->lack);
    for (int32_t i = 0; i < count; i++)
        if (s->chosen[s->supply[i]])
            s->lack[s->supply[i]] = 0;
    for (int32_t i = 0; i < count; i++) {
        mc_node node = s->supply[i];

        if (s->chosen[node] || s->lack[node] < 0)
            mci_cache_spread(c, node, s->chosen[node] ? INT32_MAX : -s->lack[node], s->lack);
    }
    for (mc_node node = 0; node < c->nodes; node++)
        if (s->lack[node] > 0)
            return false;
    return true;
}

static int32_t next_arc(const search *s)
{
    const mci_cache *c = s->c;

    for (int32_t arc = 0; arc < c->arcs; arc++)
        if (c->room[arc] > 0 && s->on_tree[mci_cache_tail(c, arc)] && !s->on_tree[mci_cache_head(c, arc)])
            return arc;
    return MC_NONE;
}

static void try_chosen(search *s)
{
    mci_cache *c = s->c;

    s->depth = 0;
    while (!mci_spend(c->run, c->arcs)) {
        int32_t arc = MC_NONE;

        apply_decisions(s);
        if (can_supply(s)) {
            if (mci_cache_offer(c) && mci_cache_is_settled(c))
                return;
            arc = next_arc(s);
        }
        if (arc != MC_NONE) {
            s->decided[s->depth++] = arc;
            continue;
        }
        while (s->depth > 0 && s->decided[s->depth - 1] < 0)
            s->depth--;
        if (s->depth == 0)
            return;
        s->decided[s->depth - 1] = ~s->decided[s->depth - 1];
    }
}

/* Steps to the next rising sequence of `size` numbers below `count`. */
static bool next_subset(int32_t *picks, int32_t size, int32_t count)
{
    int32_t i = size - 1;

    while (i >= 0 && picks[i] == count - size + i)
        i--;
    if (i < 0)
        return false;
    for (picks[i++]++; i < size; i++)
        picks[i] = picks[i - 1] + 1;
    return true;
}

static void try_size(search *s, const mc_node *sites, int32_t count, int32_t *picks, int32_t size)
{
    mci_cache *c = s->c;

    for (int32_t i = 0; i < size; i++)
        picks[i] = i;
    do {
        for (mc_node node = 0; node < c->nodes; node++)
            s->chosen[node] = c->site[node] == MCI_SITE_FREE;
        for (int32_t i = 0; i < size; i++)
            s->chosen[sites[picks[i]]] = true;
        try_chosen(s);
    } while (!mci_cache_is_settled(c) && !mci_spend(c->run, c->nodes) && next_subset(picks, size, count));
}

mc_status mci_cache_enumerate(mci_cache *c)
{
    mci_arena *arena = &c->run->arena;
    int32_t *sites = MCI_ARRAY(arena, int32_t, c->nodes), *picks = MCI_ARRAY(arena, int32_t, c->nodes), count = 0;
    search s = {.c = c, .full_room = MCI_COPY(arena, int32_t, c->room, c->arcs)};

    s.chosen = MCI_ARRAY(arena, bool, c->nodes);
    s.on_tree = MCI_ARRAY(arena, bool, c->nodes);
    s.lack = MCI_ARRAY(arena, int32_t, c->nodes);
    s.supply = MCI_ARRAY(arena, int32_t, c->nodes);
    s.decided = MCI_ARRAY(arena, int32_t, c->arcs);
    MCI_TRY(mci_arena_status(arena));
    for (mc_node node = 0; node < c->nodes; node++)
        if (c->site[node] == MCI_SITE_OPEN && c->gain[node] > 0)
            sites[count++] = node;
    while (!mci_cache_is_settled(c) && c->bound <= count) {
        try_size(&s, sites, count, picks, c->bound);
        if (mci_cache_is_settled(c) || mci_poll(c->run))
            break;
        c->bound++;
    }
    if (c->bound > count)
        c->bound = c->cost;
    memcpy(c->room, s.full_room, (size_t)c->arcs * sizeof *c->room);
    return MC_OK;
}
