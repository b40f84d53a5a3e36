/* Judging the plan at hand, and the steps that several methods take on it. */
#include <string.h>

#include "solvers/cache/cache.h"

void mci_cache_clear(mci_cache *c)
{
    memset(c->amount, 0, (size_t)c->arcs * sizeof *c->amount);
    memset(c->fixed, 0, (size_t)c->arcs * sizeof *c->fixed);
}

/* Without `by_arc`, over the arcs along which a stream can be pushed. */
static int32_t search_from(mci_cache *c, mc_node from, const int32_t *by_arc)
{
    int32_t count = 1;

    c->queue[0] = from;
    c->via[from] = MC_NONE;
    c->seen[from] = ++c->search;
    for (int32_t i = 0; i < count; i++) {
        mci_charge(c->run, 1 + mci_out_degree(&c->net, c->queue[i]));
        MCI_EACH_OUT (arc, &c->net, c->queue[i]) {
            if (c->seen[arc->node] == c->search ||
                !(by_arc ? by_arc[arc->link] > 0 : mci_cache_fits(c, arc->link) || mci_cache_cancels(c, arc->link)))
                continue;
            c->seen[arc->node] = c->search;
            c->via[arc->node] = arc->link;
            c->queue[count++] = arc->node;
        }
    }
    return count;
}

int32_t mci_cache_reach(mci_cache *c, const int32_t *by_arc)
{
    return search_from(c, c->source, by_arc);
}

static void count_lacks(mci_cache *c, bool only_seen)
{
    for (mc_node node = 0; node < c->nodes; node++)
        c->lack[node] = c->wants[node];
    for (int32_t arc = 0; arc < c->arcs; arc++) {
        if (only_seen && c->seen[mci_cache_tail(c, arc)] != c->search)
            continue;
        c->lack[mci_cache_tail(c, arc)] += c->amount[arc];
        c->lack[mci_cache_head(c, arc)] -= c->amount[arc];
    }
    mci_charge(c->run, c->arcs);
}

void mci_cache_count_lacks(mci_cache *c)
{
    count_lacks(c, false);
}

/* Streams that the source does not lead to are no part of the plan. */
static int32_t live_amount(const mci_cache *c, int32_t arc)
{
    return c->seen[mci_cache_tail(c, arc)] == c->search ? c->amount[arc] : 0;
}

bool mci_cache_offer(mci_cache *c)
{
    int32_t cost = 0;

    mci_cache_reach(c, c->amount);
    count_lacks(c, true);
    for (int32_t arc = 0; arc < c->arcs; arc++)
        if (live_amount(c, arc) > 0 && (c->amount[arc] + live_amount(c, arc ^ 1) > c->room[arc] ||
                                        (c->as_tree && c->via[mci_cache_head(c, arc)] != arc)))
            return false;
    for (mc_node node = 0; node < c->nodes; node++) {
        if (c->lack[node] > 0 && (c->seen[node] != c->search || c->site[node] == MCI_SITE_BARRED))
            return false;
        cost += c->lack[node] > 0 && c->site[node] == MCI_SITE_OPEN;
    }
    if (cost < c->cost) {
        c->cost = cost;
        for (int32_t arc = 0; arc < c->arcs; arc++)
            c->best[arc] = live_amount(c, arc);
        mci_report(c->run, cost, c->bound);
    }
    return true;
}

/* Takes the nodes from `node` up to a full arc out of the search, so that no later path climbs past them in vain. */
static void cut_below(mci_cache *c, mc_node node, int32_t full)
{
    for (; c->via[node] != full; node = mci_cache_tail(c, c->via[node]))
        c->seen[node] = 0;
}

static bool push_to(mci_cache *c, mc_node node)
{
    for (int32_t arc = c->via[node]; arc != MC_NONE; arc = c->via[mci_cache_tail(c, arc)]) {
        mci_charge(c->run, 1);
        if (c->seen[mci_cache_head(c, arc)] != c->search || (!mci_cache_fits(c, arc) && !mci_cache_cancels(c, arc))) {
            cut_below(c, node, arc);
            return false;
        }
    }
    for (int32_t arc = c->via[node]; arc != MC_NONE; arc = c->via[mci_cache_tail(c, arc)])
        mci_cache_push(c, arc);
    return true;
}

/* Each search serves all that its tree can, nearest first, so no stream passes a node that still lacks one. */
int32_t mci_cache_spread(mci_cache *c, mc_node from, int32_t most, int32_t *lack)
{
    int32_t total = 0, before;

    do {
        int32_t count = search_from(c, from, NULL);

        before = total;
        for (int32_t i = 1; i < count && !mci_spend(c->run, 0); i++)
            for (mc_node node = c->queue[i]; total < most && lack[node] > 0 && push_to(c, node); lack[node]--)
                total++;
    } while (total > before && !mci_spend(c->run, 0));
    return total;
}

void mci_cache_lay_tree(mci_cache *c)
{
    mci_cache_clear(c);
    for (mc_node node = 0; node < c->nodes; node++)
        for (int32_t arc = c->wants[node] ? c->first_arc[node] : MC_NONE; arc != MC_NONE && c->amount[arc] == 0;
             arc = c->first_arc[mci_cache_tail(c, arc)])
            c->amount[arc] = 1;
}
