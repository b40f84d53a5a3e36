/* A graph's links and their attributes. */
#include <stdio.h>

#include "core/graph.h"

const mci_quantity mci_link_quantities[MCI_LINK_KEYS] = {
    [MC_LINK_COST] = {"cost", MCI_AMOUNT, 1}, /* a stand-in that keeps the net sound where a file gives no cost */
    [MC_LINK_METRIC] = {"metric", MCI_AMOUNT, NAN},
    [MC_LINK_DELAY] = {"delay", MCI_AMOUNT, 0},
    [MC_LINK_CAPACITY] = {"capacity", MCI_CAPACITY, INFINITY},
    [MC_LINK_LOAD] = {"load", MCI_AMOUNT, 0},
    [MC_LINK_PRIORITY] = {"priority", MCI_RANK, 1},
    [MC_LINK_DOWN] = {"down", MCI_SWITCH, 0},
};

static bool is_link(const mc_graph *graph, mc_link link)
{
    return graph && link >= 0 && link < graph->link_count;
}

static double default_value(const mc_graph *graph, mc_link link, mc_link_key key)
{
    return key == MC_LINK_METRIC ? graph->link_columns[MC_LINK_COST].values[link] : mci_link_quantities[key].fallback;
}

static mc_status grow_column(mc_graph *graph, mci_column *column, size_t room)
{
    return MCI_GROW(&graph->allocator, column->values, column->room, room);
}

static mc_status grow_links(mc_graph *graph, size_t room)
{
    MCI_TRY(MCI_GROW(&graph->allocator, graph->ends, graph->ends_room, room));
    MCI_TRY(MCI_GROW(&graph->allocator, graph->one_way, graph->one_way_room, room));
    MCI_TRY(MCI_GROW(&graph->allocator, graph->given, graph->given_room, room));
    for (int key = 0; key < MCI_LINK_KEYS; key++)
        if (key == MC_LINK_COST || graph->link_columns[key].values)
            MCI_TRY(grow_column(graph, &graph->link_columns[key], room));
    if (graph->usable_cost.values)
        MCI_TRY(grow_column(graph, &graph->usable_cost, room));
    graph->link_room = room;
    return MC_OK;
}

mc_status mci_graph_reserve_links(mc_graph *graph, size_t count)
{
    size_t needed = (size_t)graph->link_count + count, ample = graph->link_room + graph->link_room / 2 + 4;

    if (count > (size_t)(MC_MAX_LINKS - graph->link_count))
        return mci_fail(&graph->last_error, MC_OVER_LIMIT, "a graph holds at most %d links", MC_MAX_LINKS);
    mci_graph_drop_net(graph); /* it points into the arrays */
    if (needed <= graph->link_room)
        return MC_OK;
    return mci_note_memory(&graph->last_error, grow_links(graph, needed > ample ? needed : ample));
}

/* There is room for it. */
static void put_link(mc_graph *graph, mci_ends ends, bool one_way, double cost)
{
    mc_link link = graph->link_count++;
    bool priced = !isnan(cost);

    cost = priced ? mci_without_negative_zero(cost) : default_value(graph, link, MC_LINK_COST);
    graph->ends[link] = ends;
    graph->one_way[link] = one_way;
    graph->one_way_count += one_way;
    graph->given[link] = (uint8_t)(priced << MC_LINK_COST);
    graph->origins[MC_LINK_COST].given_count += priced;
    graph->link_columns[MC_LINK_COST].values[link] = cost;
    for (int key = MC_LINK_COST + 1; key < MCI_LINK_KEYS; key++)
        if (graph->link_columns[key].values)
            graph->link_columns[key].values[link] = default_value(graph, link, (mc_link_key)key);
    if (graph->usable_cost.values)
        graph->usable_cost.values[link] = cost;
}

mc_status mci_graph_append_link(mc_graph *graph, mci_ends ends, bool one_way, double cost)
{
    MCI_TRY(mci_graph_reserve_links(graph, 1));
    put_link(graph, ends, one_way, cost);
    return MC_OK;
}

static mc_status check_new_link(mc_graph *graph, mc_node from, mc_node to, double cost)
{
    mc_error *error = &graph->last_error;

    MCI_TRY(mci_graph_check_node(graph, from, error));
    MCI_TRY(mci_graph_check_node(graph, to, error));
    if (mci_check_value(&mci_link_quantities[MC_LINK_COST], cost, error) == MC_OK)
        return MC_OK;
    return mci_fail(error, MC_INVALID_ARGUMENT, "the link from %.100s to %.100s: %s", mci_node_name(graph, from),
                    mci_node_name(graph, to), error->message);
}

