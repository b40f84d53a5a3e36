/* Lengths on the globe. */
#ifndef MCI_GEOGRAPHY_H
#define MCI_GEOGRAPHY_H

#include "core/graph.h"

/* Refuses a graph in which no node has a longitude and a latitude, or some node's are not on the globe. */
mc_status mci_check_coordinates(const mc_graph *graph, mc_error *error);

/*
 * Each link's great-circle length in km, in a graph that passed that check. Nodes without coordinates are placed amid
 * their neighbours, and `warning` is then worded to name them.
 */
mc_status mci_measure_links(mci_arena *arena, const mc_graph *graph, double *lengths, mc_error *warning);

#endif
