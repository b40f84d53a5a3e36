/*
 * Branch-and-cut on directed cuts. There is a column for each arc, and one for each optional node: the sum of the arcs
 * into it, to branch on first. The first cuts are those that pricing has found to matter.
 */
#include "lp/driver.h"
#include "steiner/pricing.h"

#define LEAST_VIOLATION 1e-4

enum {
    NESTED_CUTS = 4 /* for one terminal in one round */
};

typedef struct model {
    mci_pricing *pricing;
    const mci_net *net;
    int32_t *node_column; /* MC_NONE for a terminal */
} model;

static mc_status write_entry_rows(model *m, mci_rows *rows)
{
    for (mc_node node = 0; node < m->net->node_count; node++) {
        int32_t column = m->node_column[node];

        if (node == m->pricing->dual.root)
            continue;
        mci_add_arc_terms(&m->pricing->separator, rows, m->net, node, 1);
        if (column != MC_NONE)
            mci_rows_add_term(rows, column, -1);
        MCI_TRY(mci_rows_end_permanent(rows, column == MC_NONE, column == MC_NONE));
    }
    return MC_OK;
}

static mc_status start(void *context, mci_rows *rows)
{
    model *m = context;
    mci_proximal *pool = &m->pricing->lp;

    MCI_TRY(write_entry_rows(m, rows));
    mci_proximal_purge(pool, m->pricing->useless);
    for (int32_t r = 0; r < pool->rows.count; r++) {
        const mci_row *row = &pool->rows.rows[r];

        for (int32_t i = row->first; i < row->first + row->count; i++)
            mci_rows_add_term(rows, pool->rows.columns[i], pool->rows.factors[i]);
        MCI_TRY((row->permanent ? mci_rows_end_permanent : mci_rows_end_cut)(rows, row->lower, row->upper));
    }
    return MC_OK;
}

/* An arc leaves a node only if the node is entered, and not from that arc's head. */
static mc_status separate_pair(model *m, const double *values, mc_link link, mci_rows *rows)
{
    mci_ends ends = m->net->ends[link];
    int32_t column = m->node_column[ends.from];
    double excess = values[link] - (column == MC_NONE ? 1 : values[column]);
    mc_link back = MC_NONE;

    MCI_EACH_IN (arc, m->net, ends.from)
        if (arc->node == ends.to && !m->pricing->useless[arc->link])
            back = arc->link;
    if (excess + (back == MC_NONE ? 0 : values[back]) < LEAST_VIOLATION)
        return MC_OK;
    mci_rows_add_term(rows, link, 1);
    if (back != MC_NONE)
        mci_rows_add_term(rows, back, 1);
    if (column != MC_NONE)
        mci_rows_add_term(rows, column, -1);
    return mci_rows_end_cut(rows, -INFINITY, column == MC_NONE);
}

static mc_status separate(void *context, const double *values, mci_rows *rows)
{
    model *m = context;

    for (mc_link link = 0; link < m->net->link_count; link++)
        if (values[link] > LEAST_VIOLATION && m->net->ends[link].from != m->pricing->dual.root)
            MCI_TRY(separate_pair(m, values, link, rows));
    return mci_separate_cuts(&m->pricing->separator, m->pricing->terminals, m->pricing->dual.arcs.terminal_count,
                             values, LEAST_VIOLATION, NESTED_CUTS, rows);
}

/* Whole values that break no cut are a tree, which is taken as it is. */
static mc_status offer_rounded(mci_pricing *p, const double *values)
{
    mci_mark mark = mci_arena_mark(&p->run->arena);
    bool *chosen = MCI_ZEROS(&p->run->arena, bool, p->kernel->problem.net.link_count);
    mc_status status;

    MCI_TRY(mci_arena_status(&p->run->arena));
    for (mc_link arc = 0; arc < p->dual.arcs.net.link_count; arc++)
        chosen[mci_link_of_arc(&p->dual, arc)] |= values[arc] > 0.5;
    status = mci_span_links(&p->shop, chosen);
    mci_arena_release(&p->run->arena, mark);
    return status == MC_OK ? mci_offer_draft(p->search, p->kernel, &p->shop) : MC_OK;
}

static mc_status improve(void *context, const double *values)
{
    mci_pricing *p = ((model *)context)->pricing;

    MCI_TRY(offer_rounded(p, values));
    MCI_TRY(mci_follow(&p->shop, &p->dual, values));
    return mci_offer_draft(p->search, p->kernel, &p->shop);
}

static double exchange(void *context, double bound)
{
    const mci_pricing *p = ((model *)context)->pricing;

    mci_offer_bound(p->search, p->kernel, p->kernel->fixed_cost + bound);
    return mci_kernel_limit(p->kernel, p->search->answer);
}

static mc_status describe_columns(model *m, mci_program *program)
{
    mci_arena *arena = &m->pricing->run->arena;
    int32_t count = m->net->link_count, most = count + m->net->node_count;
    double *cost = MCI_ZEROS(arena, double, most), *upper = MCI_REALS(arena, most, 1);
    uint8_t *urgency = MCI_ARRAY(arena, uint8_t, most);

    program->lower = MCI_ZEROS(arena, double, most);
    m->node_column = MCI_NONES(arena, m->net->node_count);
    MCI_TRY(mci_arena_status(arena));
    for (mc_link arc = 0; arc < count; arc++) {
        cost[arc] = m->net->cost[arc];
        upper[arc] = !m->pricing->useless[arc];
        urgency[arc] = 1;
    }
    for (mc_node node = 0; node < m->net->node_count; node++) {
        if (!m->pricing->dual.arcs.is_terminal[node]) {
            urgency[count] = 2;
            m->node_column[node] = count++;
        }
    }
    program->column_count = count;
    program->cost = cost;
    program->upper = upper;
    program->urgency = urgency;
    return MC_OK;
}

mc_status mci_solve_by_cuts(mci_pricing *pricing)
{
    mci_mark mark = mci_arena_mark(&pricing->run->arena);
    model m = {pricing, &pricing->dual.arcs.net, NULL};
    mci_program program = {
        .context = &m, .start = start, .separate = separate, .improve = improve, .exchange = exchange};

    MCI_TRY(describe_columns(&m, &program));
    MCI_TRY(mci_branch_and_cut(pricing->run, &program));
    mci_arena_release(&pricing->run->arena, mark);
    return MC_OK;
}
