/**
 * @file
 * Rendezvous points for many groups.
 * @since 1.0
 */
#ifndef MCOPT_RP_H
#define MCOPT_RP_H

#include <mcopt/hosts.h>
#include <mcopt/options.h>
#include <mcopt/solution.h>

MC_BEGIN_DECLS

/**
 * Gives every group a host, within each host's limits, at the least total cost. An instance with flows and users but no
 * groups first gets channels, which the solution then holds too.
 *
 * It reads the parameters "objective" and "epsilon", and for channels "max_groups" and "source_weight". The manual's
 * page on this problem has each method's guarantee, and examples/rp.c shows the call.
 *
 * @return MC_OK with a valid assignment in `*solution`. Otherwise `*solution` is NULL. MC_INFEASIBLE names the cause,
 * and MC_NOT_FOUND says that a heuristic left a group out.
 */
MC_API mc_status mc_rp_solve(const mc_instance *instance, const mc_options *options, const mc_allocator *allocator,
                             mc_solution **solution, mc_error *error);

/** Each group's host node, or MC_NONE if it is left out. Writes at most `capacity`, and returns how many there are. */
MC_API size_t mc_solution_assignment(const mc_solution *solution, size_t capacity, mc_node *hosts);

MC_END_DECLS

#endif
