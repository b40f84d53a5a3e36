/* Reads an instance into the model, and holds what depends on the goal alone. */
#include "solvers/packing/model.h"

#include "algo/sort.h"
#include "core/instance.h"

#define SUM_TOLERANCE 1e-12 /* fractional rates are summed in different orders, and 0.1 + 0.2 must fit in 0.3 */

static double unit_of(double *values, int32_t count)
{
    return mci_cost_unit(&(mci_net){.cost = values, .link_count = count});
}

/* `place` is MC_NONE for every node, before and after. */
static mc_status read_group(mci_packing *p, mc_group index, int32_t *place)
{
    const mci_group *given = &p->instance->groups[index];
    mci_packed_group *group = &p->groups[index];

    if (given->source == MC_NONE)
        return mci_fail(p->run->error, MC_INVALID_ARGUMENT, "group %d has no source", index);
    *group = (mci_packed_group){.member_count = 1, .rate = given->values[MC_GROUP_RATE]};
    group->members = MCI_ARRAY(&p->run->arena, mc_node, given->receiver_count + 1);
    group->deadline = MCI_REALS(&p->run->arena, given->receiver_count + 1, INFINITY);
    MCI_TRY(mci_arena_status(&p->run->arena));
    group->members[0] = given->source;
    place[given->source] = 0;
    for (int32_t i = 0; i < given->receiver_count; i++) {
        double deadline = mc_instance_get_receiver(p->instance, index, i, MC_GROUP_MAX_DELAY);
        mc_node node = given->receivers[i];

        if (place[node] == MC_NONE)
            group->members[place[node] = group->member_count++] = node;
        if (p->goal != MCI_CHEAPEST_LEVELS && place[node] > 0 && deadline < group->deadline[place[node]]) {
            group->deadline[place[node]] = deadline;
            group->has_deadlines = true;
        }
    }
    for (int32_t i = 0; i < group->member_count; i++)
        place[group->members[i]] = MC_NONE;
    return MC_OK;
}

static mc_status read_groups(mci_packing *p)
{
    int32_t *place = MCI_NONES(&p->run->arena, p->net->node_count);
    double *rates = MCI_ARRAY(&p->run->arena, double, p->group_count);
    bool delays_matter = p->delay_weight > 0;

    p->groups = MCI_ARRAY(&p->run->arena, mci_packed_group, p->group_count);
    MCI_TRY(mci_arena_status(&p->run->arena));
    for (mc_group group = 0; group < p->group_count; group++) {
        MCI_TRY(read_group(p, group, place));
        rates[group] = p->groups[group].rate;
        delays_matter |= p->groups[group].has_deadlines;
    }
    p->rate_unit = unit_of(rates, p->group_count);
    if (delays_matter) {
        MCI_TRY(mci_graph_require(p->instance->graph, MC_LINK_DELAY, p->run->error));
        p->delay = mci_graph_link_values(p->instance->graph, MC_LINK_DELAY);
    }
    return MC_OK;
}

/* Traffic comes in multiples of the rates' unit, so any room beyond the last is of no use. */
static double usable(const mci_packing *p, double room)
{
    return p->rate_unit > 0 ? p->rate_unit * floor(room / p->rate_unit) : mci_allow_rounding(room, SUM_TOLERANCE);
}

static double spare(const mci_packing *p, double capacity, double load)
{
    double most = mci_parameter_number(p->instance, MCI_PARAMETER_MAX_UTILIZATION) * capacity;

    return usable(p, fmax(0, mci_allow_rounding(most, 0x1p-50) - load));
}

static mc_status read_capacities(mci_packing *p)
{
    const mc_graph *graph = p->instance->graph;

    MCI_TRY(mci_graph_require_room(graph, p->run->error));
    if (p->goal == MCI_LEAST_COST)
        MCI_TRY(mci_graph_require(graph, MC_LINK_COST, p->run->error));
    p->capacity = MCI_ARRAY(&p->run->arena, double, p->net->link_count);
    p->load = MCI_ARRAY(&p->run->arena, double, p->net->link_count);
    MCI_TRY(mci_arena_status(&p->run->arena));
    for (mc_link link = 0; link < p->net->link_count; link++) {
        p->capacity[link] = mc_graph_get_link(graph, link, MC_LINK_CAPACITY);
        p->load[link] = mc_graph_get_link(graph, link, MC_LINK_LOAD);
        if (p->goal == MCI_LEAST_COST) {
            p->room[link] = spare(p, p->capacity[link], p->load[link]);
            p->base[link] = p->net->cost[link];
        } else if (p->capacity[link] > 0) {
            p->room[link] = INFINITY;
            p->base[link] = 1 / p->capacity[link];
        }
    }
    return MC_OK;
}

/* `sorted` holds the link's levels by rising capacity. */
static void add_tiers(mci_packing *p, mc_link link, const mci_ranked *sorted, int32_t first_level, int32_t count)
{
    int32_t first = p->first_tier[link], end = first;

    for (int32_t i = 0; i < count; i++) {
        const mci_level *level = &p->instance->levels[sorted[i].item];
        mci_tier tier = {spare(p, level->capacity, 0), level->cost, sorted[i].item - first_level};

        while (end > first && p->tiers[end - 1].cost >= tier.cost)
            end--;
        if (tier.room > (end > first ? p->tiers[end - 1].room : 0))
            p->tiers[end++] = tier;
    }
    p->first_tier[link + 1] = end;
    for (int32_t i = first; i < end; i++) {
        double slope = p->tiers[i].cost / p->tiers[i].room;

        p->base[link] = i == first ? slope : fmin(p->base[link], slope);
        p->room[link] = p->tiers[i].room;
    }
}

