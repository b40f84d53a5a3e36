#include "steiner/pricing.h"

#include "algo/sort.h"

#define STEP 0.2         /* how far a value moves when a reduced cost moves by a usual price */
#define KEPT_PRICES 0.93 /* an ascent from prices lowered to this part finds the cuts that are nearly worth a price */
#define FOLLOWED 0.3     /* how much it favours the arcs that the values use */
#define VIOLATION 0.15

enum {
    SWEEPS = 12,
    ROUNDS_A_CHECK = 12, /* for a stall */
    TERMS_AN_ARC = 100,  /* caps the pool */
};

/* A tree leaves every optional node that it enters, and it leaves the root. */
static mc_status write_balance_rows(mci_pricing *p)
{
    const mci_steiner *arcs = &p->dual.arcs;
    mci_net reversed = mci_net_reversed(&arcs->net);

    for (mc_node node = 0; node < arcs->net.node_count && !mci_spend(p->run, 1); node++) {
        if (arcs->is_terminal[node] && node != p->dual.root)
            continue;
        mci_add_arc_terms(&p->separator, &p->lp.rows, &reversed, node, 1);
        mci_add_arc_terms(&p->separator, &p->lp.rows, &arcs->net, node, -1);
        MCI_TRY(mci_rows_end_permanent(&p->lp.rows, node == p->dual.root, INFINITY));
    }
    return MC_OK;
}

static bool is_full(const mci_pricing *p)
{
    int64_t terms = p->lp.rows.term_count;

    return terms > 100000 + TERMS_AN_ARC * (int64_t)p->lp.column_count || terms > 30000000;
}

/*
 * Each turn of the ascent lists its terminal's whole side, and a cut was raised wherever the level then rises. Cuts
 * that differ little are taken as one, with their prices summed.
 */
static mc_status write_ascent_cuts(mci_pricing *p, bool with_prices)
{
    const mci_dual *dual = &p->dual;
    mc_node *side = p->separator.flow.side;
    double price = 0;

    for (int32_t i = 0, count = 0, written = 0; i < dual->joining_count && !is_full(p) && !mci_spend(p->run, 1); i++) {
        const mci_joining *joining = &dual->joinings[i];
        bool is_last = i + 1 == dual->joining_count || joining[1].node == dual->arcs.terminals[joining[1].terminal];
        double rise = (is_last ? joining->turn_end : joining[1].level) - joining->level;

        side[count++] = joining->node;
        price += rise;
        if (price > 0 && (is_last || (rise > 0 && count > written + written / 16))) {
            MCI_TRY(mci_write_cut(&p->separator, &p->lp.rows, side, count));
            MCI_TRY(mci_proximal_seed(&p->lp, with_prices ? price : 0));
            written = count;
            price = 0;
        }
        if (is_last)
            count = written = 0;
    }
    return MC_OK;
}

/* Prices too small to divide by leave no step, and so no rounds. */
static mc_status choose_step(mci_pricing *p)
{
    mci_mark mark = mci_arena_mark(&p->run->arena);
    mci_ranked *prices = MCI_ARRAY(&p->run->arena, mci_ranked, p->lp.priced_count);
    int32_t count = 0;

    MCI_TRY(mci_arena_status(&p->run->arena));
    for (int32_t r = 0; r < p->lp.priced_count; r++)
        if (p->lp.prices[r] > 1e-9 * p->dual.bound / p->lp.priced_count + 1e-200)
            prices[count++] = (mci_ranked){p->lp.prices[r], r, 0};
    MCI_TRY(mci_sort(p->run, prices, count));
    p->step = count ? STEP / prices[count / 2].key : 0;
    mci_arena_release(&p->run->arena, mark);
    return MC_OK;
}

static double limit_of(const mci_pricing *p)
{
    return mci_kernel_limit(p->kernel, p->search->answer);
}

static mc_status use_dual(mci_pricing *p)
{
    p->bound = fmax(p->bound, p->dual.bound);
    mci_offer_bound(p->search, p->kernel, p->kernel->fixed_cost + p->bound);
    if (mci_is_solved(p->search->answer))
        return MC_OK;
    return mci_find_useless_arcs(p->run, &p->dual, limit_of(p), p->useless);
}

