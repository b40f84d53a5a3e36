/* Points at whole coordinates around a source at the origin, without links. */
#include <math.h>

#include "generate/sketch.h"

static double draw_coordinate(mci_sketch *sketch, bool either_sign)
{
    int32_t side = (int32_t)sketch->settings.side, least = either_sign ? 1 - side : 0;

    return least + mci_random_below(&sketch->random, side - least);
}

mc_status mci_draw_points(mci_sketch *sketch)
{
    if (sketch->settings.quadrants == 3)
        return mci_fail(sketch->error, MC_INVALID_ARGUMENT, "quadrants must be 1, 2 or 4, not 3");
    sketch->x = MCI_ZEROS(&sketch->arena, double, sketch->node_count);
    sketch->y = MCI_ZEROS(&sketch->arena, double, sketch->node_count);
    MCI_TRY(mci_arena_status(&sketch->arena));
    for (mc_node node = 1; node < sketch->node_count; node++) {
        sketch->x[node] = draw_coordinate(sketch, sketch->settings.quadrants >= 2);
        sketch->y[node] = draw_coordinate(sketch, sketch->settings.quadrants == 4);
    }
    sketch->source_is_first = true;
    if (isnan(sketch->settings.receivers))
        sketch->settings.receivers = sketch->node_count - 1;
    return MC_OK;
}
