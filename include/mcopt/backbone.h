/**
 * @file
 * The backbone of a wireless network: a connected dominating set.
 * @since 1.0
 */
#ifndef MCOPT_BACKBONE_H
#define MCOPT_BACKBONE_H

#include <mcopt/instance.h>
#include <mcopt/options.h>
#include <mcopt/protocol.h>
#include <mcopt/solution.h>

MC_BEGIN_DECLS

/**
 * Finds the fewest connected nodes such that every other node has a neighbour among them, on two-way links.
 * mc_solution_nodes() gives them. With the parameter "radius", nodes are neighbours if their x and y are at most that
 * far apart, and links do not count.
 *
 * The manual's page on this problem has each method's guarantee, and examples/backbone.c shows the call.
 *
 * @return MC_OK with a valid backbone in `*solution`. Otherwise `*solution` is NULL; MC_INFEASIBLE says how many parts
 *         the network has, and names a node in two of them.
 */
MC_API mc_status mc_backbone_solve(const mc_instance *instance, const mc_options *options,
                                   const mc_allocator *allocator, mc_solution **solution, mc_error *error);

MC_END_DECLS

#endif
