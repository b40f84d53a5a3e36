#include <math.h>

#include "core/graph.h"
#include "verify/verify.h"

mc_status mci_verify_steiner(mci_verifier *verifier)
{
    mci_checked_tree tree;
    mc_group group;
    double sum = 0;
    bool whole = true;

    MCI_TRY(mci_graph_require(verifier->graph, MC_LINK_COST, verifier->error));
    MCI_TRY(mci_verify_one_group(verifier, 1, &group));
    MCI_TRY(mci_verify_tree(verifier, 0, group, &tree));
    MCI_TRY(mci_verify_skipped_unreachable(verifier, &tree));
    for (size_t i = 0; i < tree.link_count; i++) {
        double cost = mc_graph_get_link(verifier->graph, tree.links[i], MC_LINK_COST);

        sum += cost;
        whole = whole && cost == floor(cost);
    }
    return mci_verify_cost(verifier, sum, whole && sum < 0x1p53);
}
