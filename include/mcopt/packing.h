/**
 * @file
 * TODO
 * @since 0.1
 */
#ifndef MCOPT_PACKING_H
#define MCOPT_PACKING_H

#include <mcopt/options.h>
#include <mcopt/solution.h>

MC_BEGIN_DECLS

/** TODO */
MC_API mc_status mc_packing_solve(const mc_instance *instance, const mc_options *options, const mc_allocator *allocator,
                                  mc_solution **solution, mc_error *error);

MC_END_DECLS

#endif
