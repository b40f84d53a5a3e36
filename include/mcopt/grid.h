/**
 * @file
 * Shortest-path multicast on the unit grid: the rectilinear Steiner arborescence.
 * @since 1.0
 */
#ifndef MCOPT_GRID_H
#define MCOPT_GRID_H

#include <mcopt/instance.h>
#include <mcopt/options.h>
#include <mcopt/solution.h>

MC_BEGIN_DECLS

/** The largest size of a coordinate. */
#define MC_GRID_MAX_COORDINATE 1000000000

/**
 * Finds the shortest tree of horizontal and vertical segments that reaches each receiver of a group by a shortest path
 * from its source. These nodes need a whole x and y, of size at most MC_GRID_MAX_COORDINATE. Links are not read.
 *
 * The manual's page on this problem has each method's guarantee, and examples/grid.c shows the call.
 *
 * @return MC_OK with a valid tree in `*solution`. Otherwise `*solution` is NULL; MC_INVALID_ARGUMENT names a node with
 *         a bad coordinate, and MC_OVER_LIMIT or MC_UNSUPPORTED says why "exact" or "lp-rounding" cannot run.
 */
MC_API mc_status mc_grid_solve(const mc_instance *instance, const mc_options *options, const mc_allocator *allocator,
                               mc_solution **solution, mc_error *error);

/**
 * The tree's horizontal and vertical segments, which are split at every branch and receiver. Each runs away from the
 * source, from (x1, y1) to (x2, y2). Writes at most `capacity`, and returns how many there are. Each array may be NULL.
 */
MC_API size_t mc_solution_segments(const mc_solution *solution, size_t capacity, int32_t *x1, int32_t *y1, int32_t *x2,
                                   int32_t *y2);

MC_END_DECLS

#endif
