/**
 * @file
 * The network: nodes, links and their attributes.
 *
 * Any number of threads may read and solve on one graph at once, while none changes it. Changing an attribute or
 * taking a link down is cheap; after adding nodes or links, the next solve indexes the graph again.
 * @since 1.0
 */
#ifndef MCOPT_GRAPH_H
#define MCOPT_GRAPH_H

#include <mcopt/common.h>

MC_BEGIN_DECLS

/** A network. */
typedef struct mc_graph mc_graph;

/** A node's attributes. */
typedef enum mc_node_key {
    MC_NODE_LONGITUDE = 0,  /**< Degrees east. No default. */
    MC_NODE_LATITUDE = 1,   /**< Degrees north. No default. */
    MC_NODE_X = 2,          /**< A plane coordinate. No default. */
    MC_NODE_Y = 3,          /**< A plane coordinate. No default. */
    MC_NODE_MAX_FANOUT = 4, /**< The most links on which it sends one stream. Default: infinity. */
    MC_NODE_CAN_CACHE = 5,  /**< 0 if no new cache may be placed there. Default: 1. */
    MC_NODE_HAS_CACHE = 6   /**< 1 if it is a cache already. Default: 0. */
} mc_node_key;

/** A link's attributes. None may be negative or NaN, and only the capacity may be infinite. */
typedef enum mc_link_key {
    MC_LINK_COST = 0,     /**< What using it costs. */
    MC_LINK_METRIC = 1,   /**< Its length for unicast routing. Default: its cost. */
    MC_LINK_DELAY = 2,    /**< Its delay. Default: 0. */
    MC_LINK_CAPACITY = 3, /**< The traffic it holds, both directions together. Default: infinity. */
    MC_LINK_LOAD = 4,     /**< The traffic already on it. Default: 0. */
    MC_LINK_PRIORITY = 5, /**< Its class of service, a whole number; 1 is the highest and the default. */
    MC_LINK_DOWN = 6      /**< 1 while no solution may use it. Default: 0. */
} mc_link_key;

/** Makes an empty graph. */
MC_API mc_status mc_graph_new(const mc_allocator *allocator, mc_graph **graph);

/** Gives up the caller's hold on a graph, which lasts while an instance or a live tree holds it. NULL is fine. */
MC_API void mc_graph_free(mc_graph *graph);

/** Why the latest refused change to this graph was refused. */
MC_API const mc_error *mc_graph_last_error(const mc_graph *graph);

/** Adds a node. `id` is unique UTF-8 text, or NULL for the node's number in decimal. `node` may be NULL. */
MC_API mc_status mc_graph_add_node(mc_graph *graph, const char *id, mc_node *node);

/** Adds `count` nodes, all or none. `ids` and `first`, which receives the first one's number, may be NULL. */
MC_API mc_status mc_graph_add_nodes(mc_graph *graph, size_t count, const char *const *ids, mc_node *first);

/** Adds a two-way link. Parallel links and self-loops are fine. `link` may be NULL. */
MC_API mc_status mc_graph_add_link(mc_graph *graph, mc_node a, mc_node b, double cost, mc_link *link);

/** Adds a one-way link. `link` may be NULL. */
MC_API mc_status mc_graph_add_arc(mc_graph *graph, mc_node from, mc_node to, double cost, mc_link *link);

/** Adds `count` two-way links, all or none. With `costs` NULL each costs 1. `first` may be NULL. */
MC_API mc_status mc_graph_add_links(mc_graph *graph, size_t count, const mc_node *a, const mc_node *b,
                                    const double *costs, mc_link *first);

/** Adds `count` one-way links, all or none. With `costs` NULL each costs 1. `first` may be NULL. */
MC_API mc_status mc_graph_add_arcs(mc_graph *graph, size_t count, const mc_node *from, const mc_node *to,
                                   const double *costs, mc_link *first);

/** The number of nodes. */
MC_API int32_t mc_graph_node_count(const mc_graph *graph);

/** The number of links, self-loops and those that are down included. */
MC_API int32_t mc_graph_link_count(const mc_graph *graph);

/** A node's id, valid until the graph is changed; NULL if there is no such node. */
MC_API const char *mc_graph_node_id(const mc_graph *graph, mc_node node);

/** A node's label, else its id; valid until the graph is changed. NULL if there is no such node. */
MC_API const char *mc_graph_node_label(const mc_graph *graph, mc_node node);

/** Gives a node a label for people to read, which need not be unique. NULL removes it. */
MC_API mc_status mc_graph_set_node_label(mc_graph *graph, mc_node node, const char *label);

/**
 * Finds a node by id, else by label in any letter case, which takes a pass over all nodes. For an unknown or ambiguous
 * name, `error` has candidates.
 */
MC_API mc_status mc_graph_find_node(const mc_graph *graph, const char *name, mc_node *node, mc_error *error);

/** Sets an attribute of a node. */
MC_API mc_status mc_graph_set_node(mc_graph *graph, mc_node node, mc_node_key key, double value);

/** An attribute of a node, else its default; NaN if it has neither or there is no such node. */
MC_API double mc_graph_get_node(const mc_graph *graph, mc_node node, mc_node_key key);

/** Sets an attribute of the `count` nodes from `first` on, all or none. */
MC_API mc_status mc_graph_set_nodes(mc_graph *graph, mc_node first, size_t count, mc_node_key key,
                                    const double *values);

/** A link's ends as they were given, and whether it is one-way. Each output may be NULL. */
MC_API mc_status mc_graph_link_ends(const mc_graph *graph, mc_link link, mc_node *from, mc_node *to, bool *one_way);

/** The end of a link that is not `node`, or for a self-loop `node` itself; MC_NONE if `node` is no end of it. */
MC_API mc_node mc_graph_other_end(const mc_graph *graph, mc_link link, mc_node node);

/** Sets an attribute of a link. */
MC_API mc_status mc_graph_set_link(mc_graph *graph, mc_link link, mc_link_key key, double value);

/** An attribute of a link, else its default; NaN if it has neither or there is no such link. */
MC_API double mc_graph_get_link(const mc_graph *graph, mc_link link, mc_link_key key);

/** Sets an attribute of the `count` links from `first` on, all or none. */
MC_API mc_status mc_graph_set_links(mc_graph *graph, mc_link first, size_t count, mc_link_key key,
                                    const double *values);

MC_END_DECLS

#endif
