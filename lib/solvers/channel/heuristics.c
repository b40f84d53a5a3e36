#include "solvers/channel/channel.h"

#define HOT 0.05 /* temperatures, as parts of the waste an item */
#define COLD 0.003

static void absorb(uint64_t *into, const uint64_t *from, int32_t words)
{
    for (int32_t i = 0; i < words; i++)
        into[i] |= from[i];
}

static void add_item(mci_channeling *c, mci_channels *channels, int side, int32_t item, int32_t channel)
{
    mci_put_bit(mci_items(c, channels, side, channel), item, true);
    absorb(mci_items(c, channels, !side, channel), mci_partners(c, side, item), c->sides[!side].words);
}

static double weight_of(const mci_channeling *c, const mci_channels *channels, int side, int32_t one, int32_t other)
{
    return mci_side_weight(c, side, mci_items(c, channels, side, one), mci_items(c, channels, side, other));
}

typedef struct cluster {
    double cost, rise; /* the least that a merge adds */
    int32_t partner;
} cluster;

static double union_cost(const mci_channeling *c, const mci_channels *all, int32_t one, int32_t other)
{
    return weight_of(c, all, 0, one, other) * weight_of(c, all, 1, one, other);
}

enum {
    MOST_REMEMBERED = 1024 /* clusters for which the cost of every union is kept */
};

/* The costs of unions, by pair of clusters; NaN until needed. Without `costs`, each is computed anew. */
typedef struct memo {
    double *costs;
    ptrdiff_t width;
} memo;

static double recall(const mci_channeling *c, const mci_channels *all, memo m, int32_t one, int32_t other)
{
    if (!m.costs)
        return union_cost(c, all, one, other);
    if (isnan(m.costs[one * m.width + other]))
        m.costs[one * m.width + other] = m.costs[other * m.width + one] = union_cost(c, all, one, other);
    return m.costs[one * m.width + other];
}

static void find_partner(const mci_channeling *c, const mci_channels *all, memo m, cluster *clusters, int32_t one)
{
    clusters[one].rise = INFINITY;
    for (int32_t other = 0; other < all->count; other++) {
        double rise =
            other == one ? INFINITY : recall(c, all, m, one, other) - clusters[one].cost - clusters[other].cost;

        if (rise < clusters[one].rise)
            clusters[one] = (cluster){clusters[one].cost, rise, other};
        if (rise < clusters[other].rise)
            clusters[other] = (cluster){clusters[other].cost, rise, one};
    }
    mci_charge(c->run, all->count / 2);
}

/* The last cluster takes the place of the one that goes. */
static void merge_best(const mci_channeling *c, mci_channels *all, memo m, cluster *clusters)
{
    int32_t best = 0, kept, gone, last = --all->count;

    for (int32_t i = 1; i <= last; i++)
        best = clusters[i].rise < clusters[best].rise ? i : best;
    kept = best < clusters[best].partner ? best : clusters[best].partner;
    gone = best + clusters[best].partner - kept;
    for (int side = 0; side < 2; side++) {
        absorb(mci_items(c, all, side, kept), mci_items(c, all, side, gone), c->sides[side].words);
        memmove(mci_items(c, all, side, gone), mci_items(c, all, side, last),
                (size_t)c->sides[side].words * sizeof(uint64_t));
    }
    for (int32_t i = 0; m.costs && i < last; i++)
        m.costs[gone * m.width + i] = m.costs[i * m.width + gone] = m.costs[last * m.width + i];
    for (int32_t i = 0; m.costs && i < last; i++)
        m.costs[kept * m.width + i] = m.costs[i * m.width + kept] = NAN;
    clusters[gone] = clusters[last];
    clusters[kept] = (cluster){union_cost(c, all, kept, kept), 0, gone};
    for (int32_t i = 0; i < last; i++) {
        bool is_stale = clusters[i].partner == kept || clusters[i].partner == gone;

        clusters[i].partner = is_stale ? MC_NONE : clusters[i].partner == last ? gone : clusters[i].partner;
        clusters[i].rise = is_stale ? -INFINITY : clusters[i].rise;
    }
    for (int32_t i = 0; i < last; i++)
        if (clusters[i].partner == MC_NONE)
            find_partner(c, all, m, clusters, i);
}

/* A run that stops takes the greedy channels instead. */
mc_status mci_channels_merge(mci_channeling *c, int side)
{
    mci_mark mark = mci_arena_mark(&c->run->arena);
    cluster *clusters = MCI_ARRAY(&c->run->arena, cluster, c->sides[side].count);
    int32_t count = c->sides[side].count;
    memo m = {count <= MOST_REMEMBERED ? MCI_REALS(&c->run->arena, count * count, NAN) : NULL, count};
    mci_channels all;

    MCI_TRY(mci_channels_init(c, &all, count + c->most));
    all.count = 0;
    for (int32_t item = 0; item < c->sides[side].count; item++) {
        if (mci_is_needed(c, side, item)) {
            add_item(c, &all, side, item, all.count);
            clusters[all.count] = (cluster){union_cost(c, &all, all.count, all.count), INFINITY, MC_NONE};
            all.count++;
        }
    }
    for (int32_t i = 0; all.count > c->most && i < all.count && !mci_spend(c->run, 1); i++)
        find_partner(c, &all, m, clusters, i);
    while (all.count > c->most && !mci_spend(c->run, all.count))
        merge_best(c, &all, m, clusters);
    if (all.count > c->most)
        return c->answer.tree.cost < INFINITY ? MC_OK : mci_channels_greedy(c, side);
    mci_channels_copy(c, &c->current, &all);
    mci_channels_offer(c);
    mci_arena_release(&c->run->arena, mark);
    return MC_OK;
}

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
    p->own[channel] = weight_of(c, &c->current, p->side, channel, channel);
    p->other[channel] = weight_of(c, &c->current, !p->side, channel, channel);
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
    for (int32_t i = 0; i < p->count; i++)
        place(p, p->items[i], 0);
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
    for (int i = 0; i < 2; i++)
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
        weights[channel] = weight_of(c, &c->current, !side, channel, channel);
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
