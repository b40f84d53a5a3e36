#ifndef CLI_COMMANDS_H
#define CLI_COMMANDS_H

#include "load.h"
#include "output.h"

/* What a command works with. Whatever it leaves here is freed by the caller. */
typedef struct job {
    request asked;
    const char *format; /* one of the library's; NULL for text */
    bool json;
    loaded file;
    mc_options *options;
    mc_generator *generator;
    mc_solution *solution;
    mc_live *live;
    struct trial *trials; /* of compare */
    mc_error failure;     /* why a solve found none */
    double seconds;       /* and after how long */
} job;

typedef struct command {
    const char *name, *operands, *summary;
    int operand_count;
    unsigned takes;
    outcome (*run)(job *work);
} command;

/* The first has no name, and stands for every problem. The last is all zero. */
extern const command commands[];

outcome run_solve(job *work);
outcome run_compare(job *work);
outcome run_info(job *work);
outcome run_convert(job *work);
outcome run_verify(job *work);
outcome run_generate(job *work);
outcome run_live(job *work);

/* Checks the options against what a problem reads, and makes the job's search options and instance. */
outcome prepare_solve(job *work, const char *problem);

/* Has `print` write to the place that --output names. */
outcome deliver(const job *work, outcome (*print)(FILE *out, const job *work));

/* The outcome of one of the library's writers. A failed write is left to deliver(), which knows the file and cause. */
outcome written(mc_status status, const mc_error *error);

outcome print_solution_text(FILE *out, const job *work);

void print_overview(FILE *out);
void print_help(FILE *out, const command *chosen, const request *asked);

#endif
