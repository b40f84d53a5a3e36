/* SNDlib's native text. */
#include "io/geography.h"
#include "io/lines.h"

static mci_span take_token(const char **at)
{
    const char *start = mci_skip_comments(*at), *end = start;

    while ((unsigned char)*end > ' ' && *end != '(' && *end != ')')
        end++;
    *at = end + (end == start && *end);
    return (mci_span){start, (size_t)(*at - start)};
}

static bool skip_bracket(const char **at, char bracket)
{
    *at = mci_skip_comments(*at);
    if (**at != bracket)
        return false;
    ++*at;
    return true;
}

static mc_status expect(mci_reader *reader, const char **at, char bracket)
{
    if (skip_bracket(at, bracket))
        return MC_OK;
    return MCI_REFUSE(reader, *at, "expected '%c', not %s", bracket, mci_excerpt_at(*at).text);
}

static mc_status read_node(mci_reader *reader, const char **at)
{
    const char *start = *at;

    MCI_TRY(mci_record_add_span(reader, "id", take_token(at)));
    if (skip_bracket(at, '(')) {
        MCI_TRY(mci_record_add_numeric_span(reader, "x", take_token(at)));
        MCI_TRY(mci_record_add_numeric_span(reader, "y", take_token(at)));
        MCI_TRY(expect(reader, at, ')'));
    }
    return mci_record_add_node(reader, start);
}

static mc_status read_module_value(mci_reader *reader, const char **at, double *value)
{
    mci_span token = take_token(at);

    if (mci_scan_real(token.at, value) != *at)
        return MCI_REFUSE(reader, token.at, "a module is a capacity and a cost, not %s", mci_excerpt_at(token.at).text);
    return MC_OK;
}

static mc_status read_link(mci_reader *reader, const char **at)
{
    static const char *const names[] = {"preinstalled_capacity", "preinstalled_cost", "routing_cost", "setup_cost"};
    const char *start = *at;

    MCI_TRY(mci_record_add_span(reader, "id", take_token(at)));
    MCI_TRY(expect(reader, at, '('));
    MCI_TRY(mci_record_add_span(reader, "source", take_token(at)));
    MCI_TRY(mci_record_add_span(reader, "target", take_token(at)));
    MCI_TRY(expect(reader, at, ')'));
    MCI_TRY(mci_record_add_link(reader, start, false));
    for (size_t i = 0; i < MCI_COUNT_OF(names); i++)
        MCI_TRY(mci_keep_link_number(reader, names[i], take_token(at)));
    MCI_TRY(expect(reader, at, '('));
    while (!skip_bracket(at, ')')) {
        mci_level level = {.link = reader->graph->link_count - 1};

        MCI_TRY(read_module_value(reader, at, &level.capacity));
        MCI_TRY(read_module_value(reader, at, &level.cost));
        MCI_TRY(mci_reader_add_level(reader, start, level));
    }
    return MC_OK;
}

static mc_status read_section(mci_reader *reader, const char **at, mci_span name)
{
    bool nodes = mci_span_is(name, "nodes"), links = mci_span_is(name, "links");

    MCI_TRY(expect(reader, at, '('));
    for (size_t depth = 1; depth > 0;) {
        mci_record_clear(reader);
        if (skip_bracket(at, ')'))
            depth--;
        else if (!**at)
            return MCI_REFUSE(reader, *at, "the file ends inside the section %s", mci_excerpt_at(name.at).text);
        else if (nodes || links)
            MCI_TRY(nodes ? read_node(reader, at) : read_link(reader, at));
        else if (*take_token(at).at == '(' && ++depth > MCI_MAX_DEPTH)
            return mci_refuse_depth(reader, *at);
    }
    return MC_OK;
}

static mc_status read_sndlib(mci_reader *reader)
{
    const char *at = mci_skip_comments(reader->input->text);
    size_t preamble = 0; /* the comments and sections before the nodes */
    bool has_links = false;

    if (*at == '?')
        at = mci_line_end(at);
    for (mci_span name = take_token(&at); name.size > 0; name = take_token(&at)) {
        MCI_TRY(read_section(reader, &at, name));
        has_links |= mci_span_is(name, "links");
        if (mci_span_is(name, "nodes"))
            preamble = (size_t)(name.at - reader->input->text);
    }
    if (!has_links)
        return MCI_REFUSE(reader, at, "there is no section LINKS");
    mci_record_clear(reader);
    MCI_TRY(mci_buffer_add(&reader->text, reader->input->text, preamble));
    return mci_settle_degrees(&reader->arena, reader->graph, reader->text.bytes);
}

static bool detect_sndlib(const char *text)
{
    mci_span first = take_token(&text);

    return mci_span_is(first, "?sndlib") ||
           ((mci_span_is(first, "nodes") || mci_span_is(first, "meta")) && skip_bracket(&text, '('));
}

const mci_format mci_sndlib_format = {"sndlib", detect_sndlib, read_sndlib};
