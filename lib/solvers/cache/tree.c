/* Oliveira's Algorithm 4 for the caches of a given tree, kept up to date while annealing reshapes the tree. */
#include <math.h>

#include "solvers/cache/cache.h"

enum {
    MOST_TURNED = 8
};

/* It spans all that the source reaches; a branch without receivers carries nothing. Arrays are by node. */
typedef struct shape {
    mci_cache *c;
    mc_node *parent;
    int32_t *arc;  /* from the parent */
    int32_t *load; /* streams that it sends and consumes */
    int32_t *need; /* streams that it asks of its parent */
    bool *forced;  /* a cache even if its link has room, to relieve a barred node above */
    int32_t *excess;
    int32_t caches, faults;
    double energy;
    bool has_barred;
    int64_t climbs; /* the nodes whose load has changed */
} shape;

/* It is concave, so that excesses gather at few nodes. */
static double penalty(mci_cache_site site, int32_t excess)
{
    if (site == MCI_SITE_FREE)
        return 0;
    return site == MCI_SITE_BARRED ? 1.0 + excess : 1.6 - 0.6 / excess;
}

static void account(shape *s, mc_node node, int32_t sign)
{
    mci_cache_site site = s->c->site[node];

    if (s->excess[node] <= 0)
        return;
    s->caches += site == MCI_SITE_OPEN ? sign : 0;
    s->faults += site == MCI_SITE_BARRED ? sign : 0;
    s->energy += sign * penalty(site, s->excess[node]);
}

/* A node copies when its link cannot bring all its streams. Returns the change in its need. */
static int32_t settle(shape *s, mc_node node)
{
    int32_t before = s->need[node];
    int32_t room = s->forced[node] || s->c->site[node] == MCI_SITE_FREE ? 1 : s->c->room[s->arc[node]];

    account(s, node, -1);
    s->excess[node] = s->load[node] - room;
    s->need[node] = s->excess[node] > 0 ? 1 : s->load[node];
    account(s, node, 1);
    return s->need[node] - before;
}

static void add_load(shape *s, mc_node node, int32_t change)
{
    for (; change != 0 && node != s->c->source; node = s->parent[node]) {
        s->climbs++;
        s->load[node] += change;
        change = settle(s, node);
    }
}

static void reattach(shape *s, mc_node node, int32_t arc)
{
    add_load(s, s->parent[node], -s->need[node]);
    s->arc[node] = arc;
    s->parent[node] = mci_cache_tail(s->c, arc);
    settle(s, node);
    add_load(s, s->parent[node], s->need[node]);
}

static void toggle(shape *s, mc_node node)
{
    s->forced[node] = !s->forced[node];
    add_load(s, s->parent[node], settle(s, node));
}

/* Only while the tree is the first one, in which `order` has parents before children. */
static void settle_all(shape *s)
{
    const mci_cache *c = s->c;

    for (int32_t i = 0; i < c->reached; i++) {
        s->has_barred |= c->site[c->order[i]] == MCI_SITE_BARRED;
        s->load[c->order[i]] = c->wants[c->order[i]];
    }
    for (int32_t i = c->reached - 1; i > 0; i--) {
        settle(s, c->order[i]);
        s->load[s->parent[c->order[i]]] += s->need[c->order[i]];
    }
}

static mc_status open_shape(mci_cache *c, shape *s)
{
    mci_arena *arena = &c->run->arena;

    *s = (shape){.c = c};
    s->arc = MCI_COPY(arena, int32_t, c->first_arc, c->nodes);
    s->parent = MCI_NONES(arena, c->nodes);
    s->load = MCI_ZEROS(arena, int32_t, c->nodes);
    s->need = MCI_ZEROS(arena, int32_t, c->nodes);
    s->excess = MCI_ZEROS(arena, int32_t, c->nodes);
    s->forced = MCI_ZEROS(arena, bool, c->nodes);
    MCI_TRY(mci_arena_status(arena));
    for (int32_t i = 1; i < c->reached; i++)
        s->parent[c->order[i]] = mci_cache_tail(c, s->arc[c->order[i]]);
    settle_all(s);
    return MC_OK;
}

static void offer_shape(const shape *s)
{
    mci_cache *c = s->c;

    if (s->faults > 0 || s->caches >= c->cost)
        return;
    mci_cache_clear(c);
    for (int32_t i = 1; i < c->reached; i++)
        c->amount[s->arc[c->order[i]]] = s->need[c->order[i]];
    mci_cache_offer(c);
}

