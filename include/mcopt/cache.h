/**
 * @file
 * Streaming cache placement, for a network that cannot multicast.
 * @since 1.0
 */
#ifndef MCOPT_CACHE_H
#define MCOPT_CACHE_H

#include <mcopt/instance.h>
#include <mcopt/options.h>
#include <mcopt/solution.h>

MC_BEGIN_DECLS

/**
 * Finds the fewest new caches with which unicast streams bring a group's data to every receiver, within the links'
 * spare capacity. A stream starts at the source or a cache, and takes the group's rate on each of its links.
 * mc_solution_nodes() gives the caches in use, of which those with MC_NODE_HAS_CACHE cost nothing.
 *
 * It reads MC_NODE_CAN_CACHE and the parameters "routing", "max_utilization", "order", "path", "pick" and "group". The
 * manual's page on this problem describes the methods, and examples/cache.c shows the call.
 *
 * @return MC_OK with valid caches and streams in `*solution`. Otherwise `*solution` is NULL; MC_INFEASIBLE names a
 *         receiver that is cut off, or says that too many nodes are barred. Where some are, a heuristic may also
 *         end with MC_NOT_FOUND.
 */
MC_API mc_status mc_cache_solve(const mc_instance *instance, const mc_options *options, const mc_allocator *allocator,
                                mc_solution **solution, mc_error *error);

/** The number of streams, which count from 0. A solver lists the stream into a cache before those out of it. */
MC_API int32_t mc_solution_stream_count(const mc_solution *solution);

/**
 * A stream's links from its start to its end, each with its two ends in that direction. Writes at most `capacity`, and
 * returns how many there are. Each array may be NULL.
 */
MC_API size_t mc_solution_stream_links(const mc_solution *solution, int32_t stream, size_t capacity, mc_link *links,
                                       mc_node *from, mc_node *to);

MC_END_DECLS

#endif
