/* Labels, the most important first and only where there is room, and the legend. */
#include <string.h>

#include "core/text.h"
#include "io/picture/scene.h"

enum {
    CELL = 2, /* the side of a cell of the page */
    MOST_LABELS = 600,
    MOST_ATTEMPTS = 20000,
    MOST_TRACED_EDGES = 20000,
    NAME_ALL_UP_TO = 100, /* nodes */
    LEGEND_ROW = 22
};

typedef enum cover {
    FREE,
    GREY_LINE,
    SOLUTION_LINE,
    TAKEN
} cover;

typedef struct page {
    mci_scene *scene;
    uint8_t *cells;
    int32_t columns, rows, attempts;
} page;

/* An estimate that errs on the wide side for common sans-serif fonts. */
static double text_width(const char *text, double size)
{
    double width = 0;

    for (int count = 0; *text && count < MCI_LABEL_LIMIT; count++) {
        uint32_t code = 0;
        size_t length = mci_utf8_read(text, &code);

        if (length != 1)
            width += length == 2 ? 0.7 : 1.05;
        else if (strchr("iljtfrI.,:;'()- ", *text))
            width += 0.36;
        else
            width += strchr("mwMW@%", *text) ? 0.97 : code >= 'A' && code <= 'Z' ? 0.73 : 0.62;
        text += length ? length : 1;
    }
    return width * size;
}

/* Raises the cells of a box to at least `level`, and returns how much was in the way: infinity if any was taken. */
static double visit(const page *p, mci_spot middle, mci_spot half, cover level)
{
    static const double penalties[] = {0, 1, 6, INFINITY};
    int32_t left = (int32_t)((middle.x - half.x) / CELL), right = (int32_t)((middle.x + half.x) / CELL);
    int32_t top = (int32_t)((middle.y - half.y) / CELL), bottom = (int32_t)((middle.y + half.y) / CELL);
    double penalty = 0;

    if (left < 1 || right >= p->columns || top < (MCI_HEADER_HEIGHT - 6) / CELL || bottom >= p->rows)
        return INFINITY;
    for (int32_t row = top; row <= bottom; row++) {
        for (uint8_t *cell = &p->cells[row * p->columns + left]; cell <= &p->cells[row * p->columns + right]; cell++) {
            penalty += penalties[*cell];
            *cell = *cell > level ? *cell : (uint8_t)level;
        }
    }
    return penalty;
}

static double edge_length(const mci_scene *scene, const mci_edge *edge)
{
    mci_spot from = scene->spots[edge->from], to = scene->spots[edge->to];

    return hypot(to.x - from.x, to.y - from.y);
}

/* In a large network, a label may cover a node that plays no part. */
static void trace_drawing(const page *p)
{
    const mci_scene *scene = p->scene;

    for (size_t i = 0; i < scene->edge_count && i < MOST_TRACED_EDGES; i++) {
        const mci_edge *edge = &scene->edges[i];
        int32_t steps = (int32_t)(edge_length(scene, edge) / CELL);

        for (int32_t step = 0; step < steps; step++)
            visit(p, mci_edge_point(scene, edge, (double)step / steps), (mci_spot){0, 0},
                  edge->layer < 0 ? GREY_LINE : SOLUTION_LINE);
    }
    for (int32_t vertex = 0; vertex < scene->vertex_count; vertex++) {
        double radius = mci_vertex_radius(scene, vertex);
        mci_role role = scene->vertices[vertex].role;
        bool minor = role <= MCI_ROLE_TRANSIT && scene->vertex_count > NAME_ALL_UP_TO;

        if (role != MCI_ROLE_BEND)
            visit(p, scene->spots[vertex], (mci_spot){radius, radius}, minor ? SOLUTION_LINE : TAKEN);
    }
}

/* Takes the clearest of eight places around a spot, if any is free. */
static void place_label(page *p, mci_inscription label, mci_spot anchor, double distance)
{
    static const mci_spot sides[] = {{1, 0}, {-1, 0}, {0, -1}, {0, 1}, {1, -1}, {-1, -1}, {1, 1}, {-1, 1}};
    double size = mci_label_size(p->scene, &label), least = INFINITY;
    mci_spot half, best = anchor;

    if (p->scene->label_count == MOST_LABELS || p->attempts++ >= MOST_ATTEMPTS)
        return;
    half = (mci_spot){text_width(mci_label_text(p->scene, &label).text, size) / 2, size / 2};
    for (size_t i = 0; i < MCI_COUNT_OF(sides); i++) {
        double reach = distance + CELL + 0.5;
        mci_spot middle = {anchor.x + sides[i].x * (half.x + reach - (i < 4 ? 0 : distance)),
                           anchor.y + sides[i].y * (half.y + reach)};
        double penalty = visit(p, middle, half, FREE) + (double)i;

        if (penalty < least) {
            least = penalty;
            best = middle;
        }
    }
    if (isinf(least))
        return;
    visit(p, best, half, TAKEN);
    label.spot = (mci_spot){best.x, best.y + 0.35 * size};
    p->scene->labels[p->scene->label_count++] = label;
}

