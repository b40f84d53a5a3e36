/* Lan, Esfahanian and Ni: a node hands the receivers in its charge to the next hop that can serve most of them. */
#include "algo/bits.h"
#include "solvers/spt/spt.h"

static const int64_t MOST_WORDS = INT64_C(1) << 27;

typedef struct forwarding {
    mci_workshop *shop;
    const mci_net *net;
    int32_t words;
    mc_node *order;        /* downstream nodes first */
    int32_t *place;        /* in `order`. An arc to a later place closes a cycle of zero metrics, and is not used. */
    uint64_t *served;      /* by node, a bit for each receiver that it leads to; receivers are the lowest nodes */
    mc_node *first, *next; /* the chain of receivers in each node's charge */
    int32_t *votes;        /* by an arc's position at its tail */
} forwarding;

int64_t mci_next_hop_words(const mci_steiner *problem)
{
    return (int64_t)mci_words_for(problem->terminal_count) * problem->net.node_count;
}

static uint64_t *served_by(const forwarding *f, mc_node node)
{
    return f->served + (size_t)node * (size_t)f->words;
}

static bool can_serve(const forwarding *f, mc_node node, const mci_arc *arc, mc_node receiver)
{
    return f->place[arc->node] < f->place[node] && mci_has_bit(served_by(f, arc->node), receiver);
}

static mc_status finish_node(forwarding *f, mc_node node, int32_t place)
{
    uint64_t *own = served_by(f, node);

    f->order[f->place[node] = place] = node;
    if (f->shop->problem->is_terminal[node])
        mci_put_bit(own, node, true);
    MCI_EACH_OUT (arc, f->net, node)
        for (int32_t i = 0; f->place[arc->node] != MC_NONE && i < f->words; i++)
            own[i] |= served_by(f, arc->node)[i];
    return mci_go_on(f->shop->run, (int64_t)mci_out_degree(f->net, node) * (1 + f->words / 4));
}

static mc_status survey_depth_first(forwarding *f, mc_node root)
{
    mci_arena *arena = &f->shop->run->arena;
    mc_node *stack = MCI_ARRAY(arena, mc_node, f->net->node_count);
    int32_t *cursor = MCI_NONES(arena, f->net->node_count), depth = 0, finished = 0;

    MCI_TRY(mci_arena_status(arena));
    cursor[stack[depth++] = root] = f->net->out_first[root];
    while (depth > 0) {
        mc_node node = stack[depth - 1], child;

        if (cursor[node] == f->net->out_first[node + 1])
            MCI_TRY(finish_node(f, stack[--depth], finished++));
        else if (cursor[child = f->net->out[cursor[node]++].node] == MC_NONE)
            cursor[stack[depth++] = child] = f->net->out_first[child];
    }
    return MC_OK;
}

static mc_status cast_votes(forwarding *f, mc_node node, mc_node receiver, int32_t weight)
{
    int32_t *votes = f->votes;

    MCI_EACH_OUT (arc, f->net, node)
        *votes++ += weight * can_serve(f, node, arc, receiver);
    return mci_go_on(f->shop->run, mci_out_degree(f->net, node));
}

/* Among equals, the cheapest link wins. NULL when no vote is left. */
static const mci_arc *elect(const forwarding *f, mc_node node)
{
    const mci_arc *arcs = f->net->out + f->net->out_first[node];
    int32_t best = 0;

    if (mci_out_degree(f->net, node) == 0)
        return NULL;
    for (int32_t i = 1; i < mci_out_degree(f->net, node); i++)
        if (f->votes[i] > f->votes[best] || (f->votes[i] == f->votes[best] && arcs[i].cost < arcs[best].cost))
            best = i;
    return f->votes[best] > 0 ? &arcs[best] : NULL;
}

static mc_status hand_over(forwarding *f, mc_node node, const mci_arc *arc)
{
    for (mc_node *link = &f->first[node], receiver; (receiver = *link) != MC_NONE;) {
        mci_charge(f->shop->run, 1);
        if (!can_serve(f, node, arc, receiver)) {
            link = &f->next[receiver];
            continue;
        }
        *link = f->next[receiver];
        f->next[receiver] = f->first[arc->node];
        f->first[arc->node] = receiver;
        MCI_TRY(cast_votes(f, node, receiver, -1));
    }
    return MC_OK;
}

/* A node that two others choose keeps its first feed, and serves the receivers of both. */
static mc_status forward(forwarding *f, mc_node node)
{
    mci_draft *draft = &f->shop->draft;
    const mci_arc *arc;

    for (mc_node receiver = f->first[node]; receiver != MC_NONE; receiver = f->next[receiver])
        MCI_TRY(cast_votes(f, node, receiver, 1));
    while ((arc = elect(f, node))) {
        if (!mci_draft_has(draft, arc->node))
            mci_draft_attach(draft, arc->node, node, arc->link);
        MCI_TRY(hand_over(f, node, arc));
    }
    return MC_OK;
}

mc_status mci_grow_by_next_hops(mci_workshop *shop, double *bound)
{
    const mci_steiner *problem = shop->problem;
    mci_arena *arena = &shop->run->arena;
    int32_t nodes = problem->net.node_count;
    mc_node root = problem->terminals[0];
    forwarding f = {.shop = shop, .net = &problem->net, .words = mci_words_for(problem->terminal_count)};

    if (mci_next_hop_words(problem) > MOST_WORDS)
        return mci_fail(shop->run->error, MC_OVER_LIMIT,
                        "greedy needs a bit for each of %d receivers at each of %d nodes, which is over 1 GB; use fast",
                        problem->terminal_count - 1, nodes);
    f.order = MCI_ARRAY(arena, mc_node, nodes);
    f.place = MCI_NONES(arena, nodes);
    f.served = MCI_ZEROS(arena, uint64_t, mci_next_hop_words(problem));
    f.first = MCI_NONES(arena, nodes);
    f.next = MCI_NONES(arena, problem->terminal_count);
    f.votes = MCI_ZEROS(arena, int32_t, problem->net.link_count);
    MCI_TRY(survey_depth_first(&f, root));
    f.first[root] = root;
    for (mc_node receiver = 1; receiver < problem->terminal_count; receiver++)
        f.next[receiver - 1] = receiver;
    mci_draft_reset(&shop->draft, root);
    for (int32_t i = nodes - 1; i >= 0; i--)
        MCI_TRY(forward(&f, f.order[i]));
    mci_draft_prune(&shop->draft);
    *bound = mci_spt_simple_bound(shop);
    return MC_OK;
}
