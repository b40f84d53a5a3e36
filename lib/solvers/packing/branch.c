/*
 * An exact search that needs no LP, and knows delays. Each node gives every group its best tree on the links left to
 * it. Where those trees clash on a link, one group either is banned from it, or has its rate reserved on it.
 */
#include "solvers/packing/model.h"

enum {
    FREE,
    BANNED,
    RESERVED
};

typedef struct decision {
    mc_group group;
    mc_link link;
    double reserved_before, bound;
} decision;

typedef struct branching {
    mci_packing *p;
    uint8_t *state;   /* by group and link */
    bool *was_open;   /* by group and link, when the group's route was found */
    double *bounds;   /* by group, on its weight; infinite while it has no route of this search */
    double *reserved; /* by link */
    double *weight;
    decision *path;
    int32_t depth;
} branching;

static size_t cell(const branching *b, mc_group group, mc_link link)
{
    return (size_t)group * (size_t)b->p->net->link_count + (size_t)link;
}

static double weigh(const branching *b, mc_group group, mc_link link)
{
    const mci_packing *p = b->p;
    uint8_t state = b->state[cell(b, group, link)];
    double rate = p->groups[group].rate, traffic = b->reserved[link] + (state == RESERVED ? 0 : rate);

    if (state == BANNED || traffic > p->room[link])
        return INFINITY;
    if (p->goal == MCI_CHEAPEST_LEVELS)
        return mci_tier_cost(p, link, traffic) - mci_tier_cost(p, link, b->reserved[link]);
    return p->goal == MCI_LEAST_CONGESTION && state == RESERVED ? 0 : rate * p->base[link];
}

/* A route stays the best while no link opens and none of its own closes, unless weights depend on reservations. */
static mc_status route_group(branching *b, mc_group group)
{
    mci_packing *p = b->p;
    mci_proposal *proposal = p->proposals;
    bool holds = p->goal != MCI_CHEAPEST_LEVELS && b->bounds[group] < INFINITY;

    for (mc_link link = 0; link < p->net->link_count; link++) {
        b->weight[link] = weigh(b, group, link);
        holds &= b->weight[link] == INFINITY || b->was_open[cell(b, group, link)];
    }
    for (int32_t i = 0; i < p->routes[group].count; i++)
        holds &= b->weight[p->routes[group].arcs[i] / 2] < INFINITY;
    mci_charge(p->run, p->net->link_count);
    if (holds)
        return MC_OK;
    for (mc_link link = 0; link < p->net->link_count; link++)
        b->was_open[cell(b, group, link)] = b->weight[link] < INFINITY;
    MCI_TRY(mci_propose(p->run, p, group, b->weight, p->delay_weight,
                        p->goal == MCI_LEAST_COST ? MCI_PROVEN : MCI_QUICK, proposal));
    b->bounds[group] = proposal->bound;
    return proposal->weight < INFINITY ? mci_place(p, group, &proposal->route) : MC_OK;
}

/* Leaves a plan for the node, unless the bound rules it out. */
static mc_status evaluate(branching *b, double *bound)
{
    mci_packing *p = b->p;
    double paid = 0;

    for (mc_link link = 0; link < p->net->link_count; link++) {
        if (b->reserved[link] > fmax(0, p->room[link]))
            paid = INFINITY;
        if (p->goal == MCI_CHEAPEST_LEVELS)
            paid += mci_tier_cost(p, link, b->reserved[link]);
    }
    *bound = paid;
    for (mc_group group = 0; group < p->group_count && *bound < INFINITY && !mci_poll(p->run); group++) {
        MCI_TRY(route_group(b, group));
        if (p->goal == MCI_LEAST_COST || b->bounds[group] == INFINITY)
            *bound += b->bounds[group];
        else if (p->goal == MCI_CHEAPEST_LEVELS)
            *bound = fmax(*bound, paid + b->bounds[group]);
        if (*bound > mci_worthwhile(p->answer.tree.cost, p->unit))
            *bound = INFINITY;
    }
    return MC_OK;
}

/* How badly the plan breaks the node's assumptions on a link; 0 if it does not. */
static double clash_on(const branching *b, mc_link link)
{
    const mci_packing *p = b->p;

    if (p->traffic[link] > p->room[link])
        return p->goal == MCI_CHEAPEST_LEVELS ? INFINITY : p->traffic[link] - p->room[link];
    if (p->goal != MCI_CHEAPEST_LEVELS)
        return 0;
    return fmax(0, mci_tier_cost(p, link, p->traffic[link]) - mci_tier_cost(p, link, b->reserved[link]));
}

/* The heaviest free group on the link that clashes most. False if there is none, and so the plan settles the node. */
static bool pick(const branching *b, decision *choice)
{
    const mci_packing *p = b->p;
    double worst = 0, heaviest = 0;

    for (mc_group group = 0; group < p->group_count; group++) {
        for (int32_t i = 0; i < p->routes[group].count; i++) {
            mc_link link = p->routes[group].arcs[i] / 2;
            double clash = b->state[cell(b, group, link)] == FREE ? clash_on(b, link) : 0;

            if (clash > worst || (clash > 0 && clash == worst && p->groups[group].rate > heaviest)) {
                worst = clash;
                heaviest = p->groups[group].rate;
                *choice = (decision){group, link, b->reserved[link], choice->bound};
            }
        }
    }
    return worst > 0;
}

/* Turns the deepest reservation into a ban. False once none is left. */
static bool backtrack(branching *b)
{
    for (; b->depth > 0; b->depth--) {
        const decision *last = &b->path[b->depth - 1];
        uint8_t *state = &b->state[cell(b, last->group, last->link)];

        b->reserved[last->link] = last->reserved_before;
        *state = *state == RESERVED ? BANNED : FREE;
        if (*state == BANNED)
            return true;
    }
    return false;
}

static mc_status search(branching *b)
{
    mci_packing *p = b->p;

    while (!mci_is_over(p->run, &p->answer)) {
        decision choice = {0};

        MCI_TRY(evaluate(b, &choice.bound));
        if (mci_poll(p->run))
            break;
        if (b->depth == 0)
            mci_packing_raise_bound(p, choice.bound);
        if (choice.bound < INFINITY)
            MCI_TRY(mci_offer_plan(p));
        if (choice.bound < INFINITY && pick(b, &choice)) {
            MCI_TRY(MCI_RESERVE(&p->run->arena, b->path, b->depth + 1));
            b->path[b->depth++] = choice;
            b->state[cell(b, choice.group, choice.link)] = RESERVED;
            b->reserved[choice.link] += p->groups[choice.group].rate;
        } else if (!backtrack(b)) {
            mci_packing_raise_bound(p, INFINITY);
        }
    }
    return MC_OK;
}

mc_status mci_pack_by_branching(mci_packing *p)
{
    mci_arena *arena = &p->run->arena;
    mci_mark mark = mci_arena_mark(arena);
    branching b = {.p = p};

    b.state = MCI_ZEROS(arena, uint8_t, cell(&b, p->group_count, 0));
    b.was_open = MCI_ZEROS(arena, bool, cell(&b, p->group_count, 0));
    b.bounds = MCI_REALS(arena, p->group_count, INFINITY);
    b.reserved = MCI_ZEROS(arena, double, p->net->link_count);
    b.weight = MCI_ARRAY(arena, double, p->net->link_count);
    b.path = MCI_GROWABLE(arena, decision, 64);
    MCI_TRY(mci_arena_status(arena));
    MCI_TRY(search(&b));
    mci_arena_release(arena, mark);
    return MC_OK;
}
