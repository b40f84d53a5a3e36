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
typedef struct mci_input {
    const char *name, *summary;
} mci_input;

typedef struct mci_problem {
    const char *name, *summary;
    const mci_method *methods;
    size_t method_count;
    const mci_input *inputs;
    size_t input_count;
    /* Gives `solution` its cost, bound and content. Words every failure except a lack of memory. */
    mc_status (*solve)(mci_run *run, const mc_instance *instance, const mci_method *method, mc_solution *solution);
} mci_problem;

extern const mci_problem mci_steiner_problem, mci_delay_problem;

/* The body of every mc_PROBLEM_solve. */
mc_status mci_solve(const mci_problem *problem, const mc_instance *instance, const mc_options *options,
                    const mc_allocator *allocator, mc_solution **solution, mc_error *error);

#endif
