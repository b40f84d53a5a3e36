#include <mcopt/channel.h>

#include "core/instance.h"
#include "solvers/channel/channel.h"

double mci_side_weight(const mci_channeling *c, int side, const uint64_t *one, const uint64_t *other)
{
    const mci_side *s = &c->sides[side];
    double weight = s->base;

    for (int32_t i = 0; i < s->words; i++) {
        uint64_t word = one[i] | other[i];

        weight += s->weight ? 0 : mci_count_bits(word);
        for (; s->weight && word; word &= word - 1)
            weight += s->weight[64 * i + __builtin_ctzll(word)];
    }
    mci_charge(c->run, 1 + s->words * (s->weight ? 4 : 1) / 2);
    return weight;
}

mc_status mci_channels_init(const mci_channeling *c, mci_channels *channels, int32_t count)
{
    channels->count = count;
    for (int side = 0; side < 2; side++)
        channels->bits[side] = MCI_ZEROS(&c->run->arena, uint64_t, (int64_t)count * c->sides[side].words);
    return mci_arena_status(&c->run->arena);
}

void mci_channels_copy(const mci_channeling *c, mci_channels *to, const mci_channels *from)
{
    for (int side = 0; side < 2; side++)
        memcpy(to->bits[side], from->bits[side], (size_t)to->count * (size_t)c->sides[side].words * sizeof(uint64_t));
}

void mci_channels_clear(const mci_channeling *c, mci_channels *channels)
{
    for (int side = 0; side < 2; side++)
        memset(channels->bits[side], 0, (size_t)channels->count * (size_t)c->sides[side].words * sizeof(uint64_t));
}

double mci_channels_offer(mci_channeling *c)
{
    double cost = 0;

    for (int32_t i = 0; i < c->most; i++)
        cost += mci_joint_weight(c, &c->current, MCI_FLOWS, i, i) * mci_joint_weight(c, &c->current, MCI_USERS, i, i);
    if (cost < c->answer.tree.cost) {
        mci_channels_copy(c, &c->best, &c->current);
        c->answer.tree.cost = cost;
        mci_raise_bound(&c->answer, c->least, c->unit);
        if (c->reports)
            mci_report(c->run, cost, c->answer.bound);
    }
    return cost;
}

/* The least cost is that of a channel for each flow: no one gets what they do not want. */
static mc_status read_wants(mci_channeling *c, const mc_instance *instance)
{
    mci_side *flows = &c->sides[MCI_FLOWS], *users = &c->sides[MCI_USERS];
    double total = 0;

    flows->weight = MCI_ARRAY(&c->run->arena, double, flows->count);
    flows->partners = MCI_ZEROS(&c->run->arena, uint64_t, (int64_t)flows->count * users->words);
    users->partners = MCI_ZEROS(&c->run->arena, uint64_t, (int64_t)users->count * flows->words);
    MCI_TRY(mci_arena_status(&c->run->arena));
    for (int32_t user = 0; user < users->count; user++) {
        for (size_t i = 0; i < instance->users[user].wants.count; i++) {
            int32_t flow = instance->users[user].wants.items[i];

            mci_put_bit((uint64_t *)mci_partners(c, MCI_USERS, user), flow, true);
            mci_put_bit((uint64_t *)mci_partners(c, MCI_FLOWS, flow), user, true);
        }
    }
    c->unit = users->base == floor(users->base);
    for (int32_t flow = 0; flow < flows->count; flow++) {
        const uint64_t *wanted_by = mci_partners(c, MCI_FLOWS, flow);

        total += flows->weight[flow] = instance->flows[flow].rate;
        c->unit *= flows->weight[flow] == floor(flows->weight[flow]);
        if (mci_is_needed(c, MCI_FLOWS, flow))
            c->least += flows->weight[flow] * mci_side_weight(c, MCI_USERS, wanted_by, wanted_by);
    }
    c->unit *= total * (users->count + users->base) * c->most < 0x1p53;
    return MC_OK;
}

bool mci_is_needed(const mci_channeling *c, int side, int32_t item)
{
    for (int32_t i = 0; i < c->sides[!side].words; i++)
        if (mci_partners(c, side, item)[i])
            return true;
    return false;
}

static size_t list_items(const mci_channeling *c, int side, int32_t channel, int32_t *items)
{
    size_t count = 0;

    for (int32_t item = 0; item < c->sides[side].count; item++)
        if (mci_has_bit(mci_items(c, &c->best, side, channel), item))
            items[count++] = item;
    return count;
}

