#include "core/solution.h"

#include <math.h>

#include "core/error.h"
#include "support/allocator.h"
#include "support/network.h"
#include "support/test.h"

enum {
    A,
    B,
    C,
    D,
    E,
    F
};

static mc_instance *network(void)
{
    mc_instance *instance = test_instance('f', "a-b:1 b-c:2 d-b:4 d-e:8 e-f:16", "ace");

    for (mc_link link = 0; link < 5; link++)
        REQUIRE_OK(mc_graph_set_link(mc_instance_graph(instance), link, MC_LINK_DELAY, 10 * (link + 1)));
    return instance;
}

/* The instance is gone by the time the solution is read. */
static mc_solution *build(const mci_step *steps, int32_t count)
{
    static const mc_node skipped[] = {F};
    mc_instance *instance = network();
    mc_solution *solution;

    REQUIRE_OK(mci_solution_new(NULL, "steiner", "fast", &solution));
    REQUIRE_OK(
        mci_solution_add_tree(solution, mc_instance_graph(instance), &(mci_tree_plan){0, A, steps, count, skipped, 1}));
    mc_instance_free(instance);
    return solution;
}

static const mci_step orders[][4] = {
    {{0, A, B}, {1, B, C}, {2, B, D}, {3, D, E}},
    {{3, D, E}, {1, B, C}, {2, B, D}, {0, A, B}},
};

TEST_EACH(links_are_listed_parents_first, MCI_COUNT_OF(orders))
{
    mc_solution *solution = build(orders[_i], 4);
    mc_link links[4];
    mc_node from[4], to[4];

    ck_assert_uint_eq(mc_solution_links(solution, 0, 4, links, from, to), 4);
    ck_assert_mem_eq(links, ((mc_link[]){0, 1, 2, 3}), sizeof links);
    ck_assert_mem_eq(from, ((mc_node[]){A, B, B, D}), sizeof from);
    ck_assert_mem_eq(to, ((mc_node[]){B, C, D, E}), sizeof to);
    mc_solution_free(solution);
}

TEST_EACH(a_controller_gets_its_answers, MCI_COUNT_OF(orders))
{
    mc_solution *solution = build(orders[_i], 4);
    mc_link links[3];
    mc_node skipped;

    ck_assert_int_eq(mc_solution_root(solution, 0), A);
    ck_assert_int_eq(mc_solution_incoming(solution, 0, D), 2);
    ck_assert_int_eq(mc_solution_incoming(solution, 0, A), MC_NONE);
    ck_assert_uint_eq(mc_solution_outgoing(solution, 0, B, 3, links), 2);
    ck_assert_mem_eq(links, ((mc_link[]){1, 2}), 2 * sizeof *links);
    ck_assert_uint_eq(mc_solution_path(solution, 0, E, 3, links), 3);
    ck_assert_mem_eq(links, ((mc_link[]){0, 2, 3}), sizeof links);
    ck_assert_double_eq(mc_solution_get_path(solution, 0, E, MC_PATH_COST), 13);
    ck_assert_double_eq(mc_solution_get_path(solution, 0, E, MC_PATH_DELAY), 80);
    ck_assert_uint_eq(mc_solution_skipped(solution, 0, 1, &skipped), 1);
    ck_assert_int_eq(skipped, F);
    mc_solution_free(solution);
}

TEST(a_path_whose_cost_is_unknown_still_has_its_links)
{
    mc_solution *solution = build(orders[0], 4);

    mci_solution_set_path(solution, E, NAN, NAN);
    ck_assert_uint_eq(mc_solution_path(solution, 0, E, 0, NULL), 3);
    mc_solution_free(solution);
}

TEST(a_short_array_gets_the_first_entries)
{
    mc_solution *solution = build(orders[0], 4);
    mc_link links[2] = {9, 9};

    ck_assert_uint_eq(mc_solution_path(solution, 0, E, 1, links), 3);
    ck_assert_int_eq(links[0], 0);
    ck_assert_uint_eq(mc_solution_outgoing(solution, 0, B, 1, links), 2);
    ck_assert_int_eq(links[0], 1);
    ck_assert_uint_eq(mc_solution_links(solution, 0, 1, links, NULL, NULL), 4);
    ck_assert_int_eq(links[1], 9);
    mc_solution_free(solution);
}

