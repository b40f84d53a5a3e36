/* Trees whose receivers' delays lie close together. */
#include "solvers/delay/methods.h"

enum {
    TUNING_TICKS = 1000, /* for each arc */
    WAYS_A_NODE = 6      /* in a search for a path that is slow enough */
};

static bool passes(const mci_router *router, int32_t way, mc_node node)
{
    for (; way != MC_NONE; way = router->ways[way].next)
        if (router->ways[way].node == node)
            return true;
    return false;
}

static bool may_start_at(const mci_router *router, const mci_way *way, double not_before)
{
    const mci_draft *draft = router->draft;
    const double *fanout = router->problem->fanout;

    return router->arrival[way->node] <= way->due && router->arrival[way->node] + way->delay >= not_before &&
           !(fanout && mci_draft_child_count(draft, way->node) >= fanout[way->node]);
}

/* A slower way is of use here, so none dominates another; instead each node passes only a few on. */
static mc_status feed_between(mci_router *router, mc_node target, double not_before, double due, uint8_t *passed,
                              bool *fed)
{
    const mci_delay *problem = router->problem;

    *fed = false;
    MCI_TRY(mci_start_ways(router, target, due));
    for (int32_t way; !*fed && !mci_spend(router->run, 4) && (way = mci_next_way(router, INFINITY)) != MC_NONE;) {
        mc_node node = router->ways[way].node;

        router->best_due[node] = -1;
        if (mci_draft_has(router->draft, node)) {
            *fed = may_start_at(router, &router->ways[way], not_before);
            if (*fed)
                mci_follow_way(router, way);
        } else if (passed[node] < WAYS_A_NODE) {
            passed[node]++;
            MCI_EACH_IN (arc, &problem->arcs.net, node)
                if (!passes(router, way, arc->node) &&
                    (!problem->arcs.is_terminal[arc->node] || mci_draft_has(router->draft, arc->node)))
                    MCI_TRY(mci_extend_way(router, way, arc, arc->cost, INFINITY));
        }
    }
    for (int32_t way = 0; way < router->way_count; way++)
        passed[router->ways[way].node] = 0;
    return MC_OK;
}

/* The nearest receivers come first, since the others may have to pass them. */
static mc_status build_before(mci_router *router, double last, mci_ranked *order, uint8_t *passed)
{
    const mci_delay *problem = router->problem;
    int32_t count = problem->arcs.terminal_count - 1;
    bool fed = true;

    for (int32_t i = 0; i < count; i++) {
        mc_node terminal = problem->arcs.terminals[i + 1];

        order[i] =
            (mci_ranked){problem->earliest[terminal] * (1 + mci_random_unit(&router->run->random) / 2), terminal, 0};
    }
    MCI_TRY(mci_sort(router->run, order, count));
    mci_draft_reset(router->draft, problem->arcs.terminals[0]);
    for (int32_t i = 0; fed && i < count; i++) {
        mci_router_time(router);
        MCI_TRY(feed_between(router, order[i].item, last - problem->variation,
                             fmin(last, problem->deadline[order[i].item]), passed, &fed));
    }
    return MC_OK;
}

/* A time for the last receiver: first the soonest possible, and then mostly near that. */
static double draw_last(mci_run *run, int32_t turn, double soonest, double latest)
{
    double draw = turn ? mci_random_unit(&run->random) : 0;

    return soonest + draw * draw * fmax(0, latest - soonest);
}

static mc_status polish(mci_router *router, mci_answer *answer)
{
    if (mci_router_time(router))
        MCI_TRY(mci_descend(router, 2));
    mci_router_offer(router, answer);
    return MC_OK;
}

/* Cheapest paths give the better trees, but often block each other. Annealing finds a tree more often. */
mc_status mci_build_within_variation(mci_router *router, int32_t tries, mci_answer *answer)
{
    const mci_delay *problem = router->problem;
    mci_run *run = router->run;
    mci_mark mark = mci_arena_mark(&run->arena);
    mci_ranked *order = MCI_ARRAY(&run->arena, mci_ranked, problem->arcs.terminal_count);
    uint8_t *passed = MCI_ZEROS(&run->arena, uint8_t, problem->arcs.net.node_count);
    double soonest = 0, latest = INFINITY;

    MCI_TRY(mci_arena_status(&run->arena));
    for (int32_t i = 1; i < problem->arcs.terminal_count; i++) {
        soonest = fmax(soonest, problem->earliest[problem->arcs.terminals[i]]);
        latest = fmin(latest, problem->deadline[problem->arcs.terminals[i]] + problem->variation);
    }
    latest = fmin(latest, 2 * soonest);
    for (int32_t i = 0; i < tries && !mci_spend(run, 1); i++) {
        MCI_TRY(build_before(router, draw_last(run, i, soonest, latest), order, passed));
        MCI_TRY(polish(router, answer));
    }
    for (int32_t i = 0; i < tries && !mci_tree_exists(&answer->tree) && !mci_spend(run, 1); i++) {
        int64_t share = (run->share.work_end - run->work) / (1 + (tries - i) / 4);
        int64_t ample = TUNING_TICKS * (int64_t)mci_arc_count(&problem->arcs.net);

        MCI_TRY(mci_tune_into_window(router, draw_last(run, i, soonest, latest), share < ample ? share : ample));
        MCI_TRY(polish(router, answer));
    }
    mci_arena_release(&run->arena, mark);
    return MC_OK;
}
