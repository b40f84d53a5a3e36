#include "lp/rows.h"

#include <string.h>

mc_status mci_rows_init(mci_arena *arena, mci_rows *rows)
{
    *rows = (mci_rows){.arena = arena, .term_room = 1024};
    rows->rows = MCI_GROWABLE(arena, mci_row, 256);
    rows->columns = MCI_GROWABLE(arena, int32_t, rows->term_room);
    rows->factors = MCI_GROWABLE(arena, double, rows->term_room);
    return mci_arena_status(arena);
}

bool mci_rows_grow(mci_rows *rows)
{
    int32_t room = rows->term_room < INT32_MAX / 2 ? 2 * rows->term_room : 0;

    rows->arena->failed |= room == 0;
    if (!room || MCI_RESERVE(rows->arena, rows->columns, room) != MC_OK ||
        MCI_RESERVE(rows->arena, rows->factors, room) != MC_OK)
        return false;
    rows->term_room = room;
    return true;
}

mc_status mci_rows_end_cut(mci_rows *rows, double lower, double upper)
{
    MCI_TRY(mci_arena_status(rows->arena));
    MCI_TRY(MCI_RESERVE(rows->arena, rows->rows, rows->count + 1));
    rows->rows[rows->count++] = (mci_row){lower, upper, rows->open_from, rows->term_count - rows->open_from, 0, false};
    rows->open_from = rows->term_count;
    return MC_OK;
}

mc_status mci_rows_end_permanent(mci_rows *rows, double lower, double upper)
{
    MCI_TRY(mci_rows_end_cut(rows, lower, upper));
    rows->rows[rows->count - 1].permanent = true;
    return MC_OK;
}

double mci_row_value(const mci_rows *rows, int32_t row, const double *values)
{
    double sum = 0;

    for (int32_t i = rows->rows[row].first; i < rows->rows[row].first + rows->rows[row].count; i++)
        sum += rows->factors[i] * values[rows->columns[i]];
    return sum;
}

void mci_rows_drop_last(mci_rows *rows)
{
    rows->term_count = rows->open_from = rows->rows[--rows->count].first;
}

mc_status mci_rows_end_if_broken(mci_rows *rows, double lower, double upper, const double *values, double margin,
                                 bool *kept)
{
    double value;
    bool is_broken;

    MCI_TRY(mci_rows_end_cut(rows, lower, upper));
    value = mci_row_value(rows, rows->count - 1, values);
    is_broken = value < lower - margin || value > upper + margin;
    if (!is_broken)
        mci_rows_drop_last(rows);
    if (kept)
        *kept = is_broken;
    return MC_OK;
}

void mci_rows_remove(mci_rows *rows, const int32_t *doomed, int32_t count)
{
    int32_t kept = 0, terms = 0;

    for (int32_t i = 0, next = 0; i < rows->count; i++) {
        mci_row row = rows->rows[i];

        if (next < count && doomed[next] == i) {
            next++;
            continue;
        }
        memmove(rows->columns + terms, rows->columns + row.first, (size_t)row.count * sizeof *rows->columns);
        memmove(rows->factors + terms, rows->factors + row.first, (size_t)row.count * sizeof *rows->factors);
        row.first = terms;
        terms += row.count;
        rows->rows[kept++] = row;
    }
    rows->count = kept;
    rows->term_count = rows->open_from = terms;
}
