/**
 * @file
 * Two trees that no single failure cuts a receiver off from.
 * @since 1.0
 */
#ifndef MCOPT_REDUNDANT_H
#define MCOPT_REDUNDANT_H

#include <mcopt/options.h>
#include <mcopt/solution.h>

MC_BEGIN_DECLS

/**
 * Finds two trees, numbered 0 and 1, of least summed cost, such that each receiver's two paths share no link. With the
 * parameter "disjoint" set to "node", they share no inner node either. Every method finds a pair if there is one.
 *
 * The manual's page on this problem has each method's guarantee, and examples/redundant.c shows the call.
 *
 * @return MC_OK with a valid pair in `*solution`. Otherwise `*solution` is NULL. MC_INFEASIBLE names a receiver, and
 * the bridge or cut node that leaves it unprotected.
 */
MC_API mc_status mc_redundant_solve(const mc_instance *instance, const mc_options *options,
                                    const mc_allocator *allocator, mc_solution **solution, mc_error *error);

MC_END_DECLS

#endif
