/* What a problem declares so that mc_solve, the command's help and the generic tests can serve it. */
#ifndef MCI_CATALOG_H
#define MCI_CATALOG_H

#include "core/run.h"
#include "core/solution.h"

typedef struct mci_method {
    const char *name, *summary;
    mc_status (*solve)(void *task); /* the task is whatever its problem's `solve` prepares */
} mci_method;

/* A parameter or group attribute that the problem reads. */
typedef struct mci_problem_input {
    const char *name, *summary;
} mci_problem_input;

typedef struct mci_problem {
    const char *name, *summary;
    const mci_method *methods;
    size_t method_count;
    const mci_problem_input *inputs;
    size_t input_count;
    /* Gives `solution` its cost, bound and content. Words every failure except a lack of memory. */
    mc_status (*solve)(mci_run *run, const mc_instance *instance, const mci_method *method, mc_solution *solution);
} mci_problem;

extern const mci_problem mci_steiner_problem, mci_delay_problem, mci_rate_problem, mci_priority_problem,
    mci_forest_problem, mci_connection_problem, mci_center_problem, mci_channel_problem, mci_rp_problem,
    mci_cache_problem, mci_backbone_problem, mci_grid_problem, mci_spt_problem, mci_packing_problem,
    mci_dimension_problem, mci_ring_problem, mci_redundant_problem;

mc_status mci_find_method(const mci_problem *problem, const char *name, const mci_method **method, mc_error *error);

/* The body of every mc_PROBLEM_solve. */
mc_status mci_solve(const mci_problem *problem, const mc_instance *instance, const mc_options *options,
                    const mc_allocator *allocator, mc_solution **solution, mc_error *error);

#define MCI_DEFINE_ENTRY(problem)                                                                                      \
    mc_status mc_##problem##_solve(const mc_instance *instance, const mc_options *options,                             \
                                   const mc_allocator *allocator, mc_solution **solution, mc_error *error)             \
    {                                                                                                                  \
        return mci_solve(&mci_##problem##_problem, instance, options, allocator, solution, error);                     \
    }

/* Ends a file that has `methods`, `inputs` and `solve`: defines the problem's row and its public function. */
#define MCI_DEFINE_PROBLEM(problem, summary)                                                                           \
    const mci_problem mci_##problem##_problem = {                                                                      \
        #problem, summary, methods, MCI_COUNT_OF(methods), inputs, MCI_COUNT_OF(inputs), solve};                       \
    MCI_DEFINE_ENTRY(problem)

#endif
