/* Nodes in a square, for the geometric families. */
#include <math.h>

#include "generate/draft.h"

mc_status mci_plane_scatter(mci_draft *draft)
{
    draft->x = MCI_ARRAY(&draft->arena, double, draft->node_count);
    draft->y = MCI_ARRAY(&draft->arena, double, draft->node_count);
    MCI_TRY(mci_arena_status(&draft->arena));
    for (mc_node node = 0; node < draft->node_count; node++) {
        draft->x[node] = MCI_PLANE_SIDE * mci_random_unit(&draft->random);
        draft->y[node] = MCI_PLANE_SIDE * mci_random_unit(&draft->random);
    }
    return MC_OK;
}

double mci_plane_distance(const mci_draft *draft, mc_node a, mc_node b)
{
    double dx = draft->x[a] - draft->x[b], dy = draft->y[a] - draft->y[b];

    return sqrt(dx * dx + dy * dy);
}

static int32_t band_of(double coordinate, int32_t per_side)
{
    int32_t band = (int32_t)(coordinate / MCI_PLANE_SIDE * per_side);

    return band < per_side ? band : per_side - 1;
}

static int32_t cell_of(const mci_draft *draft, const mci_cells *cells, mc_node node)
{
    return band_of(draft->y[node], cells->per_side) * cells->per_side + band_of(draft->x[node], cells->per_side);
}

mc_status mci_plane_sort(mci_draft *draft, double width, mci_cells *cells)
{
    int32_t per_side = (int32_t)fmax(1, MCI_PLANE_SIDE / fmax(width, MCI_PLANE_SIDE / sqrt(draft->node_count)));

    cells->per_side = per_side;
    cells->first = MCI_ZEROS(&draft->arena, int32_t, per_side * per_side + 1);
    cells->nodes = MCI_ARRAY(&draft->arena, mc_node, draft->node_count);
    MCI_TRY(mci_arena_status(&draft->arena));
    for (mc_node node = 0; node < draft->node_count; node++)
        cells->first[cell_of(draft, cells, node)]++;
    for (int32_t cell = 0; cell < per_side * per_side; cell++)
        cells->first[cell + 1] += cells->first[cell];
    for (mc_node node = draft->node_count; node-- > 0;)
        cells->nodes[--cells->first[cell_of(draft, cells, node)]] = node;
    return MC_OK;
}
