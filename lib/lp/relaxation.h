/* A linear program over bounded columns, minimised, whose bounds hold whatever the LP library's tolerances. */
#ifndef MCI_LP_RELAXATION_H
#define MCI_LP_RELAXATION_H

#include "lp/simplex.h"

typedef struct mci_relaxation {
    mci_run *run;
    mci_simplex *simplex;
    int32_t column_count;
    const double *cost;
    double *lower, *upper; /* finite; the user may change them between solves */
    mci_rows rows;         /* the user may add some between solves */
    int32_t rows_loaded;
    double scale; /* of the costs that the library sees */
    /* after a solve */
    bool solved; /* `values` are optimal; if not, they are only a hint */
    double *values;
    double bound;    /* infinite if it is proved infeasible */
    double *reduced; /* moving a column off its cheaper end adds at least this much a unit to `bound` */
} mci_relaxation;

static inline bool mci_has_lp(void)
{
    return mci_simplex_in_build != NULL;
}

/* Needs mci_has_lp(). Once it has succeeded, it must be closed. */
mc_status mci_relaxation_open(mci_run *run, mci_relaxation *lp, int32_t columns, const double *cost,
                              const double *lower, const double *upper);
void mci_relaxation_close(mci_relaxation *lp);

/* Ends early once the bound passes `limit`, or the share ends. */
mc_status mci_relaxation_solve(mci_relaxation *lp, double limit);

/* Drops the cuts that have been slack in more than `solves` solves running. */
mc_status mci_relaxation_purge(mci_relaxation *lp, int32_t solves);

#endif
