/*
 * A suite is one file of tests, which register themselves, and one line in its folder's meson.build:
 *
 *     TEST(an_empty_graph_has_no_nodes)
 *     {
 *         ck_assert_int_eq(...);
 *     }
 *
 * CK_RUN_CASE=name runs one test, and CK_FORK=no keeps it in the process, for a debugger.
 */
#ifndef TEST_SUPPORT_TEST_H
#define TEST_SUPPORT_TEST_H

#include <check.h>
#include <mcopt/mcopt.h>

/* A test that runs `count` times, with `_i` counting from 0. */
#define TEST_EACH(name, count)                                                                                         \
    static const TTest *name;                                                                                          \
    __attribute__((constructor)) static void name##_register(void)                                                     \
    {                                                                                                                  \
        test_register(name, (int)(count));                                                                             \
    }                                                                                                                  \
    START_TEST(name)

#define TEST(name) TEST_EACH(name, 1)

/* As ck_assert_msg, but free when it holds: libcheck's assertions each write to a file, which is slow in a loop. */
#define REQUIRE(condition, ...) ((condition) ? (void)0 : test_fail(__FILE__, __LINE__, __VA_ARGS__))

#define REQUIRE_OK(call) test_require_status(__FILE__, __LINE__, #call, call, MC_OK)
#define REQUIRE_STATUS(call, expected) test_require_status(__FILE__, __LINE__, #call, call, expected)
#define REQUIRE_CONTAINS(text, part) test_require_contains(__FILE__, __LINE__, text, part)

/* `count` times the environment's MCOPT_TEST_SCALE, and at least 1: how many random cases to try. */
int test_scaled(int count);

void test_register(const TTest *test, int count);
_Noreturn void test_fail(const char *file, int line, const char *format, ...) __attribute__((format(printf, 3, 4)));
void test_require_contains(const char *file, int line, const char *text, const char *part);

static inline void test_require_status(const char *file, int line, const char *call, mc_status got, mc_status expected)
{
    if (got != expected)
        test_fail(file, line, "%s gave \"%s\", not \"%s\"", call, mc_status_name(got), mc_status_name(expected));
}

#endif
