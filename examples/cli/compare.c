/* mcopt compare PROBLEM FILE */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "commands.h"

static const double EXACT_SECONDS = 10; /* unless there is a time limit; with one, `auto` would use it up too */

typedef struct trial {
    const char *method;
    mc_error failure; /* its status is MC_OK if there is a solution */
    double cost, bound, seconds;
    mc_stop stop;
} trial;

static outcome try_method(job *work, const char *problem, trial *row)
{
    mc_solution *solution;
    mc_status status;

    TRY(report(mc_options_set_method(work->options, row->method), NULL));
    if (!value_of(&work->asked, TIME_LIMIT))
        TRY(report(mc_options_set_time_limit(work->options, strcmp(row->method, "exact") ? INFINITY : EXACT_SECONDS),
                   NULL));
    begin_watch(work->options);
    row->seconds = -clock_seconds();
    status = mc_solve(problem, work->file.instance, work->options, NULL, &solution, &row->failure);
    row->seconds += clock_seconds();
    end_watch(work->options);
    if (status != MC_OK)
        return status == MC_OUT_OF_MEMORY ? report(status, &row->failure) : DONE;
    row->failure.status = MC_OK;
    row->cost = mc_solution_cost(solution);
    row->bound = mc_solution_bound(solution);
    row->stop = mc_solution_stop(solution);
    mc_solution_free(solution);
    return DONE;
}

/* Every method's bound holds for all of them. */
static double best_bound(const trial *rows)
{
    double bound = 0;

    for (const trial *row = rows; row->method; row++)
        if (row->failure.status == MC_OK)
            bound = fmax(bound, row->bound);
    return bound;
}

static outcome print_text(FILE *out, const job *work)
{
    double bound = best_bound(work->trials);

    fprintf(out, "%-20s %12s %8s %12s %11s\n", "Method", "Cost", "Gap", "Own bound", "Time, ms");
    for (const trial *row = work->trials; row->method; row++) {
        fprintf(out, "%-20s ", row->method);
        if (row->failure.status == MC_OK)
            fprintf(out, "%12s %7.2f%% %12s %11.2f%s", figure_of(row->cost).text, gap_percent(row->cost, bound),
                    figure_of(row->bound).text, 1000 * row->seconds, stop_words(row->stop));
        else
            put_text(out, row->failure.message);
        fputc('\n', out);
    }
    fprintf(out, "\nGaps are to the best bound, %s.\n", figure_of(bound).text);
    return DONE;
}

static outcome print_json(FILE *out, const job *work)
{
    double bound = best_bound(work->trials);

    fprintf(out, "{\"problem\": \"%s\", \"bound\": %.17g, \"methods\": [", work->asked.operands[0], bound);
    for (const trial *row = work->trials; row->method; row++) {
        fprintf(out, "%s\n {\"method\": \"%s\", \"solve_seconds\": %.6g, ", row == work->trials ? "" : ",", row->method,
                row->seconds);
        if (row->failure.status == MC_OK) {
            fprintf(out, "\"status\": \"%s\", \"cost\": %.17g, \"bound\": %.17g, \"gap\": %.17g}",
                    row->bound < row->cost ? "feasible" : "optimal", row->cost, row->bound,
                    gap_percent(row->cost, bound) / 100);
        } else {
            fprintf(out, "\"status\": \"%s\", \"message\": ",
                    row->failure.status == MC_INFEASIBLE ? "infeasible" : "unknown");
            mc_text_write_json(row->failure.message, mc_write_to_stream, out, NULL);
            fputc('}', out);
        }
    }
    fputs("]}\n", out);
    return DONE;
}

outcome run_compare(job *work)
{
    const char *problem = work->asked.operands[0];
    const trial *first;
    bool is_solved = false;
    outcome result;
    int32_t count = 0;

    while (mc_method_name(problem, count))
        count++;
    if (count == 0)
        return COMPLAIN(BAD_INPUT, "\"%s\" is no problem; see mcopt --help", problem);
    if (value_of(&work->asked, METHOD))
        return COMPLAIN(BAD_INPUT, "compare runs every method, so it takes no --method");
    work->asked.file = work->asked.operands[1];
    TRY(prepare_solve(work, problem));
    if (!(first = work->trials = calloc((size_t)count + 1, sizeof *work->trials)))
        return report(MC_OUT_OF_MEMORY, NULL);
    for (int32_t i = 0; i < count && (i == 0 || !is_interrupted()); i++) {
        work->trials[i].method = mc_method_name(problem, i);
        TRY(try_method(work, problem, &work->trials[i]));
        is_solved |= work->trials[i].failure.status == MC_OK;
        if (first->failure.status != MC_OK && first->failure.status != MC_NOT_FOUND)
            break; /* the default method takes every instance, so the fault is the instance's */
    }
    result = is_solved ? DONE : report(first->failure.status, &first->failure);
    if (result == DONE || (result == NO_SOLUTION && work->json))
        TRY(deliver(work, work->json ? print_json : print_text));
    return result;
}
