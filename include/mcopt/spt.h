/**
 * @file
 * The cheapest tree of shortest paths.
 * @since 1.0
 */
#ifndef MCOPT_SPT_H
#define MCOPT_SPT_H

#include <mcopt/options.h>
#include <mcopt/solution.h>

MC_BEGIN_DECLS

/**
 * Finds the cheapest tree among those in which every receiver's path is a shortest one by MC_LINK_METRIC.
 *
 * Whole metrics are compared exactly. With fractional ones, paths that differ only by rounding tie, and no receiver's
 * path is longer than the shortest by more than 2 parts in 10^10. It reads the parameters "group" and "unreachable".
 * The manual's page on this problem has the methods, and examples/spt.c shows the call.
 *
 * @return MC_OK with a valid tree in `*solution`, even after a time limit or a cancellation. Otherwise `*solution` is
 *         NULL; MC_INFEASIBLE names a receiver that no path reaches.
 */
MC_API mc_status mc_spt_solve(const mc_instance *instance, const mc_options *options, const mc_allocator *allocator,
                              mc_solution **solution, mc_error *error);

MC_END_DECLS

#endif
