/* Formats with a link on each line: CSV or TSV with a header, plain link lists, and CAIDA's AS relationships. */
#include "io/lines.h"

enum {
    MAX_TITLE_LINES = 30,
    MAX_PLAIN_COLUMNS = 12,
    /* What a column holds, unless it is the link key of that number. */
    SOURCE = MCI_LINK_KEYS,
    TARGET,
    ATTRIBUTE,
};

typedef struct table {
    mci_reader *reader;
    const char *at;
    char separator; /* a space stands for any run of blanks */
    mci_buffer names;
    size_t column_count;
    size_t plain_count; /* of the columns, if rows can take the short way, else 0 */
    const char *plain_names[MAX_PLAIN_COLUMNS];
    int roles[MAX_PLAIN_COLUMNS];
    mc_node *numbered; /* the nodes whose ids are small numbers, which spares the hash */
    size_t numbered_count;
    const char *sure_comma, *sure_point, *unsure_comma, *unsure_point; /* numbers that show the decimal mark, or not */
    uint64_t asymmetry; /* stays 0 if every link is also listed in reverse */
} table;

static const char *skip_padding(const char *at, char separator)
{
    while (*at == ' ' || (*at == '\t' && separator != '\t') || (*at == '\xc2' && at[1] == '\xa0'))
        at += *at == '\xc2' ? 2 : 1;
    return at;
}

static mci_span trimmed(const char *start, const char *end)
{
    while (end > start &&
           (end[-1] == ' ' || end[-1] == '\t' || (end - start > 1 && end[-1] == '\xa0' && end[-2] == '\xc2')))
        end -= end[-1] == '\xa0' ? 2 : 1;
    return (mci_span){start, (size_t)(end - start)};
}

/* Gives a cell without its quotes, and moves to the next. Returns false for quotes that do not enclose the cell. */
static bool take_cell(const char **place, char separator, mci_span *cell, bool *more)
{
    const char *start = skip_padding(*place, separator), *at = start;

    if (*at == '"') {
        for (at = strchr(at + 1, '"'); at && at[1] == '"';)
            at = strchr(at + 2, '"');
        if (!at)
            return false;
        *cell = trimmed(skip_padding(start + 1, separator), at);
        at = skip_padding(at + 1, separator);
        if (!mci_ends_line(*at) && (separator == ' ' ? at[-1] == '"' : *at != separator))
            return false;
    } else {
        while (*at != separator && !mci_ends_line(*at) && (separator != ' ' || *at != '\t'))
            at++;
        *cell = trimmed(start, at);
    }
    if (separator == ' ')
        at = skip_padding(at, separator);
    *more = separator == ' ' ? !mci_ends_line(*at) && *at != '#' : *at == separator;
    *place = *more && separator != ' ' ? at + 1 : *at == '#' ? mci_line_end(at) : at;
    return true;
}

