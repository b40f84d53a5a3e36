/* The bottom-up rule of Rao, Sadayappan, Hwang and Shor, as one sweep over all four quadrants. */
#include "algo/ordered.h"
#include "algo/queue.h"
#include "solvers/grid/grid.h"

typedef struct sweep {
    const mci_quadrants *quadrants;
    mci_point *at;     /* by place: the root of the subtree there */
    mci_ordered roots; /* only neighbours among them can have the farthest corner */
    mci_queue pairs;
} sweep;

/* A point on an axis goes with the more crowded of its two quadrants. */
static int choose_quadrant(mci_point p, const int32_t *crowd)
{
    int chosen = MC_NONE;

    for (int quadrant = 0; quadrant < 4; quadrant++) {
        mci_point turned = mci_turn(p, quadrant);

        if (turned.x >= 0 && turned.y >= 0 && (chosen == MC_NONE || crowd[quadrant] > crowd[chosen]))
            chosen = quadrant;
    }
    return chosen;
}

mc_status mci_quadrants_init(mci_run *run, const mci_point *points, int32_t count, mci_quadrants *quadrants)
{
    mci_ranked *order = MCI_ARRAY(&run->arena, mci_ranked, count);
    int32_t crowd[4] = {0};

    *quadrants = (mci_quadrants){MCI_ZEROS(&run->arena, mci_point, count + 1), {1, 1, 1, 1, 1}, order, count};
    MCI_TRY(mci_arena_status(&run->arena));
    for (int32_t i = 0; i < count; i++)
        if (points[i].x != 0 && points[i].y != 0)
            crowd[choose_quadrant(points[i], crowd)]++;
    for (int32_t i = 0; i < count; i++) {
        int quadrant = choose_quadrant(points[i], crowd);
        mci_point turned = mci_turn(points[i], quadrant);

        order[i] = (mci_ranked){quadrant * 0x1p31 + turned.x, turned.y, quadrant};
        for (int later = quadrant + 1; later <= 4; later++)
            quadrants->first[later]++;
    }
    MCI_TRY(mci_sort(run, order, count));
    for (int32_t i = 0; i < count; i++) {
        quadrants->turned[i + 1] = (mci_point){(int32_t)(order[i].key - order[i].extra * 0x1p31), order[i].item};
        order[i].key = (double)-mci_level_of(quadrants->turned[i + 1]);
        order[i].item = i + 1;
    }
    return mci_sort(run, order, count);
}

static int32_t shared_part(int32_t a, int32_t b)
{
    if ((a < 0) != (b < 0))
        return 0;
    return abs(a) < abs(b) ? a : b;
}

/* The farthest point that is on a shortest path to both. */
static mci_point corner_of(const sweep *s, int32_t a, int32_t b)
{
    return (mci_point){shared_part(s->at[a].x, s->at[b].x), shared_part(s->at[a].y, s->at[b].y)};
}

static mc_status queue_pair(sweep *s, int32_t left, int32_t right)
{
    int apart = (mci_quadrant_of(s->quadrants, right) - mci_quadrant_of(s->quadrants, left)) & 3;

    if (apart > 1 || (apart == 0 && left >= right))
        return MC_OK;
    return mci_queue_push(&s->pairs, (mci_ranked){(double)-mci_level_of(corner_of(s, left, right)), left, right});
}

static mc_status queue_neighbours(sweep *s, int32_t place)
{
    int32_t left = mci_ordered_before(&s->roots, place), right = mci_ordered_after(&s->roots, place);

    MCI_TRY(queue_pair(s, left != MC_NONE ? left : mci_ordered_before(&s->roots, s->quadrants->count + 1), place));
    return queue_pair(s, place, right != MC_NONE ? right : mci_ordered_after(&s->roots, 0));
}

static mc_status merge_pair(sweep *s, mci_ranked pair, mci_drawing *drawing)
{
    mci_point corner;

    if (!mci_ordered_has(&s->roots, pair.item) || !mci_ordered_has(&s->roots, pair.extra))
        return MC_OK;
    corner = corner_of(s, pair.item, pair.extra);
    if ((double)-mci_level_of(corner) != pair.key)
        return MC_OK;
    mci_draw(drawing, corner, s->at[pair.item]);
    mci_draw(drawing, corner, s->at[pair.extra]);
    s->at[pair.item] = corner;
    mci_ordered_put(&s->roots, pair.extra, false);
    return queue_neighbours(s, pair.item);
}

/* Most new points are on the way to the root after them, and take it over without waiting in the queue. */
static mc_status add_root(sweep *s, int32_t place, int64_t floor, mci_drawing *drawing)
{
    int32_t right = mci_ordered_after(&s->roots, place);

    mci_ordered_put(&s->roots, place, true);
    if (right != MC_NONE && mci_level_of(s->at[place]) > floor &&
        mci_quadrant_of(s->quadrants, place) == mci_quadrant_of(s->quadrants, right) &&
        mci_same_point(corner_of(s, place, right), s->at[place])) {
        mci_draw(drawing, s->at[place], s->at[right]);
        mci_ordered_put(&s->roots, right, false);
    }
    return queue_neighbours(s, place);
}

mc_status mci_grid_merge(mci_run *run, const mci_quadrants *quadrants, int64_t floor, mci_drawing *drawing,
                         mci_point *rest, int32_t *rest_count)
{
    mci_mark mark = mci_arena_mark(&run->arena);
    sweep s = {.quadrants = quadrants, .at = MCI_ARRAY(&run->arena, mci_point, quadrants->count + 1)};

    MCI_TRY(mci_ordered_init(&run->arena, &s.roots, quadrants->count + 1));
    MCI_TRY(mci_queue_init(&run->arena, &s.pairs));
    for (int32_t place = 1; place <= quadrants->count; place++)
        s.at[place] = mci_turn(quadrants->turned[place], -mci_quadrant_of(quadrants, place) & 3);
    for (int32_t i = 0; i <= quadrants->count; i++) {
        double next = i < quadrants->count ? quadrants->order[i].key : 0;

        while (s.pairs.count > 0 && s.pairs.items[0].key <= next && s.pairs.items[0].key < (double)-floor)
            MCI_TRY(merge_pair(&s, mci_queue_pop(&s.pairs), drawing));
        mci_fetch_ahead(quadrants, i, s.at);
        if (i < quadrants->count)
            MCI_TRY(add_root(&s, quadrants->order[i].item, floor, drawing));
    }
    for (int32_t place = 0; (place = mci_ordered_after(&s.roots, place)) != MC_NONE;) {
        if (rest)
            rest[(*rest_count)++] = s.at[place];
        else
            mci_draw(drawing, (mci_point){0, 0}, s.at[place]);
    }
    mci_charge(run, 30 * (int64_t)quadrants->count);
    mci_arena_release(&run->arena, mark);
    return mci_drawing_status(drawing);
}
