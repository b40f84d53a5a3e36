/* mcopt verify FILE RESULT */
#include "commands.h"

static outcome print_text(FILE *out, const job *work)
{
    fprintf(out, "Valid: a %s solution of cost %s. Its bound, %s, is not rechecked beyond lying at or below that.\n",
            mc_solution_problem(work->solution), figure_of(mc_solution_cost(work->solution)).text,
            figure_of(mc_solution_bound(work->solution)).text);
    return DONE;
}

static outcome print_json(FILE *out, const job *work)
{
    if (work->failure.status == MC_OK) {
        fprintf(out, "{\"valid\": true, \"cost\": %.17g}\n", mc_solution_cost(work->solution));
        return DONE;
    }
    fputs("{\"valid\": false, \"message\": ", out);
    mc_text_write_json(work->failure.message, mc_write_to_stream, out, NULL);
    fputs("}\n", out);
    return DONE;
}

outcome run_verify(job *work)
{
    mc_input *input = NULL;
    mc_status status;
    outcome result;

    TRY(load_instance(&work->asked, &work->file));
    TRY(open_input(work->asked.operands[1], &input));
    status = mc_input_read_solution(input, work->file.instance, NULL, &work->solution, &work->failure);
    if (status == MC_OK)
        status = mc_solution_verify(work->solution, work->file.instance, NULL, &work->failure);
    result = close_input(input, status, &work->failure);
    if (result == DONE || (result == NO_SOLUTION && work->json))
        TRY(deliver(work, work->json ? print_json : print_text));
    return result;
}
