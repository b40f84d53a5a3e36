/*
 * Rounds of annealing, recombination and bounding on the layered graph. Each graph's reduced costs narrow the arcs'
 * windows, so the next, finer one need not be much larger. The engine's trees are repaired, and show where to refine.
 */
#include "solvers/delay/layers.h"
#include "solvers/delay/methods.h"
#include "steiner/ascent.h"

#define SEARCH_COARSENESS 0.1
#define TIGHT_DISCOUNT 0.7 /* on an arc that has a copy of no reduced cost */
#define NOISE 0.5
#define ENGINE_FINENESS 64 /* on coarser layers the engine's trees would be late */

enum {
    MATES = 4,
    SMALL_LAYERS = 100000 /* arcs; `auto` calls the engine on no more */
};

typedef struct search {
    mci_run *run;
    const mci_delay *problem;
    mci_request request;
    mci_answer *answer;
    mci_router router;
    mci_timetable timetable;
    double *discount; /* by arc, from the latest ascent */
    double fineness;
    int64_t ticks;       /* the length of a round */
    int64_t bound_ticks; /* how long a round must be to bound again */
} search;

static bool is_over(search *s)
{
    if (s->request.reports && mci_tree_exists(&s->answer->tree))
        mci_report(s->run, s->answer->tree.cost, s->answer->bound);
    return mci_is_over(s->run, s->answer);
}

/* Builds a tree that favours the discounted arcs. */
static mc_status build(search *s, double noise)
{
    mci_router *router = &s->router;
    bool valid;

    router->discount = s->discount;
    router->noise = noise;
    router->noise_seed = mci_random_bits(&s->run->random);
    mci_draft_reset(router->draft, s->problem->arcs.terminals[0]);
    MCI_TRY(mci_complete(router, &valid));
    router->discount = NULL;
    router->noise = 0;
    if (valid)
        MCI_TRY(mci_descend(router, 3));
    mci_router_offer(router, s->answer);
    return MC_OK;
}

static mc_status use_dual(search *s, const mci_layers *layers, const mci_dual *dual, bool *useless)
{
    mci_raise_bound(s->answer, dual->bound, s->problem->unit);
    if (is_over(s))
        return MC_OK;
    memset(s->discount, 0, (size_t)s->problem->arcs.net.link_count * sizeof *s->discount);
    for (mc_link link = 0; link < dual->reduced.link_count; link++)
        if (dual->reduced.cost[link] == 0 && layers->passages[link].arc != MC_NONE)
            s->discount[layers->passages[link].arc] = TIGHT_DISCOUNT;
    MCI_TRY(build(s, 0));
    return mci_find_useless_arcs(s->run, dual, mci_worthwhile(s->answer->tree.cost, s->problem->unit), useless);
}

/* A cut of the network is one of the layered graph too, round all copies of its nodes. So its reduced costs carry over.
 */
static mc_status start_from_network(search *s, const mci_layers *layers, mci_dual *dual)
{
    mci_mark mark = mci_arena_mark(&s->run->arena);
    const mci_net *net = &layers->problem.net;
    mci_steiner flat = s->problem->arcs;
    mci_dual coarse;

    MCI_TRY(mci_net_copy(&s->run->arena, &s->problem->arcs.net, &flat.net));
    for (mc_link arc = 0; arc < flat.net.link_count; arc++)
        if (s->timetable.leaves_from[arc] >= s->timetable.leaves_before[arc])
            flat.net.cost[arc] = INFINITY;
    mci_net_refresh_costs(&flat.net);
    MCI_TRY(mci_best_ascent(s->run, &coarse, &flat, 3));
    for (int32_t i = 0; i < mci_arc_count(net); i++) {
        mc_link arc = layers->passages[net->in[i].link].arc;

        dual->reduced.in[i].cost = arc == MC_NONE ? 0 : coarse.reduced.cost[arc];
    }
    dual->bound = coarse.bound;
    mci_arena_release(&s->run->arena, mark);
    return mci_ascend_further(s->run, dual);
}

/*
 * Ascents from the network's dual do best where deadlines bind little, and fresh ones where they bind much. It leaves
 * infinite costs on the layered arcs that they rule out.
 */
