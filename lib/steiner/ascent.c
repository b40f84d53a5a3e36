/*
 * A terminal's side of its cut is what reaches it at no reduced cost. The terminal with the smallest cut goes first.
 * Raising its cut again and again is a backward Dijkstra search, so a turn is one such search that ends when the cut
 * has outgrown the others, followed by one update of the arcs that it saw.
 */
#include "steiner/ascent.h"

#define PATIENCE 1.25 /* how far a cut may outgrow the next smallest before its turn ends */

typedef struct cut_arc {
    mci_arc *arc;
    double since; /* the level at which its head joined */
} cut_arc;

typedef struct ascent {
    mci_run *run;
    mci_dual *dual;
    mci_frontier turns, outside; /* terminals by the size of their cuts; nodes by the level at which they would join */
    bool *active;                /* the root, and the terminals whose cuts may still rise */
    int32_t *inside_at, turn;    /* the turn in which a node was last inside */
    int32_t *arcs_in;            /* from an outside node into the cut's side */
    mc_node *inside;
    int32_t inside_count;
    cut_arc *seen;
    int32_t seen_count;
} ascent;

mc_status mci_dual_init(mci_run *run, mci_dual *dual, const mci_steiner *problem)
{
    *dual = (mci_dual){.arcs = *problem, .doubled = !problem->net.directed, .root = problem->terminals[0]};
    if (dual->doubled)
        MCI_TRY(mci_bidirect(run, problem, &dual->arcs));
    MCI_TRY(mci_go_on(run, problem->net.link_count));
    return mci_net_copy(&run->arena, &dual->arcs.net, &dual->reduced);
}

static bool is_inside(const ascent *a, mc_node node)
{
    return a->inside_at[node] == a->turn;
}

static void take_in(ascent *a, mc_node node)
{
    a->inside_at[node] = a->turn;
    a->inside[a->inside_count++] = node;
}

/* Finds the terminal's side and its cut. False if the side holds another active node, whose cuts then serve both. */
static bool find_cut(ascent *a, mc_node terminal)
{
    const mci_net *net = &a->dual->reduced;
    int32_t count = 0;

    a->turn++;
    a->inside_count = a->seen_count = 0;
    take_in(a, terminal);
    for (int32_t i = 0; i < a->inside_count; i++) {
        MCI_EACH_IN (arc, net, a->inside[i]) {
            if (is_inside(a, arc->node))
                continue;
            if (arc->cost > 0)
                a->seen[count++] = (cut_arc){arc, 0};
            else if (a->active[arc->node])
                return false;
            else
                take_in(a, arc->node);
        }
        mci_charge(a->run, 1 + mci_in_degree(net, a->inside[i]));
    }
    for (int32_t i = 0; i < count; i++)
        if (!is_inside(a, a->seen[i].arc->node) && a->seen[i].arc->cost < INFINITY)
            a->seen[a->seen_count++] = a->seen[i];
    return true;
}

static void offer_tail(ascent *a, cut_arc seen)
{
    mc_node tail = seen.arc->node;

    a->arcs_in[tail] = mci_distance(&a->outside, tail) < INFINITY ? a->arcs_in[tail] + 1 : 1;
    mci_frontier_offer(&a->outside, tail, seen.since + seen.arc->cost, MC_NONE);
}

/* Returns the level reached. `*size` is then the cut's, or 0 if the terminal's work is done. */
static double raise_cut(ascent *a, double most, int32_t *size)
{
    const mci_net *net = &a->dual->reduced;
    double level = 0;

    mci_frontier_clear(&a->outside);
    for (int32_t i = 0; i < a->seen_count; i++)
        offer_tail(a, a->seen[i]);
    mci_charge(a->run, 2 * (int64_t)a->seen_count);
    while ((*size <= most && !mci_spend(a->run, 0)) || a->outside.keys[0] == level) {
        mc_node node;

        level = a->outside.keys[0];
        if (a->outside.count == 0 || a->active[node = mci_frontier_pop(&a->outside)]) {
            *size = 0;
            break;
        }
        take_in(a, node);
        *size -= a->arcs_in[node];
        MCI_EACH_IN (arc, net, node) {
            if (!is_inside(a, arc->node) && arc->cost < INFINITY) {
                offer_tail(a, a->seen[a->seen_count++] = (cut_arc){arc, level});
                ++*size;
            }
        }
        mci_charge(a->run, 8 + 2 * (int64_t)mci_in_degree(net, node));
    }
    return level;
}

static void charge_arcs(ascent *a, double level)
{
    for (int32_t i = 0; i < a->seen_count; i++) {
        mci_arc *arc = a->seen[i].arc;
        double until = is_inside(a, arc->node) ? mci_distance(&a->outside, arc->node) : level;
        double left = a->seen[i].since + arc->cost - until;

        if (until > a->seen[i].since)
            arc->cost = left > 0 ? left : 0;
    }
}

static mc_status record_joinings(ascent *a, int32_t terminal, int32_t already_inside, double level)
{
    mci_dual *dual = a->dual;

    MCI_TRY(MCI_RESERVE(&a->run->arena, dual->joinings, dual->joining_count + a->inside_count));
    for (int32_t i = 0; i < a->inside_count; i++) {
        double since = i < already_inside ? 0 : mci_distance(&a->outside, a->inside[i]);

        dual->joinings[dual->joining_count++] =
            (mci_joining){dual->raised[terminal] + since, dual->raised[terminal] + level, terminal, a->inside[i]};
    }
    dual->raised[terminal] += level;
    return MC_OK;
}

