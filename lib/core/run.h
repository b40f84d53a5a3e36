/*
 * One solve: its scratch memory, random state, clock and budget.
 *
 * Algorithms report their work in ticks, about one for each arc that they look at. A budget in ticks cuts a search
 * off at the same point on every machine; only a time limit or a cancellation does not.
 */
#ifndef MCI_RUN_H
#define MCI_RUN_H

#include <mcopt/solution.h>

#include "core/arena.h"
#include "core/options.h"
#include "core/random.h"

#define MCI_ENDLESS (INT64_MAX / 4)

/* The part of the run that the current step may use. */
typedef struct mci_share {
    int64_t work_end;
    double deadline;
} mci_share;

typedef struct mci_run {
    mci_arena arena;
    const mc_options *options;
    mc_error *error;
    mci_random random;
    int32_t threads;
    struct mci_team *team; /* set while this run is one of several threads' */
    bool is_helper;        /* not on the caller's thread, so it makes no callbacks */
    double start, deadline;
    int64_t work, next_poll;
    mci_share share;
    mc_stop stop;
    int64_t restarts;
    double reported_cost, reported_bound;
} mci_run;

mc_status mci_run_open(mci_run *run, const mc_options *options, const mc_allocator *allocator, mc_error *error);
void mci_run_close(mci_run *run);

/* Seconds on a clock that never goes back. */
double mci_clock(void);

/* Seconds since the run began. */
double mci_elapsed(const mci_run *run);

/* Whether the current step must end: the run is stopped, or the step's share is used up. */
bool mci_poll(mci_run *run);

/* Counts work and polls now and then. Once it says true, it does so until the share is restored. */
static inline bool mci_spend(mci_run *run, int64_t ticks)
{
    run->work += ticks;
    return run->work >= run->next_poll && mci_poll(run);
}

/*
 * Not a failure: the run has stopped in a step that is of no use unless it is finished. It passes up like an error, to
 * whoever holds the best solution so far.
 */
#define MCI_STOPPED MC_NOT_FOUND

static inline mc_status mci_go_on(mci_run *run, int64_t ticks)
{
    return mci_spend(run, ticks) && run->stop ? MCI_STOPPED : MC_OK;
}

/* For whoever holds the best solution: a step that was stopped has not failed. */
static inline mc_status mci_allow_stop(const mci_run *run, mc_status status)
{
    return status == MCI_STOPPED && run->stop ? MC_OK : status;
}

/* Counts work that cannot be interrupted. */
static inline void mci_charge(mci_run *run, int64_t ticks)
{
    run->work += ticks;
}

/* Narrows the share to at most `ticks` and `fraction` of its remaining time, and returns the one to restore. */
mci_share mci_narrow(mci_run *run, int64_t ticks, double fraction);
void mci_restore(mci_run *run, mci_share share);

bool mci_has_time_limit(const mci_run *run);

/* Tells the caller of a cost or bound, if either is news. */
void mci_report(mci_run *run, double cost, double bound);

#endif