mc_status mci_pricing_init(mci_search *search, const mci_kernel *kernel, mci_pricing *pricing)
{
    mci_run *run = search->run;
    const mci_net *net = &pricing->dual.arcs.net;

    *pricing = (mci_pricing){.search = search, .run = run, .kernel = kernel};
    MCI_TRY(mci_best_ascent(run, &pricing->dual, &kernel->problem, 1));
    pricing->useless = MCI_ZEROS(&run->arena, bool, net->link_count);
    pricing->terminals = MCI_COPY(&run->arena, mc_node, kernel->problem.terminals, kernel->problem.terminal_count);
    MCI_TRY(mci_workshop_init(run, &pricing->shop, &kernel->problem));
    MCI_TRY(mci_separator_init(run, &pricing->separator, net, pricing->dual.root, pricing->useless));
    MCI_TRY(mci_proximal_init(run, &pricing->lp, net->link_count, net->cost));
    MCI_TRY(use_dual(pricing));
    pricing->first_bound = pricing->checked_bound = pricing->bound;
    MCI_TRY(write_balance_rows(pricing));
    MCI_TRY(write_ascent_cuts(pricing, true));
    return choose_step(pricing);
}

static mc_status ascend(mci_pricing *p)
{
    p->dual.joining_count = 0;
    return mci_ascend_further(p->run, &p->dual);
}

/*
 * Turns the prices into a dual without negative reduced costs. A tree enters a node at most once and a terminal exactly
 * once, so the cheapest arc into each can be made free at that arc's price. An ascent then wins back what it can.
 */
static mc_status read_bound(mci_pricing *p)
{
    mci_dual *dual = &p->dual;
    double bound = mci_proximal_price(&p->lp) * (1 - 1e-15); /* what its sum may have gained by rounding */

    for (mc_node node = 0; node < dual->reduced.node_count; node++) {
        double cheapest = dual->arcs.is_terminal[node] && node != dual->root ? INFINITY : 0;

        MCI_EACH_IN (arc, &dual->reduced, node) {
            arc->cost = p->useless[arc->link] ? INFINITY : p->lp.reduced[arc->link];
            cheapest = arc->cost < cheapest ? arc->cost : cheapest;
        }
        MCI_EACH_IN (arc, &dual->reduced, node)
            arc->cost = arc->cost < INFINITY ? arc->cost - cheapest : INFINITY;
        bound += cheapest;
    }
    dual->bound = bound;
    MCI_TRY(ascend(p));
    return use_dual(p);
}

static mc_status add_ascent_cuts(mci_pricing *p)
{
    const mci_net *net = &p->dual.arcs.net;

    for (int32_t i = 0; i < mci_arc_count(net); i++) {
        mci_arc *arc = &p->dual.reduced.in[i];
        double cost = net->in[i].cost * (1 - FOLLOWED * fmin(1, p->lp.values[arc->link]));

        arc->cost = KEPT_PRICES * arc->cost + (1 - KEPT_PRICES) * cost;
    }
    MCI_TRY(ascend(p));
    return write_ascent_cuts(p, false);
}

static mc_status play_round(mci_pricing *p)
{
    if (p->rounds > 0)
        MCI_TRY(add_ascent_cuts(p));
    mci_proximal_price(&p->lp);
    MCI_TRY(mci_proximal_sweep(&p->lp, p->step, SWEEPS));
    mci_proximal_purge(&p->lp, p->useless);
    if (!is_full(p))
        MCI_TRY(mci_separate_cuts(&p->separator, p->terminals, p->dual.arcs.terminal_count, p->lp.values, VIOLATION, 1,
                                  &p->lp.rows));
    mci_proximal_price(&p->lp);
    MCI_TRY(mci_proximal_sweep(&p->lp, p->step, SWEEPS));
    return read_bound(p);
}

static mc_status follow_values(mci_pricing *p)
{
    int64_t start = p->run->work;

    MCI_TRY(mci_follow(&p->shop, &p->dual, p->lp.values));
    p->following_ticks += p->run->work - start;
    return mci_offer_draft(p->search, p->kernel, &p->shop);
}

/* The first rounds often lose ground before they gain it, so they get longer. */
static void check_progress(mci_pricing *p)
{
    if (++p->rounds % ROUNDS_A_CHECK || p->rounds == ROUNDS_A_CHECK)
        return;
    p->stalled = p->bound - p->checked_bound < 0.015 * (limit_of(p) - p->checked_bound);
    p->checked_bound = p->bound;
}

mc_status mci_raise_prices(mci_pricing *p, int64_t ticks)
{
    p->stalled = p->step == 0;
    for (int64_t end = p->run->work + ticks; p->run->work < end && !p->stalled && !mci_search_is_over(p->search);) {
        int64_t start = p->run->work;

        MCI_TRY(play_round(p));
        p->pricing_ticks += p->run->work - start;
        if (p->following_ticks <= p->pricing_ticks / 5 && !mci_search_is_over(p->search))
            MCI_TRY(follow_values(p));
        check_progress(p);
    }
    return MC_OK;
}

bool mci_is_priced_out(const mci_pricing *p, mc_link link)
{
    return p->dual.doubled ? p->useless[2 * link] && p->useless[2 * link + 1] : p->useless[link];
}
