/* Passing failures up, and wording them. */
#ifndef MCI_ERROR_H
#define MCI_ERROR_H

#include <mcopt/common.h>

#define MCI_TRY(call)                                                                                                  \
    do {                                                                                                               \
        mc_status tried_ = (call);                                                                                     \
        if (tried_ != MC_OK)                                                                                           \
            return tried_;                                                                                             \
    } while (0)

#define MCI_COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/*
 * Words an error, unless it is NULL, and returns `status`. Users' text may be passed as it is: control characters
 * and broken UTF-8 become '?'. Pass reals as text, since %g follows the locale.
 */
mc_status mci_fail(mc_error *error, mc_status status, const char *format, ...) __attribute__((format(printf, 3, 4)));

/* Words a refusal of memory, and passes any status on. */
static inline mc_status mci_note_memory(mc_error *error, mc_status status)
{
    return status == MC_OUT_OF_MEMORY ? mci_fail(error, status, "out of memory") : status;
}

#endif
