#include <mcopt/center.h>

#include "algo/paths.h"
#include "core/instance.h"
#include "solvers/center/center.h"
#include "solvers/two_way.h"

static mc_status read_objective(mci_center *c)
{
    const mc_instance *instance = c->demand.instance;
    const char *objective = mci_parameter_word(instance, MCI_PARAMETER_OBJECTIVE);
    bool is_bandwidth = !objective || strcmp(objective, "bandwidth") == 0;

    c->by_largest = mci_parameter_is(instance, MCI_PARAMETER_OBJECTIVE, "minimax");
    if (!is_bandwidth && !c->by_largest && strcmp(objective, "median") != 0)
        return mci_fail(c->run->error, MC_INVALID_ARGUMENT,
                        "center's objective must be bandwidth, median or minimax, not %s", objective);
    mci_center_reweigh(c, 1, is_bandwidth ? mci_parameter_number(instance, MCI_PARAMETER_LAMBDA) : 0);
    return MC_OK;
}

/* Only hosts that the members reach are candidates. */
static mc_status read_hosts(mci_center *c)
{
    const mc_instance *instance = c->demand.instance;
    bool *reached = MCI_ZEROS(&c->run->arena, bool, c->members->net.node_count), any = false;
    mc_node *queue = c->shop.draft.stack, source = c->members->terminals[0];

    MCI_TRY(mci_arena_status(&c->run->arena));
    queue[0] = source;
    mci_reach(c->run, &c->members->net, INFINITY, queue, 1, reached);
    for (int32_t i = 0; i < mci_hosts_in_effect(instance); i++) {
        mc_node node = mci_host_at(instance, i).node;

        any |= c->is_host[node] = reached[node];
    }
    if (!any)
        return mci_fail(c->run->error, MC_INFEASIBLE, "no host can be reached from source %s",
                        mci_node_name(instance->graph, source));
    return MC_OK;
}

mc_status mci_center_init(mci_run *run, const mc_instance *instance, mci_center *c)
{
    mci_arena *arena = &run->arena;
    int32_t nodes = mc_graph_node_count(instance->graph);

    *c = (mci_center){.run = run, .members = &c->demand.problem};
    MCI_TRY(mci_demand_init(run, instance, &c->demand));
    MCI_TRY(mci_two_way_net(run, instance->graph, "center", &c->members->net, &c->opposites));
    c->unit = mci_cost_unit(&c->members->net);
    c->is_host = MCI_ZEROS(arena, bool, nodes);
    c->spread = MCI_ZEROS(arena, double, nodes);
    c->partial_sum = MCI_ZEROS(arena, double, nodes);
    MCI_TRY(mci_answer_init(arena, &c->plain, c->members));
    MCI_TRY(mci_answer_init(arena, &c->answer, c->members));
    MCI_TRY(mci_workshop_init(run, &c->shop, c->members));
    MCI_TRY(mci_handle_unreachable(&c->demand));
    mci_shuffle(&run->random, c->members->terminals + 1, c->members->terminal_count - 1);
    return read_hosts(c);
}

void mci_center_reweigh(mci_center *c, double distance_weight, double tree_weight)
{
    c->distance_weight = distance_weight;
    c->tree_weight = tree_weight;
    c->answer = (mci_answer){{MC_NONE, c->answer.tree.links, 0, INFINITY}, 0};
    c->estimate = NAN;
}

static void take_own_direction(mci_center *c)
{
    mci_draft *draft = &c->shop.draft;
    mci_tree *tree = &c->answer.tree;

    mci_draft_load(draft, tree);
    for (int32_t i = 0; i < tree->count; i++) {
        mci_ends ends = c->members->net.ends[tree->links[i]];
        mc_node from = draft->joint[ends.to].via == tree->links[i] ? ends.from : ends.to;

        tree->links[i] = mci_link_along(c->demand.graph, c->opposites, tree->links[i], from);
    }
    c->demand.problem.net = c->demand.graph->net;
}

mc_status mci_center_deliver(mci_center *c, mc_solution *solution)
{
    mci_net two_way = c->members->net;
    mc_status status;

    solution->figures[MC_SOLUTION_DISTANCE_SUM] = c->distance_sum;
    solution->figures[MC_SOLUTION_LARGEST_DISTANCE] = c->largest_distance;
    solution->figures[MC_SOLUTION_TREE_COST] = c->tree_cost;
    solution->figures[MC_SOLUTION_ESTIMATE] = c->estimate;
    mci_center_ratios(c, &solution->figures[MC_SOLUTION_ALPHA], &solution->figures[MC_SOLUTION_BETA]);
    take_own_direction(c);
    status = mci_deliver(&c->demand, &c->answer, solution);
    c->members->net = two_way;
    return status;
}

static mc_status solve(mci_run *run, const mc_instance *instance, const mci_method *method, mc_solution *solution)
{
    mci_center c;

    MCI_TRY(mci_center_init(run, instance, &c));
    MCI_TRY(read_objective(&c));
    MCI_TRY(method->solve(&c));
    return mci_center_deliver(&c, solution);
}

static const mci_method methods[] = {
    {"auto", "core-location with a near-optimal tree, then the Steiner engine on centre and tree together",
     mci_center_auto},
    {"fast", "core-location with a fast tree, from a sample of the members if they are many", mci_center_fast},
    {"exact", "runs until the centre and its tree are proved optimal", mci_center_exact},
    {"core-location", "Macq and Goemans: the median or the best member, with one Steiner tree",
     mci_center_core_location},
    {"enumerate", "a Steiner tree for every host that the bounds leave", mci_center_enumerate},
};

static const mci_problem_input inputs[] = {
    {"objective", "bandwidth (default), median or minimax"},
    {"lambda", "the weight of the tree's cost in bandwidth (default 1)"},
    MCI_INNER_INPUT,
    MCI_GROUP_INPUT,
    MCI_UNREACHABLE_INPUT,
};

MCI_DEFINE_PROBLEM(center, "the best root for a group's shared tree")
