/* Dives from the open node with the lowest bound. Cuts are valid everywhere, so one LP and its basis serve all nodes.
 */
#include "lp/driver.h"

#include <math.h>
#include <string.h>

enum {
    ROOT_PATIENCE = 12, /* rounds of cuts that gain little, before branching */
    NODE_PATIENCE = 2,
    IDLE_SOLVES = 4,
};

/* A node's column bounds are a chain of these, on top of those that hold everywhere. */
typedef struct narrowing {
    double lower, upper;
    int32_t column, previous;
} narrowing;

typedef struct node {
    double bound;
    int32_t last; /* narrowing */
    /* the branching that made it */
    int32_t column;
    bool went_up;
    double distance;
} node;

/* What branching on a column has gained per unit moved, down and up. */
typedef struct record {
    double gain[2];
    int32_t count[2];
} record;

typedef struct driver {
    mci_run *run;
    const mci_program *program;
    mci_relaxation lp;
    double *lower, *upper, limit;
    narrowing *narrowings;
    int32_t narrowing_count;
    node *open;
    int32_t open_count;
    record *records, all_records;
    int64_t cutting_ticks, improving_ticks;
} driver;

static void exchange(driver *d, const node *current)
{
    double bound = current ? current->bound : INFINITY;

    for (int32_t i = 0; i < d->open_count; i++)
        bound = d->open[i].bound < bound ? d->open[i].bound : bound;
    mci_charge(d->run, d->open_count);
    d->limit = d->program->exchange(d->program->context, bound > d->limit ? INFINITY : bound);
}

static mc_status narrow(driver *d, node *n, int32_t column, double lower, double upper)
{
    MCI_TRY(MCI_RESERVE(&d->run->arena, d->narrowings, d->narrowing_count + 1));
    d->narrowings[d->narrowing_count] = (narrowing){lower, upper, column, n->last};
    n->last = d->narrowing_count++;
    return MC_OK;
}

static void enter(driver *d, const node *n)
{
    mci_relaxation *lp = &d->lp;

    memcpy(lp->lower, d->lower, (size_t)lp->column_count * sizeof *lp->lower);
    memcpy(lp->upper, d->upper, (size_t)lp->column_count * sizeof *lp->upper);
    for (int32_t i = n->last; i != MC_NONE; i = d->narrowings[i].previous) {
        const narrowing *step = &d->narrowings[i];

        lp->lower[step->column] = fmax(lp->lower[step->column], step->lower);
        lp->upper[step->column] = fmin(lp->upper[step->column], step->upper);
    }
}

static mc_status fix_by_reduced_cost(driver *d, node *n)
{
    mci_relaxation *lp = &d->lp;
    double room = (d->limit - lp->bound) * (1 + 1e-9);

    for (int32_t i = 0; i < lp->column_count; i++) {
        double price = fabs(lp->reduced[i]);

        if (!d->program->urgency[i] || price * (lp->upper[i] - lp->lower[i]) <= room)
            continue;
        if (lp->reduced[i] > 0)
            lp->upper[i] = lp->lower[i] + floor(room / price);
        else
            lp->lower[i] = lp->upper[i] - floor(room / price);
        if (n->column != MC_NONE) {
            MCI_TRY(narrow(d, n, i, lp->lower[i], lp->upper[i]));
        } else {
            d->lower[i] = lp->lower[i];
            d->upper[i] = lp->upper[i];
        }
    }
    return MC_OK;
}

static double expected_gain(const driver *d, int32_t column, bool up)
{
    const record *known = d->records[column].count[up] ? &d->records[column] : &d->all_records;

    return known->count[up] ? known->gain[up] / known->count[up] : 1;
}

static void learn(driver *d, const node *n, double gain)
{
    record *records[] = {&d->records[n->column], &d->all_records};

    for (int32_t i = 0; i < 2 && n->distance > 0 && isfinite(gain); i++) {
        records[i]->gain[n->went_up] += fmax(gain, 0) / n->distance;
        records[i]->count[n->went_up]++;
    }
}

/* The most urgent fractional column that promises most on both sides; MC_NONE if all are whole. */
static int32_t pick_column(const driver *d)
{
    const uint8_t *urgency = d->program->urgency;
    double least = 1e-3 * (expected_gain(d, 0, false) + expected_gain(d, 0, true)) + 1e-300, best_score = 0;
    int32_t best = MC_NONE;

    for (int32_t i = 0; i < d->lp.column_count; i++) {
        double down = d->lp.values[i] - floor(d->lp.values[i]), score;

        if (!urgency[i] || down < MCI_LP_TOLERANCE || down > 1 - MCI_LP_TOLERANCE ||
            (best != MC_NONE && urgency[i] < urgency[best]))
            continue;
        score = down * (least + expected_gain(d, i, false)) * (1 - down) * (least + expected_gain(d, i, true));
        if (best == MC_NONE || urgency[i] > urgency[best] || score > best_score) {
            best = i;
            best_score = score;
        }
    }
    return best;
}

/* The heuristic gets a fixed part of the time, but always sees a whole solution. */
static mc_status improve(driver *d, bool is_solution)
{
    int64_t start = d->run->work;

    if (!is_solution && d->improving_ticks > d->cutting_ticks / 8)
        return MC_OK;
    MCI_TRY(d->program->improve(d->program->context, d->lp.values));
    d->improving_ticks += d->run->work - start;
    return MC_OK;
}

