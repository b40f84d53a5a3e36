/* A solution as a CSV table. Each cell but a row's first starts with its comma. */
#include <mcopt/dimension.h>

#include "algo/disk.h"
#include "io/contents.h"
#include "io/writers.h"

typedef struct table {
    mci_output *output;
    mci_arena *arena;
    const mc_solution *solution;
    const mc_instance *instance;
    const mc_graph *graph;
    bool *wants;   /* by node: a receiver of the group at hand */
    bool *skipped; /* by node: left out of the tree at hand, though it may pass the stream on */
    bool *chosen;  /* by node: in the solution's list of nodes */
} table;

static void put_text(const table *t, const char *text)
{
    mci_put(t->output, ",");
    mci_put_csv_text(t->output, text);
}

static void put_number(const table *t, double value)
{
    mci_put(t->output, ",");
    mci_put(t->output, isfinite(value) ? mci_real_text(value).text : value > 0 ? "inf" : "");
}

static void put_index(const table *t, int32_t index)
{
    mci_put(t->output, ",");
    if (index != MC_NONE)
        mci_put_whole(t->output, index);
}

static void put_indices(const table *t, const mci_numbers *numbers)
{
    mci_put(t->output, ",");
    for (size_t i = 0; i < numbers->count; i++) {
        mci_put(t->output, i > 0 ? " " : "");
        mci_put_whole(t->output, numbers->items[i]);
    }
}

static void put_node(const table *t, mc_node node)
{
    put_text(t, mc_graph_node_id(t->graph, node));
    put_text(t, mc_graph_node_label(t->graph, node));
}

static void mark_receivers(const table *t, const mci_group *group, bool wants)
{
    for (int32_t i = 0; i < group->receiver_count; i++)
        t->wants[group->receivers[i]] = wants;
}

static void put_level(const table *t, mc_link link)
{
    int32_t level = mci_bought_level(t->solution, link);

    put_index(t, level);
    put_number(t, mc_instance_get_level(t->instance, link, level, MC_LEVEL_CAPACITY));
    put_number(t, mc_instance_get_level(t->instance, link, level, MC_LEVEL_COST));
}

static void put_replication(const table *t, int32_t tree, mci_step step, const char *role, const mci_numbers *outgoing)
{
    mc_group number = mc_solution_group(t->solution, tree);
    double rate = mc_solution_get_path(t->solution, tree, step.to, MC_PATH_RATE);

    if (isnan(rate))
        rate = mc_instance_get_group(t->instance, number, MC_GROUP_RATE);
    mci_put_whole(t->output, number);
    put_text(t, mci_group_or_empty(t->instance, number)->name);
    put_index(t, tree);
    put_node(t, step.to);
    put_text(t, role);
    put_text(t, mc_graph_node_id(t->graph, step.from));
    put_index(t, step.link);
    put_indices(t, outgoing);
    put_number(t, step.link != MC_NONE ? rate : NAN);
    put_number(t, mc_solution_get_path(t->solution, tree, step.to, MC_PATH_COST));
    put_number(t, mc_graph_chosen_attribute(t->graph, MC_LINK_DELAY)
                      ? mc_solution_get_path(t->solution, tree, step.to, MC_PATH_DELAY)
                      : NAN);
    if (t->solution->levels.items)
        put_level(t, step.link);
    mci_put(t->output, "\n");
}

static mc_status put_tree(const table *t, int32_t tree)
{
    mci_mark mark = mci_arena_mark(t->arena);
    const mci_group *group;
    mci_tree_plan plan;
    mc_link *links;

    MCI_TRY(mci_copy_tree(t->arena, t->solution, tree, &plan));
    links = MCI_ARRAY(t->arena, mc_link, plan.step_count);
    MCI_TRY(mci_arena_status(t->arena));
    group = mci_group_or_empty(t->instance, plan.group);
    mark_receivers(t, group, true);
    for (int32_t i = 0; i < plan.skipped_count; i++)
        t->skipped[plan.skipped[i]] = true;
    for (int32_t i = -1; i < plan.step_count; i++) {
        mci_step step = i < 0 ? (mci_step){MC_NONE, MC_NONE, plan.root} : plan.steps[i];
        size_t count = mc_solution_outgoing(t->solution, tree, step.to, (size_t)plan.step_count, links);
        const char *role = step.to == group->source ? "source"
                           : t->skipped[step.to]    ? "skipped"
                           : t->wants[step.to]      ? "receiver"
                           : i < 0                  ? "root"
                                                    : "transit";

        put_replication(t, tree, step, role, &(mci_numbers){links, count});
    }
    for (int32_t i = 0; i < plan.skipped_count; i++) {
        if (mc_solution_incoming(t->solution, tree, plan.skipped[i]) == MC_NONE)
            put_replication(t, tree, (mci_step){MC_NONE, MC_NONE, plan.skipped[i]}, "skipped", &(mci_numbers){0});
        t->skipped[plan.skipped[i]] = false;
    }
    mark_receivers(t, group, false);
    mci_arena_release(t->arena, mark);
    return MC_OK;
}

