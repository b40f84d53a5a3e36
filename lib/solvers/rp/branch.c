/*
 * Branch-and-bound after Posta, Ferland and Michelon. It looks only for assignments up to a target a little above the
 * bound, where the knapsacks rule most pairs out. If there is none, that is the new bound and the target moves up.
 */
#include "solvers/rp/knapsacks.h"

enum {
    ROOT_STEPS = 250,
    CASE_STEPS = 12,
};

/* A closed pair, or with `is_fixing` a group that is given its host. */
typedef struct decision {
    double free_load_before;
    int32_t group, host;
    bool is_fixing, is_branch; /* a branch has its other case still to come */
} decision;

struct mci_rp_search {
    mci_rp *rp;
    mci_knapsacks k;
    decision *trail;
    int32_t depth;
    double target, stride; /* the stride is how far the next target lies above the bound */
    double root_bound;
    int64_t pass_ticks, last_pass_ticks;
    bool in_pass;
    double *direction, *best_reward, *root_reward;
    int32_t *completed;
};

static double cutoff(const mci_rp_search *s)
{
    return fmin(s->target, mci_rp_limit(s->rp));
}

static mc_status decide(mci_rp_search *s, decision made)
{
    mci_knapsacks *k = &s->k;

    made.free_load_before = k->free_load[made.host];
    MCI_TRY(MCI_RESERVE(&s->rp->run->arena, s->trail, s->depth + 1));
    s->trail[s->depth++] = made;
    if (made.is_fixing) {
        k->host_of[made.group] = made.host;
        k->free_load[made.host] -= mci_rp_load(s->rp, made.group, made.host);
        k->free_room[made.host]--;
    } else {
        k->is_open[mci_pair_index(s->rp, made.group, made.host)] = false;
    }
    return MC_OK;
}

static decision undo(mci_rp_search *s)
{
    mci_knapsacks *k = &s->k;
    decision last = s->trail[--s->depth];

    k->is_open[mci_pair_index(s->rp, last.group, last.host)] = true;
    if (last.is_fixing) {
        k->host_of[last.group] = MC_NONE;
        k->free_load[last.host] = last.free_load_before;
        k->free_room[last.host]++;
    }
    return last;
}

/* Undoes decisions up to the last branch and takes its other case. False if there is none. */
static mc_status backtrack(mci_rp_search *s, bool *more)
{
    for (*more = false; s->depth > 0 && !*more;) {
        decision last = undo(s);

        *more = last.is_branch;
        if (*more)
            MCI_TRY(decide(s, (decision){0, last.group, last.host, false, false}));
    }
    return MC_OK;
}

/* Blends the new subgradient into the direction, and returns that one's squared length; 0 if each group has one host.
 */
static double turn(mci_rp_search *s)
{
    const mci_knapsacks *k = &s->k;
    double length = 0;
    bool is_assignment = true;

    for (int32_t group = 0; group < s->rp->groups; group++) {
        int32_t missing = k->host_of[group] == MC_NONE ? 1 - k->takers[group] : 0;

        s->direction[group] = missing + 0.5 * s->direction[group];
        length += s->direction[group] * s->direction[group];
        is_assignment &= missing == 0;
    }
    return is_assignment ? 0 : length + 1e-9;
}

static mc_status offer_relaxed(mci_rp_search *s)
{
    for (int32_t group = 0; group < s->rp->groups; group++)
        s->completed[group] = s->k.host_of[group] == MC_NONE ? s->k.taker[group] : s->k.host_of[group];
    return mci_rp_offer(s->rp, s->completed);
}

/* Polyak's steps towards `reach` above the best bound so far, which halves when they stop paying. Keeps the best
 * rewards. */
