/* The plan at hand, what links weigh under it, and sweeps that reroute its groups. */
#include "core/threads.h"
#include "solvers/packing/model.h"

#define STEEPNESS 12.0 /* of a price in a link's utilization, as a share of the peak */
#define TIE_BREAK 0.02 /* the part of a guide that counts, so that free links are not wasted */
#define LEAST_GAIN 1e-12

enum {
    MOST_PROPOSALS = 64,
    BATCHES = 32 /* in a sweep. A batch's groups do not see one another move, and may run side by side. */
};

typedef struct batch {
    const mci_packing *packing;
    const mc_group *groups;
    mci_weighing weighing;
    mci_care care;
} batch;

mc_status mci_plan_init(mci_packing *p)
{
    mci_arena *arena = &p->run->arena;
    int32_t links = p->net->link_count;

    p->answer.tree.cost = INFINITY;
    p->misfit = MC_NONE;
    p->proposal_count = p->group_count < MOST_PROPOSALS ? p->group_count : MOST_PROPOSALS;
    p->proposals = MCI_ZEROS(arena, mci_proposal, p->proposal_count);
    p->routes = MCI_ZEROS(arena, mci_route, p->group_count);
    p->best = MCI_ZEROS(arena, mci_route, p->group_count);
    p->order = MCI_ARRAY(arena, mc_group, p->group_count);
    p->traffic = MCI_ZEROS(arena, double, links);
    p->users = MCI_ZEROS(arena, int32_t, links);
    p->price =
        p->goal == MCI_LEAST_CONGESTION ? MCI_COPY(arena, double, p->base, links) : MCI_ZEROS(arena, double, links);
    p->history = MCI_REALS(arena, links, 1);
    MCI_TRY(mci_arena_status(arena));
    for (int32_t i = 0; i < p->proposal_count; i++)
        p->proposals[i].route.arcs = MCI_ARRAY(arena, mc_link, p->net->node_count);
    for (mc_group group = 0; group < p->group_count; group++) {
        p->order[group] = group;
        p->routes[group].arcs = MCI_GROWABLE(arena, mc_link, p->groups[group].member_count);
        p->best[group].arcs = MCI_GROWABLE(arena, mc_link, p->groups[group].member_count);
    }
    return mci_arena_status(arena);
}

mc_status mci_copy_route(mci_packing *p, mci_route *to, const mci_route *from)
{
    MCI_TRY(MCI_RESERVE(&p->run->arena, to->arcs, from->count));
    memcpy(to->arcs, from->arcs, (size_t)from->count * sizeof *to->arcs);
    to->count = from->count;
    to->delay = from->delay;
    return MC_OK;
}

static void carry(mci_packing *p, mc_group group, int32_t sign)
{
    const mci_route *route = &p->routes[group];

    for (int32_t i = 0; i < route->count; i++) {
        mc_link link = route->arcs[i] / 2;

        p->users[link] += sign;
        p->traffic[link] = p->users[link] > 0 ? p->traffic[link] + sign * p->groups[group].rate : 0;
    }
    mci_charge(p->run, route->count);
}

void mci_lift(mci_packing *p, mc_group group)
{
    carry(p, group, -1);
    p->routes[group].count = 0;
}

mc_status mci_place(mci_packing *p, mc_group group, const mci_route *route)
{
    mci_lift(p, group);
    MCI_TRY(mci_copy_route(p, &p->routes[group], route));
    carry(p, group, 1);
    return MC_OK;
}

bool mci_is_overloaded(const mci_packing *p)
{
    for (mc_link link = 0; link < p->net->link_count; link++)
        if (p->users[link] > 0 && p->traffic[link] > p->room[link])
            return true;
    return false;
}

bool mci_crosses_overload(const mci_packing *p, mc_group group)
{
    const mci_route *route = &p->routes[group];

    for (int32_t i = 0; i < route->count; i++)
        if (p->traffic[route->arcs[i] / 2] > p->room[route->arcs[i] / 2])
            return true;
    return false;
}

