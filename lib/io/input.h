/* The inside of an input. */
#ifndef MCI_INPUT_H
#define MCI_INPUT_H

#include <mcopt/io.h>

#include "core/error.h"

enum {
    MCI_MAX_WARNINGS = 8,
    MCI_MAX_DEPTH = 64, /* of nesting in a file */
};

struct mc_input {
    mc_allocator allocator;
    char name[200];
    char *text; /* once decoded: UTF-8 without NUL, lines ended by '\n' alone, and a terminator */
    size_t size, room;
    double load_seconds;
    const struct mci_format *format; /* NULL to detect it */
    int32_t warning_count, repeated_warnings;
    mc_error warnings[MCI_MAX_WARNINGS];
};

/* Turns the loaded bytes into the text that every reader expects. */
mc_status mci_decode(mc_input *input, mc_error *error);

/* As mci_fail, after the input's name and the line of `at`, which may be NULL. */
mc_status mci_input_fail(const mc_input *input, const char *at, mc_error *error, mc_status status, const char *format,
                         ...) __attribute__((format(printf, 5, 6)));

/* Adds a warning about the line of `at`, unless the input has it already or has many. */
void mci_input_warn(mc_input *input, const char *at, const char *message);

#endif
