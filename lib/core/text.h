/* UTF-8 text, and copies of it that a handle owns. */
#ifndef MCI_TEXT_H
#define MCI_TEXT_H

#include <mcopt/common.h>

/* The length of the well-formed character at `text`, else 0. The terminator counts as a character. */
size_t mci_utf8_read(const char *text, uint32_t *code);

/* Writes up to 4 bytes, and returns how many. */
size_t mci_utf8_write(char *text, uint32_t code);

/* Whether UTF-8 can hold it: in range, and no half of a UTF-16 pair. */
static inline bool mci_is_character(uint32_t code)
{
    return code <= 0x10ffff && (code < 0xd800 || code >= 0xe000);
}

/* If the two are a UTF-16 pair, makes the first the character that they stand for. */
static inline bool mci_join_surrogates(uint32_t *first, uint32_t second)
{
    if (*first < 0xd800 || *first >= 0xdc00 || second < 0xdc00 || second >= 0xe000)
        return false;
    *first = 0x10000 + ((*first - 0xd800) << 10) + (second - 0xdc00);
    return true;
}

/* The length of the longest well-formed start of the `size` bytes of `text`, which a terminator follows. */
size_t mci_utf8_span(const char *text, size_t size);

/* Refuses text that is not UTF-8. `what` is such as "a label". */
mc_status mci_check_text(const char *text, const char *what, mc_error *error);

/* For short names, where a call of strcmp costs more than the comparison. */
static inline bool mci_equal(const char *a, const char *b)
{
    for (; *a == *b; a++, b++)
        if (!*a)
            return true;
    return false;
}

/* These three take no notice of letter case in Latin, Greek and Cyrillic. */
bool mci_equal_folded(const char *a, const char *b);
bool mci_contains_folded(const char *text, const char *part);
bool mci_is_one_slip_away(const char *a, const char *b); /* a letter added, dropped or changed, or two swapped */

/* Turns UTF-8 into the lower case that those compare, which is never longer. */
void mci_fold(char *text);

/* Whether the `length` bytes at `text` are the lower-case ASCII `word` in any letter case. */
bool mci_is_word(const char *text, size_t length, const char *word);

/* Replaces the copy at `*place`, or keeps it on failure. `*place` and `text` may be NULL. */
mc_status mci_replace_text(const mc_allocator *allocator, char **place, const char *text);

/* A list for a message, such as "a, b, c and 4 more". It starts as {0}. */
typedef struct mci_listing {
    char text[320];
    size_t length, left_out;
} mci_listing;

void mci_listing_add(mci_listing *listing, const char *item);

/* Call it once, after the last item. */
const char *mci_listing_finish(mci_listing *listing);

#endif
