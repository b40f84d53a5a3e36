/* A node or link as a list of named values, which is how most formats give them. */
#ifndef MCI_RECORD_H
#define MCI_RECORD_H

#include "core/number.h"
#include "io/reader.h"

enum {
    MCI_FIRST_FIELDS = 16 /* the room that a reader starts with */
};

typedef enum mci_field_kind {
    MCI_FIELD_TEXT,
    MCI_FIELD_NUMBER, /* in JSON's syntax, or NaN */
    MCI_FIELD_JSON,   /* any other value */
    MCI_FIELD_TAKEN,
} mci_field_kind;

typedef struct mci_field {
    const char *at;
    size_t name, value; /* offsets into the reader's text */
    mci_field_kind kind;
} mci_field;

/* A second name that files have for a key, or NULL. */
extern const char *const mci_long_node_names[MCI_NODE_KEYS];

void mci_record_clear(mci_reader *reader);

/* The caller adds a name to the reader's text, calls this, adds the value and calls mci_record_end_field. */
mc_status mci_record_begin_value(mci_reader *reader, const char *at);
mc_status mci_record_end_field(mci_reader *reader, mci_field_kind kind);

/* Adds a whole field of text. */
mc_status mci_record_add_text(mci_reader *reader, const char *at, const char *name, const char *value, size_t size);

/* These work on the latest field: they give its value, or make it a number or true or false if it spells one. */
char *mci_record_latest(mci_reader *reader);
mc_status mci_record_try_number(mci_reader *reader);
mc_status mci_record_require_number(mci_reader *reader);
mc_status mci_record_make_switch(mci_reader *reader);

/* Each adds what the record describes to the graph, and keeps the fields that it has no key for as attributes. */
mc_status mci_record_add_node(mci_reader *reader, const char *at);
mc_status mci_record_add_link(mci_reader *reader, const char *at, bool one_way);
mc_status mci_record_add_link_between(mci_reader *reader, const char *at, mci_ends ends, bool one_way);
mc_status mci_record_describe_graph(mci_reader *reader);

/* 1 for true, yes or 1, and 0 for false, no or 0, in any letter case; else NaN. */
double mci_spelt_switch(const char *text);

/* Takes the field `name` as such a switch. Without it, or if it is null, `value` stays. */
mc_status mci_record_take_switch(mci_reader *reader, const char *name, bool *value);

/* The id that a number stands for: 7.0 is "7". It may lie in `space`. */
const char *mci_number_as_id(const char *number, mci_number_text *space);

#endif
