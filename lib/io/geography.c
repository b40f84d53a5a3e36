#include "io/geography.h"

#include "core/number.h"
#include "core/text.h"

#define EARTH_RADIUS_KM 6371.0
#define RADIANS_PER_DEGREE (3.14159265358979323846 / 180)

enum {
    SMOOTHING_ROUNDS = 100
};

/* A direction from the centre of the earth. Means of these are right across the date line, as degrees are not. */
typedef struct point {
    double x, y, z;
} point;

typedef struct map {
    mci_net net;
    point *points;  /* zero until a node is placed */
    mc_node *order; /* nodes with coordinates, and then the others as they are reached from those */
    bool *reached;
    int32_t known_count, reached_count;
} map;

static bool has_coordinates(const mc_graph *graph, mc_node node)
{
    return !isnan(mc_graph_get_node(graph, node, MC_NODE_LONGITUDE)) &&
           !isnan(mc_graph_get_node(graph, node, MC_NODE_LATITUDE));
}

mc_status mci_check_coordinates(const mc_graph *graph, mc_error *error)
{
    const double *longitudes = mci_graph_node_values(graph, MC_NODE_LONGITUDE);
    const double *latitudes = mci_graph_node_values(graph, MC_NODE_LATITUDE);
    bool any = false;

    for (mc_node node = 0; longitudes && latitudes && node < graph->ids.count; node++) {
        if (fabs(longitudes[node]) > 360 || fabs(latitudes[node]) > 90)
            return mci_fail(error, MC_INVALID_ARGUMENT,
                            "km cannot be measured, since node %.100s is not on the globe at longitude %s, latitude %s",
                            mci_node_name(graph, node), mci_real_text(longitudes[node]).text,
                            mci_real_text(latitudes[node]).text);
        any = any || has_coordinates(graph, node);
    }
    if (any)
        return MC_OK;
    return mci_fail(error, MC_INVALID_ARGUMENT, "km cannot be measured, since no node has a longitude and a latitude%s",
                    mci_graph_node_values(graph, MC_NODE_X) ? ", only a place on a plane" : "");
}

static double norm(point a)
{
    return sqrt(a.x * a.x + a.y * a.y + a.z * a.z);
}

/* The angle between two unit vectors, in a form that is accurate both for near and for opposite points. */
static double distance_km(point a, point b)
{
    point apart = {a.x - b.x, a.y - b.y, a.z - b.z}, together = {a.x + b.x, a.y + b.y, a.z + b.z};

    return 2 * EARTH_RADIUS_KM * atan2(norm(apart), norm(together));
}

static void place_known_nodes(map *world, const mc_graph *graph)
{
    for (mc_node node = 0; node < graph->ids.count; node++) {
        double east = mc_graph_get_node(graph, node, MC_NODE_LONGITUDE) * RADIANS_PER_DEGREE;
        double north = mc_graph_get_node(graph, node, MC_NODE_LATITUDE) * RADIANS_PER_DEGREE;

        if (has_coordinates(graph, node)) {
            world->points[node] = (point){cos(north) * cos(east), cos(north) * sin(east), sin(north)};
            world->reached[node] = true;
            world->order[world->known_count++] = node;
        }
    }
    world->reached_count = world->known_count;
}

/* Returns how far the node moved. */
static double move_amid_neighbours(map *world, mc_node node)
{
    point sum = {0}, before = world->points[node];
    double length;

    MCI_EACH_OUT (arc, &world->net, node) {
        sum.x += world->points[arc->node].x;
        sum.y += world->points[arc->node].y;
        sum.z += world->points[arc->node].z;
    }
    length = norm(sum);
    if (length < 1e-9)
        return 0;
    world->points[node] = (point){sum.x / length, sum.y / length, sum.z / length};
    return norm((point){sum.x / length - before.x, sum.y / length - before.y, sum.z / length - before.z});
}

/* Each starts at a neighbour that has a place. Repeated averaging then spreads a chain of them between its ends. */
static mc_status place_other_nodes(mci_arena *arena, map *world, const mc_graph *graph)
{
    double moved = 1;

    MCI_TRY(mci_net_init(arena, &world->net, graph->ids.count, graph->link_count, false));
    for (mc_link link = 0; link < graph->link_count; link++)
        mci_net_add(&world->net, graph->ends[link].from, graph->ends[link].to, 0);
    mci_net_index(&world->net);
    for (int32_t i = 0; i < world->reached_count; i++) {
        MCI_EACH_OUT (arc, &world->net, world->order[i]) {
            if (!world->reached[arc->node]) {
                world->reached[arc->node] = true;
                world->points[arc->node] = world->points[world->order[i]];
                world->order[world->reached_count++] = arc->node;
            }
        }
    }
    for (int round = 0; round < SMOOTHING_ROUNDS && moved > 1e-12; round++) {
        moved = 0;
        for (int32_t i = world->known_count; i < world->reached_count; i++)
            moved += move_amid_neighbours(world, world->order[i]);
    }
    return MC_OK;
}

static void word_warning(const map *world, const mc_graph *graph, mc_error *warning)
{
    mci_listing names = {0};
    bool stranded = false;

    for (mc_node node = 0; node < graph->ids.count; node++) {
        if (!has_coordinates(graph, node) && mci_out_degree(&world->net, node) > 0) {
            mci_listing_add(&names, mci_node_name(graph, node));
            stranded = stranded || !world->reached[node];
        }
    }
    if (names.length > 0)
        mci_fail(warning, MC_OK, "nodes without coordinates are placed amid their neighbours%s: %s",
                 stranded ? ", and links count 0 km where no connected node has any" : "", mci_listing_finish(&names));
}

mc_status mci_measure_links(mci_arena *arena, const mc_graph *graph, double *lengths, mc_error *warning)
{
    map world = {
        .points = MCI_ZEROS(arena, point, graph->ids.count),
        .order = MCI_ARRAY(arena, mc_node, graph->ids.count),
        .reached = MCI_ZEROS(arena, bool, graph->ids.count),
    };

    MCI_TRY(mci_arena_status(arena));
    place_known_nodes(&world, graph);
    if (world.known_count < graph->ids.count) {
        MCI_TRY(place_other_nodes(arena, &world, graph));
        word_warning(&world, graph, warning);
    }
    if (mci_are_degrees_guessed(graph))
        mci_fail(warning, MC_OK,
                 "km takes the nodes' positions as degrees, which the file does not say; "
                 "if they are a drawing's, the lengths mean nothing%s%s",
                 *warning->message ? "; " : "", warning->message);
    for (mc_link link = 0; link < graph->link_count; link++) {
        double length = distance_km(world.points[graph->ends[link].from], world.points[graph->ends[link].to]);

        lengths[link] = length < 1e-9 ? 0 : length; /* a node placed at its only neighbour differs by rounding */
    }
    return MC_OK;
}