static mc_status ascend(search *s, mci_layers *layers)
{
    mci_net *net = &layers->problem.net;
    mci_mark mark = mci_arena_mark(&s->run->arena);
    bool *useless = MCI_ZEROS(&s->run->arena, bool, net->link_count);
    double *scratch = MCI_ARRAY(&s->run->arena, double, 2 * s->problem->arcs.net.link_count);
    mci_dual dual;

    MCI_TRY(mci_dual_init(s->run, &dual, &layers->problem));
    MCI_TRY(start_from_network(s, layers, &dual));
    MCI_TRY(use_dual(s, layers, &dual, useless));
    if (!is_over(s) && s->fineness > 1) {
        MCI_TRY(mci_ascend(s->run, &dual, dual.root));
        MCI_TRY(use_dual(s, layers, &dual, useless));
    }
    mci_narrow_windows(&s->timetable, layers, useless, scratch);
    for (mc_link link = 0; link < net->link_count; link++)
        if (useless[link])
            net->cost[link] = INFINITY;
    mci_net_refresh_costs(net);
    mci_arena_release(&s->run->arena, mark);
    return MC_OK;
}

/* Looks for a layered tree that beats the answer, and repairs it if it is late. */
static mc_status call_engine(search *s, const mci_layers *layers, int64_t ticks, mci_answer *layered)
{
    bool *chosen = MCI_ZEROS(&s->run->arena, bool, s->problem->arcs.net.link_count);
    mci_share whole;
    mc_status status;

    MCI_TRY(mci_answer_init(&s->run->arena, layered, &layers->problem));
    layered->tree.cost = s->answer->tree.cost;
    whole = mci_narrow(s->run, ticks, 1);
    status = mci_steiner_solve(s->run, &layers->problem, (mci_request){MCI_EXACT, false}, layered);
    mci_restore(s->run, whole);
    if (status == MC_INFEASIBLE)
        layered->bound = INFINITY;
    if (status != MC_OK || !mci_tree_exists(&layered->tree))
        return status == MC_INFEASIBLE ? MC_OK : status;
    for (int32_t i = 0; i < layered->tree.count; i++)
        if (layers->passages[layered->tree.links[i]].arc != MC_NONE)
            chosen[layers->passages[layered->tree.links[i]].arc] = true;
    return mci_adopt(&s->router, chosen, 4, s->answer);
}

static mc_status bound_on_layers(search *s)
{
    mci_mark mark = mci_arena_mark(&s->run->arena);
    int64_t start = s->run->work;
    mci_answer layered = {{MC_NONE, NULL, 0, INFINITY}, 0};
    mci_layers layers;
    bool is_fine, is_small;

    MCI_TRY(mci_layers_init(&s->timetable, s->fineness, &layers));
    if (layers.is_empty) {
        mci_raise_bound(s->answer, INFINITY, s->problem->unit);
        return MC_OK;
    }
    MCI_TRY(ascend(s, &layers));
    s->bound_ticks = s->run->work - start;
    is_fine = layers.is_exact || s->fineness >= ENGINE_FINENESS;
    is_small = layers.problem.net.link_count < SMALL_LAYERS;
    if (is_fine && (is_small || s->request.effort == MCI_EXACT) && !is_over(s))
        MCI_TRY(call_engine(s, &layers, (layers.is_exact ? 4 : 1) * (s->ticks + 4 * s->bound_ticks), &layered));
    else if (is_fine) /* only a better tree could make the next bound differ */
        s->bound_ticks *= 8;
    if (mci_tree_exists(&layered.tree))
        MCI_TRY(mci_refine_late_paths(&s->timetable, &layers, &layered.tree));
    mci_raise_bound(s->answer, layered.bound, s->problem->unit);
    if (!is_fine || (layered.tree.cost < s->answer->tree.cost && is_small))
        s->fineness *= is_fine ? 2 : 4;
    mci_arena_release(&s->run->arena, mark);
    return MC_OK;
}

static void open_arcs(mci_timetable *timetable, const mci_draft *draft)
{
    for (int32_t i = 0; i < draft->count; i++)
        if (draft->members[i] != draft->root)
            timetable->leaves_before[draft->joint[draft->members[i]].via] = INFINITY;
}

