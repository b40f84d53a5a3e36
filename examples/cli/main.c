/* The mcopt command. It sees only the library's public headers. */
#include <locale.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>

#include "commands.h"

const command commands[] = {
    {NULL, "FILE", "solve; FILE may be -", 1, TAKES_INSTANCE | TAKES_SEARCH | TAKES_SEED | TAKES_OUTPUT, run_solve},
    {"compare", "PROBLEM FILE", "run every method, and print its cost, gap and time", 2,
     TAKES_INSTANCE | TAKES_SEARCH | TAKES_SEED | TAKES_OUTPUT, run_compare},
    {"info", "FILE", "say what was read", 1, TAKES_INSTANCE | TAKES_OUTPUT, run_info},
    {"convert", "FILE", "write the instance in the native format, with the options applied", 1,
     TAKES_INSTANCE | TAKES_OUTPUT, run_convert},
    {"verify", "FILE RESULT", "recheck a saved JSON result, given the options that it was solved with", 2,
     TAKES_INSTANCE | TAKES_OUTPUT, run_verify},
    {"live", "FILE", "keep a tree up to date from events on standard input", 1,
     TAKES_INSTANCE | TAKES_SEARCH | TAKES_SEED, run_live},
    {"generate", "FAMILY", "write a seeded random instance", 1, TAKES_SEED | TAKES_OUTPUT, run_generate},
    {0},
};

static const command *find_command(const char *name)
{
    for (const command *row = commands + 1; row->run; row++)
        if (strcmp(row->name, name) == 0)
            return row;
    for (int32_t i = 0; mc_problem_name(i); i++)
        if (strcmp(mc_problem_name(i), name) == 0)
            return &commands[0];
    return NULL;
}

outcome written(mc_status status, const mc_error *error)
{
    return status == MC_IO_ERROR ? FAILED : report(status, error);
}

outcome deliver(const job *work, outcome (*print)(FILE *out, const job *work))
{
    output out;

    TRY(output_open(&out, value_of(&work->asked, OUTPUT)));
    return output_close(&out, print(out.file, work));
}

static outcome finish_standard_output(void)
{
    output out;

    TRY(output_open(&out, NULL));
    return output_close(&out, DONE);
}

static outcome perform(const command *chosen, char **arguments, job *work)
{
    request *asked = &work->asked;

    TRY(parse_request(arguments, chosen->takes, asked));
    if (asked->help) {
        print_help(stdout, chosen, asked);
        return finish_standard_output();
    }
    if (asked->operand_count > chosen->operand_count)
        return COMPLAIN(BAD_INPUT, "\"%s\" is one argument too many", asked->operands[chosen->operand_count]);
    if (asked->operand_count < chosen->operand_count)
        return COMPLAIN(BAD_INPUT, "%s needs %s; see mcopt %s --help", asked->command, chosen->operands,
                        asked->command);
    TRY(parse_format(asked, !chosen->name, &work->format));
    work->json = work->format && strcmp(work->format, "json") == 0;
    TRY(output_check(value_of(asked, OUTPUT)));
    return chosen->run(work);
}

static outcome dispatch(char **arguments)
{
    const command *chosen = find_command(arguments[0]);
    job work = {0};
    outcome result;

    if (!chosen)
        return COMPLAIN(BAD_INPUT, "\"%s\" is no problem or command; see mcopt --help", arguments[0]);
    result = perform(chosen, arguments, &work);
    mc_solution_free(work.solution);
    mc_live_free(work.live);
    mc_generator_free(work.generator);
    mc_options_free(work.options);
    mc_instance_free(work.file.instance);
    free(work.trials);
    free(work.asked.options);
    return result;
}

int main(int argc, char **argv)
{
    /* A closed pipe or a file size limit then fails the write, which is reported and cleaned up after. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    setvbuf(stderr, NULL, _IOLBF, 0);
    setlocale(LC_CTYPE, "");

    if (argc < 2) {
        print_overview(stderr);
        return BAD_INPUT;
    }
    if (strcmp(argv[1], "--help") == 0 || strcmp(argv[1], "-h") == 0 || strcmp(argv[1], "help") == 0)
        print_overview(stdout);
    else if (strcmp(argv[1], "--version") == 0)
        printf("mcopt %s\n", mc_version());
    else
        return (int)dispatch(argv + 1);
    return (int)finish_standard_output();
}
