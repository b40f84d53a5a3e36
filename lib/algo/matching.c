/*
 * Shortest augmenting paths with a price on each column. Prices only rise, so a row can keep a short list of its best
 * columns together with a floor under all the others. A search reads the whole row only if it gets past that floor.
 */
#include "algo/matching.h"

#include "algo/frontier.h"

enum {
    SHORTLIST = 24
};

typedef struct shortlist {
    double floor; /* of cost and price, on the columns that are not listed */
    int32_t count, columns[SHORTLIST];
    double costs[SHORTLIST];
    int32_t listed_in; /* the search that last made the list */
} shortlist;

/* The frontier holds the columns, and after them the rows, each for the moment at which its floor is reached. */
typedef struct matcher {
    mci_run *run;
    mci_matching *m;
    mci_frontier frontier;
    shortlist *lists;
    double *price, *offset;                /* a row's offset turns its cost and price into a distance */
    int32_t *first_row, *next_row, *taken; /* each column's rows */
    int32_t *settled, settled_count, search;
    double nearest_free;
} matcher;

static const double *row_of(const matcher *t, int32_t row)
{
    return t->m->cost + (ptrdiff_t)row * t->m->columns;
}

static void make_list(matcher *t, int32_t row)
{
    const double *cost = row_of(t, row);
    shortlist *list = &t->lists[row];
    double values[SHORTLIST + 1], floor = INFINITY;
    int32_t columns[SHORTLIST + 1] = {0}, count = 0;

    for (int32_t column = 0; column < t->m->columns; column++) {
        double value = cost[column] + t->price[column];
        int32_t place = count;

        if (!(value < floor))
            continue;
        for (place -= count > SHORTLIST; place > 0 && values[place - 1] > value; place--) {
            values[place] = values[place - 1];
            columns[place] = columns[place - 1];
        }
        values[place] = value;
        columns[place] = column;
        count += count <= SHORTLIST;
        floor = count > SHORTLIST ? values[SHORTLIST] : INFINITY;
    }
    *list = (shortlist){.floor = floor, .count = count - (count > SHORTLIST), .listed_in = t->search};
    for (int32_t i = 0; i < list->count; i++) {
        list->columns[i] = columns[i];
        list->costs[i] = cost[columns[i]];
    }
    mci_charge(t->run, t->m->columns / 4);
}

/* Rounding may put a distance a little below the present one, which must not reopen a column. */
static inline void offer(matcher *t, int32_t row, int32_t column, double cost, double now)
{
    double distance = cost + t->price[column] + t->offset[row];

    if (distance < t->nearest_free && mci_frontier_offer(&t->frontier, column, distance > now ? distance : now, row) &&
        t->taken[column] < t->m->room[column])
        t->nearest_free = distance;
}

static void offer_list(matcher *t, int32_t row, double now)
{
    const shortlist *list = &t->lists[row];

    for (int32_t i = 0; i < list->count; i++)
        offer(t, row, list->columns[i], list->costs[i], now);
    if (list->floor + t->offset[row] < t->nearest_free) {
        mci_label *label = &t->frontier.label[t->m->columns + row];

        if (label->distance < INFINITY)
            label->distance = 0x1p1000;
        mci_frontier_offer(&t->frontier, t->m->columns + row, fmax(now, list->floor + t->offset[row]), MC_NONE);
    }
    mci_charge(t->run, 4 + list->count / 2);
}

static void pass_floor(matcher *t, int32_t row, double now)
{
    const double *cost = row_of(t, row);

    if (t->lists[row].listed_in != t->search) {
        make_list(t, row);
        offer_list(t, row, now);
        return;
    }
    for (int32_t column = 0; column < t->m->columns; column++)
        offer(t, row, column, cost[column], now);
    mci_charge(t->run, t->m->columns / 2);
}

/* Returns a column with room, or MC_NONE. */
static int32_t search_from(matcher *t, int32_t start)
{
    mci_frontier_clear(&t->frontier);
    t->search++;
    t->settled_count = 0;
    t->nearest_free = INFINITY;
    t->offset[start] = 0;
    make_list(t, start);
    offer_list(t, start, 0);
    while (t->frontier.count > 0) {
        double now = t->frontier.keys[0];
        int32_t column = mci_frontier_pop(&t->frontier);

        if (column >= t->m->columns) {
            pass_floor(t, column - t->m->columns, now);
            continue;
        }
        if (t->taken[column] < t->m->room[column])
            return column;
        t->settled[t->settled_count++] = column;
        for (int32_t row = t->first_row[column]; row != MC_NONE; row = t->next_row[row]) {
            t->offset[row] = now - row_of(t, row)[column] - t->price[column];
            offer_list(t, row, now);
        }
    }
    return MC_NONE;
}

static void augment(matcher *t, int32_t column)
{
    double length = mci_distance(&t->frontier, column);

    for (int32_t i = 0; i < t->settled_count; i++)
        t->price[t->settled[i]] += length - mci_distance(&t->frontier, t->settled[i]);
    t->taken[column]++;
    while (column != MC_NONE) {
        int32_t row = t->frontier.label[column].via, left = t->m->column_of[row];

        if (left != MC_NONE) {
            int32_t *link = &t->first_row[left];

            while (*link != row)
                link = &t->next_row[*link];
            *link = t->next_row[row];
        }
        t->next_row[row] = t->first_row[column];
        t->first_row[column] = row;
        t->m->column_of[row] = column;
        column = left;
    }
}

mc_status mci_match(mci_run *run, mci_matching *matching)
{
    mci_arena *arena = &run->arena;
    matcher t = {.run = run, .m = matching};

    matching->column_of = MCI_NONES(arena, matching->rows);
    matching->is_stuck = MCI_ZEROS(arena, bool, matching->rows);
    t.lists = MCI_ARRAY(arena, shortlist, matching->rows);
    t.offset = MCI_ARRAY(arena, double, matching->rows);
    t.next_row = MCI_ARRAY(arena, int32_t, matching->rows);
    t.price = MCI_ZEROS(arena, double, matching->columns);
    t.first_row = MCI_NONES(arena, matching->columns);
    t.taken = MCI_ZEROS(arena, int32_t, matching->columns);
    t.settled = MCI_ARRAY(arena, int32_t, matching->columns);
    MCI_TRY(mci_frontier_init(arena, &t.frontier, matching->rows + matching->columns));
    for (int32_t row = 0; row < matching->rows; row++) {
        int32_t column = search_from(&t, row);

        if (column == MC_NONE) {
            for (int32_t other = 0; other <= row; other++)
                matching->is_stuck[other] =
                    other == row || mci_distance(&t.frontier, matching->column_of[other]) < INFINITY;
            return MC_INFEASIBLE;
        }
        augment(&t, column);
        if (matching->may_stop && row + 1 < matching->rows)
            MCI_TRY(mci_go_on(run, 1));
    }
    return MC_OK;
}
