/*
 * Limits on fanout and on delay variation. With either, even finding a tree is NP-hard. The search branches on the tree
 * that is best by deadlines alone: if it breaks a limit, some few of its arcs cannot all stay.
 */
#include "solvers/delay/methods.h"

/* Case i drops conflicting arc i and keeps those before it, by dropping the other ways into their heads. */
typedef struct branch {
    mc_link *conflict;
    int32_t count, begun;
    int32_t dropped_before; /* the length of the log when it was opened */
    double bound;
    mci_mark mark;
    struct branch *above;
} branch;

typedef struct brancher {
    mci_run *run;
    mci_delay *problem;
    mci_answer *answer, relaxed;
    mci_router router;
    mci_ranked *dropped; /* cost and arc */
    int32_t dropped_count;
    branch *deepest;
    bool *chosen;
} brancher;

static void drop(brancher *b, mc_link arc)
{
    mci_net *net = &b->problem->arcs.net;

    if (net->cost[arc] < INFINITY)
        b->dropped[b->dropped_count++] = (mci_ranked){net->cost[arc], arc, 0};
    mci_net_set_cost(net, arc, INFINITY);
}

static void restore_arcs(brancher *b, int32_t count)
{
    for (; b->dropped_count > count; b->dropped_count--)
        mci_net_set_cost(&b->problem->arcs.net, b->dropped[b->dropped_count - 1].item,
                         b->dropped[b->dropped_count - 1].key);
}

static void enter_next_case(brancher *b, branch *open)
{
    const mci_net *net = &b->problem->arcs.net;

    restore_arcs(b, open->dropped_before);
    for (int32_t i = 0; i < open->begun; i++)
        MCI_EACH_IN (arc, net, net->ends[open->conflict[i]].to)
            if (arc->link != open->conflict[i])
                drop(b, arc->link);
    drop(b, open->conflict[open->begun++]);
}

/* One arc more than a node may send on. */
static bool find_fanout_conflict(brancher *b, branch *open)
{
    const mci_draft *draft = b->router.draft;

    for (int32_t i = 0; b->problem->fanout && i < draft->count; i++) {
        mc_node node = b->router.order[i];

        open->count = 0;
        MCI_EACH_OUT (arc, draft->net, node) {
            if (mci_draft_leads_down(draft, node, arc))
                open->conflict[open->count++] = arc->link;
            if (open->count > b->problem->fanout[node])
                return true;
        }
    }
    return false;
}

/* The paths to the first and the last receiver, from where they part: what comes before delays both alike. */
static void find_variation_conflict(brancher *b, branch *open)
{
    const mci_steiner *arcs = &b->problem->arcs;
    const double *arrival = b->router.arrival;
    mci_draft *draft = b->router.draft;
    mc_node first = arcs->terminals[1], last = first, fork;
    uint32_t above_last = mci_draft_new_visit(draft);

    for (int32_t i = 2; i < arcs->terminal_count; i++) {
        first = arrival[arcs->terminals[i]] < arrival[first] ? arcs->terminals[i] : first;
        last = arrival[arcs->terminals[i]] > arrival[last] ? arcs->terminals[i] : last;
    }
    for (mc_node node = last; node != MC_NONE; node = draft->joint[node].parent)
        draft->visit[node] = above_last;
    open->count = 0;
    for (fork = first; draft->visit[fork] != above_last; fork = draft->joint[fork].parent)
        open->conflict[open->count++] = draft->joint[fork].via;
    for (mc_node node = last; node != fork; node = draft->joint[node].parent)
        open->conflict[open->count++] = draft->joint[node].via;
}

static mc_status open_branch(brancher *b)
{
    mci_mark mark = mci_arena_mark(&b->run->arena);
    branch *open = MCI_ARRAY(&b->run->arena, branch, 1);
    mc_link *conflict = MCI_ARRAY(&b->run->arena, mc_link, b->relaxed.tree.count);

    MCI_TRY(mci_arena_status(&b->run->arena));
    *open = (branch){conflict, 0, 0, b->dropped_count, b->relaxed.bound, mark, b->deepest};
    if (!find_fanout_conflict(b, open))
        find_variation_conflict(b, open);
    b->deepest = open;
    return MC_OK;
}

