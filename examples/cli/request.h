/* What the command line asks for. */
#ifndef CLI_REQUEST_H
#define CLI_REQUEST_H

#include "terminal.h"

/* The sets of options that a command may take. */
enum {
    TAKES_INSTANCE = 1,
    TAKES_SEARCH = 2,
    TAKES_SEED = 4,
    TAKES_OUTPUT = 8
};

typedef enum option_kind {
    SOURCE,
    RECEIVERS,
    RECEIVER,
    DEMAND,
    COST,
    METRIC,
    DELAY,
    CAPACITY,
    INPUT_FORMAT,
    METHOD,
    TIME_LIMIT,
    THREADS,
    SEED,
    FORMAT,
    OUTPUT,
    SETTING /* any other: a group field, a parameter or a generator's setting */
} option_kind;

typedef struct option_row {
    const char *name, *value;
    unsigned set;
    const char *summary;
} option_row;

extern const option_row option_rows[SETTING];

typedef struct option {
    option_kind kind;
    const char *flag; /* as it was typed, without its value */
    char key[48];     /* as the library spells it */
    char *value;
} option;

typedef struct request {
    const char *command;
    const char *operands[2];
    int operand_count;
    const char *file; /* the operand that holds the network */
    option *options;
    int option_count;
    bool help, may_lack_receivers;
} request;

/* `arguments` start with the command, end with NULL, and are cut up in place. The caller frees `options`. */
outcome parse_request(char **arguments, unsigned takes, request *asked);

/* The value given last for an option, or NULL. */
const char *value_of(const request *asked, option_kind kind);

outcome refuse_option(const request *asked, const option *given);
outcome parse_real(const char *flag, const char *text, double *value);
outcome parse_whole(const char *flag, const char *text, uint64_t most, uint64_t *value);

/*
 * Gives one of the library's output formats, or NULL for text. Only a solution has more than text and JSON. Without
 * --format, the extension of --output chooses.
 */
outcome parse_format(const request *asked, bool of_solution, const char **format);

/* Whether one of a catalog's lists, such as the methods of the problem `owner`, has `name`. */
bool is_listed(const char *(*list)(const char *, int32_t), const char *owner, const char *name);

#endif
