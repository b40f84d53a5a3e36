/*
 * Local search on a connected set that is one node smaller than the best backbone. Nodes that stay uncovered gain
 * weight, so that it turns to them. When it stalls, a patch of the best backbone is grown anew.
 */
#include <string.h>

#include "solvers/backbone/cut_nodes.h"

enum {
    SAMPLE = 8,   /* uncovered nodes whose neighbours are weighed for one addition */
    REST_OUT = 3, /* the most steps for which a node that has moved stays where it is */
    REST_IN = 5,
    PATIENCE = 15, /* steps for each member before a patch is grown anew */
    LARGEST_PATCH = 15,
};

/* A list of nodes in no order. */
typedef struct roll {
    mc_node *nodes;
    int32_t *place, count;
} roll;

typedef struct walker {
    mci_backbone *b;
    bool *chosen, *kept;
    roll members, uncovered;
    mc_node *coverers; /* each node's chosen neighbours, laid out like all its neighbours */
    int32_t *covers;
    int64_t *weight;
    int64_t *score; /* the weight that a member alone covers, or that another node would newly cover */
    int64_t *moved, *free_from, step;
    mci_cut_finder cuts;
} walker;

static void enrol(roll *r, mc_node node)
{
    r->nodes[r->place[node] = r->count++] = node;
}

static void strike(roll *r, mc_node node)
{
    mc_node last = r->nodes[--r->count];

    r->nodes[r->place[last] = r->place[node]] = last;
}

static void spread_score(walker *w, mc_node node, int64_t change)
{
    MCI_EACH_NEIGHBOUR (at, w->b, node)
        w->score[*at] += change;
    mci_charge(w->b->run, mci_degree(w->b, node) / 2);
}

static void add(walker *w, mc_node node)
{
    MCI_EACH_NEIGHBOUR (at, w->b, node) {
        mc_node *list = w->coverers + w->b->first[*at];

        if (w->covers[*at] == 0) {
            strike(&w->uncovered, *at);
            spread_score(w, *at, -w->weight[*at]);
            w->score[node] += w->weight[*at];
        } else if (w->covers[*at] == 1) {
            w->score[list[0]] -= w->weight[*at];
        }
        list[w->covers[*at]++] = node;
    }
    enrol(&w->members, node);
    w->chosen[node] = true;
    w->moved[node] = w->step;
    mci_charge(w->b->run, 2 * (int64_t)mci_degree(w->b, node));
}

static void drop(walker *w, mc_node node)
{
    MCI_EACH_NEIGHBOUR (at, w->b, node) {
        mc_node *list = w->coverers + w->b->first[*at], *place = list;

        while (*place != node)
            place++;
        *place = list[--w->covers[*at]];
        if (w->covers[*at] == 0) {
            enrol(&w->uncovered, *at);
            spread_score(w, *at, w->weight[*at]);
            w->score[node] -= w->weight[*at];
        } else if (w->covers[*at] == 1) {
            w->score[list[0]] += w->weight[*at];
        }
    }
    strike(&w->members, node);
    w->chosen[node] = false;
    w->moved[node] = w->step;
    mci_charge(w->b->run, 2 * (int64_t)mci_degree(w->b, node));
}

/* A node that has just moved ranks below all others, and among equals the one that has waited longest wins. */
static bool is_better(const walker *w, mc_node node, mc_node other, int64_t sign)
{
    bool is_free = w->free_from[node] <= w->step;

    if (other == MC_NONE || is_free != (w->free_from[other] <= w->step))
        return other == MC_NONE || is_free;
    return w->score[node] != w->score[other] ? sign * w->score[node] > sign * w->score[other]
                                             : w->moved[node] < w->moved[other];
}

/* A connected set always has a node that is no cut node. */
static void drop_cheapest(walker *w)
{
    mc_node best = w->members.nodes[0];

    mci_find_cut_nodes(w->b, &w->cuts, w->coverers, w->covers, best);
    for (int32_t i = 1; i < w->members.count; i++) {
        mc_node node = w->members.nodes[i];

        if (!w->cuts.is_cut[node] && (w->cuts.is_cut[best] || is_better(w, node, best, -1)))
            best = node;
    }
    drop(w, best);
    w->free_from[best] = w->step + 1 + mci_random_below(&w->b->run->random, REST_OUT);
}

static mc_node best_beside(const walker *w, mc_node node, mc_node best)
{
    MCI_EACH_NEIGHBOUR (at, w->b, node)
        if (w->covers[*at] > 0 && !w->chosen[*at] && !w->b->is_barred[*at] && is_better(w, *at, best, 1))
            best = *at;
    mci_charge(w->b->run, mci_degree(w->b, node));
    return best;
}

static bool add_best(walker *w)
{
    int32_t count = w->uncovered.count, start = mci_random_below(&w->b->run->random, count);
    mc_node best = MC_NONE;

    for (int32_t i = 0; i < count && (i < SAMPLE || best == MC_NONE); i++)
        best = best_beside(w, w->uncovered.nodes[(start + i) % count], best);
    if (best == MC_NONE)
        return false;
    add(w, best);
    w->free_from[best] = w->step + 1 + mci_random_below(&w->b->run->random, REST_IN);
    return true;
}

