/* Reading a JSON result back. Whether its trees are sound is for the verifier to say. */
#include <mcopt/grid.h>
#include <string.h>

#include "core/solution.h"
#include "io/json.h"
#include "io/result.h"

#define REJECT(reader, at, ...) mci_input_fail((reader)->input, at, (reader)->error, MC_INVALID_SOLUTION, __VA_ARGS__)

enum {
    PROBLEM,
    METHOD,
    STATUS,
    MESSAGE,
    COST,
    BOUND,
    STOP,
    SECONDS,
    RESTARTS,
    TREES,
    LINKS,
    GROUPS,
    ASSIGNMENT,
    NODES,
    CACHES,
    STREAMS,
    SEGMENTS,
    LEVELS,
    RESULT_KEYS
};

static const mci_json_shape result_shape = {
    "a result",
    true,
    {"problem", "method", "status", "message", "cost", "bound", "stop", "solve_seconds", "restarts", "trees", "links",
     "groups", "assignment", "nodes", "caches", "streams", "segments", "levels"},
};

/* Locates the keys of a shape, of which the first `required` must be there. */
static mc_status locate_required(mci_reader *reader, const char *object, const mci_json_shape *shape, int required,
                                 const char **values)
{
    MCI_TRY(mci_json_locate(reader, object, shape, values));
    for (int i = 0; i < required; i++)
        if (!values[i])
            return MCI_REFUSE(reader, object, "%s needs \"%s\"", shape->what, shape->keys[i]);
    return MC_OK;
}

static mc_status read_node(mci_reader *reader, const char *value, mc_node *node)
{
    const char *id;

    MCI_TRY(mci_json_id(reader, value, "a node", &id));
    *node = mci_names_find(&reader->graph->ids, id);
    return *node != MC_NONE ? MC_OK : REJECT(reader, value, "the instance has no node \"%.100s\"", id);
}

static mc_status read_index(mci_reader *reader, const char *value, const char *what, int32_t count, int32_t *index)
{
    double number;

    MCI_TRY(mci_json_number(reader, value, what, &number));
    if (!(number >= 0 && number < count) || number != floor(number))
        return REJECT(reader, value, "the instance has no %s %s", what, mci_real_text(number).text);
    *index = (int32_t)number;
    return MC_OK;
}

static mc_status read_step(mci_reader *reader, const char *item, mci_step *step, double *rate)
{
    static const mci_json_shape shape = {"a link", true, {"link", "from", "to", "rate"}};
    static const mci_quantity rates = {"rate", MCI_POSITIVE, NAN};
    const char *values[4];

    MCI_TRY(locate_required(reader, item, &shape, 3, values));
    MCI_TRY(read_index(reader, values[0], "link", reader->graph->link_count, &step->link));
    MCI_TRY(read_node(reader, values[1], &step->from));
    MCI_TRY(read_node(reader, values[2], &step->to));
    return mci_json_quantity(reader, values[3], &rates, rate);
}

static mc_status count_items(mci_reader *reader, const char *list, const char *what, int32_t *count)
{
    *count = 0;
    MCI_TRY(mci_json_expect(reader, list, '[', what));
    MCI_JSON_EACH (item, list)
        if (++*count > MC_MAX_LINKS)
            return REJECT(reader, item, "%s is longer than any solution's", what);
    return MC_OK;
}

static mc_status read_steps(mci_reader *reader, const char *list, mci_tree_plan *plan, double **rates)
{
    mci_step *steps;
    int32_t count = 0;

    MCI_TRY(count_items(reader, list, "\"links\"", &plan->step_count));
    plan->steps = steps = MCI_ARRAY(&reader->arena, mci_step, plan->step_count);
    *rates = MCI_ARRAY(&reader->arena, double, plan->step_count);
    MCI_TRY(mci_arena_status(&reader->arena));
    MCI_JSON_EACH (item, list) {
        MCI_TRY(read_step(reader, item, &steps[count], &(*rates)[count]));
        count++;
    }
    return MC_OK;
}

static mc_status read_list(mci_reader *reader, const char *list, mc_solution *solution)
{
    mci_tree_plan plan;
    double *rates;

    MCI_TRY(read_steps(reader, list, &plan, &rates));
    return mci_solution_set_list(solution, plan.steps, (size_t)plan.step_count);
}

