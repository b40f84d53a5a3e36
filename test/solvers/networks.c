#include "solvers/networks.h"

#include "support/network.h"
#include "support/test.h"

typedef enum cost_kind {
    UNIT,
    NEARLY_UNIT,
    TIES,
    MANY_ZEROS,
    WHOLE,
    TENTHS,
    REAL,
    TINY,
    HUGE_SUMS,
    COST_KINDS
} cost_kind;

typedef struct builder {
    mci_random *random;
    mc_instance *instance;
    cost_kind costs;
    double one_way_share, down_share;
} builder;

static double draw_cost(mci_random *random, cost_kind kind)
{
    switch (kind) {
    case NEARLY_UNIT:
        return between(random, 100, 110);
    case TIES:
        return between(random, 1, 3);
    case MANY_ZEROS:
        return between(random, 0, 2);
    case WHOLE:
        return between(random, 1, 100);
    case TENTHS: /* sums that tie on paper differ in the last bit */
        return between(random, 0, 9) / 10.0;
    case REAL:
        return 10 * mci_random_unit(random);
    case TINY: /* below any absolute tolerance */
        return between(random, 1, 20) * 1e-12;
    case HUGE_SUMS:
        return 0x1p30 * between(random, 1, 3) + between(random, 0, 3);
    default:
        return 1;
    }
}

static builder start(mci_random *random, int32_t nodes)
{
    builder made = {random, test_empty_instance(nodes), (cost_kind)mci_random_below(random, COST_KINDS), 0, 0};

    if (one_in(random, 4))
        made.one_way_share = one_in(random, 2) ? 1 : 0.4;
    if (one_in(random, 4))
        made.down_share = 0.1;
    return made;
}

static void add_link(builder *build, mc_node a, mc_node b)
{
    mc_graph *graph = mc_instance_graph(build->instance);
    double cost = draw_cost(build->random, build->costs);
    bool one_way = mci_random_unit(build->random) < build->one_way_share;
    mc_link link;

    REQUIRE_OK((one_way ? mc_graph_add_arc : mc_graph_add_link)(graph, a, b, cost, &link));
    if (mci_random_unit(build->random) < build->down_share)
        REQUIRE_OK(mc_graph_set_link(graph, link, MC_LINK_DOWN, 1));
}

static void add_random_links(builder *build, int32_t nodes, int32_t count)
{
    for (int32_t i = 0; i < count; i++) {
        mc_node a = mci_random_below(build->random, nodes), b = mci_random_below(build->random, nodes);

        add_link(build, a, b);
    }
}

static void add_random_tree(builder *build, int32_t nodes)
{
    for (mc_node node = 1; node < nodes; node++)
        add_link(build, mci_random_below(build->random, node), node);
}

mc_instance *small_network(mci_random *random)
{
    int32_t nodes = between(random, one_in(random, 8) ? 1 : 4, SMALL_NODES), room = SMALL_LINKS;
    builder build = start(random, nodes);

    if (!one_in(random, 4)) {
        add_random_tree(&build, nodes);
        room -= nodes - 1;
    }
    add_random_links(&build, nodes, between(random, one_in(random, 4) ? 0 : room / 2, room));
    return build.instance;
}

/* Where all links are one-way, a regular graph gets both directions, at costs of their own. */
static void add_neighbours(builder *build, mc_node a, mc_node b)
{
    add_link(build, a, b);
    if (build->one_way_share == 1)
        add_link(build, b, a);
}

static mc_instance *grid(mci_random *random)
{
    int32_t columns = between(random, 5, 10), nodes = columns * between(random, 6, 10);
    builder build = start(random, nodes);

    for (mc_node node = 0; node < nodes; node++) {
        if (node % columns > 0)
            add_neighbours(&build, node - 1, node);
        if (node >= columns)
            add_neighbours(&build, node - columns, node);
    }
    return build.instance;
}

static mc_instance *hypercube(mci_random *random)
{
    int32_t nodes = one_in(random, 2) ? 32 : 64;
    builder build = start(random, nodes);

    if (one_in(random, 2))
        build.costs = one_in(random, 2) ? UNIT : NEARLY_UNIT;
    for (mc_node node = 0; node < nodes; node++)
        for (int32_t bit = 1; bit < nodes; bit *= 2)
            if (node & bit)
                add_neighbours(&build, node ^ bit, node);
    return build.instance;
}

static mc_instance *irregular(mci_random *random, int32_t most_nodes, int32_t links_per_node)
{
    int32_t nodes = between(random, 30, most_nodes);
    builder build = start(random, nodes);

    add_random_tree(&build, nodes);
    add_random_links(&build, nodes, nodes * links_per_node);
    return build.instance;
}

mc_instance *medium_network(mci_random *random)
{
    switch (mci_random_below(random, 4)) {
    case 0:
        return grid(random);
    case 1:
        return hypercube(random);
    case 2:
        return irregular(random, 50, 8);
    default:
        return irregular(random, MEDIUM_NODES, 2);
    }
}

void add_random_group(mci_random *random, mc_instance *instance, int32_t receivers)
{
    int32_t nodes = mc_graph_node_count(mc_instance_graph(instance));
    mc_group group;

    REQUIRE_OK(mc_instance_add_group(instance, mci_random_below(random, nodes), &group));
    for (int32_t i = 0; i < receivers; i++)
        REQUIRE_OK(mc_instance_add_receiver(instance, group, mci_random_below(random, nodes)));
}