double mci_plan_cost(const mci_packing *p)
{
    double cost = 0;

    for (mc_link link = 0; link < p->net->link_count; link++) {
        if (p->goal == MCI_LEAST_CONGESTION)
            cost = fmax(cost, mci_utilization(p, link, p->traffic[link]));
        else
            cost +=
                p->goal == MCI_LEAST_COST ? p->base[link] * p->traffic[link] : mci_tier_cost(p, link, p->traffic[link]);
    }
    for (mc_group group = 0; p->delay_weight > 0 && group < p->group_count; group++)
        cost += p->delay_weight * p->routes[group].delay;
    mci_charge(p->run, p->net->link_count);
    return cost;
}

/* Fractional rates leave rounding behind as they come and go. */
static void recount(mci_packing *p)
{
    memset(p->traffic, 0, (size_t)p->net->link_count * sizeof *p->traffic);
    memset(p->users, 0, (size_t)p->net->link_count * sizeof *p->users);
    for (mc_group group = 0; group < p->group_count; group++)
        carry(p, group, 1);
}

mc_status mci_offer_plan(mci_packing *p)
{
    double cost;

    recount(p);
    cost = mci_plan_cost(p);
    if (!(cost < p->answer.tree.cost) || mci_is_overloaded(p))
        return MC_OK;
    for (mc_group group = 0; group < p->group_count; group++)
        MCI_TRY(mci_copy_route(p, &p->best[group], &p->routes[group]));
    p->answer.tree.cost = cost;
    if (p->goal == MCI_LEAST_CONGESTION)
        mci_limit_congestion(p, cost);
    mci_packing_raise_bound(p, p->answer.bound);
    return MC_OK;
}

mc_status mci_return_to_best(mci_packing *p)
{
    for (mc_group group = 0; group < p->group_count; group++)
        MCI_TRY(mci_copy_route(p, &p->routes[group], &p->best[group]));
    recount(p);
    return MC_OK;
}

static inline double above_zero(double value)
{
    return value > 0 ? value : 0;
}

static inline double outlay(const mci_packing *p, mc_link link, double others, double rate)
{
    double cost = rate * p->base[link];

    if (p->goal == MCI_CHEAPEST_LEVELS)
        return TIE_BREAK * cost + mci_tier_cost(p, link, others + rate) - mci_tier_cost(p, link, others);
    return p->goal == MCI_LEAST_COST ? cost : TIE_BREAK * cost;
}

/* The augmented Lagrangian's term: the area under a price that is linear in the excess, and never negative. */
static inline double elastic_charge(const mci_packing *p, mc_link link, double others, double rate)
{
    double slope = MCI_STIFFNESS * p->usual_base / p->room[link], high, low;

    if (slope == 0)
        return 0;
    high = p->price[link] + slope * (others + rate - p->room[link]);
    if (high <= 0)
        return 0;
    low = high - slope * rate;
    return low >= 0 ? rate * (low + high) / 2 : high * high / (2 * slope);
}

static inline double weigh(const mci_packing *p, mci_weighing weighing, mc_link link, double others, double rate)
{
    double excess = others + rate - p->room[link], toll = rate * p->price[link];

    if (rate > p->room[link])
        return INFINITY;
    switch (weighing) {
    case MCI_ALONE:
        return p->goal == MCI_CHEAPEST_LEVELS ? mci_tier_cost(p, link, rate) : rate * p->base[link];
    case MCI_PRICED:
        return rate * p->base[link] + toll;
    case MCI_PRICE_ONLY:
        return toll;
    case MCI_ELASTIC:
        if (p->goal == MCI_LEAST_COST)
            return rate * p->base[link] + elastic_charge(p, link, others, rate);
        return toll * exp(STEEPNESS * (fmin(2, mci_utilization(p, link, others + rate) / p->peak) - 1));
    case MCI_NEGOTIATED:
        return outlay(p, link, others, rate) + toll +
               p->fine * p->history[link] * (excess < rate ? above_zero(excess) : rate);
    default:
        return excess > 0 ? INFINITY : above_zero(outlay(p, link, others, rate)) + p->heed * toll;
    }
}

