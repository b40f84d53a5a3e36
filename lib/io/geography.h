/* Places and lengths on the globe. */
#ifndef MCI_GEOGRAPHY_H
#define MCI_GEOGRAPHY_H

#include "core/graph.h"

/* Refuses a graph in which no node has a longitude and a latitude, or some node's are not on the globe. */
mc_status mci_check_coordinates(const mc_graph *graph, mc_error *error);

/*
 * Each link's great-circle length in km, in a graph that passed that check. Nodes without coordinates are placed amid
 * their neighbours, and `warning` is then worded to name them. It also tells if the degrees are a guess.
 */
mc_status mci_measure_links(mci_arena *arena, const mc_graph *graph, double *lengths, mc_error *warning);

/*
 * Decides whether the x and y of a graph that has all its links are longitude and latitude, and makes them so.
 * `remarks` is what the file says of them apart from the graph's attributes, and may be empty.
 */
mc_status mci_settle_degrees(mci_arena *arena, mc_graph *graph, const char *remarks);

/* Whether it did so on their range alone. */
bool mci_are_degrees_guessed(const mc_graph *graph);

#endif
