/* mcopt PROBLEM FILE */
#include <string.h>

#include "commands.h"

static const char *method_of(const request *asked)
{
    return value_of(asked, METHOD) ? value_of(asked, METHOD) : "auto";
}

/* Before the file is read, which may take a while. */
static outcome check_names(const request *asked, const char *problem)
{
    char methods[512] = "";
    int length = 0;

    for (const option *given = asked->options; given < asked->options + asked->option_count; given++)
        if (given->kind == SETTING && !is_listed(mc_problem_input_name, problem, given->key))
            return refuse_option(asked, given);
    if (is_listed(mc_method_name, problem, method_of(asked)))
        return DONE;
    for (int32_t i = 0; mc_method_name(problem, i) && length < (int)sizeof methods; i++)
        length += snprintf(methods + length, sizeof methods - (size_t)length, "%s%s", i ? ", " : "",
                           mc_method_name(problem, i));
    return COMPLAIN(BAD_INPUT, "%s has no method \"%s\"; its methods are %s", asked->command, method_of(asked),
                    methods);
}

static outcome set_search(const request *asked, mc_options *options)
{
    const mc_error *error = mc_options_last_error(options);
    uint64_t whole;
    double seconds;

    if (value_of(asked, TIME_LIMIT)) {
        TRY(parse_real("--time-limit", value_of(asked, TIME_LIMIT), &seconds));
        TRY(report(mc_options_set_time_limit(options, seconds), error));
    }
    if (value_of(asked, THREADS)) {
        TRY(parse_whole("--threads", value_of(asked, THREADS), INT32_MAX, &whole));
        TRY(report(mc_options_set_threads(options, (int32_t)whole), error));
    }
    if (value_of(asked, SEED)) {
        TRY(parse_whole("--seed", value_of(asked, SEED), UINT64_MAX, &whole));
        TRY(report(mc_options_set_seed(options, whole), error));
    }
    return report(mc_options_set_method(options, method_of(asked)), error);
}

static outcome print_result(FILE *out, const job *work)
{
    mc_error error;

    if (!work->format)
        return print_solution_text(out, work);
    return written(
        mc_solution_write(work->solution, work->file.instance, work->format, mc_write_to_stream, out, &error), &error);
}

static outcome print_failure(FILE *out, const job *work)
{
    mc_error error;

    return written(mc_failure_write_json(&work->failure, work->file.instance, work->asked.command,
                                         method_of(&work->asked), work->seconds, mc_write_to_stream, out, &error),
                   &error);
}

/* Says how to give the demand, if the instance has none that the problem can use. */
static void hint_at_demand(const job *work)
{
    const mc_instance *instance = work->file.instance;
    bool takes_flows = is_listed(mc_problem_input_name, work->asked.command, "source_weight");
    bool takes_groups = strcmp(work->asked.command, "channel") != 0;

    if ((takes_flows && mc_instance_flow_count(instance) > 0) ||
        (takes_groups && mc_instance_group_count(instance) > 0))
        return;
    say(takes_groups ? "give a group with --source NODE --receivers A,B,C, or with --demand FILE"
                     : "give \"flows\" and \"users\" in the file, or with --demand FILE");
}

static outcome report_failure(const job *work, mc_status status)
{
    outcome result = report(status, &work->failure);

    if (result == BAD_INPUT)
        hint_at_demand(work);
    if (result == NO_SOLUTION && work->json)
        TRY(deliver(work, print_failure));
    return result;
}

outcome prepare_solve(job *work, const char *problem)
{
    const request *asked = &work->asked;

    TRY(check_names(asked, problem));
    TRY(report(mc_options_new(NULL, &work->options), NULL));
    TRY(set_search(asked, work->options));
    TRY(load_instance(asked, &work->file));
    if (!value_of(asked, DELAY) && is_listed(mc_problem_input_name, problem, "max_delay"))
        warn_of_guess(mc_instance_graph(work->file.instance), MC_LINK_DELAY);
    return DONE;
}

outcome run_solve(job *work)
{
    const request *asked = &work->asked;
    mc_status status;
    double start;

    TRY(prepare_solve(work, asked->command));
    begin_watch(work->options);
    start = clock_seconds();
    status = mc_solve(asked->command, work->file.instance, work->options, NULL, &work->solution, &work->failure);
    work->seconds = clock_seconds() - start;
    end_watch(work->options);
    if (status != MC_OK)
        return report_failure(work, status);
    return deliver(work, print_result);
}
