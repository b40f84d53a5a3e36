/* What the solvers for one group's tree share: reading the group, leaving receivers out, and handing the tree over. */
#ifndef MCI_SOLVERS_GROUP_H
#define MCI_SOLVERS_GROUP_H

#include "solvers/catalog.h"
#include "steiner/problem.h"

#define MCI_GROUP_INPUT                                                                                                \
    {                                                                                                                  \
        "group", "which group to serve, by number or name, when there are several"                                     \
    }
#define MCI_UNREACHABLE_INPUT                                                                                          \
    {                                                                                                                  \
        "unreachable", "fail (default), or skip the receivers that cannot be served"                                   \
    }

#define MCI_PRIORITY_INPUT                                                                                             \
    {                                                                                                                  \
        "priority", "the priority of each receiver that has none of its own (default 1)"                               \
    }
#define MCI_INNER_INPUT                                                                                                \
    {                                                                                                                  \
        "inner", "the papers' Steiner method: fast (default), auto, exact, kmb, mehlhorn or takahashi"                 \
    }

typedef struct mci_demand {
    mci_run *run;
    const mc_instance *instance;
    const mc_graph *graph;
    mc_group group;
    mci_steiner problem; /* on the graph's own net */
    bool may_skip;       /* the parameter "unreachable" allows leaving receivers out */
    mc_node *skipped;
    int32_t skipped_count;
} mci_demand;

mc_status mci_demand_init(mci_run *run, const mc_instance *instance, mci_demand *demand);

/* Moves the terminals that are not `servable` to `skipped`. */
mc_status mci_skip_receivers(mci_demand *demand, const bool *servable);

/* Skips the receivers that no path reaches, if that is allowed; else fails and names one. */
mc_status mci_handle_unreachable(mci_demand *demand);

/* Gives `solution` the answer's tree, cost and bound. */
mc_status mci_deliver(const mci_demand *demand, const mci_answer *answer, mc_solution *solution);

#endif