/* Solves the case at hand by deadlines alone. `*finished` is false if the share ends first. */
static mc_status try_case(brancher *b, double bound, bool *finished)
{
    mci_delay relaxed = mci_without_side_constraints(b->problem);
    mci_tree *tree = &b->relaxed.tree;
    bool possible;

    *finished = true;
    MCI_TRY(mci_delay_measure(b->problem, &possible));
    if (!possible)
        return MC_OK;
    b->relaxed = (mci_answer){{MC_NONE, tree->links, 0, b->answer->tree.cost}, bound};
    MCI_TRY(mci_delay_fast(&relaxed, &b->relaxed));
    MCI_TRY(mci_delay_search(&relaxed, (mci_request){MCI_EXACT, false}, &b->relaxed));
    *finished = mci_is_solved(&b->relaxed);
    if (!mci_tree_exists(tree))
        return MC_OK;
    memset(b->chosen, 0, (size_t)relaxed.arcs.net.link_count);
    mci_tree_mark(tree, b->chosen, true);
    MCI_TRY(mci_adopt(&b->router, b->chosen, 4, b->answer));
    mci_draft_load(b->router.draft, tree);
    mci_router_offer(&b->router, b->answer);
    return *finished && !mci_router_time(&b->router) ? open_branch(b) : MC_OK;
}

/* Closes the branches that are done, and returns the least bound of the others. */
static double climb(brancher *b)
{
    double limit = mci_worthwhile(b->answer->tree.cost, b->problem->unit), bound = INFINITY;

    while (b->deepest && (b->deepest->begun == b->deepest->count || b->deepest->bound > limit)) {
        mci_mark mark = b->deepest->mark;

        b->deepest = b->deepest->above;
        mci_arena_release(&b->run->arena, mark);
    }
    for (const branch *open = b->deepest; open; open = open->above)
        if (open->begun < open->count)
            bound = fmin(bound, open->bound);
    return bound;
}

/* Heuristics work on the whole network, and get as much as the branching has had since. */
static mc_status look_for_trees(brancher *b, int64_t ticks)
{
    mci_share whole = mci_narrow(b->run, ticks, 0.5);
    bool possible, valid;

    restore_arcs(b, 0);
    MCI_TRY(mci_delay_measure(b->problem, &possible));
    if (b->problem->variation < INFINITY)
        MCI_TRY(mci_build_within_variation(&b->router, mci_tree_exists(&b->answer->tree) ? 16 : 32, b->answer));
    for (int32_t i = 0; i < 32 && !mci_tree_exists(&b->answer->tree) && !mci_spend(b->run, 1); i++) {
        b->router.noise = 1;
        b->router.noise_seed = mci_random_bits(&b->run->random);
        mci_draft_reset(b->router.draft, b->problem->arcs.terminals[0]);
        MCI_TRY(mci_complete(&b->router, &valid));
        b->router.noise = 0;
        mci_router_offer(&b->router, b->answer);
    }
    MCI_TRY(mci_shake(&b->router, b->run->share.work_end - b->run->work, b->answer));
    mci_restore(b->run, whole);
    return MC_OK;
}

/* The log is replayed, since the heuristics have undone it. */
static mc_status look_and_return(brancher *b, int64_t ticks)
{
    int32_t count = b->dropped_count;

    MCI_TRY(look_for_trees(b, ticks));
    while (b->dropped_count < count)
        drop(b, b->dropped[b->dropped_count].item);
    return MC_OK;
}

mc_status mci_delay_search_constrained(mci_delay *problem, mci_request request, mci_answer *answer)
{
    mci_run *run = problem->run;
    brancher b = {.run = run, .problem = problem, .answer = answer};
    int64_t round = 1000 + 500 * (int64_t)mci_arc_count(&problem->arcs.net), next_look = 0;
    bool finished = true;

    b.dropped = MCI_ARRAY(&run->arena, mci_ranked, problem->arcs.net.link_count);
    b.chosen = MCI_ARRAY(&run->arena, bool, problem->arcs.net.link_count);
    MCI_TRY(mci_answer_init(&run->arena, &b.relaxed, &problem->arcs));
    MCI_TRY(mci_router_init(problem, &b.router));
    for (bool is_first = true; finished && !mci_is_over(run, answer); is_first = false) {
        if (run->work >= next_look) {
            MCI_TRY(look_and_return(&b, round));
            next_look = run->work + (request.effort == MCI_EXACT ? 4 : 1) * round;
            round += round < MCI_ENDLESS / 64 ? round : 0;
        }
        if (!is_first)
            enter_next_case(&b, b.deepest);
        b.relaxed.bound = 0;
        MCI_TRY(try_case(&b, is_first ? answer->bound : b.deepest->bound, &finished));
        mci_raise_bound(answer, finished ? climb(&b) : is_first ? b.relaxed.bound : 0, problem->unit);
        if (finished && !b.deepest)
            answer->bound = answer->tree.cost;
        if (request.reports && mci_tree_exists(&answer->tree))
            mci_report(run, answer->tree.cost, answer->bound);
    }
    return MC_OK;
}