static mc_status put_trees(const table *t)
{
    mci_put(t->output,
            "group,group_name,tree,node,label,role,upstream,incoming_link,outgoing_links,rate,path_cost,path_delay");
    mci_put(t->output, t->solution->levels.items ? ",level,level_capacity,level_cost\n" : "\n");
    for (int32_t tree = 0; tree < t->solution->tree_count; tree++)
        MCI_TRY(put_tree(t, tree));
    return MC_OK;
}

static void put_links(const table *t)
{
    mci_put(t->output, "link,from,from_label,to,to_label,cost\n");
    for (const mci_step *step = t->solution->list; step < t->solution->list + t->solution->list_count; step++) {
        mci_put_whole(t->output, step->link);
        put_node(t, step->from);
        put_node(t, step->to);
        put_number(t, mc_graph_get_link(t->graph, step->link, MC_LINK_COST));
        mci_put(t->output, "\n");
    }
}

static void put_stream_end(const table *t, const mci_group *group, mc_node node)
{
    bool caches = node != MC_NONE && (t->chosen[node] || mc_graph_get_node(t->graph, node, MC_NODE_HAS_CACHE) == 1);

    put_node(t, node);
    if (node == MC_NONE || node == group->source)
        put_text(t, node == MC_NONE ? "" : "source");
    else if (caches)
        put_text(t, t->wants[node] ? "cache receiver" : "cache");
    else
        put_text(t, t->wants[node] ? "receiver" : "transit");
}

static void put_streams(const table *t)
{
    const mci_group *group = mci_served_group(t->instance);

    mark_receivers(t, group, true);
    mci_put(t->output, "stream,from,from_label,from_role,to,to_label,to_role,links\n");
    for (size_t stream = 0; stream < t->solution->stream_ends.count; stream++) {
        size_t first = mci_stream_start(t->solution, stream), end = mci_stream_start(t->solution, stream + 1);

        mci_put_whole(t->output, (int64_t)stream);
        put_stream_end(t, group, first < end ? mci_stream_step(t->solution, first).from : MC_NONE);
        put_stream_end(t, group, first < end ? mci_stream_step(t->solution, end - 1).to : MC_NONE);
        mci_put(t->output, ",");
        for (size_t i = first; i < end; i++) {
            mci_put(t->output, i > first ? " " : "");
            mci_put_whole(t->output, mci_stream_step(t->solution, i).link);
        }
        mci_put(t->output, "\n");
    }
}

static void attach_by_links(const table *t, mc_node *hosts, mc_link *access)
{
    for (mc_link link = t->graph->link_count; link-- > 0;) {
        mci_ends ends = t->graph->ends[link];
        mc_node outside = t->chosen[ends.from] ? ends.to : ends.from;

        if (t->chosen[ends.from] != t->chosen[ends.to] && mc_graph_get_link(t->graph, link, MC_LINK_DOWN) != 1) {
            access[outside] = link;
            hosts[outside] = mc_graph_other_end(t->graph, link, outside);
        }
    }
}

static mc_status attach_by_range(const table *t, double radius, mc_node *hosts)
{
    mc_node *neighbours;
    int32_t *first;
    mc_status status = mci_disk_neighbours(t->arena, t->graph, radius, &first, &neighbours, NULL);

    for (mc_node node = 0; status == MC_OK && node < t->graph->ids.count; node++)
        for (int32_t i = first[node]; !t->chosen[node] && i < first[node + 1]; i++)
            if (t->chosen[neighbours[i]] && (hosts[node] == MC_NONE || neighbours[i] < hosts[node]))
                hosts[node] = neighbours[i];
    return status == MC_OUT_OF_MEMORY ? status : MC_OK; /* where no range can be worked out, the cells stay empty */
}

