#include "core/number.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "core/random.h"
#include "support/test.h"

static const struct {
    double value;
    const char *text;
} spellings[] = {
    {0, "0"},
    {-0.0, "0"},
    {-2.5, "-2.5"},
    {0.1, "0.1"},
    {0.1 + 0.2, "0.30000000000000004"},
    {0.00002, "0.00002"},
    {1.5e-7, "1.5e-7"},
    {4294967296.25, "4294967296.25"},
    {9007199254740992.0, "9007199254740992"},
    {9100000000000000.0, "9100000000000000"},
    {1e23, "1e+23"},
    {1.7976931348623157e308, "1.7976931348623157e+308"},
    {5e-324, "5e-324"},
    {-INFINITY, "-inf"},
};

TEST_EACH(a_number_prints_with_the_fewest_digits, sizeof spellings / sizeof spellings[0])
{
    mci_number_text printed = mci_real_text(spellings[_i].value);
    double value;

    ck_assert_str_eq(printed.text, spellings[_i].text);
    ck_assert(mci_parse_real(printed.text, &value) && value == spellings[_i].value);
}

TEST(every_double_reads_back_exactly)
{
    mci_random random = {1};

    for (int i = test_scaled(50000); i > 0; i--) {
        uint64_t bits = mci_random_bits(&random);
        double value, back;

        memcpy(&value, &bits, sizeof value);
        if (i % 2 || !isfinite(value))
            value = mci_random_unit(&random) * pow(10, mci_random_below(&random, 30) - 10);
        REQUIRE(mci_parse_real(mci_real_text(value).text, &back) && back == value, "%a changed", value);
        REQUIRE(strtod(mci_real_text(value).text, NULL) == value, "%a is misspelt", value);
    }
}

TEST(reading_agrees_with_the_c_library)
{
    mci_random random = {2};

    for (int i = test_scaled(100000); i > 0; i--) {
        int digits = 1 + mci_random_below(&random, 24), spread = i % 4 ? 25 : 340;
        char text[64];
        double value;

        for (int at = 0; at <= digits; at++)
            text[at] = (char)('0' + mci_random_below(&random, 10));
        text[mci_random_below(&random, digits + 1)] = '.';
        snprintf(text + digits + 1, 16, "e%d", mci_random_below(&random, 2 * spread) - spread);
        REQUIRE(mci_parse_real(text, &value) && value == strtod(text, NULL), "%s is misread", text);
    }
}

TEST(a_far_digit_breaks_a_tie)
{
    char text[1200] = "9007199254740993.";
    size_t length = strlen(text);
    double value;

    memset(text + length, '0', 1000);
    ck_assert(mci_parse_real(text, &value) && value == 9007199254740992.0);
    text[length + 1000] = '1';
    ck_assert(mci_parse_real(text, &value) && value == 9007199254740994.0);
}

TEST(only_a_whole_number_is_parsed)
{
    static const char *const refused[] = {"", ".", "-", "1,5", "1e", "1e+", "0x10", "nan", "1 2", "5km", "infinite"};
    double value;

    for (size_t i = 0; i < sizeof refused / sizeof refused[0]; i++)
        ck_assert_msg(!mci_parse_real(refused[i], &value), "\"%s\" was taken", refused[i]);
    ck_assert(mci_parse_real(" +.5 ", &value) && value == 0.5);
    ck_assert(mci_parse_real("1e99999999999999999999", &value) && isinf(value));
    ck_assert(mci_parse_real("0e99999999999999999999", &value) && value == 0);
}
