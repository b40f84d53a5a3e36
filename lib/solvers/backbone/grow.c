/* Methods that build a backbone up. */
#include <string.h>

#include "algo/queue.h"
#include "algo/sets.h"
#include "solvers/backbone/backbone.h"

static int32_t count_uncovered(const mci_backbone *b, const bool *is_covered, mc_node node)
{
    int32_t count = 0;

    MCI_EACH_NEIGHBOUR (at, b, node)
        count += !is_covered[*at];
    return count;
}

/* A node waits with the gain that it last had, which can only have fallen since. */
static mc_status enlist(mci_backbone *b, mci_queue *waiting, const bool *preferred, mc_node node, int32_t gain)
{
    double key = !preferred        ? gain
                 : preferred[node] ? 2.0 * b->node_count
                                   : gain * (1 + mci_random_unit(&b->run->random) / 2);

    return gain > 0 ? mci_queue_push(waiting, (mci_ranked){-key, node, gain}) : MC_OK;
}

/* Every uncovered node has a path to a waiting one through others that are uncovered. */
static void choose_the_rest(const mci_backbone *b, const mci_queue *waiting, const bool *is_covered, bool *chosen)
{
    for (int32_t i = 0; i < waiting->count; i++)
        chosen[waiting->items[i].item] = true;
    for (mc_node node = 0; node < b->node_count; node++)
        chosen[node] |= !is_covered[node];
}

mc_status mci_backbone_grow(mci_backbone *b, mc_node start, const bool *preferred, bool *chosen)
{
    mci_mark mark = mci_arena_mark(&b->run->arena);
    bool *is_covered = MCI_ZEROS(&b->run->arena, bool, b->node_count);
    mci_queue waiting;

    MCI_TRY(mci_queue_init(&b->run->arena, &waiting));
    MCI_TRY(mci_arena_status(&b->run->arena));
    memset(chosen, 0, (size_t)b->node_count * sizeof *chosen);
    is_covered[start] = true;
    MCI_TRY(enlist(b, &waiting, preferred, start, mci_degree(b, start)));
    while (waiting.count > 0 && mci_go_on(b->run, 0) == MC_OK) {
        mci_ranked next = mci_queue_pop(&waiting);
        int32_t gain = count_uncovered(b, is_covered, next.item), count = 0;

        mci_charge(b->run, 8 + 2 * (int64_t)mci_degree(b, next.item));
        if (gain < next.extra) {
            MCI_TRY(enlist(b, &waiting, preferred, next.item, gain));
            continue;
        }
        chosen[next.item] = true;
        MCI_EACH_NEIGHBOUR (at, b, next.item)
            if (!is_covered[*at])
                is_covered[b->queue[count++] = *at] = true;
        for (int32_t i = 0; i < count; i++)
            MCI_TRY(enlist(b, &waiting, preferred, b->queue[i], count_uncovered(b, is_covered, b->queue[i])));
    }
    if (waiting.count > 0)
        choose_the_rest(b, &waiting, is_covered, chosen);
    mci_arena_release(&b->run->arena, mark);
    return MC_OK;
}

/* A piece is an uncovered node, or a connected part of the chosen nodes. */
typedef struct pieces {
    mci_backbone *b;
    bool *chosen, *is_covered;
    int32_t *parts;
} pieces;

/* How many fewer pieces there are once the node is chosen. */
static int32_t saving(const pieces *p, mc_node node)
{
    mci_backbone *b = p->b;
    int32_t count = count_uncovered(b, p->is_covered, node) - p->is_covered[node];

    b->stamp++;
    MCI_EACH_NEIGHBOUR (at, b, node) {
        mc_node part = p->chosen[*at] ? mci_set_of(p->parts, *at) : MC_NONE;

        if (part != MC_NONE && b->seen[part] != b->stamp) {
            b->seen[part] = b->stamp;
            count++;
        }
    }
    return p->chosen[node] ? 0 : count;
}

static void choose(pieces *p, mc_node node)
{
    p->chosen[node] = p->is_covered[node] = true;
    MCI_EACH_NEIGHBOUR (at, p->b, node) {
        p->is_covered[*at] = true;
        if (p->chosen[*at])
            mci_unite(p->parts, node, *at);
    }
}

static mc_node part_beside(const pieces *p, mc_node node)
{
    MCI_EACH_NEIGHBOUR (at, p->b, node)
        if (p->chosen[*at])
            return mci_set_of(p->parts, *at);
    return mci_set_of(p->parts, node);
}

/* Parts that no single node joins are two nodes apart. */
static void join_parts(pieces *p)
{
    for (mc_node node = 0; node < p->b->node_count; node++) {
        mc_node own = part_beside(p, node);

        MCI_EACH_NEIGHBOUR (at, p->b, node) {
            if (part_beside(p, *at) != mci_set_of(p->parts, own)) {
                choose(p, node);
                choose(p, *at);
            }
        }
    }
}

mc_status mci_backbone_guha_khuller(void *task)
{
    mci_backbone *b = task;
    mci_arena *arena = &b->run->arena;
    pieces p = {b, MCI_ZEROS(arena, bool, b->node_count), NULL, NULL};
    mci_queue waiting;

    p.is_covered = MCI_ZEROS(arena, bool, b->node_count);
    p.parts = MCI_NONES(arena, b->node_count);
    MCI_TRY(mci_arena_status(arena));
    MCI_TRY(mci_queue_init(arena, &waiting));
    for (mc_node node = 0; node < b->node_count; node++)
        MCI_TRY(mci_queue_push(&waiting, (mci_ranked){-mci_degree(b, node), node, mci_degree(b, node)}));
    while (waiting.count > 0) {
        mci_ranked next = mci_queue_pop(&waiting);
        int32_t now = saving(&p, next.item);

        MCI_TRY(mci_go_on(b->run, 8 + 2 * (int64_t)mci_degree(b, next.item)));
        if (now < next.extra) {
            MCI_TRY(now > 0 ? mci_queue_push(&waiting, (mci_ranked){-now, next.item, now}) : MC_OK);
            continue;
        }
        choose(&p, next.item);
        MCI_EACH_NEIGHBOUR (at, b, next.item)
            if ((now = saving(&p, *at)) > 0)
                MCI_TRY(mci_queue_push(&waiting, (mci_ranked){-now, *at, now}));
    }
    join_parts(&p);
    mci_backbone_offer(b, p.chosen);
    return MC_OK;
}

/* In breadth-first order, an uncovered node joins with its parent, which an earlier member covers. */
mc_status mci_backbone_independent_set(void *task)
{
    mci_backbone *b = task;
    bool *chosen = MCI_ZEROS(&b->run->arena, bool, b->node_count),
         *is_covered = MCI_ZEROS(&b->run->arena, bool, b->node_count);
    mc_node *parent = MCI_NONES(&b->run->arena, b->node_count);
    int32_t count = 1;

    MCI_TRY(mci_arena_status(&b->run->arena));
    parent[0] = b->queue[0] = 0;
    for (int32_t done = 0; done < count; done++) {
        mc_node node = b->queue[done];
        bool joins = !is_covered[node];

        MCI_TRY(mci_go_on(b->run, mci_degree(b, node)));
        if (joins)
            chosen[node] = chosen[parent[node]] = true;
        MCI_EACH_NEIGHBOUR (at, b, node) {
            is_covered[*at] |= joins;
            if (parent[*at] == MC_NONE)
                parent[b->queue[count++] = *at] = node;
        }
    }
    mci_backbone_offer(b, chosen);
    return MC_OK;
}
