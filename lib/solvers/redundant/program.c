/*
 * Branch-and-cut in two stages. The first has a column for each arc, and asks for two arcs into every set that holds a
 * sink. Its optimum is a bound, and nearly always splits into two trees at no extra cost. Where it does not, because
 * some arc is needed in both colours, the second stage adds a column for each arc in each colour.
 */
#include "lp/driver.h"
#include "solvers/redundant/redundant.h"
#include "steiner/separate.h"

enum {
    COLOURINGS = 8, /* tries on a whole solution of the first stage */
    PATIENCE = 300  /* of the search between the stages */
};

typedef struct model {
    mci_redundant *r;
    mci_net open; /* the arcs, at infinite cost where no better pair takes them */
    mci_separator separator;
    mc_node *members; /* for it to shuffle */
    mci_rows known;   /* cuts that the second stage takes over from the first */
    bool has_colours;
    double plain_cost; /* of the first stage's best solution */
    bool *marked;      /* by node; all false between uses */
} model;

static int32_t column_of(const model *m, int colour, mc_link arc)
{
    return (1 + colour) * m->r->arcs->link_count + arc;
}

static bool is_whole(const model *m, const double *values)
{
    for (int32_t i = 0; i < column_of(m, m->has_colours ? MCI_COLOURS : 0, 0); i++)
        if (fabs(values[i] - round(values[i])) > 2 * MCI_LP_TOLERANCE)
            return false;
    return true;
}

/* An arc of a link is chosen exactly if it has a colour. */
static mc_status tie_colours(const model *m, mc_link arc, mci_rows *rows)
{
    for (int colour = 0; colour < MCI_COLOURS; colour++) {
        mci_rows_add_term(rows, arc, 1);
        mci_rows_add_term(rows, column_of(m, colour, arc), -1);
        MCI_TRY(mci_rows_end_permanent(rows, 0, INFINITY));
    }
    mci_rows_add_term(rows, arc, -1);
    for (int colour = 0; colour < MCI_COLOURS; colour++)
        mci_rows_add_term(rows, column_of(m, colour, arc), 1);
    return mci_rows_end_permanent(rows, 0, INFINITY);
}

/* A tree enters a node at most once, and leaves it again unless it is a sink. */
static mc_status shape_tree(const model *m, int colour, mc_node node, mci_rows *rows)
{
    const mci_redundant *r = m->r;

    MCI_EACH_IN (arc, r->arcs, node)
        mci_rows_add_term(rows, column_of(m, colour, arc->link), 1);
    MCI_TRY(mci_rows_end_permanent(rows, r->is_sink[node], 1));
    if (r->is_sink[node])
        return MC_OK;
    MCI_EACH_IN (arc, r->arcs, node)
        mci_rows_add_term(rows, column_of(m, colour, arc->link), -1);
    MCI_EACH_OUT (arc, r->arcs, node)
        mci_rows_add_term(rows, column_of(m, colour, arc->link), 1);
    return mci_rows_end_permanent(rows, 0, INFINITY);
}

/* The trees can swap colours, so red may be made to enter one sink by the earlier arc. */
static mc_status break_symmetry(const model *m, mci_rows *rows)
{
    const mci_redundant *r = m->r;
    mc_node sink = r->sinks[0];

    for (int32_t i = 1; i < r->sink_count; i++)
        if (mci_in_degree(r->arcs, r->sinks[i]) < mci_in_degree(r->arcs, sink))
            sink = r->sinks[i];
    MCI_EACH_IN (last, r->arcs, sink) {
        for (const mci_arc *arc = r->arcs->in + r->arcs->in_first[sink]; arc <= last; arc++) {
            mci_rows_add_term(rows, column_of(m, MCI_BLUE, arc->link), -1);
            if (arc < last)
                mci_rows_add_term(rows, column_of(m, MCI_RED, arc->link), 1);
        }
        MCI_TRY(mci_rows_end_permanent(rows, 0, INFINITY));
    }
    return MC_OK;
}

