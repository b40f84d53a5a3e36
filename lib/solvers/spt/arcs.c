/* Finding the arcs that shortest paths take. */
#include "algo/paths.h"
#include "core/graph.h"
#include "solvers/spt/spt.h"

/*
 * An arc may be late by this share of its own metric, and of its head's distance over the number of nodes. Along any
 * path both terms sum to at most this share of the distance.
 */
static const double TOLERANCE = 1e-10;

typedef struct survey {
    mci_net net; /* costs are metrics */
    mci_frontier frontier;
    double tolerance;
    mc_node *nodes;  /* those that lead to a receiver, the terminals first */
    mc_node *number; /* their places in `nodes`; MC_NONE for the others */
    int32_t node_count, arc_count;
} survey;

static mc_status measure_by_metric(const mci_demand *demand, mci_net *net)
{
    const mci_net *own = &demand->problem.net;

    *net = *own;
    MCI_TRY(mci_graph_require(demand->graph, MC_LINK_METRIC, demand->run->error));
    if (!mci_graph_link_values(demand->graph, MC_LINK_METRIC))
        return MC_OK;
    MCI_TRY(mci_net_copy(&demand->run->arena, own, net));
    for (mc_link link = 0; link < net->link_count; link++)
        net->cost[link] =
            own->cost[link] < INFINITY ? mc_graph_get_link(demand->graph, link, MC_LINK_METRIC) : INFINITY;
    mci_net_refresh_costs(net);
    return MC_OK;
}

static bool sums_are_exact(const survey *s, const mci_steiner *problem)
{
    for (mc_link link = 0; link < s->net.link_count; link++)
        if (s->net.cost[link] != floor(s->net.cost[link]))
            return false;
    for (int32_t i = 0; i < problem->terminal_count; i++)
        if (mci_distance(&s->frontier, problem->terminals[i]) >= 0x1p53)
            return false;
    return true;
}

/* For an arc into `head`. */
static inline bool is_tight(const survey *s, const mci_arc *arc, mc_node head)
{
    double distance = mci_distance(&s->frontier, head);
    double excess = mci_distance(&s->frontier, arc->node) + arc->cost - distance;

    return excess < INFINITY && excess <= s->tolerance * (arc->cost + distance / s->net.node_count);
}

static void walk_back_from_receivers(survey *s, const mci_demand *demand)
{
    for (; s->node_count < demand->problem.terminal_count; s->node_count++)
        s->number[s->nodes[s->node_count] = demand->problem.terminals[s->node_count]] = s->node_count;
    for (int32_t i = 1; i < s->node_count; i++) {
        MCI_EACH_IN (arc, &s->net, s->nodes[i]) {
            if (!is_tight(s, arc, s->nodes[i]))
                continue;
            s->arc_count++;
            if (s->number[arc->node] == MC_NONE) {
                s->number[arc->node] = s->node_count;
                s->nodes[s->node_count++] = arc->node;
            }
        }
        mci_charge(demand->run, 1 + mci_in_degree(&s->net, s->nodes[i]));
    }
}

/* The arcs into a node keep the order of their links, by which `rpf` breaks ties. */
static mc_status build_problem(mci_spt *spt, const survey *s)
{
    mci_arena *arena = &spt->demand.run->arena;
    mci_net *net = &spt->problem.net;

    spt->origin = MCI_ARRAY(arena, mc_link, s->arc_count);
    spt->metric = MCI_ARRAY(arena, double, s->arc_count);
    MCI_TRY(mci_net_init(arena, net, s->node_count, s->arc_count, true));
    for (mc_node head = 1; head < s->node_count; head++) {
        MCI_EACH_IN (arc, &s->net, s->nodes[head]) {
            if (!is_tight(s, arc, s->nodes[head]))
                continue;
            spt->origin[net->link_count] = arc->link;
            spt->metric[net->link_count] = arc->cost;
            mci_net_add(net, s->number[arc->node], head, spt->demand.problem.net.cost[arc->link]);
        }
    }
    mci_net_index(net);
    MCI_TRY(mci_steiner_init_terminals(arena, &spt->problem, spt->demand.problem.terminal_count));
    for (mc_node node = 0; node < spt->demand.problem.terminal_count; node++)
        mci_add_terminal(&spt->problem, node);
    return MC_OK;
}

static bool reaches_all(const survey *s, const mci_steiner *problem)
{
    for (int32_t i = 0; i < problem->terminal_count; i++)
        if (mci_distance(&s->frontier, problem->terminals[i]) == INFINITY)
            return false;
    return true;
}

mc_status mci_spt_derive(mci_spt *spt)
{
    mci_demand *demand = &spt->demand;
    mci_run *run = demand->run;
    int32_t nodes = demand->problem.net.node_count;
    survey s = {.nodes = MCI_ARRAY(&run->arena, mc_node, nodes), .number = MCI_NONES(&run->arena, nodes)};

    MCI_TRY(mci_frontier_init(&run->arena, &s.frontier, nodes));
    MCI_TRY(measure_by_metric(demand, &s.net));
    mci_start_from(&s.frontier, demand->problem.terminals, 1, NULL);
    mci_spread(run, &s.net, &s.frontier, INFINITY, NULL);
    if (!reaches_all(&s, &demand->problem))
        MCI_TRY(mci_handle_unreachable(demand));

    s.tolerance = sums_are_exact(&s, &demand->problem) ? 0 : TOLERANCE;
    walk_back_from_receivers(&s, demand);
    return build_problem(spt, &s);
}
