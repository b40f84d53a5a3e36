/* Random networks and groups, from which each problem's row makes its instances. */
#ifndef TEST_SOLVERS_NETWORKS_H
#define TEST_SOLVERS_NETWORKS_H

#include <mcopt/mcopt.h>

#include "core/random.h"

enum {
    SMALL_NODES = 9,
    SMALL_LINKS = 15,
    MEDIUM_NODES = 100
};

/*
 * No groups yet. Has ties, zero, fractional and huge costs, parallel links, self-loops, isolated nodes, links that are
 * down, and two-way, one-way or mixed links.
 */
mc_instance *small_network(mci_random *random);

/* No groups yet. From 30 nodes on: dense, sparse, a grid or a hypercube, mostly of two-way links. */
mc_instance *medium_network(mci_random *random);

/* The receivers are drawn independently, so they may repeat or be the source. */
void add_random_group(mci_random *random, mc_instance *instance, int32_t receivers);

static inline bool one_in(mci_random *random, int32_t count)
{
    return mci_random_below(random, count) == 0;
}

static inline int32_t between(mci_random *random, int32_t least, int32_t most)
{
    return least + mci_random_below(random, most - least + 1);
}

#endif
