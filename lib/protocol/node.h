/* One node of the backbone protocol. node.c admits and queues messages, and rules.c acts on them. */
#ifndef MCI_NODE_H
#define MCI_NODE_H

#include <mcopt/protocol.h>

#include "protocol/wire.h"

typedef struct mci_peer {
    mc_node node;
    uint32_t sent, received; /* the next sequence numbers */
    int32_t degree;          /* as it last told us */
    mc_protocol_role role;
    mci_message_type awaited; /* the reply that it owes us */
    bool is_child;            /* in the tree of the election */
    bool leads_further;       /* the current search may yet reach new nodes through it */
} mci_peer;

struct mc_protocol {
    mc_allocator allocator;
    uint64_t run;
    mc_node self, dominator;
    mc_protocol_role role;
    int32_t hops;
    int32_t degree, active_degree; /* the second leaves out the neighbours that have left */
    mci_peer *peers;               /* by rising number */
    int32_t awaited_count;
    bool is_elected, has_ended;

    /* The best candidate so far, and who told us of it: NULL for ourselves. */
    int32_t leader_degree;
    mc_node leader;
    mci_peer *parent;

    /* The latest search. The counts are of one layer, but at the node under test `found` is of all layers. */
    mc_node tested;
    mci_peer *prober;
    int32_t layer;
    int64_t reached, found;

    /* The token, which we hold or have lent while `has_turn`. */
    bool has_turn;
    mci_peer *lender, *borrower;
    uint64_t *order; /* of whom to try: a degree in the high half, an index into `peers` in the low */
    int32_t tried;

    mci_message *outbox;
    size_t head, tail, capacity;
};

/* There is room for one message to each neighbour, which is the most that one step sends. */
void mci_protocol_post(mc_protocol *p, mci_peer *to, mci_message_type type, int32_t first, int32_t second);

void mci_protocol_sort(uint64_t *keys, int32_t count);
mci_peer *mci_protocol_peer(const mc_protocol *p, mc_node node);

void mci_protocol_start(mc_protocol *p);

/* Whether a neighbour that follows the rules could have sent this now. */
bool mci_protocol_allows(const mc_protocol *p, const mci_peer *from, const mci_message *message);

/* Acts on a message that is allowed. It cannot fail. */
void mci_protocol_act(mc_protocol *p, mci_peer *from, const mci_message *message);

#endif
