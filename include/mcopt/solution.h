/**
 * @file
 * An answer: what to build, what it costs, and how far from optimal it can be at most.
 *
 * A solution never changes and depends on no other handle. It uses the graph's own node and link numbers. Calls that
 * fill an array write at most `capacity` entries and return how many there are, so 0 and NULL ask for the count.
 * @since 1.0
 */
#ifndef MCOPT_SOLUTION_H
#define MCOPT_SOLUTION_H

#include <mcopt/instance.h>

MC_BEGIN_DECLS

/** The answer to an instance. */
typedef struct mc_solution mc_solution;

/** Why the search stopped. */
typedef enum mc_stop {
    MC_STOP_FINISHED = 0,   /**< The method ran to its end. */
    MC_STOP_TIME_LIMIT = 1, /**< The time was up. */
    MC_STOP_CANCELLED = 2   /**< mc_options_cancel() or the cancellation callback asked for it. */
} mc_stop;

/** Figures about a solve. */
typedef enum mc_solution_key {
    MC_SOLUTION_SECONDS = 0,          /**< The wall-clock time of the solve. */
    MC_SOLUTION_RESTARTS = 1,         /**< How many times the search started afresh, over all threads. */
    MC_SOLUTION_DISTANCE_SUM = 2,     /**< Of "center": the members' distances to the root, summed. */
    MC_SOLUTION_LARGEST_DISTANCE = 3, /**< Of "center": the largest of those. */
    MC_SOLUTION_TREE_COST = 4,        /**< Of "center": the cost of the tree. */
    MC_SOLUTION_ALPHA = 5,            /**< Of "center": the best member's distance sum over the median's. */
    MC_SOLUTION_BETA = 6,     /**< Of "center": 1 + the median's distance to the members over their tree's cost. */
    MC_SOLUTION_ESTIMATE = 7, /**< Of "core-location": the paper's upper estimate of the cost. */
    MC_SOLUTION_ASSIGNMENT_COST = 8, /**< Of "rp": the cost of the groups that are placed. */
    MC_SOLUTION_MESSAGES = 9,        /**< Of "distributed": the messages that the nodes sent. */
    MC_SOLUTION_ROUNDS = 10 /**< Of "distributed": the longest chain of messages, each sent on receipt of the last. */
} mc_solution_key;

/** Figures about the way down a tree to a node, by the attributes at the time of the solve. */
typedef enum mc_path_key {
    MC_PATH_COST = 0,  /**< The sum of its links' costs. */
    MC_PATH_DELAY = 1, /**< The sum of its links' delays. */
    MC_PATH_RATE = 2   /**< The rate on its last link, in a solution of "rate"; else NaN. */
} mc_path_key;

/** Frees a solution. NULL is fine. */
MC_API void mc_solution_free(mc_solution *solution);

/** The name of the problem that it solves. */
MC_API const char *mc_solution_problem(const mc_solution *solution);

/** The name of the method that found it. */
MC_API const char *mc_solution_method(const mc_solution *solution);

/** Its cost, by the problem's objective. */
MC_API double mc_solution_cost(const mc_solution *solution);

/** A proven lower bound on the cost of every solution. */
MC_API double mc_solution_bound(const mc_solution *solution);

/** Whether it is proved optimal, in which case the bound equals the cost. */
MC_API bool mc_solution_is_optimal(const mc_solution *solution);

/** Why the search stopped. */
MC_API mc_stop mc_solution_stop(const mc_solution *solution);

/** A figure about the solve; NaN if it has no such figure. */
MC_API double mc_solution_get(const mc_solution *solution, mc_solution_key key);

/** The nodes of a backbone, or the caches. Writes at most `capacity`, and returns how many there are. */
MC_API size_t mc_solution_nodes(const mc_solution *solution, size_t capacity, mc_node *nodes);

/** The number of its trees, which count from 0. */
MC_API int32_t mc_solution_tree_count(const mc_solution *solution);

/** The group that a tree serves; MC_NONE if there is no such tree. */
MC_API mc_group mc_solution_group(const mc_solution *solution, int32_t tree);

/** A tree's root; MC_NONE if there is no such tree. */
MC_API mc_node mc_solution_root(const mc_solution *solution, int32_t tree);

/** A tree's links and the way traffic takes them, parents before children. Each array may be NULL. */
MC_API size_t mc_solution_links(const mc_solution *solution, int32_t tree, size_t capacity, mc_link *links,
                                mc_node *from, mc_node *to);

/** The link on which a node receives; MC_NONE for the root and for a node off the tree. */
MC_API mc_link mc_solution_incoming(const mc_solution *solution, int32_t tree, mc_node node);

/** The links on which a node sends. */
MC_API size_t mc_solution_outgoing(const mc_solution *solution, int32_t tree, mc_node node, size_t capacity,
                                   mc_link *links);

/** The links from the root to a node, in that order; none for a node off the tree. */
MC_API size_t mc_solution_path(const mc_solution *solution, int32_t tree, mc_node node, size_t capacity,
                               mc_link *links);

/** A figure about the path from the root to a node; NaN for a node off the tree, or if a link lacks it. */
MC_API double mc_solution_get_path(const mc_solution *solution, int32_t tree, mc_node node, mc_path_key key);

/** The receivers that a tree leaves out because they cannot be served and the parameter "unreachable" is "skip". */
MC_API size_t mc_solution_skipped(const mc_solution *solution, int32_t tree, size_t capacity, mc_node *nodes);

/** The links of a solution that has no root, such as a forest, each with its two ends. Each array may be NULL. */
MC_API size_t mc_solution_link_list(const mc_solution *solution, size_t capacity, mc_link *links, mc_node *from,
                                    mc_node *to);

/**
 * Checks a solution against an instance as it is now, with code of its own: every rule of the
 * problem, the stated cost, and that the bound does not exceed it. The bound's proof is not repeated.
 * @return MC_OK, or MC_INVALID_SOLUTION with the first fault in `error`.
 */
MC_API mc_status mc_solution_verify(const mc_solution *solution, const mc_instance *instance,
                                    const mc_allocator *allocator, mc_error *error);

MC_END_DECLS

#endif
