/* A scene for Graphviz. Nodes are named by number and pinned where the SVG has them. */
#include "io/picture/scene.h"
#include "io/writers.h"

enum {
    POINTS_PER_INCH = 72,
    ID_LIMIT = 1000 /* characters; escaped, they stay within the 16 kB that Graphviz reads in one string */
};

static void put_text(mci_output *output, const char *key, const char *text, size_t limit)
{
    mci_put(output, key);
    mci_put(output, "=\"");
    mci_put_dot_text(output, text, limit);
    mci_put(output, "\"");
}

static void put_word(mci_output *output, const char *key, const char *word)
{
    put_text(output, key, word, SIZE_MAX);
}

static void put_name(mci_output *output, const char *prefix, int32_t number)
{
    mci_put(output, prefix);
    mci_put_whole(output, number);
}

/* Opens a node's attributes. */
static void put_position(mci_output *output, const mci_scene *scene, mci_spot spot)
{
    mci_put(output, " [pos=\"");
    mci_put(output, mci_page_number(spot.x).text);
    mci_put(output, ",");
    mci_put(output, mci_page_number(scene->height - spot.y).text);
    mci_put(output, "!\"");
}

static void put_mark(mci_output *output, const mci_role_style *style, double radius, const char *fill)
{
    static const char *const shapes[] = {
        [MCI_CIRCLE] = "circle", [MCI_SQUARE] = "square", [MCI_DIAMOND] = "diamond", [MCI_TRIANGLE] = "triangle"};
    mci_number_text inches =
        mci_real_text(round(radius * (style->shape >= MCI_DIAMOND ? 260 : 200) / POINTS_PER_INCH) / 100);

    put_word(output, ", shape", radius > 0 ? shapes[style->shape] : "none");
    put_word(output, ", width", inches.text);
    put_word(output, ", height", inches.text);
    put_word(output, ", fillcolor", radius > 0 ? fill : "none");
    put_word(output, ", color", style->outline);
}

static void put_vertex(mci_output *output, const mci_scene *scene, int32_t index)
{
    const mci_vertex *vertex = &scene->vertices[index];
    mc_node node = mci_vertex_node(scene, index);

    if (vertex->role == MCI_ROLE_BEND && scene->solution_only)
        return;
    put_name(output, "  n", index);
    put_position(output, scene, scene->spots[index]);
    put_mark(output, &mci_role_styles[vertex->role], mci_vertex_radius(scene, index), mci_vertex_fill(vertex));
    put_word(output, ", role", mci_role_styles[vertex->role].name);
    if (node != MC_NONE) {
        put_text(output, ", node_id", mc_graph_node_id(scene->instance->graph, node), ID_LIMIT);
        put_text(output, ", node_label", mc_graph_node_label(scene->instance->graph, node), ID_LIMIT);
    }
    mci_put(output, "];\n");
}

static void put_edge(mci_output *output, const mci_scene *scene, const mci_edge *edge)
{
    put_name(output, "  n", edge->from);
    put_name(output, " -> n", edge->to);
    put_word(output, " [color", mci_layer_colour(edge->layer));
    put_word(output, ", penwidth", mci_page_number(edge->width).text);
    mci_put(output, mci_layer_is_dashed(scene, edge->layer) ? ", style=dashed" : "");
    mci_put(output, edge->from == edge->to ? ", tailport=nw, headport=ne" : "");
    mci_put(output, edge->directed ? "" : ", dir=none");
    if (edge->link != MC_NONE)
        put_name(output, ", link=", edge->link);
    mci_put(output, "];\n");
}

/* Text is a node of its own, since Graphviz would set an xlabel across the lines. */
static void put_caption(mci_output *output, const mci_scene *scene, mci_spot middle, double size, const char *text)
{
    put_position(output, scene, middle);
    put_word(output, ", shape=plain, style=solid, fixedsize=false, fontsize", mci_page_number(size).text);
    put_text(output, ", label", text, MCI_LABEL_LIMIT);
    mci_put(output, "];\n");
}

static void put_legend(mci_output *output, const mci_scene *scene)
{
    for (int32_t i = 0; i < scene->legend_count; i++) {
        const mci_legend_entry *entry = &scene->legend[i];

        put_name(output, "  key", i);
        put_position(output, scene, (mci_spot){entry->spot.x + 12, entry->spot.y});
        if (entry->role == MCI_ROLES) {
            mci_put(output, ", shape=underline, width=0.3, height=0.02, penwidth=2");
            put_word(output, ", style", mci_layer_is_dashed(scene, entry->layer) ? "dashed" : "solid");
            put_word(output, ", color", mci_layer_colour(entry->layer));
        } else {
            const mci_role_style *style = &mci_role_styles[entry->role];

            put_mark(output, style, fmin(style->radius, 6.5),
                     mci_vertex_fill(&(mci_vertex){.role = entry->role, .layer = entry->layer}));
        }
        put_name(output, "];\n  caption", i);
        put_caption(output, scene, (mci_spot){entry->spot.x + 26 + entry->text_width / 2, entry->spot.y}, 11,
                    entry->text);
    }
}

static void put_head(mci_output *output, const mci_scene *scene)
{
    mci_put(output, "digraph solution {\n"
                    "  graph [layout=neato, inputscale=72, outputorder=edgesfirst, bgcolor=white, pad=0.3,\n"
                    "         fontname=Helvetica, fontsize=15, labelloc=t, labeljust=l, label=\"");
    mci_put_dot_text(output, scene->title.text, SIZE_MAX);
    mci_put(output, "\\l");
    mci_put_dot_text(output, scene->subtitle.text, SIZE_MAX);
    mci_put(output, "\\l \\l\"];\n"
                    "  node [label=\"\", style=filled, fixedsize=true, fontname=Helvetica];\n"
                    "  edge [arrowsize=0.5];\n");
}

mc_status mci_put_dot(mci_output *output, mci_arena *arena, const mc_solution *solution, const mc_instance *instance)
{
    mci_scene scene;

    MCI_TRY(mci_scene_make(&scene, arena, solution, instance));
    put_head(output, &scene);
    for (int32_t vertex = 0; vertex < scene.vertex_count; vertex++)
        put_vertex(output, &scene, vertex);
    for (size_t i = scene.edge_count; i-- > 0;)
        put_edge(output, &scene, &scene.edges[i]);
    for (int32_t i = 0; i < scene.label_count; i++) {
        const mci_inscription *label = &scene.labels[i];
        double size = mci_label_size(&scene, label);

        put_name(output, "  label", i);
        put_caption(output, &scene, (mci_spot){label->spot.x, label->spot.y - 0.35 * size}, size - 1,
                    mci_label_text(&scene, label).text);
    }
    put_legend(output, &scene);
    mci_put(output, "}\n");
    return MC_OK;
}
