/* Finding the node that a person means. */
#include <stdio.h>
#include <string.h>

#include "core/graph.h"
#include "core/text.h"

typedef bool (*name_test)(const char *known, const char *name);

static bool is_same(const char *known, const char *name)
{
    return strcmp(known, name) == 0;
}

static bool is_similar(const char *known, const char *name)
{
    return mci_contains_folded(known, name) || mci_is_one_slip_away(known, name);
}

static bool is_any(const char *known, const char *name)
{
    (void)known;
    (void)name;
    return true;
}

static void list_node(const mc_graph *graph, mc_node node, mci_listing *listing)
{
    const char *id = graph->ids.names[node], *label = mci_node_name(graph, node);
    char entry[128];

    if (listing->left_out > 0 || is_same(id, label)) {
        mci_listing_add(listing, id);
    } else {
        snprintf(entry, sizeof entry, "%.60s (id %.60s)", label, id);
        mci_listing_add(listing, entry);
    }
}

/* Counts and lists the nodes whose label passes the test, and gives the last. */
static int32_t match_labels(const mc_graph *graph, const char *name, name_test test, mci_listing *listing,
                            mc_node *match)
{
    int32_t count = 0;

    for (mc_node node = 0; node < graph->ids.count; node++) {
        if (test(mc_graph_node_label(graph, node), name)) {
            list_node(graph, node, listing);
            *match = node;
            count++;
        }
    }
    return count;
}

static mc_status refuse_unknown(const mc_graph *graph, const char *name, mc_error *error)
{
    mci_listing listing = {0};
    mc_node match;
    const char *lead = "the graph has no nodes";

    if (match_labels(graph, name, is_similar, &listing, &match) > 0)
        lead = "similar: ";
    else if (match_labels(graph, name, is_any, &listing, &match) > 0)
        lead = "the nodes are ";
    return mci_fail(error, MC_INVALID_ARGUMENT, "there is no node \"%.100s\"; %s%s", name, lead,
                    mci_listing_finish(&listing));
}

mc_status mc_graph_find_node(const mc_graph *graph, const char *name, mc_node *node, mc_error *error)
{
    mci_listing listing = {0};
    mc_node match;
    int32_t count;

    if (!graph || !name || !node)
        return mci_fail(error, MC_INVALID_ARGUMENT, "the graph, the name and the place for the node must not be NULL");
    *node = mci_names_find(&graph->ids, name);
    if (*node != MC_NONE)
        return MC_OK;
    count = match_labels(graph, name, is_same, &listing, &match);
    if (count == 0)
        count = match_labels(graph, name, mci_equal_folded, &listing, &match);
    if (count == 0)
        return refuse_unknown(graph, name, error);
    if (count > 1)
        return mci_fail(error, MC_INVALID_ARGUMENT, "\"%.100s\" is ambiguous, so give an id: %s", name,
                        mci_listing_finish(&listing));
    *node = match;
    return MC_OK;
}
