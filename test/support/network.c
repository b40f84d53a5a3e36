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

static bool same_list(size_t (*list)(const mc_solution *, size_t, mc_node *), const mc_solution *a,
                      const mc_solution *b)
{
    mc_node one[256] = {0}, other[256] = {0};

    return list(a, 256, one) == list(b, 256, other) && memcmp(one, other, sizeof one) == 0;
}

static bool same_segments(const mc_solution *a, const mc_solution *b)
{
    int32_t one[4][256] = {{0}}, other[4][256] = {{0}};

    return mc_solution_segments(a, 256, one[0], one[1], one[2], one[3]) ==
               mc_solution_segments(b, 256, other[0], other[1], other[2], other[3]) &&
           memcmp(one, other, sizeof one) == 0;
}

static bool same_streams(const mc_solution *a, const mc_solution *b)
{
    bool same = mc_solution_stream_count(a) == mc_solution_stream_count(b);

    for (int32_t i = 0; same && i < mc_solution_stream_count(a); i++) {
        mc_link one[256] = {0}, other[256] = {0};

        same = mc_solution_stream_links(a, i, 256, one, NULL, NULL) ==
                   mc_solution_stream_links(b, i, 256, other, NULL, NULL) &&
               memcmp(one, other, sizeof one) == 0;
    }
    return same;
}

bool test_same_solution(const mc_solution *a, const mc_solution *b)
{
    if (!a || !b)
        return a == b;
    for (int32_t tree = 0; tree < mc_solution_tree_count(a); tree++)
        if (!same_tree(a, b, tree))
            return false;
    return mc_solution_tree_count(a) == mc_solution_tree_count(b) && mc_solution_cost(a) == mc_solution_cost(b) &&
           mc_solution_bound(a) == mc_solution_bound(b) && same_list(mc_solution_nodes, a, b) &&
           same_list(mc_solution_assignment, a, b) && same_streams(a, b) && same_segments(a, b);
}

static mc_status solve_by(const char *problem, const char *method, const mc_instance *instance, mc_solution **solution,
                          mc_error *error)
{
    mc_options *options;
    mc_status status;

    REQUIRE_OK(mc_options_new(NULL, &options));
    REQUIRE_OK(mc_options_set_method(options, method));
    status = mc_solve(problem, instance, options, NULL, solution, error);
    mc_options_free(options);
    return status;
}

void test_require_cost(const char *problem, const char *method, mc_instance *instance, double cost)
{
    mc_solution *solution;
    mc_error error;

    REQUIRE(solve_by(problem, method, instance, &solution, &error) == MC_OK, "%s: %s", method, error.message);
    REQUIRE(mc_solution_verify(solution, instance, NULL, &error) == MC_OK, "%s: %s", method, error.message);
    ck_assert_msg(mc_solution_cost(solution) == cost, "%s costs %g, not %g", method, mc_solution_cost(solution), cost);
    mc_solution_free(solution);
    mc_instance_free(instance);
}

void test_require_refusal(const char *problem, const char *method, mc_instance *instance, mc_status status,
                          const char *words)
{
    mc_solution *solution;
    mc_error error;

    REQUIRE_STATUS(solve_by(problem, method, instance, &solution, &error), status);
    REQUIRE_CONTAINS(error.message, words);
    mc_instance_free(instance);
}

static char *text_of(const mc_instance *instance, const mc_solution *solution)
{
    size_t size;
    char *text;
    FILE *stream = open_memstream(&text, &size);

    REQUIRE(stream, "there is no room for a text");
    REQUIRE_OK(solution ? mc_solution_write(solution, instance, "json", mc_write_to_stream, stream, NULL)
                        : mc_instance_write_json(instance, mc_write_to_stream, stream, NULL));
    REQUIRE(fclose(stream) == 0, "there is no room for a text");
    return text;
}

char *test_instance_text(const mc_instance *instance)
{
    return text_of(instance, NULL);
}

char *test_solution_text(const mc_solution *solution, const mc_instance *instance)
{
    return text_of(instance, solution);
}

mc_status test_read_instance(const char *text, const mc_allocator *allocator, mc_instance **instance)
{
    mc_input *input;
    mc_status status = mc_input_from_memory(text, strlen(text), NULL, allocator, &input, NULL);

    if (status == MC_OK)
        status = mc_input_read_instance(input, allocator, instance, NULL);
    mc_input_free(input);
    return status;
}

mc_status test_read_solution(const char *text, const mc_instance *instance, const mc_allocator *allocator,
                             mc_solution **solution)
{
    mc_input *input;
    mc_status status = mc_input_from_memory(text, strlen(text), NULL, allocator, &input, NULL);

    if (status == MC_OK)
        status = mc_input_read_solution(input, instance, allocator, solution, NULL);
    mc_input_free(input);
    return status;
}

bool test_discard(void *user, const char *bytes, size_t size)
{
    (void)user;
    (void)bytes;
    (void)size;
    return true;
}
