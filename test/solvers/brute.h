/* Brute force over the trees of a small network, and the demand that most rows put on one. */
#ifndef TEST_SOLVERS_BRUTE_H
#define TEST_SOLVERS_BRUTE_H

#include "solvers/networks.h"

typedef struct small_tree {
    int count;
    mc_node nodes[SMALL_NODES]; /* the root first, and parents before children */
    unsigned members;           /* a bit for each node */
    /* by node */
    mc_node parent[SMALL_NODES];
    mc_link via[SMALL_NODES];
} small_tree;

/* The least that `judge` gives any tree from `root` on links that are up, useless branches and all. */
double least_over_trees(const mc_graph *graph, mc_node root, double (*judge)(const small_tree *, void *),
                        void *context);

/* Adds one group, or three and the parameter that picks one, and sometimes lets receivers be skipped. */
mc_instance *add_demand(mci_random *random, mc_instance *instance, int32_t least_receivers, int32_t most_receivers);

/* Gives links, and the receivers of every group, one of a few priorities. */
mc_instance *add_priorities(mci_random *random, mc_instance *instance);

/* A link's ends, and from how many of them it may be taken. */
int read_sides(const mc_graph *graph, mc_link link, mc_node *ends);

/* A small network's first links, made two-way. */
mc_instance *two_way_network(mci_random *random, int32_t most_links);

/* Fills SMALL_NODES entries. */
void small_distances(const mc_graph *graph, mc_node from, double *distance);

mc_group picked_group(const mc_instance *instance);
bool may_skip(const mc_instance *instance);

#endif
