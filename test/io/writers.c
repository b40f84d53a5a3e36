#include <stdio.h>
#include <stdlib.h>

#include "io/texts.h"

#define NODES "{'nodes': [{'id': 'a', 'label': 'Oslo, NO'}, {'id': '-2'}, {'id': 'c', 'label': '=1;@2'}"
#define EDGES                                                                                                          \
    "'edges': [{'source': 'a', 'target': '-2', 'cost': 0.5, 'delay': 1, 'capacity': 1},"                               \
    "{'source': 'c', 'target': '-2', 'cost': 2, 'delay': 3, 'capacity': 1}],"
#define PATH NODES "]," EDGES "'groups': [{'source': 'a', 'receivers': ['-2', 'c']}]}"
#define USERS                                                                                                          \
    NODES "]," EDGES "'hosts': [{'node': 'c'}], 'flows': [{'source': 'a', 'rate': 10}, {'source': 'c', 'rate': 20}],"  \
          "'users': [{'node': 'c', 'wants': [0]}, {'node': 'a', 'wants': [1]}], 'parameters': {'max_groups': 1}}"
#define TREE_HEADER                                                                                                    \
    "group,group_name,tree,node,label,role,upstream,incoming_link,outgoing_links,rate,path_cost,path_delay"

static const struct example {
    const char *problem, *instance, *table;
} examples[] = {
    {"steiner",
     NODES ", {'id': 'far'}]," EDGES "'groups': [{'name': 'tv', 'source': 'a', 'receivers': ['c', 'far']}],"
           "'parameters': {'unreachable': 'skip'}}",
     TREE_HEADER "\n"
                 "0,tv,0,a,\"Oslo, NO\",source,,,0,,0,0\n"
                 "0,tv,0,'-2,'-2,transit,a,0,1,1,0.5,1\n"
                 "0,tv,0,c,\"'=1\\u003b@2\",receiver,'-2,1,,1,2.5,4\n"
                 "0,tv,0,far,far,skipped,,,,,,\n"},
    {"dimension",
     "{'nodes': [{'id': 'a'}, {'id': 'b'}], 'edges': [{'source': 'a', 'target': 'b', 'cost': 1, 'levels': "
     "[{'capacity': 1, 'cost': 2}, {'capacity': 5, 'cost': 3}]}],"
     "'groups': [{'source': 'a', 'receivers': ['b'], 'rate': 4}]}",
     TREE_HEADER ",level,level_capacity,level_cost\n0,,0,a,a,source,,,0,,0,,,,\n0,,0,b,b,receiver,a,0,,4,1,,1,5,3\n"},
    {"forest",
     "{'nodes': [{'id': 'a'}, {'id': 'b'}], 'edges': [{'source': 'a', 'target': 'b', 'cost': 1.5}],"
     "'groups': [{'source': 'a', 'receivers': ['b']}]}",
     "link,from,from_label,to,to_label,cost\n0,a,a,b,b,1.5\n"},
    {"cache", PATH,
     "stream,from,from_label,from_role,to,to_label,to_role,links\n"
     "0,a,\"Oslo, NO\",source,'-2,'-2,cache receiver,0\n"
     "1,'-2,'-2,cache receiver,c,\"'=1\\u003b@2\",receiver,1\n"},
    {"backbone", PATH,
     "node,label,role,attached_to,link\na,\"Oslo, NO\",attached,'-2,0\n'-2,'-2,backbone,,\n"
     "c,\"'=1\\u003b@2\",attached,'-2,1\n"},
    {"backbone",
     "{'nodes': [{'id': 'a', 'x': 0, 'y': 0}, {'id': 'b', 'x': 1, 'y': 0}, {'id': 'c', 'x': 2, 'y': 0}],"
     "'parameters': {'radius': 1}}",
     "node,label,role,attached_to,link\na,a,attached,b,\nb,b,backbone,,\nc,c,attached,b,\n"},
    {"channel", USERS, "group,rate,flows,users\n0,30,0 1,0 1\n"},
    {"rp", USERS, "group,rate,flows,users,host,host_label\n0,30,0 1,0 1,c,\"'=1\\u003b@2\"\n"},
    {"grid",
     "{'nodes': [{'id': 'a', 'x': -3, 'y': 1}, {'id': 'b', 'x': 4, 'y': 1}], 'edges': [],"
     "'groups': [{'source': 'a', 'receivers': ['b']}]}",
     "x1,y1,x2,y2,length\n-3,1,4,1,7\n"},
};

