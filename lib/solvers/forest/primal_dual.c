/*
 * Goemans and Williamson's method. Every component with a charge grows a moat at the same speed, and a link is bought
 * when the moats have paid for it. The moats' widths sum to a lower bound, and the pruned forest costs at most twice
 * that.
 *
 * A link waits in the queue under the time at which it would be paid for. When a component stops, its links come up too
 * early and are queued again. A link queued while one of its ends stands still is parked there, to be queued anew when
 * that starts. A node that no moat has reached waits apart, in a frontier under its earliest link, as in Dijkstra's
 * search. Most events reach such a node, and they read only its arcs.
 */
#include <float.h>

#include "algo/queue.h"
#include "algo/sets.h"
#include "solvers/forest/forest.h"

/* Kept at the node that names its set. */
typedef struct component {
    uint64_t charge;
    double width, since; /* of its moats as of that time */
    int32_t parked;      /* the first of a list */
    mc_node last;        /* of its list of nodes, which starts at its name */
} component;

typedef struct parking {
    mc_link link;
    int32_t next;
} parking;

typedef struct moats {
    mci_forest *f;
    const mci_net *net;
    mci_queue queue;
    mci_frontier *unreached;
    int32_t *sets;
    mc_node *next;
    component *components;
    bool *is_reached;
    double *offset; /* by reached node: what is paid around it, less its component's width */
    double *due;    /* by link between reached nodes: the time under which it waits */
    parking *parkings;
    int32_t parking_count;
    double now, total;
    int32_t growing;
    mc_link *tight;
    int32_t tight_count;
} moats;

static double width_of(const moats *m, const component *c)
{
    return c->width + (c->charge ? m->now - c->since : 0);
}

static component *component_of(moats *m, mc_node node)
{
    return &m->components[mci_set_of(m->sets, node)];
}

static double time_to_pay(const moats *m, double rest, int speed)
{
    return speed == 0 ? INFINITY : m->now + (rest > 0 ? rest : 0) / speed;
}

static double paid_around(const moats *m, mc_node node, const component *c)
{
    return m->offset[node] + width_of(m, c);
}

/* Infinite if the reached node's component stands still. */
static double time_reached(moats *m, mc_node from, double cost)
{
    const component *c = component_of(m, from);

    return time_to_pay(m, cost - paid_around(m, from, c), c->charge != 0);
}

/* For a link between reached nodes. Infinite if they are joined or neither grows. */
static double time_paid(moats *m, mc_link link)
{
    mci_ends ends = m->net->ends[link];
    const component *one = component_of(m, ends.from), *other = component_of(m, ends.to);
    double rest = m->net->cost[link] - paid_around(m, ends.from, one) - paid_around(m, ends.to, other);

    return one == other ? INFINITY : time_to_pay(m, rest, (one->charge != 0) + (other->charge != 0));
}

static mc_status park(moats *m, mc_link link, component *c)
{
    if (c->charge)
        return MC_OK;
    MCI_TRY(MCI_RESERVE(&m->f->run->arena, m->parkings, m->parking_count + 1));
    m->parkings[m->parking_count] = (parking){link, c->parked};
    c->parked = m->parking_count++;
    return MC_OK;
}

static mc_status queue_at(moats *m, double time, mc_link link)
{
    if (time >= m->due[link])
        return MC_OK;
    m->due[link] = time;
    return mci_queue_push(&m->queue, (mci_ranked){time, link, 0});
}

static mc_status queue_entry(moats *m, mc_link link, double cost, mc_node from, mc_node unreached)
{
    mci_frontier_offer(m->unreached, unreached, time_reached(m, from, cost), link);
    return park(m, link, component_of(m, from));
}

static mc_status queue_link(moats *m, mc_link link)
{
    mci_ends ends = m->net->ends[link];

    if (!m->is_reached[ends.to])
        return queue_entry(m, link, m->net->cost[link], ends.from, ends.to);
    if (!m->is_reached[ends.from])
        return queue_entry(m, link, m->net->cost[link], ends.to, ends.from);
    if (component_of(m, ends.from) == component_of(m, ends.to))
        return MC_OK;
    MCI_TRY(park(m, link, component_of(m, ends.from)));
    MCI_TRY(park(m, link, component_of(m, ends.to)));
    return queue_at(m, time_paid(m, link), link);
}

