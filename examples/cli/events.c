#include "events.h"

#include <math.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static const char SPACE[] = " \t\r\n";

__attribute__((format(printf, 2, 3))) static void word_error(event *line, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(line->error.message, sizeof line->error.message, format, arguments);
    va_end(arguments);
}

#define REFUSE(line, ...) (word_error(line, __VA_ARGS__), MC_INVALID_ARGUMENT)

static const mc_graph *graph_of(const event *line)
{
    return mc_instance_graph(line->work->file.instance);
}

static mc_status read_number(event *line, const char *word, double *value)
{
    char *end;

    *value = strtod(word, &end);
    return end == word || *end || isnan(*value) ? REFUSE(line, "\"%s\" is not a number", word) : MC_OK;
}

static mc_status read_whole(event *line, const char *word, int32_t *value)
{
    if (!*word || word[strspn(word, "0123456789")] || strlen(word) > 9)
        return REFUSE(line, "\"%s\" is not a whole number below a billion", word);
    *value = (int32_t)strtol(word, NULL, 10);
    return MC_OK;
}

static mc_status read_node(event *line, int word, mc_node *node)
{
    return mc_graph_find_node(graph_of(line), line->words[word], node, &line->error);
}

static mc_status find_link(event *line, mc_node near, mc_node far, mc_link *found)
{
    *found = MC_NONE;
    for (mc_link link = 0; link < mc_graph_link_count(graph_of(line)); link++) {
        mc_node from, to;
        bool one_way;

        mc_graph_link_ends(graph_of(line), link, &from, &to, &one_way);
        if (!(from == near && to == far) && !(from == far && to == near && !one_way))
            continue;
        if (*found != MC_NONE)
            return REFUSE(line, "links %d and %d both lead from %s to %s: give a number", *found, link, line->words[1],
                          line->words[2]);
        *found = link;
    }
    return *found == MC_NONE ? REFUSE(line, "no link leads from %s to %s", line->words[1], line->words[2]) : MC_OK;
}

/* The link is named by the first `words` operands. */
static mc_status set_link(event *line, int words, mc_link_key key, double value)
{
    mc_node near, far;
    mc_link link = MC_NONE;
    mc_status status = words == 1 ? read_whole(line, line->words[1], &link) : read_node(line, 1, &near);

    if (status == MC_OK && words > 1 && (status = read_node(line, 2, &far)) == MC_OK)
        status = find_link(line, near, far, &link);
    return status == MC_OK ? mc_live_set_link(line->work->live, link, key, value, &line->error) : status;
}

static mc_status join(event *line)
{
    double max_delay = NAN;
    mc_node node;
    mc_status status = read_node(line, 1, &node);

    if (status == MC_OK && line->count > 2)
        status = read_number(line, line->words[2], &max_delay);
    return status == MC_OK ? mc_live_join(line->work->live, node, max_delay, &line->error) : status;
}

static mc_status leave(event *line)
{
    mc_node node;
    mc_status status = read_node(line, 1, &node);

    return status == MC_OK ? mc_live_leave(line->work->live, node, &line->error) : status;
}

static mc_status take_down(event *line)
{
    return set_link(line, line->count - 1, MC_LINK_DOWN, 1);
}

static mc_status bring_up(event *line)
{
    return set_link(line, line->count - 1, MC_LINK_DOWN, 0);
}

static mc_status set_cost(event *line)
{
    double cost;
    mc_status status = read_number(line, line->words[line->count - 1], &cost);

    return status == MC_OK ? set_link(line, line->count - 2, MC_LINK_COST, cost) : status;
}

static mc_status improve(event *line)
{
    int32_t changes = INT32_MAX;
    mc_status status = line->count > 1 ? read_whole(line, line->words[1], &changes) : MC_OK;

    return status == MC_OK ? mc_live_improve(line->work->live, (size_t)changes, line->work->options, &line->error)
                           : status;
}

static mc_status prove_bound(event *line)
{
    mc_solution *snapshot;
    mc_status status = mc_options_set_method(line->work->options, line->count > 1 ? line->words[1] : NULL);

    if (status != MC_OK)
        return REFUSE(line, "%s", mc_options_last_error(line->work->options)->message);
    status = mc_live_snapshot(line->work->live, line->work->options, NULL, &snapshot, &line->error);
    line->bound = mc_solution_bound(snapshot);
    mc_solution_free(snapshot);
    return status;
}

const event_row event_rows[] = {
    {"join", "NODE [MAX_DELAY]", "add a receiver, or change its deadline", 1, 2, join},
    {"leave", "NODE", "remove a receiver", 1, 1, leave},
    {"down", "LINK", "take a link down", 1, 2, take_down},
    {"up", "LINK", "bring it up", 1, 2, bring_up},
    {"cost", "LINK COST", "change its cost", 2, 3, set_cost},
    {"improve", "[CHANGES]", "lower the cost, adding and removing that many links at most", 0, 1, improve},
    {"bound", "[METHOD]", "prove a lower bound, by auto, fast or exact", 0, 1, prove_bound},
    {0},
};

/* Within double quotes, a backslash makes the next character plain. Returns where the word ends; NULL if it does not.
 */
static char *unquote(char *word)
{
    char *read = word + 1;

    for (; *read != '"'; read++) {
        read += *read == '\\';
        if (!*read)
            return NULL;
        *word++ = *read;
    }
    *word = '\0';
    return read + 1;
}

static mc_status split(char *text, event *line)
{
    for (text += strspn(text, SPACE); *text && (line->count > 0 || *text != '#'); text += strspn(text, SPACE)) {
        if (line->count == sizeof line->words / sizeof *line->words)
            break; /* more than any event takes */
        line->words[line->count++] = text;
        text = *text == '"' ? unquote(text) : text + strcspn(text, SPACE);
        if (!text || !strchr(SPACE, *text))
            return REFUSE(line, "a quoted name must end with a quote and a space");
        if (*text)
            *text++ = '\0';
    }
    return MC_OK;
}

mc_status apply_event(const job *work, char *text, event *line)
{
    const event_row *row = event_rows;
    mc_status status;

    *line = (event){.work = work, .bound = NAN};
    status = split(text, line);
    if (status != MC_OK || line->count == 0)
        return status;
    while (row->name && strcasecmp(row->name, line->words[0]) != 0)
        row++;
    if (!row->name)
        return REFUSE(line, "\"%s\" is no event; see mcopt live --help", line->words[0]);
    if (line->count - 1 < row->least || line->count - 1 > row->most)
        return REFUSE(line, "%s takes %s; put a name with spaces in double quotes", row->name, row->operands);
    return row->apply(line);
}
