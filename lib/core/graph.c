/* A graph's lifetime and its cached adjacency. */
#include "core/graph.h"

#include "core/text.h"

mc_status mc_graph_new(const mc_allocator *allocator, mc_graph **graph)
{
    mc_allocator chosen;
    mc_graph *made;

    if (!graph)
        return MC_INVALID_ARGUMENT;
    *graph = NULL;
    MCI_TRY(mci_allocator_init(&chosen, allocator));
    made = mci_allocate(&chosen, 1, sizeof *made);
    if (!made)
        return MC_OUT_OF_MEMORY;
    *made = (mc_graph){.allocator = chosen, .origins[MC_LINK_COST].no_default = true};
    atomic_init(&made->holders, 1);
    atomic_init(&made->net_ready, false);
    if (pthread_mutex_init(&made->net_lock, NULL) != 0) {
        mci_release(&chosen, made, 1, sizeof *made);
        return MC_OUT_OF_MEMORY;
    }
    *graph = made;
    return MC_OK;
}

void mci_graph_hold(mc_graph *graph)
{
    atomic_fetch_add(&graph->holders, 1);
}

static void free_nodes(const mc_allocator *allocator, mc_graph *graph)
{
    mci_names_free(allocator, &graph->ids);
    for (size_t node = 0; node < graph->label_room; node++)
        mci_replace_text(allocator, &graph->labels[node], NULL);
    MCI_RELEASE(allocator, graph->labels, graph->label_room);
    for (int key = 0; key < MCI_NODE_KEYS; key++)
        mci_column_free(allocator, &graph->node_columns[key]);
    mci_attributes_free(allocator, &graph->node_attributes);
}

static void free_links(const mc_allocator *allocator, mc_graph *graph)
{
    MCI_RELEASE(allocator, graph->ends, graph->ends_room);
    MCI_RELEASE(allocator, graph->one_way, graph->one_way_room);
    MCI_RELEASE(allocator, graph->given, graph->given_room);
    for (int key = 0; key < MCI_LINK_KEYS; key++) {
        mci_column_free(allocator, &graph->link_columns[key]);
        mci_column_free(allocator, &graph->origins[key].own);
        mci_replace_text(allocator, &graph->origins[key].warning, NULL);
        mci_replace_text(allocator, &graph->origins[key].fault, NULL);
    }
    mci_column_free(allocator, &graph->usable_cost);
    mci_attributes_free(allocator, &graph->link_attributes);
}

void mc_graph_free(mc_graph *graph)
{
    mc_allocator allocator;

    if (!graph || atomic_fetch_sub(&graph->holders, 1) > 1)
        return;
    allocator = graph->allocator;
    mci_graph_drop_net(graph);
    free_nodes(&allocator, graph);
    free_links(&allocator, graph);
    mci_attributes_free(&allocator, &graph->graph_attributes);
    pthread_mutex_destroy(&graph->net_lock);
    mci_release(&allocator, graph, 1, sizeof *graph);
}

const mc_error *mc_graph_last_error(const mc_graph *graph)
{
    return graph ? &graph->last_error : NULL;
}

static size_t side_count(const mci_net *net)
{
    return net->directed ? 2 : 1;
}

/* The incoming side, where there is one, is the second half of each array. */
static void release_net(mc_graph *graph)
{
    mci_net *net = &graph->net;

    MCI_RELEASE(&graph->allocator, net->out_first, side_count(net) * ((size_t)net->node_count + 1));
    MCI_RELEASE(&graph->allocator, net->out, side_count(net) * graph->arc_room);
}

void mci_graph_drop_net(mc_graph *graph)
{
    if (atomic_load_explicit(&graph->net_ready, memory_order_relaxed)) {
        release_net(graph);
        atomic_store(&graph->net_ready, false);
    }
}

static mc_status build_net(mc_graph *graph)
{
    mci_net *net = &graph->net;
    size_t offsets = (size_t)graph->ids.count + 1;
    bool mixed = graph->one_way_count > 0 && graph->one_way_count < graph->link_count;

    *net = (mci_net){
        .node_count = graph->ids.count,
        .link_count = graph->link_count,
        .ends = graph->ends,
        .cost = graph->usable_cost.values ? graph->usable_cost.values : graph->link_columns[MC_LINK_COST].values,
        .one_way = mixed ? graph->one_way : NULL,
        .directed = graph->one_way_count > 0,
    };
    graph->arc_room = 2 * (size_t)graph->link_count - (size_t)graph->one_way_count;
    net->out_first = mci_allocate(&graph->allocator, side_count(net) * offsets, sizeof *net->out_first);
    net->out = mci_allocate(&graph->allocator, side_count(net) * graph->arc_room, sizeof *net->out);
    if (!net->out_first || !net->out) {
        release_net(graph);
        return MC_OUT_OF_MEMORY;
    }
    net->in_first = net->out_first + (net->directed ? offsets : 0);
    net->in = net->out + (net->directed ? graph->arc_room : 0);
    mci_net_index(net);
    atomic_store(&graph->net_ready, true);
    return MC_OK;
}

mc_status mci_graph_net(const mc_graph *graph, const mci_net **net)
{
    mc_graph *cache = (mc_graph *)graph;
    mc_status status = MC_OK;

    if (!atomic_load(&cache->net_ready)) {
        pthread_mutex_lock(&cache->net_lock);
        if (!atomic_load(&cache->net_ready))
            status = build_net(cache);
        pthread_mutex_unlock(&cache->net_lock);
    }
    *net = status == MC_OK ? &graph->net : NULL;
    return status;
}
