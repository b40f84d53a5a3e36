/* Reductions. Each takes a compact kernel and only notes its changes; mci_tidy and mci_reduce leave it compact. */
#ifndef MCI_STEINER_REDUCE_H
#define MCI_STEINER_REDUCE_H

#include "steiner/kernel.h"

typedef mc_status (*mci_reduction)(mci_kernel *kernel);

/* Runs one reduction with scratch memory of its own, and compacts. */
mc_status mci_apply(mci_kernel *kernel, mci_reduction reduction);

/* The tests that take linear time, repeated. It finds out whether the kernel is exhausted, even when the run stops. */
mc_status mci_tidy(mci_kernel *kernel);

/* Every test that needs no bound, repeated while that pays. */
mc_status mci_reduce(mci_kernel *kernel);

static inline bool mci_kernel_is_trivial(const mci_kernel *kernel)
{
    return kernel->exhausted || kernel->problem.terminal_count == 1;
}

/* For any kernel. */

/* Keeps the cheapest of parallel links. */
mc_status mci_drop_parallel_links(mci_kernel *kernel);

/* Drops what lies on no path from the root to a terminal. */
mc_status mci_drop_unreachable(mci_kernel *kernel);

/* Drops a link when a short search finds a path that is no dearer. */
mc_status mci_drop_bypassed_links(mci_kernel *kernel);

/* For two-way links. */

mc_status mci_contract_free_links(mci_kernel *kernel);

/* Drops useless leaves, buys the links of terminal leaves, and joins the two links of a node that only passes on. */
mc_status mci_test_degrees(mci_kernel *kernel);

/* Drops a link that is dearer than the bottleneck Steiner distance between its ends. */
mc_status mci_test_bottlenecks(mci_kernel *kernel);

/* Replaces a node with three links, where it is never worth branching at, with links between its neighbours. */
mc_status mci_test_branch_points(mci_kernel *kernel);

/* Buys the cheapest link out of a terminal or its Voronoi region, when the next one costs more than a whole path. */
mc_status mci_test_short_links(mci_kernel *kernel);

/* For one-way links. */

/* Makes the kernel two-way if every link has an opposite of the same cost. */
mc_status mci_merge_opposite_arcs(mci_kernel *kernel);

/* Numbers the nodes of an acyclic kernel in topological order, which compactions keep. Searches then need no heap. */
mc_status mci_sort_acyclic(mci_kernel *kernel);

/* Buys a terminal's only way in, the root's only way out, and free links that need no choice. */
mc_status mci_contract_forced_arcs(mci_kernel *kernel);

/* Leads the links into a node that has one way out straight on to where that goes. */
mc_status mci_skip_relays(mci_kernel *kernel);

/* Removes a node with two neighbours by linking them directly. */
mc_status mci_skip_corridors(mci_kernel *kernel);

/* Drops a link that costs more than the whole way from the root to its head. */
mc_status mci_test_root_distances(mci_kernel *kernel);

#endif
