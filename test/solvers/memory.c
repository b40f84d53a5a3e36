/* The calls around a solve survive a failure at each allocation, singly and for good, for every problem. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "core/error.h"
#include "core/options.h"
#include "solvers/trial.h"
#include "support/network.h"

typedef struct solved {
    const trial *t;
    mc_solution *solution;
    char *instance_text, *solution_text;
} solved;

/* A new graph has no index yet, so the solve also asks the graph's allocator for memory. */
static mc_status read_and_solve(const mc_allocator *allocator, void *context)
{
    const solved *s = context;
    mc_solution *solution;
    mc_instance *instance;
    mc_status status;

    MCI_TRY(test_read_instance(s->instance_text, allocator, &instance));
    status = mc_solve(s->t->problem->name, instance, s->t->options, NULL, &solution, NULL);
    EXPECT(s->t, status != MC_OK || test_same_solution(solution, s->solution), "the copy has another solution");
    mc_solution_free(solution);
    mc_instance_free(instance);
    return status;
}

/* Writers take their memory from the solution's allocator. */
static mc_status read_verify_and_write(const mc_allocator *allocator, void *context)
{
    const solved *s = context;
    mc_solution *solution;
    mc_status status;

    MCI_TRY(test_read_solution(s->solution_text, s->t->instance, allocator, &solution));
    status = mc_solution_verify(solution, s->t->instance, allocator, NULL);
    for (int32_t i = 0; status == MC_OK && mc_output_format_name(i); i++)
        status = mc_solution_write(solution, s->t->instance, mc_output_format_name(i), test_discard, NULL, NULL);
    mc_solution_free(solution);
    return status;
}

static void check_calls_around(trial *t)
{
    solved s = {.t = t};

    if (strcmp(t->options->method, "fast") != 0 ||
        mc_solve(t->problem->name, t->instance, t->options, NULL, &s.solution, NULL) != MC_OK)
        return;
    s.instance_text = test_instance_text(t->instance);
    s.solution_text = test_solution_text(s.solution, t->instance);
    test_each_allocation_failure(read_and_solve, &s);
    test_each_allocation_failure(read_verify_and_write, &s);
    free(s.instance_text);
    free(s.solution_text);
    mc_solution_free(s.solution);
}

TEST_EACH(reading_verifying_and_writing, test_problem_count())
{
    run_trials(_i, 12, 0, 0, check_calls_around);
}

/* Stress gives each of the run's requests an allocation of its own. */
static mc_status new_stressed_options(const mc_allocator *allocator, const char *method, mc_options **options)
{
    MCI_TRY(mc_options_new(allocator, options));
    (*options)->stress = true;
    REQUIRE_OK(mc_options_set_method(*options, method));
    return MC_OK;
}

static mc_status trade_off(const mc_allocator *allocator, void *instance)
{
    mc_trade_off *centers;
    mc_options *options;
    mc_status status;

    MCI_TRY(new_stressed_options(allocator, "exact", &options));
    status = mc_center_trade_off(instance, options, allocator, &centers, NULL);
    REQUIRE(status == MC_OK ? mc_trade_off_count(centers) == 2 : !centers, "the trade-off is wrong");
    mc_trade_off_free(centers);
    mc_options_free(options);
    return status;
}

/* The hub is nearest to the members, and off their cheapest tree. */
TEST(a_trade_off)
{
    mc_instance *instance = test_instance('f', "a-b:10 b-c:10 c-d:10 d-e:10 f-a:9 f-b:9 f-c:9 f-d:9 f-e:9", "abcde");

    test_each_allocation_failure(trade_off, instance);
    mc_instance_free(instance);
}

static mc_status count_components(const mc_allocator *allocator, void *instance)
{
    int32_t count;

    MCI_TRY(mc_graph_count_components(mc_instance_graph(instance), allocator, &count));
    REQUIRE(count == 2, "there are %d components", count);
    return MC_OK;
}

TEST(counting_components)
{
    mc_instance *instance = test_instance('c', "a-b:1", "ab");

    test_each_allocation_failure(count_components, instance);
    mc_instance_free(instance);
}

static mc_status load_stream(const mc_allocator *allocator, void *stream)
{
    mc_input *input;

    rewind(stream);
    MCI_TRY(mc_input_from_stream(stream, NULL, allocator, &input, NULL));
    mc_input_free(input);
    return MC_OK;
}

static mc_status read_path(const mc_allocator *allocator, void *path)
{
    mc_instance *instance;

    MCI_TRY(mc_instance_read(path, allocator, &instance, NULL));
    REQUIRE(mc_graph_link_count(mc_instance_graph(instance)) == 2, "a link is lost");
    mc_instance_free(instance);
    return MC_OK;
}

