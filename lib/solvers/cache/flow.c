/*
 * Annealing over plans for flow routing. A move pushes one stream along a short residual path, and so shifts one lack
 * from its end to its start. That adds, drops or swaps a cache, with no flow computed anew.
 */
#include <math.h>
#include <string.h>

#include "solvers/cache/cache.h"

enum {
    LONGEST_PATH = 12,
    TABULATED = 32
};

typedef struct walk {
    mci_cache *c;
    int32_t *lack; /* by node; negative where streams end unused */
    int32_t caches, faults;
    int32_t length, arc[LONGEST_PATH]; /* the path, from its end backwards */
    bool cancels[LONGEST_PATH];
    double charges[TABULATED]; /* by lack */
} walk;

static void add_lack(walk *w, mc_node node, int32_t change)
{
    int32_t turned = (w->lack[node] + change > 0) - (w->lack[node] > 0);

    w->lack[node] += change;
    w->caches += w->c->site[node] == MCI_SITE_OPEN ? turned : 0;
    w->faults += w->c->site[node] == MCI_SITE_BARRED ? turned : 0;
}

/* It is concave, so that lacks gather at few nodes, but it keeps rising, so that no cache hoards spare capacity. */
static double charge_for(int32_t lack)
{
    return 1 + 0.6 * log(lack);
}

static double penalty(const walk *w, mci_cache_site site, int32_t lack)
{
    if (lack <= 0 || site == MCI_SITE_FREE)
        return 0;
    if (site == MCI_SITE_BARRED)
        return 1.0 + lack;
    return lack < TABULATED ? w->charges[lack] : charge_for(lack);
}

static double price(const walk *w, mc_node node, int32_t change)
{
    mci_cache_site site = w->c->site[node];

    return penalty(w, site, w->lack[node] + change) - penalty(w, site, w->lack[node]);
}

static bool is_used(const mci_cache *c, mc_node node)
{
    bool used = c->wants[node];

    MCI_EACH_OUT (arc, &c->net, node)
        used |= c->amount[arc->link] > 0;
    return used;
}

/* Whether streams lead from the source to a node, or it has no use for any. */
static bool is_fed(mci_cache *c, mc_node start)
{
    int32_t count = 1;

    if (!is_used(c, start))
        return true;
    c->queue[0] = start;
    c->seen[start] = ++c->search;
    while (count > 0) {
        mc_node node = c->queue[--count];

        if (node == c->source)
            return true;
        mci_charge(c->run, 4 + mci_in_degree(&c->net, node));
        MCI_EACH_IN (arc, &c->net, node) {
            if (c->amount[arc->link] > 0 && c->seen[arc->node] != c->search) {
                c->seen[arc->node] = c->search;
                c->queue[count++] = arc->node;
            }
        }
    }
    return false;
}

static void shift(walk *w, int32_t sign)
{
    for (int32_t i = 0; i < w->length; i++)
        w->c->amount[w->arc[i] ^ w->cancels[i]] += w->cancels[i] ? -sign : sign;
}

/* Only a start that was idle, and a node that lost an arc, can be cut off. */
static bool keeps_all_fed(walk *w, bool was_idle)
{
    for (int32_t i = 0; i < w->length; i++) {
        bool at_risk = w->cancels[i] ? w->c->amount[w->arc[i] ^ 1] == 0 : was_idle && i == w->length - 1;

        if (at_risk && !is_fed(w->c, mci_cache_tail(w->c, w->arc[i])))
            return false;
    }
    return true;
}

/* Extends the path backwards from `node` to a random new neighbour, and returns that. */
static mc_node step_back(walk *w, mc_node node)
{
    mci_cache *c = w->c;
    int32_t choices = 0, pick = MC_NONE;

    c->seen[node] = c->search;
    mci_charge(c->run, mci_in_degree(&c->net, node));
    MCI_EACH_IN (arc, &c->net, node)
        if (c->seen[arc->node] != c->search && (mci_cache_fits(c, arc->link) || mci_cache_cancels(c, arc->link)) &&
            (++choices == 1 || mci_random_below(&c->run->random, choices) == 0))
            pick = arc->link;
    if (pick == MC_NONE)
        return MC_NONE;
    w->arc[w->length] = pick;
    w->cancels[w->length++] =
        mci_cache_cancels(c, pick) && (!mci_cache_fits(c, pick) || mci_random_below(&c->run->random, 4) > 0);
    return mci_cache_tail(c, pick);
}

static void try_move(walk *w, mc_node end, double allowance)
{
    mc_node start = end;
    bool was_idle;

    allowance -= price(w, end, -1);
    w->length = 0;
    w->c->search++;
    do {
        start = w->length < LONGEST_PATH ? step_back(w, start) : MC_NONE;
        if (start == MC_NONE)
            return;
    } while (price(w, start, 1) > allowance);
    was_idle = !is_used(w->c, start);
    shift(w, 1);
    if (keeps_all_fed(w, was_idle)) {
        add_lack(w, start, 1);
        add_lack(w, end, -1);
    } else {
        shift(w, -1);
    }
}

static void offer_walk(const walk *w)
{
    if (w->faults == 0 && w->caches < w->c->cost)
        mci_cache_offer(w->c);
}

mc_status mci_cache_anneal_flow(mci_cache *c, int64_t moves, double heat)
{
    mci_random *random = &c->run->random;
    walk w = {.c = c, .lack = MCI_ZEROS(&c->run->arena, int32_t, c->nodes)};

    MCI_TRY(mci_arena_status(&c->run->arena));
    for (int32_t lack = 1; lack < TABULATED; lack++)
        w.charges[lack] = charge_for(lack);
    mci_cache_lay_tree(c);
    if (c->cost != MCI_NO_PLAN)
        memcpy(c->amount, c->best, (size_t)c->arcs * sizeof *c->amount);
    mci_cache_count_lacks(c);
    for (mc_node node = 0; node < c->nodes; node++)
        add_lack(&w, node, c->lack[node]);
    for (int64_t move = 0; move < moves && !mci_cache_is_settled(c) && !mci_spend(c->run, 10); move++) {
        double allowance = 1e-6 + mci_random_allowance(random, heat * (1 - 0.5 * (double)move / (double)moves));

        try_move(&w, c->order[mci_random_below(random, c->reached)], allowance);
        /* An offer reads the whole network, so a large one makes few. */
        if (w.caches <= c->bound || move % (1 + c->arcs / 1024 * 256) == 0)
            offer_walk(&w);
    }
    offer_walk(&w);
    return MC_OK;
}
