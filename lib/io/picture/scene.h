/* A picture of a solution, apart from its file format: composed, then placed on a page, then labelled. */
#ifndef MCI_SCENE_H
#define MCI_SCENE_H

#include "algo/layout.h"
#include "core/number.h"
#include "io/contents.h"

/* A vertex with several roles shows the last. */
typedef enum mci_role {
    MCI_ROLE_BEND, /* a corner of a grid's tree, or an unused node that is left out */
    MCI_ROLE_IDLE,
    MCI_ROLE_TRANSIT,
    MCI_ROLE_SPARE_HOST,
    MCI_ROLE_USER,
    MCI_ROLE_RECEIVER,
    MCI_ROLE_BACKBONE,
    MCI_ROLE_SKIPPED,
    MCI_ROLE_FLOW,
    MCI_ROLE_CACHE,
    MCI_ROLE_SOURCE,
    MCI_ROLE_GROUP,
    MCI_ROLE_HOST,
    MCI_ROLE_ROOT,
    MCI_ROLES
} mci_role;

typedef enum mci_shape {
    MCI_CIRCLE,
    MCI_SQUARE,
    MCI_DIAMOND,
    MCI_TRIANGLE
} mci_shape;

typedef struct mci_role_style {
    const char *name, *fill, *outline;
    mci_shape shape;
    double radius;
} mci_role_style;

extern const mci_role_style mci_role_styles[MCI_ROLES];

/* Layers from 0 on are the solution's, each in a colour. */
enum {
    MCI_LAYER_DOWN = -2,
    MCI_LAYER_NETWORK = -1,
    MCI_LAYERS = 7,
    MCI_LABEL_LIMIT = 28, /* in characters */
    MCI_HEADER_HEIGHT = 64,
    MCI_MARGIN = 24
};

typedef struct mci_vertex {
    mci_role role;
    int32_t layer;  /* whose colour it takes; MC_NONE for its role's */
    int32_t number; /* that of a flow, group or user; for a host, how many groups it has */
    bool receives;  /* whatever role it shows */
} mci_vertex;

typedef struct mci_edge {
    int32_t from, to, layer;
    mc_link link; /* MC_NONE for a line that is no link */
    bool directed;
    double amount;     /* what its width shows; NaN for nothing */
    double width, bow; /* on the page; the bow is how far its middle lies to the side, or a loop's size */
} mci_edge;

/* By the middle of its base line. */
typedef struct mci_inscription {
    mci_spot spot;
    int32_t vertex, edge; /* one is MC_NONE */
} mci_inscription;

typedef struct mci_caption {
    char text[256];
} mci_caption;

typedef struct mci_legend_entry {
    mci_spot spot;
    mci_role role; /* MCI_ROLES for a line */
    int32_t layer;
    const char *text;
    double text_width;
} mci_legend_entry;

typedef enum mci_scene_kind {
    MCI_SCENE_NETWORK, /* the vertices are the graph's nodes */
    MCI_SCENE_GRID,    /* those, and then bends */
    MCI_SCENE_COLUMNS  /* flows, groups and users */
} mci_scene_kind;

typedef struct mci_scene {
    mci_arena *arena;
    const mc_solution *solution;
    const mc_instance *instance;
    mci_scene_kind kind;
    bool solution_only; /* the network is too large for a viewer */

    mci_vertex *vertices;
    mci_spot *spots; /* by vertex; y grows downwards */
    int32_t vertex_count;
    mci_edge *edges; /* the solution's, and then the rest of the network */
    size_t edge_count;
    mci_caption layer_names[MCI_LAYERS];
    const char *amount_name; /* what the widths show; may be NULL */

    double width, height, zoom, font_size; /* `zoom` shrinks the marks of a crowded picture */
    mci_caption title, subtitle;
    mci_inscription *labels;
    int32_t label_count, legend_count;
    mci_legend_entry legend[MCI_ROLES + MCI_LAYERS + 2];
} mci_scene;

/* Takes the three steps below. */
mc_status mci_scene_make(mci_scene *scene, mci_arena *arena, const mc_solution *solution, const mc_instance *instance);

mc_status mci_scene_compose(mci_scene *scene);
mc_status mci_scene_place(mci_scene *scene);
mc_status mci_scene_label(mci_scene *scene);

const char *mci_layer_colour(int32_t layer);
bool mci_layer_is_dashed(const mci_scene *scene, int32_t layer);
const char *mci_vertex_fill(const mci_vertex *vertex);
double mci_vertex_radius(const mci_scene *scene, int32_t vertex);

/* MC_NONE for a vertex that is no node. */
mc_node mci_vertex_node(const mci_scene *scene, int32_t vertex);

mci_caption mci_label_text(const mci_scene *scene, const mci_inscription *label);
double mci_label_size(const mci_scene *scene, const mci_inscription *label);

/* The point a fraction of the way along an edge that is no loop. */
mci_spot mci_edge_point(const mci_scene *scene, const mci_edge *edge, double fraction);

/* Rounded to a tenth. */
mci_number_text mci_page_number(double value);

#endif