/* `plan->group` comes as the group that the tree serves unless it names one. */
static mc_status read_tree(mci_reader *reader, const char *item, const mc_instance *instance, mci_tree_plan *plan,
                           double **rates)
{
    static const mci_json_shape shape = {"a tree", true, {"root", "links", "skipped", "group"}};
    const char *values[4];
    mc_node *skipped;

    MCI_TRY(locate_required(reader, item, &shape, 2, values));
    MCI_TRY(read_node(reader, values[0], &plan->root));
    MCI_TRY(read_steps(reader, values[1], plan, rates));
    MCI_TRY(count_items(reader, values[2], "\"skipped\"", &plan->skipped_count));
    if (values[3])
        MCI_TRY(read_index(reader, values[3], "group", instance->group_count, &plan->group));
    plan->skipped = skipped = MCI_ARRAY(&reader->arena, mc_node, plan->skipped_count);
    MCI_TRY(mci_arena_status(&reader->arena));
    MCI_JSON_EACH (node, values[2])
        MCI_TRY(read_node(reader, node, skipped++));
    return MC_OK;
}

static mc_status read_trees(mci_reader *reader, const char *list, const mc_instance *instance, mc_solution *solution)
{
    mc_group picked;
    int32_t count;

    MCI_TRY(count_items(reader, list, "\"trees\"", &count));
    if (mci_instance_pick_group(instance, &picked, NULL) != MC_OK)
        picked = MC_NONE;
    MCI_JSON_EACH (item, list) {
        mci_tree_plan plan = {.group = picked != MC_NONE ? picked : solution->tree_count};
        mci_mark mark = mci_arena_mark(&reader->arena);
        double *rates;

        MCI_TRY(read_tree(reader, item, instance, &plan, &rates));
        MCI_TRY(mci_solution_add_tree(solution, reader->graph, &plan));
        for (int32_t i = 0; i < plan.step_count; i++)
            mci_solution_set_rate(solution, plan.steps[i].to, rates[i]);
        mci_arena_release(&reader->arena, mark);
    }
    return MC_OK;
}

/* Indices below `limit`, or without `what` nodes. Nodes and levels may be null. */
static mc_status read_numbers(mci_reader *reader, const char *list, const char *what, int32_t limit,
                              mc_solution *solution, mci_numbers *numbers)
{
    int32_t count, *items;

    MCI_TRY(count_items(reader, list, "a list of the result", &count));
    items = MCI_NONES(&reader->arena, count);
    MCI_TRY(mci_arena_status(&reader->arena));
    count = 0;
    MCI_JSON_EACH (item, list) {
        if (*item != 'n' || (what && numbers != &solution->levels))
            MCI_TRY(what ? read_index(reader, item, what, limit, &items[count])
                         : read_node(reader, item, &items[count]));
        count++;
    }
    return mci_solution_set_numbers(solution, numbers, items, (size_t)count);
}

static mc_status read_channels(mci_reader *reader, const char *list, const mc_instance *instance, mc_solution *solution)
{
    static const mci_json_shape shape = {"a group", true, {"flows", "users"}};
    const char *values[2];
    int32_t count;

    MCI_TRY(count_items(reader, list, "\"groups\"", &count));
    MCI_TRY(mci_solution_make_channels(solution, count));
    count = 0;
    MCI_JSON_EACH (item, list) {
        mci_channel *channel = &solution->channels[count++];

        MCI_TRY(locate_required(reader, item, &shape, 2, values));
        MCI_TRY(read_numbers(reader, values[0], "flow", mc_instance_flow_count(instance), solution, &channel->flows));
        MCI_TRY(read_numbers(reader, values[1], "user", mc_instance_user_count(instance), solution, &channel->users));
    }
    return MC_OK;
}