static mc_status solve(driver *d, node *n, bool first)
{
    int64_t start = d->run->work;

    MCI_TRY(mci_relaxation_solve(&d->lp, d->limit));
    d->cutting_ticks += d->run->work - start;
    if (first && n->column != MC_NONE)
        learn(d, n, fmin(d->lp.bound, d->limit) - n->bound);
    n->bound = fmax(n->bound, d->lp.bound);
    return MC_OK;
}

/* Rounds of cuts, until there are none or they gain little. */
static mc_status bound_node(driver *d, node *n)
{
    int32_t patience = n->column == MC_NONE ? ROOT_PATIENCE : NODE_PATIENCE;

    enter(d, n);
    for (int32_t stalls = 0, round = 0;; round++) {
        double before = n->bound;
        int32_t rows;
        bool whole;

        MCI_TRY(solve(d, n, round == 0));
        if (n->bound > d->limit || !d->lp.solved || mci_poll(d->run))
            return MC_OK;
        whole = pick_column(d) == MC_NONE;
        stalls = n->bound - before > 0.02 * (d->limit - before) ? 0 : stalls + 1;
        MCI_TRY(fix_by_reduced_cost(d, n));
        if (n->bound > before)
            MCI_TRY(mci_relaxation_purge(&d->lp, IDLE_SOLVES));
        rows = d->lp.rows.count;
        if (whole || stalls < patience)
            MCI_TRY(d->program->separate(d->program->context, d->lp.values, &d->lp.rows));
        if (mci_poll(d->run))
            return MC_OK;
        MCI_TRY(improve(d, whole && d->lp.rows.count == rows));
        exchange(d, n);
        if (d->lp.rows.count == rows || n->bound > d->limit)
            return MC_OK;
    }
}

static int32_t first_unfixed(const driver *d)
{
    for (int32_t i = 0; i < d->lp.column_count; i++)
        if (d->program->urgency[i] && d->lp.lower[i] < d->lp.upper[i])
            return i;
    return MC_NONE;
}

/* Leaves one child in `n` and opens the other. Where rounding has kept a node from closing, any column will do. */
static mc_status branch(driver *d, node *n, int32_t column)
{
    const mci_relaxation *lp = &d->lp;
    double value = lp->values[column], split = fmax(lp->lower[column], fmin(floor(value), lp->upper[column] - 1));
    node down = {n->bound, n->last, column, false, value - split};
    node up = {n->bound, n->last, column, true, split + 1 - value};

    MCI_TRY(narrow(d, &down, column, lp->lower[column], split));
    MCI_TRY(narrow(d, &up, column, split + 1, lp->upper[column]));
    MCI_TRY(MCI_RESERVE(&d->run->arena, d->open, d->open_count + 1));
    d->open[d->open_count++] = down;
    *n = up;
    return MC_OK;
}

static bool take_lowest(driver *d, node *n)
{
    int32_t lowest = 0;

    for (int32_t i = 1; i < d->open_count; i++)
        if (d->open[i].bound <= d->open[lowest].bound)
            lowest = i;
    if (d->open_count == 0 || d->open[lowest].bound > d->limit)
        return false;
    *n = d->open[lowest];
    d->open[lowest] = d->open[--d->open_count];
    return true;
}

static mc_status search(driver *d)
{
    node n = {.bound = -INFINITY, .last = MC_NONE, .column = MC_NONE};

    exchange(d, &n);
    MCI_TRY(d->program->start(d->program->context, &d->lp.rows));
    while (!mci_poll(d->run)) {
        int32_t column;

        MCI_TRY(bound_node(d, &n));
        if (n.bound <= d->limit && mci_poll(d->run))
            break;
        column = pick_column(d);
        column = column == MC_NONE || d->lp.lower[column] == d->lp.upper[column] ? first_unfixed(d) : column;
        if (n.bound <= d->limit && column != MC_NONE) {
            MCI_TRY(branch(d, &n, column));
        } else if (n.bound <= d->limit && !d->lp.solved) {
            break; /* the library has failed, and nothing is left to branch on: the node stays open */
        } else if (!take_lowest(d, &n)) {
            n.bound = INFINITY;
            break;
        }
    }
    exchange(d, &n);
    return MC_OK;
}

mc_status mci_branch_and_cut(mci_run *run, const mci_program *program)
{
    mci_mark mark = mci_arena_mark(&run->arena);
    driver d = {.run = run, .program = program, .limit = INFINITY};
    int32_t columns = program->column_count;
    mc_status status;

    d.lower = MCI_COPY(&run->arena, double, program->lower, columns);
    d.upper = MCI_COPY(&run->arena, double, program->upper, columns);
    d.records = MCI_ZEROS(&run->arena, record, columns);
    d.narrowings = MCI_GROWABLE(&run->arena, narrowing, 256);
    d.open = MCI_GROWABLE(&run->arena, node, 64);
    MCI_TRY(mci_relaxation_open(run, &d.lp, columns, program->cost, program->lower, program->upper));
    status = search(&d);
    mci_relaxation_close(&d.lp);
    mci_arena_release(&run->arena, mark);
    return status;
}
