/* Oliveira's Algorithms 6 to 9, which add streams over spare capacity and never move one. */
#include <string.h>

#include "algo/sort.h"
#include "solvers/cache/cache.h"

typedef struct builder {
    mci_cache *c;
    bool depth_first, at_random;
    bool *copies;  /* by node: the source, and the caches that are fed */
    int32_t *feed; /* by node: an arc that brings it a stream */
    int32_t *trail, trail_count;
} builder;

static mc_status open_builder(mci_cache *c, builder *b)
{
    *b = (builder){.c = c};
    b->copies = MCI_ZEROS(&c->run->arena, bool, c->nodes);
    b->feed = MCI_NONES(&c->run->arena, c->nodes);
    b->trail = MCI_GROWABLE(&c->run->arena, int32_t, 64);
    MCI_TRY(mci_arena_status(&c->run->arena));
    b->copies[c->source] = true;
    return MC_OK;
}

/* Takes the next node to visit out of queue[first] to queue[count - 1], by the path policy. */
static mc_node take_next(builder *b, int32_t first, int32_t count)
{
    int32_t *queue = b->c->queue, pick = b->depth_first ? count - 1 : first;
    mc_node node;

    if (b->at_random)
        pick = first + mci_random_below(&b->c->run->random, count - first);
    node = queue[pick];
    queue[pick] = queue[first];
    return node;
}

/* Searches back over spare capacity for a node that copies. `*fallback` is the first on the way that could. */
static mc_node find_supply(builder *b, mc_node target, mc_node *fallback)
{
    mci_cache *c = b->c;
    int32_t count = 1;

    *fallback = MC_NONE;
    c->queue[0] = target;
    c->via[target] = MC_NONE;
    c->seen[target] = ++c->search;
    for (int32_t first = 0; first < count; first++) {
        mc_node node = take_next(b, first, count);

        if (b->copies[node])
            return node;
        if (*fallback == MC_NONE && b->feed[node] != MC_NONE && c->site[node] != MCI_SITE_BARRED)
            *fallback = node;
        mci_charge(c->run, 1 + mci_in_degree(&c->net, node));
        MCI_EACH_IN (arc, &c->net, node) {
            if (c->seen[arc->node] == c->search || !mci_cache_fits(c, arc->link) ||
                (c->as_tree && b->feed[node] != MC_NONE && b->feed[node] != arc->link))
                continue;
            c->seen[arc->node] = c->search;
            c->via[arc->node] = arc->link;
            c->queue[count++] = arc->node;
        }
    }
    return MC_NONE;
}

static void note_feed(builder *b, int32_t arc)
{
    mc_node node = mci_cache_head(b->c, arc);

    if (b->feed[node] == MC_NONE)
        b->feed[node] = arc;
    b->copies[node] |= b->c->site[node] == MCI_SITE_FREE;
}

/* Lays a stream on the path that the latest search found, and adds its arcs to the trail. */
static mc_status lay_stream(builder *b, mc_node from)
{
    mci_cache *c = b->c;

    for (int32_t arc = c->via[from]; arc != MC_NONE; arc = c->via[mci_cache_head(c, arc)]) {
        MCI_TRY(MCI_RESERVE(&c->run->arena, b->trail, b->trail_count + 1));
        b->trail[b->trail_count++] = arc;
        c->amount[arc]++;
    }
    return MC_OK;
}

static void keep_trail(builder *b)
{
    while (b->trail_count > 0)
        note_feed(b, b->trail[--b->trail_count]);
}

mc_status mci_cache_connect(mci_cache *c, const char *order, const char *path)
{
    bool by_number = strcmp(order, "number") == 0, farthest = strcmp(order, "farthest") == 0;
    builder b;

    MCI_TRY(open_builder(c, &b));
    b.depth_first = strcmp(path, "depth-first") == 0;
    b.at_random = strcmp(path, "random") == 0;
    mci_cache_clear(c);
    for (int32_t i = 0; i < (by_number ? c->nodes : c->reached); i++) {
        mc_node node = by_number ? i : c->order[farthest ? c->reached - 1 - i : i], from, fallback;

        if (!c->wants[node])
            continue;
        from = find_supply(&b, node, &fallback);
        from = from == MC_NONE ? fallback : from;
        if (from == MC_NONE || mci_spend(c->run, 1))
            return MC_OK;
        b.copies[from] = true;
        MCI_TRY(lay_stream(&b, from));
        keep_trail(&b);
    }
    mci_cache_offer(c);
    return MC_OK;
}

