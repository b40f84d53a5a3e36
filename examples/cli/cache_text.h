#ifndef CLI_CACHE_TEXT_H
#define CLI_CACHE_TEXT_H

#include "terminal.h"

/* Each stream's path, and then the caches. */
void print_streams(FILE *out, const mc_instance *instance, const mc_solution *solution);

#endif
