/*
 * Three tests that tell the subset search which labels no better tree than the answer can contain. A label (S, v) is
 * the cheapest tree from v to the terminals in S.
 *
 * The guide. Dual ascent raised each terminal t's cuts by potential(v, t) before they took v in. The rest of the tree
 * must pay for the whole dual bound except those cuts of S that hold neither v nor another terminal. What a label costs
 * beyond them is its excess, and the excess must fit in the gap.
 *
 * The rival. The rest of the tree holds every other terminal. If S can hang from one of them for less, it would.
 *
 * The separator, after Iwata and Shigemura. Likewise the rest of the tree holds no node from which S is cheaper, so v
 * must reach the other terminals without passing one.
 */
#ifndef MCI_STEINER_SIEVE_H
#define MCI_STEINER_SIEVE_H

#include "algo/sort.h"
#include "steiner/search.h"

#define MCI_SIEVE_TIE 1e-12 /* costs this near are equal, whatever the order of their sums */

typedef uint64_t mci_terminal_set; /* bit i is terminal i */

typedef struct mci_sieve {
    mci_run *run;
    mci_dual dual;
    int32_t terminal_count, root; /* the root's index among the terminals */
    double *potential;            /* by node, then terminal */
    double *room;                 /* by node: the excess that a label there may have */
    uint8_t *by_potential;        /* for each terminal, all terminals by their rising potential */
    mci_ranked *nearest;          /* for each node, all terminals by their rising distance to it */
    /* the set at hand */
    mci_terminal_set set;
    int32_t members[MCI_MOST_SUBSET_TERMINALS], member_count;
    double cap[MCI_MOST_SUBSET_TERMINALS];
    int32_t *parts;
    bool *blocked;
} mci_sieve;

size_t mci_sieve_bytes(const mci_steiner *problem);

/* Finds the guide. The rest is ready after mci_sieve_prepare, for trees of cost up to `limit`, unless the share ends.
 */
mc_status mci_sieve_init(mci_run *run, mci_sieve *sieve, const mci_steiner *problem);
mc_status mci_sieve_prepare(mci_sieve *sieve, mci_frontier *frontier, double limit);

void mci_sieve_take_up(mci_sieve *sieve, mci_terminal_set set);

/* For the set's labels, `settled` by rising distance in `frontier`. It marks none where the test would not pay. */
void mci_sieve_separate(mci_sieve *sieve, const mci_frontier *frontier, const mc_node *settled, int32_t count,
                        bool *separated);

/* Without `capped` it ignores other terminals: that is a little low, but it adds up when labels merge. */
static inline double mci_excess(const mci_sieve *sieve, mc_node node, double cost, bool capped)
{
    const double *potential = sieve->potential + (ptrdiff_t)node * sieve->terminal_count;

    for (int32_t i = 0; i < sieve->member_count; i++) {
        double own = potential[sieve->members[i]];

        cost -= capped && sieve->cap[i] < own ? sieve->cap[i] : own;
    }
    mci_charge(sieve->run, 1 + sieve->member_count / 4);
    return cost;
}

/* What it costs to hang a label from the nearest terminal outside the set. */
static inline double mci_rival(const mci_sieve *sieve, mc_node node, double cost)
{
    const mci_ranked *next = sieve->nearest + (ptrdiff_t)node * sieve->terminal_count;

    while (sieve->set >> next->item & 1)
        next++;
    return (cost + next->key) * (1 + MCI_SIEVE_TIE);
}

#endif
