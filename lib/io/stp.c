/* SteinLib's STP format, and PACE's, which is the same without the first line. */
#include <string.h>

#include "core/number.h"
#include "core/text.h"
#include "io/reader.h"

enum {
    SHORTEST_LINK_LINE = sizeof "E 1 2 3",
    LINES_TO_DETECT = 100,
};

typedef struct stp_file {
    mci_reader *reader;
    const char *at;
    const char *word; /* the latest, which is usually the first of its line */
    size_t word_length;
    int64_t promised; /* the links or terminals that this section says it has, or -1 */
    bool has_nodes, has_graph, has_terminals;
    mc_node root, *terminals;
    size_t terminal_count;
} stp_file;

static bool is_blank(char c)
{
    return c == ' ' || c == '\t';
}

static bool ends_word(char c)
{
    return is_blank(c) || c == '\n' || c == '\0' || c == '#';
}

static bool at_line_end(stp_file *file)
{
    while (is_blank(*file->at))
        file->at++;
    return ends_word(*file->at);
}

static void skip_line(stp_file *file)
{
    while (*file->at != '\n' && *file->at != '\0')
        file->at++;
}

static void take_word(stp_file *file)
{
    at_line_end(file);
    for (file->word = file->at; !ends_word(*file->at);)
        file->at++;
    file->word_length = (size_t)(file->at - file->word);
}

/* Takes the first word of the next line that has one, or returns false at the end of the text. */
static bool next_line(stp_file *file)
{
    while (at_line_end(file)) {
        skip_line(file);
        if (*file->at == '\0')
            return false;
        file->at++;
    }
    take_word(file);
    return true;
}

/* Most lines are links, so the length, which is known when this is compiled, is compared first. */
static inline bool word_is(const stp_file *file, const char *word)
{
    return file->word_length == strlen(word) && mci_is_word(file->word, file->word_length, word);
}

static mc_status refuse_expecting(stp_file *file, const char *expected)
{
    return MCI_REFUSE(file->reader, file->at, "expected %s, found %s", expected, mci_excerpt_at(file->at).text);
}

/* A number too long to count is taken as one that is past every limit. */
static mc_status read_whole(stp_file *file, const char *what, int64_t *value)
{
    const char *end;
    int64_t sum = 0;

    at_line_end(file);
    for (end = file->at; mci_is_digit(*end); end++)
        if (sum < INT32_MAX)
            sum = sum * 10 + (*end - '0');
    *value = sum;
    if (end == file->at || !ends_word(*end))
        return refuse_expecting(file, what);
    file->word = file->at;
    file->at = end;
    return MC_OK;
}

static mc_status read_node(stp_file *file, mc_node *node)
{
    int32_t count = file->reader->graph->ids.count;
    int64_t number;

    MCI_TRY(read_whole(file, "a node's number", &number));
    if (!file->has_nodes)
        return MCI_REFUSE(file->reader, file->word, "a node is named before the line \"Nodes\" in SECTION Graph");
    if (number < 1 || number > count)
        return MCI_REFUSE(file->reader, file->word, "there is no node %s: the nodes are 1 to %d",
                          mci_excerpt_at(file->word).text, count);
    *node = (mc_node)(number - 1);
    return MC_OK;
}

static mc_status read_real(stp_file *file, const char *what, const mci_quantity *quantity, double *value)
{
    const char *end;
    mc_error cause;

    at_line_end(file);
    end = mci_scan_real(file->at, value);
    if (!end || !ends_word(*end))
        return refuse_expecting(file, what);
    MCI_TRY(mci_blame(file->reader, file->at, mci_check_value(quantity, *value, &cause), &cause));
    file->at = end;
    return MC_OK;
}

static mc_status read_count(stp_file *file, const char *things, int32_t limit, int64_t *count)
{
    MCI_TRY(read_whole(file, "a count", count));
    if (*count <= limit)
        return MC_OK;
    return mci_input_fail(file->reader->input, file->word, file->reader->error, MC_OVER_LIMIT,
                          "the count %s is over the limit of %d %s", mci_excerpt_at(file->word).text, limit, things);
}

