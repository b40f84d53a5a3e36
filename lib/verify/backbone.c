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

static mc_status survey_links(mci_verifier *verifier, survey *s)
{
    mci_ways out;

    MCI_TRY(mci_verify_pairs(verifier));
    MCI_TRY(mci_verify_ways(verifier, false, &out));
    for (mc_node node = 0; node < mc_graph_node_count(verifier->graph); node++)
        for (int32_t way = out.first[node]; s->chosen[node] && way != MC_NONE; way = out.next[way])
            note_neighbours(s, node, out.to[way]);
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
