/* A tree under deadlines, and the one move that every method builds on: feeding a node by the cheapest timely path. */
#ifndef MCI_DELAY_ROUTER_H
#define MCI_DELAY_ROUTER_H

#include "algo/queue.h"
#include "solvers/delay/problem.h"
#include "steiner/construct.h"

/* A path from `node` to the target of a backward search. */
typedef struct mci_way {
    double cost, delay;
    double due; /* the latest arrival at `node` that will do */
    mc_node node;
    mc_link via;
    int32_t next; /* the rest of the way; MC_NONE at the target */
} mci_way;

typedef struct mci_router {
    mci_run *run;
    const mci_delay *problem;
    mci_workshop shop;
    mci_draft *draft;
    double least_gain;
    /* by member, as of mci_router_time */
    double *arrival; /* infinite in a part that is cut off */
    double *due;     /* the latest arrival at which all below it are on time */
    mc_node *order;
    uint32_t timed;       /* the visit of members whose arrival mci_arrival_at has worked out since */
    uint64_t timed_shape; /* the draft's `reshapes` at that visit */
    /* how searches go */
    double coarseness; /* a dearer way must gain this part of its spare time to be kept; 0 is exact */
    double noise;      /* costs are raised at random by up to this part */
    uint64_t noise_seed;
    const double *discount; /* by arc, the part of its cost to overlook; may be NULL */
    const double *to_come;  /* by node, a lower bound on the rest of a way's cost; may be NULL */
    const bool *held;       /* by node, the members that a way must not take over; may be NULL */
    /* The cost of feeding `node` by one of its incoming arcs, in place of the usual; may be NULL. */
    double (*price)(const struct mci_router *router, mc_node node, const mci_arc *arc);
    /* the search at hand */
    mci_way *ways;
    int32_t way_count;
    mci_queue queue;
    double *best_due; /* by node, of the ways settled there */
} mci_router;

/* It must not move. */
mc_status mci_router_init(const mci_delay *problem, mci_router *router);

/* Works out `arrival` and `due`, and says whether the draft keeps every constraint. */
bool mci_router_time(mci_router *router);

/* A member's arrival in the draft as it is now. While the draft only grows, no link is walked twice. */
double mci_arrival_at(mci_router *router, mc_node node);

/* Starts a backward search. mci_next_way then gives the ways by rising cost, less those that are dominated. */
mc_status mci_start_ways(mci_router *router, mc_node target, double due);
int32_t mci_next_way(mci_router *router, double budget);
mc_status mci_extend_way(mci_router *router, int32_t way, const mci_arc *arc, double cost, double due);

/* Hangs the way's nodes one under the other, from its first, which is a member. */
void mci_follow_way(mci_router *router, int32_t way);

/*
 * Joins a node off the tree, or the top of a cut-off part, by the cheapest path that arrives by `due` and costs less
 * than `budget`. The path may take members over, to make them earlier. The draft is not pruned.
 */
mc_status mci_feed(mci_router *router, mc_node target, double due, double budget, bool *fed);

/*
 * While a terminal is late or off the tree, gives every node on the latest one's least-delay path its parent there,
 * which makes none later. Then prunes.
 */
mc_status mci_rush_late(mci_router *router);

/* Feeds each terminal that is off the tree, the farthest first, and prunes. With deadlines alone it is `done`. */
mc_status mci_complete(mci_router *router, bool *done);

/* Makes the draft the least-delay tree on the chosen arcs, of those terminals that it brings on time. */
void mci_keep_timely(mci_router *router, const bool *chosen);

/* Stores the draft if it is valid and beats the answer. */
void mci_router_offer(mci_router *router, mci_answer *answer);

#endif
