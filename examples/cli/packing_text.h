#ifndef CLI_PACKING_TEXT_H
#define CLI_PACKING_TEXT_H

#include "terminal.h"

/* For `packing` and `dimension`: the first groups' trees, and then the links in use, the fullest first. */
outcome print_packing(FILE *out, const mc_instance *instance, const mc_solution *solution);

#endif
