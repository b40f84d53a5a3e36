/* LEMON's Dijkstra on a copy of a graph: the unit in which the benchmarks count time. */
#ifndef BENCH_LEMON_PEER_H
#define BENCH_LEMON_PEER_H

#include <mcopt/mcopt.h>

MC_BEGIN_DECLS

typedef struct lemon_peer lemon_peer;

lemon_peer *lemon_new(const mc_graph *graph);
void lemon_free(lemon_peer *peer);

/* Finds the shortest paths to all nodes, and returns the distance to `target`. */
double lemon_dijkstra(lemon_peer *peer, mc_node source, mc_node target);

MC_END_DECLS

#endif
