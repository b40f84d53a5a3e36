/* What the checks of all problems share. They read the instance and the solution, and nothing that a solver derives. */
#ifndef MCI_VERIFY_H
#define MCI_VERIFY_H

#include <mcopt/solution.h>

#include "core/arena.h"

typedef struct mci_verifier {
    const mc_solution *solution;
    const mc_instance *instance;
    const mc_graph *graph;
    mci_arena arena;
    mc_error *error;
    bool *is_unpaired; /* by link, as of mci_verify_pairs; else NULL */
} mci_verifier;

/* A tree that has passed mci_verify_tree. */
typedef struct mci_checked_tree {
    mc_group group;
    size_t link_count, skipped_count;
    mc_link *links; /* parents before children */
    mc_node *from, *to;
    bool *on_tree, *is_skipped; /* by node; a skipped receiver may still pass the stream on */
    bool *is_served;            /* by node: the source, and the receivers that are not skipped */
} mci_checked_tree;

/* Chains of each node's ways out, on links that are up. Ways 2 * link and the next are the link's two directions. */
typedef struct mci_ways {
    int32_t *first, *next;
    mc_node *to;
} mci_ways;

/* Cheapest paths around a root. Among equals a node takes the fewest links, and then the lowest last link. */
typedef struct mci_checked_paths {
    /* the same for every root */
    double *cost; /* by link */
    mci_ways out, in;
    /* by node */
    double *from_root, *to_root;
    mc_node *parent;
    mc_link *via;
} mci_checked_paths;

#define MCI_FAULT(verifier, ...) mci_fail((verifier)->error, MC_INVALID_SOLUTION, __VA_ARGS__)

/* For a problem on one group: the solution has `tree_count` trees, and `*group` is the group that is asked for. */
mc_status mci_verify_one_group(mci_verifier *verifier, int32_t tree_count, mc_group *group);

/* For a problem on two-way links: from now on a one-way link counts as down unless an equal opposite is up. */
mc_status mci_verify_pairs(mci_verifier *verifier);

bool mci_verify_is_down(const mci_verifier *verifier, mc_link link);

/* Whether every link's cost, or the rate of every group and flow, is a whole number. */
bool mci_verify_costs_are_whole(const mci_verifier *verifier);
bool mci_verify_rates_are_whole(const mci_verifier *verifier);

/* The link exists, is up, and runs this way. */
mc_status mci_verify_link(mci_verifier *verifier, mc_link link, mc_node from, mc_node to);

/*
 * Tree number `index` starts at the group's source, takes links that are up in a direction that they allow, enters
 * each node once, has no useless branch, and reaches exactly the receivers that it does not list as skipped.
 */
mc_status mci_verify_tree(mci_verifier *verifier, int32_t index, mc_group group, mci_checked_tree *tree);

/* The same from any node of the graph. The tree then reaches the source too. */
mc_status mci_verify_tree_from(mci_verifier *verifier, int32_t index, mc_group group, mc_node root,
                               mci_checked_tree *tree);

/* With `backwards`, the ways in. */
mc_status mci_verify_ways(mci_verifier *verifier, bool backwards, mci_ways *ways);

/* Sets only `cost`, `in` and `to_root`. */
mc_status mci_verify_paths_to(mci_verifier *verifier, mc_node root, mci_checked_paths *paths);

/* Sets the part that is the same for every root, after which mci_verify_paths sets the rest for any one. */
mc_status mci_verify_open_paths(mci_verifier *verifier, mci_checked_paths *paths);
mc_status mci_verify_paths(mci_verifier *verifier, mc_node root, mci_checked_paths *paths);

/* The solution's channels are few enough and give every user its flows, at `*cost`. */
mc_status mci_verify_channels(mci_verifier *verifier, double *cost);

/* The distance of each node from `source` by `length`, which is by link, or NULL for 0. Nodes that `end` pass nothing
 * on. */
mc_status mci_verify_distances(mci_verifier *verifier, mc_node source, const double *length, const bool *ends,
                               double **distance);

/* Skipping is allowed if the tree skips any receiver, and each that it skips is `hopeless`. */
mc_status mci_verify_skipped(mci_verifier *verifier, const mci_checked_tree *tree, const bool *hopeless);

/* The same where a receiver is hopeless only if no path of links that are up leads to it. */
mc_status mci_verify_skipped_unreachable(mci_verifier *verifier, const mci_checked_tree *tree);

/* Each receiver that the tree serves is on time. `arrival` is by node. */
mc_status mci_verify_deadlines(mci_verifier *verifier, const mci_checked_tree *tree, const double *arrival);

/* Each group has a whole tree, in order. With `delay_sum` they keep their deadlines, and their worst delays are added.
 */
mc_status mci_verify_traffic(mci_verifier *verifier, double **traffic, double *delay_sum);

/* The traffic fits in what "max_utilization" and the load leave of the capacity. */
mc_status mci_verify_room(mci_verifier *verifier, mc_link link, double traffic, double capacity, double load);

/* The stated cost is that of the links, each times its entry in `weights` if that is given. */
mc_status mci_verify_link_costs(mci_verifier *verifier, const mc_link *links, const double *weights, size_t count);

/* The stated cost is `cost`, but for rounding unless it is an exact sum of `whole` terms, and the bound does not exceed
 * it. */
mc_status mci_verify_cost(mci_verifier *verifier, double cost, bool whole);

/* The solution does not state this figure, or states `value` but for rounding. */
mc_status mci_verify_figure(mci_verifier *verifier, mc_solution_key key, const char *name, double value);

mc_status mci_verify_steiner(mci_verifier *verifier);
mc_status mci_verify_delay(mci_verifier *verifier);
mc_status mci_verify_rate(mci_verifier *verifier);
mc_status mci_verify_priority(mci_verifier *verifier);
mc_status mci_verify_forest(mci_verifier *verifier);
mc_status mci_verify_connection(mci_verifier *verifier);
mc_status mci_verify_center(mci_verifier *verifier);
mc_status mci_verify_channel(mci_verifier *verifier);
mc_status mci_verify_rp(mci_verifier *verifier);
mc_status mci_verify_cache(mci_verifier *verifier);
mc_status mci_verify_backbone(mci_verifier *verifier);
mc_status mci_verify_grid(mci_verifier *verifier);
mc_status mci_verify_spt(mci_verifier *verifier);
mc_status mci_verify_packing(mci_verifier *verifier);
mc_status mci_verify_dimension(mci_verifier *verifier);
mc_status mci_verify_ring(mci_verifier *verifier);
mc_status mci_verify_redundant(mci_verifier *verifier);

#endif
