#ifndef CLI_RENDEZVOUS_TEXT_H
#define CLI_RENDEZVOUS_TEXT_H

#include "terminal.h"

/* Each of these prints nothing for a solution that has no such part. */

/* The centre of a shared tree, with its criteria. */
void print_center(FILE *out, const mc_instance *instance, const mc_solution *solution);

/* Each channel's flows and users. */
void print_channels(FILE *out, const mc_solution *solution);

/* Each group's host, or each channel's. */
outcome print_hosts(FILE *out, const mc_instance *instance, const mc_solution *solution);

#endif