static mc_solution *solve(const struct example *example, const mc_instance *instance)
{
    mc_solution *solution;

    REQUIRE_OK(mc_solve(example->problem, instance, NULL, NULL, &solution, NULL));
    return solution;
}

static mc_status read_result(const char *text, const mc_instance *instance, const mc_allocator *allocator,
                             mc_solution **solution)
{
    mc_input *input;
    mc_status status;

    REQUIRE_OK(load_text(text, NULL, &input));
    status = mc_input_read_solution(input, instance, allocator, solution, NULL);
    mc_input_free(input);
    return status;
}

TEST_EACH(each_shape_of_solution_has_its_table, MCI_COUNT_OF(examples))
{
    mc_instance *instance = read_text(examples[_i].instance);
    mc_solution *solution = solve(&examples[_i], instance);
    captured output = {0};

    REQUIRE_OK(mc_solution_write(solution, instance, "csv", capture, &output, NULL));
    ck_assert_str_eq(output.text, examples[_i].table);
    mc_solution_free(solution);
    mc_instance_free(instance);
}

TEST_EACH(numbers_do_not_follow_the_locale, 4)
{
    mc_instance *instance = read_text(examples[0].instance);
    mc_solution *solution = solve(&examples[0], instance);
    captured plain = {0}, local = {0};

    REQUIRE_OK(mc_solution_write(solution, instance, mc_output_format_name(_i), capture, &plain, NULL));
    use_decimal_comma(true);
    REQUIRE_OK(mc_solution_write(solution, instance, mc_output_format_name(_i), capture, &local, NULL));
    use_decimal_comma(false);
    REQUIRE_CONTAINS(local.text, "2.5");
    ck_assert_str_eq(local.text, plain.text);
    mc_solution_free(solution);
    mc_instance_free(instance);
}

typedef struct attempt {
    const mc_instance *instance;
    const char *format;
    captured result, expected;
} attempt;

/* A writer takes its memory from the solution's allocator. */
static mc_status write_again(const mc_allocator *allocator, void *context)
{
    const attempt *a = context;
    captured output = {0};
    mc_solution *solution;
    mc_error error;
    mc_status status;

    MCI_TRY(read_result(a->result.text, a->instance, allocator, &solution));
    status = mc_solution_write(solution, a->instance, a->format, capture, &output, &error);
    if (status == MC_OK)
        ck_assert_str_eq(output.text, a->expected.text);
    else
        REQUIRE_CONTAINS(error.message, "out of memory");
    mc_solution_free(solution);
    return status;
}

TEST_EACH(any_allocation_may_fail, MCI_COUNT_OF(examples))
{
    mc_instance *instance = read_text(examples[_i].instance);
    mc_solution *solution = solve(&examples[_i], instance);

    for (int32_t format = 0; mc_output_format_name(format); format++) {
        attempt a = {.instance = instance, .format = mc_output_format_name(format)};

        REQUIRE_OK(mc_solution_write(solution, instance, "json", capture, &a.result, NULL));
        REQUIRE_OK(mc_solution_write(solution, instance, a.format, capture, &a.expected, NULL));
        test_each_allocation_failure(write_again, &a);
    }
    mc_solution_free(solution);
    mc_instance_free(instance);
}

static bool accept_some(void *left, const char *bytes, size_t size)
{
    (void)bytes;
    (void)size;
    return --*(int *)left >= 0;
}

