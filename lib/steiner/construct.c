#include "steiner/construct.h"

#include "algo/paths.h"

mc_status mci_workshop_init(mci_run *run, mci_workshop *shop, const mci_steiner *problem)
{
    shop->run = run;
    shop->problem = problem;
    MCI_TRY(mci_frontier_init(&run->arena, &shop->frontier, problem->net.node_count));
    return mci_draft_init(run, &shop->draft, &problem->net, problem->is_terminal);
}

bool mci_keep_if_better(mci_workshop *shop, mci_tree *best)
{
    if (!(mci_draft_cost(&shop->draft) < best->cost))
        return false;
    mci_draft_store(&shop->draft, best);
    return true;
}

static void start(mci_workshop *shop, mc_node root)
{
    shop->draft.net = &shop->problem->net;
    mci_draft_reset(&shop->draft, root);
    mci_start_from(&shop->frontier, &root, 1, NULL);
}

void mci_add_search_path(mci_workshop *shop, mc_node node)
{
    mci_draft *draft = &shop->draft;
    const mci_label *label = shop->frontier.label;
    int32_t depth = 0;

    for (; !mci_draft_has(draft, node); node = mci_other_end(draft->net, label[node].via, node))
        draft->stack[depth++] = node;
    while (depth > 0) {
        mc_node child = draft->stack[--depth];

        mci_draft_attach(draft, child, node, label[child].via);
        node = child;
    }
}

static void relax(mci_workshop *shop, const mci_net *net, mc_node node)
{
    mci_frontier_relax(&shop->frontier, net, node);
    mci_charge(shop->run, 8 + mci_out_degree(net, node));
}

/* One search serves throughout: a new path only lowers labels, so its nodes simply enter again at distance 0. */
mc_status mci_join_nearest(mci_workshop *shop, const mci_net *guide, const bool *wanted, int32_t missing,
                           mci_growth *growth)
{
    mci_frontier *frontier = &shop->frontier;
    mci_draft *draft = &shop->draft;

    while (missing > 0) {
        double distance = frontier->keys[0];
        int32_t first_new = draft->count;
        mc_node node;

        if (frontier->count == 0)
            return MC_INFEASIBLE;
        node = mci_frontier_next(frontier, guide);
        if (!wanted[node] || mci_draft_has(draft, node)) {
            relax(shop, guide, node);
            if (!growth && frontier->reached_count % 64 == 0)
                MCI_TRY(mci_go_on(shop->run, 0));
            continue;
        }
        mci_add_search_path(shop, node);
        for (int32_t i = first_new; i < draft->count; i++) {
            frontier->label[draft->members[i]].distance = 0;
            missing -= wanted[draft->members[i]];
        }
        for (int32_t i = first_new; i < draft->count; i++)
            relax(shop, guide, draft->members[i]);
        if (growth)
            *growth = (mci_growth){growth->total + distance, fmax(growth->longest, distance)};
    }
    return MC_OK;
}

mc_status mci_grow_nearest(mci_workshop *shop, const mci_net *guide, mc_node root, double *bound)
{
    const mci_steiner *problem = shop->problem;
    mci_growth growth = {0, 0};

    start(shop, root);
    MCI_TRY(mci_join_nearest(shop, guide, problem->is_terminal, problem->terminal_count - 1, bound ? &growth : NULL));
    if (bound)
        *bound = guide->directed ? growth.longest : fmax(growth.longest, mci_bound_from_closure(problem, growth.total));
    return MC_OK;
}

mc_status mci_grow_takahashi(mci_workshop *shop, double *bound)
{
    return mci_grow_nearest(shop, &shop->problem->net, shop->problem->terminals[0], bound);
}

