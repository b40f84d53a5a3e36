#include <stdlib.h>
#include <unistd.h>

#include "core/number.h"
#include "core/random.h"
#include "io/texts.h"

#define BEFORE "graph [\r\nnode [ id 0 label \""
#define AFTER "\" ]\r]\r\n"

static void require_label(mc_input *input, const char *label)
{
    mc_instance *instance;

    REQUIRE_OK(mc_input_read_instance(input, NULL, &instance, NULL));
    mc_input_free(input);
    ck_assert_str_eq(mc_graph_node_label(mc_instance_graph(instance), 0), label);
    mc_instance_free(instance);
}

static mc_status load_bytes(const mc_allocator *allocator, void *bytes)
{
    mc_input *input;

    MCI_TRY(mc_input_from_memory(((captured *)bytes)->text, ((captured *)bytes)->size, NULL, allocator, &input, NULL));
    require_label(input, "\xc3\x85\xf0\x9f\x8c\x8d");
    return MC_OK;
}

/* The bits of the test's number choose UTF-32, the big end first, and a byte-order mark. */
TEST_EACH(wide_encodings_are_read_with_and_without_a_mark, 8)
{
    static const uint_least16_t narrow[] = u"\ufeff" BEFORE "\u00c5\U0001f30d" AFTER;
    static const uint_least32_t wide[] = U"\ufeff" BEFORE "\u00c5\U0001f30d" AFTER;
    int size = _i & 1 ? 4 : 2;
    captured bytes = {0};
    mc_input *input;
    mc_error error;

    for (size_t i = _i & 4 ? 0 : 1; size == 4 ? wide[i] : narrow[i]; i++)
        for (int byte = 0; byte < size; byte++)
            bytes.text[bytes.size++] =
                (char)((size == 4 ? wide[i] : narrow[i]) >> 8 * (_i & 2 ? size - 1 - byte : byte));
    test_each_allocation_failure(load_bytes, &bytes);
    REQUIRE_STATUS(mc_input_from_memory(bytes.text, bytes.size - 1, NULL, NULL, &input, &error), MC_PARSE_ERROR);
    REQUIRE_CONTAINS(error.message, "cut short");
}

TEST(utf8_may_have_a_mark_and_windows_text_has_a_warning)
{
    mc_input *input;

    REQUIRE_OK(load_text("\xef\xbb\xbf" BEFORE "\xc3\x85" AFTER "\x1a", NULL, &input));
    ck_assert_ptr_null(mc_input_warning(input, 0));
    require_label(input, "\xc3\x85");
    REQUIRE_OK(load_text(BEFORE "\x80\xc5\xe9" AFTER, NULL, &input));
    REQUIRE_CONTAINS(mc_input_warning(input, 0), "sample:2: the text is not UTF-8");
    require_label(input, "\xe2\x82\xac\xc3\x85\xc3\xa9");
    REQUIRE_OK(load_text(BEFORE "\xc3\x85\xe9" AFTER, NULL, &input));
    REQUIRE_CONTAINS(mc_input_warning(input, 0), "sample:2: a byte here is not UTF-8");
    require_label(input, "\xc3\x85\xc3\xa9");
    REQUIRE_STATUS(load_text("\xef\xbb\xbf" BEFORE "\xe9" AFTER, NULL, &input), MC_PARSE_ERROR);
}

