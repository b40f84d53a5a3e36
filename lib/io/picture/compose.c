/* The vertices and edges that show each shape of solution. */
#include <mcopt/dimension.h>
#include <stdio.h>

#include "io/picture/scene.h"

enum {
    MOST_USERS = 40,
    LARGEST_NETWORK = 200000 /* nodes and links together */
};

typedef struct composer {
    mci_scene *scene;
    const mc_solution *solution;
    const mc_instance *instance;
    size_t *counter; /* by link, layer and direction: 1 + the edge that counts its steps, or 0 */
    bool *used;      /* by link */
} composer;

static void name_layer(mci_scene *scene, int32_t layer, const char *name)
{
    snprintf(scene->layer_names[layer].text, sizeof scene->layer_names[layer].text, "%.200s", name);
}

static void name_group_layer(mci_scene *scene, int32_t layer, const char *name, mc_group group)
{
    if (name)
        name_layer(scene, layer, name);
    else
        snprintf(scene->layer_names[layer].text, sizeof scene->layer_names[layer].text, "group %d", (int)group);
}

static void give_role(mci_scene *scene, mc_node node, mci_role role, int32_t layer)
{
    if (node == MC_NONE)
        return;
    scene->vertices[node].receives |= role == MCI_ROLE_RECEIVER;
    if (role > scene->vertices[node].role) {
        scene->vertices[node].role = role;
        scene->vertices[node].layer = layer;
    } else if (role == scene->vertices[node].role && layer != scene->vertices[node].layer) {
        scene->vertices[node].layer = MC_NONE;
    }
}

static void mark_members(mci_scene *scene, const mci_group *group, int32_t layer)
{
    give_role(scene, group->source, MCI_ROLE_SOURCE, layer);
    for (int32_t i = 0; i < group->receiver_count; i++)
        give_role(scene, group->receivers[i], MCI_ROLE_RECEIVER, layer);
}

static mc_status add_edge(mci_scene *scene, mci_step step, int32_t layer, bool directed, double amount)
{
    MCI_TRY(MCI_RESERVE(scene->arena, scene->edges, scene->edge_count + 1));
    scene->edges[scene->edge_count++] = (mci_edge){step.from, step.to, layer, step.link, directed, amount, 0, 0};
    return MC_OK;
}

static mc_status add_step(const composer *c, mci_step step, int32_t layer, bool directed, double amount)
{
    c->used[step.link] = true;
    give_role(c->scene, step.from, MCI_ROLE_TRANSIT, MC_NONE);
    give_role(c->scene, step.to, MCI_ROLE_TRANSIT, MC_NONE);
    return add_edge(c->scene, step, layer, directed, amount);
}

/* Steps alike share an edge, whose amount counts them. The layer is 0 or 1. */
static mc_status count_step(const composer *c, mci_step step, int32_t layer, bool directed)
{
    size_t *counter = &c->counter[4 * (size_t)step.link + 2 * (size_t)layer + (directed && step.from > step.to)];

    if (*counter == 0) {
        MCI_TRY(add_step(c, step, layer, directed, 0));
        *counter = c->scene->edge_count;
    }
    c->scene->edges[*counter - 1].amount++;
    return MC_OK;
}

static double bought_capacity(const composer *c, mc_link link)
{
    return mc_instance_get_level(c->instance, link, mci_bought_level(c->solution, link), MC_LEVEL_CAPACITY);
}

/* With more trees than colours, a link is drawn once for all of them. */
static mc_status add_tree_step(const composer *c, int32_t tree, mci_step step)
{
    bool merged = c->solution->tree_count > MCI_LAYERS;
    double rate = mc_solution_get_path(c->solution, tree, step.to, MC_PATH_RATE);

    if (c->solution->levels.items) {
        c->scene->amount_name = "the capacity bought";
        if (merged && c->used[step.link])
            return MC_OK;
        return add_step(c, step, merged ? 0 : tree, !merged, bought_capacity(c, step.link));
    }
    if (merged || !isnan(rate))
        c->scene->amount_name = merged ? "the groups on a link" : "the rate";
    return merged ? count_step(c, step, 0, false) : add_step(c, step, tree, true, rate);
}

