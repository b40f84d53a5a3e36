#include "algo/draft.h"

struct mci_saved_joint {
    mci_joint joint;
    mc_node node;
    bool was_member;
};

mc_status mci_draft_init(mci_run *run, mci_draft *draft, const mci_net *net, const bool *required)
{
    mci_arena *arena = &run->arena;
    int32_t nodes = net->node_count;

    *draft = (mci_draft){.run = run, .net = net, .required = required, .root = MC_NONE, .pinned = MC_NONE};
    draft->joint = MCI_ZEROS(arena, mci_joint, nodes);
    draft->slot = MCI_NONES(arena, nodes);
    draft->members = MCI_ARRAY(arena, mc_node, nodes);
    draft->visit = MCI_ZEROS(arena, uint32_t, nodes);
    draft->saved = MCI_ARRAY(arena, struct mci_saved_joint, nodes);
    draft->stack = MCI_ARRAY(arena, mc_node, nodes);
    mci_charge(run, nodes);
    return mci_arena_status(arena);
}

static void enlist(mci_draft *draft, mc_node node)
{
    draft->slot[node] = draft->count;
    draft->members[draft->count++] = node;
}

static void delist(mci_draft *draft, mc_node node)
{
    mc_node last = draft->members[--draft->count];

    draft->members[draft->slot[node]] = last;
    draft->slot[last] = draft->slot[node];
    draft->slot[node] = MC_NONE;
}

/* Every change to a joint goes through here. A node enters the log once a move, so the log cannot overflow. */
static mci_joint *touch(mci_draft *draft, mc_node node)
{
    mci_joint *joint = &draft->joint[node];

    if (draft->logging && joint->saved_in != draft->move) {
        joint->saved_in = draft->move;
        draft->saved[draft->saved_count++] = (struct mci_saved_joint){*joint, node, mci_draft_has(draft, node)};
    }
    return joint;
}

void mci_draft_add_part(mci_draft *draft, mc_node node)
{
    mci_joint *joint = touch(draft, node);

    *joint = (mci_joint){0, MC_NONE, MC_NONE, 0, joint->saved_in};
    enlist(draft, node);
    draft->parts++;
}

void mci_draft_reset(mci_draft *draft, mc_node root)
{
    for (int32_t i = 0; i < draft->count; i++)
        draft->slot[draft->members[i]] = MC_NONE;
    draft->count = draft->parts = draft->saved_count = 0;
    draft->reshapes++;
    draft->logging = false;
    draft->root = root;
    mci_draft_add_part(draft, root);
}

void mci_draft_load(mci_draft *draft, const mci_tree *tree)
{
    mci_draft_reset(draft, tree->root);
    for (int32_t i = 0; i < tree->count; i++) {
        mci_ends ends = draft->net->ends[tree->links[i]];

        if (mci_draft_has(draft, ends.from))
            mci_draft_attach(draft, ends.to, ends.from, tree->links[i]);
        else
            mci_draft_attach(draft, ends.from, ends.to, tree->links[i]);
    }
    mci_charge(draft->run, 2 * (int64_t)tree->count);
}

void mci_draft_order(mci_draft *draft, mc_node *order)
{
    uint32_t listed = mci_draft_new_visit(draft);

    for (int32_t i = 0, count = 0; i < draft->count; i++) {
        int32_t first = count;

        for (mc_node node = draft->members[i]; node != MC_NONE && draft->visit[node] != listed;) {
            draft->visit[node] = listed;
            order[count++] = node;
            node = draft->joint[node].parent;
        }
        for (int32_t last = count - 1; first < last; first++, last--) {
            mc_node node = order[first];

            order[first] = order[last];
            order[last] = node;
        }
    }
    mci_charge(draft->run, 2 * (int64_t)draft->count);
}

void mci_draft_store(mci_draft *draft, mci_tree *tree)
{
    *tree = (mci_tree){draft->root, tree->links, 0, 0};
    mci_draft_order(draft, draft->stack);
    for (int32_t i = 1; i < draft->count; i++) {
        const mci_joint *joint = &draft->joint[draft->stack[i]];

        tree->links[tree->count++] = joint->via;
        tree->cost += joint->cost;
    }
}

double mci_draft_cost(const mci_draft *draft)
{
    double cost = 0;

    for (int32_t i = 0; i < draft->count; i++)
        cost += draft->joint[draft->members[i]].cost;
    return cost;
}

void mci_draft_reprice(mci_draft *draft, const mci_net *net)
{
    draft->net = net;
    for (int32_t i = 0; i < draft->count; i++) {
        mci_joint *joint = &draft->joint[draft->members[i]];

        joint->cost = joint->via == MC_NONE ? 0 : net->cost[joint->via];
    }
}

