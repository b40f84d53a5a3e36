/* Placing the members that wait: into a gap, or else at the expense of others. */
#include "solvers/ring/tour.h"

enum {
    NEAR_GAPS = 4,
    WIDEST_EJECTION = 30, /* anchors on each side */
    LEAST_REACH = 16,     /* links on each side of where a member meets a long gap */
    ROOM_PERIOD = 8,      /* setbacks between two clearances around a member */
    FAR_TICKS = 3000,
    SEARCH_TICKS = 2000,
    SEARCH_FACTOR = 24
};

/* Lets searches pass through a stretch of the ring, or bars them again. Returns its price. */
static double open_gap(mci_tour *tour, mci_gap g, bool open)
{
    const double *price = tour->task->base.pair.price;
    mc_node node = g.from;
    double sum = 0;

    do {
        mc_link arc = 2 * tour->at[node].link;

        sum += arc < 0 ? 0 : price[arc];
        node = tour->at[node].next;
        mci_tour_set_passable(tour, node, open && node != g.to);
        mci_charge(tour->task->run, 1);
    } while (node != g.to);
    return sum;
}

/*
 * The price that it adds to lead a stretch through a member instead; infinity if no way is found below `limit`. A
 * search that is walled off would cover the whole net, so it gets the work that the stretch's length and `effort`
 * suggest.
 */
static double try_gap(mci_tour *tour, mci_gap g, mc_node member, double limit, int64_t effort)
{
    mci_protection *base = &tour->task->base;
    int64_t start = base->run->work;
    double old = open_gap(tour, g, true);
    int64_t length = base->run->work - start, ticks = SEARCH_TICKS + SEARCH_FACTOR * (effort + length * length);
    bool found;

    base->pair.supply[mci_exit(base, g.from)]++;
    base->pair.supply[mci_exit(base, g.to)]++;
    found =
        mci_disjoint_find(&base->pair, mci_entrance(base, member), limit + old, g.from == g.to ? MCI_ENDLESS : ticks);
    base->pair.supply[mci_exit(base, g.from)] = base->pair.supply[mci_exit(base, g.to)] = 0;
    open_gap(tour, g, false);
    return found ? base->pair.total - old : INFINITY;
}

/* A link of the pair that was found last, at `node`, other than `last`. */
static mc_link follow_pair(const mci_tour *tour, mc_node node, mc_link last)
{
    const bool *is_used = tour->task->base.pair.is_used;

    MCI_EACH_OUT (arc, &tour->task->problem->net, node) {
        mc_link forwards = 2 * arc->link;

        if (arc->link != last && is_used[forwards] != is_used[forwards + 1])
            return arc->link;
    }
    return MC_NONE;
}

/* Lists the last pair's links in `links`, from one end of its stretch to the other. */
static void note_pair(mci_tour *tour, mci_gap g)
{
    mc_link link = MC_NONE, *next = tour->links;
    mc_node node = g.from;

    do {
        *next++ = link = follow_pair(tour, node, link);
        node = mci_other_end(&tour->task->problem->net, link, node);
    } while (node != g.to);
}

static void take_noted(mci_tour *tour, mci_gap g, mc_node member)
{
    const mc_link *next = tour->links;
    mc_node node = g.from;

    mci_tour_clear(tour, g.from, g.to);
    do
        node = mci_tour_join(tour, node, *next++);
    while (node != g.to);
    mci_tour_change(tour, member)->is_anchor = true;
}

/* Adds what lies within `reach` of the link out of `node` in its gap, unless this search has seen that link. */
static void note_gap(mci_tour *tour, mc_node node, int32_t reach, mci_gap *gaps, int *count)
{
    mci_gap g = {node, tour->at[node].next};

    if (tour->seen_in[node] == tour->search)
        return;
    tour->seen_in[node] = tour->search;
    for (int32_t i = 0; i < reach && !tour->at[g.from].is_anchor; i++)
        tour->seen_in[g.from = tour->at[g.from].previous] = tour->search;
    for (int32_t i = 0; i < reach && !tour->at[g.to].is_anchor; i++, g.to = tour->at[g.to].next)
        tour->seen_in[g.to] = tour->search;
    gaps[(*count)++] = g;
}

