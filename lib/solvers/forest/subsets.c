/*
 * Dreyfus and Wagner's recurrence for forests. The cost of (S, v) is that of the cheapest links that meet the wishes
 * within the members S, and bring the others' ends in S to v. The set S alone says which grade a link above it needs,
 * or that it needs none. The LP is weak here, so this is the better method while the members are few.
 *
 * Two sets merge only if their cheapest costs, and a ball round each other member, together leave room under the
 * answer.
 */
#include "algo/paths.h"
#include "solvers/forest/forest.h"

#define MOST_BYTES 1.5e9

typedef uint32_t member_set;

/* By node. */
typedef struct row {
    double *cost;
    mc_link *via;   /* MC_NONE where two sets merge */
    mc_node anchor; /* for a set that needs no link out: where its cost, which is the same everywhere, comes from */
} row;

typedef struct program {
    mci_forest *f;
    mci_run *run;
    mc_node members[MCI_MOST_FOREST_MEMBERS]; /* the last is the root, and in no set */
    int32_t count;
    double radius[MCI_MOST_FOREST_MEMBERS];
    int32_t *index_of; /* by node */
    double limit;
    float *least; /* by set, as a part of the limit; infinite for one that is of no use */
    row *rows;
    double *merged, bytes;
} program;

/* Half the way to the next member, so that no two balls overlap. */
static void measure_balls(program *p)
{
    mci_frontier *frontier = &p->f->frontier;

    for (int32_t i = 0; i < p->count; i++) {
        mci_start_from(frontier, &p->members[i], 1, NULL);
        mci_spread(p->run, &p->f->net, frontier, INFINITY, NULL);
        p->radius[i] = INFINITY;
        for (int32_t j = 0; j < p->count; j++)
            if (j != i)
                p->radius[i] = fmin(p->radius[i], mci_distance(frontier, p->members[j]) / 2);
    }
}

/* The rest of a solution leaves the ball of each other member, except the one that v may lie in. */
static double room_for(const program *p, member_set set)
{
    double sum = 0, largest = 0;

    for (int32_t i = 0; i < p->count; i++) {
        if (!(set >> i & 1)) {
            sum += p->radius[i];
            largest = p->radius[i] > largest ? p->radius[i] : largest;
        }
    }
    return p->limit * (1 + 1e-14) - (sum - largest);
}

/* The count of grades if no link need leave the set. */
static int32_t grade_above(const program *p, member_set set)
{
    const mci_forest *f = p->f;
    uint64_t charge = 0;

    for (member_set left = set; left; left &= left - 1)
        charge += f->charge[p->members[__builtin_ctz(left)]];
    if (charge == 0 || f->any_source)
        return charge == 0 ? f->grades.count : 0;
    for (const mci_wish *wish = f->wishes;; wish++)
        if ((set >> p->index_of[wish->source] ^ set >> p->index_of[wish->receiver]) & 1)
            return wish->grade;
}

static void take_least(double *restrict merged, const double *restrict one, const double *restrict other, int32_t count)
{
    for (int32_t i = 0; i < count; i++)
        merged[i] = one[i] + other[i] < merged[i] ? one[i] + other[i] : merged[i];
}

static bool merge(program *p, member_set set, double room)
{
    int32_t nodes = p->f->net.node_count;
    member_set rest = set ^ UINT32_C(1) << (31 - __builtin_clz(set));
    float rough_room = (float)(room / p->limit) + 1e-6F;
    bool any = false;

    for (mc_node node = 0; node < nodes; node++)
        p->merged[node] = INFINITY;
    if (!rest)
        p->merged[p->members[__builtin_ctz(set)]] = 0;
    for (member_set part = rest; part; part = (part - 1) & rest) {
        if (p->least[part] + p->least[set ^ part] <= rough_room) {
            take_least(p->merged, p->rows[part].cost, p->rows[set ^ part].cost, nodes);
            mci_charge(p->run, 4 + nodes / 8);
            any = true;
        }
    }
    mci_charge(p->run, nodes / 8 + ((int64_t)1 << __builtin_popcount(rest)) / 4);
    return any || !rest;
}

static void spread(program *p, int32_t grade, double room)
{
    mci_forest *f = p->f;

    while (f->frontier.count > 0) {
        double distance = f->frontier.keys[0];
        mc_node node = mci_frontier_pop(&f->frontier);

        MCI_EACH_OUT (arc, &f->net, node)
            if (distance + arc->cost <= room && mci_link_grade(f, arc->link) <= grade)
                mci_frontier_offer(&f->frontier, arc->node, distance + arc->cost, arc->link);
        mci_charge(p->run, 4 + mci_out_degree(&f->net, node));
    }
}

