/* Whether a text is JSON, and if not, why. */
#include <string.h>

#include "core/text.h"
#include "io/json.h"

typedef struct checker {
    mci_reader *reader;
    const char *at;
    int depth;
    char closers[MCI_MAX_DEPTH];
} checker;

static const char *digits_end(const char *at)
{
    if (!mci_is_digit(*at))
        return NULL;
    while (mci_is_digit(*at))
        at++;
    return at;
}

const char *mci_json_number_end(const char *at)
{
    at += *at == '-';
    at = *at == '0' ? at + 1 : digits_end(at);
    if (at && *at == '.')
        at = digits_end(at + 1);
    if (at && (*at == 'e' || *at == 'E'))
        at = digits_end(at + 1 + (at[1] == '-' || at[1] == '+'));
    return at && !mci_is_digit(*at) ? at : NULL;
}

/* The value of the \uXXXX at `at`, else 0. */
static uint32_t read_unit(const char *at)
{
    uint32_t unit = 0;

    if (at[0] != '\\' || at[1] != 'u')
        return 0;
    for (int i = 2; i < 6; i++) {
        if (mci_digit_value(at[i]) > 15)
            return 0;
        unit = unit << 4 | mci_digit_value(at[i]);
    }
    return unit;
}

const char *mci_json_read_escape(const char *at, uint32_t *code)
{
    static const char letters[] = "\"\\/bfnrt", meanings[] = "\"\\/\b\f\n\r\t";
    const char *letter = at[1] ? strchr(letters, at[1]) : NULL;

    *code = letter ? (uint32_t)meanings[letter - letters] : read_unit(at);
    if (letter)
        return at + 2;
    if (*code != 0 && mci_join_surrogates(code, read_unit(at + 6)))
        return at + 12;
    return *code != 0 && mci_is_character(*code) ? at + 6 : NULL;
}

static mc_status refuse_expecting(checker *json, const char *expected)
{
    const char *hint = *json->at == '\0'                      ? ": it is cut short"
                       : *json->at == '/' || *json->at == '#' ? ": JSON has no comments"
                                                              : "";

    return MCI_REFUSE(json->reader, json->at, "expected %s, found %s%s", expected, mci_excerpt_at(json->at).text, hint);
}

static mc_status check_string(checker *json)
{
    const char *at = json->at + 1;

    while (*at != '"') {
        uint32_t code;
        const char *next = *at == '\\' ? mci_json_read_escape(at, &code) : at + 1;

        if (*at == '\0' || *at == '\n')
            return MCI_REFUSE(json->reader, at, "a string is not closed before %s", mci_excerpt_at(at).text);
        if ((unsigned char)*at < ' ')
            return MCI_REFUSE(json->reader, at, "a control character in a string must be written as \\u%04x", *at);
        if (!next)
            return MCI_REFUSE(json->reader, at, "the escape at %s is malformed, NUL or half a character",
                              mci_excerpt_at(at).text);
        at = next;
    }
    json->at = at + 1;
    return MC_OK;
}

static mc_status check_scalar(checker *json)
{
    static const char *const words[] = {"true", "false", "null", "NaN", "Infinity", "-Infinity"};
    const char *end;

    if (*json->at == '"')
        return check_string(json);
    end = mci_json_number_end(json->at);
    for (size_t i = 0; !end && i < MCI_COUNT_OF(words); i++)
        if (strncmp(json->at, words[i], strlen(words[i])) == 0)
            end = json->at + strlen(words[i]);
    if (!end)
        return refuse_expecting(json, "a value");
    json->at = end;
    return MC_OK;
}

static bool take(checker *json, char mark)
{
    json->at = mci_json_skip_space(json->at);
    if (*json->at != mark)
        return false;
    json->at = mci_json_skip_space(json->at + 1);
    return true;
}

/* Moves to the next item's value, past its key if it has one. */
static mc_status enter_item(checker *json)
{
    if (*json->at == json->closers[json->depth - 1])
        return MCI_REFUSE(json->reader, json->at, "JSON allows no comma before '%c'", *json->at);
    if (json->closers[json->depth - 1] == ']')
        return MC_OK;
    if (*json->at != '"')
        return refuse_expecting(json, "a key in double quotes");
    MCI_TRY(check_string(json));
    return take(json, ':') ? MC_OK : refuse_expecting(json, "':'");
}

/* Opens containers until it has passed a scalar, or stands at the end of an empty one. */
static mc_status descend(checker *json)
{
    while (*json->at == '{' || *json->at == '[') {
        char closer = *json->at == '{' ? '}' : ']';

        if (json->depth == MCI_MAX_DEPTH)
            return mci_refuse_depth(json->reader, json->at);
        json->closers[json->depth++] = closer;
        json->at = mci_json_skip_space(json->at + 1);
        if (*json->at == closer)
            return MC_OK;
        MCI_TRY(enter_item(json));
    }
    return check_scalar(json);
}

mc_status mci_json_check(mci_reader *reader, const char **root)
{
    checker json = {.reader = reader, .at = mci_json_skip_space(reader->input->text)};

    *root = json.at;
    for (;;) {
        MCI_TRY(descend(&json));
        while (json.depth > 0 && take(&json, json.closers[json.depth - 1]))
            json.depth--;
        if (json.depth == 0)
            break;
        if (!take(&json, ','))
            return refuse_expecting(&json, json.closers[json.depth - 1] == '}' ? "',' or '}'" : "',' or ']'");
        MCI_TRY(enter_item(&json));
    }
    json.at = mci_json_skip_space(json.at);
    return *json.at ? refuse_expecting(&json, "the end of the file") : MC_OK;
}