TEST(loading_a_file)
{
    char path[] = "links-XXXXXX";
    FILE *stream = fdopen(mkstemp(path), "w+");

    REQUIRE(stream && fputs("a b 1\nb c 2\n", stream) >= 0 && fflush(stream) == 0, "there is no temporary file");
    test_each_allocation_failure(load_stream, stream);
    test_each_allocation_failure(read_path, path);
    fclose(stream);
    remove(path);
}

static mc_status add_one_of_each_demand(mc_instance *instance, int32_t turn)
{
    static const double placements[4 * 4] = {0};

    MCI_TRY(mc_instance_add_level(instance, 2 - turn % 3, 1 + turn, 1));
    MCI_TRY(mc_instance_add_host(instance, turn, NULL));
    MCI_TRY(mc_instance_add_flow(instance, turn, 1, NULL));
    MCI_TRY(mc_instance_add_user(instance, turn, 1, &turn, NULL));
    MCI_TRY(mc_instance_add_group(instance, turn, NULL));
    MCI_TRY(mc_instance_add_receivers(instance, turn, 3, (mc_node[]){0, 1, 2}));
    MCI_TRY(mc_instance_set_group_flows(instance, turn, 1, &turn));
    return mc_instance_set_placements(instance, turn % 2 ? MC_PLACEMENT_COST : MC_PLACEMENT_LOAD, (size_t)turn + 1,
                                      (size_t)turn + 1, placements);
}

static mc_status add_demands(const mc_allocator *allocator, void *graph)
{
    mc_status status = MC_OK;
    mc_instance *instance;

    MCI_TRY(mc_instance_new(graph, allocator, &instance));
    for (int32_t turn = 0; turn < 4 && status == MC_OK; turn++)
        status = add_one_of_each_demand(instance, turn);
    mc_instance_free(instance);
    return status;
}

TEST(levels_hosts_flows_and_users)
{
    mc_instance *instance = test_instance('d', "a-b:1 b-c:1 c-d:1", "ab");

    test_each_allocation_failure(add_demands, mc_instance_graph(instance));
    mc_instance_free(instance);
}

static mc_status set_in_bulk(mc_graph *graph)
{
    static const mc_node from[] = {0, 1}, to[] = {1, 2};
    static const double values[] = {1, 2, 3, 4};

    MCI_TRY(mc_graph_add_nodes(graph, 3, (const char *[]){"a", "b", "c"}, NULL));
    MCI_TRY(mc_graph_add_links(graph, 2, from, to, values, NULL));
    MCI_TRY(mc_graph_add_arcs(graph, 2, to, from, NULL, NULL));
    MCI_TRY(mc_graph_set_links(graph, 0, 4, MC_LINK_DELAY, values));
    return mc_graph_set_nodes(graph, 0, 3, MC_NODE_X, values);
}

static mc_status build_in_bulk(const mc_allocator *allocator, void *unused)
{
    mc_status status;
    mc_graph *graph;

    (void)unused;
    MCI_TRY(mc_graph_new(allocator, &graph));
    status = set_in_bulk(graph);
    mc_graph_free(graph);
    return status;
}

TEST(the_bulk_calls_of_a_graph)
{
    test_each_allocation_failure(build_in_bulk, NULL);
}

/* The searches are long enough to outgrow the tree's first memory. */
static mc_status change_live_tree(mc_live *live, mc_node far)
{
    MCI_TRY(mc_live_join(live, far / 8, NAN, NULL));
    MCI_TRY(mc_live_join(live, far, NAN, NULL));
    MCI_TRY(mc_live_set_link(live, mc_live_incoming(live, far), MC_LINK_DOWN, 1, NULL));
    MCI_TRY(mc_live_improve(live, 50, NULL, NULL));
    return mc_live_leave(live, far, NULL);
}

static mc_status run_live_tree(const mc_allocator *allocator, void *instance)
{
    mc_status status;
    mc_live *live;

    MCI_TRY(mc_live_new(instance, NULL, allocator, &live, NULL));
    status = change_live_tree(live, mc_graph_node_count(mc_instance_graph(instance)) - 1);
    mc_live_free(live);
    return status;
}

static mc_status new_generator(const mc_allocator *allocator, void *instance)
{
    mc_generator *generator;

    MCI_TRY(mc_generator_new("mesh", allocator, &generator, NULL));
    REQUIRE_OK(mc_generator_set(generator, "nodes", 900));
    REQUIRE_OK(mc_generator_set(generator, "receivers", 0));
    REQUIRE_OK(mc_generate(generator, NULL, instance, NULL));
    mc_generator_free(generator);
    return MC_OK;
}

TEST(a_generator_and_the_events_of_a_live_tree)
{
    mc_instance *instance = NULL;

    test_each_allocation_failure(new_generator, &instance);
    test_each_allocation_failure(run_live_tree, instance);
    mc_instance_free(instance);
}
