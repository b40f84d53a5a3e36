/* Independent tasks on the run's threads. */
#ifndef MCI_THREADS_H
#define MCI_THREADS_H

#include "core/run.h"

/* Runs with a run of its own, whose scratch memory ends with it: results go to room that the caller prepared. */
typedef mc_status (*mci_task)(mci_run *run, void *context, int32_t index);

/*
 * Runs tasks 0 to `count` - 1. Each starts from a seed and a budget that depend only on its index, so the results do
 * not depend on which thread takes it. The tasks share the remaining work equally.
 */
mc_status mci_run_tasks(mci_run *run, int32_t count, mci_task task, void *context);

/* Passes one thread's reason to stop to the others, and returns the team's. */
mc_stop mci_team_agree(struct mci_team *team, mc_stop own);

#endif
