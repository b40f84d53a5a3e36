/* What the checks of all problems share. They see an instance and a solution only as a caller would. */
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
} mci_verifier;

/* A tree that has passed mci_verify_tree. */
typedef struct mci_checked_tree {
    mc_group group;
    size_t link_count;
    mc_link *links; /* parents before children */
    mc_node *from, *to;
    bool *on_tree; /* by node */
} mci_checked_tree;

#define MCI_FAULT(verifier, ...) mci_fail((verifier)->error, MC_INVALID_SOLUTION, __VA_ARGS__)

/* For a problem on one group: the solution has `tree_count` trees, and `*group` is the group that is asked for. */
mc_status mci_verify_one_group(mci_verifier *verifier, int32_t tree_count, mc_group *group);

/*
 * Tree number `index` starts at the group's source, takes links that are up in a direction that they allow, enters
 * each node once, has no useless branch, and reaches exactly the receivers that it does not list as skipped.
 */
mc_status mci_verify_tree(mci_verifier *verifier, int32_t index, mc_group group, mci_checked_tree *tree);

/* Skipping is allowed, and no path of links that are up leads to a receiver that the tree skips. */
mc_status mci_verify_skipped_unreachable(mci_verifier *verifier, const mci_checked_tree *tree);

/* The stated cost is `cost`, but for rounding unless `exact`, and the bound does not exceed it. */
mc_status mci_verify_cost(mci_verifier *verifier, double cost, bool exact);

mc_status mci_verify_steiner(mci_verifier *verifier);

#endif
