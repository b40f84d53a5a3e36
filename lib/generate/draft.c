#include "generate/draft.h"

#include <math.h>

static const double DELAY_STEPS = 1000; /* delays are whole thousandths, which print briefly */

mc_status mci_draft_expect_links(mci_draft *draft, double count)
{
    if (count > MC_MAX_LINKS)
        return mci_fail(draft->error, MC_OVER_LIMIT, "these settings give more than the %d links that a graph holds",
                        MC_MAX_LINKS);
    return MC_OK;
}

mc_status mci_draft_add_link(mci_draft *draft, mc_node from, mc_node to)
{
    if (draft->link_count == draft->link_room) {
        MCI_TRY(mci_draft_expect_links(draft, draft->link_count + 1));
        draft->link_room = (int32_t)fmin(draft->link_room + 4096, MC_MAX_LINKS);
        MCI_TRY(MCI_RESERVE(&draft->arena, draft->from, draft->link_room));
        MCI_TRY(MCI_RESERVE(&draft->arena, draft->to, draft->link_room));
    }
    draft->from[draft->link_count] = from;
    draft->to[draft->link_count++] = to;
    return MC_OK;
}

static mc_status check_settings(const mci_draft *draft)
{
    const mci_settings *settings = &draft->settings;

    if (settings->min_cost > settings->max_cost)
        return mci_fail(draft->error, MC_INVALID_ARGUMENT, "min_cost is above max_cost");
    if (settings->min_delay > settings->max_delay)
        return mci_fail(draft->error, MC_INVALID_ARGUMENT, "min_delay is above max_delay");
    if (settings->receivers >= settings->nodes)
        return mci_fail(draft->error, MC_INVALID_ARGUMENT, "%d nodes cannot hold a source and %d receivers",
                        (int)settings->nodes, (int)settings->receivers);
    return MC_OK;
}

/* Gives each link one of the multiples of 1 / `steps` from `low` to `high`, by its length, by chance, or by both. */
static void draw_values(mci_draft *draft, double low, double high, double steps, double *values)
{
    double by_length = draft->settings.correlation, longest = 0;
    double first = round(low * steps), span = round(high * steps) - first;

    for (mc_link link = 0; link < draft->link_count; link++) {
        values[link] = by_length > 0 ? mci_plane_distance(draft, draft->from[link], draft->to[link]) : 0;
        longest = fmax(longest, values[link]);
    }
    for (mc_link link = 0; link < draft->link_count; link++) {
        double length = longest > 0 ? values[link] / longest : 0;
        double share = by_length * length + (1 - by_length) * mci_random_unit(&draft->random);

        values[link] = (first + fmin(floor(share * (span + 1)), span)) / steps;
    }
}

static mc_status fill_graph(mci_draft *draft, mc_graph *graph)
{
    size_t nodes = (size_t)draft->node_count, links = (size_t)draft->link_count;
    double *values = MCI_ARRAY(&draft->arena, double, links);

    MCI_TRY(mci_arena_status(&draft->arena));
    MCI_TRY(mc_graph_add_nodes(graph, nodes, NULL, NULL));
    if (draft->x) {
        MCI_TRY(mc_graph_set_nodes(graph, 0, nodes, MC_NODE_X, draft->x));
        MCI_TRY(mc_graph_set_nodes(graph, 0, nodes, MC_NODE_Y, draft->y));
    }
    if (links == 0)
        return MC_OK;
    draw_values(draft, draft->settings.min_cost, draft->settings.max_cost, 1, values);
    MCI_TRY(mc_graph_add_links(graph, links, draft->from, draft->to, values, NULL));
    if (draft->settings.max_delay == 0)
        return MC_OK;
    draw_values(draft, draft->settings.min_delay, draft->settings.max_delay, DELAY_STEPS, values);
    return mc_graph_set_links(graph, 0, links, MC_LINK_DELAY, values);
}

static mc_status add_groups(mci_draft *draft, mc_instance *instance)
{
    int32_t count = draft->node_count, usual = count / 10 > 0 ? count / 10 : count > 1;
    int32_t receivers = isnan(draft->settings.receivers) ? usual : (int32_t)draft->settings.receivers;
    mc_node *nodes = MCI_ARRAY(&draft->arena, mc_node, count);

    MCI_TRY(mci_arena_status(&draft->arena));
    for (mc_node node = 0; node < count; node++)
        nodes[node] = node;
    for (mc_group group = 0; group < (int32_t)draft->settings.groups; group++) {
        for (int32_t i = 0; i <= receivers; i++) { /* only the members are shuffled, so many groups stay cheap */
            int32_t j = i + mci_random_below(&draft->random, count - i);
            mc_node member = nodes[j];

            nodes[j] = nodes[i];
            nodes[i] = member;
        }
        MCI_TRY(mc_instance_add_group(instance, nodes[0], NULL));
        MCI_TRY(mc_instance_add_receivers(instance, group, (size_t)receivers, nodes + 1));
    }
    return MC_OK;
}

static mc_status fill_instance(mci_draft *draft, mc_instance *instance)
{
    MCI_TRY(fill_graph(draft, mc_instance_graph(instance)));
    return add_groups(draft, instance);
}

mc_status mci_draft_build(mci_draft *draft, mc_status (*draw)(mci_draft *), const mc_allocator *allocator,
                          mc_instance **instance)
{
    mc_graph *graph;
    mc_status status;

    MCI_TRY(check_settings(draft));
    draft->node_count = (int32_t)draft->settings.nodes;
    draft->from = MCI_GROWABLE(&draft->arena, mc_node, 1);
    draft->to = MCI_GROWABLE(&draft->arena, mc_node, 1);
    MCI_TRY(mci_arena_status(&draft->arena));
    MCI_TRY(draw(draft));
    MCI_TRY(mc_graph_new(allocator, &graph));
    status = mc_instance_new(graph, allocator, instance);
    mc_graph_free(graph);
    if (status == MC_OK)
        status = fill_instance(draft, *instance);
    return status == MC_OK ? MC_OK : mci_fail(draft->error, status, "%s", mc_status_name(status));
}
