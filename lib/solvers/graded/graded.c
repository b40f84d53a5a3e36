/* Setting the problem up, and handing the tree over. */
#include "solvers/graded/graded.h"

#include "core/instance.h"

/* Lower is more demanding. A receiver that is listed twice gets the more demanding of its entries. */
static mc_status read_demands(const mci_graded *g, double **demand_of)
{
    const mci_group *group = &g->demand.instance->groups[g->demand.group];

    *demand_of = MCI_ARRAY(&g->run->arena, double, g->problem->net.node_count);
    MCI_TRY(mci_arena_status(&g->run->arena));
    for (int32_t i = 0; i < group->receiver_count; i++)
        (*demand_of)[group->receivers[i]] = INFINITY;
    for (int32_t i = 0; i < group->receiver_count; i++) {
        double value = mc_instance_get_receiver(g->demand.instance, g->demand.group, i,
                                                g->by_rate ? MC_GROUP_RATE : MC_GROUP_PRIORITY);
        double *known = &(*demand_of)[group->receivers[i]];

        *known = fmin(*known, g->by_rate ? -value : value);
    }
    return MC_OK;
}

static double weighted_unit(const mci_graded *g)
{
    const mci_net *net = &g->problem->net;
    double total = 0;

    for (int32_t grade = 0; grade < g->grades.count; grade++)
        if (g->weight[grade] != floor(g->weight[grade]))
            return 0;
    for (mc_link link = 0; link < net->link_count; link++)
        total += net->cost[link] < INFINITY ? net->cost[link] : 0;
    return g->grades.count > 0 && total * g->weight[0] >= 0x1p53 ? 0 : mci_cost_unit(net);
}

static mc_status assign_grades(mci_graded *g, const double *demand_of)
{
    mci_arena *arena = &g->run->arena;
    mc_node *receivers = g->problem->terminals + 1;
    int32_t count = g->problem->terminal_count - 1;
    mci_ranked *sorted = MCI_ARRAY(arena, mci_ranked, count);

    g->weight = MCI_ARRAY(arena, double, count);
    g->first = MCI_ARRAY(arena, int32_t, count + 1);
    MCI_TRY(mci_arena_status(arena));
    for (int32_t i = 0; i < count; i++)
        sorted[i] = (mci_ranked){demand_of[receivers[i]], receivers[i], 0};
    MCI_TRY(mci_grades_init(g->run, sorted, count, &g->grades));
    for (mc_node node = 0; node < g->problem->net.node_count; node++)
        g->grade_of[node] = g->grades.count;
    g->first[g->grades.count] = count + 1;
    for (int32_t i = count - 1; i >= 0; i--) {
        receivers[i] = sorted[i].item;
        g->grade_of[receivers[i]] = sorted[i].extra;
        g->first[sorted[i].extra] = i + 1;
        g->weight[sorted[i].extra] = g->by_rate ? -sorted[i].key : 1;
    }
    g->unit = weighted_unit(g);
    return g->by_rate ? MC_OK : mci_grade_links(g->run, g->demand.graph, &g->grades, &g->link_grade);
}

static mc_status handle_underserved(mci_graded *g, const double *wanted)
{
    mci_demand *demand = &g->demand;
    bool *servable = MCI_ARRAY(&g->run->arena, bool, g->problem->net.node_count);
    mc_node source = g->problem->terminals[0], first;
    double *best;

    MCI_TRY(mci_best_priorities(g->run, demand->graph, &g->problem->net, source, &best));
    for (int32_t i = 0; i < g->problem->terminal_count; i++)
        servable[g->problem->terminals[i]] =
            i == 0 || best[g->problem->terminals[i]] <= wanted[g->problem->terminals[i]];
    MCI_TRY(mci_skip_receivers(demand, servable));
    if (demand->may_skip)
        return MC_OK;
    first = demand->skipped[0];
    return mci_refuse_priority(g->run, demand->graph, source, first, wanted[first], best[first]);
}

bool mci_graded_assess(mci_graded *g)
{
    mci_draft *draft = &g->shop.draft;
    bool valid = true;

    mci_draft_prune(draft);
    mci_draft_order(draft, g->touched);
    memset(g->paid, 0, (size_t)g->problem->net.node_count * sizeof *g->paid);
    g->cost = 0;
    for (int32_t i = 0; i < draft->count; i++)
        g->carried[draft->members[i]] = g->grade_of[draft->members[i]];
    for (int32_t i = draft->count - 1; i > 0; i--) {
        mc_node node = g->touched[i];
        const mci_joint *joint = &draft->joint[node];

        if (g->carried[node] < g->carried[joint->parent])
            g->carried[joint->parent] = g->carried[node];
        valid &= !g->link_grade || g->link_grade[joint->via] <= g->carried[node];
        g->cost += g->paid[node] = g->weight[g->carried[node]] * joint->cost;
    }
    return valid;
}

/* The running cost drifts with fractions, so it is summed again. */
void mci_graded_offer(mci_graded *g)
{
    mci_draft *draft = &g->shop.draft;

    if (!(g->cost < g->answer.tree.cost))
        return;
    g->cost = 0;
    for (int32_t i = 0; i < draft->count; i++)
        g->cost += g->paid[draft->members[i]];
    mci_charge(g->run, draft->count);
    if (!(g->cost < g->answer.tree.cost))
        return;
    mci_draft_store(draft, &g->answer.tree);
    g->answer.tree.cost = g->cost;
    mci_raise_bound(&g->answer, g->answer.bound, g->unit);
    mci_report(g->run, g->cost, g->answer.bound);
}

static mc_status deliver(mci_graded *g, mc_solution *solution)
{
    mci_draft *draft = &g->shop.draft;

    MCI_TRY(mci_deliver(&g->demand, &g->answer, solution));
    if (!g->by_rate)
        return MC_OK;
    mci_draft_load(draft, &g->answer.tree);
    mci_graded_assess(g);
    for (int32_t i = 0; i < draft->count; i++)
        if (draft->members[i] != draft->root)
            mci_solution_set_rate(solution, draft->members[i], g->weight[g->carried[draft->members[i]]]);
    return MC_OK;
}

mc_status mci_graded_solve(mci_run *run, const mc_instance *instance, bool by_rate, const mci_method *method,
                           mc_solution *solution)
{
    mci_graded g = {.run = run, .by_rate = by_rate, .problem = &g.demand.problem};
    double *demand_of;
    mc_status status;
    int32_t nodes;

    MCI_TRY(mci_demand_init(run, instance, &g.demand));
    nodes = g.problem->net.node_count;
    g.grade_of = MCI_ARRAY(&run->arena, int32_t, nodes);
    g.carried = MCI_ARRAY(&run->arena, int32_t, nodes);
    g.paid = MCI_ARRAY(&run->arena, double, nodes);
    g.touched = MCI_ARRAY(&run->arena, mc_node, nodes);
    MCI_TRY(mci_workshop_init(run, &g.shop, g.problem));
    MCI_TRY(mci_answer_init(&run->arena, &g.answer, g.problem));
    MCI_TRY(read_demands(&g, &demand_of));
    MCI_TRY(assign_grades(&g, demand_of));
    status = method->solve(&g);
    if (status == MC_INFEASIBLE) {
        MCI_TRY(by_rate ? mci_handle_unreachable(&g.demand) : handle_underserved(&g, demand_of));
        MCI_TRY(assign_grades(&g, demand_of));
        status = method->solve(&g);
    }
    return status == MC_OK ? deliver(&g, solution) : status;
}
