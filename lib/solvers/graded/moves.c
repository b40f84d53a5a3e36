/*
 * Local search on the weighted cost. A move cuts key nodes off and feeds each again by a backward search at its grade.
 * The search passes through members of a worse grade, paying to upgrade or replace their links, and ends at one that is
 * good enough.
 */
#include "algo/paths.h"
#include "algo/ruin.h"
#include "solvers/graded/graded.h"

#define HOT 0.1 /* temperatures, as parts of the cost a terminal */
#define COLD 0.01
#define NOISE 0.4

enum {
    DESCENT_TICKS = 200 /* for each arc: every move at a hub scans all its links */
};

/* Works out a member's grade from its children's, and goes on upwards while that changes anything. */
static void regrade(mci_graded *g, mc_node node)
{
    const mci_draft *draft = &g->shop.draft;

    for (bool is_first = true; node != MC_NONE; node = draft->joint[node].parent, is_first = false) {
        int32_t grade = g->grade_of[node];
        double paid;

        MCI_EACH_OUT (arc, draft->net, node)
            if (mci_draft_leads_down(draft, node, arc) && g->carried[arc->node] < grade)
                grade = g->carried[arc->node];
        mci_charge(g->run, 2 + mci_out_degree(draft->net, node));
        if (grade == g->carried[node] && !is_first)
            return;
        paid = grade < g->grades.count ? g->weight[grade] * draft->joint[node].cost : 0;
        g->cost += paid - g->paid[node];
        g->paid[node] = paid;
        g->carried[node] = grade;
    }
}

/* Grades follow from the tree alone, so the same repair serves after a change and after its undoing. */
static void settle(mci_graded *g, int32_t count)
{
    for (int32_t i = count - 1; i >= 0; i--) {
        mc_node node = g->touched[i];

        if (mci_draft_has(&g->shop.draft, node)) {
            regrade(g, node);
        } else {
            g->cost -= g->paid[node];
            g->paid[node] = 0;
        }
    }
}

static int32_t settle_touched(mci_graded *g)
{
    const mci_draft *draft = &g->shop.draft;

    for (int32_t i = 0; i < draft->saved_count; i++)
        g->touched[i] = mci_draft_touched(draft, i);
    settle(g, draft->saved_count);
    return draft->saved_count;
}

static void step_back(mci_graded *g, mc_node node, int32_t grade, double budget, double noise, uint64_t seed)
{
    mci_frontier *frontier = &g->shop.frontier;
    double distance = mci_distance(frontier, node);

    MCI_EACH_IN (arc, &g->problem->net, node) {
        double cost = g->weight[grade] * arc->cost * mci_jitter(noise, seed, arc->node) - g->paid[node];
        double length = distance + (cost > 0 ? cost : 0);

        if (length < budget && !(g->link_grade && g->link_grade[arc->link] > grade))
            mci_frontier_offer(frontier, arc->node, length, arc->link);
    }
    mci_charge(g->run, 8 + mci_in_degree(&g->problem->net, node));
}

static bool feed(mci_graded *g, mc_node target, double budget, double noise)
{
    mci_draft *draft = &g->shop.draft;
    mci_frontier *frontier = &g->shop.frontier;
    mci_feeding known = mci_draft_new_feeding(draft);
    uint64_t seed = mci_random_bits(&g->run->random);
    int32_t grade = g->carried[target];

    mci_start_from(frontier, &target, 1, NULL);
    while (frontier->count > 0 && !mci_spend(g->run, 0)) {
        mc_node node = mci_frontier_pop(frontier);
        bool is_as_good = mci_draft_has(draft, node) && (node == draft->root || g->carried[node] <= grade);

        if (is_as_good && mci_draft_is_fed(draft, known, node)) {
            for (mc_link via; (via = frontier->label[node].via) != MC_NONE;
                 node = mci_other_end(draft->net, via, node)) {
                mci_draft_rehang(draft, mci_other_end(draft->net, via, node), node, via);
                g->carried[mci_other_end(draft->net, via, node)] = grade;
            }
            return true;
        }
        if (!is_as_good || g->carried[node] == grade)
            step_back(g, node, grade, budget, noise, seed);
    }
    return false;
}