static mc_status raise_rewards(mci_rp_search *s, int32_t steps, int32_t patience, double reach, double *best)
{
    mci_knapsacks *k = &s->k;
    size_t bytes = (size_t)s->rp->groups * sizeof(double);

    memset(s->direction, 0, bytes);
    *best = -INFINITY;
    for (int32_t i = 0, stalls = 0; i < steps && *best <= cutoff(s); i++) {
        double bound, length;

        MCI_TRY(mci_knapsacks_solve(k, false, &bound));
        if (bound > *best) {
            *best = bound;
            memcpy(s->best_reward, k->reward, bytes);
            stalls = 0;
        } else if (++stalls % patience == 0) {
            reach /= 2;
        }
        length = turn(s);
        if (length == 0) {
            MCI_TRY(offer_relaxed(s));
            break;
        }
        for (int32_t group = 0; group < s->rp->groups; group++)
            k->reward[group] += (*best + reach - bound) / length * s->direction[group];
    }
    memcpy(k->reward, s->best_reward, bytes);
    return MC_OK;
}

/* Closes the pairs that would pass the cutoff, and leaves in `takers` and `taker` how many stay and the best. */
static mc_status close_pairs(mci_rp_search *s, double bound)
{
    mci_knapsacks *k = &s->k;
    const mci_rp *rp = s->rp;
    double room = cutoff(s) - bound;

    memset(k->takers, 0, (size_t)rp->groups * sizeof *k->takers);
    for (int32_t host = 0; host < rp->hosts; host++) {
        for (int32_t i = 0; i < k->live_count[host]; i++) {
            int32_t group = k->live[mci_pair_index(rp, i, host)];
            double to_take = k->to_take[mci_pair_index(rp, group, host)];

            if (to_take + k->to_leave[group] > room) {
                MCI_TRY(decide(s, (decision){0, group, host, false, false}));
            } else if (k->takers[group]++ == 0 || to_take < k->to_take[mci_pair_index(rp, group, k->taker[group])]) {
                k->taker[group] = host;
            }
        }
    }
    return MC_OK;
}

static bool still_fits(const mci_knapsacks *k, int32_t group, int32_t host)
{
    return k->free_room[host] > 0 && mci_rp_load(k->rp, group, host) <= k->free_load[host];
}

/* Fixes the groups that have one host left, and branches on the weightiest of the others. */
static mc_status fix_and_branch(mci_rp_search *s, bool *is_closed)
{
    mci_knapsacks *k = &s->k;
    int32_t chosen = MC_NONE;

    for (int32_t group = 0; group < s->rp->groups; group++) {
        if (k->host_of[group] != MC_NONE)
            continue;
        *is_closed = k->takers[group] == 0 || (k->takers[group] == 1 && !still_fits(k, group, k->taker[group]));
        if (*is_closed)
            return MC_OK;
        if (k->takers[group] == 1)
            MCI_TRY(decide(s, (decision){0, group, k->taker[group], true, false}));
        else if (chosen == MC_NONE || k->reward[group] > k->reward[chosen])
            chosen = group;
    }
    *is_closed = chosen == MC_NONE;
    if (*is_closed)
        return mci_rp_offer(s->rp, k->host_of);
    return still_fits(k, chosen, k->taker[chosen]) ? decide(s, (decision){0, chosen, k->taker[chosen], true, true})
                                                   : MC_OK;
}

static mc_status explore_case(mci_rp_search *s, bool *is_closed)
{
    double bound;

    mci_knapsacks_refresh(&s->k);
    MCI_TRY(raise_rewards(s, CASE_STEPS, 4, 0.3 * fmax(cutoff(s) - s->root_bound, 1e-9 * cutoff(s)), &bound));
    *is_closed = bound > cutoff(s);
    if (*is_closed)
        return MC_OK;
    MCI_TRY(mci_knapsacks_solve(&s->k, true, &bound));
    MCI_TRY(close_pairs(s, bound));
    return fix_and_branch(s, is_closed);
}

static void begin_pass(mci_rp_search *s)
{
    const mci_rp *rp = s->rp;

    s->target = rp->answer.bound + s->stride;
    s->target = rp->unit > 0 ? rp->unit * (floor(s->target / rp->unit) + 1e-6) : s->target;
    memcpy(s->k.reward, s->root_reward, (size_t)rp->groups * sizeof(double));
    s->pass_ticks = 0;
    s->in_pass = true;
}

