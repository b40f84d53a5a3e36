/* Nodes in a square, one ring through all of them along a space-filling curve, and the shortest other links. */
#include <math.h>

#include "algo/sort.h"
#include "generate/sketch.h"

enum {
    CURVE_DEPTH = 50
};

typedef struct candidates {
    mci_sketch *sketch;
    const int32_t *place; /* by node, on the ring */
    mci_ranked *pairs;
    int32_t count;
} candidates;

/* A point's place on Sierpinski's closed curve: halves a right triangle again and again, and notes the point's half. */
static double curve_place(double x, double y)
{
    double place = x > y;

    if (x > y) {
        x = 1 - x;
        y = 1 - y;
    }
    /* The triangle is entered at (0, 0), has its right angle at (0, 1), and is left at (1, 1). */
    for (int depth = 0; depth < CURVE_DEPTH; depth++) {
        bool is_second = x + y > 1;
        double along = is_second ? x : y, across = is_second ? 1 - y : x;

        place = 2 * place + is_second;
        x = along - across;
        y = along + across;
    }
    return place;
}

static mc_status lay_ring(mci_sketch *sketch, mci_run *run, int32_t *place)
{
    int32_t count = sketch->node_count;
    mci_ranked *order = MCI_ARRAY(&sketch->arena, mci_ranked, count);

    MCI_TRY(mci_arena_status(&sketch->arena));
    for (mc_node node = 0; node < count; node++)
        order[node] =
            (mci_ranked){curve_place(sketch->x[node] / MCI_PLANE_SIDE, sketch->y[node] / MCI_PLANE_SIDE), node, 0};
    MCI_TRY(mci_sort(run, order, count));
    for (int32_t i = 0; i < count; i++) {
        place[order[i].item] = i;
        if (i + 1 < count || count > 2)
            MCI_TRY(mci_sketch_add_link(sketch, order[i].item, order[(i + 1) % count].item));
    }
    return MC_OK;
}

/* Each pair is listed from the node that comes first on the ring. */
static mc_status pair_with_cell(candidates *c, const mci_cells *cells, mc_node node, int32_t cell, double radius)
{
    for (int32_t i = cells->first[cell]; i < cells->first[cell + 1]; i++) {
        mc_node other = cells->nodes[i];
        int32_t apart = c->place[other] - c->place[node];
        double length = mci_plane_distance(c->sketch, node, other);

        if (apart > 1 && apart < c->sketch->node_count - 1 && length <= radius) {
            MCI_TRY(MCI_RESERVE(&c->sketch->arena, c->pairs, c->count + 1));
            c->pairs[c->count++] = (mci_ranked){length, node, other};
        }
    }
    return MC_OK;
}

static mc_status list_pairs(candidates *c, double radius)
{
    mci_cells cells;
    int32_t side;

    c->count = 0;
    MCI_TRY(mci_plane_sort(c->sketch, radius, &cells));
    side = cells.per_side;
    for (int32_t cell = 0; cell < side * side; cell++) {
        for (int near = 0; near < 9; near++) {
            int32_t row = cell / side + near / 3 - 1, column = cell % side + near % 3 - 1;

            if (row >= 0 && row < side && column >= 0 && column < side)
                for (int32_t i = cells.first[cell]; i < cells.first[cell + 1]; i++)
                    MCI_TRY(pair_with_cell(c, &cells, cells.nodes[i], row * side + column, radius));
        }
    }
    return MC_OK;
}

static mc_status draw(mci_sketch *sketch, mci_run *run)
{
    double nodes = sketch->node_count,
           links = fmin(round(nodes * sketch->settings.degree / 2), nodes * (nodes - 1) / 2);
    double radius = MCI_PLANE_SIDE * sqrt(0.7 * links) / nodes; /* about that many pairs lie within it */
    int32_t *place = MCI_ARRAY(&sketch->arena, int32_t, sketch->node_count), missing;
    candidates c = {.sketch = sketch, .place = place, .pairs = MCI_GROWABLE(&sketch->arena, mci_ranked, 1)};

    MCI_TRY(mci_sketch_expect_links(sketch, links));
    MCI_TRY(mci_plane_scatter(sketch));
    MCI_TRY(lay_ring(sketch, run, place));
    missing = (int32_t)links - sketch->link_count;
    while (c.count < missing) {
        MCI_TRY(list_pairs(&c, radius));
        radius *= 1.3;
    }
    MCI_TRY(mci_sort(run, c.pairs, c.count));
    for (int32_t i = 0; i < missing; i++)
        MCI_TRY(mci_sketch_add_link(sketch, c.pairs[i].item, c.pairs[i].extra));
    return MC_OK;
}

/* The run only lends the sort its scratch memory. */
mc_status mci_draw_resilient(mci_sketch *sketch)
{
    mc_status status;
    mci_run run;

    MCI_TRY(mci_run_open(&run, NULL, &sketch->arena.allocator, sketch->error));
    status = draw(sketch, &run);
    mci_run_close(&run);
    return status;
}
