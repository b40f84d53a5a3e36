/**
 * @file
 * TODO
 * @since 0.1
 */
#ifndef MCOPT_REDUNDANT_H
#define MCOPT_REDUNDANT_H

#include <mcopt/options.h>
#include <mcopt/solution.h>

MC_BEGIN_DECLS

/** TODO */
MC_API mc_status mc_redundant_solve(const mc_instance *instance, const mc_options *options,
                                    const mc_allocator *allocator, mc_solution **solution, mc_error *error);

MC_END_DECLS

#endif
