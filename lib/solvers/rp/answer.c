/* The best assignment so far, and the bound. */
#include "solvers/rp/rp.h"

double mci_rp_limit(const mci_rp *rp)
{
    if (mci_tree_exists(&rp->answer.tree))
        return mci_worthwhile(rp->answer.tree.cost, rp->unit);
    return rp->dearest * (1 + 1e-9) + 1e-300;
}

void mci_rp_raise_bound(mci_rp *rp, double bound)
{
    mci_raise_bound(&rp->answer, bound > mci_rp_limit(rp) ? INFINITY : bound, rp->unit);
    if (bound > mci_rp_limit(rp))
        rp->answer.bound = rp->answer.tree.cost;
    if (mci_tree_exists(&rp->answer.tree) && rp->penalty == 0)
        mci_report(rp->run, rp->answer.tree.cost, rp->answer.bound);
}

mc_status mci_rp_offer(mci_rp *rp, const int32_t *host_of)
{
    mci_mark mark = mci_arena_mark(&rp->run->arena);
    double *load = MCI_ZEROS(&rp->run->arena, double, rp->hosts), cost = 0;
    int32_t *count = MCI_ZEROS(&rp->run->arena, int32_t, rp->hosts);

    MCI_TRY(mci_arena_status(&rp->run->arena));
    for (int32_t group = 0; group < rp->groups && cost < INFINITY; group++) {
        int32_t host = host_of[group];
        bool fits = host != MC_NONE && (load[host] += mci_rp_load(rp, group, host)) <= rp->capacity[host] &&
                    ++count[host] <= rp->room[host];

        cost += fits ? mci_rp_cost(rp, group, host) : INFINITY;
    }
    mci_charge(rp->run, rp->groups + rp->hosts);
    mci_arena_release(&rp->run->arena, mark);
    if (cost < rp->answer.tree.cost) {
        mci_tree_assign(&rp->answer.tree, &(mci_tree){0, (int32_t *)host_of, rp->groups, cost});
        mci_rp_raise_bound(rp, rp->answer.bound);
    }
    return MC_OK;
}
