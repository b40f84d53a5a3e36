/* Lists without a header, in which each line is two names and perhaps a cost. */
#include "io/table/table.h"

enum {
    SAMPLE_LINES = 50
};

/* How many of the first lines are links of one shape. */
static int count_alike(const char *line, char separator)
{
    mci_span cells[3];
    int shape = mci_split_link(line, separator, cells), count = 0;

    for (; shape && *line && count < SAMPLE_LINES; line = mci_next_row(mci_line_end(line)), count++)
        if (!mci_is_empty_row(line) && mci_split_link(line, separator, cells) != shape)
            break;
    return count;
}

static bool has_comma_in_a_name(const char *line)
{
    mci_span cells[3];

    return mci_split_link(line, ' ', cells) && memchr(line, ',', (size_t)(cells[1].at + cells[1].size - line));
}

/* The separator that suits the most lines, else 0. Where both do, "a b 2,5" has blanks and "Site 1,Site 2" a comma. */
static char list_separator(const char *line)
{
    char best = 0;
    int most = 0;

    for (const char *tried = has_comma_in_a_name(line) ? "\t;, " : "\t; ,"; *tried; tried++) {
        int count = count_alike(line, *tried);

        if (count > most) {
            most = count;
            best = *tried;
        }
    }
    return best;
}

/* A list of peers alone has only zeros in its third column. */
static bool may_be_caida(const mci_reader *reader)
{
    const mc_graph *graph = reader->graph;

    if (mci_has_caida_comments(reader->input->text))
        return true;
    for (mc_link link = 0; link < graph->link_count; link++)
        if (mc_graph_get_link(graph, link, MC_LINK_COST) != 0)
            return false;
    return true;
}

static mc_status read_list(mci_reader *reader)
{
    static const char *const names[] = {"source", "target", "cost", NULL};
    mci_table rows = {.reader = reader, .at = mci_next_row(reader->input->text)};

    rows.separator = list_separator(rows.at);
    if (!rows.separator)
        return MCI_REFUSE(reader, rows.at, "a link is two names and perhaps a cost");
    for (; *rows.at; rows.at = mci_next_row(rows.at)) {
        const char *start = rows.at;

        MCI_TRY(mci_table_read_plain_row(&rows));
        if (rows.at != start)
            continue;
        MCI_TRY(mci_table_load_line(&rows, names, 2));
        if (reader->field_count == 0)
            continue;
        if (rows.column_count == 0)
            rows.column_count = reader->field_count;
        if (reader->field_count != rows.column_count)
            return MCI_REFUSE(reader, start, "this line has %zu values, and the first link has %zu",
                              reader->field_count, rows.column_count);
        MCI_TRY(mci_table_add_row(&rows, start));
    }
    if (rows.column_count == 3 && may_be_caida(reader))
        mci_input_warn(reader->input, NULL,
                       "the third column is read as a cost; "
                       "if it holds CAIDA's AS relationships, set the format (mcopt's --input-format caida)");
    return mci_table_finish(&rows);
}

/* The start of a file in another format, cut short, is no list. */
static bool detect_list(const char *text)
{
    const char *line = mci_next_row(text), *at = line;
    mci_span first = mci_take_word(&at);

    return !strchr("<?", *line) && !mci_span_is(first, "creator") && !mci_span_is(first, "section") &&
           !mci_span_is(first, "33d32945") && list_separator(line);
}

const mci_format mci_list_format = {"links", detect_list, read_list};
