/*
 * Branch-and-cut for connection. In a solution every link carries a net flow from sources to receivers, which gives it
 * a direction. So there is a whole column for each direction, and some arc must enter each set that has more receivers
 * than sources.
 */
#include "algo/flow.h"
#include "solvers/forest/model.h"
#include "steiner/separate.h"

#define LEAST_VIOLATION 1e-4

typedef struct model {
    mci_link_model base;
    mci_forest *f;
    mci_separator separator;
    bool *closed; /* by arc */
    /* the arcs, and one from a supply to each source and from each receiver to a drain */
    mci_net supplied;
    mci_max_flow flow;
    mc_node *side;
} model;

static mc_status start(void *context, mci_rows *rows)
{
    const model *m = context;
    int32_t links = m->f->net.link_count;

    for (mc_link link = 0; link < links; link++) {
        mci_rows_add_term(rows, link, 1);
        mci_rows_add_term(rows, links + 2 * link, -1);
        mci_rows_add_term(rows, links + 2 * link + 1, -1);
        MCI_TRY(mci_rows_end_permanent(rows, 0, 0));
    }
    return MC_OK;
}

/* Writes the cut into a set if it lacks sources and the values enter it too little. */
static mc_status try_set(model *m, const double *values, const mc_node *side, int32_t count, mci_rows *rows)
{
    int64_t balance = 0;

    for (int32_t i = 0; i < count; i++)
        balance += (int64_t)m->f->charge[side[i]];
    if (balance >= 0)
        return MC_OK;
    MCI_TRY(mci_write_cut(&m->separator, rows, side, count));
    if (mci_row_value(rows, rows->count - 1, values) > 1 - LEAST_VIOLATION)
        mci_rows_drop_last(rows);
    return MC_OK;
}

/* The sets that reach a receiver over arcs of at least this value, and those that a source does not reach. */
static mc_status separate_near(model *m, const double *values, double least, bool *seen, mci_rows *rows)
{
    const mci_net *arcs = &m->base.arcs;
    const double *arc_values = values + m->separator.first_column;

    for (mc_node member = 0; member < arcs->node_count && !mci_spend(m->f->run, 1); member++) {
        bool is_source = (int64_t)m->f->charge[member] > 0;
        mci_net walked = is_source ? *arcs : mci_net_reversed(arcs);
        int32_t count = 1;

        if (!m->f->charge[member])
            continue;
        memset(seen, 0, (size_t)arcs->node_count);
        seen[m->side[0] = member] = true;
        for (int32_t i = 0; i < count; i++)
            MCI_EACH_OUT (arc, &walked, m->side[i])
                if (arc_values[arc->link] >= least && !seen[arc->node])
                    seen[m->side[count++] = arc->node] = true;
        if (is_source) {
            count = 0;
            for (mc_node node = 0; node < arcs->node_count; node++)
                if (!seen[node])
                    m->side[count++] = node;
        }
        MCI_TRY(try_set(m, values, m->side, count, rows));
    }
    return MC_OK;
}

/* If the arcs of at least this value cannot carry the flow, however much each takes, the drain's side lacks sources. */
static mc_status separate_by_flow(model *m, const double *values, double least, mci_rows *rows)
{
    mc_node drain = m->supplied.node_count - 1;

    for (mc_link arc = 0; arc < m->base.arcs.link_count; arc++)
        m->supplied.cost[arc] = values[m->separator.first_column + arc] >= least ? INFINITY : 0;
    mci_max_flow_clear(&m->flow);
    if (mci_max_flow_pull(&m->flow, drain, INFINITY))
        return MC_OK;
    return try_set(m, values, m->flow.side + 1, m->flow.side_count - 1, rows);
}

static mc_status separate(void *context, const double *values, mci_rows *rows)
{
    static const double thresholds[] = {0.99, 0.49, 0.24, 0.001};
    model *m = context;

    for (size_t i = 0; i < MCI_COUNT_OF(thresholds); i++) {
        MCI_TRY(separate_near(m, values, thresholds[i], m->separator.flow.is_source, rows));
        MCI_TRY(separate_by_flow(m, values, thresholds[i], rows));
    }
    return MC_OK;
}

static mc_status open_model(model *m)
{
    mci_forest *f = m->f;
    mci_arena *arena = &f->run->arena;
    const mci_net *arcs = &m->base.arcs;
    mc_node supply = arcs->node_count;

    m->closed = MCI_ARRAY(arena, bool, arcs->link_count);
    m->side = MCI_ARRAY(arena, mc_node, arcs->node_count);
    MCI_TRY(mci_net_init(arena, &m->supplied, supply + 2, arcs->link_count + supply, true));
    for (mc_link arc = 0; arc < arcs->link_count; arc++) {
        m->closed[arc] = m->base.upper[arc / 2] == 0;
        m->base.urgency[f->net.link_count + arc] = 1;
        m->base.urgency[arc / 2] = 2;
        mci_net_add(&m->supplied, arcs->ends[arc].from, arcs->ends[arc].to, 0);
    }
    for (mc_node node = 0; node < supply; node++) {
        double charge = (double)(int64_t)f->charge[node];

        if (charge != 0)
            mci_net_add(&m->supplied, charge > 0 ? supply : node, charge > 0 ? node : supply + 1, fabs(charge));
    }
    mci_net_index(&m->supplied);
    MCI_TRY(mci_separator_init(f->run, &m->separator, arcs, MC_NONE, m->closed));
    MCI_TRY(mci_max_flow_init(f->run, &m->flow, &m->supplied, m->supplied.cost));
    m->separator.first_column = f->net.link_count;
    m->flow.is_source[supply] = true;
    return MC_OK;
}

mc_status mci_connection_cut(mci_forest *f)
{
    mci_mark mark = mci_arena_mark(&f->run->arena);
    model m = {.f = f};
    mci_program program = {.start = start, .separate = separate};

    MCI_TRY(mci_link_model_init(f, 2 * (int64_t)f->net.link_count, &m.base, &program));
    MCI_TRY(open_model(&m));
    MCI_TRY(mci_branch_and_cut(f->run, &program));
    mci_arena_release(&f->run->arena, mark);
    return MC_OK;
}
