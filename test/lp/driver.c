/* Branch-and-cut on small random integer programs, against enumeration. */
#include "lp/driver.h"

#include <math.h>
#include <pthread.h>

#include "support/test.h"

enum {
    COLUMNS = 6,
    ROWS = 5,
    EAGER_ROWS = 2, /* the others are lazy */
    VALUES = 3,
};

typedef struct example {
    double cost[COLUMNS], factor[ROWS][COLUMNS], side[ROWS], unit;
    double best, bound, optimum;
} example;

static double dot(const double *factors, const double *values)
{
    double sum = 0;

    for (int i = 0; i < COLUMNS; i++)
        sum += factors[i] * values[i];
    return sum;
}

static double cost_if_feasible(const example *e, const double *values)
{
    for (int r = 0; r < ROWS; r++)
        if (dot(e->factor[r], values) < e->side[r])
            return INFINITY;
    return dot(e->cost, values);
}

static mc_status write_row(const example *e, int r, mci_rows *rows)
{
    for (int i = 0; i < COLUMNS; i++)
        if (e->factor[r][i] != 0)
            mci_rows_add_term(rows, i, e->factor[r][i]);
    return (r < EAGER_ROWS ? mci_rows_end_permanent : mci_rows_end_cut)(rows, e->side[r], INFINITY);
}

static mc_status start(void *context, mci_rows *rows)
{
    for (int r = 0; r < EAGER_ROWS; r++)
        MCI_TRY(write_row(context, r, rows));
    return MC_OK;
}

static mc_status separate(void *context, const double *values, mci_rows *rows)
{
    const example *e = context;

    for (int r = EAGER_ROWS; r < ROWS; r++)
        if (dot(e->factor[r], values) < e->side[r] - 1e-4)
            MCI_TRY(write_row(e, r, rows));
    return MC_OK;
}

static mc_status improve(void *context, const double *values)
{
    example *e = context;
    double rounded[COLUMNS];

    for (int i = 0; i < COLUMNS; i++)
        rounded[i] = round(values[i]);
    e->best = fmin(e->best, cost_if_feasible(e, rounded));
    return MC_OK;
}

static double exchange(void *context, double bound)
{
    example *e = context;

    e->bound = fmax(e->bound, fmin(bound, e->best));
    return fmin(e->best - e->unit / 2, 1000 * e->unit);
}

static example make_example(mci_random *random)
{
    static const double units[] = {1, 0x1p-40, 0x1p40};
    example e = {.unit = units[mci_random_below(random, 3)], .best = INFINITY, .bound = -INFINITY, .optimum = INFINITY};

    for (int i = 0; i < COLUMNS; i++)
        e.cost[i] = e.unit * (mci_random_below(random, 20) - 5);
    for (int r = 0; r < ROWS; r++) {
        for (int i = 0; i < COLUMNS; i++)
            e.factor[r][i] = mci_random_below(random, 12) - 5;
        e.side[r] = mci_random_below(random, 12) - 4;
    }
    for (int code = 0; code < (int)pow(VALUES, COLUMNS); code++) {
        double values[COLUMNS];

        for (int i = 0, rest = code; i < COLUMNS; i++, rest /= VALUES)
            values[i] = rest % VALUES;
        e.optimum = fmin(e.optimum, cost_if_feasible(&e, values));
    }
    return e;
}

/* Returns the seed of an example that went wrong, or NULL. */
static void *solve_examples(void *seed)
{
    static const double lower[COLUMNS] = {0}, upper[COLUMNS] = {2, 2, 2, 2, 2, 2};
    static const uint8_t urgency[COLUMNS] = {1, 2, 1, 1, 3, 1};

    for (int left = test_scaled(500); left > 0; left--, ++*(int *)seed) {
        example e = make_example(&(mci_random){(uint64_t) * (int *)seed});
        mci_program program = {COLUMNS, e.cost, lower, upper, urgency, &e, start, separate, improve, exchange};
        mc_status status;
        mci_run run;

        mci_run_open(&run, NULL, NULL, NULL);
        status = mci_branch_and_cut(&run, &program);
        mci_run_close(&run);
        if (status != MC_OK || e.best != e.optimum || e.bound != e.optimum)
            return seed;
    }
    return NULL;
}

TEST(two_threads_prove_optima_and_infeasibility_at_any_scale)
{
    int seeds[] = {0, 1000000};
    void *failed[2];
    pthread_t other;

    ck_assert_int_eq(pthread_create(&other, NULL, solve_examples, &seeds[1]), 0);
    failed[0] = solve_examples(&seeds[0]);
    ck_assert_int_eq(pthread_join(other, &failed[1]), 0);
    for (int i = 0; i < 2; i++)
        ck_assert_msg(!failed[i], "seed %d", seeds[i]);
}
