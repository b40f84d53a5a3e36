/* Writing the JSON result. */
#include "core/instance.h"
#include "core/solution.h"
#include "io/contents.h"
#include "io/output.h"
#include "io/result.h"
#include "io/writers.h"

const char *const mci_stop_names[MC_STOP_CANCELLED + 1] = {
    [MC_STOP_FINISHED] = "finished",
    [MC_STOP_TIME_LIMIT] = "time_limit",
    [MC_STOP_CANCELLED] = "cancelled",
};

const char *const mci_figure_names[MCI_SOLUTION_KEYS] = {
    [MC_SOLUTION_DISTANCE_SUM] = "distance_sum",
    [MC_SOLUTION_LARGEST_DISTANCE] = "largest_distance",
    [MC_SOLUTION_TREE_COST] = "tree_cost",
    [MC_SOLUTION_ALPHA] = "alpha",
    [MC_SOLUTION_BETA] = "beta",
    [MC_SOLUTION_ESTIMATE] = "estimate",
    [MC_SOLUTION_ASSIGNMENT_COST] = "assignment_cost",
    [MC_SOLUTION_MESSAGES] = "messages",
    [MC_SOLUTION_ROUNDS] = "rounds",
};

/* Each member starts with the punctuation before it and its key. */
static void put_text(mci_output *output, const char *start, const char *text)
{
    mci_put(output, start);
    mci_put_json_string(output, text);
}

static void put_number(mci_output *output, const char *start, double value)
{
    mci_put(output, start);
    mci_put_json_number(output, value);
}

static void put_head(mci_output *output, const char *problem, const char *method, const char *status)
{
    put_text(output, "{\"problem\": ", problem);
    put_text(output, ", \"method\": ", method);
    put_text(output, ", \"status\": ", status);
}

/* Digits below a nanosecond would be noise from subtracting clock readings. */
static void put_times(mci_output *output, const mc_instance *instance, double solve_seconds)
{
    put_number(output, ",\n \"read_seconds\": ", instance ? round(instance->read_seconds * 1e9) / 1e9 : 0);
    put_number(output, ", \"solve_seconds\": ", round(solve_seconds * 1e9) / 1e9);
}

static void put_step(mci_output *output, const mc_graph *graph, mci_step step, double rate, bool is_first)
{
    put_number(output, is_first ? "\n   {\"link\": " : ",\n   {\"link\": ", step.link);
    put_text(output, ", \"from\": ", mc_graph_node_id(graph, step.from));
    put_text(output, ", \"to\": ", mc_graph_node_id(graph, step.to));
    if (!isnan(rate))
        put_number(output, ", \"rate\": ", rate);
    mci_put(output, "}");
}

static mc_status put_tree(mci_output *output, mci_arena *arena, const mc_solution *solution, int32_t tree,
                          const mc_graph *graph)
{
    mci_tree_plan plan;

    MCI_TRY(mci_copy_tree(arena, solution, tree, &plan));
    put_number(output, tree > 0 ? ",\n  {\"group\": " : "\n  {\"group\": ", plan.group);
    put_text(output, ", \"root\": ", mc_graph_node_id(graph, plan.root));
    mci_put(output, ", \"skipped\": [");
    for (int32_t i = 0; i < plan.skipped_count; i++)
        put_text(output, i > 0 ? ", " : "", mc_graph_node_id(graph, plan.skipped[i]));
    mci_put(output, "], \"links\": [");
    for (int32_t i = 0; i < plan.step_count; i++)
        put_step(output, graph, plan.steps[i], mc_solution_get_path(solution, tree, plan.steps[i].to, MC_PATH_RATE),
                 i == 0);
    mci_put(output, "]}");
    return MC_OK;
}

static void put_indices(mci_output *output, const char *start, const mci_numbers *numbers)
{
    mci_put(output, start);
    for (size_t i = 0; i < numbers->count; i++)
        put_number(output, i > 0 ? ", " : "", numbers->items[i]);
    mci_put(output, "]");
}

static void put_nodes(mci_output *output, const char *start, const mci_numbers *nodes, const mc_graph *graph)
{
    if (!nodes->items)
        return;
    mci_put(output, start);
    for (size_t i = 0; i < nodes->count; i++) {
        mci_put(output, i > 0 ? ", " : "");
        if (nodes->items[i] == MC_NONE)
            mci_put(output, "null");
        else
            mci_put_json_string(output, mc_graph_node_id(graph, nodes->items[i]));
    }
    mci_put(output, "]");
}

