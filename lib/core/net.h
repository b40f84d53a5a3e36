/* The adjacency that algorithms walk: a graph's own, or one that a solver derives. */
#ifndef MCI_NET_H
#define MCI_NET_H

#include "core/arena.h"

typedef struct mci_ends {
    mc_node from, to;
} mci_ends;

/* A link as one of its ends sees it. `node` is the other end. */
typedef struct mci_arc {
    double cost;
    mc_node node;
    mc_link link;
} mci_arc;

/* A link that is down costs infinity. Self-loops have no arcs. A node's arcs are in the order of their links. */
typedef struct mci_net {
    int32_t node_count, link_count;
    mci_ends *ends;
    double *cost;
    const bool *one_way; /* NULL when all links are alike: one-way if `directed` */
    bool directed;       /* if not, `in` is `out` */
    int8_t slope;        /* 1 if every arc leads to a higher node, so that there is no cycle; -1 to a lower; else 0 */
    int32_t *out_first;  /* node_count + 1 offsets into `out` */
    int32_t *in_first;
    mci_arc *out, *in;
} mci_net;

#define MCI_EACH_OUT(arc, net, v)                                                                                      \
    for (mci_arc *arc = (net)->out + (net)->out_first[v], *arc##_end = (net)->out + (net)->out_first[(v) + 1];         \
         arc < arc##_end; arc++)
#define MCI_EACH_IN(arc, net, v)                                                                                       \
    for (mci_arc *arc = (net)->in + (net)->in_first[v], *arc##_end = (net)->in + (net)->in_first[(v) + 1];             \
         arc < arc##_end; arc++)

/* Takes room for this many nodes and links, all alike. The caller adds the links and then indexes them. */
mc_status mci_net_init(mci_arena *arena, mci_net *net, int32_t nodes, int32_t links, bool directed);

/* Fills the offsets and arcs from the links. `out`, and `in` if directed, have room for every arc. */
void mci_net_index(mci_net *net);

/* A net with the same nodes and links, and costs of its own. */
mc_status mci_net_copy(mci_arena *arena, const mci_net *net, mci_net *copy);

/* Changes one link's cost, in time proportional to the logarithm of its ends' degrees. */
void mci_net_set_cost(mci_net *net, mc_link link, double cost);

/* Brings the arcs up to date after many changes to `cost`. */
void mci_net_refresh_costs(mci_net *net);

static inline mc_link mci_net_add(mci_net *net, mc_node from, mc_node to, double cost)
{
    net->ends[net->link_count] = (mci_ends){from, to};
    net->cost[net->link_count] = cost;
    return net->link_count++;
}

static inline mc_node mci_other_end(const mci_net *net, mc_link link, mc_node end)
{
    return net->ends[link].from ^ net->ends[link].to ^ end;
}

static inline bool mci_is_one_way(const mci_net *net, mc_link link)
{
    return net->one_way ? net->one_way[link] : net->directed;
}

static inline int32_t mci_arc_count(const mci_net *net)
{
    return net->out_first[net->node_count];
}

static inline int32_t mci_out_degree(const mci_net *net, mc_node node)
{
    return net->out_first[node + 1] - net->out_first[node];
}

static inline int32_t mci_in_degree(const mci_net *net, mc_node node)
{
    return net->in_first[node + 1] - net->in_first[node];
}

/* A view in which every arc is turned round. `ends` keep their order. */
static inline mci_net mci_net_reversed(const mci_net *net)
{
    mci_net reversed = *net;

    reversed.slope = (int8_t)-net->slope;
    reversed.out_first = net->in_first;
    reversed.out = net->in;
    reversed.in_first = net->out_first;
    reversed.in = net->out;
    return reversed;
}

#endif
