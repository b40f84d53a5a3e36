/* A scene as SVG 1.1, without style sheets, markers or scripts, which office programs drop. */
#include "io/picture/scene.h"
#include "io/writers.h"

static void put_number(mci_output *output, const char *before, double value)
{
    mci_put(output, before);
    mci_put(output, mci_page_number(value).text);
}

static void put_word(mci_output *output, const char *before, const char *word)
{
    mci_put(output, before);
    mci_put(output, word);
}

static void put_spot(mci_output *output, const char *before, mci_spot spot)
{
    put_number(output, before, spot.x);
    put_number(output, " ", spot.y);
}

static void put_text(mci_output *output, mci_spot spot, double size, const char *attributes, const char *text,
                     size_t limit)
{
    put_number(output, "<text x=\"", spot.x);
    put_number(output, "\" y=\"", spot.y);
    put_number(output, "\" font-size=\"", size);
    put_word(output, "\"", attributes);
    mci_put(output, ">");
    mci_put_xml_text(output, text, limit);
    mci_put(output, "</text>\n");
}

/* Ends a path's data, and its element. */
static void put_stroke(mci_output *output, const mci_scene *scene, int32_t layer, double width)
{
    put_word(output, "\" stroke=\"", mci_layer_colour(layer));
    put_number(output, "\" stroke-width=\"", width);
    mci_put(output, mci_layer_is_dashed(scene, layer) ? "\" stroke-dasharray=\"5 4\"/>\n" : "\"/>\n");
}

/* Past the middle, where no node covers it. An edge too short for one has none. */
static void put_arrow(mci_output *output, const mci_scene *scene, const mci_edge *edge)
{
    mci_spot from = scene->spots[edge->from], to = scene->spots[edge->to], at = mci_edge_point(scene, edge, 0.58);
    double length = hypot(to.x - from.x, to.y - from.y), size = 1.8 + 1.1 * edge->width, dx, dy;

    if (length < 5 * size)
        return;
    dx = (to.x - from.x) / length * size;
    dy = (to.y - from.y) / length * size;
    put_spot(output, "<path d=\"M", (mci_spot){at.x + 1.3 * dx, at.y + 1.3 * dy});
    put_spot(output, "L", (mci_spot){at.x - dx - dy, at.y - dy + dx});
    put_spot(output, " ", (mci_spot){at.x - dx + dy, at.y - dy - dx});
    put_word(output, "z\" fill=\"", mci_layer_colour(edge->layer));
    mci_put(output, "\"/>\n");
}

static void put_edge(mci_output *output, const mci_scene *scene, const mci_edge *edge)
{
    mci_spot from = scene->spots[edge->from], to = scene->spots[edge->to], middle = mci_edge_point(scene, edge, 0.5);

    mci_put(output, "<path");
    if (edge->link != MC_NONE) {
        mci_put(output, " data-link=\"");
        mci_put_whole(output, edge->link);
        mci_put(output, "\"");
    }
    put_spot(output, " d=\"M", from);
    if (edge->from == edge->to) {
        put_spot(output, "c", (mci_spot){-3 * edge->bow, -3 * edge->bow});
        put_spot(output, " ", (mci_spot){3 * edge->bow, -3 * edge->bow});
        mci_put(output, " 0 0");
    } else if (edge->bow != 0) {
        put_spot(output, "Q", (mci_spot){2 * middle.x - (from.x + to.x) / 2, 2 * middle.y - (from.y + to.y) / 2});
        put_spot(output, " ", to);
    } else {
        put_spot(output, "L", to);
    }
    put_stroke(output, scene, edge->layer, edge->width);
    if (edge->directed)
        put_arrow(output, scene, edge);
}

static void put_edges(mci_output *output, const mci_scene *scene, bool of_solution)
{
    put_word(output, "<g fill=\"none\" stroke-linecap=\"round\" class=\"",
             of_solution ? "solution\">\n" : "network\">\n");
    for (const mci_edge *edge = scene->edges; edge < scene->edges + scene->edge_count; edge++)
        if ((edge->layer >= 0) == of_solution)
            put_edge(output, scene, edge);
    mci_put(output, "</g>\n");
}

/* Leaves the tag open. */
static void put_mark(mci_output *output, mci_spot at, double radius, const mci_role_style *style, const char *fill)
{
    static const mci_spot corners[][4] = {
        [MCI_SQUARE] = {{-1, -1}, {1, -1}, {1, 1}, {-1, 1}},
        [MCI_DIAMOND] = {{0, -1.3}, {1.3, 0}, {0, 1.3}, {-1.3, 0}},
        [MCI_TRIANGLE] = {{0, -1.2}, {1.1, 0.8}, {0, 0.8}, {-1.1, 0.8}},
    };

    if (style->shape == MCI_CIRCLE) {
        put_number(output, "<circle cx=\"", at.x);
        put_number(output, "\" cy=\"", at.y);
        put_number(output, "\" r=\"", radius);
    }
    for (int i = 0; style->shape != MCI_CIRCLE && i < 4; i++)
        put_spot(output, i == 0 ? "<polygon points=\"" : " ",
                 (mci_spot){at.x + radius * corners[style->shape][i].x, at.y + radius * corners[style->shape][i].y});
    put_word(output, "\" fill=\"", fill);
    put_word(output, "\" stroke=\"", style->outline);
    mci_put(output, style->shape == MCI_TRIANGLE ? "\" stroke-width=\"2\"" : "\"");
}

