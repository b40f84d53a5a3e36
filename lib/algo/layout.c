/*
 * Each component starts from classical scaling of its hop counts to a few pivots, and is refined by stress
 * majorization against its links and those pivots. In a small graph every node is a pivot.
 */
#include "algo/layout.h"

#include <math.h>

enum {
    TABLE_SIZE = 1000000, /* the hop counts that are kept, unless the fewest pivots need more */
    FEWEST_PIVOTS = 8,
    SCALING_PIVOTS = 24,
    MOST_SWEEPS = 200,
    SWEEP_WORK = 50000000,
    SIZE_CLASSES = 32
};

typedef struct component {
    const mci_net *net;
    mci_spot *spots;
    const mc_node *nodes;
    int32_t count, pivot_count;
    mc_node *pivots;
    float *hops; /* a row for each of `nodes`, and a column for each pivot */
} component;

typedef struct search {
    int32_t *depth; /* MC_NONE until reached */
    mc_node *queue;
} search;

mci_spot mci_spiral(int32_t index)
{
    double radius = sqrt(index), angle = 2.399963229728653 * index;

    return (mci_spot){radius * cos(angle), radius * sin(angle)};
}

mci_extent mci_extent_of(const mci_spot *spots, const mc_node *list, int32_t count)
{
    mci_extent extent = {{NAN, NAN}, {NAN, NAN}};

    for (int32_t i = 0; i < count; i++) {
        mci_spot spot = spots[list ? list[i] : i];

        extent.low = (mci_spot){fmin(extent.low.x, spot.x), fmin(extent.low.y, spot.y)};
        extent.high = (mci_spot){fmax(extent.high.x, spot.x), fmax(extent.high.y, spot.y)};
    }
    return isnan(extent.low.x) ? (mci_extent){{0, 0}, {0, 0}} : extent;
}

/* Goes on, breadth first, from the `count` nodes in the queue. Returns how many it holds then. */
static int32_t spread(const mci_net *net, search s, int32_t count)
{
    for (int32_t head = 0; head < count; head++) {
        MCI_EACH_OUT (arc, net, s.queue[head]) {
            if (s.depth[arc->node] == MC_NONE) {
                s.depth[arc->node] = s.depth[s.queue[head]] + 1;
                s.queue[count++] = arc->node;
            }
        }
    }
    return count;
}

static int32_t spread_from(const mci_net *net, search s, mc_node start)
{
    s.queue[0] = start;
    s.depth[start] = 0;
    return spread(net, s, 1);
}

static float *hops_of(const component *c, int32_t index)
{
    return c->hops + (size_t)index * (size_t)c->pivot_count;
}

/* Each pivot is the node farthest from those before it. */
static void choose_pivots(const component *c, search s, double *nearest)
{
    int32_t farthest = c->count - 1;

    for (int32_t pivot = 0; pivot < c->pivot_count; pivot++) {
        for (int32_t i = 0; i < c->count; i++)
            s.depth[c->nodes[i]] = MC_NONE;
        c->pivots[pivot] = c->nodes[farthest];
        spread_from(c->net, s, c->pivots[pivot]);
        farthest = 0;
        for (int32_t i = 0; i < c->count; i++) {
            hops_of(c, i)[pivot] = (float)s.depth[c->nodes[i]];
            if (pivot == 0 || s.depth[c->nodes[i]] < nearest[i])
                nearest[i] = s.depth[c->nodes[i]];
            if (nearest[i] > nearest[farthest])
                farthest = i;
        }
    }
}

static double dot(const double *a, const double *b, int32_t count)
{
    double sum = 0;

    for (int32_t i = 0; i < count; i++)
        sum += a[i] * b[i];
    return sum;
}

/* A node's squared hop counts, less each pivot's mean and then less their own. */
static void centre_row(const component *c, int32_t index, const double *means, int32_t width, double *row)
{
    double sum = 0;

    for (int32_t p = 0; p < width; p++) {
        row[p] = (double)hops_of(c, index)[p] * hops_of(c, index)[p] - means[p];
        sum += row[p];
    }
    for (int32_t p = 0; p < width; p++)
        row[p] -= sum / width;
}

/* By power iteration, the leading eigenvector among those at right angles to `other`. */
static void find_axis(double matrix[][SCALING_PIVOTS], int32_t width, const double *other, double *axis)
{
    for (int32_t p = 0; p < width; p++)
        axis[p] = mci_spiral(p + 1).x + other[width - 1 - p];
    for (int round = 0; round < 60; round++) {
        double next[SCALING_PIVOTS] = {0}, overlap, length;

        for (int32_t p = 0; p < width; p++)
            next[p] = dot(matrix[p], axis, width);
        overlap = dot(next, other, width);
        for (int32_t p = 0; p < width; p++)
            next[p] -= overlap * other[p];
        length = sqrt(dot(next, next, width));
        for (int32_t p = 0; p < width; p++)
            axis[p] = length > 1e-9 ? next[p] / length : 0;
    }
}

