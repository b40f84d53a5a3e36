/*
 * Branch-and-cut. Each group has a column for each arc, and must enter every cut round a receiver. With levels, each
 * tier has a column that says whether it or a larger one is bought. A link's capacity is a knapsack, whose rounded and
 * cover inequalities close most of the gap. For least congestion, the program asks whether any plan beats the best.
 */
#include "algo/sort.h"
#include "lp/driver.h"
#include "solvers/packing/model.h"
#include "steiner/separate.h"

#define VIOLATION 1e-3

enum {
    MOST_PARTS = 7, /* into which a capacity is divided for rounding */
    NESTED_CUTS = 4
};

typedef struct program {
    mci_packing *p;
    mci_steiner arcs;
    mci_separator separator;
    int32_t arc_count, first_tier_column, column_count;
    double *cost, *upper;
    bool *useless;  /* by column */
    double ceiling; /* no solution of the program costs this much */
    double rival;   /* the best plan's cost when the program was written */
    /* scratch */
    double *usage, *factors, *weight;
    mci_ranked *ranked;
    mc_node *receivers;
    bool *is_member;
} program;

static int32_t column_of(const program *m, mc_group group, mc_link arc)
{
    return group * m->arc_count + arc;
}

static void focus(program *m, mc_group group)
{
    m->separator.root = m->p->groups[group].members[0];
    m->separator.first_column = column_of(m, group, 0);
    m->separator.useless = m->useless + m->separator.first_column;
}

static void mark_members(program *m, mc_group group, bool mark)
{
    for (int32_t i = 0; i < m->p->groups[group].member_count; i++)
        m->is_member[m->p->groups[group].members[i]] = mark;
}

static mc_status write_first_rows(void *context, mci_rows *rows)
{
    program *m = context;
    const mci_packing *p = m->p;
    const mci_net reversed = mci_net_reversed(&m->arcs.net);

    for (mc_group group = 0; group < p->group_count; group++) {
        focus(m, group);
        for (int32_t i = 0; p->groups[group].member_count > 1 && i < p->groups[group].member_count; i++) {
            mci_add_arc_terms(&m->separator, rows, i > 0 ? &m->arcs.net : &reversed, p->groups[group].members[i], 1);
            MCI_TRY(mci_rows_end_permanent(rows, 1, i > 0 ? 1 : INFINITY));
        }
    }
    for (mc_link link = 0; p->tiers && link < p->net->link_count; link++) {
        for (int32_t tier = p->first_tier[link] + 1; tier < p->first_tier[link + 1]; tier++) {
            mci_rows_add_term(rows, m->first_tier_column + tier - 1, 1);
            mci_rows_add_term(rows, m->first_tier_column + tier, -1);
            MCI_TRY(mci_rows_end_permanent(rows, 0, INFINITY));
        }
    }
    return MC_OK;
}

/* Ends a row of the form "at most `most`", and keeps it only if the values break it. */
static mc_status keep_if_broken(mci_rows *rows, const double *values, double most, bool *kept)
{
    return mci_rows_end_if_broken(rows, -INFINITY, most, values, VIOLATION, kept);
}

/* A tree leaves a node only if it enters it from elsewhere, and enters one that is no member only to leave it. */
static mc_status separate_node(program *m, mc_node node, const double *values, mci_rows *rows)
{
    const mci_net *net = &m->arcs.net, reversed = mci_net_reversed(net);
    const double *own = values + m->separator.first_column;
    double in = 0, out = 0;
    bool kept;

    MCI_EACH_IN (arc, net, node)
        in += own[arc->link];
    MCI_EACH_OUT (arc, net, node) {
        out += own[arc->link];
        if (own[arc->link] <= in - own[arc->link ^ 1] + VIOLATION)
            continue;
        mci_rows_add_term(rows, m->separator.first_column + arc->link, 1);
        MCI_EACH_IN (entry, net, node)
            if (entry->node != arc->node && !m->separator.useless[entry->link])
                mci_rows_add_term(rows, m->separator.first_column + entry->link, -1);
        MCI_TRY(keep_if_broken(rows, values, 0, &kept));
    }
    if (m->is_member[node] || in <= out + VIOLATION)
        return MC_OK;
    mci_add_arc_terms(&m->separator, rows, net, node, 1);
    mci_add_arc_terms(&m->separator, rows, &reversed, node, -1);
    return keep_if_broken(rows, values, 0, &kept);
}

