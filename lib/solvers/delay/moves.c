/* Local search under deadlines, and the fast method. */
#include "algo/paths.h"
#include "algo/ruin.h"
#include "solvers/delay/methods.h"
#include "steiner/improve.h"

#define HOT 0.5 /* temperatures, as parts of the cost a terminal */
#define COLD 0.05

#define NOISE 0.4
#define FAST_COARSENESS 0.15

bool mci_end_move(mci_router *router, double allowed)
{
    mci_draft *draft = router->draft;

    if (draft->parts == 1) {
        mci_draft_prune_touched(draft);
        if (draft->change < allowed && mci_router_time(router))
            return true;
    }
    mci_draft_undo(draft);
    return false;
}

/* It relies on `due`, which a move that is judged invalid spoils. */
mc_status mci_exchange_path(mci_router *router, mc_node node, bool *improved)
{
    mci_draft *draft = router->draft;
    bool fed;

    mci_draft_begin(draft);
    mci_draft_cut_off(draft, node);
    MCI_TRY(mci_feed(router, node, router->due[node], -draft->change - router->least_gain, &fed));
    if (mci_end_move(router, -router->least_gain))
        *improved = true;
    else if (fed)
        mci_router_time(router);
    return MC_OK;
}

mc_status mci_descend(mci_router *router, int32_t passes)
{
    mci_draft *draft = router->draft;
    mci_mark mark = mci_arena_mark(&router->run->arena);
    mc_node *nodes = MCI_ARRAY(&router->run->arena, mc_node, draft->net->node_count);
    bool improved = true;

    MCI_TRY(mci_arena_status(&router->run->arena));
    router->least_gain = mci_least_gain(draft);
    for (int32_t pass = 0; improved && pass < passes; pass++) {
        int32_t count = draft->count;

        improved = false;
        mci_router_time(router);
        memcpy(nodes, router->order, (size_t)count * sizeof *nodes);
        for (int32_t i = count - 1; i > 0 && !mci_spend(router->run, 2); i--)
            if (mci_draft_is_movable(draft, nodes[i]))
                MCI_TRY(mci_exchange_path(router, nodes[i], &improved));
    }
    mci_arena_release(&router->run->arena, mark);
    return MC_OK;
}

static mc_status ruin_and_recreate(mci_router *router, double allowed, bool *kept)
{
    mci_draft *draft = router->draft;
    mc_node orphans[MCI_MOST_ORPHANS];
    int32_t count;
    bool fed = true;

    mci_draft_begin(draft);
    count = mci_ruin(draft, orphans);
    mci_router_time(router);
    router->noise = NOISE * mci_random_unit(&router->run->random);
    router->noise_seed = mci_random_bits(&router->run->random);
    for (int32_t i = 0; fed && i < count; i++)
        if (draft->joint[orphans[i]].parent == MC_NONE)
            MCI_TRY(mci_feed(router, orphans[i], router->due[orphans[i]],
                             (allowed - draft->change) * (1 + router->noise), &fed));
    router->noise = 0;
    *kept = mci_end_move(router, allowed);
    return MC_OK;
}

mc_status mci_shake(mci_router *router, int64_t ticks, mci_answer *answer)
{
    mci_run *run = router->run;
    double scale = answer->tree.cost / router->problem->arcs.terminal_count;

    if (!mci_tree_exists(&answer->tree))
        return MC_OK;
    mci_draft_load(router->draft, &answer->tree);
    for (int64_t start = run->work; run->work - start < ticks && !mci_is_solved(answer) && !mci_spend(run, 16);) {
        double temperature = scale * HOT * pow(COLD / HOT, (double)(run->work - start) / (double)ticks);
        bool kept;

        MCI_TRY(ruin_and_recreate(router, mci_random_allowance(&run->random, temperature), &kept));
        if (kept && router->draft->change < 0)
            mci_router_offer(router, answer);
    }
    run->restarts++;
    return MC_OK;
}

