/* Which links count as up. */
#include <math.h>

#include "core/graph.h"
#include "verify/verify.h"

bool mci_verify_is_down(const mci_verifier *verifier, mc_link link)
{
    return mc_graph_get_link(verifier->graph, link, MC_LINK_DOWN) != 0 ||
           (verifier->is_unpaired && verifier->is_unpaired[link]);
}

static bool are_alike(const mc_graph *graph, mc_link one, mc_link other)
{
    for (mc_link_key key = MC_LINK_COST; key < MC_LINK_DOWN; key++) {
        double first = mc_graph_get_link(graph, one, key), second = mc_graph_get_link(graph, other, key);

        if (first != second && !(isnan(first) && isnan(second)))
            return false;
    }
    return true;
}

/* At each node in turn, `latest` and `earlier` chain the one-way links out of it by their far ends. */
mc_status mci_verify_pairs(mci_verifier *verifier)
{
    const mc_graph *graph = verifier->graph;
    mc_link *latest, *earlier;
    bool *is_unpaired;
    mci_ways out, in;

    if (graph->one_way_count == 0)
        return MC_OK;
    latest = MCI_NONES(&verifier->arena, graph->ids.count);
    earlier = MCI_ARRAY(&verifier->arena, mc_link, graph->link_count);
    is_unpaired = MCI_ZEROS(&verifier->arena, bool, graph->link_count);
    MCI_TRY(mci_verify_ways(verifier, false, &out));
    MCI_TRY(mci_verify_ways(verifier, true, &in));
    for (mc_node node = 0; node < graph->ids.count; node++) {
        for (int32_t way = out.first[node]; way != MC_NONE; way = out.next[way]) {
            if (graph->one_way[way / 2]) {
                earlier[way / 2] = latest[out.to[way]];
                latest[out.to[way]] = way / 2;
            }
        }
        for (int32_t way = in.first[node]; way != MC_NONE; way = in.next[way]) {
            mc_link opposite = latest[in.to[way]];

            while (opposite != MC_NONE && !are_alike(graph, way / 2, opposite))
                opposite = earlier[opposite];
            is_unpaired[way / 2] = graph->one_way[way / 2] && opposite == MC_NONE;
        }
        for (int32_t way = out.first[node]; way != MC_NONE; way = out.next[way])
            latest[out.to[way]] = MC_NONE;
    }
    verifier->is_unpaired = is_unpaired;
    return MC_OK;
}
