/**
 * @file
 * The cheapest tree for receivers that want different rates.
 * @since 1.0
 */
#ifndef MCOPT_RATE_H
#define MCOPT_RATE_H

#include <mcopt/options.h>
#include <mcopt/solution.h>

MC_BEGIN_DECLS

/**
 * Finds a tree that minimises the sum over its links of the cost times the highest MC_GROUP_RATE of a receiver below
 * the link. mc_solution_get_path() gives that rate as MC_PATH_RATE.
 *
 * It reads the parameters "inner", "group" and "unreachable". The manual's page on this problem has each method's
 * guarantee, and examples/rate.c shows the call.
 *
 * @return MC_OK with a valid tree in `*solution`. Otherwise `*solution` is NULL; MC_INFEASIBLE names a receiver that no
 *         path reaches.
 */
MC_API mc_status mc_rate_solve(const mc_instance *instance, const mc_options *options, const mc_allocator *allocator,
                               mc_solution **solution, mc_error *error);

MC_END_DECLS

#endif
