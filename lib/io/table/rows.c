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

/* The point or comma after a value's first digits, if a digit follows; else NULL. */
static char *find_mark(char *value, bool *may_part_thousands)
{
    char *digits = value + (*value == '-' || *value == '+'), *mark = digits;

    while (mci_is_digit(*mark))
        mark++;
    if ((*mark != ',' && *mark != '.') || !mci_is_digit(mark[1]))
        return NULL;
    *may_part_thousands = mark > digits && mark - digits <= 3 && *digits != '0' && strlen(mark) == 4;
    return mark;
}

void mci_table_note_decimal_point(mci_table *rows, char *value, const char *at)
{
    bool unsure;
    const char *mark = find_mark(value, &unsure);

    if (mark && *mark == '.' && !mark[1 + strspn(mark + 1, "0123456789")])
        *(unsure ? &rows->unsure_point : &rows->sure_point) = at;
}

/* The comma of a value that would be a number with a point there; else NULL. */
static char *find_decimal_comma(char *value, bool *unsure)
{
    char *mark = find_mark(value, unsure);
    const char *end;
    double number;

    if (!mark || *mark != ',')
        return NULL;
    *mark = '.';
    end = mci_scan_real(value, &number);
    *mark = ',';
    return end && !*end ? mark : NULL;
}

/* In a column of another name, "10,20" may be a list. It is then left for settle_other_commas, and refuses nothing. */
static void take_decimal_comma(mci_table *rows, const char *name, char *value, const char *at)
{
    bool unsure;
    char *mark = find_decimal_comma(value, &unsure);

    if (!mark)
        return;
    if ((unsure || rows->separator == ',') && !mci_known_heading((mci_span){name, strlen(name)})) {
        rows->has_other_comma |= !unsure;
        return;
    }
    *mark = '.';
    *(unsure ? &rows->unsure_comma : &rows->sure_comma) = at;
}

static void settle_other_commas(mci_attributes *attributes)
{
    for (size_t i = 0; i < attributes->count; i++) {
        char *tagged = attributes->entries[i].tagged;
        bool unsure;
        char *mark = find_decimal_comma(tagged + 1, &unsure);
        const char *end;

        if (!mark)
            continue;
        *mark = '.';
        end = mci_json_number_end(tagged + 1);
        *tagged = end && !*end ? MCI_TAG_JSON : MCI_TAG_TEXT;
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
    mci_table_note_decimal_point(rows, value, cell.at);
    take_decimal_comma(rows, name, value, cell.at);
    if (value[0] == '0' && mci_is_digit(value[1])) /* a code keeps its zeros, and can still be read as a number */
        return MC_OK;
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
    bool has_decimal_commas = !rows->sure_point && (rows->sure_comma || (rows->has_other_comma && !rows->unsure_point));

    if (has_decimal_commas)
        settle_other_commas(&reader->graph->link_attributes);
    else if (rows->unsure_comma)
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
