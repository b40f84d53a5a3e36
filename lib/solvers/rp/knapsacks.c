#include "solvers/rp/knapsacks.h"

enum {
    MOST_STEPS = 4096
};

static void weigh_host(mci_knapsacks *k, int32_t host)
{
    const mci_rp *rp = k->rp;
    double total = 0;
    bool is_whole = true;

    for (int32_t group = 0; group < rp->groups; group++) {
        double load = mci_rp_cost(rp, group, host) < INFINITY ? mci_rp_load(rp, group, host) : 0;

        total += load;
        is_whole = is_whole && load == floor(load);
    }
    k->steps[host] = total <= rp->capacity[host]                    ? 0
                     : is_whole && rp->capacity[host] <= MOST_STEPS ? 1
                                                                    : MOST_STEPS / rp->capacity[host];
    for (int32_t group = 0; group < rp->groups; group++) {
        ptrdiff_t pair = mci_pair_index(rp, group, host);

        k->is_open[pair] = mci_rp_cost(rp, group, host) < INFINITY;
        k->weight[pair] = !k->is_open[pair]    ? 0
                          : k->steps[host] > 0 ? (int32_t)(mci_rp_load(rp, group, host) * k->steps[host])
                                               : 1;
    }
}

mc_status mci_knapsacks_init(mci_rp *rp, mci_knapsacks *k)
{
    mci_arena *arena = &rp->run->arena;
    int64_t pairs = (int64_t)rp->groups * rp->hosts;

    *k = (mci_knapsacks){.rp = rp, .host_of = MCI_NONES(arena, rp->groups), .is_open = MCI_ARRAY(arena, bool, pairs)};
    k->free_load = MCI_COPY(arena, double, rp->capacity, rp->hosts);
    k->free_room = MCI_COPY(arena, int32_t, rp->room, rp->hosts);
    k->reward = MCI_REALS(arena, rp->groups, INFINITY);
    k->takers = MCI_ARRAY(arena, int32_t, rp->groups);
    k->taker = MCI_ARRAY(arena, int32_t, rp->groups);
    k->to_take = MCI_ARRAY(arena, double, pairs);
    k->to_leave = MCI_ARRAY(arena, double, rp->groups);
    k->weight = MCI_ARRAY(arena, int32_t, pairs);
    k->steps = MCI_ARRAY(arena, double, rp->hosts);
    k->items = MCI_ARRAY(arena, int32_t, rp->groups);
    k->live = MCI_ARRAY(arena, int32_t, pairs);
    k->live_count = MCI_ARRAY(arena, int32_t, rp->hosts);
    k->table = MCI_GROWABLE(arena, double, MOST_STEPS);
    k->tail = MCI_ARRAY(arena, double, MOST_STEPS + rp->groups + 2);
    MCI_TRY(mci_arena_status(arena));
    for (int32_t host = 0; host < rp->hosts; host++) {
        weigh_host(k, host);
        for (int32_t group = 0; group < rp->groups; group++)
            k->reward[group] = fmin(k->reward[group], mci_rp_priced(rp, group, host));
    }
    return MC_OK;
}

void mci_knapsacks_refresh(mci_knapsacks *k)
{
    const mci_rp *rp = k->rp;

    for (int32_t host = 0; host < rp->hosts; host++) {
        int32_t *live = k->live + mci_pair_index(rp, 0, host), count = 0;

        for (int32_t group = 0; group < rp->groups; group++)
            if (k->is_open[mci_pair_index(rp, group, host)] && k->host_of[group] == MC_NONE && k->free_room[host] > 0 &&
                mci_rp_load(rp, group, host) <= k->free_load[host])
                live[count++] = group;
        k->live_count[host] = count;
    }
    mci_charge(rp->run, (int64_t)rp->groups * rp->hosts / 4);
}

static void add_item(double *restrict next, const double *restrict before, int32_t size, int32_t weight, double profit)
{
    for (int32_t i = 0; i < weight && i <= size; i++)
        next[i] = before[i];
    for (int32_t i = weight; i <= size; i++)
        next[i] = before[i - weight] + profit > before[i] ? before[i - weight] + profit : before[i];
}

static double best_split(const double *head, const double *tail, int32_t size)
{
    double best = -INFINITY;

    for (int32_t i = 0; i <= size; i++)
        best = head[i] + tail[size - i] > best ? head[i] + tail[size - i] : best;
    return best;
}

static double profit_of(const mci_knapsacks *k, int32_t group, int32_t host)
{
    return k->reward[group] - mci_rp_cost(k->rp, group, host);
}