static mc_status copy_cuts(const model *m, const mci_rows *from, mci_rows *to)
{
    for (const mci_row *row = from->rows; row < from->rows + from->count; row++) {
        if (row->permanent)
            continue;
        for (int32_t term = row->first; term < row->first + row->count; term++)
            if (m->open.cost[from->columns[term]] < INFINITY)
                mci_rows_add_term(to, from->columns[term], 1);
        MCI_TRY(mci_rows_end_cut(to, row->lower, row->upper));
    }
    return MC_OK;
}

static mc_status start(void *context, mci_rows *rows)
{
    const model *m = context;
    const mci_redundant *r = m->r;

    for (int32_t i = 0; i < r->sink_count; i++) {
        MCI_EACH_IN (arc, r->arcs, r->sinks[i])
            mci_rows_add_term(rows, arc->link, 1);
        MCI_TRY(mci_rows_end_permanent(rows, 2, 2));
    }
    if (!m->has_colours)
        return MC_OK;
    MCI_TRY(copy_cuts(m, &m->known, rows));
    MCI_TRY(break_symmetry(m, rows));
    for (mc_link arc = 0; mci_is_link_arc(&r->base, arc); arc++)
        if (m->open.cost[arc] < INFINITY)
            MCI_TRY(tie_colours(m, arc, rows));
    for (mc_node node = 0; node < r->arcs->node_count; node++)
        for (int colour = 0; colour < MCI_COLOURS && node != r->root && mci_in_degree(r->arcs, node) > 0; colour++)
            MCI_TRY(shape_tree(m, colour, node, rows));
    return MC_OK;
}

static void read_draft(const model *m, const double *values)
{
    mci_redundant *r = m->r;

    for (int colour = 0; colour < MCI_COLOURS; colour++) {
        memset(r->draft.via[colour], 0xff, (size_t)r->arcs->node_count * sizeof(mc_link));
        for (mc_link arc = 0; arc < r->arcs->link_count; arc++)
            if (values[column_of(m, colour, arc)] > 0.5)
                r->draft.via[colour][r->arcs->ends[arc].to] = arc;
    }
}

/* Marks or clears the nodes of a sink's path, from the sink up to the arc `last`, its twin, or the root. */
static void mark_path(const model *m, int colour, mc_node node, mc_link last, bool mark)
{
    for (mc_link arc; node != m->r->root; node = mci_tail(m->r, arc)) {
        m->marked[node] = mark;
        arc = m->r->draft.via[colour][node];
        if (arc == last || mci_twin(m->r, arc) == last)
            break;
    }
}

/* An arc whose failure cuts both of the draft's paths to a sink, or MC_NONE. */
static mc_link find_shared(const model *m, mc_node sink)
{
    const mci_redundant *r = m->r;
    const mc_link *red = r->draft.via[MCI_RED], *blue = r->draft.via[MCI_BLUE];
    mc_link shared = MC_NONE;

    mark_path(m, MCI_RED, sink, MC_NONE, true);
    for (mc_node node = sink; node != r->root && shared == MC_NONE; node = mci_tail(r, blue[node])) {
        mc_node tail = mci_tail(r, blue[node]);

        if ((m->marked[node] && red[node] == blue[node]) || (m->marked[tail] && red[tail] == mci_twin(r, blue[node])))
            shared = blue[node];
        mci_charge(r->run, 4);
    }
    mark_path(m, MCI_RED, sink, MC_NONE, false);
    return shared;
}

