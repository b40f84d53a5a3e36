/* Small instances written out in a test. */
#ifndef TEST_SUPPORT_NETWORK_H
#define TEST_SUPPORT_NETWORK_H

#include <mcopt/mcopt.h>

/* An instance without groups, on a graph of its own with `nodes` nodes and no links. */
mc_instance *test_empty_instance(int32_t nodes);

/*
 * Nodes are the letters from 'a' to `last`. In `links`, "a-b:2 b>c:1" is a two-way link of cost 2 and a one-way link of
 * cost 1. The first letter of `members` is the source, and the others are the receivers.
 */
mc_instance *test_instance(char last, const char *links, const char *members);

/* Whether two solutions have the same cost, bound, trees, nodes, assignment and streams. */
bool test_same_solution(const mc_solution *a, const mc_solution *b);

/* The native form and the JSON result, for the caller to free(). */
char *test_instance_text(const mc_instance *instance);
char *test_solution_text(const mc_solution *solution, const mc_instance *instance);

mc_status test_read_instance(const char *text, const mc_allocator *allocator, mc_instance **instance);
mc_status test_read_solution(const char *text, const mc_instance *instance, const mc_allocator *allocator,
                             mc_solution **solution);

/* An mc_write_callback that keeps nothing. */
bool test_discard(void *user, const char *bytes, size_t size);

/* These solve by one method, fail the test on any other outcome, and free the instance. */
void test_require_cost(const char *problem, const char *method, mc_instance *instance, double cost);
void test_require_refusal(const char *problem, const char *method, mc_instance *instance, mc_status status,
                          const char *words);

#endif
