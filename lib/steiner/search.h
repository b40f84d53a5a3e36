/* The parts of a search on a kernel, which engine.c and schedule.c put in order. */
#ifndef MCI_STEINER_SEARCH_H
#define MCI_STEINER_SEARCH_H

#include "steiner/ascent.h"

typedef struct mci_search {
    mci_run *run;
    mci_answer *answer; /* in terms of the kernels' original */
    int32_t depth;      /* 0, or 1 in a search on part of another's kernel */
    bool reports;
} mci_search;

static inline bool mci_search_is_over(mci_search *search)
{
    return mci_is_over(search->run, search->answer);
}

/* Offers a tree of the kernel as the answer. */
mc_status mci_offer_tree(mci_search *search, const mci_kernel *kernel, const mci_tree *tree);
mc_status mci_offer_draft(mci_search *search, const mci_kernel *kernel, mci_workshop *shop);

/* Offers a bound on every tree that beats the answer. */
void mci_offer_bound(mci_search *search, const mci_kernel *kernel, double bound);

/* Searches the chosen links of a problem, which hold a tree, for at most `ticks`. Keeps what beats `best`. */
mc_status mci_search_part(mci_run *run, const mci_steiner *problem, const bool *chosen, int64_t ticks, mci_tree *best);

/* What tightening learnt of a kernel. */
typedef struct mci_verdict {
    double bound;   /* on its trees that beat the answer, fixed cost included; infinite if there is none */
    mc_node branch; /* a node worth branching on, or MC_NONE */
} mci_verdict;

/* Reduces, bounds and looks for trees, in rounds while the kernel shrinks. A `thorough` round tries harder. */
mc_status mci_tighten(mci_search *search, mci_kernel *kernel, bool thorough, mci_verdict *verdict);

/* The same for a kernel that holds every better tree, whose bound is thus the answer's. */
mc_status mci_tighten_whole(mci_search *search, mci_kernel *kernel);

/* Builds and improves a tree that follows `weights`, one for each arc of `dual`: 1 where it should go, 0 where not. */
mc_status mci_follow(mci_workshop *shop, const mci_dual *dual, const double *weights);

/* Restarts with an elite pool, which lasts from one call to the next while the kernel stays the same. */
typedef struct mci_population mci_population;

mc_status mci_population_new(mci_search *search, const mci_kernel *kernel, mci_population **population);
mc_status mci_evolve(mci_population *population, int64_t ticks);

/*
 * Exact methods. Each runs until the answer is solved or the share ends, and offers the bound that it has then.
 */

enum {
    MCI_MOST_SUBSET_TERMINALS = 64
};

/* Dynamic programming over sets of terminals. `*too_large` says that it gave up for lack of memory. */
mc_status mci_solve_by_subsets(mci_search *search, const mci_kernel *kernel, size_t most_bytes, bool *too_large);

/*
 * Branch-and-bound on nodes, with mci_tighten at each. Start with only `search` and `kernel` set. The open cases stay
 * in the arena between calls, so whatever is taken from it after the first call must be released before the next.
 */
typedef struct mci_branching {
    mci_search *search;
    const mci_kernel *kernel;
    struct mci_case *deepest;
} mci_branching;

mc_status mci_branch(mci_branching *branching, int64_t ticks);

/* All of the above in turns, until the answer is solved or the share ends. */
mc_status mci_search_in_stages(mci_search *search, mci_kernel *kernel, int64_t first_round, bool proving);

#endif
