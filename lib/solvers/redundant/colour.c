/*
 * Colours a set of arcs. Blue starts as a spanning tree. Red grows by one arc at a time and takes that link away from
 * blue, which mends itself where it can and keeps its old arcs where it cannot. A sink's red path then has only links
 * taken by the time red reached it, and its blue path only others, provided that blue could still reach it then.
 *
 * That is ensured by taking an arc of blue only if red has no other way into the subtree below it. Whatever blue then
 * loses ahead of red is entered by that arc alone, so it holds no sink that has two disjoint paths.
 */
#include "solvers/redundant/redundant.h"

typedef struct arc_stack {
    mc_link *arcs;
    int32_t count;
} arc_stack;

typedef struct painter {
    mci_redundant *r;
    mc_link *red, *blue;
    bool *is_fed;    /* by node: blue reaches it over links that red has not taken */
    mc_node *nodes;  /* a subtree */
    mc_node *queue;  /* of a search */
    arc_stack fresh; /* the arcs out of red */
    arc_stack held;  /* those of them that blue had when they were looked at */
} painter;

static bool is_red(const painter *p, mc_node node)
{
    return node == p->r->root || p->red[node] != MC_NONE;
}

static bool blue_may_take(const painter *p, mc_link arc)
{
    const mci_ends *ends = p->r->arcs->ends;
    mc_link twin = mci_twin(p->r, arc);

    return p->r->is_chosen[arc] && p->red[ends[arc].to] != arc && p->red[ends[twin].to] != twin;
}

/* The node that blue feeds over this arc's link, or MC_NONE. */
static mc_node fed_over(const painter *p, mc_link arc)
{
    mc_link twin = mci_twin(p->r, arc);
    mci_ends ends = p->r->arcs->ends[arc];

    if (p->is_fed[ends.to] && p->blue[ends.to] == arc)
        return ends.to;
    return p->is_fed[ends.from] && p->blue[ends.from] == twin ? ends.from : MC_NONE;
}

static void spread_blue(painter *p, int32_t count)
{
    for (int32_t i = 0; i < count; i++)
        p->is_fed[p->queue[i]] = true;
    for (int32_t i = 0; i < count; i++) {
        MCI_EACH_OUT (arc, p->r->arcs, p->queue[i]) {
            if (!p->is_fed[arc->node] && blue_may_take(p, arc->link)) {
                p->is_fed[arc->node] = true;
                p->blue[arc->node] = arc->link;
                p->queue[count++] = arc->node;
            }
        }
        mci_charge(p->r->run, 1 + mci_out_degree(p->r->arcs, p->queue[i]));
    }
}

static void mend_blue(painter *p, int32_t subtree_size)
{
    int32_t count = 0;

    for (int32_t i = 0; i < subtree_size; i++)
        p->is_fed[p->nodes[i]] = false;
    for (int32_t i = 0; i < subtree_size; i++) {
        MCI_EACH_IN (arc, p->r->arcs, p->nodes[i]) {
            if (p->is_fed[arc->node] && blue_may_take(p, arc->link)) {
                p->blue[p->queue[count++] = p->nodes[i]] = arc->link;
                break;
            }
        }
    }
    spread_blue(p, count);
}

/* Returns another arc by which red can enter blue's subtree below `way`; else MC_NONE, with the subtree listed. */
static mc_link find_deeper_way(painter *p, mc_link way, int32_t *size)
{
    const mci_net *arcs = p->r->arcs;

    p->nodes[0] = fed_over(p, way);
    *size = p->nodes[0] != MC_NONE;
    for (int32_t i = 0; i < *size; i++) {
        mc_node node = p->nodes[i];

        mci_charge(p->r->run, 1 + mci_in_degree(arcs, node) + mci_out_degree(arcs, node));
        if (!is_red(p, node))
            MCI_EACH_IN (arc, arcs, node)
                if (arc->link != way && p->r->is_chosen[arc->link] && is_red(p, arc->node))
                    return arc->link;
        MCI_EACH_OUT (arc, arcs, node)
            if (p->blue[arc->node] == arc->link && p->is_fed[arc->node])
                p->nodes[(*size)++] = arc->node;
    }
    return MC_NONE;
}