void mci_draft_begin(mci_draft *draft)
{
    if (++draft->move == 0) {
        for (mc_node node = 0; node < draft->net->node_count; node++)
            draft->joint[node].saved_in = 0;
        draft->move = 1;
    }
    draft->logging = true;
    draft->saved_count = 0;
    draft->change = 0;
}

void mci_draft_undo(mci_draft *draft)
{
    for (int32_t i = 0; i < draft->saved_count; i++) {
        const struct mci_saved_joint *saved = &draft->saved[i];

        draft->joint[saved->node] = saved->joint;
        if (saved->was_member && !mci_draft_has(draft, saved->node))
            enlist(draft, saved->node);
        else if (!saved->was_member && mci_draft_has(draft, saved->node))
            delist(draft, saved->node);
    }
    mci_charge(draft->run, 2 * (int64_t)draft->saved_count);
    draft->reshapes += draft->saved_count > 0;
    draft->parts = 1;
    mci_draft_begin(draft);
}

void mci_draft_attach(mci_draft *draft, mc_node node, mc_node parent, mc_link via)
{
    mci_joint *joint;

    if (mci_draft_has(draft, node))
        draft->reshapes++;
    else
        mci_draft_add_part(draft, node);
    joint = touch(draft, node);
    *joint = (mci_joint){draft->net->cost[via], parent, via, joint->degree + 1, joint->saved_in};
    touch(draft, parent)->degree++;
    draft->change += joint->cost;
    draft->parts--;
}

void mci_draft_cut(mci_draft *draft, mc_node node)
{
    mci_joint *joint = touch(draft, node);

    touch(draft, joint->parent)->degree--;
    draft->change -= joint->cost;
    draft->reshapes++;
    draft->parts++;
    *joint = (mci_joint){0, MC_NONE, MC_NONE, joint->degree - 1, joint->saved_in};
}

void mci_draft_rehang(mci_draft *draft, mc_node node, mc_node parent, mc_link via)
{
    if (mci_draft_has(draft, node) && draft->joint[node].parent != MC_NONE)
        mci_draft_cut(draft, node);
    mci_draft_attach(draft, node, parent, via);
}

void mci_draft_drop(mci_draft *draft, mc_node node)
{
    touch(draft, node);
    delist(draft, node);
    draft->reshapes++;
    draft->parts--;
}

/* Makes `node` the top of its part by turning round the links above it. */
static void lift(mci_draft *draft, mc_node node)
{
    mci_joint carried = {0, MC_NONE, MC_NONE, 0, 0};

    draft->reshapes++;
    while (node != MC_NONE) {
        mci_joint *joint = touch(draft, node), before = *joint;

        *joint = (mci_joint){carried.cost, carried.parent, carried.via, before.degree, before.saved_in};
        carried = before;
        carried.parent = node;
        node = before.parent;
        mci_charge(draft->run, 2);
    }
}

void mci_draft_reroot(mci_draft *draft, mc_node root)
{
    lift(draft, root);
    draft->root = root;
}

static mc_node top_of(const mci_draft *draft, mc_node node)
{
    int32_t steps = 0;

    for (; draft->joint[node].parent != MC_NONE; steps++)
        node = draft->joint[node].parent;
    mci_charge(draft->run, steps);
    return node;
}

void mci_draft_join(mci_draft *draft, mc_node near, mc_link link)
{
    mc_node far = mci_other_end(draft->net, link, near);

    if (mci_draft_has(draft, far)) {
        mc_node far_top = top_of(draft, far);

        if (far_top == top_of(draft, near))
            return;
        if (far_top == draft->root) {
            far = near;
            near = mci_other_end(draft->net, link, near);
        }
        lift(draft, far);
    }
    mci_draft_attach(draft, far, near, link);
}

void mci_draft_prune_from(mci_draft *draft, mc_node node)
{
    while (mci_draft_has(draft, node) && draft->joint[node].degree == 1 && !mci_draft_is_key(draft, node) &&
           draft->joint[node].parent != MC_NONE) {
        mc_node parent = draft->joint[node].parent;

        mci_draft_cut(draft, node);
        mci_draft_drop(draft, node);
        node = parent;
    }
}

void mci_draft_cut_off(mci_draft *draft, mc_node node)
{
    mc_node parent = draft->joint[node].parent;

    mci_draft_cut(draft, node);
    mci_draft_prune_from(draft, parent);
}

mc_node mci_draft_touched(const mci_draft *draft, int32_t index)
{
    return draft->saved[index].node;
}

