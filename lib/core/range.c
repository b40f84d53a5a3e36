#include "core/range.h"

#include "core/number.h"

static const struct {
    double least;
    bool whole, may_be_infinite;
    const char *wording;
} ranges[] = {
    [MCI_ANY_FINITE] = {-INFINITY, false, false, "a number"},
    [MCI_AMOUNT] = {0, false, false, "0 or more"},
    [MCI_POSITIVE] = {0x1p-1074, false, false, "above 0"},
    [MCI_LIMIT] = {0, false, true, "0 or more"},
    [MCI_CAPACITY] = {0, false, true, "0 or more"},
    [MCI_INDEX] = {0, true, false, "a whole number, 0 or more"},
    [MCI_RANK] = {1, true, false, "a whole number, 1 or more"},
    [MCI_COUNT_LIMIT] = {0, true, true, "a whole number, 0 or more"},
    [MCI_SWITCH] = {0, true, false, "0 or 1"},
};

mc_status mci_check_value(const mci_quantity *quantity, double value, mc_error *error)
{
    mci_range range = quantity->range;
    const char *rule = NULL;

    if (!(value >= ranges[range].least) || (ranges[range].whole && value != floor(value)) ||
        (range == MCI_SWITCH && value > 1))
        rule = ranges[range].wording;
    else if (isinf(value))
        rule = ranges[range].may_be_infinite ? NULL : "finite";
    else if (ranges[range].whole && value > INT32_MAX)
        rule = "at most 2147483647";
    else if ((range == MCI_POSITIVE || range == MCI_CAPACITY) && value > 0 && value < MCI_LEAST_DIVISOR)
        rule = range == MCI_POSITIVE ? "at least 1e-100" : "0, or at least 1e-100";
    else if (fabs(value) > MCI_LARGEST_VALUE)
        rule = "at most 1e+100 in size";
    if (!rule)
        return MC_OK;
    return mci_fail(error, MC_INVALID_ARGUMENT, "%s must be %s, not %s", quantity->name, rule,
                    mci_real_text(value).text);
}
