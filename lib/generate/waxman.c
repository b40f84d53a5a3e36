/* Waxman's model: nodes at distance d are linked with chance beta * exp(-d / (alpha * diagonal)). */
#include <math.h>

#include "algo/sets.h"
#include "generate/sketch.h"

static const double MOST_CANDIDATES = 2e9;

static double decay(const mci_sketch *sketch, double distance)
{
    return exp(-distance / (sketch->settings.alpha * sqrt(2) * MCI_PLANE_SIDE));
}

/* The mean decay over all pairs. Each axis's difference has density 2 (1 - t), integrated on a grid finest near 0. */
static double mean_decay(const mci_sketch *sketch)
{
    const int steps = 128;
    double sum = 0;

    for (int i = 0; i < steps; i++) {
        for (int j = 0; j < steps; j++) {
            double s = (i + 0.5) / steps, t = (j + 0.5) / steps, dx = s * s, dy = t * t;

            sum += 4 * s * (1 - dx) * 4 * t * (1 - dy) * decay(sketch, MCI_PLANE_SIDE * sqrt(dx * dx + dy * dy));
        }
    }
    return sum / (steps * steps);
}

/* Jumping over the pairs that fail the chance `beta` makes the time proportional to the links, not to the pairs. */
static mc_status draw_links(mci_sketch *sketch, double beta)
{
    double log_miss = log1p(-beta);
    int64_t a = 1, b = -1;

    while (beta > 0) {
        b += 1 + (int64_t)fmin(beta < 1 ? log1p(-mci_random_unit(&sketch->random)) / log_miss : 0, 1e15);
        while (b >= a && a < sketch->node_count)
            b -= a++;
        if (a >= sketch->node_count)
            break;
        if (mci_random_unit(&sketch->random) < decay(sketch, mci_plane_distance(sketch, (mc_node)a, (mc_node)b)))
            MCI_TRY(mci_sketch_add_link(sketch, (mc_node)b, (mc_node)a));
    }
    return MC_OK;
}

/* Walks the cells to and fro, and links successive nodes of different parts, so that the added links are short. */
static mc_status connect_parts(mci_sketch *sketch)
{
    mc_node previous = MC_NONE;
    int32_t *parts = MCI_NONES(&sketch->arena, sketch->node_count);
    mci_cells cells;

    MCI_TRY(mci_arena_status(&sketch->arena));
    MCI_TRY(mci_plane_sort(sketch, 0, &cells));
    for (mc_link link = 0; link < sketch->link_count; link++)
        mci_unite(parts, sketch->from[link], sketch->to[link]);
    for (int32_t i = 0; i < cells.per_side * cells.per_side; i++) {
        int32_t row = i / cells.per_side, column = i % cells.per_side;
        int32_t cell = row % 2 ? (row + 1) * cells.per_side - 1 - column : i;

        for (int32_t at = cells.first[cell]; at < cells.first[cell + 1]; previous = cells.nodes[at++])
            if (previous != MC_NONE && mci_unite(parts, previous, cells.nodes[at]))
                MCI_TRY(mci_sketch_add_link(sketch, previous, cells.nodes[at]));
    }
    return MC_OK;
}

mc_status mci_draw_waxman(mci_sketch *sketch)
{
    double nodes = sketch->node_count, pairs = nodes * (nodes - 1) / 2;
    double mean = mean_decay(sketch), beta = sketch->settings.beta;

    if (isnan(beta))
        beta = pairs > 0 ? fmin(1, sketch->settings.degree * nodes / 2 / (pairs * mean)) : 0;
    MCI_TRY(mci_sketch_expect_links(sketch, pairs * beta * mean));
    if (pairs * beta > MOST_CANDIDATES)
        return mci_fail(sketch->error, MC_OVER_LIMIT,
                        "alpha is too small for %d nodes: raise it, or use the family unit-disk", sketch->node_count);
    MCI_TRY(mci_plane_scatter(sketch));
    MCI_TRY(draw_links(sketch, beta));
    return connect_parts(sketch);
}
