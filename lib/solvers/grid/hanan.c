/*
 * The Hanan grid, directed away from the source.
 *
 * A vertical stretch off the axis with no target at its far end can slide outwards at no cost. So some optimal tree
 * uses a column only between the horizontal axis and the column's targets, and the rest is left out.
 */
#include "solvers/grid/grid.h"

enum {
    MOST_CROSSINGS = 1 << 24
};

enum {
    ON_COLUMN = 1, /* the link that enters it vertically is kept */
    SOURCE = 2,
    TARGET = 4,
    USEFUL = 8
};

typedef struct lines {
    int32_t *at, count, zero;
} lines;

typedef struct lattice {
    lines x, y;
    uint8_t *flags; /* by crossing, column after column */
    mc_node *node;
} lattice;

static int32_t line_of(const lines *l, int32_t coordinate)
{
    int32_t low = 0, high = l->count - 1;

    while (low < high) {
        int32_t middle = (low + high) / 2;

        if (l->at[middle] < coordinate)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static mc_status find_lines(mci_run *run, const mci_piece *piece, bool of_x, lines *l)
{
    int32_t count = piece->source_count + piece->target_count;
    mci_ranked *order = MCI_ZEROS(&run->arena, mci_ranked, count + 1);

    *l = (lines){MCI_ARRAY(&run->arena, int32_t, count + 1), 0, 0};
    MCI_TRY(mci_arena_status(&run->arena));
    for (int32_t i = 0; i < count; i++) {
        mci_point p = i < piece->source_count ? piece->sources[i] : piece->targets[i - piece->source_count];

        order[i].key = of_x ? p.x : p.y;
    }
    MCI_TRY(mci_sort(run, order, count + 1));
    for (int32_t i = 0; i <= count; i++)
        if (i == 0 || order[i].key != order[i - 1].key)
            l->at[l->count++] = (int32_t)order[i].key;
    l->zero = line_of(l, 0);
    return MC_OK;
}

/* The line that comes `rank`th when going outwards from the axis, first on one side and then on the other. */
static int32_t outwards(const lines *l, int32_t rank)
{
    return rank <= l->zero ? l->zero - rank : rank;
}

/* The step towards the axis; 0 on it. */
static int32_t inwards(const lines *l, int32_t line)
{
    return (line < l->zero) - (line > l->zero);
}

static int32_t crossing_of(const lattice *l, mci_point p)
{
    return line_of(&l->x, p.x) * l->y.count + line_of(&l->y, p.y);
}

/* Marks the crossings that lead to a target, and returns how many may become nodes. */
static int32_t mark_useful(lattice *l, bool whole)
{
    int32_t count = 0;

    for (int32_t i = l->x.count; i-- > 0;) {
        for (int32_t j = l->y.count; j-- > 0;) {
            int32_t column = outwards(&l->x, i), row = outwards(&l->y, j);
            uint8_t *flags = &l->flags[column * l->y.count + row];

            if (*flags & TARGET || (*flags & USEFUL && (whole || i == 0)))
                *flags |= USEFUL | ON_COLUMN;
            flags[inwards(&l->y, row)] |= *flags & (USEFUL | ON_COLUMN);
            flags[(ptrdiff_t)inwards(&l->x, column) * l->y.count] |= *flags & USEFUL;
            count += (*flags & (ON_COLUMN | SOURCE)) != 0;
        }
    }
    return count;
}

static void add_link(mci_hanan *hanan, mc_node from, mc_node to)
{
    if (from != MC_NONE)
        mci_net_add(&hanan->problem.net, from, to,
                    (double)mci_stroke_length((mci_stroke){hanan->at[from], hanan->at[to]}));
}

/* A crossing that is no node passes on the last node of its row. */
static void add_crossing(lattice *l, int32_t column, int32_t row, mci_hanan *hanan)
{
    int32_t crossing = column * l->y.count + row, flags = l->flags[crossing];
    mc_node beside = l->node[crossing + inwards(&l->x, column) * l->y.count], node;
    int32_t under = crossing + inwards(&l->y, row);
    mc_node below = flags & ON_COLUMN ? l->node[under] : MC_NONE;

    l->node[crossing] = beside;
    if (!(flags & SOURCE) && (!(flags & ON_COLUMN) || (beside == MC_NONE && below == MC_NONE)))
        return;
    l->node[crossing] = node = hanan->problem.net.node_count++;
    hanan->at[node] = (mci_point){l->x.at[column], l->y.at[row]};
    if (flags & SOURCE) {
        mci_net_add(&hanan->problem.net, 0, node, 0);
    } else {
        add_link(hanan, beside, node);
        add_link(hanan, below, node);
    }
}

mc_status mci_hanan_init(mci_run *run, const mci_piece *piece, bool whole, mci_hanan *hanan)
{
    mci_arena *arena = &run->arena;
    int32_t nodes;
    lattice l;

    MCI_TRY(find_lines(run, piece, true, &l.x));
    MCI_TRY(find_lines(run, piece, false, &l.y));
    if ((int64_t)l.x.count * l.y.count > MOST_CROSSINGS)
        return mci_fail(run->error, MC_OVER_LIMIT,
                        "the points lie on %d by %d lines, and this method takes %d crossings at most; try auto",
                        l.x.count, l.y.count, MOST_CROSSINGS);
    l.flags = MCI_ZEROS(arena, uint8_t, l.x.count * l.y.count);
    l.node = MCI_NONES(arena, l.x.count * l.y.count);
    MCI_TRY(mci_arena_status(arena));
    for (int32_t i = 0; i < piece->source_count; i++)
        l.flags[crossing_of(&l, piece->sources[i])] |= SOURCE;
    for (int32_t i = 0; i < piece->target_count; i++)
        l.flags[crossing_of(&l, piece->targets[i])] |= TARGET;
    nodes = 1 + mark_useful(&l, whole);
    hanan->at = MCI_ZEROS(arena, mci_point, nodes);
    MCI_TRY(mci_net_init(arena, &hanan->problem.net, nodes, 2 * nodes, true));
    hanan->problem.net.node_count = 1;
    for (int32_t i = 0; i < l.x.count; i++) {
        MCI_TRY(mci_go_on(run, l.y.count));
        for (int32_t j = 0; j < l.y.count; j++)
            add_crossing(&l, outwards(&l.x, i), outwards(&l.y, j), hanan);
    }
    mci_net_index(&hanan->problem.net);
    MCI_TRY(mci_steiner_init_terminals(arena, &hanan->problem, piece->target_count + 1));
    mci_add_terminal(&hanan->problem, 0);
    for (int32_t i = 0; i < piece->target_count; i++)
        mci_add_terminal(&hanan->problem, l.node[crossing_of(&l, piece->targets[i])]);
    return MC_OK;
}

void mci_hanan_draw(const mci_hanan *hanan, mc_link link, mci_drawing *drawing)
{
    mci_ends ends = hanan->problem.net.ends[link];

    if (ends.from != 0)
        mci_draw(drawing, hanan->at[ends.from], hanan->at[ends.to]);
}
