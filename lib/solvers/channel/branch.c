/*
 * Branch-and-bound on which channel brings a wanted flow to a user. Channels only grow, so their cost so far, and the
 * rate of each want that is still open, bound what can follow. The want that is dearest to meet goes first.
 */
#include "solvers/channel/channel.h"

typedef struct choice {
    int32_t items[2];
    int32_t channel; /* the one being tried */
    bool was_in[2];
    int32_t used_before;
} choice;

typedef struct brancher {
    mci_channeling *c;
    double *weights[2]; /* by channel */
    int32_t used;       /* channels; the empty ones are alike, so only the first of them is tried */
} brancher;

static bool is_in(const brancher *b, int side, int32_t channel, int32_t item)
{
    return mci_has_bit(mci_items(b->c, &b->c->current, side, channel), item);
}

static double least_rise(const brancher *b, int32_t flow, int32_t user)
{
    double least = INFINITY, rate = b->c->sides[MCI_FLOWS].weight[flow];

    for (int32_t channel = 0; channel <= b->used && channel < b->c->most; channel++) {
        double flows = b->weights[MCI_FLOWS][channel], users = b->weights[MCI_USERS][channel];
        double rise =
            (flows + rate * !is_in(b, MCI_FLOWS, channel, flow)) * (users + !is_in(b, MCI_USERS, channel, user)) -
            flows * users;

        least = rise < least ? rise : least;
    }
    mci_charge(b->c->run, 1 + b->used);
    return least;
}

/* Returns a bound, and the next want to branch on; its flow is MC_NONE if all are met. */
static double survey(brancher *b, choice *next)
{
    mci_channeling *c = b->c;
    double cost = 0, open_rate = 0, dearest = -1;

    for (int32_t channel = 0; channel < c->most; channel++) {
        for (int side = 0; side < 2; side++)
            b->weights[side][channel] = mci_joint_weight(c, &c->current, side, channel, channel);
        cost += b->weights[0][channel] * b->weights[1][channel];
    }
    *next = (choice){{MC_NONE, MC_NONE}, MC_NONE, {false, false}, b->used};
    for (int32_t user = 0; user < c->sides[MCI_USERS].count; user++) {
        for (int32_t i = 0; i < c->sides[MCI_FLOWS].words; i++) {
            uint64_t open = mci_partners(c, MCI_USERS, user)[i];

            for (int32_t channel = 0; channel < b->used; channel++)
                open &=
                    is_in(b, MCI_USERS, channel, user) ? ~mci_items(c, &c->current, MCI_FLOWS, channel)[i] : UINT64_MAX;
            for (; open; open &= open - 1) {
                int32_t flow = 64 * i + __builtin_ctzll(open);
                double rise = least_rise(b, flow, user);

                open_rate += c->sides[MCI_FLOWS].weight[flow];
                if (rise > dearest)
                    *next = (choice){{flow, user}, MC_NONE, {false, false}, b->used};
                dearest = fmax(dearest, rise);
            }
        }
    }
    return cost + fmax(open_rate, dearest);
}

/* Undoes the channel being tried and takes the next. False when there is none. */
static bool advance(brancher *b, choice *at)
{
    mci_channeling *c = b->c;

    for (int side = 0; at->channel != MC_NONE && side < 2; side++)
        mci_put_bit(mci_items(c, &c->current, side, at->channel), at->items[side], at->was_in[side]);
    b->used = at->used_before;
    if (++at->channel > b->used || at->channel == c->most)
        return false;
    for (int side = 0; side < 2; side++) {
        at->was_in[side] = is_in(b, side, at->channel, at->items[side]);
        mci_put_bit(mci_items(c, &c->current, side, at->channel), at->items[side], true);
    }
    b->used += at->channel == b->used;
    return true;
}

mc_status mci_channels_branch(mci_channeling *c)
{
    mci_arena *arena = &c->run->arena;
    mci_mark mark = mci_arena_mark(arena);
    brancher b = {.c = c, .weights = {MCI_ARRAY(arena, double, c->most), MCI_ARRAY(arena, double, c->most)}};
    choice *path = MCI_GROWABLE(arena, choice, 64);
    int32_t depth = 0;

    MCI_TRY(mci_arena_status(arena));
    mci_channels_clear(c, &c->current);
    do {
        MCI_TRY(MCI_RESERVE(arena, path, depth + 1));
        if (survey(&b, &path[depth]) <= mci_worthwhile(c->answer.tree.cost, c->unit)) {
            if (path[depth].items[0] == MC_NONE)
                mci_channels_offer(c);
            else
                depth++;
        }
        while (depth > 0 && !advance(&b, &path[depth - 1]))
            depth--;
    } while (depth > 0 && !mci_spend(c->run, 8));
    if (depth == 0)
        mci_raise_bound(&c->answer, INFINITY, c->unit);
    mci_arena_release(arena, mark);
    return MC_OK;
}
