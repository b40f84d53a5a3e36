#include "solvers/catalog.h"

#include "core/text.h"
#include <mcopt/catalog.h>
#include <string.h>

static const mci_problem *const problems[] = {
    &mci_steiner_problem,   &mci_delay_problem,      &mci_rate_problem,      &mci_priority_problem,
    &mci_forest_problem,    &mci_connection_problem, &mci_center_problem,    &mci_channel_problem,
    &mci_rp_problem,        &mci_cache_problem,      &mci_backbone_problem,  &mci_grid_problem,
    &mci_spt_problem,       &mci_packing_problem,    &mci_dimension_problem, &mci_ring_problem,
    &mci_redundant_problem,
};

static const mci_problem *problem_at(int32_t index)
{
    return (size_t)index < MCI_COUNT_OF(problems) ? problems[index] : NULL;
}

static const mci_problem *find_problem(const char *name)
{
    for (size_t i = 0; name && i < MCI_COUNT_OF(problems); i++)
        if (strcmp(problems[i]->name, name) == 0)
            return problems[i];
    return NULL;
}

static const mci_method *method_at(const char *name, int32_t index)
{
    const mci_problem *problem = find_problem(name);

    return problem && (size_t)index < problem->method_count ? &problem->methods[index] : NULL;
}

static const mci_problem_input *input_at(const char *name, int32_t index)
{
    const mci_problem *problem = find_problem(name);

    return problem && (size_t)index < problem->input_count ? &problem->inputs[index] : NULL;
}

const char *mc_problem_name(int32_t index)
{
    return problem_at(index) ? problem_at(index)->name : NULL;
}

const char *mc_problem_summary(int32_t index)
{
    return problem_at(index) ? problem_at(index)->summary : NULL;
}

const char *mc_method_name(const char *problem, int32_t index)
{
    const mci_method *method = method_at(problem, index);

    return method ? method->name : NULL;
}

const char *mc_method_summary(const char *problem, int32_t index)
{
    const mci_method *method = method_at(problem, index);

    return method ? method->summary : NULL;
}

const char *mc_problem_input_name(const char *problem, int32_t index)
{
    const mci_problem_input *input = input_at(problem, index);

    return input ? input->name : NULL;
}

const char *mc_problem_input_summary(const char *problem, int32_t index)
{
    const mci_problem_input *input = input_at(problem, index);

    return input ? input->summary : NULL;
}

mc_status mci_find_method(const mci_problem *problem, const char *name, const mci_method **method, mc_error *error)
{
    mci_listing known = {0};

    for (size_t i = 0; i < problem->method_count; i++) {
        *method = &problem->methods[i];
        if (strcmp((*method)->name, name) == 0)
            return MC_OK;
    }
    for (size_t i = 0; i < problem->method_count; i++)
        mci_listing_add(&known, problem->methods[i].name);
    return mci_fail(error, MC_INVALID_ARGUMENT, "%s has no method \"%s\": choose from %s", problem->name, name,
                    mci_listing_finish(&known));
}

static mc_status run_method(mci_run *run, const mci_problem *problem, const mci_method *method,
                            const mc_instance *instance, mc_solution **solution)
{
    MCI_TRY(mci_solution_new(&run->arena.allocator, problem->name, method->name, solution));
    MCI_TRY(problem->solve(run, instance, method, *solution));
    mci_report(run, (*solution)->cost, (*solution)->bound);
    (*solution)->stop = mc_solution_is_optimal(*solution) ? MC_STOP_FINISHED : run->stop;
    (*solution)->restarts = run->restarts;
    return MC_OK;
}

mc_status mci_solve(const mci_problem *problem, const mc_instance *instance, const mc_options *options,
                    const mc_allocator *allocator, mc_solution **solution, mc_error *error)
{
    const mci_method *method = problem->methods;
    mc_status status;
    mci_run run;

    if (solution)
        *solution = NULL;
    if (!instance || !solution)
        return mci_fail(error, MC_INVALID_ARGUMENT, "the %s is NULL", instance ? "place for the solution" : "instance");
    MCI_TRY(mci_find_method(problem, mci_options_or_default(options)->method, &method, error));
    MCI_TRY(mci_run_open(&run, options, allocator, error));
    status = run_method(&run, problem, method, instance, solution);
    mci_run_close(&run);
    if (status == MC_OK) {
        (*solution)->seconds = mci_elapsed(&run);
        return MC_OK;
    }
    mc_solution_free(*solution);
    *solution = NULL;
    return mci_note_memory(error, status);
}

mc_status mc_solve(const char *problem, const mc_instance *instance, const mc_options *options,
                   const mc_allocator *allocator, mc_solution **solution, mc_error *error)
{
    const mci_problem *found = find_problem(problem);
    mci_listing known = {0};

    if (found)
        return mci_solve(found, instance, options, allocator, solution, error);
    if (solution)
        *solution = NULL;
    for (size_t i = 0; i < MCI_COUNT_OF(problems); i++)
        mci_listing_add(&known, problems[i]->name);
    return mci_fail(error, MC_INVALID_ARGUMENT, "there is no problem \"%s\": choose from %s", problem ? problem : "",
                    mci_listing_finish(&known));
}