/* The table has the best of the items before each, and `tail` that of the ones after it. */
static void find_rises(mci_knapsacks *k, int32_t host, int32_t count, int32_t size)
{
    const int32_t *weight = k->weight + mci_pair_index(k->rp, 0, host),
                  *live = k->live + mci_pair_index(k->rp, 0, host);
    double *to_take = k->to_take + mci_pair_index(k->rp, 0, host), *all = k->table + (ptrdiff_t)count * (size + 1);

    for (int32_t i = 0; i < k->live_count[host]; i++)
        to_take[live[i]] =
            weight[live[i]] > size ? INFINITY : all[size] - all[size - weight[live[i]]] - profit_of(k, live[i], host);
    memset(k->tail, 0, ((size_t)size + 1) * sizeof *k->tail);
    for (int32_t i = count - 1; i >= 0; i--) {
        int32_t group = k->items[i];
        const double *head = k->table + (ptrdiff_t)i * (size + 1);
        double profit = profit_of(k, group, host), to_leave = all[size] - best_split(head, k->tail, size);

        /* The other hosts that take it must leave it, which is `to_leave` less this host's part. */
        to_take[group] = all[size] - profit - best_split(head, k->tail, size - weight[group]) - to_leave;
        k->to_leave[group] += to_leave;
        for (int32_t j = size; j >= weight[group]; j--)
            k->tail[j] =
                k->tail[j - weight[group]] + profit > k->tail[j] ? k->tail[j - weight[group]] + profit : k->tail[j];
    }
    mci_charge(k->rp->run, (int64_t)count * size / 2);
}

static void take(mci_knapsacks *k, int32_t group, int32_t host)
{
    k->takers[group]++;
    k->taker[group] = host;
}

/* A host that has room for every group needs no table: each rise is the group's own profit. */
static void find_rises_with_room(mci_knapsacks *k, int32_t host)
{
    const int32_t *live = k->live + mci_pair_index(k->rp, 0, host);

    for (int32_t i = 0; i < k->live_count[host]; i++) {
        double profit = profit_of(k, live[i], host);

        k->to_take[mci_pair_index(k->rp, live[i], host)] = -profit;
        k->to_leave[live[i]] += fmax(0, profit);
    }
}

static mc_status solve_host(mci_knapsacks *k, int32_t host, bool with_rises, double *profit)
{
    const int32_t *weight = k->weight + mci_pair_index(k->rp, 0, host),
                  *live = k->live + mci_pair_index(k->rp, 0, host);
    int32_t size = k->steps[host] > 0 ? (int32_t)(fmax(0, k->free_load[host]) * k->steps[host] + 1e-9)
                                      : k->free_room[host],
            count = 0;
    int64_t total = 0, all = 0;

    *profit = 0;
    for (int32_t i = 0; i < k->live_count[host]; i++) {
        all += weight[live[i]];
        if (profit_of(k, live[i], host) > 0 && weight[live[i]] <= size) {
            k->items[count++] = live[i];
            total += weight[live[i]];
            *profit += profit_of(k, live[i], host);
        }
    }
    mci_charge(k->rp->run, 4 + k->live_count[host] / 2);
    if ((with_rises ? all : total) <= size) {
        if (with_rises)
            find_rises_with_room(k, host);
        while (count > 0)
            take(k, k->items[--count], host);
        return MC_OK;
    }
    MCI_TRY(MCI_RESERVE(&k->rp->run->arena, k->table, (int64_t)(count + 1) * (size + 1)));
    memset(k->table, 0, ((size_t)size + 1) * sizeof *k->table);
    for (ptrdiff_t i = 0; i < count; i++)
        add_item(k->table + (i + 1) * (size + 1), k->table + i * (size + 1), size, weight[k->items[i]],
                 profit_of(k, k->items[i], host));
    *profit = k->table[(ptrdiff_t)count * (size + 1) + size];
    for (ptrdiff_t i = count - 1, left = size; i >= 0; i--) {
        if (k->table[(i + 1) * (size + 1) + left] > k->table[i * (size + 1) + left]) {
            take(k, k->items[i], host);
            left -= weight[k->items[i]];
        }
    }
    mci_charge(k->rp->run, (int64_t)count * (16 + size) / 12);
    if (with_rises)
        find_rises(k, host, count, size);
    return MC_OK;
}

mc_status mci_knapsacks_solve(mci_knapsacks *k, bool with_rises, double *bound)
{
    const mci_rp *rp = k->rp;
    double fixed = 0, size = 0;

    *bound = 0;
    for (int32_t group = 0; group < rp->groups; group++) {
        k->takers[group] = 0;
        k->to_leave[group] = 0;
        if (k->host_of[group] == MC_NONE) {
            *bound += k->reward[group];
            size += fabs(k->reward[group]);
        } else {
            fixed += mci_rp_cost(rp, group, k->host_of[group]);
        }
    }
    for (int32_t host = 0; host < rp->hosts; host++) {
        double profit;

        MCI_TRY(solve_host(k, host, with_rises, &profit));
        MCI_TRY(mci_go_on(rp->run, 1));
        *bound -= profit;
    }
    *bound += fixed - 1e-14 * size;
    return MC_OK;
}
