/* Containers that a handle owns. Each starts as {0}, and keeps its content when memory is refused. */
#ifndef MCI_STORE_H
#define MCI_STORE_H

#include "core/error.h"
#include "core/memory.h"

mc_status mci_grow(const mc_allocator *allocator, void *array_address, size_t *room, size_t count, size_t size);

/* Makes `array`, which has room for `room` items, hold `count`. New items are not initialised. */
#define MCI_GROW(allocator, array, room, count)                                                                        \
    ((size_t)(count) <= (room) ? MC_OK : mci_grow(allocator, &(array), &(room), (size_t)(count), sizeof(*(array))))
#define MCI_RELEASE(allocator, array, room) mci_release(allocator, array, room, sizeof(*(array)))

/* One value for each node, link or receiver, defaults included. `values` is NULL until one is set. */
typedef struct mci_column {
    double *values;
    size_t room;
} mci_column;

mc_status mci_column_reserve(const mc_allocator *allocator, mci_column *column, size_t count, double fill);
void mci_column_free(const mc_allocator *allocator, mci_column *column);

/* Many small texts that never move and are freed together. */
typedef struct mci_pool {
    struct mci_pool_block *newest;
    char *next; /* where the caller writes, and which it then advances */
    char *end;
} mci_pool;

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

/* A value from a file that the library has no key for. */
typedef struct mci_attribute {
    int32_t owner, name;
    const char *tagged; /* MCI_TAG_TEXT or MCI_TAG_JSON, then the value */
} mci_attribute;

enum {
    MCI_TAG_TEXT = 't',
    MCI_TAG_JSON = 'j'
};

/* Only what is present takes memory. The entries are in the order of their owners. */
typedef struct mci_attributes {
    mci_names names;
    mci_attribute *entries;
    size_t count, room;
    mci_pool pool;
} mci_attributes;

mc_status mci_attributes_add(const mc_allocator *allocator, mci_attributes *attributes, int32_t owner, const char *name,
                             char tag, const char *value);
void mci_attributes_free(const mc_allocator *allocator, mci_attributes *attributes);

#endif
