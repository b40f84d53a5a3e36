/* Link prices by the method of multipliers, and the bounds that they prove. */
#include "solvers/packing/model.h"

#define ENGINE_TOLERANCE 3e-10 /* the engine calls a tree optimal that is within 1 part in 10^10 */
#define CONGESTION_STEP 4.0
#define LOWEST_SHARE 1e-6 /* of the highest price, so that a link can come back into play */

typedef struct tally {
    double sum, most;
} tally;

/* The groups' bounds under a weighing that ignores the plan. Those that time does not reach count as 0. */
static mc_status tally_bounds(mci_packing *p, mci_weighing weighing, mci_care care, bool places, tally *bounds)
{
    *bounds = (tally){0, 0};
    for (int32_t first = 0; first < p->group_count && bounds->sum < INFINITY; first += p->proposal_count) {
        int32_t count = p->group_count - first < p->proposal_count ? p->group_count - first : p->proposal_count;

        if (!places && mci_is_over(p->run, &p->answer))
            break;
        MCI_TRY(mci_propose_for(p, p->order + first, count, weighing, care));
        for (int32_t i = 0; i < count; i++) {
            bounds->sum += p->proposals[i].bound;
            bounds->most = fmax(bounds->most, p->proposals[i].bound);
            if (places && p->proposals[i].weight < INFINITY)
                MCI_TRY(mci_place(p, p->order[first + i], &p->proposals[i].route));
        }
    }
    return MC_OK;
}

/* The traffic that must cross a node's links, spread evenly over them. */
static double star_congestion(const mci_packing *p, const mci_net *net, mc_node node, double traffic)
{
    double capacity = 0;

    MCI_EACH_IN (arc, net, node) {
        if (p->room[arc->link] > 0) {
            traffic += p->load[arc->link];
            capacity += p->capacity[arc->link];
        }
    }
    return capacity > 0 && capacity < INFINITY ? traffic / capacity : 0;
}

static mc_status bound_by_stars(mci_packing *p)
{
    const mci_net reversed = mci_net_reversed(p->net);
    double *in = MCI_ZEROS(&p->run->arena, double, p->net->node_count), bound = 0;
    double *out = p->net->directed ? MCI_ZEROS(&p->run->arena, double, p->net->node_count) : in;

    MCI_TRY(mci_arena_status(&p->run->arena));
    for (const mci_packed_group *group = p->groups; group < p->groups + p->group_count; group++)
        for (int32_t i = 0; group->member_count > 1 && i < group->member_count; i++)
            (i > 0 ? in : out)[group->members[i]] += group->rate;
    for (mc_node node = 0; node < p->net->node_count; node++)
        bound = fmax(bound,
                     fmax(star_congestion(p, p->net, node, in[node]), star_congestion(p, &reversed, node, out[node])));
    for (mc_link link = 0; link < p->net->link_count; link++) /* no sum is rounded here, so it holds as it is */
        p->answer.bound = fmax(p->answer.bound, mci_utilization(p, link, 0));
    mci_packing_raise_bound(p, bound);
    return MC_OK;
}

mc_status mci_route_alone(mci_packing *p, mci_care care)
{
    tally bounds;

    MCI_TRY(tally_bounds(p, MCI_ALONE, care, true, &bounds));
    if (bounds.sum == INFINITY)
        return MC_OK;
    if (p->goal != MCI_LEAST_CONGESTION)
        mci_packing_raise_bound(p, p->goal == MCI_LEAST_COST ? bounds.sum : bounds.most);
    else if (!mci_packing_has_solution(p))
        MCI_TRY(bound_by_stars(p));
    return mci_offer_plan(p);
}

static void move_cost_prices(mci_packing *p, double step)
{
    for (mc_link link = 0; link < p->net->link_count; link++)
        if (p->room[link] > 0 && p->room[link] < INFINITY)
            p->price[link] =
                fmax(0, p->price[link] + step * MCI_STIFFNESS * p->usual_base * (p->traffic[link] / p->room[link] - 1));
}

/* Only the prices' proportions matter. They are scaled so that the highest, for a link's whole capacity, is 1. */
static void move_congestion_prices(mci_packing *p, double step)
{
    double highest = 0, peak = mci_plan_cost(p);

    for (mc_link link = 0; peak > 0 && link < p->net->link_count; link++) {
        if (p->base[link] > 0) {
            p->price[link] *= exp(step * CONGESTION_STEP * (mci_utilization(p, link, p->traffic[link]) / peak - 1));
            highest = fmax(highest, p->price[link] / p->base[link]);
        }
    }
    for (mc_link link = 0; highest > 0 && link < p->net->link_count; link++)
        p->price[link] = fmax(p->price[link] / highest, LOWEST_SHARE * p->base[link]);
}

mc_status mci_adjust_prices(mci_packing *p, double step)
{
    if (p->goal == MCI_CHEAPEST_LEVELS || mci_is_over(p->run, &p->answer))
        return MC_OK;
    p->peak = p->answer.tree.cost;
    MCI_TRY(mci_sweep(p, MCI_ELASTIC, MCI_QUICK));
    (p->goal == MCI_LEAST_COST ? move_cost_prices : move_congestion_prices)(p, step);
    return mci_offer_plan(p);
}

static double priced_sum(const mci_packing *p, const double *amounts)
{
    double sum = 0;

    for (mc_link link = 0; link < p->net->link_count; link++)
        if (p->price[link] > 0)
            sum += p->price[link] * fmax(0, amounts[link]);
    return sum;
}

/* No solution beats the best if the groups must pay more than all the room is worth. */
static mc_status bound_by_prices_alone(mci_packing *p, mci_care care)
{
    tally bounds;

    MCI_TRY(tally_bounds(p, MCI_PRICE_ONLY, care, false, &bounds));
    bounds.sum *= 1 - ENGINE_TOLERANCE;
    if (bounds.sum > priced_sum(p, p->room))
        mci_packing_raise_bound(p, INFINITY);
    else if (p->goal == MCI_LEAST_CONGESTION && bounds.sum > 0)
        mci_packing_raise_bound(p, (bounds.sum + priced_sum(p, p->load)) / priced_sum(p, p->capacity));
    return MC_OK;
}

/* For want of prices, links count by how long they stayed overloaded. */
static mc_status refute_by_history(mci_packing *p, mci_care care)
{
    for (mc_link link = 0; link < p->net->link_count; link++)
        p->price[link] = p->history[link] - 1;
    MCI_TRY(bound_by_prices_alone(p, care));
    memset(p->price, 0, (size_t)p->net->link_count * sizeof *p->price);
    return MC_OK;
}

/* Levels have no prices. Their `base` is the least that a unit of capacity can be bought for, which gives a bound. */
mc_status mci_bound_by_prices(mci_packing *p, mci_care care)
{
    tally bounds;

    if (p->goal == MCI_CHEAPEST_LEVELS && !mci_packing_has_solution(p))
        return refute_by_history(p, care);
    if (p->goal == MCI_LEAST_CONGESTION || !mci_packing_has_solution(p))
        return bound_by_prices_alone(p, care);
    MCI_TRY(tally_bounds(p, MCI_PRICED, care, false, &bounds));
    mci_packing_raise_bound(p, bounds.sum * (1 - ENGINE_TOLERANCE) - priced_sum(p, p->room));
    return MC_OK;
}
