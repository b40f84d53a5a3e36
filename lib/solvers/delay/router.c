#include "solvers/delay/router.h"

#include "algo/paths.h"

enum {
    SINGLE_RUSHES = 64
};

mc_status mci_router_init(const mci_delay *problem, mci_router *router)
{
    mci_arena *arena = &problem->run->arena;
    int32_t nodes = problem->arcs.net.node_count;

    *router = (mci_router){.run = problem->run, .problem = problem, .draft = &router->shop.draft};
    router->arrival = MCI_ARRAY(arena, double, nodes);
    router->due = MCI_ARRAY(arena, double, nodes);
    router->order = MCI_ARRAY(arena, mc_node, nodes);
    router->best_due = MCI_REALS(arena, nodes, -1);
    router->ways = MCI_GROWABLE(arena, mci_way, 256);
    MCI_TRY(mci_queue_init(arena, &router->queue));
    MCI_TRY(mci_workshop_init(problem->run, &router->shop, &problem->arcs));
    mci_draft_reset(router->draft, problem->arcs.terminals[0]);
    return MC_OK;
}

bool mci_router_time(mci_router *router)
{
    const mci_delay *problem = router->problem;
    mci_draft *draft = router->draft;
    double first = INFINITY, last = 0;
    int32_t terminals = 0;
    bool valid = draft->parts == 1;

    mci_draft_order(draft, router->order);
    for (int32_t i = 0; i < draft->count; i++) {
        mc_node node = router->order[i];
        const mci_joint *joint = &draft->joint[node];
        double arrival = node == draft->root ? 0 : INFINITY;

        if (joint->parent != MC_NONE)
            arrival = router->arrival[joint->parent] + problem->delay[joint->via];
        router->arrival[node] = arrival;
        router->due[node] = problem->deadline[node];
        valid &= arrival <= problem->deadline[node] &&
                 !(problem->fanout && mci_draft_child_count(draft, node) > problem->fanout[node]);
        if (draft->required[node] && node != draft->root) {
            first = arrival < first ? arrival : first;
            last = arrival > last ? arrival : last;
            terminals++;
        }
    }
    for (int32_t i = draft->count - 1; i >= 0; i--) {
        const mci_joint *joint = &draft->joint[router->order[i]];

        if (joint->parent != MC_NONE &&
            router->due[router->order[i]] - problem->delay[joint->via] < router->due[joint->parent])
            router->due[joint->parent] = router->due[router->order[i]] - problem->delay[joint->via];
    }
    mci_charge(router->run, 2 * (int64_t)draft->count);
    return valid && terminals == problem->arcs.terminal_count - 1 &&
           last * (1 - MCI_DELAY_TOLERANCE) - first <= problem->variation;
}

static mc_status add_way(mci_router *router, mci_way way)
{
    double key = way.cost + (router->to_come ? router->to_come[way.node] : 0);

    MCI_TRY(MCI_RESERVE(&router->run->arena, router->ways, router->way_count + 1));
    router->ways[router->way_count] = way;
    mci_charge(router->run, 6);
    return mci_queue_push(&router->queue, (mci_ranked){key, router->way_count++, 0});
}

mc_status mci_start_ways(mci_router *router, mc_node target, double due)
{
    while (router->way_count > 0)
        router->best_due[router->ways[--router->way_count].node] = -1;
    router->queue.count = 0;
    return add_way(router, (mci_way){0, 0, due, target, MC_NONE, MC_NONE});
}

static bool is_dominated(const mci_router *router, mc_node node, double due)
{
    double best = router->best_due[node];

    return due <= best || (best >= 0 && due - best < router->coarseness * (due - router->problem->earliest[node]));
}

int32_t mci_next_way(mci_router *router, double budget)
{
    while (router->queue.count > 0 && router->queue.items[0].key < budget) {
        int32_t index = mci_queue_pop(&router->queue).item;
        const mci_way *way = &router->ways[index];

        if (!is_dominated(router, way->node, way->due)) {
            router->best_due[way->node] = way->due;
            mci_charge(router->run, 4 + mci_in_degree(&router->problem->arcs.net, way->node));
            return index;
        }
    }
    return MC_NONE;
}

mc_status mci_extend_way(mci_router *router, int32_t way, const mci_arc *arc, double cost, double due)
{
    const mci_delay *problem = router->problem;
    const mci_way *rest = &router->ways[way];

    due = fmin(due, rest->due - problem->delay[arc->link]);
    if (arc->cost == INFINITY || due < problem->earliest[arc->node] || is_dominated(router, arc->node, due))
        return MC_OK;
    return add_way(
        router, (mci_way){rest->cost + cost, rest->delay + problem->delay[arc->link], due, arc->node, arc->link, way});
}

