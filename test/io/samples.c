/* What holds for every reader and writer, tried on the fuzzers' seeds. */
#include "core/instance.h"
#include "fuzz/seeds.h"
#include "fuzz/targets.h"
#include "io/texts.h"

static fuzz_texts seeds;

static void load_seeds(const char *target)
{
    seeds.count = 0;
    fuzz_add_seeds(target, &seeds);
}

static mc_status read_start(const char *bytes, size_t size, const char *format, mc_instance **instance)
{
    mc_input *input;
    mc_status status;

    REQUIRE_OK(mc_input_from_memory(bytes, size, NULL, NULL, &input, NULL));
    REQUIRE_OK(mc_input_set_format(input, format, NULL));
    status = mc_input_read_instance(input, NULL, instance, NULL);
    mc_input_free(input);
    return status;
}

/* Reads the first `size` bytes of a seed, and writes all that they hold in every format. */
static mc_status transcribe(const char *target, const fuzz_text *seed, size_t size, captured *output)
{
    const char *divider = strchr(seed->bytes, FUZZ_DIVIDER);
    size_t first = divider ? (size_t)(divider - seed->bytes) : size;
    mc_solution *solution = NULL;
    mc_input *rest = NULL;
    mc_instance *instance;
    mc_status status = MC_OK;

    output->size = 0;
    MCI_TRY(read_start(seed->bytes, first, divider ? NULL : target, &instance));
    if (divider) {
        REQUIRE_OK(mc_input_from_memory(divider + 1, size - first - 1, NULL, NULL, &rest, NULL));
        status = strcmp(target, "result") == 0 ? mc_input_read_solution(rest, instance, NULL, &solution, NULL)
                                               : mc_input_read_demand(rest, instance, NULL);
    }
    instance->read_seconds = 0.25; /* which a result repeats */
    REQUIRE_OK(mc_instance_write_json(instance, capture, output, NULL));
    for (int32_t i = 0; solution && mc_output_format_name(i); i++)
        REQUIRE_OK(mc_solution_write(solution, instance, mc_output_format_name(i), capture, output, NULL));
    mc_solution_free(solution);
    mc_input_free(rest);
    mc_instance_free(instance);
    return status;
}

TEST(every_reader_and_writer_ignores_a_decimal_comma)
{
    static captured plain, local;
    const char *target;

    for (int32_t i = 0; (target = fuzz_target_name(i)); i++) {
        if (strcmp(target, "detect") == 0 || strcmp(target, "protocol") == 0)
            continue;
        load_seeds(target);
        for (const fuzz_text *seed = seeds.items; seed < seeds.items + seeds.count; seed++) {
            if (transcribe(target, seed, seed->size, &plain) == MC_UNSUPPORTED)
                continue;
            use_decimal_comma(true);
            REQUIRE_OK(transcribe(target, seed, seed->size, &local));
            use_decimal_comma(false);
            REQUIRE(strcmp(plain.text, local.text) == 0, "%s became %s", plain.text, local.text);
        }
    }
}

/* Tables have no end that could be missed. The other formats may only lose what follows `last`, if that is given. */
static const struct {
    const char *target, *last;
} closed[] = {
    {"json", NULL},      {"netjson", NULL},    {"frr", NULL},          {"gml", NULL},
    {"graphml", NULL},   {"sndlib-xml", NULL}, {"demands", NULL},      {"result", NULL},
    {"stp", "T 3\nEND"}, {"sndlib", "( )\n)"}, {"repetita", "40.5 7"},
};

TEST_EACH(a_text_that_is_cut_short_is_refused, MCI_COUNT_OF(closed))
{
    static captured output;
    const char *last = closed[_i].last;

    load_seeds(closed[_i].target);
    for (const fuzz_text *seed = seeds.items; seed < seeds.items + seeds.count; seed++) {
        const char *divider = strchr(seed->bytes, FUZZ_DIVIDER);
        const char *end = last ? strstr(seed->bytes, last) + strlen(last) : strrchr(seed->bytes, '\n');

        for (const char *cut = divider ? divider + 1 : seed->bytes; cut < end; cut++) {
            mc_status status = transcribe(closed[_i].target, seed, (size_t)(cut - seed->bytes), &output);

            REQUIRE(status == MC_PARSE_ERROR || status == MC_UNSUPPORTED, "read: %.*s", (int)(cut - seed->bytes),
                    seed->bytes);
        }
    }
}
