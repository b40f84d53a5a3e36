#include "core/solution.h"

#include <math.h>
#include <string.h>

#include "core/error.h"
#include "core/memory.h"

mc_status mci_solution_new(const mc_allocator *allocator, const char *problem, const char *method,
                           mc_solution **solution)
{
    mc_solution made = {0};

    *solution = NULL;
    for (int key = 0; key < MCI_SOLUTION_KEYS; key++)
        made.figures[key] = NAN;
    MCI_TRY(mci_allocator_init(&made.allocator, allocator));
    memcpy(made.problem, problem, strnlen(problem, sizeof made.problem - 1));
    memcpy(made.method, method, strnlen(method, sizeof made.method - 1));
    *solution = mci_allocate(&made.allocator, 1, sizeof made);
    if (!*solution)
        return MC_OUT_OF_MEMORY;
    **solution = made;
    return MC_OK;
}

void mc_solution_free(mc_solution *solution)
{
    mc_allocator allocator;

    if (!solution)
        return;
    allocator = solution->allocator;
    mci_solution_free_lists(solution);
    mci_solution_free_links(solution);
    mci_release(&allocator, solution, 1, sizeof *solution);
}

const char *mc_solution_problem(const mc_solution *solution)
{
    return solution ? solution->problem : NULL;
}

const char *mc_solution_method(const mc_solution *solution)
{
    return solution ? solution->method : NULL;
}

double mc_solution_cost(const mc_solution *solution)
{
    return solution ? solution->cost : NAN;
}

double mc_solution_bound(const mc_solution *solution)
{
    return solution ? solution->bound : NAN;
}

bool mc_solution_is_optimal(const mc_solution *solution)
{
    return solution && solution->bound >= solution->cost;
}

mc_stop mc_solution_stop(const mc_solution *solution)
{
    return solution ? solution->stop : MC_STOP_FINISHED;
}

double mc_solution_get(const mc_solution *solution, mc_solution_key key)
{
    if (!solution)
        return NAN;
    switch (key) {
    case MC_SOLUTION_SECONDS:
        return solution->seconds;
    case MC_SOLUTION_RESTARTS:
        return (double)solution->restarts;
    default:
        return (size_t)key < MCI_SOLUTION_KEYS ? solution->figures[key] : NAN;
    }
}