static mc_status add_tree(const composer *c, int32_t tree)
{
    bool pair = mci_solves(c->solution, "redundant") && c->solution->tree_count == 2;
    bool by_group = !pair && c->solution->tree_count > 1 && c->solution->tree_count <= MCI_LAYERS;
    mci_mark mark = mci_arena_mark(c->scene->arena);
    const mci_group *group;
    mci_tree_plan plan;

    MCI_TRY(mci_copy_tree(c->scene->arena, c->solution, tree, &plan));
    group = mci_group_or_empty(c->instance, plan.group);
    if (by_group)
        name_group_layer(c->scene, tree, group->name, plan.group);
    else if (pair)
        name_layer(c->scene, tree, tree == 0 ? "first tree" : "second tree");
    else
        name_layer(c->scene, 0, tree == 0 ? "tree" : "trees");
    mark_members(c->scene, group, by_group ? tree : MC_NONE);
    if (plan.root != group->source || mci_solves(c->solution, "center"))
        give_role(c->scene, plan.root, MCI_ROLE_ROOT, MC_NONE);
    for (int32_t i = 0; i < plan.skipped_count; i++)
        give_role(c->scene, plan.skipped[i], MCI_ROLE_SKIPPED, MC_NONE);
    for (int32_t i = 0; i < plan.step_count; i++)
        MCI_TRY(add_tree_step(c, tree, plan.steps[i]));
    mci_arena_release(c->scene->arena, mark);
    return MC_OK;
}

static mc_status add_list(const composer *c)
{
    bool ring = mci_solves(c->solution, "ring");
    bool by_group =
        mci_solves(c->solution, "forest") && c->instance->group_count > 1 && c->instance->group_count < MCI_LAYERS;

    name_layer(c->scene, 0, ring ? "ring" : "chosen link");
    if (ring)
        mark_members(c->scene, mci_served_group(c->instance), MC_NONE);
    for (mc_group group = 0; !ring && group < c->instance->group_count; group++) {
        mark_members(c->scene, &c->instance->groups[group], by_group ? group + 1 : MC_NONE);
        if (by_group)
            name_group_layer(c->scene, group + 1, c->instance->groups[group].name, group);
    }
    for (size_t i = 0; i < c->solution->list_count; i++)
        MCI_TRY(add_step(c, c->solution->list[i], 0, ring, NAN));
    return MC_OK;
}

static void mark_listed_nodes(const composer *c, mci_role role)
{
    for (size_t i = 0; i < c->solution->nodes.count; i++)
        give_role(c->scene, c->solution->nodes.items[i], role, MC_NONE);
}

static mc_status add_streams(const composer *c)
{
    const mci_group *group = mci_served_group(c->instance);

    c->scene->amount_name = "the streams on a link";
    mark_members(c->scene, group, MC_NONE);
    mark_listed_nodes(c, MCI_ROLE_CACHE);
    for (mc_node node = 0; node < c->scene->vertex_count; node++)
        if (mc_graph_get_node(c->instance->graph, node, MC_NODE_HAS_CACHE) == 1)
            give_role(c->scene, node, MCI_ROLE_CACHE, MC_NONE);
    for (size_t stream = 0; stream < c->solution->stream_ends.count; stream++) {
        size_t first = mci_stream_start(c->solution, stream), end = mci_stream_start(c->solution, stream + 1);

        for (size_t i = first; i < end; i++) {
            bool cached = mci_stream_step(c->solution, first).from != group->source;

            name_layer(c->scene, cached, cached ? "from a cache" : "from the source");
            MCI_TRY(count_step(c, mci_stream_step(c->solution, i), cached, true));
        }
    }
    return MC_OK;
}

static mc_status add_backbone(const composer *c)
{
    const mc_graph *graph = c->instance->graph;

    name_layer(c->scene, 0, "link within the backbone");
    mark_listed_nodes(c, MCI_ROLE_BACKBONE);
    for (mc_link link = 0; link < graph->link_count; link++) {
        mci_ends ends = graph->ends[link];

        if (c->scene->vertices[ends.from].role == MCI_ROLE_BACKBONE &&
            c->scene->vertices[ends.to].role == MCI_ROLE_BACKBONE && ends.from != ends.to &&
            mc_graph_get_link(graph, link, MC_LINK_DOWN) != 1)
            MCI_TRY(add_step(c, (mci_step){link, ends.from, ends.to}, 0, false, NAN));
    }
    return MC_OK;
}

