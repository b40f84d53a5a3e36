#include "core/names.h"

#include <string.h>

#include "core/number.h"
#include "core/random.h"
#include "core/text.h"

/* With the hash and the text at hand, a search reads no other name and no other array. An empty slot has no text. */
typedef struct mci_name_slot {
    const char *text;
    uint32_t hash;
    int32_t number;
} name_slot;

/* The number that `name` spells in the usual way, else MC_NONE. */
static int32_t spelt_number(const char *name)
{
    int32_t number = 0, length = 0;

    for (; length < 9 && mci_is_digit(name[length]); length++)
        number = number * 10 + (name[length] - '0');
    return length == 0 || name[length] != '\0' || (name[0] == '0' && length > 1) ? MC_NONE : number;
}

static bool is_hashed(const mci_names *table, int32_t index)
{
    int32_t number = spelt_number(table->names[index]);

    return number != index && number != index + 1;
}

static uint32_t hash_of(const mci_names *table, const char *name)
{
    uint64_t hash = table->seed;

    for (const char *at = name; *at; at++)
        hash = (hash ^ (unsigned char)*at ^ hash >> 32) * 0x9e3779b97f4a7c15U;
    return (uint32_t)mci_mix(hash);
}

/* The slot that holds a name, or the empty one where it belongs. A NULL name stands for any with that hash. */
static inline name_slot *slot_of(const mci_names *table, uint32_t hash, const char *name)
{
    for (size_t at = hash;; at++) {
        name_slot *slot = &table->slots[at & (table->slot_count - 1)];

        if (!slot->text || (slot->hash == hash && (!name || strcmp(slot->text, name) == 0)))
            return slot;
    }
}

static int32_t find_hashed(const mci_names *table, uint32_t hash, const char *name)
{
    const name_slot *slot = slot_of(table, hash, name);

    return slot->text ? slot->number : MC_NONE;
}

static int32_t find_numbered(const mci_names *table, const char *name)
{
    int32_t number = spelt_number(name), plain = table->plain_count > 0 ? number - spelt_number(table->names[0]) : -1;

    if (plain >= 0 && plain < table->plain_count)
        return plain;
    for (int32_t index = number; index >= 0 && index >= number - 1; index--)
        if (index < table->count && mci_equal(table->names[index], name))
            return index;
    return MC_NONE;
}

int32_t mci_names_find(const mci_names *table, const char *name)
{
    int32_t number = table->hashed_count < table->count ? find_numbered(table, name) : MC_NONE;

    return number == MC_NONE && table->hashed_count > 0 ? find_hashed(table, hash_of(table, name), name) : number;
}

void mci_names_find_two(const mci_names *table, const char *const names[2], int32_t numbers[2])
{
    uint32_t hashes[2];

    if (table->hashed_count <= table->count / 2) {
        for (int i = 0; i < 2; i++)
            numbers[i] = mci_names_find(table, names[i]);
        return;
    }
    for (int i = 0; i < 2; i++) {
        hashes[i] = hash_of(table, names[i]);
        __builtin_prefetch(&table->slots[hashes[i] & (table->slot_count - 1)]);
    }
    for (int i = 0; i < 2; i++)
        __builtin_prefetch(slot_of(table, hashes[i], NULL)->text);
    for (int i = 0; i < 2; i++) {
        numbers[i] = find_hashed(table, hashes[i], names[i]);
        if (numbers[i] == MC_NONE)
            numbers[i] = find_numbered(table, names[i]);
    }
}

/* The seed comes from an address, since no file can be made to collide at every one. */
static mc_status reserve_slots(const mc_allocator *allocator, mci_names *table, size_t more)
{
    size_t needed = ((size_t)table->hashed_count + more) * 3 / 2, old_count = table->slot_count, slot_count = 16;
    name_slot *old = table->slots, *slots;

    if (needed <= old_count)
        return MC_OK;
    while (slot_count < needed)
        slot_count *= 2;
    slots = mci_allocate(allocator, slot_count, sizeof *slots);
    if (!slots)
        return MC_OUT_OF_MEMORY;
    table->slots = memset(slots, 0, slot_count * sizeof *slots);
    table->slot_count = slot_count;
    if (!old)
        table->seed = mci_mix((uintptr_t)slots);
    for (size_t i = 0; old && i < old_count; i++)
        if (old[i].text)
            *slot_of(table, old[i].hash, old[i].text) = old[i];
    MCI_RELEASE(allocator, old, old_count);
    return MC_OK;
}

static mc_status reserve_names(const mc_allocator *allocator, mci_names *table, size_t count, const char *const *names)
{
    size_t total = (size_t)table->count + count, bytes = 0;
    mci_number_text last;
    size_t number_size = mci_print_whole(last.text, total) + 1;

    for (size_t i = 0; i < count; i++)
        bytes += names && names[i] ? strlen(names[i]) + 1 : number_size;
    MCI_TRY(MCI_GROW(allocator, table->names, table->room, total));
    MCI_TRY(reserve_slots(allocator, table, names ? count : 0));
    return mci_pool_reserve(allocator, &table->pool, bytes);
}

/* Taking the newest out first leaves the hash as it was. */
static void forget_names_from(mci_names *table, int32_t first)
{
    while (table->count > first) {
        if (is_hashed(table, --table->count)) {
            const char *name = table->names[table->count];

            slot_of(table, hash_of(table, name), name)->text = NULL;
            table->hashed_count--;
        }
    }
}

static void extend_plain_run(mci_names *table)
{
    int32_t base = spelt_number(table->names[0]);

    while (base != MC_NONE && table->plain_count < table->count &&
           spelt_number(table->names[table->plain_count]) == base + table->plain_count)
        table->plain_count++;
}

mc_status mci_names_add(const mc_allocator *allocator, mci_names *table, size_t count, const char *const *names,
                        int32_t base, mc_error *error)
{
    int32_t first = table->count;
    char *name;

    MCI_TRY(reserve_names(allocator, table, count, names));
    name = table->pool.next;
    for (size_t i = 0; i < count; i++) {
        bool given = names && names[i];
        size_t length = given ? strlen(names[i]) : mci_print_whole(name, (uint64_t)table->count + (uint64_t)base);

        if (given)
            memcpy(name, names[i], length + 1);
        if ((names || first > 0) && mci_names_find(table, name) != MC_NONE) {
            forget_names_from(table, first);
            return mci_fail(error, MC_INVALID_ARGUMENT, "two nodes have the id \"%s\"", name);
        }
        table->names[table->count] = name;
        if (given && is_hashed(table, table->count)) {
            uint32_t hash = hash_of(table, name);

            *slot_of(table, hash, name) = (name_slot){name, hash, table->count};
            table->hashed_count++;
        }
        table->count++;
        name += length + 1;
    }
    table->pool.next = name;
    extend_plain_run(table);
    return MC_OK;
}

void mci_names_free(const mc_allocator *allocator, mci_names *table)
{
    MCI_RELEASE(allocator, table->names, table->room);
    MCI_RELEASE(allocator, table->slots, table->slot_count);
    mci_pool_free(allocator, &table->pool);
}
