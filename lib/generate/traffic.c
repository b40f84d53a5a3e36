/*
 * Groups with rates on a random network whose capacities bind. A hidden plan gives each group a tree of paths that are
 * shortest under random lengths. Capacities, deadlines and levels are cut to fit that plan, so there is a solution.
 */
#include <math.h>
#include <mcopt/dimension.h>

#include "algo/frontier.h"
#include "core/graph.h"
#include "generate/sketch.h"

typedef struct planner {
    mci_sketch *sketch;
    mc_instance *instance;
    const mci_net *net;
    mci_frontier frontier;
    double *traffic, *arrival;
    mc_group *served; /* by node: the last group whose tree has it */
} planner;

/* The lengths are those of one plan for all groups, and ignore costs, so that cheap links end up short of room. */
static void search_from(planner *plan, mc_node source, const double *length)
{
    const double *delay = mci_graph_link_values(mc_instance_graph(plan->instance), MC_LINK_DELAY);
    mci_frontier *frontier = &plan->frontier;

    mci_frontier_clear(frontier);
    mci_frontier_offer(frontier, source, 0, MC_NONE);
    plan->arrival[source] = 0;
    while (frontier->count > 0) {
        mc_node node = mci_frontier_pop(frontier);

        MCI_EACH_OUT (arc, plan->net, node)
            if (mci_frontier_offer(frontier, arc->node, mci_distance(frontier, node) + length[arc->link], arc->link))
                plan->arrival[arc->node] = plan->arrival[node] + (delay ? delay[arc->link] : 0);
    }
}

static mc_status plan_group(planner *plan, mc_group group, const double *length)
{
    const mci_settings *settings = &plan->sketch->settings;
    double rate = 1 + mci_random_below(&plan->sketch->random, (int32_t)settings->max_rate), worst = 0;
    mc_node source = mc_instance_source(plan->instance, group);

    search_from(plan, source, length);
    plan->served[source] = group;
    for (int32_t i = 0; i < mc_instance_receiver_count(plan->instance, group); i++) {
        mc_node node = mc_instance_receiver(plan->instance, group, i);

        worst = fmax(worst, plan->arrival[node]);
        for (; plan->served[node] != group; node = mci_other_end(plan->net, plan->frontier.label[node].via, node)) {
            plan->served[node] = group;
            plan->traffic[plan->frontier.label[node].via] += rate;
        }
    }
    if (!isnan(settings->stretch))
        MCI_TRY(mc_instance_set_group(plan->instance, group, MC_GROUP_MAX_DELAY, ceil(settings->stretch * worst)));
    return mc_instance_set_group(plan->instance, group, MC_GROUP_RATE, rate);
}

/* Each level has twice the capacity of the last, for one and a half times the cost. The largest holds the plan. */
static mc_status fit_link(planner *plan, mc_link link)
{
    const mci_settings *settings = &plan->sketch->settings;
    double least = settings->max_rate + mci_random_below(&plan->sketch->random, (int32_t)settings->max_rate + 1);
    double capacity = fmax(least, ceil(plan->traffic[link] * settings->headroom)), cost = plan->net->cost[link];

    for (int32_t level = 0; level < (int32_t)settings->levels; level++) {
        MCI_TRY(mc_instance_add_level(plan->instance, link,
                                      ceil(ldexp(capacity, level + 1 - (int32_t)settings->levels)), ceil(cost)));
        cost *= 1.5;
    }
    return mc_graph_set_link(mc_instance_graph(plan->instance), link, MC_LINK_CAPACITY, capacity);
}

mc_status mci_finish_traffic(mci_sketch *sketch, mc_instance *instance)
{
    planner plan = {.sketch = sketch, .instance = instance};
    double *length = MCI_ARRAY(&sketch->arena, double, sketch->link_count);

    plan.traffic = MCI_ZEROS(&sketch->arena, double, sketch->link_count);
    plan.arrival = MCI_ARRAY(&sketch->arena, double, sketch->node_count);
    plan.served = MCI_NONES(&sketch->arena, sketch->node_count);
    MCI_TRY(mci_frontier_init(&sketch->arena, &plan.frontier, sketch->node_count));
    MCI_TRY(mci_graph_net(mc_instance_graph(instance), &plan.net));
    for (mc_link link = 0; link < sketch->link_count; link++)
        length[link] = 1 + mci_random_unit(&sketch->random);
    for (mc_group group = 0; group < mc_instance_group_count(instance); group++)
        MCI_TRY(plan_group(&plan, group, length));
    for (mc_link link = 0; link < sketch->link_count; link++)
        MCI_TRY(fit_link(&plan, link));
    return MC_OK;
}