/* Routes all the streams that a node lacks, or else none and makes it a cache. */
static mc_status repair_node(builder *b, mc_node node, int32_t lack)
{
    for (; lack > 0; lack--) {
        mc_node fallback, from = find_supply(b, node, &fallback);

        if (from == MC_NONE)
            break;
        MCI_TRY(lay_stream(b, from));
    }
    b->copies[node] |= lack > 0;
    while (lack > 0 && b->trail_count > 0)
        b->c->amount[b->trail[--b->trail_count]]--;
    keep_trail(b);
    return MC_OK;
}

mc_status mci_cache_repair(mci_cache *c, const char *rule)
{
    mci_ranked *faulty = MCI_ARRAY(&c->run->arena, mci_ranked, c->reached);
    bool largest = strcmp(rule, "largest") == 0, at_random = strcmp(rule, "random") == 0;
    int32_t count = 0;
    builder b;

    MCI_TRY(open_builder(c, &b));
    mci_cache_lay_tree(c);
    mci_cache_count_lacks(c);
    for (int32_t i = 1; i < c->reached; i++) {
        mc_node node = c->order[i];
        double key = at_random ? mci_random_unit(&c->run->random) : i;

        if (c->amount[c->first_arc[node]] > 0)
            note_feed(&b, c->first_arc[node]);
        if (c->lack[node] > 0 && c->site[node] != MCI_SITE_FREE)
            faulty[count++] = (mci_ranked){largest ? c->nodes - c->lack[node] : key, node, c->lack[node]};
    }
    MCI_TRY(mci_sort(c->run, faulty, count));
    for (int32_t i = 0; i < count && !mci_spend(c->run, 1); i++)
        MCI_TRY(repair_node(&b, faulty[i].item, faulty[i].extra));
    mci_cache_offer(c);
    return MC_OK;
}

/* The fed node with the largest maximum flow. A node's flow never grows, so `most` spares most of the trials. */
static mc_node best_spreader(mci_cache *c, const int32_t *waiting, int32_t *most, int32_t *fed)
{
    int32_t count = mci_cache_reach(c, c->fixed), best_value = 0;
    mc_node best = MC_NONE;

    memcpy(fed, c->queue, (size_t)count * sizeof *fed);
    for (int32_t i = 0; i < count && !mci_spend(c->run, 1); i++) {
        mc_node node = fed[i];
        bool is_free = c->site[node] == MCI_SITE_FREE;

        if (most[node] <= (is_free ? 0 : best_value))
            continue;
        memcpy(c->lack, waiting, (size_t)c->nodes * sizeof *waiting);
        most[node] = mci_cache_spread(c, node, INT32_MAX, c->lack);
        memcpy(c->amount, c->fixed, (size_t)c->arcs * sizeof *c->amount);
        mci_charge(c->run, c->arcs / 8);
        if (is_free && most[node] > 0)
            return node;
        if (most[node] > best_value) {
            best = node;
            best_value = most[node];
        }
    }
    return best;
}

mc_status mci_cache_max_flow(mci_cache *c)
{
    int32_t *waiting = MCI_ARRAY(&c->run->arena, int32_t, c->nodes), left = c->receiver_count;
    int32_t *most = MCI_ARRAY(&c->run->arena, int32_t, c->nodes), *fed = MCI_ARRAY(&c->run->arena, int32_t, c->nodes);

    MCI_TRY(mci_arena_status(&c->run->arena));
    mci_cache_clear(c);
    for (mc_node node = 0; node < c->nodes; node++) {
        waiting[node] = c->wants[node];
        most[node] = c->site[node] == MCI_SITE_BARRED ? 0 : left;
    }
    while (left > 0) {
        mc_node from = best_spreader(c, waiting, most, fed);

        if (from == MC_NONE || mci_spend(c->run, c->arcs))
            return MC_OK;
        left -= mci_cache_spread(c, from, INT32_MAX, waiting);
        memcpy(c->fixed, c->amount, (size_t)c->arcs * sizeof *c->amount);
    }
    mci_cache_offer(c);
    return MC_OK;
}
