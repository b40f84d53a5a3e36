#include <mcopt/ring.h>

#include "core/graph.h"
#include "solvers/ring/tour.h"
#include "solvers/two_way.h"

enum {
    CONSTRUCTION_SHARE = 32, /* times the linear work */
    FINDING_SHARE = 8,       /* times the usual work, while there is no ring */
    FIRST_PATIENCE = 3,      /* rounds for each member */
    LAST_PATIENCE = 100,
    ENUMERATED_NODES = 64
};

static mc_status construct_within(mci_ring_task *task, int64_t ticks, double time_fraction)
{
    mci_share whole = mci_narrow(task->run, ticks, time_fraction);

    if (!mci_has_ring(task) && !mci_is_solved(&task->base.answer))
        MCI_TRY(mci_ring_construct(task, NULL));
    mci_restore(task->run, whole);
    return MC_OK;
}

static mc_status search_within(mci_ring_task *task, int64_t patience, int64_t ticks, double time_fraction)
{
    mci_share whole = mci_narrow(task->run, ticks, time_fraction);

    MCI_TRY(mci_ring_search(task, patience));
    mci_restore(task->run, whole);
    return MC_OK;
}

/* A ring less its dearest gap is a tree. With two members, the first ring is the cheapest. */
static mc_status begin(mci_ring_task *task, mci_effort bounding)
{
    int32_t members = task->problem->terminal_count;
    int64_t ticks = mci_linear_ticks(&task->base);

    MCI_TRY(construct_within(task, CONSTRUCTION_SHARE * ticks, 1));
    if (members == 2 && mci_has_ring(task))
        mci_protection_bound(&task->base, INFINITY);
    MCI_TRY(mci_bound_by_tree(&task->base, bounding, members / (members - 1.0)));
    return search_within(task, FIRST_PATIENCE * (int64_t)members, ticks, 0.5);
}

static mc_status prove(mci_ring_task *task, mci_effort effort)
{
    if (mci_is_over(task->run, &task->base.answer))
        return MC_OK;
    if (mci_program_pays(&task->base, effort))
        return mci_ring_cut(task);
    return effort == MCI_EXACT || task->problem->net.node_count <= ENUMERATED_NODES ? mci_ring_enumerate(task) : MC_OK;
}

static mc_status solve_fast(void *task)
{
    return begin(task, MCI_FAST);
}

static mc_status solve_auto(void *context)
{
    mci_ring_task *task = context;
    bool is_timed = mci_has_time_limit(task->run);
    int64_t ticks = is_timed ? MCI_ENDLESS : mci_usual_ticks(&task->problem->net);
    mci_share whole;

    MCI_TRY(begin(task, MCI_TRIM));
    /* Any ring is worth more work than a better one. */
    whole = mci_narrow(task->run, is_timed || mci_has_ring(task) ? ticks : FINDING_SHARE * ticks, 0.7);
    MCI_TRY(prove(task, MCI_AUTO));
    mci_restore(task->run, whole);
    MCI_TRY(construct_within(task, is_timed ? ticks : FINDING_SHARE * ticks, 1));
    return search_within(task, is_timed ? MCI_ENDLESS : LAST_PATIENCE * (int64_t)task->problem->terminal_count, ticks,
                         1);
}

static mc_status solve_exact(void *task)
{
    MCI_TRY(begin(task, MCI_TRIM));
    return prove(task, MCI_EXACT);
}

static mc_status refuse(const mci_ring_task *task)
{
    int32_t members = task->problem->terminal_count;

    if (mci_is_solved(&task->base.answer))
        return mci_fail(task->run->error, MC_INFEASIBLE,
                        "no ring holds all %d members: each round trip through them passes some node twice", members);
    return mci_fail(task->run->error, MC_NOT_FOUND,
                    "no ring through all %d members was found, though one may exist: %s found no place; %s", members,
                    mci_protection_name(&task->base, task->left_out),
                    task->run->stop ? "the search was stopped" : "the method exact decides");
}

static mc_status deliver(const mci_ring_task *task, mc_solution *solution)
{
    mci_step *steps = MCI_ARRAY(&task->run->arena, mci_step, task->best_count);
    mc_node node = mc_instance_source(task->base.demand.instance, task->base.demand.group);
    const mci_net *own;

    MCI_TRY(mci_arena_status(&task->run->arena));
    MCI_TRY(mci_graph_net(task->base.demand.graph, &own));
    for (int32_t i = 0; i < task->best_count; i++) {
        mc_link link = task->base.graph_link[task->best[i]];

        steps[i] = (mci_step){mci_link_along(task->base.demand.graph, task->opposites, link, node), node,
                              mci_other_end(own, link, node)};
        node = steps[i].to;
    }
    solution->cost = task->base.answer.tree.cost;
    solution->bound = task->base.answer.bound;
    return mci_solution_set_list(solution, steps, (size_t)task->best_count);
}

static mc_status solve(mci_run *run, const mc_instance *instance, const mci_method *method, mc_solution *solution)
{
    mci_tour tour;
    mci_ring_task task = {.run = run, .problem = &task.base.demand.problem, .tour = &tour};

    MCI_TRY(mci_demand_init(run, instance, &task.base.demand));
    MCI_TRY(mci_two_way_net(run, task.base.demand.graph, "ring", &task.problem->net, &task.opposites));
    if (task.problem->terminal_count == 1)
        return deliver(&task, solution);
    task.best = MCI_ARRAY(&run->arena, mc_link, task.problem->net.node_count);
    MCI_TRY(mci_protection_init(&task.base, true));
    task.left_out = task.problem->terminals[1];
    MCI_TRY(mci_ring_find_obstacles(&task));
    MCI_TRY(mci_tour_init(&task, &tour));
    MCI_TRY(method->solve(&task));
    return mci_has_ring(&task) ? deliver(&task, solution) : refuse(&task);
}

static const mci_method methods[] = {
    {"auto", "fast, then branch-and-cut and a longer search", solve_auto},
    {"fast", "inserts each member by two disjoint paths, and improves briefly", solve_fast},
    {"exact", "runs until the ring is proved optimal, or none exists", solve_exact},
};

static const mci_problem_input inputs[] = {MCI_GROUP_INPUT};

MCI_DEFINE_PROBLEM(ring, "the cheapest simple cycle through all members of a group")
