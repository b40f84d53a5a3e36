/* The lines that mcopt live reads. */
#ifndef CLI_EVENTS_H
#define CLI_EVENTS_H

#include "commands.h"

typedef struct event {
    const job *work;
    char *words[5];
    int count;
    double bound; /* NaN unless it asked for one */
    mc_error error;
} event;

typedef struct event_row {
    const char *name, *operands, *summary;
    int least, most; /* operands */
    mc_status (*apply)(event *line);
} event_row;

/* The last is all zero. */
extern const event_row event_rows[];

/* Cuts a line up in place and applies it to the job's live tree. Of an empty line or a comment, `count` is 0. */
mc_status apply_event(const job *work, char *text, event *line);

#endif
