/* The values that an attribute or a parameter may take. */
#ifndef MCI_RANGE_H
#define MCI_RANGE_H

#include <math.h>

#include "core/error.h"

/* No sum or product that a solver forms of values this large can overflow. */
#define MCI_LARGEST_VALUE 1e100

/* Nor can a quotient by a rate or a capacity this small. */
#define MCI_LEAST_DIVISOR 1e-100

typedef enum mci_range {
    MCI_ANY_FINITE,
    MCI_AMOUNT,      /* 0 or more */
    MCI_POSITIVE,    /* MCI_LEAST_DIVISOR or more */
    MCI_LIMIT,       /* 0 or more, or infinite */
    MCI_CAPACITY,    /* positive, 0 or infinite */
    MCI_INDEX,       /* whole, 0 or more */
    MCI_RANK,        /* whole, 1 or more */
    MCI_COUNT_LIMIT, /* whole, 0 or more, or infinite */
    MCI_SWITCH,      /* 0 or 1 */
} mci_range;

/* A numeric attribute, under its name in the native format. */
typedef struct mci_quantity {
    const char *name;
    mci_range range;
    double fallback; /* NaN for none */
} mci_quantity;

/* Refuses a value out of range, in words such as "cost must be 0 or more, not -2". */
mc_status mci_check_value(const mci_quantity *quantity, double value, mc_error *error);

static inline bool mci_is_whole(double value)
{
    return value == floor(value);
}

/* A limit, raised by this part of itself for the rounding of sums, but never so far that one more whole unit fits. */
static inline double mci_allow_rounding(double limit, double part)
{
    return limit + (limit < 0x1p53 ? fmin(part * limit, 0.25) : part * limit);
}

/* -0.0 would print with its sign, and sort before 0 by its bits. */
static inline double mci_without_negative_zero(double value)
{
    return value + 0.0;
}

#endif
