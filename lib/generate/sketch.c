#include "generate/sketch.h"

#include <math.h>

#include "algo/sets.h"
#include "core/number.h"

static const double DELAY_STEPS = 1000; /* delays are whole thousandths, which print briefly */

mc_status mci_sketch_expect_links(mci_sketch *sketch, double count)
{
    if (count > MC_MAX_LINKS)
        return mci_fail(sketch->error, MC_OVER_LIMIT, "these settings give more than the %d links that a graph holds",
                        MC_MAX_LINKS);
    return MC_OK;
}

mc_status mci_sketch_add_link(mci_sketch *sketch, mc_node from, mc_node to)
{
    if (sketch->link_count == sketch->link_room) {
        MCI_TRY(mci_sketch_expect_links(sketch, sketch->link_count + 1));
        sketch->link_room = (int32_t)fmin(sketch->link_room + 4096, MC_MAX_LINKS);
        MCI_TRY(MCI_RESERVE(&sketch->arena, sketch->from, sketch->link_room));
        MCI_TRY(MCI_RESERVE(&sketch->arena, sketch->to, sketch->link_room));
    }
    sketch->from[sketch->link_count] = from;
    sketch->to[sketch->link_count++] = to;
    return MC_OK;
}

static mc_status check_settings(const mci_sketch *sketch)
{
    const mci_settings *settings = &sketch->settings;

    if (settings->min_cost > settings->max_cost)
        return mci_fail(sketch->error, MC_INVALID_ARGUMENT, "min_cost is above max_cost, which is %s",
                        mci_real_text(settings->max_cost).text);
    if (settings->min_delay > settings->max_delay)
        return mci_fail(sketch->error, MC_INVALID_ARGUMENT, "min_delay is above max_delay, which is %s",
                        mci_real_text(settings->max_delay).text);
    if (settings->receivers >= settings->nodes)
        return mci_fail(sketch->error, MC_INVALID_ARGUMENT, "%d nodes cannot hold a source and %d receivers",
                        (int)settings->nodes, (int)settings->receivers);
    return MC_OK;
}

/* Gives each link one of the multiples of 1 / `steps` from `low` to `high`, by its length, by chance, or by both. */
static void draw_values(mci_sketch *sketch, double low, double high, double steps, double *values)
{
    double by_length = sketch->settings.correlation, longest = 0;
    double first = round(low * steps), span = round(high * steps) - first;

    for (mc_link link = 0; link < sketch->link_count; link++) {
        values[link] = by_length > 0 ? mci_plane_distance(sketch, sketch->from[link], sketch->to[link]) : 0;
        longest = fmax(longest, values[link]);
    }
    for (mc_link link = 0; link < sketch->link_count; link++) {
        double length = longest > 0 ? values[link] / longest : 0;
        double share = by_length * length + (1 - by_length) * mci_random_unit(&sketch->random);

        values[link] = (first + fmin(floor(share * (span + 1)), span)) / steps;
    }
}

static mc_status fill_graph(mci_sketch *sketch, mc_graph *graph)
{
    size_t nodes = (size_t)sketch->node_count, links = (size_t)sketch->link_count;
    double *values = MCI_ARRAY(&sketch->arena, double, links);

    MCI_TRY(mci_arena_status(&sketch->arena));
    MCI_TRY(mc_graph_add_nodes(graph, nodes, NULL, NULL));
    if (sketch->x) {
        MCI_TRY(mc_graph_set_nodes(graph, 0, nodes, MC_NODE_X, sketch->x));
        MCI_TRY(mc_graph_set_nodes(graph, 0, nodes, MC_NODE_Y, sketch->y));
    }
    if (links == 0)
        return MC_OK;
    draw_values(sketch, sketch->settings.min_cost, sketch->settings.max_cost, 1, values);
    MCI_TRY((sketch->one_way ? mc_graph_add_arcs : mc_graph_add_links)(graph, links, sketch->from, sketch->to, values,
                                                                       NULL));
    if (sketch->settings.max_delay == 0)
        return MC_OK;
    draw_values(sketch, sketch->settings.min_delay, sketch->settings.max_delay, DELAY_STEPS, values);
    return mc_graph_set_links(graph, 0, links, MC_LINK_DELAY, values);
}

