/* One group's tree under given weights: by the engine, and by the delay solver where that tree is late. */
#include "solvers/delay/methods.h"
#include "solvers/packing/model.h"
#include "steiner/ascent.h"

#define EXACT_SQUEEZE (1 - 2e-11) /* less than any saving that counts */
#define QUICK_SQUEEZE 0.9

enum {
    QUICK_SQUEEZES = 4,
    ASCENT_TICKS = 63, /* for each arc */
    TIMED_SEARCH_TICKS = 400
};

typedef struct oracle {
    mci_run *run;
    const mci_packing *packing;
    const mci_packed_group *group;
    mci_care care;
    mci_delay problem;
    mci_answer answer; /* on arcs */
    double *arrival;
} oracle;

static double deadline_of(const oracle *o, int32_t member)
{
    return o->group->deadline[member] * (1 + MCI_DELAY_TOLERANCE);
}

static mc_status ascend(oracle *o)
{
    const mci_steiner *links = &o->problem.links;
    mci_share whole = mci_narrow(o->run, 1000 + ASCENT_TICKS * (int64_t)mci_arc_count(&links->net), 1);
    double bound = 0;
    mc_status status = mci_bound_by_ascent(o->run, links, &bound);

    mci_restore(o->run, whole);
    mci_raise_bound(&o->answer, bound, mci_cost_unit(&links->net));
    return mci_allow_stop(o->run, status);
}

static mc_status solve_untimed(oracle *o, double *weight)
{
    mci_effort effort = o->care == MCI_PROVEN ? MCI_EXACT : o->care == MCI_CAREFUL ? MCI_TRIM : MCI_FAST;
    mci_steiner *links = &o->problem.links;

    MCI_TRY(mci_net_copy(&o->run->arena, o->packing->net, &links->net));
    links->net.cost = weight;
    mci_net_refresh_costs(&links->net);
    mci_charge(o->run, 200 + 4 * (int64_t)links->net.link_count + 2 * (int64_t)links->net.node_count);
    MCI_TRY(mci_steiner_init_terminals(&o->run->arena, links, o->group->member_count));
    for (int32_t i = 0; i < o->group->member_count; i++)
        mci_add_terminal(links, o->group->members[i]);
    MCI_TRY(mci_answer_init(&o->run->arena, &o->answer, links));
    MCI_TRY(mci_steiner_solve(o->run, links, (mci_request){effort, false}, &o->answer));
    if (o->care == MCI_BOUNDED && !mci_is_over(o->run, &o->answer))
        MCI_TRY(ascend(o));
    return mci_delay_orient(&o->problem, &o->answer.tree);
}

/* The answer's worst delay, or infinity if it misses a deadline. */
static double time_tree(oracle *o)
{
    const mci_tree *tree = &o->answer.tree;
    double worst = 0;

    o->arrival[o->group->members[0]] = 0;
    for (int32_t i = 0; i < tree->count; i++) {
        mci_ends ends = o->packing->net->ends[tree->links[i] / 2];
        bool turned = tree->links[i] % 2;

        o->arrival[turned ? ends.from : ends.to] =
            o->arrival[turned ? ends.to : ends.from] + o->packing->delay[tree->links[i] / 2];
    }
    for (int32_t i = 1; i < o->group->member_count; i++) {
        double arrival = o->arrival[o->group->members[i]];

        worst = arrival <= deadline_of(o, i) ? fmax(worst, arrival) : INFINITY;
    }
    return worst;
}

/* The group's deadlines, none of them later than `cap`. */
static mc_status pose_timed(oracle *o, double cap, bool *possible)
{
    MCI_TRY(mci_delay_pose(&o->problem, o->packing->delay));
    for (int32_t i = 1; i < o->group->member_count; i++)
        mci_delay_set_deadline(&o->problem, o->group->members[i], fmin(cap, deadline_of(o, i)));
    return mci_delay_measure(&o->problem, possible);
}

