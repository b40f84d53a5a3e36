#include "core/run.h"

#include <math.h>
#include <time.h>
#include <unistd.h>

#include "core/threads.h"

enum {
    POLL_INTERVAL = 32768 /* ticks: about a fifth of a millisecond */
};

double mci_clock(void)
{
    struct timespec time;

    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

static int32_t core_count(void)
{
    long cores = sysconf(_SC_NPROCESSORS_ONLN);

    return cores < 1 ? 1 : cores > MCI_MAX_THREADS ? MCI_MAX_THREADS : (int32_t)cores;
}

mc_status mci_run_open(mci_run *run, const mc_options *options, const mc_allocator *allocator, mc_error *error)
{
    options = mci_options_or_default(options);
    *run = (mci_run){
        .options = options,
        .error = error,
        .random = {mci_mix(options->seed)},
        .threads = options->threads ? options->threads : core_count(),
        .start = mci_clock(),
        .deadline = options->time_limit,
        .share = {MCI_ENDLESS, options->time_limit},
        .reported_cost = INFINITY,
        .reported_bound = 0,
    };
    if (mci_arena_open(&run->arena, allocator) != MC_OK)
        return mci_fail(error, MC_INVALID_ARGUMENT, "the allocator lacks a function");
    run->arena.separate |= options->stress;
    return MC_OK;
}

void mci_run_close(mci_run *run)
{
    mci_arena_close(&run->arena);
}

double mci_elapsed(const mci_run *run)
{
    return mci_clock() - run->start;
}

static bool is_cancelled(const mci_run *run)
{
    const mc_options *options = run->options;

    return (options->cancelled && atomic_load(options->cancelled)) ||
           (options->cancel && !run->is_helper && options->cancel(options->cancel_user));
}

bool mci_poll(mci_run *run)
{
    const mc_options *options = run->options;
    double elapsed = 0;

    run->next_poll = 0;
    if (run->stop)
        return true;
    if (run->share.deadline < INFINITY)
        elapsed = mci_elapsed(run);
    if (elapsed >= run->deadline)
        run->stop = MC_STOP_TIME_LIMIT;
    else if (is_cancelled(run))
        run->stop = MC_STOP_CANCELLED;
    if (run->team)
        run->stop = mci_team_agree(run->team, run->stop);
    if (run->stop || elapsed >= run->share.deadline || run->work >= run->share.work_end)
        return true;
    run->next_poll = run->work + (options->stress ? 0 : POLL_INTERVAL);
    if (run->next_poll > run->share.work_end)
        run->next_poll = run->share.work_end;
    return false;
}

mci_share mci_narrow(mci_run *run, int64_t ticks, double fraction)
{
    mci_share before = run->share;

    if (ticks < before.work_end - run->work)
        run->share.work_end = run->work + ticks;
    if (fraction < 1 && before.deadline < INFINITY) {
        double elapsed = mci_elapsed(run);

        run->share.deadline = fmin(before.deadline, elapsed + fraction * (before.deadline - elapsed));
    }
    if (run->next_poll > run->share.work_end)
        run->next_poll = run->share.work_end;
    return before;
}

void mci_restore(mci_run *run, mci_share share)
{
    run->share = share;
}

bool mci_has_time_limit(const mci_run *run)
{
    return run->deadline < INFINITY;
}

void mci_report(mci_run *run, double cost, double bound)
{
    if (!run->options->progress || run->is_helper || (cost >= run->reported_cost && bound <= run->reported_bound))
        return;
    run->reported_cost = fmin(run->reported_cost, cost);
    run->reported_bound = fmin(run->reported_cost, fmax(run->reported_bound, bound));
    run->options->progress(run->options->progress_user, run->reported_cost, run->reported_bound, mci_elapsed(run));
}
