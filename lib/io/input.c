/* Loading a text, and saying where in it something is wrong. */
#include "io/input.h"

#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "core/graph.h"
#include "core/run.h"

enum {
    MAX_REPEATED_WARNINGS = 64
};

/* The end of the text counts as its last line, not as the empty one after that. */
static uint32_t line_of(const mc_input *input, const char *at)
{
    uint32_t line = 1;

    if (at == input->text + input->size && input->size > 0)
        at--;
    for (const char *passed = input->text; passed < at; passed++)
        line += *passed == '\n';
    return line;
}

mc_status mci_input_fail(const mc_input *input, const char *at, mc_error *error, mc_status status, const char *format,
                         ...)
{
    char cause[sizeof error->message];
    va_list arguments;
    uint32_t line;

    if (!error)
        return status;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    if (!at)
        return mci_fail(error, status, "%s: %s", input->name, cause);
    line = line_of(input, at);
    mci_fail(error, status, "%s:%u: %s", input->name, line, cause);
    error->line = line;
    return status;
}

void mci_input_warn(mc_input *input, const char *at, const char *message)
{
    mc_error *warning = &input->warnings[input->warning_count];

    /* Finding the line takes a pass over the text, so repeats are limited too. */
    if (input->warning_count == MCI_MAX_WARNINGS || input->repeated_warnings == MAX_REPEATED_WARNINGS)
        return;
    mci_input_fail(input, at, warning, MC_OK, "%s", message);
    for (int32_t i = 0; i < input->warning_count; i++) {
        if (strcmp(input->warnings[i].message, warning->message) == 0) {
            input->repeated_warnings++;
            return;
        }
    }
    input->warning_count++;
}

const char *mc_input_warning(const mc_input *input, int32_t index)
{
    return input && index >= 0 && index < input->warning_count ? input->warnings[index].message : NULL;
}

/* `has_source` is whether the caller gave something to load. */
static mc_status begin_loading(bool has_source, const char *name, const mc_allocator *allocator, mc_input **input,
                               mc_error *error)
{
    size_t length = name ? strlen(name) : 0, kept = sizeof(*input)->name - sizeof "...";
    mc_allocator chosen;

    if (input)
        *input = NULL;
    if (!input || !has_source || mci_allocator_init(&chosen, allocator) != MC_OK) {
        mci_fail(error, MC_INVALID_ARGUMENT, "the source, the place for the input or an allocator's function is NULL");
        return MC_INVALID_ARGUMENT;
    }
    *input = mci_allocate(&chosen, 1, sizeof **input);
    if (!*input) {
        mci_note_memory(error, MC_OUT_OF_MEMORY);
        return MC_OUT_OF_MEMORY;
    }
    **input = (mc_input){.allocator = chosen, .name = "input", .load_seconds = -mci_clock()};
    if (name) /* the end of a long path tells most */
        snprintf((*input)->name, sizeof(*input)->name, "%s%.*s", length > kept ? "..." : "", (int)kept,
                 length > kept ? name + length - kept : name);
    return MC_OK;
}

static mc_status finish_loading(mc_status status, mc_input **input, mc_error *error)
{
    if (status == MC_OK)
        status = mci_decode(*input, error);
    if (status == MC_OK) {
        (*input)->load_seconds += mci_clock();
    } else {
        mc_input_free(*input);
        *input = NULL;
    }
    return mci_note_memory(error, status);
}

static mc_status refuse_unreadable(const mc_input *input, int number, mc_error *error)
{
    char reason[128];

    if (strerror_r(number, reason, sizeof reason) != 0)
        snprintf(reason, sizeof reason, "error %d", number);
    return mci_input_fail(input, NULL, error, MC_IO_ERROR, "cannot be read: %s", reason);
}

/* Lets loading give up on a device that gives zeros without end. */
static bool is_surely_binary(const mc_input *input)
{
    static const char zeros[8] = {0};

    return input->size >= sizeof zeros && memcmp(input->text, zeros, sizeof zeros) == 0;
}

/* From the stream if there is one. A path is read by its descriptor, since fopen takes memory from malloc. */
static mc_status load_file(mc_input *input, FILE *stream, int descriptor, mc_error *error)
{
    struct stat file;
    size_t expected = 16384;
    bool has_ended = false;

    if (fstat(descriptor, &file) == 0 && S_ISREG(file.st_mode) && (uintmax_t)file.st_size < SIZE_MAX / 2)
        expected = (size_t)file.st_size;
    while (!has_ended && !is_surely_binary(input)) {
        size_t room;
        ssize_t count;

        /* One byte for the terminator, and one so that a whole file is read to its end without growing. */
        if (input->room < input->size + 2)
            MCI_TRY(MCI_GROW(&input->allocator, input->text, input->room, input->size + expected + 2));
        room = input->room - input->size - 1;
        count = stream ? (ssize_t)fread(input->text + input->size, 1, room, stream)
                       : read(descriptor, input->text + input->size, room);
        if (stream ? ferror(stream) : count < 0 && errno != EINTR)
            return refuse_unreadable(input, errno, error);
        input->size += count > 0 ? (size_t)count : 0;
        has_ended = stream ? feof(stream) : count == 0;
    }
    return MC_OK;
}

mc_status mc_input_from_stream(FILE *stream, const char *name, const mc_allocator *allocator, mc_input **input,
                               mc_error *error)
{
    MCI_TRY(begin_loading(stream != NULL, name, allocator, input, error));
    return finish_loading(load_file(*input, stream, fileno(stream), error), input, error);
}

mc_status mc_input_from_path(const char *path, const mc_allocator *allocator, mc_input **input, mc_error *error)
{
    mc_status status;
    int descriptor;

    MCI_TRY(begin_loading(path != NULL, path, allocator, input, error));
    descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return finish_loading(refuse_unreadable(*input, errno, error), input, error);
    status = load_file(*input, NULL, descriptor, error);
    close(descriptor);
    return finish_loading(status, input, error);
}

static mc_status load_memory(mc_input *input, const void *bytes, size_t size)
{
    MCI_TRY(MCI_GROW(&input->allocator, input->text, input->room, size < SIZE_MAX ? size + 1 : size));
    if (size > 0)
        memcpy(input->text, bytes, size);
    input->size = size;
    return MC_OK;
}

mc_status mc_input_from_memory(const void *bytes, size_t size, const char *name, const mc_allocator *allocator,
                               mc_input **input, mc_error *error)
{
    MCI_TRY(begin_loading(bytes || size == 0, name, allocator, input, error));
    return finish_loading(load_memory(*input, bytes, size), input, error);
}

void mc_input_free(mc_input *input)
{
    mc_allocator allocator;

    if (!input)
        return;
    allocator = input->allocator;
    MCI_RELEASE(&allocator, input->text, input->room);
    mci_release(&allocator, input, 1, sizeof *input);
}
