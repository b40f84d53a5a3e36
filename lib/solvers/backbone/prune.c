/* Methods that take nodes out of a backbone. */
#include "algo/queue.h"
#include "solvers/backbone/backbone.h"

enum {
    TRIM_WALK = 40 /* nodes */
};

/* Whether a walk through at most `limit` chosen nodes joins the node's chosen neighbours, of which there are some. */
static bool has_detour(mci_backbone *b, const bool *chosen, mc_node node, int32_t limit)
{
    int64_t wanted = ++b->stamp, reached = ++b->stamp;
    int32_t missing = -1, count = 1;

    MCI_EACH_NEIGHBOUR (at, b, node) {
        if (chosen[*at]) {
            b->seen[b->queue[0] = *at] = wanted;
            missing++;
        }
    }
    if (missing < 0)
        return false;
    b->seen[node] = b->seen[b->queue[0]] = reached;
    for (int32_t done = 0; missing > 0 && done < count && done < limit; done++) {
        MCI_EACH_NEIGHBOUR (at, b, b->queue[done]) {
            if (chosen[*at] && b->seen[*at] != reached) {
                missing -= b->seen[*at] == wanted;
                b->seen[b->queue[count++] = *at] = reached;
            }
        }
        mci_charge(b->run, mci_degree(b, b->queue[done]));
    }
    return missing == 0;
}

mc_status mci_backbone_trim(mci_backbone *b, bool *chosen)
{
    mci_mark mark = mci_arena_mark(&b->run->arena);
    int32_t *covers = MCI_ZEROS(&b->run->arena, int32_t, b->node_count);

    MCI_TRY(mci_arena_status(&b->run->arena));
    for (mc_node node = 0; node < b->node_count; node++)
        for (int32_t i = b->first[node]; chosen[node] && i < b->first[node + 1]; i++)
            covers[b->neighbours[i]]++;
    for (mc_node node = 0; node < b->node_count && !mci_spend(b->run, 4); node++) {
        bool is_spare = chosen[node] && !b->is_forced[node];

        for (int32_t i = b->first[node]; is_spare && i < b->first[node + 1]; i++)
            is_spare = covers[b->neighbours[i]] > 1 || chosen[b->neighbours[i]];
        if (!is_spare || !has_detour(b, chosen, node, TRIM_WALK))
            continue;
        chosen[node] = false;
        MCI_EACH_NEIGHBOUR (at, b, node)
            covers[*at]--;
    }
    mci_arena_release(&b->run->arena, mark);
    return MC_OK;
}

typedef struct pruner {
    mci_backbone *b;
    bool *chosen, *is_fixed;
    int32_t *degree; /* among the chosen */
    mci_queue waiting;
} pruner;

static mc_status enlist(pruner *p, mc_node node)
{
    return mci_queue_push(&p->waiting,
                          (mci_ranked){(double)p->degree[node] * p->b->node_count + node, node, p->degree[node]});
}

/* The node that is fixed to cover it must still be chosen, which the printed algorithm overlooks. */
static mc_status remove_node(pruner *p, mc_node node)
{
    mc_node richest = MC_NONE;
    bool is_covered = false;

    p->chosen[node] = false;
    MCI_EACH_NEIGHBOUR (at, p->b, node) {
        if (!p->chosen[*at])
            continue;
        p->degree[*at]--;
        MCI_TRY(enlist(p, *at));
        is_covered |= p->is_fixed[*at];
        richest = richest == MC_NONE || p->degree[*at] > p->degree[richest] ? *at : richest;
    }
    if (!is_covered && richest != MC_NONE)
        p->is_fixed[richest] = true;
    return MC_OK;
}

mc_status mci_backbone_prune(void *task)
{
    mci_backbone *b = task;
    pruner p = {.b = b, .chosen = MCI_COPY(&b->run->arena, bool, b->best, b->node_count)};

    p.is_fixed = MCI_ZEROS(&b->run->arena, bool, b->node_count);
    p.degree = MCI_ARRAY(&b->run->arena, int32_t, b->node_count);
    MCI_TRY(mci_arena_status(&b->run->arena));
    MCI_TRY(mci_queue_init(&b->run->arena, &p.waiting));
    for (mc_node node = 0; node < b->node_count; node++) {
        p.degree[node] = mci_degree(b, node);
        MCI_TRY(enlist(&p, node));
    }
    while (p.waiting.count > 0 && !mci_spend(b->run, 16)) {
        mci_ranked next = mci_queue_pop(&p.waiting);

        if (!p.chosen[next.item] || p.is_fixed[next.item] || next.extra != p.degree[next.item])
            continue;
        if (has_detour(b, p.chosen, next.item, b->node_count))
            MCI_TRY(remove_node(&p, next.item));
        else
            p.is_fixed[next.item] = true;
    }
    mci_backbone_offer(b, p.chosen);
    return MC_OK;
}
