/* Keeping the answer, and the rounds of bounding and reducing that every search starts with. */
#include "steiner/search.h"

#include "algo/paths.h"
#include "steiner/improve.h"
#include "steiner/reduce.h"

static void report(mci_search *search)
{
    if (search->reports)
        mci_report(search->run, search->answer->tree.cost, search->answer->bound);
}

mc_status mci_offer_tree(mci_search *search, const mci_kernel *kernel, const mci_tree *tree)
{
    MCI_TRY(mci_kernel_lift(kernel, tree, &search->answer->tree));
    mci_raise_bound(search->answer, search->answer->bound, kernel->unit);
    report(search);
    return MC_OK;
}

mc_status mci_offer_draft(mci_search *search, const mci_kernel *kernel, mci_workshop *shop)
{
    mci_mark mark = mci_arena_mark(&search->run->arena);
    mci_tree tree;

    MCI_TRY(mci_tree_init(&search->run->arena, &tree, &kernel->problem.net));
    mci_draft_store(&shop->draft, &tree);
    MCI_TRY(mci_offer_tree(search, kernel, &tree));
    mci_arena_release(&search->run->arena, mark);
    return MC_OK;
}

void mci_offer_bound(mci_search *search, const mci_kernel *kernel, double bound)
{
    mci_raise_bound(search->answer, bound, kernel->unit);
    report(search);
}

mc_status mci_follow(mci_workshop *shop, const mci_dual *dual, const double *weights)
{
    mci_mark mark = mci_arena_mark(&shop->run->arena);
    mci_net guide;

    MCI_TRY(mci_net_copy(&shop->run->arena, &dual->arcs.net, &guide));
    for (mc_link arc = 0; arc < guide.link_count; arc++)
        guide.cost[arc] *= 1.001 - fmin(1, weights[arc]);
    mci_net_refresh_costs(&guide);
    for (int32_t i = 0; i < mci_arc_count(&guide); i++)
        guide.out[i].link = mci_link_of_arc(dual, guide.out[i].link);
    mci_charge(shop->run, 2 * (int64_t)guide.link_count);
    MCI_TRY(mci_grow_nearest(shop, &guide, dual->root, NULL));
    mci_arena_release(&shop->run->arena, mark);
    if (dual->doubled)
        mci_respan(shop);
    return mci_improve(shop, 3);
}

typedef struct attempt {
    mci_search *search;
    mci_run *run;
    mci_kernel *kernel;
    mci_verdict *verdict;
    mci_workshop shop;
    mci_dual dual;
    double *weights;
    bool *promising; /* links on which the duals and the trees found agree */
} attempt;

static bool is_hopeless(const attempt *r)
{
    return r->verdict->bound > mci_worthwhile(r->search->answer->tree.cost, r->kernel->unit);
}

/* Marks the links of no reduced cost that lie on a way from the root to a terminal. */
static mc_status mark_tight_links(attempt *r)
{
    const mci_net *net = &r->dual.reduced, reversed = mci_net_reversed(net);
    const mci_steiner *problem = &r->kernel->problem;
    mci_arena *arena = &r->run->arena;
    mci_mark mark = mci_arena_mark(arena);
    mc_node *queue = MCI_ARRAY(arena, mc_node, net->node_count);
    bool *fed = MCI_ZEROS(arena, bool, net->node_count), *useful = MCI_ZEROS(arena, bool, net->node_count);

    MCI_TRY(mci_arena_status(arena));
    queue[0] = r->dual.root;
    mci_reach(r->run, net, 0x1p-1022, queue, 1, fed);
    memcpy(queue, problem->terminals, (size_t)problem->terminal_count * sizeof *queue);
    mci_reach(r->run, &reversed, 0x1p-1022, queue, problem->terminal_count, useful);
    for (mc_link arc = 0; arc < net->link_count; arc++)
        if (net->cost[arc] == 0 && fed[net->ends[arc].from] && useful[net->ends[arc].to])
            r->promising[mci_link_of_arc(&r->dual, arc)] = true;
    mci_arena_release(arena, mark);
    return MC_OK;
}

static void mark_draft(attempt *r)
{
    const mci_draft *draft = &r->shop.draft;

    for (int32_t i = 0; i < draft->count; i++)
        if (draft->members[i] != draft->root)
            r->promising[draft->joint[draft->members[i]].via] = true;
}

static mc_status follow_dual(attempt *r)
{
    const mci_net *reduced = &r->dual.reduced;

    for (mc_link arc = 0; arc < reduced->link_count; arc++)
        r->weights[arc] = reduced->cost[arc] == 0 ? 0.9 : 0;
    MCI_TRY(mci_follow(&r->shop, &r->dual, r->weights));
    mark_draft(r);
    return mci_offer_draft(r->search, r->kernel, &r->shop);
}

static mc_status search_promising(attempt *r, int64_t ticks)
{
    mci_tree best;

    MCI_TRY(mci_tree_init(&r->run->arena, &best, &r->kernel->problem.net));
    MCI_TRY(mci_search_part(r->run, &r->kernel->problem, r->promising, ticks, &best));
    if (!mci_tree_exists(&best))
        return MC_OK;
    mci_draft_load(&r->shop.draft, &best);
    MCI_TRY(mci_improve(&r->shop, 3));
    return mci_offer_draft(r->search, r->kernel, &r->shop);
}

