#include "steiner/engine.h"

#include "steiner/improve.h"
#include "steiner/reduce.h"
#include "steiner/search.h"

mc_status mci_answer_init(mci_arena *arena, mci_answer *answer, const mci_steiner *problem)
{
    answer->bound = 0;
    return mci_tree_init(arena, &answer->tree, &problem->net);
}

/* The improvement gets a budget in proportion to the construction, which keeps the whole near-linear. */
static mc_status grow_and_polish(mci_workshop *shop, double *bound)
{
    const mci_steiner *problem = shop->problem;
    mci_run *run = shop->run;
    int64_t start = run->work;
    bool improved = false;
    mci_share whole;

    MCI_TRY(mci_grow_takahashi(shop, bound));
    if (problem->terminal_count <= 2 || mci_poll(run))
        return MC_OK;
    whole = mci_narrow(run, (problem->net.directed ? 1 : 8) * (run->work - start), 1);
    if (problem->net.directed) {
        MCI_TRY(mci_reroute(shop, false, &improved));
    } else {
        mci_respan(shop);
        MCI_TRY(mci_insert_nodes(shop, &improved));
    }
    mci_restore(run, whole);
    return MC_OK;
}

/* Leaves a kernel unless the search is over. */
static mc_status start_search(mci_search *search, const mci_steiner *problem, mci_kernel *kernel, double time_fraction)
{
    mci_share whole;

    MCI_TRY(mci_kernel_init(search->run, kernel, problem));
    if (kernel->unit == 0) /* a derived graph repeats links, so its sum may be inexact where the caller's is exact */
        kernel->unit = mci_cost_unit_below(&problem->net, search->answer->tree.cost);
    mci_offer_bound(search, kernel, search->answer->bound);
    if (mci_is_solved(search->answer))
        return MC_OK;
    if (problem->net.directed) {
        MCI_TRY(mci_apply(kernel, mci_drop_parallel_links));
        MCI_TRY(mci_apply(kernel, mci_merge_opposite_arcs));
        MCI_TRY(mci_apply(kernel, mci_sort_acyclic));
    }
    whole = mci_narrow(search->run, MCI_ENDLESS, time_fraction);
    MCI_TRY(mci_tighten_whole(search, kernel));
    mci_restore(search->run, whole);
    return MC_OK;
}

static mc_status search_part(mci_search *search, const mci_steiner *part)
{
    mci_kernel kernel;
    mci_branching branching = {.search = search, .kernel = &kernel};

    if (!(search->answer->tree.cost < INFINITY))
        MCI_TRY(mci_construct(search->run, part, grow_and_polish, search->answer));
    MCI_TRY(start_search(search, part, &kernel, 1));
    return mci_branch(&branching, MCI_ENDLESS);
}

mc_status mci_search_part(mci_run *run, const mci_steiner *problem, const bool *chosen, int64_t ticks, mci_tree *best)
{
    mci_mark mark = mci_arena_mark(&run->arena);
    mci_answer answer;
    mci_search search = {.run = run, .answer = &answer, .depth = 1};
    mci_steiner part;
    mci_share whole;
    mc_status status;
    mc_link *origin;

    if (mci_poll(run))
        return MC_OK;
    MCI_TRY(mci_restrict(run, problem, chosen, &part, &origin));
    MCI_TRY(mci_answer_init(&run->arena, &answer, &part));
    answer.tree.cost = best->cost;
    whole = mci_narrow(run, ticks, 1);
    status = search_part(&search, &part);
    mci_restore(run, whole);
    if (mci_tree_exists(&answer.tree)) {
        for (int32_t i = 0; i < answer.tree.count; i++)
            answer.tree.links[i] = origin[answer.tree.links[i]];
        answer.tree.root = problem->terminals[0];
        mci_tree_assign(best, &answer.tree);
    }
    mci_arena_release(&run->arena, mark);
    return mci_allow_stop(run, status);
}

int64_t mci_usual_ticks(const mci_net *net)
{
    int64_t links = net->link_count;

    return 3000000 + (links < 200000 ? 1500 * links : 280000000 + 100 * links);
}

static mc_status search_whole(mci_search *search, const mci_steiner *problem, mci_effort effort)
{
    mci_run *run = search->run;
    const mci_net *net = &problem->net;
    bool is_dense = mci_arc_count(net) > 12 * (int64_t)net->node_count;
    int64_t start = run->work;
    mci_kernel kernel;

    if (effort == MCI_AUTO && !mci_has_time_limit(run))
        mci_narrow(run, mci_usual_ticks(net), 1);
    /* On a dense graph an ascent is slow, and annealing is the better use of a short time. */
    MCI_TRY(start_search(search, problem, &kernel, effort == MCI_AUTO && is_dense ? 0.3 : 1));
    if (effort == MCI_TRIM)
        return MC_OK;
    return mci_search_in_stages(search, &kernel, 100000 + (run->work - start) / 2, effort == MCI_EXACT);
}

mc_status mci_steiner_solve(mci_run *run, const mci_steiner *problem, mci_request request, mci_answer *answer)
{
    mci_mark mark = mci_arena_mark(&run->arena);
    mci_search search = {.run = run, .answer = answer, .reports = request.reports};
    mci_share whole = run->share;
    mc_status status;

    MCI_TRY(mci_construct(run, problem, grow_and_polish, answer));
    if (request.reports)
        mci_report(run, answer->tree.cost, answer->bound);
    if (request.effort == MCI_FAST || mci_search_is_over(&search))
        return MC_OK;
    status = search_whole(&search, problem, request.effort);
    mci_restore(run, whole);
    mci_arena_release(&run->arena, mark);
    return mci_allow_stop(run, status);
}
