#include "core/number.h"

#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "core/text.h"

enum {
    DECIDING_DIGITS = 768, /* of later digits, it only matters whether any is not 0 */
    EXPONENT_CAP = 1000000000,
};

/* The digits of a number, which may have a point among them, and the power of ten that the last one stands for. */
typedef struct decimal {
    const char *first, *end;
    int64_t exponent;
} decimal;

/* Spelt without a decimal point, a number means the same to strtod under every locale. */
static double convert_slowly(decimal number)
{
    char text[DECIDING_DIGITS + 32];
    size_t length = 0;
    bool inexact = false;

    for (const char *digit = number.first; digit < number.end; digit++) {
        if (*digit == '.' || (*digit == '0' && length == 0))
            continue;
        if (length < DECIDING_DIGITS) {
            text[length++] = *digit;
        } else {
            number.exponent++;
            inexact = inexact || *digit != '0';
        }
    }
    if (length == 0)
        return 0;
    text[length++] = inexact ? '1' : '0';
    number.exponent--;
    text[length++] = 'e';
    text[length++] = number.exponent < 0 ? '-' : '+';
    mci_print_whole(text + length, (uint64_t)llabs(number.exponent));
    return strtod(text, NULL);
}

/* Returns `text` itself if no exponent stands there. */
static const char *scan_exponent(const char *text, int64_t *exponent)
{
    const char *at = text + 1;
    int64_t magnitude = 0;

    if (*text != 'e' && *text != 'E')
        return text;
    at += *at == '-' || *at == '+';
    if (!mci_is_digit(*at))
        return text;
    for (; mci_is_digit(*at); at++)
        if (magnitude < EXPONENT_CAP)
            magnitude = magnitude * 10 + (*at - '0');
    *exponent += text[1] == '-' ? -magnitude : magnitude;
    return at;
}

const char *mci_scan_real(const char *text, double *value)
{
    static const double powers[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,  1e8,  1e9,  1e10, 1e11,
                                    1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
    const char *at = text + (*text == '-' || *text == '+');
    decimal number = {.first = at};
    uint64_t digits = 0;
    size_t count = 0;

    for (; mci_is_digit(*at); at++, count++)
        digits = digits * 10 + (uint64_t)(*at - '0');
    if (*at == '.')
        for (at++; mci_is_digit(*at); at++, count++, number.exponent--)
            digits = digits * 10 + (uint64_t)(*at - '0');
    if (count == 0)
        return NULL;
    number.end = at;
    at = scan_exponent(at, &number.exponent);

    /* One operation on two exact doubles rounds correctly, unless it is done in a wider type first. */
    if (count > 19 || digits > (uint64_t)1 << 53 || llabs(number.exponent) > 22 || FLT_EVAL_METHOD == 2)
        *value = convert_slowly(number);
    else if (number.exponent < 0)
        *value = (double)(int64_t)digits / powers[-number.exponent];
    else
        *value = (double)(int64_t)digits * powers[number.exponent];
    if (*text == '-')
        *value = -*value;
    return at;
}

bool mci_parse_real(const char *text, double *value)
{
    const char *start = *text > ' ' ? text : text + strspn(text, " \t"), *end = mci_scan_real(start, value);

    if (!end) {
        const char *word = start + (*start == '-' || *start == '+');
        size_t length = strcspn(word, " \t");

        if (!mci_is_word(word, length, "inf") && !mci_is_word(word, length, "infinity"))
            return false;
        *value = *start == '-' ? -INFINITY : INFINITY;
        end = word + length;
    }
    return !*end || end[strspn(end, " \t")] == '\0';
}

size_t mci_print_whole(char *text, uint64_t value)
{
    size_t length = 1;

    for (uint64_t rest = value; rest >= 10; rest /= 10)
        length++;
    text[length] = '\0';
    for (size_t i = length; i-- > 0; value /= 10)
        text[i] = (char)('0' + value % 10);
    return length;
}

/* Rounds to at most `precision` digits, and returns the power of ten of the first. The locale's point is dropped. */
static int round_to_digits(double value, int precision, char *digits)
{
    char printed[64];
    const char *mark;
    int64_t exponent = 0;
    size_t length = 0;

    snprintf(printed, sizeof printed, "%.*e", precision - 1, value);
    mark = strrchr(printed, 'e');
    for (const char *at = printed; at < mark; at++)
        if (mci_is_digit(*at))
            digits[length++] = *at;
    while (length > 1 && digits[length - 1] == '0')
        length--;
    digits[length] = '\0';
    scan_exponent(mark, &exponent);
    return (int)exponent;
}

static void lay_out_digits(char *text, const char *digits, int exponent)
{
    bool scientific = exponent < -6 || exponent > 15;
    int count = (int)strlen(digits), point = scientific ? 1 : exponent + 1;

    for (int i = point > 0 ? 0 : point - 1; i < count || i < point; i++) {
        if (i == point)
            *text++ = '.';
        *text++ = i >= 0 && i < count ? digits[i] : '0';
    }
    *text = '\0';
    if (scientific) {
        *text++ = 'e';
        *text++ = exponent < 0 ? '-' : '+';
        mci_print_whole(text, (uint64_t)abs(exponent));
    }
}

/* Most values in a network have few decimals, which spares snprintf. Returns what the text reads back as. */
static double print_millionths(char *text, double size)
{
    char digits[24];
    size_t length = mci_print_whole(digits, (uint64_t)llround(size * 1e6));
    int exponent = (int)length - 7;
    double read_back = NAN;

    while (length > 1 && digits[length - 1] == '0')
        digits[--length] = '\0';
    lay_out_digits(text, digits, exponent);
    mci_scan_real(text, &read_back);
    return read_back;
}

mci_number_text mci_real_text(double value)
{
    mci_number_text result = {"-"};
    char *text = result.text + (value < 0), digits[DBL_DECIMAL_DIG + 1] = "";
    double size = fabs(value), read_back = NAN;

    if (!isfinite(value)) {
        memcpy(text, isnan(value) ? "nan" : "inf", sizeof "inf");
    } else if (size <= 0x1p53 && size == (double)(int64_t)size) {
        mci_print_whole(text, (uint64_t)size);
    } else {
        if (size >= 1e-6 && size < 1e9) /* so that there are at most DBL_DIG digits */
            read_back = print_millionths(text, size);
        /* A normal number that fewer than DBL_DIG digits name is also named by DBL_DIG that end in zeros. */
        for (int precision = size < DBL_MIN ? 1 : DBL_DIG; precision <= DBL_DECIMAL_DIG && read_back != size;
             precision++) {
            lay_out_digits(text, digits, round_to_digits(size, precision, digits));
            mci_scan_real(text, &read_back);
        }
    }
    return result;
}
