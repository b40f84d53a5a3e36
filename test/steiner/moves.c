/* Local search keeps the tree valid, never makes it worse, and finds what its neighbourhood holds. */
#include "steiner/cases.h"
#include "steiner/improve.h"

static mc_status anneal(mci_workshop *shop, bool *improved)
{
    double before = mci_draft_cost(&shop->draft);

    MCI_TRY(mci_anneal(shop, 0.3, 0.02, 20000));
    *improved = mci_draft_cost(&shop->draft) < before * (1 - 1e-9);
    return MC_OK;
}

static mc_status reroute(mci_workshop *shop, bool *improved)
{
    return mci_reroute(shop, true, improved);
}

static mc_status (*const moves[])(mci_workshop *, bool *) = {mci_insert_nodes, mci_exchange_key_paths, anneal, reroute};

static int current, gains;

static void open_shop(engine_case *c, mci_workshop *shop)
{
    start_with_poor_tree(c);
    REQUIRE_OK(mci_workshop_init(&c->run, shop, &c->problem));
    mci_draft_load(&shop->draft, &c->answer.tree);
}

static void check_move(engine_case *c)
{
    mci_workshop shop;
    bool improved = false;
    double before;

    if (c->problem.net.directed && moves[current] != reroute)
        return;
    open_shop(c, &shop);
    before = c->answer.tree.cost;
    REQUIRE_OK(moves[current](&shop, &improved));
    mci_draft_store(&shop.draft, &c->answer.tree);
    require_tree(c, &c->problem, &c->answer.tree);
    REQUIRE(improved ? c->answer.tree.cost < before : at_most(c->answer.tree.cost, before),
            "seed %d: from %.17g to %.17g", c->seed, before, c->answer.tree.cost);
    gains += improved;
}

TEST_EACH(a_pass_leaves_a_valid_tree_that_is_no_worse, MCI_COUNT_OF(moves))
{
    current = _i;
    gains = 0;
    for_engine_cases(3000, 1000, 8, check_move);
    ck_assert_int_gt(gains, 0);
}

/* With one receiver the tree is one key path, so any other way there is in the neighbourhood. */
static void check_single_path(engine_case *c)
{
    mci_workshop shop;
    mci_net misleading;

    REQUIRE_OK(mci_workshop_init(&c->run, &shop, &c->problem));
    REQUIRE_OK(mci_net_copy(&c->run.arena, &c->problem.net, &misleading));
    for (mc_link link = 0; link < misleading.link_count; link++)
        if (misleading.cost[link] < INFINITY)
            mci_net_set_cost(&misleading, link, 1 + mci_random_below(&c->run.random, 100));
    REQUIRE_OK(mci_grow_nearest(&shop, &misleading, c->problem.terminals[0], NULL));
    REQUIRE_OK(mci_improve(&shop, 100));
    REQUIRE(same_cost(mci_draft_cost(&shop.draft), c->optimum), "seed %d: stuck at %.17g, over %.17g", c->seed,
            mci_draft_cost(&shop.draft), c->optimum);
}

TEST(any_path_is_exchanged_for_a_shortest_one)
{
    for_engine_cases(2000, 1000, 1, check_single_path);
}
