/*
 * Each centre's cost is a line in lambda, and the best ones are the lower envelope. It is found as Eisner and Severance
 * do: solve where two neighbouring lines meet, and either find a new line below them or confirm the corner.
 */
#include <mcopt/center.h>

#include "core/graph.h"
#include "solvers/center/center.h"

#define TIE 1e-10

typedef struct piece {
    mc_solution *solution;
    double sum, tree, lambda; /* it is best from `lambda` on */
} piece;

struct mc_trade_off {
    mc_allocator allocator;
    piece *pieces; /* by falling tree cost */
    size_t room;
    int32_t count;
};

static mc_status insert(mc_trade_off *t, mci_center *c, const mci_method *method, int32_t place)
{
    piece made = {NULL, c->distance_sum, c->tree_cost, 0};

    MCI_TRY(MCI_GROW(&t->allocator, t->pieces, t->room, t->count + 1));
    MCI_TRY(mci_solution_new(&t->allocator, "center", method->name, &made.solution));
    memmove(t->pieces + place + 1, t->pieces + place, (size_t)(t->count++ - place) * sizeof made);
    t->pieces[place] = made;
    return mci_center_deliver(c, made.solution);
}

static void drop(mc_trade_off *t, int32_t place)
{
    mc_solution_free(t->pieces[place].solution);
    memmove(t->pieces + place, t->pieces + place + 1, (size_t)(--t->count - place) * sizeof *t->pieces);
}

static mc_status solve_at(mci_center *c, const mci_method *method, double distance_weight, double tree_weight)
{
    mci_mark mark = mci_arena_mark(&c->run->arena);
    mci_share whole = mci_narrow(c->run, MCI_ENDLESS, 0.25);

    mci_center_reweigh(c, distance_weight, tree_weight);
    MCI_TRY(method->solve(c));
    mci_restore(c->run, whole);
    mci_arena_release(&c->run->arena, mark);
    return MC_OK;
}

/* The new line is below all others where it was found, so those after it that are no flatter are never best. */
static mc_status insert_corner(mc_trade_off *t, mci_center *c, const mci_method *method, int32_t place)
{
    MCI_TRY(insert(t, c, method, place));
    while (place + 1 < t->count && t->pieces[place + 1].tree * (1 + TIE) >= t->pieces[place].tree)
        drop(t, place + 1);
    return MC_OK;
}

/* Where lines i and i + 1 meet. A line that is nowhere below its neighbours goes, and the walk steps back. */
static mc_status trace(mc_trade_off *t, mci_center *c, const mci_method *method)
{
    for (int32_t i = 0; i + 1 < t->count;) {
        piece left = t->pieces[i], right = t->pieces[i + 1];
        double lambda = (right.sum - left.sum) / (left.tree - right.tree);

        if (left.tree <= right.tree * (1 + TIE) || lambda <= left.lambda * (1 + TIE) ||
            right.sum <= left.sum * (1 + TIE)) {
            bool right_is_worse = left.tree <= right.tree * (1 + TIE) && left.sum <= right.sum;

            drop(t, i + right_is_worse);
            i -= i > 0 && !right_is_worse;
            t->pieces[0].lambda = 0;
            continue;
        }
        t->pieces[i + 1].lambda = lambda;
        if (!mci_poll(c->run))
            MCI_TRY(solve_at(c, method, 1, lambda));
        if (!c->run->stop && c->answer.tree.cost < (left.sum + lambda * left.tree) * (1 - TIE))
            MCI_TRY(insert_corner(t, c, method, i + 1));
        else
            i++;
    }
    return MC_OK;
}

/* A solution that was found at one lambda is priced at the start of its range. Its bound there was not asked for. */
static void reprice(mc_trade_off *t, const mci_center *c, double least_sum)
{
    for (int32_t i = 0; i < t->count; i++) {
        mc_solution *solution = t->pieces[i].solution;

        solution->cost = t->pieces[i].sum + t->pieces[i].lambda * t->pieces[i].tree;
        solution->bound = fmin(solution->cost, least_sum + t->pieces[i].lambda * c->plain.bound);
        solution->stop = c->run->stop;
        solution->seconds = mci_elapsed(c->run);
    }
}

static mc_status explore(mci_run *run, const mc_instance *instance, const mci_method *method, mc_trade_off *t)
{
    double least_sum;
    mci_center c;

    MCI_TRY(mci_center_init(run, instance, &c));
    MCI_TRY(solve_at(&c, method, 1, 0));
    least_sum = c.answer.bound;
    MCI_TRY(insert(t, &c, method, 0));
    MCI_TRY(solve_at(&c, method, 0, 1));
    MCI_TRY(insert(t, &c, method, 1));
    MCI_TRY(trace(t, &c, method));
    reprice(t, &c, least_sum);
    return MC_OK;
}

mc_status mc_center_trade_off(const mc_instance *instance, const mc_options *options, const mc_allocator *allocator,
                              mc_trade_off **trade_off, mc_error *error)
{
    mc_options quiet = *mci_options_or_default(options);
    const mci_method *method = mci_center_problem.methods;
    mc_status status = MC_OUT_OF_MEMORY;
    mci_run run;

    if (trade_off)
        *trade_off = NULL;
    if (!instance || !trade_off)
        return mci_fail(error, MC_INVALID_ARGUMENT, "the instance and the place for the trade-off must not be NULL");
    quiet.progress = NULL;
    MCI_TRY(mci_find_method(&mci_center_problem, quiet.method, &method, error));
    MCI_TRY(mci_run_open(&run, &quiet, allocator, error));
    *trade_off = mci_allocate(&run.arena.allocator, 1, sizeof **trade_off);
    if (*trade_off) {
        **trade_off = (mc_trade_off){.allocator = run.arena.allocator};
        status = explore(&run, instance, method, *trade_off);
    }
    mci_run_close(&run);
    if (status != MC_OK) {
        mc_trade_off_free(*trade_off);
        *trade_off = NULL;
    }
    return mci_note_memory(error, status);
}

void mc_trade_off_free(mc_trade_off *trade_off)
{
    if (!trade_off)
        return;
    while (trade_off->count > 0)
        drop(trade_off, trade_off->count - 1);
    MCI_RELEASE(&trade_off->allocator, trade_off->pieces, trade_off->room);
    mci_release(&trade_off->allocator, trade_off, 1, sizeof *trade_off);
}

int32_t mc_trade_off_count(const mc_trade_off *trade_off)
{
    return trade_off ? trade_off->count : 0;
}

const mc_solution *mc_trade_off_solution(const mc_trade_off *trade_off, int32_t index)
{
    return index >= 0 && index < mc_trade_off_count(trade_off) ? trade_off->pieces[index].solution : NULL;
}

double mc_trade_off_lambda(const mc_trade_off *trade_off, int32_t index)
{
    if (index < 0 || index > mc_trade_off_count(trade_off) || !trade_off)
        return NAN;
    return index == trade_off->count ? INFINITY : trade_off->pieces[index].lambda;
}
