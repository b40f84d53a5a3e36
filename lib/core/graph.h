/* The inside of a graph. */
#ifndef MCI_GRAPH_H
#define MCI_GRAPH_H

#include <mcopt/graph.h>
#include <pthread.h>
#include <stdatomic.h>

#include "core/attributes.h"
#include "core/net.h"
#include "core/range.h"

enum {
    MCI_NODE_KEYS = MC_NODE_HAS_CACHE + 1,
    MCI_LINK_KEYS = MC_LINK_DOWN + 1,
};

extern const mci_quantity mci_node_quantities[MCI_NODE_KEYS], mci_link_quantities[MCI_LINK_KEYS];

/* Where the values of a link key come from. */
typedef struct mci_origin {
    const char *name;    /* the attribute chosen; NULL while the key has the values given under its own name */
    mci_column own;      /* those values, NaN where absent, once a choice has displaced them */
    char *warning;       /* what was guessed */
    char *fault;         /* why a default choice failed */
    int32_t given_count; /* links that have a value */
    bool no_default;     /* the others have none */
    bool implied;        /* reading the graph back would compute the same values, so they are not written */
} mci_origin;

struct mc_graph {
    mc_allocator allocator;
    atomic_size_t holders;
    mc_error last_error;

    mci_names ids; /* its count is the number of nodes */
    char **labels; /* may be shorter than the nodes */
    size_t label_room;
    mci_column node_columns[MCI_NODE_KEYS];

    int32_t link_count, one_way_count;
    size_t link_room; /* what every array of links holds at least */
    mci_ends *ends;
    bool *one_way;
    uint8_t *given; /* a bit for each key */
    size_t ends_room, one_way_room, given_room;
    mci_column link_columns[MCI_LINK_KEYS];
    mci_column usable_cost; /* infinite where down; until a link goes down, the net shares the cost column */
    mci_origin origins[MCI_LINK_KEYS];

    mci_attributes graph_attributes, node_attributes, link_attributes;

    pthread_mutex_t net_lock;
    atomic_bool net_ready;
    mci_net net;
    size_t arc_room;
};

/* The adjacency, built on first use and valid until nodes or links are added. Many threads may ask at once. */
mc_status mci_graph_net(const mc_graph *graph, const mci_net **net);

/* Every link's value, or NULL when all have the default. The metric's default is the cost. */
const double *mci_graph_link_values(const mc_graph *graph, mc_link_key key);

/* Every node's value, NaN where it has none, or NULL when all have the default. */
const double *mci_graph_node_values(const mc_graph *graph, mc_node_key key);

/* Refuses a graph in which some link has neither a value for `key` nor a default, as a file may leave it. */
mc_status mci_graph_require(const mc_graph *graph, mc_link_key key, mc_error *error);

/* The same for both keys that make up a link's spare capacity. */
static inline mc_status mci_graph_require_room(const mc_graph *graph, mc_error *error)
{
    MCI_TRY(mci_graph_require(graph, MC_LINK_CAPACITY, error));
    return mci_graph_require(graph, MC_LINK_LOAD, error);
}

/* For messages: the label, else the id. */
const char *mci_node_name(const mc_graph *graph, mc_node node);

/* For messages: `link 3 (Oslo - Bergen)`. */
typedef struct mci_link_text {
    char text[160];
} mci_link_text;

mci_link_text mci_link_name(const mc_graph *graph, mc_link link);

/* The instance's hold, which mc_graph_free gives up. */
void mci_graph_hold(mc_graph *graph);

void mci_graph_drop_net(mc_graph *graph);

/* Refuses a number that is no node of the graph. */
mc_status mci_graph_check_node(const mc_graph *graph, mc_node node, mc_error *error);

/* As mc_graph_add_nodes, where a node without an id is named by its number plus `base`, which is 0 or 1. */
mc_status mci_graph_add_nodes(mc_graph *graph, size_t count, const char *const *ids, int32_t base);

/* Takes room for `count` more links. */
mc_status mci_graph_reserve_links(mc_graph *graph, size_t count);

/* Adds a link between nodes that exist. Its cost is in range, or NaN for none. */
mc_status mci_graph_append_link(mc_graph *graph, mci_ends ends, bool one_way, double cost);

/* Replaces all values of a key, as a choice of attribute does. Each is in range, or NaN for none. */
mc_status mci_graph_fill_links(mc_graph *graph, mc_link_key key, const double *values);

/* NULL if the node has none. */
static inline const char *mci_own_label(const mc_graph *graph, mc_node node)
{
    return (size_t)node < graph->label_room ? graph->labels[node] : NULL;
}

static inline bool mci_link_has(const mc_graph *graph, mc_link link, mc_link_key key)
{
    return graph->given[link] >> key & 1;
}

#endif
