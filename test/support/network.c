#include "support/network.h"

#include <stdlib.h>
#include <string.h>

#include "support/test.h"

mc_instance *test_empty_instance(int32_t nodes)
{
    mc_instance *instance;
    mc_graph *graph;

    REQUIRE_OK(mc_graph_new(NULL, &graph));
    REQUIRE_OK(mc_graph_add_nodes(graph, (size_t)nodes, NULL, NULL));
    REQUIRE_OK(mc_instance_new(graph, NULL, &instance));
    mc_graph_free(graph);
    return instance;
}

mc_instance *test_instance(char last, const char *links, const char *members)
{
    mc_instance *instance = test_empty_instance(0);
    mc_graph *graph = mc_instance_graph(instance);

    for (char id[2] = "a"; id[0] <= last; id[0]++)
        REQUIRE_OK(mc_graph_add_node(graph, id, NULL));
    for (char *end; *links; links = end + strspn(end, " ")) {
        double cost = strtod(links + strlen("a-b:"), &end);

        REQUIRE_OK((links[1] == '>' ? mc_graph_add_arc : mc_graph_add_link)(graph, links[0] - 'a', links[2] - 'a', cost,
                                                                            NULL));
    }
    REQUIRE_OK(mc_instance_add_group(instance, members[0] - 'a', NULL));
    while (*++members)
        REQUIRE_OK(mc_instance_add_receiver(instance, 0, *members - 'a'));
    return instance;
}

static bool same_tree(const mc_solution *a, const mc_solution *b, int32_t tree)
{
    size_t count = mc_solution_links(a, tree, 0, NULL, NULL, NULL);
    mc_link *links = calloc(2 * count + 1, sizeof *links);
    bool same;

    REQUIRE(links, "out of memory");
    mc_solution_links(a, tree, count, links, NULL, NULL);
    same = mc_solution_links(b, tree, count, links + count, NULL, NULL) == count &&
           memcmp(links, links + count, count * sizeof *links) == 0;
    free(links);
    return same && mc_solution_root(a, tree) == mc_solution_root(b, tree);
}

bool test_same_solution(const mc_solution *a, const mc_solution *b)
{
    if (!a || !b)
        return a == b;
    for (int32_t tree = 0; tree < mc_solution_tree_count(a); tree++)
        if (!same_tree(a, b, tree))
            return false;
    return mc_solution_tree_count(a) == mc_solution_tree_count(b) && mc_solution_cost(a) == mc_solution_cost(b) &&
           mc_solution_bound(a) == mc_solution_bound(b);
}