static mc_status propose_one(mci_run *run, void *context, int32_t index)
{
    const batch *work = context;
    const mci_packing *p = work->packing;
    mc_group group = work->groups[index];
    const mci_route *own = &p->routes[group];
    double *weight = MCI_ARRAY(&run->arena, double, p->net->link_count), rate = p->groups[group].rate;

    MCI_TRY(mci_arena_status(&run->arena));
    for (mc_link link = 0; link < p->net->link_count; link++)
        weight[link] = weigh(p, work->weighing, link, p->traffic[link], rate);
    for (int32_t i = 0; i < own->count; i++) {
        mc_link link = own->arcs[i] / 2;

        weight[link] = weigh(p, work->weighing, link, p->traffic[link] - rate, rate);
    }
    for (mc_link link = 0; p->noise > 0 && link < p->net->link_count; link++)
        weight[link] *= mci_jitter(p->noise, p->noise_seed, link);
    return mci_propose(run, p, group, weight, work->weighing == MCI_PRICE_ONLY ? 0 : p->delay_weight, work->care,
                       &p->proposals[index]);
}

mc_status mci_propose_for(mci_packing *p, const mc_group *groups, int32_t count, mci_weighing weighing, mci_care care)
{
    MCI_TRY(mci_run_tasks(p->run, count, propose_one, &(batch){p, groups, weighing, care}));
    for (int32_t i = 0; weighing != MCI_STRICT && i < count; i++) {
        if (p->proposals[i].bound == INFINITY) {
            p->misfit = p->misfit == MC_NONE ? groups[i] : p->misfit;
            mci_packing_raise_bound(p, INFINITY);
        }
    }
    return MC_OK;
}

/* For a group whose traffic is off the links. */
static double weigh_route(const mci_packing *p, mci_weighing weighing, mc_group group, const mci_route *route)
{
    double sum = p->delay_weight * route->delay;

    for (int32_t i = 0; i < route->count; i++)
        sum += weigh(p, weighing, route->arcs[i] / 2, p->traffic[route->arcs[i] / 2], p->groups[group].rate);
    return sum;
}

/* Others of the batch may have moved since it was proposed, so it is weighed again. */
static mc_status take_if_lighter(mci_packing *p, mci_weighing weighing, mc_group group, const mci_proposal *proposal)
{
    bool is_lighter;

    if (proposal->weight == INFINITY)
        return MC_OK;
    carry(p, group, -1);
    is_lighter = weigh_route(p, weighing, group, &proposal->route) <
                 weigh_route(p, weighing, group, &p->routes[group]) * (1 - LEAST_GAIN);
    carry(p, group, 1);
    return is_lighter ? mci_place(p, group, &proposal->route) : MC_OK;
}

mc_status mci_sweep(mci_packing *p, mci_weighing weighing, mci_care care)
{
    int32_t size = 1 + p->group_count / BATCHES;

    mci_shuffle(&p->run->random, p->order, p->group_count);
    for (int32_t next = 0; next < p->group_count && !mci_is_over(p->run, &p->answer);) {
        mc_group chosen[MOST_PROPOSALS];
        int32_t count = 0;

        for (; next < p->group_count && count < size && count < p->proposal_count; next++)
            if (weighing != MCI_NEGOTIATED || mci_crosses_overload(p, p->order[next]))
                chosen[count++] = p->order[next];
        MCI_TRY(mci_propose_for(p, chosen, count, weighing, care));
        for (int32_t i = 0; i < count; i++)
            MCI_TRY(take_if_lighter(p, weighing, chosen[i], &p->proposals[i]));
    }
    return MC_OK;
}
