/* GRASP with path relinking: randomised greedy trees, local search, and walks between a tree and an elite one. */
#include "solvers/delay/methods.h"

enum {
    ELITE_SIZE = 8,
    LEAST_DIFFERENCE = 3, /* links, between members of the elite */
    ITERATIONS = 32,      /* without a time limit */
    ALL_PASSES = 1000,
};

typedef struct grasp {
    mci_run *run;
    mci_router *router;
    mci_draft *draft;
    mci_answer best;
    mci_tree elite[ELITE_SIZE], current, start;
    int32_t elite_count;
    mc_node *waiting;
    mc_link *guide_via; /* by node */
    bool *in_tree;      /* by arc */
} grasp;

static mc_status feed_receiver(grasp *g, mc_node receiver, bool *fed)
{
    mci_draft_begin(g->draft);
    return mci_feed(g->router, receiver, g->router->problem->deadline[receiver], INFINITY, fed);
}

/* The best of ceil(1 / alpha) draws stands in for a draw from the best part alpha, and needs no sorting. */
static mc_status draw_candidate(grasp *g, int32_t count, int32_t *picked)
{
    double alpha = 1.0 / count + (1 - 1.0 / count) * mci_random_unit(&g->run->random), cheapest = INFINITY;
    int32_t draws = (int32_t)ceil(1 / alpha);

    *picked = 0;
    for (int32_t i = 0; i < draws; i++) {
        int32_t index = mci_random_below(&g->run->random, count);
        bool fed;

        MCI_TRY(feed_receiver(g, g->waiting[index], &fed));
        if (fed && g->draft->change < cheapest) {
            cheapest = g->draft->change;
            *picked = index;
        }
        mci_draft_undo(g->draft);
    }
    return MC_OK;
}

static mc_status construct(grasp *g)
{
    const mci_steiner *arcs = &g->router->problem->arcs;
    int32_t count = arcs->terminal_count - 1;

    memcpy(g->waiting, arcs->terminals + 1, (size_t)count * sizeof *g->waiting);
    mci_draft_reset(g->draft, arcs->terminals[0]);
    while (count > 0 && !mci_spend(g->run, 1)) {
        int32_t picked;
        bool fed;

        MCI_TRY(draw_candidate(g, count, &picked));
        MCI_TRY(feed_receiver(g, g->waiting[picked], &fed));
        mci_draft_prune_touched(g->draft);
        g->waiting[picked] = g->waiting[--count];
    }
    return mci_rush_late(g->router);
}

/* A tree enters if it is the best, or differs enough from all; it evicts the most similar one that is no better. */
static void update_elite(grasp *g, const mci_tree *tree)
{
    int32_t nearest = INT32_MAX, nearest_worse = INT32_MAX, place = MC_NONE;
    bool is_best = true;

    for (int32_t i = 0; i < g->elite_count; i++) {
        int32_t apart = mci_tree_distance(tree, &g->elite[i], g->in_tree);

        is_best &= tree->cost < g->elite[i].cost;
        nearest = apart < nearest ? apart : nearest;
        if (g->elite[i].cost > tree->cost && apart < nearest_worse) {
            nearest_worse = apart;
            place = i;
        }
    }
    if (nearest >= LEAST_DIFFERENCE && g->elite_count < ELITE_SIZE)
        place = g->elite_count++;
    if (place != MC_NONE && (is_best || nearest >= LEAST_DIFFERENCE))
        mci_tree_assign(&g->elite[place], tree);
}

/* Gives a member the guide's path back to the tree, unless that starts below it. */
static bool take_guide_path(grasp *g, mc_node node)
{
    const mci_ends *ends = g->draft->net->ends;
    mci_draft *draft = g->draft;
    int32_t depth = 0;
    mc_node start = node;

    do {
        draft->stack[depth++] = start;
        start = ends[g->guide_via[start]].from;
    } while (!mci_draft_has(draft, start));
    for (mc_node above = start; above != MC_NONE; above = draft->joint[above].parent)
        if (above == node)
            return false;
    mci_draft_begin(draft);
    while (depth > 0) {
        mc_link via = g->guide_via[draft->stack[--depth]];

        mci_draft_rehang(draft, ends[via].to, ends[via].from, via);
    }
    return true;
}