static void label_role(page *p, mci_role role)
{
    const mci_scene *scene = p->scene;

    for (int32_t vertex = 0; vertex < scene->vertex_count; vertex++) {
        double radius = mci_vertex_radius(scene, vertex) * (mci_role_styles[role].shape == MCI_DIAMOND ? 1.3 : 1);

        if (scene->vertices[vertex].role == role)
            place_label(p, (mci_inscription){.vertex = vertex, .edge = MC_NONE}, scene->spots[vertex], radius);
    }
}

/* A link that several trees share has one capacity, which stands once. A count of 1 goes without saying. */
static mc_status label_amounts(page *p)
{
    const mci_scene *scene = p->scene;
    bool counted = !scene->solution->levels.items && scene->solution->tree_count != 1;
    bool *done = MCI_ZEROS(scene->arena, bool, scene->instance->graph->link_count);

    MCI_TRY(mci_arena_status(scene->arena));
    for (int32_t i = 0; (size_t)i < scene->edge_count && i < MOST_ATTEMPTS; i++) {
        const mci_edge *edge = &scene->edges[i];

        if (isnan(edge->amount) || (edge->amount == 1 && counted) || done[edge->link] || edge_length(scene, edge) < 36)
            continue;
        done[edge->link] = scene->solution->levels.items != NULL;
        place_label(p, (mci_inscription){.vertex = MC_NONE, .edge = i}, mci_edge_point(scene, edge, 0.4),
                    1 + edge->width / 2);
    }
    return MC_OK;
}

static void add_entry(mci_scene *scene, mci_spot *next, mci_role role, int32_t layer, const char *text)
{
    double width = 46 + text_width(text, 12);

    if (next->x + width > scene->width)
        *next = (mci_spot){MCI_MARGIN, next->y + LEGEND_ROW};
    scene->legend[scene->legend_count++] = (mci_legend_entry){*next, role, layer, text, text_width(text, 12)};
    next->x += width;
}

/* Lengthens the page by a legend of what the picture holds. A forest's groups colour only their members. */
static void add_legend(mci_scene *scene)
{
    bool has_role[MCI_ROLES] = {false}, has_network = false, has_down = false;
    mci_spot next = {MCI_MARGIN, scene->height + 14};

    for (int32_t vertex = 0; vertex < scene->vertex_count; vertex++)
        has_role[scene->vertices[vertex].role] = true;
    for (size_t i = 0; i < scene->edge_count; i++) {
        has_network |= scene->edges[i].layer == MCI_LAYER_NETWORK;
        has_down |= scene->edges[i].layer == MCI_LAYER_DOWN;
    }
    for (mci_role role = MCI_ROLES - 1; role > MCI_ROLE_BEND; role--)
        if (has_role[role])
            add_entry(scene, &next, role, MC_NONE, mci_role_styles[role].name);
    for (int32_t layer = 0; layer < MCI_LAYERS; layer++)
        if (scene->layer_names[layer].text[0])
            add_entry(scene, &next, layer > 0 && scene->solution->list ? MCI_ROLE_RECEIVER : MCI_ROLES, layer,
                      scene->layer_names[layer].text);
    if (has_network)
        add_entry(scene, &next, MCI_ROLES, MCI_LAYER_NETWORK,
                  scene->solution->assignment.items ? "link" : "other link");
    if (has_down)
        add_entry(scene, &next, MCI_ROLES, MCI_LAYER_DOWN, "link down");
    scene->height = next.y + LEGEND_ROW;
}

mc_status mci_scene_label(mci_scene *scene)
{
    page p = {scene, NULL, (int32_t)(scene->width / CELL), (int32_t)(scene->height / CELL), 0};

    p.cells = MCI_ZEROS(scene->arena, uint8_t, p.columns * p.rows);
    scene->labels = MCI_ARRAY(scene->arena, mci_inscription, MOST_LABELS);
    MCI_TRY(mci_arena_status(scene->arena));
    trace_drawing(&p);
    for (mci_role role = MCI_ROLES - 1; role > MCI_ROLE_TRANSIT; role--)
        label_role(&p, role);
    MCI_TRY(label_amounts(&p));
    if (scene->vertex_count <= NAME_ALL_UP_TO) {
        label_role(&p, MCI_ROLE_TRANSIT);
        label_role(&p, MCI_ROLE_IDLE);
    }
    add_legend(scene);
    return MC_OK;
}
