#include <string.h>

#include "io/texts.h"
#include "support/network.h"

static const char network[] = "{'nodes': [{'id': 'a'}, {'id': 2}, {'id': 'c'}, {'id': 'far'}],"
                              "'edges': [{'source': 'a', 'target': 2, 'cost': 0.1},"
                              "          {'source': 'c', 'target': 2, 'cost': 0.2}],"
                              "'groups': [{'source': 'a', 'receivers': ['c', 'far']}],"
                              "'parameters': {'unreachable': 'skip'}}";

static const char saved[] =
    "{'trees': [{'links': [{'to': 'c', 'from': 2, 'link': 1}, {'link': 0, 'from': 'a', 'to': '2'}],"
    "'root': 'a', 'skipped': ['far']}], 'problem': 'steiner', 'method': 'kmb', 'new': [1],"
    "'cost': 0.30000000000000004, 'bound': 0.25, 'stop': 'time_limit', 'solve_seconds': 2}";

static mc_status read_result(const char *text, const mc_instance *instance, const mc_allocator *allocator,
                             mc_solution **solution, mc_error *error)
{
    mc_input *input;
    mc_status status;

    REQUIRE_OK(load_text(text, NULL, &input));
    status = mc_input_read_solution(input, instance, allocator, solution, error);
    mc_input_free(input);
    return status;
}

static mc_status rewrite(const char *text, const mc_instance *instance, const mc_allocator *allocator, captured *output)
{
    mc_solution *solution;
    mc_status status;

    MCI_TRY(read_result(text, instance, allocator, &solution, NULL));
    REQUIRE_OK(mc_solution_verify(solution, instance, NULL, NULL));
    status = mc_solution_write(solution, instance, "json", capture, output, NULL);
    mc_solution_free(solution);
    return status;
}

static mc_status rewrite_twice(const mc_allocator *allocator, void *instance)
{
    captured first = {0}, second = {0};

    MCI_TRY(rewrite(saved, instance, allocator, &first));
    REQUIRE_CONTAINS(first.text, "{\"problem\": \"steiner\", \"method\": \"kmb\", \"status\": \"feasible\", "
                                 "\"cost\": 0.30000000000000004, \"bound\": 0.25, \"stop\": \"time_limit\"");
    REQUIRE_CONTAINS(first.text, "\"root\": \"a\", \"skipped\": [\"far\"], \"links\": [\n"
                                 "   {\"link\": 0, \"from\": \"a\", \"to\": \"2\"},\n");
    MCI_TRY(rewrite(first.text, instance, allocator, &second));
    ck_assert_str_eq(first.text, second.text);
    return MC_OK;
}

TEST(a_result_reads_back_whichever_allocation_fails)
{
    mc_instance *instance = read_text(network);

    test_each_allocation_failure(rewrite_twice, instance);
    mc_instance_free(instance);
}

static const char hosted[] =
    "{'nodes': [{'id': 'a'}, {'id': 2}, {'id': 'c'}],"
    "'edges': [{'source': 'a', 'target': 2, 'cost': 2}, {'source': 'c', 'target': 2, 'cost': 3}],"
    "'hosts': [{'node': 2, 'capacity': 10}],"
    "'flows': [{'source': 'a', 'rate': 10}, {'source': 'c', 'rate': 20}],"
    "'users': [{'node': 'c', 'wants': [0]}, {'node': 'a', 'wants': [1]}],"
    "'parameters': {'max_groups': 2, 'objective': 'count'}}";

static const char narrow[] =
    "{'nodes': [{'id': 'a'}, {'id': 2}, {'id': 'c'}],"
    "'edges': [{'source': 'a', 'target': 2, 'capacity': 1}, {'source': 'c', 'target': 2, 'capacity': 1}],"
    "'groups': [{'source': 'a', 'receivers': [2, 'c']}]}";

