/* Where a scene's vertices and edges lie on the page. */
#include "io/picture/scene.h"

#define DEGREE (3.14159265358979323846 / 180)

enum {
    SIDE_ROOM = 80, /* for the labels of the outermost nodes */
    END_ROOM = 30,
    COLUMN_ROOM = 150,
    NARROWEST_PAGE = 720
};

/* Returns how many nodes have both coordinates. Absurdly large ones count as missing. */
static int32_t read_coordinates(mci_scene *scene, mc_node_key across, mc_node_key up)
{
    const mc_graph *graph = scene->instance->graph;
    int32_t count = 0;

    for (mc_node node = 0; node < graph->ids.count; node++) {
        mci_spot spot = {mc_graph_get_node(graph, node, across), -mc_graph_get_node(graph, node, up)};
        bool known = fabs(spot.x) < 1e150 && fabs(spot.y) < 1e150;

        scene->spots[node] = known ? spot : (mci_spot){NAN, NAN};
        count += known;
    }
    return count;
}

/* The meridian at the east end of the widest band without nodes, in degrees from 0 to 359. */
static int find_cut(const mci_scene *scene)
{
    bool taken[360] = {false};
    int cut = 0, widest = -1, run = 0;

    for (int32_t i = 0; i < scene->vertex_count; i++)
        if (!isnan(scene->spots[i].x))
            taken[(int)floor(scene->spots[i].x + 360) % 360] = true;
    for (int degree = 180; degree < 900; degree++) {
        if (taken[degree % 360] && run > widest) {
            widest = run;
            cut = degree % 360;
        }
        run = taken[degree % 360] ? 0 : run + 1;
    }
    return cut;
}

/* Equirectangular, true to scale at the middle latitude. Numbers that are not on the globe stay as they are. */
static void project(mci_scene *scene)
{
    mci_extent extent = mci_extent_of(scene->spots, NULL, scene->vertex_count);
    double squeeze = fmax(cos((extent.low.y + extent.high.y) / 2 * DEGREE), 0.2);
    int cut;

    if (extent.low.x < -360 || extent.high.x > 360 || extent.low.y < -90 || extent.high.y > 90)
        return;
    cut = find_cut(scene);
    for (int32_t i = 0; i < scene->vertex_count; i++)
        scene->spots[i].x = fmod(scene->spots[i].x + 720 - cut, 360) * squeeze;
}

/* Coordinates serve when a third of the nodes have them, and not all the same. */
static bool use_coordinates(mci_scene *scene, mc_node_key across, mc_node_key up)
{
    int32_t count = read_coordinates(scene, across, up);
    mci_extent extent;

    if (across == MC_NODE_LONGITUDE)
        project(scene);
    extent = mci_extent_of(scene->spots, NULL, scene->vertex_count);
    return count >= scene->vertex_count / 3 && (extent.high.x > extent.low.x || extent.high.y > extent.low.y);
}

static mc_status locate_network(mci_scene *scene)
{
    const mc_graph *graph = scene->instance->graph;
    mci_mark mark = mci_arena_mark(scene->arena);
    mci_net net;

    MCI_TRY(mci_net_init(scene->arena, &net, scene->vertex_count, graph->link_count, false));
    for (mc_link link = 0; link < graph->link_count; link++)
        mci_net_add(&net, graph->ends[link].from, graph->ends[link].to, 1);
    mci_net_index(&net);
    if (scene->kind == MCI_SCENE_GRID)
        read_coordinates(scene, MC_NODE_X, MC_NODE_Y);
    if (scene->kind == MCI_SCENE_GRID || use_coordinates(scene, MC_NODE_LONGITUDE, MC_NODE_LATITUDE) ||
        use_coordinates(scene, MC_NODE_X, MC_NODE_Y))
        MCI_TRY(mci_lay_out_rest(scene->arena, &net, scene->spots));
    else
        MCI_TRY(mci_lay_out(scene->arena, &net, scene->spots));
    mci_arena_release(scene->arena, mark);
    return MC_OK;
}

