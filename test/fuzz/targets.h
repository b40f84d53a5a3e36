/* The entry points that libFuzzer and the quick suite both drive. Each fails the test when a promise is broken. */
#ifndef TEST_FUZZ_TARGETS_H
#define TEST_FUZZ_TARGETS_H

#include "support/test.h"

/* In a text for demands or a result, this parts the instance from what is read against it. */
#define FUZZ_DIVIDER '\f'

typedef struct fuzz_case {
    const char *bytes;
    size_t size;
    const mc_allocator *allocator;
} fuzz_case;

/* "detect", "demands", "result", "protocol", then the formats; NULL after the last. Each has a folder of seeds. */
const char *fuzz_target_name(int32_t index);

/* Runs a target under a memory cap, and checks that nothing leaks. Returns whether the input was accepted whole. */
bool fuzz_run(const char *target, const void *bytes, size_t size);

/* A NULL `format` is detected. */
bool fuzz_instance(fuzz_case input, const char *format);
bool fuzz_demands(fuzz_case input);
bool fuzz_result(fuzz_case input);
bool fuzz_protocol(fuzz_case input);

#endif