/* When `shared` fails, one of the trees must still enter the part of its path that lies below it. */
static mc_status write_conflict(const model *m, mc_node sink, mc_link shared, mci_rows *rows)
{
    const mci_redundant *r = m->r;

    for (int colour = 0; colour < MCI_COLOURS; colour++) {
        mark_path(m, colour, sink, shared, true);
        for (mc_node node = sink; m->marked[node]; node = mci_tail(r, r->draft.via[colour][node]))
            MCI_EACH_IN (arc, r->arcs, node)
                if (!m->marked[arc->node] && arc->link != shared && arc->link != mci_twin(r, shared))
                    mci_rows_add_term(rows, column_of(m, colour, arc->link), 1);
        mark_path(m, colour, sink, shared, false);
    }
    return mci_rows_end_cut(rows, 1, INFINITY);
}

static mc_status separate_paths(model *m, const double *values, int32_t first_column, double paths, mci_rows *rows)
{
    m->separator.first_column = first_column;
    m->separator.paths = paths;
    return mci_separate_cuts(&m->separator, m->members, m->r->sink_count, values, MCI_LEAST_VIOLATION, MCI_NESTED_CUTS,
                             rows);
}

static mc_status separate(void *context, const double *values, mci_rows *rows)
{
    model *m = context;
    int32_t before = rows->count;

    MCI_TRY(separate_paths(m, values, 0, 2, rows));
    if (!m->has_colours)
        return MC_OK;
    for (int colour = 0; colour < MCI_COLOURS; colour++)
        MCI_TRY(separate_paths(m, values, column_of(m, colour, 0), 1, rows));
    if (rows->count > before || !is_whole(m, values) || mci_poll(m->r->run))
        return MC_OK;
    read_draft(m, values);
    for (int32_t i = 0; i < m->r->sink_count; i++) {
        mc_link shared = find_shared(m, m->r->sinks[i]);

        if (shared != MC_NONE)
            MCI_TRY(write_conflict(m, m->r->sinks[i], shared, rows));
    }
    return MC_OK;
}

static bool draft_is_valid(const model *m)
{
    const mci_redundant *r = m->r;

    for (int32_t i = 0; i < r->sink_count; i++) {
        for (int colour = 0; colour < MCI_COLOURS; colour++) {
            const mc_link *via = r->draft.via[colour];
            int32_t steps = 0;

            for (mc_node node = r->sinks[i]; node != r->root; node = mci_tail(r, via[node]))
                if (via[node] == MC_NONE || ++steps > r->arcs->node_count)
                    return false;
        }
        if (find_shared(m, r->sinks[i]) != MC_NONE)
            return false;
    }
    return true;
}

static mc_status take_plain(model *m, const double *values)
{
    mci_redundant *r = m->r;
    double cost = 0;

    for (mc_link arc = 0; arc < r->arcs->link_count; arc++) {
        r->is_chosen[arc] = values[arc] > 0.5;
        cost += r->is_chosen[arc] ? r->arcs->cost[arc] : 0;
    }
    for (int i = 0; i < COLOURINGS && cost < r->best.cost; i++) {
        mc_node exposed;

        MCI_TRY(mci_redundant_colour(r, &exposed));
        if (exposed != MC_NONE)
            break;
        m->plain_cost = fmin(m->plain_cost, cost);
        mci_redundant_prune(r);
        MCI_TRY(mci_redundant_reroute(r));
        mci_redundant_offer(r);
    }
    return MC_OK;
}

static mc_status improve(void *context, const double *values)
{
    model *m = context;

    if (!is_whole(m, values))
        return mci_redundant_follow(m->r, values);
    if (!m->has_colours)
        return take_plain(m, values);
    read_draft(m, values);
    if (draft_is_valid(m)) {
        mci_redundant_prune(m->r);
        mci_redundant_offer(m->r);
    }
    return MC_OK;
}

static double exchange(void *context, double bound)
{
    model *m = context;
    mci_protection *base = &m->r->base;
    double cutoff = m->has_colours ? m->r->best.cost : fmin(m->r->best.cost, m->plain_cost);

    mci_protection_bound(base, fmin(bound, cutoff));
    if (base->answer.bound >= cutoff)
        return -1;
    return mci_worthwhile(cutoff, base->unit);
}

