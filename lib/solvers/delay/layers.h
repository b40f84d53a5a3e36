/*
 * The time-layered graph, as coarse or as fine as is asked. A node has a copy for each of some moments, joined by free
 * arcs that wait. An arrival counts as the last moment not after it, so every timely tree has an image of the same cost
 * here, and the optimum here is a bound. Where every arrival has a moment of its own, the two are equal.
 */
#ifndef MCI_DELAY_LAYERS_H
#define MCI_DELAY_LAYERS_H

#include "algo/sort.h"
#include "solvers/delay/problem.h"

/* What is known of the trees that beat the answer, from one layered graph to the next. */
typedef struct mci_timetable {
    const mci_delay *problem;
    double *leaves_from, *leaves_before; /* by arc, when such a tree may take it */
    mci_ranked *moments;                 /* times and nodes that must have a copy */
    int32_t moment_count;
} mci_timetable;

/* A copy of an arc, for the departures in its window; or for MC_NONE an arc that waits. */
typedef struct mci_passage {
    double from, before;
    mci_ends ends;
    mc_link arc;
} mci_passage;

typedef struct mci_layers {
    mci_steiner problem;
    mci_passage *passages; /* by link of `problem` */
    bool is_exact;         /* no arrival was rounded */
    bool is_empty;         /* a receiver has no copy, so no tree beats the answer */
} mci_layers;

mc_status mci_timetable_init(const mci_delay *problem, mci_timetable *timetable);

/* Each node gets about `fineness` moments at most, besides those in the timetable. */
mc_status mci_layers_init(mci_timetable *timetable, double fineness, mci_layers *layers);

/* Narrows the arcs' windows to the passages that are not `useless`. `scratch` has room for two reals an arc. */
void mci_narrow_windows(mci_timetable *timetable, const mci_layers *layers, const bool *useless, double *scratch);

/* Adds the true times along a layered tree's late paths, so that no later graph has them. */
mc_status mci_refine_late_paths(mci_timetable *timetable, const mci_layers *layers, const mci_tree *tree);

#endif
