/*
 * Channels are rectangles that cover the matrix of who wants what. The two sides, flows and users, are alike: each item
 * has a weight, and a channel costs the product of its sides' weights.
 */
#ifndef MCI_CHANNEL_H
#define MCI_CHANNEL_H

#include "algo/bits.h"
#include "solvers/catalog.h"
#include "steiner/problem.h"

enum {
    MCI_FLOWS,
    MCI_USERS
};

typedef struct mci_side {
    int32_t count, words;
    double *weight;     /* NULL where each item weighs 1 */
    double base;        /* what any channel weighs besides */
    uint64_t *partners; /* for each item, the items of the other side that it must meet */
} mci_side;

typedef struct mci_channels {
    int32_t count;
    uint64_t *bits[2]; /* for each channel, its items of that side */
} mci_channels;

typedef struct mci_channeling {
    mci_run *run;
    mci_side sides[2];
    int32_t most;       /* channels */
    double unit, least; /* the least is a bound on the cost */
    bool reports;
    mci_channels best, current; /* each has `most`, of which some may be empty */
    mci_answer answer;          /* only its cost and bound */
} mci_channeling;

/* Runs a method, whose task is an mci_channeling, and gives `solution` the channels with their cost and bound. */
mc_status mci_form_channels(mci_run *run, const mc_instance *instance, mc_status (*method)(void *), bool reports,
                            mc_solution *solution);

mc_status mci_channel_flow_merge(void *task);

/* Whether an item has any partner. */
bool mci_is_needed(const mci_channeling *c, int side, int32_t item);

static inline uint64_t *mci_items(const mci_channeling *c, const mci_channels *channels, int side, int32_t channel)
{
    return channels->bits[side] + (ptrdiff_t)channel * c->sides[side].words;
}

static inline const uint64_t *mci_partners(const mci_channeling *c, int side, int32_t item)
{
    return c->sides[side].partners + (ptrdiff_t)item * c->sides[!side].words;
}

static inline double mci_item_weight(const mci_side *side, int32_t item)
{
    return side->weight ? side->weight[item] : 1;
}

/* The weight of the union of two sets, the base included. */
double mci_side_weight(const mci_channeling *c, int side, const uint64_t *one, const uint64_t *other);

/* The same for one side of two channels, which may be the same. */
static inline double mci_joint_weight(const mci_channeling *c, const mci_channels *channels, int side, int32_t one,
                                      int32_t other)
{
    return mci_side_weight(c, side, mci_items(c, channels, side, one), mci_items(c, channels, side, other));
}

mc_status mci_channels_init(const mci_channeling *c, mci_channels *channels, int32_t count);
void mci_channels_copy(const mci_channeling *c, mci_channels *to, const mci_channels *from);
void mci_channels_clear(const mci_channeling *c, mci_channels *channels);

/* Keeps the current channels, which are valid, if they beat the best. Returns their cost. */
double mci_channels_offer(mci_channeling *c);

/* These leave valid current channels, and offer them. */

/* Starts with a channel for each item of a side, and merges the two that add least until few enough are left. */
mc_status mci_channels_merge(mci_channeling *c, int side);

/* Puts each item of a side, in random order, into the channel where it adds least. */
mc_status mci_channels_greedy(mci_channeling *c, int side);

/* Annealing on the channel of each item of a side, and then covering each item of both sides afresh. */
mc_status mci_channels_anneal(mci_channeling *c, int side, int64_t ticks);

/* Branch-and-bound, until the answer is solved or the share ends. */
mc_status mci_channels_branch(mci_channeling *c);

#endif