TEST(what_is_not_there_is_none)
{
    static const mc_node off_tree[] = {F, MC_NONE, 1000};
    mc_solution *solution = build(orders[0], 4);

    for (size_t i = 0; i < MCI_COUNT_OF(off_tree); i++) {
        ck_assert_int_eq(mc_solution_incoming(solution, 0, off_tree[i]), MC_NONE);
        ck_assert_uint_eq(mc_solution_outgoing(solution, 0, off_tree[i], 0, NULL), 0);
        ck_assert_uint_eq(mc_solution_path(solution, 0, off_tree[i], 0, NULL), 0);
        ck_assert(isnan(mc_solution_get_path(solution, 0, off_tree[i], MC_PATH_COST)));
    }
    ck_assert_int_eq(mc_solution_root(solution, 1), MC_NONE);
    ck_assert_int_eq(mc_solution_group(solution, -1), MC_NONE);
    ck_assert_uint_eq(mc_solution_links(solution, 1, 0, NULL, NULL, NULL), 0);
    ck_assert(isnan(mc_solution_get(solution, (mc_solution_key)99)));
    mc_solution_free(solution);
}

TEST(cycles_are_kept_but_never_walked)
{
    static const mci_step steps[] = {{3, D, E}, {3, E, D}, {0, B, A}, {0, A, B}, {4, F, F}};
    mc_solution *solution = build(steps, 5);

    ck_assert_uint_eq(mc_solution_links(solution, 0, 0, NULL, NULL, NULL), 5);
    ck_assert_uint_eq(mc_solution_path(solution, 0, B, 0, NULL), 1);
    ck_assert_uint_eq(mc_solution_path(solution, 0, A, 0, NULL), 0);
    for (mc_node node = D; node <= F; node++)
        ck_assert_uint_eq(mc_solution_path(solution, 0, node, 0, NULL), 0);
    mc_solution_free(solution);
}

TEST(optimal_means_that_the_bound_has_met_the_cost)
{
    mc_solution *solution = build(NULL, 0);

    solution->cost = 15;
    solution->bound = nextafter(15, 0);
    ck_assert(!mc_solution_is_optimal(solution));
    solution->bound = 15;
    ck_assert(mc_solution_is_optimal(solution));
    mc_solution_free(solution);
}

static mc_status add_two_trees(const mc_allocator *allocator, void *graph)
{
    mc_solution *solution;
    mc_status status = mci_solution_new(allocator, "steiner", "fast", &solution);

    for (int32_t tree = 0; tree < 2 && status == MC_OK; tree++) {
        status = mci_solution_add_tree(solution, graph, &(mci_tree_plan){tree, A, orders[tree], 4, NULL, 0});
        ck_assert_int_eq(mc_solution_tree_count(solution), tree + (status == MC_OK));
    }
    mc_solution_free(solution);
    return status;
}

TEST(any_allocation_may_fail)
{
    mc_instance *instance = network();

    test_each_allocation_failure(add_two_trees, mc_instance_graph(instance));
    mc_instance_free(instance);
}

TEST(segments_fill_the_arrays_that_are_given)
{
    int32_t y1[2] = {0}, x2[2] = {0};
    mc_solution *solution;

    REQUIRE_OK(mci_solution_new(NULL, "grid", "fast", &solution));
    REQUIRE_OK(mci_solution_set_numbers(solution, &solution->segments, (int32_t[]){1, 2, 3, 4, 5, 6, 7, 8}, 8));
    ck_assert_uint_eq(mc_solution_segments(solution, 1, NULL, y1, x2, NULL), 2);
    ck_assert(y1[0] == 2 && x2[0] == 3 && y1[1] == 0 && x2[1] == 0);
    ck_assert_uint_eq(mc_solution_segments(solution, 2, NULL, y1, x2, NULL), 2);
    ck_assert(y1[1] == 6 && x2[1] == 7);
    ck_assert_uint_eq(mc_solution_segments(NULL, 2, NULL, y1, x2, NULL), 0);
    mc_solution_free(solution);
}
