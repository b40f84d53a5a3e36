/* The constructions of Charikar, Naor and Schieber. */
#include "algo/paths.h"
#include "solvers/graded/graded.h"
#include "solvers/inner.h"

/*
 * The links that carry a grade or a better one are a Steiner tree for those receivers. `least` has a bound on each such
 * tree, and a grade pays for its tree by what its weight adds to the next one's.
 */
static void raise_bound(mci_graded *g, const double *least)
{
    double bound = 0, tree = 0;

    for (int32_t grade = 0; grade < g->grades.count; grade++) {
        tree = fmax(tree, least[grade]);
        bound += tree * (g->weight[grade] - (grade + 1 < g->grades.count ? g->weight[grade + 1] : 0));
    }
    mci_raise_bound(&g->answer, bound, g->unit);
}

/* The search goes on from one grade to the next, unless more links open up. */
static mc_status join_grade(mci_graded *g, const mci_net *guide, int32_t grade, bool *wanted, mci_growth *growth)
{
    mci_workshop *shop = &g->shop;
    int32_t missing = 0;

    if (g->link_grade || grade == 0)
        mci_start_from(&shop->frontier, shop->draft.members, shop->draft.count, NULL);
    for (int32_t i = g->first[grade]; i < g->first[grade + 1]; i++) {
        mc_node receiver = g->problem->terminals[i];

        wanted[receiver] = !mci_draft_has(&shop->draft, receiver);
        missing += wanted[receiver];
        if (wanted[receiver] && mci_distance(&shop->frontier, receiver) < INFINITY)
            mci_frontier_enqueue(&shop->frontier, receiver);
    }
    return mci_join_nearest(shop, guide, wanted, missing, growth);
}

static mc_status open_guide(const mci_graded *g, mci_net *guide)
{
    *guide = g->problem->net;
    return g->link_grade ? mci_net_copy(&g->run->arena, &g->problem->net, guide) : MC_OK;
}

mc_status mci_graded_greedy(mci_graded *g)
{
    mci_mark mark = mci_arena_mark(&g->run->arena);
    bool *wanted = MCI_ZEROS(&g->run->arena, bool, g->problem->net.node_count);
    double *least = MCI_ARRAY(&g->run->arena, double, g->grades.count);
    mci_net guide;

    MCI_TRY(open_guide(g, &guide));
    MCI_TRY(mci_arena_status(&g->run->arena));
    mci_draft_reset(&g->shop.draft, g->problem->terminals[0]);
    for (int32_t grade = 0; grade < g->grades.count; grade++) {
        mci_growth growth = {0, 0};

        if (g->link_grade)
            mci_admit_grade(g->run, &g->problem->net, g->link_grade, grade, &guide);
        MCI_TRY(join_grade(g, &guide, grade, wanted, &growth));
        least[grade] = fmax(growth.longest, guide.directed ? 0 : growth.total / 2);
    }
    mci_graded_assess(g);
    mci_graded_offer(g);
    raise_bound(g, least);
    mci_arena_release(&g->run->arena, mark);
    return MC_OK;
}

/* A better class came first, so a node that is on the tree has a feed at least as good as this one. */
static void graft(mci_draft *draft, const mci_tree *tree, bool *fed)
{
    fed[tree->root] = true;
    for (int32_t i = 0; i < tree->count; i++) {
        mci_ends ends = draft->net->ends[tree->links[i]];
        mc_node parent = fed[ends.from] ? ends.from : ends.to, child = ends.from ^ ends.to ^ parent;

        fed[child] = true;
        if (!mci_draft_has(draft, child))
            mci_draft_attach(draft, child, parent, tree->links[i]);
    }
}

static mc_status add_class(mci_graded *g, const mci_net *guide, int32_t first, int32_t last, double *least)
{
    mci_mark mark = mci_arena_mark(&g->run->arena);
    bool *fed = MCI_ZEROS(&g->run->arena, bool, guide->node_count);
    mci_steiner problem = {.net = *guide};
    mci_share whole = mci_narrow(g->run, MCI_ENDLESS, (double)(last + 1 - first) / (g->grades.count - first));
    mci_answer answer;
    mc_status status;

    MCI_TRY(mci_steiner_init_terminals(&g->run->arena, &problem, 1 + g->first[last + 1] - g->first[first]));
    mci_add_terminal(&problem, g->problem->terminals[0]);
    for (int32_t i = g->first[first]; i < g->first[last + 1]; i++)
        mci_add_terminal(&problem, g->problem->terminals[i]);
    MCI_TRY(mci_answer_init(&g->run->arena, &answer, &problem));
    status = mci_solve_inner(g->run, g->demand.instance, &problem, &answer);
    mci_restore(g->run, whole);
    MCI_TRY(status);
    graft(&g->shop.draft, &answer.tree, fed);
    *least = answer.bound;
    mci_arena_release(&g->run->arena, mark);
    return MC_OK;
}

mc_status mci_graded_per_class(mci_graded *g, const int32_t *class_of_grade)
{
    mci_mark mark = mci_arena_mark(&g->run->arena);
    double *least = MCI_ZEROS(&g->run->arena, double, g->grades.count);
    mci_net guide;

    MCI_TRY(open_guide(g, &guide));
    MCI_TRY(mci_arena_status(&g->run->arena));
    mci_draft_reset(&g->shop.draft, g->problem->terminals[0]);
    for (int32_t first = 0, last = 0; last < g->grades.count; last++) {
        if (class_of_grade && last + 1 < g->grades.count && class_of_grade[last + 1] == class_of_grade[last])
            continue;
        if (g->link_grade)
            mci_admit_grade(g->run, &g->problem->net, g->link_grade, first, &guide);
        MCI_TRY(add_class(g, &guide, first, last, &least[last]));
        first = last + 1;
    }
    mci_graded_assess(g);
    mci_graded_offer(g);
    raise_bound(g, least);
    mci_arena_release(&g->run->arena, mark);
    return MC_OK;
}
