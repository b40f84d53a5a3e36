/*
 * A problem as reductions leave it, with the log that turns a tree of it back into one of the original. Its links are
 * all two-way or all one-way.
 *
 * A reduction keeps at least one optimal tree, or, if it is given a cutoff, keeps one unless none beats the cutoff.
 * It notes its changes through the calls below; they take effect in mci_kernel_compact, which renumbers everything.
 */
#ifndef MCI_STEINER_KERNEL_H
#define MCI_STEINER_KERNEL_H

#include "steiner/construct.h"

/* An origin is an original link, or ~i for both members of pair i. */
typedef struct mci_history {
    struct mci_pair {
        int32_t one, other;
    } * pairs;
    int32_t *fixed; /* the origins of contracted links */
} mci_history;

typedef struct mci_kernel {
    mci_run *run;
    const mci_steiner *original;
    mci_steiner problem;
    int32_t *origin; /* by link */
    int32_t *merged; /* sets of nodes, until the next compaction */
    mci_history *history;
    int32_t pair_count, fixed_count;
    double fixed_cost, unit;
    int32_t changes; /* since the last compaction */
    bool exhausted;  /* it has no tree left */
} mci_kernel;

mc_status mci_kernel_init(mci_run *run, mci_kernel *kernel, const mci_steiner *original);

/*
 * A copy with the same numbers, to reduce further. Only deletions may be waiting. They share one log, so `kernel` must
 * not change while the copy is in use.
 */
mc_status mci_kernel_fork(const mci_kernel *kernel, mci_kernel *copy);

static inline void mci_kernel_delete(mci_kernel *kernel, mc_link link)
{
    kernel->problem.net.cost[link] = INFINITY;
    kernel->changes++;
}

void mci_kernel_delete_node(mci_kernel *kernel, mc_node node);

static inline void mci_kernel_require(mci_kernel *kernel, mc_node node)
{
    kernel->problem.is_terminal[node] = true;
    kernel->changes++;
}

/* Buys a link and merges its ends, unless they are merged already. */
mc_status mci_kernel_contract(mci_kernel *kernel, mc_link link);

/* An origin that stands for two. */
mc_status mci_kernel_pair(mci_kernel *kernel, int32_t one, int32_t other, int32_t *origin);

/* Makes `link` another one. */
static inline void mci_kernel_rewrite(mci_kernel *kernel, mc_link link, mci_ends ends, double cost, int32_t origin)
{
    kernel->problem.net.ends[link] = ends;
    kernel->problem.net.cost[link] = cost;
    kernel->origin[link] = origin;
    kernel->changes++;
}

mc_status mci_kernel_compact(mci_kernel *kernel);

/* Turns a tree of the kernel into one of the original, and keeps that if it beats `best`. */
mc_status mci_kernel_lift(const mci_kernel *kernel, const mci_tree *tree, mci_tree *best);

/* Builds in a workshop of the kernel the tree that stays closest to one of the original. */
mc_status mci_kernel_project(const mci_kernel *kernel, const mci_tree *tree, mci_workshop *shop);

/* A tree of the kernel improves on `answer` only if it costs at most this. */
static inline double mci_kernel_limit(const mci_kernel *kernel, const mci_answer *answer)
{
    return mci_worthwhile(answer->tree.cost, kernel->unit) - kernel->fixed_cost;
}

#endif
