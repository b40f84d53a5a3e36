#include <math.h>
#include <mcopt/cache.h>

#include "core/instance.h"
#include "lp/relaxation.h"
#include "solvers/cache/cache.h"
#include "solvers/group.h"

enum {
    TINY_NODES = 5,              /* enumeration is quicker than setting up an LP */
    LP_ARCS = 20000,             /* beyond this, auto does not expect an LP to finish */
    ANNEALING_TICKS = 300000000, /* the most that auto's first rounds may take */
    ANNEALED_ARCS = 200000,      /* beyond this, not one of them would cool down */
    LP_TICKS = 20000000          /* auto's work on the bound, without a time limit */
};

static const double COOL = 0.05, WARM_FLOW = 0.13, WARM_TREE = 0.2;

static mc_status solve_fixed_tree(void *task)
{
    return mci_cache_fixed_tree(task);
}

static mc_status solve_spanning_tree(void *task)
{
    mci_cache_lay_tree(task);
    mci_cache_offer(task);
    return MC_OK;
}

static mc_status solve_max_flow(void *task)
{
    return mci_cache_max_flow(task);
}

static mc_status solve_connect(void *task)
{
    mci_cache *c = task;

    return mci_cache_connect(c, mci_parameter_word(c->instance, MCI_PARAMETER_ORDER),
                             mci_parameter_word(c->instance, MCI_PARAMETER_PATH));
}

static mc_status solve_repair(void *task)
{
    mci_cache *c = task;

    return mci_cache_repair(c, mci_parameter_word(c->instance, MCI_PARAMETER_PICK));
}

static mc_status anneal(mci_cache *c, bool as_tree, int64_t moves_per_arc, double heat)
{
    mci_mark mark = mci_arena_mark(&c->run->arena);

    if (mci_cache_is_settled(c))
        return MC_OK;
    MCI_TRY((as_tree ? mci_cache_anneal_tree : mci_cache_anneal_flow)(c, moves_per_arc * c->arcs, heat));
    mci_arena_release(&c->run->arena, mark);
    return MC_OK;
}

/* Searches can be long in a deep or roomy network, so each step's work is capped in proportion to its size. */
static mc_status solve_fast(void *task)
{
    mci_cache *c = task;
    int64_t size = (int64_t)c->arcs + 200;
    mci_share share = mci_narrow(c->run, 100 * size, 1);

    MCI_TRY(mci_cache_fixed_tree(c));
    MCI_TRY(mci_cache_connect(c, "nearest", "shortest"));
    mci_restore(c->run, share);
    mci_narrow(c->run, 1000 * size, 1);
    MCI_TRY(anneal(c, true, 10, COOL));
    mci_restore(c->run, share);
    /* With few receivers in a vast network, nearly every move starts where there is nothing to gain. */
    mci_narrow(c->run, 300 * (int64_t)fmin((double)size, 5000.0 * c->receiver_count), 1);
    MCI_TRY(c->as_tree ? MC_OK : anneal(c, false, 10, COOL));
    mci_restore(c->run, share);
    return MC_OK;
}

/* Rounds of annealing that grow longer, up to so many moves an arc or the end of the share. */
static mc_status improve(mci_cache *c, int64_t longest)
{
    for (int64_t moves = 32; moves <= longest && !mci_cache_is_settled(c) && !mci_poll(c->run); moves += moves / 2)
        MCI_TRY(anneal(c, c->as_tree, moves, c->as_tree ? WARM_TREE : WARM_FLOW));
    return MC_OK;
}

static mc_status prove(mci_cache *c)
{
    if (mci_cache_is_settled(c) || mci_poll(c->run))
        return MC_OK;
    return mci_has_lp() && c->reached > TINY_NODES ? mci_cache_branch_and_cut(c) : mci_cache_enumerate(c);
}

static mc_status prove_within(mci_cache *c, int64_t ticks, double fraction)
{
    mci_share share = mci_narrow(c->run, ticks, fraction);

    MCI_TRY(c->arcs <= LP_ARCS ? prove(c) : MC_OK);
    mci_restore(c->run, share);
    return MC_OK;
}

static mc_status solve_auto(void *task)
{
    mci_cache *c = task;
    mci_share share;

    MCI_TRY(solve_fast(c));
    share = mci_narrow(c->run, (int64_t)fmin(40000.0 * c->arcs, ANNEALING_TICKS), 1);
    MCI_TRY(c->arcs > ANNEALED_ARCS ? MC_OK : improve(c, c->reached < 200 ? c->reached : 200));
    mci_restore(c->run, share);
    if (!mci_has_time_limit(c->run))
        return prove_within(c, LP_TICKS, 1);
    MCI_TRY(prove_within(c, MCI_ENDLESS, 0.1));
    share = mci_narrow(c->run, MCI_ENDLESS, c->arcs <= LP_ARCS ? 0.75 : 1);
    MCI_TRY(improve(c, INT32_MAX));
    mci_restore(c->run, share);
    return prove_within(c, MCI_ENDLESS, 1);
}