/* For a node that its growing component has only now reached, so that nothing is paid around it. */
static mc_status queue_exits(moats *m, mc_node node, const component *own)
{
    MCI_EACH_OUT (arc, m->net, node) {
        component *other;
        double rest;

        if (!m->is_reached[arc->node]) {
            mci_frontier_offer(m->unreached, arc->node, m->now + arc->cost, arc->link);
            continue;
        }
        if (arc->cost == INFINITY || (other = component_of(m, arc->node)) == own)
            continue;
        rest = arc->cost - paid_around(m, arc->node, other);
        MCI_TRY(park(m, arc->link, other));
        MCI_TRY(queue_at(m, time_to_pay(m, rest, 1 + (other->charge != 0)), arc->link));
    }
    mci_charge(m->f->run, 8 * (int64_t)mci_out_degree(m->net, node));
    return MC_OK;
}

/* The earliest link to an unreached node came up too early, and another may be the earliest now. */
static mc_status queue_entries(moats *m, mc_node node)
{
    m->unreached->label[node].distance = DBL_MAX; /* with infinity, the frontier would list the node twice */
    MCI_EACH_OUT (arc, m->net, node)
        if (arc->cost < INFINITY && m->is_reached[arc->node])
            MCI_TRY(queue_entry(m, arc->link, arc->cost, arc->node, node));
    mci_charge(m->f->run, 8 * (int64_t)mci_out_degree(m->net, node));
    return MC_OK;
}

static mc_status reach(moats *m, mc_link link, mc_node from, mc_node node)
{
    mc_node name = mci_set_of(m->sets, from);
    component *c = &m->components[name];

    mci_unite(m->sets, name, node); /* which keeps the first name unless the second set is larger */
    m->is_reached[node] = true;
    m->offset[node] = -width_of(m, c);
    m->next[c->last] = node;
    c->last = node;
    m->tight[m->tight_count++] = link;
    return queue_exits(m, node, c);
}

static mc_status merge(moats *m, mc_link link)
{
    mc_node one = mci_set_of(m->sets, m->net->ends[link].from), other = mci_set_of(m->sets, m->net->ends[link].to);
    mc_node name, small;
    component kept, taken;

    mci_unite(m->sets, one, other);
    name = mci_set_of(m->sets, one);
    small = one ^ other ^ name;
    kept = m->components[name];
    taken = m->components[small];
    for (mc_node node = small; node != MC_NONE; node = m->next[node])
        m->offset[node] += width_of(m, &taken) - width_of(m, &kept);
    m->next[kept.last] = small;
    m->components[name] = (component){kept.charge + taken.charge, width_of(m, &kept), m->now, MC_NONE, taken.last};
    m->growing += (kept.charge + taken.charge != 0) - (kept.charge != 0) - (taken.charge != 0);
    m->tight[m->tight_count++] = link;
    /* Only a side that stood still has parked links. */
    for (int32_t i = kept.charge ? taken.parked : kept.parked; i != MC_NONE; i = m->parkings[i].next)
        MCI_TRY(queue_link(m, m->parkings[i].link));
    return MC_OK;
}

static void advance(moats *m, double time)
{
    m->total += m->growing * (time - m->now);
    m->now = time;
}

static bool has_come(const moats *m, double time)
{
    return time <= m->now * (1 + 1e-14);
}

static mc_status take_node(moats *m)
{
    mc_node node = mci_frontier_next(m->unreached, m->net);
    const mci_arc *arc = m->net->out + m->net->out_first[node];

    advance(m, mci_distance(m->unreached, node));
    while (arc->link != m->unreached->label[node].via)
        arc++;
    return has_come(m, time_reached(m, arc->node, arc->cost)) ? reach(m, arc->link, arc->node, node)
                                                              : queue_entries(m, node);
}

static mc_status take_link(moats *m)
{
    mci_ranked event = mci_queue_pop(&m->queue);

    if (event.key != m->due[event.item])
        return MC_OK;
    m->due[event.item] = INFINITY;
    advance(m, event.key);
    return has_come(m, time_paid(m, event.item)) ? merge(m, event.item) : queue_link(m, event.item);
}