void mci_follow_way(mci_router *router, int32_t way)
{
    for (const mci_way *step = &router->ways[way]; step->next != MC_NONE; step = &router->ways[step->next])
        mci_draft_rehang(router->draft, router->ways[step->next].node, step->node, step->via);
}

double mci_arrival_at(mci_router *router, mc_node node)
{
    mci_draft *draft = router->draft;
    int32_t depth = 0;

    if (router->timed != draft->visit_stamp || router->timed_shape != draft->reshapes) {
        router->timed = mci_draft_new_visit(draft);
        router->timed_shape = draft->reshapes;
    }
    for (mc_node up = node; up != MC_NONE && draft->visit[up] != router->timed; up = draft->joint[up].parent)
        draft->stack[depth++] = up;
    mci_charge(router->run, 2 * (int64_t)depth);
    while (depth > 0) {
        mc_node down = draft->stack[--depth];
        const mci_joint *joint = &draft->joint[down];

        draft->visit[down] = router->timed;
        if (joint->parent == MC_NONE)
            router->arrival[down] = down == draft->root ? 0 : INFINITY;
        else
            router->arrival[down] = router->arrival[joint->parent] + router->problem->delay[joint->via];
    }
    return router->arrival[node];
}

/* A member gives its old link up for the new one. */
static double step_cost(const mci_router *router, mc_node node, const mci_arc *arc)
{
    double cost = arc->cost;

    if (router->discount)
        cost *= 1 - router->discount[arc->link];
    if (router->noise > 0)
        cost *= mci_jitter(router->noise, router->noise_seed, arc->node);
    if (!mci_draft_has(router->draft, node))
        return cost;
    cost -= router->draft->joint[node].cost;
    return cost > 0 && router->draft->joint[node].via != arc->link ? cost : 0;
}

static mc_status step_back(mci_router *router, int32_t way, const mci_arc *arc)
{
    const mci_draft *draft = router->draft;
    const double *fanout = router->problem->fanout;
    mc_node node = router->ways[way].node, tail = arc->node;
    double due = router->problem->deadline[tail];

    if (mci_draft_has(draft, tail)) {
        bool is_its_link = mci_draft_has(draft, node) && draft->joint[node].via == arc->link;

        if (fanout && !is_its_link && mci_draft_child_count(draft, tail) >= fanout[tail])
            return MC_OK;
        if (mci_arrival_at(router, tail) == INFINITY)
            due = router->due[tail];
    }
    return mci_extend_way(router, way, arc,
                          router->price ? router->price(router, node, arc) : step_cost(router, node, arc), due);
}

/* A way passes a fed member only because that is too late, so it makes it earlier and cannot start below it. */
mc_status mci_feed(mci_router *router, mc_node target, double due, double budget, bool *fed)
{
    *fed = false;
    MCI_TRY(mci_start_ways(router, target, due));
    for (int32_t way; !mci_spend(router->run, 0) && (way = mci_next_way(router, budget)) != MC_NONE;) {
        mc_node node = router->ways[way].node;
        double arrival = mci_draft_has(router->draft, node) ? mci_arrival_at(router, node) : INFINITY;

        if (arrival < INFINITY && arrival <= router->ways[way].due) {
            mci_follow_way(router, way);
            *fed = true;
            break;
        }
        if (router->held && router->held[node])
            continue;
        MCI_EACH_IN (arc, &router->problem->arcs.net, node)
            MCI_TRY(step_back(router, way, arc));
    }
    return MC_OK;
}

/* Members visited with `rushed` hang by their least-delay paths already. */
static void rush(mci_router *router, mc_node node, uint32_t rushed)
{
    const mci_delay *problem = router->problem;
    mci_draft *draft = router->draft;
    int32_t depth = 0;

    for (; node != draft->root && draft->visit[node] != rushed;
         node = problem->arcs.net.ends[problem->fastest[node]].from)
        draft->stack[depth++] = node;
    mci_charge(router->run, 4 * (int64_t)depth);
    while (depth > 0) {
        mc_node child = draft->stack[--depth];

        mci_draft_rehang(draft, child, node, problem->fastest[child]);
        draft->visit[child] = rushed;
        node = child;
    }
}

