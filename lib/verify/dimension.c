#include <mcopt/dimension.h>

#include "core/graph.h"
#include "verify/verify.h"

mc_status mci_verify_dimension(mci_verifier *verifier)
{
    const mc_instance *instance = verifier->instance;
    int32_t links = mc_graph_link_count(verifier->graph), *levels = MCI_ARRAY(&verifier->arena, int32_t, links);
    double *traffic, cost = 0;
    bool whole = true;
    size_t count;

    MCI_TRY(mci_verify_traffic(verifier, &traffic, NULL));
    count = mc_solution_levels(verifier->solution, (size_t)links, levels);
    if (count != (size_t)links)
        return MCI_FAULT(verifier, "the solution has levels for %zu links, where the graph has %d", count, links);
    for (mc_link link = 0; link < links; link++) {
        if (levels[link] == MC_NONE && traffic[link] > 0)
            return MCI_FAULT(verifier, "%s carries traffic, but no level is bought for it",
                             mci_link_name(verifier->graph, link).text);
        if (levels[link] == MC_NONE)
            continue;
        if (levels[link] < 0 || levels[link] >= mc_instance_level_count(instance, link))
            return MCI_FAULT(verifier, "%s has no level %d", mci_link_name(verifier->graph, link).text, levels[link]);
        MCI_TRY(mci_verify_room(verifier, link, traffic[link],
                                mc_instance_get_level(instance, link, levels[link], MC_LEVEL_CAPACITY), 0));
        cost += mc_instance_get_level(instance, link, levels[link], MC_LEVEL_COST);
        whole = whole && mci_is_whole(mc_instance_get_level(instance, link, levels[link], MC_LEVEL_COST));
    }
    return mci_verify_cost(verifier, cost, whole);
}
