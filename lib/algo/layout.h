/* Places for the nodes of a graph that has no coordinates. */
#ifndef MCI_LAYOUT_H
#define MCI_LAYOUT_H

#include "core/net.h"

typedef struct mci_spot {
    double x, y;
} mci_spot;

/*
 * Both take a net of two-way links, are deterministic, and take time linear in its size.
 *
 * This one makes distances in the plane follow hop counts, and sets the components side by side.
 */
mc_status mci_lay_out(mci_arena *arena, const mci_net *net, mci_spot *spots);

/* Puts each node whose x is NaN amid its neighbours, or in rows below the rest if no path leads to a placed node. */
mc_status mci_lay_out_rest(mci_arena *arena, const mci_net *net, mci_spot *spots);

typedef struct mci_extent {
    mci_spot low, high;
} mci_extent;

/* Of the spots that are not NaN, among those listed or, without a list, the first `count`. Zero if there are none. */
mci_extent mci_extent_of(const mci_spot *spots, const mc_node *list, int32_t count);

/* The point number `index` of a sunflower's spiral, in which neighbours are 1.6 to 2 apart. */
mci_spot mci_spiral(int32_t index);

#endif
