#include <mcopt/forest.h>

#include "algo/sets.h"
#include "core/instance.h"
#include "solvers/forest/forest.h"
#include "solvers/group.h"

static mc_status read_wishes(mci_forest *f, int64_t most)
{
    const mc_instance *instance = f->instance;
    mci_wish *unsorted = MCI_ARRAY(&f->run->arena, mci_wish, most);
    mci_ranked *order = MCI_ARRAY(&f->run->arena, mci_ranked, most);
    mci_random hashes = {0};

    MCI_TRY(mci_arena_status(&f->run->arena));
    for (mc_group group = 0; group < instance->group_count; group++) {
        for (int32_t i = 0; i < instance->groups[group].receiver_count; i++) {
            mci_wish wish = {instance->groups[group].source, instance->groups[group].receivers[i], 0,
                             mci_random_bits(&hashes)};

            order[f->wish_count] =
                (mci_ranked){mc_instance_get_receiver(instance, group, i, MC_GROUP_PRIORITY), f->wish_count, 0};
            unsorted[f->wish_count] = wish;
            f->wish_count += wish.source != wish.receiver;
        }
    }
    MCI_TRY(mci_grades_init(f->run, order, f->wish_count, &f->grades));
    for (int32_t i = 0; i < f->wish_count; i++) {
        f->wishes[i] = unsorted[order[i].item];
        f->wishes[i].grade = order[i].extra;
    }
    return mci_grade_links(f->run, instance->graph, &f->grades, &f->link_grade);
}

static mc_status check_wishes(mci_forest *f)
{
    const mc_graph *graph = f->instance->graph;
    double *best;

    for (const mci_wish *wish = f->wishes; wish < f->wishes + f->wish_count; wish++) {
        for (mc_link link = 0; (wish == f->wishes || wish->grade != wish[-1].grade) && link < f->net.link_count; link++)
            if (mci_link_grade(f, link) == wish->grade && f->net.cost[link] < INFINITY)
                mci_unite(f->sets, f->net.ends[link].from, f->net.ends[link].to);
        if (mci_set_of(f->sets, wish->source) == mci_set_of(f->sets, wish->receiver))
            continue;
        MCI_TRY(mci_best_priorities(f->run, graph, &f->net, wish->source, &best));
        return mci_refuse_priority(f->run, graph, wish->source, wish->receiver, f->grades.values[wish->grade],
                                   best[wish->receiver]);
    }
    mci_sets_reset(f->sets, f->net.node_count);
    return MC_OK;
}

static mc_status solve(mci_run *run, const mc_instance *instance, const mci_method *method, mc_solution *solution)
{
    int64_t receivers = 0;
    mci_forest f;

    for (mc_group group = 0; group < instance->group_count; group++)
        receivers += instance->groups[group].receiver_count;
    MCI_TRY(mci_forest_init(run, instance, "forest", receivers, &f));
    MCI_TRY(read_wishes(&f, receivers));
    MCI_TRY(check_wishes(&f));
    return mci_forest_run(&f, method, solution);
}

static mc_status solve_berman_coulston(void *task)
{
    return mci_forest_berman_coulston(task);
}

static mc_status solve_per_level(void *task)
{
    return mci_forest_primal_dual(task, false);
}

/* The search starts within the ratio of per-level. Unless its bound proves the other method's too, that also runs. */
static mc_status solve_auto(void *task)
{
    mci_forest *f = task;

    MCI_TRY(mci_forest_search(f, MCI_AUTO));
    if (f->answer.tree.cost <= (log2(f->wish_count + 1) + 2) * f->answer.bound || mci_poll(f->run))
        return MC_OK;
    return solve_berman_coulston(f);
}

static mc_status solve_exact(void *task)
{
    return mci_forest_search(task, MCI_EXACT);
}

static const mci_method methods[] = {
    {"auto", "annealing, with a bound from branch-and-cut", solve_auto},
    {"fast", "the primal-dual method by priority, sharing links, and a short local search", mci_forest_fast},
    {"exact", "runs until the forest is proved optimal", solve_exact},
    {"berman-coulston", "Berman and Coulston's on-line method, the highest priority first", solve_berman_coulston},
    {"per-level", "Agrawal, Klein and Ravi's primal-dual method for each priority", solve_per_level},
};

static const mci_problem_input inputs[] = {MCI_PRIORITY_INPUT};

MCI_DEFINE_PROBLEM(forest, "the cheapest links that join the receivers of every group to their sources")
