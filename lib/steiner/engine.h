/*
 * The Steiner engine: what solvers call on the graphs that they derive. Links may be two-way, one-way or mixed.
 *
 * The caller passes an answer with room for a tree (mci_answer_init) and may put a starting tree, a cutoff or a known
 * bound in it. The engine only ever improves it. To give a call a share of the budget, wrap it in mci_narrow and
 * mci_restore. A call's scratch memory ends with the call.
 *
 * Each returns MC_INFEASIBLE, with no message, if the root does not reach every terminal. With a cutoff, an answer
 * that is solved and has no tree means that none is cheaper.
 */
#ifndef MCI_STEINER_ENGINE_H
#define MCI_STEINER_ENGINE_H

#include "steiner/problem.h"

typedef enum mci_effort {
    MCI_FAST,  /* one construction and a cheap improvement */
    MCI_TRIM,  /* reductions, dual ascent and the trees that it suggests: for inner loops that need a bound */
    MCI_AUTO,  /* then restarts and exact search in turns, for work set by the size or until the time limit */
    MCI_EXACT, /* until solved, or the share ends */
} mci_effort;

typedef struct mci_request {
    mci_effort effort;
    bool reports; /* the costs are the user's own, so progress may be reported */
} mci_request;

/* What `auto` spends without a time limit: some ten milliseconds on a small map, and seconds on a continent. */
int64_t mci_usual_ticks(const mci_net *net);

mc_status mci_answer_init(mci_arena *arena, mci_answer *answer, const mci_steiner *problem);

/* The tree's root is the problem's. */
mc_status mci_steiner_solve(mci_run *run, const mci_steiner *problem, mci_request request, mci_answer *answer);

#endif
