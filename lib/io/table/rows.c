/* Turning rows into links, and judging the table as a whole. */
#include "io/table/table.h"

mc_status mci_table_next_cell(mci_table *rows, mci_span *cell, bool *more)
{
    if (mci_take_cell(&rows->at, rows->separator, cell, more))
        return MC_OK;
    mci_input_fail(rows->reader->input, rows->at, rows->reader->error, MC_PARSE_ERROR,
                   "a quoted cell does not end with its quote; write a quote inside it as \"\"");
    return MC_PARSE_ERROR;
}

void mci_table_note_decimal_mark(mci_table *rows, char *value, const char *at)
{
    char *digits = value + (*value == '-' || *value == '+'), *mark = digits;
    bool comma, unsure;
    const char *end;
    double number;

    while (mci_is_digit(*mark))
        mark++;
    comma = *mark == ',';
    if ((!comma && *mark != '.') || !mci_is_digit(mark[1]))
        return;
    unsure = mark > digits && mark - digits <= 3 && *digits != '0' && strlen(mark) == 4;
    if (comma) {
        *mark = '.';
        end = mci_scan_real(value, &number);
        if (!end || *end)
            *mark = ',';
        else
            *(unsure ? &rows->unsure_comma : &rows->sure_comma) = at;
    } else if (!mark[1 + strspn(mark + 1, "0123456789")]) {
        *(unsure ? &rows->unsure_point : &rows->sure_point) = at;
    }
}

static void undouble_quotes(char *text)
{
    char *to = text;

    for (; *text; text += text[0] == '"' && text[1] == '"' ? 2 : 1)
        *to++ = *text;
    *to = '\0';
}

mc_status mci_table_add_cell(mci_table *rows, const char *name, mci_span cell)
{
    mci_reader *reader = rows->reader;
    char *value;

    MCI_TRY(mci_record_add_span(reader, name, cell));
    value = mci_record_latest(reader);
    if (memchr(value, '"', cell.size))
        undouble_quotes(value);
    if (strcmp(name, "source") == 0 || strcmp(name, "target") == 0)
        return mci_reader_mention_node(reader, cell.at, value);
    if (strcmp(name, "type") == 0 && mci_span_is(cell, "directed")) /* as Gephi writes it */
        return mci_record_add_text(reader, cell.at, "directed", "1", 1);
    if (strcmp(name, "down") == 0 && (mci_span_is(cell, "true") || mci_span_is(cell, "false")))
        return mci_record_make_switch(reader);
    mci_table_note_decimal_mark(rows, value, cell.at);
    return mci_record_try_number(reader);
}

static uint64_t hash_ends(mc_node from, mc_node to)
{
    uint64_t mixed = ((uint64_t)from << 32 | (uint32_t)to) * 0x9e3779b97f4a7c15U;

    return (mixed ^ mixed >> 29) * (mixed | 1);
}

void mci_table_note_ends(mci_table *rows, mci_ends ends)
{
    rows->asymmetry += hash_ends(ends.from, ends.to) - hash_ends(ends.to, ends.from);
}

mc_status mci_table_add_row(mci_table *rows, const char *at)
{
    const mc_graph *graph = rows->reader->graph;

    MCI_TRY(mci_record_add_link(rows->reader, at, false));
    mci_table_note_ends(rows, graph->ends[graph->link_count - 1]);
    return MC_OK;
}

mc_status mci_table_load_line(mci_table *rows, const char *const *names, size_t needed)
{
    const char *start = rows->at;
    size_t count = 0;

    mci_record_clear(rows->reader);
    if (mci_is_empty_row(start)) {
        rows->at = mci_line_end(start);
        return MC_OK;
    }
    for (bool more = true; more;) {
        mci_span cell;

        MCI_TRY(mci_table_next_cell(rows, &cell, &more));
        if (cell.size == 0 && (count >= 2 || !more))
            continue;
        if (!names[count] || cell.size == 0)
            return MCI_REFUSE(rows->reader, start,
                              "this line has an empty cell or too many; "
                              "a table with more columns needs a header with \"source\" and \"target\"");
        MCI_TRY(mci_table_add_cell(rows, names[count], cell));
        if (++count == 3)
            MCI_TRY(mci_record_require_number(rows->reader));
    }
    if (count < needed)
        return MCI_REFUSE(rows->reader, start, "this line has no \"%s\"", names[count]);
    for (size_t i = rows->plain_count > 0 ? count : 0; i < count; i++)
        mci_table_plan_column(rows, names[i]);
    return MC_OK;
}

mc_status mci_table_finish(mci_table *rows)
{
    mci_reader *reader = rows->reader;
    const mc_graph *graph = reader->graph;
    const char *unsure = rows->sure_comma ? rows->unsure_point : NULL;

    if (rows->unsure_comma && (!rows->sure_comma || rows->sure_point))
        unsure = rows->unsure_comma;
    if (unsure)
        return MCI_REFUSE(reader, unsure,
                          "%s is ambiguous: its mark may separate decimals or thousands; "
                          "write all numbers with a decimal point and no thousands separator",
                          mci_excerpt_at(unsure).text);
    if (graph->link_count == 0)
        return MCI_REFUSE(reader, rows->at, "there are no links");
    if (rows->asymmetry == 0 && graph->one_way_count == 0 && graph->ends[0].from != graph->ends[0].to)
        mci_input_warn(reader->input, NULL,
                       "every link is also listed in reverse, and each line is read as a two-way link; "
                       "for one-way links, add a header and a column \"directed\"");
    return MC_OK;
}
