#include "io/reader.h"

#include <string.h>

#include "io/record.h"

mc_status mci_reader_open(mci_reader *reader, mc_input *input, const mc_allocator *allocator, mc_error *error)
{
    *reader = (mci_reader){.input = input, .error = error};
    if (mci_arena_open(&reader->arena, allocator) != MC_OK)
        return mci_fail(error, MC_INVALID_ARGUMENT, "the allocator lacks a function");
    reader->text = mci_buffer_new(&reader->arena);
    reader->fields = MCI_GROWABLE(&reader->arena, mci_field, MCI_FIRST_FIELDS);
    MCI_TRY(mci_arena_status(&reader->arena));
    mci_record_clear(reader);
    return MC_OK;
}

mc_status mci_reader_close(mci_reader *reader, mc_status status)
{
    mci_names_free(&reader->arena.allocator, &reader->labels.keys);
    mci_arena_close(&reader->arena);
    return mci_note_memory(reader->error, status);
}

mc_status mci_blame(mci_reader *reader, const char *at, mc_status status, const mc_error *cause)
{
    if (status == MC_OK || status == MC_OUT_OF_MEMORY)
        return status;
    return mci_input_fail(reader->input, at, reader->error, status == MC_INVALID_ARGUMENT ? MC_PARSE_ERROR : status,
                          "%s", cause->message);
}

mc_status mci_refuse_depth(mci_reader *reader, const char *at)
{
    return mci_input_fail(reader->input, at, reader->error, MC_OVER_LIMIT, "lists are nested more than %d deep",
                          MCI_MAX_DEPTH);
}

mci_excerpt mci_excerpt_at(const char *at)
{
    mci_excerpt excerpt;
    int length = 1;

    if (*at == '\0' || *at == '\n')
        return *at ? (mci_excerpt){"the end of the line"} : (mci_excerpt){"the end of the file"};
    while ((length < 40 && (unsigned char)at[length] > ' ') || ((unsigned char)at[length] & 0xc0) == 0x80)
        length++;
    if (strncmp(at, "\xc2\xa0", 2) == 0)
        return (mci_excerpt){"a no-break space"};
    snprintf(excerpt.text, sizeof excerpt.text, "'%.*s'", length, at);
    return excerpt;
}

mci_buffer mci_buffer_new(mci_arena *arena)
{
    return (mci_buffer){arena, MCI_GROWABLE(arena, char, 256), 0, 256};
}

mc_status mci_buffer_reserve(mci_buffer *buffer, size_t size)
{
    if (size >= buffer->room - buffer->size) {
        MCI_TRY(MCI_RESERVE(buffer->arena, buffer->bytes, buffer->size + size + 1));
        buffer->room = buffer->size + size + 1;
    }
    return MC_OK;
}

mc_status mci_buffer_add(mci_buffer *buffer, const char *bytes, size_t size)
{
    MCI_TRY(mci_buffer_reserve(buffer, size));
    memcpy(buffer->bytes + buffer->size, bytes, size);
    buffer->size += size;
    buffer->bytes[buffer->size] = '\0';
    return MC_OK;
}

mc_status mci_reader_mention_node(mci_reader *reader, const char *at, const char *id)
{
    if (mci_names_find(&reader->graph->ids, id) != MC_NONE)
        return MC_OK;
    return mci_blame(reader, at, mc_graph_add_node(reader->graph, id, NULL), &reader->graph->last_error);
}

mc_status mci_reader_add_level(mci_reader *reader, const char *at, mci_level level)
{
    return mci_blame(reader, at, mci_instance_add_level(reader->instance, level), &reader->instance->last_error);
}