static mc_status read_streams(mci_reader *reader, const char *list, mc_solution *solution)
{
    int32_t count, total = 0, *ends, *steps, *next;

    MCI_TRY(count_items(reader, list, "\"streams\"", &count));
    next = ends = MCI_ARRAY(&reader->arena, int32_t, count);
    MCI_TRY(mci_arena_status(&reader->arena));
    MCI_JSON_EACH (stream, list) {
        int32_t length;

        MCI_TRY(count_items(reader, stream, "a stream", &length));
        if (length > MC_MAX_LINKS - total)
            return REJECT(reader, stream, "the streams are longer than any solution's");
        *next++ = total += length;
    }
    next = steps = MCI_ARRAY(&reader->arena, int32_t, 3 * (size_t)total);
    MCI_TRY(mci_arena_status(&reader->arena));
    MCI_JSON_EACH (stream, list) {
        MCI_JSON_EACH (item, stream) {
            mci_step step = {0};
            double rate;

            MCI_TRY(read_step(reader, item, &step, &rate));
            *next++ = step.link;
            *next++ = step.from;
            *next++ = step.to;
        }
    }
    MCI_TRY(mci_solution_set_numbers(solution, &solution->stream_ends, ends, (size_t)count));
    return mci_solution_set_numbers(solution, &solution->stream_steps, steps, 3 * (size_t)total);
}

static mc_status read_segments(mci_reader *reader, const char *list, mc_solution *solution)
{
    int32_t count, length, *numbers, *next;

    MCI_TRY(count_items(reader, list, "\"segments\"", &count));
    next = numbers = MCI_ARRAY(&reader->arena, int32_t, 4 * (size_t)count);
    MCI_TRY(mci_arena_status(&reader->arena));
    MCI_JSON_EACH (segment, list) {
        MCI_TRY(count_items(reader, segment, "a segment", &length));
        if (length != 4)
            return MCI_REFUSE(reader, segment, "a segment needs four numbers: x1, y1, x2 and y2");
        MCI_JSON_EACH (item, segment) {
            double number;

            MCI_TRY(mci_json_number(reader, item, "a coordinate", &number));
            if (number != floor(number) || fabs(number) > MC_GRID_MAX_COORDINATE)
                return REJECT(reader, item, "the grid has no coordinate %s", mci_real_text(number).text);
            *next++ = (int32_t)number;
        }
    }
    return mci_solution_set_numbers(solution, &solution->segments, numbers, 4 * (size_t)count);
}

static mc_status read_named_figures(mci_reader *reader, const char *root, mc_solution *solution)
{
    mci_json_shape shape = {"a result", true, {NULL}};
    const char *values[MCI_SOLUTION_KEYS];

    memcpy(shape.keys, mci_figure_names + MCI_FIRST_FIGURE,
           (MCI_SOLUTION_KEYS - MCI_FIRST_FIGURE) * sizeof *shape.keys);
    MCI_TRY(mci_json_locate(reader, root, &shape, values));
    for (int key = MCI_FIRST_FIGURE; key < MCI_SOLUTION_KEYS; key++)
        if (values[key - MCI_FIRST_FIGURE])
            MCI_TRY(mci_json_number(reader, values[key - MCI_FIRST_FIGURE], mci_figure_names[key],
                                    &solution->figures[key]));
    return MC_OK;
}

static mc_status read_content(mci_reader *reader, const char *const *values, const mc_instance *instance,
                              mc_solution *solution)
{
    if (values[TREES] && values[LEVELS])
        MCI_TRY(
            read_numbers(reader, values[LEVELS], "level", (int32_t)instance->level_count, solution, &solution->levels));
    if (values[TREES])
        return read_trees(reader, values[TREES], instance, solution);
    if (values[SEGMENTS])
        return read_segments(reader, values[SEGMENTS], solution);
    if (values[LINKS])
        return read_list(reader, values[LINKS], solution);
    if (values[CACHES]) {
        MCI_TRY(read_numbers(reader, values[CACHES], NULL, 0, solution, &solution->nodes));
        return read_streams(reader, values[STREAMS], solution);
    }
    if (values[NODES])
        return read_numbers(reader, values[NODES], NULL, 0, solution, &solution->nodes);
    if (values[GROUPS])
        MCI_TRY(read_channels(reader, values[GROUPS], instance, solution));
    return values[ASSIGNMENT] ? read_numbers(reader, values[ASSIGNMENT], NULL, 0, solution, &solution->assignment)
                              : MC_OK;
}

