/* CAIDA's AS relationships, as published with bars, or as a spreadsheet saves them again. */
#include "io/table/table.h"

enum {
    SAMPLE_ROWS = 100,
    MOST_CELLS = 256 /* a spreadsheet pads each row to the length of the longest comment */
};

/* A spreadsheet puts quotes around a comment that holds its separator. */
static const char *next_relationship(const char *at)
{
    for (at = mci_next_row(at); *at && (mci_is_empty_row(at) || (at[0] == '"' && at[1] == '#'));)
        at = mci_next_row(mci_line_end(at));
    return at;
}

bool mci_has_caida_comments(const char *text)
{
    static const char *const marks[] = {"caida",           "provider-as", "peer-as",      "source:topology",
                                        "inferred clique", "ixp ases",    "input clique", "as relationship",
                                        "as-rel",          "format:as0"};

    for (const char *end = next_relationship(text); text < end; text++)
        for (size_t i = 0; i < MCI_COUNT_OF(marks); i++)
            if ((*text | 0x20) == *marks[i] && strlen(marks[i]) <= (size_t)(end - text) &&
                mci_is_word(text, strlen(marks[i]), marks[i]))
                return true;
    return false;
}

/* The number in a row's third cell, else NaN. It moves to the row's end. */
static double take_relationship(const char **at, char separator)
{
    mci_span cells[MOST_CELLS];
    double value = NAN;

    if (mci_split_line(at, separator, cells, MOST_CELLS) < 3 ||
        mci_scan_real(cells[2].at, &value) != cells[2].at + cells[2].size)
        return NAN;
    return value;
}

static char find_separator(const char *row)
{
    for (const char *tried = "|\t;, "; *tried; tried++) {
        const char *at = row;

        if (!isnan(take_relationship(&at, *tried)))
            return *tried;
    }
    return '|';
}

/* The oldest files also have 1 for a provider and 2 for a sibling. */
static bool is_relationship(double value)
{
    return value == -1 || value == 0 || value == 1 || value == 2;
}

static void warn_of_doubts(const mci_table *rows)
{
    const char *row = rows->at;

    if (rows->separator != '|') {
        mci_input_warn(rows->reader->input, row,
                       "the third column is read as CAIDA's AS relationship, and each link costs 1; "
                       "if it is a cost, set the format (mcopt's --input-format links)");
        return;
    }
    for (int i = 0; i < SAMPLE_ROWS && *row; i++, row = next_relationship(row)) {
        if (!is_relationship(take_relationship(&row, '|'))) {
            mci_input_warn(rows->reader->input, row,
                           "the third column is read as CAIDA's AS relationship, and each link costs 1; "
                           "if it is a cost, add the header source|target|cost");
            return;
        }
    }
}

static mc_status read_caida(mci_reader *reader)
{
    static const char *const names[] = {"source", "target", "relationship", "inference", NULL};
    mci_table rows = {.reader = reader, .at = next_relationship(reader->input->text)};

    rows.separator = find_separator(rows.at);
    if (!reader->input->format)
        warn_of_doubts(&rows);
    for (; *rows.at; rows.at = next_relationship(rows.at)) {
        const char *start = rows.at;

        MCI_TRY(mci_table_read_plain_row(&rows));
        if (rows.at != start)
            continue;
        MCI_TRY(mci_table_load_line(&rows, names, 3));
        MCI_TRY(mci_table_add_row(&rows, start));
    }
    return mci_table_finish(&rows);
}

/* Without bars, the comments or the values must tell. */
static bool is_saved_again(const char *text, const char *row)
{
    char separator = find_separator(row);
    bool named = mci_has_caida_comments(text), has_customer = false;

    if (!named && (separator == ' ' || !mci_is_digit(row[*row == '"'])))
        return false;
    for (; *row; row = next_relationship(row)) {
        double value = take_relationship(&row, separator);

        if (!is_relationship(value) || (!named && value > 0))
            return false;
        has_customer |= value == -1;
    }
    return named || has_customer;
}

static bool detect_caida(const char *text)
{
    const char *row = next_relationship(text);

    return (mci_is_digit(row[*row == '"']) && row[strspn(row, "0123456789. \"")] == '|') || is_saved_again(text, row);
}

const mci_format mci_caida_format = {"caida", detect_caida, read_caida};