/* Each pass should take a few times as long as the last, so that all together cost little more than the final one. */
static void end_pass(mci_rp_search *s)
{
    mci_rp *rp = s->rp;
    double next = rp->unit > 0 ? rp->unit * (floor(s->target / rp->unit) + 1) : s->target;

    mci_rp_raise_bound(rp, s->target >= mci_rp_limit(rp) ? INFINITY : next);
    s->stride *= s->pass_ticks < 2 * s->last_pass_ticks + 20000 ? 2 : s->pass_ticks > 8 * s->last_pass_ticks ? 0.7 : 1;
    s->last_pass_ticks = s->pass_ticks;
    s->in_pass = false;
}

mc_status mci_rp_search_new(mci_rp *rp, mci_rp_search **search)
{
    mci_arena *arena = &rp->run->arena;
    mci_rp_search *s = *search = MCI_ARRAY(arena, mci_rp_search, 1);

    MCI_TRY(mci_arena_status(arena));
    *s = (mci_rp_search){.rp = rp, .trail = MCI_GROWABLE(arena, decision, 1024), .target = INFINITY};
    s->direction = MCI_ARRAY(arena, double, rp->groups);
    s->best_reward = MCI_ARRAY(arena, double, rp->groups);
    s->completed = MCI_ARRAY(arena, int32_t, rp->groups);
    MCI_TRY(mci_knapsacks_init(rp, &s->k));
    mci_knapsacks_refresh(&s->k);
    MCI_TRY(raise_rewards(s, ROOT_STEPS, 10, fmin((mci_rp_limit(rp) - rp->answer.bound) / 4, 0.005 * mci_rp_limit(rp)),
                          &s->root_bound));
    mci_rp_raise_bound(rp, s->root_bound);
    s->stride = fmax(1e-5 * mci_rp_limit(rp), (mci_rp_limit(rp) - rp->answer.bound) / 64);
    s->root_reward = MCI_COPY(arena, double, s->k.reward, rp->groups);
    return mci_arena_status(arena);
}

mc_status mci_rp_branch(mci_rp_search *s, int64_t ticks)
{
    mci_run *run = s->rp->run;

    for (int64_t end = run->work + ticks; run->work < end && !mci_is_solved(&s->rp->answer) && !mci_spend(run, 16);) {
        int64_t start = run->work;
        bool is_closed, more = true;

        if (!s->in_pass)
            begin_pass(s);
        MCI_TRY(explore_case(s, &is_closed));
        if (is_closed)
            MCI_TRY(backtrack(s, &more));
        s->pass_ticks += run->work - start;
        if (!more)
            end_pass(s);
    }
    return MC_OK;
}

mc_status mci_rp_search_twin(const mci_rp_search *from, mci_rp_search **search)
{
    mci_arena *arena = &from->rp->run->arena;
    mci_rp_search *s = *search = MCI_COPY(arena, mci_rp_search, from, 1);

    MCI_TRY(mci_arena_status(arena));
    s->trail = MCI_GROWABLE(arena, decision, 1024);
    return mci_knapsacks_init(s->rp, &s->k);
}

mc_status mci_rp_complete(mci_rp_search *s, const int32_t *kept, int32_t count, int32_t cases, bool *is_cut_short)
{
    mci_rp *rp = s->rp;

    for (int32_t i = 0; i < count; i++)
        MCI_TRY(decide(s, (decision){0, kept[i], rp->answer.tree.links[kept[i]], true, false}));
    memcpy(s->k.reward, s->root_reward, (size_t)rp->groups * sizeof(double));
    for (*is_cut_short = true; *is_cut_short && cases > 0 && !mci_spend(rp->run, 16); cases--) {
        bool is_closed;

        MCI_TRY(explore_case(s, &is_closed));
        if (is_closed)
            MCI_TRY(backtrack(s, is_cut_short));
    }
    while (s->depth > 0)
        undo(s);
    return MC_OK;
}