mc_status mci_grow_shortest_paths(mci_workshop *shop, double *bound)
{
    const mci_steiner *problem = shop->problem;

    start(shop, problem->terminals[0]);
    for (int32_t missing = problem->terminal_count; missing > 0;) {
        mc_node node;

        if (shop->frontier.count == 0)
            return MC_INFEASIBLE;
        node = mci_frontier_next(&shop->frontier, &problem->net);
        *bound = mci_distance(&shop->frontier, node);
        relax(shop, &problem->net, node);
        if (problem->is_terminal[node]) {
            mci_add_search_path(shop, node);
            missing--;
        }
    }
    return MC_OK;
}

static bool is_settled(const mci_frontier *frontier, mc_node node)
{
    return frontier->label[node].place == MC_NONE && mci_distance(frontier, node) < INFINITY;
}

mc_status mci_grow_destination_driven(mci_workshop *shop, double *bound)
{
    const mci_steiner *problem = shop->problem;
    mci_frontier *frontier = &shop->frontier;

    start(shop, problem->terminals[0]);
    for (int32_t missing = problem->terminal_count; missing > 0;) {
        double distance = frontier->keys[0];
        mc_node node;

        if (frontier->count == 0)
            return MC_INFEASIBLE;
        node = mci_frontier_next(frontier, &problem->net);
        if (problem->is_terminal[node]) {
            mci_add_search_path(shop, node);
            distance = 0;
            missing--;
        }
        MCI_EACH_OUT (arc, &problem->net, node)
            if (!is_settled(frontier, arc->node))
                mci_frontier_offer(frontier, arc->node, distance + arc->cost, arc->link);
    }
    *bound = mci_bound_from_entries(problem);
    return MC_OK;
}

/* Prim's method on the chosen links or, without them, on the nodes that the draft visited with `stamp`. */
static int32_t span(mci_workshop *shop, mc_node root, const bool *chosen, uint32_t stamp)
{
    const mci_net *net = &shop->problem->net;
    mci_frontier *frontier = &shop->frontier;
    mci_draft *draft = &shop->draft;
    int32_t terminals = 0;

    start(shop, root);
    while (frontier->count > 0) {
        mc_node node = mci_frontier_next(frontier, net);
        mc_link via = frontier->label[node].via;

        if (node != root)
            mci_draft_attach(draft, node, mci_other_end(net, via, node), via);
        terminals += shop->problem->is_terminal[node];
        MCI_EACH_OUT (arc, net, node)
            if ((chosen ? chosen[arc->link] : draft->visit[arc->node] == stamp) && !mci_draft_has(draft, arc->node))
                mci_frontier_offer(frontier, arc->node, arc->cost, arc->link);
        mci_charge(shop->run, 8 + mci_out_degree(net, node));
    }
    mci_draft_prune(draft);
    return terminals;
}

mc_status mci_span_links(mci_workshop *shop, const bool *chosen)
{
    return span(shop, shop->problem->terminals[0], chosen, 0) == shop->problem->terminal_count ? MC_OK : MC_INFEASIBLE;
}

void mci_respan(mci_workshop *shop)
{
    mci_draft *draft = &shop->draft;
    uint32_t stamp = mci_draft_new_visit(draft);

    for (int32_t i = 0; i < draft->count; i++)
        draft->visit[draft->members[i]] = stamp;
    span(shop, draft->root, NULL, stamp);
}

mc_status mci_construct(mci_run *run, const mci_steiner *problem, mci_construction grow, mci_answer *answer)
{
    mci_mark mark = mci_arena_mark(&run->arena);
    mci_workshop shop;
    double bound = 0;

    MCI_TRY(mci_workshop_init(run, &shop, problem));
    MCI_TRY(grow(&shop, &bound));
    mci_keep_if_better(&shop, &answer->tree);
    if (problem->terminal_count <= 2) /* a shortest path, however its sum was rounded */
        bound = INFINITY;
    answer->bound = fmin(answer->tree.cost, fmax(answer->bound, bound));
    mci_arena_release(&run->arena, mark);
    return MC_OK;
}
