/*
 * Shares the work out among restarts, pricing and the exact methods, in rounds of doubling length. None of them is best
 * on every kind of graph, and each helps the others: a better tree or bound removes links. Once enough links are gone,
 * the kernel is reduced again and a new stage begins.
 */
#include "lp/relaxation.h"
#include "steiner/pricing.h"
#include "steiner/reduce.h"

#define SUBSET_BYTES ((size_t)512 << 20)
#define FIRST_SUBSET_TICKS 600000000
#define FEW_TERMINALS 16
#define SURE_TERMINALS 40 /* up to this many, a subset search on two-way links nearly always ends first */
#define LONGEST_ROUND (MCI_ENDLESS / 64)

typedef struct schedule {
    mci_search *search;
    mci_run *run;
    mci_kernel *kernel;
    bool proving;         /* a proof matters more than the tree */
    int64_t ticks;        /* the length of a round */
    int64_t subset_ticks; /* what the subset search was last given, or MCI_ENDLESS if it outgrew its memory */
    /* of this stage */
    mci_population *population;
    mci_pricing pricing;
    bool has_pricing;
    double priced_against; /* the answer's cost when pricing last ran */
    mci_branching branching;
} schedule;

static mc_status evolve(schedule *s)
{
    return mci_evolve(s->population, s->proving ? s->ticks / 2 : 3 * s->ticks);
}

/* Few terminals always suit it. More do on sparse graphs, where small separators keep the labels few. */
static bool suits_subsets(const mci_steiner *problem)
{
    const mci_net *net = &problem->net;

    return problem->terminal_count <= FEW_TERMINALS ||
           (problem->terminal_count <= MCI_MOST_SUBSET_TERMINALS && mci_arc_count(net) <= 7 * (int64_t)net->node_count);
}

/* It cannot be resumed, so it is tried seldom and with much. */
static mc_status try_subsets(schedule *s)
{
    const mci_steiner *problem = &s->kernel->problem;
    int64_t ticks = s->proving && problem->terminal_count <= (problem->net.directed ? FEW_TERMINALS : SURE_TERMINALS)
                        ? FIRST_SUBSET_TICKS + s->ticks
                        : 2 * s->ticks;
    bool too_large = false;
    mci_share whole;

    if (!suits_subsets(problem) || ticks / 4 < s->subset_ticks)
        return MC_OK;
    whole = mci_narrow(s->run, ticks, 0.5);
    MCI_TRY(mci_solve_by_subsets(s->search, s->kernel, SUBSET_BYTES, &too_large));
    mci_restore(s->run, whole);
    s->subset_ticks = too_large ? MCI_ENDLESS : ticks;
    return MC_OK;
}

/* How much of the gap that dual ascent left has been closed by pricing. */
static double priced_part(const schedule *s)
{
    const mci_pricing *pricing = &s->pricing;

    return (pricing->bound - pricing->first_bound) /
           (mci_kernel_limit(s->kernel, s->search->answer) - pricing->first_bound);
}

static mc_status price(schedule *s)
{
    double cost = s->search->answer->tree.cost;

    if (!s->has_pricing)
        MCI_TRY(mci_pricing_init(s->search, s->kernel, &s->pricing));
    s->has_pricing = true;
    if (!s->pricing.stalled || cost < s->priced_against)
        MCI_TRY(mci_raise_prices(&s->pricing, priced_part(s) > 0.1 ? s->ticks : s->ticks / 4));
    s->priced_against = cost;
    return MC_OK;
}

static bool has_shrunk(const schedule *s)
{
    int32_t links = s->kernel->problem.net.link_count, gone = 0;

    for (mc_link link = 0; s->has_pricing && link < links; link++)
        gone += mci_is_priced_out(&s->pricing, link);
    return gone > links / 3;
}

/* Branching on dual ascent is far quicker per node, so the LP is for where pricing shows the ascent to be weak. */
static mc_status branch(schedule *s)
{
    int64_t ticks = s->proving ? 2 * s->ticks : s->ticks / 4;
    mci_share whole;

    if (priced_part(s) < 0.5 || !mci_has_lp())
        return mci_branch(&s->branching, ticks);
    MCI_TRY(mci_branch(&s->branching, ticks / 4));
    if (!s->pricing.stalled || mci_search_is_over(s->search))
        return MC_OK;
    whole = mci_narrow(s->run, ticks, 1);
    MCI_TRY(mci_solve_by_cuts(&s->pricing));
    mci_restore(s->run, whole);
    return MC_OK;
}

static mc_status play_stage(schedule *s)
{
    static mc_status (*const steps[])(schedule *) = {evolve, try_subsets, price, branch};

    MCI_TRY(mci_population_new(s->search, s->kernel, &s->population));
    s->has_pricing = false;
    s->branching = (mci_branching){.search = s->search, .kernel = s->kernel};
    while (!mci_search_is_over(s->search) && !has_shrunk(s)) {
        for (size_t i = 0; i < MCI_COUNT_OF(steps) && !mci_search_is_over(s->search) && !has_shrunk(s); i++) {
            MCI_TRY(steps[i](s));
        }
        if (s->ticks < LONGEST_ROUND && !has_shrunk(s))
            s->ticks *= 2;
    }
    return MC_OK;
}

mc_status mci_search_in_stages(mci_search *search, mci_kernel *kernel, int64_t first_round, bool proving)
{
    mci_run *run = search->run;
    schedule s = {.search = search, .run = run, .kernel = kernel, .proving = proving, .ticks = first_round};

    while (!mci_search_is_over(search)) {
        mci_mark mark = mci_arena_mark(&run->arena);

        MCI_TRY(play_stage(&s));
        if (mci_search_is_over(search))
            break;
        for (mc_link link = 0; link < kernel->problem.net.link_count; link++)
            if (mci_is_priced_out(&s.pricing, link))
                mci_kernel_delete(kernel, link);
        mci_arena_release(&run->arena, mark);
        MCI_TRY(mci_tighten_whole(search, kernel));
        s.subset_ticks = s.subset_ticks == MCI_ENDLESS ? 0 : s.subset_ticks / 2;
    }
    return MC_OK;
}
