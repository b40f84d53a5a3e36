/*
 * Branch-and-cut. The columns say whether each node copies, how many streams each arc carries and, in a tree, whether
 * it carries any. Cuts tie every receiver and cache to the source, and limit what a fraction of a cache can send.
 */
#include <math.h>

#include "algo/flow.h"
#include "lp/driver.h"
#include "solvers/cache/cache.h"

static const double VIOLATION = 1e-3;

typedef struct model {
    mci_cache *c;
    int32_t *use; /* by arc: the column of its use in a tree, which otherwise is that of its streams */
    double *capacity;
    mci_max_flow flow;
} model;

static int32_t streams(const model *m, int32_t arc)
{
    return m->c->nodes + arc;
}

static void add_balance(const model *m, mci_rows *rows, mc_node node)
{
    MCI_EACH_OUT (arc, &m->c->net, node) {
        mci_rows_add_term(rows, streams(m, arc->link ^ 1), 1);
        mci_rows_add_term(rows, streams(m, arc->link), -1);
    }
}

static void add_entries(const model *m, mci_rows *rows, mc_node node)
{
    MCI_EACH_IN (arc, &m->c->net, node)
        mci_rows_add_term(rows, m->use[arc->link], 1);
}

/* A cache adds from one stream up to its gain, and other nodes add none. */
static mc_status write_node(const model *m, mci_rows *rows, mc_node node)
{
    const mci_cache *c = m->c;
    double wants = c->wants[node];

    add_balance(m, rows, node);
    if (c->gain[node] > 1) {
        mci_rows_add_term(rows, node, c->gain[node]);
        MCI_TRY(mci_rows_end_permanent(rows, wants, INFINITY));
        add_balance(m, rows, node);
    }
    mci_rows_add_term(rows, node, 1);
    MCI_TRY(mci_rows_end_permanent(rows, c->gain[node] > 1 ? -INFINITY : wants, wants));
    if (!c->as_tree && !c->wants[node])
        return MC_OK;
    add_entries(m, rows, node);
    return mci_rows_end_permanent(rows, wants, c->as_tree ? 1 : INFINITY);
}

static mc_status write_pair(mci_rows *rows, int32_t first, int32_t second, double factor, double most)
{
    mci_rows_add_term(rows, first, 1);
    mci_rows_add_term(rows, second, factor);
    return mci_rows_end_permanent(rows, -INFINITY, most);
}

static mc_status start(void *context, mci_rows *rows)
{
    const model *m = context;
    const mci_cache *c = m->c;

    for (int32_t i = 1; i < c->reached; i++)
        MCI_TRY(write_node(m, rows, c->order[i]));
    for (int32_t arc = 0; arc < c->arcs; arc++) {
        if (arc % 2 == 0 && c->room[arc] > 0 && c->room[arc + 1] > 0)
            MCI_TRY(write_pair(rows, m->use[arc], m->use[arc + 1], 1, c->as_tree ? 1 : c->shared[arc]));
        if (m->use[arc] == streams(m, arc))
            continue;
        MCI_TRY(write_pair(rows, m->use[arc], streams(m, arc), -1, 0));
        MCI_TRY(write_pair(rows, streams(m, arc), m->use[arc], -c->room[arc], 0));
    }
    return MC_OK;
}

static mc_status end_if_broken(mci_rows *rows, const double *values, double least)
{
    return mci_rows_end_if_broken(rows, least, INFINITY, values, VIOLATION, NULL);
}

/* What any arcs send beyond the cache's share of their room must come in, besides the stream that ends here. */
static mc_status cut_copying(const model *m, const double *values, mci_rows *rows, mc_node node)
{
    const mci_cache *c = m->c;
    double factor = c->wants[node] - 1.0;

    MCI_EACH_OUT (arc, &c->net, node) {
        double by_streams = values[streams(m, arc->link)] - c->room[arc->link] * values[node];
        double by_use = c->as_tree ? values[m->use[arc->link]] - values[node] : 0;

        mci_rows_add_term(rows, streams(m, arc->link ^ 1), 1);
        if (fmax(by_streams, by_use) <= MCI_LP_TOLERANCE)
            continue;
        mci_rows_add_term(rows, by_use >= by_streams ? m->use[arc->link] : streams(m, arc->link), -1);
        factor += by_use >= by_streams ? 1 : c->room[arc->link];
    }
    if (factor != 0)
        mci_rows_add_term(rows, node, factor);
    return end_if_broken(rows, values, c->wants[node]);
}

/* Terms for an arc's streams beyond its first. */
static void add_extra(const model *m, mci_rows *rows, int32_t arc, double factor)
{
    if (m->use[arc] == streams(m, arc) || factor == 0)
        return;
    mci_rows_add_term(rows, streams(m, arc), factor);
    mci_rows_add_term(rows, m->use[arc], -factor);
}

/* In a tree, what leaves on an arc came in on another link, unless the node copies. */
static mc_status cut_exit(const model *m, const double *values, mci_rows *rows, int32_t exit)
{
    const mci_cache *c = m->c;
    mc_node node = mci_cache_tail(c, exit);

    if (!c->wants[node]) {
        MCI_EACH_IN (arc, &c->net, node)
            if (arc->link != (exit ^ 1))
                mci_rows_add_term(rows, m->use[arc->link], 1);
        mci_rows_add_term(rows, m->use[exit], -1);
        MCI_TRY(end_if_broken(rows, values, 0));
    }
    MCI_EACH_IN (arc, &c->net, node)
        add_extra(m, rows, arc->link, arc->link != (exit ^ 1));
    if (c->wants[node])
        mci_rows_add_term(rows, m->use[exit], -1);
    else
        add_extra(m, rows, exit, -1);
    mci_rows_add_term(rows, node, c->wants[node] ? 1 : c->room[exit] - 1);
    return end_if_broken(rows, values, 0);
}