/* The random fraction breaks ties, so that ascents differ. */
static void wait_for_turn(ascent *a, int32_t index, int32_t size)
{
    a->turns.label[index].distance = 0x1p100;
    mci_frontier_offer(&a->turns, index, size + mci_random_unit(&a->run->random), MC_NONE);
}

static mc_status take_turn(ascent *a, int32_t index)
{
    mc_node terminal = a->dual->arcs.terminals[index];
    double most = PATIENCE * a->turns.keys[0], level;
    int32_t size, already_inside;

    if (!find_cut(a, terminal)) {
        a->active[terminal] = false;
        return MC_OK;
    }
    size = a->seen_count;
    already_inside = a->inside_count;
    if (size <= most) {
        level = raise_cut(a, most, &size);
        a->dual->bound += level;
        if (level == INFINITY)
            return MC_OK;
        charge_arcs(a, level);
        if (a->dual->joinings)
            MCI_TRY(record_joinings(a, index, already_inside, level));
    }
    if (size > 0)
        wait_for_turn(a, index, size);
    else
        a->active[terminal] = false;
    return MC_OK;
}

static mc_status open_ascent(mci_run *run, mci_dual *dual, ascent *a)
{
    const mci_steiner *problem = &dual->arcs;
    int32_t nodes = problem->net.node_count;

    *a = (ascent){.run = run, .dual = dual};
    a->active = MCI_COPY(&run->arena, bool, problem->is_terminal, nodes);
    a->inside_at = MCI_ZEROS(&run->arena, int32_t, nodes);
    a->arcs_in = MCI_ARRAY(&run->arena, int32_t, nodes);
    a->inside = MCI_ARRAY(&run->arena, mc_node, nodes);
    a->seen = MCI_ARRAY(&run->arena, cut_arc, problem->net.link_count);
    MCI_TRY(mci_frontier_init(&run->arena, &a->outside, nodes));
    MCI_TRY(mci_frontier_init(&run->arena, &a->turns, problem->terminal_count));
    for (int32_t i = 0; i < problem->terminal_count; i++)
        if (problem->terminals[i] != dual->root)
            wait_for_turn(a, i, mci_in_degree(&problem->net, problem->terminals[i]));
    return MC_OK;
}

mc_status mci_ascend_further(mci_run *run, mci_dual *dual)
{
    mci_mark mark = mci_arena_mark(&run->arena);
    mci_net *net = &dual->reduced;
    ascent a;

    MCI_TRY(open_ascent(run, dual, &a));
    while (a.turns.count > 0 && dual->bound < INFINITY && !mci_spend(run, 16))
        MCI_TRY(take_turn(&a, mci_frontier_pop(&a.turns)));
    for (int32_t i = 0; i < mci_arc_count(net); i++)
        net->cost[net->in[i].link] = net->in[i].cost;
    mci_net_refresh_costs(net);
    mci_charge(run, 2 * (int64_t)net->link_count);
    mci_arena_release(&run->arena, mark);
    return MC_OK;
}

mc_status mci_ascend(mci_run *run, mci_dual *dual, mc_node root)
{
    memcpy(dual->reduced.in, dual->arcs.net.in, (size_t)mci_arc_count(&dual->reduced) * sizeof(mci_arc));
    dual->root = root;
    dual->bound = 0;
    dual->joining_count = 0;
    for (int32_t i = 0; dual->raised && i < dual->arcs.terminal_count; i++)
        dual->raised[i] = 0;
    return mci_ascend_further(run, dual);
}

mc_status mci_bound_by_ascent(mci_run *run, const mci_steiner *problem, double *bound)
{
    mci_steiner alike = *problem;
    mci_dual dual;

    if (problem->net.one_way)
        MCI_TRY(mci_bidirect(run, problem, &alike));
    MCI_TRY(mci_dual_init(run, &dual, &alike));
    MCI_TRY(mci_ascend(run, &dual, dual.root));
    *bound = dual.bound;
    return MC_OK;
}

/* An ascent depends only on its root and the random state, so the best is simply made again. */
mc_status mci_best_ascent(mci_run *run, mci_dual *dual, const mci_steiner *problem, int32_t tries)
{
    mci_random best_random = run->random;
    mc_node best_root = problem->terminals[0];
    double best = -1;

    MCI_TRY(mci_dual_init(run, dual, problem));
    for (int32_t i = 0; tries > 1 && i < tries && !mci_poll(run); i++) {
        mc_node root = problem->terminals[dual->doubled ? mci_random_below(&run->random, problem->terminal_count) : 0];
        mci_random before = run->random;

        MCI_TRY(mci_ascend(run, dual, root));
        if (dual->bound > best) {
            best = dual->bound;
            best_random = before;
            best_root = root;
        }
    }
    run->random = best_random;
    dual->joinings = MCI_GROWABLE(&run->arena, mci_joining, problem->net.node_count);
    dual->raised = MCI_ZEROS(&run->arena, double, problem->terminal_count);
    MCI_TRY(mci_arena_status(&run->arena));
    return mci_ascend(run, dual, best_root);
}
