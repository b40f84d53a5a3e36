/*
 * A rooted tree that is being built or changed. Changes after mci_draft_begin can be undone, so a local search tries
 * a move, reads `change`, and keeps it or takes it back. Within a move the draft may be a forest.
 */
#ifndef MCI_DRAFT_H
#define MCI_DRAFT_H

#include "algo/tree.h"
#include "core/run.h"

typedef struct mci_joint {
    double cost; /* of `via` */
    mc_node parent;
    mc_link via;
    int32_t degree;
    uint32_t saved_in; /* the move that last put it in the log */
} mci_joint;

typedef struct mci_draft {
    mci_run *run;
    const mci_net *net;
    const bool *required; /* nodes that are never pruned; the root is one */
    mc_node root, pinned; /* `pinned` counts as required */
    mci_joint *joint;     /* valid for members */
    int32_t *slot;        /* a node's place in `members`, or MC_NONE */
    mc_node *members;
    int32_t count, parts;
    double change; /* in cost, since the move began */
    uint32_t *visit, visit_stamp, move;
    uint64_t reshapes; /* grows whenever the path above a member may have changed */
    bool logging;
    int32_t saved_count;
    struct mci_saved_joint *saved;
    mc_node *stack; /* scratch */
} mci_draft;

/* A key path: a maximal run of links whose inner nodes are neither required nor branch points. */
typedef struct mci_stretch {
    double cost;
    mc_node lowest; /* the lower end of one of its links */
    bool on_first_side;
} mci_stretch;

mc_status mci_draft_init(mci_run *run, mci_draft *draft, const mci_net *net, const bool *required);

/* Makes it the tree of `root` alone. */
void mci_draft_reset(mci_draft *draft, mc_node root);
void mci_draft_load(mci_draft *draft, const mci_tree *tree);
void mci_draft_store(mci_draft *draft, mci_tree *tree);
double mci_draft_cost(const mci_draft *draft);

/* Lists the members with parents before children. */
void mci_draft_order(mci_draft *draft, mc_node *order);

/* Takes costs from another net with the same links. */
void mci_draft_reprice(mci_draft *draft, const mci_net *net);

void mci_draft_begin(mci_draft *draft);
void mci_draft_undo(mci_draft *draft);

/* Adds a node as a part by itself. */
void mci_draft_add_part(mci_draft *draft, mc_node node);

/* Hangs a node that is off the tree, or the top of a cut-off part, under `parent`. */
void mci_draft_attach(mci_draft *draft, mc_node node, mc_node parent, mc_link via);

/* The same for any node but the root: it gives up the link that it has. */
void mci_draft_rehang(mci_draft *draft, mc_node node, mc_node parent, mc_link via);

/* Removes the link above `node`, which becomes the top of a part. */
void mci_draft_cut(mci_draft *draft, mc_node node);

/* The same, and prunes what only fed it. */
void mci_draft_cut_off(mci_draft *draft, mc_node node);

/* Removes a node that has no links. */
void mci_draft_drop(mci_draft *draft, mc_node node);

/* Makes a required member the root, on two-way links. */
void mci_draft_reroot(mci_draft *draft, mc_node root);

/* Adds a two-way link at the member `near`, unless it would close a cycle. */
void mci_draft_join(mci_draft *draft, mc_node near, mc_link link);

/* Prune useless leaves: from one node up, at the nodes that this move touched, or everywhere. */
void mci_draft_prune_from(mci_draft *draft, mc_node node);
void mci_draft_prune_touched(mci_draft *draft);
void mci_draft_prune(mci_draft *draft);

/* The cost of the key path above a member: what cutting it off would save. */
double mci_draft_path_above(const mci_draft *draft, mc_node node);

/* The first key node at or below a member of a pruned tree. */
mc_node mci_draft_key_below(const mci_draft *draft, mc_node node);

/* A value that no entry of `visit` has. */
uint32_t mci_draft_new_visit(mci_draft *draft);

/* Remembers, until the draft changes or is visited anew, which members the root reaches. */
typedef struct mci_feeding {
    uint32_t fed, unfed;
} mci_feeding;

mci_feeding mci_draft_new_feeding(mci_draft *draft);
bool mci_draft_is_fed(mci_draft *draft, mci_feeding known, mc_node node);

/* The nodes that this move has touched, some of which it may have dropped. */
mc_node mci_draft_touched(const mci_draft *draft, int32_t index);

/* The costliest key path between two members, which count as key nodes. Its cost is -1 if they are too far apart. */
mci_stretch mci_draft_longest(mci_draft *draft, mc_node first, mc_node second, int32_t most_links);

/* Replaces that key path with a two-way link between the two. */
void mci_draft_swap(mci_draft *draft, mc_node first, mc_node second, mc_link link, mci_stretch stretch);

static inline bool mci_draft_has(const mci_draft *draft, mc_node node)
{
    return draft->slot[node] >= 0;
}

static inline int32_t mci_draft_child_count(const mci_draft *draft, mc_node node)
{
    return draft->joint[node].degree - (draft->joint[node].parent != MC_NONE);
}

static inline bool mci_draft_is_key(const mci_draft *draft, mc_node node)
{
    return draft->joint[node].degree > 2 || draft->required[node] || node == draft->pinned;
}

/* Whether a node is a key node with a parent. */
static inline bool mci_draft_is_movable(const mci_draft *draft, mc_node node)
{
    return mci_draft_has(draft, node) && draft->joint[node].parent != MC_NONE && mci_draft_is_key(draft, node);
}

/* Whether an arc out of a member is the link above a child. */
static inline bool mci_draft_leads_down(const mci_draft *draft, mc_node node, const mci_arc *arc)
{
    return mci_draft_has(draft, arc->node) && draft->joint[arc->node].via == arc->link &&
           draft->joint[arc->node].parent == node;
}

/* Whether an arc between two members is one of the tree's links. */
static inline bool mci_draft_uses(const mci_draft *draft, mc_node node, const mci_arc *arc)
{
    return draft->joint[node].via == arc->link || draft->joint[arc->node].via == arc->link;
}

#endif
