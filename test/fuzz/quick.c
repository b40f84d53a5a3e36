/* The fuzz targets without libFuzzer: their seeds, and seeded mutations of those. */
#include <ctype.h>
#include <string.h>

#include "core/random.h"
#include "fuzz/seeds.h"
#include "fuzz/targets.h"

enum {
    MUTANTS = 8000 /* of each target */
};

static fuzz_texts seeds, words;

static int target_count(void)
{
    int count = 0;

    while (fuzz_target_name(count))
        count++;
    return count;
}

static bool is_missing_from_build(const char *target)
{
    mc_instance *instance;
    mc_input *input;
    mc_status status;

    REQUIRE_OK(mc_input_from_memory("<a", 2, NULL, NULL, &input, NULL));
    status = mc_input_read_instance(input, NULL, &instance, NULL);
    mc_input_free(input);
    return status == MC_UNSUPPORTED && (strcmp(target, "graphml") == 0 || strcmp(target, "sndlib-xml") == 0);
}

static void load_seeds(const char *target)
{
    seeds.count = 0;
    fuzz_add_seeds(target, &seeds);
}

/* A seed that is refused would leave all that follows the reader untried. */
TEST_EACH(the_seeds_are_accepted, target_count())
{
    const char *target = fuzz_target_name(_i);
    bool expected = !is_missing_from_build(target);

    load_seeds(target);
    for (const fuzz_text *seed = seeds.items; seed < seeds.items + seeds.count; seed++)
        REQUIRE(fuzz_run(target, seed->bytes, seed->size) == expected, "%s: %s", target, seed->bytes);
}

static size_t below(mci_random *random, size_t count)
{
    return (size_t)mci_random_below(random, (int32_t)count);
}

static size_t word_length(const fuzz_text *text, size_t at)
{
    size_t end = at;

    while (end < text->size && (isalnum((unsigned char)text->bytes[end]) || text->bytes[end] == '.'))
        end++;
    return end - at;
}

/* The start of a word or number, since a change to a whole one often leaves the syntax sound. */
static size_t pick_word(mci_random *random, const fuzz_text *text)
{
    size_t at = below(random, text->size);

    while (at > 0 && (word_length(text, at) == 0 || word_length(text, at - 1) > 0))
        at--;
    return at;
}

static void replace(fuzz_text *text, size_t at, size_t old_size, const char *bytes, size_t size)
{
    old_size = old_size < text->size - at ? old_size : text->size - at;
    if (text->size - old_size + size >= sizeof text->bytes)
        return;
    memmove(text->bytes + at + size, text->bytes + at + old_size, text->size - at - old_size);
    memcpy(text->bytes + at, bytes, size);
    text->size += size - old_size;
}

static void mutate(mci_random *random, fuzz_text *text)
{
    const fuzz_text *other = &seeds.items[below(random, (size_t)seeds.count)];
    const fuzz_text *word = &words.items[below(random, (size_t)words.count)];
    size_t at = below(random, text->size + 1), own = pick_word(random, text), from = pick_word(random, other);
    char byte = (char)mci_random_bits(random), digit = (char)('0' + below(random, 10));

    switch (below(random, 8)) {
    case 0:
        replace(text, at, below(random, 2), &byte, 1);
        break;
    case 1:
        replace(text, at, 1 + below(random, 40), "", 0);
        break;
    case 2:
        replace(text, own, 0, other->bytes + from, below(random, other->size - from));
        break;
    case 3:
        replace(text, own, word_length(text, own), &digit, 1);
        break;
    case 4:
    case 5:
        replace(text, own, word_length(text, own), word->bytes, word->size);
        break;
    default:
        replace(text, own, word_length(text, own), other->bytes + from, word_length(other, from));
    }
}

TEST_EACH(mutants_break_no_promise, target_count())
{
    const char *target = fuzz_target_name(_i);
    mci_random random = {(uint64_t)_i};
    int accepted = 0;

    load_seeds(target);
    for (int32_t i = 0; strcmp(target, "detect") == 0 && mc_format_name(i); i++)
        fuzz_add_seeds(mc_format_name(i), &seeds);
    words.count = 0;
    fuzz_add_words(&words);
    for (int i = test_scaled(MUTANTS) + 200; i > 0; i--) {
        fuzz_text mutant = seeds.items[below(&random, (size_t)seeds.count)];

        for (size_t changes = 1 + below(&random, 3); changes > 0; changes--)
            mutate(&random, &mutant);
        accepted += fuzz_run(target, mutant.bytes, mutant.size);
    }
    REQUIRE(accepted > 0 || is_missing_from_build(target), "%s accepted no mutant", target);
}
