/* A rectangular grid at whole coordinates. Its last row may be short. */
#include <math.h>

#include "generate/draft.h"

mc_status mci_draw_mesh(mci_draft *draft)
{
    int32_t nodes = draft->node_count;
    int32_t columns = (int32_t)(isnan(draft->settings.columns) ? ceil(sqrt(nodes)) : draft->settings.columns);

    draft->x = MCI_ARRAY(&draft->arena, double, nodes);
    draft->y = MCI_ARRAY(&draft->arena, double, nodes);
    MCI_TRY(mci_arena_status(&draft->arena));
    for (mc_node node = 0; node < nodes; node++) {
        int32_t row = node / columns, column = node % columns;

        draft->x[node] = column;
        draft->y[node] = row;
        if (column + 1 < columns && node + 1 < nodes)
            MCI_TRY(mci_draft_add_link(draft, node, node + 1));
        if (node + columns < nodes)
            MCI_TRY(mci_draft_add_link(draft, node, node + columns));
    }
    return MC_OK;
}
