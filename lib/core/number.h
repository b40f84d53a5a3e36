/* Numbers to and from text, exactly and the same under every locale. */
#ifndef MCI_NUMBER_H
#define MCI_NUMBER_H

#include <mcopt/common.h>

/* Returned by value, so that `mci_real_text(x).text` can stand among the arguments of mci_fail. */
typedef struct mci_number_text {
    char text[32];
} mci_number_text;

/* Reads the decimal number at the start of `text`, correctly rounded. Returns its end, or NULL if there is none. */
const char *mci_scan_real(const char *text, double *value);

/* Whether all of `text`, spaces around it aside, is a decimal number or "inf" or "infinity" in any letter case. */
bool mci_parse_real(const char *text, double *value);

/* The fewest digits that read back as `value`, in JSON's syntax; or "inf", "-inf" or "nan". */
mci_number_text mci_real_text(double value);

/* Writes the digits and a terminator, and returns the number of digits. */
size_t mci_print_whole(char *text, uint64_t value);

static inline bool mci_is_digit(char c)
{
    return (unsigned char)(c - '0') < 10;
}

/* A hexadecimal digit's value, else 16. */
static inline uint32_t mci_digit_value(char c)
{
    uint32_t letter = (uint32_t)(c | 0x20) - 'a';

    return mci_is_digit(c) ? (uint32_t)(c - '0') : letter < 6 ? letter + 10 : 16;
}

#endif