static mc_status read_node_count(stp_file *file)
{
    int64_t count;

    if (file->has_nodes)
        return MCI_REFUSE(file->reader, file->word, "a second line \"Nodes\"");
    MCI_TRY(read_count(file, "nodes", MC_MAX_NODES, &count));
    file->has_nodes = true;
    return mci_graph_add_nodes(file->reader->graph, (size_t)count, NULL, 1);
}

/* Room is taken only for as many links as the rest of the text could hold. */
static mc_status read_link_count(stp_file *file)
{
    const mc_input *input = file->reader->input;
    int64_t count, possible = (input->text + input->size - file->at) / SHORTEST_LINK_LINE;

    MCI_TRY(read_count(file, "links", MC_MAX_LINKS, &count));
    file->promised = count + (file->promised > 0 ? file->promised : 0);
    return mci_blame(file->reader, file->word,
                     mci_graph_reserve_links(file->reader->graph, (size_t)(count < possible ? count : possible)),
                     &file->reader->graph->last_error);
}

static mc_status read_link(stp_file *file, bool one_way)
{
    mc_graph *graph = file->reader->graph;
    mci_ends ends;
    double cost = 0;

    MCI_TRY(read_node(file, &ends.from));
    MCI_TRY(read_node(file, &ends.to));
    MCI_TRY(read_real(file, "the link's cost", &mci_link_quantities[MC_LINK_COST], &cost));
    return mci_blame(file->reader, file->at, mci_graph_append_link(graph, ends, one_way, cost), &graph->last_error);
}

static mc_status read_graph_line(stp_file *file)
{
    char letter = file->word_length == 1 ? *file->word : ' ';

    if (letter == 'E' || letter == 'e' || letter == 'A' || letter == 'a')
        return read_link(file, letter == 'A' || letter == 'a');
    if (word_is(file, "nodes"))
        return read_node_count(file);
    if (word_is(file, "edges") || word_is(file, "arcs"))
        return read_link_count(file);
    file->at = file->word;
    return refuse_expecting(file, "Nodes, Edges, Arcs, E, A or END in SECTION Graph");
}

static mc_status read_terminal_line(stp_file *file)
{
    if (word_is(file, "t")) {
        MCI_TRY(MCI_RESERVE(&file->reader->arena, file->terminals, file->terminal_count + 1));
        return read_node(file, &file->terminals[file->terminal_count++]);
    }
    if (word_is(file, "terminals"))
        return read_count(file, "terminals", MC_MAX_LINKS, &file->promised);
    if (word_is(file, "root"))
        return file->root == MC_NONE ? read_node(file, &file->root)
                                     : MCI_REFUSE(file->reader, file->word, "a second Root");
    if (word_is(file, "tp") || word_is(file, "rootp"))
        return MCI_REFUSE(file->reader, file->word, "terminals with prizes are not supported");
    file->at = file->word;
    return refuse_expecting(file, "Terminals, Root, T or END in SECTION Terminals");
}

static mc_status ignore_line(stp_file *file)
{
    skip_line(file);
    return MC_OK;
}

static mc_status read_coordinate_line(stp_file *file)
{
    mc_node node;

    if (!word_is(file, "dd") || !file->has_nodes)
        return ignore_line(file);
    MCI_TRY(read_node(file, &node));
    for (mc_node_key key = MC_NODE_X; key <= MC_NODE_Y; key++) {
        double value = 0;

        MCI_TRY(read_real(file, "a coordinate", &mci_node_quantities[key], &value));
        MCI_TRY(mc_graph_set_node(file->reader->graph, node, key, value));
    }
    return MC_OK;
}

static mc_status read_lines(stp_file *file, mc_status (*read_line)(stp_file *))
{
    file->promised = -1;
    for (skip_line(file); next_line(file);) {
        if (word_is(file, "end") && at_line_end(file))
            return MC_OK;
        if (word_is(file, "section"))
            return MCI_REFUSE(file->reader, file->word, "a section begins before the END of the one above");
        MCI_TRY(read_line(file));
        if (!at_line_end(file))
            return refuse_expecting(file, "the end of the line");
    }
    return MCI_REFUSE(file->reader, file->at, "the file is cut short: its last section has no END");
}

