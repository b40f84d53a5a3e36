/**
 * @file
 * Many groups on links whose capacity they share.
 * @since 1.0
 */
#ifndef MCOPT_PACKING_H
#define MCOPT_PACKING_H

#include <mcopt/options.h>
#include <mcopt/solution.h>

MC_BEGIN_DECLS

/**
 * Finds a tree for each group, in order, that reaches each receiver within its MC_GROUP_MAX_DELAY.
 *
 * With the parameter "objective" at "cost", the default, the trees fit the links' spare capacity together. They
 * minimise the sum over groups of rate x tree cost + "delay_weight" x the group's worst delay. With "congestion" they
 * minimise the highest (load + traffic) / capacity of any link, which may exceed 1. It also reads "max_utilization".
 *
 * The answer is the same on any number of threads. The manual's page on this problem describes the methods, and
 * examples/packing.c shows the call.
 *
 * @return MC_OK with the trees in `*solution`. Otherwise `*solution` is NULL. MC_INFEASIBLE, which is proved, and
 *         MC_NOT_FOUND, which is not, both name a group that does not fit and the full links in its way.
 */
MC_API mc_status mc_packing_solve(const mc_instance *instance, const mc_options *options, const mc_allocator *allocator,
                                  mc_solution **solution, mc_error *error);

MC_END_DECLS

#endif
