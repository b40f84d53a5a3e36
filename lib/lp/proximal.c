#include "lp/proximal.h"

#include <math.h>

mc_status mci_proximal_init(mci_run *run, mci_proximal *lp, int32_t columns, const double *cost)
{
    *lp = (mci_proximal){.run = run, .column_count = columns, .cost = cost};
    lp->prices = MCI_GROWABLE(&run->arena, double, 256);
    lp->values = MCI_ZEROS(&run->arena, double, columns);
    lp->pull = MCI_ARRAY(&run->arena, double, columns);
    lp->reduced = MCI_COPY(&run->arena, double, cost, columns);
    return mci_rows_init(&run->arena, &lp->rows);
}

static mc_status price_new_rows(mci_proximal *lp)
{
    MCI_TRY(MCI_RESERVE(&lp->run->arena, lp->prices, lp->rows.count));
    while (lp->priced_count < lp->rows.count)
        lp->prices[lp->priced_count++] = 0;
    return MC_OK;
}

mc_status mci_proximal_seed(mci_proximal *lp, double price)
{
    MCI_TRY(price_new_rows(lp));
    lp->prices[lp->rows.count - 1] = price;
    return MC_OK;
}

double mci_proximal_price(mci_proximal *lp)
{
    const mci_rows *rows = &lp->rows;
    double sum = 0;

    for (int32_t i = 0; i < lp->column_count; i++)
        lp->reduced[i] = lp->cost[i];
    for (int32_t r = 0; r < lp->priced_count; r++) {
        const mci_row *row = &rows->rows[r];

        for (int32_t i = row->first; lp->prices[r] > 0 && i < row->first + row->count; i++)
            lp->reduced[rows->columns[i]] -= lp->prices[r] * rows->factors[i];
        sum += lp->prices[r] * row->lower;
    }
    mci_charge(lp->run, (lp->column_count + rows->term_count) / 4);
    return sum;
}

/* One Newton step towards the shift in the row's pulls at which it holds exactly. */
static inline double newton(const double *pull, const int32_t *columns, const double *factors, const mci_row *row,
                            double shift)
{
    double sum = 0, slope = 0;

    for (int32_t i = 0; i < row->count; i++) {
        double value = pull[columns[i]] + shift * factors[i], counts = (double)(value > 0) * factors[i];

        sum += counts * value;
        slope += counts * factors[i];
    }
    return shift + (row->lower - sum) / (slope > 1 ? slope : 1);
}

static void adjust_price(mci_proximal *lp, int32_t r)
{
    const mci_row *row = &lp->rows.rows[r];
    const int32_t *columns = lp->rows.columns + row->first;
    const double *factors = lp->rows.factors + row->first;
    double shift = newton(lp->pull, columns, factors, row, 0), least = -lp->prices[r] * lp->step;

    if (shift > 0.02)
        shift = fmax(0, newton(lp->pull, columns, factors, row, shift));
    if (shift <= least) {
        shift = least;
        lp->prices[r] = 0;
    } else {
        lp->prices[r] += shift / lp->step;
    }
    for (int32_t i = 0; shift != 0 && i < row->count; i++)
        lp->pull[columns[i]] += shift * factors[i];
}

static void move_anchors(mci_proximal *lp)
{
    for (int32_t i = 0; i < lp->column_count; i++) {
        double value = lp->pull[i] > 0 ? lp->pull[i] : 0;

        lp->pull[i] += value - lp->values[i];
        lp->values[i] = value;
    }
}

mc_status mci_proximal_sweep(mci_proximal *lp, double step, int32_t sweeps)
{
    MCI_TRY(price_new_rows(lp));
    lp->step = step;
    for (int32_t i = 0; i < lp->column_count; i++)
        lp->pull[i] = lp->values[i] - step * lp->reduced[i];
    for (int32_t sweep = 0; sweep < sweeps; sweep++) {
        for (int32_t i = 0; i < lp->rows.count; i++) {
            int32_t r = sweep % 2 ? lp->rows.count - 1 - i : i;

            if (lp->prices[r] > 0 || sweep % 4 == 0)
                adjust_price(lp, r);
        }
        if (sweep % 2) /* after every sweep, it does not converge */
            move_anchors(lp);
        if (mci_spend(lp->run, lp->rows.count + (lp->rows.term_count + lp->column_count) / 4))
            break;
    }
    return MC_OK;
}

void mci_proximal_purge(mci_proximal *lp, const bool *gone)
{
    mci_rows *rows = &lp->rows;
    int32_t kept = 0, terms = 0;

    for (int32_t r = 0; r < lp->priced_count; r++) {
        mci_row row = rows->rows[r];
        int32_t first = terms;

        if (!row.permanent && lp->prices[r] == 0)
            continue;
        for (int32_t i = row.first; i < row.first + row.count; i++) {
            rows->factors[terms] = rows->factors[i];
            rows->columns[terms] = rows->columns[i];
            terms += !gone[rows->columns[i]];
        }
        row.first = first;
        row.count = terms - first;
        lp->prices[kept] = lp->prices[r];
        rows->rows[kept++] = row;
    }
    mci_charge(lp->run, rows->term_count / 4);
    rows->count = lp->priced_count = kept;
    rows->term_count = rows->open_from = terms;
}