static mc_status put_backbone(const table *t)
{
    double radius = mci_parameter_number(t->instance, MCI_PARAMETER_RADIUS);
    mc_node *hosts = MCI_NONES(t->arena, t->graph->ids.count);
    mc_link *access = MCI_NONES(t->arena, t->graph->ids.count);

    MCI_TRY(mci_arena_status(t->arena));
    if (isnan(radius))
        attach_by_links(t, hosts, access);
    else
        MCI_TRY(attach_by_range(t, radius, hosts));
    mci_put(t->output, "node,label,role,attached_to,link\n");
    for (mc_node node = 0; node < t->graph->ids.count; node++) {
        mci_put_csv_text(t->output, mc_graph_node_id(t->graph, node));
        put_text(t, mc_graph_node_label(t->graph, node));
        put_text(t, t->chosen[node] ? "backbone" : "attached");
        put_text(t, mc_graph_node_id(t->graph, hosts[node]));
        put_index(t, access[node]);
        mci_put(t->output, "\n");
    }
    return MC_OK;
}

static void put_channel(const table *t, size_t index)
{
    mci_channel channel = index < (size_t)t->solution->channel_count ? t->solution->channels[index] : (mci_channel){0};
    double rate = 0;

    for (size_t i = 0; i < channel.flows.count; i++)
        rate += t->instance->flows[channel.flows.items[i]].rate;
    put_number(t, rate);
    put_indices(t, &channel.flows);
    put_indices(t, &channel.users);
}

/* Groups that the solver formed, groups that it placed, or both. */
static void put_groups(const table *t)
{
    const mci_numbers *hosts = &t->solution->assignment;
    size_t count = hosts->items ? hosts->count : (size_t)t->solution->channel_count;

    mci_put(t->output, t->solution->channels ? "group,rate,flows,users" : "group,group_name");
    mci_put(t->output, hosts->items ? ",host,host_label\n" : "\n");
    for (size_t group = 0; group < count; group++) {
        mci_put_whole(t->output, (int64_t)group);
        if (t->solution->channels)
            put_channel(t, group);
        else
            put_text(t, mci_group_or_empty(t->instance, (mc_group)group)->name);
        if (hosts->items)
            put_node(t, hosts->items[group]);
        mci_put(t->output, "\n");
    }
}

static void put_segments(const table *t)
{
    const mci_numbers *segments = &t->solution->segments;

    mci_put(t->output, "x1,y1,x2,y2,length\n");
    for (const int32_t *at = segments->items; at < segments->items + segments->count; at += 4) {
        for (int i = 0; i < 4; i++) {
            mci_put_whole(t->output, at[i]);
            mci_put(t->output, ",");
        }
        mci_put_whole(t->output, (int64_t)(fabs((double)at[2] - at[0]) + fabs((double)at[3] - at[1])));
        mci_put(t->output, "\n");
    }
}

mc_status mci_put_table(mci_output *output, mci_arena *arena, const mc_solution *solution, const mc_instance *instance)
{
    table t = {output, arena, solution, instance, instance->graph, NULL, NULL, NULL};

    t.wants = MCI_ZEROS(arena, bool, t.graph->ids.count);
    t.skipped = MCI_ZEROS(arena, bool, t.graph->ids.count);
    t.chosen = MCI_ZEROS(arena, bool, t.graph->ids.count);
    MCI_TRY(mci_arena_status(arena));
    for (size_t i = 0; i < solution->nodes.count; i++)
        if (solution->nodes.items[i] != MC_NONE)
            t.chosen[solution->nodes.items[i]] = true;
    if (solution->channels || solution->assignment.items)
        put_groups(&t);
    else if (solution->segments.items)
        put_segments(&t);
    else if (solution->stream_ends.items)
        put_streams(&t);
    else if (solution->list)
        put_links(&t);
    else
        return solution->nodes.items ? put_backbone(&t) : put_trees(&t);
    return MC_OK;
}
