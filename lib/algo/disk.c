/*
 * Points are hashed by their cell, so that empty space costs nothing. Cells next to each other in a row stay together.
 * A cell is as wide as the radius, and wider only if a point lies over 10^9 radii from the origin.
 */
#include "algo/disk.h"

#include <math.h>

#include "core/graph.h"
#include "core/random.h"

typedef struct point {
    double x, y;
    int32_t column, row;
    mc_node node;
} point;

typedef struct grid {
    point *points;
    int32_t *start; /* by bucket */
    uint64_t mask;
    double radius;
} grid;

static uint64_t bucket_of(const grid *g, int32_t column, int32_t row)
{
    return (mci_mix((uint64_t)row) + (uint64_t)column) & g->mask;
}

static mc_status read_points(const mc_graph *graph, double radius, point *points, mc_error *error)
{
    int32_t count = mc_graph_node_count(graph);
    double width = fmax(radius * (1 + 1e-6), 1e-300);

    for (mc_node node = 0; node < count; node++) {
        points[node] =
            (point){mc_graph_get_node(graph, node, MC_NODE_X), mc_graph_get_node(graph, node, MC_NODE_Y), 0, 0, node};
        if (!isfinite(points[node].x) || !isfinite(points[node].y))
            return mci_fail(error, MC_INVALID_ARGUMENT, "radius needs x and y, and node %s lacks them",
                            mci_node_name(graph, node));
        width = fmax(width, 1e-9 * fmax(fabs(points[node].x), fabs(points[node].y)));
    }
    for (mc_node node = 0; node < count; node++) {
        points[node].column = (int32_t)floor(points[node].x / width);
        points[node].row = (int32_t)floor(points[node].y / width);
    }
    return MC_OK;
}

static bool is_in_range(const grid *g, const point *a, const point *b)
{
    double dx = a->x - b->x, dy = a->y - b->y;

    return g->radius > 1e-150 && g->radius < 1e150 ? dx * dx + dy * dy <= g->radius * g->radius
                                                   : hypot(dx, dy) <= g->radius;
}

/* Counts them, and writes the first `room`. Which are near is unpredictable, so it does not branch on that. */
static int32_t list_around(const grid *g, const point *own, mc_node *found, int32_t room)
{
    int32_t count = 0;
    mc_node spare;

    for (int32_t cell = 0; cell < 9; cell++) {
        int32_t row = own->row + cell / 3 - 1;
        uint64_t bucket = bucket_of(g, own->column + cell % 3 - 1, row);

        for (const point *other = g->points + g->start[bucket]; other < g->points + g->start[bucket + 1]; other++) {
            int32_t is_near = (other != own) & (other->row == row) & is_in_range(g, own, other);

            *(count < room ? found + count : &spare) = other->node;
            count += is_near;
        }
    }
    return count;
}

mc_status mci_disk_neighbours(mci_arena *arena, const mc_graph *graph, double radius, int32_t **first,
                              mc_node **neighbours, mc_error *error)
{
    int32_t count = mc_graph_node_count(graph);
    point *given = MCI_ARRAY(arena, point, count);
    grid g = {MCI_ZEROS(arena, point, count), NULL, 3, radius};
    int64_t total = 0;

    while (g.mask < (uint64_t)count)
        g.mask = 2 * g.mask + 1;
    g.start = MCI_ZEROS(arena, int32_t, g.mask + 2);
    *first = MCI_ZEROS(arena, int32_t, count + 1);
    MCI_TRY(mci_arena_status(arena));
    MCI_TRY(read_points(graph, radius, given, error));
    for (int32_t i = 0; i < count; i++)
        g.start[bucket_of(&g, given[i].column, given[i].row)]++;
    for (uint64_t i = 0; i <= g.mask; i++)
        g.start[i + 1] += g.start[i];
    for (int32_t i = count; i-- > 0;)
        g.points[--g.start[bucket_of(&g, given[i].column, given[i].row)]] = given[i];
    for (int32_t i = 0; i < count; i++) {
        total += (*first)[g.points[i].node + 1] = list_around(&g, &g.points[i], NULL, 0);
        if (total / 2 > MC_MAX_LINKS)
            return mci_fail(error, MC_OVER_LIMIT, "this radius makes more than %d links", MC_MAX_LINKS);
    }
    for (int32_t i = 0; i < count; i++)
        (*first)[i + 1] += (*first)[i];
    *neighbours = MCI_ARRAY(arena, mc_node, total);
    MCI_TRY(mci_arena_status(arena));
    for (int32_t i = 0; i < count; i++)
        list_around(&g, &g.points[i], *neighbours + (*first)[g.points[i].node],
                    (*first)[g.points[i].node + 1] - (*first)[g.points[i].node]);
    return MC_OK;
}