static mc_status separate_group(program *m, mc_group group, const double *values, mci_rows *rows)
{
    const mci_packed_group *own = &m->p->groups[group];

    focus(m, group);
    mark_members(m, group, true);
    for (mc_node node = 0; node < m->arcs.net.node_count; node++)
        if (node != own->members[0])
            MCI_TRY(separate_node(m, node, values, rows));
    mark_members(m, group, false);
    mci_charge(m->p->run, 2 * (int64_t)m->arc_count);
    memcpy(m->receivers, own->members + 1, (size_t)(own->member_count - 1) * sizeof *m->receivers);
    return mci_separate_cuts(&m->separator, m->receivers, own->member_count - 1, values, VIOLATION, NESTED_CUTS, rows);
}

static void add_factor_terms(const program *m, mc_link link, mci_rows *rows)
{
    for (mc_group group = 0; group < m->p->group_count; group++)
        for (mc_link arc = 2 * link; m->factors[group] > 0 && arc <= 2 * link + 1; arc++)
            if (!m->useless[column_of(m, group, arc)])
                mci_rows_add_term(rows, column_of(m, group, arc), m->factors[group]);
    mci_charge(m->p->run, 4 * (int64_t)m->p->group_count);
}

/* The capacity row in units of `size`. With `rounds`, every number in it is rounded down, which whole values allow. */
static mc_status separate_capacity(program *m, mc_link link, double size, bool rounds, const double *values,
                                   mci_rows *rows, bool *kept)
{
    const mci_packing *p = m->p;
    double all = 0, below = 0;

    for (mc_group group = 0; group < p->group_count; group++) {
        m->factors[group] = rounds ? floor(p->groups[group].rate / size) : p->groups[group].rate / size;
        all += m->factors[group];
    }
    add_factor_terms(m, link, rows);
    if (!p->tiers)
        return keep_if_broken(rows, values, rounds ? floor(p->room[link] / size + 1e-9) : p->room[link] / size, kept);
    for (int32_t tier = p->first_tier[link]; tier < p->first_tier[link + 1]; tier++) {
        double holds = fmin(all, rounds ? floor(p->tiers[tier].room / size + 1e-9) : p->tiers[tier].room / size);

        if (holds > below)
            mci_rows_add_term(rows, m->first_tier_column + tier, below - holds);
        below = holds;
    }
    return keep_if_broken(rows, values, 0, kept);
}

/* Groups that together exceed `room` are not all on the link, unless the tier in column `upgrade` is bought. */
static mc_status separate_cover(program *m, mc_link link, double room, int32_t upgrade, const double *values,
                                mci_rows *rows)
{
    const mci_packing *p = m->p;
    double sum = 0, heaviest = 0;
    int32_t count = 0, size = 0;
    bool kept;

    memset(m->factors, 0, (size_t)p->group_count * sizeof *m->factors);
    for (; count < p->group_count && sum <= room; count++)
        sum += p->groups[m->ranked[count].item].rate;
    if (sum <= room)
        return MC_OK;
    while (count-- > 0) {
        double rate = p->groups[m->ranked[count].item].rate;

        if (sum - rate > room * (1 + 1e-9) + 1e-9 * sum) {
            sum -= rate;
        } else {
            m->factors[m->ranked[count].item] = 1;
            heaviest = fmax(heaviest, rate);
            size++;
        }
    }
    for (mc_group group = 0; upgrade == MC_NONE && group < p->group_count; group++)
        if (p->groups[group].rate >= heaviest)
            m->factors[group] = 1;
    add_factor_terms(m, link, rows);
    if (upgrade != MC_NONE)
        mci_rows_add_term(rows, upgrade, -1);
    return keep_if_broken(rows, values, size - 1, &kept);
}

static mc_status separate_knapsack(program *m, mc_link link, double room, int32_t upgrade, const double *values,
                                   mci_rows *rows)
{
    bool kept = false;

    if (room == INFINITY)
        return MC_OK;
    for (int32_t parts = 2; room > 0 && !kept && parts <= MOST_PARTS; parts++)
        MCI_TRY(separate_capacity(m, link, room / parts * (1 + 1e-7), true, values, rows, &kept));
    return kept ? MC_OK : separate_cover(m, link, room, upgrade, values, rows);
}

