#include "core/error.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "core/text.h"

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

static void make_printable(char *text)
{
    while (*text) {
        uint32_t code;
        size_t length = mci_utf8_read(text, &code);

        if (length > 0 && code >= ' ' && (code < 0x7f || code >= 0xa0))
            text += length;
        else
            *text++ = '?';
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
