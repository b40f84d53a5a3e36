#include "core/attributes.h"

#include <string.h>

/* Owners mostly have the same names in the same order, so the latest name's successor spares the hash. */
static int32_t find_attribute_name(const mci_attributes *attributes, const char *name)
{
    int32_t guess = attributes->count > 0 ? attributes->entries[attributes->count - 1].name + 1 : 0;

    if (guess == attributes->names.count)
        guess = 0;
    if (guess < attributes->names.count && strcmp(attributes->names.names[guess], name) == 0)
        return guess;
    return mci_names_find(&attributes->names, name);
}

mc_status mci_attributes_add(const mc_allocator *allocator, mci_attributes *attributes, int32_t owner, const char *name,
                             char tag, const char *value)
{
    int32_t number = find_attribute_name(attributes, name);
    size_t size = strlen(value) + 1;
    char *tagged;

    MCI_TRY(MCI_GROW(allocator, attributes->entries, attributes->room, attributes->count + 1));
    MCI_TRY(mci_pool_reserve(allocator, &attributes->pool, size + 1));
    if (number == MC_NONE) {
        number = attributes->names.count;
        MCI_TRY(mci_names_add(allocator, &attributes->names, 1, &name, 0, NULL));
    }
    tagged = attributes->pool.next;
    tagged[0] = tag;
    memcpy(tagged + 1, value, size);
    attributes->pool.next += size + 1;
    attributes->entries[attributes->count++] = (mci_attribute){owner, number, tagged};
    return MC_OK;
}

void mci_attributes_free(const mc_allocator *allocator, mci_attributes *attributes)
{
    mci_names_free(allocator, &attributes->names);
    MCI_RELEASE(allocator, attributes->entries, attributes->room);
    mci_pool_free(allocator, &attributes->pool);
}
