/*
 * Branch-and-cut with a column for each link and then for each node. A node on the ring has two links, and two links
 * cross every cut that parts the members. Further cycles that hold no member gain nothing, so no row forbids them.
 */
#include "lp/driver.h"
#include "solvers/ring/ring.h"
#include "steiner/separate.h"

typedef struct model {
    mci_ring_task *task;
    const mci_net *net;
    mci_steiner arcs;
    mci_separator separator;
    mc_node *members; /* for it to shuffle */
    mc_link *links;
    double ceiling; /* above the cost of any ring */
} model;

static mc_status start(void *context, mci_rows *rows)
{
    const model *m = context;

    for (mc_node node = 0; node < m->net->node_count; node++) {
        MCI_EACH_OUT (arc, m->net, node)
            mci_rows_add_term(rows, arc->link, 1);
        mci_rows_add_term(rows, m->net->link_count + node, -2);
        MCI_TRY(mci_rows_end_permanent(rows, 0, 0));
    }
    return MC_OK;
}

static mc_status separate(void *context, const double *values, mci_rows *rows)
{
    model *m = context;

    for (mc_node node = 0; node < m->net->node_count; node++) {
        int32_t column = m->net->link_count + node;

        MCI_EACH_OUT (arc, m->net, node) {
            if (values[arc->link] > values[column] + MCI_LEAST_VIOLATION) {
                mci_rows_add_term(rows, column, 1);
                mci_rows_add_term(rows, arc->link, -1);
                MCI_TRY(mci_rows_end_cut(rows, 0, INFINITY));
            }
        }
    }
    return mci_separate_cuts(&m->separator, m->members, m->task->problem->terminal_count, values, MCI_LEAST_VIOLATION,
                             MCI_NESTED_CUTS, rows);
}

static mc_link chosen_link(const model *m, const double *values, mc_node node, mc_link last)
{
    MCI_EACH_OUT (arc, m->net, node)
        if (arc->link != last && values[arc->link] > 0.9)
            return arc->link;
    return MC_NONE;
}

/* No node has three links above 0.9, so a walk along them that returns to the source is simple. */
static mc_status improve(void *context, const double *values)
{
    model *m = context;
    const mci_steiner *problem = m->task->problem;
    mc_node node = problem->terminals[0];
    mc_link link = MC_NONE;
    int32_t count = 0, members = 0;

    while (count < m->net->node_count && (link = chosen_link(m, values, node, link)) != MC_NONE) {
        m->links[count++] = link;
        node = mci_other_end(m->net, link, node);
        members += problem->is_terminal[node];
        if (node == problem->terminals[0])
            break;
    }
    if (node != problem->terminals[0] || members < problem->terminal_count)
        return mci_ring_construct(m->task, values);
    mci_ring_offer(m->task, m->links, count);
    return MC_OK;
}

static double exchange(void *context, double bound)
{
    model *m = context;
    mci_protection *base = &m->task->base;

    mci_protection_bound(base, bound);
    return mci_has_ring(m->task) ? mci_worthwhile(base->answer.tree.cost, base->unit) : m->ceiling;
}

mc_status mci_ring_cut(mci_ring_task *task)
{
    mci_arena *arena = &task->run->arena;
    mci_mark mark = mci_arena_mark(arena);
    const mci_steiner *problem = task->problem;
    const mci_net *net = &problem->net;
    int32_t columns = net->link_count + net->node_count;
    double *cost = MCI_ZEROS(arena, double, columns), *lower = MCI_ZEROS(arena, double, columns);
    double *upper = MCI_REALS(arena, columns, 1);
    uint8_t *urgency = MCI_ARRAY(arena, uint8_t, columns);
    model m = {.task = task, .net = net, .links = MCI_ARRAY(arena, mc_link, net->node_count)};

    MCI_TRY(mci_bidirect(task->run, problem, &m.arcs));
    m.members = MCI_COPY(arena, mc_node, problem->terminals, problem->terminal_count);
    MCI_TRY(mci_separator_init(task->run, &m.separator, &m.arcs.net, problem->terminals[0], NULL));
    m.separator.shift = 1;
    m.separator.paths = 2;
    for (mc_link link = 0; link < net->link_count; link++) {
        upper[link] = net->cost[link] < INFINITY;
        cost[link] = net->cost[link] < INFINITY ? net->cost[link] : 0;
        urgency[link] = 1;
        m.ceiling += 2 * cost[link];
    }
    m.ceiling = m.ceiling > 0 ? m.ceiling : 1;
    for (mc_node node = 0; node < net->node_count; node++) {
        lower[net->link_count + node] = problem->is_terminal[node];
        urgency[net->link_count + node] = 1;
    }
    MCI_TRY(mci_branch_and_cut(
        task->run, &(mci_program){columns, cost, lower, upper, urgency, &m, start, separate, improve, exchange}));
    mci_arena_release(arena, mark);
    return MC_OK;
}