/* A group takes a link in one direction at most, and only with a tier that holds its rate. */
static mc_status separate_use(program *m, mc_group group, mc_link link, const double *values, mci_rows *rows)
{
    const mci_tier *tier = m->p->tiers ? mci_tier_for(m->p, link, m->p->groups[group].rate) : NULL;
    int32_t bought = tier ? m->first_tier_column + (int32_t)(tier - m->p->tiers) : MC_NONE;

    if (m->usage[group] <= (tier ? values[bought] : 1) + VIOLATION)
        return MC_OK;
    mci_rows_add_term(rows, column_of(m, group, 2 * link), 1);
    mci_rows_add_term(rows, column_of(m, group, 2 * link + 1), 1);
    if (tier)
        mci_rows_add_term(rows, bought, -1);
    return mci_rows_end_cut(rows, -INFINITY, tier ? 0 : 1);
}

static double usage_of(const program *m, mc_group group, mc_link link, const double *values)
{
    return values[column_of(m, group, 2 * link)] + values[column_of(m, group, 2 * link + 1)];
}

static mc_status separate_link(program *m, mc_link link, const double *values, mci_rows *rows)
{
    const mci_packing *p = m->p;
    double wanted = 0;
    bool kept;

    for (mc_group group = 0; group < p->group_count; group++) {
        m->usage[group] = usage_of(m, group, link, values);
        m->ranked[group] = (mci_ranked){-m->usage[group], group, 0};
        wanted += m->usage[group] > MCI_LP_TOLERANCE ? p->groups[group].rate : 0;
        MCI_TRY(separate_use(m, group, link, values, rows));
    }
    if (wanted == 0 || (!p->tiers && wanted <= p->room[link]))
        return MC_OK;
    MCI_TRY(mci_sort(p->run, m->ranked, p->group_count));
    MCI_TRY(separate_capacity(m, link, wanted / 4, false, values, rows, &kept));
    if (!p->tiers)
        return separate_knapsack(m, link, p->room[link], MC_NONE, values, rows);
    for (int32_t tier = p->first_tier[link], end = p->first_tier[link + 1]; tier < end; tier++)
        if (wanted > p->tiers[tier].room)
            MCI_TRY(separate_knapsack(m, link, p->tiers[tier].room,
                                      tier + 1 < end ? m->first_tier_column + tier + 1 : MC_NONE, values, rows));
    return MC_OK;
}

static mc_status separate(void *context, const double *values, mci_rows *rows)
{
    program *m = context;

    for (mc_group group = 0; group < m->p->group_count; group++)
        MCI_TRY(separate_group(m, group, values, rows));
    for (mc_link link = 0; link < m->p->net->link_count; link++)
        MCI_TRY(separate_link(m, link, values, rows));
    return MC_OK;
}

/* Whole values are followed to the letter. Fractional ones make their links cheap, and the plan is then negotiated. */
static mc_status improve(void *context, const double *values)
{
    program *m = context;
    mci_packing *p = m->p;
    bool is_whole = true;

    for (int32_t column = 0; column < m->first_tier_column; column++)
        is_whole &= fabs(values[column] - 0.5) > 0.49;
    for (mc_group group = 0; group < p->group_count; group++) {
        for (mc_link link = 0; link < p->net->link_count; link++) {
            double unused = fmax(0, 1 - usage_of(m, group, link, values));

            if (is_whole)
                m->weight[link] = unused > 0.5 ? INFINITY : p->base[link];
            else
                m->weight[link] = p->groups[group].rate > p->room[link] ? INFINITY : p->base[link] * (unused + 0.01);
        }
        MCI_TRY(mci_propose(p->run, p, group, m->weight, 0, MCI_QUICK, p->proposals));
        if (p->proposals->weight < INFINITY)
            MCI_TRY(mci_place(p, group, &p->proposals->route));
    }
    MCI_TRY(mci_offer_plan(p));
    return mci_negotiate(p, 0.3, 12);
}

/* A better congestion changes the question, so that search ends, to begin again. */
static double exchange(void *context, double bound)
{
    program *m = context;
    mci_packing *p = m->p;

    if (p->goal == MCI_LEAST_CONGESTION && p->answer.tree.cost < m->rival)
        return -1;
    if (p->goal != MCI_LEAST_CONGESTION || bound == INFINITY)
        mci_packing_raise_bound(p, bound);
    if (mci_is_solved(&p->answer))
        return -1;
    return p->goal == MCI_LEAST_CONGESTION ? m->ceiling
                                           : fmin(m->ceiling, mci_worthwhile(p->answer.tree.cost, p->unit));
}