static mc_status rewrite_solved(const mc_allocator *allocator, void *problem)
{
    mc_instance *instance = read_text(strcmp(problem, "center") == 0  ? network
                                      : strcmp(problem, "cache") == 0 ? narrow
                                                                      : hosted);
    captured first = {0}, second = {0};
    mc_solution *solution;
    mc_status status;

    REQUIRE_OK(mc_solve(problem, instance, NULL, NULL, &solution, NULL));
    REQUIRE_OK(mc_solution_write(solution, instance, "json", capture, &first, NULL));
    status = rewrite(first.text, instance, allocator, &second);
    if (status == MC_OK)
        ck_assert_str_eq(first.text, second.text);
    mc_solution_free(solution);
    mc_instance_free(instance);
    return status;
}

TEST(results_of_every_shape_read_back_whole)
{
    test_each_allocation_failure(rewrite_solved, (char[]){"cache"});
    test_each_allocation_failure(rewrite_solved, (char[]){"backbone"});
    test_each_allocation_failure(rewrite_solved, (char[]){"center"});
    test_each_allocation_failure(rewrite_solved, (char[]){"channel"});
    test_each_allocation_failure(rewrite_solved, (char[]){"rp"});
}

#define START "{'problem': 'steiner', 'cost': 3,\n"

static const refusal refusals[] = {
    {START "'status': 'optimal', 'bound': 2, 'trees': []}", MC_INVALID_SOLUTION, 2, "the bound 2 is below the cost 3"},
    {START "'status': 'optimal', 'trees': []}", MC_INVALID_SOLUTION, 2, "the bound 0"},
    {START "'status': 'best', 'trees': []}", MC_PARSE_ERROR, 2, "\"status\" must be"},
    {START "'trees': [{'root': 'z', 'links': []}]}", MC_INVALID_SOLUTION, 2, "no node \"z\""},
    {START "'trees': [{'root': 'a', 'links': [], 'group': 1}]}", MC_INVALID_SOLUTION, 2, "no group 1"},
    {START "'trees': [{'root': 'a', 'links': [{'link': 2, 'from': 'a', 'to': 'c'}]}]}", MC_INVALID_SOLUTION, 2,
     "no link 2"},
    {START "'trees': [{'root': 'a', 'links': [{'link': 0}]}]}", MC_PARSE_ERROR, 2, "needs \"from\""},
    {START "'bound': 1}", MC_PARSE_ERROR, 1, "\"trees\""},
    {network, MC_PARSE_ERROR, 1, "a result needs \"problem\""},
};

TEST_EACH(a_fault_has_its_line_and_cause, MCI_COUNT_OF(refusals))
{
    mc_instance *instance = read_text(network);
    mc_solution *solution;
    mc_error error;

    REQUIRE_STATUS(read_result(refusals[_i].text, instance, NULL, &solution, &error), refusals[_i].status);
    REQUIRE_CONTAINS(error.message, refusals[_i].cause);
    ck_assert_uint_eq(error.line, refusals[_i].line);
    ck_assert_ptr_null(solution);
    mc_instance_free(instance);
}

TEST_EACH(a_failure_is_written_with_its_message, 2)
{
    mc_error cause = {_i ? MC_NOT_FOUND : MC_INFEASIBLE, 0, "receiver \"far\" is cut off"}, error;
    mc_instance *instance = read_text(network);
    captured output = {0};
    mc_solution *solution;

    REQUIRE_OK(mc_failure_write_json(&cause, instance, "steiner", "fast", 0.5, capture, &output, NULL));
    REQUIRE_CONTAINS(output.text, _i ? "\"status\": \"unknown\"" : "\"status\": \"infeasible\"");
    REQUIRE_STATUS(read_result(output.text, instance, NULL, &solution, &error), MC_INVALID_SOLUTION);
    REQUIRE_CONTAINS(error.message, "no solution to check: receiver \"far\" is cut off");
    mc_instance_free(instance);
}

static bool refuse_output(void *calls, const char *bytes, size_t size)
{
    (void)bytes;
    (void)size;
    ++*(int *)calls;
    return false;
}

