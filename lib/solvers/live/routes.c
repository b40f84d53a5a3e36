/* Paths for a live tree: what they cost, and where there are any. */
#include "solvers/live/live.h"

enum {
    WELL_SHARED = 8,  /* receivers below a link, from which on one more makes no difference */
    MOST_VISITS = 256 /* of members, to work out one share */
};

/* Counts the receivers at and below a member, except in the branch `known`, until there are enough. */
static void count_below(const mci_draft *draft, mc_node top, mc_node known, int32_t *receivers, int32_t *visits)
{
    int32_t depth = 0;

    draft->stack[depth++] = top;
    for (; depth > 0 && *receivers < WELL_SHARED && *visits < MOST_VISITS; ++*visits) {
        mc_node node = draft->stack[--depth];

        *receivers += draft->required[node];
        MCI_EACH_OUT (arc, draft->net, node)
            if (arc->node != known && mci_draft_leads_down(draft, node, arc))
                draft->stack[depth++] = arc->node;
    }
}

/*
 * A receiver that hangs at `node` keeps the links above it after the others there have left, and they are then a
 * detour. So it pays a share of each, which falls with the square of the number of their users.
 */
static double share_above(const mci_draft *draft, mc_node node)
{
    int32_t receivers = 0, visits = 0;
    double share = 0;

    for (mc_node known = MC_NONE; node != draft->root; known = node, node = draft->joint[node].parent) {
        count_below(draft, node, known, &receivers, &visits);
        if (receivers >= WELL_SHARED || visits >= MOST_VISITS)
            break;
        share += 2 * draft->joint[node].cost / ((receivers + 1) * (receivers + 1));
    }
    return share;
}

/*
 * A way that passes a member takes it over, which frees the link above it. A cut-off member is taken over for certain,
 * so that link is refunded on the step to it: turning a branch round then costs only the toll.
 */
double mci_live_price(const mci_router *router, mc_node node, const mci_arc *arc)
{
    const mc_live *live = (const mc_live *)router;
    const mci_draft *draft = router->draft;
    mc_node tail = arc->node;
    double price = arc->cost + (live->stations[node].arc == arc->link ? -live->toll : live->toll);

    if (mci_draft_has(draft, node) && router->arrival[node] < INFINITY)
        price -= draft->joint[node].cost - live->toll;
    if (mci_live_arc(live, tail) != MC_NONE && router->arrival[tail] == INFINITY)
        price -= draft->joint[tail].cost - live->toll;
    if (router->held && router->held[tail])
        price += share_above(draft, tail);
    return price > 0 ? price : 0;
}

/* A held node is reached by its own link alone, and may branch only while its fanout allows. */
static bool is_open(const mc_live *live, mc_node tail, const mci_arc *arc)
{
    const mci_draft *draft = live->router.draft;
    const double *fanout = live->problem.fanout;

    if (live->held[arc->node])
        return draft->joint[arc->node].via == arc->link;
    return !(fanout && live->held[tail] && mci_draft_child_count(draft, tail) >= fanout[tail]);
}

void mci_live_survey(mc_live *live, bool around_held)
{
    mci_delay *problem = &live->problem;
    mci_frontier *frontier = &live->router.shop.frontier;

    mci_frontier_clear(frontier);
    mci_frontier_offer(frontier, live->router.draft->root, 0, MC_NONE);
    while (frontier->count > 0) {
        double arrival = frontier->keys[0];
        mc_node node = mci_frontier_next(frontier, &problem->arcs.net);

        MCI_EACH_OUT (arc, &problem->arcs.net, node)
            if (arc->cost < INFINITY && (!around_held || is_open(live, node, arc)))
                mci_frontier_offer(frontier, arc->node, arrival + problem->delay[arc->link], arc->link);
    }
    for (mc_node node = 0; node < problem->arcs.net.node_count; node++)
        live->surveyed[node] = mci_distance(frontier, node);
    problem->earliest = live->surveyed;
}

bool mci_live_is_in_reach(const mc_live *live, mc_node receiver)
{
    double earliest = live->problem.earliest[receiver];

    return earliest < INFINITY && earliest <= mci_live_deadline(live, receiver);
}

mc_status mci_live_connect(mc_live *live, mc_node receiver, bool *served)
{
    *served = false;
    if (mci_live_is_in_reach(live, receiver))
        MCI_TRY(mci_feed(&live->router, receiver, mci_live_deadline(live, receiver), INFINITY, served));
    if (*served) {
        mci_live_set_served(live, receiver, true);
        mci_draft_prune_touched(live->router.draft);
    }
    return MC_OK;
}

/* Paths made here are not held, so a later receiver may take them over: every receiver in reach is served. */
mc_status mci_live_serve_waiting(mc_live *live)
{
    bool served;

    if (mci_live_waiting_count(live) > 0)
        mci_live_survey(live, true);
    for (int32_t i = 0; i < live->receiver_count && mci_live_waiting_count(live) > 0; i++) {
        if (!mci_live_serves(live, live->receivers[i])) {
            MCI_TRY(mci_live_connect(live, live->receivers[i], &served));
            mci_live_keep_move(live);
        }
    }
    return MC_OK;
}
