/* Prices on the hosts' limits, by subgradient steps. At the best prices the bound is the LP's. */
#include "algo/sort.h"
#include "solvers/rp/rp.h"

typedef struct usage {
    double *load, *count;
    int32_t *host_of;
} usage;

static int32_t cheapest_host(const mci_rp *rp, int32_t group, double *least, double *second)
{
    int32_t best = 0;

    *least = *second = INFINITY;
    for (int32_t host = 0; host < rp->hosts; host++) {
        double cost = mci_rp_priced(rp, group, host);

        if (cost < *second) {
            *second = cost < *least ? *least : cost;
            best = cost < *least ? host : best;
            *least = cost < *least ? cost : *least;
        }
    }
    mci_charge(rp->run, 1 + rp->hosts / 4);
    return best;
}

/* Leaves in `used` by how much each limit is passed, or 0 where its price cannot follow. */
static double evaluate(mci_rp *rp, usage *used)
{
    double bound = 0, size = 0, least, second;

    for (int32_t host = 0; host < rp->hosts; host++) {
        used->load[host] = -rp->capacity[host];
        used->count[host] = -rp->room[host];
        size += (rp->price[host] > 0 ? rp->price[host] * rp->capacity[host] : 0) + rp->toll[host] * rp->room[host];
    }
    for (int32_t group = 0; group < rp->groups; group++) {
        int32_t host = used->host_of[group] = cheapest_host(rp, group, &least, &second);

        used->load[host] += mci_rp_load(rp, group, host);
        used->count[host]++;
        bound += least;
    }
    for (int32_t host = 0; host < rp->hosts; host++) {
        used->load[host] = rp->price[host] > 0 || used->load[host] > 0 ? used->load[host] : 0;
        used->count[host] = rp->toll[host] > 0 || used->count[host] > 0 ? used->count[host] : 0;
    }
    return bound - size * (1 + 1e-13);
}

/* What a group loses by its second host, on average, and what it weighs: the sizes of a useful price. */
static void measure_scales(const mci_rp *rp, double *regret, double *load)
{
    *regret = *load = 0;
    for (int32_t group = 0; group < rp->groups; group++) {
        double least, second;

        *load += mci_rp_load(rp, group, cheapest_host(rp, group, &least, &second)) / rp->groups;
        *regret += (second < INFINITY ? second - least : 0) / rp->groups + 1e-3 * least / rp->groups;
    }
    *regret = *regret > 0 ? *regret : 1;
    *load = *load > 0 ? *load : 1;
}

/* Each price has a step of its own, which grows while its direction holds and shrinks when that turns. */
static void move_price(double *price, double *step, double excess)
{
    if (excess == 0)
        return;
    *step *= (excess > 0) == (*step > 0) ? 1.2 : -0.6;
    *price = fmin(1e200, fmax(0, *price + *step));
}

/* Where groups trade load for cost, no price can rise far by itself, so all also move in proportion. */
static void scale_prices(mci_rp *rp, const usage *used, double *step)
{
    double excess = 0, factor = 1;

    for (int32_t host = 0; host < rp->hosts; host++)
        excess += rp->price[host] > 0 ? rp->price[host] * used->load[host] : 0;
    move_price(&factor, step, excess);
    *step = copysign(fmin(fabs(*step), 0.05), *step);
    for (int32_t host = 0; host < rp->hosts; host++)
        rp->price[host] *= factor;
}

mc_status mci_rp_price(mci_rp *rp, int32_t steps)
{
    mci_arena *arena = &rp->run->arena;
    mci_mark mark = mci_arena_mark(arena);
    usage used = {MCI_ARRAY(arena, double, rp->hosts), MCI_ARRAY(arena, double, rp->hosts),
                  MCI_ARRAY(arena, int32_t, rp->groups)};
    size_t bytes = (size_t)rp->hosts * sizeof(double);
    double *best_price = MCI_COPY(arena, double, rp->price, rp->hosts),
           *best_toll = MCI_COPY(arena, double, rp->toll, rp->hosts);
    double *price_step, *toll_step, regret, load, best = -INFINITY, common_step = 0.05;

    measure_scales(rp, &regret, &load);
    price_step = MCI_REALS(arena, rp->hosts, regret / load / 2);
    toll_step = MCI_REALS(arena, rp->hosts, regret / 2);
    MCI_TRY(mci_arena_status(arena));
    for (int32_t i = 0; i < steps && !mci_is_solved(&rp->answer) && (i == 0 || !mci_poll(rp->run)); i++) {
        double bound = evaluate(rp, &used);

        MCI_TRY(mci_rp_offer(rp, used.host_of));
        mci_rp_raise_bound(rp, bound);
        if (bound > best) {
            best = bound;
            memcpy(best_price, rp->price, bytes);
            memcpy(best_toll, rp->toll, bytes);
        }
        scale_prices(rp, &used, &common_step);
        for (int32_t host = 0; host < rp->hosts; host++) {
            move_price(&rp->price[host], &price_step[host], used.load[host]);
            move_price(&rp->toll[host], &toll_step[host], used.count[host]);
        }
    }
    memcpy(rp->price, best_price, bytes);
    memcpy(rp->toll, best_toll, bytes);
    mci_arena_release(arena, mark);
    return MC_OK;
}

mc_status mci_rp_greedy(mci_rp *rp, int32_t *host_of)
{
    mci_mark mark = mci_arena_mark(&rp->run->arena);
    mci_ranked *order = MCI_ARRAY(&rp->run->arena, mci_ranked, rp->groups);
    double *free = MCI_COPY(&rp->run->arena, double, rp->capacity, rp->hosts);
    int32_t *room = MCI_COPY(&rp->run->arena, int32_t, rp->room, rp->hosts);

    MCI_TRY(mci_arena_status(&rp->run->arena));
    for (int32_t group = 0; group < rp->groups; group++) {
        double least, second;
        int32_t host = cheapest_host(rp, group, &least, &second);

        order[group] = (mci_ranked){least - second, group, host};
    }
    MCI_TRY(mci_sort(rp->run, order, rp->groups));
    for (int32_t i = 0; i < rp->groups; i++) {
        int32_t group = order[i].item, best = order[i].extra;
        double least = INFINITY;

        for (int32_t host = 0; host < rp->hosts; host++) {
            if (room[host] > 0 && mci_rp_load(rp, group, host) <= free[host] &&
                mci_rp_priced(rp, group, host) < least) {
                least = mci_rp_priced(rp, group, host);
                best = host;
            }
        }
        host_of[group] = best;
        free[best] -= mci_rp_load(rp, group, best);
        room[best]--;
    }
    mci_arena_release(&rp->run->arena, mark);
    return mci_rp_offer(rp, host_of);
}
