/*
 * Near-optimal prices for a large, sparse LP, in sweeps that each take time linear in its terms. It minimises over
 * columns of 0 or more, and rows with a lower side only. It needs no LP library.
 *
 * This is the method of multipliers on the dual. A column's value is max(0, anchor - step * reduced cost). A sweep sets
 * each row's price in turn so that the row holds, and every other sweep then moves the anchors to the values. The
 * prices need not be feasible at any point, so a bound must allow for negative reduced costs.
 */
#ifndef MCI_LP_PROXIMAL_H
#define MCI_LP_PROXIMAL_H

#include "core/run.h"
#include "lp/rows.h"

typedef struct mci_proximal {
    mci_run *run;
    int32_t column_count;
    const double *cost;
    mci_rows rows;  /* the user may add some between calls */
    double *prices; /* by row */
    int32_t priced_count;
    double step;
    double *values;  /* the anchors */
    double *pull;    /* the anchor less step * reduced cost */
    double *reduced; /* as of the last mci_proximal_price */
} mci_proximal;

mc_status mci_proximal_init(mci_run *run, mci_proximal *lp, int32_t columns, const double *cost);

/* Gives the newest row a price to start from. */
mc_status mci_proximal_seed(mci_proximal *lp, double price);

/* Recomputes the reduced costs from the prices, and returns the priced sum of the rows' sides. */
double mci_proximal_price(mci_proximal *lp);

/* Needs up-to-date reduced costs. `step` is the change in a value for a unit of reduced cost. */
mc_status mci_proximal_sweep(mci_proximal *lp, double step, int32_t sweeps);

/* Drops the cuts that have no price, and the terms of columns that are `gone`. */
void mci_proximal_purge(mci_proximal *lp, const bool *gone);

#endif
