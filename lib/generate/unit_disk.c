/* A radio network: two nodes are linked exactly when they are within range. */
#include <math.h>

#include "generate/draft.h"
#include "generate/parts.h"

enum {
    MOST_CROWDING = 20 /* how many times denser the largest part may become by taking in the other nodes */
};

static const double PI = 3.14159265358979323846;

/* Links a node to those in range among the sorted nodes from `begin` to `end`. */
static mc_status link_among(mci_draft *draft, const mci_cells *cells, mc_node node, int32_t begin, int32_t end)
{
    for (int32_t at = begin; at < end; at++)
        if (mci_plane_distance(draft, node, cells->nodes[at]) <= draft->settings.radius)
            MCI_TRY(mci_draft_add_link(draft, node, cells->nodes[at]));
    return MC_OK;
}

/* Each node looks only ahead, in its own row of cells and the next, so that each pair is met once. */
static mc_status link_in_range(mci_draft *draft)
{
    mci_cells cells;
    int32_t side;

    MCI_TRY(mci_plane_sort(draft, draft->settings.radius, &cells));
    side = cells.per_side;
    draft->link_count = 0;
    for (int32_t cell = 0; cell < side * side; cell++) {
        int32_t left = cell - (cell % side > 0), right = cell + (cell % side < side - 1);

        for (int32_t at = cells.first[cell]; at < cells.first[cell + 1]; at++) {
            mc_node node = cells.nodes[at];

            MCI_TRY(link_among(draft, &cells, node, at + 1, cells.first[right + 1]));
            if (cell / side < side - 1)
                MCI_TRY(link_among(draft, &cells, node, cells.first[left + side], cells.first[right + side + 1]));
        }
    }
    return MC_OK;
}

/* Orders the nodes so that the `*count` of the largest connected part come first. */
static mc_status find_largest_part(mci_draft *draft, mc_node *order, int32_t *count)
{
    int32_t *sizes = MCI_ZEROS(&draft->arena, int32_t, draft->node_count), largest = 0, others = draft->node_count;
    mci_parts parts;

    MCI_TRY(mci_arena_status(&draft->arena));
    MCI_TRY(mci_parts_init(&draft->arena, &parts, draft->node_count));
    for (mc_link link = 0; link < draft->link_count; link++)
        mci_parts_join(&parts, draft->from[link], draft->to[link]);
    for (mc_node node = 0; node < draft->node_count; node++) {
        int32_t part = mci_parts_find(&parts, node);

        if (++sizes[part] > sizes[largest])
            largest = part;
    }
    *count = 0;
    for (mc_node node = 0; node < draft->node_count; node++)
        order[mci_parts_find(&parts, node) == largest ? (*count)++ : --others] = node;
    return MC_OK;
}

static double draw_near(mci_draft *draft, double centre)
{
    double low = fmax(0, centre - draft->settings.radius), high = fmin(MCI_PLANE_SIDE, centre + draft->settings.radius);

    return low + (high - low) * mci_random_unit(&draft->random);
}

static void move_into_range(mci_draft *draft, mc_node node, mc_node anchor)
{
    do {
        draft->x[node] = draw_near(draft, draft->x[anchor]);
        draft->y[node] = draw_near(draft, draft->y[anchor]);
    } while (mci_plane_distance(draft, node, anchor) > draft->settings.radius);
}

/* Extra links would break the model, so nodes that are cut off move into range of the largest part instead. */
mc_status mci_draw_unit_disk(mci_draft *draft)
{
    int32_t nodes = draft->node_count, connected;
    mc_node *order = MCI_ARRAY(&draft->arena, mc_node, nodes);
    double reach;

    MCI_TRY(mci_arena_status(&draft->arena));
    if (isnan(draft->settings.radius))
        draft->settings.radius = MCI_PLANE_SIDE * sqrt(draft->settings.degree / (PI * nodes));
    reach = draft->settings.radius / MCI_PLANE_SIDE;
    MCI_TRY(mci_draft_expect_links(draft, fmin(1, PI * reach * reach) * nodes * (nodes - 1) / 2));
    MCI_TRY(mci_plane_scatter(draft));
    MCI_TRY(link_in_range(draft));
    MCI_TRY(find_largest_part(draft, order, &connected));
    if (connected == nodes)
        return MC_OK;
    if (connected * MOST_CROWDING < nodes)
        return mci_fail(draft->error, MC_INVALID_ARGUMENT,
                        "the range is too short to connect more than %d of %d nodes: raise radius or degree", connected,
                        nodes);
    for (int32_t i = connected; i < nodes; i++)
        move_into_range(draft, order[i], order[mci_random_below(&draft->random, i)]);
    return link_in_range(draft);
}