TEST_EACH(any_write_may_fail_and_is_the_last, 4)
{
    char text[8000];
    int length = snprintf(text, sizeof text, "SECTION Graph\nNodes 300\nEdges 299\n"), left = -1, allowed = 0;
    mc_instance *instance;
    mc_solution *solution;

    for (int node = 1; node < 300; node++)
        length += snprintf(text + length, sizeof text - (size_t)length, "E %d %d 1\n", node, node + 1);
    snprintf(text + length, sizeof text - (size_t)length,
             "END\nSECTION Terminals\nTerminals 2\nT 1\nT 300\nEND\nEOF\n");
    instance = read_text(text);
    solution = solve(&examples[0], instance);
    for (; allowed < 3; allowed++) {
        left = allowed;
        REQUIRE_STATUS(mc_solution_write(solution, instance, mc_output_format_name(_i), accept_some, &left, NULL),
                       MC_IO_ERROR);
        ck_assert_int_eq(left, -1);
    }
    mc_solution_free(solution);
    mc_instance_free(instance);
}

static void require_harmless(const mc_solution *solution, const mc_instance *instance)
{
    for (int32_t format = 0; mc_output_format_name(format); format++) {
        captured output = {0};
        mc_error error;
        mc_status status =
            mc_solution_write(solution, instance, mc_output_format_name(format), capture, &output, &error);

        if (status == MC_OK) {
            ck_assert(output.size > 0 && !strstr(output.text, "nan"));
        } else {
            REQUIRE_STATUS(status, MC_INVALID_ARGUMENT);
            REQUIRE_CONTAINS(error.message, "not of this instance");
            ck_assert_uint_eq(output.size, 0);
        }
    }
}

TEST_EACH(another_instance_gives_an_error_or_harmless_output, MCI_COUNT_OF(examples))
{
    mc_instance *own = read_text(examples[_i].instance), *empty = read_text("{'nodes': [], 'edges': []}");
    mc_solution *solution = solve(&examples[_i], own);
    captured output = {0};

    for (size_t i = 0; i < MCI_COUNT_OF(examples); i++) {
        mc_instance *other = read_text(examples[i].instance);

        require_harmless(solution, other);
        mc_instance_free(other);
    }
    require_harmless(solution, empty);
    REQUIRE_STATUS(mc_solution_write(solution, empty, "json", capture, &output, NULL),
                   strcmp(examples[_i].problem, "grid") == 0 ? MC_OK : MC_INVALID_ARGUMENT);
    mc_solution_free(solution);
    mc_instance_free(own);
    mc_instance_free(empty);
}

#define LOOP                                                                                                           \
    "{'link': 0, 'from': 'c', 'to': 'c'}, {'link': 1, 'from': 'a', 'to': 'c'}, {'link': 1, 'from': 'c', 'to': 'a'}"
#define BARE "{'root': 'c', 'links': [" LOOP "], 'skipped': ['c', 'c']}"

static const char *const invalid[] = {
    "'trees': []",
    "'trees': [" BARE "], 'levels': [null]",
    "'trees': [" BARE "," BARE "," BARE "," BARE "," BARE "," BARE "," BARE "," BARE "]",
    "'links': [" LOOP "]",
    "'links': []",
    "'nodes': [null, 'a', 'a']",
    "'caches': [null], 'streams': [[], [" LOOP "], []]",
    "'assignment': [null, 'a', 'a', 'c']",
    "'assignment': ['a', 'c'], 'groups': [{'flows': [1, 1], 'users': []}]",
    "'assignment': [], 'groups': [{'flows': [], 'users': [0]}]",
    "'groups': [{'flows': [], 'users': []}, {'flows': [0, 0], 'users': [1, 1]}]",
    "'segments': [[0, 0, 0, 0], [-1000000000, 5, 1000000000, -9]]",
    "'segments': []",
};

TEST_EACH(an_invalid_solution_is_written_harmlessly, MCI_COUNT_OF(invalid))
{
    mc_instance *instance = read_text(USERS);
    mc_solution *solution;
    char text[4000];

    snprintf(text, sizeof text, "{'problem': '<ring>', 'cost': 1e999, 'bound': -1, %s}", invalid[_i]);
    REQUIRE_OK(read_result(text, instance, NULL, &solution));
    require_harmless(solution, instance);
    mc_solution_free(solution);
    mc_instance_free(instance);
}
