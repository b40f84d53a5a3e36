/* A rectangular grid at whole coordinates. Its last row may be short. */
#include <math.h>

#include "generate/sketch.h"

mc_status mci_draw_mesh(mci_sketch *sketch)
{
    int32_t nodes = sketch->node_count;
    int32_t columns = (int32_t)(isnan(sketch->settings.columns) ? ceil(sqrt(nodes)) : sketch->settings.columns);

    sketch->x = MCI_ARRAY(&sketch->arena, double, nodes);
    sketch->y = MCI_ARRAY(&sketch->arena, double, nodes);
    MCI_TRY(mci_arena_status(&sketch->arena));
    for (mc_node node = 0; node < nodes; node++) {
        int32_t row = node / columns, column = node % columns;

        sketch->x[node] = column;
        sketch->y[node] = row;
        if (column + 1 < columns && node + 1 < nodes)
            MCI_TRY(mci_sketch_add_link(sketch, node, node + 1));
        if (node + columns < nodes)
            MCI_TRY(mci_sketch_add_link(sketch, node, node + columns));
    }
    return MC_OK;
}
