/* Handing the Steiner engine the whole problem, or the strokes of the best tree that end in one window at a time. */
#include "solvers/grid/grid.h"

enum {
    FIRST_WINDOW = 40, /* strokes */
    LAST_WINDOW = 400,
    TICKS_A_STROKE = 100000
};

typedef struct survey {
    mci_atlas atlas;
    int32_t *needs;  /* by point: the strokes that leave it, and 1 for a receiver */
    int32_t *window; /* by point: the latest window with a stroke that enters it */
    mci_point *sources, *targets;
} survey;

/* Draws the piece anew if that can be done in less than `*length`, which it then lowers. */
static mc_status solve_piece(mci_run *run, const mci_piece *piece, int64_t ticks, int64_t *length, int64_t *bound,
                             mci_drawing *drawing)
{
    mci_mark mark = mci_arena_mark(&run->arena);
    mci_answer answer;
    mci_hanan hanan;
    mci_share whole;
    mc_status status;

    MCI_TRY(mci_hanan_init(run, piece, false, &hanan));
    MCI_TRY(mci_answer_init(&run->arena, &answer, &hanan.problem));
    answer.tree.cost = (double)*length;
    whole = mci_narrow(run, ticks, 1);
    status = mci_steiner_solve(run, &hanan.problem, (mci_request){MCI_EXACT, false}, &answer);
    mci_restore(run, whole);
    MCI_TRY(status);
    if (mci_tree_exists(&answer.tree) && answer.tree.cost < (double)*length) {
        *length = (int64_t)answer.tree.cost;
        for (int32_t i = 0; i < answer.tree.count; i++)
            mci_hanan_draw(&hanan, answer.tree.links[i], drawing);
    }
    *bound = (int64_t)answer.bound;
    mci_arena_release(&run->arena, mark);
    return mci_drawing_status(drawing);
}

/* A window's new strokes may run into those of another. */
static mc_status offer_untangled(mci_grid *grid, mci_drawing *drawing)
{
    mci_drawing split;

    MCI_TRY(mci_grid_untangle(grid->run, drawing, &split));
    return mci_grid_offer(grid, &split, false);
}

mc_status mci_grid_search(mci_grid *grid, int64_t ticks)
{
    mci_piece all = {&(mci_point){0, 0}, grid->receivers, 1, grid->count};
    int64_t length = grid->best.length, bound;
    mci_drawing drawing;

    MCI_TRY(mci_drawing_init(&grid->run->arena, &drawing, grid->best.count));
    MCI_TRY(solve_piece(grid->run, &all, ticks, &length, &bound, &drawing));
    grid->bound = bound > grid->bound ? bound : grid->bound;
    return length < grid->best.length ? mci_grid_offer(grid, &drawing, false) : MC_OK;
}

static mc_status take_survey(mci_grid *grid, survey *s)
{
    mci_arena *arena = &grid->run->arena;
    int32_t count = grid->best.count + 1;

    s->needs = MCI_ZEROS(arena, int32_t, count);
    s->window = MCI_NONES(arena, count);
    s->sources = MCI_ARRAY(arena, mci_point, count);
    s->targets = MCI_ARRAY(arena, mci_point, count);
    MCI_TRY(mci_atlas_init(arena, &s->atlas, count));
    for (int32_t i = 0; i < grid->count; i++)
        s->needs[mci_atlas_number(&s->atlas, grid->receivers[i])] = 1;
    for (int32_t i = 0; i < grid->best.count; i++)
        s->needs[mci_atlas_number(&s->atlas, grid->best.strokes[i].from)]++;
    return MC_OK;
}

/* The window's strokes must still reach the receivers and the other strokes that they reach now. */
static mci_piece cut_out(survey *s, const mci_stroke *strokes, const mci_ranked *window, int32_t count, int32_t name)
{
    mci_piece piece = {s->sources, s->targets, 0, 0};

    for (int32_t i = 0; i < count; i++)
        s->window[mci_atlas_number(&s->atlas, strokes[window[i].item].to)] = name;
    for (int32_t i = 0; i < count; i++) {
        int32_t from = mci_atlas_number(&s->atlas, strokes[window[i].item].from);

        if (s->window[from] == name)
            s->needs[from]--;
        else
            s->sources[piece.source_count++] = strokes[window[i].item].from;
    }
    for (int32_t i = 0; i < count; i++)
        if (s->needs[mci_atlas_number(&s->atlas, strokes[window[i].item].to)] > 0)
            s->targets[piece.target_count++] = strokes[window[i].item].to;
    return piece;
}

static mc_status redo_window(mci_grid *grid, survey *s, const mci_ranked *window, int32_t count, mci_drawing *drawing)
{
    const mci_stroke *strokes = grid->best.strokes;
    int64_t old = 0, length, bound;

    for (int32_t i = 0; i < count; i++)
        old += mci_stroke_length(strokes[window[i].item]);
    length = old;
    if (!mci_poll(grid->run)) {
        mci_piece piece = cut_out(s, strokes, window, count, window->item);

        MCI_TRY(mci_allow_stop(
            grid->run, solve_piece(grid->run, &piece, TICKS_A_STROKE * (int64_t)count, &length, &bound, drawing)));
    }
    for (int32_t i = 0; length == old && i < count; i++)
        mci_draw(drawing, strokes[window[i].item].from, strokes[window[i].item].to);
    return MC_OK;
}

/* The first run has a random length, so that the borders differ from one round to the next. */
static int32_t run_end(mci_run *run, int32_t start, int32_t size, int32_t count)
{
    int32_t end = start + (start == 0 ? 1 + mci_random_below(&run->random, size) : size);

    return end < count ? end : count;
}

/* Cuts the plane into strips, and those into windows of `size` strokes. */
static mc_status redo_windows(mci_grid *grid, int32_t size)
{
    mci_run *run = grid->run;
    int32_t count = grid->best.count, strip = (int32_t)sqrt((double)count * size);
    mci_ranked *order = MCI_ARRAY(&run->arena, mci_ranked, count);
    mci_drawing drawing;
    survey s;

    MCI_TRY(take_survey(grid, &s));
    MCI_TRY(mci_drawing_init(&run->arena, &drawing, count));
    for (int32_t i = 0; i < count; i++)
        order[i] = (mci_ranked){grid->best.strokes[i].to.x, i, 0};
    MCI_TRY(mci_sort(run, order, count));
    for (int32_t start = 0, end; start < count; start = end) {
        end = run_end(run, start, strip, count);
        for (int32_t i = start; i < end; i++)
            order[i].key = grid->best.strokes[order[i].item].to.y;
        MCI_TRY(mci_sort(run, order + start, end - start));
        for (int32_t first = 0, last; first < end - start; first = last) {
            last = run_end(run, first, size, end - start);
            MCI_TRY(redo_window(grid, &s, order + start + first, last - first, &drawing));
        }
    }
    return offer_untangled(grid, &drawing);
}

mc_status mci_grid_improve(mci_grid *grid, int64_t ticks)
{
    mci_share whole = mci_narrow(grid->run, ticks, 1);
    mc_status status = MC_OK;

    for (int32_t size = FIRST_WINDOW; status == MC_OK && 2 * size < grid->best.count && !mci_grid_is_over(grid);) {
        mci_mark mark = mci_arena_mark(&grid->run->arena);

        status = redo_windows(grid, size);
        mci_arena_release(&grid->run->arena, mark);
        size += size < LAST_WINDOW ? size / 8 : 0;
    }
    mci_restore(grid->run, whole);
    return status;
}