static mc_status deliver(const mci_channeling *c, mc_solution *solution)
{
    int32_t *items = MCI_ARRAY(&c->run->arena, int32_t, c->sides[0].count + c->sides[1].count), count = 0;

    MCI_TRY(mci_arena_status(&c->run->arena));
    for (int32_t i = 0; i < c->most; i++)
        count += list_items(c, MCI_FLOWS, i, items) > 0;
    MCI_TRY(mci_solution_make_channels(solution, count));
    for (int32_t i = 0, made = 0; i < c->most; i++) {
        size_t flows = list_items(c, MCI_FLOWS, i, items);

        if (flows == 0)
            continue;
        MCI_TRY(mci_solution_set_numbers(solution, &solution->channels[made].flows, items, flows));
        MCI_TRY(mci_solution_set_numbers(solution, &solution->channels[made++].users, items,
                                         list_items(c, MCI_USERS, i, items)));
    }
    solution->cost = c->answer.tree.cost;
    solution->bound = c->answer.bound;
    return MC_OK;
}

mc_status mci_form_channels(mci_run *run, const mc_instance *instance, mc_status (*method)(void *), bool reports,
                            mc_solution *solution)
{
    int32_t flows = (int32_t)instance->flow_count, users = (int32_t)instance->user_count;
    double most = mci_parameter_number(instance, MCI_PARAMETER_MAX_GROUPS);
    mci_channeling c = {
        .run = run, .most = most < flows ? (int32_t)most : flows, .reports = reports, .answer.tree.cost = INFINITY};

    if (flows == 0)
        return mci_fail(run->error, MC_INVALID_ARGUMENT, "the instance has no flows");
    c.sides[MCI_FLOWS] = (mci_side){flows, mci_words_for(flows), NULL, 0, NULL};
    c.sides[MCI_USERS] = (mci_side){users, mci_words_for(users), NULL,
                                    mci_parameter_number(instance, MCI_PARAMETER_SOURCE_WEIGHT), NULL};
    MCI_TRY(read_wants(&c, instance));
    MCI_TRY(mci_channels_init(&c, &c.best, c.most));
    MCI_TRY(mci_channels_init(&c, &c.current, c.most));
    MCI_TRY(mci_allow_stop(run, method(&c)));
    return deliver(&c, solution);
}

static mc_status solve_fast(void *task)
{
    mci_channeling *c = task;
    int32_t needed = 0;

    for (int32_t flow = 0; flow < c->sides[MCI_FLOWS].count; flow++)
        needed += mci_is_needed(c, MCI_FLOWS, flow);
    if (needed <= c->most) /* nothing is merged, and a channel for each flow is optimal */
        return mci_channels_merge(c, MCI_FLOWS);
    MCI_TRY(mci_channels_greedy(c, MCI_FLOWS));
    return mci_is_over(c->run, &c->answer) ? MC_OK : mci_channels_greedy(c, MCI_USERS);
}

mc_status mci_channel_flow_merge(void *task)
{
    return mci_channels_merge(task, MCI_FLOWS);
}

static mc_status solve_user_merge(void *task)
{
    return mci_channels_merge(task, MCI_USERS);
}

/* Merging is quadratic, so it is for sides of moderate size. */
static mc_status search(mci_channeling *c, bool to_the_end)
{
    int64_t cells = (int64_t)c->sides[0].count * c->sides[1].count;
    int64_t ticks = (int64_t)fmin(2e8, 200.0 * (double)cells);
    mci_share whole;

    MCI_TRY(solve_fast(c));
    for (int side = 0; side < 2; side++)
        if (c->sides[side].count <= 2000 && !mci_is_over(c->run, &c->answer))
            MCI_TRY(mci_channels_merge(c, side));
    do {
        for (int side = 0; side < 2 && !mci_is_over(c->run, &c->answer); side++, c->run->restarts++)
            MCI_TRY(mci_channels_anneal(c, side, ticks));
        whole = mci_narrow(c->run, to_the_end ? MCI_ENDLESS : cells < 1000 ? 20 * ticks : 0, 1);
        if (!mci_is_over(c->run, &c->answer))
            MCI_TRY(mci_channels_branch(c));
        mci_restore(c->run, whole);
        ticks *= ticks < MCI_ENDLESS / 1024 ? 2 : 1;
    } while (mci_has_time_limit(c->run) && !mci_is_over(c->run, &c->answer));
    return MC_OK;
}

static mc_status solve_auto(void *task)
{
    return search(task, false);
}

static mc_status solve_exact(void *task)
{
    return search(task, true);
}

static mc_status solve(mci_run *run, const mc_instance *instance, const mci_method *method, mc_solution *solution)
{
    return mci_form_channels(run, instance, method->solve, true, solution);
}

static const mci_method methods[] = {
    {"auto", "both merges, annealing, and new covers for each flow and user", solve_auto},
    {"fast", "puts each flow, or each user, into the group where it adds least", solve_fast},
    {"exact", "runs until the groups are proved optimal; for small instances", solve_exact},
    {"flow-merge", "starts with a group for each flow, and merges the two that add least", mci_channel_flow_merge},
    {"user-merge", "the same from a group for each user", solve_user_merge},
};

static const mci_problem_input inputs[] = {
    {"max_groups", "how many groups there may be (default: one for each flow)"},
    {"source_weight", "the weight of the rate that the sources send (default 0)"},
};

MCI_DEFINE_PROBLEM(channel, "groups of flows, and users' subscriptions, that deliver the least unwanted traffic")