mc_status mci_adopt(mci_router *router, const bool *chosen, int32_t passes, mci_answer *answer)
{
    bool valid;

    mci_keep_timely(router, chosen);
    MCI_TRY(mci_complete(router, &valid));
    if (valid)
        MCI_TRY(mci_descend(router, passes));
    mci_router_offer(router, answer);
    return MC_OK;
}

/* The cheapest path from the root, deadlines aside, steers the search and makes it far smaller. */
mc_status mci_solve_one_receiver(mci_router *router, mci_answer *answer)
{
    const mci_steiner *arcs = &router->problem->arcs;
    double *cheapest = MCI_ARRAY(&router->run->arena, double, arcs->net.node_count);
    bool fed;

    MCI_TRY(mci_arena_status(&router->run->arena));
    mci_start_from(&router->shop.frontier, arcs->terminals, 1, NULL);
    mci_spread(router->run, &arcs->net, &router->shop.frontier, INFINITY, NULL);
    for (mc_node node = 0; node < arcs->net.node_count; node++)
        cheapest[node] = mci_distance(&router->shop.frontier, node);
    router->to_come = cheapest;
    router->coarseness = 0;
    mci_draft_reset(router->draft, arcs->terminals[0]);
    MCI_TRY(
        mci_feed(router, arcs->terminals[1], router->problem->deadline[arcs->terminals[1]], answer->tree.cost, &fed));
    router->to_come = NULL;
    mci_router_offer(router, answer);
    if (fed ? mci_router_time(router) : !mci_spend(router->run, 0))
        answer->bound = answer->tree.cost;
    else if (!fed && router->queue.count > 0)
        mci_raise_bound(answer, router->queue.items[0].key, router->problem->unit);
    return MC_OK;
}

/* Keeps what is on time of the Steiner engine's tree, and feeds the other receivers one by one. */
mc_status mci_delay_fast(const mci_delay *problem, mci_answer *answer)
{
    mci_run *run = problem->run;
    mci_mark mark = mci_arena_mark(&run->arena);
    int64_t search_ticks = 20000 + 8 * (int64_t)problem->arcs.net.node_count + mci_arc_count(&problem->arcs.net);
    mci_router router;
    mci_share whole;
    bool *chosen;

    MCI_TRY(mci_router_init(problem, &router));
    MCI_TRY(mci_solve_without_deadlines(problem, MCI_FAST, answer, &chosen));
    router.coarseness = FAST_COARSENESS;
    whole = mci_narrow(run, 24 * search_ticks, 1);
    MCI_TRY(mci_adopt(&router, chosen, 2, answer));
    if (problem->variation < INFINITY && !mci_tree_exists(&answer->tree))
        MCI_TRY(mci_build_within_variation(&router, 8, answer));
    mci_restore(run, whole);
    if (problem->arcs.terminal_count == 2 && !mci_is_solved(answer)) {
        whole = mci_narrow(run, 24 * search_ticks, 1);
        MCI_TRY(mci_solve_one_receiver(&router, answer));
        mci_restore(run, whole);
    }
    mci_arena_release(&run->arena, mark);
    return MC_OK;
}

mc_status mci_solve_without_deadlines(const mci_delay *problem, mci_effort effort, mci_answer *answer, bool **chosen)
{
    mci_answer loose;

    *chosen = MCI_ZEROS(&problem->run->arena, bool, problem->arcs.net.link_count);
    MCI_TRY(mci_answer_init(&problem->run->arena, &loose, &problem->links));
    MCI_TRY(mci_steiner_solve(problem->run, &problem->links, (mci_request){effort, false}, &loose));
    MCI_TRY(mci_delay_orient(problem, &loose.tree));
    mci_tree_mark(&loose.tree, *chosen, true);
    mci_raise_bound(answer, loose.bound, problem->unit);
    return MC_OK;
}