static mc_status check_promise(stp_file *file, const char *things, size_t count)
{
    if (file->promised < 0 || (size_t)file->promised == count)
        return MC_OK;
    return MCI_REFUSE(file->reader, file->word, "the section declares %lld %s but has %zu", (long long)file->promised,
                      things, count);
}

static mc_status read_section(stp_file *file)
{
    take_word(file);
    if ((word_is(file, "graph") && file->has_graph) || (word_is(file, "terminals") && file->has_terminals))
        return MCI_REFUSE(file->reader, file->word, "a second section %s", mci_excerpt_at(file->word).text);
    if (word_is(file, "graph")) {
        file->has_graph = true;
        MCI_TRY(read_lines(file, read_graph_line));
        if (!file->has_nodes)
            return MCI_REFUSE(file->reader, file->word, "SECTION Graph has no line \"Nodes\"");
        return check_promise(file, "links", (size_t)file->reader->graph->link_count);
    }
    if (word_is(file, "terminals")) {
        file->has_terminals = true;
        MCI_TRY(read_lines(file, read_terminal_line));
        return check_promise(file, "terminals", file->terminal_count);
    }
    if (word_is(file, "maximumdegrees") || word_is(file, "nodeweights") || word_is(file, "obstacles") ||
        word_is(file, "presolve"))
        mci_input_warn(file->reader->input, file->word, "this section changes the problem, but is not read");
    return read_lines(file, word_is(file, "coordinates") ? read_coordinate_line : ignore_line);
}

static mc_status add_group(stp_file *file)
{
    mc_node source;

    if (file->root == MC_NONE && file->terminal_count == 0)
        return MC_OK;
    source = file->root != MC_NONE ? file->root : file->terminals[0];
    MCI_TRY(mc_instance_add_group(file->reader->instance, source, NULL));
    for (size_t i = 0; i < file->terminal_count; i++)
        if (file->terminals[i] != source)
            MCI_TRY(mci_blame(file->reader, file->at,
                              mc_instance_add_receiver(file->reader->instance, 0, file->terminals[i]),
                              &file->reader->instance->last_error));
    return MC_OK;
}

/* Whatever stands above the first section is a header. */
static bool find_first_section(stp_file *file, size_t most_lines)
{
    for (size_t line = 0; line < most_lines && next_line(file); line++) {
        if (word_is(file, "section"))
            return true;
        skip_line(file);
    }
    return false;
}

static mc_status read_stp(mci_reader *reader)
{
    stp_file file = {.reader = reader, .at = reader->input->text, .root = MC_NONE};
    bool more = find_first_section(&file, SIZE_MAX);

    file.terminals = MCI_GROWABLE(&reader->arena, mc_node, 64);
    MCI_TRY(mci_arena_status(&reader->arena));
    for (; more && !word_is(&file, "eof"); more = next_line(&file)) {
        if (!word_is(&file, "section"))
            return MCI_REFUSE(reader, file.word, "expected SECTION or EOF, found %s", mci_excerpt_at(file.word).text);
        MCI_TRY(read_section(&file));
    }
    if (!file.has_graph)
        return MCI_REFUSE(reader, file.at, "the file ends without a SECTION Graph");
    if (!more && !file.has_terminals)
        return MCI_REFUSE(reader, file.at, "the file is cut short: it has neither SECTION Terminals nor EOF");
    if (!more)
        mci_input_warn(reader->input, file.at, "the file has no EOF, so it may be cut short after its terminals");
    else if (next_line(&file))
        mci_input_warn(reader->input, file.word, "the text after EOF is not read");
    return add_group(&file);
}

static bool detect_stp(const char *text)
{
    stp_file file = {.at = text};

    if (!next_line(&file))
        return false;
    file.at = text;
    if (word_is(&file, "33d32945"))
        return true;
    if (!find_first_section(&file, LINES_TO_DETECT))
        return false;
    take_word(&file); /* a table's first heading may be "Section", but two more follow it */
    return at_line_end(&file) || word_is(&file, "graph") || word_is(&file, "comment");
}

const mci_format mci_stp_format = {"stp", detect_stp, read_stp};
