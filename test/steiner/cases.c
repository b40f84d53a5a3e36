#include "steiner/cases.h"

#include "solvers/group.h"
#include "solvers/problems.h"
#include "steiner/engine.h"
#include "support/network.h"

double reference_optimum(const mci_steiner *problem)
{
    const mci_net *net = &problem->net;
    mc_instance *instance = test_empty_instance(net->node_count);
    double optimum;

    for (mc_link link = 0; link < net->link_count; link++)
        if (net->cost[link] < INFINITY)
            REQUIRE_OK((mci_is_one_way(net, link) ? mc_graph_add_arc : mc_graph_add_link)(
                mc_instance_graph(instance), net->ends[link].from, net->ends[link].to, net->cost[link], NULL));
    REQUIRE_OK(mc_instance_add_group(instance, problem->terminals[0], NULL));
    REQUIRE_OK(mc_instance_add_receivers(instance, 0, (size_t)problem->terminal_count, problem->terminals));
    optimum = steiner_optimum(instance);
    mc_instance_free(instance);
    return optimum;
}

void require_tree(const engine_case *c, const mci_steiner *problem, const mci_tree *tree)
{
    const mci_net *net = &problem->net;
    bool fed[128] = {false}, feeds[128] = {false};
    double cost = 0;

    REQUIRE(mci_tree_exists(tree) && problem->is_terminal[tree->root], "seed %d: no tree", c->seed);
    fed[tree->root] = true;
    for (int32_t i = 0; i < tree->count; i++) {
        mci_ends ends = net->ends[tree->links[i]];

        REQUIRE(fed[ends.from] != fed[ends.to], "seed %d: a cycle or a gap", c->seed);
        REQUIRE(fed[ends.from] || !mci_is_one_way(net, tree->links[i]), "seed %d: against a one-way link", c->seed);
        feeds[fed[ends.from] ? ends.from : ends.to] = true;
        fed[ends.from] = fed[ends.to] = true;
        cost += net->cost[tree->links[i]];
    }
    for (mc_node node = 0; node < net->node_count; node++)
        REQUIRE(problem->is_terminal[node] ? fed[node] : fed[node] == feeds[node], "seed %d: node %d", c->seed, node);
    REQUIRE(same_cost(cost, tree->cost), "seed %d: costs %.17g, not %.17g", c->seed, cost, tree->cost);
}

void start_with_poor_tree(engine_case *c)
{
    REQUIRE_OK(mci_construct(&c->run, &c->problem, mci_grow_shortest_paths, &c->answer));
    c->answer.bound = 0;
}

void for_engine_cases(int small, int medium, int32_t receivers, void (*check)(engine_case *c))
{
    int first_medium = test_scaled(small);

    for (int seed = 0; seed < first_medium + test_scaled(medium); seed++) {
        engine_case c = {.seed = seed};
        mci_random random = {(uint64_t)seed};
        mc_instance *instance = seed < first_medium ? steiner_make_small(&random) : steiner_make_medium(&random);
        mci_demand demand;

        REQUIRE_OK(mc_instance_set_parameter_text(instance, "unreachable", "skip"));
        REQUIRE_OK(mci_run_open(&c.run, NULL, NULL, NULL));
        REQUIRE_OK(mci_demand_init(&c.run, instance, &demand));
        REQUIRE_OK(mci_handle_unreachable(&demand));
        c.problem = demand.problem;
        while (c.problem.terminal_count > receivers + 1)
            c.problem.is_terminal[c.problem.terminals[--c.problem.terminal_count]] = false;
        c.optimum = reference_optimum(&c.problem);
        c.search = (mci_search){.run = &c.run, .answer = &c.answer};
        REQUIRE_OK(mci_answer_init(&c.run.arena, &c.answer, &c.problem));
        check(&c);
        mci_run_close(&c.run);
        mc_instance_free(instance);
    }
}
