/* The files that fuzzing starts from. Other suites use them as a sample of every format. */
#ifndef TEST_FUZZ_SEEDS_H
#define TEST_FUZZ_SEEDS_H

#include <stddef.h>

typedef struct fuzz_text {
    size_t size;
    char bytes[4096];
} fuzz_text;

typedef struct fuzz_texts {
    int count;
    fuzz_text items[64];
} fuzz_texts;

/* Adds a target's seeds, in the order of their names. Each has a terminator, and there is at least one. */
void fuzz_add_seeds(const char *target, fuzz_texts *seeds);

/* Adds the words of the dictionary. */
void fuzz_add_words(fuzz_texts *words);

#endif