/* Rushing one terminal often brings others in on time, so the tree is timed again after each batch; batches double. */
mc_status mci_rush_late(mci_router *router)
{
    const mci_delay *problem = router->problem;
    mci_mark mark = mci_arena_mark(&router->run->arena);
    mci_ranked *late = MCI_ARRAY(&router->run->arena, mci_ranked, problem->arcs.terminal_count);

    MCI_TRY(mci_arena_status(&router->run->arena));
    for (int32_t round = 0, count = 1, batch = 1; count > 0; round++) {
        uint32_t rushed;

        mci_router_time(router);
        count = 0;
        for (int32_t i = 1; i < problem->arcs.terminal_count; i++) {
            mc_node terminal = problem->arcs.terminals[i];

            if (!mci_draft_has(router->draft, terminal))
                late[count++] = (mci_ranked){-INFINITY, terminal, 0};
            else if (router->arrival[terminal] > problem->deadline[terminal])
                late[count++] = (mci_ranked){problem->deadline[terminal] - router->arrival[terminal], terminal, 0};
        }
        MCI_TRY(mci_sort(router->run, late, count));
        if (round >= SINGLE_RUSHES || mci_spend(router->run, count))
            batch = batch < count / 2 && !router->run->stop ? 2 * batch : count;
        rushed = mci_draft_new_visit(router->draft);
        for (int32_t i = 0; i < count && i < batch; i++)
            rush(router, late[i].item, rushed);
    }
    mci_draft_prune(router->draft);
    mci_arena_release(&router->run->arena, mark);
    return MC_OK;
}

mc_status mci_complete(mci_router *router, bool *done)
{
    const mci_delay *problem = router->problem;
    mci_draft *draft = router->draft;
    mci_mark mark = mci_arena_mark(&router->run->arena);
    mci_ranked *missing = MCI_ARRAY(&router->run->arena, mci_ranked, problem->arcs.terminal_count);
    int32_t count = 0;

    MCI_TRY(mci_arena_status(&router->run->arena));
    for (int32_t i = 0; i < problem->arcs.terminal_count; i++) {
        mc_node terminal = problem->arcs.terminals[i];
        double jolt = 1 + router->noise * mci_random_unit(&router->run->random);

        if (!mci_draft_has(draft, terminal))
            missing[count++] = (mci_ranked){-problem->earliest[terminal] * jolt, terminal, 0};
    }
    MCI_TRY(mci_sort(router->run, missing, count));
    for (int32_t i = 0; i < count && !mci_spend(router->run, 1); i++)
        if (!mci_draft_has(draft, missing[i].item))
            MCI_TRY(mci_feed(router, missing[i].item, problem->deadline[missing[i].item], INFINITY, done));
    mci_arena_release(&router->run->arena, mark);
    mci_draft_prune(draft);
    *done = mci_router_time(router);
    if (!*done) {
        MCI_TRY(mci_rush_late(router));
        *done = mci_router_time(router);
    }
    return MC_OK;
}

void mci_keep_timely(mci_router *router, const bool *chosen)
{
    const mci_delay *problem = router->problem;
    mci_frontier *frontier = &router->shop.frontier;
    mci_draft *draft = router->draft;

    mci_draft_reset(draft, draft->root);
    mci_start_from(frontier, &draft->root, 1, NULL);
    while (frontier->count > 0) {
        double arrival = frontier->keys[0];
        mc_node node = mci_frontier_pop(frontier);
        mc_link via = frontier->label[node].via;

        if (via != MC_NONE) {
            mc_node parent = problem->arcs.net.ends[via].from;

            if (problem->fanout && mci_draft_child_count(draft, parent) >= problem->fanout[parent])
                continue;
            mci_draft_attach(draft, node, parent, via);
        }
        MCI_EACH_OUT (arc, &problem->arcs.net, node)
            if (chosen[arc->link] && arc->cost < INFINITY &&
                arrival + problem->delay[arc->link] <= problem->deadline[arc->node])
                mci_frontier_offer(frontier, arc->node, arrival + problem->delay[arc->link], arc->link);
        mci_charge(router->run, 8 + mci_out_degree(&problem->arcs.net, node));
    }
    mci_draft_prune(draft);
}

void mci_router_offer(mci_router *router, mci_answer *answer)
{
    if (mci_draft_cost(router->draft) < answer->tree.cost && mci_router_time(router)) {
        mci_draft_store(router->draft, &answer->tree);
        mci_raise_bound(answer, answer->bound, router->problem->unit);
    }
}
