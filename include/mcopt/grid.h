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

/** A horizontal or vertical piece of a tree, which runs away from the source. */
typedef struct mc_segment {
    int32_t x1; /**< The x of the end nearer the source. */
    int32_t y1; /**< The y of that end. */
    int32_t x2; /**< The x of the far end. */
    int32_t y2; /**< The y of that end. */
} mc_segment;

/**
 * Finds the shortest tree of horizontal and vertical segments that reaches each receiver of a group by a shortest path
 * from its source. These nodes need a whole x and y, of size at most MC_GRID_MAX_COORDINATE. Links are not read.
 *
 * The manual's page on this problem has each method's guarantee, and examples/grid.c shows the call.
 *
 * @return MC_OK with a valid tree in `*solution`. Otherwise `*solution` is NULL; MC_INVALID_ARGUMENT names a node with
 *         a bad coordinate, and MC_UNSUPPORTED says why "exact" or "lp-rounding" cannot run.
 */
MC_API mc_status mc_grid_solve(const mc_instance *instance, const mc_options *options, const mc_allocator *allocator,
                               mc_solution **solution, mc_error *error);

/**
 * Copies up to `capacity` segments to `segments`, which may be NULL. They are split at every branch and receiver.
 *
 * @return How many the solution has: 0 for NULL or for another problem's.
 */
MC_API size_t mc_solution_segments(const mc_solution *solution, size_t capacity, mc_segment *segments);

MC_END_DECLS

#endif
