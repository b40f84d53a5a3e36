/* The short way through rows of bare names and numbers, which large tables are made of. */
#include "io/table/table.h"

/* What a column holds, unless it is the link key of that number. */
enum {
    SOURCE = MCI_LINK_KEYS,
    TARGET,
    ATTRIBUTE,
};

bool mci_table_plan_column(mci_table *rows, const char *name)
{
    int role = mci_equal(name, "source") ? SOURCE : mci_equal(name, "target") ? TARGET : ATTRIBUTE;

    for (int key = 0; key < MC_LINK_DOWN; key++)
        if (mci_equal(name, mci_link_quantities[key].name))
            role = key;
    if (rows->plain_count == MCI_MAX_PLAIN_COLUMNS || mci_equal(name, "directed") || mci_equal(name, "down")) {
        rows->plain_count = 0;
        return false;
    }
    if (role == SOURCE || role == TARGET)
        rows->end_columns[role == TARGET] = rows->plain_count;
    rows->plain_names[rows->plain_count] = name;
    rows->roles[rows->plain_count++] = role;
    return true;
}

/* Splits a row of bare names and numbers, and returns its end; NULL for any other row. */
static const char *split_plain_row(const mci_table *rows, mci_span *cells)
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

/* The number that an id spells, if an array of that length is in proportion to the file; else 0. */
static size_t small_number(const mci_table *rows, mci_span id)
{
    size_t number = 0, digits = 0;

    for (; digits < id.size && digits < 9 && mci_is_digit(id.at[digits]); digits++)
        number = number * 10 + (size_t)(id.at[digits] - '0');
    return digits < id.size || *id.at == '0' || number > rows->reader->input->size / 8 ? 0 : number;
}

static mc_status find_node(mci_table *rows, mci_span id, mc_node *node)
{
    mci_reader *reader = rows->reader;
    size_t number = small_number(rows, id);

    if (number == 0)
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

/* New nodes are numbered in the order of the columns. */
static mc_status find_ends(mci_table *rows, const mci_span *cells, mci_ends *ends)
{
    mci_buffer *text = &rows->reader->text;
    mc_node nodes[2] = {MC_NONE, MC_NONE};
    mci_span ids[2] = {cells[rows->end_columns[0]], cells[rows->end_columns[1]]};
    bool reversed = rows->end_columns[0] > rows->end_columns[1];

    if (small_number(rows, ids[0]) == 0) {
        text->size = 0;
        MCI_TRY(mci_buffer_add(text, ids[0].at, ids[0].size));
        MCI_TRY(mci_buffer_add(text, "", 1));
        MCI_TRY(mci_buffer_add(text, ids[1].at, ids[1].size));
        mci_names_find_two(&rows->reader->graph->ids, (const char *[]){text->bytes, text->bytes + ids[0].size + 1},
                           nodes);
    }
    for (int i = 0; i < 2; i++)
        if (nodes[i ^ reversed] == MC_NONE)
            MCI_TRY(find_node(rows, ids[i ^ reversed], &nodes[i ^ reversed]));
    *ends = (mci_ends){nodes[0], nodes[1]};
    return MC_OK;
}

static mc_status add_plain_value(mci_table *rows, size_t column, mci_span cell)
{
    mci_reader *reader = rows->reader;
    mc_graph *graph = reader->graph;
    char start[16] = {0};
    double value = 0;

    for (size_t i = 0; i < cell.size && i + 1 < sizeof start; i++)
        start[i] = cell.at[i];
    mci_table_note_decimal_point(rows, start, cell.at);
    if (rows->roles[column] == ATTRIBUTE)
        return mci_keep_link_number(reader, rows->plain_names[column], cell);
    mci_scan_real(cell.at, &value);
    return mci_blame(reader, cell.at,
                     mc_graph_set_link(graph, graph->link_count - 1, (mc_link_key)rows->roles[column], value),
                     &graph->last_error);
}

mc_status mci_table_read_plain_row(mci_table *rows)
{
    mc_graph *graph = rows->reader->graph;
    mci_span cells[MCI_MAX_PLAIN_COLUMNS];
    const char *end = split_plain_row(rows, cells);
    size_t count = rows->plain_count;
    mci_ends ends = {0};

    if (!end)
        return MC_OK;
    MCI_TRY(find_ends(rows, cells, &ends));
    MCI_TRY(mci_blame(rows->reader, rows->at, mci_graph_append_link(graph, ends, false, NAN), &graph->last_error));
    for (size_t i = 0; i < count; i++)
        if (rows->roles[i] != SOURCE && rows->roles[i] != TARGET)
            MCI_TRY(add_plain_value(rows, i, cells[i]));
    mci_table_note_ends(rows, ends);
    rows->at = end;
    return MC_OK;
}