/* Feeds the orphans, the best grades first, and keeps the move if the cost is then below `most`. */
static bool finish_move(mci_graded *g, mc_node *orphans, int32_t count, double most, double noise)
{
    mci_draft *draft = &g->shop.draft;
    int32_t touched = settle_touched(g);
    bool fed = true;

    while (fed && count > 0) {
        int32_t best = 0;
        mc_node orphan;

        for (int32_t i = 1; i < count; i++)
            best = g->carried[orphans[i]] < g->carried[orphans[best]] ? i : best;
        orphan = orphans[best];
        orphans[best] = orphans[--count];
        if (!mci_draft_has(draft, orphan) || draft->joint[orphan].parent != MC_NONE)
            continue;
        fed = g->carried[orphan] < g->grades.count && feed(g, orphan, (most - g->cost) * (1 + noise), noise);
        if (fed) {
            mci_draft_prune_touched(draft);
            touched = settle_touched(g);
        }
    }
    if (fed && g->cost < most)
        return true;
    mci_draft_undo(draft);
    settle(g, touched);
    return false;
}

static void load_answer(mci_graded *g)
{
    mci_draft_load(&g->shop.draft, &g->answer.tree);
    mci_graded_assess(g);
}

/* Local search on the true cost, from the answer's tree. */
static mc_status descend_from_answer(mci_graded *g)
{
    mci_draft *draft = &g->shop.draft;
    mci_mark mark = mci_arena_mark(&g->run->arena);
    mc_node *nodes = MCI_ARRAY(&g->run->arena, mc_node, g->problem->net.node_count);

    MCI_TRY(mci_arena_status(&g->run->arena));
    load_answer(g);
    for (bool improved = true; improved;) {
        int32_t count = draft->count;

        improved = false;
        memcpy(nodes, draft->members, (size_t)count * sizeof *nodes);
        for (int32_t i = 0; i < count && !mci_spend(g->run, 2); i++) {
            double most = g->cost * (1 - 1e-12);

            if (!mci_draft_is_movable(draft, nodes[i]))
                continue;
            mci_draft_begin(draft);
            mci_draft_cut_off(draft, nodes[i]);
            improved |= finish_move(g, &nodes[i], 1, most, 0);
        }
    }
    mci_graded_offer(g);
    mci_arena_release(&g->run->arena, mark);
    return MC_OK;
}

mc_status mci_graded_shake(mci_graded *g, int64_t ticks)
{
    mci_run *run = g->run;
    double scale = g->answer.tree.cost / g->problem->terminal_count;
    mci_share whole;

    load_answer(g);
    for (int64_t start = run->work; run->work - start < ticks && !mci_is_solved(&g->answer) && !mci_spend(run, 16);) {
        double temperature = scale * HOT * pow(COLD / HOT, (double)(run->work - start) / (double)ticks);
        double most = g->cost + mci_random_allowance(&run->random, temperature);
        mc_node orphans[MCI_MOST_ORPHANS];
        int32_t count;

        mci_draft_begin(&g->shop.draft);
        count = mci_ruin(&g->shop.draft, orphans);
        if (finish_move(g, orphans, count, most, NOISE * mci_random_unit(&run->random)))
            mci_graded_offer(g);
    }
    run->restarts++;
    whole = mci_narrow(run, ticks + DESCENT_TICKS * (int64_t)mci_arc_count(&g->problem->net), 1);
    MCI_TRY(descend_from_answer(g));
    mci_restore(run, whole);
    return MC_OK;
}

mc_status mci_graded_fast(void *task)
{
    mci_graded *g = task;
    int64_t start = g->run->work;
    mci_share whole;

    MCI_TRY(mci_graded_greedy(g));
    whole = mci_narrow(g->run, 10000 + (g->run->work - start) / (g->link_grade ? 2 : 1), 1);
    if (!mci_is_solved(&g->answer))
        MCI_TRY(descend_from_answer(g));
    mci_restore(g->run, whole);
    return MC_OK;
}
