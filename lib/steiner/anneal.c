/*
 * Simulated annealing on the set of tree nodes. It matters where costs are much alike and the graph is dense or of high
 * dimension: there local search stalls on plateaus, and reductions and bounds are weak. A move adds a neighbour of the
 * tree and tries to do without a branch point near it. Useless leaves may linger, which is how longer paths get in.
 */
#include "algo/sets.h"
#include "steiner/improve.h"

enum {
    MOST_BRANCHES = 48,
    MOST_OFFERS = 256,
    LONGEST_CYCLE = 200,
    DOOMED = MOST_BRANCHES,
    MOVES_A_STEP = 64,
};

typedef struct offer {
    double cost;
    mc_link link;
    uint8_t one, other; /* the branches that it joins */
} offer;

typedef struct annealer {
    mci_run *run;
    mci_draft *draft;
    const mci_net *net;
    double limit; /* no costlier link is of use */
    /* the branch point at hand: its key paths' far ends, and which branch each node visited with `stamp` is in */
    mc_node ends[MOST_BRANCHES];
    int32_t end_count;
    uint32_t stamp;
    uint8_t *branch;
    offer offers[MOST_OFFERS];
    int32_t offer_count;
} annealer;

static void place(annealer *a, mc_node node, int32_t branch)
{
    a->draft->visit[node] = a->stamp;
    a->branch[node] = (uint8_t)branch;
}

/* Branch 0 is the one with the root. */
static int32_t branch_of(annealer *a, mc_node node)
{
    const mci_draft *draft = a->draft;
    mc_node known = node;
    int32_t steps = 0;

    for (; draft->visit[known] != a->stamp; steps++)
        known = draft->joint[known].parent;
    for (; node != known; node = draft->joint[node].parent)
        place(a, node, a->branch[known]);
    mci_charge(a->run, 1 + 2 * (int64_t)steps);
    return a->branch[known];
}

/* Dooms the key path that starts down at `node`, and returns its cost. */
static double doom_downwards(annealer *a, mc_node node)
{
    const mci_draft *draft = a->draft;
    double cost = draft->joint[node].cost;

    while (draft->joint[node].degree == 2 && !mci_draft_is_key(draft, node)) {
        const mci_arc *arc = &a->net->out[a->net->out_first[node]];

        while (!mci_draft_leads_down(draft, node, arc))
            arc++;
        mci_charge(a->run, mci_out_degree(a->net, node));
        place(a, node, DOOMED);
        node = arc->node;
        cost += arc->cost;
    }
    place(a, node, a->end_count);
    a->ends[a->end_count++] = node;
    return cost;
}

/* Dooms a node with its key paths, and returns their cost. */
static double doom(annealer *a, mc_node hub)
{
    mci_draft *draft = a->draft;
    mc_node node = hub;
    double cost = 0;

    a->stamp = mci_draft_new_visit(draft);
    place(a, draft->root, 0);
    do {
        place(a, node, DOOMED);
        cost += draft->joint[node].cost;
        node = draft->joint[node].parent;
    } while (!mci_draft_is_key(draft, node));
    place(a, node, 0);
    a->ends[0] = node;
    a->end_count = 1;
    MCI_EACH_OUT (arc, a->net, hub)
        if (mci_draft_leads_down(draft, hub, arc))
            cost += doom_downwards(a, arc->node);
    mci_charge(a->run, mci_out_degree(a->net, hub));
    return cost;
}

/* Offers a node's cheapest link to each other branch, and says whether it has any. */
static bool offer_links(annealer *a, mc_node node, double limit)
{
    int32_t own = branch_of(a, node), first = a->offer_count;

    MCI_EACH_OUT (arc, a->net, node) {
        int32_t other, i = first;

        if (arc->cost >= limit || !mci_draft_has(a->draft, arc->node))
            continue;
        other = branch_of(a, arc->node);
        if (other == own || other == DOOMED)
            continue;
        while (i < a->offer_count && a->offers[i].other != other)
            i++;
        if (i == a->offer_count ? i < MOST_OFFERS : arc->cost < a->offers[i].cost)
            a->offers[i] = (offer){arc->cost, arc->link, (uint8_t)own, (uint8_t)other};
        a->offer_count += i == a->offer_count && i < MOST_OFFERS;
    }
    mci_charge(a->run, mci_out_degree(a->net, node));
    return a->offer_count > first;
}

/* Moves the cheapest offers that join all branches to the front, if they cost less than `budget` together. */
static bool pick_offers(annealer *a, double budget)
{
    int32_t sets[MOST_BRANCHES];

    mci_sets_reset(sets, a->end_count);
    for (int32_t picked = 0, done = 0; picked < a->end_count - 1; done++) {
        int32_t cheapest = done;
        offer next;

        if (done == a->offer_count)
            return false;
        for (int32_t i = done + 1; i < a->offer_count; i++)
            if (a->offers[i].cost < a->offers[cheapest].cost)
                cheapest = i;
        mci_charge(a->run, (a->offer_count - done) / 2);
        next = a->offers[cheapest];
        a->offers[cheapest] = a->offers[done];
        if (next.cost * (a->end_count - 1 - picked) >= budget)
            return false;
        if (mci_unite(sets, next.one, next.other)) {
            a->offers[picked++] = next;
            budget -= next.cost;
        }
    }
    return true;
}