static void scale_classically(const component *c)
{
    double means[SCALING_PIVOTS] = {0}, row[SCALING_PIVOTS] = {0}, matrix[SCALING_PIVOTS][SCALING_PIVOTS] = {{0}};
    double across[SCALING_PIVOTS] = {0}, down[SCALING_PIVOTS] = {0};
    int32_t width = c->pivot_count < SCALING_PIVOTS ? c->pivot_count : SCALING_PIVOTS;

    for (int32_t i = 0; i < c->count; i++)
        for (int32_t p = 0; p < width; p++)
            means[p] += (double)hops_of(c, i)[p] * hops_of(c, i)[p] / c->count;
    for (int32_t i = 0; i < c->count; i++) {
        centre_row(c, i, means, width, row);
        for (int32_t p = 0; p < width; p++)
            for (int32_t q = 0; q < width; q++)
                matrix[p][q] += row[p] * row[q];
    }
    find_axis(matrix, width, down, across);
    find_axis(matrix, width, across, down);
    for (int32_t i = 0; i < c->count; i++) {
        centre_row(c, i, means, width, row);
        c->spots[c->nodes[i]] = (mci_spot){dot(row, across, width), dot(row, down, width)};
    }
}

/* Makes a hop about 1 long, and nudges apart the nodes that the pivots cannot tell apart. */
static void normalise(const component *c)
{
    mci_extent extent = mci_extent_of(c->spots, c->nodes, c->count);
    double longest = 0;

    for (int32_t i = 0; i < c->count; i++)
        longest = fmax(longest, hops_of(c, i)[0]);
    longest /= fmax(fmax(extent.high.x - extent.low.x, extent.high.y - extent.low.y), 1e-9);
    for (int32_t i = 0; i < c->count; i++) {
        mci_spot *spot = &c->spots[c->nodes[i]], nudge = mci_spiral(1 + i % 251);

        *spot = (mci_spot){spot->x * longest + 0.02 * nudge.x, spot->y * longest + 0.02 * nudge.y};
    }
}

typedef struct pull {
    double x, y, weight;
} pull;

static void add_pull(pull *sum, mci_spot spot, mci_spot anchor, double length, double weight)
{
    double dx = spot.x - anchor.x, dy = spot.y - anchor.y, stretch = length / sqrt(dx * dx + dy * dy + 1e-12);

    sum->x += weight * (anchor.x + stretch * dx);
    sum->y += weight * (anchor.y + stretch * dy);
    sum->weight += weight;
}

/* A pivot stands for its share of the nodes, though for no more than can lie about as near as it does. */
static void sweep(const component *c)
{
    double share = (double)c->count / c->pivot_count;

    for (int32_t i = 0; i < c->count; i++) {
        mci_spot *spot = &c->spots[c->nodes[i]];
        const float *hops = hops_of(c, i);
        pull sum = {0};

        MCI_EACH_OUT (arc, c->net, c->nodes[i])
            add_pull(&sum, *spot, c->spots[arc->node], 1, 1);
        for (int32_t p = 0; p < c->pivot_count; p++)
            if (hops[p] > 1)
                add_pull(&sum, *spot, c->spots[c->pivots[p]], hops[p],
                         (share < hops[p] ? share : hops[p]) / ((double)hops[p] * hops[p]));
        *spot = (mci_spot){sum.x / sum.weight, sum.y / sum.weight};
    }
}

/* The numbers of pivots and sweeps go by the whole net, so that the budget holds over all components. */
static mc_status lay_out_component(mci_arena *arena, component c, search s)
{
    double size = c.net->node_count + c.net->link_count / 4.0;
    mci_mark mark = mci_arena_mark(arena);
    double *nearest = MCI_ZEROS(arena, double, c.count);
    int sweeps;

    c.pivot_count = (int32_t)fmin(c.count, fmax(FEWEST_PIVOTS, TABLE_SIZE / size));
    c.pivots = MCI_ARRAY(arena, mc_node, c.pivot_count);
    c.hops = MCI_ARRAY(arena, float, (size_t)c.count *(size_t)c.pivot_count);
    MCI_TRY(mci_arena_status(arena));
    choose_pivots(&c, s, nearest);
    scale_classically(&c);
    normalise(&c);
    sweeps = (int)fmin(MOST_SWEEPS, SWEEP_WORK / (size * (c.pivot_count + 8)));
    for (int i = 0; i < sweeps; i++)
        sweep(&c);
    mci_arena_release(arena, mark);
    return MC_OK;
}