/* The union of a few trees has so few paths that its layers can be fine and still small. */
static mc_status recombine(search *s)
{
    mci_mark mark = mci_arena_mark(&s->run->arena);
    int64_t start = s->run->work;
    mci_timetable in_union;
    mci_answer layered;
    mci_layers layers;

    MCI_TRY(mci_timetable_init(s->problem, &in_union));
    memset(in_union.leaves_before, 0, (size_t)s->problem->arcs.net.link_count * sizeof(double));
    for (int32_t i = 0; i < MATES && !is_over(s); i++) {
        MCI_TRY(build(s, NOISE * mci_random_unit(&s->run->random)));
        open_arcs(&in_union, s->router.draft);
        s->run->restarts++;
    }
    if (mci_tree_exists(&s->answer->tree)) {
        mci_draft_load(s->router.draft, &s->answer->tree);
        open_arcs(&in_union, s->router.draft);
    }
    MCI_TRY(mci_layers_init(&in_union, ENGINE_FINENESS, &layers));
    if (!layers.is_empty && !is_over(s))
        MCI_TRY(call_engine(s, &layers, s->run->work - start, &layered));
    mci_arena_release(&s->run->arena, mark);
    return MC_OK;
}

/* If the deadlines hardly bind, the engine is far stronger on the network itself than on any layers. */
static mc_status try_without_deadlines(search *s)
{
    mci_mark mark = mci_arena_mark(&s->run->arena);
    bool has_deadlines = s->problem->horizon >= 0, *chosen;
    mci_share whole = s->run->share;

    MCI_TRY(mci_solve_without_deadlines(s->problem, MCI_FAST, s->answer, &chosen));
    mci_keep_timely(&s->router, chosen);
    if (mci_router_time(&s->router)) {
        if (has_deadlines)
            mci_narrow(s->run, mci_usual_ticks(&s->problem->links.net) / 2, 0.5);
        MCI_TRY(mci_solve_without_deadlines(s->problem, s->request.effort, s->answer, &chosen));
        mci_restore(s->run, whole);
        MCI_TRY(mci_adopt(&s->router, chosen, 4, s->answer));
    }
    mci_arena_release(&s->run->arena, mark);
    return MC_OK;
}

/* Bounding costs about four times as much at each step of fineness, so it waits until the rounds have caught up. */
static mc_status play_round(search *s)
{
    int64_t ticks = s->request.effort == MCI_EXACT ? s->ticks / 4 : s->ticks;

    if (s->ticks >= (s->request.effort == MCI_EXACT ? 0 : s->bound_ticks))
        MCI_TRY(bound_on_layers(s));
    for (int64_t end = s->run->work + ticks; s->fineness > 4 && s->run->work < end && !is_over(s);)
        MCI_TRY(recombine(s));
    MCI_TRY(mci_shake(&s->router, ticks / 2, s->answer));
    s->ticks += s->ticks < MCI_ENDLESS / 64 ? s->ticks : 0;
    return MC_OK;
}

static mc_status play_rounds(search *s)
{
    s->discount = MCI_ZEROS(&s->run->arena, double, s->problem->arcs.net.link_count);
    MCI_TRY(mci_router_init(s->problem, &s->router));
    if (s->problem->arcs.terminal_count == 2)
        MCI_TRY(mci_solve_one_receiver(&s->router, s->answer));
    MCI_TRY(mci_timetable_init(s->problem, &s->timetable));
    s->router.coarseness = SEARCH_COARSENESS;
    if (!is_over(s))
        MCI_TRY(try_without_deadlines(s));
    while (!is_over(s))
        MCI_TRY(play_round(s));
    return MC_OK;
}

mc_status mci_delay_search(const mci_delay *problem, mci_request request, mci_answer *answer)
{
    mci_run *run = problem->run;
    mci_mark mark = mci_arena_mark(&run->arena);
    mci_share whole = run->share;
    search s = {.run = run, .problem = problem, .request = request, .answer = answer, .fineness = 1};
    mc_status status;

    s.ticks = 1000 + 100 * (int64_t)mci_arc_count(&problem->arcs.net);
    status = is_over(&s) ? MC_OK : play_rounds(&s);
    mci_restore(run, whole);
    mci_arena_release(&run->arena, mark);
    return mci_allow_stop(run, status);
}
