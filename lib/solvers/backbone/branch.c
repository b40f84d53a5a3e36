/*
 * A search on bit sets for a backbone smaller than the best. It branches on the neighbours of an uncovered node, or of
 * a part that is not yet joined, and gives a case up when the best remaining choices cannot cover what is left. It is
 * strong on small, dense graphs, where the LP is weak.
 */
#include <string.h>

#include "algo/bits.h"
#include "solvers/backbone/backbone.h"

enum {
    MOST_NODES = 20000,
    SETS = 3 /* of each level: uncovered nodes, allowed nodes, and those still to try */
};

typedef struct search {
    mci_backbone *b;
    int32_t words;
    uint64_t *around, *levels;
    mc_node *path;
    bool *chosen;
    int32_t *gain, *tally;
} search;

static uint64_t *set_at(const search *s, int32_t depth, int32_t which)
{
    return s->levels + ((ptrdiff_t)depth * SETS + which) * s->words;
}

static int32_t count_around(const search *s, mc_node node, const uint64_t *set)
{
    const uint64_t *around = s->around + (ptrdiff_t)node * s->words;
    int32_t count = 0;

    for (int32_t i = 0; i < s->words; i++)
        count += mci_count_bits(around[i] & set[i]);
    return count;
}

#define EACH_BIT(node, s, set)                                                                                         \
    for (mc_node node = mci_next_bit(set, (s)->words, 0); node != MC_NONE;                                             \
         node = mci_next_bit(set, (s)->words, node + 1))

/* The least gain that a node must have to be one of `picks` that cover all. Above any gain if they cannot. */
static int32_t least_useful_gain(search *s, const uint64_t *uncovered, const uint64_t *allowed, int32_t picks)
{
    int32_t left = 0, most = 0;

    for (int32_t i = 0; i < s->words; i++)
        left += mci_count_bits(uncovered[i]);
    memset(s->tally, 0, ((size_t)left + 1) * sizeof *s->tally);
    EACH_BIT (node, s, allowed) {
        s->tally[s->gain[node] = count_around(s, node, uncovered)]++;
        most = s->gain[node] > most ? s->gain[node] : most;
    }
    for (picks--; most > 0 && picks > 0; most--) {
        int32_t taken = s->tally[most] < picks ? s->tally[most] : picks;

        left -= taken * most;
        picks -= taken;
        s->tally[most] -= taken;
        if (picks == 0 && s->tally[most] > 0)
            break;
    }
    return left > most ? INT32_MAX : left;
}

/* All is covered, so it is a backbone unless some part must still be joined through a neighbour. */
static void try_rim(search *s, int32_t depth, uint64_t *options)
{
    mci_backbone *b = s->b;
    int32_t count;

    b->stamp++;
    count = mci_backbone_flood(b, s->path[depth - 1], s->chosen, 0);
    if (count == depth)
        mci_backbone_offer(b, s->chosen);
    for (int32_t i = 0; count < depth && i < count; i++)
        for (int32_t j = 0; j < s->words; j++)
            options[j] |= s->around[(ptrdiff_t)b->queue[i] * s->words + j] & set_at(s, depth, 1)[j];
}

static void list_options(search *s, int32_t depth)
{
    uint64_t *uncovered = set_at(s, depth, 0), *allowed = set_at(s, depth, 1), *options = set_at(s, depth, 2);
    int32_t fewest = INT32_MAX, least, picks = s->b->size - 1 - depth;
    mc_node hardest = mci_next_bit(uncovered, s->words, 0);

    memset(options, 0, (size_t)s->words * sizeof *options);
    if (hardest == MC_NONE) {
        try_rim(s, depth, options);
        return;
    }
    if (picks <= 0 || (least = least_useful_gain(s, uncovered, allowed, picks)) == INT32_MAX)
        return;
    EACH_BIT (node, s, allowed)
        mci_put_bit(allowed, node, s->gain[node] >= least);
    EACH_BIT (node, s, uncovered) {
        int32_t count = count_around(s, node, allowed);

        hardest = count < fewest ? node : hardest;
        fewest = count < fewest ? count : fewest;
    }
    for (int32_t i = 0; i < s->words; i++)
        options[i] = s->around[(ptrdiff_t)hardest * s->words + i] & allowed[i];
}

/* Takes the option that covers most. Later ones go without it. */
static bool descend(search *s, int32_t depth)
{
    uint64_t *uncovered = set_at(s, depth, 0), *allowed = set_at(s, depth, 1), *options = set_at(s, depth, 2);
    mc_node best = MC_NONE;
    int32_t most = -1;

    EACH_BIT (node, s, options) {
        int32_t gain = count_around(s, node, uncovered);

        best = gain > most ? node : best;
        most = gain > most ? gain : most;
    }
    if (best == MC_NONE || depth + 1 >= s->b->size)
        return false;
    mci_put_bit(options, best, false);
    mci_put_bit(allowed, best, false);
    s->chosen[s->path[depth] = best] = true;
    for (int32_t i = 0; i < s->words; i++) {
        set_at(s, depth + 1, 0)[i] = uncovered[i] & ~s->around[(ptrdiff_t)best * s->words + i];
        set_at(s, depth + 1, 1)[i] = allowed[i];
    }
    list_options(s, depth + 1);
    return true;
}

mc_status mci_backbone_branch(mci_backbone *b, int64_t ticks)
{
    mci_arena *arena = &b->run->arena;
    mci_mark mark = mci_arena_mark(arena);
    search s = {.b = b, .words = mci_words_for(b->node_count)};
    int32_t depth = 0;

    if (b->node_count > MOST_NODES)
        return MC_OK;
    s.around = MCI_ZEROS(arena, uint64_t, (int64_t)b->node_count * s.words);
    s.levels = MCI_ZEROS(arena, uint64_t, (int64_t)b->size * SETS * s.words);
    s.path = MCI_ARRAY(arena, mc_node, b->size);
    s.chosen = MCI_ZEROS(arena, bool, b->node_count);
    s.gain = MCI_ARRAY(arena, int32_t, b->node_count);
    s.tally = MCI_ARRAY(arena, int32_t, b->node_count + 1);
    MCI_TRY(mci_arena_status(arena));
    for (mc_node node = 0; node < b->node_count; node++) {
        MCI_EACH_NEIGHBOUR (at, b, node)
            mci_put_bit(s.around + (ptrdiff_t)node * s.words, *at, true);
        mci_put_bit(set_at(&s, 0, 0), node, true);
        mci_put_bit(set_at(&s, 0, 1), node, !b->is_barred[node]);
    }
    list_options(&s, 0);
    for (int64_t end = b->run->work + ticks;
         depth >= 0 && b->run->work < end && !mci_spend(b->run, (int64_t)b->node_count * s.words / 2);) {
        if (descend(&s, depth))
            depth++;
        else if (--depth >= 0)
            s.chosen[s.path[depth]] = false;
    }
    if (depth < 0)
        mci_backbone_raise_bound(b, b->size);
    mci_arena_release(arena, mark);
    return MC_OK;
}