/* If any caches relieve the barred nodes, all do. Those that are not needed for it are then released. */
static void relieve_barred(shape *s)
{
    const mci_cache *c = s->c;

    for (int32_t i = 1; i < c->reached; i++)
        s->forced[c->order[i]] = c->site[c->order[i]] == MCI_SITE_OPEN;
    settle_all(s);
    for (int32_t i = c->reached - 1; i > 0 && s->faults == 0 && mci_go_on(c->run, s->climbs) == MC_OK; i--) {
        s->climbs = 0;
        if (s->forced[c->order[i]])
            toggle(s, c->order[i]);
        if (s->faults > 0)
            toggle(s, c->order[i]);
    }
}

mc_status mci_cache_fixed_tree(mci_cache *c)
{
    shape s;

    MCI_TRY(open_shape(c, &s));
    if (s.faults > 0)
        relieve_barred(&s);
    offer_shape(&s);
    return MC_OK;
}

/* How many of `top` and the nodes above it, `most` at most, do not have `node` in their branch. */
static int32_t count_apart(const shape *s, mc_node node, mc_node top, int32_t most)
{
    mc_node chain[MOST_TURNED], source = s->c->source;
    uint64_t filter = 0; /* spares most nodes the comparisons */
    int32_t count = 0, climbs = 0;

    for (; count < most && top != source; top = s->parent[top]) {
        chain[count++] = top;
        filter |= (uint64_t)1 << (top & 63);
    }
    for (; node != source; node = s->parent[node], climbs++) {
        for (int32_t i = 0; (filter >> (node & 63) & 1) && i < count; i++) {
            if (chain[i] == node) {
                mci_charge(s->c->run, climbs);
                return i;
            }
        }
    }
    mci_charge(s->c->run, climbs);
    return count;
}

static void try_toggle(shape *s, mc_node node, double limit)
{
    if (s->c->site[node] != MCI_SITE_OPEN)
        return;
    toggle(s, node);
    if (s->energy > limit)
        toggle(s, node);
}

/* Hangs the arc's head on it, and turns round some of the links above the head, so that a higher one is given up. */
static void try_arc(shape *s, int32_t arc, double limit)
{

    mci_cache *c = s->c;
    int32_t old[MOST_TURNED], count = 0, length = 1;

    while (length < MOST_TURNED && mci_random_below(&c->run->random, 2))
        length++;
    length = count_apart(s, mci_cache_tail(c, arc), mci_cache_head(c, arc), length);
    while (count < length && c->room[arc] > 0) {
        mc_node node = mci_cache_head(c, arc);

        old[count] = s->arc[node];
        reattach(s, node, arc);
        arc = old[count++] ^ 1;
    }
    if (s->energy <= limit)
        return;
    while (count-- > 0)
        reattach(s, mci_cache_head(c, old[count]), old[count]);
}

mc_status mci_cache_anneal_tree(mci_cache *c, int64_t moves, double heat)
{
    mci_random *random = &c->run->random;
    shape s;

    MCI_TRY(open_shape(c, &s));
    if (c->arcs == 2 * (c->reached - 1) && !s.has_barred)
        moves = 0; /* the network is its only tree */
    for (int64_t move = 0; move < moves && !mci_spend(c->run, 10); move++) {
        int32_t arc = c->net.in[move % c->arcs].link; /* sweeps beat random picks, in quality and in cache misses */
        mc_node node = mci_cache_head(c, arc);
        double limit;

        if (c->room[arc] == 0 || s.arc[node] == arc)
            continue;
        limit = s.energy + 1e-6 + mci_random_allowance(random, heat * (1 - 0.7 * (double)move / (double)moves));
        if (s.has_barred && mci_random_below(random, 4) == 0)
            try_toggle(&s, mci_random_below(random, 2) ? node : s.parent[node], limit);
        else
            try_arc(&s, arc, limit);
        /* An offer reads the whole network, so a large one makes few. */
        if (s.caches <= c->bound || move % (1 + c->arcs / 1024 * 256) == 0)
            offer_shape(&s);
        if (mci_cache_is_settled(c))
            break;
    }
    offer_shape(&s);
    return MC_OK;
}