TEST(a_refused_write_is_reported_and_not_repeated)
{
    mc_instance *instance = read_text("SECTION Graph\nNodes 5000\nEND\nEOF\n");
    captured output = {0};
    int calls = 0;

    REQUIRE_STATUS(mc_instance_write_json(instance, refuse_output, &calls, NULL), MC_IO_ERROR);
    ck_assert_int_eq(calls, 1);
    REQUIRE_STATUS(mc_instance_write_json(instance, NULL, NULL, NULL), MC_INVALID_ARGUMENT);
    REQUIRE_OK(mc_text_write_json("a\"\x7f\xff", capture, &output, NULL));
    ck_assert_str_eq(output.text, "\"a\\\"\\u007f\\ufffd\"");
    mc_instance_free(instance);
}

TEST(segments_are_read_back_exactly)
{
    mc_instance *instance = read_text("{\"nodes\": [{\"id\": \"a\", \"x\": -1000000000, \"y\": 7}, {\"id\": \"b\", "
                                      "\"x\": 999999999, \"y\": -3}], \"edges\": [], "
                                      "\"groups\": [{\"source\": \"a\", \"receivers\": [\"b\"]}]}");
    mc_solution *solution, *copy;
    captured output = {0};
    mc_error error;

    REQUIRE_OK(mc_grid_solve(instance, NULL, NULL, &solution, NULL));
    REQUIRE_OK(mc_solution_write(solution, instance, "json", capture, &output, NULL));
    REQUIRE_CONTAINS(output.text, "[-1000000000, 7, 999999999, 7]");
    REQUIRE_OK(read_result(output.text, instance, NULL, &copy, &error));
    ck_assert(test_same_solution(solution, copy));
    mc_solution_free(copy);
    REQUIRE_STATUS(read_result("{\"problem\": \"grid\", \"cost\": 1, \"segments\": [[0, 0, 0.5, 0]]}", instance, NULL,
                               &copy, &error),
                   MC_INVALID_SOLUTION);
    REQUIRE_CONTAINS(error.message, "no coordinate 0.5");
    mc_solution_free(solution);
    mc_instance_free(instance);
}

TEST_EACH(trees_and_levels_of_many_groups_are_read_back, 2)
{
    mc_instance *instance =
        read_text("{'nodes': [{'id': 'a'}, {'id': 'b'}], 'edges': [{'source': 'a', 'target': 'b', 'cost': 9},"
                  "{'source': 'a', 'target': 'b', 'cost': 1, 'levels': [{'capacity': 1, 'cost': 2}, "
                  "{'capacity': 2, 'cost': 3}]}], 'groups': [{'source': 'a', 'receivers': ['b']}, "
                  "{'source': 'b', 'receivers': ['a']}], 'parameters': {'group': 1}}");
    mc_solution *solution, *copy;
    captured output = {0};
    int32_t levels[2] = {0};

    REQUIRE_OK(mc_solve(_i ? "dimension" : "packing", instance, NULL, NULL, &solution, NULL));
    REQUIRE_OK(mc_solution_write(solution, instance, "json", capture, &output, NULL));
    ck_assert_int_eq(strstr(output.text, "\"levels\": [null, 1]}") != NULL, _i);
    REQUIRE_OK(read_result(output.text, instance, NULL, &copy, NULL));
    REQUIRE_OK(mc_solution_verify(copy, instance, NULL, NULL));
    ck_assert(test_same_solution(solution, copy));
    ck_assert_uint_eq(mc_solution_levels(copy, 2, levels), _i ? 2 : 0);
    ck_assert(levels[0] == -_i && levels[1] == _i);
    mc_solution_free(copy);
    REQUIRE_STATUS(
        read_result("{'problem': 'dimension', 'cost': 1, 'trees': [], 'levels': [0.5]}", instance, NULL, &copy, NULL),
        MC_INVALID_SOLUTION);
    mc_solution_free(solution);
    mc_instance_free(instance);
}
