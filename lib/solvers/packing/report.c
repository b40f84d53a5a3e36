/* Hands the best plan over, or names a group that does not fit and the links in its way. */
#include <stdio.h>

#include "algo/paths.h"
#include "core/instance.h"
#include "core/number.h"
#include "core/text.h"
#include "solvers/delay/problem.h"
#include "solvers/packing/model.h"

typedef struct inquiry {
    mci_packing *p;
    const mci_packed_group *group;
    char name[80];
    mci_frontier open, all; /* least delays on the links that have room, and on all that are up */
} inquiry;

static bool is_full(const inquiry *q, mc_link link)
{
    return q->p->traffic[link] + q->group->rate > q->p->room[link];
}

static mc_status spread(inquiry *q, bool needs_room, mci_frontier *frontier)
{
    const mci_packing *p = q->p;
    mci_net timed;

    MCI_TRY(mci_net_copy(&p->run->arena, p->net, &timed));
    MCI_TRY(mci_frontier_init(&p->run->arena, frontier, timed.node_count));
    for (mc_link link = 0; link < timed.link_count; link++)
        if (timed.cost[link] < INFINITY)
            timed.cost[link] = needs_room && is_full(q, link) ? INFINITY : p->delay ? p->delay[link] : 0;
    mci_net_refresh_costs(&timed);
    mci_start_from(frontier, q->group->members, 1, NULL);
    mci_spread(p->run, &timed, frontier, INFINITY, NULL);
    return MC_OK;
}

static bool fails(const inquiry *q, const mci_frontier *frontier, int32_t member)
{
    double delay = mci_distance(frontier, q->group->members[member]);

    return delay == INFINITY || delay > q->group->deadline[member] * (1 + MCI_DELAY_TOLERANCE);
}

/* The links from what the stream reaches into the part that leads to the receiver. */
static mc_status list_cut(const inquiry *q, mc_node receiver, mci_listing *full)
{
    const mci_net *net = q->p->net, reversed = mci_net_reversed(net);
    mc_node *queue = MCI_ARRAY(&q->p->run->arena, mc_node, net->node_count);
    bool *seen = MCI_ARRAY(&q->p->run->arena, bool, net->node_count);
    int32_t count;

    MCI_TRY(mci_arena_status(&q->p->run->arena));
    for (mc_node node = 0; node < net->node_count; node++)
        seen[node] = mci_distance(&q->open, node) < INFINITY;
    queue[0] = receiver;
    count = mci_reach(q->p->run, &reversed, INFINITY, queue, 1, seen);
    for (int32_t i = 0; i < count; i++)
        MCI_EACH_IN (arc, net, queue[i])
            if (arc->cost < INFINITY && mci_distance(&q->open, arc->node) < INFINITY)
                mci_listing_add(full, mci_link_name(q->p->instance->graph, arc->link).text);
    return MC_OK;
}

static void list_fastest_path(const inquiry *q, mc_node node, mci_listing *full)
{
    for (mc_link link; (link = q->all.label[node].via) != MC_NONE; node = mci_other_end(q->p->net, link, node))
        if (is_full(q, link))
            mci_listing_add(full, mci_link_name(q->p->instance->graph, link).text);
}

