/* What the cases of ring and redundant share. */
#ifndef TEST_SOLVERS_PROTECTION_CHECKS_H
#define TEST_SOLVERS_PROTECTION_CHECKS_H

#include <string.h>

#include "support/network.h"
#include "support/test.h"

typedef struct result_text {
    char bytes[4096];
    size_t size;
} result_text;

static inline bool append_result(void *user, const char *bytes, size_t size)
{
    result_text *text = user;

    REQUIRE(text->size + size < sizeof text->bytes, "the result is too long");
    memcpy(text->bytes + text->size, bytes, size);
    text->size += size;
    return true;
}

/* A solution that is written and read back is valid, and is written the same again. Frees the instance. */
static inline void require_round_trip(const char *problem, mc_instance *instance)
{
    result_text first = {0}, second = {0};
    mc_solution *solved, *read;
    mc_input *input;

    REQUIRE_OK(mc_solve(problem, instance, NULL, NULL, &solved, NULL));
    REQUIRE_OK(mc_solution_write(solved, instance, "json", append_result, &first, NULL));
    REQUIRE_OK(mc_input_from_memory(first.bytes, first.size, NULL, NULL, &input, NULL));
    REQUIRE_OK(mc_input_read_solution(input, instance, NULL, &read, NULL));
    REQUIRE_OK(mc_solution_verify(read, instance, NULL, NULL));
    REQUIRE_OK(mc_solution_write(read, instance, "json", append_result, &second, NULL));
    ck_assert_str_eq(first.bytes, second.bytes);
    mc_input_free(input);
    mc_solution_free(solved);
    mc_solution_free(read);
    mc_instance_free(instance);
}

/* The verifier finds this fault, or none if it is NULL. Frees the solution. */
static inline void require_fault(mc_solution *solution, const mc_instance *instance, const char *fault)
{
    mc_error error;

    REQUIRE_STATUS(mc_solution_verify(solution, instance, NULL, &error), fault ? MC_INVALID_SOLUTION : MC_OK);
    if (fault)
        REQUIRE_CONTAINS(error.message, fault);
    mc_solution_free(solution);
}

static inline mc_instance *resilient_instance(int32_t nodes, int32_t receivers, double degree, uint64_t seed)
{
    mc_generator *generator;
    mc_instance *instance;

    REQUIRE_OK(mc_generator_new("resilient", NULL, &generator, NULL));
    REQUIRE_OK(mc_generator_set_seed(generator, seed));
    REQUIRE_OK(mc_generator_set(generator, "nodes", nodes));
    REQUIRE_OK(mc_generator_set(generator, "receivers", receivers));
    REQUIRE_OK(mc_generator_set(generator, "degree", degree));
    REQUIRE_OK(mc_generate(generator, NULL, &instance, NULL));
    mc_generator_free(generator);
    return instance;
}

/* Returns the cost of a solution that passes verification. */
static inline double verified_cost(const char *problem, const char *method, const mc_instance *instance)
{
    mc_solution *solution;
    mc_options *options;
    mc_error error;
    double cost;

    REQUIRE_OK(mc_options_new(NULL, &options));
    REQUIRE_OK(mc_options_set_method(options, method));
    REQUIRE(mc_solve(problem, instance, options, NULL, &solution, &error) == MC_OK, "%s", error.message);
    cost = mc_solution_cost(solution);
    require_fault(solution, instance, NULL);
    mc_options_free(options);
    return cost;
}

/* A cycle, or a path, of links of cost 1. Node 0 is the source, and every tenth node receives. */
static inline mc_instance *long_chain(int32_t nodes, bool is_closed)
{
    mc_instance *instance = test_empty_instance(nodes);

    REQUIRE_OK(mc_instance_add_group(instance, 0, NULL));
    for (mc_node node = 0; node < nodes - !is_closed; node++) {
        REQUIRE_OK(mc_graph_add_link(mc_instance_graph(instance), node, (node + 1) % nodes, 1, NULL));
        if (node % 10 == 0)
            REQUIRE_OK(mc_instance_add_receiver(instance, 0, node));
    }
    return instance;
}

#endif
