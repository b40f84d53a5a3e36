/**
 * @file
 * The cheapest links for many groups to share.
 * @since 1.0
 */
#ifndef MCOPT_FOREST_H
#define MCOPT_FOREST_H

#include <mcopt/options.h>
#include <mcopt/solution.h>

MC_BEGIN_DECLS

/**
 * Finds two-way links of least total cost that join every receiver of every group to its source, by links of the
 * receiver's priority or better. Each link is paid for once. mc_solution_link_list() gives them.
 *
 * The manual's page on this problem has each method's guarantee, and examples/forest.c shows the call.
 *
 * @return MC_OK with a valid forest in `*solution`. Otherwise `*solution` is NULL. MC_INFEASIBLE names a receiver and
 *         the best priority that it could get, and MC_INVALID_ARGUMENT a one-way link that has no equal opposite.
 */
MC_API mc_status mc_forest_solve(const mc_instance *instance, const mc_options *options, const mc_allocator *allocator,
                                 mc_solution **solution, mc_error *error);

MC_END_DECLS

#endif
