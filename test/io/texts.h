/* Instances to and from text. So that fixtures stay readable, ' stands for " in every text given here. */
#ifndef TEST_IO_TEXTS_H
#define TEST_IO_TEXTS_H

#include <math.h>
#include <string.h>

#include "core/error.h"
#include "support/allocator.h"
#include "support/test.h"

typedef struct captured {
    size_t size;
    char text[16384];
} captured;

/* An mc_write_callback for a `captured`. */
bool capture(void *output, const char *bytes, size_t size);

/* The input's name is "sample". */
mc_status load_text(const char *text, const mc_allocator *allocator, mc_input **input);
mc_status try_text(const char *text, const mc_allocator *allocator, mc_instance **instance, mc_error *error);
mc_instance *read_text(const char *text);

/* The native form, with ' for ". It lasts until the next call. */
const char *written(const mc_instance *instance);

/* Sets the locale. Where the build could make none with a comma and none is installed, it says so and keeps "C". */
void use_decimal_comma(bool comma);

typedef struct refusal {
    const char *text;
    mc_status status;
    uint32_t line;
    const char *cause;
} refusal;

void require_refusal(const refusal *expected);

/* What is written reads back, and is then written the same. */
void require_round_trip(const mc_instance *instance);

/* Every start of the text that is shorter than `needed` is refused, and no other start or changed byte crashes. */
void require_damage_is_handled(const char *text, size_t needed);

void require_reading_survives_any_allocation_failure(const char *text);

#endif