static mc_status add_links(mc_graph *graph, size_t count, const mc_node *from, const mc_node *to, const double *costs,
                           bool one_way, mc_link *first)
{
    if (!graph)
        return MC_INVALID_ARGUMENT;
    if (count > 0 && (!from || !to))
        return mci_fail(&graph->last_error, MC_INVALID_ARGUMENT, "an array of link ends is NULL");
    for (size_t i = 0; i < count && count <= MC_MAX_LINKS; i++)
        MCI_TRY(check_new_link(graph, from[i], to[i], costs ? costs[i] : 1));
    if (count > 0)
        MCI_TRY(mci_graph_reserve_links(graph, count));
    for (size_t i = 0; i < count; i++)
        put_link(graph, (mci_ends){from[i], to[i]}, one_way, costs ? costs[i] : 1);
    if (first)
        *first = graph->link_count - (int32_t)count;
    return MC_OK;
}

mc_status mc_graph_add_link(mc_graph *graph, mc_node a, mc_node b, double cost, mc_link *link)
{
    return add_links(graph, 1, &a, &b, &cost, false, link);
}

mc_status mc_graph_add_arc(mc_graph *graph, mc_node from, mc_node to, double cost, mc_link *link)
{
    return add_links(graph, 1, &from, &to, &cost, true, link);
}

mc_status mc_graph_add_links(mc_graph *graph, size_t count, const mc_node *a, const mc_node *b, const double *costs,
                             mc_link *first)
{
    return add_links(graph, count, a, b, costs, false, first);
}

mc_status mc_graph_add_arcs(mc_graph *graph, size_t count, const mc_node *from, const mc_node *to, const double *costs,
                            mc_link *first)
{
    return add_links(graph, count, from, to, costs, true, first);
}

int32_t mc_graph_link_count(const mc_graph *graph)
{
    return graph ? graph->link_count : 0;
}

mc_status mc_graph_link_ends(const mc_graph *graph, mc_link link, mc_node *from, mc_node *to, bool *one_way)
{
    if (!is_link(graph, link))
        return MC_INVALID_ARGUMENT;
    if (from)
        *from = graph->ends[link].from;
    if (to)
        *to = graph->ends[link].to;
    if (one_way)
        *one_way = graph->one_way[link];
    return MC_OK;
}

mc_node mc_graph_other_end(const mc_graph *graph, mc_link link, mc_node node)
{
    mci_ends ends = is_link(graph, link) ? graph->ends[link] : (mci_ends){MC_NONE, MC_NONE};

    return node == ends.from ? ends.to : node == ends.to ? ends.from : MC_NONE;
}

mci_link_text mci_link_name(const mc_graph *graph, mc_link link)
{
    mci_link_text name;

    snprintf(name.text, sizeof name.text, "link %d (%.60s %s %.60s)", link,
             mci_node_name(graph, graph->ends[link].from), graph->one_way[link] ? "->" : "-",
             mci_node_name(graph, graph->ends[link].to));
    return name;
}

static mc_status separate_usable_cost(mc_graph *graph)
{
    MCI_TRY(grow_column(graph, &graph->usable_cost, graph->link_room));
    for (mc_link link = 0; link < graph->link_count; link++)
        graph->usable_cost.values[link] = graph->link_columns[MC_LINK_COST].values[link];
    graph->net.cost = graph->usable_cost.values;
    return MC_OK;
}

static mc_status open_column(mc_graph *graph, mc_link_key key)
{
    mci_column *column = &graph->link_columns[key];

    if (column->values)
        return MC_OK;
    if (key == MC_LINK_DOWN)
        MCI_TRY(separate_usable_cost(graph));
    MCI_TRY(mci_grow(&graph->allocator, &column->values, &column->room, graph->link_room, sizeof *column->values));
    for (mc_link link = 0; link < graph->link_count; link++)
        column->values[link] = default_value(graph, link, key);
    return MC_OK;
}

/* Brings up to date what follows from a link's cost and from whether it is down. */
static void spread_cost(mc_graph *graph, mc_link link, bool to_arcs)
{
    const double *down = graph->link_columns[MC_LINK_DOWN].values;
    double cost = graph->link_columns[MC_LINK_COST].values[link], usable = down && down[link] != 0 ? INFINITY : cost;

    if (graph->link_columns[MC_LINK_METRIC].values && !mci_link_has(graph, link, MC_LINK_METRIC))
        graph->link_columns[MC_LINK_METRIC].values[link] = cost;
    if (graph->usable_cost.values)
        graph->usable_cost.values[link] = usable;
    if (to_arcs)
        mci_net_set_cost(&graph->net, link, usable);
}

