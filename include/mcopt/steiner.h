/**
 * @file
 * The cheapest multicast tree.
 * @since 1.0
 */
#ifndef MCOPT_STEINER_H
#define MCOPT_STEINER_H

#include <mcopt/options.h>
#include <mcopt/solution.h>

MC_BEGIN_DECLS

/**
 * Finds a tree of least total link cost from a group's source to its receivers, on two-way and one-way links.
 *
 * It reads the parameters "group", which picks one of several groups, and "unreachable", which is "fail" or "skip".
 * The manual's page on this problem has each method's guarantee and complexity, and examples/steiner.c shows the call.
 *
 * @return MC_OK with a valid tree in `*solution`, even after a time limit or a cancellation. Otherwise `*solution` is
 *         NULL; MC_INFEASIBLE names a receiver that no path reaches.
 */
MC_API mc_status mc_steiner_solve(const mc_instance *instance, const mc_options *options, const mc_allocator *allocator,
                                  mc_solution **solution, mc_error *error);

MC_END_DECLS

#endif
