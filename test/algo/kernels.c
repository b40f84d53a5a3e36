/* The kernels against plain methods. */
#include "algo/flow.h"
#include "algo/paths.h"
#include "algo/sort.h"
#include "support/test.h"

enum {
    NODES = 9,
    LINKS = 24
};

static void random_net(mci_run *run, mci_net *net, bool acyclic)
{
    REQUIRE_OK(mci_net_init(&run->arena, net, NODES, LINKS, true));
    for (int32_t i = mci_random_below(&run->random, LINKS); i >= 0; i--) {
        mc_node a = mci_random_below(&run->random, NODES), b = mci_random_below(&run->random, NODES);
        bool turned = acyclic && a > b;

        mci_net_add(net, turned ? b : a, turned ? a : b, mci_random_below(&run->random, 5));
    }
    mci_net_index(net);
}

static void require_distances(mci_run *run, const mci_net *net, bool backwards)
{
    mci_net walked = backwards ? mci_net_reversed(net) : *net;
    mc_node start = mci_random_below(&run->random, NODES);
    double *expected = MCI_REALS(&run->arena, NODES, INFINITY);
    mci_frontier frontier;

    expected[start] = 0;
    for (int32_t step = 0; step < NODES * net->link_count; step++) {
        mc_link link = step % net->link_count;
        mc_node from = backwards ? net->ends[link].to : net->ends[link].from, to = mci_other_end(net, link, from);

        expected[to] = fmin(expected[to], expected[from] + net->cost[link]);
    }
    REQUIRE_OK(mci_frontier_init(&run->arena, &frontier, NODES));
    mci_start_from(&frontier, &start, 1, NULL);
    mci_spread(run, &walked, &frontier, INFINITY, NULL);
    for (mc_node node = 0; node < NODES; node++) {
        mc_link via = frontier.label[node].via;

        REQUIRE(mci_distance(&frontier, node) == expected[node], "the distance to %d", node);
        REQUIRE(via == MC_NONE || expected[mci_other_end(net, via, node)] + net->cost[via] == expected[node], "via");
    }
}

TEST_EACH(distances_are_bellman_fords, 2)
{
    mci_run run;

    REQUIRE_OK(mci_run_open(&run, NULL, NULL, NULL));
    for (int i = 0; i < test_scaled(3000); i++) {
        mci_net net;

        random_net(&run, &net, _i);
        REQUIRE(!_i || net.slope == 1, "an acyclic net in order is not known for one");
        require_distances(&run, &net, i % 2);
    }
    mci_run_close(&run);
}

/* So many sources make the search go in batches. Tight, feasible labels with a source behind each are the distances. */
TEST(a_large_search_gives_each_node_its_nearest_source)
{
    enum {
        MANY = 30000,
        SOURCES = 3000
    };
    mc_node sources[SOURCES], *base;
    mci_frontier frontier;
    mci_run run;
    mci_net net;

    REQUIRE_OK(mci_run_open(&run, NULL, NULL, NULL));
    REQUIRE_OK(mci_net_init(&run.arena, &net, MANY, 3 * MANY, false));
    for (int32_t i = 0; i < 3 * MANY; i++)
        mci_net_add(&net, i / 3, i % 3 ? mci_random_below(&run.random, MANY) : (i / 3 + 1) % MANY,
                    pow(mci_random_unit(&run.random), 8));
    mci_net_index(&net);
    for (int32_t i = 0; i < SOURCES; i++)
        sources[i] = i;
    base = MCI_NONES(&run.arena, MANY);
    REQUIRE_OK(mci_frontier_init(&run.arena, &frontier, MANY));
    mci_start_from(&frontier, sources, SOURCES, base);
    mci_spread(&run, &net, &frontier, INFINITY, base);
    for (mc_node node = SOURCES; node < MANY; node++) {
        mc_link via = frontier.label[node].via;
        mc_node parent = mci_other_end(&net, via, node);

        REQUIRE(mci_distance(&frontier, parent) + net.cost[via] == mci_distance(&frontier, node) &&
                    base[parent] == base[node],
                "node %d", node);
        MCI_EACH_IN (arc, &net, node)
            REQUIRE(mci_distance(&frontier, arc->node) + arc->cost >= mci_distance(&frontier, node), "node %d", node);
    }
    mci_run_close(&run);
}

static double cut_capacity(const mci_net *net, unsigned side)
{
    double capacity = 0;

    for (mc_link link = 0; link < net->link_count; link++)
        if (!(side >> net->ends[link].from & 1) && side >> net->ends[link].to & 1)
            capacity += net->cost[link];
    return capacity;
}

TEST(the_flow_fills_a_cut_and_no_cut_is_smaller)
{
    mci_run run;

    REQUIRE_OK(mci_run_open(&run, NULL, NULL, NULL));
    for (int i = 0; i < test_scaled(1000); i++) {
        mci_max_flow flow;
        unsigned found = 0;
        mci_net net;

        random_net(&run, &net, false);
        REQUIRE_OK(mci_max_flow_init(&run, &flow, &net, net.cost));
        flow.is_source[0] = true;
        REQUIRE(!mci_max_flow_pull(&flow, 1, 1000), "more flow than capacity");
        for (int32_t j = 0; j < flow.side_count; j++)
            found |= 1U << flow.side[j];
        REQUIRE(found % 4 == 2 && cut_capacity(&net, found) == flow.value, "the side is no minimum cut");
        for (unsigned side = 2; side < 1U << NODES; side += 4)
            REQUIRE(cut_capacity(&net, side) >= flow.value, "a cut is smaller than the flow");
    }
    mci_run_close(&run);
}

TEST(sorting_is_stable_at_every_size)
{
    static const double keys[] = {-1e300, -2.5, -0.0, 0, 1e-320, 0.1, 1, 3, 0x1p53, INFINITY};
    mci_run run;

    REQUIRE_OK(mci_run_open(&run, NULL, NULL, NULL));
    for (int32_t count = 0; count < 6000; count += 1 + count / 8) {
        mci_ranked *items = MCI_ARRAY(&run.arena, mci_ranked, count);
        int64_t sum = 0;

        for (int32_t i = 0; i < count; i++)
            items[i] =
                (mci_ranked){i % 3 ? keys[mci_random_below(&run.random, 10)] : mci_random_unit(&run.random), i, 0};
        REQUIRE_OK(mci_sort(&run, items, count));
        for (int32_t i = 1; i < count; i++)
            REQUIRE(items[i - 1].key < items[i].key ||
                        (items[i - 1].key == items[i].key && items[i - 1].item < items[i].item),
                    "out of order at %d of %d", i, count);
        for (int32_t i = 0; i < count; i++)
            sum += items[i].item;
        ck_assert_int_eq(sum, (int64_t)count * (count - 1) / 2);
    }
    mci_run_close(&run);
}
