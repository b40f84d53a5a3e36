/* The exact search of a build without the LP library: each sink's red and then its blue path, backwards arc by arc. */
#include "solvers/redundant/redundant.h"

/* The choice of the arc into a node, on the path number `path`: twice the sink's index, plus the colour. */
typedef struct choice {
    double bound; /* before it */
    int32_t path, next;
    mc_node node;
} choice;

typedef struct enumeration {
    mci_redundant *r;
    mc_link *via[MCI_COLOURS];
    double *prepaid; /* by node: the cheapest arc into a sink, which the bound holds from the start */
    bool *is_taken;  /* by arc; all false between uses */
    choice *stack;
    int32_t depth;
} enumeration;

/* Where the arcs back from a node end: the root, or the node that awaits its arc. */
static mc_node origin_of(const enumeration *e, int colour, mc_node node)
{
    for (; e->via[colour][node] != MC_NONE; mci_charge(e->r->run, 1))
        node = mci_tail(e->r, e->via[colour][node]);
    return node;
}

static void mark_red(enumeration *e, mc_node node, bool mark)
{
    for (mc_link arc; (arc = e->via[MCI_RED][node]) != MC_NONE; node = mci_tail(e->r, arc))
        e->is_taken[arc] = e->is_taken[mci_twin(e->r, arc)] = mark;
}

/* Whether the paths to a sink, as far as they go, are disjoint. */
static bool is_protected(enumeration *e, mc_node sink)
{
    mc_link arc = e->via[MCI_BLUE][sink];

    mark_red(e, sink, true);
    while (arc != MC_NONE && !e->is_taken[arc])
        arc = e->via[MCI_BLUE][mci_tail(e->r, arc)];
    mark_red(e, sink, false);
    return arc == MC_NONE;
}

/* Opens the next choice, from this path on, or offers the pair if none is left. */
static void descend(enumeration *e, int32_t path, double bound)
{
    mci_redundant *r = e->r;

    for (; path < MCI_COLOURS * r->sink_count; path++) {
        mc_node sink = r->sinks[path / 2], open = origin_of(e, path % 2, sink);

        if (!is_protected(e, sink))
            return;
        if (open != r->root) {
            e->stack[e->depth++] = (choice){bound, path, r->arcs->in_first[open], open};
            return;
        }
    }
    for (int colour = 0; colour < MCI_COLOURS; colour++)
        memcpy(r->draft.via[colour], e->via[colour], (size_t)r->arcs->node_count * sizeof(mc_link));
    mci_redundant_prune(r);
    mci_redundant_offer(r);
}

static void step(enumeration *e)
{
    const mci_redundant *r = e->r;
    choice *top = &e->stack[e->depth - 1];
    int colour = top->path % 2;
    double bound;
    mci_arc arc;

    e->via[colour][top->node] = MC_NONE;
    if (top->next == r->arcs->in_first[top->node + 1]) {
        e->depth--;
        return;
    }
    arc = r->arcs->in[top->next++];
    bound = top->bound + (arc.cost - e->prepaid[top->node]);
    if (bound > mci_worthwhile(r->best.cost, r->base.unit) || origin_of(e, colour, arc.node) == top->node)
        return;
    e->via[colour][top->node] = arc.link;
    descend(e, top->path, bound);
}

mc_status mci_redundant_enumerate(mci_redundant *r)
{
    mci_arena *arena = &r->run->arena;
    mci_mark mark = mci_arena_mark(arena);
    int32_t nodes = r->arcs->node_count;
    enumeration e = {.r = r, .prepaid = MCI_ZEROS(arena, double, nodes)};
    double bound = 0;

    for (int colour = 0; colour < MCI_COLOURS; colour++)
        e.via[colour] = MCI_NONES(arena, nodes);
    e.is_taken = MCI_ZEROS(arena, bool, r->arcs->link_count);
    e.stack = MCI_ARRAY(arena, choice, MCI_COLOURS * nodes);
    MCI_TRY(mci_arena_status(arena));
    for (int32_t i = 0; i < r->sink_count; i++) {
        double least = INFINITY;

        MCI_EACH_IN (arc, r->arcs, r->sinks[i])
            least = fmin(least, arc->cost);
        e.prepaid[r->sinks[i]] = least;
        bound += MCI_COLOURS * least;
    }
    descend(&e, 0, bound);
    while (e.depth > 0 && !mci_spend(r->run, 8))
        step(&e);
    mci_protection_bound(&r->base, e.depth == 0 ? r->best.cost : bound);
    mci_arena_release(arena, mark);
    return MC_OK;
}