static void put_streams(mci_output *output, const mc_solution *solution, const mc_graph *graph)
{
    mci_put(output, ",\n \"streams\": [");
    for (size_t stream = 0; stream < solution->stream_ends.count; stream++) {
        size_t first = mci_stream_start(solution, stream), end = mci_stream_start(solution, stream + 1);

        mci_put(output, stream > 0 ? ",\n  [" : "\n  [");
        for (size_t i = first; i < end; i++)
            put_step(output, graph, mci_stream_step(solution, i), NAN, i == first);
        mci_put(output, "]");
    }
    mci_put(output, "]");
}

static void put_segments(mci_output *output, const mci_numbers *segments)
{
    mci_put(output, ",\n \"segments\": [");
    for (size_t i = 0; i < segments->count; i += 4)
        put_indices(output, i > 0 ? ",\n  [" : "\n  [", &(mci_numbers){segments->items + i, 4});
    mci_put(output, "]");
}

static void put_lists(mci_output *output, const mc_solution *solution, const mc_graph *graph)
{
    mci_put(output, solution->channels ? ",\n \"groups\": [" : "");
    for (int32_t i = 0; solution->channels && i < solution->channel_count; i++) {
        put_indices(output, i > 0 ? ",\n  {\"flows\": [" : "\n  {\"flows\": [", &solution->channels[i].flows);
        put_indices(output, ", \"users\": [", &solution->channels[i].users);
        mci_put(output, "}");
    }
    mci_put(output, solution->channels ? "]" : "");
    put_nodes(output, ",\n \"assignment\": [", &solution->assignment, graph);
    put_nodes(output, solution->stream_ends.items ? ",\n \"caches\": [" : ",\n \"nodes\": [", &solution->nodes, graph);
    if (solution->stream_ends.items)
        put_streams(output, solution, graph);
    if (solution->segments.items)
        put_segments(output, &solution->segments);
    mci_put(output, "}\n");
}

/* Ends the list of trees, and leaves its own open in turn. */
static void put_levels(mci_output *output, const mci_numbers *levels)
{
    mci_put(output, "],\n \"levels\": [");
    for (size_t i = 0; i < levels->count; i++) {
        mci_put(output, i > 0 ? ", " : "");
        if (levels->items[i] == MC_NONE)
            mci_put(output, "null");
        else
            mci_put_json_number(output, levels->items[i]);
    }
}

mc_status mci_put_result(mci_output *output, mci_arena *arena, const mc_solution *solution, const mc_instance *instance)
{
    put_head(output, solution->problem, solution->method, mc_solution_is_optimal(solution) ? "optimal" : "feasible");
    put_number(output, ", \"cost\": ", solution->cost);
    put_number(output, ", \"bound\": ", solution->bound);
    put_text(output, ", \"stop\": ", mci_stop_names[solution->stop]);
    put_times(output, instance, solution->seconds);
    put_number(output, ", \"restarts\": ", (double)solution->restarts);
    for (int key = MCI_FIRST_FIGURE; key < MCI_SOLUTION_KEYS; key++) {
        if (!isnan(solution->figures[key])) {
            put_text(output, ", ", mci_figure_names[key]);
            put_number(output, ": ", solution->figures[key]);
        }
    }
    if (solution->channels || solution->assignment.items || solution->nodes.items || solution->segments.items) {
        put_lists(output, solution, instance->graph);
        return MC_OK;
    }
    mci_put(output, solution->list ? ",\n \"links\": [" : ",\n \"trees\": [");
    for (size_t i = 0; solution->list && i < solution->list_count; i++)
        put_step(output, instance->graph, solution->list[i], NAN, i == 0);
    for (int32_t tree = 0; tree < solution->tree_count; tree++) {
        mci_mark mark = mci_arena_mark(arena);

        MCI_TRY(put_tree(output, arena, solution, tree, instance->graph));
        mci_arena_release(arena, mark);
    }
    if (solution->levels.items)
        put_levels(output, &solution->levels);
    mci_put(output, "]}\n");
    return MC_OK;
}

mc_status mc_failure_write_json(const mc_error *cause, const mc_instance *instance, const char *problem,
                                const char *method, double seconds, mc_write_callback write, void *user,
                                mc_error *error)
{
    mci_output output;

    if (!cause || !write)
        return mci_fail(error, MC_INVALID_ARGUMENT, "the cause and the callback must not be NULL");
    mci_output_open(&output, write, user);
    put_head(&output, problem, method ? method : "auto", cause->status == MC_INFEASIBLE ? "infeasible" : "unknown");
    put_text(&output, ",\n \"message\": ", cause->message);
    put_times(&output, instance, seconds);
    mci_put(&output, "}\n");
    return mci_output_close(&output, error);
}
