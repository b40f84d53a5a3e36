/*
 * A ring that can be changed and changed back. Its anchors are the members that it must keep, and a gap is the path
 * from one anchor to the next. A member that waits for its place may lie in a gap by chance.
 */
#ifndef MCI_RING_TOUR_H
#define MCI_RING_TOUR_H

#include "solvers/ring/ring.h"

typedef struct mci_tour_node {
    mc_node next, previous; /* MC_NONE off the ring */
    mc_link link;           /* to the next; MC_NONE if the ring is this node alone */
    bool is_anchor;
} mci_tour_node;

typedef struct mci_tour {
    mci_ring_task *task;
    mci_tour_node *at; /* by node */
    double cost;
    mc_node *waiting; /* the members that are no anchors; the last is placed first */
    int32_t waiting_count;
    bool is_building;  /* from nothing: far members then take the first gap that fits, and rotations are allowed */
    int32_t *setbacks; /* by node: how often it has found no gap */
    /* the nodes as they were at the last commit */
    mci_tour_node *saved;
    mc_node *changed;
    int32_t changed_count;
    bool *is_changed;
    double saved_cost;
    int32_t saved_waiting;
    /* scratch */
    int64_t *seen_in, search;
    mc_link *links;
} mci_tour;

/* A gap, a part of a long one, or several in a row. If its ends are the same, it is the whole ring. */
typedef struct mci_gap {
    mc_node from, to;
} mci_gap;

static inline void mci_tour_set_passable(mci_tour *tour, mc_node node, bool passable)
{
    mci_protection *base = &tour->task->base;

    base->pair.price[mci_arc_through(base, node)] = passable ? 0 : INFINITY;
}

mc_status mci_tour_init(mci_ring_task *task, mci_tour *tour);

/* Starts again from `count` links in order from `start`, whose members are anchors. The others wait, shuffled. */
void mci_tour_load(mci_tour *tour, mc_node start, const mc_link *links, int32_t count);

/* Offers a tour for which no member waits. */
void mci_tour_offer(mci_tour *tour);

/* The members that waited at the commit must not have been placed before an undo. */
void mci_tour_commit(mci_tour *tour);
void mci_tour_undo(mci_tour *tour);

/* A node's entry, for writing. */
mci_tour_node *mci_tour_change(mci_tour *tour, mc_node node);

/* Makes a link the one out of `from`, and returns its other end. */
mc_node mci_tour_join(mci_tour *tour, mc_node from, mc_link link);

/* Takes a stretch's links and inner nodes off the ring. Its anchors then wait. */
void mci_tour_clear(mci_tour *tour, mc_node from, mc_node to);

/* The first anchor from `node` on, in one direction. */
mc_node mci_tour_anchor_from(const mci_tour *tour, mc_node node, bool forwards);

/* The gap that holds the link out of `node`. */
static inline mci_gap mci_gap_after(const mci_tour *tour, mc_node node)
{
    return (mci_gap){mci_tour_anchor_from(tour, node, false), mci_tour_anchor_from(tour, tour->at[node].next, true)};
}

/* Places a member that is off the ring, and displaces none. If false, the tour must be undone. */
bool mci_tour_rotate_in(mci_tour *tour, mc_node member);

/* Makes the anchors that are nearest to a node wait, shuffled, and closes the ring without them. One must be left. */
void mci_tour_release_near(mci_tour *tour, mc_node centre, int32_t count);

/* Replaces the gap that holds a node by a shortest path. */
void mci_tour_shorten(mci_tour *tour, mc_node node);

/* Places the waiting members. False if that takes more than `ejections` moves that displace others, or the share ends.
 */
bool mci_tour_complete(mci_tour *tour, int64_t ejections);

#endif
