#include <mcopt/rate.h>

#include "solvers/graded/graded.h"

#define EULER 2.718281828459045

/* Rounding rates up to powers of 2 leaves few classes, and costs at most a factor 2. */
static mc_status solve_doubling(void *task)
{
    mci_graded *g = task;
    int32_t *class_of = MCI_ARRAY(&g->run->arena, int32_t, g->grades.count);

    MCI_TRY(mci_arena_status(&g->run->arena));
    for (int32_t grade = 0; grade < g->grades.count; grade++) {
        int exponent;
        bool is_power = frexp(g->weight[grade], &exponent) == 0.5;

        class_of[grade] = exponent - is_power;
    }
    return mci_graded_per_class(g, class_of);
}

static double fraction_of_log(double rate)
{
    return log(rate) - floor(log(rate));
}

/* Rounds up to e^(offset + i). It compares parts of logarithms, so that a rate stays put at its own offset. */
static mc_status round_by_offset(mci_graded *g, double offset)
{
    mci_mark mark = mci_arena_mark(&g->run->arena);
    int32_t *class_of = MCI_ARRAY(&g->run->arena, int32_t, g->grades.count);

    MCI_TRY(mci_arena_status(&g->run->arena));
    for (int32_t grade = 0; grade < g->grades.count; grade++)
        class_of[grade] = (int32_t)floor(log(g->weight[grade])) + (fraction_of_log(g->weight[grade]) > offset);
    MCI_TRY(mci_graded_per_class(g, class_of));
    mci_arena_release(&g->run->arena, mark);
    return MC_OK;
}

static mc_status solve_random_doubling(void *task)
{
    mci_graded *g = task;

    return round_by_offset(g, mci_random_unit(&g->run->random));
}

/* The best offset is that of one of the rates. */
static mc_status solve_derandomized(void *task)
{
    mci_graded *g = task;

    if (g->grades.count == 0)
        return round_by_offset(g, 0);
    for (int32_t grade = 0; grade < g->grades.count && (grade == 0 || !mci_poll(g->run)); grade++) {
        mci_share whole = mci_narrow(g->run, MCI_ENDLESS, 1.0 / (g->grades.count - grade));
        mc_status status = round_by_offset(g, fraction_of_log(g->weight[grade]));

        mci_restore(g->run, whole);
        MCI_TRY(status);
    }
    return MC_OK;
}

static mc_status solve_greedy(void *task)
{
    return mci_graded_greedy(task);
}

/* The bound nearly always proves a better ratio than the paper's method has. Where it does not, that runs too. */
static mc_status solve_auto(void *task)
{
    mci_graded *g = task;

    MCI_TRY(mci_graded_search(g, MCI_AUTO));
    return g->answer.tree.cost > EULER * g->answer.bound && !mci_poll(g->run) ? solve_derandomized(g) : MC_OK;
}

static mc_status solve_exact(void *task)
{
    return mci_graded_search(task, MCI_EXACT);
}

static mc_status solve(mci_run *run, const mc_instance *instance, const mci_method *method, mc_solution *solution)
{
    return mci_graded_solve(run, instance, true, method, solution);
}

static const mci_method methods[] = {
    {"auto", "local search, and the Steiner engine on a copy of the network for each rate", solve_auto},
    {"fast", "greedy, and a short local search", mci_graded_fast},
    {"exact", "runs until the tree is proved optimal", solve_exact},
    {"doubling", "a Steiner tree for each rate, rounded up to a power of 2", solve_doubling},
    {"random-doubling", "the same for powers of e, from a random offset", solve_random_doubling},
    {"derandomized", "the best of the offsets that matter", solve_derandomized},
    {"greedy", "joins each receiver by its cheapest path, the highest rate first", solve_greedy},
};

static const mci_problem_input inputs[] = {
    {"rate", "the rate of each receiver that has none of its own (default 1)"},
    MCI_INNER_INPUT,
    MCI_GROUP_INPUT,
    MCI_UNREACHABLE_INPUT,
};

MCI_DEFINE_PROBLEM(rate, "the cheapest tree when a link costs its cost times the highest rate that it carries")
