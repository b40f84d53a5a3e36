/* What the steps and the formats of a picture share. */
#include "io/picture/scene.h"

#include <stdio.h>

#define INK "#1a1a1a"
#define PAPER "#ffffff"

/* Roles that meet in a picture differ in shape or size, and not in colour alone. */
const mci_role_style mci_role_styles[MCI_ROLES] = {
    [MCI_ROLE_BEND] = {"bend", PAPER, PAPER, MCI_CIRCLE, 0},
    [MCI_ROLE_IDLE] = {"other node", "#b0b5bb", PAPER, MCI_CIRCLE, 3.5},
    [MCI_ROLE_TRANSIT] = {"transit", PAPER, "#4d545c", MCI_CIRCLE, 3.5},
    [MCI_ROLE_SPARE_HOST] = {"unused host", PAPER, "#4d545c", MCI_DIAMOND, 5},
    [MCI_ROLE_USER] = {"user", INK, PAPER, MCI_CIRCLE, 5},
    [MCI_ROLE_RECEIVER] = {"receiver", INK, PAPER, MCI_CIRCLE, 6.5},
    [MCI_ROLE_BACKBONE] = {"backbone node", "#0072b2", PAPER, MCI_CIRCLE, 6.5},
    [MCI_ROLE_SKIPPED] = {"skipped receiver", PAPER, "#d55e00", MCI_TRIANGLE, 6.5},
    [MCI_ROLE_FLOW] = {"flow", "#f0e442", INK, MCI_SQUARE, 5},
    [MCI_ROLE_CACHE] = {"cache", "#e69f00", INK, MCI_DIAMOND, 7.5},
    [MCI_ROLE_SOURCE] = {"source", "#f0e442", INK, MCI_SQUARE, 7},
    [MCI_ROLE_GROUP] = {"group", "#e69f00", INK, MCI_DIAMOND, 7.5},
    [MCI_ROLE_HOST] = {"rendezvous point", "#e69f00", INK, MCI_DIAMOND, 8.5},
    [MCI_ROLE_ROOT] = {"root", "#e69f00", INK, MCI_DIAMOND, 8.5},
};

/* Okabe and Ito's colours, which stay apart under the common kinds of colour blindness. */
const char *mci_layer_colour(int32_t layer)
{
    static const char *const colours[MCI_LAYERS] = {"#0072b2", "#d55e00", "#009e73", "#cc79a7",
                                                    "#e69f00", "#56b4e9", "#333333"};

    return layer < 0 ? "#c4c8cd" : colours[layer];
}

/* Dashes mark what carries nothing, or is no link at all. */
bool mci_layer_is_dashed(const mci_scene *scene, int32_t layer)
{
    return layer == MCI_LAYER_DOWN || (layer >= 0 && scene->solution->assignment.items);
}

const char *mci_vertex_fill(const mci_vertex *vertex)
{
    return vertex->layer != MC_NONE ? mci_layer_colour(vertex->layer) : mci_role_styles[vertex->role].fill;
}

double mci_vertex_radius(const mci_scene *scene, int32_t vertex)
{
    mci_role role = scene->vertices[vertex].role;

    return mci_role_styles[role].radius * (role >= MCI_ROLE_SOURCE ? fmax(scene->zoom, 0.85) : scene->zoom);
}

mc_node mci_vertex_node(const mci_scene *scene, int32_t vertex)
{
    return scene->kind != MCI_SCENE_COLUMNS && vertex < scene->instance->graph->ids.count ? vertex : MC_NONE;
}

mci_spot mci_edge_point(const mci_scene *scene, const mci_edge *edge, double fraction)
{
    mci_spot from = scene->spots[edge->from], to = scene->spots[edge->to];
    double dx = to.x - from.x, dy = to.y - from.y;
    double aside = 4 * fraction * (1 - fraction) * edge->bow / fmax(hypot(dx, dy), 1e-9);

    return (mci_spot){from.x + fraction * dx - aside * dy, from.y + fraction * dy + aside * dx};
}

