/* The rectilinear Steiner arborescence. Points are relative to the source; a point's level is its distance from it. */
#ifndef MCI_GRID_H
#define MCI_GRID_H

#include <stdlib.h>

#include "algo/sort.h"
#include "steiner/engine.h"

typedef struct mci_point {
    int32_t x, y;
} mci_point;

typedef struct mci_stroke {
    mci_point from, to;
} mci_stroke;

/* Strokes that meet at their ends. A lack of memory shows in mci_drawing_status. */
typedef struct mci_drawing {
    mci_arena *arena;
    mci_stroke *strokes;
    int32_t count, room;
    int64_t length;
    bool failed;
} mci_drawing;

/* Points in clockwise quadrants, each turned to be the first and sorted by x. Place 0 is unused. */
typedef struct mci_quadrants {
    mci_point *turned;
    int32_t first[5];  /* of each quadrant, and the end */
    mci_ranked *order; /* the places by falling level, with their quadrants in `extra` */
    int32_t count;
} mci_quadrants;

typedef struct mci_grid {
    mci_run *run;
    mci_point *receivers; /* distinct, and none is at the source */
    int32_t count;
    mci_quadrants quadrants;
    mci_drawing best;
    int64_t bound;
} mci_grid;

/* The Hanan grid as a Steiner problem. Node 0 is the root, with free links to the sources. */
typedef struct mci_hanan {
    mci_steiner problem;
    mci_point *at; /* by node */
} mci_hanan;

/* What is to be joined: every target, from any of the sources. */
typedef struct mci_piece {
    const mci_point *sources, *targets;
    int32_t source_count, target_count;
} mci_piece;

/* A hash table that numbers points in the order in which they come. */
typedef struct mci_atlas {
    mci_point *points;
    int32_t *slots, count;
    size_t mask;
} mci_atlas;

static inline int64_t mci_level_of(mci_point p)
{
    return llabs(p.x) + llabs(p.y);
}

static inline int64_t mci_stroke_length(mci_stroke stroke)
{
    return mci_level_of(stroke.to) - mci_level_of(stroke.from);
}

static inline bool mci_same_point(mci_point a, mci_point b)
{
    return a.x == b.x && a.y == b.y;
}

/* Counterclockwise by this many right angles. */
static inline mci_point mci_turn(mci_point p, int quarters)
{
    p = quarters & 1 ? (mci_point){-p.y, p.x} : p;
    return quarters & 2 ? (mci_point){-p.x, -p.y} : p;
}

static inline int mci_quadrant_of(const mci_quadrants *quadrants, int32_t place)
{
    return (place >= quadrants->first[1]) + (place >= quadrants->first[2]) + (place >= quadrants->first[3]);
}

/* A sweep by level visits the places in no order, and would wait for memory at each. */
static inline void mci_fetch_ahead(const mci_quadrants *quadrants, int32_t turn, const mci_point *by_place)
{
    if (turn + 8 < quadrants->count)
        __builtin_prefetch(&by_place[quadrants->order[turn + 8].item]);
}

static inline bool mci_grid_is_over(mci_grid *grid)
{
    return grid->bound >= grid->best.length || mci_poll(grid->run);
}

mc_status mci_atlas_init(mci_arena *arena, mci_atlas *atlas, int32_t capacity);
int32_t mci_atlas_number(mci_atlas *atlas, mci_point p);

mc_status mci_drawing_init(mci_arena *arena, mci_drawing *drawing, int32_t room);

/* Adds a path of up to two strokes. `from` is on a shortest path to `to`. */
void mci_draw(mci_drawing *drawing, mci_point from, mci_point to);

static inline mc_status mci_drawing_status(const mci_drawing *drawing)
{
    return drawing->failed ? MC_OUT_OF_MEMORY : MC_OK;
}

/* Makes `split` cover the same lines with strokes that meet only at their ends, or are the same. */
mc_status mci_grid_untangle(mci_run *run, mci_drawing *drawing, mci_drawing *split);

/* Tidies a drawing, and keeps it if it is no longer than the best, or with `always` if it is a solution at all. */
mc_status mci_grid_offer(mci_grid *grid, mci_drawing *drawing, bool always);

mc_status mci_quadrants_init(mci_run *run, const mci_point *points, int32_t count, mci_quadrants *quadrants);

/*
 * Merges from the outside down to level `floor`. With `rest`, lists there the points that are still to be joined;
 * without it, joins them to the source.
 */
mc_status mci_grid_merge(mci_run *run, const mci_quadrants *quadrants, int64_t floor, mci_drawing *drawing,
                         mci_point *rest, int32_t *rest_count);

/* Grows a tree from the source outwards. */
mc_status mci_grid_spread(mci_run *run, const mci_quadrants *quadrants, mci_drawing *drawing);

/* Sets the bound to the diagonal bound. The best tree is the merged one. */
mc_status mci_grid_bound(mci_grid *grid);

/* Unless `whole`, leaves out lines that some optimal tree does without. */
mc_status mci_hanan_init(mci_run *run, const mci_piece *piece, bool whole, mci_hanan *hanan);
void mci_hanan_draw(const mci_hanan *hanan, mc_link link, mci_drawing *drawing);

/* Solves pieces of the best tree again, for about this much work. */
mc_status mci_grid_improve(mci_grid *grid, int64_t ticks);

/* Gives the whole problem to the Steiner engine. */
mc_status mci_grid_search(mci_grid *grid, int64_t ticks);

mc_status mci_grid_round(void *task);

#endif