static mc_status make_row(program *p, member_set set)
{
    mci_frontier *frontier = &p->f->frontier;
    int32_t nodes = p->f->net.node_count, grade;
    double room = room_for(p, set);
    row *made = &p->rows[set];

    p->least[set] = INFINITY;
    if (!merge(p, set, room))
        return MC_OK;
    mci_frontier_clear(frontier);
    for (mc_node node = 0; node < nodes; node++)
        if (p->merged[node] <= room)
            mci_frontier_offer(frontier, node, p->merged[node], MC_NONE);
    if (frontier->count == 0)
        return MC_OK;
    grade = grade_above(p, set);
    *made = (row){MCI_ARRAY(&p->run->arena, double, nodes), MCI_ARRAY(&p->run->arena, mc_link, nodes),
                  grade == p->f->grades.count ? frontier->nodes[0] : MC_NONE};
    MCI_TRY(mci_arena_status(&p->run->arena));
    p->bytes += (double)nodes * (sizeof(double) + sizeof(mc_link));
    p->least[set] = (float)(frontier->keys[0] / p->limit);
    if (made->anchor == MC_NONE)
        spread(p, grade, room);
    for (mc_node node = 0; node < nodes; node++) {
        made->cost[node] = mci_distance(frontier, made->anchor == MC_NONE ? node : made->anchor);
        made->via[node] = frontier->label[node].via;
    }
    return MC_OK;
}

/* A part of a set that, with the rest, makes up its cost at a node where it is merged. */
static member_set find_split(const program *p, member_set set, mc_node node)
{
    member_set part = (set - 1) & set;

    while (p->least[part] == INFINITY || p->least[set ^ part] == INFINITY ||
           p->rows[part].cost[node] + p->rows[set ^ part].cost[node] > p->rows[set].cost[node])
        part = (part - 1) & set;
    return part;
}

static void buy_solution(program *p, member_set all, mc_node root)
{
    member_set sets[MCI_MOST_FOREST_MEMBERS] = {all};
    mc_node nodes[MCI_MOST_FOREST_MEMBERS] = {root};

    mci_forest_load(p->f, NULL, 0);
    for (int32_t count = 1; count > 0;) {
        member_set set = sets[--count];
        const row *known = &p->rows[set];
        mc_node node = known->anchor == MC_NONE ? nodes[count] : known->anchor;

        for (mc_link via; (via = known->via[node]) != MC_NONE; node = mci_other_end(&p->f->net, via, node))
            mci_buy(p->f, via);
        if (set & (set - 1)) {
            sets[count] = find_split(p, set, node);
            sets[count + 1] = set ^ sets[count];
            nodes[count] = nodes[count + 1] = node;
            count += 2;
        }
    }
}

static mc_status run_program(program *p)
{
    mci_forest *f = p->f;
    member_set all = (UINT32_C(1) << (p->count - 1)) - 1;
    mc_node root = p->members[p->count - 1];
    double cost;

    p->least = MCI_ARRAY(&p->run->arena, float, all + 1);
    p->rows = MCI_ARRAY(&p->run->arena, row, all + 1);
    p->merged = MCI_ARRAY(&p->run->arena, double, f->net.node_count);
    MCI_TRY(mci_arena_status(&p->run->arena));
    measure_balls(p);
    for (member_set set = 1; set <= all; set++) {
        if (p->bytes > MOST_BYTES || mci_spend(p->run, 8))
            return MC_OK;
        MCI_TRY(make_row(p, set));
    }
    if (p->least[all] < INFINITY && p->rows[all].cost[root] < INFINITY) {
        buy_solution(p, all, root);
        MCI_TRY(mci_forest_finish(f, &cost));
    }
    mci_raise_bound(&f->answer, INFINITY, f->unit);
    return MC_OK;
}

mc_status mci_forest_by_subsets(mci_forest *f)
{
    mci_mark mark = mci_arena_mark(&f->run->arena);
    program p = {.f = f, .run = f->run, .limit = mci_worthwhile(f->answer.tree.cost, f->unit)};

    p.index_of = MCI_ARRAY(&f->run->arena, int32_t, f->net.node_count);
    MCI_TRY(mci_arena_status(&f->run->arena));
    for (mc_node node = 0; node < f->net.node_count; node++) {
        if (f->is_member[node]) {
            p.index_of[node] = p.count;
            p.members[p.count++] = node;
        }
    }
    if (p.count > 1)
        MCI_TRY(run_program(&p));
    mci_arena_release(&f->run->arena, mark);
    return MC_OK;
}
