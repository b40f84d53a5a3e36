/*
 * Shmoys and Tardos. Each host pours its fractional groups, the largest first, into slots that hold one group each, and
 * a cheapest matching of groups to slots costs no more than the LP. That may overload a host by one group, so ejection
 * chains then repair it.
 */
#include "algo/matching.h"
#include "algo/sort.h"
#include "lp/driver.h"
#include "solvers/rp/rp.h"

typedef struct rounding {
    mci_rp *rp;
    double *values; /* by group and host */
    int32_t *host_of;
    int32_t *split, split_count; /* the groups that the LP splits */
    int32_t *slot_host, slot_count;
    double *slot_cost; /* by split group and slot */
} rounding;

static mc_status write_rows(const mci_rp *rp, mci_rows *rows)
{
    for (int32_t group = 0; group < rp->groups; group++) {
        for (int32_t host = 0; host < rp->hosts; host++)
            mci_rows_add_term(rows, group * rp->hosts + host, 1);
        MCI_TRY(mci_rows_end_permanent(rows, 1, 1));
    }
    for (int32_t i = 0; i < 2 * rp->hosts; i++) {
        int32_t host = i / 2;
        bool by_load = i % 2;

        if (by_load ? rp->capacity[host] == INFINITY || rp->capacity[host] == 0 : rp->room[host] == rp->groups)
            continue;
        for (int32_t group = 0; group < rp->groups; group++)
            if (mci_rp_cost(rp, group, host) < INFINITY)
                mci_rows_add_term(rows, group * rp->hosts + host,
                                  by_load ? mci_rp_load(rp, group, host) / rp->capacity[host] : 1);
        MCI_TRY(mci_rows_end_permanent(rows, -INFINITY, by_load ? 1 + 1e-9 : rp->room[host]));
    }
    return MC_OK;
}

static mc_status solve_lp(rounding *r, bool *solved)
{
    mci_rp *rp = r->rp;
    int32_t pairs = rp->groups * rp->hosts;
    double *cost = MCI_ZEROS(&rp->run->arena, double, pairs), *upper = MCI_ARRAY(&rp->run->arena, double, pairs);
    double *lower = MCI_ZEROS(&rp->run->arena, double, pairs);
    mci_relaxation lp;
    mc_status status;

    MCI_TRY(mci_arena_status(&rp->run->arena));
    for (int32_t pair = 0; pair < pairs; pair++) {
        upper[pair] = rp->cost[pair] < INFINITY;
        cost[pair] = rp->cost[pair] < INFINITY ? rp->cost[pair] : 0;
    }
    MCI_TRY(mci_relaxation_open(rp->run, &lp, pairs, cost, lower, upper));
    status = write_rows(rp, &lp.rows);
    if (status == MC_OK)
        status = mci_relaxation_solve(&lp, INFINITY);
    mci_relaxation_close(&lp);
    MCI_TRY(status);
    mci_rp_raise_bound(rp, lp.bound);
    r->values = lp.values;
    *solved = lp.solved;
    return MC_OK;
}

static mc_status pour(rounding *r, int32_t host, int32_t most_slots, mci_ranked *order)
{
    const mci_rp *rp = r->rp;
    int32_t count = 0, first = r->slot_count;
    double poured = 0;

    for (int32_t i = 0; i < r->split_count; i++)
        if (r->values[r->split[i] * rp->hosts + host] > MCI_LP_TOLERANCE)
            order[count++] = (mci_ranked){-mci_rp_load(rp, r->split[i], host), i, 0};
    MCI_TRY(mci_sort(rp->run, order, count));
    for (int32_t i = 0; i < count; i++) {
        int32_t group = r->split[order[i].item], slot = first + (int32_t)(poured + MCI_LP_TOLERANCE);

        poured += r->values[group * rp->hosts + host];
        for (; slot <= first + (int32_t)(poured - MCI_LP_TOLERANCE); slot++) {
            r->slot_cost[(ptrdiff_t)order[i].item * most_slots + slot] = mci_rp_cost(rp, group, host);
            r->slot_host[slot] = host;
            r->slot_count = slot + 1;
        }
    }
    return MC_OK;
}

static mc_status match_slots(rounding *r)
{
    mci_arena *arena = &r->rp->run->arena;
    int32_t most_slots = r->split_count + r->rp->hosts + 1, *room = MCI_ARRAY(arena, int32_t, most_slots);
    mci_ranked *order = MCI_ARRAY(arena, mci_ranked, r->split_count);
    mci_matching matching = {r->split_count, most_slots, NULL, room, NULL, NULL, false};
    mc_status status;

    r->slot_host = MCI_ARRAY(arena, int32_t, most_slots);
    matching.cost = r->slot_cost = MCI_REALS(arena, (int64_t)r->split_count * most_slots, INFINITY);
    MCI_TRY(mci_arena_status(arena));
    for (int32_t slot = 0; slot < most_slots; slot++)
        room[slot] = 1;
    for (int32_t host = 0; host < r->rp->hosts; host++)
        MCI_TRY(pour(r, host, most_slots, order));
    status = mci_match(r->rp->run, &matching);
    for (int32_t i = 0; status == MC_OK && i < r->split_count; i++)
        r->host_of[r->split[i]] = r->slot_host[matching.column_of[i]];
    return status == MC_INFEASIBLE ? MC_OK : status; /* only by rounding; the groups then keep their largest shares */
}

mc_status mci_rp_shmoys_tardos(void *task)
{
    mci_rp *rp = task;
    rounding r = {.rp = rp,
                  .host_of = MCI_ZEROS(&rp->run->arena, int32_t, rp->groups),
                  .split = MCI_ARRAY(&rp->run->arena, int32_t, rp->groups)};
    bool solved = false;

    if (!mci_has_lp())
        return mci_fail(rp->run->error, MC_UNSUPPORTED, "shmoys-tardos needs a build with the LP library");
    if ((int64_t)rp->groups * rp->hosts > MC_MAX_LINKS)
        return mci_fail(rp->run->error, MC_OVER_LIMIT, "shmoys-tardos takes at most %d pairs of group and host",
                        MC_MAX_LINKS);
    MCI_TRY(mci_arena_status(&rp->run->arena));
    if (rp->groups > 0)
        MCI_TRY(solve_lp(&r, &solved));
    if (!solved)
        return mci_is_solved(&rp->answer) ? MC_OK : mci_rp_fast(rp);
    for (int32_t group = 0; group < rp->groups; group++) {
        const double *shares = r.values + (ptrdiff_t)group * rp->hosts;

        for (int32_t host = 1; host < rp->hosts; host++)
            r.host_of[group] = shares[host] > shares[r.host_of[group]] ? host : r.host_of[group];
        if (shares[r.host_of[group]] < 1 - MCI_LP_TOLERANCE)
            r.split[r.split_count++] = group;
    }
    MCI_TRY(match_slots(&r));
    MCI_TRY(mci_rp_offer(rp, r.host_of));
    if (!mci_tree_exists(&rp->answer.tree))
        MCI_TRY(mci_rp_anneal(rp, r.host_of, 0, mci_repair_ticks(rp)));
    return mci_tree_exists(&rp->answer.tree) ? MC_OK : mci_rp_fast(rp);
}