static void write_columns(program *m, uint8_t *urgency)
{
    const mci_packing *p = m->p;

    for (int32_t column = 0; column < m->first_tier_column; column++) {
        const mci_packed_group *group = &p->groups[column / m->arc_count];
        mc_link arc = column % m->arc_count;

        m->useless[column] = m->arcs.net.cost[arc] == INFINITY || group->rate > p->room[arc / 2] ||
                             m->arcs.net.ends[arc].to == group->members[0] || group->member_count == 1;
        m->cost[column] = p->tiers || m->useless[column] ? 0 : group->rate * p->base[arc / 2];
    }
    for (mc_link link = 0; p->tiers && link < p->net->link_count; link++)
        for (int32_t tier = p->first_tier[link]; tier < p->first_tier[link + 1]; tier++)
            m->cost[m->first_tier_column + tier] =
                p->tiers[tier].cost - (tier > p->first_tier[link] ? p->tiers[tier - 1].cost : 0);
    m->ceiling = p->usual_base;
    for (int32_t column = 0; column < m->column_count; column++) {
        m->upper[column] = !m->useless[column];
        urgency[column] = column < m->first_tier_column ? 1 : 2;
        m->ceiling += 2 * m->cost[column];
    }
}

static mc_status open_program(mci_packing *p, program *m)
{
    mci_arena *arena = &p->run->arena;

    *m = (program){.p = p, .arc_count = 2 * p->net->link_count};
    m->first_tier_column = p->group_count * m->arc_count;
    m->column_count = m->first_tier_column + (p->tiers ? p->first_tier[p->net->link_count] : 0);
    m->cost = MCI_ARRAY(arena, double, m->column_count);
    m->upper = MCI_ARRAY(arena, double, m->column_count);
    m->useless = MCI_ZEROS(arena, bool, m->column_count);
    m->usage = MCI_ARRAY(arena, double, p->group_count);
    m->factors = MCI_ARRAY(arena, double, p->group_count);
    m->ranked = MCI_ARRAY(arena, mci_ranked, p->group_count);
    m->weight = MCI_ARRAY(arena, double, p->net->link_count);
    m->receivers = MCI_ARRAY(arena, mc_node, p->net->node_count);
    m->is_member = MCI_ZEROS(arena, bool, p->net->node_count);
    MCI_TRY(mci_bidirect(p->run, &(mci_steiner){.net = *p->net}, &m->arcs));
    return mci_separator_init(p->run, &m->separator, &m->arcs.net, 0, m->useless);
}

/* Routes each group alone. That settles the cases in which the program has no terms, which Clp cannot take. */
static mc_status settle_if_empty(mci_packing *p)
{
    bool has_receivers = false;

    for (mc_group group = 0; group < p->group_count && !mci_is_solved(&p->answer); group++) {
        MCI_TRY(mci_propose_for(p, &group, 1, MCI_ALONE, MCI_QUICK));
        if (p->proposals->weight < INFINITY)
            MCI_TRY(mci_place(p, group, &p->proposals->route));
        has_receivers |= p->groups[group].member_count > 1;
    }
    if (!has_receivers && !mci_is_solved(&p->answer)) {
        MCI_TRY(mci_offer_plan(p));
        mci_packing_raise_bound(p, INFINITY);
    }
    return MC_OK;
}

mc_status mci_pack_by_cuts(mci_packing *p)
{
    mci_mark mark = mci_arena_mark(&p->run->arena);
    uint8_t *urgency;
    double *lower;
    program m;

    MCI_TRY(open_program(p, &m));
    lower = MCI_ZEROS(&p->run->arena, double, m.column_count);
    urgency = MCI_ARRAY(&p->run->arena, uint8_t, m.column_count);
    MCI_TRY(mci_arena_status(&p->run->arena));
    do {
        MCI_TRY(settle_if_empty(p));
        if (mci_is_solved(&p->answer))
            break;
        m.rival = p->answer.tree.cost;
        write_columns(&m, urgency);
        MCI_TRY(mci_branch_and_cut(p->run, &(mci_program){m.column_count, m.cost, lower, m.upper, urgency, &m,
                                                          write_first_rows, separate, improve, exchange}));
    } while (p->goal == MCI_LEAST_CONGESTION && p->answer.tree.cost < m.rival && !mci_is_over(p->run, &p->answer));
    mci_arena_release(&p->run->arena, mark);
    return MC_OK;
}
