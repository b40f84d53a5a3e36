/* Large neighbourhoods: most groups keep their hosts, and branch-and-bound places the rest anew. */
#include "algo/sort.h"
#include "solvers/rp/rp.h"

enum {
    CASES = 60 /* a neighbourhood grows if so many cases settle it, and shrinks if not */
};

/* How badly a group sits in the answer, with noise: by what it would gain at the prices, or by its host's draw. */
static double unrest(const mci_rp *rp, int32_t group, bool by_host, uint64_t draw)
{
    int32_t own = rp->answer.tree.links[group];
    double noise = mci_random_unit(&rp->run->random) + 1e-9, gain = -INFINITY;

    if (by_host)
        return (double)(mci_mix(draw + (uint64_t)own) >> 40) + noise;
    for (int32_t host = 0; host < rp->hosts; host++)
        gain = host == own ? gain : fmax(gain, mci_rp_priced(rp, group, own) - mci_rp_priced(rp, group, host));
    return gain < 0 ? gain * noise * noise : gain;
}

static mc_status rank_by_unrest(mci_rp *rp, bool by_host, int32_t *groups)
{
    mci_mark mark = mci_arena_mark(&rp->run->arena);
    mci_ranked *order = MCI_ARRAY(&rp->run->arena, mci_ranked, rp->groups);
    uint64_t draw = (uint64_t)mci_random_below(&rp->run->random, INT32_MAX);

    MCI_TRY(mci_arena_status(&rp->run->arena));
    for (int32_t group = 0; group < rp->groups; group++)
        order[group] = (mci_ranked){unrest(rp, group, by_host, draw), group, 0};
    mci_charge(rp->run, (int64_t)rp->groups * rp->hosts);
    MCI_TRY(mci_sort(rp->run, order, rp->groups));
    for (int32_t i = 0; i < rp->groups; i++)
        groups[i] = order[i].item;
    mci_arena_release(&rp->run->arena, mark);
    return MC_OK;
}

mc_status mci_rp_refine(mci_rp *rp, mci_rp_refiner *refiner, int64_t ticks)
{
    mci_run *run = rp->run;
    int32_t *groups = MCI_ARRAY(&run->arena, int32_t, rp->groups);

    MCI_TRY(mci_arena_status(&run->arena));
    for (int64_t end = run->work + ticks;
         run->work < end && mci_tree_exists(&rp->answer.tree) && !mci_is_over(run, &rp->answer);) {
        bool by_host = mci_random_below(&run->random, 2), is_cut_short;
        double *freed = &refiner->freed[by_host];
        int32_t kept = (int32_t)fmax(0, rp->groups - *freed);

        MCI_TRY(rank_by_unrest(rp, by_host, groups));
        MCI_TRY(mci_rp_complete(refiner->twin, groups, kept, CASES, &is_cut_short));
        if (kept == 0 && !is_cut_short && !mci_poll(run))
            mci_rp_raise_bound(rp, INFINITY);
        *freed = fmin(rp->groups, is_cut_short ? fmax(4, *freed * 0.95) : *freed * 1.05);
    }
    return MC_OK;
}
