/* Repetita's topology files: a counted table of nodes, then one of one-way links. */
#include "io/lines.h"

static mc_status end_line(mci_reader *reader, const char **at)
{
    *at = mci_skip_blanks(*at);
    if (!mci_ends_line(**at) && **at != '#')
        return MCI_REFUSE(reader, *at, "expected the end of the line, not %s", mci_excerpt_at(*at).text);
    *at = mci_skip_comments(*at);
    return MC_OK;
}

static mc_status read_heading(mci_reader *reader, const char **at, const char *const *words, int32_t limit,
                              int32_t *count)
{
    const char *start = *at;
    bool named = mci_span_is(mci_take_word(at), words[0]);
    mci_span digits = mci_take_word(at);
    double value = 0;

    if (!named || digits.size == 0 || strspn(digits.at, "0123456789") != digits.size)
        return MCI_REFUSE(reader, start, "expected '%s' and a count, not %s", words[0], mci_excerpt_at(start).text);
    mci_scan_real(digits.at, &value);
    if (value > limit)
        return mci_input_fail(reader->input, start, reader->error, MC_OVER_LIMIT, "a graph holds at most %d %s", limit,
                              words[0]);
    *count = (int32_t)value;
    MCI_TRY(end_line(reader, at));
    while (*++words) {
        mci_span word = mci_take_word(at);

        if (!mci_span_is(word, *words))
            return MCI_REFUSE(reader, word.at, "expected the column '%s', not %s", *words,
                              mci_excerpt_at(word.at).text);
    }
    return end_line(reader, at);
}

/* A row is a label and numbers. */
static mc_status load_row(mci_reader *reader, const char **at, const char *const *names)
{
    if (!**at)
        return MCI_REFUSE(reader, *at, "the file ends before all the rows that it counts");
    mci_record_clear(reader);
    MCI_TRY(mci_record_add_span(reader, "label", mci_take_word(at)));
    for (; *names; names++)
        MCI_TRY(mci_record_add_numeric_span(reader, *names, mci_take_word(at)));
    return end_line(reader, at);
}

static mc_status read_repetita(mci_reader *reader)
{
    static const char *const node_heading[] = {"nodes", "label", "x", "y", NULL};
    static const char *const link_heading[] = {"edges", "label", "src", "dest", "weight", "bw", "delay", NULL};
    static const char *const link_names[] = {"source", "target", "weight", "capacity", "delay", NULL};
    const char *at = mci_skip_comments(reader->input->text);
    int32_t count = 0;

    MCI_TRY(read_heading(reader, &at, node_heading, MC_MAX_NODES, &count));
    for (int32_t node = 0; node < count; node++) {
        const char *start = at;
        char id[24];

        MCI_TRY(load_row(reader, &at, node_heading + 2));
        MCI_TRY(mci_record_add_text(reader, start, "id", id, mci_print_whole(id, (uint64_t)node)));
        MCI_TRY(mci_record_add_node(reader, start));
    }
    MCI_TRY(read_heading(reader, &at, link_heading, MC_MAX_LINKS, &count));
    for (int32_t link = 0; link < count; link++) {
        const char *start = at;

        MCI_TRY(load_row(reader, &at, link_names));
        MCI_TRY(mci_record_add_link(reader, start, true));
    }
    return *at ? MCI_REFUSE(reader, at, "there are more links than the %d that EDGES counts", count) : MC_OK;
}

static bool detect_repetita(const char *text)
{
    const char *at = mci_skip_comments(text);

    return mci_span_is(mci_take_word(&at), "nodes") && mci_is_digit(*mci_skip_blanks(at));
}

const mci_format mci_repetita_format = {"repetita", detect_repetita, read_repetita};
