/**
 * @file
 * A tree that is kept up to date while receivers come and go and links fail.
 *
 * It honours deadlines, spare capacity and fanout, as mc_delay_solve() does. An event leaves working receivers on their
 * paths, so the tree drifts from the optimum; mc_live_improve() wins that back, within a budget of link changes. After
 * each call, mc_live_links() gives the links to add and to remove. A call that fails changes nothing, and leaves both
 * lists empty. One thread at a time may use a live tree. Its messages take the nodes' names from the graph, so no
 * other thread may add nodes or change labels meanwhile.
 *
 * Calls that fill an array write at most `capacity` entries and return how many there are.
 * @since 1.0
 */
#ifndef MCOPT_LIVE_H
#define MCOPT_LIVE_H

#include <mcopt/options.h>
#include <mcopt/solution.h>

MC_BEGIN_DECLS

/** One group's tree, with its own copy of the links' attributes. */
typedef struct mc_live mc_live;

/** Sets of links. A link whose direction is reversed is both removed and added. */
typedef enum mc_live_link_set {
    MC_LIVE_TREE = 0,   /**< The whole tree, parents before children. */
    MC_LIVE_ADDED = 1,  /**< What the latest call added, in no particular order. */
    MC_LIVE_REMOVED = 2 /**< What it removed. */
} mc_live_link_set;

/** Sets of receivers. */
typedef enum mc_live_receiver_set {
    MC_LIVE_SERVED = 0,  /**< Those that the tree reaches in time. */
    MC_LIVE_WAITING = 1, /**< The others. They are tried again when a link comes up, and by mc_live_improve(). */
    MC_LIVE_GAINED = 2,  /**< Those that the latest call began to serve. */
    MC_LIVE_LOST = 3     /**< Those that it could no longer serve, and that now wait. */
} mc_live_receiver_set;

/**
 * Starts from mc_delay_solve()'s tree for the instance, with these options; all its links count as added. The group may
 * be empty, and may not limit the delay variation. Later changes to the instance or its graph are not seen.
 */
MC_API mc_status mc_live_new(const mc_instance *instance, const mc_options *options, const mc_allocator *allocator,
                             mc_live **live, mc_error *error);

/**
 * Starts from a tree that is installed already, such as a saved result: the first that `solution` has for the group.
 * Branches that can no longer be used, or that serve nobody in time, are removed, and their receivers get new paths or
 * else wait. The lists of links hold what differs from that tree, and every served receiver counts as gained.
 * @return MC_INVALID_ARGUMENT if it is no tree of this graph from the group's source.
 */
MC_API mc_status mc_live_resume(const mc_instance *instance, const mc_solution *solution, const mc_allocator *allocator,
                                mc_live **live, mc_error *error);

/** Frees a live tree. NULL is fine. */
MC_API void mc_live_free(mc_live *live);

/**
 * Adds a receiver by a cheap timely path, or changes its deadline. `max_delay` may be infinite, or NaN for the group's.
 * @return MC_INFEASIBLE if no path is fast enough, and MC_NOT_FOUND if each that is would move a working receiver. With
 * the parameter "unreachable" set to "skip", the call succeeds in both cases, and the receiver waits.
 */
MC_API mc_status mc_live_join(mc_live *live, mc_node node, double max_delay, mc_error *error);

/** Removes a receiver, served or waiting, and the links that served it alone. */
MC_API mc_status mc_live_leave(mc_live *live, mc_node node, mc_error *error);

/**
 * Sets MC_LINK_DOWN or MC_LINK_COST. The receivers behind a link that goes down get new paths, and those for which
 * there is none wait. A new cost moves nothing until mc_live_improve().
 */
MC_API mc_status mc_live_set_link(mc_live *live, mc_link link, mc_link_key key, double value, mc_error *error);

/**
 * Serves waiting receivers and then lowers the cost, by adding and removing `max_changes` links at most, together. It
 * may move working receivers. Of the options it reads the time limit and both kinds of cancellation.
 */
MC_API mc_status mc_live_improve(mc_live *live, size_t max_changes, const mc_options *options, mc_error *error);

/** A set of links, and the way that traffic takes or took them. Each array may be NULL. */
MC_API size_t mc_live_links(const mc_live *live, mc_live_link_set set, size_t capacity, mc_link *links, mc_node *from,
                            mc_node *to);

/** A set of receivers. The source is never among them. */
MC_API size_t mc_live_receivers(const mc_live *live, mc_live_receiver_set set, size_t capacity, mc_node *nodes);

/** The nodes whose incoming or outgoing links the latest call changed, each once. */
MC_API size_t mc_live_changed_nodes(const mc_live *live, size_t capacity, mc_node *nodes);

/** The link on which a node receives; MC_NONE for the source and for a node off the tree. */
MC_API mc_link mc_live_incoming(const mc_live *live, mc_node node);

/** The links on which a node sends. */
MC_API size_t mc_live_outgoing(const mc_live *live, mc_node node, size_t capacity, mc_link *links);

/** The cost or delay of the path from the source to a node; NaN for a node off the tree, or if delays are lacking. */
MC_API double mc_live_get_path(const mc_live *live, mc_node node, mc_path_key key);

/** The sum of the costs of the tree's links. */
MC_API double mc_live_cost(const mc_live *live);

/**
 * Gives the tree as it is now as a solution of "delay", in which waiting receivers are skipped. Its bound holds for any
 * tree of the receivers now served, and takes as long as mc_steiner_solve() with these options, whose method is "fast",
 * "auto" or "exact". The lists of changes stay. `allocator` is for the solution; scratch memory is the live tree's.
 */
MC_API mc_status mc_live_snapshot(mc_live *live, const mc_options *options, const mc_allocator *allocator,
                                  mc_solution **solution, mc_error *error);

MC_END_DECLS

#endif
