/* Walking JSON whose syntax has been checked. */
#include "io/json.h"

#include <string.h>

#include "core/text.h"

static const char *string_end(const char *at)
{
    for (;; at++) {
        do
            at++;
        while (*at != '"' && *at != '\\');
        if (*at == '"')
            return at + 1;
    }
}

static const char *value_end(const char *at)
{
    static const bool is_structural[256] = {['"'] = true, ['{'] = true, ['}'] = true, ['['] = true, [']'] = true};
    int depth = 0;

    if (*at == '"')
        return string_end(at);
    if (*at != '{' && *at != '[') {
        while (*at > ' ' && *at != ',' && *at != '}' && *at != ']')
            at++;
        return at;
    }
    do {
        while (!is_structural[(unsigned char)*at])
            at++;
        depth += (*at == '{' || *at == '[') - (*at == '}' || *at == ']');
        at = *at == '"' ? string_end(at) : at + 1;
    } while (depth > 0);
    return at;
}

const char *mci_json_first(const char *container)
{
    const char *item = container ? mci_json_skip_space(container + 1) : NULL;

    return !item || *item == '}' || *item == ']' ? NULL : item;
}

const char *mci_json_next(const char *item)
{
    const char *at = mci_json_skip_space(value_end(item));

    if (*at == ':')
        at = mci_json_skip_space(value_end(mci_json_skip_space(at + 1)));
    return *at == ',' ? mci_json_skip_space(at + 1) : NULL;
}

const char *mci_json_next_after(const char *object, const char *last_key)
{
    const char *at = mci_json_skip_space(last_key ? value_end(mci_json_value_of(last_key)) : object + 1);

    at = mci_json_skip_space(at + 1);
    return *at == ',' ? mci_json_skip_space(at + 1) : NULL;
}

const char *mci_json_value_of(const char *key)
{
    return mci_json_skip_space(mci_json_skip_space(string_end(key)) + 1);
}

bool mci_json_key_is(const char *key, const char *name)
{
    size_t length = strlen(name);

    return strncmp(key + 1, name, length) == 0 && key[length + 1] == '"';
}

static bool is_number(const char *value)
{
    return mci_is_digit(*value) || *value == '-' || *value == 'N' || *value == 'I';
}

static mc_status refuse_kind(mci_reader *reader, const char *value, const char *what, const char *expected)
{
    ptrdiff_t length = value_end(value) - value;

    if (*value == '{' || *value == '[')
        return MCI_REFUSE(reader, value, "%s must be %s, not %s", what, expected,
                          *value == '{' ? "an object" : "a list");
    return MCI_REFUSE(reader, value, "%s must be %s, not %.*s", what, expected, length < 100 ? (int)length : 100,
                      value);
}

mc_status mci_json_expect(mci_reader *reader, const char *value, char opener, const char *what)
{
    if (!value || *value == opener)
        return MC_OK;
    return refuse_kind(reader, value, what, opener == '{' ? "an object" : opener == '[' ? "a list" : "a string");
}

static mc_status add_string(mci_buffer *buffer, const char *value)
{
    const char *end = string_end(value) - 1;
    char *to;

    MCI_TRY(mci_buffer_reserve(buffer, (size_t)(end - value))); /* no character is longer than its escape */
    to = buffer->bytes + buffer->size;
    for (const char *at = value + 1; at < end;) {
        uint32_t code;

        if (*at == '\\') {
            at = mci_json_read_escape(at, &code);
            to += mci_utf8_write(to, code);
        } else {
            *to++ = *at++;
        }
    }
    *to = '\0';
    buffer->size = (size_t)(to - buffer->bytes);
    return MC_OK;
}

/* Copies a value onto one line in strict JSON, but for a NaN that stands alone. */
static mc_status add_source(mci_buffer *buffer, const char *value)
{
    for (const char *at = value, *end = value_end(value), *next; at < end; at = mci_json_skip_space(next)) {
        next = *at == '"' || *at == 'N' || *at == 'I' || mci_is_digit(*at) ? value_end(at) : at + 1;
        if (*at == 'I')
            MCI_TRY(mci_buffer_add(buffer, "1e999", 5));
        else if (*at == 'N' && at != value)
            MCI_TRY(mci_buffer_add(buffer, "null", 4));
        else
            MCI_TRY(mci_buffer_add(buffer, at, (size_t)(next - at)));
        if (*at == ',' || *at == ':')
            MCI_TRY(mci_buffer_add(buffer, " ", 1));
    }
    return MC_OK;
}

