/* Ruin and recreate on a forest, and the methods that both problems share. */
#include "algo/paths.h"
#include "algo/sets.h"
#include "lp/relaxation.h"
#include "solvers/forest/forest.h"

#define HOT 0.15 /* temperatures, as parts of the cost a wish */
#define COLD 0.01
#define NOISE 0.5

enum {
    LARGEST_HOLE = 10,     /* nodes */
    AUTO_COLUMNS = 200000, /* `auto` tries no larger LP */
};

typedef struct joiner {
    mci_forest *f;
    const double *discount;
    double noise;
    uint64_t seed;
} joiner;

static void unite(mci_forest *f, mc_link link)
{
    mci_ends ends = f->net.ends[link];
    uint64_t sum = f->sum[mci_set_of(f->sets, ends.from)] + f->sum[mci_set_of(f->sets, ends.to)];

    if (mci_unite(f->sets, ends.from, ends.to))
        f->sum[mci_set_of(f->sets, ends.from)] = sum;
}

static int64_t balance_at(mci_forest *f, mc_node node)
{
    return (int64_t)f->sum[mci_set_of(f->sets, node)];
}

/* For connection, any component that has sources to spare is a goal. */
static bool is_goal(mci_forest *f, const mci_wish *wish, mc_node node)
{
    return f->any_source ? balance_at(f, node) > 0 : mci_set_of(f->sets, node) == mci_set_of(f->sets, wish->source);
}

static bool is_met(mci_forest *f, const mci_wish *wish)
{
    return f->any_source ? balance_at(f, wish->receiver) >= 0 : is_goal(f, wish, wish->receiver);
}

static void join(joiner *j, const mci_wish *wish)
{
    mci_forest *f = j->f;
    mci_frontier *frontier = &f->frontier;
    mc_node node;

    mci_start_from(frontier, &wish->receiver, 1, NULL);
    while (!is_goal(f, wish, node = mci_frontier_pop(frontier))) {
        MCI_EACH_OUT (arc, &f->net, node) {
            double factor = mci_jitter(j->noise, j->seed, arc->link);
            double cost =
                f->bought[arc->link] ? 0 : arc->cost * factor * (j->discount ? 1.001 - j->discount[arc->link] : 1);

            if (mci_link_grade(f, arc->link) <= wish->grade)
                mci_frontier_offer(frontier, arc->node, mci_distance(frontier, node) + cost, arc->link);
        }
        mci_charge(f->run, 8 + mci_out_degree(&f->net, node));
    }
    mci_buy_path(f, node);
    for (mc_link via; (via = frontier->label[node].via) != MC_NONE; node = mci_other_end(&f->net, via, node))
        unite(f, via);
}

static void shuffle_within_grades(mci_forest *f)
{
    for (int32_t i = 1, first = 0; i < f->wish_count; i++) {
        mci_wish wish = f->wishes[i];
        int32_t other;

        first = wish.grade == f->wishes[first].grade ? first : i;
        other = first + mci_random_below(&f->run->random, i - first + 1);
        f->wishes[i] = f->wishes[other];
        f->wishes[other] = wish;
    }
}

/* The links at hand are by grade. A component that lacks sources holds a receiver whose wish is yet to come. */
mc_status mci_forest_complete(mci_forest *f, const double *discount, double noise, double *cost)
{
    joiner j = {f, discount, noise, mci_random_bits(&f->run->random)};
    int32_t kept = f->count, united = 0;

    shuffle_within_grades(f);
    for (const mci_wish *wish = f->wishes; wish < f->wishes + f->wish_count; wish++) {
        for (; united < kept && mci_link_grade(f, f->links[united]) <= wish->grade; united++)
            unite(f, f->links[united]);
        while (!is_met(f, wish)) {
            join(&j, wish);
            MCI_TRY(mci_go_on(f->run, 4));
        }
    }
    mci_charge(f->run, 4 * (int64_t)f->wish_count);
    return mci_forest_finish(f, cost);
}

