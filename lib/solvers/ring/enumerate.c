/* The exact search of a build without the LP library: every simple path from the source that can still win. */
#include "algo/paths.h"
#include "solvers/ring/ring.h"

typedef struct visit {
    double cost;
    int32_t members, next;
    mc_node node;
} visit;

typedef struct enumeration {
    mci_ring_task *task;
    visit *stack;
    mc_link *links;
    int32_t depth;
    bool *on_path;
} enumeration;

/* A bound on the rest of a ring from `end`, which must still visit the farthest member and then reach the source. */
static double rest_from(enumeration *e, mc_node end)
{
    const mci_steiner *problem = e->task->problem;
    mci_frontier *frontier = &e->task->base.pair.first;
    double farthest = 0, entries = 0;

    mci_start_from(frontier, &end, 1, NULL);
    while (frontier->count > 0) {
        mc_node node = mci_frontier_pop(frontier);

        if (!e->on_path[node])
            mci_frontier_relax(frontier, &problem->net, node);
        mci_charge(e->task->run, 4 + mci_out_degree(&problem->net, node));
    }
    for (int32_t i = 0; i < problem->terminal_count; i++) {
        mc_node member = problem->terminals[i];
        double cheapest = INFINITY;

        if (member == end || (i > 0 && e->on_path[member]))
            continue;
        MCI_EACH_OUT (arc, &problem->net, member)
            if (!e->on_path[arc->node])
                cheapest = fmin(cheapest, arc->cost);
        entries += cheapest;
        farthest = fmax(farthest, mci_distance(frontier, member));
    }
    return fmax(farthest, entries);
}

static void step(enumeration *e)
{
    mci_ring_task *task = e->task;
    const mci_steiner *problem = task->problem;
    visit *top = &e->stack[e->depth - 1];
    double bound;
    mci_arc arc;

    if (top->next == problem->net.out_first[top->node + 1]) {
        e->on_path[top->node] = false;
        e->depth--;
        return;
    }
    arc = problem->net.out[top->next++];
    e->links[e->depth - 1] = arc.link;
    if (arc.node == problem->terminals[0] && top->members == problem->terminal_count && arc.link != e->links[0])
        mci_ring_offer(task, e->links, e->depth);
    if (e->on_path[arc.node] || arc.cost == INFINITY)
        return;
    bound = top->cost + arc.cost + rest_from(e, arc.node);
    if (bound == INFINITY || bound > mci_worthwhile(task->base.answer.tree.cost, task->base.unit))
        return;
    e->on_path[arc.node] = true;
    e->stack[e->depth++] = (visit){top->cost + arc.cost, top->members + problem->is_terminal[arc.node],
                                   problem->net.out_first[arc.node], arc.node};
}

mc_status mci_ring_enumerate(mci_ring_task *task)
{
    mci_arena *arena = &task->run->arena;
    mci_mark mark = mci_arena_mark(arena);
    const mci_net *net = &task->problem->net;
    mc_node source = task->problem->terminals[0];
    enumeration e = {.task = task, .stack = MCI_ARRAY(arena, visit, net->node_count), .depth = 1};

    e.links = MCI_ARRAY(arena, mc_link, net->node_count);
    e.on_path = MCI_ZEROS(arena, bool, net->node_count);
    MCI_TRY(mci_arena_status(arena));
    e.stack[0] = (visit){0, 1, net->out_first[source], source};
    e.on_path[source] = true;
    while (e.depth > 0 && !mci_spend(task->run, 1))
        step(&e);
    if (e.depth == 0)
        mci_protection_bound(&task->base, INFINITY);
    mci_arena_release(arena, mark);
    return MC_OK;
}
