/* A live tree as a solution, with a bound. */
#include <string.h>

#include "core/solution.h"
#include "solvers/live/live.h"
#include "steiner/engine.h"

static mc_status prove_bound(mc_live *live, double *bound)
{
    static const char *const methods[] = {[MCI_FAST] = "fast", [MCI_AUTO] = "auto", [MCI_EXACT] = "exact"};
    mci_run *run = &live->run;
    mci_steiner served = {.net = live->problem.links.net};
    mci_effort effort = 0;
    mci_answer answer;

    while (!methods[effort] || strcmp(methods[effort], run->options->method) != 0)
        if (++effort == MCI_COUNT_OF(methods))
            return mci_fail(run->error, MC_INVALID_ARGUMENT,
                            "a bound has no method \"%s\": choose from auto, fast, exact", run->options->method);
    MCI_TRY(mci_steiner_init_terminals(&run->arena, &served, live->problem.arcs.terminal_count));
    mci_add_terminal(&served, live->router.draft->root);
    for (int32_t i = 0; i < live->receiver_count; i++)
        if (mci_live_serves(live, live->receivers[i]))
            mci_add_terminal(&served, live->receivers[i]);
    MCI_TRY(mci_answer_init(&run->arena, &answer, &served));
    MCI_TRY(mci_steiner_solve(run, &served, (mci_request){effort, false}, &answer));
    *bound = answer.bound;
    return MC_OK;
}

/* Paths are measured by the live tree's own costs, since the graph's may differ. */
static mc_status copy_tree(mc_live *live, mc_solution *solution)
{
    mci_draft *draft = live->router.draft;
    int32_t waiting = mci_live_waiting_count(live);
    mci_step *steps = MCI_ARRAY(&live->run.arena, mci_step, draft->count - 1);
    mc_node *skipped = MCI_ARRAY(&live->run.arena, mc_node, waiting), *order = live->router.order;

    MCI_TRY(mci_arena_status(&live->run.arena));
    mc_live_receivers(live, MC_LIVE_WAITING, (size_t)waiting, skipped);
    mci_draft_order(draft, order);
    for (int32_t i = 1; i < draft->count; i++)
        steps[i - 1] = (mci_step){draft->joint[order[i]].via / 2, draft->joint[order[i]].parent, order[i]};
    MCI_TRY(mci_solution_add_tree(
        solution, NULL, &(mci_tree_plan){live->group, draft->root, steps, draft->count - 1, skipped, waiting}));
    for (int32_t i = 1; i < draft->count; i++) {
        const mci_joint *joint = &draft->joint[order[i]];

        mci_solution_set_path(solution, order[i],
                              mc_solution_get_path(solution, 0, joint->parent, MC_PATH_COST) + joint->cost,
                              live->lack_of_delays.status == MC_OK ? mci_arrival_at(&live->router, order[i]) : NAN);
    }
    return MC_OK;
}

static mc_status take_snapshot(mc_live *live, const mc_allocator *allocator, mc_solution **solution)
{
    mc_status status = mci_solution_new(allocator, "delay", "live", solution);
    double bound = 0;

    if (status == MC_INVALID_ARGUMENT)
        return mci_fail(live->run.error, status, "the allocator lacks a function");
    MCI_TRY(status);
    MCI_TRY(prove_bound(live, &bound));
    MCI_TRY(copy_tree(live, *solution));
    (*solution)->cost = mc_live_cost(live);
    (*solution)->bound = fmin(bound, (*solution)->cost);
    (*solution)->stop = mc_solution_is_optimal(*solution) ? MC_STOP_FINISHED : live->run.stop;
    (*solution)->seconds = mci_elapsed(&live->run);
    return MC_OK;
}

mc_status mc_live_snapshot(mc_live *live, const mc_options *options, const mc_allocator *allocator,
                           mc_solution **solution, mc_error *error)
{
    mc_status status;

    if (!solution)
        return mci_fail(error, MC_INVALID_ARGUMENT, "the place for the solution is NULL");
    *solution = NULL;
    if (!live)
        return mci_live_refuse_null(error);
    mci_live_open(live, options, error);
    status = take_snapshot(live, allocator, solution);
    if (status != MC_OK) {
        mc_solution_free(*solution);
        *solution = NULL;
    }
    return mci_live_close(live, status);
}
