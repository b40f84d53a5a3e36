/* Networks in which nodes are linked at distances that are powers of two, and so have many shortest paths. */
#include <math.h>

#include "generate/sketch.h"

/* With a number of nodes that is no power of two, it is the hypercube's first nodes. */
mc_status mci_draw_hypercube(mci_sketch *sketch)
{
    MCI_TRY(mci_sketch_expect_links(sketch, sketch->node_count * floor(log2(sketch->node_count)) / 2));
    for (mc_node node = 0; node < sketch->node_count; node++)
        for (int32_t bit = 1; node + bit < sketch->node_count; bit *= 2)
            if (!(node & bit))
                MCI_TRY(mci_sketch_add_link(sketch, node, node + bit));
    return MC_OK;
}

static bool is_power_of_two(int32_t number)
{
    return (number & (number - 1)) == 0;
}

/* Where a jump and its way back are both powers of two, a two-way link is drawn from one side only. */
static mc_status draw_jumps(mci_sketch *sketch)
{
    int32_t nodes = sketch->node_count;

    MCI_TRY(mci_sketch_expect_links(sketch, nodes * (floor(log2(nodes)) - 1)));
    for (mc_node node = 0; node < nodes; node++)
        for (int32_t jump = 1; jump < nodes; jump *= 2)
            if (sketch->one_way || node + jump < nodes || !is_power_of_two(nodes - jump))
                MCI_TRY(mci_sketch_add_link(sketch, node, (node + jump) % nodes));
    return MC_OK;
}

mc_status mci_draw_chord(mci_sketch *sketch)
{
    sketch->one_way = true;
    return draw_jumps(sketch);
}

mc_status mci_draw_binomial(mci_sketch *sketch)
{
    return draw_jumps(sketch);
}

mc_status mci_route_by_hops(mci_sketch *sketch, mc_instance *instance)
{
    double *ones = MCI_REALS(&sketch->arena, sketch->link_count, 1);

    MCI_TRY(mci_arena_status(&sketch->arena));
    return mc_graph_set_links(mc_instance_graph(instance), 0, (size_t)sketch->link_count, MC_LINK_METRIC, ones);
}
