/* For the problems that are defined on two-way links only. */
#ifndef MCI_SOLVERS_TWO_WAY_H
#define MCI_SOLVERS_TWO_WAY_H

#include "core/net.h"
#include "core/run.h"

/*
 * The graph's net with the same link numbers. Of two opposite one-way links with equal attributes the first becomes
 * two-way, and is down if either is, and the second is left out. Any other one-way link is refused. `opposites` may
 * be NULL, and is for mci_link_along.
 */
mc_status mci_two_way_net(mci_run *run, const mc_graph *graph, const char *problem, mci_net *net,
                          const mc_link **opposites);

/* The graph's link that takes one of that net out of `from`: itself, or the opposite that it was merged with. */
mc_link mci_link_along(const mc_graph *graph, const mc_link *opposites, mc_link link, mc_node from);

#endif