/* The column is open. NaN takes a link's value away. */
static void store_values(mc_graph *graph, mc_link first, size_t count, mc_link_key key, const double *values)
{
    bool priced = key == MC_LINK_COST || key == MC_LINK_DOWN, indexed = priced && atomic_load(&graph->net_ready);
    bool many = count > 16 + (size_t)graph->link_count / 8;

    for (size_t i = 0; i < count; i++) {
        mc_link link = first + (mc_link)i;
        bool given = !isnan(values[i]);

        graph->origins[key].given_count += given - mci_link_has(graph, link, key);
        graph->given[link] = (uint8_t)((graph->given[link] & ~(1U << key)) | (unsigned)given << key);
        graph->link_columns[key].values[link] =
            given ? mci_without_negative_zero(values[i]) : default_value(graph, link, key);
        if (priced)
            spread_cost(graph, link, indexed && !many);
    }
    if (indexed && many)
        mci_net_refresh_costs(&graph->net);
    graph->origins[key].implied = false;
}

mc_status mci_graph_fill_links(mc_graph *graph, mc_link_key key, const double *values)
{
    MCI_TRY(open_column(graph, key));
    store_values(graph, 0, (size_t)graph->link_count, key, values);
    return MC_OK;
}

mc_status mc_graph_set_links(mc_graph *graph, mc_link first, size_t count, mc_link_key key, const double *values)
{
    mc_error *error;

    if (!graph)
        return MC_INVALID_ARGUMENT;
    error = &graph->last_error;
    if ((unsigned)key >= MCI_LINK_KEYS)
        return mci_fail(error, MC_INVALID_ARGUMENT, "there is no link attribute %d", (int)key);
    if (count == 0)
        return MC_OK;
    if (!values)
        return mci_fail(error, MC_INVALID_ARGUMENT, "the array of values is NULL");
    if (!is_link(graph, first) || count > (size_t)(graph->link_count - first))
        return mci_fail(error, MC_INVALID_ARGUMENT, "there is no link %d: the graph has %d links, numbered from 0",
                        is_link(graph, first) ? graph->link_count : first, graph->link_count);
    for (size_t i = 0; i < count; i++)
        if (mci_check_value(&mci_link_quantities[key], values[i], error) != MC_OK)
            return mci_fail(error, MC_INVALID_ARGUMENT, "%s: %s", mci_link_name(graph, first + (mc_link)i).text,
                            error->message);
    MCI_TRY(mci_note_memory(error, open_column(graph, key)));
    store_values(graph, first, count, key, values);
    return MC_OK;
}

mc_status mc_graph_set_link(mc_graph *graph, mc_link link, mc_link_key key, double value)
{
    return mc_graph_set_links(graph, link, 1, key, &value);
}

double mc_graph_get_link(const mc_graph *graph, mc_link link, mc_link_key key)
{
    if (!is_link(graph, link) || (unsigned)key >= MCI_LINK_KEYS)
        return NAN;
    if (key == MC_LINK_METRIC && !mci_link_has(graph, link, key) && !graph->origins[key].no_default)
        key = MC_LINK_COST;
    if (graph->origins[key].given_count == graph->link_count || mci_link_has(graph, link, key))
        return graph->link_columns[key].values[link];
    return graph->origins[key].no_default ? NAN : mci_link_quantities[key].fallback;
}

const double *mci_graph_link_values(const mc_graph *graph, mc_link_key key)
{
    return key == MC_LINK_COST || graph->origins[key].given_count > 0 ? graph->link_columns[key].values : NULL;
}

mc_status mci_graph_require(const mc_graph *graph, mc_link_key key, mc_error *error)
{
    const mci_origin *origin = &graph->origins[key];
    const char *name = mci_link_quantities[key].name;
    mc_link link = 0;

    if (!origin->no_default || origin->given_count == graph->link_count)
        return MC_OK;
    if (origin->fault && origin->given_count == 0)
        return mci_fail(error, MC_INVALID_ARGUMENT, "%s", origin->fault);
    while (mci_link_has(graph, link, key))
        link++;
    return mci_fail(error, MC_INVALID_ARGUMENT,
                    "%s has no \"%.100s\", which %d of the %d links have; give it one, or choose another %s "
                    "(mcopt's --%s ATTRIBUTE, --%s hops or --%s km)",
                    mci_link_name(graph, link).text, origin->name ? origin->name : name, origin->given_count,
                    graph->link_count, name, name, name, name);
}
