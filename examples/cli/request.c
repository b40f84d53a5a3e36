#include "request.h"

#include <errno.h>
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

const option_row option_rows[SETTING] = {
    [SOURCE] = {"source", "NODE", TAKES_INSTANCE, "the source, by id, else by label in any letter case"},
    [RECEIVERS] = {"receivers", "A,B,C", TAKES_INSTANCE, "the receivers, or all"},
    [RECEIVER] = {"receiver", "NODE", TAKES_INSTANCE, "one receiver, whose name may hold commas; repeatable"},
    [DEMAND] = {"demand", "FILE", TAKES_INSTANCE, "groups and parameters in the native format"},
    [COST] = {"cost", "ATTRIBUTE", TAKES_INSTANCE, "the link attribute to use as cost, or hops, or km"},
    [METRIC] = {"metric", "ATTRIBUTE", TAKES_INSTANCE, "the same for the routing metric"},
    [DELAY] = {"delay", "ATTRIBUTE", TAKES_INSTANCE, "the same for delay; km gives 0.005 ms per km"},
    [CAPACITY] = {"capacity", "ATTRIBUTE", TAKES_INSTANCE, "the same for capacity"},
    [INPUT_FORMAT] = {"input-format", "NAME", TAKES_INSTANCE, "the file's format (default: by its content)"},
    [METHOD] = {"method", "NAME", TAKES_SEARCH, "how to solve (default auto)"},
    [TIME_LIMIT] = {"time-limit", "SECONDS", TAKES_SEARCH, "search for this long at most"},
    [THREADS] = {"threads", "N", TAKES_SEARCH, "how many threads search (default 1; 0 is all cores)"},
    [SEED] = {"seed", "N", TAKES_SEED, "the same seed gives the same answer (default 1)"},
    [FORMAT] = {"format", "NAME", TAKES_OUTPUT, "one of the output formats below"},
    [OUTPUT] = {"output", "FILE", TAKES_OUTPUT, "write there, all or nothing"},
};

outcome refuse_option(const request *asked, const option *given)
{
    return COMPLAIN(BAD_INPUT, "%s has no option %s; see mcopt %s --help", asked->command, given->flag, asked->command);
}

static option name_option(char *word)
{
    option named = {.flag = word, .value = strchr(word, '=')};

    if (named.value)
        *named.value++ = '\0';
    while (named.kind < SETTING && strcmp(option_rows[named.kind].name, word + 2) != 0)
        named.kind++;
    snprintf(named.key, sizeof named.key, "%s", word + 2);
    for (char *dash = named.key; (dash = strchr(dash, '-'));)
        *dash = '_';
    return named;
}

/* Takes the option at `*cursor`, and leaves the cursor on its last word. */
static outcome take_option(char ***cursor, unsigned takes, request *asked)
{
    char *word = **cursor, *next = (*cursor)[1];
    option *given = &asked->options[asked->option_count++];

    *given = name_option(word);
    if (given->kind == RECEIVERS && !(takes & TAKES_INSTANCE)) /* to a generator, it is their number */
        given->kind = SETTING;
    if (word[1] != '-' || (given->kind != SETTING && !(option_rows[given->kind].set & takes)))
        return refuse_option(asked, given);
    if (given->value)
        return DONE;
    if (!next || strncmp(next, "--", 2) == 0)
        return COMPLAIN(BAD_INPUT, "%s %s; see mcopt %s --help", word,
                        given->kind == SETTING ? "is unknown or lacks its value" : "lacks its value", asked->command);
    given->value = *++*cursor;
    return DONE;
}

outcome parse_request(char **arguments, unsigned takes, request *asked)
{
    size_t count = 1;
    bool options_ended = false;

    while (arguments[count])
        count++;
    *asked = (request){.command = arguments[0], .options = calloc(count, sizeof *asked->options)};
    if (!asked->options)
        return report(MC_OUT_OF_MEMORY, NULL);
    for (char **word = arguments + 1; *word; word++) {
        if (options_ended || (*word)[0] != '-' || !(*word)[1]) {
            if (asked->operand_count == 2)
                return COMPLAIN(BAD_INPUT, "\"%s\" is one argument too many", *word);
            asked->operands[asked->operand_count++] = *word;
        } else if (strcmp(*word, "--") == 0) {
            options_ended = true;
        } else if (strcmp(*word, "--help") == 0 || strcmp(*word, "-h") == 0) {
            asked->help = true;
        } else {
            TRY(take_option(&word, takes, asked));
        }
    }
    asked->file = asked->operands[0];
    return DONE;
}

const char *value_of(const request *asked, option_kind kind)
{
    for (int i = asked->option_count; i-- > 0;)
        if (asked->options[i].kind == kind)
            return asked->options[i].value;
    return NULL;
}

outcome parse_real(const char *flag, const char *text, double *value)
{
    char *end;

    *value = strtod(text, &end);
    if (end == text || *end || isnan(*value))
        return COMPLAIN(BAD_INPUT, "%s takes a number, not \"%s\"", flag, text);
    return DONE;
}

outcome parse_whole(const char *flag, const char *text, uint64_t most, uint64_t *value)
{
    errno = 0;
    *value = strtoull(text, NULL, 10);
    if (!*text || text[strspn(text, "0123456789")] || errno || *value > most)
        return COMPLAIN(BAD_INPUT, "%s takes a whole number from 0 to %" PRIu64 ", not \"%s\"", flag, most, text);
    return DONE;
}

static const char *find_format(const char *name, bool of_solution)
{
    for (int32_t i = 0; mc_output_format_name(i); i++)
        if (strcasecmp(mc_output_format_name(i), name) == 0 && (of_solution || strcasecmp(name, "json") == 0))
            return mc_output_format_name(i);
    return NULL;
}

/* Whether it is that of a kind of file that text or JSON must not pass for. */
static bool is_misleading(const char *extension)
{
    static const char *const kinds[] = {"csv",  "dot",  "svg", "png", "jpg",     "jpeg", "pdf",
                                        "html", "xlsx", "xml", "gml", "graphml", "stp"};

    for (size_t i = 0; i < sizeof kinds / sizeof *kinds; i++)
        if (strcasecmp(kinds[i], extension) == 0)
            return true;
    return false;
}

outcome parse_format(const request *asked, bool of_solution, const char **format)
{
    const char *name = value_of(asked, FORMAT), *path = value_of(asked, OUTPUT);
    const char *extension = path && strrchr(path, '.') ? strrchr(path, '.') + 1 : "";

    *format = find_format(name ? name : extension, of_solution);
    if (!name && !*format && is_misleading(extension))
        say("warning: %s writes no %s, whatever the file is called; see mcopt %s --help", asked->command, extension,
            asked->command);
    if (name && !*format && strcasecmp(name, "text") != 0)
        return COMPLAIN(BAD_INPUT, "--format takes %s, not \"%s\"",
                        of_solution ? "text, json, csv, dot or svg" : "text or json", name);
    return DONE;
}

bool is_listed(const char *(*list)(const char *, int32_t), const char *owner, const char *name)
{
    for (int32_t i = 0; list(owner, i); i++)
        if (strcmp(list(owner, i), name) == 0)
            return true;
    return false;
}
