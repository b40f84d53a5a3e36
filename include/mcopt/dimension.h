/**
 * @file
 * Which capacity to buy on each link, so that every group has a tree.
 * @since 1.0
 */
#ifndef MCOPT_DIMENSION_H
#define MCOPT_DIMENSION_H

#include <mcopt/options.h>
#include <mcopt/solution.h>

MC_BEGIN_DECLS

/** What describes a level. */
typedef enum mc_level_key {
    MC_LEVEL_CAPACITY = 0, /**< The traffic that it holds, in both directions together. */
    MC_LEVEL_COST = 1      /**< What buying it costs. */
} mc_level_key;

/** Offers one more level on a link. A link's levels count from 0. Adding them in the order of the links is fastest. */
MC_API mc_status mc_instance_add_level(mc_instance *instance, mc_link link, double capacity, double cost);

/** The number of levels that a link offers. */
MC_API int32_t mc_instance_level_count(const mc_instance *instance, mc_link link);

/** A level's capacity or cost; NaN if there is no such level. */
MC_API double mc_instance_get_level(const mc_instance *instance, mc_link link, int32_t level, mc_level_key key);

/** The level bought on each link, or MC_NONE. Writes at most `capacity`, and returns how many there are. */
MC_API size_t mc_solution_levels(const mc_solution *solution, size_t capacity, int32_t *levels);

/**
 * Buys at most one level on each link, for the least total cost, and finds a tree for each group within those
 * capacities. A link without a level carries nothing.
 *
 * It reads the parameter "max_utilization". The manual's page on this problem describes the methods, and
 * examples/dimension.c shows the call.
 *
 * @return MC_OK with the levels and trees in `*solution`. Otherwise `*solution` is NULL. MC_INFEASIBLE, which is
 * proved, and MC_NOT_FOUND, which is not, both name a group that does not fit and the links in its way.
 */
MC_API mc_status mc_dimension_solve(const mc_instance *instance, const mc_options *options,
                                    const mc_allocator *allocator, mc_solution **solution, mc_error *error);

MC_END_DECLS

#endif
