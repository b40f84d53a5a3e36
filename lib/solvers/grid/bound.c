/*
 * The diagonal bound. A receiver's path crosses diagonal k within an interval, so a tree crosses it at least once for
 * each of any disjoint intervals. The sweep goes inwards and repairs the greedy choice of intervals as they widen.
 */
#include "algo/ordered.h"
#include "algo/queue.h"
#include "solvers/grid/grid.h"

enum {
    STEPS_A_POINT = 100,
    FREE_STEPS = 20000000
};

typedef struct sweep {
    const mci_point *at;
    mci_ordered stairs; /* the points passed whose intervals contain no other */
    mci_ordered chosen; /* with place 0, which stands for the axis that the quadrant before may have counted */
    mci_queue clashes;
    int32_t *watched; /* by place: the right neighbour whose clash with it is queued */
    int64_t level, axis_taken, chosen_count;
    int64_t steps_left; /* after these, the intervals stay disjoint but may not be the most */
} sweep;

/* The level from which inwards two intervals meet. */
static int64_t clash_level(const sweep *s, int32_t left, int32_t right)
{
    if (left == 0)
        return s->at[right].y < s->axis_taken ? s->at[right].y : s->axis_taken;
    return (int64_t)s->at[left].x + s->at[right].y;
}

static void choose(sweep *s, int32_t place, bool is_chosen)
{
    s->chosen_count += is_chosen - mci_ordered_has(&s->chosen, place);
    mci_ordered_put(&s->chosen, place, is_chosen);
}

static mc_status watch(sweep *s, int32_t left)
{
    int32_t right = mci_ordered_after(&s->chosen, left);

    if (right == MC_NONE || s->watched[left] == right)
        return MC_OK;
    s->watched[left] = right;
    return mci_queue_push(&s->clashes, (mci_ranked){(double)-clash_level(s, left, right), left, right});
}

/* Chooses greedily from `left` on, until that agrees with the old choice. */
static mc_status repair(sweep *s, int32_t left)
{
    for (int32_t place = left; (place = mci_ordered_after(&s->stairs, place)) != MC_NONE; s->steps_left--) {
        bool was_chosen = mci_ordered_has(&s->chosen, place), fits = clash_level(s, left, place) < s->level;

        if (fits != was_chosen)
            choose(s, place, fits);
        if (!fits)
            continue;
        MCI_TRY(watch(s, left));
        if (was_chosen)
            break;
        left = place;
    }
    return MC_OK;
}

static mc_status settle_clash(sweep *s, mci_ranked clash)
{
    int32_t left = clash.item, right = clash.extra;

    if (s->watched[left] == right)
        s->watched[left] = MC_NONE;
    if (!mci_ordered_has(&s->chosen, left) || mci_ordered_after(&s->chosen, left) != right)
        return MC_OK;
    if (s->steps_left > 0)
        return repair(s, left);
    choose(s, mci_level_of(s->at[left]) > mci_level_of(s->at[right]) ? left : right, false);
    return watch(s, mci_ordered_before(&s->chosen, right));
}

static void retire(sweep *s, int32_t place)
{
    mci_ordered_put(&s->stairs, place, false);
    choose(s, place, false);
}

static mc_status pass_point(sweep *s, int32_t place)
{
    int32_t other;

    while ((other = mci_ordered_after(&s->stairs, place)) != MC_NONE && s->at[other].y >= s->at[place].y)
        retire(s, other);
    while ((other = mci_ordered_before(&s->stairs, place)) != MC_NONE && s->at[other].x == s->at[place].x)
        retire(s, other);
    mci_ordered_put(&s->stairs, place, true);
    other = mci_ordered_before(&s->chosen, place);
    if (s->steps_left > 0)
        return repair(s, other);
    choose(s, place, true);
    MCI_TRY(watch(s, other));
    return watch(s, place);
}

static void descend(sweep *s, int64_t level, int64_t *sum)
{
    if (level < s->level) {
        *sum += s->chosen_count * (s->level - level);
        s->level = level;
    }
}

static mc_status sweep_quadrant(mci_run *run, const mci_quadrants *quadrants, int quadrant, int64_t *sum)
{
    int32_t before = (quadrant + 3) % 4, count = quadrants->first[quadrant + 1] - quadrants->first[quadrant];
    sweep s = {.at = quadrants->turned, .level = UINT32_MAX, .steps_left = FREE_STEPS + STEPS_A_POINT * (int64_t)count};

    if (quadrants->first[before] < quadrants->first[before + 1])
        s.axis_taken = quadrants->turned[quadrants->first[before + 1] - 1].x;
    s.watched = MCI_NONES(&run->arena, quadrants->first[quadrant + 1]);
    MCI_TRY(mci_ordered_init(&run->arena, &s.stairs, quadrants->count));
    MCI_TRY(mci_ordered_init(&run->arena, &s.chosen, quadrants->count));
    MCI_TRY(mci_queue_init(&run->arena, &s.clashes));
    mci_ordered_put(&s.chosen, 0, true);
    for (int32_t i = 0; count > 0 && i <= quadrants->count; i++) {
        double next = i < quadrants->count ? quadrants->order[i].key : 0;

        if (i < quadrants->count && quadrants->order[i].extra != quadrant)
            continue;
        mci_fetch_ahead(quadrants, i, s.at);
        while (s.clashes.count > 0 && s.clashes.items[0].key <= next) {
            MCI_TRY(mci_go_on(run, 20));
            descend(&s, (int64_t)-s.clashes.items[0].key, sum);
            MCI_TRY(settle_clash(&s, mci_queue_pop(&s.clashes)));
        }
        MCI_TRY(mci_go_on(run, 20));
        descend(&s, (int64_t)-next, sum);
        if (i < quadrants->count)
            MCI_TRY(pass_point(&s, quadrants->order[i].item));
    }
    return MC_OK;
}

mc_status mci_grid_bound(mci_grid *grid)
{
    int64_t sum = 0, farthest = (int64_t)-grid->quadrants.order[0].key;

    for (int quadrant = 0; quadrant < 4; quadrant++)
        MCI_TRY(mci_allow_stop(grid->run, sweep_quadrant(grid->run, &grid->quadrants, quadrant, &sum)));
    /* Rao et al. prove that within one quadrant the merged tree is at most twice the full sum. */
    if (mci_quadrant_of(&grid->quadrants, 1) == mci_quadrant_of(&grid->quadrants, grid->count) &&
        2 * sum < grid->best.length)
        sum = (grid->best.length + 1) / 2;
    grid->bound = sum > farthest ? sum : farthest;
    return MC_OK;
}
