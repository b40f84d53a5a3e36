/* Chooses arcs by giving one receiver after another its cheapest two paths, at prices that steer the choice. */
#include "solvers/redundant/redundant.h"

enum {
    LARGEST_RUIN = 60,     /* nodes */
    CONSTRUCTION_SHARE = 8 /* times the linear work */
};

static const double KEPT_PRICE = 0.05; /* as a share of the cost */
static const double TOLERANCE = 0.03;  /* the search moves to pairs that are dearer than the best by up to this share */

static void copy_pair(const mci_redundant *r, mci_tree_pair *to, const mci_tree_pair *from)
{
    for (int colour = 0; colour < MCI_COLOURS; colour++)
        memcpy(to->via[colour], from->via[colour], (size_t)r->arcs->node_count * sizeof(mc_link));
    to->cost = from->cost;
}

void mci_redundant_offer(mci_redundant *r)
{
    if (r->draft.cost >= r->best.cost)
        return;
    copy_pair(r, &r->best, &r->draft);
    r->base.answer.tree.cost = r->best.cost;
    mci_protection_bound(&r->base, r->base.answer.bound);
}

static void buy_pair(mci_redundant *r, mc_node sink)
{
    mci_disjoint *pair = &r->base.pair;

    for (int32_t i = 0; i < pair->count; i++) {
        r->is_chosen[pair->links[i]] = true;
        pair->price[pair->links[i]] = 0;
    }
    pair->supply[sink] = 2;
}

/*
 * A sink that has its two paths is as good as the root, since no single failure cuts it off. So in a random order the
 * searches soon become short. False if a sink has no pair or the share ends.
 */
static bool buy_pairs(mci_redundant *r, int32_t first)
{
    mci_disjoint *pair = &r->base.pair;
    int32_t done = first;

    pair->supply[r->root] = 2;
    while (done < r->sink_count && !mci_spend(r->run, 1) &&
           mci_disjoint_find(pair, r->sinks[done], INFINITY, MCI_ENDLESS))
        buy_pair(r, r->sinks[done++]);
    for (int32_t i = 0; i < done; i++)
        pair->supply[r->sinks[i]] = 0;
    return done == r->sink_count;
}

static mc_status polish(mci_redundant *r)
{
    mci_redundant_prune(r);
    MCI_TRY(mci_redundant_reroute(r));
    mci_redundant_offer(r);
    return MC_OK;
}

/* If buying takes too long or fails, all arcs are coloured: that finds a pair, or a receiver that has none. */
mc_status mci_redundant_construct(mci_redundant *r)
{
    mci_protection *base = &r->base;
    mc_node exposed;
    mci_share whole;

    mci_shuffle(&r->run->random, r->sinks, r->sink_count);
    if (r->sink_count > 0) {
        MCI_TRY(mci_protect_one(base, mci_whole_node(base, r->sinks[0])));
        mci_protection_bound(base, base->pair.total);
        buy_pair(r, r->sinks[0]);
        whole = mci_narrow(r->run, CONSTRUCTION_SHARE * mci_linear_ticks(base), 1);
        if (!buy_pairs(r, 1))
            for (mc_link arc = 0; arc < r->arcs->link_count; arc++)
                r->is_chosen[arc] = r->arcs->cost[arc] < INFINITY;
        mci_restore(r->run, whole);
    }
    MCI_TRY(mci_redundant_colour(r, &exposed));
    if (exposed != MC_NONE)
        return mci_protect_one(base, mci_whole_node(base, exposed));
    whole = mci_narrow(r->run, mci_linear_ticks(base), 1);
    MCI_TRY(polish(r));
    mci_restore(r->run, whole);
    if (r->sink_count == 1)
        mci_protection_bound(base, r->best.cost);
    return MC_OK;
}

/* Makes and offers a draft at the present prices. Its cost is infinite if the share ends first. */
static mc_status rebuild(mci_redundant *r)
{
    mc_node exposed;

    r->draft.cost = INFINITY;
    memset(r->is_chosen, 0, (size_t)r->arcs->link_count);
    mci_charge(r->run, r->arcs->link_count);
    mci_shuffle(&r->run->random, r->sinks, r->sink_count);
    if (!buy_pairs(r, 0))
        return MC_OK;
    MCI_TRY(mci_redundant_colour(r, &exposed));
    return exposed == MC_NONE ? polish(r) : MC_OK;
}

mc_status mci_redundant_follow(mci_redundant *r, const double *values)
{
    for (mc_link arc = 0; arc < r->arcs->link_count; arc++) {
        double cost = r->arcs->cost[arc];

        r->base.pair.price[arc] = cost < INFINITY ? cost * fmax(0, 1 - values[arc]) : cost;
    }
    return rebuild(r);
}

static void favour(mci_redundant *r, const mci_tree_pair *kept)
{
    double *price = r->base.pair.price;

    memcpy(price, r->arcs->cost, (size_t)r->arcs->link_count * sizeof *price);
    for (int colour = 0; colour < MCI_COLOURS; colour++)
        for (mc_node node = 0; node < r->arcs->node_count; node++)
            if (kept->via[colour][node] != MC_NONE)
                price[kept->via[colour][node]] = KEPT_PRICE * r->arcs->cost[kept->via[colour][node]];
}

/* Gives the arcs into the nodes near a random receiver their costs back, blurred. */
static void ruin(mci_redundant *r)
{
    mci_random *random = &r->run->random;
    mci_frontier *frontier = &r->base.pair.second;
    int32_t left = (1 + mci_random_below(random, LARGEST_RUIN)) << r->base.is_split;

    mci_frontier_clear(frontier);
    mci_frontier_offer(frontier, r->sinks[mci_random_below(random, r->sink_count)], 0, MC_NONE);
    while (left-- > 0 && frontier->count > 0) {
        double distance = frontier->keys[0];
        mc_node node = mci_frontier_pop(frontier);

        MCI_EACH_IN (arc, r->arcs, node) {
            double price = arc->cost * (0.5 + mci_random_unit(random));

            r->base.pair.price[arc->link] = price;
            mci_frontier_offer(frontier, arc->node, distance + price, arc->link);
        }
        mci_charge(r->run, 4 + mci_in_degree(r->arcs, node));
    }
}

mc_status mci_redundant_search(mci_redundant *r, int64_t patience)
{
    mci_arena *arena = &r->run->arena;
    mci_mark mark = mci_arena_mark(arena);
    double tolerance = TOLERANCE * fmin(1, 10.0 / (r->sink_count + 1));
    mci_tree_pair current;

    for (int colour = 0; colour < MCI_COLOURS; colour++)
        current.via[colour] = MCI_ARRAY(arena, mc_link, r->arcs->node_count);
    MCI_TRY(mci_arena_status(arena));
    copy_pair(r, &current, &r->best);
    for (int64_t idle = 0; idle < patience && !mci_is_over(r->run, &r->base.answer); idle++) {
        double best = r->best.cost;

        favour(r, &current);
        ruin(r);
        MCI_TRY(rebuild(r));
        if (r->draft.cost <= fmax(current.cost, best * (1 + tolerance * mci_random_unit(&r->run->random))))
            copy_pair(r, &current, &r->draft);
        if (r->best.cost < best)
            idle = -1;
    }
    mci_arena_release(arena, mark);
    return MC_OK;
}
