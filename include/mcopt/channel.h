/**
 * @file
 * Which flows to send together, when there can be only so many groups.
 * @since 1.0
 */
#ifndef MCOPT_CHANNEL_H
#define MCOPT_CHANNEL_H

#include <mcopt/hosts.h>
#include <mcopt/options.h>
#include <mcopt/solution.h>

MC_BEGIN_DECLS

/**
 * Forms at most "max_groups" groups of flows, called channels, and subscribes each user to some that hold all that it
 * wants. It minimises the rate delivered, plus "source_weight" times the rate sent.
 *
 * The manual's page on this problem describes the methods, and examples/channel.c shows the call.
 *
 * @return MC_OK with valid channels in `*solution`. Otherwise `*solution` is NULL.
 */
MC_API mc_status mc_channel_solve(const mc_instance *instance, const mc_options *options, const mc_allocator *allocator,
                                  mc_solution **solution, mc_error *error);

/** The number of a solution's channels, which count from 0. */
MC_API int32_t mc_solution_channel_count(const mc_solution *solution);

/** A channel's flows. Writes at most `capacity`, and returns how many there are. */
MC_API size_t mc_solution_channel_flows(const mc_solution *solution, int32_t channel, size_t capacity, int32_t *flows);

/** The users who subscribe to a channel. Writes at most `capacity`, and returns how many there are. */
MC_API size_t mc_solution_channel_users(const mc_solution *solution, int32_t channel, size_t capacity, int32_t *users);

MC_END_DECLS

#endif