/* The library's name for a heading, whatever its letter case and spacing, else NULL. */
static const char *known_heading(mci_span cell)
{
    static const char *const headings[][2] = {
        {"source", "source"},     {"from", "source"},     {"src", "source"},        {"node1", "source"},
        {"sourcenode", "source"}, {"fromnode", "source"}, {"fromnodeid", "source"}, {"target", "target"},
        {"to", "target"},         {"dst", "target"},      {"dest", "target"},       {"destination", "target"},
        {"node2", "target"},      {"tonode", "target"},   {"targetnode", "target"}, {"tonodeid", "target"},
        {"cost", "cost"},         {"weight", "weight"},   {"metric", "metric"},     {"dist", "dist"},
        {"delay", "delay"},       {"delayms", "delay"},   {"latency", "latency"},   {"latencyms", "latency"},
        {"capacity", "capacity"}, {"load", "load"},       {"priority", "priority"}, {"directed", "directed"},
        {"down", "down"},         {"type", "type"},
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

    while (more && take_cell(&at, separator, &cell, &more)) {
        const char *name = known_heading(cell);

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

static mc_status next_cell(table *rows, mci_span *cell, bool *more)
{
    if (take_cell(&rows->at, rows->separator, cell, more))
        return MC_OK;
    mci_input_fail(rows->reader->input, rows->at, rows->reader->error, MC_PARSE_ERROR,
                   "a quoted cell does not end with its quote; write a quote inside it as \"\"");
    return MC_PARSE_ERROR;
}

static mc_status read_header(table *rows)
{
    for (bool more = true; more; rows->column_count++) {
        mci_span cell;
        const char *name;

        MCI_TRY(next_cell(rows, &cell, &more));
        name = known_heading(cell);
        MCI_TRY(mci_buffer_add(&rows->names, name ? name : cell.at, name ? strlen(name) : cell.size));
        MCI_TRY(mci_buffer_add(&rows->names, "", 1));
    }
    return MC_OK;
}

/* Turns a decimal comma into a point, and notes what the number shows of the file's decimal mark. */
static void note_decimal_mark(table *rows, char *value, const char *at)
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

static mc_status add_cell(table *rows, const char *name, mci_span cell)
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
    note_decimal_mark(rows, value, cell.at);
    return mci_record_try_number(reader);
}

static uint64_t hash_ends(mc_node from, mc_node to)
{
    uint64_t mixed = ((uint64_t)from << 32 | (uint32_t)to) * 0x9e3779b97f4a7c15U;

    return (mixed ^ mixed >> 29) * (mixed | 1);
}

static mc_status add_row(table *rows, const char *at)
{
    const mc_graph *graph = rows->reader->graph;
    mci_ends ends;

    MCI_TRY(mci_record_add_link(rows->reader, at, false));
    ends = graph->ends[graph->link_count - 1];
    rows->asymmetry += hash_ends(ends.from, ends.to) - hash_ends(ends.to, ends.from);
    return MC_OK;
}

/* Call it for each column when a row with every cell is read the long way, which shows that no key is named twice. */
static bool plan_column(table *rows, const char *name)
{
    int role = mci_equal(name, "source") ? SOURCE : mci_equal(name, "target") ? TARGET : ATTRIBUTE;

    for (int key = 0; key < MC_LINK_DOWN; key++)
        if (mci_equal(name, mci_link_quantities[key].name))
            role = key;
    if (rows->plain_count == MAX_PLAIN_COLUMNS || mci_equal(name, "directed")) {
        rows->plain_count = 0;
        return false;
    }
    rows->plain_names[rows->plain_count] = name;
    rows->roles[rows->plain_count++] = role;
    return true;
}

/* Splits a row of bare names and numbers, and returns its end; NULL for any other row. */
static const char *split_plain_row(const table *rows, mci_span *cells)
{
    const char *at = rows->at;

    for (size_t i = 0; i < rows->plain_count; i++) {
        const char *start = at + (i > 0);

        if (i > 0 && *at != rows->separator)
            return NULL;
        if (rows->roles[i] == SOURCE || rows->roles[i] == TARGET) {
            for (at = start; (unsigned char)*at > '#' && *at != rows->separator && *at != '\xc2';)
                at++;
        } else {
            at = mci_json_number_end(start);
        }
        if (!at || at == start)
            return NULL;
        cells[i] = (mci_span){start, (size_t)(at - start)};
    }
    return rows->plain_count > 0 && mci_ends_line(*at) ? at : NULL;
}

static mc_status find_named_node(mci_reader *reader, mci_span id, mc_node *node)
{
    reader->text.size = 0;
    MCI_TRY(mci_buffer_add(&reader->text, id.at, id.size));
    *node = mci_names_find(&reader->graph->ids, reader->text.bytes);
    if (*node != MC_NONE)
        return MC_OK;
    return mci_blame(reader, id.at, mc_graph_add_node(reader->graph, reader->text.bytes, node),
                     &reader->graph->last_error);
}

static mc_status find_node(table *rows, mci_span id, mc_node *node)
{
    mci_reader *reader = rows->reader;
    size_t number = 0, digits = 0;

    for (; digits < id.size && digits < 9 && mci_is_digit(id.at[digits]); digits++)
        number = number * 10 + (size_t)(id.at[digits] - '0');
    if (digits < id.size || *id.at == '0' || number > reader->input->size / 8)
        return find_named_node(reader, id, node);
    if (!rows->numbered) {
        rows->numbered = MCI_GROWABLE(&reader->arena, mc_node, 16);
        MCI_TRY(mci_arena_status(&reader->arena));
    }
    if (number >= rows->numbered_count)
        MCI_TRY(MCI_RESERVE(&reader->arena, rows->numbered, number + 1));
    while (rows->numbered_count <= number)
        rows->numbered[rows->numbered_count++] = MC_NONE;
    if (rows->numbered[number] == MC_NONE)
        MCI_TRY(find_named_node(reader, id, &rows->numbered[number]));
    *node = rows->numbered[number];
    return MC_OK;
}

static mc_status add_plain_value(table *rows, size_t column, mci_span cell)
{
    mci_reader *reader = rows->reader;
    mc_graph *graph = reader->graph;
    char start[16] = {0};
    double value = 0;

    for (size_t i = 0; i < cell.size && i + 1 < sizeof start; i++)
        start[i] = cell.at[i];
    note_decimal_mark(rows, start, cell.at);
    if (rows->roles[column] == ATTRIBUTE)
        return mci_keep_link_number(reader, rows->plain_names[column], cell);
    mci_scan_real(cell.at, &value);
    return mci_blame(reader, cell.at,
                     mc_graph_set_link(graph, graph->link_count - 1, (mc_link_key)rows->roles[column], value),
                     &graph->last_error);
}

/* The short way, without a record. It leaves `rows->at` alone unless the row is plain. */
static mc_status read_plain_row(table *rows)
{
    mc_graph *graph = rows->reader->graph;
    mci_span cells[MAX_PLAIN_COLUMNS];
    const char *end = split_plain_row(rows, cells);
    size_t count = rows->plain_count;
    mci_ends ends = {0};

    if (!end)
        return MC_OK;
    for (size_t i = 0; i < count; i++)
        if (rows->roles[i] == SOURCE || rows->roles[i] == TARGET)
            MCI_TRY(find_node(rows, cells[i], rows->roles[i] == SOURCE ? &ends.from : &ends.to));
    MCI_TRY(mci_blame(rows->reader, rows->at, mci_graph_append_link(graph, ends, false, NAN), &graph->last_error));
    for (size_t i = 0; i < count; i++)
        if (rows->roles[i] != SOURCE && rows->roles[i] != TARGET)
            MCI_TRY(add_plain_value(rows, i, cells[i]));
    rows->asymmetry += hash_ends(ends.from, ends.to) - hash_ends(ends.to, ends.from);
    rows->at = end;
    return MC_OK;
}

static mc_status finish(table *rows)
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

static mc_status read_row(table *rows)
{
    mci_reader *reader = rows->reader;
    const char *start = rows->at, *name = rows->names.bytes;
    size_t count = 0;

    MCI_TRY(read_plain_row(rows));
    if (rows->at != start)
        return MC_OK;
    mci_record_clear(reader);
    for (bool more = true; more; count++) {
        mci_span cell;

        MCI_TRY(next_cell(rows, &cell, &more));
        if (cell.size > 0 && count >= rows->column_count)
            return MCI_REFUSE(reader, cell.at,
                              "this row has more cells than the header's %zu; "
                              "put quotes around a cell that holds the separator",
                              rows->column_count);
        if (cell.size > 0 && *name)
            MCI_TRY(add_cell(rows, name, cell));
        if (count + 1 < rows->column_count)
            name += strlen(name) + 1;
    }
    if (reader->field_count == 0)
        return MC_OK;
    if (count < rows->column_count && *name)
        return MCI_REFUSE(reader, start, "this row has %zu of the header's %zu cells", count, rows->column_count);
    if (reader->field_count == rows->column_count && rows->plain_count == 0) {
        name = rows->names.bytes;
        for (size_t i = 0; i < rows->column_count && plan_column(rows, name); i++)
            name += strlen(name) + 1;
    }
    return add_row(rows, start);
}

/* Without a separator in it, a line that starts with # is no row. */
static bool is_comment(const table *rows)
{
    const char stops[] = {rows->separator, '\n', '\0'};

    return *rows->at == '#' && (rows->at[1] == ' ' || mci_ends_line(rows->at[strcspn(rows->at, stops)]));
}

static mc_status read_csv(mci_reader *reader)
{
    table rows = {.reader = reader, .names = mci_buffer_new(&reader->arena)};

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
    return finish(&rows);
}

static bool detect_csv(const char *text)
{
    char separator;
    const char *header = find_header(text, &separator);

    /* A comment such as "# from to" may stand over a list with more columns than it names. */
    return header && (*header != '#' || separator != ' ');
}

const mci_format mci_csv_format = {"csv", detect_csv, read_csv};

static const char *next_link(const char *at)
{
    for (at = mci_skip_comments(at); *at == '%';)
        at = mci_skip_comments(mci_line_end(at));
    return at;
}

/* The separator that makes the line two names and perhaps a number, else 0. */
static char list_separator(const char *line)
{
    for (const char *tried = "\t;, "; *tried; tried++) {
        const char *at = line;
        bool more = true;
        mci_span cells[3];
        int count = 0;

        while (more && count < 3 && take_cell(&at, *tried, &cells[count], &more))
            count++;
        if (!more && (count == 2 || (count == 3 && strspn(cells[2].at, "0123456789+-.,eE") >= cells[2].size)) &&
            (*tried != ',' || !memchr(cells[1].at, ' ', cells[1].size)))
            return *tried;
    }
    return 0;
}

static bool is_empty_row(const char *at)
{
    return mci_ends_line(at[strspn(at, ",;| \t")]);
}

/* Reads a line of cells with these names, of which the first `needed` must be there. */
static mc_status load_line(table *rows, const char *const *names, size_t needed)
{
    const char *start = rows->at;
    size_t count = 0;

    mci_record_clear(rows->reader);
    if (is_empty_row(start)) {
        rows->at = mci_line_end(start);
        return MC_OK;
    }
    for (bool more = true; more;) {
        mci_span cell;

        MCI_TRY(next_cell(rows, &cell, &more));
        if (cell.size == 0 && (count >= 2 || !more))
            continue;
        if (!names[count] || cell.size == 0)
            return MCI_REFUSE(rows->reader, start,
                              "this line has an empty cell or too many; "
                              "a table with more columns needs a header with \"source\" and \"target\"");
        MCI_TRY(add_cell(rows, names[count], cell));
        if (++count == 3)
            MCI_TRY(mci_record_require_number(rows->reader));
    }
    if (count < needed)
        return MCI_REFUSE(rows->reader, start, "this line has no \"%s\"", names[count]);
    for (size_t i = rows->plain_count > 0 ? count : 0; i < count; i++)
        plan_column(rows, names[i]);
    return MC_OK;
}

static mc_status read_list(mci_reader *reader)
{
    static const char *const names[] = {"source", "target", "cost", NULL};
    table rows = {.reader = reader, .at = next_link(reader->input->text)};

    rows.separator = list_separator(rows.at);
    if (!rows.separator)
        return MCI_REFUSE(reader, rows.at, "a link is two names and perhaps a cost");
    for (; *rows.at; rows.at = next_link(rows.at)) {
        const char *start = rows.at;

        MCI_TRY(read_plain_row(&rows));
        if (rows.at != start)
            continue;
        MCI_TRY(load_line(&rows, names, 2));
        if (reader->field_count == 0)
            continue;
        if (rows.column_count == 0)
            rows.column_count = reader->field_count;
        if (reader->field_count != rows.column_count)
            return MCI_REFUSE(reader, start, "this line has %zu values, and the first link has %zu",
                              reader->field_count, rows.column_count);
        MCI_TRY(add_row(&rows, start));
    }
    return finish(&rows);
}

/* The start of a file in another format, cut short, is no list. */
static bool detect_list(const char *text)
{
    const char *line = next_link(text), *at = line;
    mci_span first = mci_take_word(&at);

    return !strchr("<?", *line) && !mci_span_is(first, "creator") && !mci_span_is(first, "section") &&
           !mci_span_is(first, "33d32945") && list_separator(line);
}

const mci_format mci_list_format = {"links", detect_list, read_list};

static mc_status read_caida(mci_reader *reader)
{
    static const char *const names[] = {"source", "target", "relationship", "inference", NULL};
    table rows = {.reader = reader, .at = next_link(reader->input->text), .separator = '|'};

    for (; *rows.at; rows.at = next_link(rows.at)) {
        const char *start = rows.at;

        MCI_TRY(read_plain_row(&rows));
        if (rows.at != start)
            continue;
        MCI_TRY(load_line(&rows, names, 3));
        if (reader->field_count == 0)
            continue;
        MCI_TRY(add_row(&rows, start));
    }
    return finish(&rows);
}

static bool detect_caida(const char *text)
{
    const char *line = next_link(text);

    return mci_is_digit(line[*line == '"']) && line[strspn(line, "0123456789. \"")] == '|';
}

const mci_format mci_caida_format = {"caida", detect_caida, read_caida};