mci_number_text mci_page_number(double value)
{
    return mci_real_text(round(value * 10) / 10 + 0.0);
}

/* Six digits, or all that stand before the point. */
static mci_number_text brief(double value)
{
    double scale = fabs(value) > 1e-15 && fabs(value) < 1e15 ? pow(10, fmax(0, 5 - floor(log10(fabs(value))))) : 0;

    return mci_real_text(scale > 0 ? round(value * scale) / scale : value);
}

static mci_caption column_text(const mci_scene *scene, const mci_vertex *vertex)
{
    mci_caption caption;
    int number = vertex->number;

    if (vertex->role == MCI_ROLE_FLOW)
        snprintf(caption.text, sizeof caption.text, "flow %d, rate %s", number,
                 brief(scene->instance->flows[number].rate).text);
    else if (vertex->role == MCI_ROLE_GROUP)
        snprintf(caption.text, sizeof caption.text, "group %d, users: %zu", number,
                 scene->solution->channels[number].users.count);
    else
        snprintf(caption.text, sizeof caption.text, "user %d", number);
    return caption;
}

mci_caption mci_label_text(const mci_scene *scene, const mci_inscription *label)
{
    const mci_vertex *vertex = label->vertex != MC_NONE ? &scene->vertices[label->vertex] : NULL;
    mci_caption caption;

    if (!vertex)
        snprintf(caption.text, sizeof caption.text, "%s", brief(scene->edges[label->edge].amount).text);
    else if (scene->kind == MCI_SCENE_COLUMNS)
        caption = column_text(scene, vertex);
    else if (vertex->number > 1)
        snprintf(caption.text, sizeof caption.text, "%.200s (%d groups)",
                 mci_node_name(scene->instance->graph, label->vertex), (int)vertex->number);
    else
        snprintf(caption.text, sizeof caption.text, "%.200s", mci_node_name(scene->instance->graph, label->vertex));
    return caption;
}

double mci_label_size(const mci_scene *scene, const mci_inscription *label)
{
    bool minor = label->vertex == MC_NONE || scene->vertices[label->vertex].role <= MCI_ROLE_SPARE_HOST;

    return scene->font_size - (minor ? 1.5 : 0);
}

static void write_titles(mci_scene *scene)
{
    const mc_solution *solution = scene->solution;
    const mc_graph *graph = scene->instance->graph;
    double gap = ceil(1e4 * (solution->cost - solution->bound) / solution->cost) / 100;
    char verdict[64] = "", size[96] = "", widths[64] = "";
    int left_out = 0;

    if (mc_solution_is_optimal(solution))
        snprintf(verdict, sizeof verdict, ", optimal");
    else if (isfinite(gap))
        snprintf(verdict, sizeof verdict, ", gap %s%%", brief(gap).text);
    snprintf(scene->title.text, sizeof scene->title.text, "%s: cost %s, bound %s%s", solution->problem,
             brief(solution->cost).text, brief(solution->bound).text, verdict);
    if (scene->kind == MCI_SCENE_NETWORK)
        snprintf(size, sizeof size, "; %d nodes, %d links%s", (int)graph->ids.count, (int)graph->link_count,
                 scene->solution_only ? ", the unused ones not drawn" : "");
    for (size_t i = 0; i < solution->assignment.count; i++)
        left_out += solution->assignment.items[i] == MC_NONE;
    if (left_out > 0)
        snprintf(widths, sizeof widths, "; groups without a host: %d", left_out);
    else if (scene->amount_name)
        snprintf(widths, sizeof widths, "; widths and numbers show %s", scene->amount_name);
    snprintf(scene->subtitle.text, sizeof scene->subtitle.text, "Method %s%s%s", solution->method, size, widths);
}

mc_status mci_scene_make(mci_scene *scene, mci_arena *arena, const mc_solution *solution, const mc_instance *instance)
{
    *scene = (mci_scene){.arena = arena, .solution = solution, .instance = instance};
    MCI_TRY(mci_scene_compose(scene));
    write_titles(scene);
    MCI_TRY(mci_scene_place(scene));
    return mci_scene_label(scene);
}
