/* Whether positions without a unit, as in "pos" and SNDlib's text, are degrees or the places in a drawing. */
#include "core/number.h"
#include "core/text.h"
#include "io/geography.h"

/* The guess is an attribute of the graph, so that it is still known after the graph is written and read again. */
static const char GUESSED[] = "degrees_guessed";

enum {
    MANY_NODES = 10 /* so many real places do not all lie on whole degrees */
};

typedef enum verdict {
    UNKNOWN,
    DEGREES,
    PLANE /* outweighs the others, since an error is better than lengths that mean nothing */
} verdict;

static bool mentions(const char *text, const char *const *words)
{
    while (*words && !mci_contains_folded(text, *words))
        words++;
    return *words != NULL;
}

static verdict judge_words(const char *text)
{
    static const char *const plane[] = {"pixel", "cartesian", "euclidean", NULL};
    static const char *const degrees[] = {"degrees", "geographical", "wgs84", NULL};

    return mentions(text, plane) ? PLANE : mentions(text, degrees) ? DEGREES : UNKNOWN;
}

static verdict judge_statements(const mc_graph *graph, const char *remarks)
{
    static const char *const subjects[] = {"coord", "unit", "pos", "layout", NULL};
    const mci_attributes *attributes = &graph->graph_attributes;
    verdict found = judge_words(remarks);

    for (size_t i = 0; i < attributes->count && found != PLANE; i++) {
        const mci_attribute *entry = &attributes->entries[i];
        verdict own =
            mentions(attributes->names.names[entry->name], subjects) ? judge_words(entry->tagged + 1) : UNKNOWN;

        found = own == UNKNOWN ? found : own;
    }
    return found;
}

static bool looks_drawn(const mc_graph *graph)
{
    const double *x = mci_graph_node_values(graph, MC_NODE_X), *y = mci_graph_node_values(graph, MC_NODE_Y);
    double width = 0, height = 0;
    int32_t placed_count = 0;
    bool has_fraction = false;

    for (mc_node node = 0; node < graph->ids.count; node++) {
        width = fmax(width, fabs(x[node]));
        height = fmax(height, fabs(y[node]));
        has_fraction |= x[node] > floor(x[node]) || y[node] > floor(y[node]);
        placed_count += !isnan(x[node]);
    }
    return width > 180 || height > 90 || fmax(width, height) <= 1 || (!has_fraction && placed_count >= MANY_NODES);
}

static int32_t length_attribute(const mc_graph *graph)
{
    int32_t dist = mci_names_find(&graph->link_attributes.names, "dist");

    return dist != MC_NONE ? dist : mci_names_find(&graph->link_attributes.names, "length");
}

/* Whether links state a length, and nine in ten are the one measured. Rounded positions spoil the shortest. */
static bool lengths_agree(const mc_graph *graph, const double *measured)
{
    const mci_attributes *attributes = &graph->link_attributes;
    int32_t name = length_attribute(graph);
    size_t agreeing = 0, differing = 0;

    for (size_t i = 0; i < attributes->count; i++) {
        const mci_attribute *entry = &attributes->entries[i];
        double stated, own = measured[entry->owner];

        if (entry->name != name || isnan(own) || !mci_parse_real(entry->tagged + 1, &stated))
            continue;
        if (fabs(stated - own) > 0.02 * own + 0.5)
            differing++;
        else if (own > 2)
            agreeing++;
    }
    return agreeing > 0 && agreeing >= 9 * differing;
}

static void measure_on_plane(const mc_graph *graph, double *lengths)
{
    const double *x = mci_graph_node_values(graph, MC_NODE_X), *y = mci_graph_node_values(graph, MC_NODE_Y);

    for (mc_link link = 0; link < graph->link_count; link++) {
        mci_ends ends = graph->ends[link];

        lengths[link] = hypot(x[ends.from] - x[ends.to], y[ends.from] - y[ends.to]);
    }
}

static void make_degrees(mc_graph *graph)
{
    mci_column *columns = graph->node_columns;

    columns[MC_NODE_LONGITUDE] = columns[MC_NODE_X];
    columns[MC_NODE_LATITUDE] = columns[MC_NODE_Y];
    columns[MC_NODE_X] = columns[MC_NODE_Y] = (mci_column){0};
}

/* Positions in the range of degrees are taken as such, unless the links' own lengths fit a plane. */
static mc_status settle_by_lengths(mci_arena *arena, mc_graph *graph)
{
    double *lengths = MCI_ARRAY(arena, double, graph->link_count);
    mc_error unused = {0};

    MCI_TRY(mci_arena_status(arena));
    measure_on_plane(graph, lengths);
    if (lengths_agree(graph, lengths))
        return MC_OK;
    make_degrees(graph);
    if (length_attribute(graph) != MC_NONE)
        MCI_TRY(mci_measure_links(arena, graph, lengths, &unused));
    if (lengths_agree(graph, lengths) || mci_are_degrees_guessed(graph))
        return MC_OK;
    return mci_attributes_add(&graph->allocator, &graph->graph_attributes, 0, GUESSED, MCI_TAG_JSON, "true");
}

mc_status mci_settle_degrees(mci_arena *arena, mc_graph *graph, const char *remarks)
{
    const mci_column *columns = graph->node_columns;
    verdict stated;

    if (!columns[MC_NODE_X].values || !columns[MC_NODE_Y].values || columns[MC_NODE_LONGITUDE].values ||
        columns[MC_NODE_LATITUDE].values)
        return MC_OK;
    stated = judge_statements(graph, remarks);
    if (stated == DEGREES)
        make_degrees(graph);
    return stated != UNKNOWN || looks_drawn(graph) ? MC_OK : settle_by_lengths(arena, graph);
}

bool mci_are_degrees_guessed(const mc_graph *graph)
{
    return mci_names_find(&graph->graph_attributes.names, GUESSED) != MC_NONE;
}