void mci_draft_prune_touched(mci_draft *draft)
{
    for (int32_t i = 0; i < draft->saved_count; i++)
        mci_draft_prune_from(draft, draft->saved[i].node);
}

void mci_draft_prune(mci_draft *draft)
{
    int32_t count = draft->count;

    memcpy(draft->stack, draft->members, (size_t)count * sizeof *draft->stack);
    for (int32_t i = 0; i < count; i++)
        mci_draft_prune_from(draft, draft->stack[i]);
    mci_charge(draft->run, count);
}

double mci_draft_path_above(const mci_draft *draft, mc_node node)
{
    double cost = 0;

    do {
        cost += draft->joint[node].cost;
        node = draft->joint[node].parent;
    } while (node != MC_NONE && !mci_draft_is_key(draft, node));
    return cost;
}

mc_node mci_draft_key_below(const mci_draft *draft, mc_node node)
{
    while (!mci_draft_is_key(draft, node)) {
        const mci_arc *arc = &draft->net->out[draft->net->out_first[node]];

        while (!mci_draft_leads_down(draft, node, arc))
            arc++;
        node = arc->node;
    }
    return node;
}

uint32_t mci_draft_new_visit(mci_draft *draft)
{
    if (++draft->visit_stamp == 0) {
        memset(draft->visit, 0, (size_t)draft->net->node_count * sizeof *draft->visit);
        draft->visit_stamp = 1;
    }
    return draft->visit_stamp;
}

mci_feeding mci_draft_new_feeding(mci_draft *draft)
{
    uint32_t fed = mci_draft_new_visit(draft);

    return (mci_feeding){fed, mci_draft_new_visit(draft)};
}

bool mci_draft_is_fed(mci_draft *draft, mci_feeding known, mc_node node)
{
    mc_node top = node;
    uint32_t verdict;

    while (draft->visit[top] != known.fed && draft->visit[top] != known.unfed && draft->joint[top].parent != MC_NONE) {
        top = draft->joint[top].parent;
        mci_charge(draft->run, 2);
    }
    verdict = top == draft->root || draft->visit[top] == known.fed ? known.fed : known.unfed;
    for (; node != top; node = draft->joint[node].parent)
        draft->visit[node] = verdict;
    return verdict == known.fed;
}

/* Climbs from both nodes in turn, so that the time depends on how far apart they are and not on their depth. */
static mc_node common_ancestor(mci_draft *draft, mc_node one, mc_node other, int32_t most_links)
{
    uint32_t seen = mci_draft_new_visit(draft);
    int32_t steps = 0;

    for (; draft->visit[one] != seen; steps++) {
        mc_node parent = draft->joint[one].parent;

        if (steps > most_links) {
            one = MC_NONE;
            break;
        }
        draft->visit[one] = seen;
        one = other == MC_NONE ? parent : other;
        other = other == MC_NONE ? MC_NONE : parent;
    }
    mci_charge(draft->run, 2 + 2 * (int64_t)steps);
    return one;
}

/* Updates `longest` with the key paths below `top`, and returns the unfinished one that ends there. */
static mci_stretch climb(const mci_draft *draft, mc_node node, mc_node top, bool first_side, mci_stretch *longest)
{
    mci_stretch open = {0, node, first_side};

    while (node != top) {
        open.cost += draft->joint[node].cost;
        node = draft->joint[node].parent;
        if (node != top && mci_draft_is_key(draft, node)) {
            if (open.cost > longest->cost)
                *longest = open;
            open = (mci_stretch){0, node, first_side};
        }
    }
    return open;
}

mci_stretch mci_draft_longest(mci_draft *draft, mc_node first, mc_node second, int32_t most_links)
{
    mc_node top = common_ancestor(draft, first, second, most_links);
    mci_stretch longest = {-1, MC_NONE, false}, one, other;

    if (top == MC_NONE)
        return longest;
    one = climb(draft, first, top, true, &longest);
    other = climb(draft, second, top, false, &longest);
    if (top != first && top != second && !mci_draft_is_key(draft, top))
        one.cost += other.cost;
    if (top != first && one.cost > longest.cost)
        longest = one;
    if (top != second && other.cost > longest.cost)
        longest = other;
    return longest;
}

void mci_draft_swap(mci_draft *draft, mc_node first, mc_node second, mc_link link, mci_stretch stretch)
{
    mc_node inside = stretch.on_first_side ? first : second, above = draft->joint[stretch.lowest].parent;

    mci_draft_cut(draft, stretch.lowest);
    lift(draft, inside);
    mci_draft_attach(draft, inside, first ^ second ^ inside, link);
    mci_draft_prune_from(draft, above);
    mci_draft_prune_from(draft, stretch.lowest);
}
