#include <math.h>
#include <mcopt/grid.h>
#include <stdlib.h>

#include "core/instance.h"
#include "core/random.h"
#include "core/solution.h"
#include "verify/verify.h"

#define SEGMENT_FAULT(verifier, s, words)                                                                              \
    MCI_FAULT(verifier, "the segment from (%d, %d) to (%d, %d) " words, (s).x1, (s).y1, (s).x2, (s).y2)

typedef struct piece {
    int32_t x1, y1, x2, y2;
} piece;

/* A hash table of the segments by their far ends. */
typedef struct survey {
    piece *segments;
    int32_t *slots, x, y; /* the source */
    bool *is_needed;
    size_t count, mask;
} survey;

static int32_t *entering(const survey *s, int32_t x, int32_t y)
{
    size_t slot = (size_t)mci_mix((uint64_t)(uint32_t)x << 32 | (uint32_t)y) & s->mask;

    while (s->slots[slot] != MC_NONE && (s->segments[s->slots[slot]].x2 != x || s->segments[s->slots[slot]].y2 != y))
        slot = (slot + 1) & s->mask;
    return &s->slots[slot];
}

/* Says whether the point is the source or the far end of a segment, which is then needed. */
static bool claim(survey *s, int32_t x, int32_t y)
{
    int32_t segment = *entering(s, x, y);

    if (segment != MC_NONE)
        s->is_needed[segment] = true;
    return segment != MC_NONE || (x == s->x && y == s->y);
}

static int64_t apart(int64_t x1, int64_t y1, int64_t x2, int64_t y2)
{
    return llabs(x1 - x2) + llabs(y1 - y2);
}

static mc_status locate(mci_verifier *verifier, mc_node node, int32_t *x, int32_t *y)
{
    double east = mc_graph_get_node(verifier->graph, node, MC_NODE_X);
    double north = mc_graph_get_node(verifier->graph, node, MC_NODE_Y);

    if (east != floor(east) || north != floor(north) || fmax(fabs(east), fabs(north)) > MC_GRID_MAX_COORDINATE)
        return MCI_FAULT(verifier, "node %s is not at a point of the grid", mci_node_name(verifier->graph, node));
    *x = (int32_t)east;
    *y = (int32_t)north;
    return MC_OK;
}

/* Every segment leads away from the source, so if each starts where another ends, all hang from the source. */
static mc_status check_segments(mci_verifier *verifier, survey *s, int64_t *total)
{
    for (size_t i = 0; i < s->count; i++) {
        piece at = s->segments[i];
        int64_t length = apart(at.x1, at.y1, at.x2, at.y2);
        int32_t *slot = entering(s, at.x2, at.y2);

        if ((at.x1 == at.x2) == (at.y1 == at.y2))
            return SEGMENT_FAULT(verifier, at, "is slanted or has no length");
        if (apart(s->x, s->y, at.x1, at.y1) + length != apart(s->x, s->y, at.x2, at.y2))
            return SEGMENT_FAULT(verifier, at, "runs toward the source");
        if (*slot != MC_NONE)
            return SEGMENT_FAULT(verifier, at, "ends where another does");
        *slot = (int32_t)i;
        *total += length;
    }
    for (size_t i = 0; i < s->count; i++)
        if (!claim(s, s->segments[i].x1, s->segments[i].y1))
            return SEGMENT_FAULT(verifier, s->segments[i], "starts neither at the source nor where another ends");
    return MC_OK;
}

mc_status mci_verify_grid(mci_verifier *verifier)
{
    survey s = {.count = mc_solution_segments(verifier->solution, 0, NULL, NULL, NULL, NULL), .mask = 3};
    int64_t total = 0;
    mc_group group;

    MCI_TRY(mci_verify_one_group(verifier, 0, &group));
    MCI_TRY(locate(verifier, mc_instance_source(verifier->instance, group), &s.x, &s.y));
    while (s.mask < 2 * s.count)
        s.mask = 2 * s.mask + 1;
    s.segments = MCI_ARRAY(&verifier->arena, piece, s.count);
    s.is_needed = MCI_ZEROS(&verifier->arena, bool, s.count);
    s.slots = MCI_NONES(&verifier->arena, s.mask + 1);
    MCI_TRY(mci_arena_status(&verifier->arena));
    for (size_t i = 0; i < s.count; i++) {
        const int32_t *numbers = verifier->solution->segments.items + 4 * i;

        s.segments[i] = (piece){numbers[0], numbers[1], numbers[2], numbers[3]};
    }
    MCI_TRY(check_segments(verifier, &s, &total));
    for (int32_t i = 0; i < mc_instance_receiver_count(verifier->instance, group); i++) {
        mc_node node = mc_instance_receiver(verifier->instance, group, i);
        int32_t x = 0, y = 0;

        MCI_TRY(locate(verifier, node, &x, &y));
        if (!claim(&s, x, y))
            return MCI_FAULT(verifier, "no segment ends at receiver %s", mci_node_name(verifier->graph, node));
    }
    for (size_t i = 0; i < s.count; i++)
        if (!s.is_needed[i])
            return SEGMENT_FAULT(verifier, s.segments[i], "leads to no receiver");
    return mci_verify_cost(verifier, (double)total, true);
}
