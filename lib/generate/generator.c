/* The generator handle, and the tables of families and settings. */
#include <math.h>
#include <mcopt/generate.h>
#include <string.h>

#include "core/graph.h"
#include "core/memory.h"
#include "core/number.h"
#include "core/text.h"
#include "generate/sketch.h"

typedef struct setting_row {
    const char *name;
    size_t offset;
    double initial, least, most;
    bool whole;
    const char *summary;
} setting_row;

typedef struct family_row {
    const char *name, *summary;
    mc_status (*draw)(mci_sketch *sketch);
    const setting_row *settings; /* besides the common ones */
    size_t setting_count;
    const setting_row *overrides; /* of common settings, whose defaults differ here */
    size_t override_count;
    mc_status (*finish)(mci_sketch *sketch, mc_instance *instance); /* may be NULL */
} family_row;

struct mc_generator {
    mc_allocator allocator;
    mc_error last_error;
    const family_row *family;
    mci_settings settings;
    uint64_t seed;
};

#define FIELD(name) #name, offsetof(mci_settings, name)
#define ROWS(array) array, MCI_COUNT_OF(array)

static const char CORRELATION[] = "how far costs and delays follow length rather than chance, from 0 to 1 (default 1)";

static const setting_row common[] = {
    {FIELD(nodes), 100, 1, MC_MAX_NODES, true, "the number of nodes (default 100)"},
    {FIELD(groups), 1, 0, 1e6, true, "the number of groups (default 1)"},
    {FIELD(receivers), NAN, 0, MC_MAX_NODES, true, "the receivers in each group (default a tenth of the nodes)"},
    {FIELD(rates), 1, 1, 1e6, true, "how many rates receivers draw from: 1, 4, 9 and so on (default 1)"},
    {FIELD(priorities), 1, 1, 1e6, true, "how many priorities links and receivers draw from (default 1)"},
    {FIELD(min_cost), 1, 0, 1e15, true, "the lowest cost of a link; costs are whole (default 1)"},
    {FIELD(max_cost), 100, 0, 1e15, true, "the highest cost of a link (default 100)"},
    {FIELD(min_delay), 1, 0, 1e12, false, "the lowest delay of a link; delays have three decimals (default 1)"},
    {FIELD(max_delay), 10, 0, 1e12, false, "the highest delay of a link (default 10)"},
};

static const setting_row waxman[] = {
    {FIELD(degree), 4, 0, MC_MAX_NODES, false, "the mean number of links at a node (default 4)"},
    {FIELD(alpha), 0.15, 0.001, 1000, false, "the reach of links, as a share of the diagonal (default 0.15)"},
    {FIELD(beta), NAN, 0, 1, false, "the chance of a link between nodes at no distance (default from degree)"},
    {FIELD(correlation), 1, 0, 1, false, CORRELATION},
};

static const setting_row mesh[] = {
    {FIELD(columns), NAN, 1, MC_MAX_NODES, true, "the nodes in a row (default that of a square)"},
};

static const setting_row unit_disk[] = {
    {FIELD(degree), 10, 0, MC_MAX_NODES, false, "the mean number of links at a node far from the edge (default 10)"},
    {FIELD(radius), NAN, 0, 1e6, false, "the range of a node, in a square of side 1000 (default from degree)"},
    {FIELD(correlation), 1, 0, 1, false, CORRELATION},
};

static const setting_row uniform[] = {
    {FIELD(degree), 6, 0, MC_MAX_NODES, false, "the mean number of links at a node (default 6)"},
    {FIELD(links), NAN, 0, MC_MAX_LINKS, true, "the number of links (default from degree)"},
};

static const setting_row rendezvous[] = {
    {FIELD(radius), NAN, 0, 1e6, false, "the range of a node, in a square of side 1000 (default 100 for 400 nodes)"},
    {FIELD(correlation), 1, 0, 1, false, CORRELATION},
    {FIELD(flows), 120, 1, 1e6, true, "the number of flows (default 120)"},
    {FIELD(high_rate), 10, 1, 1e12, false, "the rate of a heavy flow; the others have 1 (default 10)"},
    {FIELD(high_share), 0.3, 0, 1, false, "the chance that a flow is heavy (default 0.3)"},
    {FIELD(popular_share), 0.4, 0, 1, false, "the chance that a flow is popular (default 0.4)"},
    {FIELD(users), 200, 1, 1e6, true, "the number of users (default 200)"},
    {FIELD(want_popular), 0.6, 0, 1, false, "the chance that a user wants a popular flow (default 0.6)"},
    {FIELD(want_other), 0.1, 0, 1, false, "the chance that a user wants any other flow (default 0.1)"},
    {FIELD(hosts), NAN, 1, MC_MAX_NODES, true, "the number of hosts (default 20, or every node if fewer)"},
    {FIELD(min_capacity), 60, 1, 1e9, true, "the lowest capacity of a host; capacities are whole (default 60)"},
    {FIELD(max_capacity), 79, 1, 1e9, true, "the highest capacity of a host (default 79)"},
    {FIELD(max_groups), 30, 1, 1e6, true, "how many groups may be formed from the flows (default 30)"},
};

