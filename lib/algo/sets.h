/* Disjoint sets in one array, as MCI_NONES makes it: an entry is its item's parent, or minus the size of its set. */
#ifndef MCI_SETS_H
#define MCI_SETS_H

#include <stdbool.h>
#include <stdint.h>

static inline int32_t mci_set_of(int32_t *sets, int32_t item)
{
    while (sets[item] >= 0) {
        if (sets[sets[item]] >= 0)
            sets[item] = sets[sets[item]];
        item = sets[item];
    }
    return item;
}

/* Says whether they were apart. */
static inline bool mci_unite(int32_t *sets, int32_t a, int32_t b)
{
    int32_t one = mci_set_of(sets, a), other = mci_set_of(sets, b);
    int32_t larger = sets[one] <= sets[other] ? one : other, smaller = one ^ other ^ larger;

    if (one == other)
        return false;
    sets[larger] += sets[smaller];
    sets[smaller] = larger;
    return true;
}

static inline void mci_sets_reset(int32_t *sets, int32_t count)
{
    for (int32_t i = 0; i < count; i++)
        sets[i] = -1;
}

#endif
