/* The first half of a ruin-and-recreate move. */
#ifndef MCI_RUIN_H
#define MCI_RUIN_H

#include "algo/draft.h"

enum {
    MCI_MOST_ORPHANS = 12
};

/* Cuts a few neighbouring key nodes off at random, and prunes. Lists the tops of the parts, shuffled, and counts them.
 */
int32_t mci_ruin(mci_draft *draft, mc_node *orphans);

#endif