static const setting_row rendezvous_overrides[] = {
    {FIELD(nodes), 400, 1, MC_MAX_NODES, true, "the number of nodes (default 400)"},
    {FIELD(groups), NAN, 0, 1e6, true, "the number of groups (default 0, or 1 if receivers is set)"},
    {FIELD(max_cost), 1, 0, 1e15, true, "the highest cost of a link (default 1)"},
};

static const setting_row overlay_overrides[] = {
    {FIELD(nodes), 128, 1, MC_MAX_NODES, true, "the number of nodes (default 128)"},
    {FIELD(max_cost), 1, 0, 1e15, true, "the highest cost of a link (default 1)"},
};

static const setting_row points[] = {
    {FIELD(side), 1000, 1, 1e9, true, "coordinates are less than this in size (default 1000)"},
    {FIELD(quadrants), 1, 1, 4, true, "how many quadrants the points fill: 1, 2 or 4 (default 1)"},
};

static const setting_row points_overrides[] = {
    {FIELD(receivers), NAN, 0, MC_MAX_NODES, true, "the receivers in each group (default all but the source)"},
};

static const setting_row resilient[] = {
    {FIELD(degree), 4, 2, MC_MAX_NODES, false, "the mean number of links at a node (default 4)"},
    {FIELD(correlation), 1, 0, 1, false, CORRELATION},
};

static const setting_row traffic[] = {
    {FIELD(degree), 5, 0, MC_MAX_NODES, false, "the mean number of links at a node (default 5)"},
    {FIELD(links), NAN, 0, MC_MAX_LINKS, true, "the number of links (default from degree)"},
    {FIELD(max_rate), 4, 1, 1e6, true, "the highest rate of a group; rates are whole (default 4)"},
    {FIELD(headroom), 1, 1, 1e6, false, "a link's capacity over its traffic in a hidden plan (default 1)"},
    {FIELD(stretch), NAN, 1, 1e6, false, "a group's deadline over its worst delay in that plan (default no deadlines)"},
    {FIELD(levels), 3, 0, 16, true, "the capacity levels that each link offers (default 3)"},
};

static const setting_row traffic_overrides[] = {
    {FIELD(nodes), 40, 1, MC_MAX_NODES, true, "the number of nodes (default 40)"},
};

static const family_row families[] = {
    {"waxman", "nodes in a square, linked with a chance that falls with distance", mci_draw_waxman, ROWS(waxman), NULL,
     0, NULL},
    {"mesh", "a rectangular grid", mci_draw_mesh, ROWS(mesh), NULL, 0, NULL},
    {"unit-disk", "nodes in a square, linked exactly when within range", mci_draw_unit_disk, ROWS(unit_disk), NULL, 0,
     NULL},
    {"random", "a random tree, and further links between random pairs", mci_draw_random, ROWS(uniform), NULL, 0, NULL},
    {"rendezvous", "Che and Lloyd's flows, users and hosts on a unit-disk graph", mci_draw_rendezvous, ROWS(rendezvous),
     ROWS(rendezvous_overrides), mci_finish_rendezvous},
    {"hypercube", "nodes linked where their numbers differ in one bit", mci_draw_hypercube, NULL, 0,
     ROWS(overlay_overrides), mci_route_by_hops},
    {"chord", "a ring with one-way links to the nodes 1, 2, 4 and so on ahead", mci_draw_chord, NULL, 0,
     ROWS(overlay_overrides), mci_route_by_hops},
    {"binomial", "the same ring with two-way links", mci_draw_binomial, NULL, 0, ROWS(overlay_overrides),
     mci_route_by_hops},
    {"traffic", "groups with rates on a random graph, whose capacities bind yet admit a solution", mci_draw_random,
     ROWS(traffic), ROWS(traffic_overrides), mci_finish_traffic},
    {"resilient", "nodes in a square, on one ring, with short links across it", mci_draw_resilient, ROWS(resilient),
     NULL, 0, NULL},
    {"points", "points at whole coordinates around a source at the origin, without links", mci_draw_points,
     ROWS(points), ROWS(points_overrides), NULL},
};

static const family_row *family_at(int32_t index)
{
    return (size_t)index < MCI_COUNT_OF(families) ? &families[index] : NULL;
}

static const family_row *find_family(const char *name)
{
    for (size_t i = 0; name && i < MCI_COUNT_OF(families); i++)
        if (strcmp(families[i].name, name) == 0)
            return &families[i];
    return NULL;
}

static const setting_row *as_overridden(const family_row *family, const setting_row *row)
{
    for (size_t i = 0; i < family->override_count; i++)
        if (family->overrides[i].offset == row->offset)
            return &family->overrides[i];
    return row;
}