static mc_status add_groups(mci_sketch *sketch, mc_instance *instance)
{
    int32_t count = sketch->node_count, usual = count / 10 > 0 ? count / 10 : count > 1;
    int32_t receivers = isnan(sketch->settings.receivers) ? usual : (int32_t)sketch->settings.receivers;
    mc_node *nodes = MCI_ARRAY(&sketch->arena, mc_node, count);

    MCI_TRY(mci_arena_status(&sketch->arena));
    for (mc_node node = 0; node < count; node++)
        nodes[node] = node;
    for (mc_group group = 0; group < (int32_t)sketch->settings.groups; group++) {
        for (int32_t i = sketch->source_is_first; i <= receivers;
             i++) { /* only the members are shuffled, so many groups stay cheap */
            int32_t j = i + mci_random_below(&sketch->random, count - i);
            mc_node member = nodes[j];

            nodes[j] = nodes[i];
            nodes[i] = member;
        }
        MCI_TRY(mc_instance_add_group(instance, nodes[0], NULL));
        MCI_TRY(mc_instance_add_receivers(instance, group, (size_t)receivers, nodes + 1));
    }
    return MC_OK;
}

/* A random spanning tree has priority 1, or with one-way links their ring, so that every receiver can be served. */
static mc_status add_link_priorities(mci_sketch *sketch, mc_graph *graph)
{
    int32_t *sets = MCI_NONES(&sketch->arena, sketch->node_count);
    mc_link *order = MCI_ARRAY(&sketch->arena, mc_link, sketch->link_count);

    MCI_TRY(mci_arena_status(&sketch->arena));
    for (mc_link link = 0; link < sketch->link_count; link++)
        order[link] = link;
    mci_shuffle(&sketch->random, order, sketch->link_count);
    for (int32_t i = 0; i < sketch->link_count; i++) {
        mc_node from = sketch->from[order[i]], to = sketch->to[order[i]];
        bool spans = sketch->one_way ? to == (from + 1) % sketch->node_count : mci_unite(sets, from, to);
        int32_t drawn = 1 + mci_random_below(&sketch->random, (int32_t)sketch->settings.priorities);

        MCI_TRY(mc_graph_set_link(graph, order[i], MC_LINK_PRIORITY, spans ? 1 : drawn));
    }
    return MC_OK;
}

static mc_status grade_receivers(mci_sketch *sketch, mc_instance *instance, mc_group_key key, double levels)
{
    for (mc_group group = 0; levels > 1 && group < mc_instance_group_count(instance); group++) {
        for (int32_t i = 0; i < mc_instance_receiver_count(instance, group); i++) {
            double level = 1 + mci_random_below(&sketch->random, (int32_t)levels);

            MCI_TRY(mc_instance_set_receiver(instance, group, i, key, key == MC_GROUP_RATE ? level * level : level));
        }
    }
    return MC_OK;
}

static mc_status fill_instance(mci_sketch *sketch, mc_instance *instance)
{
    MCI_TRY(fill_graph(sketch, mc_instance_graph(instance)));
    MCI_TRY(add_groups(sketch, instance));
    if (sketch->settings.priorities > 1)
        MCI_TRY(add_link_priorities(sketch, mc_instance_graph(instance)));
    MCI_TRY(grade_receivers(sketch, instance, MC_GROUP_PRIORITY, sketch->settings.priorities));
    return grade_receivers(sketch, instance, MC_GROUP_RATE, sketch->settings.rates);
}

mc_status mci_sketch_build(mci_sketch *sketch, mc_status (*draw)(mci_sketch *), const mc_allocator *allocator,
                           mc_instance **instance)
{
    mc_graph *graph;
    mc_status status;

    MCI_TRY(check_settings(sketch));
    sketch->node_count = (int32_t)sketch->settings.nodes;
    sketch->from = MCI_GROWABLE(&sketch->arena, mc_node, 1);
    sketch->to = MCI_GROWABLE(&sketch->arena, mc_node, 1);
    MCI_TRY(mci_arena_status(&sketch->arena));
    MCI_TRY(draw(sketch));
    MCI_TRY(mc_graph_new(allocator, &graph));
    status = mc_instance_new(graph, allocator, instance);
    mc_graph_free(graph);
    if (status == MC_OK)
        status = fill_instance(sketch, *instance);
    return status == MC_OK ? MC_OK : mci_fail(sketch->error, status, "%s", mc_status_name(status));
}