static void put_vertex(mci_output *output, const mci_scene *scene, int32_t index)
{
    const mci_vertex *vertex = &scene->vertices[index];
    const mci_role_style *style = &mci_role_styles[vertex->role], *inner = &mci_role_styles[MCI_ROLE_RECEIVER];
    mc_node node = mci_vertex_node(scene, index);
    double radius = mci_vertex_radius(scene, index);

    put_mark(output, scene->spots[index], radius, style, mci_vertex_fill(vertex));
    put_word(output, " data-role=\"", style->name);
    mci_put(output, "\"><title>");
    if (node != MC_NONE)
        mci_put_xml_text(output, mci_node_name(scene->instance->graph, node), SIZE_MAX);
    else
        mci_put(output, mci_label_text(scene, &(mci_inscription){.vertex = index}).text);
    mci_put(output, style->shape == MCI_CIRCLE ? "</title></circle>\n" : "</title></polygon>\n");
    if (vertex->receives && vertex->role > MCI_ROLE_SKIPPED) {
        put_mark(output, scene->spots[index], radius / 2, inner, inner->fill);
        mci_put(output, "/>\n");
    }
}

static void put_vertices(mci_output *output, const mci_scene *scene, mci_role first, mci_role end)
{
    mci_put(output, "<g class=\"nodes\">\n");
    for (mci_role role = first; role < end; role++)
        for (int32_t vertex = 0; vertex < scene->vertex_count; vertex++)
            if (scene->vertices[vertex].role == role)
                put_vertex(output, scene, vertex);
    mci_put(output, "</g>\n");
}

static void put_labels(mci_output *output, const mci_scene *scene, const char *attributes, bool halo)
{
    put_word(output, "<g text-anchor=\"middle\" ", attributes);
    for (const mci_inscription *label = scene->labels; label < scene->labels + scene->label_count; label++) {
        const char *fill = label->vertex == MC_NONE ? " font-style=\"italic\""
                           : !halo && scene->vertices[label->vertex].role <= MCI_ROLE_SPARE_HOST ? " fill=\"#666d75\""
                                                                                                 : "";

        put_text(output, label->spot, mci_label_size(scene, label), fill, mci_label_text(scene, label).text,
                 MCI_LABEL_LIMIT);
    }
    mci_put(output, "</g>\n");
}

static void put_legend(mci_output *output, const mci_scene *scene)
{
    mci_put(output, "<g class=\"legend\">\n");
    for (const mci_legend_entry *entry = scene->legend; entry < scene->legend + scene->legend_count; entry++) {
        if (entry->role == MCI_ROLES) {
            put_spot(output, "<path d=\"M", entry->spot);
            mci_put(output, "h22");
            put_stroke(output, scene, entry->layer,
                       entry->layer < 0 || mci_layer_is_dashed(scene, entry->layer) ? 1.5 : 3);
        } else {
            const mci_role_style *style = &mci_role_styles[entry->role];

            put_mark(output, (mci_spot){entry->spot.x + 14, entry->spot.y}, fmin(style->radius, 6.5), style,
                     mci_vertex_fill(&(mci_vertex){.role = entry->role, .layer = entry->layer}));
            mci_put(output, "/>\n");
        }
        put_text(output, (mci_spot){entry->spot.x + 28, entry->spot.y + 4}, 12, "", entry->text, MCI_LABEL_LIMIT);
    }
    mci_put(output, "</g>\n");
}

static void put_head(mci_output *output, const mci_scene *scene)
{
    put_number(output, "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"", scene->width);
    put_number(output, "\" height=\"", scene->height);
    put_spot(output, "\" viewBox=\"0 0 ", (mci_spot){scene->width, scene->height});
    mci_put(output, "\" font-family=\"Helvetica, Arial, sans-serif\" fill=\"#1a1a1a\" role=\"img\">\n<title>");
    mci_put_xml_text(output, scene->title.text, SIZE_MAX);
    mci_put(output, "</title>\n<rect width=\"100%\" height=\"100%\" fill=\"#ffffff\"/>\n");
    put_text(output, (mci_spot){MCI_MARGIN, 30}, 17, " font-weight=\"bold\"", scene->title.text, SIZE_MAX);
    put_text(output, (mci_spot){MCI_MARGIN, 49}, 12, " fill=\"#666d75\"", scene->subtitle.text, SIZE_MAX);
}

mc_status mci_put_svg(mci_output *output, mci_arena *arena, const mc_solution *solution, const mc_instance *instance)
{
    mci_scene scene;

    MCI_TRY(mci_scene_make(&scene, arena, solution, instance));
    put_head(output, &scene);
    put_edges(output, &scene, false);
    put_vertices(output, &scene, MCI_ROLE_IDLE, MCI_ROLE_TRANSIT);
    put_edges(output, &scene, true);
    put_vertices(output, &scene, MCI_ROLE_TRANSIT, MCI_ROLES);
    put_labels(output, &scene, "class=\"labels\">\n", false);
    put_legend(output, &scene);
    mci_put(output, "</svg>\n");
    return MC_OK;
}