/* The tree's busiest optional node: without it the best tree changes most. */
static mc_node pick_branch(const attempt *r)
{
    const mci_steiner *problem = &r->kernel->problem;
    const mci_draft *draft = &r->shop.draft;
    mc_node best = MC_NONE;
    double most = 0;

    for (mc_node node = 0; node < problem->net.node_count; node++) {
        double score = 1 - 1.0 / (2 + mci_out_degree(&problem->net, node));

        if (mci_draft_has(draft, node))
            score += draft->joint[node].degree;
        if (!problem->is_terminal[node] && score > most) {
            most = score;
            best = node;
        }
    }
    return best;
}

/* Deletions from several ascents add up, since each holds for all trees that beat the answer. */
static mc_status ascend_once(attempt *r, bool with_tree)
{
    const mci_steiner *problem = &r->kernel->problem;
    int32_t root = r->dual.doubled ? mci_random_below(&r->run->random, problem->terminal_count) : 0;
    mci_share whole = mci_narrow(r->run, MCI_ENDLESS, 0.4); /* an unfinished ascent still suggests a tree */

    MCI_TRY(mci_ascend(r->run, &r->dual, problem->terminals[root]));
    mci_restore(r->run, whole);
    r->verdict->bound = fmax(r->verdict->bound, r->kernel->fixed_cost + r->dual.bound);
    if (!with_tree || is_hopeless(r) || mci_spend(r->run, 0))
        return MC_OK;
    MCI_TRY(follow_dual(r));
    return mark_tight_links(r);
}

static mc_status play_round(attempt *r, bool thorough)
{
    mci_arena *arena = &r->run->arena;
    const mci_net *net = &r->kernel->problem.net;
    bool *doomed = MCI_ZEROS(arena, bool, net->link_count);
    int64_t start = r->run->work;

    r->promising = MCI_ZEROS(arena, bool, net->link_count);
    MCI_TRY(mci_workshop_init(r->run, &r->shop, &r->kernel->problem));
    MCI_TRY(mci_dual_init(r->run, &r->dual, &r->kernel->problem));
    r->weights = MCI_ARRAY(arena, double, r->dual.reduced.link_count);
    MCI_TRY(mci_arena_status(arena));
    for (int32_t i = 0; i < (thorough ? 3 : 2) && !is_hopeless(r) && !mci_spend(r->run, 0); i++) {
        MCI_TRY(ascend_once(r, i == 0 || thorough));
        if (i == 1 && thorough && r->search->depth == 0 && !is_hopeless(r))
            MCI_TRY(search_promising(r, r->run->work - start));
        if (!is_hopeless(r))
            MCI_TRY(mci_find_useless_links(r->run, &r->dual, mci_kernel_limit(r->kernel, r->search->answer), doomed));
    }
    r->verdict->branch = pick_branch(r);
    for (mc_link link = 0; link < net->link_count; link++)
        if (doomed[link])
            mci_kernel_delete(r->kernel, link);
    return MC_OK;
}

/* A kernel with one terminal has one tree: its fixed links. */
static mc_status close_trivial(mci_search *search, const mci_kernel *kernel, mci_verdict *verdict)
{
    mci_tree empty = {kernel->problem.terminals[0], NULL, 0, 0};

    verdict->bound = INFINITY;
    return kernel->exhausted ? MC_OK : mci_offer_tree(search, kernel, &empty);
}

mc_status mci_tighten(mci_search *search, mci_kernel *kernel, bool thorough, mci_verdict *verdict)
{
    attempt r = {.search = search, .run = search->run, .kernel = kernel, .verdict = verdict};
    mci_share whole = mci_narrow(r.run, MCI_ENDLESS, 0.3); /* a short time is better spent on trees */

    MCI_TRY(mci_reduce(kernel));
    mci_restore(r.run, whole);
    while (!mci_kernel_is_trivial(kernel) && !mci_spend(r.run, 0)) {
        mci_mark mark = mci_arena_mark(&r.run->arena);
        int32_t links = kernel->problem.net.link_count;

        MCI_TRY(play_round(&r, thorough));
        mci_arena_release(&r.run->arena, mark);
        if (is_hopeless(&r)) {
            verdict->bound = INFINITY;
            return MC_OK;
        }
        if (kernel->changes <= links / (thorough ? 25 : 10)) {
            if (!thorough) /* the node to branch on keeps its number only until the next compaction */
                return MC_OK;
            MCI_TRY(mci_tidy(kernel));
            break;
        }
        MCI_TRY(mci_reduce(kernel));
    }
    verdict->branch = MC_NONE;
    return mci_kernel_is_trivial(kernel) ? close_trivial(search, kernel, verdict) : MC_OK;
}

mc_status mci_tighten_whole(mci_search *search, mci_kernel *kernel)
{
    mci_verdict verdict = {0, MC_NONE};
    mc_status status = mci_tighten(search, kernel, true, &verdict);

    mci_offer_bound(search, kernel, verdict.bound);
    return status;
}
