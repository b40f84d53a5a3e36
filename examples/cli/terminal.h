/* Talking to the person at the terminal: messages, progress and Ctrl-C. */
#ifndef CLI_TERMINAL_H
#define CLI_TERMINAL_H

#include <mcopt/mcopt.h>
#include <stdio.h>

typedef enum outcome {
    DONE = 0,
    NO_SOLUTION = 1,
    BAD_INPUT = 2,
    FAILED = 3
} outcome;

#define TRY(call)                                                                                                      \
    do {                                                                                                               \
        outcome tried_ = (call);                                                                                       \
        if (tried_ != DONE)                                                                                            \
            return tried_;                                                                                             \
    } while (0)

/* Writes text from a file or an argument, with '?' for whatever a terminal would obey rather than show. */
void put_text(FILE *out, const char *text);

/* Writes one line to standard error. */
void say(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* Says why, and has the value `result`. */
#define COMPLAIN(result, ...) (say(__VA_ARGS__), result)

/* Turns the library's status into an outcome, and says the cause of a failure. `error` may be NULL. */
outcome report(mc_status status, const mc_error *error);

/* Until end_watch(), Ctrl-C cancels a search with these options, and a terminal shows its progress. */
void begin_watch(mc_options *options);
void end_watch(mc_options *options);

/* Whether Ctrl-C was pressed during a watch. */
bool is_interrupted(void);

/* Why a search ended early, as words to end a line with; else "". */
const char *stop_words(mc_stop stop);

typedef struct figure {
    char text[32];
} figure;

/* A number for people: whole ones in full, others to six digits. */
figure figure_of(double value);

/* From an arbitrary start. */
double clock_seconds(void);

/* How far the bound lies below the cost, as a percentage of the cost. */
double gap_percent(double cost, double bound);

#endif
