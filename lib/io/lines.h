/* Words and lines of the formats that are plain text. */
#ifndef MCI_LINES_H
#define MCI_LINES_H

#include <string.h>

#include "core/text.h"
#include "io/json.h"

typedef struct mci_span {
    const char *at;
    size_t size;
} mci_span;

static inline const char *mci_skip_blanks(const char *at)
{
    while (*at == ' ' || *at == '\t')
        at++;
    return at;
}

static inline bool mci_ends_line(char c)
{
    return c == '\n' || c == '\0';
}

static inline const char *mci_line_end(const char *at)
{
    return at + strcspn(at, "\n");
}

/* Passes over white space and comments. */
static inline const char *mci_skip_comments(const char *at)
{
    while (*at == ' ' || *at == '\t' || *at == '\n' || *at == '#')
        at = *at == '#' ? mci_line_end(at) : at + 1;
    return at;
}

/* The next word of the line, which is empty at its end. */
static inline mci_span mci_take_word(const char **at)
{
    const char *start = mci_skip_blanks(*at), *end = start;

    while ((unsigned char)*end > ' ')
        end++;
    *at = end;
    return (mci_span){start, (size_t)(end - start)};
}

static inline bool mci_span_is(mci_span span, const char *word)
{
    return mci_is_word(span.at, span.size, word);
}

static inline mc_status mci_record_add_span(mci_reader *reader, const char *name, mci_span span)
{
    return mci_record_add_text(reader, span.at, name, span.at, span.size);
}

/* Adds a field that must be a number. */
static inline mc_status mci_record_add_numeric_span(mci_reader *reader, const char *name, mci_span span)
{
    MCI_TRY(mci_record_add_span(reader, name, span));
    return mci_record_require_number(reader);
}

/* Keeps a number as an attribute of the latest link. */
static inline mc_status mci_keep_link_number(mci_reader *reader, const char *name, mci_span span)
{
    mc_graph *graph = reader->graph;
    char copy[32];
    const char *text = copy;

    if (span.size < sizeof copy && mci_json_number_end(span.at) == span.at + span.size) {
        for (size_t i = 0; i < span.size; i++)
            copy[i] = span.at[i];
        copy[span.size] = '\0';
    } else {
        mci_record_clear(reader);
        MCI_TRY(mci_record_add_numeric_span(reader, name, span));
        text = mci_record_latest(reader);
    }
    return mci_attributes_add(&graph->allocator, &graph->link_attributes, graph->link_count - 1, name, MCI_TAG_JSON,
                              text);
}

#endif