/* An arc through a node is free, so it is always chosen. Only its colours are open. */
static mc_status describe(model *m, mci_program *program)
{
    const mci_redundant *r = m->r;
    mci_arena *arena = &r->run->arena;
    int32_t arcs = r->arcs->link_count, columns = column_of(m, m->has_colours ? MCI_COLOURS : 0, 0);
    double *cost = MCI_ZEROS(arena, double, columns), *lower = MCI_ZEROS(arena, double, columns);
    double *upper = MCI_ZEROS(arena, double, columns);
    uint8_t *urgency = MCI_ARRAY(arena, uint8_t, columns);

    MCI_TRY(mci_arena_status(arena));
    for (int32_t column = 0; column < columns; column++) {
        mc_link arc = column % arcs;
        bool is_plain = column < arcs;

        urgency[column] = is_plain ? 2 : 1;
        if (m->open.cost[arc] == INFINITY || r->arcs->ends[arc].to == r->root)
            continue;
        cost[column] = is_plain == m->has_colours ? 0 : r->arcs->cost[arc];
        lower[column] = is_plain && !mci_is_link_arc(&r->base, arc);
        upper[column] = 1;
    }
    *program = (mci_program){columns, cost, lower, upper, urgency, m, start, separate, improve, exchange};
    return MC_OK;
}

static mc_status close_by_reduced_cost(model *m, mci_relaxation *lp)
{
    const mci_redundant *r = m->r;
    double limit = mci_worthwhile(r->best.cost, r->base.unit);
    int32_t count;

    MCI_TRY(start(m, &lp->rows));
    do {
        MCI_TRY(mci_relaxation_solve(lp, limit));
        if (!lp->solved)
            return MC_OK;
        count = lp->rows.count;
        MCI_TRY(separate(m, lp->values, &lp->rows));
    } while (lp->rows.count > count && !mci_poll(r->run));
    for (mc_link arc = 0; mci_is_link_arc(&r->base, arc); arc++)
        if (lp->reduced[arc] > fmax(0, limit - lp->bound) * (1 + 1e-9))
            m->open.cost[arc] = INFINITY;
    mci_net_refresh_costs(&m->open);
    if (lp->rows.count == count)
        MCI_TRY(mci_relaxation_purge(lp, 0));
    return copy_cuts(m, &lp->rows, &m->known);
}

/* The gap that is left is small, so the first stage's relaxation rules most arcs out of the second. */
static mc_status prepare_colours(model *m, const mci_program *plain)
{
    mci_relaxation lp;
    mc_status status;

    MCI_TRY(mci_relaxation_open(m->r->run, &lp, plain->column_count, plain->cost, plain->lower, plain->upper));
    status = close_by_reduced_cost(m, &lp);
    mci_relaxation_close(&lp);
    m->has_colours = true;
    return status;
}

mc_status mci_redundant_cut(mci_redundant *r)
{
    mci_arena *arena = &r->run->arena;
    mci_mark mark = mci_arena_mark(arena);
    model m = {.r = r, .plain_cost = INFINITY, .marked = MCI_ZEROS(arena, bool, r->arcs->node_count)};
    mci_program program;

    MCI_TRY(mci_net_copy(arena, r->arcs, &m.open));
    MCI_TRY(mci_rows_init(arena, &m.known));
    m.members = MCI_COPY(arena, mc_node, r->sinks, r->sink_count);
    MCI_TRY(mci_separator_init(r->run, &m.separator, &m.open, r->root, NULL));
    MCI_TRY(describe(&m, &program));
    MCI_TRY(mci_branch_and_cut(r->run, &program));
    MCI_TRY(mci_redundant_search(r, PATIENCE));
    if (!mci_is_over(r->run, &r->base.answer)) {
        MCI_TRY(prepare_colours(&m, &program));
        MCI_TRY(describe(&m, &program));
        MCI_TRY(mci_branch_and_cut(r->run, &program));
    }
    mci_arena_release(arena, mark);
    return MC_OK;
}
