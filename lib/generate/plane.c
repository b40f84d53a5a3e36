/* Nodes in a square, for the geometric families. */
#include <math.h>

#include "generate/sketch.h"

mc_status mci_plane_scatter(mci_sketch *sketch)
{
    sketch->x = MCI_ARRAY(&sketch->arena, double, sketch->node_count);
    sketch->y = MCI_ARRAY(&sketch->arena, double, sketch->node_count);
    MCI_TRY(mci_arena_status(&sketch->arena));
    for (mc_node node = 0; node < sketch->node_count; node++) {
        sketch->x[node] = MCI_PLANE_SIDE * mci_random_unit(&sketch->random);
        sketch->y[node] = MCI_PLANE_SIDE * mci_random_unit(&sketch->random);
    }
    return MC_OK;
}

double mci_plane_distance(const mci_sketch *sketch, mc_node a, mc_node b)
{
    double dx = sketch->x[a] - sketch->x[b], dy = sketch->y[a] - sketch->y[b];

    return sqrt(dx * dx + dy * dy);
}

static int32_t band_of(double coordinate, int32_t per_side)
{
    int32_t band = (int32_t)(coordinate / MCI_PLANE_SIDE * per_side);

    return band < per_side ? band : per_side - 1;
}

static int32_t cell_of(const mci_sketch *sketch, const mci_cells *cells, mc_node node)
{
    return band_of(sketch->y[node], cells->per_side) * cells->per_side + band_of(sketch->x[node], cells->per_side);
}

mc_status mci_plane_sort(mci_sketch *sketch, double width, mci_cells *cells)
{
    int32_t per_side = (int32_t)fmax(1, MCI_PLANE_SIDE / fmax(width, MCI_PLANE_SIDE / sqrt(sketch->node_count)));

    cells->per_side = per_side;
    cells->first = MCI_ZEROS(&sketch->arena, int32_t, per_side * per_side + 1);
    cells->nodes = MCI_ARRAY(&sketch->arena, mc_node, sketch->node_count);
    MCI_TRY(mci_arena_status(&sketch->arena));
    for (mc_node node = 0; node < sketch->node_count; node++)
        cells->first[cell_of(sketch, cells, node)]++;
    for (int32_t cell = 0; cell < per_side * per_side; cell++)
        cells->first[cell + 1] += cells->first[cell];
    for (mc_node node = sketch->node_count; node-- > 0;)
        cells->nodes[--cells->first[cell_of(sketch, cells, node)]] = node;
    return MC_OK;
}
