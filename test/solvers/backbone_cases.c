/* Backbones with known sizes, each proof by itself, and what the solver and the verifier refuse. */
#include <math.h>
#include <string.h>

#include "lp/relaxation.h"
#include "solvers/backbone/backbone.h"
#include "solvers/networks.h"
#include "solvers/problems.h"
#include "support/network.h"
#include "support/test.h"

static mc_instance *network(char last, const char *links)
{
    return test_instance(last, links, "a");
}

TEST(prune_covers_the_four_cycle)
{
    test_require_cost("backbone", "prune", network('d', "a-b:1 b-c:1 c-d:1 d-a:1"), 2);
    test_require_cost("backbone", "prune", network('b', "a-b:1"), 1);
    test_require_cost("backbone", "prune", test_empty_instance(1), 1);
}

TEST(failures_name_their_cause)
{
    mc_instance *unplaced = network('b', "a-b:1");

    test_require_refusal("backbone", "auto", network('e', "a-b:1 c-d:1"), MC_INFEASIBLE,
                         "3 parts: no path joins a and c");
    test_require_refusal("backbone", "auto", network('b', "a>b:1"), MC_INVALID_ARGUMENT, "two-way");
    test_require_refusal("backbone", "auto", test_empty_instance(0), MC_INVALID_ARGUMENT, "no nodes");
    test_require_cost("backbone", "auto", network('c', "a>b:1 b>a:1 b>c:1 c>b:1"), 1);
    REQUIRE_OK(mc_instance_set_parameter(unplaced, "radius", 1));
    test_require_refusal("backbone", "auto", unplaced, MC_INVALID_ARGUMENT, "node a lacks");
}

TEST(a_large_shuffled_path_keeps_its_inner_nodes)
{
    enum {
        NODES = 30011
    };
    mc_instance *instance = test_empty_instance(NODES);

    for (int32_t i = 1; i < NODES; i++)
        REQUIRE_OK(mc_graph_add_link(mc_instance_graph(instance), i * 7919 % NODES, (i + 1) * 7919 % NODES, 1, NULL));
    test_require_cost("backbone", "fast", instance, NODES - 2);
}

static bool cancel_at_zero(void *polls_left)
{
    return --*(int *)polls_left == 0;
}

/* On a ring the degrees give the whole bound, so this is a path with a triangle at one end. */
TEST(the_first_bound_and_backbone_can_be_cancelled)
{
    enum {
        NODES = 30
    };
    mc_instance *instance = test_empty_instance(NODES);
    bool has_part_of_bound = false, has_part_of_backbone = false;
    mc_options *options;

    for (mc_node node = 0; node < NODES; node++)
        REQUIRE_OK(mc_graph_add_link(mc_instance_graph(instance), node, node > 0 ? node - 1 : 2, 1, NULL));
    REQUIRE_OK(mc_options_new(NULL, &options));
    REQUIRE_OK(mc_options_set_method(options, "fast"));
    options->stress = true;
    for (int turn = 1; turn < 8 * NODES; turn++) {
        int polls_left = turn;
        mc_solution *solution;

        REQUIRE_OK(mc_options_set_cancel(options, cancel_at_zero, &polls_left));
        REQUIRE_OK(mc_backbone_solve(instance, options, NULL, &solution, NULL));
        REQUIRE_OK(mc_solution_verify(solution, instance, NULL, NULL));
        REQUIRE(solution->bound <= NODES - 3, "the bound is %g", solution->bound);
        has_part_of_bound |= solution->bound < NODES - 3;
        has_part_of_backbone |= solution->cost > NODES - 3 && solution->cost < NODES;
        mc_solution_free(solution);
    }
    REQUIRE(has_part_of_bound && has_part_of_backbone, "a step ran to its end after every cancellation");
    mc_options_free(options);
    mc_instance_free(instance);
}

/* A hub with a leaf is next to every set, and each set to its elements, so a backbone is the hub and a cover. */
TEST(set_cover_keeps_its_optimum)
{
    for (int seed = 0; seed < test_scaled(200); seed++) {
        mci_random random = {mci_mix((uint64_t)seed)};
        mc_instance *instance = test_empty_instance(2 + 12 + 30);
        mc_graph *graph = mc_instance_graph(instance);
        uint32_t covers[1 << 12] = {0};
        int least = 12;

        for (int set = 0; set <= 12; set++)
            REQUIRE_OK(mc_graph_add_link(graph, 13, set, 1, NULL));
        for (int i = 0; i < 90; i++) {
            int set = mci_random_below(&random, 12);

            covers[1 << set] |= 1U << i / 3;
            REQUIRE_OK(mc_graph_add_link(graph, set, 14 + i / 3, 1, NULL));
        }
        for (int sets = 1; sets < 1 << 12; sets++) {
            covers[sets] = covers[sets & -sets] | covers[sets & (sets - 1)];
            least =
                covers[sets] == (1U << 30) - 1 && __builtin_popcount(sets) < least ? __builtin_popcount(sets) : least;
        }
        test_require_cost("backbone", "exact", instance, 1 + least);
    }
}

