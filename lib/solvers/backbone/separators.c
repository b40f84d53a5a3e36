/* Branch-and-cut on the rule that every set of nodes whose loss splits the network holds a backbone node. */
#include <math.h>

#include "lp/driver.h"
#include "solvers/backbone/backbone.h"

typedef struct cutter {
    mci_backbone *b;
    bool *inside, *is_open, *is_done;
} cutter;

static mc_status start(void *context, mci_rows *rows)
{
    const mci_backbone *b = ((cutter *)context)->b;

    for (mc_node node = 0; node < b->node_count; node++) {
        MCI_EACH_NEIGHBOUR (at, b, node)
            mci_rows_add_term(rows, *at, 1);
        MCI_TRY(mci_rows_end_permanent(rows, 1, INFINITY));
    }
    return MC_OK;
}

/* The closed nodes beside the queue's nodes from `begin` to `end`. */
static mc_status add_separator(cutter *c, int32_t begin, int32_t end, const double *values, mci_rows *rows)
{
    mci_backbone *b = c->b;
    int64_t listed = -b->stamp * b->node_count - begin - 1; /* no flood has this stamp */

    for (int32_t i = begin; i < end; i++) {
        MCI_EACH_NEIGHBOUR (at, b, b->queue[i]) {
            if (!c->is_open[*at] && b->seen[*at] != listed)
                mci_rows_add_term(rows, *at, 1);
            b->seen[*at] = c->is_open[*at] ? b->seen[*at] : listed;
        }
    }
    return mci_rows_end_if_broken(rows, 1, INFINITY, values, 0.01, NULL);
}

/* Closes the rim of the part that holds `node`. Each region beyond the rim gives a separator. */
static mc_status separate_part(cutter *c, mc_node node, const double *values, mci_rows *rows)
{
    mci_backbone *b = c->b;
    int32_t count;

    b->stamp++;
    count = mci_backbone_flood(b, node, c->inside, 0);
    for (mc_node other = 0; other < b->node_count; other++)
        c->is_open[other] = true;
    for (int32_t i = 0; i < count; i++) {
        c->is_done[b->queue[i]] = true;
        MCI_EACH_NEIGHBOUR (at, b, b->queue[i])
            c->is_open[*at] = c->inside[*at];
    }
    for (mc_node other = 0; other < b->node_count; other++) {
        int32_t begin = count;

        if (c->is_open[other] && b->seen[other] != b->stamp) {
            count = mci_backbone_flood(b, other, c->is_open, count);
            MCI_TRY(add_separator(c, begin, count, values, rows));
        }
    }
    return MC_OK;
}

static mc_status separate(void *context, const double *values, mci_rows *rows)
{
    static const double thresholds[] = {MCI_LP_TOLERANCE, 0.15, 0.3, 0.49};
    cutter *c = context;
    int32_t before = rows->count;

    for (size_t i = 0; i < MCI_COUNT_OF(thresholds) && rows->count == before; i++) {
        for (mc_node node = 0; node < c->b->node_count; node++) {
            c->inside[node] = values[node] > thresholds[i];
            c->is_done[node] = !c->inside[node];
        }
        for (mc_node node = 0; node < c->b->node_count && !c->b->run->stop; node++) {
            if (!c->is_done[node]) {
                MCI_TRY(separate_part(c, node, values, rows));
                mci_poll(c->b->run);
            }
        }
    }
    return MC_OK;
}

static mc_status improve(void *context, const double *values)
{
    cutter *c = context;
    mc_node heaviest = 0;

    for (mc_node node = 0; node < c->b->node_count; node++) {
        c->inside[node] = values[node] > 0.4;
        heaviest = values[node] > values[heaviest] ? node : heaviest;
    }
    MCI_TRY(mci_backbone_grow(c->b, heaviest, c->inside, c->is_open));
    MCI_TRY(mci_backbone_trim(c->b, c->is_open));
    mci_backbone_offer(c->b, c->is_open);
    return MC_OK;
}

static double exchange(void *context, double bound)
{
    mci_backbone *b = ((cutter *)context)->b;

    mci_backbone_raise_bound(b, (int32_t)fmax(0, fmin(b->size, ceil(bound - 1e-6))));
    return b->size - 1 + 1e-5;
}

mc_status mci_backbone_cut(mci_backbone *b, int64_t ticks)
{
    mci_arena *arena = &b->run->arena;
    mci_mark mark = mci_arena_mark(arena);
    double *cost = MCI_REALS(arena, b->node_count, 1), *lower = MCI_ARRAY(arena, double, b->node_count),
           *upper = MCI_ARRAY(arena, double, b->node_count);
    const uint8_t *urgency = mci_arena_take_filled(arena, (size_t)b->node_count, 1, 1);
    cutter c = {.b = b, .inside = MCI_ARRAY(arena, bool, b->node_count)};
    mci_share whole;
    mc_status status;

    c.is_open = MCI_ARRAY(arena, bool, b->node_count);
    c.is_done = MCI_ARRAY(arena, bool, b->node_count);
    MCI_TRY(mci_arena_status(arena));
    for (mc_node node = 0; node < b->node_count; node++) {
        lower[node] = b->is_forced[node];
        upper[node] = !b->is_barred[node];
    }
    whole = mci_narrow(b->run, ticks, 1);
    status = mci_branch_and_cut(
        b->run, &(mci_program){b->node_count, cost, lower, upper, urgency, &c, start, separate, improve, exchange});
    mci_restore(b->run, whole);
    MCI_TRY(status);
    mci_arena_release(arena, mark);
    return MC_OK;
}
