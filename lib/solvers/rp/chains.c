/*
 * Annealing on ejection chains. A group moves to another host, which passes one of its groups on, and so on. Overload
 * is allowed at a fine, which rises while a host is overloaded and falls while all is well, so that the search keeps
 * crossing the edge of what is feasible.
 */
#include "algo/sort.h"
#include "solvers/rp/rp.h"

/* Temperatures, as parts of what a group usually loses by its second host. */
static const double HOT = 0.4, COLD = 0.08;

enum {
    CANDIDATES = 4, /* each group's best hosts at the prices */
    LONGEST_CHAIN = 4,
    SAMPLE = 16, /* of a host's groups, in the search for one to pass on */
    MOVES_A_STEP = 64,
};

typedef struct walker {
    mci_rp *rp;
    int32_t width; /* candidates for each group */
    int32_t *candidates;
    int32_t *host_of, *slot; /* by group */
    int32_t **members, *count;
    double *load, *fine;
    double usual_load, usual_regret, cost;
    int32_t overloaded;
} walker;

typedef struct shift {
    int32_t group, from, to;
} shift;

static inline double overload(const walker *w, int32_t host, double load, int32_t count)
{
    double traffic = load - w->rp->capacity[host];

    return (traffic > 0 ? traffic : 0) + (count > w->rp->room[host] ? (count - w->rp->room[host]) * w->usual_load : 0);
}

/* What it costs, fine included, for a group to come to a host or with -1 to leave it. */
static inline double change_at(const walker *w, int32_t group, int32_t host, int32_t sign)
{
    double after = overload(w, host, w->load[host] + sign * mci_rp_load(w->rp, group, host), w->count[host] + sign);

    return sign * mci_rp_cost(w->rp, group, host) +
           w->fine[host] * (after - overload(w, host, w->load[host], w->count[host]));
}

static void account(walker *w, int32_t group, int32_t host, int32_t sign)
{
    w->overloaded -= overload(w, host, w->load[host], w->count[host]) > 0;
    w->load[host] = (w->count[host] += sign) ? w->load[host] + sign * mci_rp_load(w->rp, group, host) : 0;
    w->cost += sign * mci_rp_cost(w->rp, group, host);
    w->overloaded += overload(w, host, w->load[host], w->count[host]) > 0;
}

static void put(walker *w, int32_t group, int32_t host)
{
    w->host_of[group] = host;
    w->members[host][w->slot[group] = w->count[host]] = group;
    account(w, group, host, 1);
}

static void move(walker *w, int32_t group, int32_t to)
{
    int32_t from = w->host_of[group], last = w->members[from][w->count[from] - 1];

    w->members[from][w->slot[last] = w->slot[group]] = last;
    account(w, group, from, -1);
    put(w, group, to);
}

static void consider(const walker *w, shift option, double leaving, shift *best, double *least)
{
    double change = option.to == option.from ? INFINITY : leaving + change_at(w, option.group, option.to, 1);

    if (change < *least) {
        *least = change;
        *best = option;
    }
}

/* The best way for the chain's last host to pass a group on: to one of its candidates, or to where the chain began. */
static double best_ejection(const walker *w, const shift *chain, int32_t length, shift *best)
{
    int32_t host = chain[length - 1].to, count = w->count[host];
    int32_t place = count > SAMPLE ? mci_random_below(&w->rp->run->random, count) : 0;
    double least = INFINITY;

    for (int32_t i = 0; i < count && i < SAMPLE; i++, place = place + 1 < count ? place + 1 : 0) {
        int32_t group = w->members[host][place];
        double leaving = change_at(w, group, host, -1);
        bool has_moved = false;

        for (int32_t j = 0; j < length; j++)
            has_moved |= chain[j].group == group;
        for (int32_t j = 0; !has_moved && j <= w->width; j++)
            consider(w, (shift){group, host, j < w->width ? w->candidates[group * w->width + j] : chain[0].from},
                     leaving, best, &least);
    }
    mci_charge(w->rp->run, 4 + 3 * (int64_t)(count < SAMPLE ? count : SAMPLE));
    return least;
}

/* An overloaded host that is drawn gives the group, and sometimes sends it beyond its candidates. */
static shift first_shift(walker *w)
{
    mci_random *random = &w->rp->run->random;
    int32_t group = mci_random_below(random, w->rp->groups), host = mci_random_below(random, w->rp->hosts);
    bool is_relief = overload(w, host, w->load[host], w->count[host]) > 0;
    int32_t rank = mci_random_below(random, 1 + mci_random_below(random, w->width));

    if (is_relief)
        group = w->members[host][mci_random_below(random, w->count[host])];
    if (is_relief && mci_random_below(random, 4) == 0)
        return (shift){group, host, mci_random_below(random, w->rp->hosts)};
    rank += rank + 1 < w->width && w->candidates[group * w->width + rank] == w->host_of[group];
    return (shift){group, w->host_of[group], w->candidates[group * w->width + rank]};
}

