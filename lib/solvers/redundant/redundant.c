#include <mcopt/redundant.h>

#include "core/instance.h"
#include "solvers/redundant/redundant.h"

enum {
    FAST_TICKS = 100000, /* a rebuild passes over the whole net, so it pays only on a small one */
    FAST_PATIENCE = 10,
    FIRST_PATIENCE = 30,
    LAST_PATIENCE = 1000
};

static mc_status search_within(mci_redundant *r, int64_t patience, int64_t ticks, double time_fraction)
{
    mci_share whole = mci_narrow(r->run, ticks, time_fraction);

    MCI_TRY(mci_redundant_search(r, patience));
    mci_restore(r->run, whole);
    return MC_OK;
}

static mc_status solve_fast(void *task)
{
    mci_redundant *r = task;

    MCI_TRY(search_within(r, FAST_PATIENCE, FAST_TICKS, 1));
    return mci_bound_by_tree(&r->base, MCI_FAST, MCI_COLOURS);
}

static mc_status prove(mci_redundant *r, mci_effort effort)
{
    if (mci_is_over(r->run, &r->base.answer))
        return MC_OK;
    if (mci_program_pays(&r->base, effort))
        return mci_redundant_cut(r);
    return effort == MCI_EXACT ? mci_redundant_enumerate(r) : MC_OK;
}

static mc_status solve_auto(void *task)
{
    mci_redundant *r = task;
    bool is_timed = mci_has_time_limit(r->run);
    int64_t ticks = is_timed ? MCI_ENDLESS : mci_usual_ticks(&r->base.demand.problem.net);
    mci_share whole;

    MCI_TRY(mci_bound_by_tree(&r->base, MCI_TRIM, MCI_COLOURS));
    MCI_TRY(search_within(r, FIRST_PATIENCE, ticks / 4, 0.25));
    whole = mci_narrow(r->run, ticks, 0.7);
    MCI_TRY(prove(r, MCI_AUTO));
    mci_restore(r->run, whole);
    return search_within(r, is_timed ? MCI_ENDLESS : LAST_PATIENCE, ticks / 2, 1);
}

static mc_status solve_exact(void *task)
{
    mci_redundant *r = task;

    MCI_TRY(mci_bound_by_tree(&r->base, MCI_TRIM, MCI_COLOURS));
    MCI_TRY(search_within(r, FIRST_PATIENCE, mci_usual_ticks(&r->base.demand.problem.net), 0.25));
    return prove(r, MCI_EXACT);
}

static mc_status prepare(mci_run *run, const mc_instance *instance, mci_redundant *r)
{
    const mci_steiner *problem = &r->base.demand.problem;
    mci_arena *arena = &run->arena;

    *r = (mci_redundant){.run = run, .arcs = &r->base.arcs, .best.cost = INFINITY};
    MCI_TRY(mci_demand_init(run, instance, &r->base.demand));
    MCI_TRY(mci_protection_init(&r->base, mci_parameter_is(instance, MCI_PARAMETER_DISJOINT, "node")));
    r->root = mci_exit(&r->base, problem->terminals[0]);
    r->sink_count = problem->terminal_count - 1;
    r->sinks = MCI_ARRAY(arena, mc_node, r->sink_count);
    r->is_sink = MCI_ZEROS(arena, bool, r->arcs->node_count);
    r->is_chosen = MCI_ZEROS(arena, bool, r->arcs->link_count);
    for (int colour = 0; colour < MCI_COLOURS; colour++) {
        r->draft.via[colour] = MCI_ARRAY(arena, mc_link, r->arcs->node_count);
        r->best.via[colour] = MCI_ARRAY(arena, mc_link, r->arcs->node_count);
        r->children[colour] = MCI_ARRAY(arena, int32_t, r->arcs->node_count);
    }
    MCI_TRY(mci_arena_status(arena));
    for (int32_t i = 0; i < r->sink_count; i++) {
        r->sinks[i] = mci_entrance(&r->base, problem->terminals[i + 1]);
        r->is_sink[r->sinks[i]] = true;
    }
    return MC_OK;
}

static mc_status deliver_tree(const mci_redundant *r, int colour, mc_solution *solution)
{
    const mci_protection *base = &r->base;
    mci_step *steps = MCI_ARRAY(&r->run->arena, mci_step, base->demand.problem.net.node_count);
    mci_tree_plan plan = {
        .group = base->demand.group, .root = base->graph_node[mci_whole_node(base, r->root)], .steps = steps};

    MCI_TRY(mci_arena_status(&r->run->arena));
    for (mc_node node = 0; node < base->demand.problem.net.node_count; node++) {
        mc_link arc = r->best.via[colour][mci_entrance(base, node)];

        if (arc != MC_NONE)
            steps[plan.step_count++] =
                (mci_step){base->graph_link[arc / 2], base->graph_node[mci_whole_node(base, mci_tail(r, arc))],
                           base->graph_node[node]};
    }
    return mci_solution_add_tree(solution, base->demand.graph, &plan);
}

static mc_status solve(mci_run *run, const mc_instance *instance, const mci_method *method, mc_solution *solution)
{
    mci_redundant r;

    MCI_TRY(prepare(run, instance, &r));
    MCI_TRY(mci_redundant_construct(&r));
    MCI_TRY(method->solve(&r));
    solution->cost = r.best.cost;
    solution->bound = r.base.answer.bound;
    MCI_TRY(deliver_tree(&r, MCI_RED, solution));
    return deliver_tree(&r, MCI_BLUE, solution);
}

static const mci_method methods[] = {
    {"auto", "rebuilds parts of the pair, with a bound from branch-and-cut", solve_auto},
    {"fast", "gives each receiver Suurballe's two paths, colours them, and reroutes", solve_fast},
    {"exact", "runs until the pair is proved optimal", solve_exact},
};

static const mci_problem_input inputs[] = {
    MCI_GROUP_INPUT,
    {"disjoint", "what a receiver's two paths must not share: a link (default), or a node"},
};

MCI_DEFINE_PROBLEM(redundant, "the cheapest two trees such that no single failure cuts a receiver off from both")
