/* The Graph Modelling Language: keys with values, where a value is a number, a string or a list in brackets. */
#include <string.h>

#include "core/text.h"
#include "io/json.h"
#include "io/output.h"

/* A bracket, a string with its quotes, or a word; empty at the end of the text. */
typedef struct token {
    const char *at, *end;
} token;

typedef struct gml_file {
    mci_reader *reader;
    mci_buffer scratch;
    bool one_way;
} gml_file;

static bool is_space(char c)
{
    return c == ' ' || c == '\n' || c == '\t';
}

static bool ends_word(char c)
{
    static const bool marks[256] = {
        ['\0'] = true, [' '] = true, ['\n'] = true, ['\t'] = true, ['['] = true, [']'] = true, ['"'] = true};

    return marks[(unsigned char)c];
}

/* A string that is not closed ends with the text. */
static token token_at(const char *at)
{
    const char *end;

    while (is_space(*at) || *at == '#')
        at += *at == '#' ? strcspn(at, "\n") : 1;
    if (*at == '"') {
        end = at + 1 + strcspn(at + 1, "\"");
        return (token){at, end + (*end == '"')};
    }
    if (*at == '[' || *at == ']')
        return (token){at, at + 1};
    for (end = at; !ends_word(*end);)
        end++;
    return (token){at, end};
}

static token after(token previous)
{
    return token_at(previous.end);
}

static size_t length_of(token word)
{
    return (size_t)(word.end - word.at);
}

static bool is(token word, const char *name)
{
    return mci_is_word(word.at, length_of(word), name);
}

static bool is_key(token word)
{
    unsigned char first = (unsigned char)*word.at;

    return (unsigned)((first | 0x20) - 'a') < 26 || first == '_' || first >= 0x80;
}

/* The token after the value that starts with `value`, in checked text. */
static token after_value(token value)
{
    const char *at = value.end;

    for (int depth = *value.at == '['; depth > 0; at++) {
        at += strcspn(at, "[]\"#");
        if (*at == '"')
            at = strchr(at + 1, '"');
        else if (*at == '#' && ends_word(at[-1]))
            at = strchr(at, '\n');
        else
            depth += (*at == '[') - (*at == ']');
    }
    return token_at(at);
}

static mc_status check_value(mci_reader *reader, token key, token value)
{
    if (*value.at == '\0' || *value.at == ']')
        return MCI_REFUSE(reader, key.at, "%s has no value before %s", mci_excerpt_at(key.at).text,
                          mci_excerpt_at(value.at).text);
    if (*value.at == '"' && (length_of(value) < 2 || value.end[-1] != '"'))
        return MCI_REFUSE(reader, value.at, "the string that starts here is never closed");
    return MC_OK;
}

/* Checks the syntax of the whole text, and finds the bracket that opens its graph. */
static mc_status find_graph(mci_reader *reader, token *graph)
{
    token key = token_at(reader->input->text);
    int depth = 0;

    for (*graph = (token){0}; *key.at; key = after(key)) {
        token value = after(key);

        if (*key.at == ']' && depth > 0) {
            depth--;
            continue;
        }
        if (!is_key(key))
            return MCI_REFUSE(reader, key.at, "expected a key, found %s", mci_excerpt_at(key.at).text);
        MCI_TRY(check_value(reader, key, value));
        if (*value.at == '[' && depth == 0 && is(key, "graph")) {
            if (graph->at)
                return MCI_REFUSE(reader, key.at, "a second graph; a file holds one");
            *graph = value;
        }
        if (*value.at == '[' && ++depth > MCI_MAX_DEPTH)
            return mci_refuse_depth(reader, value.at);
        key = value;
    }
    if (depth > 0)
        return MCI_REFUSE(reader, key.at, "the file is cut short: a list has no closing ']'");
    return graph->at ? MC_OK : MCI_REFUSE(reader, key.at, "there is no \"graph [\"");
}

/* Adds a number in JSON's syntax, or anything else as text. */
static mc_status add_scalar(mci_buffer *buffer, token value, mci_field_kind *kind)
{
    size_t start = buffer->size;
    mci_number_text spelling = {"NaN"};
    double number;

    *kind = MCI_FIELD_TEXT;
    if (*value.at == '"')
        return mci_buffer_add_markup(buffer, value.at + 1, length_of(value) - 2);
    MCI_TRY(mci_buffer_add(buffer, value.at, length_of(value)));
    if (mci_json_number_end(value.at) == value.end) {
        *kind = MCI_FIELD_NUMBER;
        return MC_OK;
    }
    if (mci_parse_real(buffer->bytes + start, &number))
        spelling = mci_json_number_text(number);
    else if (!is(value, "nan"))
        return MC_OK;
    *kind = MCI_FIELD_NUMBER;
    buffer->size = start;
    return mci_buffer_add(buffer, spelling.text, strlen(spelling.text));
}

