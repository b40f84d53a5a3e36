/**
 * @file
 * The cheapest links that give each receiver some source.
 * @since 1.0
 */
#ifndef MCOPT_CONNECTION_H
#define MCOPT_CONNECTION_H

#include <mcopt/options.h>
#include <mcopt/solution.h>

MC_BEGIN_DECLS

/**
 * Finds two-way links of least total cost such that each component holds as many sources as receivers, whatever their
 * groups. mc_solution_link_list() gives them.
 *
 * The manual's page on this problem has each method's guarantee, and examples/connection.c shows the call.
 *
 * @return MC_OK with a valid forest in `*solution`. Otherwise `*solution` is NULL. MC_INFEASIBLE names a part of the
 *         network whose counts differ, and MC_INVALID_ARGUMENT a one-way link that has no equal opposite.
 */
MC_API mc_status mc_connection_solve(const mc_instance *instance, const mc_options *options,
                                     const mc_allocator *allocator, mc_solution **solution, mc_error *error);

MC_END_DECLS

#endif
