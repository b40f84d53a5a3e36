/* Local search on the workshop's draft, by the costs of the draft's net. It stays a valid tree if the run stops. */
#ifndef MCI_STEINER_IMPROVE_H
#define MCI_STEINER_IMPROVE_H

#include "steiner/construct.h"

/* The least saving that counts, so that rounding cannot make a search go round in circles. */
static inline double mci_least_gain(const mci_draft *draft)
{
    return 1e-13 * mci_draft_cost(draft);
}

/* Moves for two-way links. */

/* Gives `node` each of its links that is cheaper than `limit` and than a key path on the cycle that it closes. */
void mci_take_shortcuts(mci_draft *draft, mc_node node, double limit);

/* Adds a node by its cheapest link to the tree, pins it and takes its shortcuts. False if it has no such link. */
bool mci_insert_node(mci_draft *draft, mc_node node, double limit);

/* The cost of the draft's longest key path, which no shortcut can exceed. */
double mci_longest_key_path(const mci_draft *draft);

/* One pass of vertex insertion. Says whether the tree improved. */
mc_status mci_insert_nodes(mci_workshop *shop, bool *improved);

/* One pass of key-path exchange and key-vertex elimination. */
mc_status mci_exchange_key_paths(mci_workshop *shop, bool *improved);

/* Simulated annealing for `ticks`, cooling between two temperatures given as fractions of the mean link's cost. */
mc_status mci_anneal(mci_workshop *shop, double hot, double cold, int64_t ticks);

/* Moves for one-way links. */

/* One pass that gives each key node the cheapest other way in. With `thorough`, also removes and adds branch points. */
mc_status mci_reroute(mci_workshop *shop, bool thorough, bool *improved);

/* For both. */

/* Passes of every kind until none helps, or `rounds` of each are done. */
mc_status mci_improve(mci_workshop *shop, int32_t rounds);

#endif
