/* A family draws a topology into a sketch. Costs, delays and groups are then added in the same way for all. */
#ifndef MCI_SKETCH_H
#define MCI_SKETCH_H

#include <mcopt/instance.h>

#include "core/arena.h"
#include "core/random.h"

#define MCI_PLANE_SIDE 1000.0

/* A setting whose default depends on others is NaN until it is set. */
typedef struct mci_settings {
    double nodes, links, degree, columns, radius, alpha, beta, side, quadrants;
    double min_cost, max_cost, min_delay, max_delay, correlation;
    double groups, receivers, rates, priorities;
    double flows, high_rate, high_share, popular_share, users, want_popular, want_other;
    double hosts, min_capacity, max_capacity, max_groups;
    double max_rate, headroom, stretch, levels;
} mci_settings;

typedef struct mci_sketch {
    mci_settings settings;
    mci_arena arena;
    mci_random random;
    mc_error *error;
    int32_t node_count, link_count, link_room;
    double *x, *y; /* NULL if the family does not place its nodes */
    mc_node *from, *to;
    bool one_way, source_is_first;
} mci_sketch;

/* The nodes sorted into the cells of a square grid, row by row. */
typedef struct mci_cells {
    int32_t per_side;
    int32_t *first; /* per_side * per_side + 1 offsets into `nodes` */
    mc_node *nodes;
} mci_cells;

/* Refuses a model that is expected to have more links than a graph holds. */
mc_status mci_sketch_expect_links(mci_sketch *sketch, double count);

mc_status mci_sketch_add_link(mci_sketch *sketch, mc_node from, mc_node to);

/* Has `draw` make the topology, and completes the instance. The caller opens the arena and fills in what precedes. */
mc_status mci_sketch_build(mci_sketch *sketch, mc_status (*draw)(mci_sketch *), const mc_allocator *allocator,
                           mc_instance **instance);

/* Places every node at random in the square. */
mc_status mci_plane_scatter(mci_sketch *sketch);

double mci_plane_distance(const mci_sketch *sketch, mc_node a, mc_node b);

/* Cells are at least `width` wide, and no more numerous than the nodes. */
mc_status mci_plane_sort(mci_sketch *sketch, double width, mci_cells *cells);

mc_status mci_draw_binomial(mci_sketch *sketch);
mc_status mci_draw_chord(mci_sketch *sketch);
mc_status mci_draw_hypercube(mci_sketch *sketch);
mc_status mci_draw_mesh(mci_sketch *sketch);
mc_status mci_draw_points(mci_sketch *sketch);
mc_status mci_draw_random(mci_sketch *sketch);
mc_status mci_draw_rendezvous(mci_sketch *sketch);
mc_status mci_draw_resilient(mci_sketch *sketch);
mc_status mci_draw_unit_disk(mci_sketch *sketch);
mc_status mci_draw_waxman(mci_sketch *sketch);

/* Gives every link of a built instance the metric 1. */
mc_status mci_route_by_hops(mci_sketch *sketch, mc_instance *instance);

/* Adds flows, users and hosts to a built instance. */
mc_status mci_finish_rendezvous(mci_sketch *sketch, mc_instance *instance);

/* Gives the groups rates, and the links capacities that bind yet admit a solution. */
mc_status mci_finish_traffic(mci_sketch *sketch, mc_instance *instance);

#endif