/* Removes a node if single links can join its branches again and the move's change then stays below `allowed`. */
static bool evacuate(annealer *a, mc_node hub, double allowed)
{
    mci_draft *draft = a->draft;
    double budget, limit;
    int32_t stranded = 0;

    if (draft->required[hub] || draft->joint[hub].degree > MOST_BRANCHES || draft->joint[hub].degree < 2)
        return false;
    budget = doom(a, hub) + allowed - draft->change;
    limit = budget < a->limit ? budget : a->limit;
    a->offer_count = 0;
    for (int32_t i = 0; i < a->end_count; i++)
        if (!offer_links(a, a->ends[i], limit) && ++stranded > 1 + (draft->pinned != MC_NONE))
            return false;
    if (draft->pinned != MC_NONE)
        offer_links(a, draft->pinned, limit);
    if (!pick_offers(a, budget))
        return false;
    for (int32_t i = 1; i < a->end_count; i++) {
        mc_node above = draft->joint[a->ends[i]].parent;

        mci_draft_cut(draft, a->ends[i]);
        mci_draft_prune_from(draft, above);
    }
    for (int32_t i = 0; i < a->end_count - 1; i++)
        mci_draft_join(draft, a->net->ends[a->offers[i].link].from, a->offers[i].link);
    return true;
}

static const mci_arc *random_arc(annealer *a, mc_node node)
{
    return &a->net->out[a->net->out_first[node] + mci_random_below(&a->run->random, mci_out_degree(a->net, node))];
}

/* The node itself or one of its neighbours in the tree, at random, that is not required; else MC_NONE. */
static mc_node optional_near(annealer *a, mc_node node)
{
    const mci_draft *draft = a->draft;
    mc_node near[MOST_BRANCHES];
    int32_t count = 0;

    if (!draft->required[node])
        near[count++] = node;
    if (draft->joint[node].degree == 1 && node != draft->root) {
        near[count] = draft->joint[node].parent;
        count += !draft->required[near[count]];
    } else {
        MCI_EACH_OUT (arc, a->net, node)
            if (count < MOST_BRANCHES && mci_draft_has(draft, arc->node) && mci_draft_uses(draft, node, arc) &&
                !draft->required[arc->node])
                near[count++] = arc->node;
        mci_charge(a->run, mci_out_degree(a->net, node));
    }
    return count ? near[mci_random_below(&a->run->random, count)] : MC_NONE;
}

static void bring_in(annealer *a, mc_node member, mc_node newcomer, double allowed)
{
    mci_draft *draft = a->draft;
    mc_node rival = optional_near(a, member);

    mci_insert_node(draft, newcomer, a->limit);
    if (rival != MC_NONE && mci_draft_has(draft, rival) && evacuate(a, rival, fmin(allowed, draft->change)))
        mci_take_shortcuts(draft, newcomer, a->limit);
    draft->pinned = MC_NONE;
}

static void try_move(annealer *a, double allowed)
{
    mci_draft *draft = a->draft;
    mc_node member = draft->members[mci_random_below(&a->run->random, draft->count)];
    const mci_arc *arc = random_arc(a, member);

    mci_draft_begin(draft);
    if (!draft->required[member] && draft->joint[member].degree == 1) {
        if (mci_random_below(&a->run->random, 4) == 0) {
            mci_draft_prune_from(draft, member);
            return;
        }
    }
    if (arc->cost >= a->limit)
        return;
    if (!mci_draft_has(draft, arc->node)) {
        bring_in(a, member, arc->node, allowed);
    } else if (mci_draft_uses(draft, member, arc)) {
        evacuate(a, member, allowed);
    } else {
        mci_stretch longest = mci_draft_longest(draft, member, arc->node, LONGEST_CYCLE);

        if (longest.cost >= 0 && arc->cost <= longest.cost)
            mci_draft_swap(draft, member, arc->node, arc->link, longest);
    }
    if (draft->change > allowed)
        mci_draft_undo(draft);
}

mc_status mci_anneal(mci_workshop *shop, double hot, double cold, int64_t ticks)
{
    mci_run *run = shop->run;
    mci_draft *draft = &shop->draft;
    mci_mark mark = mci_arena_mark(&run->arena);
    annealer a = {.run = run, .draft = draft, .net = draft->net};
    double cost = mci_draft_cost(draft), scale = cost / draft->count, least = mci_least_gain(draft);
    int64_t start = run->work;
    mci_tree best;

    a.branch = MCI_ARRAY(&run->arena, uint8_t, a.net->node_count);
    a.limit = nextafter(mci_longest_key_path(draft), INFINITY);
    MCI_TRY(mci_tree_init(&run->arena, &best, a.net));
    mci_draft_store(draft, &best);
    while (draft->count > 1 && run->work - start < ticks && !mci_spend(run, 16 * (int64_t)MOVES_A_STEP)) {
        double temperature = scale * hot * pow(cold / hot, (double)(run->work - start) / (double)ticks);

        for (int32_t i = 0; i < MOVES_A_STEP; i++) {
            try_move(&a, mci_random_allowance(&run->random, temperature));
            cost += draft->change;
            if (cost < best.cost - least) {
                mci_draft_store(draft, &best);
                cost = best.cost;
            }
        }
    }
    mci_draft_load(draft, &best);
    mci_draft_prune(draft);
    mci_arena_release(&run->arena, mark);
    return MC_OK;
}