static mc_status blame(const inquiry *q, int32_t member)
{
    const mci_packing *p = q->p;
    mc_node node = q->group->members[member];
    const char *receiver = mci_node_name(p->instance->graph, node);
    bool is_proved = mci_is_solved(&p->answer), is_cut_off = mci_distance(&q->open, node) == INFINITY;
    const char *verdict =
        is_proved ? "the groups cannot all fit; for example, " : "no plan was found, though there may be one; ";
    mci_listing full = {0};

    if (mci_distance(&q->all, node) == INFINITY)
        return mci_fail(p->run->error, MC_INFEASIBLE, "in group %s, receiver %s cannot be reached from source %s",
                        q->name, receiver, mci_node_name(p->instance->graph, q->group->members[0]));
    if (fails(q, &q->all, member))
        return mci_fail(p->run->error, MC_INFEASIBLE,
                        "in group %s, receiver %s cannot be reached within %s: the fastest path takes %s", q->name,
                        receiver, mci_real_text(q->group->deadline[member]).text,
                        mci_real_text(mci_distance(&q->all, node)).text);
    if (p->tiers && p->instance->level_count == 0)
        return mci_fail(p->run->error, MC_INFEASIBLE, "no link has \"levels\", so there is no capacity to buy");
    if (is_cut_off)
        MCI_TRY(list_cut(q, node, &full));
    else
        list_fastest_path(q, node, &full);
    return mci_fail(p->run->error, is_proved ? MC_INFEASIBLE : MC_NOT_FOUND,
                    "%sgroup %s does not fit %s: receiver %s is %s by links without %s for the rate %s: %s",
                    p->misfit == MC_NONE ? verdict : "", q->name,
                    p->misfit == MC_NONE ? "beside the others" : "even alone", receiver,
                    is_cut_off ? "cut off" : "made late", p->tiers ? "a level that has room" : "room",
                    mci_real_text(q->group->rate).text, mci_listing_finish(&full));
}

/* For a group that is off the links and has no tree in the room that is left. */
static mc_status explain(mci_packing *p, mc_group group)
{
    inquiry q = {.p = p, .group = &p->groups[group]};
    const char *name = p->instance->groups[group].name;
    int32_t member = 1;

    if (name)
        (void)snprintf(q.name, sizeof q.name, "\"%.70s\"", name);
    else
        (void)snprintf(q.name, sizeof q.name, "%d", group);
    MCI_TRY(spread(&q, true, &q.open));
    MCI_TRY(spread(&q, false, &q.all));
    while (member + 1 < q.group->member_count && !fails(&q, &q.open, member))
        member++;
    return blame(&q, member);
}

/* Takes groups off until the rest fit, and puts them back. One then fails, or else there is a solution after all. */
static mc_status find_cause(mci_packing *p)
{
    int32_t lifted = 0;

    for (mc_group group = p->group_count; group-- > 0;) {
        if (p->misfit != MC_NONE || mci_crosses_overload(p, group)) {
            mci_lift(p, group);
            p->order[lifted++] = group;
        }
    }
    if (p->misfit != MC_NONE)
        return explain(p, p->misfit);
    while (lifted-- > 0) {
        MCI_TRY(mci_propose_for(p, &p->order[lifted], 1, MCI_STRICT, MCI_QUICK));
        if (p->proposals->weight == INFINITY)
            return explain(p, p->order[lifted]);
        MCI_TRY(mci_place(p, p->order[lifted], &p->proposals->route));
    }
    MCI_TRY(mci_offer_plan(p));
    if (!mci_packing_has_solution(p))
        return mci_fail(p->run->error, MC_NOT_FOUND, "no plan was found that fits and has a finite cost");
    return MC_OK;
}

mc_status mci_packing_deliver(mci_packing *p, mc_solution *solution)
{
    mci_step *steps = MCI_ARRAY(&p->run->arena, mci_step, p->net->node_count);

    MCI_TRY(mci_arena_status(&p->run->arena));
    if (!mci_packing_has_solution(p))
        MCI_TRY(find_cause(p));
    MCI_TRY(mci_return_to_best(p));
    for (mc_group group = 0; group < p->group_count; group++) {
        const mci_route *route = &p->best[group];
        mci_tree_plan plan = {group, p->groups[group].members[0], steps, route->count, NULL, 0};

        for (int32_t i = 0; i < route->count; i++) {
            mc_link link = route->arcs[i] / 2;
            mc_node from = route->arcs[i] % 2 ? p->net->ends[link].to : p->net->ends[link].from;

            steps[i] = (mci_step){link, from, mci_other_end(p->net, link, from)};
        }
        MCI_TRY(mci_solution_add_tree(solution, p->instance->graph, &plan));
    }
    solution->cost = p->answer.tree.cost;
    solution->bound = p->answer.bound;
    return MC_OK;
}