static void list_ways_out(painter *p, mc_node node)
{
    int32_t first = p->fresh.count;

    MCI_EACH_OUT (arc, p->r->arcs, node)
        if (p->r->is_chosen[arc->link] && !is_red(p, arc->node))
            p->fresh.arcs[p->fresh.count++] = arc->link;
    mci_shuffle(&p->r->run->random, p->fresh.arcs + first, p->fresh.count - first);
    mci_charge(p->r->run, 1 + mci_out_degree(p->r->arcs, node));
}

/* An arc out of red, if possible one that blue does not need; MC_NONE when there is none. */
static mc_link next_way(painter *p)
{
    const mci_ends *ends = p->r->arcs->ends;

    while (p->fresh.count > 0) {
        mc_link arc = p->fresh.arcs[--p->fresh.count];

        if (is_red(p, ends[arc].to))
            continue;
        if (fed_over(p, arc) == MC_NONE)
            return arc;
        p->held.arcs[p->held.count++] = arc;
    }
    while (p->held.count > 0 && is_red(p, ends[p->held.arcs[p->held.count - 1]].to))
        p->held.count--;
    return p->held.count > 0 ? p->held.arcs[p->held.count - 1] : MC_NONE;
}

static mc_node grow_red(painter *p)
{
    const mci_redundant *r = p->r;

    list_ways_out(p, r->root);
    for (mc_link way; (way = next_way(p)) != MC_NONE;) {
        int32_t size;
        mc_node head;

        for (mc_link deeper; (deeper = find_deeper_way(p, way, &size)) != MC_NONE;)
            way = deeper;
        head = r->arcs->ends[way].to;
        p->red[head] = way;
        mend_blue(p, size);
        if (r->is_sink[head] && !p->is_fed[head])
            return head;
        list_ways_out(p, head);
    }
    for (int32_t i = 0; i < r->sink_count; i++)
        if (!is_red(p, r->sinks[i]))
            return r->sinks[i];
    return MC_NONE;
}

mc_status mci_redundant_colour(mci_redundant *r, mc_node *exposed)
{
    mci_arena *arena = &r->run->arena;
    mci_mark mark = mci_arena_mark(arena);
    int32_t nodes = r->arcs->node_count;
    painter p = {.r = r, .red = r->draft.via[MCI_RED], .blue = r->draft.via[MCI_BLUE]};

    p.is_fed = MCI_ZEROS(arena, bool, nodes);
    p.nodes = MCI_ARRAY(arena, mc_node, nodes);
    p.queue = MCI_ARRAY(arena, mc_node, nodes);
    p.fresh.arcs = MCI_ARRAY(arena, mc_link, r->arcs->link_count);
    p.held.arcs = MCI_ARRAY(arena, mc_link, r->arcs->link_count);
    MCI_TRY(mci_arena_status(arena));
    for (mc_node node = 0; node < nodes; node++)
        p.red[node] = p.blue[node] = MC_NONE;
    p.queue[0] = r->root;
    spread_blue(&p, 1);
    *exposed = grow_red(&p);
    mci_arena_release(arena, mark);
    return MC_OK;
}

void mci_redundant_prune(mci_redundant *r)
{
    r->draft.cost = 0;
    for (int colour = 0; colour < MCI_COLOURS; colour++) {
        mc_link *via = r->draft.via[colour];
        int32_t *children = r->children[colour];

        memset(children, 0, (size_t)r->arcs->node_count * sizeof *children);
        for (int32_t i = 0; i < r->sink_count; i++) {
            mc_node node = r->sinks[i];

            do
                node = mci_tail(r, via[node]);
            while (children[node]++ == 0 && node != r->root && !r->is_sink[node]);
        }
        for (mc_node node = 0; node < r->arcs->node_count; node++) {
            if (node != r->root && (children[node] > 0 || r->is_sink[node]))
                r->draft.cost += r->arcs->cost[via[node]];
            else
                via[node] = MC_NONE;
        }
    }
    mci_charge(r->run, r->arcs->node_count);
}
