#ifndef CLI_GRID_TEXT_H
#define CLI_GRID_TEXT_H

#include "terminal.h"

/* The segments of a tree on the grid. Prints nothing for another problem. */
void print_segments(FILE *out, const mc_solution *solution);

#endif
