/*
 * The top-down rule: on each diagonal, the fewest tips, one step from the last ones, that keep every receiver in reach.
 * The choice stays the same until some receiver would be lost, so the tips jump from one such event to the next.
 */
#include "solvers/grid/grid.h"

typedef struct tip {
    mci_point at, start; /* `start` is where its undrawn stroke begins */
    bool goes_right;
    int32_t parent;
} tip;

typedef struct front {
    mci_point *waiting; /* by rising x */
    tip *tips, *next;
    int32_t waiting_count, tip_count, next_count;
    int quadrant;
    mci_drawing *drawing;
} front;

/* How many steps a tip can take and still reach `p`. */
static int64_t steps_in_reach(const tip *t, mci_point p)
{
    if (t->at.x > p.x || t->at.y > p.y)
        return 0;
    return t->goes_right ? p.x - t->at.x : p.y - t->at.y;
}

static void put_down(front *f, tip *t)
{
    mci_draw(f->drawing, mci_turn(t->start, -f->quadrant & 3), mci_turn(t->at, -f->quadrant & 3));
    t->start = t->at;
}

/* Each receiver that the new tips so far do not reach gets the rightmost step that does. */
static void choose_steps(front *f, int64_t level)
{
    int32_t kept = 0, parent = 0;

    f->next_count = 0;
    for (int32_t i = 0; i < f->waiting_count; i++) {
        mci_point p = f->waiting[i];

        while (parent + 1 < f->tip_count && f->tips[parent + 1].at.x <= p.x)
            parent++;
        if (mci_level_of(p) == level) {
            put_down(f, &f->tips[parent]);
            continue;
        }
        f->waiting[kept++] = p;
        if (f->next_count == 0 || steps_in_reach(&f->next[f->next_count - 1], p) == 0)
            f->next[f->next_count++] =
                (tip){.at = f->tips[parent].at, .goes_right = f->tips[parent].at.x < p.x, .parent = parent};
    }
    f->waiting_count = kept;
}

static int64_t steps_to_event(const front *f)
{
    int64_t least = INT32_MAX;

    for (int32_t i = 0, last = 0; i < f->waiting_count; i++) {
        int64_t most = 0;

        while (last + 1 < f->next_count && f->next[last + 1].at.x <= f->waiting[i].x)
            last++;
        for (int32_t t = last; t >= 0 && t > last - 3; t--) {
            int64_t steps = steps_in_reach(&f->next[t], f->waiting[i]);

            most = steps > most ? steps : most;
        }
        least = most < least ? most : least;
    }
    return least > 1 ? least : 1;
}

static void advance(front *f, int32_t steps)
{
    tip *old = f->tips;

    for (tip *t = f->next; t < f->next + f->next_count; t++)
        if (t->goes_right != old[t->parent].goes_right)
            put_down(f, &old[t->parent]);
    for (tip *t = f->next; t < f->next + f->next_count; t++) {
        t->start = old[t->parent].start;
        *(t->goes_right ? &t->at.x : &t->at.y) += steps;
    }
    f->tips = f->next;
    f->tip_count = f->next_count;
    f->next = old;
}

mc_status mci_grid_spread(mci_run *run, const mci_quadrants *quadrants, mci_drawing *drawing)
{
    mci_point *points = MCI_COPY(&run->arena, mci_point, quadrants->turned, quadrants->count + 1);
    front f = {.drawing = drawing};

    f.tips = MCI_ARRAY(&run->arena, tip, quadrants->count + 1);
    f.next = MCI_ARRAY(&run->arena, tip, quadrants->count + 1);
    MCI_TRY(mci_arena_status(&run->arena));
    for (; f.quadrant < 4; f.quadrant++) {
        f.waiting = points + quadrants->first[f.quadrant];
        f.waiting_count = quadrants->first[f.quadrant + 1] - quadrants->first[f.quadrant];
        f.tips[0] = (tip){0};
        f.tip_count = 1;
        while (f.waiting_count > 0) {
            MCI_TRY(mci_go_on(run, f.waiting_count));
            choose_steps(&f, mci_level_of(f.tips[0].at));
            advance(&f, (int32_t)steps_to_event(&f));
        }
    }
    return mci_drawing_status(drawing);
}
