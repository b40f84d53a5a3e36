#include "core/options.h"

#include <math.h>
#include <string.h>

#include "core/error.h"
#include "core/memory.h"

_Static_assert(ATOMIC_BOOL_LOCK_FREE == 2, "a signal handler may only touch a lock-free atomic");

typedef struct options_block {
    mc_options options;
    atomic_bool cancelled;
} options_block;

static const mc_options defaults = {.method = "auto", .seed = 1, .threads = 1, .time_limit = INFINITY};

const mc_options *mci_options_or_default(const mc_options *options)
{
    return options ? options : &defaults;
}

mc_status mc_options_new(const mc_allocator *allocator, mc_options **options)
{
    mc_allocator chosen;
    options_block *block;

    if (!options)
        return MC_INVALID_ARGUMENT;
    *options = NULL;
    MCI_TRY(mci_allocator_init(&chosen, allocator));
    block = mci_allocate(&chosen, 1, sizeof *block);
    if (!block)
        return MC_OUT_OF_MEMORY;
    atomic_init(&block->cancelled, false);
    block->options = defaults;
    block->options.allocator = chosen;
    block->options.cancelled = &block->cancelled;
    *options = &block->options;
    return MC_OK;
}

void mc_options_free(mc_options *options)
{
    if (options)
        mci_release(&options->allocator, options, 1, sizeof(options_block));
}

const mc_error *mc_options_last_error(const mc_options *options)
{
    return options ? &options->last_error : NULL;
}

mc_status mc_options_set_method(mc_options *options, const char *method)
{
    const char *name = method ? method : defaults.method;

    if (!options)
        return MC_INVALID_ARGUMENT;
    if (strlen(name) >= sizeof options->method)
        return mci_fail(&options->last_error, MC_INVALID_ARGUMENT, "there is no method \"%s\"", name);
    memcpy(options->method, name, strlen(name) + 1);
    return MC_OK;
}

mc_status mc_options_set_seed(mc_options *options, uint64_t seed)
{
    if (!options)
        return MC_INVALID_ARGUMENT;
    options->seed = seed;
    return MC_OK;
}

mc_status mc_options_set_threads(mc_options *options, int32_t threads)
{
    if (!options)
        return MC_INVALID_ARGUMENT;
    if (threads < 0 || threads > MCI_MAX_THREADS)
        return mci_fail(&options->last_error, MC_INVALID_ARGUMENT, "threads must be from 0 to %d, not %d",
                        MCI_MAX_THREADS, threads);
    options->threads = threads;
    return MC_OK;
}

mc_status mc_options_set_time_limit(mc_options *options, double seconds)
{
    if (!options)
        return MC_INVALID_ARGUMENT;
    if (!(seconds >= 0))
        return mci_fail(&options->last_error, MC_INVALID_ARGUMENT, "the time limit must be 0 seconds or more");
    options->time_limit = seconds;
    return MC_OK;
}

mc_status mc_options_set_progress(mc_options *options, mc_progress_callback callback, void *user)
{
    if (!options)
        return MC_INVALID_ARGUMENT;
    options->progress = callback;
    options->progress_user = user;
    return MC_OK;
}

mc_status mc_options_set_cancel(mc_options *options, mc_cancel_callback callback, void *user)
{
    if (!options)
        return MC_INVALID_ARGUMENT;
    options->cancel = callback;
    options->cancel_user = user;
    return MC_OK;
}

void mc_options_cancel(mc_options *options)
{
    if (options)
        atomic_store(options->cancelled, true);
}

void mc_options_uncancel(mc_options *options)
{
    if (options)
        atomic_store(options->cancelled, false);
}
