/*
 * The Steiner engine on a copy of the network for each class of grades, with free arcs from each copy to the next.
 * A class takes the terms of its least demanding grade, so the optimum there is a bound; with a class for each grade
 * it is the optimum.
 */
#include "solvers/graded/graded.h"

enum {
    FIRST_CLASSES = 8
};

typedef struct layers {
    mci_steiner problem;
    int32_t count;
    int32_t *class_of;   /* by grade */
    int32_t *last_grade; /* by class */
    mc_link *origin;     /* by arc; MC_NONE for a free one */
} layers;

/* Rates are split evenly on a log scale, which loses the least by rounding; priorities by their number. */
static void form_classes(const mci_graded *g, int32_t most, layers *l)
{
    int32_t grades = g->grades.count, previous = 0;
    double span = log(g->weight[0] / g->weight[grades - 1]);

    for (int32_t grade = 0; grade < grades; grade++) {
        double place =
            span > 0 && span < INFINITY ? log(g->weight[0] / g->weight[grade]) / span : (double)grade / grades;
        int32_t slot = grades <= most ? grade : (int32_t)fmin(most - 1, place * most);

        l->count += grade == 0 || slot != previous;
        l->class_of[grade] = l->count - 1;
        l->last_grade[l->count - 1] = grade;
        previous = slot;
    }
}

static void add_layer(const mci_graded *g, layers *l, int32_t layer)
{
    const mci_net *net = &g->problem->net;
    mc_node offset = layer * net->node_count;
    int32_t grade = l->last_grade[layer];

    for (mc_node node = 0; node < net->node_count; node++) {
        MCI_EACH_OUT (arc, net, node)
            if (arc->cost < INFINITY && !(g->link_grade && g->link_grade[arc->link] > grade))
                l->origin[mci_net_add(&l->problem.net, offset + node, offset + arc->node,
                                      g->weight[grade] * arc->cost)] = arc->link;
        if (layer + 1 < l->count)
            l->origin[mci_net_add(&l->problem.net, offset + node, offset + net->node_count + node, 0)] = MC_NONE;
    }
}

static mc_status build_layers(mci_graded *g, int32_t most, layers *l)
{
    mci_arena *arena = &g->run->arena;
    const mci_net *net = &g->problem->net;
    int64_t arcs;

    *l = (layers){.class_of = MCI_ARRAY(arena, int32_t, g->grades.count),
                  .last_grade = MCI_ARRAY(arena, int32_t, g->grades.count)};
    MCI_TRY(mci_arena_status(arena));
    form_classes(g, most, l);
    arcs = l->count * ((int64_t)mci_arc_count(net) + net->node_count);
    if (arcs > MC_MAX_LINKS)
        return MC_OVER_LIMIT;
    l->origin = MCI_ARRAY(arena, mc_link, arcs);
    MCI_TRY(mci_net_init(arena, &l->problem.net, l->count * net->node_count, (int32_t)arcs, true));
    for (int32_t layer = 0; layer < l->count; layer++) {
        add_layer(g, l, layer);
        MCI_TRY(mci_go_on(g->run, arcs / l->count));
    }
    mci_net_index(&l->problem.net);
    MCI_TRY(mci_steiner_init_terminals(arena, &l->problem, g->problem->terminal_count));
    for (int32_t i = 0; i < g->problem->terminal_count; i++) {
        mc_node node = g->problem->terminals[i];

        mci_add_terminal(&l->problem, node + (i ? l->class_of[g->grade_of[node]] * net->node_count : 0));
    }
    return MC_OK;
}

/* Layer by layer, so that a node keeps its feed of the best class. */
static mc_status adopt(mci_graded *g, const layers *l, const mci_tree *tree)
{
    mci_draft *draft = &g->shop.draft;
    mci_ranked *arcs = MCI_ARRAY(&g->run->arena, mci_ranked, tree->count);
    int32_t nodes = g->problem->net.node_count;

    MCI_TRY(mci_arena_status(&g->run->arena));
    for (int32_t i = 0; i < tree->count; i++) {
        int32_t layer = l->problem.net.ends[tree->links[i]].to / nodes;

        arcs[i] = (mci_ranked){layer, tree->links[i], 0};
    }
    MCI_TRY(mci_sort(g->run, arcs, tree->count));
    mci_draft_reset(draft, g->problem->terminals[0]);
    for (int32_t i = 0; i < tree->count; i++) {
        mci_ends ends = l->problem.net.ends[arcs[i].item];

        if (!mci_draft_has(draft, ends.to % nodes))
            mci_draft_attach(draft, ends.to % nodes, ends.from % nodes, l->origin[arcs[i].item]);
    }
    if (mci_graded_assess(g))
        mci_graded_offer(g);
    return MC_OK;
}

