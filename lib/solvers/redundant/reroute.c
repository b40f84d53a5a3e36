/* Hangs a subtree on its tree by a cheaper path, which avoids the other tree's paths to the subtree's receivers. */
#include "solvers/redundant/redundant.h"

enum {
    GLANCE = 100 /* nodes of a subtree or of a path */
};

typedef enum standing {
    UNKNOWN,
    LOOSE,  /* on the path that is to go */
    SAFE,   /* on the tree, by a path that the subtree may use */
    UNSAFE, /* in the subtree, or on the tree by a path that it may not use */
} standing;

typedef struct verdict {
    int64_t move; /* it holds during this one */
    standing is;
} verdict;

typedef struct mover {
    mci_redundant *r;
    mc_link *via, *other_via;
    int32_t *children;
    int64_t move;
    verdict *verdicts; /* by node */
    int64_t *barred;   /* by node: the last move in which the other tree's arc into it was barred */
    mc_node *nodes;
    int32_t reach; /* how far a subtree or path is followed; what lies beyond is taken to be no obstacle */
    bool is_guess; /* something lay beyond */
} mover;

static standing standing_of(const mover *m, mc_node node)
{
    return m->verdicts[node].move == m->move ? m->verdicts[node].is : UNKNOWN;
}

static void judge(mover *m, mc_node node, standing is)
{
    m->verdicts[node] = (verdict){m->move, is};
}

static bool is_barred(const mover *m, mc_link arc)
{
    mci_ends ends = m->r->arcs->ends[arc];

    return (m->barred[ends.to] == m->move && m->other_via[ends.to] == arc) ||
           (m->barred[ends.from] == m->move && m->other_via[ends.from] == mci_twin(m->r, arc));
}

static bool is_key(const mover *m, mc_node node)
{
    return node == m->r->root || m->r->is_sink[node] || m->children[node] > 1;
}

/* Returns the cost of the path from the key node above. */
static double loosen_path(mover *m, mc_node node)
{
    double cost = 0;

    do {
        cost += m->r->arcs->cost[m->via[node]];
        judge(m, node, LOOSE);
        node = mci_tail(m->r, m->via[node]);
    } while (!is_key(m, node));
    return cost;
}

static bool is_in_reach(mover *m, int32_t steps)
{
    m->is_guess |= steps >= m->reach;
    return steps < m->reach;
}

static void bar_other_path(mover *m, mc_node node)
{
    int32_t steps = 0;

    for (; node != m->r->root && m->barred[node] != m->move && is_in_reach(m, steps); steps++) {
        m->barred[node] = m->move;
        node = mci_tail(m->r, m->other_via[node]);
    }
    mci_charge(m->r->run, steps);
}

static void bar_other_paths(mover *m, mc_node top)
{
    const mci_redundant *r = m->r;
    int32_t count = 1;

    m->nodes[0] = top;
    for (int32_t i = 0; i < count && is_in_reach(m, i); i++) {
        mc_node node = m->nodes[i];

        judge(m, node, UNSAFE);
        MCI_EACH_OUT (arc, r->arcs, node)
            if (m->via[arc->node] == arc->link)
                m->nodes[count++] = arc->node;
        mci_charge(r->run, 1 + mci_out_degree(r->arcs, node));
        if (r->is_sink[node])
            bar_other_path(m, node);
    }
}

static bool is_safe(mover *m, mc_node node)
{
    int32_t count = 0;
    standing found;

    while ((found = standing_of(m, node)) == UNKNOWN) {
        m->nodes[count++] = node;
        if (is_barred(m, m->via[node]))
            judge(m, node, UNSAFE);
        else if (!is_in_reach(m, count))
            judge(m, node, SAFE);
        else
            node = mci_tail(m->r, m->via[node]);
    }
    mci_charge(m->r->run, count);
    while (count > 0)
        judge(m, m->nodes[--count], found);
    return found == SAFE;
}

/* The nearest safe node within `limit`, or MC_NONE. */
static mc_node find_anchor(mover *m, mci_frontier *frontier, mc_node top, double limit)
{
    const mci_redundant *r = m->r;

    mci_frontier_clear(frontier);
    mci_frontier_offer(frontier, top, 0, MC_NONE);
    while (frontier->keys[0] < limit) {
        double distance = frontier->keys[0];
        mc_node node = mci_frontier_pop(frontier);

        if (node != top && (node == r->root || m->via[node] != MC_NONE) && standing_of(m, node) != LOOSE) {
            if (is_safe(m, node))
                return node;
            continue;
        }
        MCI_EACH_IN (arc, r->arcs, node)
            if (distance + arc->cost < limit && !is_barred(m, arc->link))
                mci_frontier_offer(frontier, arc->node, distance + arc->cost, arc->link);
        mci_charge(r->run, 4 + mci_in_degree(r->arcs, node));
    }
    return MC_NONE;
}

static mc_node look_for_anchor(mover *m, mci_frontier *frontier, mc_node top, int32_t reach)
{
    double old;

    m->move++;
    m->reach = reach;
    m->is_guess = false;
    old = loosen_path(m, top);
    if (old == 0)
        return MC_NONE;
    judge(m, m->r->root, SAFE);
    bar_other_paths(m, top);
    return find_anchor(m, frontier, top, old * (1 - 1e-12));
}

/* Most subtrees have no cheaper path, and what lies near them shows that. Only the rest need a look at the whole. */
static bool move_subtree(mover *m, mc_node top)
{
    mci_frontier *frontier = &m->r->base.pair.second;
    mc_node anchor = look_for_anchor(m, frontier, top, GLANCE), node = top;

    if (anchor != MC_NONE && m->is_guess)
        anchor = look_for_anchor(m, frontier, top, INT32_MAX);
    if (anchor == MC_NONE)
        return false;
    do {
        mc_node parent = mci_tail(m->r, m->via[node]);

        m->via[node] = MC_NONE;
        m->children[node = parent]--;
    } while (standing_of(m, node) == LOOSE);
    for (node = anchor; node != top;) {
        mc_link arc = frontier->label[node].via;

        m->children[node]++;
        node = m->r->arcs->ends[arc].to;
        m->via[node] = arc;
    }
    return true;
}

mc_status mci_redundant_reroute(mci_redundant *r)
{
    mci_arena *arena = &r->run->arena;
    mci_mark mark = mci_arena_mark(arena);
    int32_t nodes = r->arcs->node_count;
    mover m = {.r = r, .verdicts = MCI_ZEROS(arena, verdict, nodes)};

    m.barred = MCI_ZEROS(arena, int64_t, nodes);
    m.nodes = MCI_ARRAY(arena, mc_node, nodes);
    MCI_TRY(mci_arena_status(arena));
    for (int colour = 0, idle = 0; idle < MCI_COLOURS && !mci_spend(r->run, nodes / 4); colour = !colour) {
        m.via = r->draft.via[colour];
        m.other_via = r->draft.via[!colour];
        m.children = r->children[colour];
        idle++;
        for (mc_node node = 0; node < nodes; node++)
            if (m.via[node] != MC_NONE && is_key(&m, node) && !mci_spend(r->run, 1) && move_subtree(&m, node))
                idle = 0;
    }
    mci_redundant_prune(r);
    mci_arena_release(arena, mark);
    return MC_OK;
}