static mc_status grow(moats *m)
{
    for (mc_node node = 0; node < m->net->node_count; node++) {
        m->growing += m->is_reached[node];
        if (m->is_reached[node])
            MCI_TRY(queue_exits(m, node, &m->components[node]));
    }
    while (m->growing > 0 && (m->queue.count > 0 || m->unreached->count > 0)) {
        bool is_link_first =
            m->unreached->count == 0 || (m->queue.count > 0 && m->queue.items[0].key <= m->unreached->keys[0]);

        MCI_TRY(is_link_first ? take_link(m) : take_node(m));
    }
    return MC_OK;
}

/* The links of the grade's own pruned forest join those of the better grades, which wait in `earlier`. */
static void keep_needed(moats *m, const uint64_t *charge, const mc_link *earlier, int32_t earlier_count)
{
    mci_forest *f = m->f;
    mci_forest own = *f;

    own.charge = (uint64_t *)charge;
    own.sum = memcpy(m->components, charge, (size_t)m->net->node_count * sizeof *charge);
    mci_forest_load(&own, m->tight, m->tight_count);
    mci_forest_peel(&own, false);
    f->count = own.count;
    for (int32_t i = 0; i < earlier_count; i++)
        mci_buy(f, earlier[i]);
}

static mc_status solve_grade(mci_forest *f, const mci_net *guide, const mci_wish *wishes, int32_t count, double *bound)
{
    mci_arena *arena = &f->run->arena;
    mci_mark mark = mci_arena_mark(arena);
    int32_t nodes = guide->node_count, earlier_count = f->count;
    mc_link *earlier = MCI_COPY(arena, mc_link, f->links, f->count);
    uint64_t *charge = MCI_ZEROS(arena, uint64_t, nodes);
    moats m = {.f = f, .net = guide, .sets = MCI_NONES(arena, nodes), .next = MCI_NONES(arena, nodes)};

    m.components = MCI_ARRAY(arena, component, nodes);
    m.offset = MCI_ZEROS(arena, double, nodes);
    m.tight = MCI_ARRAY(arena, mc_link, nodes);
    m.is_reached = MCI_ARRAY(arena, bool, nodes);
    m.due = MCI_REALS(arena, guide->link_count, INFINITY);
    m.parkings = MCI_GROWABLE(arena, parking, 256);
    MCI_TRY(mci_queue_init(arena, &m.queue));
    for (int32_t i = 0; i < count; i++) {
        charge[wishes[i].source] += wishes[i].charge;
        charge[wishes[i].receiver] -= wishes[i].charge;
    }
    for (mc_node node = 0; node < nodes; node++) {
        m.is_reached[node] = charge[node] != 0;
        if (m.is_reached[node])
            m.components[node] = (component){charge[node], 0, 0, MC_NONE, node};
    }
    m.unreached = &f->frontier;
    mci_frontier_clear(m.unreached);
    MCI_TRY(grow(&m));
    keep_needed(&m, charge, earlier, earlier_count);
    *bound = fmax(*bound, m.total);
    mci_arena_release(arena, mark);
    return MC_OK;
}

mc_status mci_forest_primal_dual(mci_forest *f, bool sharing)
{
    mci_mark mark = mci_arena_mark(&f->run->arena);
    double bound = 0, cost;
    mci_net guide;

    MCI_TRY(mci_net_copy(&f->run->arena, &f->net, &guide));
    mci_forest_load(f, NULL, 0);
    for (int32_t first = 0, end = 0; first < f->wish_count; first = end) {
        while (end < f->wish_count && f->wishes[end].grade == f->wishes[first].grade)
            end++;
        mci_admit_grade(f->run, &f->net, f->link_grade, f->wishes[first].grade, &guide);
        for (int32_t i = 0; sharing && i < f->count; i++)
            guide.cost[f->links[i]] = 0;
        if (sharing && f->count > 0)
            mci_net_refresh_costs(&guide);
        MCI_TRY(solve_grade(f, &guide, f->wishes + first, end - first, &bound));
    }
    MCI_TRY(mci_forest_finish(f, &cost));
    mci_raise_bound(&f->answer, bound, f->unit);
    mci_arena_release(&f->run->arena, mark);
    return MC_OK;
}
