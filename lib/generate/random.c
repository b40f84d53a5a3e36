/* A random tree, which makes the graph connected, and further links between pairs drawn uniformly. */
#include <math.h>

#include "generate/sketch.h"

/* A hash set of the pairs that are linked. 0 is an empty slot, since it would be a self-loop. */
typedef struct pair_set {
    uint64_t *slots;
    size_t size;
} pair_set;

static mc_status link_unless_linked(mci_sketch *sketch, pair_set *pairs, mc_node a, mc_node b)
{
    uint64_t pair = a < b ? (uint64_t)a << 32 | (uint64_t)b : (uint64_t)b << 32 | (uint64_t)a;
    size_t slot = mci_mix(pair) % pairs->size;

    while (pairs->slots[slot] && pairs->slots[slot] != pair)
        slot = slot + 1 < pairs->size ? slot + 1 : 0;
    if (a == b || pairs->slots[slot])
        return MC_OK;
    pairs->slots[slot] = pair;
    return mci_sketch_add_link(sketch, a, b);
}

static mc_status count_links(mci_sketch *sketch, int32_t *count)
{
    double nodes = sketch->node_count, least = nodes - 1, most = nodes * least / 2, links = sketch->settings.links;

    if (isnan(links))
        links = fmax(least, fmin(most, round(sketch->settings.degree * nodes / 2)));
    if (links < least || links > most)
        return mci_fail(sketch->error, MC_INVALID_ARGUMENT, "a connected graph of %d nodes has from %d to %lld links",
                        sketch->node_count, sketch->node_count - 1, (long long)most);
    MCI_TRY(mci_sketch_expect_links(sketch, links));
    *count = (int32_t)links;
    return MC_OK;
}

mc_status mci_draw_random(mci_sketch *sketch)
{
    mci_mark mark = mci_arena_mark(&sketch->arena);
    int32_t nodes = sketch->node_count, links = 0;
    pair_set pairs;
    mc_node *order;

    MCI_TRY(count_links(sketch, &links));
    pairs.size = 2 * (size_t)links + 1;
    pairs.slots = MCI_ZEROS(&sketch->arena, uint64_t, pairs.size);
    order = MCI_ARRAY(&sketch->arena, mc_node, nodes);
    MCI_TRY(mci_arena_status(&sketch->arena));
    for (mc_node node = 0; node < nodes; node++)
        order[node] = node;
    mci_shuffle(&sketch->random, order, nodes);
    for (int32_t i = 1; i < nodes; i++)
        MCI_TRY(link_unless_linked(sketch, &pairs, order[mci_random_below(&sketch->random, i)], order[i]));
    while (sketch->link_count < links) {
        mc_node a = mci_random_below(&sketch->random, nodes), b = mci_random_below(&sketch->random, nodes);

        MCI_TRY(link_unless_linked(sketch, &pairs, a, b));
    }
    mci_arena_release(&sketch->arena, mark);
    return MC_OK;
}
