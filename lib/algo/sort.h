/* A stable sort in linear time. */
#ifndef MCI_SORT_H
#define MCI_SORT_H

#include "core/run.h"

typedef struct mci_ranked {
    double key;
    int32_t item, extra;
} mci_ranked;

/* By rising key. No key is NaN. */
mc_status mci_sort(mci_run *run, mci_ranked *items, int32_t count);

#endif