/* Drops the links at a few nodes near a random link, and the dead ends that this leaves. */
static void make_hole(mci_forest *f)
{
    mci_frontier *frontier = &f->frontier;
    mc_link first = f->links[mci_random_below(&f->run->random, f->count)];
    int32_t size = mci_random_below(&f->run->random, LARGEST_HOLE);

    f->bought[first] = false;
    mci_start_from(frontier, &f->net.ends[first].from, 1, NULL);
    for (; size > 0 && frontier->count > 0; size--) {
        mc_node node = mci_frontier_pop(frontier);

        MCI_EACH_OUT (arc, &f->net, node) {
            f->bought[arc->link] = false;
            mci_frontier_offer(frontier, arc->node, mci_distance(frontier, node) + arc->cost, arc->link);
        }
    }
    mci_forest_peel(f, true);
}

static void shift_charge(mci_forest *f, mc_node source, uint64_t sign)
{
    for (const mci_wish *wish = f->wishes; wish < f->wishes + f->wish_count; wish++) {
        if (wish->source == source) {
            f->sum[source] = f->charge[source] += sign * wish->charge;
            f->sum[wish->receiver] = f->charge[wish->receiver] -= sign * wish->charge;
        }
    }
}

/* Drops the links that only the wishes of one or two sources need, which lets a group change its component. */
static void drop_sources(mci_forest *f)
{
    mc_node sources[2];
    int32_t count;

    for (int32_t i = 0; i < 2; i++)
        sources[i] = f->wishes[mci_random_below(&f->run->random, f->wish_count)].source;
    count = sources[0] != sources[1] && mci_random_below(&f->run->random, 2) ? 2 : 1;
    for (int32_t i = 0; i < count; i++)
        shift_charge(f, sources[i], UINT64_MAX);
    mci_forest_peel(f, false);
    for (int32_t i = 0; i < count; i++)
        shift_charge(f, sources[i], 1);
}

/* Simulated annealing from the answer, at a temperature in proportion to `heat`. */
static mc_status shake_answer(mci_forest *f, double heat, int64_t ticks)
{
    mci_run *run = f->run;
    mci_mark mark = mci_arena_mark(&run->arena);
    mci_tree current;

    MCI_TRY(mci_tree_init(&run->arena, &current, &f->net));
    mci_tree_assign(&current, &f->answer.tree);
    for (int64_t start = run->work; run->work - start < ticks && !mci_is_solved(&f->answer) && !mci_spend(run, 16);) {
        double cooled = pow(COLD / HOT, (double)(run->work - start) / (double)ticks), cost;
        double temperature = heat * HOT * cooled * f->answer.tree.cost / f->wish_count;

        mci_forest_load(f, current.links, current.count);
        if (f->any_source || mci_random_below(&run->random, 4))
            make_hole(f);
        else
            drop_sources(f);
        MCI_TRY(mci_forest_complete(f, NULL, heat * NOISE * mci_random_unit(&run->random), &cost));
        if (cost <= current.cost + mci_random_allowance(&run->random, temperature))
            mci_tree_assign(&current, &(mci_tree){0, f->links, f->count, cost});
    }
    mci_arena_release(&run->arena, mark);
    return MC_OK;
}

static bool has_cycle(mci_forest *f)
{
    bool found = false;

    for (mc_link link = 0; link < f->net.link_count && !found; link++) {
        mci_ends ends = f->net.ends[link];

        found = f->net.cost[link] < INFINITY && ends.from != ends.to && !mci_unite(f->sets, ends.from, ends.to);
    }
    mci_sets_reset(f->sets, f->net.node_count);
    return found;
}

/* Without a cycle there is no choice: every solution holds the links that pruning leaves. */
mc_status mci_forest_fast(void *task)
{
    mci_forest *f = task;
    int64_t start = f->run->work;
    mc_status status;

    MCI_TRY(mci_forest_primal_dual(f, true));
    if (f->net.link_count < f->net.node_count && !has_cycle(f))
        mci_raise_bound(&f->answer, f->answer.tree.cost, f->unit);
    status = shake_answer(f, 0, 10000 + (f->run->work - start) / 16);
    return mci_allow_stop(f->run, status);
}

