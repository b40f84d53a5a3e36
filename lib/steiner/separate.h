/* Directed cuts as LP rows, with a column for each arc. */
#ifndef MCI_STEINER_SEPARATE_H
#define MCI_STEINER_SEPARATE_H

#include "algo/flow.h"
#include "lp/rows.h"

typedef struct mci_separator {
    mci_run *run;
    const mci_net *net; /* one-way links */
    /* the user may change these between calls */
    mc_node root;
    const bool *useless;  /* arcs that rows leave out; NULL for those of infinite cost */
    int32_t first_column; /* that of arc 0 */
    int shift;            /* 1 if arcs 2l and 2l + 1 share a column; at first 0 */
    double paths;         /* how often a solution enters each cut; at first 1 */
    double *capacity;
    mci_max_flow flow;
    bool *inside;
} mci_separator;

mc_status mci_separator_init(mci_run *run, mci_separator *separator, const mci_net *net, mc_node root,
                             const bool *useless);

/* Adds the terms of a node's arcs in, or with `net` reversed of its arcs out. */
void mci_add_arc_terms(const mci_separator *separator, mci_rows *rows, const mci_net *net, mc_node node, double factor);

/* Writes the row that says a solution enters this set of nodes. */
mc_status mci_write_cut(mci_separator *separator, mci_rows *rows, const mc_node *side, int32_t count);

/*
 * Adds cuts that `values` enter by less than `paths` - `violation`: at most `most` for each terminal, and one if there
 * is any, unless the share ends. It shuffles `terminals`.
 */
mc_status mci_separate_cuts(mci_separator *separator, mc_node *terminals, int32_t count, const double *values,
                            double violation, int32_t most, mci_rows *rows);

#endif
