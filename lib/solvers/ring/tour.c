#include "solvers/ring/tour.h"

mc_status mci_tour_init(mci_ring_task *task, mci_tour *tour)
{
    mci_arena *arena = &task->run->arena;
    int32_t nodes = task->problem->net.node_count;

    *tour = (mci_tour){.task = task, .at = MCI_ARRAY(arena, mci_tour_node, nodes)};
    tour->waiting = MCI_ARRAY(arena, mc_node, task->problem->terminal_count);
    tour->setbacks = MCI_ARRAY(arena, int32_t, nodes);
    tour->saved = MCI_ARRAY(arena, mci_tour_node, nodes);
    tour->changed = MCI_ARRAY(arena, mc_node, nodes);
    tour->is_changed = MCI_ZEROS(arena, bool, nodes);
    tour->seen_in = MCI_ZEROS(arena, int64_t, nodes);
    tour->links = MCI_ARRAY(arena, mc_link, nodes);
    return mci_arena_status(arena);
}

mci_tour_node *mci_tour_change(mci_tour *tour, mc_node node)
{
    if (!tour->is_changed[node]) {
        tour->is_changed[node] = true;
        tour->saved[node] = tour->at[node];
        tour->changed[tour->changed_count++] = node;
    }
    return &tour->at[node];
}

void mci_tour_commit(mci_tour *tour)
{
    while (tour->changed_count > 0) {
        mc_node node = tour->changed[--tour->changed_count];

        tour->is_changed[node] = false;
        if (!tour->is_building)
            tour->setbacks[node] = 0;
    }
    tour->saved_cost = tour->cost;
    tour->saved_waiting = tour->waiting_count;
}

void mci_tour_undo(mci_tour *tour)
{
    for (int32_t i = 0; i < tour->changed_count; i++) {
        mc_node node = tour->changed[i];

        tour->at[node] = tour->saved[node];
        mci_tour_set_passable(tour, node, tour->at[node].next == MC_NONE);
    }
    tour->cost = tour->saved_cost;
    tour->waiting_count = tour->saved_waiting;
    mci_tour_commit(tour);
}

mc_node mci_tour_join(mci_tour *tour, mc_node from, mc_link link)
{
    const mci_net *net = &tour->task->problem->net;
    mc_node to = mci_other_end(net, link, from);

    mci_tour_change(tour, from)->next = to;
    tour->at[from].link = link;
    mci_tour_change(tour, to)->previous = from;
    mci_tour_set_passable(tour, to, false);
    tour->cost += net->cost[link];
    return to;
}

void mci_tour_load(mci_tour *tour, mc_node start, const mc_link *links, int32_t count)
{
    const mci_steiner *problem = tour->task->problem;

    for (mc_node node = 0; node < problem->net.node_count; node++) {
        tour->at[node] = (mci_tour_node){MC_NONE, MC_NONE, MC_NONE, false};
        tour->setbacks[node] = 0;
        mci_tour_set_passable(tour, node, node != start);
    }
    tour->at[start] = (mci_tour_node){start, start, MC_NONE, true};
    tour->cost = 0;
    tour->is_building = count == 0;
    tour->waiting_count = 0;
    for (int32_t i = 0; i < count; i++) {
        start = mci_tour_join(tour, start, links[i]);
        tour->at[start].is_anchor = problem->is_terminal[start];
    }
    for (int32_t i = 0; i < problem->terminal_count; i++)
        if (!tour->at[problem->terminals[i]].is_anchor)
            tour->waiting[tour->waiting_count++] = problem->terminals[i];
    mci_shuffle(&tour->task->run->random, tour->waiting, tour->waiting_count);
    mci_tour_commit(tour);
    mci_charge(tour->task->run, problem->net.node_count);
}

void mci_tour_offer(mci_tour *tour)
{
    mc_node source = tour->task->problem->terminals[0], node = source;
    int32_t count = 0;

    do {
        tour->links[count++] = tour->at[node].link;
        node = tour->at[node].next;
    } while (node != source);
    mci_ring_offer(tour->task, tour->links, count);
}

static void release(mci_tour *tour, mc_node member)
{
    mci_tour_change(tour, member)->is_anchor = false;
    tour->waiting[tour->waiting_count++] = member;
}

mc_node mci_tour_anchor_from(const mci_tour *tour, mc_node node, bool forwards)
{
    for (; !tour->at[node].is_anchor; mci_charge(tour->task->run, 1))
        node = forwards ? tour->at[node].next : tour->at[node].previous;
    return node;
}

void mci_tour_clear(mci_tour *tour, mc_node from, mc_node to)
{
    mc_node node = from;

    do {
        mci_tour_node old = tour->at[node];

        tour->cost -= old.link == MC_NONE ? 0 : tour->task->problem->net.cost[old.link];
        if (node != from) {
            if (old.is_anchor)
                release(tour, node);
            *mci_tour_change(tour, node) = (mci_tour_node){MC_NONE, MC_NONE, MC_NONE, false};
            mci_tour_set_passable(tour, node, true);
        }
        node = old.next;
    } while (node != to);
}

void mci_tour_shorten(mci_tour *tour, mc_node node)
{
    mci_protection *base = &tour->task->base;
    mci_frontier *frontier = &base->pair.first;
    const mci_net *net = &tour->task->problem->net;
    mci_gap g = mci_gap_after(tour, node);
    mc_link kept = tour->at[g.to].next == g.from ? tour->at[g.to].link : MC_NONE;

    if (g.from == g.to)
        return;
    mci_tour_clear(tour, g.from, g.to);
    mci_frontier_clear(frontier);
    mci_frontier_offer(frontier, g.to, 0, MC_NONE);
    while ((node = mci_frontier_pop(frontier)) != g.from) {
        MCI_EACH_OUT (arc, net, node)
            if ((tour->at[arc->node].next == MC_NONE || arc->node == g.from) && arc->link != kept)
                mci_frontier_offer(frontier, arc->node, mci_distance(frontier, node) + arc->cost, arc->link);
        mci_charge(base->run, 4 + mci_out_degree(net, node));
    }
    while (node != g.to)
        node = mci_tour_join(tour, node, frontier->label[node].via);
}

void mci_tour_release_near(mci_tour *tour, mc_node centre, int32_t count)
{
    mci_ring_task *task = tour->task;
    const mci_net *net = &task->problem->net;
    mci_frontier *frontier = &task->base.pair.second;
    int32_t first = tour->waiting_count;

    mci_frontier_clear(frontier);
    mci_frontier_offer(frontier, centre, 0, MC_NONE);
    while (tour->waiting_count < first + count) {
        mc_node node = mci_frontier_pop(frontier);

        if (tour->at[node].is_anchor)
            release(tour, node);
        mci_frontier_relax(frontier, net, node);
        mci_charge(task->run, 4 + mci_out_degree(net, node));
    }
    for (int32_t i = first; i < first + count; i++)
        if (tour->at[tour->waiting[i]].next != MC_NONE)
            mci_tour_shorten(tour, tour->waiting[i]);
    mci_shuffle(&task->run->random, tour->waiting + first, count);
}
