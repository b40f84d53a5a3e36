/*
 * Reductions by bottleneck Steiner distance. Split a walk at the terminals on it: the distance between two nodes is the
 * least, over all walks, of the longest piece. Whatever splits a tree between them, some piece joins the parts again.
 * The walks tried here go to a nearby terminal and then along the terminals' spanning tree.
 */
#include "algo/paths.h"
#include "algo/sets.h"
#include "steiner/closure.h"
#include "steiner/reduce.h"

enum {
    NEARBY = 3 /* terminals kept for each node */
};

typedef struct nearby {
    double distance[NEARBY]; /* rising */
    int32_t terminal[NEARBY];
} nearby;

typedef struct oracle {
    mci_run *run;
    const mci_steiner *problem;
    mci_frontier frontier;
    mci_closure closure;
    nearby *near;
    /* Kruskal's method lines the terminals up so that a bottleneck is the latest bridge between two places. */
    int32_t *place;
    int32_t *latest; /* row r has the latest of each 2^r consecutive bridges */
} oracle;

static void line_up(oracle *o, int32_t *sets, mci_ends *line, int32_t *next, int32_t *bridge_after)
{
    int32_t count = o->problem->terminal_count, terminal;

    for (int32_t i = 0; i < count; i++)
        line[i] = (mci_ends){i, i};
    for (int32_t i = 0; i < o->closure.bridge_count; i++) {
        mci_ends ends = o->problem->net.ends[o->closure.bridges[i].item];
        int32_t one = mci_set_of(sets, o->closure.region[ends.from]);
        int32_t other = mci_set_of(sets, o->closure.region[ends.to]);
        mci_ends joined = {line[one].from, line[other].to};

        next[line[one].to] = line[other].from;
        bridge_after[line[one].to] = i;
        mci_unite(sets, one, other);
        line[mci_set_of(sets, one)] = joined;
    }
    terminal = line[mci_set_of(sets, 0)].from;
    for (int32_t i = 0; i < count; i++, terminal = next[terminal]) {
        o->place[terminal] = i;
        o->latest[i] = bridge_after[terminal];
    }
}

static int32_t floor_log2(int32_t value)
{
    return 31 - __builtin_clz((unsigned)value);
}

static int32_t later(int32_t one, int32_t other)
{
    return one > other ? one : other;
}

static mc_status index_bottlenecks(oracle *o)
{
    mci_arena *arena = &o->run->arena;
    int32_t count = o->problem->terminal_count, rows = floor_log2(count) + 1;
    int32_t *sets = MCI_NONES(arena, count), *next = MCI_NONES(arena, count), *after = MCI_NONES(arena, count);
    mci_ends *line = MCI_ARRAY(arena, mci_ends, count);

    o->place = MCI_ARRAY(arena, int32_t, count);
    o->latest = MCI_ARRAY(arena, int32_t, rows * count);
    MCI_TRY(mci_arena_status(arena));
    line_up(o, sets, line, next, after);
    for (int32_t row = 1, half = 1; row < rows; row++, half *= 2)
        for (int32_t i = row * count; i + 2 * half <= (row + 1) * count; i++)
            o->latest[i] = later(o->latest[i - count], o->latest[i - count + half]);
    mci_charge(o->run, (int64_t)rows * count);
    return MC_OK;
}

static double bottleneck(const oracle *o, int32_t one, int32_t other)
{
    int32_t high = later(o->place[one], o->place[other]), low = o->place[one] + o->place[other] - high, row;
    const int32_t *latest;

    if (one == other)
        return 0;
    row = floor_log2(high - low);
    latest = o->latest + (ptrdiff_t)row * o->problem->terminal_count;
    return o->closure.bridges[later(latest[low], latest[high - (1 << row)])].key;
}

/* Offers `node` a terminal of rank `rank`. Terminals need no others: the spanning tree serves them. */
static void offer_terminal(oracle *o, mc_node node, int32_t rank, int32_t terminal, double distance)
{
    nearby *near = &o->near[node];

    for (int32_t i = 0; i < rank; i++)
        if (near->terminal[i] == terminal)
            return;
    if (!o->problem->is_terminal[node] && mci_frontier_offer(&o->frontier, node, distance, MC_NONE))
        near->terminal[rank] = terminal;
}

static void find_next_nearest(oracle *o, int32_t rank)
{
    const mci_net *net = &o->problem->net;

    mci_frontier_clear(&o->frontier);
    for (mc_node node = 0; node < net->node_count && !mci_spend(o->run, rank * (int64_t)mci_out_degree(net, node));
         node++)
        MCI_EACH_OUT (arc, net, node)
            for (int32_t i = 0; i < rank; i++)
                offer_terminal(o, node, rank, o->near[arc->node].terminal[i],
                               o->near[arc->node].distance[i] + arc->cost);
    while (o->frontier.count > 0 && !mci_spend(o->run, 8)) {
        double distance = o->frontier.keys[0];
        mc_node node = mci_frontier_pop(&o->frontier);

        o->near[node].distance[rank] = distance;
        MCI_EACH_OUT (arc, net, node)
            offer_terminal(o, arc->node, rank, o->near[node].terminal[rank], distance + arc->cost);
        mci_charge(o->run, mci_out_degree(net, node));
    }
}