static mc_status add_value(mci_buffer *buffer, const char *value)
{
    return *value == '"' ? add_string(buffer, value) : add_source(buffer, value);
}

mc_status mci_json_add_value(mci_reader *reader, const char *value)
{
    MCI_TRY(mci_record_begin_value(reader, value));
    MCI_TRY(add_value(&reader->text, value));
    return mci_record_end_field(reader, *value == '"'      ? MCI_FIELD_TEXT
                                        : is_number(value) ? MCI_FIELD_NUMBER
                                                           : MCI_FIELD_JSON);
}

mc_status mci_json_add_field(mci_reader *reader, const char *key)
{
    MCI_TRY(add_string(&reader->text, key));
    return mci_json_add_value(reader, mci_json_value_of(key));
}

static mc_status read_text(mci_reader *reader, const char *value)
{
    reader->text.size = 0;
    return add_value(&reader->text, value);
}

mc_status mci_json_string(mci_reader *reader, const char *value, const char *what, const char **text)
{
    MCI_TRY(mci_json_expect(reader, value, '"', what));
    MCI_TRY(read_text(reader, value));
    *text = reader->text.bytes;
    return MC_OK;
}

mc_status mci_json_id(mci_reader *reader, const char *value, const char *what, const char **text)
{
    mci_number_text space;

    if (*value != '"' && !is_number(value))
        return refuse_kind(reader, value, what, "a string or an integer");
    MCI_TRY(read_text(reader, value));
    if (*value != '"' && mci_number_as_id(reader->text.bytes, &space) == space.text) {
        reader->text.size = 0;
        MCI_TRY(mci_buffer_add(&reader->text, space.text, strlen(space.text)));
    }
    *text = reader->text.bytes;
    return MC_OK;
}

mc_status mci_json_number(mci_reader *reader, const char *value, const char *what, double *number)
{
    MCI_TRY(read_text(reader, value));
    return mci_parse_real(reader->text.bytes, number) ? MC_OK : refuse_kind(reader, value, what, "a number");
}

mc_status mci_json_quantity(mci_reader *reader, const char *value, const mci_quantity *quantity, double *number)
{
    mc_error cause;

    *number = quantity->fallback;
    if (mci_json_is_null(value))
        return MC_OK;
    MCI_TRY(mci_json_number(reader, value, quantity->name, number));
    *number = mci_without_negative_zero(*number);
    return mci_blame(reader, value, mci_check_value(quantity, *number, &cause), &cause);
}

static mc_status refuse_key(mci_reader *reader, const char *key, const mci_json_shape *shape)
{
    mci_listing known = {0};

    for (const char *const *name = shape->keys; *name; name++)
        mci_listing_add(&known, *name);
    return MCI_REFUSE(reader, key, "unknown key \"%.100s\" in %s; its keys are %s", reader->text.bytes, shape->what,
                      mci_listing_finish(&known));
}

mc_status mci_json_locate(mci_reader *reader, const char *object, const mci_json_shape *shape, const char **values)
{
    return mci_json_locate_noting(reader, object, shape, values, NULL);
}

mc_status mci_json_locate_noting(mci_reader *reader, const char *object, const mci_json_shape *shape,
                                 const char **values,
                                 void (*note_other)(mci_reader *reader, const char *key, const char *name))
{
    uint32_t seen = 0;

    for (int i = 0; shape->keys[i]; i++)
        values[i] = NULL;
    MCI_TRY(mci_json_expect(reader, object, '{', shape->what));
    MCI_JSON_EACH (key, object) {
        const char *value = mci_json_value_of(key);
        int i = 0;

        MCI_TRY(read_text(reader, key));
        while (shape->keys[i] && strcmp(shape->keys[i], reader->text.bytes) != 0)
            i++;
        if (!shape->keys[i] && note_other)
            note_other(reader, key, reader->text.bytes);
        if (!shape->keys[i] && shape->open)
            continue;
        if (!shape->keys[i])
            return refuse_key(reader, key, shape);
        if (seen >> i & 1)
            return MCI_REFUSE(reader, key, "\"%s\" is given twice", shape->keys[i]);
        seen |= 1U << i;
        values[i] = mci_json_is_null(value) ? NULL : value;
    }
    return MC_OK;
}
