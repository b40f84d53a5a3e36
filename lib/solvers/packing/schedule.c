/* The three methods: how pricing, negotiation, local search and the exact searches share the work. */
#include "lp/relaxation.h"
#include "solvers/packing/model.h"

/* A problem's size is its groups times its links. */
enum {
    TINY_SIZE = 32,     /* branching ends before an LP is set up */
    SMALL_SIZE = 20000, /* `auto` tries an exact search up to this */
    LP_SIZE = 400000,
    FAST_SWEEPS = 3,
    FAST_ROUNDS = 40,
    ROUND_SWEEPS = 8,
    RESHUFFLE_TICKS = 1000 /* in the first round, for each unit of size; fewer in a tiny problem */
};

static int64_t size_of(const mci_packing *p)
{
    return (int64_t)p->group_count * p->net->link_count;
}

static bool is_over(mci_packing *p)
{
    return mci_is_over(p->run, &p->answer);
}

mc_status mci_pack_fast(void *task)
{
    mci_packing *p = task;

    MCI_TRY(mci_route_alone(p, MCI_QUICK));
    for (int32_t i = 0; i < FAST_SWEEPS && (p->goal == MCI_LEAST_CONGESTION || mci_is_overloaded(p)); i++)
        MCI_TRY(mci_adjust_prices(p, 1));
    if (is_over(p))
        return MC_OK;
    MCI_TRY(mci_negotiate(p, 1, p->goal == MCI_LEAST_CONGESTION ? FAST_SWEEPS : FAST_ROUNDS));
    return mci_bound_by_prices(p, MCI_BOUNDED);
}

/* Each success takes room away, so the next must do better. */
static mc_status squeeze(mci_packing *p, int64_t ticks)
{
    mci_share whole = mci_narrow(p->run, ticks, 1);

    while (!is_over(p))
        MCI_TRY(mci_negotiate(p, 0.3, 4 * FAST_ROUNDS));
    mci_restore(p->run, whole);
    return MC_OK;
}

static mc_status play_round(mci_packing *p, int32_t round)
{
    int64_t start = p->run->work, ticks;

    for (int32_t i = 0; i < ROUND_SWEEPS; i++)
        MCI_TRY(mci_adjust_prices(p, 1 / (1 + 0.5 * round)));
    MCI_TRY(mci_negotiate(p, 0.05, FAST_ROUNDS));
    ticks = p->run->work - start;
    if (round <= 1 || p->goal != MCI_CHEAPEST_LEVELS || !mci_packing_has_solution(p))
        MCI_TRY(mci_bound_by_prices(p, round % 2 ? MCI_CAREFUL : MCI_BOUNDED));
    if (is_over(p))
        return MC_OK;
    if (!mci_packing_has_solution(p))
        return mci_negotiate(p, 1, FAST_ROUNDS * (round + 2));
    if (p->goal == MCI_LEAST_CONGESTION)
        return squeeze(p, ticks + 1);
    if (p->goal == MCI_CHEAPEST_LEVELS || size_of(p) <= SMALL_SIZE) {
        MCI_TRY(mci_return_to_best(p));
        return mci_reshuffle(p, size_of(p) * (round + 1) * (int64_t)fmin(RESHUFFLE_TICKS, (double)size_of(p)));
    }
    if (round % 2 == 0)
        return MC_OK;
    MCI_TRY(mci_return_to_best(p));
    MCI_TRY(mci_sweep(p, MCI_STRICT, MCI_CAREFUL));
    return mci_offer_plan(p);
}

/* Plays until `patience` rounds running have not improved the plan. */
static mc_status play_rounds(mci_packing *p, int32_t *round, int32_t patience)
{
    for (int32_t idle = 0; idle < patience && !is_over(p); ++*round) {
        double before = p->answer.tree.cost;

        MCI_TRY(play_round(p, *round));
        idle = p->answer.tree.cost < before ? 0 : idle + 1;
    }
    return MC_OK;
}

static mc_status prove(mci_packing *p)
{
    if (mci_has_lp() && !p->delay && size_of(p) > TINY_SIZE && size_of(p) <= LP_SIZE && !is_over(p))
        MCI_TRY(mci_pack_by_cuts(p));
    return is_over(p) ? MC_OK : mci_pack_by_branching(p);
}

/* Where nothing binds, or one group decides, better trees for the groups by themselves settle the matter. */
static mc_status start(mci_packing *p)
{
    bool is_loose = true;

    for (mc_link link = 0; link < p->net->link_count; link++)
        is_loose &= p->price[link] == 0;
    if (is_over(p) || !is_loose)
        return MC_OK;
    MCI_TRY(mci_route_alone(p, MCI_CAREFUL));
    return p->goal == MCI_CHEAPEST_LEVELS && mci_packing_has_solution(p) ? mci_return_to_best(p) : MC_OK;
}

/* Without a time limit: enough for a round with a thousand groups on an ISP's map, and less where memory is slow. */
static int64_t usual_ticks(const mci_packing *p)
{
    return (int64_t)fmin(p->net->link_count <= 20000 ? 7e8 : 2e8, 1e7 + 2e4 * (double)size_of(p));
}

mc_status mci_pack_auto(void *task)
{
    mci_packing *p = task;
    int32_t round = 0;
    mci_share whole;

    MCI_TRY(mci_pack_fast(p));
    if (!mci_has_time_limit(p->run))
        mci_narrow(p->run, usual_ticks(p), 1);
    MCI_TRY(start(p));
    if (size_of(p) <= SMALL_SIZE) {
        whole = mci_narrow(p->run, (p->run->share.work_end - p->run->work) / 2, 0.4);
        MCI_TRY(play_rounds(p, &round, 2));
        mci_restore(p->run, whole);
        whole = mci_narrow(p->run, (p->run->share.work_end - p->run->work) / 4 * 3, 0.75);
        MCI_TRY(prove(p));
        mci_restore(p->run, whole);
    }
    return play_rounds(p, &round, INT32_MAX);
}

mc_status mci_pack_exact(void *task)
{
    mci_packing *p = task;
    int32_t round = 0;

    MCI_TRY(mci_pack_fast(p));
    MCI_TRY(start(p));
    MCI_TRY(play_rounds(p, &round, size_of(p) <= SMALL_SIZE ? 2 : 6));
    return prove(p);
}
