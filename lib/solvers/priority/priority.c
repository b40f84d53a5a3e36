#include <mcopt/priority.h>

#include "solvers/graded/graded.h"

static mc_status solve_greedy(void *task)
{
    return mci_graded_greedy(task);
}

static mc_status solve_per_level(void *task)
{
    return mci_graded_per_class(task, NULL);
}

static mc_status solve_best_of_both(void *task)
{
    mci_graded *g = task;

    MCI_TRY(solve_greedy(g));
    return mci_poll(g->run) ? MC_OK : solve_per_level(g);
}

/* The search starts from the greedy tree. Unless its bound proves the ratio of the other method too, that also runs. */
static mc_status solve_auto(void *task)
{
    mci_graded *g = task;

    MCI_TRY(mci_graded_search(g, MCI_AUTO));
    return g->answer.tree.cost > g->grades.count * g->answer.bound && g->grades.count > 1 && !mci_poll(g->run)
               ? solve_per_level(g)
               : MC_OK;
}

static mc_status solve_exact(void *task)
{
    return mci_graded_search(task, MCI_EXACT);
}

static mc_status solve(mci_run *run, const mc_instance *instance, const mci_method *method, mc_solution *solution)
{
    return mci_graded_solve(run, instance, false, method, solution);
}

static const mci_method methods[] = {
    {"auto", "local search, and the Steiner engine on a copy of the network for each priority", solve_auto},
    {"fast", "greedy, and a short local search", mci_graded_fast},
    {"exact", "runs until the tree is proved optimal", solve_exact},
    {"greedy", "joins each receiver by its cheapest path, the highest priority first", solve_greedy},
    {"per-level", "a Steiner tree for each priority", solve_per_level},
    {"best-of-both", "the cheaper of greedy and per-level", solve_best_of_both},
};

static const mci_problem_input inputs[] = {MCI_PRIORITY_INPUT, MCI_INNER_INPUT, MCI_GROUP_INPUT, MCI_UNREACHABLE_INPUT};

MCI_DEFINE_PROBLEM(priority, "the cheapest tree whose path to each receiver has links of that receiver's priority")
