/**
 * @file
 * The core of one group's shared tree.
 * @since 1.0
 */
#ifndef MCOPT_CENTER_H
#define MCOPT_CENTER_H

#include <mcopt/hosts.h>
#include <mcopt/options.h>
#include <mcopt/solution.h>

MC_BEGIN_DECLS

/**
 * Finds a host as root, and a tree from it to a group's members, on two-way links. By default it minimises the members'
 * distances to the root, summed, plus lambda times the tree's cost. mc_solution_root() gives the centre, and
 * mc_solution_get() both criteria.
 *
 * It reads the parameters "objective", "lambda", "inner", "group" and "unreachable". The manual's page on this problem
 * has each method's guarantee, and examples/center.c shows the call.
 *
 * @return MC_OK with a valid tree in `*solution`. Otherwise `*solution` is NULL; MC_INFEASIBLE names a member that is
 *         cut off, or says that every host is.
 */
MC_API mc_status mc_center_solve(const mc_instance *instance, const mc_options *options, const mc_allocator *allocator,
                                 mc_solution **solution, mc_error *error);

/** The centres that are best for some lambda, by rising lambda. */
typedef struct mc_trade_off mc_trade_off;

/**
 * Finds each centre that is best for some lambda, by a few solves with the options' method; "exact" makes the list
 * exact. It ignores "objective", "lambda" and the progress callback. If it is stopped, centres may be missing.
 */
MC_API mc_status mc_center_trade_off(const mc_instance *instance, const mc_options *options,
                                     const mc_allocator *allocator, mc_trade_off **trade_off, mc_error *error);

/** Frees a trade-off with its solutions. NULL is fine. */
MC_API void mc_trade_off_free(mc_trade_off *trade_off);

/** The number of its centres, which count from 0. */
MC_API int32_t mc_trade_off_count(const mc_trade_off *trade_off);

/** Centre number `index` with its tree, priced at the start of its range; NULL if there is none. It is only lent. */
MC_API const mc_solution *mc_trade_off_solution(const mc_trade_off *trade_off, int32_t index);

/** Where the range of centre number `index` starts, and the one before it ends: 0 for the first, infinity for the
 * count. */
MC_API double mc_trade_off_lambda(const mc_trade_off *trade_off, int32_t index);

MC_END_DECLS

#endif
