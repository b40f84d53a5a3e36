/*
 * Berman and Coulston's on-line method, fed the pairs by priority. A pair's class is the logarithm of its distance.
 * Each end is joined to every component that is near, measured by the lower of their classes.
 */
#include "algo/paths.h"
#include "algo/sets.h"
#include "solvers/forest/forest.h"

typedef struct online {
    mci_forest *f;
    mci_net guide;
    int32_t *sets;
    double *reach; /* by component, 2^(class + 1); 0 for a node that is in none */
    int32_t *joined_in, turn;
    int32_t united; /* how many of the links at hand are in `sets` */
    double longest;
} online;

static void unite_bought(online *o)
{
    const mci_forest *f = o->f;

    for (; o->united < f->count; o->united++) {
        mci_ends ends = f->net.ends[f->links[o->united]];
        double reach = fmax(o->reach[mci_set_of(o->sets, ends.from)], o->reach[mci_set_of(o->sets, ends.to)]);

        mci_unite(o->sets, ends.from, ends.to);
        o->reach[mci_set_of(o->sets, ends.from)] = reach;
    }
}

static mc_node settle_next(online *o)
{
    mci_frontier *frontier = &o->f->frontier;
    mc_node node = mci_frontier_pop(frontier);

    mci_frontier_relax(frontier, &o->guide, node);
    mci_charge(o->f->run, 8 + mci_out_degree(&o->guide, node));
    return node;
}

/* The end is a fresh copy of its node, so the component that the node is in counts as any other. */
static void join_near_components(online *o, mc_node end, double reach)
{
    mci_frontier *frontier = &o->f->frontier;
    int32_t home;

    o->turn++;
    mci_start_from(frontier, &end, 1, NULL);
    while (frontier->keys[0] < reach) {
        mc_node node = settle_next(o);
        int32_t component = mci_set_of(o->sets, node);

        if (o->joined_in[component] != o->turn && mci_distance(frontier, node) < o->reach[component]) {
            o->joined_in[component] = o->turn;
            mci_buy_path(o->f, node);
        }
    }
    unite_bought(o);
    home = mci_set_of(o->sets, end);
    o->reach[home] = fmax(o->reach[home], reach);
}

/* A pair at distance 0 has no class. */
static void add_pair(online *o, const mci_wish *wish)
{
    double distance;

    mci_start_from(&o->f->frontier, &wish->source, 1, NULL);
    while (settle_next(o) != wish->receiver)
        continue;
    distance = mci_distance(&o->f->frontier, wish->receiver);
    o->longest = fmax(o->longest, distance);
    if (distance == 0) {
        mci_buy_path(o->f, wish->receiver);
        unite_bought(o);
        return;
    }
    join_near_components(o, wish->source, ldexp(2, ilogb(distance)));
    join_near_components(o, wish->receiver, ldexp(2, ilogb(distance)));
    if (mci_set_of(o->sets, wish->source) !=
        mci_set_of(o->sets, wish->receiver)) { /* only by rounding, at a power of 2 */
        mci_spread(o->f->run, &o->guide, &o->f->frontier, INFINITY, NULL);
        mci_buy_path(o->f, wish->source);
        unite_bought(o);
    }
}

mc_status mci_forest_berman_coulston(mci_forest *f)
{
    mci_arena *arena = &f->run->arena;
    mci_mark mark = mci_arena_mark(arena);
    online o = {.f = f, .sets = MCI_NONES(arena, f->net.node_count)};
    double cost;

    o.reach = MCI_ZEROS(arena, double, f->net.node_count);
    o.joined_in = MCI_ZEROS(arena, int32_t, f->net.node_count);
    MCI_TRY(mci_net_copy(arena, &f->net, &o.guide));
    mci_forest_load(f, NULL, 0);
    for (int32_t i = 0; i < f->wish_count; i++) {
        if (mci_spend(f->run, 1))
            return mci_forest_primal_dual(f, true);
        if (i == 0 || f->wishes[i].grade != f->wishes[i - 1].grade)
            mci_admit_grade(f->run, &f->net, f->link_grade, f->wishes[i].grade, &o.guide);
        add_pair(&o, &f->wishes[i]);
    }
    MCI_TRY(mci_forest_finish(f, &cost));
    mci_raise_bound(&f->answer, o.longest, f->unit);
    mci_arena_release(arena, mark);
    return MC_OK;
}
