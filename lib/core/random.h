/* A small seeded generator (SplitMix64) that gives the same numbers on every platform. */
#ifndef MCI_RANDOM_H
#define MCI_RANDOM_H

#include <math.h>
#include <stdint.h>

typedef struct mci_random {
    uint64_t state;
} mci_random;

/* Spreads the bits of `x`; also serves as a hash. */
static inline uint64_t mci_mix(uint64_t x)
{
    x = (x ^ (x >> 30)) * 0xbf58476d1ce4e5b9U;
    x = (x ^ (x >> 27)) * 0x94d049bb133111ebU;
    return x ^ (x >> 31);
}

static inline uint64_t mci_random_bits(mci_random *random)
{
    random->state += 0x9e3779b97f4a7c15U;
    return mci_mix(random->state);
}

/* From 0 to `count` - 1. */
static inline int32_t mci_random_below(mci_random *random, int32_t count)
{
    return (int32_t)(((mci_random_bits(random) >> 32) * (uint64_t)count) >> 32);
}

/* At least 0 and below 1. */
static inline double mci_random_unit(mci_random *random)
{
    return (double)(int64_t)(mci_random_bits(random) >> 11) * 0x1p-53;
}

/* What annealing lets a move cost at this temperature: exponentially distributed, with that mean. */
static inline double mci_random_allowance(mci_random *random, double temperature)
{
    return -temperature * log(1 - mci_random_unit(random));
}

/* From 1 to 1 + `noise`, and the same whenever the seed and the item are. */
static inline double mci_jitter(double noise, uint64_t seed, int32_t item)
{
    return 1 + noise * 0x1p-32 * (uint32_t)mci_mix(seed + (uint64_t)item);
}

static inline void mci_shuffle(mci_random *random, int32_t *items, int32_t count)
{
    for (int32_t i = count - 1; i > 0; i--) {
        int32_t j = mci_random_below(random, i + 1), item = items[i];

        items[i] = items[j];
        items[j] = item;
    }
}

#endif
