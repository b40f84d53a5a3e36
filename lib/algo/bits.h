/* Sets of small numbers as arrays of words. */
#ifndef MCI_BITS_H
#define MCI_BITS_H

#include <stdbool.h>
#include <stdint.h>

static inline int32_t mci_words_for(int32_t count)
{
    return (count + 63) / 64;
}

static inline bool mci_has_bit(const uint64_t *bits, int32_t item)
{
    return bits[item / 64] >> item % 64 & 1;
}

static inline void mci_put_bit(uint64_t *bits, int32_t item, bool value)
{
    bits[item / 64] = (bits[item / 64] & ~(UINT64_C(1) << item % 64)) | (uint64_t)value << item % 64;
}

/* The first item from `from` on, or -1. */
static inline int32_t mci_next_bit(const uint64_t *bits, int32_t words, int32_t from)
{
    for (int32_t i = from / 64, skipped = from % 64; i < words; i++, skipped = 0)
        if (bits[i] >> skipped)
            return 64 * i + skipped + __builtin_ctzll(bits[i] >> skipped);
    return -1;
}

/* The builtin is a library call unless the build targets a processor that has the instruction. */
static inline int32_t mci_count_bits(uint64_t word)
{
    word -= word >> 1 & 0x5555555555555555U;
    word = (word & 0x3333333333333333U) + (word >> 2 & 0x3333333333333333U);
    return (int32_t)((((word + (word >> 4)) & 0x0f0f0f0f0f0f0f0fU) * 0x0101010101010101U) >> 56);
}

#endif
