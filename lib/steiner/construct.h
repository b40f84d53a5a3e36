/* Ways to build a first tree. Each leaves it in the workshop's draft. */
#ifndef MCI_STEINER_CONSTRUCT_H
#define MCI_STEINER_CONSTRUCT_H

#include "algo/draft.h"
#include "algo/frontier.h"
#include "steiner/problem.h"

/* What building and improving trees of one problem needs, allocated once. */
typedef struct mci_workshop {
    mci_run *run;
    const mci_steiner *problem;
    mci_frontier frontier;
    mci_draft draft;
} mci_workshop;

mc_status mci_workshop_init(mci_run *run, mci_workshop *shop, const mci_steiner *problem);

/* Adds the frontier's path from the draft to `node`. Its nodes are then the draft's last members. */
void mci_add_search_path(mci_workshop *shop, mc_node node);

/* Stores the draft if it is cheaper than `best`, and says whether it was. */
bool mci_keep_if_better(mci_workshop *shop, mci_tree *best);

/*
 * These return MC_INFEASIBLE, with no message, if the root does not reach every terminal. Where there is a `bound`, it
 * receives the lower bound that the construction proves.
 */

/*
 * Takahashi and Matsuyama: joins the terminal nearest to the tree, by the costs of `guide`, until none is left. Without
 * `bound` it is not the first tree, and may end with MCI_STOPPED.
 */
mc_status mci_grow_nearest(mci_workshop *shop, const mci_net *guide, mc_node root, double *bound);

typedef struct mci_growth {
    double total, longest; /* of the paths added */
} mci_growth;

/* Its inner loop: goes on with the workshop's search until `missing` more `wanted` nodes are on the tree. */
mc_status mci_join_nearest(mci_workshop *shop, const mci_net *guide, const bool *wanted, int32_t missing,
                           mci_growth *growth);

/* Takahashi and Matsuyama's tree from the root, by the true costs. */
mc_status mci_grow_takahashi(mci_workshop *shop, double *bound);

/* The union of shortest paths from the root. */
mc_status mci_grow_shortest_paths(mci_workshop *shop, double *bound);

/* Shaikh and Shin: Dijkstra's search, in which distance starts again from 0 at each terminal. */
mc_status mci_grow_destination_driven(mci_workshop *shop, double *bound);

/* Kou, Markowsky and Berman, and Mehlhorn's faster form. With one-way links, both turn to Takahashi's. */
mc_status mci_grow_kmb(mci_workshop *shop, double *bound);
mc_status mci_grow_mehlhorn(mci_workshop *shop, double *bound);

/* Prim's tree on the chosen links, pruned. On two-way links it is the cheapest that spans them. */
mc_status mci_span_links(mci_workshop *shop, const bool *chosen);

/* Replaces the draft with the cheapest tree on its nodes, pruned. For two-way links. */
void mci_respan(mci_workshop *shop);

typedef mc_status (*mci_construction)(mci_workshop *shop, double *bound);

/* Runs a construction in a workshop of its own, and improves the answer with its tree and bound. */
mc_status mci_construct(mci_run *run, const mci_steiner *problem, mci_construction grow, mci_answer *answer);

#endif
