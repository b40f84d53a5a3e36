/* Shortest paths and reachability. */
#ifndef MCI_PATHS_H
#define MCI_PATHS_H

#include "algo/frontier.h"
#include "core/run.h"

/*
 * Dijkstra's search from the nodes already offered to `frontier`, up to distance `limit`. Where `base` is given, each
 * node inherits the entry of the node that it is reached from, which makes a Voronoi diagram.
 */
void mci_spread(mci_run *run, const mci_net *net, mci_frontier *frontier, double limit, mc_node *base);

/* As mci_spread, but gives up and returns false when the run's share ends. */
bool mci_try_spread(mci_run *run, const mci_net *net, mci_frontier *frontier, double limit, mc_node *base);

/*
 * A shortest-path tree that does not depend on how the search breaks ties: each node has the path with the fewest
 * links, and among those the last link of the lowest number.
 */
mc_status mci_canonical_tree(mci_run *run, const mci_net *net, mc_node root, mci_frontier *frontier);

/* Clears `frontier` and offers it each source at distance 0, as its own entry in `base` if that is given. */
void mci_start_from(mci_frontier *frontier, const mc_node *sources, int32_t count, mc_node *base);

/*
 * Marks in `seen` all that the first `count` nodes of `queue` reach over arcs that cost less than `limit`, and returns
 * how many nodes `queue` then holds. Nodes marked beforehand are not entered.
 */
int32_t mci_reach(mci_run *run, const mci_net *net, double limit, mc_node *queue, int32_t count, bool *seen);

/* Gives each node of a net of one-way links its place in a topological order. False if there is a cycle. */
bool mci_order_topologically(mci_run *run, const mci_net *net, mc_node *queue, int32_t *place);

#endif