/* A solution has no paths, so a straight line joins a member to its host. Many groups show only their sources' lines.
 */
static mc_status join_host(const composer *c, mc_group group, mc_node member, mci_role role)
{
    bool few = c->solution->assignment.count <= MCI_LAYERS;
    mc_node host = c->solution->assignment.items[group];
    mci_step step = role == MCI_ROLE_SOURCE ? (mci_step){MC_NONE, member, host} : (mci_step){MC_NONE, host, member};

    give_role(c->scene, member, role, few ? group : MC_NONE);
    if (member == MC_NONE || host == MC_NONE || member == host || (!few && role != MCI_ROLE_SOURCE))
        return MC_OK;
    return add_edge(c->scene, step, few ? group : 0, true, NAN);
}

static mc_status add_hosted_group(const composer *c, mc_group index)
{
    const mci_group *group = mci_group_or_empty(c->instance, c->solution->channels ? MC_NONE : index);
    mci_channel members = {{group->flows.items, group->flows.count}, {0}};

    if (c->solution->channels && index < c->solution->channel_count)
        members = c->solution->channels[index];
    if (c->solution->assignment.count <= MCI_LAYERS)
        name_group_layer(c->scene, index, group->name, index);
    else
        name_layer(c->scene, 0, "source to rendezvous point");
    if (members.flows.count == 0)
        MCI_TRY(join_host(c, index, group->source, MCI_ROLE_SOURCE));
    for (size_t i = 0; i < members.flows.count; i++)
        MCI_TRY(join_host(c, index, c->instance->flows[members.flows.items[i]].source, MCI_ROLE_SOURCE));
    for (size_t i = 0; i < members.users.count; i++)
        MCI_TRY(join_host(c, index, c->instance->users[members.users.items[i]].node, MCI_ROLE_RECEIVER));
    for (int32_t i = 0; i < group->receiver_count; i++)
        MCI_TRY(join_host(c, index, group->receivers[i], MCI_ROLE_RECEIVER));
    return MC_OK;
}

static mc_status add_hosts(const composer *c)
{
    const mci_numbers *hosts = &c->solution->assignment;

    for (size_t i = 0; i < c->instance->host_count; i++)
        give_role(c->scene, c->instance->hosts[i].node, MCI_ROLE_SPARE_HOST, MC_NONE);
    for (mc_group group = 0; (size_t)group < hosts->count; group++) {
        give_role(c->scene, hosts->items[group], MCI_ROLE_HOST, hosts->count <= MCI_LAYERS ? group : MC_NONE);
        if (hosts->items[group] != MC_NONE)
            c->scene->vertices[hosts->items[group]].number++;
        MCI_TRY(add_hosted_group(c, group));
    }
    return MC_OK;
}

static mc_status add_solution(const composer *c)
{
    if (c->solution->assignment.items)
        return add_hosts(c);
    if (c->solution->stream_ends.items)
        return add_streams(c);
    if (c->solution->nodes.items)
        return add_backbone(c);
    if (c->solution->list)
        return add_list(c);
    for (int32_t tree = 0; tree < c->solution->tree_count; tree++)
        MCI_TRY(add_tree(c, tree));
    return MC_OK;
}

static mc_status make_vertices(mci_scene *scene, mci_scene_kind kind, size_t count)
{
    if (count > INT32_MAX)
        return MC_OUT_OF_MEMORY;
    scene->kind = kind;
    scene->vertex_count = (int32_t)count;
    scene->vertices = MCI_ARRAY(scene->arena, mci_vertex, count);
    scene->spots = MCI_ZEROS(scene->arena, mci_spot, count);
    scene->edges = MCI_GROWABLE(scene->arena, mci_edge, 16);
    MCI_TRY(mci_arena_status(scene->arena));
    for (size_t i = 0; i < count; i++)
        scene->vertices[i] = (mci_vertex){MCI_ROLE_IDLE, MC_NONE, 0, false};
    return MC_OK;
}

