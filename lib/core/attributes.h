/* What a file says of a graph, its nodes and its links beyond their keys. It starts as {0}. */
#ifndef MCI_ATTRIBUTES_H
#define MCI_ATTRIBUTES_H

#include "core/names.h"

/* A value from a file that the library has no key for. */
typedef struct mci_attribute {
    int32_t owner, name;
    char *tagged; /* MCI_TAG_TEXT or MCI_TAG_JSON, then the value */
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
