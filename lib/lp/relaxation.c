#include "lp/relaxation.h"

#include <float.h>
#include <math.h>
#include <string.h>

enum {
    SLICE_TICKS = 3500000, /* the library runs for about this long between polls */
    FEWEST_PIVOTS = 20,
    MOST_SLICES = 100000, /* in case it cycles */
};

/* The library's tolerances are absolute, so it gets costs of a usual size. A power of two keeps them exact. */
static double usual_scale(const double *cost, int32_t count)
{
    double exponents = 0;
    int32_t used = 0, highest = INT32_MIN, shift;

    for (int32_t i = 0; i < count; i++) {
        if (cost[i] != 0) {
            int32_t exponent = ilogb(cost[i]);

            exponents += exponent;
            highest = exponent > highest ? exponent : highest;
            used++;
        }
    }
    if (!used)
        return 1;
    shift = 10 - (int32_t)(exponents / used);
    shift = highest + shift > 36 ? 36 - highest : shift;
    return ldexp(1, shift < 900 ? shift : 900);
}

mc_status mci_relaxation_open(mci_run *run, mci_relaxation *lp, int32_t columns, const double *cost,
                              const double *lower, const double *upper)
{
    mci_arena *arena = &run->arena;

    *lp = (mci_relaxation){.run = run, .column_count = columns, .cost = cost, .scale = usual_scale(cost, columns)};
    lp->lower = MCI_COPY(arena, double, lower, columns);
    lp->upper = MCI_COPY(arena, double, upper, columns);
    lp->values = MCI_ARRAY(arena, double, columns);
    lp->reduced = MCI_ARRAY(arena, double, columns);
    MCI_TRY(mci_rows_init(arena, &lp->rows));
    for (int32_t i = 0; i < columns; i++)
        lp->reduced[i] = cost[i] * lp->scale;
    lp->simplex = mci_simplex_in_build->open(columns, lp->reduced, lower, upper);
    return MC_OK;
}

void mci_relaxation_close(mci_relaxation *lp)
{
    mci_simplex_in_build->close(lp->simplex);
}

/*
 * Weak duality: for any prices, the priced rows' sides plus the least that the columns can cost at reduced prices is a
 * bound. Without `cost`, a result above 0 proves infeasibility. Sums are long, and what rounding can remain is taken
 * off.
 */
static double price_out(mci_relaxation *lp, const double *cost, const double *prices, double scale, long double *sums)
{
    const mci_rows *rows = &lp->rows;
    long double bound = 0, size = 0;

    for (int32_t i = 0; i < lp->column_count; i++)
        sums[i] = cost ? cost[i] : 0;
    for (int32_t r = 0; r < rows->count; r++) {
        const mci_row *row = &rows->rows[r];
        long double price = prices[r] * scale, side = price > 0 ? row->lower : row->upper;

        if (price == 0 || !isfinite(side * price))
            continue;
        bound += price * side;
        size += fabsl(price) * (fabsl(side) + row->count);
        for (int32_t i = row->first; i < row->first + row->count; i++)
            sums[rows->columns[i]] -= price * rows->factors[i];
    }
    for (int32_t i = 0; i < lp->column_count; i++) {
        long double least = sums[i] * (sums[i] > 0 ? lp->lower[i] : lp->upper[i]);

        lp->reduced[i] = (double)sums[i];
        bound += least;
        size += fabsl(least);
    }
    mci_charge(lp->run, lp->column_count + rows->term_count / 2);
    return (double)(bound - 64 * LDBL_EPSILON * size);
}

/* A row that no values within the bounds can meet: the library sees that without pivoting, and then has no ray. */
static bool breaks_a_row(const mci_relaxation *lp)
{
    for (int32_t r = 0; r < lp->rows.count; r++) {
        const mci_row *row = &lp->rows.rows[r];
        double least = 0, most = 0;

        for (int32_t i = row->first; i < row->first + row->count; i++) {
            double factor = lp->rows.factors[i], low = lp->lower[lp->rows.columns[i]];
            double high = lp->upper[lp->rows.columns[i]];

            least += factor * (factor > 0 ? low : high);
            most += factor * (factor > 0 ? high : low);
        }
        if (least > row->upper + 1e-6 || most < row->lower - 1e-6)
            return true;
    }
    return false;
}

