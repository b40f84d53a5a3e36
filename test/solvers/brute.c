#include "solvers/brute.h"

#include <math.h>
#include <string.h>

#include "support/network.h"
#include "support/test.h"

/* Grows every tree by one link at a time. A set of links is one tree at most, so it is grown only once. */
double least_over_trees(const mc_graph *graph, mc_node root, double (*judge)(const small_tree *, void *), void *context)
{
    static small_tree waiting[SMALL_NODES * SMALL_LINKS];
    static unsigned link_sets[SMALL_NODES * SMALL_LINKS];
    static bool seen[1U << SMALL_LINKS];
    mc_node ends[SMALL_LINKS][2] = {{0}};
    int sides[SMALL_LINKS] = {0}, links = mc_graph_link_count(graph);
    double least = INFINITY;

    for (mc_link link = 0; link < links; link++)
        sides[link] = read_sides(graph, link, ends[link]);
    memset(seen, 0, sizeof seen);
    waiting[0] = (small_tree){1, {root}, 1U << root, {0}, {0}};
    link_sets[0] = 0;
    for (int count = 1; count > 0;) {
        small_tree tree = waiting[--count];
        unsigned set = link_sets[count];

        least = fmin(least, judge(&tree, context));
        for (int way = 0; way < 2 * links; way++) {
            mc_node from = ends[way / 2][way % 2], to = ends[way / 2][1 - way % 2];
            small_tree *grown = &waiting[count];

            if (way % 2 >= sides[way / 2] || !(tree.members >> from & 1) || tree.members >> to & 1 ||
                seen[set | 1U << way / 2])
                continue;
            seen[link_sets[count++] = set | 1U << way / 2] = true;
            *grown = tree;
            grown->nodes[grown->count++] = to;
            grown->members |= 1U << to;
            grown->parent[to] = from;
            grown->via[to] = way / 2;
        }
    }
    return least;
}

mc_instance *add_demand(mci_random *random, mc_instance *instance, int32_t least_receivers, int32_t most_receivers)
{
    int32_t groups = one_in(random, 10) ? 3 : 1;

    for (int32_t i = 0; i < groups; i++)
        add_random_group(random, instance, between(random, least_receivers, most_receivers));
    if (groups > 1)
        REQUIRE_OK(mc_instance_set_parameter(instance, "group", mci_random_below(random, groups)));
    if (one_in(random, 2))
        REQUIRE_OK(mc_instance_set_parameter_text(instance, "unreachable", "skip"));
    return instance;
}

mc_instance *add_priorities(mci_random *random, mc_instance *instance)
{
    mc_graph *graph = mc_instance_graph(instance);
    int32_t levels = between(random, 1, 4);

    for (mc_link link = 0; link < mc_graph_link_count(graph); link++)
        REQUIRE_OK(
            mc_graph_set_link(graph, link, MC_LINK_PRIORITY, one_in(random, 3) ? 1 : between(random, 1, levels)));
    for (mc_group group = 0; group < mc_instance_group_count(instance); group++)
        for (int32_t i = 0; i < mc_instance_receiver_count(instance, group); i++)
            REQUIRE_OK(mc_instance_set_receiver(instance, group, i, MC_GROUP_PRIORITY, between(random, 1, levels)));
    return instance;
}

int read_sides(const mc_graph *graph, mc_link link, mc_node *ends)
{
    bool one_way;

    REQUIRE_OK(mc_graph_link_ends(graph, link, &ends[0], &ends[1], &one_way));
    return mc_graph_get_link(graph, link, MC_LINK_DOWN) ? 0 : 2 - one_way;
}

mc_group picked_group(const mc_instance *instance)
{
    return mc_instance_group_count(instance) > 1 ? (mc_group)mc_instance_get_parameter(instance, "group") : 0;
}

bool may_skip(const mc_instance *instance)
{
    return strcmp(mc_instance_get_parameter_text(instance, "unreachable"), "skip") == 0;
}

mc_instance *two_way_network(mci_random *random, int32_t most_links)
{
    mc_instance *mixed = small_network(random);
    const mc_graph *from = mc_instance_graph(mixed);
    mc_instance *instance = test_empty_instance(mc_graph_node_count(from));

    for (mc_link link = 0; link < mc_graph_link_count(from) && link < most_links; link++) {
        mc_node ends[2];
        bool is_down = read_sides(from, link, ends) == 0;

        REQUIRE_OK(mc_graph_add_link(mc_instance_graph(instance), ends[0], ends[1],
                                     mc_graph_get_link(from, link, MC_LINK_COST), NULL));
        REQUIRE_OK(mc_graph_set_link(mc_instance_graph(instance), link, MC_LINK_DOWN, is_down));
    }
    mc_instance_free(mixed);
    return instance;
}

void small_distances(const mc_graph *graph, mc_node from, double *distance)
{
    for (mc_node node = 0; node < SMALL_NODES; node++)
        distance[node] = node == from ? 0 : INFINITY;
    for (int round = 0; round < SMALL_NODES; round++) {
        for (mc_link link = 0; link < mc_graph_link_count(graph); link++) {
            mc_node ends[2];

            for (int side = read_sides(graph, link, ends); side-- > 0;)
                distance[ends[1 - side]] =
                    fmin(distance[ends[1 - side]], distance[ends[side]] + mc_graph_get_link(graph, link, MC_LINK_COST));
        }
    }
}
