#include "core/error.h"

#include <string.h>

#include "support/test.h"

TEST(a_failure_is_worded_and_returned)
{
    mc_error error = {.line = 7};

    REQUIRE_STATUS(mci_fail(&error, MC_INFEASIBLE, "receiver %s, number %d", "Oslo", 3), MC_INFEASIBLE);
    ck_assert_int_eq(error.status, MC_INFEASIBLE);
    ck_assert_uint_eq(error.line, 0);
    ck_assert_str_eq(error.message, "receiver Oslo, number 3");
    REQUIRE_STATUS(mci_fail(NULL, MC_NOT_FOUND, "unheard"), MC_NOT_FOUND);
}

TEST(a_message_may_quote_the_one_it_replaces)
{
    mc_error error;

    mci_fail(&error, MC_PARSE_ERROR, "inner");
    mci_fail(&error, MC_PARSE_ERROR, "outer: %s", error.message);
    ck_assert_str_eq(error.message, "outer: inner");
}

static const struct {
    const char *given, *shown;
} texts[] = {
    {"Troms\xc3\xb8 \xe6\x9d\xb1 \xf0\x9f\x8c\x8d", "Troms\xc3\xb8 \xe6\x9d\xb1 \xf0\x9f\x8c\x8d"},
    {"a\nb\x1b[2J\x7f", "a?b?[2J?"},
    {"\xc2\x9b", "??"},
    {"Z\xfcrich", "Z?rich"},
    {"\xe0\x80\xaf", "???"},
    {"\xed\xa0\x80", "???"},
    {"\xf4\x90\x80\x80", "????"},
    {"cut \xe6\x9d", "cut ??"},
};

TEST_EACH(only_printable_text_survives, MCI_COUNT_OF(texts))
{
    mc_error error;

    mci_fail(&error, MC_PARSE_ERROR, "%s", texts[_i].given);
    ck_assert_str_eq(error.message, texts[_i].shown);
}

TEST(a_long_message_is_cut_between_characters)
{
    char text[1001] = "";
    mc_error error;

    for (size_t i = 0; i + 1 < sizeof text; i++)
        text[i] = "\xc3\xb8"[i % 2];
    mci_fail(&error, MC_PARSE_ERROR, "x%s", text);
    ck_assert_ptr_null(strchr(error.message, '?'));
    ck_assert_str_eq(error.message + strlen(error.message) - 5, "\xc3\xb8...");
}

TEST(statuses_have_distinct_names)
{
    for (int a = MC_OK; a <= MC_INVALID_SOLUTION + 1; a++)
        for (int b = MC_OK; b < a; b++)
            ck_assert_str_ne(mc_status_name((mc_status)a), mc_status_name((mc_status)b));
}
