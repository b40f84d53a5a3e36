/* Waxman's model: nodes at distance d are linked with chance beta * exp(-d / (alpha * diagonal)). */
#include <math.h>

#include "generate/draft.h"
#include "generate/parts.h"

static const double MOST_CANDIDATES = 2e9;

static double decay(const mci_draft *draft, double distance)
{
    return exp(-distance / (draft->settings.alpha * sqrt(2) * MCI_PLANE_SIDE));
}

/* The mean decay over all pairs. Each axis's difference has density 2 (1 - t), integrated on a grid finest near 0. */
static double mean_decay(const mci_draft *draft)
{
    const int steps = 128;
    double sum = 0;

    for (int i = 0; i < steps; i++) {
        for (int j = 0; j < steps; j++) {
            double s = (i + 0.5) / steps, t = (j + 0.5) / steps, dx = s * s, dy = t * t;

            sum += 4 * s * (1 - dx) * 4 * t * (1 - dy) * decay(draft, MCI_PLANE_SIDE * sqrt(dx * dx + dy * dy));
        }
    }
    return sum / (steps * steps);
}

/* Jumping over the pairs that fail the chance `beta` makes the time proportional to the links, not to the pairs. */
static mc_status draw_links(mci_draft *draft, double beta)
{
    double log_miss = log1p(-beta);
    int64_t a = 1, b = -1;

    while (beta > 0) {
        b += 1 + (int64_t)fmin(beta < 1 ? log1p(-mci_random_unit(&draft->random)) / log_miss : 0, 1e15);
        while (b >= a && a < draft->node_count)
            b -= a++;
        if (a >= draft->node_count)
            break;
        if (mci_random_unit(&draft->random) < decay(draft, mci_plane_distance(draft, (mc_node)a, (mc_node)b)))
            MCI_TRY(mci_draft_add_link(draft, (mc_node)b, (mc_node)a));
    }
    return MC_OK;
}

/* Walks the cells to and fro, and links successive nodes of different parts, so that the added links are short. */
static mc_status connect_parts(mci_draft *draft)
{
    mc_node previous = MC_NONE;
    mci_cells cells;
    mci_parts parts;

    MCI_TRY(mci_plane_sort(draft, 0, &cells));
    MCI_TRY(mci_parts_init(&draft->arena, &parts, draft->node_count));
    for (mc_link link = 0; link < draft->link_count; link++)
        mci_parts_join(&parts, draft->from[link], draft->to[link]);
    for (int32_t i = 0; i < cells.per_side * cells.per_side; i++) {
        int32_t row = i / cells.per_side, column = i % cells.per_side;
        int32_t cell = row % 2 ? (row + 1) * cells.per_side - 1 - column : i;

        for (int32_t at = cells.first[cell]; at < cells.first[cell + 1]; previous = cells.nodes[at++])
            if (previous != MC_NONE && mci_parts_join(&parts, previous, cells.nodes[at]))
                MCI_TRY(mci_draft_add_link(draft, previous, cells.nodes[at]));
    }
    return MC_OK;
}

mc_status mci_draw_waxman(mci_draft *draft)
{
    double nodes = draft->node_count, pairs = nodes * (nodes - 1) / 2;
    double mean = mean_decay(draft), beta = draft->settings.beta;

    if (isnan(beta))
        beta = pairs > 0 ? fmin(1, draft->settings.degree * nodes / 2 / (pairs * mean)) : 0;
    MCI_TRY(mci_draft_expect_links(draft, pairs * beta * mean));
    if (pairs * beta > MOST_CANDIDATES)
        return mci_fail(draft->error, MC_OVER_LIMIT,
                        "alpha is too small for %d nodes: raise it, or use the family unit-disk", draft->node_count);
    MCI_TRY(mci_plane_scatter(draft));
    MCI_TRY(draw_links(draft, beta));
    return connect_parts(draft);
}