static mc_status read_levels(mci_packing *p)
{
    const mci_level *levels = p->instance->levels;
    int32_t count = (int32_t)p->instance->level_count, end = 0;
    mci_ranked *sorted = MCI_ARRAY(&p->run->arena, mci_ranked, count);
    double *costs = MCI_ARRAY(&p->run->arena, double, count);

    p->first_tier = MCI_ZEROS(&p->run->arena, int32_t, p->net->link_count + 1);
    p->tiers = MCI_ARRAY(&p->run->arena, mci_tier, count);
    MCI_TRY(mci_arena_status(&p->run->arena));
    for (mc_link link = 0; link < p->net->link_count; link++) {
        int32_t first = end;

        for (; end < count && levels[end].link == link; end++) {
            sorted[end] = (mci_ranked){levels[end].capacity, end, 0};
            costs[end] = levels[end].cost;
        }
        MCI_TRY(mci_sort(p->run, sorted + first, end - first));
        add_tiers(p, link, sorted + first, first, end - first);
    }
    p->unit = unit_of(costs, count);
    return MC_OK;
}

static void find_cost_unit(mci_packing *p)
{
    double rates = 0, most = 0;

    p->unit = p->rate_unit * mci_cost_unit(p->net);
    for (mc_group group = 0; group < p->group_count; group++)
        rates += p->groups[group].rate;
    for (mc_link link = 0; link < p->net->link_count; link++) {
        double wait = p->delay ? p->delay_weight * p->delay[link] : 0;

        if (wait > 0)
            p->unit = wait == floor(wait) ? fmin(p->unit, 1) : 0;
        most += rates * p->base[link] + p->group_count * wait;
    }
    if (!(most < 0x1p53))
        p->unit = 0;
}

static void survey_links(mci_packing *p)
{
    double sum = 0, count = 0;

    for (mc_link link = 0; link < p->net->link_count; link++) {
        if (p->net->cost[link] == INFINITY || p->net->ends[link].from == p->net->ends[link].to) {
            p->room[link] = -1;
            p->base[link] = 0;
        }
        sum += p->base[link];
        count += p->base[link] > 0;
        p->highest_base = fmax(p->highest_base, p->base[link]);
    }
    p->usual_base = count > 0 ? sum / count : 1;
    p->highest_base = fmax(p->highest_base, p->usual_base);
}

mc_status mci_packing_init(mci_run *run, const mc_instance *instance, mci_packing_goal goal, mci_packing *p)
{
    *p = (mci_packing){.run = run, .instance = instance, .goal = goal, .group_count = instance->group_count};
    if (p->group_count == 0)
        return mci_fail(run->error, MC_INVALID_ARGUMENT, "the instance has no group");
    if (goal == MCI_LEAST_COST)
        p->delay_weight = mci_parameter_number(instance, MCI_PARAMETER_DELAY_WEIGHT);
    MCI_TRY(mci_graph_net(instance->graph, &p->net));
    p->room = MCI_ZEROS(&run->arena, double, p->net->link_count);
    p->base = MCI_ZEROS(&run->arena, double, p->net->link_count);
    MCI_TRY(read_groups(p));
    MCI_TRY(goal == MCI_CHEAPEST_LEVELS ? read_levels(p) : read_capacities(p));
    survey_links(p);
    if (goal == MCI_LEAST_COST)
        find_cost_unit(p);
    return mci_plan_init(p);
}

const mci_tier *mci_tier_for(const mci_packing *p, mc_link link, double traffic)
{
    int32_t tier = p->first_tier[link], last = p->first_tier[link + 1] - 1;

    if (traffic <= 0 || tier > last)
        return NULL;
    while (tier < last && p->tiers[tier].room < traffic)
        tier++;
    return &p->tiers[tier];
}

double mci_tier_cost(const mci_packing *p, mc_link link, double traffic)
{
    const mci_tier *tier = mci_tier_for(p, link, traffic);

    return tier ? tier->cost : 0;
}

double mci_utilization(const mci_packing *p, mc_link link, double traffic)
{
    return p->capacity[link] > 0 ? (p->load[link] + traffic) / p->capacity[link] : 0;
}

void mci_limit_congestion(mci_packing *p, double congestion)
{
    double limit = mci_worthwhile(congestion, 0);

    for (mc_link link = 0; link < p->net->link_count; link++)
        if (p->room[link] > 0 && p->capacity[link] < INFINITY)
            p->room[link] = usable(p, fmax(0, limit * p->capacity[link] - p->load[link]));
}

/* The congestion is that of some link, whose traffic is a multiple of the unit. */
static double next_congestion(const mci_packing *p, double bound)
{
    double next = INFINITY;

    if (bound <= 0 || bound == INFINITY)
        return bound;
    for (mc_link link = 0; link < p->net->link_count; link++) {
        double units = ceil((bound * (1 - 1e-10) * p->capacity[link] - p->load[link]) / p->rate_unit);

        if (p->capacity[link] > 0 && p->capacity[link] < INFINITY)
            next = fmin(next, mci_utilization(p, link, fmax(0, units) * p->rate_unit));
    }
    return next;
}

void mci_packing_raise_bound(mci_packing *p, double bound)
{
    if (p->goal == MCI_LEAST_CONGESTION && p->rate_unit > 0) {
        bound = next_congestion(p, bound);
        p->answer.bound = fmax(p->answer.bound, bound);
    }
    mci_raise_bound(&p->answer, bound, p->unit);
    if (mci_packing_has_solution(p))
        mci_report(p->run, p->answer.tree.cost, p->answer.bound);
}
