#include "algo/blocks.h"

#include <math.h>

typedef struct visit {
    int32_t number; /* in the order of the search, from 1 */
    int32_t low;    /* the least number that a link from its subtree leads to */
    int32_t next;   /* arc */
} visit;

/* Returns how many nodes it has put in `order`. */
static int32_t search(const mci_net *net, mc_node node, visit *visits, mc_link *via, mc_node *order)
{
    int32_t count = 1;

    visits[order[0] = node] = (visit){1, 1, net->out_first[node]};
    for (;;) {
        visit *here = &visits[node];

        if (here->next < net->out_first[node + 1]) {
            mci_arc arc = net->out[here->next++];

            if (arc.cost == INFINITY)
                continue;
            if (visits[arc.node].number == 0) {
                order[count++] = node = arc.node;
                via[node] = arc.link;
                visits[node] = (visit){count, count, net->out_first[node]};
            } else if (visits[arc.node].number < here->low) {
                here->low = visits[arc.node].number;
            }
        } else if (via[node] == MC_NONE) {
            return count;
        } else {
            node = mci_other_end(net, via[node], node);
            visits[node].low = here->low < visits[node].low ? here->low : visits[node].low;
        }
    }
}

mc_status mci_find_blocks(mci_run *run, const mci_net *net, mc_node root, mci_blocks *blocks)
{
    mci_arena *arena = &run->arena;
    mc_link *via = MCI_NONES(arena, net->node_count);
    mc_node *head = MCI_NONES(arena, net->node_count);
    mci_mark mark = mci_arena_mark(arena);
    visit *visits = MCI_ZEROS(arena, visit, net->node_count);
    mc_node *order = MCI_ARRAY(arena, mc_node, net->node_count);
    int32_t count;

    MCI_TRY(mci_arena_status(arena));
    count = search(net, root, visits, via, order);
    for (int32_t i = 1; i < count; i++) {
        mc_node node = order[i], parent = mci_other_end(net, via[node], node);

        head[node] = visits[node].low < visits[parent].number ? head[parent] : node;
    }
    *blocks = (mci_blocks){via, head};
    mci_charge(run, count + mci_arc_count(net));
    mci_arena_release(arena, mark);
    return MC_OK;
}
