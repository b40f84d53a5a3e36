/* Each reduction by itself keeps the optimum, and its log leads back to an optimal tree. */
#include "steiner/cases.h"
#include "steiner/engine.h"
#include "steiner/reduce.h"

enum {
    RECEIVERS = 5 /* a contraction may add terminals, and the reference takes 8 */
};

typedef enum links {
    ANY,
    TWO_WAY,
    ONE_WAY
} links;

static mc_status merge_symmetric(mci_kernel *kernel)
{
    MCI_TRY(mci_apply(kernel, mci_drop_parallel_links));
    return mci_merge_opposite_arcs(kernel);
}

static mc_status sort_and_tidy(mci_kernel *kernel)
{
    MCI_TRY(mci_apply(kernel, mci_drop_unreachable));
    MCI_TRY(mci_apply(kernel, mci_sort_acyclic));
    return mci_tidy(kernel);
}

static const struct {
    mci_reduction reduce;
    links links;
} reductions[] = {
    {mci_drop_parallel_links, ANY},
    {mci_drop_unreachable, ANY},
    {mci_drop_bypassed_links, ANY},
    {mci_tidy, ANY},
    {mci_reduce, ANY},
    {mci_contract_free_links, TWO_WAY},
    {mci_test_degrees, TWO_WAY},
    {mci_test_bottlenecks, TWO_WAY},
    {mci_test_branch_points, TWO_WAY},
    {mci_test_short_links, TWO_WAY},
    {merge_symmetric, ONE_WAY},
    {sort_and_tidy, ONE_WAY},
    {mci_contract_forced_arcs, ONE_WAY},
    {mci_skip_relays, ONE_WAY},
    {mci_skip_corridors, ONE_WAY},
    {mci_test_root_distances, ONE_WAY},
};

static int current, bites;

static void require_same_optimum(engine_case *c, const mci_kernel *kernel)
{
    double left = reference_optimum(&kernel->problem);
    mci_answer inner;

    REQUIRE(!kernel->exhausted && same_cost(kernel->fixed_cost + left, c->optimum), "seed %d: %.17g + %.17g, not %.17g",
            c->seed, kernel->fixed_cost, left, c->optimum);
    REQUIRE_OK(mci_answer_init(&c->run.arena, &inner, &kernel->problem));
    REQUIRE_OK(mci_steiner_solve(&c->run, &kernel->problem, (mci_request){MCI_EXACT, false}, &inner));
    REQUIRE_OK(mci_kernel_lift(kernel, &inner.tree, &c->answer.tree));
    require_tree(c, &c->problem, &c->answer.tree);
    REQUIRE(at_most(c->answer.tree.cost, c->optimum), "seed %d: lifted to %.17g", c->seed, c->answer.tree.cost);
}

static void check_reduction(engine_case *c)
{
    links wanted = reductions[current].links;
    mci_kernel kernel;
    int32_t size;

    if (wanted == TWO_WAY && c->problem.net.directed)
        return;
    if (wanted == ONE_WAY && !c->problem.net.directed)
        REQUIRE_OK(mci_bidirect(&c->run, &(mci_steiner[]){c->problem}[0], &c->problem));
    REQUIRE_OK(mci_kernel_init(&c->run, &kernel, &c->problem));
    size = kernel.problem.net.link_count + kernel.problem.net.node_count;
    REQUIRE_OK(mci_apply(&kernel, reductions[current].reduce));
    bites += kernel.problem.net.link_count + kernel.problem.net.node_count < size;
    require_same_optimum(c, &kernel);
}

TEST_EACH(a_reduction_keeps_the_optimum, MCI_COUNT_OF(reductions))
{
    current = _i;
    bites = 0;
    for_engine_cases(4000, 200, RECEIVERS, check_reduction);
    ck_assert_int_gt(bites, 0);
}

/* With the optimum itself as the limit, every link that can go at all does. */
static void check_reduced_costs(engine_case *c)
{
    mci_kernel kernel;
    mci_dual dual;
    bool *useless;

    REQUIRE_OK(mci_kernel_init(&c->run, &kernel, &c->problem));
    REQUIRE_OK(mci_best_ascent(&c->run, &dual, &kernel.problem, 2));
    REQUIRE(at_most(dual.bound, c->optimum), "seed %d: bound %.17g over %.17g", c->seed, dual.bound, c->optimum);
    useless = MCI_ZEROS(&c->run.arena, bool, kernel.problem.net.link_count);
    REQUIRE_OK(mci_find_useless_links(&c->run, &dual, c->optimum * (1 + 1e-12), useless));
    for (mc_link link = 0; link < kernel.problem.net.link_count; link++)
        if (useless[link])
            mci_kernel_delete(&kernel, link);
    bites += kernel.changes > 0;
    REQUIRE_OK(mci_kernel_compact(&kernel));
    require_same_optimum(c, &kernel);
}

TEST(reduced_costs_keep_a_tree_within_the_limit)
{
    bites = 0;
    for_engine_cases(4000, 300, 8, check_reduced_costs);
    ck_assert_int_gt(bites, 0);
}
