/*
 * Cache placement. A plan is the number of streams on each arc. It is valid if it fits the links and leads from the
 * source to every receiver; its caches are the nodes that send and consume more streams than they get.
 */
#ifndef MCI_CACHE_H
#define MCI_CACHE_H

#include "core/net.h"
#include "solvers/catalog.h"

#define MCI_NO_PLAN INT32_MAX

typedef enum mci_cache_site {
    MCI_SITE_OPEN,
    MCI_SITE_BARRED,
    MCI_SITE_FREE /* the source, or a cache already */
} mci_cache_site;

typedef struct mci_cache {
    mci_run *run;
    const mc_instance *instance;
    mci_net net; /* one-way arcs: 2k and 2k + 1 are the two directions of a usable link */
    int32_t nodes, arcs, receiver_count;
    mc_node source;
    bool as_tree;
    /* by arc */
    mc_link *link;
    int32_t *room;           /* streams that fit this way: 0, or `shared` */
    int32_t *shared;         /* streams that fit both ways together */
    int32_t *amount, *fixed; /* the plan at hand, and the part of it that no path may cancel */
    int32_t *best;
    /* by node */
    bool *wants;
    mci_cache_site *site;
    int32_t *gain; /* the most streams that a cache there can add */
    /* a tree of fewest links from the source, whose nodes are in `order` */
    int32_t *first_arc, *order, reached;
    /* scratch for one search at a time */
    int32_t *queue, *via, *lack;
    int64_t *seen, search;
    int32_t cost, bound; /* either may be MCI_NO_PLAN */
} mci_cache;

static inline mc_node mci_cache_tail(const mci_cache *c, int32_t arc)
{
    return c->net.ends[arc].from;
}

static inline mc_node mci_cache_head(const mci_cache *c, int32_t arc)
{
    return c->net.ends[arc].to;
}

static inline bool mci_cache_fits(const mci_cache *c, int32_t arc)
{
    return c->amount[arc] + c->amount[arc ^ 1] < c->room[arc];
}

static inline bool mci_cache_cancels(const mci_cache *c, int32_t arc)
{
    return c->amount[arc ^ 1] > c->fixed[arc ^ 1];
}

/* Moves one stream's worth along an arc that it fits or cancels. */
static inline void mci_cache_push(mci_cache *c, int32_t arc)
{
    if (mci_cache_cancels(c, arc))
        c->amount[arc ^ 1]--;
    else
        c->amount[arc]++;
}

static inline bool mci_cache_is_settled(const mci_cache *c)
{
    return c->bound >= c->cost;
}

/* problem.c */
mc_status mci_cache_init(mci_run *run, const mc_instance *instance, mci_cache *c);
mc_status mci_cache_bound(mci_cache *c);

/* plan.c */
void mci_cache_clear(mci_cache *c);
/* Searches from the source over arcs with a positive entry. Fills `queue`, `via` and `seen`, and returns the count. */
int32_t mci_cache_reach(mci_cache *c, const int32_t *by_arc);
/* Fills `lack` for the plan at hand. */
void mci_cache_count_lacks(mci_cache *c);
/* Whether the plan at hand is valid. Keeps it if it is the best so far. Uses the scratch. */
bool mci_cache_offer(mci_cache *c);
/* A maximum flow from one node to those with a positive `lack`, which it lowers. Returns its value, at most `most`. */
int32_t mci_cache_spread(mci_cache *c, mc_node from, int32_t most, int32_t *lack);
/* One stream on each link of the first tree that leads to a receiver. */
void mci_cache_lay_tree(mci_cache *c);

/* The methods and their parts. Each offers what it finds. */
mc_status mci_cache_fixed_tree(mci_cache *c);
mc_status mci_cache_max_flow(mci_cache *c);
mc_status mci_cache_connect(mci_cache *c, const char *order, const char *path);
mc_status mci_cache_repair(mci_cache *c, const char *rule);
mc_status mci_cache_anneal_tree(mci_cache *c, int64_t moves, double heat);
mc_status mci_cache_anneal_flow(mci_cache *c, int64_t moves, double heat);
mc_status mci_cache_branch_and_cut(mci_cache *c);
mc_status mci_cache_enumerate(mci_cache *c);

/* streams.c: cuts the best plan into streams. */
mc_status mci_cache_deliver(mci_cache *c, mc_solution *solution);

#endif
