/* Where a result goes. A file gets all of it or stays as it was. */
#ifndef CLI_OUTPUT_H
#define CLI_OUTPUT_H

#include "terminal.h"

typedef struct output {
    FILE *file;
    const char *name;
    char *target, *temporary; /* NULL for a stream that is written directly */
} output;

/* Finds out before a long search whether `path` can be written. */
outcome output_check(const char *path);

/* `path` may be NULL or "-" for standard output. */
outcome output_open(output *out, const char *path);

/* Completes the output if `written` is DONE, and abandons it otherwise. Returns the outcome of the whole. */
outcome output_close(output *out, outcome written);

#endif