/* The page grows with the number of nodes, and the marks shrink, both within limits. */
static void fit_page(mci_scene *scene)
{
    double nodes = fmax(scene->instance->graph->ids.count, 1), side = fmin(fmax(400 + 45 * sqrt(nodes), 560), 1600);
    mci_extent extent = mci_extent_of(scene->spots, NULL, scene->vertex_count);
    double wide = extent.high.x - extent.low.x, tall = extent.high.y - extent.low.y;
    double span = fmax(fmax(wide / 1.15, tall / 0.9), 1e-300), left;

    scene->width = fmax(ceil(wide / span * side) + 2 * SIDE_ROOM, NARROWEST_PAGE);
    scene->height = ceil(tall / span * side) + MCI_HEADER_HEIGHT + 2 * END_ROOM;
    scene->zoom = fmin(fmax(side / sqrt(nodes) / 85, 0.3), 1);
    scene->font_size = nodes > 150 ? 12 : 12.5;
    left = (scene->width - wide / span * side) / 2;
    for (mci_spot *spot = scene->spots; spot < scene->spots + scene->vertex_count; spot++)
        *spot = (mci_spot){left + (spot->x - extent.low.x) / span * side,
                           MCI_HEADER_HEIGHT + END_ROOM + (spot->y - extent.low.y) / span * side};
}

/* Square cells so small that each holds one vertex at most. */
typedef struct crowd {
    int32_t *cells, columns, rows;
    double cell_size;
} crowd;

static bool settle(mci_scene *scene, const crowd *c, int32_t vertex, mci_spot spot)
{
    int32_t column = (int32_t)(spot.x / c->cell_size), row = (int32_t)(spot.y / c->cell_size);

    if (column < 3 || column >= c->columns - 3 || spot.y < MCI_HEADER_HEIGHT || row < 3 || row >= c->rows - 3 ||
        c->cells[row * c->columns + column] != MC_NONE)
        return false;
    for (int32_t y = row - 3; y <= row + 3; y++) {
        for (int32_t x = column - 3; x <= column + 3; x++) {
            int32_t other = c->cells[y * c->columns + x];

            if (other != MC_NONE &&
                hypot(scene->spots[other].x - spot.x, scene->spots[other].y - spot.y) <
                    mci_vertex_radius(scene, vertex) + mci_vertex_radius(scene, other) + 5 * scene->zoom)
                return false;
        }
    }
    c->cells[row * c->columns + column] = vertex;
    scene->spots[vertex] = spot;
    return true;
}

/* Moves a vertex that would cover a more important one to the nearest free place, if one is near. */
static mc_status separate(mci_scene *scene)
{
    crowd c = {.cell_size = 7 * scene->zoom};
    int32_t tries = scene->vertex_count <= 20000 ? 120 : 0;

    c.columns = (int32_t)(scene->width / c.cell_size);
    c.rows = (int32_t)(scene->height / c.cell_size);
    c.cells = MCI_NONES(scene->arena, c.columns * c.rows);
    MCI_TRY(mci_arena_status(scene->arena));
    for (mci_role role = MCI_ROLES - 1; role > MCI_ROLE_BEND; role--) {
        for (int32_t vertex = 0; vertex < scene->vertex_count; vertex++) {
            for (int32_t i = 0; i < tries && scene->vertices[vertex].role == role; i++) {
                mci_spot spot = scene->spots[vertex], away = mci_spiral(i);

                if (settle(scene, &c, vertex,
                           (mci_spot){spot.x + 5 * scene->zoom * away.x, spot.y + 5 * scene->zoom * away.y}))
                    break;
            }
        }
    }
    return MC_OK;
}

static int column_of(const mci_vertex *vertex)
{
    return vertex->role == MCI_ROLE_FLOW ? 0 : vertex->role == MCI_ROLE_GROUP ? 1 : 2;
}

typedef struct rows {
    double counts[3], filled[3], height;
} rows;

/* A vertex keeps the first row that it takes. Until then its x is 0. */
static void take_row(mci_scene *scene, rows *columns, int32_t vertex)
{
    int column = column_of(&scene->vertices[vertex]);
    double step = (scene->width - 2 * COLUMN_ROOM) / (columns->counts[2] > 0 ? 2 : 1);

    if (scene->spots[vertex].x == 0)
        scene->spots[vertex] = (mci_spot){
            COLUMN_ROOM + column * step,
            MCI_HEADER_HEIGHT + 10 + columns->height * (columns->filled[column]++ + 0.5) / columns->counts[column]};
}

