/* Branch-and-cut for an integer program that is minimised. The caller keeps the best solution; this keeps the bound. */
#ifndef MCI_LP_DRIVER_H
#define MCI_LP_DRIVER_H

#include "lp/relaxation.h"

#define MCI_LP_TOLERANCE 1e-6 /* a value this near to a whole number is one */

typedef struct mci_program {
    int32_t column_count;
    const double *cost, *lower, *upper; /* all finite */
    const uint8_t *urgency;             /* 0 for a real column; whole ones are branched on from the highest down */
    void *context;
    /* Writes the first rows. */
    mc_status (*start)(void *context, mci_rows *rows);
    /* Adds rows that `values` break. For whole values that are no solution it must add one, unless the run stops. */
    mc_status (*separate)(void *context, const double *values, mci_rows *rows);
    /* Looks for a solution near `values`. If they are one, it must take it or one no worse. */
    mc_status (*improve)(void *context, const double *values);
    /* Hears a bound on the solutions that cost at most the limit, and returns the limit: dearer ones do not matter. */
    double (*exchange)(void *context, double bound);
} mci_program;

/* Needs mci_has_lp(). Runs until the last bound told is infinite, or the share ends. */
mc_status mci_branch_and_cut(mci_run *run, const mci_program *program);

#endif
