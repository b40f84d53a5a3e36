/* The unit-disk graph of a graph's coordinates. */
#ifndef MCI_DISK_H
#define MCI_DISK_H

#include <mcopt/graph.h>

#include "core/arena.h"

/* Lists for each node the others within `radius`, from (*first)[node] on, in time near their number. */
mc_status mci_disk_neighbours(mci_arena *arena, const mc_graph *graph, double radius, int32_t **first,
                              mc_node **neighbours, mc_error *error);

#endif
