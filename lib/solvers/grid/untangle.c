/* Splitting strokes wherever they cross, touch or overlap, so that tidying can drop all but one way to each point. */
#include "algo/ordered.h"
#include "solvers/grid/grid.h"

enum {
    OPENS,
    CROSSES,
    CLOSES
};

/* The first of `rows`, which are by rising y, that is at or above `y`. */
static int32_t first_row_from(const mci_ranked *rows, int32_t count, double y)
{
    int32_t low = 0;

    while (low < count) {
        int32_t middle = (low + count) / 2;

        if (rows[middle].key < y)
            low = middle + 1;
        else
            count = middle;
    }
    return low;
}

/* Sweeps along x, and adds a stroke from the start of a vertical one to each horizontal one that it crosses. */
static mc_status mark_crossings(mci_run *run, mci_drawing *drawing)
{
    mci_ranked *rows = MCI_ARRAY(&run->arena, mci_ranked, drawing->count);
    mci_ranked *events = MCI_ARRAY(&run->arena, mci_ranked, 2 * drawing->count);
    int32_t row_count = 0, count = 0;
    mci_ordered open; /* each row's number plus 1 */

    MCI_TRY(mci_ordered_init(&run->arena, &open, drawing->count));
    for (int32_t i = 0; i < drawing->count; i++) {
        if (drawing->strokes[i].from.y == drawing->strokes[i].to.y)
            rows[row_count++] = (mci_ranked){drawing->strokes[i].to.y, i, 0};
        else
            events[count++] = (mci_ranked){drawing->strokes[i].to.x, i, CROSSES};
    }
    MCI_TRY(mci_sort(run, rows, row_count));
    for (int32_t row = 0; row < row_count; row++) {
        mci_stroke s = drawing->strokes[rows[row].item];

        events[count++] = (mci_ranked){fmin(s.from.x, s.to.x) + 0.25, row + 1, OPENS};
        events[count++] = (mci_ranked){fmax(s.from.x, s.to.x) - 0.25, row + 1, CLOSES};
    }
    MCI_TRY(mci_sort(run, events, count));
    for (const mci_ranked *event = events; event < events + count; event++) {
        mci_stroke s;

        if (event->extra != CROSSES) {
            mci_ordered_put(&open, event->item, event->extra == OPENS);
            continue;
        }
        s = drawing->strokes[event->item];
        for (int32_t row = first_row_from(rows, row_count, fmin(s.from.y, s.to.y) + 1);
             (row = mci_ordered_after(&open, row)) != MC_NONE && rows[row - 1].key < fmax(s.from.y, s.to.y);)
            mci_draw(drawing, s.from, (mci_point){s.from.x, (int32_t)rows[row - 1].key});
    }
    return mci_drawing_status(drawing);
}

/* Copies the horizontal or the vertical strokes, split at every point of the atlas. */
static mc_status split_along(mci_run *run, const mci_drawing *drawing, mci_atlas *atlas, bool vertical,
                             mci_drawing *split)
{
    mci_ranked *order = MCI_ARRAY(&run->arena, mci_ranked, atlas->count);
    int32_t *place = MCI_ARRAY(&run->arena, int32_t, atlas->count);

    MCI_TRY(mci_arena_status(&run->arena));
    for (int32_t i = 0; i < atlas->count; i++) {
        mci_point p = atlas->points[i];

        order[i] = vertical ? (mci_ranked){p.y, i, p.x} : (mci_ranked){p.x, i, p.y};
    }
    MCI_TRY(mci_sort(run, order, atlas->count));
    for (int32_t i = 0; i < atlas->count; i++)
        order[i].key = order[i].extra;
    MCI_TRY(mci_sort(run, order, atlas->count));
    for (int32_t i = 0; i < atlas->count; i++)
        place[order[i].item] = i;
    for (const mci_stroke *s = drawing->strokes; s < drawing->strokes + drawing->count; s++) {
        int32_t at = place[mci_atlas_number(atlas, s->from)], end = place[mci_atlas_number(atlas, s->to)];

        for (int step = at < end ? 1 : -1; (s->from.x == s->to.x) == vertical && at != end; at += step)
            mci_draw(split, atlas->points[order[at].item], atlas->points[order[at + step].item]);
    }
    return mci_drawing_status(split);
}

mc_status mci_grid_untangle(mci_run *run, mci_drawing *drawing, mci_drawing *split)
{
    mci_atlas atlas;

    MCI_TRY(mark_crossings(run, drawing));
    MCI_TRY(mci_drawing_init(&run->arena, split, drawing->count));
    MCI_TRY(mci_atlas_init(&run->arena, &atlas, 2 * drawing->count));
    for (int32_t i = 0; i < drawing->count; i++) {
        mci_atlas_number(&atlas, drawing->strokes[i].from);
        mci_atlas_number(&atlas, drawing->strokes[i].to);
    }
    MCI_TRY(split_along(run, drawing, &atlas, false, split));
    return split_along(run, drawing, &atlas, true, split);
}
