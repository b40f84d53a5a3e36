#include "io/output.h"

#include <math.h>
#include <string.h>

#include "core/error.h"
#include "core/text.h"

bool mc_write_to_stream(void *stream, const char *bytes, size_t size)
{
    return stream && bytes && fwrite(bytes, 1, size, stream) == size;
}

void mci_output_open(mci_output *output, mc_write_callback write, void *user)
{
    output->write = write;
    output->user = user;
    output->failed = false;
    output->size = 0;
}

static void flush(mci_output *output)
{
    if (output->size > 0 && !output->failed)
        output->failed = !output->write(output->user, output->bytes, output->size);
    output->size = 0;
}

mc_status mci_output_close(mci_output *output, mc_error *error)
{
    flush(output);
    return output->failed ? mci_fail(error, MC_IO_ERROR, "the output could not be written") : MC_OK;
}

static void put_byte(mci_output *output, char byte)
{
    if (output->size == sizeof output->bytes)
        flush(output);
    output->bytes[output->size++] = byte;
}

void mci_put(mci_output *output, const char *text)
{
    for (; *text; text++)
        put_byte(output, *text);
}

/* Controls, and the characters that end a line or change its direction. */
static bool is_active(uint32_t code)
{
    return code < 0x20 || (code >= 0x7f && code < 0xa0) || (code >= 0x2028 && code <= 0x202e) ||
           (code >= 0x2066 && code <= 0x2069);
}

void mci_put_whole(mci_output *output, int64_t value)
{
    char digits[24];

    mci_print_whole(digits, value < 0 ? -(uint64_t)value : (uint64_t)value);
    mci_put(output, value < 0 ? "-" : "");
    mci_put(output, digits);
}

static void put_character(mci_output *output, uint32_t code)
{
    char bytes[5] = {0};

    mci_utf8_write(bytes, code);
    mci_put(output, bytes);
}

static void put_code(mci_output *output, uint32_t code)
{
    char escape[16];

    snprintf(escape, sizeof escape, "\\u%04x", (unsigned)code);
    mci_put(output, escape);
}

/* Steps over a character. A byte that starts none counts as the replacement character. */
static uint32_t take_character(const char **text)
{
    uint32_t code;
    size_t length = mci_utf8_read(*text, &code);

    *text += length ? length : 1;
    return length ? code : 0xfffd;
}

/* Graphviz reads entities as XML does, and gives a backslash a meaning besides. */
static void put_shown(mci_output *output, const char *text, size_t limit, const char *backslash)
{
    for (size_t count = 1; *text; count++) {
        uint32_t code = take_character(&text);

        if (count == limit && *text) {
            put_character(output, 0x2026);
            return;
        }
        if (code == '&' || code == '"')
            mci_put(output, code == '&' ? "&amp;" : "&quot;");
        else if (code == '<' || code == '>')
            mci_put(output, code == '<' ? "&lt;" : "&gt;");
        else if (code == '\\')
            mci_put(output, backslash);
        else if (code == '\t' || code == '\n' || code == '\r')
            put_byte(output, ' ');
        else
            put_character(output, is_active(code) || code == 0xfffe || code == 0xffff ? 0xfffd : code);
    }
}

void mci_put_xml_text(mci_output *output, const char *text, size_t limit)
{
    put_shown(output, text, limit, "\\");
}

void mci_put_dot_text(mci_output *output, const char *text, size_t limit)
{
    put_shown(output, text, limit, "\\\\");
}

/* The signs that start a formula, their full-width forms, and what a spreadsheet may strip from before them. */
static bool may_start_formula(const char *text)
{
    uint32_t code = take_character(&text);

    if (code >= 0xff01 && code <= 0xff5e)
        code -= 0xff01 - '!';
    return code > 0 && code < 0x80 && strchr("=+-@ \"'", (int)code);
}

void mci_put_csv_text(mci_output *output, const char *text)
{
    const char *quote;

    if (!text)
        return;
    quote = strpbrk(text, ",;\"") ? "\"" : "";
    mci_put(output, quote);
    mci_put(output, may_start_formula(text) ? "'" : "");
    while (*text) {
        uint32_t code = take_character(&text);

        /* Where the list separator is a semicolon, a spreadsheet starts a cell after one, in spite of the quotes. */
        if (is_active(code) || (code == ';' && may_start_formula(text))) {
            put_code(output, code);
            continue;
        }
        if (code == '"' || code == '\\')
            put_character(output, code);
        put_character(output, code);
    }
    mci_put(output, quote);
}

static void put_escaped(mci_output *output, const char *text, bool escape_quotes)
{
    while (*text) {
        uint32_t code;
        size_t length = mci_utf8_read(text, &code);

        if (length == 0 || is_active(code)) {
            put_code(output, length ? code : 0xfffd);
            text += length ? length : 1;
            continue;
        }
        if (escape_quotes && (code == '"' || code == '\\'))
            put_byte(output, '\\');
        for (; length > 0; length--)
            put_byte(output, *text++);
    }
}

void mci_put_json_string(mci_output *output, const char *text)
{
    if (!text) {
        mci_put(output, "null");
        return;
    }
    put_byte(output, '"');
    put_escaped(output, text, true);
    put_byte(output, '"');
}

void mci_put_json(mci_output *output, const char *json)
{
    put_escaped(output, json, false);
}

mci_number_text mci_json_number_text(double value)
{
    if (isinf(value))
        return value < 0 ? (mci_number_text){"-1e999"} : (mci_number_text){"1e999"};
    return isnan(value) ? (mci_number_text){"null"} : mci_real_text(value);
}

void mci_put_json_number(mci_output *output, double value)
{
    mci_put(output, mci_json_number_text(value).text);
}

void mci_put_json_key(mci_output *output, const char **separator, const char *name)
{
    mci_put(output, *separator);
    mci_put_json_string(output, name);
    mci_put(output, ": ");
    *separator = ", ";
}

mc_status mc_text_write_json(const char *text, mc_write_callback write, void *user, mc_error *error)
{
    mci_output output;

    if (!write)
        return mci_fail(error, MC_INVALID_ARGUMENT, "the callback is NULL");
    mci_output_open(&output, write, user);
    mci_put_json_string(&output, text);
    return mci_output_close(&output, error);
}