/* Replaces the answer's tree. Its bound stays valid, since deadlines only tighten. `*least` is the best worst delay. */
static mc_status solve_timed(oracle *o, double cap, double *least, bool *possible)
{
    mci_mark mark = mci_arena_mark(&o->run->arena);
    mci_share whole = o->run->share;

    MCI_TRY(pose_timed(o, cap, possible));
    for (int32_t i = 1; i < o->group->member_count; i++)
        *least = fmax(*least, o->problem.earliest[o->group->members[i]]);
    if (*possible) {
        o->answer.tree = (mci_tree){MC_NONE, o->answer.tree.links, 0, INFINITY};
        mci_delay_prune(&o->problem);
        MCI_TRY(mci_delay_fast(&o->problem, &o->answer));
        if (o->care == MCI_CAREFUL)
            mci_narrow(o->run, TIMED_SEARCH_TICKS * (int64_t)mci_arc_count(&o->problem.arcs.net), 1);
        if (o->care >= MCI_CAREFUL)
            MCI_TRY(mci_delay_search(&o->problem, (mci_request){o->care == MCI_CAREFUL ? MCI_AUTO : MCI_EXACT, false},
                                     &o->answer));
        mci_restore(o->run, whole);
    }
    mci_arena_release(&o->run->arena, mark);
    return MC_OK;
}

static void keep_if_lighter(const oracle *o, double delay, double delay_weight, mci_proposal *proposal)
{
    const mci_tree *tree = &o->answer.tree;

    if (tree->cost + delay_weight * delay < proposal->weight) {
        proposal->weight = tree->cost + delay_weight * delay;
        memcpy(proposal->route.arcs, tree->links, (size_t)tree->count * sizeof *tree->links);
        proposal->route.count = tree->count;
        proposal->route.delay = delay;
    }
}

/*
 * Walks the trade-off between weight and worst delay, by capping the delay just below that of the last tree. Each step
 * bounds the trees whose delay lies between two caps.
 */
static mc_status trade_off(oracle *o, double delay, double delay_weight, mci_proposal *proposal)
{
    double least = 0;

    for (int32_t step = 0;; step++) {
        double cap = delay * (o->care == MCI_PROVEN ? EXACT_SQUEEZE : QUICK_SQUEEZE), bound = o->answer.bound;
        bool possible = false;

        keep_if_lighter(o, delay, delay_weight, proposal);
        if (delay > least && bound + delay_weight * least < proposal->weight &&
            (step == 0 || ((o->care == MCI_PROVEN || step < QUICK_SQUEEZES) && !mci_poll(o->run))))
            MCI_TRY(solve_timed(o, cap, &least, &possible));
        proposal->bound = fmin(proposal->bound, bound + delay_weight * (possible ? cap : least));
        if (!possible)
            return MC_OK;
        delay = time_tree(o);
    }
}

static mc_status propose(oracle *o, double *weight, double delay_weight, mci_proposal *proposal)
{
    double delay = 0, least = 0;
    bool possible = true;

    MCI_TRY(solve_untimed(o, weight));
    if (o->packing->delay) {
        o->arrival = MCI_ARRAY(&o->run->arena, double, o->packing->net->node_count);
        MCI_TRY(mci_arena_status(&o->run->arena));
        if (time_tree(o) == INFINITY)
            MCI_TRY(solve_timed(o, INFINITY, &least, &possible));
        if (!possible)
            return MC_OK;
        delay = time_tree(o);
        if (delay_weight > 0)
            return trade_off(o, delay, delay_weight, proposal);
    }
    keep_if_lighter(o, delay, 0, proposal);
    proposal->bound = o->answer.bound;
    return MC_OK;
}

mc_status mci_propose(mci_run *run, const mci_packing *p, mc_group group, double *weight, double delay_weight,
                      mci_care care, mci_proposal *proposal)
{
    mci_mark mark = mci_arena_mark(&run->arena);
    oracle o = {.run = run, .packing = p, .group = &p->groups[group], .care = care};
    mc_status status;

    o.problem = (mci_delay){.run = run, .variation = INFINITY};
    proposal->weight = proposal->bound = INFINITY;
    status = propose(&o, weight, delay_weight, proposal);
    mci_arena_release(&run->arena, mark);
    return status == MC_INFEASIBLE ? MC_OK : status;
}