static mc_status solve_on_layers(mci_graded *g, int32_t most, mci_effort effort)
{
    mci_mark mark = mci_arena_mark(&g->run->arena);
    mci_answer layered;
    layers l;

    MCI_TRY(build_layers(g, most, &l));
    MCI_TRY(mci_answer_init(&g->run->arena, &layered, &l.problem));
    layered.tree.cost = g->answer.tree.cost;
    MCI_TRY(mci_steiner_solve(g->run, &l.problem, (mci_request){effort, l.count == g->grades.count}, &layered));
    if (mci_tree_exists(&layered.tree))
        MCI_TRY(adopt(g, &l, &layered.tree));
    mci_raise_bound(&g->answer, layered.bound, g->unit);
    mci_arena_release(&g->run->arena, mark);
    return MC_OK;
}

/* One grade is the plain Steiner problem, on which the engine can use its tests for two-way links. */
static mc_status solve_one_grade(mci_graded *g, mci_effort effort)
{
    mci_steiner plain = *g->problem;
    mci_answer answer;

    MCI_TRY(mci_net_copy(&g->run->arena, &g->problem->net, &plain.net));
    mci_admit_grade(g->run, &g->problem->net, g->link_grade, 0, &plain.net);
    MCI_TRY(mci_answer_init(&g->run->arena, &answer, &plain));
    MCI_TRY(mci_steiner_solve(g->run, &plain, (mci_request){effort, g->weight[0] == 1}, &answer));
    mci_draft_load(&g->shop.draft, &answer.tree);
    mci_graded_assess(g);
    mci_graded_offer(g);
    mci_raise_bound(&g->answer, mci_is_solved(&answer) ? INFINITY : answer.bound * g->weight[0], g->unit);
    return MC_OK;
}

/* With many grades, `auto` starts from a few classes, and doubles them only while it has time. */
static mc_status search(mci_graded *g, mci_effort effort)
{
    mci_run *run = g->run;
    int64_t ticks = mci_usual_ticks(&g->problem->net);

    MCI_TRY(mci_graded_shake(g, 200 * (int64_t)g->problem->terminal_count * (effort == MCI_EXACT ? 1 : 10)));
    for (int32_t most = effort == MCI_EXACT ? g->grades.count : FIRST_CLASSES; !mci_is_over(run, &g->answer);
         most *= 2) {
        bool is_coarse = most < g->grades.count;
        mci_share whole = mci_narrow(run, is_coarse ? ticks : MCI_ENDLESS, is_coarse ? 0.5 : 1);

        MCI_TRY(solve_on_layers(g, most, effort));
        mci_restore(run, whole);
        if (is_coarse)
            MCI_TRY(mci_graded_shake(g, ticks / 2));
        if (!is_coarse || !mci_has_time_limit(run))
            break;
        ticks *= 2;
    }
    return MC_OK;
}

/* A graph too large to copy for each class is still searched. */
mc_status mci_graded_search(mci_graded *g, mci_effort effort)
{
    mci_share whole = g->run->share;
    mc_status status;

    MCI_TRY(mci_graded_fast(g));
    if (mci_is_solved(&g->answer))
        return MC_OK;
    status = g->grades.count == 1 ? solve_one_grade(g, effort) : search(g, effort);
    mci_restore(g->run, whole);
    if (status == MC_OVER_LIMIT && effort == MCI_EXACT)
        return mci_fail(g->run->error, status, "a copy of the network for each of %d levels has more than %d links",
                        g->grades.count, MC_MAX_LINKS);
    if (status == MC_OVER_LIMIT)
        return mci_graded_shake(g, mci_usual_ticks(&g->problem->net));
    return mci_allow_stop(g->run, status);
}