TEST(what_is_no_instance_is_named)
{
    mc_input *input;
    mc_error error;

    require_refusal(&(refusal){"", MC_PARSE_ERROR, 1, "empty"});
    require_refusal(&(refusal){"\r\n\rhello", MC_PARSE_ERROR, 3, "unknown format, starting with 'hello'"});
    REQUIRE_STATUS(mc_input_from_memory("\037\213\010", 3, "a.gz", NULL, &input, &error), MC_PARSE_ERROR);
    REQUIRE_CONTAINS(error.message, "a.gz: it is compressed with gzip");
    REQUIRE_STATUS(mc_input_from_memory("{}\n\0", 4, NULL, NULL, &input, &error), MC_PARSE_ERROR);
    REQUIRE_CONTAINS(error.message, "input:2: a NUL byte");
    REQUIRE_STATUS(mc_input_from_path("no/such/file", NULL, &input, &error), MC_IO_ERROR);
    REQUIRE_CONTAINS(error.message, "no/such/file: cannot be read: No such file");
    REQUIRE_STATUS(mc_input_from_path(".", NULL, &input, &error), MC_IO_ERROR);
    REQUIRE_STATUS(mc_input_from_path(NULL, NULL, &input, NULL), MC_INVALID_ARGUMENT);
    ck_assert_ptr_null(input);
}

TEST(the_format_may_be_overridden)
{
    mc_instance *instance;
    mc_input *input;
    mc_error error;

    REQUIRE_OK(load_text("graph [ ]", NULL, &input));
    ck_assert_str_eq(mc_input_format(input), "gml");
    REQUIRE_STATUS(mc_input_set_format(input, "xls", &error), MC_INVALID_ARGUMENT);
    REQUIRE_CONTAINS(error.message, "gml, stp, csv");
    for (int32_t i = 0; mc_format_name(i); i++) {
        REQUIRE_OK(mc_input_set_format(input, mc_format_name(i), NULL));
        REQUIRE_STATUS(mc_input_read_instance(input, NULL, &instance, NULL),
                       strcmp(mc_input_format(input), "gml") == 0 ? MC_OK : MC_PARSE_ERROR);
        mc_instance_free(instance);
    }
    mc_input_free(input);
}

TEST(a_path_and_a_stream_give_the_same)
{
    static char text[100000] = BEFORE "x" AFTER;
    char path[] = "/tmp/mcopt-test-XXXXXX";
    FILE *stream = fdopen(mkstemp(path), "w");
    mc_instance *instance;
    mc_input *input;

    memset(text + strlen(text), ' ', sizeof text - strlen(text));
    ck_assert(mc_write_to_stream(stream, text, sizeof text) && fclose(stream) == 0);
    REQUIRE_OK(mc_instance_read(path, NULL, &instance, NULL));
    unlink(path);
    ck_assert_str_eq(mc_graph_node_label(mc_instance_graph(instance), 0), "x");
    mc_instance_free(instance);
    stream = fmemopen(text, sizeof text, "r");
    REQUIRE_OK(mc_input_from_stream(stream, NULL, NULL, &input, NULL));
    fclose(stream);
    require_label(input, "x");
}

TEST(long_numbers_do_not_follow_the_locale)
{
    mc_instance *instance;

    use_decimal_comma(true);
    instance = read_text("{'nodes': [{'id': 1, 'x': 1.5, 'y': 0.1234567890123456789012345e-30}]}");
    ck_assert_double_eq(mc_graph_get_node(mc_instance_graph(instance), 0, MC_NODE_Y), 0.1234567890123456789012345e-30);
    REQUIRE_CONTAINS(written(instance), "'x': 1.5, 'y': 1.2345678901234568e-31");
    mc_instance_free(instance);
    use_decimal_comma(false);
}

/* Such numbers are printed in a short way of their own. */
TEST(few_decimals_are_written_as_they_were_read)
{
    mci_random random = {1};

    for (int i = test_scaled(20000); i > 0; i--) {
        int whole = mci_random_below(&random, INT32_MAX) >> mci_random_below(&random, 32);
        char text[32];
        double value;

        snprintf(text, sizeof text, "%d.%.*d%d", whole, i % 6, i % 6 ? mci_random_below(&random, 10) : 0, 1 + i % 9);
        REQUIRE(mci_parse_real(text, &value) && (strlen(text) > 16 || strcmp(mci_real_text(value).text, text) == 0),
                "%s became %s", text, mci_real_text(value).text);
    }
}
