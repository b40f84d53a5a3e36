/*
 * JSON, read where it lies. Once mci_json_check has passed a text, a pointer to a value's first character stands for
 * the value, and walking from one to the next cannot fail. So keys may come in any order, and no tree is built.
 */
#ifndef MCI_JSON_H
#define MCI_JSON_H

#include "io/record.h"

/* Checks the syntax of the whole text, and gives its value. Python's NaN and Infinity count as numbers. */
mc_status mci_json_check(mci_reader *reader, const char **root);

/* The end of the number at `at` in JSON's strict syntax, else NULL. */
const char *mci_json_number_end(const char *at);

/* Reads the escape at the backslash `at`, and returns its end; NULL if it is malformed or stands for no character. */
const char *mci_json_read_escape(const char *at, uint32_t *code);

/* The first item of an array or key of an object, and the one after `item`; NULL after the last, or for NULL. */
const char *mci_json_first(const char *container);
const char *mci_json_next(const char *item);

/* As mci_json_next, without walking an object again whose last key is known. That is NULL if it has none. */
const char *mci_json_next_after(const char *object, const char *last_key);

#define MCI_JSON_EACH(item, container)                                                                                 \
    for (const char *item = mci_json_first(container); item; item = mci_json_next(item))

const char *mci_json_value_of(const char *key);

/* Whether a value is absent, which is NULL, or null. */
static inline bool mci_json_is_null(const char *value)
{
    return !value || *value == 'n';
}

static inline const char *mci_json_skip_space(const char *at)
{
    while (*at == ' ' || *at == '\n' || *at == '\t')
        at++;
    return at;
}

/* Refuses a value that is there and does not start with `opener`. `what` names it in the message. */
mc_status mci_json_expect(mci_reader *reader, const char *value, char opener, const char *what);

/* The keys that an object may have. */
typedef struct mci_json_shape {
    const char *what; /* such as "a group" */
    bool open;        /* other keys are passed over, not refused */
    const char *keys[20];
} mci_json_shape;

/* Gives each key of the shape its value in `object`: NULL where it is absent or null. */
mc_status mci_json_locate(mci_reader *reader, const char *object, const mci_json_shape *shape, const char **values);

/* The same, and tells of each other key. */
mc_status mci_json_locate_noting(mci_reader *reader, const char *object, const mci_json_shape *shape,
                                 const char **values,
                                 void (*note_other)(mci_reader *reader, const char *key, const char *name));

/* A string's text, which lasts until the reader's text is next used. */
mc_status mci_json_string(mci_reader *reader, const char *value, const char *what, const char **text);

/* The same for a string or a number, as ids are. */
mc_status mci_json_id(mci_reader *reader, const char *value, const char *what, const char **text);

/* A number, which may be in quotes. NaN is refused. */
mc_status mci_json_number(mci_reader *reader, const char *value, const char *what, double *number);

/* A number in the quantity's range, or its default for an absent value. */
mc_status mci_json_quantity(mci_reader *reader, const char *value, const mci_quantity *quantity, double *number);

/* Adds one member of an object to the reader's record. */
mc_status mci_json_add_field(mci_reader *reader, const char *key);

/* The same for a value whose name the caller has added. */
mc_status mci_json_add_value(mci_reader *reader, const char *value);

/* Whether a key is `name`, spelt without escapes. */
bool mci_json_key_is(const char *key, const char *name);

#endif
