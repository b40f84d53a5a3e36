#include "io/contents.h"

#include <string.h>

mc_status mci_copy_tree(mci_arena *arena, const mc_solution *solution, int32_t tree, mci_tree_plan *plan)
{
    size_t count = mc_solution_links(solution, tree, 0, NULL, NULL, NULL);
    size_t skipped_count = mc_solution_skipped(solution, tree, 0, NULL);
    int32_t *columns = MCI_ARRAY(arena, int32_t, 3 * count);
    mci_step *steps = MCI_ARRAY(arena, mci_step, count);
    mc_node *skipped = MCI_ARRAY(arena, mc_node, skipped_count);

    MCI_TRY(mci_arena_status(arena));
    mc_solution_links(solution, tree, count, columns, columns + count, columns + 2 * count);
    mc_solution_skipped(solution, tree, skipped_count, skipped);
    for (size_t i = 0; i < count; i++)
        steps[i] = (mci_step){columns[i], columns[count + i], columns[2 * count + i]};
    *plan = (mci_tree_plan){mc_solution_group(solution, tree),
                            mc_solution_root(solution, tree),
                            steps,
                            (int32_t)count,
                            skipped,
                            (int32_t)skipped_count};
    return MC_OK;
}

const mci_group *mci_group_or_empty(const mc_instance *instance, mc_group group)
{
    static const mci_group empty = {.source = MC_NONE};

    return group >= 0 && group < instance->group_count ? &instance->groups[group] : &empty;
}

const mci_group *mci_served_group(const mc_instance *instance)
{
    mc_group group;

    return mci_group_or_empty(instance, mci_instance_pick_group(instance, &group, NULL) == MC_OK ? group : MC_NONE);
}

bool mci_solves(const mc_solution *solution, const char *problem)
{
    return strcmp(solution->problem, problem) == 0;
}

static mc_status check_index(int32_t index, size_t count, const char *what, mc_error *error)
{
    if (index >= 0 && (size_t)index < count)
        return MC_OK;
    return mci_fail(error, MC_INVALID_ARGUMENT, "the solution is not of this instance, which has no %s number %d", what,
                    (int)index);
}

static mc_status check_node(const mc_graph *graph, mc_node node, mc_error *error)
{
    return check_index(node, (size_t)graph->ids.count, "node", error);
}

static mc_status check_step(const mc_graph *graph, mci_step step, mc_error *error)
{
    MCI_TRY(check_index(step.link, (size_t)graph->link_count, "link", error));
    MCI_TRY(check_node(graph, step.from, error));
    return check_node(graph, step.to, error);
}

static mc_status check_tree(mci_arena *arena, const mc_solution *solution, int32_t tree, const mc_graph *graph,
                            mc_error *error)
{
    mci_mark mark = mci_arena_mark(arena);
    mci_tree_plan plan;

    MCI_TRY(mci_copy_tree(arena, solution, tree, &plan));
    MCI_TRY(check_node(graph, plan.root, error));
    for (int32_t i = 0; i < plan.step_count; i++)
        MCI_TRY(check_step(graph, plan.steps[i], error));
    for (int32_t i = 0; i < plan.skipped_count; i++)
        MCI_TRY(check_node(graph, plan.skipped[i], error));
    mci_arena_release(arena, mark);
    return MC_OK;
}

static mc_status check_nodes_or_none(const mc_graph *graph, const mci_numbers *nodes, mc_error *error)
{
    for (size_t i = 0; i < nodes->count; i++)
        if (nodes->items[i] != MC_NONE)
            MCI_TRY(check_node(graph, nodes->items[i], error));
    return MC_OK;
}

static mc_status check_channel(const mc_instance *instance, const mci_channel *channel, mc_error *error)
{
    for (size_t i = 0; i < channel->flows.count; i++)
        MCI_TRY(check_index(channel->flows.items[i], instance->flow_count, "flow", error));
    for (size_t i = 0; i < channel->users.count; i++)
        MCI_TRY(check_index(channel->users.items[i], instance->user_count, "user", error));
    return MC_OK;
}

mc_status mci_check_fit(mci_arena *arena, const mc_solution *solution, const mc_instance *instance, mc_error *error)
{
    const mc_graph *graph = instance->graph;

    for (int32_t tree = 0; tree < solution->tree_count; tree++)
        MCI_TRY(check_tree(arena, solution, tree, graph, error));
    for (size_t i = 0; i < solution->list_count; i++)
        MCI_TRY(check_step(graph, solution->list[i], error));
    for (size_t i = 0; i < solution->stream_steps.count / 3; i++)
        MCI_TRY(check_step(graph, mci_stream_step(solution, i), error));
    for (int32_t i = 0; i < solution->channel_count; i++)
        MCI_TRY(check_channel(instance, &solution->channels[i], error));
    MCI_TRY(check_nodes_or_none(graph, &solution->assignment, error));
    return check_nodes_or_none(graph, &solution->nodes, error);
}