/* Takes over the set that is in `kept`. */
static void load(walker *w)
{
    for (mc_node node = 0; node < w->b->node_count; node++) {
        if (w->kept[node] && !w->chosen[node])
            add(w, node);
        else if (!w->kept[node] && w->chosen[node])
            drop(w, node);
    }
    mci_charge(w->b->run, w->b->node_count);
}

/* For a set that covers all, where only the members have scores. */
static void fade_weights(walker *w)
{
    for (mc_node node = 0; node < w->b->node_count; node++) {
        int64_t loss = w->weight[node] * 3 / 5;

        w->weight[node] -= loss;
        if (w->covers[node] == 1)
            w->score[w->coverers[w->b->first[node]]] -= loss;
    }
}

static mc_status regrow(walker *w)
{
    mci_backbone *b = w->b;
    mci_mark mark = mci_arena_mark(&b->run->arena);
    bool *preferred = MCI_COPY(&b->run->arena, bool, b->best, b->node_count);
    mc_node centre = mci_random_below(&b->run->random, b->node_count);
    int32_t count = b->size,
            patch = 1 + mci_random_below(&b->run->random, count < LARGEST_PATCH ? count : LARGEST_PATCH);

    MCI_TRY(mci_arena_status(&b->run->arena));
    b->stamp++;
    while (!b->best[centre])
        centre = (centre + 1) % b->node_count;
    mci_backbone_flood(b, centre, b->best, 0);
    for (int32_t i = 0; i < patch; i++)
        preferred[b->queue[i]] = false;
    MCI_TRY(mci_backbone_grow(b, b->queue[count - 1], preferred, w->kept));
    mci_arena_release(&b->run->arena, mark);
    load(w);
    fade_weights(w);
    b->run->restarts++;
    return MC_OK;
}

static mc_status open_walker(mci_backbone *b, walker *w)
{
    mci_arena *arena = &b->run->arena;
    int32_t nodes = b->node_count;

    *w = (walker){.b = b, .chosen = MCI_ZEROS(arena, bool, nodes)};
    w->kept = MCI_COPY(arena, bool, b->best, nodes);
    for (int i = 0; i < 2; i++) {
        roll *r = i ? &w->members : &w->uncovered;

        r->nodes = MCI_ARRAY(arena, mc_node, nodes);
        r->place = MCI_ARRAY(arena, int32_t, nodes);
    }
    w->coverers = MCI_ARRAY(arena, mc_node, b->first[nodes]);
    w->covers = MCI_ZEROS(arena, int32_t, nodes);
    w->weight = MCI_ARRAY(arena, int64_t, nodes);
    w->score = MCI_ARRAY(arena, int64_t, nodes);
    w->moved = MCI_ZEROS(arena, int64_t, nodes);
    w->free_from = MCI_ZEROS(arena, int64_t, nodes);
    MCI_TRY(mci_cut_finder_init(b, &w->cuts));
    for (mc_node node = 0; node < nodes; node++) {
        enrol(&w->uncovered, node);
        w->weight[node] = 1;
        w->score[node] = mci_degree(b, node);
    }
    load(w);
    return MC_OK;
}

/* Adding before dropping closes cycles, which frees inner nodes; dropping first makes room for a new branch. */
static void take_step(walker *w)
{
    mci_backbone *b = w->b;
    int32_t depth = mci_random_below(&b->run->random, 3);

    for (int32_t i = 0; i < depth && w->members.count > 1; i++)
        drop_cheapest(w);
    while (w->uncovered.count > 0 && w->members.count < b->size - (depth > 0) && add_best(w))
        continue;
    if (w->uncovered.count > 0 && w->members.count >= b->size)
        drop_cheapest(w);
    for (int32_t i = 0; i < w->uncovered.count; i++) {
        w->weight[w->uncovered.nodes[i]]++;
        spread_score(w, w->uncovered.nodes[i], 1);
    }
}

mc_status mci_backbone_swap(mci_backbone *b, int64_t ticks)
{
    mci_run *run = b->run;
    mci_mark mark = mci_arena_mark(&run->arena);
    int64_t end = run->work + ticks, fresh_at = 0;
    walker w;

    MCI_TRY(open_walker(b, &w));
    for (; run->work < end && b->bound < b->size && !mci_spend(run, 16); w.step++) {
        if (w.members.count >= b->size) {
            if (w.members.count == b->size && w.uncovered.count == 0)
                memcpy(b->best, w.chosen, (size_t)b->node_count * sizeof(bool));
            drop_cheapest(&w);
        } else if (w.uncovered.count == 0) {
            mci_backbone_offer(b, w.chosen);
            fresh_at = w.step;
        } else if (w.step - fresh_at > PATIENCE * (int64_t)b->size) {
            MCI_TRY(regrow(&w));
            fresh_at = w.step;
        } else {
            take_step(&w);
        }
    }
    mci_arena_release(&run->arena, mark);
    return MC_OK;
}