static bool proves_infeasible(mci_relaxation *lp, double *ray, long double *sums)
{
    double largest = 0;

    if (!mci_simplex_in_build->get_ray(lp->simplex, ray, lp->rows.count))
        return false;
    for (int32_t r = 0; r < lp->rows.count; r++)
        largest = fmax(largest, fabs(ray[r]));
    return largest > 0 &&
           (price_out(lp, NULL, ray, 1 / largest, sums) > 1e-9 || price_out(lp, NULL, ray, -1 / largest, sums) > 1e-9);
}

static mci_simplex_end run_slice(mci_relaxation *lp)
{
    int64_t size = (int64_t)lp->rows.count + lp->column_count + lp->rows.term_count / 4;
    int64_t pivot_ticks = 300 + size / 2;
    int32_t pivots = FEWEST_PIVOTS + (int32_t)(SLICE_TICKS / pivot_ticks);
    mci_simplex_end end = mci_simplex_in_build->pivot(lp->simplex, &pivots);

    mci_charge(lp->run, 20000 + 20 * size + pivots * pivot_ticks);
    return end;
}

static void note_solution(mci_relaxation *lp)
{
    const double *values = mci_simplex_in_build->values(lp->simplex);

    for (int32_t i = 0; i < lp->column_count; i++)
        lp->values[i] = fmin(lp->upper[i], fmax(lp->lower[i], values[i]));
    for (int32_t r = 0; r < lp->rows.count; r++)
        lp->rows.rows[r].idle = mci_simplex_in_build->is_slack(lp->simplex, r) ? lp->rows.rows[r].idle + 1 : 0;
}

mc_status mci_relaxation_solve(mci_relaxation *lp, double limit)
{
    const mci_simplex_library *library = mci_simplex_in_build;
    mci_arena *arena = &lp->run->arena;
    mci_mark mark = mci_arena_mark(arena);
    long double *sums = MCI_ARRAY(arena, long double, lp->column_count);
    double *ray = MCI_ARRAY(arena, double, lp->rows.count);
    mci_simplex_end end;
    int32_t slices = 0;

    MCI_TRY(mci_arena_status(arena));
    if (lp->rows_loaded < lp->rows.count)
        MCI_TRY(library->add_rows(lp->simplex, &lp->rows, lp->rows_loaded));
    lp->rows_loaded = lp->rows.count;
    library->set_bounds(lp->simplex, lp->lower, lp->upper);
    do {
        end = run_slice(lp);
        if (end != MCI_SIMPLEX_OPTIMAL &&
            (breaks_a_row(lp) || (end == MCI_SIMPLEX_INFEASIBLE && proves_infeasible(lp, ray, sums))))
            lp->bound = INFINITY;
        else
            lp->bound = price_out(lp, lp->cost, library->prices(lp->simplex), 1 / lp->scale, sums);
    } while (end == MCI_SIMPLEX_UNFINISHED && lp->bound <= limit && ++slices < MOST_SLICES && !mci_poll(lp->run));
    lp->solved = end == MCI_SIMPLEX_OPTIMAL;
    note_solution(lp);
    mci_arena_release(arena, mark);
    return MC_OK;
}

mc_status mci_relaxation_purge(mci_relaxation *lp, int32_t solves)
{
    mci_mark mark = mci_arena_mark(&lp->run->arena);
    int32_t *doomed = MCI_ARRAY(&lp->run->arena, int32_t, lp->rows_loaded), count = 0;

    MCI_TRY(mci_arena_status(&lp->run->arena));
    for (int32_t r = 0; r < lp->rows_loaded; r++)
        if (!lp->rows.rows[r].permanent && lp->rows.rows[r].idle > solves)
            doomed[count++] = r;
    if (count > 0) {
        mci_simplex_in_build->remove_rows(lp->simplex, doomed, count);
        mci_rows_remove(&lp->rows, doomed, count);
        lp->rows_loaded -= count;
    }
    mci_arena_release(&lp->run->arena, mark);
    return MC_OK;
}