/* Sets the components on shelves, the larger first. `first` has their starts in `nodes`, and then the end. */
static void pack(mci_spot *spots, const mc_node *nodes, const int32_t *first, int32_t count)
{
    double area = 0, width = 0, shelf_height = 0;
    mci_spot corner = {0, 0};

    for (int32_t i = 0; i < count; i++) {
        mci_extent extent = mci_extent_of(spots, nodes + first[i], first[i + 1] - first[i]);

        area += (extent.high.x - extent.low.x + 1) * (extent.high.y - extent.low.y + 1);
        width = fmax(width, extent.high.x - extent.low.x);
    }
    width = fmax(width, sqrt(1.5 * area));
    for (int size_class = SIZE_CLASSES - 1; size_class >= 0; size_class--) {
        for (int32_t i = 0; i < count; i++) {
            mci_extent extent;

            if ((first[i + 1] - first[i]) >> size_class != 1)
                continue;
            extent = mci_extent_of(spots, nodes + first[i], first[i + 1] - first[i]);
            if (corner.x + (extent.high.x - extent.low.x) > width) {
                corner = (mci_spot){0, corner.y + shelf_height};
                shelf_height = 0;
            }
            for (const mc_node *node = nodes + first[i]; node < nodes + first[i + 1]; node++)
                spots[*node] =
                    (mci_spot){spots[*node].x - extent.low.x + corner.x, spots[*node].y - extent.low.y + corner.y};
            corner.x += extent.high.x - extent.low.x + 1;
            shelf_height = fmax(shelf_height, extent.high.y - extent.low.y + 1);
        }
    }
}

mc_status mci_lay_out(mci_arena *arena, const mci_net *net, mci_spot *spots)
{
    search s = {MCI_NONES(arena, net->node_count), MCI_ARRAY(arena, mc_node, net->node_count)};
    mc_node *nodes = MCI_ARRAY(arena, mc_node, net->node_count);
    int32_t *first = MCI_ZEROS(arena, int32_t, (size_t)net->node_count + 1), count = 0;

    MCI_TRY(mci_arena_status(arena));
    for (mc_node node = 0; node < net->node_count; node++) {
        component c = {.net = net, .spots = spots, .nodes = nodes + first[count]};

        if (s.depth[node] != MC_NONE)
            continue;
        c.count = spread_from(net, (search){s.depth, nodes + first[count]}, node);
        spots[node] = (mci_spot){0, 0};
        if (c.count > 1)
            MCI_TRY(lay_out_component(arena, c, s));
        first[count + 1] = first[count] + c.count;
        count++;
    }
    pack(spots, nodes, first, count);
    return MC_OK;
}

/* A node with one placed neighbour stands `reach` away from it. */
static void place_amid_neighbours(const mci_net *net, mci_spot *spots, mc_node node, double reach)
{
    mci_spot away = mci_spiral(16 + node % 13);
    pull sum = {0};

    MCI_EACH_OUT (arc, net, node)
        if (!isnan(spots[arc->node].x))
            add_pull(&sum, spots[arc->node], spots[arc->node], 0, 1);
    reach /= 4 * sum.weight;
    spots[node] = (mci_spot){sum.x / sum.weight + reach * away.x, sum.y / sum.weight + reach * away.y};
}

mc_status mci_lay_out_rest(mci_arena *arena, const mci_net *net, mci_spot *spots)
{
    search s = {MCI_NONES(arena, net->node_count), MCI_ARRAY(arena, mc_node, net->node_count)};
    mci_extent extent = mci_extent_of(spots, NULL, net->node_count);
    double span = fmax(extent.high.x - extent.low.x, extent.high.y - extent.low.y);
    int32_t placed = 0, reached, strays = 0, row_length;

    MCI_TRY(mci_arena_status(arena));
    for (mc_node node = 0; node < net->node_count; node++) {
        if (!isnan(spots[node].x)) {
            s.depth[node] = 0;
            s.queue[placed++] = node;
        }
    }
    reached = spread(net, s, placed);
    for (int round = 0; round < 8; round++)
        for (int32_t i = placed; i < reached; i++)
            place_amid_neighbours(net, spots, s.queue[i], span / 30);
    row_length = (int32_t)fmax(12, 2 * sqrt(net->node_count - reached));
    for (mc_node node = 0; node < net->node_count; node++) {
        int32_t count = s.depth[node] == MC_NONE ? spread_from(net, s, node) : 0;

        for (int32_t i = 0; i < count; i++, strays++) {
            int32_t row = 1 + strays / row_length, column = strays % row_length;

            spots[s.queue[i]] =
                (mci_spot){extent.low.x + span * column / row_length, extent.high.y + span * row / row_length};
        }
    }
    return MC_OK;
}
