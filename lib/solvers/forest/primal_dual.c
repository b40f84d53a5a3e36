/*
 * Goemans and Williamson's method. Every component with a charge grows a moat at the same speed, and a link is bought
 * when the moats have paid for it. The moats' widths sum to a lower bound, and the pruned forest costs at most twice
 * that.
 *
 * A link waits in the queue under the time at which it would be paid for. When a component stops, its links come up too
 * early and are queued again; when one starts, its links are queued anew.
 */
#include "algo/queue.h"
#include "algo/sets.h"
#include "solvers/forest/forest.h"

/* Kept at the node that names its set. */
typedef struct component {
    uint64_t charge;
    double width, since; /* of its moats as of that time */
    mc_node last;        /* of its list of nodes, which starts at its name */
} component;

typedef struct moats {
    mci_forest *f;
    const mci_net *net;
    mci_queue queue;
    int32_t *sets;
    mc_node *next;
    component *components;
    double *offset; /* by node: what is paid around it, less its component's width */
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

static mc_status queue_link(moats *m, mc_link link, double time)
{
    return time < INFINITY ? mci_queue_push(&m->queue, (mci_ranked){time, link, 0}) : MC_OK;
}

static mc_status queue_links(moats *m, mc_node first, mc_node last)
{
    for (mc_node node = first;; node = m->next[node]) {
        MCI_EACH_OUT (arc, m->net, node)
            MCI_TRY(queue_link(m, arc->link, time_paid(m, arc->link)));
        mci_charge(m->f->run, 8 * (int64_t)mci_out_degree(m->net, node));
        if (node == last)
            return MC_OK;
    }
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
    m->components[name] = (component){kept.charge + taken.charge, width_of(m, &kept), m->now, taken.last};
    m->growing += (kept.charge + taken.charge != 0) - (kept.charge != 0) - (taken.charge != 0);
    m->tight[m->tight_count++] = link;
    if (!kept.charge)
        return queue_links(m, name, kept.last);
    return taken.charge ? MC_OK : queue_links(m, small, taken.last);
}

static mc_status grow(moats *m)
{
    for (mc_node node = 0; node < m->net->node_count; node++) {
        m->growing += m->components[node].charge != 0;
        if (m->components[node].charge)
            MCI_TRY(queue_links(m, node, node));
    }
    while (m->growing > 0 && m->queue.count > 0) {
        mci_ranked event = mci_queue_pop(&m->queue);
        double time;

        m->total += m->growing * (event.key - m->now);
        m->now = event.key;
        time = time_paid(m, event.item);
        MCI_TRY(time <= m->now * (1 + 1e-14) ? merge(m, event.item) : queue_link(m, event.item, time));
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
    MCI_TRY(mci_queue_init(arena, &m.queue));
    for (int32_t i = 0; i < count; i++) {
        charge[wishes[i].source] += wishes[i].charge;
        charge[wishes[i].receiver] -= wishes[i].charge;
    }
    for (mc_node node = 0; node < nodes; node++)
        m.components[node] = (component){charge[node], 0, 0, node};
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
