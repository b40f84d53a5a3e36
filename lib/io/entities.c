/* The character entities of HTML's Latin-1 set, by which GML spells what is not ASCII. */
#include <string.h>

#include "core/number.h"
#include "core/text.h"
#include "io/reader.h"

/* The names of the characters from U+00A0 on. */
static const char latin_names[96][7] = {
    "nbsp",   "iexcl",  "cent",   "pound",  "curren", "yen",    "brvbar", "sect",   "uml",    "copy",   "ordf",
    "laquo",  "not",    "shy",    "reg",    "macr",   "deg",    "plusmn", "sup2",   "sup3",   "acute",  "micro",
    "para",   "middot", "cedil",  "sup1",   "ordm",   "raquo",  "frac14", "frac12", "frac34", "iquest", "Agrave",
    "Aacute", "Acirc",  "Atilde", "Auml",   "Aring",  "AElig",  "Ccedil", "Egrave", "Eacute", "Ecirc",  "Euml",
    "Igrave", "Iacute", "Icirc",  "Iuml",   "ETH",    "Ntilde", "Ograve", "Oacute", "Ocirc",  "Otilde", "Ouml",
    "times",  "Oslash", "Ugrave", "Uacute", "Ucirc",  "Uuml",   "Yacute", "THORN",  "szlig",  "agrave", "aacute",
    "acirc",  "atilde", "auml",   "aring",  "aelig",  "ccedil", "egrave", "eacute", "ecirc",  "euml",   "igrave",
    "iacute", "icirc",  "iuml",   "eth",    "ntilde", "ograve", "oacute", "ocirc",  "otilde", "ouml",   "divide",
    "oslash", "ugrave", "uacute", "ucirc",  "uuml",   "yacute", "thorn",  "yuml",
};

static uint32_t numbered_character(const char *digits)
{
    uint32_t base = *digits == 'x' || *digits == 'X' ? 16 : 10, code = 0;

    for (digits += base == 16; *digits; digits++) {
        if (mci_digit_value(*digits) >= base || code > 0x10ffff)
            return 0;
        code = code * base + mci_digit_value(*digits);
    }
    return mci_is_character(code) ? code : 0;
}

/* 0 if the name stands for no character. */
static uint32_t named_character(const char *name)
{
    static const struct {
        const char *name;
        uint32_t code;
    } markup[] = {{"amp", '&'}, {"quot", '"'}, {"apos", '\''}, {"lt", '<'}, {"gt", '>'}};

    if (*name == '#')
        return numbered_character(name + 1);
    for (size_t i = 0; i < MCI_COUNT_OF(markup); i++)
        if (strcmp(name, markup[i].name) == 0)
            return markup[i].code;
    for (uint32_t i = 0; i < MCI_COUNT_OF(latin_names); i++)
        if (strcmp(name, latin_names[i]) == 0)
            return 0xa0 + i;
    return 0;
}

/* The length of the entity that starts with the '&' at `at`, else 0. */
static size_t read_entity(const char *at, size_t left, uint32_t *code)
{
    char name[12] = "";
    const char *end = memchr(at, ';', left < sizeof name ? left : sizeof name);

    if (!end)
        return 0;
    memcpy(name, at + 1, (size_t)(end - at - 1));
    *code = named_character(name);
    return *code ? (size_t)(end - at + 1) : 0;
}

mc_status mci_buffer_add_markup(mci_buffer *buffer, const char *bytes, size_t size)
{
    MCI_TRY(mci_buffer_reserve(buffer, size)); /* no character is longer than its entity */
    for (size_t at = 0; at < size;) {
        uint32_t code = 0;
        size_t length = bytes[at] == '&' ? read_entity(bytes + at, size - at, &code) : 0;

        if (length > 0)
            buffer->size += mci_utf8_write(buffer->bytes + buffer->size, code);
        else
            buffer->bytes[buffer->size++] = bytes[at++];
        at += length;
    }
    buffer->bytes[buffer->size] = '\0';
    return MC_OK;
}
