#include <mcopt/spt.h>

#include "solvers/spt/spt.h"
#include "steiner/engine.h"

/* `auto` tries a published construction where that is no more than a few searches' work. */
static const int64_t WORDS_PER_ARC = 16;

/* mci_construct takes a tree for one receiver to be the cheapest path, which these constructions do not look for. */
static mc_status construct(mci_spt *spt, mci_construction grow)
{
    mci_run *run = spt->demand.run;
    mci_mark mark = mci_arena_mark(&run->arena);
    mci_workshop shop;
    double bound;

    MCI_TRY(mci_workshop_init(run, &shop, &spt->problem));
    MCI_TRY(grow(&shop, &bound));
    mci_keep_if_better(&shop, &spt->answer.tree);
    mci_raise_bound(&spt->answer, bound, mci_cost_unit(&spt->problem.net));
    mci_arena_release(&run->arena, mark);
    return MC_OK;
}

static mc_status construct_or_fall_back(mci_spt *spt, mci_construction grow)
{
    mc_status status = construct(spt, grow);

    return status == MCI_STOPPED ? construct(spt, mci_grow_rpf) : status;
}

static mc_status search(mci_spt *spt, mci_effort effort)
{
    MCI_TRY(construct(spt, mci_grow_rpf));
    if (effort != MCI_FAST && mci_next_hop_words(&spt->problem) <= WORDS_PER_ARC * spt->problem.net.link_count)
        MCI_TRY(construct_or_fall_back(spt, mci_grow_by_next_hops));
    if (mci_is_solved(&spt->answer))
        return MC_OK;
    return mci_steiner_solve(spt->demand.run, &spt->problem, (mci_request){effort, true}, &spt->answer);
}

static mc_status solve_auto(void *task)
{
    return search(task, MCI_AUTO);
}

static mc_status solve_fast(void *task)
{
    return search(task, MCI_FAST);
}

static mc_status solve_exact(void *task)
{
    return search(task, MCI_EXACT);
}

static mc_status solve_rpf(void *task)
{
    return construct(task, mci_grow_rpf);
}

static mc_status solve_sbpt(void *task)
{
    return construct_or_fall_back(task, mci_grow_sbpt);
}

static mc_status solve_greedy(void *task)
{
    return construct_or_fall_back(task, mci_grow_by_next_hops);
}

static mc_status solve(mci_run *run, const mc_instance *instance, const mci_method *method, mc_solution *solution)
{
    mci_spt spt;
    mci_tree *tree = &spt.answer.tree;

    MCI_TRY(mci_demand_init(run, instance, &spt.demand));
    MCI_TRY(mci_spt_derive(&spt));
    MCI_TRY(mci_answer_init(&run->arena, &spt.answer, &spt.problem));
    MCI_TRY(method->solve(&spt));
    for (int32_t i = 0; i < tree->count; i++)
        tree->links[i] = spt.origin[tree->links[i]];
    tree->root = spt.demand.problem.terminals[0];
    return mci_deliver(&spt.demand, &spt.answer, solution);
}

static const mci_method methods[] = {
    {"auto", "the Steiner engine on the arcs of shortest paths, with a strong bound", solve_auto},
    {"fast", "joins the receiver that is cheapest to add, and reroutes once", solve_fast},
    {"exact", "runs until the tree is proved optimal", solve_exact},
    {"rpf", "one fixed parent for each node, as routers build it", solve_rpf},
    {"sbpt", "Fujinoki and Christensen: each receiver joins the nearest node on its way", solve_sbpt},
    {"greedy", "Lan, Esfahanian and Ni: the next hop that serves most receivers", solve_greedy},
};

static const mci_problem_input inputs[] = {MCI_GROUP_INPUT, MCI_UNREACHABLE_INPUT};

MCI_DEFINE_PROBLEM(spt, "the cheapest tree that gives every receiver a shortest path")
