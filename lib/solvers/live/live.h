/*
 * A live tree is a delay router that outlasts its calls. A call works on the draft and enters the nodes that it changes
 * in a ledger, which yields the links to add and to remove, or takes the call back.
 */
#ifndef MCI_LIVE_H
#define MCI_LIVE_H

#include <mcopt/live.h>

#include "solvers/delay/router.h"

/* A node as it was before the call. */
typedef struct mci_entry {
    mc_node node;
    mc_link arc;
    bool served;
} mci_entry;

typedef struct mci_station {
    double max_delay; /* of a receiver, served or not */
    mc_link arc;      /* that feeds it, as of the last move that was kept */
    int32_t slot;     /* in `receivers`, or MC_NONE */
    int32_t entry;    /* in the ledger, or MC_NONE */
} mci_station;

struct mc_live {
    mci_router router; /* first, so that its callback finds the rest */
    mci_run run;
    mci_delay problem; /* its terminals are the served receivers, though it lists only the source */
    mci_mark lasting;  /* what lies above it in the arena is one call's */
    mc_graph *graph;   /* for names */
    mc_group group;
    double usual_max_delay;
    bool may_wait;
    mc_error lack_of_delays; /* why a deadline cannot be honoured, unless its status is MC_OK */

    double *cost; /* by link */
    bool *down;   /* by link */
    bool *barred; /* by arc: it runs against a one-way link, or has no room */

    mci_station *stations;
    mc_node *receivers;
    int32_t receiver_count;
    bool *held;      /* by node: on the path of a working receiver, which events must not change */
    double *soonest; /* by node, the least delay with every link up */
    double *surveyed;
    double toll;       /* what a search pays for each link that it changes */
    double first_toll; /* of the next improvement, at most: a little above where the last one's budget ran out */

    mci_entry *ledger;
    int32_t entry_count;
    size_t changes; /* links added and removed so far in this call */
};

/* ledger.c */

/* Readies the run for a call, and ends it. A call that leaves the tree alone needs no more than these two. */
void mci_live_open(mc_live *live, const mc_options *options, mc_error *error);
mc_status mci_live_close(mc_live *live, mc_status status);

/* The same for a call that may change the tree. It ends by keeping all that it did, or after a failure nothing. */
void mci_live_begin(mc_live *live, const mc_options *options, mc_error *error);
mc_status mci_live_end(mc_live *live, mc_status status);

/* What `changes` would be with the draft's present move. */
size_t mci_live_count_changes(const mc_live *live);

/* Enters that move in the ledger, and begins the next. */
void mci_live_keep_move(mc_live *live);

void mci_live_set_served(mc_live *live, mc_node node, bool served);

/* Enters a node that is off the tree as one that `arc` fed before the call; MC_NONE for none. */
void mci_live_inherit(mc_live *live, mc_node node, mc_link arc);

/* Serves the waiting receivers that the tree passes in time. */
void mci_live_serve_bystanders(mc_live *live);

/* Keeps the rest of this call, and later events, from moving the present members. */
void mci_live_hold(mc_live *live);

/* Lets the rest of this call move a member. */
void mci_live_release(mc_live *live, mc_node node);

/* routes.c */

double mci_live_price(const mci_router *router, mc_node node, const mci_arc *arc);

/* Finds how early each node can be reached: with `around_held` without moving a held node. Searches then go by that. */
void mci_live_survey(mc_live *live, bool around_held);

/* Whether the last survey leaves a receiver a chance. */
bool mci_live_is_in_reach(const mc_live *live, mc_node receiver);

/* Feeds a waiting receiver within the draft's present move, and counts it as served. Else it changes nothing. */
mc_status mci_live_connect(mc_live *live, mc_node receiver, bool *served);

/* Serves each waiting receiver that can be without moving a held node. */
mc_status mci_live_serve_waiting(mc_live *live);

/* adopt.c */

/* Takes over what can be used of a solution's tree. Unless it `is_installed`, all of that counts as added. */
mc_status mci_live_take_over(mc_live *live, const mc_solution *solution, bool is_installed);

/* live.c */

void mci_live_enrol(mc_live *live, mc_node node, double max_delay);
void mci_live_dismiss(mc_live *live, mc_node node);

/* Brings the nets and the draft into line with a link's cost and state. */
void mci_live_refresh_link(mc_live *live, mc_link link);

static inline mc_status mci_live_refuse_null(mc_error *error)
{
    return mci_fail(error, MC_INVALID_ARGUMENT, "the live tree is NULL");
}

static inline mc_link mci_live_arc(const mc_live *live, mc_node node)
{
    const mci_draft *draft = &live->router.shop.draft;

    return mci_draft_has(draft, node) ? draft->joint[node].via : MC_NONE;
}

static inline bool mci_live_serves(const mc_live *live, mc_node node)
{
    return live->problem.arcs.is_terminal[node];
}

static inline int32_t mci_live_waiting_count(const mc_live *live)
{
    return live->receiver_count + 1 - live->problem.arcs.terminal_count;
}

static inline double mci_live_deadline(const mc_live *live, mc_node receiver)
{
    return live->stations[receiver].max_delay * (1 + MCI_DELAY_TOLERANCE);
}

#endif
