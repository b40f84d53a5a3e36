#include <mcopt/delay.h>

#include "core/instance.h"
#include "core/number.h"
#include "solvers/delay/methods.h"

typedef struct delay_task {
    mci_demand demand;
    mci_delay problem;
    mci_answer answer;
    const char *method;
} delay_task;

static mc_status solve_fast(void *context)
{
    delay_task *task = context;

    mci_delay_prune(&task->problem);
    return mci_delay_fast(&task->problem, &task->answer);
}

static mc_status search(delay_task *task, mci_effort effort)
{
    mci_delay *problem = &task->problem;
    mci_request request = {effort, true};

    MCI_TRY(solve_fast(task));
    if (effort == MCI_AUTO && !mci_has_time_limit(problem->run))
        mci_narrow(problem->run, 10000000 + mci_usual_ticks(&problem->links.net), 1);
    if (mci_has_side_constraints(problem))
        return mci_delay_search_constrained(problem, request, &task->answer);
    return mci_delay_search(problem, request, &task->answer);
}

static mc_status solve_auto(void *task)
{
    return search(task, MCI_AUTO);
}

static mc_status solve_exact(void *task)
{
    return search(task, MCI_EXACT);
}

/* The papers' methods prove no bound of their own, so they get that of the tree without deadlines. */
static mc_status start_paper(delay_task *task, bool pruned, mci_router *router)
{
    mci_delay *problem = &task->problem;
    bool *chosen;

    if (mci_has_side_constraints(problem))
        return mci_fail(problem->run->error, MC_UNSUPPORTED, "%s cannot honour %s; auto, fast and exact can",
                        task->method, problem->fanout ? "max_fanout" : "max_delay_variation");
    if (pruned)
        mci_delay_prune(problem);
    MCI_TRY(mci_solve_without_deadlines(problem, MCI_FAST, &task->answer, &chosen));
    return mci_router_init(problem, router);
}

static mc_status run_paper(delay_task *task, bool pruned, mc_status (*method)(mci_router *))
{
    mci_router router;

    MCI_TRY(start_paper(task, pruned, &router));
    MCI_TRY(method(&router));
    mci_router_offer(&router, &task->answer);
    return MC_OK;
}

static mc_status solve_kmb_repair(void *task)
{
    return run_paper(task, false, mci_delay_kmb_repair);
}

static mc_status solve_grasp(void *task)
{
    return run_paper(task, true, mci_delay_grasp);
}

static mc_status solve_bsma(void *task)
{
    return run_paper(task, true, mci_delay_bsma);
}

static mc_status solve_least_delay(void *task)
{
    return run_paper(task, false, mci_delay_least);
}

static mc_status solve_kompella(void *context)
{
    delay_task *task = context;
    const mc_instance *instance = task->demand.instance;
    mci_router router;

    MCI_TRY(start_paper(task, true, &router));
    MCI_TRY(mci_delay_kompella(&router, !mci_parameter_is(instance, MCI_PARAMETER_SELECTION, "cost-delay"),
                               !mci_parameter_is(instance, MCI_PARAMETER_SELECTION, "cost")));
    mci_router_offer(&router, &task->answer);
    return MC_OK;
}

static mc_status refuse(const delay_task *task)
{
    const mci_delay *problem = &task->problem;
    const char *limits = !problem->fanout                ? "max_delay_variation"
                         : problem->variation < INFINITY ? "max_fanout and max_delay_variation"
                                                         : "max_fanout";

    if (mci_is_solved(&task->answer))
        return mci_fail(problem->run->error, MC_INFEASIBLE, "every tree that meets the deadlines breaks %s", limits);
    return mci_fail(problem->run->error, MC_NOT_FOUND, "%s found no tree within %s, though there may be one",
                    task->method, limits);
}

static mc_status solve(mci_run *run, const mc_instance *instance, const mci_method *method, mc_solution *solution)
{
    delay_task task = {.method = method->name};
    mci_tree *tree = &task.answer.tree;

    MCI_TRY(mci_demand_init(run, instance, &task.demand));
    MCI_TRY(mci_delay_init(&task.demand, &task.problem));
    MCI_TRY(mci_answer_init(&run->arena, &task.answer, &task.problem.arcs));
    MCI_TRY(method->solve(&task));
    if (!mci_tree_exists(tree))
        return refuse(&task);
    for (int32_t i = 0; i < tree->count; i++)
        tree->links[i] /= 2;
    return mci_deliver(&task.demand, &task.answer, solution);
}

static const mci_method methods[] = {
    {"auto", "local search, with a bound from the time-layered graph", solve_auto},
    {"fast", "a cheap tree whose late receivers get the cheapest timely paths", solve_fast},
    {"exact", "runs until the tree is proved optimal, or that there is none", solve_exact},
    {"kmb-repair", "the KMB tree, with late receivers moved to their least-delay paths", solve_kmb_repair},
    {"grasp", "randomised greedy trees, local search and path relinking", solve_grasp},
    {"kompella", "Kompella, Pasquale and Polyzos: grows a tree on the members' constrained closure", solve_kompella},
    {"bsma", "Zhu, Parsa and Garcia-Luna-Aceves: replaces the least-delay tree's costly paths", solve_bsma},
    {"least-delay", "the union of least-delay paths", solve_least_delay},
};

static const mci_problem_input inputs[] = {
    {"max_delay", "the deadline of each receiver that has none of its own"},
    {"max_delay_variation", "how far the receivers' delays may differ"},
    {"rate", "the stream's traffic, for which each link needs spare capacity (default 1)"},
    {"max_utilization", "the part of a link's capacity that may be used (default 1)"},
    {"selection", "kompella's rule: cost or cost-delay (default: the better of both)"},
    MCI_GROUP_INPUT,
    MCI_UNREACHABLE_INPUT,
};

MCI_DEFINE_PROBLEM(delay, "the cheapest tree that meets every receiver's deadline")
