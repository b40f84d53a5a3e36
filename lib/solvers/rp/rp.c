#include <mcopt/rp.h>

#include "solvers/channel/channel.h"
#include "solvers/rp/rp.h"

enum {
    FAST_PRICE_STEPS = 30,
    PRICE_STEPS = 150,
    PATIENCE = 10,      /* how many times longer `auto` searches while it has no assignment */
    AUTO_PAIRS = 50000, /* `auto` solves knapsacks for no more; beyond, prices leave little to gain */
    AUTO_GROUPS = 2000, /* likewise; a knapsack's table has a row of up to 32 kB for each */
};

int64_t mci_repair_ticks(const mci_rp *rp)
{
    return 20000 + 400 * (int64_t)rp->groups;
}

static mc_status construct(mci_rp *rp, int32_t price_steps, int32_t **host_of)
{
    *host_of = MCI_ARRAY(&rp->run->arena, int32_t, rp->groups);
    MCI_TRY(mci_arena_status(&rp->run->arena));
    MCI_TRY(mci_rp_price(rp, price_steps));
    if (!mci_is_solved(&rp->answer))
        MCI_TRY(mci_rp_greedy(rp, *host_of));
    if (!mci_is_solved(&rp->answer))
        MCI_TRY(mci_rp_anneal(rp, *host_of, 0, mci_repair_ticks(rp)));
    return mci_tree_exists(&rp->answer.tree) ? MC_OK : mci_rp_match(rp);
}

mc_status mci_rp_fast(void *task)
{
    mci_rp *rp = task;
    int32_t *host_of;

    return rp->has_traffic_limits ? construct(rp, FAST_PRICE_STEPS, &host_of) : mci_rp_match(rp);
}

