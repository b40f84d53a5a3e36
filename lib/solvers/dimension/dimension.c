/* Packing on links whose room is that of their largest level, at the cost of the cheapest levels that hold the plan. */
#include <mcopt/dimension.h>

#include "core/instance.h"
#include "solvers/packing/model.h"

static mc_status solve(mci_run *run, const mc_instance *instance, const mci_method *method, mc_solution *solution)
{
    int32_t links = instance->graph->link_count, *levels = MCI_ARRAY(&run->arena, int32_t, links);
    mci_packing packing;

    MCI_TRY(mci_arena_status(&run->arena));
    MCI_TRY(mci_packing_init(run, instance, MCI_CHEAPEST_LEVELS, &packing));
    MCI_TRY(method->solve(&packing));
    MCI_TRY(mci_packing_deliver(&packing, solution));
    for (mc_link link = 0; link < links; link++) {
        const mci_tier *tier = mci_tier_for(&packing, link, packing.traffic[link]);

        levels[link] = tier ? tier->level : MC_NONE;
    }
    return mci_solution_set_numbers(solution, &solution->levels, levels, (size_t)links);
}

static const mci_method methods[] = {
    {"auto", "reroutes a few groups at a time, then searches exactly on a small network", mci_pack_auto},
    {"fast", "routes each group alone, then again by what it adds to the others' levels", mci_pack_fast},
    {"exact", "runs until the levels are proved optimal, or that none will do", mci_pack_exact},
};

static const mci_problem_input inputs[] = {
    {"rate", "each group's traffic (default 1)"},
    {"max_utilization", "the part of a level's capacity that may be used (default 1)"},
};

MCI_DEFINE_PROBLEM(dimension, "the cheapest capacity levels on which every group has a tree")