static mc_status read_status(mci_reader *reader, const char *const *values, bool *optimal)
{
    const char *status = "feasible", *message = "";

    if (values[STATUS])
        MCI_TRY(mci_json_string(reader, values[STATUS], "\"status\"", &status));
    *optimal = strcmp(status, "optimal") == 0;
    if (*optimal || strcmp(status, "feasible") == 0)
        return MC_OK;
    if (strcmp(status, "infeasible") != 0 && strcmp(status, "unknown") != 0)
        return MCI_REFUSE(reader, values[STATUS], "\"status\" must be optimal, feasible, infeasible or unknown");
    if (values[MESSAGE])
        MCI_TRY(mci_json_string(reader, values[MESSAGE], "\"message\"", &message));
    return REJECT(reader, values[STATUS], "the result holds no solution to check%s%s", *message ? ": " : "", message);
}

static mc_status read_stop(mci_reader *reader, const char *value, mc_stop *stop)
{
    const char *name;

    MCI_TRY(mci_json_string(reader, value, "\"stop\"", &name));
    for (*stop = MC_STOP_FINISHED; *stop <= MC_STOP_CANCELLED; ++*stop)
        if (strcmp(name, mci_stop_names[*stop]) == 0)
            return MC_OK;
    return MCI_REFUSE(reader, value, "\"stop\" must be finished, time_limit or cancelled");
}

static mc_status read_figures(mci_reader *reader, const char *const *values, bool optimal, mc_solution *solution)
{
    static const mci_quantity seconds = {"solve_seconds", MCI_AMOUNT, 0}, restarts = {"restarts", MCI_AMOUNT, 0};
    double count;

    MCI_TRY(mci_json_number(reader, values[COST], "\"cost\"", &solution->cost));
    if (values[BOUND])
        MCI_TRY(mci_json_number(reader, values[BOUND], "\"bound\"", &solution->bound));
    if (optimal && solution->bound < solution->cost)
        return REJECT(reader, values[STATUS], "the status is \"optimal\", but the bound %s is below the cost %s",
                      mci_real_text(solution->bound).text, mci_real_text(solution->cost).text);
    MCI_TRY(mci_json_quantity(reader, values[SECONDS], &seconds, &solution->seconds));
    MCI_TRY(mci_json_quantity(reader, values[RESTARTS], &restarts, &count));
    solution->restarts = (int64_t)fmin(count, 0x1p62);
    return values[STOP] ? read_stop(reader, values[STOP], &solution->stop) : MC_OK;
}

static mc_status read_result(mci_reader *reader, const mc_instance *instance, const mc_allocator *allocator,
                             mc_solution **solution)
{
    const char *root, *values[RESULT_KEYS], *text;
    char problem[sizeof(*solution)->problem];
    bool optimal;

    reader->graph = instance->graph;
    MCI_TRY(mci_json_check(reader, &root));
    MCI_TRY(locate_required(reader, root, &result_shape, PROBLEM + 1, values));
    MCI_TRY(read_status(reader, values, &optimal));
    if (!values[COST] || (!values[TREES] && !values[LINKS] && !values[GROUPS] && !values[ASSIGNMENT] &&
                          !values[NODES] && !values[CACHES] && !values[SEGMENTS]))
        return MCI_REFUSE(reader, root, "a result needs \"cost\" and \"trees\" or the like");
    MCI_TRY(mci_json_string(reader, values[PROBLEM], "\"problem\"", &text));
    snprintf(problem, sizeof problem, "%s", text);
    text = "";
    if (values[METHOD])
        MCI_TRY(mci_json_string(reader, values[METHOD], "\"method\"", &text));
    MCI_TRY(mci_solution_new(allocator, problem, text, solution));
    MCI_TRY(read_figures(reader, values, optimal, *solution));
    MCI_TRY(read_named_figures(reader, root, *solution));
    return read_content(reader, values, instance, *solution);
}

mc_status mc_input_read_solution(mc_input *input, const mc_instance *instance, const mc_allocator *allocator,
                                 mc_solution **solution, mc_error *error)
{
    mci_reader reader;
    mc_status status;

    if (solution)
        *solution = NULL;
    if (!input || !instance || !solution)
        return mci_fail(error, MC_INVALID_ARGUMENT,
                        "the input, the instance and the place for the solution must not be NULL");
    status = mci_reader_open(&reader, input, allocator, error);
    if (status == MC_OK)
        status = read_result(&reader, instance, allocator, solution);
    if (status != MC_OK) {
        mc_solution_free(*solution);
        *solution = NULL;
    }
    return mci_reader_close(&reader, status);
}