static void prove_alone(const mc_instance *instance, mc_status (*proof)(mci_backbone *, int64_t), double optimum)
{
    const mci_net *net;
    bool best[32], none[32] = {0}, is_next[32][32] = {{0}};
    int32_t first[33] = {0}, neighbours[32 * 32], queue[32];
    int64_t seen[32] = {0};
    mci_run run;
    mci_backbone b = {.run = &run,
                      .first = first,
                      .neighbours = neighbours,
                      .best = best,
                      .bound = 2,
                      .is_forced = none,
                      .is_barred = none,
                      .queue = queue,
                      .seen = seen};

    REQUIRE_OK(mci_graph_net(instance->graph, &net));
    b.size = b.node_count = net->node_count;
    for (mc_node node = 0; node < b.node_count; node++) {
        first[node + 1] = first[node];
        MCI_EACH_OUT (arc, net, node) {
            if (!is_next[node][arc->node])
                neighbours[first[node + 1]++] = arc->node;
            is_next[node][arc->node] = true;
        }
    }
    REQUIRE_OK(mci_run_open(&run, NULL, NULL, NULL));
    REQUIRE_OK(proof(&b, MCI_ENDLESS));
    REQUIRE(b.size == optimum && b.bound == optimum, "size %d and bound %d for the optimum %g", b.size, b.bound,
            optimum);
    mci_run_close(&run);
}

/* In a solve, local search has nearly always found the optimum before a proof starts, which would hide a wrong cut. */
TEST(each_proof_finds_the_optimum_by_itself)
{
    for (int seed = 0; seed < test_scaled(1000); seed++) {
        mc_instance *instance = backbone_make_medium(&(mci_random){mci_mix((uint64_t)seed)});
        double optimum = backbone_optimum(instance);

        if (optimum > 1 && isnan(mc_instance_get_parameter(instance, "radius"))) {
            prove_alone(instance, mci_backbone_branch, optimum);
            if (mci_has_lp())
                prove_alone(instance, mci_backbone_cut, optimum);
        }
        mc_instance_free(instance);
    }
}

TEST(the_verifier_refuses_a_wrong_backbone)
{
    static const struct {
        mc_node nodes[2];
        const char *words;
    } wrong[] = {{{0, 1}, "d has no neighbour"}, {{0, 3}, "does not join a and d"}, {{1, 1}, "a repeat"}};
    mc_instance *instance = network('d', "a-b:1 b-c:1 c-d:1");
    mc_solution *solution;
    mc_error error;

    REQUIRE_OK(mc_backbone_solve(instance, NULL, NULL, &solution, NULL));
    for (size_t i = 0; i < MCI_COUNT_OF(wrong); i++) {
        memcpy(solution->nodes.items, wrong[i].nodes, sizeof wrong[i].nodes);
        REQUIRE_STATUS(mc_solution_verify(solution, instance, NULL, &error), MC_INVALID_SOLUTION);
        REQUIRE_CONTAINS(error.message, wrong[i].words);
    }
    mc_instance_free(instance);
    instance = network('d', "a>b:1 b>a:1 b-c:1 c>d:1");
    memcpy(solution->nodes.items, (mc_node[]){1, 2}, 2 * sizeof(mc_node));
    REQUIRE_STATUS(mc_solution_verify(solution, instance, NULL, &error), MC_INVALID_SOLUTION);
    REQUIRE_CONTAINS(error.message, "d has no neighbour");
    mc_solution_free(solution);
    mc_instance_free(instance);
}

TEST(a_backbone_needs_no_costs)
{
    mc_instance *instance;

    REQUIRE_OK(test_read_instance("{\"nodes\": [{\"id\": 0}, {\"id\": 1}, {\"id\": 2}], \"edges\": ["
                                  "{\"source\": 0, \"target\": 1, \"cost\": 2}, {\"source\": 1, \"target\": 2}]}",
                                  NULL, &instance));
    test_require_cost("backbone", "auto", instance, 1);
}
