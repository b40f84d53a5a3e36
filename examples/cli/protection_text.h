#ifndef CLI_PROTECTION_TEXT_H
#define CLI_PROTECTION_TEXT_H

#include "terminal.h"

/* A ring's nodes in order. */
outcome print_ring(FILE *out, const mc_instance *instance, const mc_solution *solution);

/* Both trees of a redundant pair, and what they protect against. */
outcome print_tree_pair(FILE *out, const mc_instance *instance, const mc_solution *solution);

#endif
