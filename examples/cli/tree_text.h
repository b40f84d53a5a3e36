#ifndef CLI_TREE_TEXT_H
#define CLI_TREE_TEXT_H

#include "terminal.h"

/* Draws a solution's tree number `tree`. One too deep for a screen is listed, and one too large is cut short. */
outcome print_tree(FILE *out, const mc_instance *instance, const mc_solution *solution, int32_t tree);

/* For a solution that is a list of links. */
void print_link_list(FILE *out, const mc_instance *instance, const mc_solution *solution);

/* Lists the receivers' delays and deadlines, those with the least time to spare first. */
outcome print_delays(FILE *out, const mc_instance *instance, const mc_solution *solution, int32_t tree);

#endif
