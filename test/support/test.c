#include "support/test.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    HANG_SECONDS = 600
};

static Suite *suite;

void test_register(const TTest *test, int count)
{
    TCase *test_case = tcase_create(test->name);

    if (!suite)
        suite = suite_create(test->file);
    tcase_set_timeout(test_case, HANG_SECONDS);
    tcase_add_loop_test(test_case, test, 0, count);
    suite_add_tcase(suite, test_case);
}

void test_fail(const char *file, int line, const char *format, ...)
{
    char message[2048];
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    _ck_assert_failed(file, line, "", "%s", message);
    abort();
}

void test_require_contains(const char *file, int line, const char *text, const char *part)
{
    if (!text || !strstr(text, part))
        test_fail(file, line, "\"%s\" lacks \"%s\"", text ? text : "(null)", part);
}

int test_scaled(int count)
{
    const char *scale = getenv("MCOPT_TEST_SCALE");
    double scaled = scale ? count * strtod(scale, NULL) : count;

    return scaled >= 1 ? (int)scaled : 1;
}

int main(void)
{
    SRunner *runner = srunner_create(suite);
    bool passed;

    srunner_set_tap(runner, "-");
    srunner_run_all(runner, CK_SILENT);
    passed = srunner_ntests_run(runner) > 0 && srunner_ntests_failed(runner) == 0;
    srunner_free(runner);
    return passed ? EXIT_SUCCESS : EXIT_FAILURE;
}
