#include <math.h>

#include "algo/disk.h"
#include "algo/sets.h"
#include "core/instance.h"
#include "core/solution.h"
#include "verify/verify.h"

typedef struct survey {
    bool *chosen, *is_covered;
    int32_t *parts;
} survey;

static void note_neighbours(survey *s, mc_node a, mc_node b)
{
    s->is_covered[a] |= s->chosen[b];
    s->is_covered[b] |= s->chosen[a];
    if (s->chosen[a] && s->chosen[b])
        mci_unite(s->parts, a, b);
}

static mc_status survey_range(mci_verifier *verifier, double radius, survey *s)
{
    mc_node *neighbours;
    int32_t *first;

    MCI_TRY(mci_disk_neighbours(&verifier->arena, verifier->graph, radius, &first, &neighbours, verifier->error));
    for (mc_node node = 0; node < mc_graph_node_count(verifier->graph); node++)
        for (int32_t i = first[node]; s->chosen[node] && i < first[node + 1]; i++)
            note_neighbours(s, node, neighbours[i]);
    return MC_OK;
}

/* A one-way link counts only if one that is up runs against it. Each is chained at its tail, and then at its head. */
static mc_status survey_links(mci_verifier *verifier, survey *s)
{
    int32_t nodes = mc_graph_node_count(verifier->graph), links = mc_graph_link_count(verifier->graph);
    int32_t *first = MCI_NONES(&verifier->arena, 2 * nodes), *next = MCI_ARRAY(&verifier->arena, int32_t, 2 * links);
    mc_node *ends = MCI_ARRAY(&verifier->arena, mc_node, 2 * links), *entered_from = MCI_NONES(&verifier->arena, nodes);

    MCI_TRY(mci_arena_status(&verifier->arena));
    for (int32_t way = 0; way < 2 * links; way += 2) {
        bool one_way;

        MCI_TRY(mc_graph_link_ends(verifier->graph, way / 2, &ends[way], &ends[way + 1], &one_way));
        if (mc_graph_get_link(verifier->graph, way / 2, MC_LINK_DOWN) != 0)
            continue;
        if (!one_way)
            note_neighbours(s, ends[way], ends[way + 1]);
        for (int side = 0; one_way && side < 2; side++) {
            next[way + side] = first[side * nodes + ends[way + side]];
            first[side * nodes + ends[way + side]] = way + side;
        }
    }
    for (mc_node node = 0; node < nodes; node++) {
        for (int32_t way = first[node]; way != MC_NONE; way = next[way])
            entered_from[ends[way + 1]] = node;
        for (int32_t way = first[nodes + node]; way != MC_NONE; way = next[way])
            if (entered_from[ends[way - 1]] == node)
                note_neighbours(s, node, ends[way - 1]);
    }
    return MC_OK;
}

mc_status mci_verify_backbone(mci_verifier *verifier)
{
    const mci_numbers *listed = &verifier->solution->nodes;
    double radius = mci_parameter_number(verifier->instance, MCI_PARAMETER_RADIUS);
    int32_t nodes = mc_graph_node_count(verifier->graph);
    survey s = {.chosen = MCI_ZEROS(&verifier->arena, bool, nodes)};

    s.is_covered = MCI_ZEROS(&verifier->arena, bool, nodes);
    s.parts = MCI_NONES(&verifier->arena, nodes);
    MCI_TRY(mci_arena_status(&verifier->arena));
    if (listed->count == 0)
        return MCI_FAULT(verifier, "the backbone has no nodes");
    for (size_t i = 0; i < listed->count; i++) {
        mc_node node = listed->items[i];

        if (node < 0 || node >= nodes || s.chosen[node])
            return MCI_FAULT(verifier, "entry %zu of the backbone is no node, or a repeat", i);
        s.chosen[node] = s.is_covered[node] = true;
    }
    MCI_TRY(isnan(radius) ? survey_links(verifier, &s) : survey_range(verifier, radius, &s));
    for (mc_node node = 0; node < nodes; node++) {
        if (!s.is_covered[node])
            return MCI_FAULT(verifier, "%s has no neighbour in the backbone", mci_node_name(verifier->graph, node));
        if (s.chosen[node] && mci_set_of(s.parts, node) != mci_set_of(s.parts, listed->items[0]))
            return MCI_FAULT(verifier, "the backbone does not join %s and %s",
                             mci_node_name(verifier->graph, listed->items[0]), mci_node_name(verifier->graph, node));
    }
    return mci_verify_cost(verifier, (double)listed->count, true);
}
