/* The help, whose problems, methods, parameters, families and formats come from the library's own lists. */
#include <string.h>

#include "commands.h"
#include "events.h"

typedef const char *(*owned_list)(const char *owner, int32_t index);

static void print_entry(FILE *out, const char *term, const char *summary)
{
    fprintf(out, "  %-27s %s\n", term, summary);
}

static void print_option(FILE *out, const char *name, const char *value, const char *summary)
{
    char term[96];

    snprintf(term, sizeof term, "--%s %s", name, value);
    for (char *mark = term; (mark = strchr(mark, '_'));)
        *mark = '-';
    print_entry(out, term, summary);
}

static void print_list(FILE *out, const char *heading, const char *(*name)(int32_t), const char *(*summary)(int32_t))
{
    fprintf(out, "\n%s:\n", heading);
    for (int32_t i = 0; name(i); i++)
        print_entry(out, name(i), summary(i));
}

static void print_settings(FILE *out, const char *heading, const char *owner, owned_list name, owned_list summary)
{
    for (int32_t i = 0; name(owner, i); i++) {
        if (i == 0)
            fprintf(out, "\n%s of %s:\n", heading, owner);
        print_option(out, name(owner, i), "VALUE", summary(owner, i));
    }
}

static void print_options(FILE *out, const command *chosen)
{
    unsigned takes = chosen->takes;

    fputs("\nOptions:\n", out);
    for (const option_row *row = option_rows; row < option_rows + SETTING; row++)
        if (row->set & takes)
            print_option(out, row->name, row->value, row->summary);
    if (takes & TAKES_INSTANCE) {
        for (int32_t i = 0; mc_format_name(i); i++)
            fprintf(out, "%s%s", i ? ", " : "\nInput formats: ", mc_format_name(i));
        fputc('\n', out);
    }
    if (!chosen->name) {
        fputs("Output formats: text", out);
        for (int32_t i = 0; mc_output_format_name(i); i++)
            fprintf(out, ", %s", mc_output_format_name(i));
        fputs("\nWithout --format, the extension of --output chooses.\n", out);
    } else if (takes & TAKES_OUTPUT) {
        fprintf(out, "Output formats: %sjson\n",
                chosen->run == run_convert || chosen->run == run_generate ? "" : "text, ");
    }
}

void print_overview(FILE *out)
{
    fputs("mcopt plans multicast, and proves how far from optimal its answer can be.\n\nUsage:\n", out);
    for (const command *row = commands; row->run; row++) {
        char term[96];

        snprintf(term, sizeof term, "mcopt %s %s", row->name ? row->name : "PROBLEM", row->operands);
        print_entry(out, term, row->summary);
    }
    print_entry(out, "mcopt PROBLEM --help", "list a problem's methods and parameters; commands have --help too");
    print_entry(out, "mcopt --version", "print the version");
    print_list(out, "Problems", mc_problem_name, mc_problem_summary);
    print_options(out, commands);
    fputs("\nExit status: 0 a solution, 1 none, 2 bad usage or input, 3 another failure.\n", out);
}

static void print_problem(FILE *out, const char *problem)
{
    for (int32_t i = 0; mc_problem_name(i); i++)
        if (strcmp(mc_problem_name(i), problem) == 0)
            print_entry(out, problem, mc_problem_summary(i));
    fputs("\nMethods:\n", out);
    for (int32_t i = 0; mc_method_name(problem, i); i++)
        print_entry(out, mc_method_name(problem, i), mc_method_summary(problem, i));
    print_settings(out, "Parameters", problem, mc_problem_input_name, mc_problem_input_summary);
}

static void print_families(FILE *out, const char *family)
{
    if (mc_family_setting_name(family, 0)) {
        print_settings(out, "Settings", family, mc_family_setting_name, mc_family_setting_summary);
    } else {
        print_list(out, "Families", mc_family_name, mc_family_summary);
        fputs("\nmcopt generate FAMILY --help lists a family's settings, such as --nodes.\n", out);
    }
}

static void print_events(FILE *out)
{
    fputs("\nEvents, one a line; put a name with spaces in double quotes:\n", out);
    for (const event_row *row = event_rows; row->name; row++) {
        char term[96];

        snprintf(term, sizeof term, "%s %s", row->name, row->operands);
        print_entry(out, term, row->summary);
    }
    fputs("\nA LINK is its number, or its two ends. The methods are those of mcopt delay.\n", out);
}

void print_help(FILE *out, const command *chosen, const request *asked)
{
    fprintf(out, "Usage: mcopt %s %s [options]\n\n", asked->command, chosen->operands);
    if (chosen->name)
        print_entry(out, chosen->name, chosen->summary);
    else
        print_problem(out, asked->command);
    if (chosen->run == run_generate)
        print_families(out, asked->operands[0]);
    if (chosen->run == run_live)
        print_events(out);
    if (chosen->run == run_live || chosen->run == run_compare)
        print_settings(out, "Parameters", chosen->run == run_live ? "delay" : asked->operands[0], mc_problem_input_name,
                       mc_problem_input_summary);
    print_options(out, chosen);
}
