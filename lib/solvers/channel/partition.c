/* Giving each item of one side a channel: greedily, and by annealing. */
#include "solvers/channel/channel.h"

#define HOT 0.05 /* temperatures, as parts of the waste an item */
#define COLD 0.003

/* A channel for each item of one side, with what each channel weighs on both. */
typedef struct partition {
    mci_channeling *c;
    int side;
    int32_t *items, count; /* those that are needed */
    int32_t *channel_of;
    int32_t *needs; /* by channel and item of the other side: how many of the channel's items it must meet */
    double *own, *other;
} partition;

static void tally(partition *p, int32_t item, int32_t channel, int32_t sign)
{
    mci_channeling *c = p->c;
    const mci_side *far = &c->sides[!p->side];
    uint64_t *far_items = mci_items(c, &c->current, !p->side, channel);
    int32_t *needs = p->needs + (ptrdiff_t)channel * far->count;

    mci_put_bit(mci_items(c, &c->current, p->side, channel), item, sign > 0);
    for (int32_t i = 0; i < far->words; i++) {
        for (uint64_t word = mci_partners(c, p->side, item)[i]; word; word &= word - 1) {
            int32_t partner = 64 * i + __builtin_ctzll(word);

            needs[partner] += sign;
            mci_put_bit(far_items, partner, needs[partner] > 0);
            mci_charge(c->run, 1);
        }
    }
    p->own[channel] = mci_joint_weight(c, &c->current, p->side, channel, channel);
    p->other[channel] = mci_joint_weight(c, &c->current, !p->side, channel, channel);
    p->channel_of[item] = channel;
}

/* At a temperature above 0, channels are drawn by Boltzmann's weights, which is the least of costs with Gumbel noise.
 */
static void place(partition *p, int32_t item, double temperature)
{
    mci_channeling *c = p->c;
    double weight = mci_item_weight(&c->sides[p->side], item), least = INFINITY;
    int32_t best = 0;

    for (int32_t channel = 0; channel < c->most; channel++) {
        double far =
            mci_side_weight(c, !p->side, mci_items(c, &c->current, !p->side, channel), mci_partners(c, p->side, item));
        double rise = (p->own[channel] + weight) * far - p->own[channel] * p->other[channel];

        if (temperature > 0 && rise < least + 12 * temperature)
            rise += temperature * log(-log(1 - mci_random_unit(&c->run->random)) + 1e-300);
        if (rise < least) {
            least = rise;
            best = channel;
        }
    }
    tally(p, item, best, 1);
}

static mc_status build(mci_channeling *c, int side, partition *p)
{
    mci_arena *arena = &c->run->arena;

    *p = (partition){.c = c, .side = side, .items = MCI_ARRAY(arena, int32_t, c->sides[side].count)};
    p->channel_of = MCI_ARRAY(arena, int32_t, c->sides[side].count);
    p->needs = MCI_ZEROS(arena, int32_t, (int64_t)c->most * c->sides[!side].count);
    p->own = MCI_REALS(arena, c->most, c->sides[side].base);
    p->other = MCI_REALS(arena, c->most, c->sides[!side].base);
    MCI_TRY(mci_arena_status(arena));
    mci_channels_clear(c, &c->current);
    for (int32_t item = 0; item < c->sides[side].count; item++)
        if (mci_is_needed(c, side, item))
            p->items[p->count++] = item;
    mci_shuffle(&c->run->random, p->items, p->count);
    for (int32_t i = 0; i < p->count; i++) {
        if (c->answer.tree.cost < INFINITY)
            MCI_TRY(mci_go_on(c->run, 1));
        place(p, p->items[i], 0);
    }
    mci_channels_offer(c);
    return MC_OK;
}

static void sweep(partition *p, double temperature)
{
    for (int32_t i = 0; i < p->count && !mci_spend(p->c->run, 8); i++) {
        tally(p, p->items[i], p->channel_of[p->items[i]], -1);
        place(p, p->items[i], temperature);
    }
    mci_channels_offer(p->c);
}

mc_status mci_channels_greedy(mci_channeling *c, int side)
{
    mci_mark mark = mci_arena_mark(&c->run->arena);
    partition p;

    MCI_TRY(build(c, side, &p));
    for (int i = 0; i < 2 && !mci_is_solved(&c->answer); i++)
        sweep(&p, 0);
    mci_arena_release(&c->run->arena, mark);
    return MC_OK;
}

/* The channel that meets most of `unmet` for its weight; MC_NONE if none meets any. */
static int32_t best_value(const mci_channeling *c, int side, const double *weights, const uint64_t *unmet)
{
    int32_t best = MC_NONE;
    double most = 0;

    for (int32_t channel = 0; channel < c->most; channel++) {
        int32_t met = 0;

        for (int32_t i = 0; i < c->sides[!side].words; i++)
            met += mci_count_bits(unmet[i] & mci_items(c, &c->current, !side, channel)[i]);
        if (met > most * weights[channel]) {
            most = met / weights[channel];
            best = channel;
        }
    }
    mci_charge(c->run, (int64_t)c->most * c->sides[!side].words / 2);
    return best;
}

/* With the other side fixed, an item's channels are a set cover of its partners. It takes the greedy one if cheaper. */
static void cover_afresh(mci_channeling *c, int side, double *weights, uint64_t *unmet, bool *taken)
{
    for (int32_t channel = 0; channel < c->most; channel++)
        weights[channel] = mci_joint_weight(c, &c->current, !side, channel, channel);
    for (int32_t item = 0; item < c->sides[side].count && !mci_spend(c->run, c->most); item++) {
        double change = 0;

        memcpy(unmet, mci_partners(c, side, item), (size_t)c->sides[!side].words * sizeof *unmet);
        memset(taken, 0, (size_t)c->most);
        for (int32_t channel; (channel = best_value(c, side, weights, unmet)) != MC_NONE; taken[channel] = true)
            for (int32_t i = 0; i < c->sides[!side].words; i++)
                unmet[i] &= ~mci_items(c, &c->current, !side, channel)[i];
        for (int32_t channel = 0; channel < c->most; channel++)
            change += weights[channel] * (taken[channel] - mci_has_bit(mci_items(c, &c->current, side, channel), item));
        for (int32_t channel = 0; change < 0 && channel < c->most; channel++)
            mci_put_bit(mci_items(c, &c->current, side, channel), item, taken[channel]);
    }
}

mc_status mci_channels_anneal(mci_channeling *c, int side, int64_t ticks)
{
    mci_mark mark = mci_arena_mark(&c->run->arena);
    uint64_t *unmet = MCI_ARRAY(&c->run->arena, uint64_t, c->sides[0].words + c->sides[1].words);
    bool *taken = MCI_ARRAY(&c->run->arena, bool, c->most);
    partition p;

    MCI_TRY(build(c, side, &p));
    for (int64_t start = c->run->work; c->run->work - start < ticks && !mci_is_over(c->run, &c->answer);) {
        double cooled = pow(COLD / HOT, (double)(c->run->work - start) / (double)ticks);

        sweep(&p, HOT * cooled * (c->answer.tree.cost - c->least) / p.count);
    }
    mci_channels_copy(c, &c->current, &c->best);
    for (int i = 0; i < 4; i++)
        cover_afresh(c, i % 2, p.own, unmet, taken);
    mci_channels_offer(c);
    mci_arena_release(&c->run->arena, mark);
    return MC_OK;
}
