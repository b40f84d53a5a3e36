/* CSV, TSV and the like, with a header that names the columns. */
#include "io/table/table.h"

enum {
    MAX_TITLE_LINES = 30
};

const char *mci_known_heading(mci_span cell)
{
    static const char *const headings[][2] = {
        {"source", "source"},     {"from", "source"},     {"src", "source"},        {"node1", "source"},
        {"sourcenode", "source"}, {"fromnode", "source"}, {"fromnodeid", "source"}, {"target", "target"},
        {"to", "target"},         {"dst", "target"},      {"dest", "target"},       {"destination", "target"},
        {"node2", "target"},      {"tonode", "target"},   {"targetnode", "target"}, {"tonodeid", "target"},
        {"cost", "cost"},         {"weight", "weight"},   {"metric", "metric"},     {"dist", "dist"},
        {"delay", "delay"},       {"delayms", "delay"},   {"latency", "latency"},   {"latencyms", "latency"},
        {"capacity", "capacity"}, {"load", "load"},       {"priority", "priority"}, {"directed", "directed"},
        {"down", "down"},         {"type", "type"},       {"sourceid", "source"},   {"fromid", "source"},
        {"targetid", "target"},   {"toid", "target"},
    };
    char word[16];
    size_t length = 0;

    for (size_t i = 0; i < cell.size && length < sizeof word; i++)
        if (!strchr(" \t\n_-#()[]\xc2\xa0", cell.at[i]))
            word[length++] = cell.at[i];
    for (size_t i = 0; i < MCI_COUNT_OF(headings); i++)
        if (mci_is_word(word, length, headings[i][0]))
            return headings[i][1];
    return NULL;
}

static bool is_header(const char *at, char separator)
{
    bool source = false, target = false, more = true;
    mci_span cell;

    while (more && mci_take_cell(&at, separator, &cell, &more)) {
        const char *name = mci_known_heading(cell);

        if (!name && separator == ' ' && !(source && target))
            return false; /* a sentence such as "links from A to B" */
        source |= name && strcmp(name, "source") == 0;
        target |= name && strcmp(name, "target") == 0;
    }
    return source && target;
}

static const char *find_header(const char *at, char *separator)
{
    for (int line = 0; line < MAX_TITLE_LINES && *at; line++) {
        for (const char *tried = ",;\t| "; *tried; tried++) {
            *separator = *tried;
            if (is_header(at, *tried))
                return at;
        }
        at = mci_line_end(at);
        at += strspn(at, "\n");
    }
    return NULL;
}

static mc_status read_header(mci_table *rows)
{
    for (bool more = true; more; rows->column_count++) {
        mci_span cell;
        const char *name;

        MCI_TRY(mci_table_next_cell(rows, &cell, &more));
        name = mci_known_heading(cell);
        MCI_TRY(mci_buffer_add(&rows->names, name ? name : cell.at, name ? strlen(name) : cell.size));
        MCI_TRY(mci_buffer_add(&rows->names, "", 1));
    }
    return MC_OK;
}

static mc_status read_row(mci_table *rows)
{
    mci_reader *reader = rows->reader;
    const char *start = rows->at, *name = rows->names.bytes;
    size_t count = 0;

    MCI_TRY(mci_table_read_plain_row(rows));
    if (rows->at != start)
        return MC_OK;
    mci_record_clear(reader);
    for (bool more = true; more; count++) {
        mci_span cell;

        MCI_TRY(mci_table_next_cell(rows, &cell, &more));
        if (cell.size > 0 && count >= rows->column_count)
            return MCI_REFUSE(reader, cell.at,
                              "this row has more cells than the header's %zu; "
                              "put quotes around a cell that holds the separator",
                              rows->column_count);
        if (cell.size > 0 && *name)
            MCI_TRY(mci_table_add_cell(rows, name, cell));
        if (count + 1 < rows->column_count)
            name += strlen(name) + 1;
    }
    if (reader->field_count == 0)
        return MC_OK;
    if (count < rows->column_count && *name)
        return MCI_REFUSE(reader, start, "this row has %zu of the header's %zu cells", count, rows->column_count);
    if (reader->field_count == rows->column_count && rows->plain_count == 0) {
        name = rows->names.bytes;
        for (size_t i = 0; i < rows->column_count && mci_table_plan_column(rows, name); i++)
            name += strlen(name) + 1;
    }
    return mci_table_add_row(rows, start);
}

/* Without a separator in it, a line that starts with # is no row. */
static bool is_comment(const mci_table *rows)
{
    const char stops[] = {rows->separator, '\n', '\0'};

    return *rows->at == '#' && (rows->at[1] == ' ' || mci_ends_line(rows->at[strcspn(rows->at, stops)]));
}

static mc_status read_csv(mci_reader *reader)
{
    mci_table rows = {.reader = reader, .names = mci_buffer_new(&reader->arena)};

    MCI_TRY(mci_arena_status(&reader->arena));
    rows.at = find_header(reader->input->text, &rows.separator);
    if (!rows.at)
        return MCI_REFUSE(reader, reader->input->text,
                          "no header names the columns \"source\" and \"target\", or \"from\" and \"to\"");
    MCI_TRY(read_header(&rows));
    while (*rows.at && *++rows.at) {
        if (is_comment(&rows))
            rows.at = mci_line_end(rows.at);
        else
            MCI_TRY(read_row(&rows));
    }
    return mci_table_finish(&rows);
}

/* Nodes may be called "src" and "dst". Their link then has a cost, or comes after another link at one of them. */
static bool is_link(const char *text, const char *header, char separator)
{
    mci_span own[3], other[3];
    int count = mci_split_link(header, separator, own);

    for (text = mci_next_row(text); count == 2 && text < header; text = mci_next_row(mci_line_end(text)))
        for (int i = mci_split_link(text, separator, other) == 2 ? 4 : 0; i-- > 0;)
            if (own[i / 2].size == other[i % 2].size && memcmp(own[i / 2].at, other[i % 2].at, own[i / 2].size) == 0)
                return true;
    return count == 3;
}

static bool detect_csv(const char *text)
{
    char separator;
    const char *header = find_header(text, &separator);

    /* A comment such as "# from to" may stand over a list with more columns than it names. */
    return header && (*header != '#' || separator != ' ') && !is_link(text, header, separator);
}

const mci_format mci_csv_format = {"csv", detect_csv, read_csv};
