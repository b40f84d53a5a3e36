/* Reading an instance in units of streams, and the bound that follows from counting them. */
#include "algo/sort.h"
#include "core/instance.h"
#include "solvers/cache/cache.h"

static int32_t streams_that_fit(const mc_instance *instance, mc_link link, double rate, int32_t most)
{
    int32_t least = 0;

    if (mc_graph_get_link(instance->graph, link, MC_LINK_DOWN) != 0)
        return 0;
    while (least < most) {
        int32_t middle = most - (most - least) / 2;

        if (mci_link_has_room(instance, link, middle * rate))
            least = middle;
        else
            most = middle - 1;
    }
    return least;
}

static void add_arc(mci_cache *c, mc_link link, mci_ends ends, int32_t streams, bool allowed)
{
    int32_t arc = mci_net_add(&c->net, ends.from, ends.to, 1);

    c->link[arc] = link;
    c->shared[arc] = streams;
    c->room[arc] = allowed && ends.to != c->source ? streams : 0;
}

/* A cache that is of any use branches, so no plan needs more than two streams a receiver. */
static mc_status read_links(mci_cache *c, double rate)
{
    const mc_graph *graph = c->instance->graph;
    mci_arena *arena = &c->run->arena;
    int32_t most = 2 * graph->link_count;

    c->link = MCI_ARRAY(arena, mc_link, most);
    c->room = MCI_ARRAY(arena, int32_t, most);
    c->shared = MCI_ARRAY(arena, int32_t, most);
    c->amount = MCI_ZEROS(arena, int32_t, most);
    c->fixed = MCI_ZEROS(arena, int32_t, most);
    c->best = MCI_ZEROS(arena, int32_t, most);
    MCI_TRY(mci_arena_status(arena));
    MCI_TRY(mci_net_init(arena, &c->net, c->nodes, most, true));
    for (mc_link link = 0; link < graph->link_count; link++) {
        mci_ends ends = graph->ends[link];
        int32_t streams = streams_that_fit(c->instance, link, rate, (c->as_tree ? 1 : 2) * c->receiver_count);

        if (streams == 0 || ends.from == ends.to)
            continue;
        add_arc(c, link, ends, streams, true);
        add_arc(c, link, (mci_ends){ends.to, ends.from}, streams, !graph->one_way[link]);
    }
    c->arcs = c->net.link_count;
    mci_net_index(&c->net);
    return MC_OK;
}

static void read_nodes(mci_cache *c, const mci_group *group)
{
    const mc_graph *graph = c->instance->graph;

    for (int32_t i = 0; i < group->receiver_count; i++)
        c->wants[group->receivers[i]] = group->receivers[i] != c->source;
    for (mc_node node = 0; node < c->nodes; node++) {
        c->receiver_count += c->wants[node];
        if (node == c->source || mc_graph_get_node(graph, node, MC_NODE_HAS_CACHE) != 0)
            c->site[node] = MCI_SITE_FREE;
        else
            c->site[node] = mc_graph_get_node(graph, node, MC_NODE_CAN_CACHE) != 0 ? MCI_SITE_OPEN : MCI_SITE_BARRED;
    }
}

static mc_status find_first_tree(mci_cache *c)
{
    c->reached = mci_cache_reach(c, c->room);
    for (int32_t i = 0; i < c->reached; i++) {
        c->order[i] = c->queue[i];
        c->first_arc[c->queue[i]] = c->via[c->queue[i]];
    }
    for (mc_node node = 0; node < c->nodes; node++)
        if (c->wants[node] && c->first_arc[node] == MC_NONE)
            return mci_fail(c->run->error, MC_INFEASIBLE,
                            "receiver %s cannot be reached from source %s over links with room for a stream",
                            mci_node_name(c->instance->graph, node), mci_node_name(c->instance->graph, c->source));
    for (int32_t arc = 0; arc < c->arcs; arc++)
        if (c->seen[mci_cache_tail(c, arc)] != c->search)
            c->room[arc] = 0;
    return MC_OK;
}

mc_status mci_cache_init(mci_run *run, const mc_instance *instance, mci_cache *c)
{
    mci_arena *arena = &run->arena;
    int32_t nodes = mc_graph_node_count(instance->graph);
    mc_group group;

    *c = (mci_cache){.run = run, .instance = instance, .nodes = nodes, .cost = MCI_NO_PLAN};
    MCI_TRY(mci_instance_pick_group(instance, &group, run->error));
    MCI_TRY(mci_graph_require_room(instance->graph, run->error));
    c->source = instance->groups[group].source;
    c->as_tree = mci_parameter_is(instance, MCI_PARAMETER_ROUTING, "tree");
    c->wants = MCI_ZEROS(arena, bool, nodes);
    c->site = MCI_ARRAY(arena, mci_cache_site, nodes);
    c->gain = MCI_ZEROS(arena, int32_t, nodes);
    c->first_arc = MCI_NONES(arena, nodes);
    c->order = MCI_ARRAY(arena, int32_t, nodes);
    c->queue = MCI_ARRAY(arena, int32_t, nodes);
    c->via = MCI_ARRAY(arena, int32_t, nodes);
    c->lack = MCI_ARRAY(arena, int32_t, nodes);
    c->seen = MCI_ZEROS(arena, int64_t, nodes);
    MCI_TRY(mci_arena_status(arena));
    read_nodes(c, &instance->groups[group]);
    MCI_TRY(read_links(c, instance->groups[group].values[MC_GROUP_RATE]));
    return find_first_tree(c);
}

/* A cache takes one stream in, on a link that then holds fewer going out: in a tree, none. */
static int32_t gain_at(const mci_cache *c, mc_node node)
{
    int64_t out = 0, loss = node == c->source ? 0 : INT64_MAX / 2, gain;

    MCI_EACH_OUT (arc, &c->net, node) {
        int32_t room = c->room[arc->link], lost = 1 + (c->as_tree ? room : room > 0);

        out += room;
        if (c->room[arc->link ^ 1] > 0 && lost < loss)
            loss = lost;
    }
    gain = out - loss + c->wants[node];
    if (gain < 0 || c->site[node] == MCI_SITE_BARRED)
        return 0;
    return gain < c->receiver_count ? (int32_t)gain : c->receiver_count;
}

/* The source and the caches together must make a stream for each receiver. */
mc_status mci_cache_bound(mci_cache *c)
{
    mci_ranked *sites = MCI_ARRAY(&c->run->arena, mci_ranked, c->nodes);
    int64_t missing = c->receiver_count;
    int32_t count = 0;

    MCI_TRY(mci_arena_status(&c->run->arena));
    for (mc_node node = 0; node < c->nodes; node++) {
        c->gain[node] = gain_at(c, node);
        if (c->site[node] == MCI_SITE_FREE)
            missing -= c->gain[node];
        else
            sites[count++] = (mci_ranked){c->gain[node], node, 0};
    }
    MCI_TRY(mci_sort(c->run, sites, count));
    for (; missing > 0 && count > 0; c->bound++)
        missing -= c->gain[sites[--count].item];
    if (missing > 0)
        c->bound = MCI_NO_PLAN;
    return MC_OK;
}
