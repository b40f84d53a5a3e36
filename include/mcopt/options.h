/**
 * @file
 * How to search: method, seed, threads, time limit, progress and cancellation.
 *
 * Every `const mc_options *` argument may be NULL for the defaults. Many solves may share one set of options.
 * @since 1.0
 */
#ifndef MCOPT_OPTIONS_H
#define MCOPT_OPTIONS_H

#include <mcopt/common.h>

MC_BEGIN_DECLS

/** The settings of a search. */
typedef struct mc_options mc_options;

/** Hears the best cost and bound so far whenever one improves. Runs on the thread that called the solver. */
typedef void (*mc_progress_callback)(void *user, double cost, double bound, double seconds);

/**
 * Returns true to end the search, which then returns its best solution. Runs on the thread that called the solver,
 * up to several thousand times a second, so it should do little more than read a flag.
 */
typedef bool (*mc_cancel_callback)(void *user);

/** Makes the default options: method "auto", seed 1, one thread, no time limit. */
MC_API mc_status mc_options_new(const mc_allocator *allocator, mc_options **options);

/** Frees options. NULL is fine. */
MC_API void mc_options_free(mc_options *options);

/** Why the latest refused change to these options was refused. */
MC_API const mc_error *mc_options_last_error(const mc_options *options);

/** Chooses a method by a name from mc_method_name(); NULL is "auto". The solver refuses a name it does not have. */
MC_API mc_status mc_options_set_method(mc_options *options, const char *method);

/** Seeds the search. The same input, options and seed give the same answer, unless the search is cut short. */
MC_API mc_status mc_options_set_seed(mc_options *options, uint64_t seed);

/** Sets how many threads may search, the caller's included, up to 256. 0 is one for each core. */
MC_API mc_status mc_options_set_threads(mc_options *options, int32_t threads);

/**
 * Limits a solve to `seconds` of wall-clock time; infinity is no limit. The first solution is always completed, except
 * where finding any is NP-hard: there the solve may end with MC_NOT_FOUND.
 */
MC_API mc_status mc_options_set_time_limit(mc_options *options, double seconds);

/** Sets the progress callback, or removes it with NULL. */
MC_API mc_status mc_options_set_progress(mc_options *options, mc_progress_callback callback, void *user);

/** Sets the cancellation callback, or removes it with NULL. */
MC_API mc_status mc_options_set_cancel(mc_options *options, mc_cancel_callback callback, void *user);

/**
 * Ends every search that uses these options, now or later, as the cancellation callback would. It returns at once, and
 * any thread or a signal handler may call it during a solve. NULL is fine.
 */
MC_API void mc_options_cancel(mc_options *options);

/** Undoes mc_options_cancel() for later searches. One that is still running may or may not end early. NULL is fine. */
MC_API void mc_options_uncancel(mc_options *options);

MC_END_DECLS

#endif
