/* Rows that ask for one or two disjoint paths from a root to each of some sinks. */
#ifndef MCI_PROTECTION_CUTS_H
#define MCI_PROTECTION_CUTS_H

#include "algo/flow.h"
#include "lp/rows.h"

#define MCI_LEAST_VIOLATION 1e-4

typedef struct mci_path_cuts {
    mci_max_flow flow;
    double *capacity;
    mc_node root, *sinks;
    int32_t sink_count;
    int shift; /* an arc's column is its number shifted right by this, plus the first column */
} mci_path_cuts;

/* `net` has one-way links, and outlives the cuts. The sinks are copied. */
mc_status mci_path_cuts_init(mci_run *run, mci_path_cuts *cuts, const mci_net *net, mc_node root, const mc_node *sinks,
                             int32_t sink_count);

/* Adds cuts that `values` cross fewer than `paths` times: at least one if there is any, unless the share ends. */
mc_status mci_separate_paths(mci_path_cuts *cuts, const double *values, int32_t first_column, double paths,
                             mci_rows *rows);

#endif
