/* Making a plan fit, and improving one that does. */
#include "solvers/packing/model.h"

#define HEED 2.5   /* the first groups to go back heed up to this multiple of the prices, to leave room for the last */
#define NOISE 1.5  /* weights are raised at random by up to this part */
#define WARMTH 1.5 /* a move may cost up to this multiple of a mean link's share of the objective */

enum {
    MOST_LIFTED = 8
};

/* Negotiated congestion: the fine for overflow grows everywhere, and more on the links that stay overloaded. */
mc_status mci_negotiate(mci_packing *p, double first_fine, int32_t rounds)
{
    double highest_fine = 1e3 * p->highest_base * p->net->node_count;

    p->fine = first_fine * p->usual_base;
    for (mc_link link = 0; link < p->net->link_count; link++)
        p->history[link] = 1;
    for (int32_t round = 0; round < rounds && mci_is_overloaded(p) && !mci_is_over(p->run, &p->answer); round++) {
        MCI_TRY(mci_sweep(p, MCI_NEGOTIATED, MCI_QUICK));
        for (mc_link link = 0; link < p->net->link_count; link++)
            if (p->traffic[link] > p->room[link])
                p->history[link] += mci_random_unit(&p->run->random);
        mci_charge(p->run, p->net->link_count + 8 * (int64_t)p->group_count);
        p->fine = fmin(highest_fine, p->fine * (1.5 + 0.1 * round));
    }
    if (mci_is_overloaded(p))
        return MC_OK;
    if (p->goal != MCI_LEAST_CONGESTION)
        MCI_TRY(mci_sweep(p, MCI_STRICT, MCI_QUICK));
    return mci_offer_plan(p);
}

static bool uses(const mci_route *route, mc_link link)
{
    for (int32_t i = 0; i < route->count; i++)
        if (route->arcs[i] / 2 == link)
            return true;
    return false;
}

/* A random group, some of those that share one of its links, and perhaps a stranger, in random order. */
static int32_t pick_rivals(mci_packing *p, mc_group *picked, mc_link *shared)
{
    mci_random *random = &p->run->random;
    int32_t count = 1, most = 2 + mci_random_below(random, MOST_LIFTED - 1);
    const mci_route *first;

    mci_shuffle(random, p->order, p->group_count);
    picked[0] = p->order[0];
    first = &p->routes[picked[0]];
    *shared = first->count > 0 ? first->arcs[mci_random_below(random, first->count)] / 2 : MC_NONE;
    for (int32_t i = 1; i < p->group_count && count < most; i++) {
        if (i < most / 2 || uses(&p->routes[p->order[i]], *shared))
            picked[count++] = p->order[i];
        mci_charge(p->run, p->routes[p->order[i]].count / 4);
    }
    mci_charge(p->run, p->group_count);
    mci_shuffle(random, picked, count);
    return count;
}

static mc_status put_back(mci_packing *p, const mc_group *picked, int32_t count, bool *fits)
{
    double heed = HEED * mci_random_unit(&p->run->random);

    *fits = true;
    for (int32_t i = 0; *fits && i < count; i++) {
        p->heed = heed * (count - 1 - i) / count;
        MCI_TRY(mci_propose_for(p, &picked[i], 1, MCI_STRICT, MCI_QUICK));
        p->heed = 0;
        *fits = p->proposals[0].weight < INFINITY;
        if (*fits)
            MCI_TRY(mci_place(p, picked[i], &p->proposals[0].route));
    }
    return MC_OK;
}

/* Half the moves on levels close the shared link to the lifted groups, so that it can step down. */
static mc_status move(mci_packing *p, mci_route *saved, double allowed, double *cost)
{
    mc_group picked[MOST_LIFTED];
    mc_link shared;
    int32_t count = pick_rivals(p, picked, &shared);
    bool closes = shared != MC_NONE && p->goal == MCI_CHEAPEST_LEVELS && mci_random_below(&p->run->random, 2), fits;
    double room = closes ? p->room[shared] : 0, after;

    for (int32_t i = 0; i < count; i++) {
        MCI_TRY(mci_copy_route(p, &saved[i], &p->routes[picked[i]]));
        mci_lift(p, picked[i]);
    }
    p->noise = NOISE * mci_random_unit(&p->run->random) * mci_random_unit(&p->run->random);
    p->noise_seed = mci_random_bits(&p->run->random);
    if (closes)
        p->room[shared] = 0;
    MCI_TRY(put_back(p, picked, count, &fits));
    if (closes)
        p->room[shared] = room;
    p->noise = 0;
    after = fits ? mci_plan_cost(p) : INFINITY;
    if (after <= *cost + allowed) {
        *cost = after;
        return after < p->answer.tree.cost ? mci_offer_plan(p) : MC_OK;
    }
    for (int32_t i = 0; i < count; i++)
        MCI_TRY(mci_place(p, picked[i], &saved[i]));
    return MC_OK;
}

mc_status mci_reshuffle(mci_packing *p, int64_t ticks)
{
    mci_mark mark = mci_arena_mark(&p->run->arena);
    int64_t end = p->run->work + ticks;
    double cost = mci_plan_cost(p), parts = 1;
    mci_route saved[MOST_LIFTED];

    for (int32_t i = 0; i < MOST_LIFTED; i++)
        saved[i].arcs = MCI_GROWABLE(&p->run->arena, mc_link, 16);
    MCI_TRY(mci_arena_status(&p->run->arena));
    for (mc_link link = 0; link < p->net->link_count; link++)
        parts += p->goal == MCI_CHEAPEST_LEVELS ? p->users[link] > 0 : p->users[link];
    while (p->run->work < end && !mci_is_over(p->run, &p->answer)) {
        double left = (double)(end - p->run->work) / (double)ticks;

        MCI_TRY(move(p, saved, WARMTH * left * mci_random_unit(&p->run->random) * cost / parts, &cost));
        p->run->restarts++;
    }
    mci_arena_release(&p->run->arena, mark);
    return MC_OK;
}
