#include <mcopt/packing.h>

#include "core/instance.h"
#include "solvers/packing/model.h"

static mc_status read_goal(const mc_instance *instance, mci_packing_goal *goal, mc_error *error)
{
    const char *objective = mci_parameter_word(instance, MCI_PARAMETER_OBJECTIVE);

    if (!objective || strcmp(objective, "cost") == 0)
        return MC_OK;
    if (strcmp(objective, "congestion") != 0)
        return mci_fail(error, MC_INVALID_ARGUMENT, "packing's objective must be cost or congestion, not %s",
                        objective);
    if (mci_parameter_number(instance, MCI_PARAMETER_DELAY_WEIGHT) > 0)
        return mci_fail(error, MC_INVALID_ARGUMENT, "delay_weight needs the objective cost, not congestion");
    *goal = MCI_LEAST_CONGESTION;
    return MC_OK;
}

static mc_status solve(mci_run *run, const mc_instance *instance, const mci_method *method, mc_solution *solution)
{
    mci_packing_goal goal = MCI_LEAST_COST;
    mci_packing packing;

    MCI_TRY(read_goal(instance, &goal, run->error));
    MCI_TRY(mci_packing_init(run, instance, goal, &packing));
    MCI_TRY(method->solve(&packing));
    return mci_packing_deliver(&packing, solution);
}

static const mci_method methods[] = {
    {"auto", "prices the links, reroutes the groups, and takes the bound from the prices", mci_pack_auto},
    {"fast", "routes each group alone, then moves groups off the overloaded links", mci_pack_fast},
    {"exact", "runs until the plan is proved optimal, or that there is none", mci_pack_exact},
};

static const mci_problem_input inputs[] = {
    {"objective", "cost (default): rate x tree cost, summed; or congestion: the highest utilization of a link"},
    {"rate", "each group's traffic (default 1)"},
    {"max_delay", "the deadline of each receiver that has none of its own"},
    {"max_utilization", "the part of a link's capacity that may be used, for the objective cost (default 1)"},
    {"delay_weight", "what a unit of each group's worst delay adds to the cost (default 0)"},
};

MCI_DEFINE_PROBLEM(packing, "a tree for each of many groups, within the capacity that they share")
