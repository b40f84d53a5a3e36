/* A graph's nodes, with their ids, labels and attributes. */
#include "core/graph.h"
#include "core/text.h"

const mci_quantity mci_node_quantities[MCI_NODE_KEYS] = {
    [MC_NODE_LONGITUDE] = {"lon", MCI_ANY_FINITE, NAN},
    [MC_NODE_LATITUDE] = {"lat", MCI_ANY_FINITE, NAN},
    [MC_NODE_X] = {"x", MCI_ANY_FINITE, NAN},
    [MC_NODE_Y] = {"y", MCI_ANY_FINITE, NAN},
    [MC_NODE_MAX_FANOUT] = {"max_fanout", MCI_COUNT_LIMIT, INFINITY},
    [MC_NODE_CAN_CACHE] = {"can_cache", MCI_SWITCH, 1},
    [MC_NODE_HAS_CACHE] = {"has_cache", MCI_SWITCH, 0},
};

static bool is_node(const mc_graph *graph, mc_node node)
{
    return graph && node >= 0 && node < graph->ids.count;
}

mc_status mci_graph_check_node(const mc_graph *graph, mc_node node, mc_error *error)
{
    if (is_node(graph, node))
        return MC_OK;
    return mci_fail(error, MC_INVALID_ARGUMENT, "there is no node %d: the graph has %d nodes, numbered from 0", node,
                    graph->ids.count);
}

static mc_status reserve_column(mc_graph *graph, int key, size_t count)
{
    return mci_note_memory(&graph->last_error, mci_column_reserve(&graph->allocator, &graph->node_columns[key], count,
                                                                  mci_node_quantities[key].fallback));
}

mc_status mci_graph_add_nodes(mc_graph *graph, size_t count, const char *const *ids, int32_t base)
{
    mc_error *error = &graph->last_error;

    if (count == 0)
        return MC_OK;
    if (count > (size_t)(MC_MAX_NODES - graph->ids.count))
        return mci_fail(error, MC_OVER_LIMIT, "a graph holds at most %d nodes", MC_MAX_NODES);
    for (size_t i = 0; ids && i < count; i++)
        MCI_TRY(mci_check_text(ids[i], "a node's id", error));
    for (int key = 0; key < MCI_NODE_KEYS; key++)
        if (graph->node_columns[key].values)
            MCI_TRY(reserve_column(graph, key, (size_t)graph->ids.count + count));
    MCI_TRY(mci_note_memory(error, mci_names_add(&graph->allocator, &graph->ids, count, ids, base, error)));
    mci_graph_drop_net(graph);
    return MC_OK;
}

mc_status mc_graph_add_nodes(mc_graph *graph, size_t count, const char *const *ids, mc_node *first)
{
    if (!graph)
        return MC_INVALID_ARGUMENT;
    MCI_TRY(mci_graph_add_nodes(graph, count, ids, 0));
    if (first)
        *first = graph->ids.count - (int32_t)count;
    return MC_OK;
}

mc_status mc_graph_add_node(mc_graph *graph, const char *id, mc_node *node)
{
    return mc_graph_add_nodes(graph, 1, id ? &id : NULL, node);
}

int32_t mc_graph_node_count(const mc_graph *graph)
{
    return graph ? graph->ids.count : 0;
}

const char *mc_graph_node_id(const mc_graph *graph, mc_node node)
{
    return is_node(graph, node) ? graph->ids.names[node] : NULL;
}

const char *mc_graph_node_label(const mc_graph *graph, mc_node node)
{
    if (!is_node(graph, node))
        return NULL;
    return mci_own_label(graph, node) ? mci_own_label(graph, node) : graph->ids.names[node];
}

const char *mci_node_name(const mc_graph *graph, mc_node node)
{
    const char *label = mc_graph_node_label(graph, node);

    if (!label)
        return "(none)";
    return *label ? label : graph->ids.names[node];
}

mc_status mc_graph_set_node_label(mc_graph *graph, mc_node node, const char *label)
{
    size_t cleared;

    if (!graph)
        return MC_INVALID_ARGUMENT;
    MCI_TRY(mci_graph_check_node(graph, node, &graph->last_error));
    MCI_TRY(mci_check_text(label, "a label", &graph->last_error));
    if (!label && !mci_own_label(graph, node))
        return MC_OK;
    cleared = graph->label_room;
    MCI_TRY(
        mci_note_memory(&graph->last_error, MCI_GROW(&graph->allocator, graph->labels, graph->label_room, node + 1)));
    for (; cleared < graph->label_room; cleared++)
        graph->labels[cleared] = NULL;
    return mci_note_memory(&graph->last_error, mci_replace_text(&graph->allocator, &graph->labels[node], label));
}

mc_status mc_graph_set_nodes(mc_graph *graph, mc_node first, size_t count, mc_node_key key, const double *values)
{
    if (!graph)
        return MC_INVALID_ARGUMENT;
    if ((unsigned)key >= MCI_NODE_KEYS)
        return mci_fail(&graph->last_error, MC_INVALID_ARGUMENT, "there is no node attribute %d", (int)key);
    if (count == 0)
        return MC_OK;
    if (!values)
        return mci_fail(&graph->last_error, MC_INVALID_ARGUMENT, "the array of values is NULL");
    MCI_TRY(mci_graph_check_node(graph, first, &graph->last_error));
    if (count > (size_t)(graph->ids.count - first))
        return mci_graph_check_node(graph, graph->ids.count, &graph->last_error);
    for (size_t i = 0; i < count; i++)
        if (mci_check_value(&mci_node_quantities[key], values[i], &graph->last_error) != MC_OK)
            return mci_fail(&graph->last_error, MC_INVALID_ARGUMENT, "node %s: %s",
                            mci_node_name(graph, first + (mc_node)i), graph->last_error.message);
    MCI_TRY(reserve_column(graph, (int)key, (size_t)graph->ids.count));
    for (size_t i = 0; i < count; i++)
        graph->node_columns[key].values[(size_t)first + i] = mci_without_negative_zero(values[i]);
    return MC_OK;
}

mc_status mc_graph_set_node(mc_graph *graph, mc_node node, mc_node_key key, double value)
{
    return mc_graph_set_nodes(graph, node, 1, key, &value);
}

double mc_graph_get_node(const mc_graph *graph, mc_node node, mc_node_key key)
{
    if (!is_node(graph, node) || (unsigned)key >= MCI_NODE_KEYS)
        return NAN;
    return graph->node_columns[key].values ? graph->node_columns[key].values[node] : mci_node_quantities[key].fallback;
}

const double *mci_graph_node_values(const mc_graph *graph, mc_node_key key)
{
    return graph->node_columns[key].values;
}
