#include "verify/verify.h"

mc_status mci_verify_steiner(mci_verifier *verifier)
{
    mci_checked_tree tree;
    mc_group group;

    MCI_TRY(mci_verify_one_group(verifier, 1, &group));
    MCI_TRY(mci_verify_tree(verifier, 0, group, &tree));
    MCI_TRY(mci_verify_skipped_unreachable(verifier, &tree));
    return mci_verify_link_costs(verifier, tree.links, NULL, tree.link_count);
}
