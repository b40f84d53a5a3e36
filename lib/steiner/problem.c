#include "steiner/problem.h"

#define RELATIVE_TOLERANCE 1e-10

mc_status mci_steiner_init_terminals(mci_arena *arena, mci_steiner *problem, int32_t capacity)
{
    problem->terminals = MCI_ARRAY(arena, mc_node, capacity);
    problem->terminal_count = 0;
    problem->is_terminal = MCI_ZEROS(arena, bool, problem->net.node_count);
    return mci_arena_status(arena);
}

double mci_cost_unit_below(const mci_net *net, double cutoff)
{
    int64_t unit = 0;
    double total = 0;

    for (mc_link link = 0; link < net->link_count; link++) {
        double cost = net->cost[link];

        if (cost == INFINITY)
            continue;
        total += cost;
        if ((cutoff < 0x1p53 ? cost : total) >= 0x1p53 || (double)(int64_t)cost != cost)
            return 0;
        for (int64_t other = (int64_t)cost; other && unit != 1;) {
            int64_t rest = unit % other;

            unit = other;
            other = rest;
        }
    }
    return unit ? (double)unit : 1;
}

/* Room for the rounding in a bound that was computed in reals. */
static double slack(double value, double unit)
{
    return fmin(unit / 2, fmax(1e-6 * unit, RELATIVE_TOLERANCE * value));
}

double mci_worthwhile(double cost, double unit)
{
    if (cost <= 0)
        return -1;
    return unit > 0 ? unit * (ceil(cost / unit) - 1) + slack(cost, unit) : cost * (1 - RELATIVE_TOLERANCE);
}

void mci_raise_bound(mci_answer *answer, double bound, double unit)
{
    if (fmax(bound, 0) > mci_worthwhile(answer->tree.cost, unit))
        bound = answer->tree.cost;
    else if (unit > 0)
        bound = unit * ceil((bound - slack(bound, unit)) / unit);
    else
        bound *= 1 - RELATIVE_TOLERANCE;
    if (bound > answer->bound)
        answer->bound = bound;
    answer->bound = fmin(answer->bound, answer->tree.cost);
}

/* A walk round an optimal tree, less its longest leg, passes every terminal. */
double mci_bound_from_closure(const mci_steiner *problem, double spanning_cost)
{
    return problem->terminal_count < 2 ? 0 : spanning_cost / (2 - 2.0 / problem->terminal_count);
}

double mci_bound_from_entries(const mci_steiner *problem)
{
    double total = 0;

    for (int32_t i = 1; i < problem->terminal_count; i++) {
        double cheapest = INFINITY;

        MCI_EACH_IN (arc, &problem->net, problem->terminals[i])
            cheapest = fmin(cheapest, arc->cost);
        total += cheapest;
    }
    return total;
}

mc_status mci_bidirect(mci_run *run, const mci_steiner *problem, mci_steiner *arcs)
{
    const mci_net *net = &problem->net;

    *arcs = *problem;
    MCI_TRY(mci_net_init(&run->arena, &arcs->net, net->node_count, 2 * net->link_count, true));
    for (mc_link link = 0; link < net->link_count; link++) {
        mci_ends ends = net->ends[link];

        mci_net_add(&arcs->net, ends.from, ends.to, net->cost[link]);
        mci_net_add(&arcs->net, ends.to, ends.from, mci_is_one_way(net, link) ? INFINITY : net->cost[link]);
    }
    mci_net_index(&arcs->net);
    mci_charge(run, 4 * (int64_t)net->link_count);
    return MC_OK;
}

static mc_node renumber(mc_node *number, int32_t *count, mc_node node)
{
    if (number[node] == MC_NONE)
        number[node] = (*count)++;
    return number[node];
}

mc_status mci_restrict(mci_run *run, const mci_steiner *problem, const bool *chosen, mci_steiner *part,
                       mc_link **origin)
{
    const mci_net *net = &problem->net;
    mc_node *number = MCI_NONES(&run->arena, net->node_count);
    int32_t nodes = 0, links = 0;

    MCI_TRY(mci_arena_status(&run->arena));
    for (int32_t i = 0; i < problem->terminal_count; i++)
        renumber(number, &nodes, problem->terminals[i]);
    for (mc_link link = 0; link < net->link_count; link++) {
        if (chosen[link]) {
            renumber(number, &nodes, net->ends[link].from);
            renumber(number, &nodes, net->ends[link].to);
            links++;
        }
    }
    *origin = MCI_ARRAY(&run->arena, mc_link, links);
    MCI_TRY(mci_net_init(&run->arena, &part->net, nodes, links, net->directed));
    MCI_TRY(mci_steiner_init_terminals(&run->arena, part, problem->terminal_count));
    for (int32_t i = 0; i < problem->terminal_count; i++)
        mci_add_terminal(part, i);
    for (mc_link link = 0; link < net->link_count; link++) {
        mci_ends ends = net->ends[link];

        if (chosen[link])
            (*origin)[mci_net_add(&part->net, number[ends.from], number[ends.to], net->cost[link])] = link;
    }
    mci_net_index(&part->net);
    mci_charge(run, net->link_count + 4 * (int64_t)links);
    return MC_OK;
}
