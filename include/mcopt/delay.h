/**
 * @file
 * The cheapest multicast tree that is fast enough.
 * @since 1.0
 */
#ifndef MCOPT_DELAY_H
#define MCOPT_DELAY_H

#include <mcopt/options.h>
#include <mcopt/solution.h>

MC_BEGIN_DECLS

/**
 * Finds a tree of least total link cost that reaches each receiver within its MC_GROUP_MAX_DELAY, on links whose spare
 * capacity holds the group's rate. Where they are set, it also keeps MC_GROUP_MAX_DELAY_VARIATION and each node's
 * MC_NODE_MAX_FANOUT.
 *
 * It reads the parameters "max_utilization", "selection", "group" and "unreachable". The manual's page on this problem
 * describes the methods, and examples/delay.c shows the call.
 *
 * @return MC_OK with a valid tree in `*solution`. Otherwise `*solution` is NULL. MC_INFEASIBLE names a receiver with
 * its deadline and the best delay possible, or the full links that cut it off. With a limit on fanout or variation
 *         only, a method may give MC_NOT_FOUND, or MC_UNSUPPORTED if it cannot honour the limit.
 */
MC_API mc_status mc_delay_solve(const mc_instance *instance, const mc_options *options, const mc_allocator *allocator,
                                mc_solution **solution, mc_error *error);

MC_END_DECLS

#endif
