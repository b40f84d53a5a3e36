/* What the readers of all formats share. After a failure the instance is thrown away, so they undo nothing. */
#ifndef MCI_READER_H
#define MCI_READER_H

#include "core/instance.h"
#include "io/input.h"

/* Text that grows, and so moves. */
typedef struct mci_buffer {
    mci_arena *arena;
    char *bytes;
    size_t size, room;
} mci_buffer;

/* Built when a text first names a node by its label. */
typedef struct mci_labels {
    mci_names keys;
    mc_node *nodes; /* of each key; MC_NONE if it has several */
    mci_buffer key;
} mci_labels;

typedef struct mci_reader {
    mc_input *input;
    mc_instance *instance; /* NULL when a result is read */
    mc_graph *graph;
    mc_error *error;
    mci_arena arena;
    mci_buffer text; /* the latest string, or the names and values of the latest record */
    struct mci_field *fields;
    size_t field_count;
    uint32_t initials; /* a bit for the first letter of each field's name, to tell at once that one is absent */
    mci_labels labels;
} mci_reader;

typedef struct mci_format {
    const char *name;
    bool (*detect)(const char *text);
    mc_status (*read)(mci_reader *reader);
} mci_format;

extern const mci_format mci_native_format, mci_stp_format, mci_gml_format, mci_frr_format, mci_netjson_format,
    mci_graphml_format, mci_sndlib_xml_format, mci_sndlib_format, mci_repetita_format, mci_csv_format, mci_caida_format,
    mci_list_format;

/* Close the reader whatever this returns. */
mc_status mci_reader_open(mci_reader *reader, mc_input *input, const mc_allocator *allocator, mc_error *error);

/* Passes `status` on. */
mc_status mci_reader_close(mci_reader *reader, mc_status status);

/* Refuses the text at `at`, with the arguments of printf. */
#define MCI_REFUSE(reader, at, ...)                                                                                    \
    (mci_input_fail((reader)->input, at, (reader)->error, MC_PARSE_ERROR, __VA_ARGS__), MC_PARSE_ERROR)

/* Passes on the status of a call that took its arguments from the text at `at`, and that words `cause`. */
mc_status mci_blame(mci_reader *reader, const char *at, mc_status status, const mc_error *cause);

mc_status mci_refuse_depth(mci_reader *reader, const char *at);

/* As mc_graph_find_node, for a name at `at` in the text. The graph has all its nodes. */
mc_status mci_reader_find_node(mci_reader *reader, const char *at, const char *name, mc_node *node);

/* Adds the node unless the graph has it. */
mc_status mci_reader_mention_node(mci_reader *reader, const char *at, const char *id);

/* Checks a level's values and adds it. */
mc_status mci_reader_add_level(mci_reader *reader, const char *at, mci_level level);

/* For messages: the word at `at` in quotes, or "the end of the line" or "the end of the file". */
typedef struct mci_excerpt {
    char text[64];
} mci_excerpt;

mci_excerpt mci_excerpt_at(const char *at);

mci_buffer mci_buffer_new(mci_arena *arena);

/* Makes room for `size` more bytes and a terminator. */
mc_status mci_buffer_reserve(mci_buffer *buffer, size_t size);

/* Leaves a terminator after the bytes, which `buffer->size` does not count. */
mc_status mci_buffer_add(mci_buffer *buffer, const char *bytes, size_t size);

/* As mci_buffer_add, with entities such as &amp; and &#229; replaced. Any other '&' stands for itself. */
mc_status mci_buffer_add_markup(mci_buffer *buffer, const char *bytes, size_t size);

/* Fills the keys that no link has under their own names from the usual other attributes. Only memory can fail it. */
mc_status mci_choose_default_attributes(mc_graph *graph);

#endif
