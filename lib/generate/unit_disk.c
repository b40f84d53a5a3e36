/* A radio network: two nodes are linked exactly when they are within range. */
#include <math.h>

#include "algo/sets.h"
#include "generate/sketch.h"

enum {
    MOST_CROWDING = 20 /* how many times denser the largest part may become by taking in the other nodes */
};

static const double PI = 3.14159265358979323846;

/* Links a node to those in range among the sorted nodes from `begin` to `end`. */
static mc_status link_among(mci_sketch *sketch, const mci_cells *cells, mc_node node, int32_t begin, int32_t end)
{
    for (int32_t at = begin; at < end; at++)
        if (mci_plane_distance(sketch, node, cells->nodes[at]) <= sketch->settings.radius)
            MCI_TRY(mci_sketch_add_link(sketch, node, cells->nodes[at]));
    return MC_OK;
}

/* Each node looks only ahead, in its own row of cells and the next, so that each pair is met once. */
static mc_status link_in_range(mci_sketch *sketch)
{
    mci_cells cells;
    int32_t side;

    MCI_TRY(mci_plane_sort(sketch, sketch->settings.radius, &cells));
    side = cells.per_side;
    sketch->link_count = 0;
    for (int32_t cell = 0; cell < side * side; cell++) {
        int32_t left = cell - (cell % side > 0), right = cell + (cell % side < side - 1);

        for (int32_t at = cells.first[cell]; at < cells.first[cell + 1]; at++) {
            mc_node node = cells.nodes[at];

            MCI_TRY(link_among(sketch, &cells, node, at + 1, cells.first[right + 1]));
            if (cell / side < side - 1)
                MCI_TRY(link_among(sketch, &cells, node, cells.first[left + side], cells.first[right + side + 1]));
        }
    }
    return MC_OK;
}

/* Orders the nodes so that the `*count` of the largest connected part come first. */
static mc_status find_largest_part(mci_sketch *sketch, mc_node *order, int32_t *count)
{
    int32_t *parts = MCI_NONES(&sketch->arena, sketch->node_count), largest = 0, others = sketch->node_count;

    MCI_TRY(mci_arena_status(&sketch->arena));
    for (mc_link link = 0; link < sketch->link_count; link++)
        mci_unite(parts, sketch->from[link], sketch->to[link]);
    for (mc_node node = 0; node < sketch->node_count; node++)
        if (parts[node] < parts[largest]) /* the head of a set holds minus its size */
            largest = node;
    *count = 0;
    for (mc_node node = 0; node < sketch->node_count; node++)
        order[mci_set_of(parts, node) == largest ? (*count)++ : --others] = node;
    return MC_OK;
}

static double draw_near(mci_sketch *sketch, double centre)
{
    double low = fmax(0, centre - sketch->settings.radius),
           high = fmin(MCI_PLANE_SIDE, centre + sketch->settings.radius);

    return low + (high - low) * mci_random_unit(&sketch->random);
}

static void move_into_range(mci_sketch *sketch, mc_node node, mc_node anchor)
{
    do {
        sketch->x[node] = draw_near(sketch, sketch->x[anchor]);
        sketch->y[node] = draw_near(sketch, sketch->y[anchor]);
    } while (mci_plane_distance(sketch, node, anchor) > sketch->settings.radius);
}

/* Extra links would break the model, so nodes that are cut off move into range of the largest part instead. */
mc_status mci_draw_unit_disk(mci_sketch *sketch)
{
    int32_t nodes = sketch->node_count, connected;
    mc_node *order = MCI_ARRAY(&sketch->arena, mc_node, nodes);
    double reach;

    MCI_TRY(mci_arena_status(&sketch->arena));
    if (isnan(sketch->settings.radius))
        sketch->settings.radius = MCI_PLANE_SIDE * sqrt(sketch->settings.degree / (PI * nodes));
    reach = sketch->settings.radius / MCI_PLANE_SIDE;
    MCI_TRY(mci_sketch_expect_links(sketch, fmin(1, PI * reach * reach) * nodes * (nodes - 1) / 2));
    MCI_TRY(mci_plane_scatter(sketch));
    MCI_TRY(link_in_range(sketch));
    MCI_TRY(find_largest_part(sketch, order, &connected));
    if (connected == nodes)
        return MC_OK;
    if (connected * MOST_CROWDING < nodes)
        return mci_fail(sketch->error, MC_INVALID_ARGUMENT,
                        "the range is too short to connect more than %d of %d nodes: raise radius or degree", connected,
                        nodes);
    for (int32_t i = connected; i < nodes; i++)
        move_into_range(sketch, order[i], order[mci_random_below(&sketch->random, i)]);
    return link_in_range(sketch);
}
