/* Which of a file's attributes is the cost, the delay and so on. */
#include <string.h>

#include "core/number.h"
#include "core/text.h"
#include "io/geography.h"
#include "io/reader.h"

#define MILLISECONDS_PER_KM 0.005

typedef enum source_kind {
    NO_SOURCE,
    KEY,       /* the values given under a key's own name */
    ATTRIBUTE, /* one that the library has no key for */
    HOPS,
    KM
} source_kind;

typedef struct source {
    source_kind kind;
    int32_t number;
    const char *name; /* lasts as long as the graph */
} source;

static bool has_own_values(const mc_graph *graph, mc_link_key key)
{
    const mci_origin *origin = &graph->origins[key];

    return origin->name ? origin->own.values != NULL : origin->given_count > 0;
}

/* NaN where the link has none. */
static double own_value(const mc_graph *graph, mc_link link, mc_link_key key)
{
    const mci_origin *origin = &graph->origins[key];

    if (origin->name)
        return (size_t)link < origin->own.room ? origin->own.values[link] : NAN;
    return mci_link_has(graph, link, key) ? graph->link_columns[key].values[link] : NAN;
}

static const char *name_at(const mci_names *names, int32_t index)
{
    return index >= 0 && index < names->count ? names->names[index] : NULL;
}

const char *mc_graph_link_attribute(const mc_graph *graph, int32_t index)
{
    if (!graph || index < 0)
        return NULL;
    for (mc_link_key key = MC_LINK_COST; key < MC_LINK_DOWN; key++)
        if (has_own_values(graph, key) && index-- == 0)
            return mci_link_quantities[key].name;
    return name_at(&graph->link_attributes.names, index);
}

const char *mc_graph_node_attribute(const mc_graph *graph, int32_t index)
{
    if (!graph || index < 0)
        return NULL;
    if (graph->labels && index-- == 0)
        return "label";
    for (int key = 0; key < MCI_NODE_KEYS; key++)
        if (graph->node_columns[key].values && index-- == 0)
            return mci_node_quantities[key].name;
    return name_at(&graph->node_attributes.names, index);
}

static bool is_blank(const mci_attribute *attribute)
{
    return strcmp(attribute->tagged + 1, attribute->tagged[0] == MCI_TAG_TEXT ? "" : "null") == 0;
}

static bool has_name(const mci_names *names, const char *name)
{
    for (int32_t i = 0; i < names->count; i++)
        if (mci_equal_folded(names->names[i], name))
            return true;
    return false;
}

/* An attribute that some link has a value for, by its exact name or else in any letter case. */
static source find_source(const mc_graph *graph, const char *name)
{
    const mci_attributes *attributes = &graph->link_attributes;
    size_t count = has_name(&attributes->names, name) ? attributes->count : 0;
    source found = {NO_SOURCE, 0, NULL};

    for (mc_link_key key = MC_LINK_COST; key < MC_LINK_DOWN; key++)
        if (has_own_values(graph, key) && mci_equal_folded(name, mci_link_quantities[key].name))
            found = (source){KEY, (int32_t)key, mci_link_quantities[key].name};
    for (size_t i = 0; i < count && (!found.name || strcmp(found.name, name) != 0); i++) {
        const mci_attribute *attribute = &attributes->entries[i];
        const char *own = attributes->names.names[attribute->name];

        if ((found.name ? strcmp(own, name) == 0 : mci_equal_folded(own, name)) && !is_blank(attribute))
            found = (source){ATTRIBUTE, attribute->name, own};
    }
    if (!found.name && mci_equal_folded(name, "hops"))
        return (source){HOPS, 0, "hops"};
    if (!found.name && mci_equal_folded(name, "km"))
        return (source){KM, 0, "km"};
    return found;
}

