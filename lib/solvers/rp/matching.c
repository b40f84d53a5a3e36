/* The assignment that is best if hosts limit only the number of their groups. */
#include "algo/matching.h"
#include "core/number.h"
#include "core/text.h"
#include "solvers/rp/rp.h"

static mc_status name_stuck(const mci_rp *rp, const bool *is_stuck)
{
    mci_listing groups = {0};
    int32_t count = 0;

    for (int32_t group = 0; group < rp->groups; group++) {
        if (is_stuck[group])
            mci_listing_add(&groups, mci_real_text(group).text);
        count += is_stuck[group];
    }
    return mci_fail(rp->run->error, MC_INFEASIBLE, "these %d groups compete for allowed hosts that take only %d: %s",
                    count, count - 1, mci_listing_finish(&groups));
}

/* A host also takes no more groups than its smallest load fits into its capacity. */
static mc_status match(mci_rp *rp, bool may_stop)
{
    mci_mark mark = mci_arena_mark(&rp->run->arena);
    int32_t *room = MCI_COPY(&rp->run->arena, int32_t, rp->room, rp->hosts);
    mci_matching matching = {rp->groups, rp->hosts, rp->cost, room, NULL, NULL, may_stop};
    double cost = 0;
    mc_status status;

    MCI_TRY(mci_arena_status(&rp->run->arena));
    for (int32_t host = 0; host < rp->hosts; host++) {
        double least = INFINITY;

        for (int32_t group = 0; rp->capacity[host] < INFINITY && group < rp->groups; group++)
            least = mci_rp_cost(rp, group, host) < INFINITY ? fmin(least, mci_rp_load(rp, group, host)) : least;
        if (least > 0 && least < INFINITY)
            room[host] = (int32_t)fmin(room[host], rp->capacity[host] / least * (1 + 1e-9));
    }
    status = mci_match(rp->run, &matching);
    MCI_TRY(status == MC_INFEASIBLE ? name_stuck(rp, matching.is_stuck) : status);
    for (int32_t group = 0; group < rp->groups; group++)
        cost += mci_rp_cost(rp, group, matching.column_of[group]);
    MCI_TRY(mci_rp_offer(rp, matching.column_of));
    mci_rp_raise_bound(rp, cost);
    mci_arena_release(&rp->run->arena, mark);
    return MC_OK;
}

/* A run that stops takes the greedy assignment instead, and finishes the matching only if that breaks a limit. */
mc_status mci_rp_match(mci_rp *rp)
{
    mc_status status = match(rp, true);
    int32_t *host_of;

    if (status != MCI_STOPPED)
        return status;
    host_of = MCI_ARRAY(&rp->run->arena, int32_t, rp->groups);
    MCI_TRY(mci_arena_status(&rp->run->arena));
    MCI_TRY(mci_rp_greedy(rp, host_of));
    return mci_tree_exists(&rp->answer.tree) ? MC_OK : match(rp, false);
}
