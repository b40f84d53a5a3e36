/* A Steiner problem as the engine sees it, and what is known of its optimum. */
#ifndef MCI_STEINER_PROBLEM_H
#define MCI_STEINER_PROBLEM_H

#include "algo/tree.h"
#include "core/run.h"

typedef struct mci_steiner {
    mci_net net;
    mc_node *terminals; /* distinct, the root first */
    int32_t terminal_count;
    bool *is_terminal;
} mci_steiner;

/*
 * The best so far. The cost may be that of a tree known elsewhere, with no tree here: then it is a cutoff, and only
 * cheaper trees are of interest. `bound` is at most the optimum, and at most the cost.
 */
typedef struct mci_answer {
    mci_tree tree;
    double bound;
} mci_answer;

/* Takes room for this many terminals on `problem->net`, which the caller has set. There are none yet. */
mc_status mci_steiner_init_terminals(mci_arena *arena, mci_steiner *problem, int32_t capacity);

/* The first is the root. A repeat is ignored. */
static inline void mci_add_terminal(mci_steiner *problem, mc_node node)
{
    if (!problem->is_terminal[node])
        problem->terminals[problem->terminal_count++] = node;
    problem->is_terminal[node] = true;
}

/* The largest number that divides every cost, where all are whole and sums below `cutoff` are exact; else 0. */
double mci_cost_unit_below(const mci_net *net, double cutoff);

static inline double mci_cost_unit(const mci_net *net)
{
    return mci_cost_unit_below(net, INFINITY);
}

/*
 * Whatever has a lower bound above this holds no tree that improves on `cost`. With a unit that is exact. Without one,
 * an improvement of less than 1 part in 10^10 does not count, which absorbs the rounding of the sums.
 */
double mci_worthwhile(double cost, double unit);

/* Raises the answer's bound, rounding up to the unit, or to the cost if no better tree is left. */
void mci_raise_bound(mci_answer *answer, double bound, double unit);

static inline bool mci_is_solved(const mci_answer *answer)
{
    return answer->bound >= answer->tree.cost;
}

/* Whether a search must end: the answer is solved, or the step's share is used up. */
static inline bool mci_is_over(mci_run *run, const mci_answer *answer)
{
    return mci_is_solved(answer) || mci_poll(run);
}

/* The bound that follows from a tree that is no worse than the terminals' distance network's spanning tree. */
double mci_bound_from_closure(const mci_steiner *problem, double spanning_cost);

/* The bound that follows because every terminal but the root is entered over a link of its own. */
double mci_bound_from_entries(const mci_steiner *problem);

/* The same problem on one-way links: link l becomes 2l and, turned round, 2l + 1. Terminals are shared. */
mc_status mci_bidirect(mci_run *run, const mci_steiner *problem, mci_steiner *arcs);

/* The problem on the chosen links, which reach every terminal. `*origin` gives each new link's old number. */
mc_status mci_restrict(mci_run *run, const mci_steiner *problem, const bool *chosen, mci_steiner *part,
                       mc_link **origin);

#endif