/* Keeps the best start of the chain, if that costs less than `allowed`. */
static void try_chain(walker *w, double allowed)
{
    shift chain[LONGEST_CHAIN] = {first_shift(w)};
    double total = change_at(w, chain[0].group, chain[0].from, -1) + change_at(w, chain[0].group, chain[0].to, 1);
    int32_t length = 0, kept = 0;

    if (chain[0].from == chain[0].to)
        return;
    while (total < INFINITY) {
        int32_t host = chain[length].to;

        move(w, chain[length++].group, host);
        if (total < allowed) {
            allowed = total;
            kept = length;
        }
        if (length == LONGEST_CHAIN || overload(w, host, w->load[host], w->count[host]) == 0)
            break;
        total += best_ejection(w, chain, length, &chain[length]);
    }
    for (; length > kept; length--)
        move(w, chain[length - 1].group, chain[length - 1].from);
}

static mc_status list_candidates(walker *w)
{
    mci_rp *rp = w->rp;
    mci_ranked *regrets = MCI_ARRAY(&rp->run->arena, mci_ranked, rp->groups);
    int32_t count = 0;

    MCI_TRY(mci_arena_status(&rp->run->arena));
    for (int32_t group = 0; group < rp->groups; group++) {
        int32_t *best = w->candidates + (ptrdiff_t)group * w->width;
        double values[CANDIDATES] = {0};

        for (int32_t host = 0; host < rp->hosts; host++) {
            double value = mci_rp_priced(rp, group, host);
            int32_t place = host < w->width ? host : w->width - 1;

            if (host >= w->width && value >= values[place])
                continue;
            for (; place > 0 && values[place - 1] > value; place--) {
                values[place] = values[place - 1];
                best[place] = best[place - 1];
            }
            values[place] = value;
            best[place] = host;
        }
        w->usual_load += mci_rp_load(rp, group, best[0]) / rp->groups;
        if (values[1] > values[0] && values[1] < INFINITY)
            regrets[count++] = (mci_ranked){values[1] - values[0], group, 0};
    }
    mci_charge(rp->run, (int64_t)rp->groups * rp->hosts / 2);
    MCI_TRY(mci_sort(rp->run, regrets, count));
    w->usual_regret = count ? regrets[count / 2].key : 1;
    w->usual_load = w->usual_load > 0 ? w->usual_load : 1;
    return MC_OK;
}

static mc_status open_walker(mci_rp *rp, const int32_t *start, walker *w)
{
    mci_arena *arena = &rp->run->arena;
    int32_t *lists = MCI_ARRAY(arena, int32_t, (int64_t)rp->groups * rp->hosts);

    *w = (walker){.rp = rp, .width = rp->hosts < CANDIDATES ? rp->hosts : CANDIDATES};
    w->candidates = MCI_ZEROS(arena, int32_t, (int64_t)rp->groups * w->width);
    w->host_of = MCI_ARRAY(arena, int32_t, rp->groups);
    w->slot = MCI_ARRAY(arena, int32_t, rp->groups);
    w->members = MCI_ARRAY(arena, int32_t *, rp->hosts);
    w->count = MCI_ZEROS(arena, int32_t, rp->hosts);
    w->load = MCI_ZEROS(arena, double, rp->hosts);
    w->fine = MCI_ARRAY(arena, double, rp->hosts);
    MCI_TRY(list_candidates(w));
    for (int32_t host = 0; host < rp->hosts; host++) {
        w->members[host] = lists + (ptrdiff_t)host * rp->groups;
        w->fine[host] = 2 * rp->price[host] + (rp->toll[host] + w->usual_regret) / w->usual_load;
    }
    for (int32_t group = 0; group < rp->groups; group++)
        put(w, group, start[group]);
    return MC_OK;
}

static void adjust_fines(walker *w, double rate)
{
    for (int32_t host = 0; host < w->rp->hosts; host++) {
        double base = w->rp->price[host], least = 1e-3 * w->usual_regret / w->usual_load;
        double factor = overload(w, host, w->load[host], w->count[host]) > 0 ? 1 + rate
                        : w->overloaded                                      ? 1 - rate / w->rp->hosts / 2
                                                                             : 1 - rate;

        w->fine[host] = base + fmin(1e200, fmax(least, (w->fine[host] - base) * factor));
    }
    mci_charge(w->rp->run, w->rp->hosts);
}

mc_status mci_rp_anneal(mci_rp *rp, const int32_t *start, double heat, int64_t ticks)
{
    mci_run *run = rp->run;
    mci_mark mark = mci_arena_mark(&run->arena);
    walker w;

    if (rp->groups == 0 || rp->hosts < 2)
        return MC_OK;
    MCI_TRY(open_walker(rp, start, &w));
    for (int64_t begun = run->work;
         run->work - begun < ticks && !mci_is_solved(&rp->answer) && !mci_spend(run, 8 * (int64_t)MOVES_A_STEP);) {
        double temperature = heat * w.usual_regret * HOT * pow(COLD / HOT, (double)(run->work - begun) / (double)ticks);

        for (int32_t i = 0; i < MOVES_A_STEP; i++) {
            try_chain(&w, mci_random_allowance(&run->random, temperature));
            if (!w.overloaded && w.cost < rp->answer.tree.cost * (1 - 1e-11))
                MCI_TRY(mci_rp_offer(rp, w.host_of));
        }
        adjust_fines(&w, heat > 0 ? 0.05 : 0.2);
    }
    mci_arena_release(&run->arena, mark);
    return MC_OK;
}
