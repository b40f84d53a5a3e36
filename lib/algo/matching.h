/* The cheapest way to give each row a column, where a column takes a limited number of rows. */
#ifndef MCI_MATCHING_H
#define MCI_MATCHING_H

#include "core/run.h"

typedef struct mci_matching {
    int32_t rows, columns;
    const double *cost;  /* row by row; infinity forbids a pair */
    const int32_t *room; /* by column */
    int32_t *column_of;  /* by row: the result */
    bool *is_stuck;      /* by row; after MC_INFEASIBLE, rows that have too little room in all their columns together */
    bool may_stop;
} mci_matching;

/* Takes the results' arrays from the arena. Returns MC_INFEASIBLE without a message. Only with `may_stop` can it end
 * with MCI_STOPPED. */
mc_status mci_match(mci_run *run, mci_matching *matching);

#endif