/* Lists the gaps that are nearest to a member, of which there is at least one and at most NEAR_GAPS + 1. */
static int find_gaps(mci_tour *tour, mc_node member, mci_gap *gaps)
{
    mci_protection *base = &tour->task->base;
    mci_frontier *frontier = &base->pair.first;
    const mci_net *net = &tour->task->problem->net;
    int64_t start = base->run->work, work_end = MCI_ENDLESS;
    int32_t reach = LEAST_REACH;
    int count = 0;

    tour->search++;
    mci_frontier_clear(frontier);
    mci_frontier_offer(frontier, member, 0, MC_NONE);
    while (frontier->count > 0 && count < NEAR_GAPS && base->run->work < work_end) {
        mc_node node = mci_frontier_pop(frontier);

        if (tour->at[node].next == MC_NONE) {
            mci_frontier_relax(frontier, net, node);
            mci_charge(base->run, 4 + mci_out_degree(net, node));
            continue;
        }
        if (count == 0) {
            work_end = base->run->work + SEARCH_TICKS + (base->run->work - start);
            reach += (int32_t)sqrt(frontier->reached_count);
        }
        note_gap(tour, node, reach, gaps, &count);
        note_gap(tour, tour->at[node].previous, reach, gaps, &count);
    }
    return count;
}

/* Takes in some anchors on each side, and more for a member that has often found no gap. */
static mci_gap widen(mci_tour *tour, mci_gap g, int32_t setbacks)
{
    mci_random *random = &tour->task->run->random;
    int32_t most = setbacks < 2 * WIDEST_EJECTION ? 1 + setbacks / 2 : WIDEST_EJECTION;

    for (int32_t left = 1 + mci_random_below(random, most); left > 0 && g.from != g.to; left--) {
        if (mci_random_below(random, 2))
            g.to = mci_tour_anchor_from(tour, tour->at[g.to].next, true);
        else
            g.from = mci_tour_anchor_from(tour, tour->at[g.from].previous, false);
    }
    return g;
}

static bool try_rotations(mci_tour *tour, mc_node member)
{
    mci_tour_commit(tour);
    if (mci_tour_rotate_in(tour, member))
        return true;
    mci_tour_undo(tour);
    return false;
}

/* A member that is walled in by several stretches of the ring needs all of them to give way. It is placed next. */
static void make_room(mci_tour *tour, mc_node member)
{
    int32_t others = tour->task->problem->terminal_count - tour->waiting_count - 2;
    int32_t count = 1 + mci_random_below(&tour->task->run->random, 2 * tour->setbacks[member]++);

    mci_tour_release_near(tour, member, count < others ? count : others);
    tour->waiting[tour->waiting_count++] = member;
}

/* Puts a member into the gap where it adds least. Failing that, it tries in turn to displace others, to rotate and to
 * make room. Returns whether a gap took it. */
static bool place(mci_tour *tour, mc_node member)
{
    mci_run *run = tour->task->run;
    int64_t start = run->work;
    mci_gap gaps[NEAR_GAPS + 1] = {{0}}, wide;
    int count = find_gaps(tour, member, gaps), best = MC_NONE;
    int64_t effort = run->work - start;
    bool is_hasty = tour->is_building && effort > FAR_TICKS;
    double least = INFINITY;

    for (int i = 0; i < count && !(is_hasty && best != MC_NONE); i++) {
        double added = try_gap(tour, gaps[i], member, least, effort);

        if (added < least) {
            least = added;
            best = i;
            note_pair(tour, gaps[i]);
        }
    }
    if (best != MC_NONE) {
        take_noted(tour, gaps[best], member);
        return true;
    }
    if (tour->is_building && tour->setbacks[member] % ROOM_PERIOD == ROOM_PERIOD - 2) {
        make_room(tour, member);
        return false;
    }
    if (tour->is_building && tour->setbacks[member] % 2 == 1 && try_rotations(tour, member))
        return false;
    mci_tour_change(tour, member);
    wide = widen(tour, mci_gap_after(tour, gaps[mci_random_below(&run->random, count)].from), tour->setbacks[member]++);
    if (try_gap(tour, wide, member, INFINITY, effort * tour->setbacks[member]) < INFINITY) {
        note_pair(tour, wide);
        take_noted(tour, wide, member);
    } else {
        tour->waiting[tour->waiting_count++] = member;
    }
    return false;
}

/* One search joins two members, so a stop does not cost that ring. */
bool mci_tour_complete(mci_tour *tour, int64_t ejections)
{
    bool may_stop = tour->task->problem->terminal_count > 2;

    while (tour->waiting_count > 0) {
        mc_node member = tour->waiting[--tour->waiting_count];

        if (tour->at[member].next != MC_NONE) {
            mci_tour_change(tour, member)->is_anchor = true;
        } else if ((mci_spend(tour->task->run, 1) && may_stop) || (!place(tour, member) && ejections-- == 0)) {
            tour->task->left_out = member;
            return false;
        }
    }
    return true;
}