/* Not `ready` if the run stops, or if the terminals are not all connected. */
static mc_status open_oracle(mci_kernel *kernel, oracle *o, bool *on_walks, bool *ready)
{
    const mci_net *net = &kernel->problem.net;

    *o = (oracle){.run = kernel->run, .problem = &kernel->problem};
    o->near = MCI_ARRAY(&o->run->arena, nearby, net->node_count);
    MCI_TRY(mci_frontier_init(&o->run->arena, &o->frontier, net->node_count));
    MCI_TRY(mci_closure_init(o->run, o->problem, &o->frontier, true, &o->closure));
    *ready = o->closure.bridge_count == o->problem->terminal_count - 1;
    if (!*ready)
        return MC_OK;
    for (mc_node node = 0; node < net->node_count; node++) {
        const mci_label *label = &o->frontier.label[node];

        for (int32_t rank = 0; rank < NEARBY; rank++) {
            o->near[node].distance[rank] = rank ? INFINITY : label->distance;
            o->near[node].terminal[rank] = rank ? MC_NONE : o->closure.region[node];
        }
        if (on_walks && label->via != MC_NONE)
            on_walks[label->via] = true;
    }
    for (int32_t i = 0; on_walks && i < o->closure.bridge_count; i++)
        on_walks[o->closure.bridges[i].item] = true;
    for (int32_t rank = 1; rank < NEARBY; rank++)
        find_next_nearest(o, rank);
    return index_bottlenecks(o);
}

/* An upper bound on the distance, by the first `ranks` terminals of each node. Anything from `limit` up is `limit`. */
static double steiner_distance(const oracle *o, mc_node a, mc_node b, int32_t ranks, double limit)
{
    const nearby *one = &o->near[a], *other = &o->near[b];

    for (int32_t i = 0; i < ranks && one->distance[i] < limit; i++) {
        for (int32_t j = 0; j < ranks && other->distance[j] < limit; j++) {
            double piece = bottleneck(o, one->terminal[i], other->terminal[j]);

            piece = piece > one->distance[i] ? piece : one->distance[i];
            piece = piece > other->distance[j] ? piece : other->distance[j];
            limit = piece < limit ? piece : limit;
        }
    }
    return limit;
}

/* A tie is enough against the walks by nearest terminals, for a link that none of those walks uses. */
mc_status mci_test_bottlenecks(mci_kernel *kernel)
{
    const mci_net *net = &kernel->problem.net;
    bool *on_walks = MCI_ZEROS(&kernel->run->arena, bool, net->link_count), ready;
    oracle o;

    MCI_TRY(open_oracle(kernel, &o, on_walks, &ready));
    for (mc_link link = 0; ready && link < net->link_count && !mci_spend(kernel->run, 4); link++) {
        mci_ends ends = net->ends[link];
        double cost = net->cost[link];

        if ((!on_walks[link] && steiner_distance(&o, ends.from, ends.to, 1, INFINITY) <= cost) ||
            steiner_distance(&o, ends.from, ends.to, NEARBY, cost) < cost)
            mci_kernel_delete(kernel, link);
    }
    return MC_OK;
}

/* Side i joins the two neighbours other than arcs[i]'s. */
static mc_status replace_with_triangle(mci_kernel *kernel, const mci_arc *arcs, const double *apart)
{
    int32_t origins[3];

    for (int32_t i = 0; i < 3; i++)
        origins[i] = kernel->origin[arcs[i].link];
    for (int32_t i = 0; i < 3; i++) {
        const mci_arc *one = &arcs[(i + 1) % 3], *other = &arcs[(i + 2) % 3];
        int32_t origin;

        if (apart[i] < one->cost + other->cost) {
            mci_kernel_delete(kernel, arcs[i].link);
            continue;
        }
        MCI_TRY(mci_kernel_pair(kernel, origins[(i + 1) % 3], origins[(i + 2) % 3], &origin));
        mci_kernel_rewrite(kernel, arcs[i].link, (mci_ends){one->node, other->node}, one->cost + other->cost, origin);
    }
    return MC_OK;
}

/* A replacement keeps all bottleneck distances, so one oracle serves for the whole pass. */
mc_status mci_test_branch_points(mci_kernel *kernel)
{
    const mci_net *net = &kernel->problem.net;
    bool *changed = MCI_ZEROS(&kernel->run->arena, bool, net->node_count), ready;
    oracle o;

    MCI_TRY(open_oracle(kernel, &o, NULL, &ready));
    for (mc_node node = 0; ready && node < net->node_count && !mci_spend(kernel->run, 4); node++) {
        const mci_arc *arcs = &net->out[net->out_first[node]];
        double apart[3], two_shortest = INFINITY;

        if (mci_out_degree(net, node) != 3 || kernel->problem.is_terminal[node] || changed[node])
            continue;
        for (int32_t i = 0; i < 3; i++) {
            const mci_arc *one = &arcs[(i + 1) % 3], *other = &arcs[(i + 2) % 3];

            apart[i] = steiner_distance(&o, one->node, other->node, NEARBY, one->cost + other->cost);
        }
        for (int32_t i = 0; i < 3; i++)
            two_shortest = fmin(two_shortest, apart[i] + apart[(i + 1) % 3]);
        if (two_shortest > arcs[0].cost + arcs[1].cost + arcs[2].cost)
            continue;
        for (int32_t i = 0; i < 3; i++)
            changed[arcs[i].node] = true;
        MCI_TRY(replace_with_triangle(kernel, arcs, apart));
    }
    return MC_OK;
}
