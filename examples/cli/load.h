/* From the command line to an instance. */
#ifndef CLI_LOAD_H
#define CLI_LOAD_H

#include "request.h"

typedef struct loaded {
    mc_instance *instance;
    const char *format;
} loaded;

/* `path` may be "-" for standard input. */
outcome open_input(const char *path, mc_input **input);

/* Shows an input's warnings, and then the cause if reading it failed. Frees the input. */
outcome close_input(mc_input *input, mc_status status, const mc_error *error);

/* Reads the request's file and applies the options to it. The caller frees the instance, even after a failure. */
outcome load_instance(const request *asked, loaded *file);

/* Applies --source, --receivers, --receiver, group fields and parameters. */
outcome apply_demands(const request *asked, mc_instance *instance);

/* Says what was guessed about an attribute, if anything was. */
void warn_of_guess(const mc_graph *graph, mc_link_key key);

#endif