static bool has_one_source(const mci_forest *f)
{
    for (int32_t i = 1; i < f->wish_count; i++)
        if (f->wishes[i].source != f->wishes[0].source || f->wishes[i].grade > 0)
            return false;
    return true;
}

/* With one source and one grade it is a Steiner tree. */
static mc_status solve_as_tree(mci_forest *f, mci_effort effort)
{
    mci_steiner problem;
    mci_answer answer;
    double cost;

    MCI_TRY(mci_net_copy(&f->run->arena, &f->net, &problem.net));
    mci_admit_grade(f->run, &f->net, f->link_grade, 0, &problem.net);
    MCI_TRY(mci_steiner_init_terminals(&f->run->arena, &problem, f->wish_count + 1));
    mci_add_terminal(&problem, f->wishes[0].source);
    for (int32_t i = 0; i < f->wish_count; i++)
        mci_add_terminal(&problem, f->wishes[i].receiver);
    MCI_TRY(mci_answer_init(&f->run->arena, &answer, &problem));
    MCI_TRY(mci_steiner_solve(f->run, &problem, (mci_request){effort, true}, &answer));
    mci_forest_load(f, answer.tree.links, answer.tree.count);
    MCI_TRY(mci_forest_finish(f, &cost));
    mci_raise_bound(&f->answer, answer.bound, f->unit);
    return MC_OK;
}

/* The subset search takes about 3^members steps, and gives nothing unless it ends. */
static bool suits_subsets(const mci_forest *f, double ticks)
{
    return f->member_count <= MCI_MOST_FOREST_MEMBERS && pow(3, f->member_count - 1) / 4 < ticks;
}

static mc_status play_round(mci_forest *f, mci_effort effort, int64_t ticks)
{
    int64_t columns = (int64_t)f->net.link_count * (f->any_source ? 2 : 2 * mc_instance_group_count(f->instance));
    int64_t proving = effort == MCI_EXACT ? MCI_ENDLESS : 2 * ticks;
    int64_t shaking = (int64_t)fmin((double)ticks / 8, pow(3, f->member_count - 1) / 4 + 1000);
    mci_share whole;

    for (int32_t i = 0; i < 4; i++, f->run->restarts++)
        MCI_TRY(shake_answer(f, 1, shaking));
    whole = mci_narrow(f->run, proving, 1);
    if (!mci_is_solved(&f->answer) && suits_subsets(f, (double)proving))
        MCI_TRY(mci_forest_by_subsets(f));
    mci_restore(f->run, whole);
    if (mci_is_over(f->run, &f->answer) || (effort == MCI_AUTO && (!mci_has_lp() || columns > AUTO_COLUMNS)))
        return MC_OK;
    if (!mci_has_lp())
        return mci_fail(f->run->error, MC_UNSUPPORTED, "with so many members, exact needs a build with the LP library");
    whole = mci_narrow(f->run, proving / 2, 1);
    MCI_TRY(f->any_source ? mci_connection_cut(f) : mci_forest_cut(f));
    mci_restore(f->run, whole);
    return MC_OK;
}

mc_status mci_forest_search(mci_forest *f, mci_effort effort)
{
    mci_run *run = f->run;
    int64_t ticks = mci_usual_ticks(&f->net);
    mci_share whole = run->share;
    mc_status status = MC_OK;

    MCI_TRY(mci_forest_fast(f));
    if (mci_is_over(run, &f->answer))
        return MC_OK;
    if (has_one_source(f))
        return solve_as_tree(f, effort);
    do {
        status = play_round(f, effort, ticks);
        ticks *= ticks < MCI_ENDLESS / 64 ? 4 : 1;
    } while (status == MC_OK && effort == MCI_AUTO && mci_has_time_limit(run) && !mci_is_over(run, &f->answer));
    mci_restore(run, whole);
    return mci_allow_stop(f->run, status);
}