/* Annealing, refining and branching take turns, in rounds of doubling length. */
static mc_status search(mci_rp *rp, bool to_the_end)
{
    int64_t pairs = (int64_t)rp->groups * rp->hosts, ticks = 20000 + 50 * pairs;
    int64_t end = to_the_end || mci_has_time_limit(rp->run) ? MCI_ENDLESS : rp->run->work + 10000000 + 10 * pairs;
    mci_rp_search *branching = NULL;
    mci_rp_refiner refiner = {.freed = {25, 25}};
    int32_t *start;

    if (!rp->has_traffic_limits)
        return mci_rp_match(rp);
    MCI_TRY(construct(rp, pairs > 1000 ? PRICE_STEPS : FAST_PRICE_STEPS, &start));
    for (;
         !mci_is_over(rp->run, &rp->answer) && rp->run->work / (mci_tree_exists(&rp->answer.tree) ? 1 : PATIENCE) < end;
         ticks += ticks < MCI_ENDLESS / 64 ? ticks : 0) {
        MCI_TRY(mci_rp_anneal(rp, mci_tree_exists(&rp->answer.tree) ? rp->answer.tree.links : start, 1,
                              branching ? ticks / 8 : ticks / 2));
        rp->run->restarts++;
        if (!branching && !mci_is_over(rp->run, &rp->answer) &&
            (to_the_end || (pairs <= AUTO_PAIRS && rp->groups <= AUTO_GROUPS))) {
            MCI_TRY(mci_rp_search_new(rp, &branching));
            MCI_TRY(mci_rp_search_twin(branching, &refiner.twin));
        }
        if (branching) {
            MCI_TRY(mci_rp_refine(rp, &refiner, to_the_end ? ticks / 2 : 2 * ticks));
            MCI_TRY(mci_rp_branch(branching, to_the_end ? 2 * ticks : ticks / 2));
        }
    }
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

static mc_status solve_matching(void *task)
{
    mci_rp *rp = task;

    if (rp->has_traffic_limits)
        return mci_fail(rp->run->error, MC_UNSUPPORTED,
                        "matching cannot honour a host's capacity, only its max_groups");
    return mci_rp_match(rp);
}

int32_t mci_left_out(const mci_rp *rp)
{
    int32_t count = 0;

    for (int32_t group = 0; group < rp->groups; group++)
        count += rp->answer.tree.links[group] == mci_real_hosts(rp);
    return count;
}

/* The groups that are placed cost less than one penalty together. */
int32_t mci_least_left_out(const mci_rp *rp)
{
    int32_t least =
        mci_is_solved(&rp->answer) ? mci_left_out(rp) : (int32_t)(rp->answer.bound / rp->penalty * (1 - 1e-15));

    return least > rp->known_left_out ? least : rp->known_left_out;
}

static mc_status deliver(mci_rp *rp, mc_solution *solution)
{
    int32_t *hosts = rp->answer.tree.links;
    double cost = 0;

    if (!mci_tree_exists(&rp->answer.tree) && mci_is_solved(&rp->answer))
        return mci_fail(rp->run->error, MC_INFEASIBLE,
                        "the groups cannot be packed into the hosts' capacities, though their total fits");
    if (!mci_tree_exists(&rp->answer.tree))
        return mci_fail(rp->run->error, MC_NOT_FOUND,
                        "%s found no host for every group, though there may be an assignment", rp->method);
    solution->cost = rp->penalty > 0 ? mci_left_out(rp) : rp->answer.tree.cost;
    solution->bound = rp->penalty > 0 ? mci_least_left_out(rp) : rp->answer.bound;
    for (int32_t group = 0; group < rp->groups; group++) {
        bool is_placed = hosts[group] < mci_real_hosts(rp);

        cost += is_placed ? mci_rp_cost(rp, group, hosts[group]) : 0;
        hosts[group] = is_placed ? mci_host_at(rp->instance, hosts[group]).node : MC_NONE;
    }
    solution->figures[MC_SOLUTION_ASSIGNMENT_COST] = cost;
    return mci_solution_set_numbers(solution, &solution->assignment, hosts, (size_t)rp->groups);
}

/* Leaving every group out is always an answer to `count`. */
static mc_status leave_all_out(mci_rp *rp)
{
    int32_t *host_of = MCI_ARRAY(&rp->run->arena, int32_t, rp->groups);

    MCI_TRY(mci_arena_status(&rp->run->arena));
    for (int32_t group = 0; group < rp->groups; group++)
        host_of[group] = rp->hosts - 1;
    return mci_rp_offer(rp, host_of);
}

static mc_status solve(mci_run *run, const mc_instance *instance, const mci_method *method, mc_solution *solution)
{
    const char *objective = mci_parameter_word(instance, MCI_PARAMETER_OBJECTIVE);
    mci_rp rp;

    if (objective && strcmp(objective, "cost") != 0 && strcmp(objective, "count") != 0)
        return mci_fail(run->error, MC_INVALID_ARGUMENT, "rp's objective must be cost or count, not %s", objective);
    if (instance->group_count == 0 &&
        (instance->flow_count == 0 || instance->host_costs.present || instance->host_loads.present))
        return mci_fail(run->error, MC_INVALID_ARGUMENT,
                        "rp needs groups, or flows and users without host_costs and host_loads");
    MCI_TRY(mci_check_placements(instance, run->error));
    if (instance->group_count == 0)
        MCI_TRY(mci_form_channels(run, instance, mci_channel_flow_merge, false, solution));
    MCI_TRY(mci_rp_init(run, instance, solution, &rp));
    if (rp.penalty > 0)
        MCI_TRY(leave_all_out(&rp));
    MCI_TRY(mci_allow_stop(run, method->solve(&rp)));
    return deliver(&rp, solution);
}

static const mci_method methods[] = {
    {"auto", "prices, ejection chains, and a bound from knapsacks; matching if only counts are limited", solve_auto},
    {"fast", "a greedy assignment at prices on the hosts, and a short repair", mci_rp_fast},
    {"exact", "runs until the assignment is proved optimal, or that there is none", solve_exact},
    {"matching", "optimal in polynomial time, where hosts limit only the number of groups", solve_matching},
    {"rac", "Che and Lloyd: greedy by cost times the part of the host taken", mci_rp_rac},
    {"geocenter", "Che and Lloyd: greedy by distance from the centroid of a group's members", mci_rp_geocenter},
    {"shmoys-tardos", "rounds the LP by a matching, and repairs any overload", mci_rp_shmoys_tardos},
    {"ptas", "for the objective count: places at least the optimum / (1 + epsilon) groups", mci_rp_ptas},
};

static const mci_problem_input inputs[] = {
    {"objective", "cost (default), or count: the fewest groups left out, and then cost"},
    {"epsilon", "the accuracy of ptas (default 0.1)"},
    {"rate", "each group's traffic (default 1)"},
    {"max_groups", "without groups: how many to form from the flows and users"},
    {"source_weight", "without groups: as for channel"},
};

MCI_DEFINE_PROBLEM(rp, "a rendezvous point for each of many groups, within the hosts' limits")
