/* A table of names that a handle owns. It starts as {0}. */
#ifndef MCI_NAMES_H
#define MCI_NAMES_H

#include "core/store.h"

/* Distinct names, numbered from 0. A name that is its own number, from 0 or from 1, takes no place in the hash. */
typedef struct mci_names {
    const char **names;
    int32_t count, hashed_count;
    int32_t plain_count; /* how many from the first on are numbered in a row, and so are found without reading them */
    size_t room, slot_count;
    struct mci_name_slot *slots;
    uint64_t seed;
    mci_pool pool;
} mci_names;

/* A name's number, else MC_NONE. */
int32_t mci_names_find(const mci_names *table, const char *name);

/* The same for two names, such as a link's ends. In a large table it waits for memory once for both. */
void mci_names_find_two(const mci_names *table, const char *const names[2], int32_t numbers[2]);

/*
 * Adds all the names or none. Where `names` or an entry is NULL, the name is its number plus `base`, which is 0 or 1.
 * A repeated name gives MC_INVALID_ARGUMENT, and words `error` as a node's id.
 */
mc_status mci_names_add(const mc_allocator *allocator, mci_names *table, size_t count, const char *const *names,
                        int32_t base, mc_error *error);

void mci_names_free(const mc_allocator *allocator, mci_names *table);

#endif