static mc_status compose_network(mci_scene *scene)
{
    const mc_graph *graph = scene->instance->graph;
    composer c = {scene, scene->solution, scene->instance, NULL, NULL};

    c.counter = MCI_ZEROS(scene->arena, size_t, 4 * (size_t)graph->link_count);
    c.used = MCI_ZEROS(scene->arena, bool, graph->link_count);
    MCI_TRY(make_vertices(scene, MCI_SCENE_NETWORK, (size_t)graph->ids.count));
    MCI_TRY(add_solution(&c));
    scene->solution_only = graph->link_count > LARGEST_NETWORK - graph->ids.count;
    for (mc_node node = 0; scene->solution_only && node < graph->ids.count; node++)
        if (scene->vertices[node].role == MCI_ROLE_IDLE)
            scene->vertices[node].role = MCI_ROLE_BEND;
    for (mc_link link = 0; !scene->solution_only && link < graph->link_count; link++) {
        mci_step step = {link, graph->ends[link].from, graph->ends[link].to};
        bool down = mc_graph_get_link(graph, link, MC_LINK_DOWN) == 1, one_way = false;

        mc_graph_link_ends(graph, link, NULL, NULL, &one_way);
        if (!c.used[link])
            MCI_TRY(add_edge(scene, step, down ? MCI_LAYER_DOWN : MCI_LAYER_NETWORK, one_way, NAN));
    }
    return MC_OK;
}

static mc_status compose_grid(mci_scene *scene)
{
    const mci_numbers *segments = &scene->solution->segments;
    int32_t vertex = scene->instance->graph->ids.count;

    MCI_TRY(make_vertices(scene, MCI_SCENE_GRID, (size_t)vertex + segments->count / 2));
    name_layer(scene, 0, "tree");
    mark_members(scene, mci_served_group(scene->instance), MC_NONE);
    for (size_t i = 0; i < segments->count; i += 2, vertex++) {
        scene->vertices[vertex].role = MCI_ROLE_BEND;
        scene->spots[vertex] = (mci_spot){segments->items[i], -(double)segments->items[i + 1]};
        if (i % 4 != 0)
            MCI_TRY(add_edge(scene, (mci_step){MC_NONE, vertex - 1, vertex}, 0, true, NAN));
    }
    return MC_OK;
}

/* The lines to many users would hide each other, so the groups' labels count them instead. */
static mc_status compose_columns(mci_scene *scene)
{
    size_t users = scene->instance->user_count <= MOST_USERS ? scene->instance->user_count : 0;
    size_t flows = scene->instance->flow_count, groups = (size_t)scene->solution->channel_count;
    int32_t first_group = (int32_t)flows, first_user;

    MCI_TRY(make_vertices(scene, MCI_SCENE_COLUMNS, flows + groups + users));
    first_user = (int32_t)(flows + groups);
    for (int32_t i = 0; i < first_group; i++)
        scene->vertices[i] = (mci_vertex){MCI_ROLE_FLOW, MC_NONE, i, false};
    for (int32_t i = first_user; i < scene->vertex_count; i++)
        scene->vertices[i] = (mci_vertex){MCI_ROLE_USER, MC_NONE, i - first_user, false};
    for (int32_t group = 0; group < scene->solution->channel_count; group++) {
        const mci_channel *channel = &scene->solution->channels[group];
        int32_t vertex = first_group + group, layer = group % MCI_LAYERS;

        scene->vertices[vertex] = (mci_vertex){MCI_ROLE_GROUP, layer, group, false};
        for (size_t i = 0; i < channel->flows.count; i++)
            MCI_TRY(add_edge(scene, (mci_step){MC_NONE, channel->flows.items[i], vertex}, layer, false, NAN));
        for (size_t i = 0; users > 0 && i < channel->users.count; i++)
            MCI_TRY(
                add_edge(scene, (mci_step){MC_NONE, vertex, first_user + channel->users.items[i]}, layer, false, NAN));
    }
    return MC_OK;
}

mc_status mci_scene_compose(mci_scene *scene)
{
    if (scene->solution->channels && !scene->solution->assignment.items)
        return compose_columns(scene);
    return scene->solution->segments.items ? compose_grid(scene) : compose_network(scene);
}
