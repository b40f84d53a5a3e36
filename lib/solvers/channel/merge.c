/* Merging the two channels that add least, again and again. */
#include "solvers/channel/channel.h"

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

typedef struct cluster {
    double cost, rise; /* the least that a merge adds */
    int32_t partner;   /* MC_NONE once it has been merged away; `rise` is then only a lower bound */
} cluster;

static double union_cost(const mci_channeling *c, const mci_channels *all, int32_t one, int32_t other)
{
    return mci_joint_weight(c, all, 0, one, other) * mci_joint_weight(c, all, 1, one, other);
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

/* Where many clusters have one partner, finding each a new one at once would make the whole cubic. */
static int32_t find_best(const mci_channeling *c, const mci_channels *all, memo m, cluster *clusters)
{
    while (!mci_spend(c->run, all->count)) {
        int32_t best = 0;

        for (int32_t i = 1; i < all->count; i++)
            best = clusters[i].rise < clusters[best].rise ? i : best;
        if (clusters[best].partner != MC_NONE)
            return best;
        find_partner(c, all, m, clusters, best);
    }
    return MC_NONE;
}

/* The last cluster takes the place of the one that goes. */
static void merge(const mci_channeling *c, mci_channels *all, memo m, cluster *clusters, int32_t best)
{
    int32_t kept, gone, last = --all->count;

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
    }
    find_partner(c, all, m, clusters, kept);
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
    for (int32_t best; all.count > c->most && (best = find_best(c, &all, m, clusters)) != MC_NONE;)
        merge(c, &all, m, clusters, best);
    if (all.count > c->most)
        return c->answer.tree.cost < INFINITY ? MC_OK : mci_channels_greedy(c, side);
    mci_channels_copy(c, &c->current, &all);
    mci_channels_offer(c);
    mci_arena_release(&c->run->arena, mark);
    return MC_OK;
}
