/**
 * @file
 * The problems and methods of this build, by name. Each list counts from 0 and ends with NULL.
 * @since 1.0
 */
#ifndef MCOPT_CATALOG_H
#define MCOPT_CATALOG_H

#include <mcopt/options.h>
#include <mcopt/solution.h>

MC_BEGIN_DECLS

/** Solves a problem given by name, as its own `mc_PROBLEM_solve` does. */
MC_API mc_status mc_solve(const char *problem, const mc_instance *instance, const mc_options *options,
                          const mc_allocator *allocator, mc_solution **solution, mc_error *error);

/** The name of problem number `index`. */
MC_API const char *mc_problem_name(int32_t index);

/** One line on problem number `index`. */
MC_API const char *mc_problem_summary(int32_t index);

/** The name of a problem's method number `index`. */
MC_API const char *mc_method_name(const char *problem, int32_t index);

/** One line on a problem's method number `index`. */
MC_API const char *mc_method_summary(const char *problem, int32_t index);

/** The name of a parameter or group attribute that a problem reads, spelt as in the native format. */
MC_API const char *mc_problem_input_name(const char *problem, int32_t index);

/** One line on a problem's input number `index`. */
MC_API const char *mc_problem_input_summary(const char *problem, int32_t index);

MC_END_DECLS

#endif
