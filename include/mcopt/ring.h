/**
 * @file
 * The cheapest ring through a group.
 * @since 1.0
 */
#ifndef MCOPT_RING_H
#define MCOPT_RING_H

#include <mcopt/options.h>
#include <mcopt/solution.h>

MC_BEGIN_DECLS

/**
 * Finds a simple cycle of two-way links through the source and all receivers, at least total cost.
 * mc_solution_link_list() gives its links in order round the ring, from the source. A group whose only member is its
 * source has the empty ring.
 *
 * The manual's page on this problem has each method's guarantee, and examples/ring.c shows the call.
 *
 * @return MC_OK with a valid ring in `*solution`. Otherwise `*solution` is NULL. MC_INFEASIBLE is proved, and names the
 *         bridge or cut node if there is one. MC_NOT_FOUND means that the search ended with neither a ring nor a proof.
 *         MC_INVALID_ARGUMENT names a one-way link that has no equal opposite.
 */
MC_API mc_status mc_ring_solve(const mc_instance *instance, const mc_options *options, const mc_allocator *allocator,
                               mc_solution **solution, mc_error *error);

MC_END_DECLS

#endif
