/*
 * Places a member that fits no gap, after Posa. The ring is opened into a path that ends at the member. A rotation
 * leads the end to a node of the path and opens the gap after that node, which turns the rest round and gives it a new
 * end. Rotations steer the end towards the start, until the two can be joined.
 */
#include "algo/paths.h"
#include "solvers/ring/tour.h"

enum {
    TURNS = 6, /* in which the two ends move alternately */
    ROTATIONS_A_TURN = 30,
    PIVOTS = 8,        /* that a rotation chooses from */
    NEAR_NODES = 300,  /* that a search passes once it has a pivot */
    GUIDED_NODES = 900 /* around the start, whose distances steer the end */
};

/* Ratings that rank behind every distance. */
static const double UNGUIDED = 0x1p900, VISITED = 0x1p901;

/* The end's `next` is itself. */
typedef struct open_path {
    mci_tour *tour;
    mci_run *run;
    const mci_net *net;
    mci_frontier *search, *guide;
    mc_node start, end;
    int64_t first_step; /* of the turn, in the count that marks when a node was last the end */
} open_path;

static void relax(const open_path *p, mci_frontier *frontier, mc_node node, mc_link barred)
{
    MCI_EACH_OUT (arc, p->net, node)
        if (arc->link != barred)
            mci_frontier_offer(frontier, arc->node, mci_distance(frontier, node) + arc->cost, arc->link);
    mci_charge(p->run, 4 + mci_out_degree(p->net, node));
}

static void measure_from_start(open_path *p)
{
    mci_start_from(p->guide, &p->start, 1, NULL);
    for (int i = 0; i < GUIDED_NODES && p->guide->count > 0; i++)
        relax(p, p->guide, mci_frontier_pop(p->guide), MC_NONE);
}

/* Less is better: an end that is new and near the start, or else the one that was left longest ago. */
static double rate_end(const open_path *p, mc_node end)
{
    double distance = mci_distance(p->guide, end), luck = mci_random_unit(&p->run->random);
    int64_t last = p->tour->seen_in[end];

    if (last > p->first_step)
        return VISITED * ((double)(last - p->first_step) * (1 + luck));
    return distance < INFINITY ? distance * (1 + luck) : UNGUIDED * (1 + luck);
}

/* A node of the ring that `from` reaches over free nodes, if possible the start; else MC_NONE. */
static mc_node find_pivot(open_path *p, mc_node from, mc_link barred)
{
    const mci_tour *tour = p->tour;
    mc_node best = MC_NONE;
    double least = INFINITY;

    mci_start_from(p->search, &from, 1, NULL);
    for (int pivots = 0, passed = 0; p->search->count > 0 && pivots < PIVOTS && passed < NEAR_NODES;) {
        mc_node node = mci_frontier_pop(p->search);
        double rating;

        if (node == p->start)
            return node;
        if (node == from || tour->at[node].next == MC_NONE) {
            relax(p, p->search, node, barred);
            passed += pivots > 0;
            continue;
        }
        pivots++;
        rating = rate_end(p, mci_tour_anchor_from(tour, tour->at[node].next, true));
        if (best == MC_NONE || rating < least) {
            least = rating;
            best = node;
        }
    }
    return best;
}

static void follow_search(open_path *p, mc_node node, mc_node goal)
{
    while (node != goal)
        node = mci_tour_join(p->tour, node, p->search->label[node].via);
}

/* Turns the path round from `first` on, which becomes its end. */
static void reverse_from(open_path *p, mc_node first)
{
    mc_node node = first, behind = first;
    mc_link link = MC_NONE;

    for (bool is_last = false; !is_last; mci_charge(p->run, 1)) {
        mci_tour_node *at = mci_tour_change(p->tour, node), old = *at;

        *at = (mci_tour_node){behind, old.next, link, old.is_anchor};
        is_last = node == p->end;
        behind = node;
        link = old.link;
        node = old.next;
    }
    p->end = first;
}

/* Returns the anchor that the gap led to. */
static mc_node open_after(open_path *p, mc_node pivot)
{
    mc_node anchor = mci_tour_anchor_from(p->tour, p->tour->at[pivot].next, true);

    mci_tour_clear(p->tour, pivot, anchor);
    return anchor;
}

static bool rotate_until_closed(open_path *p)
{
    mci_tour *tour = p->tour;

    p->first_step = tour->search;
    measure_from_start(p);
    for (int i = 0; i < ROTATIONS_A_TURN && !mci_spend(p->run, 1); i++) {
        mc_node end = p->end, pivot;

        tour->seen_in[end] = ++tour->search;
        pivot = find_pivot(p, end, tour->at[tour->at[end].previous].link);
        if (pivot == MC_NONE)
            break;
        if (pivot == p->start) {
            reverse_from(p, p->start);
            follow_search(p, pivot, end);
            return true;
        }
        reverse_from(p, open_after(p, pivot));
        follow_search(p, pivot, end);
    }
    return false;
}

bool mci_tour_rotate_in(mci_tour *tour, mc_node member)
{
    mci_protection *base = &tour->task->base;
    open_path p = {tour,   base->run, &tour->task->problem->net, &base->pair.first, &base->pair.second, MC_NONE,
                   member, 0};
    mc_node pivot;

    mci_frontier_clear(p.guide);
    pivot = find_pivot(&p, member, MC_NONE);
    if (pivot == MC_NONE)
        return false;
    p.start = open_after(&p, pivot);
    follow_search(&p, pivot, member);
    tour->at[member] = (mci_tour_node){member, tour->at[member].previous, MC_NONE, true};
    for (int turn = 0; turn < TURNS; turn++) {
        mc_node end;

        if (rotate_until_closed(&p))
            return true;
        end = p.end;
        reverse_from(&p, p.start);
        p.start = end;
    }
    return false;
}
