/* The labels and priority queue of a Dijkstra or Prim search, cleared in time proportional to what was reached. */
#ifndef MCI_FRONTIER_H
#define MCI_FRONTIER_H

#include <math.h>

#include "algo/sort.h"
#include "core/net.h"

typedef struct mci_label {
    double distance; /* infinity until reached */
    mc_link via;
    int32_t place; /* in the heap, or MC_NONE */
} mci_label;

/* The heap is 4-ary. The keys just past `count` are infinite, so that picking a child needs no test of the size. */
typedef struct mci_frontier {
    mci_label *label;
    double *keys;
    mc_node *nodes, *reached;
    int32_t count, reached_count;
    mci_ranked *later; /* in a large graph, room for a node each: see paths.c */
} mci_frontier;

mc_status mci_frontier_init(mci_arena *arena, mci_frontier *frontier, int32_t node_count);
void mci_frontier_clear(mci_frontier *frontier);

static inline double mci_distance(const mci_frontier *frontier, mc_node node)
{
    return frontier->label[node].distance;
}

static inline void mci_frontier_put(mci_frontier *frontier, int32_t place, double key, mc_node node)
{
    frontier->keys[place] = key;
    frontier->nodes[place] = node;
    frontier->label[node].place = place;
}

/* Relabels `node` if `distance` is better, and says whether it was. If it is queued, it must be queued again. */
static inline bool mci_frontier_label(mci_frontier *frontier, mc_node node, double distance, mc_link via)
{
    mci_label *label = &frontier->label[node];

    if (!(distance < label->distance))
        return false;
    if (label->distance == INFINITY)
        frontier->reached[frontier->reached_count++] = node;
    label->distance = distance;
    label->via = via;
    return true;
}

/* Queues a node, or moves it up, by the label that it has. */
static inline void mci_frontier_enqueue(mci_frontier *frontier, mc_node node)
{
    double distance = frontier->label[node].distance;
    int32_t place = frontier->label[node].place;

    if (place < 0) {
        place = frontier->count++;
        frontier->keys[place + 4] = INFINITY;
    }
    for (int32_t above; place > 0 && frontier->keys[above = (place - 1) >> 2] > distance; place = above)
        mci_frontier_put(frontier, place, frontier->keys[above], frontier->nodes[above]);
    mci_frontier_put(frontier, place, distance, node);
}

static inline bool mci_frontier_offer(mci_frontier *frontier, mc_node node, double distance, mc_link via)
{
    if (!mci_frontier_label(frontier, node, distance, via))
        return false;
    mci_frontier_enqueue(frontier, node);
    return true;
}

/* One step of Dijkstra's search: offers each arc out of `node`. */
static inline void mci_frontier_relax(mci_frontier *frontier, const mci_net *net, mc_node node)
{
    double distance = mci_distance(frontier, node);

    MCI_EACH_OUT (arc, net, node)
        mci_frontier_offer(frontier, arc->node, distance + arc->cost, arc->link);
}

/* Takes the nearest node from a frontier that is not empty. */
static inline mc_node mci_frontier_pop(mci_frontier *frontier)
{
    double *keys = frontier->keys;
    int32_t count = --frontier->count, place = 0;
    mc_node nearest = frontier->nodes[0], last = frontier->nodes[count];
    double key = keys[count];

    keys[count] = INFINITY;
    for (int32_t child; (child = 4 * place + 1) < count; place = child) {
        int32_t left = child + (keys[child + 1] < keys[child]), right = child + 2 + (keys[child + 3] < keys[child + 2]);

        child = left + (right - left) * (keys[right] < keys[left]);
        if (keys[child] >= key)
            break;
        mci_frontier_put(frontier, place, keys[child], frontier->nodes[child]);
    }
    if (count > 0)
        mci_frontier_put(frontier, place, key, last);
    frontier->label[nearest].place = MC_NONE;
    return nearest;
}

/* As mci_frontier_pop, and starts to fetch the arcs of the likely next node: large graphs wait on memory. */
static inline mc_node mci_frontier_next(mci_frontier *frontier, const mci_net *net)
{
    mc_node nearest = mci_frontier_pop(frontier);

    if (frontier->count > 0)
        __builtin_prefetch(net->out + net->out_first[frontier->nodes[0]]);
    return nearest;
}

#endif