static bool write_to_buffer(void *buffer, const char *bytes, size_t size)
{
    return mci_buffer_add(buffer, bytes, size) == MC_OK;
}

static mc_status put_scalar(gml_file *file, mci_output *output, token value)
{
    mci_field_kind kind;

    file->scratch.size = 0;
    MCI_TRY(add_scalar(&file->scratch, value, &kind));
    if (kind == MCI_FIELD_TEXT)
        mci_put_json_string(output, file->scratch.bytes);
    else
        mci_put(output, is(value, "nan") ? "null" : file->scratch.bytes);
    return MC_OK;
}

/* A list inside a node or link, such as its graphics, is kept as a JSON object. */
static mc_status add_list(gml_file *file, token at)
{
    const char *separator = "";
    mci_output output;
    int depth = 0;

    mci_output_open(&output, write_to_buffer, &file->reader->text);
    do {
        if (depth > 0 && *at.at != ']') {
            file->scratch.size = 0;
            MCI_TRY(mci_buffer_add(&file->scratch, at.at, length_of(at)));
            mci_put_json_key(&output, &separator, file->scratch.bytes);
            at = after(at);
        }
        if (*at.at == '[' || *at.at == ']') {
            mci_put(&output, *at.at == '[' ? "{" : "}");
            separator = *at.at == '[' ? "" : ", ";
            depth += *at.at == '[' ? 1 : -1;
        } else {
            MCI_TRY(put_scalar(file, &output, at));
        }
        at = after(at);
    } while (depth > 0);
    return mci_output_close(&output, NULL) == MC_OK ? MC_OK : MC_OUT_OF_MEMORY;
}

/* Makes a list the reader's record, and gives the token after it. The graph's own leaves out its nodes and edges. */
static mc_status load_record(gml_file *file, token list, bool is_graph, token *next)
{
    mci_reader *reader = file->reader;
    token key, value;

    mci_record_clear(reader);
    for (key = after(list); *key.at != ']'; key = after_value(value)) {
        mci_field_kind kind = MCI_FIELD_JSON;

        value = after(key);
        if (is_graph && (is(key, "node") || is(key, "edge") || is(key, "multigraph")))
            continue;
        MCI_TRY(mci_buffer_add(&reader->text, key.at, length_of(key)));
        MCI_TRY(mci_record_begin_value(reader, value.at));
        MCI_TRY(*value.at == '[' ? add_list(file, value) : add_scalar(&reader->text, value, &kind));
        MCI_TRY(mci_record_end_field(reader, kind));
    }
    *next = after(key);
    return MC_OK;
}

static mc_status read_all(gml_file *file, token graph, const char *name)
{
    for (token key = after(graph); *key.at != ']';) {
        token value = after(key);
        const char *at = key.at;

        if (!is(key, name)) {
            key = after_value(value);
            continue;
        }
        if (*value.at != '[')
            return MCI_REFUSE(file->reader, at, "expected '[' after \"%s\", found %s", name,
                              mci_excerpt_at(value.at).text);
        MCI_TRY(load_record(file, value, false, &key));
        MCI_TRY(*name == 'n' ? mci_record_add_node(file->reader, at)
                             : mci_record_add_link(file->reader, at, file->one_way));
    }
    return MC_OK;
}

static mc_status read_gml(mci_reader *reader)
{
    gml_file file = {reader, mci_buffer_new(&reader->arena), false};
    token graph, rest;

    MCI_TRY(mci_arena_status(&reader->arena));
    MCI_TRY(find_graph(reader, &graph));
    MCI_TRY(load_record(&file, graph, true, &rest));
    MCI_TRY(mci_record_take_switch(reader, "directed", &file.one_way));
    MCI_TRY(mci_record_describe_graph(reader));
    MCI_TRY(read_all(&file, graph, "node"));
    return read_all(&file, graph, "edge");
}

/* A few keys such as Creator and Version may come before the graph. */
static bool detect_gml(const char *text)
{
    token word = token_at(text);

    for (int i = 0; i < 64 && *word.at; i++, word = after(word))
        if (is(word, "graph") && *after(word).at == '[')
            return true;
    return false;
}

const mci_format mci_gml_format = {"gml", detect_gml, read_gml};
