/* Collecting strokes, and making a tree of them. */
#include "solvers/grid/grid.h"

typedef struct joint {
    int32_t parent, children; /* the parent is MC_NONE until it is reached; only useful children count */
    bool is_receiver;
} joint;

mc_status mci_atlas_init(mci_arena *arena, mci_atlas *atlas, int32_t capacity)
{
    size_t size = 4;

    while (size < 2 * (size_t)capacity)
        size *= 2;
    atlas->points = MCI_ARRAY(arena, mci_point, capacity);
    atlas->slots = MCI_NONES(arena, size);
    atlas->count = 0;
    atlas->mask = size - 1;
    return mci_arena_status(arena);
}

int32_t mci_atlas_number(mci_atlas *atlas, mci_point p)
{
    size_t slot = (size_t)mci_mix((uint64_t)(uint32_t)p.x << 32 | (uint32_t)p.y) & atlas->mask;

    while (atlas->slots[slot] != MC_NONE && !mci_same_point(atlas->points[atlas->slots[slot]], p))
        slot = (slot + 1) & atlas->mask;
    if (atlas->slots[slot] == MC_NONE)
        atlas->points[atlas->slots[slot] = atlas->count++] = p;
    return atlas->slots[slot];
}

mc_status mci_drawing_init(mci_arena *arena, mci_drawing *drawing, int32_t room)
{
    *drawing = (mci_drawing){.arena = arena, .strokes = MCI_GROWABLE(arena, mci_stroke, room + 1), .room = room + 1};
    return mci_arena_status(arena);
}

static void add_stroke(mci_drawing *drawing, mci_stroke stroke)
{
    if (drawing->failed || mci_same_point(stroke.from, stroke.to))
        return;
    if (drawing->count == drawing->room) {
        drawing->failed =
            drawing->room > INT32_MAX / 8 || MCI_RESERVE(drawing->arena, drawing->strokes, 2 * drawing->room) != MC_OK;
        if (drawing->failed)
            return;
        drawing->room *= 2;
    }
    drawing->strokes[drawing->count++] = stroke;
    drawing->length += mci_stroke_length(stroke);
}

void mci_draw(mci_drawing *drawing, mci_point from, mci_point to)
{
    mci_point bend = {to.x, from.y};

    add_stroke(drawing, (mci_stroke){from, bend});
    add_stroke(drawing, (mci_stroke){bend, to});
}

/*
 * Gives each point a parent, in the order of `order`, which it fills. A point on an axis hangs from the one before it
 * there, so that quadrants share the axes.
 */
static mc_status hang(mci_run *run, const mci_drawing *drawing, mci_atlas *atlas, joint *joints, mci_ranked *order)
{
    int32_t last_on_axis[4] = {0};

    for (int32_t i = 0; i < drawing->count; i++) {
        int32_t from = mci_atlas_number(atlas, drawing->strokes[i].from);

        order[i] = (mci_ranked){(double)mci_level_of(drawing->strokes[i].to), from,
                                mci_atlas_number(atlas, drawing->strokes[i].to)};
    }
    for (int32_t i = 1; i < atlas->count; i++)
        joints[i].parent = MC_NONE;
    MCI_TRY(mci_sort(run, order, drawing->count));
    for (const mci_ranked *step = order; step < order + drawing->count; step++) {
        mci_point p = atlas->points[step->extra];
        int32_t *last = &last_on_axis[2 * (p.x == 0) + (p.x < 0 || p.y < 0)];

        if (joints[step->extra].parent != MC_NONE)
            continue;
        if (p.x == 0 || p.y == 0) {
            joints[step->extra].parent = *last;
            *last = step->extra;
        } else if (joints[step->item].parent != MC_NONE) {
            joints[step->extra].parent = step->item;
        }
    }
    return MC_OK;
}

static void redraw(const mci_atlas *atlas, joint *joints, mci_drawing *drawing)
{
    for (int32_t i = 1; i < atlas->count; i++)
        for (int32_t at = i; joints[i].is_receiver && at != 0 && (at == i || !joints[at].is_receiver);) {
            at = joints[at].parent;
            if (joints[at].children++ > 0)
                break;
        }
    drawing->count = 0;
    drawing->length = 0;
    /* A joint that only passes one stroke straight on gives way to it. */
    for (int32_t i = 1; i < atlas->count; i++) {
        mci_point p = atlas->points[i];

        while (joints[i].is_receiver || joints[i].children > 0) {
            joint *above = &joints[joints[i].parent];
            mci_point q = atlas->points[above->parent];

            if (above == joints || above->is_receiver || above->children != 1 || (p.x != q.x && p.y != q.y))
                break;
            above->children = 0;
            joints[i].parent = above->parent;
        }
    }
    for (int32_t i = 1; i < atlas->count; i++)
        if (joints[i].is_receiver || joints[i].children > 0)
            mci_draw(drawing, atlas->points[joints[i].parent], atlas->points[i]);
}

/* Makes a drawing a tree with no spare stroke or joint. Its length becomes INT64_MAX if it misses a receiver. */
static mc_status tidy(mci_grid *grid, mci_drawing *drawing)
{
    mci_arena *arena = &grid->run->arena;
    mci_mark mark = mci_arena_mark(arena);
    int32_t capacity = 2 * drawing->count + grid->count + 1;
    joint *joints = MCI_ZEROS(arena, joint, capacity);
    mci_ranked *order = MCI_ARRAY(arena, mci_ranked, drawing->count);
    bool is_complete = true;
    mci_atlas atlas;

    MCI_TRY(mci_drawing_status(drawing));
    MCI_TRY(mci_atlas_init(arena, &atlas, capacity));
    mci_atlas_number(&atlas, (mci_point){0, 0});
    for (int32_t i = 0; i < grid->count; i++)
        joints[mci_atlas_number(&atlas, grid->receivers[i])].is_receiver = true;
    MCI_TRY(hang(grid->run, drawing, &atlas, joints, order));
    for (int32_t i = 1; i < atlas.count; i++)
        is_complete = is_complete && (!joints[i].is_receiver || joints[i].parent != MC_NONE);
    if (is_complete)
        redraw(&atlas, joints, drawing);
    else
        drawing->length = INT64_MAX;
    mci_charge(grid->run, 4 * (int64_t)capacity);
    mci_arena_release(arena, mark);
    return mci_drawing_status(drawing);
}

mc_status mci_grid_offer(mci_grid *grid, mci_drawing *drawing, bool always)
{
    mci_drawing *best = &grid->best;

    MCI_TRY(tidy(grid, drawing));
    if (drawing->length == INT64_MAX || (drawing->length > best->length && !always))
        return MC_OK;
    best->count = 0;
    best->length = 0;
    for (int32_t i = 0; i < drawing->count; i++)
        add_stroke(best, drawing->strokes[i]);
    MCI_TRY(mci_drawing_status(best));
    if (!always)
        mci_report(grid->run, (double)best->length, (double)grid->bound);
    return MC_OK;
}