/* A proof is far shorter once the optimum is in hand, so annealing gets time for that. */
static mc_status solve_exact(void *task)
{
    mci_cache *c = task;
    int64_t moves = (int64_t)c->reached * c->reached / 4;
    mci_share share;

    MCI_TRY(solve_fast(c));
    MCI_TRY(improve(c, moves < 100 ? moves : 100));
    MCI_TRY(prove_within(c, LP_TICKS, 0.1));
    share = mci_narrow(c->run, MCI_ENDLESS, 0.2);
    MCI_TRY(improve(c, moves < 5000 ? moves : 5000));
    mci_restore(c->run, share);
    return prove(c);
}

/* One maximum flow shows whether the source can serve everyone by itself. */
static mc_status try_without_caches(mci_cache *c)
{
    int32_t *waiting = MCI_ARRAY(&c->run->arena, int32_t, c->nodes), free_sites = 0;

    MCI_TRY(mci_arena_status(&c->run->arena));
    for (mc_node node = 0; node < c->nodes; node++) {
        waiting[node] = c->wants[node];
        free_sites += c->site[node] == MCI_SITE_FREE;
    }
    if (mci_cache_spread(c, c->source, INT32_MAX, waiting) == c->receiver_count)
        mci_cache_offer(c);
    else if (free_sites == 1 && !c->run->stop)
        c->bound = 1;
    return MC_OK;
}

static mc_status solve(mci_run *run, const mc_instance *instance, const mci_method *method, mc_solution *solution)
{
    mci_cache c;

    MCI_TRY(mci_cache_init(run, instance, &c));
    if (c.as_tree && method->solve == solve_max_flow)
        return mci_fail(run->error, MC_UNSUPPORTED, "max-flow does not keep to a tree; it needs the routing flow");
    MCI_TRY(mci_cache_bound(&c));
    MCI_TRY(c.bound == 0 ? try_without_caches(&c) : MC_OK);
    MCI_TRY(mci_cache_is_settled(&c) ? MC_OK : method->solve(&c));
    MCI_TRY(c.cost == MCI_NO_PLAN && run->stop ? mci_cache_fixed_tree(&c) : MC_OK);
    if (c.cost != MCI_NO_PLAN)
        return mci_cache_deliver(&c, solution);
    if (c.bound == MCI_NO_PLAN)
        return mci_fail(
            run->error, MC_INFEASIBLE,
            "the links cannot carry a stream to every receiver, even with a cache wherever can_cache allows");
    return mci_fail(run->error, MC_NOT_FOUND, "%s found no placement that keeps to can_cache; %s", method->name,
                    run->stop ? "it was stopped early" : "exact decides whether there is one");
}

static const mci_method methods[] = {
    {"auto", "anneals the streams or the tree, then bounds by branch-and-cut", solve_auto},
    {"fast", "the better of fixed-tree and connect, and a short local search", solve_fast},
    {"exact", "runs until the number of caches is proved least", solve_exact},
    {"fixed-tree", "Oliveira's Algorithm 4: the best caches for a tree of fewest links", solve_fixed_tree},
    {"spanning-tree", "Algorithm 5: a cache wherever that tree branches or passes a receiver", solve_spanning_tree},
    {"max-flow", "Algorithm 6: adds the cache with the largest flow to the receivers left", solve_max_flow},
    {"connect", "Algorithm 7: joins one receiver at a time, with a new cache where it must", solve_connect},
    {"repair", "Algorithms 8 and 9: routes what each node of a tree lacks, or makes it a cache", solve_repair},
};

static const mci_problem_input inputs[] = {
    {"routing", "flow (default), or tree to keep all streams on one tree"},
    {"rate", "what each stream takes of a link's capacity (default 1)"},
    {"max_utilization", "the share of each link's capacity that may be used (default 1)"},
    {"order", "connect's order of receivers: nearest (default), farthest or number"},
    {"path", "connect's paths: shortest (default), depth-first or random"},
    {"pick", "repair's next node: largest (default) lack, nearest or random"},
    MCI_GROUP_INPUT,
};

MCI_DEFINE_PROBLEM(cache, "the fewest caches with which unicast streams reach a group")
