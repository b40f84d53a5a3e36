/*
 * The LP library, as little of it as is needed. Nothing that it says is trusted: relaxation.c derives bounds from its
 * prices. clp.c implements this, or absent.c in a build without it.
 */
#ifndef MCI_LP_SIMPLEX_H
#define MCI_LP_SIMPLEX_H

#include "core/run.h"
#include "lp/rows.h"

typedef struct mci_simplex mci_simplex;

typedef enum mci_simplex_end {
    MCI_SIMPLEX_OPTIMAL,
    MCI_SIMPLEX_INFEASIBLE,
    MCI_SIMPLEX_UNFINISHED, /* the pivots ran out */
    MCI_SIMPLEX_FAILED,
} mci_simplex_end;

/* What a build calls; without an LP library there are no functions. */
typedef struct mci_simplex_library {
    mci_simplex *(*open)(int32_t columns, const double *cost, const double *lower, const double *upper);
    void (*close)(mci_simplex *simplex);
    void (*set_bounds)(mci_simplex *simplex, const double *lower, const double *upper);
    /* Adds the rows from `first` on. */
    mc_status (*add_rows)(mci_simplex *simplex, const mci_rows *rows, int32_t first);
    void (*remove_rows)(mci_simplex *simplex, const int32_t *doomed, int32_t count);
    /* The dual simplex method from the last basis. `*pivots` is the most to make, and then how many it made. */
    mci_simplex_end (*pivot)(mci_simplex *simplex, int32_t *pivots);
    const double *(*values)(mci_simplex *simplex);
    const double *(*prices)(mci_simplex *simplex);
    bool (*is_slack)(mci_simplex *simplex, int32_t row);
    /* Prices, up to their sign, that should prove infeasibility. False if it has none. */
    bool (*get_ray)(mci_simplex *simplex, double *ray, int32_t rows);
} mci_simplex_library;

/* NULL in a build without one. */
extern const mci_simplex_library *const mci_simplex_in_build;

#endif