static mc_status parse_attribute(const mc_graph *graph, source from, double *values, mc_error *error)
{
    const mci_attributes *attributes = &graph->link_attributes;

    for (size_t i = 0; i < attributes->count; i++) {
        const mci_attribute *attribute = &attributes->entries[i];
        mc_link link = attribute->owner;

        if (attribute->name != from.number || is_blank(attribute))
            continue;
        if (!isnan(values[link]))
            return mci_fail(error, MC_INVALID_ARGUMENT, "%s has \"%.100s\" twice", mci_link_name(graph, link).text,
                            from.name);
        if (!mci_parse_real(attribute->tagged + 1, &values[link]))
            return mci_fail(error, MC_INVALID_ARGUMENT, "%s: \"%.100s\" must be a number, not '%.100s'",
                            mci_link_name(graph, link).text, from.name, attribute->tagged + 1);
    }
    return MC_OK;
}

/* `values` start as NaN. */
static mc_status gather(mci_arena *arena, const mc_graph *graph, source from, double *values, mc_error *warning,
                        mc_error *error)
{
    if (from.kind == ATTRIBUTE)
        return parse_attribute(graph, from, values, error);
    if (from.kind == KM)
        return mci_measure_links(arena, graph, values, warning);
    for (mc_link link = 0; link < graph->link_count; link++)
        values[link] = from.kind == HOPS ? 1 : own_value(graph, link, (mc_link_key)from.number);
    return MC_OK;
}

static bool needs_every_link(mc_link_key key)
{
    return key == MC_LINK_COST || key == MC_LINK_DELAY;
}

static mc_status check_values(const mc_graph *graph, mc_link_key key, source from, const double *values,
                              mc_error *warning, mc_error *error)
{
    const mci_quantity *quantity = &mci_link_quantities[key];
    mc_link lacking = MC_NONE;
    mc_error cause;

    for (mc_link link = 0; link < graph->link_count; link++) {
        if (isnan(values[link]))
            lacking = lacking == MC_NONE ? link : lacking;
        else if (mci_check_value(quantity, values[link], &cause) != MC_OK)
            return mci_fail(error, MC_INVALID_ARGUMENT, "\"%.100s\" of %s: %s", from.name,
                            mci_link_name(graph, link).text, cause.message);
    }
    if (lacking != MC_NONE && !needs_every_link(key))
        mci_fail(warning, MC_OK, "links without \"%.100s\", such as %s, have the default %s", from.name,
                 mci_link_name(graph, lacking).text, quantity->name);
    return MC_OK;
}

/* Values under the key's own name are set aside, so that choices do not depend on their order and can be undone. */
static mc_status install(mc_graph *graph, mc_link_key key, source from, const double *values, const char *warning)
{
    const mc_allocator *allocator = &graph->allocator;
    mci_origin *origin = &graph->origins[key];
    bool restores = from.kind == KEY && from.number == (int32_t)key;
    mci_column own = {0};
    char *copy = NULL;
    mc_status status = mci_replace_text(allocator, &copy, *warning ? warning : NULL);

    if (status == MC_OK && !restores && !origin->name && origin->given_count > 0)
        status = mci_column_reserve(allocator, &own, (size_t)graph->link_count, NAN);
    for (mc_link link = 0; own.values && link < graph->link_count; link++)
        own.values[link] = own_value(graph, link, key);
    if (status == MC_OK)
        status = mci_graph_fill_links(graph, key, values);
    if (status != MC_OK) {
        mci_column_free(allocator, &own);
        mci_replace_text(allocator, &copy, NULL);
        return status;
    }
    if (restores || own.values) {
        mci_column_free(allocator, &origin->own);
        origin->own = own;
    }
    mci_replace_text(allocator, &origin->fault, NULL);
    mci_replace_text(allocator, &origin->warning, NULL);
    origin->warning = copy;
    origin->name = restores ? NULL : from.name;
    origin->no_default = needs_every_link(key);
    return MC_OK;
}

static mc_status fill_with_scratch(mci_arena *arena, mc_graph *graph, mc_link_key key, source from, mc_error *error)
{
    double *values = MCI_REALS(arena, graph->link_count, NAN);
    mc_error warning = {0};

    MCI_TRY(mci_arena_status(arena));
    MCI_TRY(gather(arena, graph, from, values, &warning, error));
    if (key == MC_LINK_DELAY && mci_equal_folded(from.name, "km"))
        for (mc_link link = 0; link < graph->link_count; link++)
            values[link] *= MILLISECONDS_PER_KM;
    MCI_TRY(check_values(graph, key, from, values, &warning, error));
    return install(graph, key, from, values, warning.message);
}

