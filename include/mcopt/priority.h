/**
 * @file
 * The cheapest tree for receivers that need different classes of link.
 * @since 1.0
 */
#ifndef MCOPT_PRIORITY_H
#define MCOPT_PRIORITY_H

#include <mcopt/options.h>
#include <mcopt/solution.h>

MC_BEGIN_DECLS

/**
 * Finds a tree of least total link cost whose path to each receiver has only links with an MC_LINK_PRIORITY number at
 * most the receiver's MC_GROUP_PRIORITY.
 *
 * It reads the parameters "inner", "group" and "unreachable". The manual's page on this problem has each method's
 * guarantee, and examples/priority.c shows the call.
 *
 * @return MC_OK with a valid tree in `*solution`. Otherwise `*solution` is NULL; MC_INFEASIBLE names a receiver and the
 *         best priority that it could get.
 */
MC_API mc_status mc_priority_solve(const mc_instance *instance, const mc_options *options,
                                   const mc_allocator *allocator, mc_solution **solution, mc_error *error);

MC_END_DECLS

#endif
