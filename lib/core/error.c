#include "core/error.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

const char *mc_version(void)
{
    return MCI_VERSION;
}

const char *mc_status_name(mc_status status)
{
    switch (status) {
    case MC_OK:
        return "success";
    case MC_INFEASIBLE:
        return "infeasible";
    case MC_NOT_FOUND:
        return "not found";
    case MC_INVALID_ARGUMENT:
        return "invalid argument";
    case MC_PARSE_ERROR:
        return "parse error";
    case MC_OVER_LIMIT:
        return "over a limit";
    case MC_UNSUPPORTED:
        return "unsupported";
    case MC_OUT_OF_MEMORY:
        return "out of memory";
    case MC_IO_ERROR:
        return "input or output error";
    case MC_INVALID_SOLUTION:
        return "invalid solution";
    }
    return "unknown status";
}

/* The length of the well-formed, printable character at `text`, else 0. */
static size_t printable_length(const unsigned char *text)
{
    static const uint32_t smallest[] = {0, 0, 0xa0, 0x800, 0x10000};
    size_t length = text[0] >= 0xf0 ? 4 : text[0] >= 0xe0 ? 3 : 2;
    uint32_t code = text[0] & (0x7fU >> length);

    if (text[0] < 0x80)
        return text[0] >= 0x20 && text[0] != 0x7f;
    if (text[0] < 0xc2 || text[0] > 0xf4)
        return 0;
    for (size_t i = 1; i < length; i++) {
        if ((text[i] & 0xc0) != 0x80)
            return 0;
        code = code << 6 | (text[i] & 0x3fU);
    }
    if (code < smallest[length] || code > 0x10ffff || (code >= 0xd800 && code < 0xe000))
        return 0;
    return length;
}

static void make_printable(char *text)
{
    while (*text) {
        size_t length = printable_length((const unsigned char *)text);

        if (length == 0)
            *text++ = '?';
        text += length;
    }
}

/* Ends a full buffer with an ellipsis, between two characters. */
static void mark_cut(char *text, size_t size)
{
    size_t end = size - sizeof "...";

    while (end > 0 && ((unsigned char)text[end] & 0xc0) == 0x80)
        end--;
    memcpy(text + end, "...", sizeof "...");
}

mc_status mci_fail(mc_error *error, mc_status status, const char *format, ...)
{
    char message[sizeof error->message] = ""; /* an argument may be the error's own earlier message */
    va_list arguments;
    int length;

    if (!error)
        return status;
    va_start(arguments, format);
    length = vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    if (length < 0 || (size_t)length >= sizeof message)
        mark_cut(message, sizeof message);
    make_printable(message);
    memcpy(error->message, message, sizeof message);
    error->status = status;
    error->line = 0;
    return status;
}