/* In a tree, several streams leave on one arc only if the node copies or gets more still. A cache gets just one. */
static mc_status cut_extras(const model *m, const double *values, mci_rows *rows, mc_node node)
{
    const mci_cache *c = m->c;
    double factor = 0;

    MCI_EACH_OUT (arc, &c->net, node) {
        int32_t out = arc->link, more_in = c->room[out ^ 1] - 1, more_out = c->room[out] - 1;

        add_extra(m, rows, out ^ 1, more_in > 0 ? 1 - (double)c->wants[node] / more_in : 0);
        if (more_out > 0 && values[streams(m, out)] - values[m->use[out]] > more_out * values[node]) {
            add_extra(m, rows, out, -1);
            factor += more_out;
        }
    }
    mci_rows_add_term(rows, node, factor);
    MCI_TRY(end_if_broken(rows, values, 0));
    MCI_EACH_IN (arc, &c->net, node) {
        double share = c->room[arc->link] > 1 ? 1.0 / (c->room[arc->link] - 1) : 0;

        mci_rows_add_term(rows, m->use[arc->link], 1 + share);
        if (share > 0)
            mci_rows_add_term(rows, streams(m, arc->link), -share);
    }
    mci_rows_add_term(rows, node, -1);
    MCI_TRY(end_if_broken(rows, values, 0));
    MCI_EACH_OUT (arc, &c->net, node)
        if (values[m->use[arc->link]] > VIOLATION && c->room[arc->link] > 0)
            MCI_TRY(cut_exit(m, values, rows, arc->link));
    return MC_OK;
}

/* The cut's arcs are then filled, so that the next nodes find other cuts. */
static mc_status cut_off(model *m, const double *values, mci_rows *rows, mc_node node)
{
    const mci_cache *c = m->c;

    mci_max_flow_clear(&m->flow);
    if (mci_max_flow_pull(&m->flow, node, (c->wants[node] ? 1 : values[node]) - VIOLATION))
        return MC_OK;
    for (int32_t i = 0; i < m->flow.side_count; i++) {
        MCI_EACH_IN (arc, &c->net, m->flow.side[i]) {
            if (c->room[arc->link] > 0 && !mci_max_flow_side_has(&m->flow, arc->node)) {
                mci_rows_add_term(rows, m->use[arc->link], 1);
                m->capacity[arc->link] = 1;
            }
        }
    }
    if (!c->wants[node])
        mci_rows_add_term(rows, node, -1);
    return mci_rows_end_cut(rows, c->wants[node], INFINITY);
}

static mc_status separate(void *context, const double *values, mci_rows *rows)
{
    model *m = context;
    const mci_cache *c = m->c;

    for (int32_t arc = 0; arc < c->arcs; arc++)
        m->capacity[arc] = values[m->use[arc]];
    for (int32_t i = 1; i < c->reached && !mci_spend(c->run, 10); i++) {
        MCI_TRY(cut_copying(m, values, rows, c->order[i]));
        MCI_TRY(c->as_tree ? cut_extras(m, values, rows, c->order[i]) : MC_OK);
        MCI_TRY(cut_off(m, values, rows, c->order[i]));
    }
    return MC_OK;
}

static mc_status improve(void *context, const double *values)
{
    model *m = context;

    for (int32_t arc = 0; arc < m->c->arcs; arc++)
        m->c->amount[arc] = (int32_t)lround(values[streams(m, arc)]);
    mci_cache_offer(m->c);
    return MC_OK;
}

static double exchange(void *context, double bound)
{
    mci_cache *c = ((model *)context)->c;

    c->bound = (int32_t)fmax(c->bound, fmin(c->cost, ceil(bound - 1e-4)));
    if (c->cost != MCI_NO_PLAN)
        mci_report(c->run, c->cost, c->bound);
    return mci_cache_is_settled(c) ? -1 : fmin(c->cost - 1, c->nodes) + 1e-4;
}

mc_status mci_cache_branch_and_cut(mci_cache *c)
{
    mci_arena *arena = &c->run->arena;
    int32_t most = c->nodes + 2 * c->arcs;
    double *cost = MCI_ZEROS(arena, double, most), *upper = MCI_ZEROS(arena, double, most);
    uint8_t *urgency = MCI_ZEROS(arena, uint8_t, most);
    model m = {.c = c, .use = MCI_ARRAY(arena, int32_t, c->arcs), .capacity = MCI_ARRAY(arena, double, c->arcs)};
    mci_program program = {c->nodes + c->arcs,
                           cost,
                           MCI_ZEROS(arena, double, most),
                           upper,
                           urgency,
                           &m,
                           start,
                           separate,
                           improve,
                           exchange};

    MCI_TRY(mci_max_flow_init(c->run, &m.flow, &c->net, m.capacity));
    m.flow.is_source[c->source] = true;
    for (mc_node node = 0; node < c->nodes; node++) {
        cost[node] = c->site[node] == MCI_SITE_OPEN;
        upper[node] = node != c->source && c->gain[node] > 0;
        urgency[node] = 3;
    }
    for (int32_t arc = 0; arc < c->arcs; arc++) {
        m.use[arc] = c->as_tree && c->room[arc] > 1 ? program.column_count++ : streams(&m, arc);
        upper[m.use[arc]] = 1;
        upper[streams(&m, arc)] = c->room[arc];
        urgency[streams(&m, arc)] = 1;
        urgency[m.use[arc]] = 2;
    }
    return mci_branch_and_cut(c->run, &program);
}
