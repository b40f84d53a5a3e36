/* From the bytes that people save to one kind of text: the only code that knows encodings and line ends. */
#include <string.h>

#include "core/memory.h"
#include "core/text.h"
#include "io/input.h"

#define NOT_A_CHARACTER UINT32_MAX

typedef struct encoding {
    size_t unit; /* in bytes; 1 is Windows-1252 */
    bool big_endian;
    bool amid_utf8; /* only the bytes that are not UTF-8 are converted */
} encoding;

/* Windows-1252 is Latin-1 with printable characters in place of its second set of controls. */
static uint32_t windows_character(unsigned char byte)
{
    static const uint16_t from_0x80[32] = {
        0x20ac, 0x81,   0x201a, 0x192,  0x201e, 0x2026, 0x2020, 0x2021, 0x2c6,  0x2030, 0x160,
        0x2039, 0x152,  0x8d,   0x17d,  0x8f,   0x90,   0x2018, 0x2019, 0x201c, 0x201d, 0x2022,
        0x2013, 0x2014, 0x2dc,  0x2122, 0x161,  0x203a, 0x153,  0x9d,   0x17e,  0x178,
    };

    return byte >= 0x80 && byte < 0xa0 ? from_0x80[byte - 0x80] : byte;
}

static uint32_t unit_at(const mc_input *input, encoding form, size_t at)
{
    uint32_t unit = 0;

    if (at + form.unit > input->size)
        return NOT_A_CHARACTER;
    for (size_t i = 0; i < form.unit; i++)
        unit = unit << 8 | (unsigned char)input->text[at + (form.big_endian ? i : form.unit - 1 - i)];
    return unit;
}

static uint32_t next_character(const mc_input *input, encoding form, size_t *at)
{
    uint32_t code;
    size_t length = form.amid_utf8 ? mci_utf8_read(input->text + *at, &code) : 0;

    if (length > 0) {
        *at += length;
        return code;
    }
    code = unit_at(input, form, *at);
    *at += form.unit;
    if (form.unit == 1)
        return windows_character((unsigned char)code);
    if (form.unit == 2 && mci_join_surrogates(&code, unit_at(input, form, *at)))
        *at += form.unit;
    return mci_is_character(code) ? code : NOT_A_CHARACTER;
}

static mc_status convert(mc_input *input, encoding form, mc_error *error)
{
    size_t size = 0;
    char *text, bytes[4];

    for (size_t at = 0; at < input->size;) {
        uint32_t code = next_character(input, form, &at);

        if (code == NOT_A_CHARACTER)
            return mci_input_fail(input, NULL, error, MC_PARSE_ERROR,
                                  "the UTF-%zu text is broken or cut short at byte %zu", 8 * form.unit, at - form.unit);
        size += mci_utf8_write(bytes, code);
    }
    text = mci_allocate(&input->allocator, size + 1, 1);
    if (!text)
        return MC_OUT_OF_MEMORY;
    for (size_t at = 0, length = 0; at < input->size;)
        length += mci_utf8_write(text + length, next_character(input, form, &at));
    text[size] = '\0';
    mci_release(&input->allocator, input->text, input->room, 1);
    input->text = text;
    input->size = size;
    input->room = size + 1;
    return MC_OK;
}

/* Every format starts with ASCII, so the first unit shows a wide encoding even without a byte-order mark. */
static mc_status convert_if_wide(mc_input *input, mc_error *error)
{
    static const encoding wide[] = {{4, false, false}, {4, true, false}, {2, false, false}, {2, true, false}};

    for (size_t i = 0; i < MCI_COUNT_OF(wide); i++) {
        uint32_t first = unit_at(input, wide[i], 0);

        if (first == 0xfeff || (first >= '\t' && first < 0x7f))
            return convert(input, wide[i], error);
    }
    return MC_OK;
}

static bool starts_with(const mc_input *input, const char *bytes)
{
    return strncmp(input->text, bytes, strlen(bytes)) == 0;
}

static mc_status refuse_compressed(const mc_input *input, mc_error *error)
{
    static const struct {
        const char *magic, *name;
    } packers[] = {
        {"\037\213", "gzip"}, {"PK\003\004", "zip"}, {"BZh", "bzip2"}, {"\3757zXZ", "xz"}, {"(\265/\375", "zstd"},
    };

    for (size_t i = 0; i < MCI_COUNT_OF(packers); i++)
        if (starts_with(input, packers[i].magic))
            return mci_input_fail(input, NULL, error, MC_PARSE_ERROR, "it is compressed with %s; unpack it first",
                                  packers[i].name);
    return MC_OK;
}

static bool drop_byte_order_marks(mc_input *input)
{
    size_t length = 0;

    while (strncmp(input->text + length, "\xef\xbb\xbf", 3) == 0)
        length += 3;
    if (length > 0) {
        input->size -= length;
        memmove(input->text, input->text + length, input->size + 1);
    }
    return length > 0;
}

/* CRLF that went through a second conversion has two CRs, and is still one line end. */
static void unify_line_ends(mc_input *input)
{
    char *to = memchr(input->text, '\r', input->size);
    const char *end = input->text + input->size;

    if (!to)
        return;
    for (const char *from = to; from < end; from++) {
        if (*from != '\r')
            *to++ = *from;
        else if (from[1] != '\n' && (from[1] != '\r' || from[2] != '\n'))
            *to++ = '\n';
    }
    *to = '\0';
    input->size = (size_t)(to - input->text);
}

/* As a file is after an edit in an older editor. Windows-1252 text hardly ever forms UTF-8 by chance. */
static bool is_mostly_utf8(const mc_input *input)
{
    size_t well_formed = 0, stray = 0;

    for (const char *at = input->text; *at;) {
        uint32_t code;
        size_t length = mci_utf8_read(at, &code);

        well_formed += length > 1;
        stray += length == 0;
        at += length ? length : 1;
    }
    return well_formed >= stray;
}

static mc_status convert_if_legacy(mc_input *input, bool marked, mc_error *error)
{
    const char *broken = input->text + mci_utf8_span(input->text, input->size);
    encoding form = {.unit = 1};

    if (!*broken)
        return MC_OK;
    if (marked)
        return mci_input_fail(input, broken, error, MC_PARSE_ERROR,
                              "the text is marked as UTF-8, but byte 0x%02x here is not", (unsigned char)*broken);
    form.amid_utf8 = is_mostly_utf8(input);
    mci_input_warn(input, broken,
                   form.amid_utf8
                       ? "a byte here is not UTF-8 like the rest, so such bytes are read as Windows-1252"
                       : "the text is not UTF-8, so it is read as Windows-1252; if names look wrong, save it as UTF-8");
    return convert(input, form, error);
}

mc_status mci_decode(mc_input *input, mc_error *error)
{
    const char *zero;
    bool marked;

    input->text[input->size] = '\0';
    MCI_TRY(refuse_compressed(input, error));
    MCI_TRY(convert_if_wide(input, error));
    marked = drop_byte_order_marks(input);
    unify_line_ends(input);
    if (input->size > 0 && input->text[input->size - 1] == '\x1a') /* how DOS tools end a file */
        input->text[--input->size] = '\0';
    zero = memchr(input->text, '\0', input->size);
    if (zero)
        return mci_input_fail(input, zero, error, MC_PARSE_ERROR, "a NUL byte: the file is binary or damaged");
    return convert_if_legacy(input, marked, error);
}