/* Flows and users stand in the order of their first groups, which saves many crossings. */
static void place_columns(mci_scene *scene)
{
    rows columns = {0};
    double most = 1;

    for (int32_t i = 0; i < scene->vertex_count; i++)
        most = fmax(most, ++columns.counts[column_of(&scene->vertices[i])]);
    columns.height = fmin(fmax(17 * most, 240), 2100);
    scene->width = NARROWEST_PAGE;
    scene->height = MCI_HEADER_HEIGHT + columns.height + 20;
    scene->zoom = fmin(fmax(columns.height / most / 17, 0.3), 1);
    scene->font_size = 11;
    for (size_t i = 0; i < scene->edge_count; i++) {
        take_row(scene, &columns, scene->edges[i].from);
        take_row(scene, &columns, scene->edges[i].to);
    }
    for (int32_t vertex = 0; vertex < scene->vertex_count; vertex++)
        take_row(scene, &columns, vertex);
}

static void choose_widths(mci_scene *scene)
{
    double least = NAN, most = NAN, zoom = fmax(scene->zoom, 0.6);

    for (size_t i = 0; i < scene->edge_count; i++) {
        if (isinf(scene->edges[i].amount))
            continue;
        least = fmin(least, scene->edges[i].amount);
        most = fmax(most, scene->edges[i].amount);
    }
    for (mci_edge *edge = scene->edges; edge < scene->edges + scene->edge_count; edge++) {
        if (edge->layer < 0 || (edge->link == MC_NONE && scene->kind != MCI_SCENE_GRID))
            edge->width = 1.2 * zoom;
        else if (most > least && !isnan(edge->amount))
            edge->width = (1.6 + 3.4 * fmin((edge->amount - least) / (most - least), 1)) * zoom;
        else
            edge->width = 2.8 * zoom;
    }
}

/* The edges between two vertices. */
typedef struct bundle {
    uint64_t ends;
    int32_t count, bent;
} bundle;

static bundle *find_bundle(bundle *bundles, int bits, const mci_edge *edge)
{
    uint64_t from = (uint64_t)edge->from, to = (uint64_t)edge->to, ends = from < to ? from << 32 | to : to << 32 | from;
    size_t slot = (size_t)((ends * 0x9e3779b97f4a7c15U) >> (64 - bits));

    while (bundles[slot].count > 0 && bundles[slot].ends != ends)
        slot = (slot + 1) & (((size_t)1 << bits) - 1);
    bundles[slot].ends = ends;
    return &bundles[slot];
}

/* Fans out the edges that join the same vertices, and nests the loops of one. */
static mc_status bend_edges(mci_scene *scene)
{
    bundle *bundles;
    int bits = 1;

    while (((size_t)1 << bits) < 2 * scene->edge_count)
        bits++;
    bundles = MCI_ZEROS(scene->arena, bundle, (size_t)1 << bits);
    MCI_TRY(mci_arena_status(scene->arena));
    for (size_t i = 0; i < scene->edge_count; i++)
        find_bundle(bundles, bits, &scene->edges[i])->count++;
    for (mci_edge *edge = scene->edges; edge < scene->edges + scene->edge_count; edge++) {
        bundle *own = find_bundle(bundles, bits, edge);
        double gap = fmin(8, 40.0 / own->count) * fmax(scene->zoom, 0.6), lane = own->bent++;

        if (edge->from == edge->to)
            edge->bow = 9 * scene->zoom + lane * gap / 4;
        else
            edge->bow = (lane - (own->count - 1) / 2.0) * (edge->from < edge->to ? gap : -gap);
    }
    return MC_OK;
}

mc_status mci_scene_place(mci_scene *scene)
{
    if (scene->kind == MCI_SCENE_COLUMNS) {
        place_columns(scene);
    } else {
        MCI_TRY(locate_network(scene));
        fit_page(scene);
    }
    if (scene->kind == MCI_SCENE_NETWORK)
        MCI_TRY(separate(scene));
    choose_widths(scene);
    return bend_edges(scene);
}
