#ifndef MCI_OPTIONS_H
#define MCI_OPTIONS_H

#include <mcopt/options.h>
#include <stdatomic.h>

enum {
    MCI_MAX_THREADS = 256
};

struct mc_options {
    mc_allocator allocator;
    mc_error last_error;
    char method[64];
    uint64_t seed;
    int32_t threads;
    double time_limit;
    mc_progress_callback progress;
    void *progress_user;
    mc_cancel_callback cancel;
    void *cancel_user;
    atomic_bool *cancelled; /* outside the struct, so that a copy shares it; NULL in the defaults */
    bool stress;            /* for tests: poll at every chance, and allocate each scratch array by itself */
};

/* `options`, or the defaults for NULL. */
const mc_options *mci_options_or_default(const mc_options *options);

#endif
