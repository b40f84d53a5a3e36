/*
 * Goemans and Williamson's method. Every component with a charge grows a moat at the same speed, and a link is bought
 * when the moats have paid for it. The moats' widths sum to a lower bound, and the pruned forest costs at most twice
 * that.
 *
 * A link waits in the queue under the time at which it would be paid for. When a component stops, its links come up too
 * early and are queued again. A link queued while one of its ends stands still is parked there, to be queued anew when
 * that starts. A node that no moat has reached queues only its earliest link, as in Dijkstra's search.
 */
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
    int32_t *sets;
    mc_node *next;
    component *components;
    double *offset; /* by node: what is paid around it, less its component's width */
    double *due;    /* by link, the time under which it waits; by node after them, that of the earliest link to it */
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

/* Infinite if its ends are joined or neither grows. */
static double time_paid(moats *m, mc_link link)
{
    mci_ends ends = m->net->ends[link];
    const component *one = &m->components[mci_set_of(m->sets, ends.from)];
    const component *other = &m->components[mci_set_of(m->sets, ends.to)];
    double paid = m->offset[ends.from] + width_of(m, one) + m->offset[ends.to] + width_of(m, other);
    int speed = (one->charge != 0) + (other->charge != 0);

    return one == other || speed == 0 ? INFINITY : m->now + fmax(0, m->net->cost[link] - paid) / speed;
}

static bool is_unreached(const moats *m, mc_node node)
{
    return m->sets[node] == MC_NONE && !m->components[node].charge;
}

static mc_status park(moats *m, mc_link link, mc_node end)
{
    component *c = &m->components[mci_set_of(m->sets, end)];

    if (c->charge || is_unreached(m, end))
        return MC_OK;
    MCI_TRY(MCI_RESERVE(&m->f->run->arena, m->parkings, m->parking_count + 1));
    m->parkings[m->parking_count] = (parking){link, c->parked};
    c->parked = m->parking_count++;
    return MC_OK;
}

static mc_status queue_link(moats *m, mc_link link)
{
    mci_ends ends = m->net->ends[link];
    mc_node far = is_unreached(m, ends.to) ? ends.to : ends.from;
    double time, *earliest = &m->due[m->net->link_count + far];

    if (mci_set_of(m->sets, ends.from) == mci_set_of(m->sets, ends.to))
        return MC_OK;
    MCI_TRY(park(m, link, ends.from));
    MCI_TRY(park(m, link, ends.to));
    time = time_paid(m, link);
    if (is_unreached(m, far) && time >= *earliest)
        return MC_OK;
    if (is_unreached(m, far))
        *earliest = time;
    if (time >= m->due[link])
        return MC_OK;
    m->due[link] = time;
    return mci_queue_push(&m->queue, (mci_ranked){time, link, 0});
}

static mc_status queue_links(moats *m, mc_node node)
{
    m->due[m->net->link_count + node] = INFINITY;
    MCI_EACH_OUT (arc, m->net, node)
        if (arc->cost < INFINITY)
            MCI_TRY(queue_link(m, arc->link));
    mci_charge(m->f->run, 8 * (int64_t)mci_out_degree(m->net, node));
    return MC_OK;
}

/* For a component that stood still until now. */
static mc_status wake(moats *m, mc_node name, const component *before, bool was_unreached)
{
    for (int32_t i = before->parked; i != MC_NONE; i = m->parkings[i].next)
        MCI_TRY(queue_link(m, m->parkings[i].link));
    return was_unreached ? queue_links(m, name) : MC_OK;
}

/* If it was the earliest link to an unreached node, another may be now. */
static mc_status postpone(moats *m, mc_link link)
{
    mci_ends ends = m->net->ends[link];

    if (is_unreached(m, ends.from) || is_unreached(m, ends.to))
        return queue_links(m, is_unreached(m, ends.to) ? ends.to : ends.from);
    return queue_link(m, link);
}

static mc_status merge(moats *m, mc_link link)
{
    mc_node one = mci_set_of(m->sets, m->net->ends[link].from), other = mci_set_of(m->sets, m->net->ends[link].to);
    mc_node name, small;
    bool has_unreached = is_unreached(m, one) || is_unreached(m, other);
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
    if (!kept.charge)
        return wake(m, name, &kept, has_unreached);
    return taken.charge ? MC_OK : wake(m, small, &taken, has_unreached);
}

static mc_status grow(moats *m)
{
    for (mc_node node = 0; node < m->net->node_count; node++) {
        m->growing += m->components[node].charge != 0;
        if (m->components[node].charge)
            MCI_TRY(queue_links(m, node));
    }
    while (m->growing > 0 && m->queue.count > 0) {
        mci_ranked event = mci_queue_pop(&m->queue);

        if (event.key != m->due[event.item])
            continue;
        m->due[event.item] = INFINITY;
        m->total += m->growing * (event.key - m->now);
        m->now = event.key;
        MCI_TRY(time_paid(m, event.item) <= m->now * (1 + 1e-14) ? merge(m, event.item) : postpone(m, event.item));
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
    m.due = MCI_REALS(arena, guide->link_count + nodes, INFINITY);
    m.parkings = MCI_GROWABLE(arena, parking, 256);
    MCI_TRY(mci_queue_init(arena, &m.queue));
    for (int32_t i = 0; i < count; i++) {
        charge[wishes[i].source] += wishes[i].charge;
        charge[wishes[i].receiver] -= wishes[i].charge;
    }
    for (mc_node node = 0; node < nodes; node++)
        m.components[node] = (component){charge[node], 0, 0, MC_NONE, node};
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
        MCI_TRY(solve_grade(f, &guide, f->wishes + first, end - first, &bound));
    }
    MCI_TRY(mci_forest_finish(f, &cost));
    mci_raise_bound(&f->answer, bound, f->unit);
    mci_arena_release(&f->run->arena, mark);
    return MC_OK;
}
