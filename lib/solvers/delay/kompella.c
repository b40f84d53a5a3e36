/*
 * Kompella, Pasquale and Polyzos. The closure has, between each two members, the cheapest path that alone keeps the
 * second one's deadline. A tree grows on it greedily, and the least-delay tree on its paths removes their loops.
 */
#include "solvers/delay/methods.h"

enum {
    MOST_MEMBERS = 4096 /* the closure is a full matrix */
};

typedef struct closure_path {
    double cost, delay;
} closure_path;

typedef struct closure {
    mci_router *router;
    const mci_steiner *arcs;
    int32_t count;
    int32_t *index_of;   /* by node, among the terminals */
    closure_path *paths; /* to, then from */
} closure;

/* Fills the paths to one member. With `chosen` it instead marks the arcs of the one from `from`. */
static mc_status search_to(closure *c, int32_t to, int32_t from, bool *chosen)
{
    mci_router *router = c->router;
    closure_path *paths = c->paths + (ptrdiff_t)to * c->count;

    MCI_TRY(mci_start_ways(router, c->arcs->terminals[to], router->problem->deadline[c->arcs->terminals[to]]));
    for (int32_t way; (way = mci_next_way(router, INFINITY)) != MC_NONE;) {
        mci_way found = router->ways[way];
        int32_t index = c->index_of[found.node];

        if (chosen && index == from) {
            for (; found.next != MC_NONE; found = router->ways[found.next])
                chosen[found.via] = true;
            break;
        }
        if (!chosen && index != MC_NONE && paths[index].cost == INFINITY)
            paths[index] = (closure_path){found.cost, found.delay};
        MCI_EACH_IN (arc, &c->arcs->net, found.node)
            MCI_TRY(mci_extend_way(router, way, arc, arc->cost, INFINITY));
        MCI_TRY(mci_go_on(router->run, 0));
    }
    return MC_OK;
}

/* The second rule is cost over the time to spare, which favours paths that leave room for others. */
static double selection_value(closure_path path, double arrival, double deadline, bool with_delay)
{
    double spare = deadline - (arrival + path.delay);

    if (spare < 0 || path.cost == INFINITY)
        return INFINITY;
    return with_delay && deadline < INFINITY ? fmin(path.cost / (spare + 1e-300), 1e300) : path.cost;
}

static mc_status grow(closure *c, bool with_delay, bool *chosen)
{
    mci_run *run = c->router->run;
    double *arrival = MCI_REALS(&run->arena, c->count, INFINITY);
    mci_ranked *best =
        MCI_ARRAY(&run->arena, mci_ranked, c->count); /* for each member, the value and start of its path */

    MCI_TRY(mci_arena_status(&run->arena));
    for (int32_t i = 0; i < c->count; i++)
        best[i] = (mci_ranked){INFINITY, 0, 0};
    arrival[0] = 0;
    for (int32_t newest = 0, next; newest != MC_NONE; newest = next) {
        next = MC_NONE;
        for (int32_t i = 1; i < c->count; i++) {
            double value = selection_value(c->paths[(ptrdiff_t)i * c->count + newest], arrival[newest],
                                           c->router->problem->deadline[c->arcs->terminals[i]], with_delay);

            if (arrival[i] == INFINITY && value < best[i].key)
                best[i] = (mci_ranked){value, newest, 0};
            if (arrival[i] == INFINITY && best[i].key < (next == MC_NONE ? INFINITY : best[next].key))
                next = i;
        }
        if (next != MC_NONE) {
            arrival[next] = arrival[best[next].item] + c->paths[(ptrdiff_t)next * c->count + best[next].item].delay;
            MCI_TRY(search_to(c, next, best[next].item, chosen));
        }
    }
    return MC_OK;
}

static mc_status try_rule(closure *c, bool with_delay, mci_answer *best)
{
    bool *chosen = MCI_ZEROS(&c->router->run->arena, bool, c->arcs->net.link_count);

    MCI_TRY(grow(c, with_delay, chosen));
    mci_keep_timely(c->router, chosen);
    MCI_TRY(mci_rush_late(c->router)); /* only rounding can have left a member out */
    mci_router_offer(c->router, best);
    return MC_OK;
}

static mc_status run_rules(closure *c, bool by_cost, bool by_cost_and_delay, mci_answer *best)
{
    for (int32_t i = 0; i < c->count; i++)
        c->index_of[c->arcs->terminals[i]] = i;
    for (ptrdiff_t i = 0; i < (ptrdiff_t)c->count * c->count; i++)
        c->paths[i] = (closure_path){INFINITY, 0};
    for (int32_t i = 1; i < c->count; i++)
        MCI_TRY(search_to(c, i, MC_NONE, NULL));
    if (by_cost)
        MCI_TRY(try_rule(c, false, best));
    return by_cost_and_delay ? try_rule(c, true, best) : MC_OK;
}

mc_status mci_delay_kompella(mci_router *router, bool by_cost, bool by_cost_and_delay)
{
    mci_arena *arena = &router->run->arena;
    closure c = {.router = router, .arcs = &router->problem->arcs, .count = router->problem->arcs.terminal_count};
    mci_answer best;

    if (c.count > MOST_MEMBERS)
        return mci_fail(router->run->error, MC_OVER_LIMIT, "kompella takes at most %d members, not %d", MOST_MEMBERS,
                        c.count);
    c.index_of = MCI_NONES(arena, c.arcs->net.node_count);
    c.paths = MCI_ARRAY(arena, closure_path, c.count * c.count);
    MCI_TRY(mci_answer_init(arena, &best, c.arcs));
    MCI_TRY(mci_allow_stop(router->run, run_rules(&c, by_cost, by_cost_and_delay, &best)));
    if (!mci_tree_exists(&best.tree))
        return mci_delay_least(router);
    mci_draft_load(router->draft, &best.tree);
    return MC_OK;
}
