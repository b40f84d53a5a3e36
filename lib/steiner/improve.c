#include "steiner/improve.h"

mc_status mci_improve(mci_workshop *shop, int32_t rounds)
{
    bool improved = true;

    for (int32_t round = 0; improved && round < rounds && !mci_spend(shop->run, 0); round++) {
        improved = false;
        if (shop->problem->net.directed) {
            MCI_TRY(mci_reroute(shop, true, &improved));
        } else {
            MCI_TRY(mci_insert_nodes(shop, &improved));
            MCI_TRY(mci_exchange_key_paths(shop, &improved));
        }
    }
    return MC_OK;
}
