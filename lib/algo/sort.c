#include "algo/sort.h"

#include <string.h>

enum {
    SHORT_RUN = 24,    /* sorted by insertion */
    RADIX_FROM = 1024, /* below this, merging is faster */
    DIGIT_BITS = 11,
    DIGITS = 1 << DIGIT_BITS,
};

static void insertion_sort(mci_ranked *items, int32_t count)
{
    for (int32_t i = 1; i < count; i++) {
        mci_ranked item = items[i];
        int32_t place = i;

        for (; place > 0 && items[place - 1].key > item.key; place--)
            items[place] = items[place - 1];
        items[place] = item;
    }
}

static int32_t at_most(int32_t value, int32_t limit)
{
    return value < limit ? value : limit;
}

/* Both sorts return the array that holds the result. */
static mci_ranked *merge_sort(mci_ranked *from, mci_ranked *to, int32_t count)
{
    for (int32_t start = 0; start < count; start += SHORT_RUN)
        insertion_sort(from + start, at_most(SHORT_RUN, count - start));
    for (int32_t width = SHORT_RUN; width < count; width *= 2) {
        mci_ranked *emptied = from;

        for (int32_t out = 0; out < count;) {
            int32_t left = out, middle = at_most(out + width, count), right = middle;

            for (int32_t end = at_most(middle + width, count); out < end; out++)
                to[out] = from[right == end || (left < middle && from[left].key <= from[right].key) ? left++ : right++];
        }
        from = to;
        to = emptied;
    }
    return from;
}

/* An integer that orders as the real does. */
static uint64_t ordinal(double key)
{
    uint64_t bits;

    key += 0.0; /* -0 ties with 0 */
    memcpy(&bits, &key, sizeof bits);
    return bits >> 63 ? ~bits : bits | UINT64_C(1) << 63;
}

static mci_ranked *radix_sort(mci_ranked *from, mci_ranked *to, int32_t count)
{
    uint64_t varying = 0;

    for (int32_t i = 1; i < count; i++)
        varying |= ordinal(from[i].key) ^ ordinal(from[0].key);
    while (varying) {
        int shift = __builtin_ctzll(varying);
        int32_t next[DIGITS + 1] = {0};
        mci_ranked *emptied = from;

        for (int32_t i = 0; i < count; i++)
            next[1 + (ordinal(from[i].key) >> shift) % DIGITS]++;
        for (int32_t digit = 0; digit < DIGITS; digit++)
            next[digit + 1] += next[digit];
        for (int32_t i = 0; i < count; i++)
            to[next[(ordinal(from[i].key) >> shift) % DIGITS]++] = from[i];
        varying &= ~((uint64_t)(DIGITS - 1) << shift);
        from = to;
        to = emptied;
    }
    return from;
}

mc_status mci_sort(mci_run *run, mci_ranked *items, int32_t count)
{
    mci_mark mark = mci_arena_mark(&run->arena);
    mci_ranked *spare, *sorted;

    mci_charge(run, 4 * (int64_t)count);
    if (count <= SHORT_RUN) {
        insertion_sort(items, count);
        return MC_OK;
    }
    spare = MCI_ARRAY(&run->arena, mci_ranked, count);
    MCI_TRY(mci_arena_status(&run->arena));
    sorted = count < RADIX_FROM ? merge_sort(items, spare, count) : radix_sort(items, spare, count);
    if (sorted != items)
        memcpy(items, sorted, (size_t)count * sizeof *items);
    mci_arena_release(&run->arena, mark);
    return MC_OK;
}
