/* The rows of a linear program, written one term at a time. */
#ifndef MCI_LP_ROWS_H
#define MCI_LP_ROWS_H

#include "core/arena.h"

typedef struct mci_row {
    double lower, upper;  /* either may be infinite */
    int32_t first, count; /* its terms */
    int32_t idle;         /* solves since it last mattered */
    bool permanent;
} mci_row;

typedef struct mci_rows {
    mci_arena *arena;
    mci_row *rows;
    int32_t *columns;
    double *factors;
    int32_t count, term_count, term_room;
    int32_t open_from; /* the first term of the row being written */
} mci_rows;

mc_status mci_rows_init(mci_arena *arena, mci_rows *rows);

bool mci_rows_grow(mci_rows *rows);

/* Adds a term, for a column that the row has not had yet. A lack of memory shows when the row is ended. */
static inline void mci_rows_add_term(mci_rows *rows, int32_t column, double factor)
{
    if (rows->term_count < rows->term_room || mci_rows_grow(rows)) {
        rows->columns[rows->term_count] = column;
        rows->factors[rows->term_count++] = factor;
    }
}

/* Ends a row that is dropped once it has long been slack, or one that stays. */
mc_status mci_rows_end_cut(mci_rows *rows, double lower, double upper);
mc_status mci_rows_end_permanent(mci_rows *rows, double lower, double upper);

/* Ends a cut, and keeps it only if `values` break it by more than `margin`. `kept` may be NULL. */
mc_status mci_rows_end_if_broken(mci_rows *rows, double lower, double upper, const double *values, double margin,
                                 bool *kept);

double mci_row_value(const mci_rows *rows, int32_t row, const double *values);

void mci_rows_drop_last(mci_rows *rows);

/* Removes the rows whose numbers are in `doomed`, in rising order. */
void mci_rows_remove(mci_rows *rows, const int32_t *doomed, int32_t count);

#endif
