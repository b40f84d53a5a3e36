/* COIN-OR Clp. Its all-in-one solve calls swap the SIGINT handler, so only Clp_dual is used. */
#include <Clp_C_Interface.h>
#include <float.h>
#include <math.h>
#include <pthread.h>
#include <string.h>

#include "lp/simplex.h"

/* Clp writes a few static words as it works. This lock guards no state of ours. */
static pthread_mutex_t clp_lock = PTHREAD_MUTEX_INITIALIZER;

static mci_simplex *open_model(int32_t columns, const double *cost, const double *lower, const double *upper)
{
    Clp_Simplex *model;

    pthread_mutex_lock(&clp_lock);
    model = Clp_newModel();
    Clp_setLogLevel(model, 0);
    Clp_resize(model, 0, columns);
    Clp_chgObjCoefficients(model, cost);
    Clp_chgColumnLower(model, lower);
    Clp_chgColumnUpper(model, upper);
    Clp_scaling(model, 0);
    Clp_setPerturbation(model, 50);
    pthread_mutex_unlock(&clp_lock);
    return (mci_simplex *)model;
}

static void close_model(mci_simplex *simplex)
{
    Clp_deleteModel((Clp_Simplex *)simplex);
}

static void set_bounds(mci_simplex *simplex, const double *lower, const double *upper)
{
    Clp_chgColumnLower((Clp_Simplex *)simplex, lower);
    Clp_chgColumnUpper((Clp_Simplex *)simplex, upper);
}

static mc_status add_rows(mci_simplex *simplex, const mci_rows *rows, int32_t first)
{
    mci_mark mark = mci_arena_mark(rows->arena);
    int32_t count = rows->count - first, offset = rows->rows[first].first;
    double *lower = MCI_ARRAY(rows->arena, double, count), *upper = MCI_ARRAY(rows->arena, double, count);
    CoinBigIndex *starts = MCI_ARRAY(rows->arena, CoinBigIndex, count + 1);

    MCI_TRY(mci_arena_status(rows->arena));
    for (int32_t i = 0; i < count; i++) {
        lower[i] = fmax(rows->rows[first + i].lower, -DBL_MAX);
        upper[i] = fmin(rows->rows[first + i].upper, DBL_MAX);
        starts[i] = rows->rows[first + i].first - offset;
    }
    starts[count] = rows->term_count - offset;
    Clp_addRows((Clp_Simplex *)simplex, count, lower, upper, starts, rows->columns + offset, rows->factors + offset);
    mci_arena_release(rows->arena, mark);
    return MC_OK;
}

static void remove_rows(mci_simplex *simplex, const int32_t *doomed, int32_t count)
{
    Clp_deleteRows((Clp_Simplex *)simplex, count, doomed);
}

static mci_simplex_end pivot(mci_simplex *simplex, int32_t *pivots)
{
    Clp_Simplex *model = (Clp_Simplex *)simplex;

    pthread_mutex_lock(&clp_lock);
    Clp_setMaximumIterations(model, *pivots);
    Clp_dual(model, 0);
    pthread_mutex_unlock(&clp_lock);
    *pivots = Clp_numberIterations(model);
    switch (Clp_status(model)) {
    case 0:
        return MCI_SIMPLEX_OPTIMAL;
    case 1:
        return MCI_SIMPLEX_INFEASIBLE;
    case 3:
        return MCI_SIMPLEX_UNFINISHED;
    default:
        return MCI_SIMPLEX_FAILED;
    }
}

static const double *values(mci_simplex *simplex)
{
    return Clp_getColSolution((Clp_Simplex *)simplex);
}

static const double *prices(mci_simplex *simplex)
{
    return Clp_getRowPrice((Clp_Simplex *)simplex);
}

static bool is_slack(mci_simplex *simplex, int32_t row)
{
    const int basic = 1;

    return Clp_getRowStatus((Clp_Simplex *)simplex, row) == basic;
}

static bool get_ray(mci_simplex *simplex, double *ray, int32_t rows)
{
    double *own = Clp_infeasibilityRay((Clp_Simplex *)simplex);

    if (!own)
        return false;
    memcpy(ray, own, (size_t)rows * sizeof *ray);
    Clp_freeRay((Clp_Simplex *)simplex, own);
    return true;
}

static const mci_simplex_library clp = {open_model, close_model, set_bounds, add_rows, remove_rows,
                                        pivot,      values,      prices,     is_slack, get_ray};

const mci_simplex_library *const mci_simplex_in_build = &clp;
