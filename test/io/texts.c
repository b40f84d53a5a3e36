#include "io/texts.h"

#include <locale.h>
#include <stdlib.h>

static void replace_all(char *text, char old, char new)
{
    for (text = strchr(text, old); text; text = strchr(text, old))
        *text = new;
}

bool capture(void *output, const char *bytes, size_t size)
{
    captured *to = output;

    if (size >= sizeof to->text - to->size)
        return false;
    memcpy(to->text + to->size, bytes, size);
    to->size += size;
    to->text[to->size] = '\0';
    return true;
}

mc_status load_text(const char *text, const mc_allocator *allocator, mc_input **input)
{
    captured copy = {0};

    REQUIRE(capture(&copy, text, strlen(text)), "the fixture is too long");
    replace_all(copy.text, '\'', '"');
    return mc_input_from_memory(copy.text, copy.size, "sample", allocator, input, NULL);
}

mc_status try_text(const char *text, const mc_allocator *allocator, mc_instance **instance, mc_error *error)
{
    mc_input *input;
    mc_status status;

    *instance = NULL;
    MCI_TRY(load_text(text, allocator, &input));
    status = mc_input_read_instance(input, allocator, instance, error);
    mc_input_free(input);
    return status;
}

mc_instance *read_text(const char *text)
{
    mc_instance *instance;
    mc_error error = {0};

    REQUIRE(try_text(text, NULL, &instance, &error) == MC_OK, "%s", error.message);
    return instance;
}

const char *written(const mc_instance *instance)
{
    static captured output;

    output.size = 0;
    REQUIRE_OK(mc_instance_write_json(instance, capture, &output, NULL));
    replace_all(output.text, '"', '\'');
    return output.text;
}

void use_decimal_comma(bool comma)
{
    if (!comma) {
        setlocale(LC_NUMERIC, "C");
        return;
    }
#ifdef COMMA_LOCALES
    setenv("LOCPATH", COMMA_LOCALES, 1);
    REQUIRE(setlocale(LC_NUMERIC, "comma"), "the locale that the build made cannot be loaded");
#else
    if (!setlocale(LC_NUMERIC, "de_DE.UTF-8")) {
        fputs("There is no locale with a decimal comma to test in.\n", stderr);
        return;
    }
#endif
    REQUIRE(*localeconv()->decimal_point == ',', "the locale has no decimal comma");
}

void require_refusal(const refusal *expected)
{
    mc_instance *instance;
    mc_error error = {0};
    mc_status status = try_text(expected->text, NULL, &instance, &error);
    char start[32];

    REQUIRE_CONTAINS(error.message, expected->cause);
    REQUIRE_STATUS(status, expected->status);
    ck_assert_ptr_null(instance);
    ck_assert_uint_eq(error.line, expected->line);
    snprintf(start, sizeof start, "sample:%u: ", expected->line);
    REQUIRE_CONTAINS(error.message, start);
}

void require_round_trip(const mc_instance *instance)
{
    const char *text = written(instance);
    mc_instance *again = read_text(text);
    captured first = {0};

    capture(&first, text, strlen(text));
    text = written(again);
    REQUIRE(strcmp(first.text, text) == 0, "%s became %s", first.text, text);
    mc_instance_free(again);
}

static mc_status read_and_free(const mc_allocator *allocator, void *text)
{
    mc_instance *instance;
    mc_status status = try_text(text, allocator, &instance, NULL);

    mc_instance_free(instance);
    return status;
}

void require_damage_is_handled(const char *text, size_t needed)
{
    test_allocator memory;
    captured copy = {0};

    test_allocator_init(&memory);
    capture(&copy, text, strlen(text));
    for (size_t at = 0; at < copy.size; at++) {
        for (const char *byte = "'[]{}\\,-9 \n&\xff"; *byte; byte++) {
            copy.text[at] = *byte;
            read_and_free(&memory.allocator, copy.text);
        }
        copy.text[at] = '\0';
        REQUIRE(read_and_free(&memory.allocator, copy.text) == MC_PARSE_ERROR || at >= needed, "read: %s", copy.text);
        copy.text[at] = text[at];
    }
    test_allocator_require_empty(&memory);
}

void require_reading_survives_any_allocation_failure(const char *text)
{
    test_each_allocation_failure(read_and_free, (void *)text);
}
