#include "fuzz/seeds.h"

#include <glob.h>
#include <string.h>

#include "core/error.h"
#include "support/test.h"

static fuzz_text *add_text(fuzz_texts *texts)
{
    REQUIRE((size_t)texts->count < MCI_COUNT_OF(texts->items), "there are too many seeds or words");
    return memset(&texts->items[texts->count++], 0, sizeof(fuzz_text));
}

void fuzz_add_seeds(const char *target, fuzz_texts *seeds)
{
    char pattern[sizeof FUZZ_FOLDER + 64];
    glob_t found;

    snprintf(pattern, sizeof pattern, "%s/seeds/%s/*", FUZZ_FOLDER, target);
    REQUIRE(glob(pattern, 0, NULL, &found) == 0, "there are no seeds %s", pattern);
    for (size_t i = 0; i < found.gl_pathc; i++) {
        FILE *file = fopen(found.gl_pathv[i], "rb");
        fuzz_text *seed = add_text(seeds);

        REQUIRE(file, "%s cannot be read", found.gl_pathv[i]);
        seed->size = fread(seed->bytes, 1, sizeof seed->bytes - 1, file);
        REQUIRE(feof(file), "%s is too long", found.gl_pathv[i]);
        fclose(file);
    }
    globfree(&found);
}

void fuzz_add_words(fuzz_texts *words)
{
    FILE *file = fopen(FUZZ_FOLDER "/words.dict", "r");
    char line[128];

    REQUIRE(file, "the dictionary cannot be read");
    while (fgets(line, sizeof line, file)) {
        fuzz_text *word = *line == '"' ? add_text(words) : NULL;

        for (const char *at = line + 1; word && *at && *at != '"'; at++) {
            at += *at == '\\';
            word->bytes[word->size++] = *at;
        }
    }
    fclose(file);
}
