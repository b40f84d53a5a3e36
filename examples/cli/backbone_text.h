#ifndef CLI_BACKBONE_TEXT_H
#define CLI_BACKBONE_TEXT_H

#include "terminal.h"

/* The nodes of a backbone. Prints nothing for another problem. */
void print_backbone(FILE *out, const mc_instance *instance, const mc_solution *solution);

#endif