static mc_status fill(mc_graph *graph, mc_link_key key, source from, mc_error *error)
{
    mci_arena arena;
    mc_status status;

    if (from.kind == KM)
        MCI_TRY(mci_check_coordinates(graph, error));
    MCI_TRY(mci_arena_open(&arena, &graph->allocator));
    status = fill_with_scratch(&arena, graph, key, from, error);
    mci_arena_close(&arena);
    return mci_note_memory(error, status);
}

mc_status mc_graph_choose_attribute(mc_graph *graph, mc_link_key key, const char *name, mc_error *error)
{
    mci_listing known = {0};
    source from;

    if (!graph || !name || (unsigned)key >= MC_LINK_DOWN)
        return mci_fail(error, MC_INVALID_ARGUMENT, "the graph or the name is NULL, or the key cannot be chosen");
    if (graph->link_count == 0)
        return MC_OK;
    from = find_source(graph, name);
    if (from.kind != NO_SOURCE)
        return fill(graph, key, from, error);
    mci_listing_add(&known, "hops");
    mci_listing_add(&known, "km");
    for (int32_t i = 0; mc_graph_link_attribute(graph, i); i++)
        mci_listing_add(&known, mc_graph_link_attribute(graph, i));
    return mci_fail(error, MC_INVALID_ARGUMENT, "no link has \"%.100s\" to take as its %s; the choices are %s", name,
                    mci_link_quantities[key].name, mci_listing_finish(&known));
}

/* Not every problem reads every key, so a default that fails is only reported by mci_graph_require. */
static mc_status fill_by_default(mc_graph *graph, mc_link_key key, source from)
{
    const char *name = mci_link_quantities[key].name;
    mci_origin *origin = &graph->origins[key];
    mc_error fault;
    mc_status status = fill(graph, key, from, &fault);

    origin->implied = from.kind == KM;
    if (status != MC_INVALID_ARGUMENT)
        return status;
    origin->no_default = true;
    if (key > MC_LINK_CAPACITY)
        mci_fail(&fault, status, "the links have no usable %s: %s; correct or rename it", name, fault.message);
    else
        mci_fail(&fault, status, "the links have no usable %s: %s; choose one (mcopt's --%s ATTRIBUTE or --%s hops)",
                 name, fault.message, name, name);
    return mci_replace_text(&graph->allocator, &origin->fault, fault.message);
}

mc_status mci_choose_default_attributes(mc_graph *graph)
{
    static const char *const candidates[MC_LINK_DOWN][6] = {
        [MC_LINK_COST] = {"cost", "weight", "metric", "dist", "hops"},
        [MC_LINK_METRIC] = {"metric"},
        [MC_LINK_DELAY] = {"delay", "latency", "km"},
        [MC_LINK_CAPACITY] = {"capacity"},
        [MC_LINK_LOAD] = {"load"},
        [MC_LINK_PRIORITY] = {"priority"},
    };

    for (mc_link_key key = MC_LINK_COST; key < MC_LINK_DOWN && graph->link_count > 0; key++) {
        source from = {NO_SOURCE, 0, NULL};

        graph->origins[key].no_default = needs_every_link(key);
        if (has_own_values(graph, key))
            continue;
        for (const char *const *name = candidates[key]; *name && from.kind == NO_SOURCE; name++)
            from = find_source(graph, *name);
        if (from.kind != NO_SOURCE)
            MCI_TRY(fill_by_default(graph, key, from));
    }
    return MC_OK;
}

const char *mc_graph_chosen_attribute(const mc_graph *graph, mc_link_key key)
{
    if (!graph || (unsigned)key >= MCI_LINK_KEYS || graph->origins[key].given_count == 0)
        return NULL;
    return graph->origins[key].name ? graph->origins[key].name : mci_link_quantities[key].name;
}

const char *mc_graph_attribute_warning(const mc_graph *graph, mc_link_key key)
{
    return graph && (unsigned)key < MCI_LINK_KEYS ? graph->origins[key].warning : NULL;
}
