#include "io/output.h"

#include <math.h>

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

static void put_escaped(mci_output *output, const char *text, bool escape_quotes)
{
    while (*text) {
        uint32_t code;
        size_t length = mci_utf8_read(text, &code);

        if (length == 0 || is_active(code)) {
            char escape[16];

            snprintf(escape, sizeof escape, "\\u%04x", length ? (unsigned)code : 0xfffdU);
            mci_put(output, escape);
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
