/* What `ring` and `redundant` share: a net on which disjoint paths are those that share no arc, and the bounds. */
#ifndef MCI_SOLVERS_PROTECTION_H
#define MCI_SOLVERS_PROTECTION_H

#include "algo/disjoint.h"
#include "solvers/group.h"
#include "steiner/engine.h"

#define MCI_LEAST_VIOLATION 1e-4

enum {
    MCI_NESTED_CUTS = 8 /* for a member in a round of separation */
};

typedef struct mci_protection {
    mci_run *run;
    mci_demand demand;   /* its problem is on a net of its own, without the links that no path can take */
    mc_node *graph_node; /* by node and link of that net */
    mc_link *graph_link;
    /*
     * Link l is arc 2l and, turned round, 2l + 1; an arc that cannot be taken is a self-loop of infinite cost. If
     * nodes are split, each is an entrance and an exit, and the arcs between those come last.
     */
    mci_net arcs;
    bool is_split;
    mci_disjoint pair;
    mci_answer answer; /* the best cost and bound; it holds no tree */
    double unit;
} mci_protection;

static inline mc_node mci_entrance(const mci_protection *p, mc_node node)
{
    return p->is_split ? 2 * node : node;
}

static inline mc_node mci_exit(const mci_protection *p, mc_node node)
{
    return p->is_split ? 2 * node + 1 : node;
}

static inline mc_node mci_whole_node(const mci_protection *p, mc_node half)
{
    return p->is_split ? half / 2 : half;
}

static inline mc_link mci_arc_through(const mci_protection *p, mc_node node)
{
    return 2 * p->demand.problem.net.link_count + node;
}

static inline bool mci_is_link_arc(const mci_protection *p, mc_link arc)
{
    return arc < mci_arc_through(p, 0);
}

/* Renumbers the demand's problem, and sets all the rest. */
mc_status mci_protection_init(mci_protection *p, bool is_split);

const char *mci_protection_name(const mci_protection *p, mc_node node);

/* Finds the cheapest pair from the source to a receiver at the present prices, or fails and names what is in the way.
 */
mc_status mci_protect_one(mci_protection *p, mc_node receiver);

/* Takes a lower bound, and reports progress. */
void mci_protection_bound(mci_protection *p, double bound);

/* For a problem whose solutions cost at least `factor` times the cheapest tree. */
mc_status mci_bound_by_tree(mci_protection *p, mci_effort effort, double factor);

/* The work that `fast` may spend on a step: enough to finish on a small net, and linear on a large one. */
int64_t mci_linear_ticks(const mci_protection *p);

/* Whether a method of this effort should try branch-and-cut. */
bool mci_program_pays(const mci_protection *p, mci_effort effort);

#endif