/* Takes the guide's links over one by one while the tree stays valid. A step that saves is searched on from. */
static mc_status relink(grasp *g, const mci_tree *from, const mci_tree *guide)
{
    const mci_ends *ends = g->draft->net->ends;

    mci_draft_load(g->draft, from);
    for (int32_t i = 0; i < guide->count; i++)
        g->guide_via[ends[guide->links[i]].to] = guide->links[i];
    for (int32_t i = 0; i < guide->count && !mci_spend(g->run, 8); i++) {
        mc_node node = ends[guide->links[i]].to;

        if (!mci_draft_has(g->draft, node) || g->draft->joint[node].via == guide->links[i] || !take_guide_path(g, node))
            continue;
        if (mci_end_move(g->router, INFINITY) && g->draft->change < 0) {
            mci_draft_store(g->draft, &g->start);
            MCI_TRY(mci_descend(g->router, 1));
            mci_router_offer(g->router, &g->best);
            mci_keep_if_better(&g->router->shop, &g->current);
            mci_draft_load(g->draft, &g->start);
        }
    }
    return MC_OK;
}

static mc_status iterate(grasp *g, mci_tree *made)
{
    MCI_TRY(construct(g));
    MCI_TRY(mci_descend(g->router, ALL_PASSES));
    mci_router_offer(g->router, &g->best);
    mci_draft_store(g->draft, made);
    mci_tree_assign(&g->current, made);
    if (g->elite_count == ELITE_SIZE) {
        const mci_tree *elite = &g->elite[mci_random_below(&g->run->random, ELITE_SIZE)];

        MCI_TRY(relink(g, made, elite));
        MCI_TRY(relink(g, elite, made));
    }
    update_elite(g, &g->current);
    g->run->restarts++;
    return MC_OK;
}

static mc_status relink_all_pairs(grasp *g)
{
    for (double before = INFINITY; g->best.tree.cost < before && !mci_poll(g->run);) {
        before = g->best.tree.cost;
        for (int32_t i = 0; i < g->elite_count * g->elite_count; i++)
            if (i / g->elite_count != i % g->elite_count)
                MCI_TRY(relink(g, &g->elite[i / g->elite_count], &g->elite[i % g->elite_count]));
        update_elite(g, &g->best.tree);
    }
    return MC_OK;
}

mc_status mci_delay_grasp(mci_router *router)
{
    mci_run *run = router->run;
    const mci_steiner *arcs = &router->problem->arcs;
    grasp g = {.run = run, .router = router, .draft = router->draft};
    mci_share whole = mci_narrow(run, MCI_ENDLESS, 0.9); /* the rest is for the final relinking */
    mci_tree made;

    g.waiting = MCI_ARRAY(&run->arena, mc_node, arcs->terminal_count);
    g.guide_via = MCI_ARRAY(&run->arena, mc_link, arcs->net.node_count);
    g.in_tree = MCI_ZEROS(&run->arena, bool, arcs->net.link_count);
    for (int32_t i = 0; i < ELITE_SIZE; i++)
        MCI_TRY(mci_tree_init(&run->arena, &g.elite[i], &arcs->net));
    MCI_TRY(mci_tree_init(&run->arena, &g.current, &arcs->net));
    MCI_TRY(mci_tree_init(&run->arena, &g.start, &arcs->net));
    MCI_TRY(mci_tree_init(&run->arena, &made, &arcs->net));
    MCI_TRY(mci_answer_init(&run->arena, &g.best, arcs));
    do
        MCI_TRY(iterate(&g, &made));
    while (!mci_poll(run) && (run->restarts < ITERATIONS || mci_has_time_limit(run)));
    mci_restore(run, whole);
    MCI_TRY(relink_all_pairs(&g));
    mci_draft_load(g.draft, &g.best.tree);
    return MC_OK;
}