static const setting_row *setting_at(const family_row *family, int32_t index)
{
    size_t own = (size_t)index - MCI_COUNT_OF(common);

    if (!family || index < 0)
        return NULL;
    if ((size_t)index < MCI_COUNT_OF(common))
        return as_overridden(family, &common[index]);
    return own < family->setting_count ? &family->settings[own] : NULL;
}

const char *mc_family_name(int32_t index)
{
    return family_at(index) ? families[index].name : NULL;
}

const char *mc_family_summary(int32_t index)
{
    return family_at(index) ? families[index].summary : NULL;
}

const char *mc_family_setting_name(const char *family, int32_t index)
{
    const setting_row *row = setting_at(find_family(family), index);

    return row ? row->name : NULL;
}

const char *mc_family_setting_summary(const char *family, int32_t index)
{
    const setting_row *row = setting_at(find_family(family), index);

    return row ? row->summary : NULL;
}

static mc_status refuse_family(const char *family, mc_error *error)
{
    mci_listing list = {0};

    for (size_t i = 0; i < MCI_COUNT_OF(families); i++)
        mci_listing_add(&list, families[i].name);
    return mci_fail(error, MC_INVALID_ARGUMENT, "there is no family \"%s\"; the families are %s", family ? family : "",
                    mci_listing_finish(&list));
}

static void store(mci_settings *settings, const setting_row *row, double value)
{
    memcpy((char *)settings + row->offset, &value, sizeof value);
}

mc_status mc_generator_new(const char *family, const mc_allocator *allocator, mc_generator **generator, mc_error *error)
{
    mc_generator made = {.family = find_family(family), .seed = 1};
    const setting_row *row;

    if (!generator)
        return mci_fail(error, MC_INVALID_ARGUMENT, "there is no place for the generator");
    *generator = NULL;
    if (!made.family)
        return refuse_family(family, error);
    if (mci_allocator_init(&made.allocator, allocator) != MC_OK)
        return mci_fail(error, MC_INVALID_ARGUMENT, "the allocator lacks a function");
    for (int32_t i = 0; (row = setting_at(made.family, i)); i++)
        store(&made.settings, row, row->initial);
    *generator = mci_allocate(&made.allocator, 1, sizeof made);
    if (!*generator)
        return mci_fail(error, MC_OUT_OF_MEMORY, "out of memory");
    **generator = made;
    return MC_OK;
}

void mc_generator_free(mc_generator *generator)
{
    if (generator) {
        mc_allocator allocator = generator->allocator;

        mci_release(&allocator, generator, 1, sizeof *generator);
    }
}

const mc_error *mc_generator_last_error(const mc_generator *generator)
{
    return generator ? &generator->last_error : NULL;
}

static mc_status change(mc_generator *generator, const setting_row *row, double value)
{
    if (!(value >= row->least && value <= row->most) || (row->whole && value != floor(value)))
        return mci_fail(&generator->last_error, MC_INVALID_ARGUMENT, "%s must be a %snumber from %s to %s, not %s",
                        row->name, row->whole ? "whole " : "", mci_real_text(row->least).text,
                        mci_real_text(row->most).text, mci_real_text(value).text);
    store(&generator->settings, row, value);
    return MC_OK;
}

mc_status mc_generator_set(mc_generator *generator, const char *setting, double value)
{
    mci_listing list = {0};
    const setting_row *row;

    if (!generator)
        return MC_INVALID_ARGUMENT;
    for (int32_t i = 0; (row = setting_at(generator->family, i)); i++) {
        if (setting && strcmp(row->name, setting) == 0)
            return change(generator, row, value);
        mci_listing_add(&list, row->name);
    }
    return mci_fail(&generator->last_error, MC_INVALID_ARGUMENT, "%s has no setting \"%s\"; its settings are %s",
                    generator->family->name, setting ? setting : "", mci_listing_finish(&list));
}

mc_status mc_generator_set_seed(mc_generator *generator, uint64_t seed)
{
    if (!generator)
        return MC_INVALID_ARGUMENT;
    generator->seed = seed;
    return MC_OK;
}

mc_status mc_generate(const mc_generator *generator, const mc_allocator *allocator, mc_instance **instance,
                      mc_error *error)
{
    mci_sketch sketch = {.error = error};
    mc_status status;

    if (instance)
        *instance = NULL;
    if (!generator || !instance)
        return mci_fail(error, MC_INVALID_ARGUMENT, "generating needs a generator and a place for the instance");
    if (mci_arena_open(&sketch.arena, allocator) != MC_OK)
        return mci_fail(error, MC_INVALID_ARGUMENT, "the allocator lacks a function");
    sketch.settings = generator->settings;
    sketch.random.state = mci_mix(generator->seed);
    status = mci_sketch_build(&sketch, generator->family->draw, allocator, instance);
    if (status == MC_OK && generator->family->finish)
        status = generator->family->finish(&sketch, *instance);
    mci_arena_close(&sketch.arena);
    if (status != MC_OK) {
        mc_instance_free(*instance);
        *instance = NULL;
    }
    return mci_note_memory(error, status);
}
