#include "core/text.h"

#include <stdio.h>
#include <string.h>

#include "core/error.h"
#include "core/memory.h"

size_t mci_utf8_read(const char *text, uint32_t *code)
{
    static const uint32_t smallest[] = {0, 0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)text;
    size_t length = bytes[0] >= 0xf0 ? 4 : bytes[0] >= 0xe0 ? 3 : 2;
    uint32_t read = bytes[0] & (0x7fU >> length);

    *code = bytes[0];
    if (bytes[0] < 0x80)
        return 1;
    if (bytes[0] < 0xc2 || bytes[0] > 0xf4)
        return 0;
    for (size_t i = 1; i < length; i++) {
        if ((bytes[i] & 0xc0) != 0x80)
            return 0;
        read = read << 6 | (bytes[i] & 0x3fU);
    }
    if (read < smallest[length] || !mci_is_character(read))
        return 0;
    *code = read;
    return length;
}

size_t mci_utf8_write(char *text, uint32_t code)
{
    static const unsigned char lead[] = {0, 0, 0xc0, 0xe0, 0xf0};
    size_t length = code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;

    for (size_t i = length - 1; i > 0; i--, code >>= 6)
        text[i] = (char)(0x80 | (code & 0x3f));
    text[0] = (char)(lead[length] | code);
    return length;
}

size_t mci_utf8_span(const char *text, size_t size)
{
    size_t at = 0, length = 1;

    for (; at < size && length > 0; at += length) {
        uint64_t eight = UINT64_MAX;
        uint32_t code;

        if (size - at >= sizeof eight)
            memcpy(&eight, text + at, sizeof eight);
        length = eight & 0x8080808080808080U ? mci_utf8_read(text + at, &code) : sizeof eight;
    }
    return at;
}

mc_status mci_check_text(const char *text, const char *what, mc_error *error)
{
    size_t size = text ? strlen(text) : 0;

    if (mci_utf8_span(text, size) == size)
        return MC_OK;
    return mci_fail(error, MC_INVALID_ARGUMENT, "%s must be UTF-8, and \"%s\" is not", what, text);
}

static uint32_t lower_case(uint32_t code)
{
    static const struct {
        uint16_t first, last, step;
        int16_t shift;
    } capitals[] = {
        {'A', 'Z', 1, 32},       {0xc0, 0xd6, 1, 32},   {0xd8, 0xde, 1, 32},   {0x100, 0x12e, 2, 1},
        {0x130, 0x130, 1, -199}, {0x132, 0x136, 2, 1},  {0x139, 0x147, 2, 1},  {0x14a, 0x176, 2, 1},
        {0x178, 0x178, 1, -121}, {0x179, 0x17d, 2, 1},  {0x218, 0x21a, 2, 1},  {0x386, 0x386, 1, 38},
        {0x388, 0x38a, 1, 37},   {0x38c, 0x38c, 1, 64}, {0x38e, 0x38f, 1, 63}, {0x391, 0x3ab, 1, 32},
        {0x3c2, 0x3c2, 1, 1},    {0x400, 0x40f, 1, 80}, {0x410, 0x42f, 1, 32}, {0x1ea0, 0x1efe, 2, 1},
    };

    for (size_t i = 0; i < MCI_COUNT_OF(capitals) && code >= capitals[i].first; i++)
        if (code <= capitals[i].last && (code - capitals[i].first) % capitals[i].step == 0)
            return (uint32_t)((int32_t)code + capitals[i].shift);
    return code;
}

/* Takes the next character in lower case, and stays at the terminator. */
static uint32_t next_folded(const char **text)
{
    uint32_t code;
    size_t length = mci_utf8_read(*text, &code);

    if (code != 0)
        *text += length ? length : 1;
    return lower_case(code);
}

void mci_fold(char *text)
{
    for (const char *rest = text; *rest;)
        text += mci_utf8_write(text, next_folded(&rest));
    *text = '\0';
}

bool mci_equal_folded(const char *a, const char *b)
{
    while (*a && *b)
        if (next_folded(&a) != next_folded(&b))
            return false;
    return *a == *b;
}

/* Moves both past the start that they share, in any letter case. */
static void skip_shared_start(const char **a, const char **b)
{
    const char *next_a = *a, *next_b = *b;

    while (**a && next_folded(&next_a) == next_folded(&next_b)) {
        *a = next_a;
        *b = next_b;
    }
}

bool mci_contains_folded(const char *text, const char *part)
{
    for (; *text; next_folded(&text)) {
        const char *rest = text, *unmatched = part;

        skip_shared_start(&rest, &unmatched);
        if (!*unmatched)
            return true;
    }
    return false;
}

bool mci_is_one_slip_away(const char *a, const char *b)
{
    const char *next_a, *next_b;
    uint32_t letter_a, letter_b;

    skip_shared_start(&a, &b);
    next_a = a;
    next_b = b;
    letter_a = next_folded(&next_a);
    letter_b = next_folded(&next_b);
    if (mci_equal_folded(next_a, b) || mci_equal_folded(a, next_b) || mci_equal_folded(next_a, next_b))
        return true;
    return next_folded(&next_a) == letter_b && next_folded(&next_b) == letter_a && mci_equal_folded(next_a, next_b);
}

bool mci_is_word(const char *text, size_t length, const char *word)
{
    for (size_t i = 0; i < length; i++)
        if (!word[i] || (text[i] >= 'A' && text[i] <= 'Z' ? text[i] - 'A' + 'a' : text[i]) != word[i])
            return false;
    return word[length] == '\0';
}

mc_status mci_replace_text(const mc_allocator *allocator, char **place, const char *text)
{
    char *copy = NULL;

    if (text) {
        size_t size = strlen(text) + 1;

        copy = mci_allocate(allocator, size, 1);
        if (!copy)
            return MC_OUT_OF_MEMORY;
        memcpy(copy, text, size);
    }
    if (*place)
        mci_release(allocator, *place, strlen(*place) + 1, 1);
    *place = copy;
    return MC_OK;
}

void mci_listing_add(mci_listing *listing, const char *item)
{
    size_t room = sizeof listing->text - sizeof " and 18446744073709551615 more" - listing->length;

    if (listing->left_out > 0 || (listing->length > 0 && strlen(item) + sizeof ", " > room)) {
        listing->left_out++;
        return;
    }
    snprintf(listing->text + listing->length, room, "%s%s", listing->length ? ", " : "", item);
    listing->length += strlen(listing->text + listing->length);
}

const char *mci_listing_finish(mci_listing *listing)
{
    if (listing->left_out > 0)
        snprintf(listing->text + listing->length, sizeof listing->text - listing->length, " and %zu more",
                 listing->left_out);
    return listing->text;
}
