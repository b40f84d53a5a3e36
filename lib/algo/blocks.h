/* The blocks of a net of two-way links: the largest parts that no single node's failure splits. */
#ifndef MCI_BLOCKS_H
#define MCI_BLOCKS_H

#include "core/net.h"
#include "core/run.h"

/*
 * A depth-first tree. A block is named by its head, the first node of it that the search enters by one of its links.
 * It holds the nodes with that head, and the head's parent, by which it hangs on the rest.
 */
typedef struct mci_blocks {
    /* by node; MC_NONE for the root, and where it does not reach */
    mc_link *via;
    mc_node *head;
} mci_blocks;

mc_status mci_find_blocks(mci_run *run, const mci_net *net, mc_node root, mci_blocks *blocks);

#endif
