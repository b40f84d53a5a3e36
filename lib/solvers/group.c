#include "solvers/group.h"

#include <stdio.h>

#include "algo/paths.h"
#include "core/graph.h"
#include "core/instance.h"

mc_status mci_demand_init(mci_run *run, const mc_instance *instance, mci_demand *demand)
{
    const mci_group *group;
    const mci_net *net;

    *demand = (mci_demand){.run = run, .instance = instance, .graph = instance->graph};
    demand->may_skip = mci_parameter_is(instance, MCI_PARAMETER_UNREACHABLE, "skip");
    MCI_TRY(mci_instance_pick_group(instance, &demand->group, run->error));
    MCI_TRY(mci_graph_require(demand->graph, MC_LINK_COST, run->error));
    MCI_TRY(mci_graph_net(demand->graph, &net));
    group = &instance->groups[demand->group];
    demand->problem.net = *net;
    MCI_TRY(mci_steiner_init_terminals(&run->arena, &demand->problem, group->receiver_count + 1));
    mci_add_terminal(&demand->problem, group->source);
    for (int32_t i = 0; i < group->receiver_count; i++)
        mci_add_terminal(&demand->problem, group->receivers[i]);
    return MC_OK;
}

mc_status mci_skip_receivers(mci_demand *demand, const bool *servable)
{
    mci_steiner *problem = &demand->problem;
    int32_t kept = 0;

    demand->skipped = MCI_ARRAY(&demand->run->arena, mc_node, problem->terminal_count);
    MCI_TRY(mci_arena_status(&demand->run->arena));
    for (int32_t i = 0; i < problem->terminal_count; i++) {
        mc_node node = problem->terminals[i];

        problem->is_terminal[node] = servable[node];
        if (servable[node])
            problem->terminals[kept++] = node;
        else
            demand->skipped[demand->skipped_count++] = node;
    }
    problem->terminal_count = kept;
    return MC_OK;
}

mc_status mci_handle_unreachable(mci_demand *demand)
{
    const mci_steiner *problem = &demand->problem;
    mc_node *queue = MCI_ARRAY(&demand->run->arena, mc_node, problem->net.node_count);
    bool *reached = MCI_ZEROS(&demand->run->arena, bool, problem->net.node_count);
    char others[48] = "";

    MCI_TRY(mci_arena_status(&demand->run->arena));
    queue[0] = problem->terminals[0];
    mci_reach(demand->run, &problem->net, INFINITY, queue, 1, reached);
    MCI_TRY(mci_skip_receivers(demand, reached));
    if (demand->skipped_count == 0 || demand->may_skip)
        return MC_OK;
    if (demand->skipped_count > 1)
        (void)snprintf(others, sizeof others, ", nor can %d more", demand->skipped_count - 1);
    return mci_fail(demand->run->error, MC_INFEASIBLE, "receiver %s cannot be reached from source %s%s",
                    mci_node_name(demand->graph, demand->skipped[0]),
                    mci_node_name(demand->graph, problem->terminals[0]), others);
}

mc_status mci_deliver(const mci_demand *demand, const mci_answer *answer, mc_solution *solution)
{
    const mci_tree *tree = &answer->tree;
    const mci_net *net = &demand->problem.net;
    mci_step *steps = MCI_ARRAY(&demand->run->arena, mci_step, tree->count);
    bool *fed = MCI_ZEROS(&demand->run->arena, bool, net->node_count);
    mci_tree_plan plan = {demand->group, tree->root, steps, tree->count, demand->skipped, demand->skipped_count};

    MCI_TRY(mci_arena_status(&demand->run->arena));
    fed[tree->root] = true;
    for (int32_t i = 0; i < tree->count; i++) {
        mc_link link = tree->links[i];
        mc_node from = fed[net->ends[link].from] ? net->ends[link].from : net->ends[link].to;

        steps[i] = (mci_step){link, from, mci_other_end(net, link, from)};
        fed[steps[i].to] = true;
    }
    solution->cost = tree->cost;
    solution->bound = answer->bound;
    return mci_solution_add_tree(solution, demand->graph, &plan);
}
