#include <mcopt/steiner.h>

#include "solvers/group.h"
#include "steiner/construct.h"
#include "steiner/engine.h"

typedef struct steiner_task {
    mci_demand demand;
    mci_answer answer;
} steiner_task;

static mc_status search(steiner_task *task, mci_effort effort)
{
    return mci_steiner_solve(task->demand.run, &task->demand.problem, (mci_request){effort, true}, &task->answer);
}

static mc_status construct(steiner_task *task, mci_construction grow)
{
    return mci_construct(task->demand.run, &task->demand.problem, grow, &task->answer);
}

static mc_status solve_auto(void *task)
{
    return search(task, MCI_AUTO);
}

static mc_status solve_fast(void *task)
{
    return search(task, MCI_FAST);
}

static mc_status solve_exact(void *task)
{
    return search(task, MCI_EXACT);
}

static mc_status solve_kmb(void *task)
{
    return construct(task, mci_grow_kmb);
}

static mc_status solve_mehlhorn(void *task)
{
    return construct(task, mci_grow_mehlhorn);
}

static mc_status solve_takahashi(void *task)
{
    return construct(task, mci_grow_takahashi);
}

static mc_status solve_ddmc(void *task)
{
    return construct(task, mci_grow_destination_driven);
}

static mc_status solve_shortest_paths(void *task)
{
    return construct(task, mci_grow_shortest_paths);
}

/* Any method finds out by itself that a receiver is cut off, so the usual solve pays for no separate test. */
static mc_status solve(mci_run *run, const mc_instance *instance, const mci_method *method, mc_solution *solution)
{
    steiner_task task;
    mc_status status;

    MCI_TRY(mci_demand_init(run, instance, &task.demand));
    MCI_TRY(mci_answer_init(&run->arena, &task.answer, &task.demand.problem));
    status = method->solve(&task);
    if (status == MC_INFEASIBLE) {
        MCI_TRY(mci_handle_unreachable(&task.demand));
        status = method->solve(&task);
    }
    return status == MC_OK ? mci_deliver(&task.demand, &task.answer, solution) : status;
}

static const mci_method methods[] = {
    {"auto", "reductions, local search and recombination, with a strong bound", solve_auto},
    {"fast", "one shortest-path construction and a cheap improvement", solve_fast},
    {"exact", "runs until the tree is proved optimal", solve_exact},
    {"kmb", "Kou, Markowsky and Berman: spans the members' distance network", solve_kmb},
    {"mehlhorn", "the same guarantee as kmb from one search, on Voronoi regions", solve_mehlhorn},
    {"takahashi", "Takahashi and Matsuyama: joins the receiver nearest to the tree", solve_takahashi},
    {"ddmc", "Shaikh and Shin: Dijkstra's search, starting afresh at each receiver", solve_ddmc},
    {"shortest-paths", "the union of shortest paths, as routers build it", solve_shortest_paths},
};

static const mci_problem_input inputs[] = {MCI_GROUP_INPUT, MCI_UNREACHABLE_INPUT};

MCI_DEFINE_PROBLEM(steiner, "the cheapest tree from a source to its receivers")
