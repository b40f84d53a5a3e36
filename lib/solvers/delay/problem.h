/* A delay-bounded problem on one-way links: link l of the graph is arc 2l and, turned round, arc 2l + 1. */
#ifndef MCI_DELAY_PROBLEM_H
#define MCI_DELAY_PROBLEM_H

#include "solvers/group.h"
#include "steiner/engine.h"

/* Delays are summed in different orders. A deadline is stretched by this part of itself, so that 0.1 + 0.2 meets 0.3.
 */
#define MCI_DELAY_TOLERANCE 1e-11

typedef struct mci_delay {
    mci_run *run;
    mci_steiner links; /* the graph's own links, with infinite cost where the stream has no room */
    mci_steiner arcs;
    double *delay;        /* by arc */
    double *deadline;     /* by node, stretched; infinite for those that have none */
    const double *fanout; /* by node; NULL if none is limited */
    double variation;
    double horizon; /* the last deadline, after which time no longer matters; -1 if there is none */
    double unit;    /* of the costs */
    /* as of mci_delay_measure */
    double *earliest, *latest; /* a node must be reached in this window to serve anyone */
    mc_link *fastest;          /* the last arc of its least-delay path */
} mci_delay;

/* Skips or names the receivers that cannot be served, so that the least-delay tree meets every deadline. */
mc_status mci_delay_init(mci_demand *demand, mci_delay *problem);

/* Derives the arcs from `links`, with these delays by link or 0 for NULL, and no deadlines yet. */
mc_status mci_delay_pose(mci_delay *problem, const double *delay);

/* For a receiver. `deadline` is stretched already, and the earliest of several holds. */
void mci_delay_set_deadline(mci_delay *problem, mc_node node, double deadline);

/* For the arcs as they now are. `*possible` says whether the least-delay tree meets every deadline. */
mc_status mci_delay_measure(mci_delay *problem, bool *possible);

/* Removes the arcs that are too slow for any receiver. */
void mci_delay_prune(mci_delay *problem);

/* Turns a tree of `links` into one of `arcs`, in place. */
mc_status mci_delay_orient(const mci_delay *problem, mci_tree *tree);

static inline bool mci_has_side_constraints(const mci_delay *problem)
{
    return problem->fanout || problem->variation < INFINITY;
}

/* The same problem with deadlines alone. */
static inline mci_delay mci_without_side_constraints(const mci_delay *problem)
{
    mci_delay relaxed = *problem;

    relaxed.fanout = NULL;
    relaxed.variation = INFINITY;
    return relaxed;
}

#endif
