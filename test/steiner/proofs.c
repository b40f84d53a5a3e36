/* Each exact method by itself, from a poor tree and on an unreduced kernel, so that nothing else does its work. */
#include "lp/relaxation.h"
#include "steiner/cases.h"
#include "steiner/engine.h"
#include "steiner/pricing.h"
#include "steiner/reduce.h"

static bool prepare(engine_case *c, mci_kernel *kernel)
{
    start_with_poor_tree(c);
    REQUIRE_OK(mci_kernel_init(&c->run, kernel, &c->problem));
    REQUIRE_OK(mci_apply(kernel, mci_drop_unreachable));
    return !mci_kernel_is_trivial(kernel);
}

static void require_proof(const engine_case *c)
{
    require_tree(c, &c->problem, &c->answer.tree);
    REQUIRE(mci_is_solved(&c->answer), "seed %d: unproved", c->seed);
    REQUIRE(same_cost(c->answer.tree.cost, c->optimum), "seed %d: %.17g is called optimal, but %.17g is", c->seed,
            c->answer.tree.cost, c->optimum);
}

static void check_subsets(engine_case *c)
{
    mci_kernel kernel;
    bool too_large;

    if (!prepare(c, &kernel))
        return;
    REQUIRE_OK(mci_solve_by_subsets(&c->search, &kernel, SIZE_MAX, &too_large));
    REQUIRE(!too_large, "seed %d: gave up", c->seed);
    require_proof(c);
}

TEST(the_subset_search_finds_the_optimum)
{
    for_engine_cases(4000, 1500, 8, check_subsets);
}

static int handed_over;

static void check_memory_budget(engine_case *c)
{
    mci_kernel kernel;
    mci_branching branching = {.search = &c->search, .kernel = &kernel};
    bool too_large;

    if (!prepare(c, &kernel))
        return;
    REQUIRE_OK(mci_solve_by_subsets(&c->search, &kernel, (size_t)(c->seed % 64) * 1024, &too_large));
    REQUIRE(too_large || mci_is_solved(&c->answer), "seed %d: neither solved nor given up", c->seed);
    handed_over += !mci_is_solved(&c->answer);
    REQUIRE_OK(mci_branch(&branching, MCI_ENDLESS));
    require_proof(c);
}

TEST(a_subset_search_out_of_memory_claims_nothing_and_branching_finishes)
{
    for_engine_cases(1, 600, 8, check_memory_budget);
    ck_assert_int_gt(handed_over, 0);
}

static void check_branching(engine_case *c)
{
    mci_kernel kernel;
    mci_branching branching = {.search = &c->search, .kernel = &kernel};

    if (!prepare(c, &kernel))
        return;
    while (!mci_is_solved(&c->answer)) {
        REQUIRE_OK(mci_branch(&branching, 1));
        REQUIRE(at_most(c->answer.bound, c->optimum), "seed %d: bound %.17g", c->seed, c->answer.bound);
    }
    require_proof(c);
}

TEST(branching_finds_the_optimum_one_case_at_a_time)
{
    for_engine_cases(2000, 1500, 8, check_branching);
}

static void check_pricing(engine_case *c)
{
    mci_kernel kernel;
    mci_pricing pricing;

    if (!prepare(c, &kernel))
        return;
    REQUIRE_OK(mci_pricing_init(&c->search, &kernel, &pricing));
    REQUIRE_OK(mci_raise_prices(&pricing, 300000));
    REQUIRE(at_most(c->answer.bound, c->optimum), "seed %d: bound %.17g", c->seed, c->answer.bound);
    if (same_cost(c->answer.tree.cost, c->optimum))
        return;
    for (mc_link link = 0; link < kernel.problem.net.link_count; link++)
        if (mci_is_priced_out(&pricing, link))
            kernel.problem.net.cost[link] = INFINITY;
    REQUIRE(same_cost(reference_optimum(&kernel.problem), c->optimum), "seed %d: priced out the optimum", c->seed);
}

TEST(prices_give_a_bound_and_keep_every_better_tree)
{
    for_engine_cases(2000, 1000, 8, check_pricing);
}

static void check_cuts(engine_case *c)
{
    mci_kernel kernel;
    mci_pricing pricing;

    if (!prepare(c, &kernel))
        return;
    REQUIRE_OK(mci_pricing_init(&c->search, &kernel, &pricing));
    mci_narrow(&c->run, 300000000, 1); /* far more than any of these needs */
    if (!mci_is_solved(&c->answer))
        REQUIRE_OK(mci_solve_by_cuts(&pricing));
    require_proof(c);
}

TEST_EACH(branch_and_cut_finds_the_optimum, mci_has_lp())
{
    for_engine_cases(2000, 400, 8, check_cuts);
}

static void check_cutoff(engine_case *c)
{
    bool reachable = c->seed % 2;

    c->answer.tree.cost = reachable ? c->optimum * 1.001 + 1e-15 : c->optimum * 0.999;
    REQUIRE_OK(mci_steiner_solve(&c->run, &c->problem, (mci_request){MCI_EXACT, false}, &c->answer));
    if (reachable)
        require_proof(c);
    else
        REQUIRE(mci_is_solved(&c->answer) && !mci_tree_exists(&c->answer.tree), "seed %d: beat the optimum", c->seed);
}

TEST(a_cutoff_lets_only_cheaper_trees_through)
{
    for_engine_cases(2000, 1000, 8, check_cutoff);
}

static void check_share(engine_case *c)
{
    mci_share whole = mci_narrow(&c->run, 50 * (int64_t)c->seed, 1);

    start_with_poor_tree(c);
    REQUIRE_OK(mci_steiner_solve(&c->run, &c->problem, (mci_request){MCI_EXACT, false}, &c->answer));
    require_tree(c, &c->problem, &c->answer.tree);
    REQUIRE(at_most(c->answer.bound, c->optimum), "seed %d: bound %.17g", c->seed, c->answer.bound);
    mci_restore(&c->run, whole);
    REQUIRE_OK(mci_steiner_solve(&c->run, &c->problem, (mci_request){MCI_EXACT, false}, &c->answer));
    require_proof(c);
}

TEST(a_search_cut_short_by_its_share_can_be_taken_up_again)
{
    for_engine_cases(1, 1500, 8, check_share);
}
