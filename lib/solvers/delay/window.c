/* Annealing on a tree that spans the network, to bring every receiver's delay into one window. Costs play no part. */
#include "solvers/delay/methods.h"

#define HOT 0.3 /* temperatures, as parts of a usual arc's delay */
#define COLD 0.03

typedef struct tuner {
    const mci_delay *problem;
    double opens, closes;
    mc_link *via; /* by node */
    double *arrival;
    mc_node *branch;
    int32_t misfits;
} tuner;

/* How far an arrival lies outside the window, beyond the rounding that shifts leave. */
static double miss(const tuner *t, mc_node node, double arrival)
{
    const mci_delay *problem = t->problem;

    if (!problem->arcs.is_terminal[node] || node == problem->arcs.terminals[0])
        return 0;
    return fmax(0, fmax(t->opens - arrival, arrival - fmin(t->closes, problem->deadline[node])) - 1e-12 * arrival);
}

/* Lists the nodes at and below `top`, or none if `outsider` is among them. */
static int32_t list_branch(tuner *t, mc_node top, mc_node outsider)
{
    const mci_net *net = &t->problem->arcs.net;
    int32_t count = 1;

    t->branch[0] = top;
    for (int32_t i = 0; i < count; i++) {
        if (t->branch[i] == outsider)
            return 0;
        MCI_EACH_OUT (arc, net, t->branch[i])
            if (t->via[arc->node] == arc->link)
                t->branch[count++] = arc->node;
        mci_charge(t->problem->run, 1 + mci_out_degree(net, t->branch[i]));
    }
    return count;
}

static void try_arc(tuner *t, mc_link arc, double allowance)
{
    mci_ends ends = t->problem->arcs.net.ends[arc];
    double shift = t->arrival[ends.from] + t->problem->delay[arc] - t->arrival[ends.to];
    int32_t count = list_branch(t, ends.to, ends.from), misfits = t->misfits;

    for (const mc_node *node = t->branch; node < t->branch + count; node++) {
        double before = miss(t, *node, t->arrival[*node]), after = miss(t, *node, t->arrival[*node] + shift);

        allowance -= after - before;
        misfits += (after > 0) - (before > 0);
    }
    if (count == 0 || allowance < 0)
        return;
    for (const mc_node *node = t->branch; node < t->branch + count; node++)
        t->arrival[*node] += shift;
    t->via[ends.to] = arc;
    t->misfits = misfits;
}

/* Returns the mean delay of its arcs. */
static double start_from_fastest(tuner *t)
{
    const mci_delay *problem = t->problem;
    double sum = 0;
    int32_t count;

    for (mc_node node = 0; node < problem->arcs.net.node_count; node++) {
        mc_link arc = problem->fastest[node];

        t->via[node] = arc != MC_NONE && problem->arcs.net.cost[arc] < INFINITY ? arc : MC_NONE;
        t->arrival[node] = INFINITY;
    }
    count = list_branch(t, problem->arcs.terminals[0], MC_NONE);
    for (int32_t i = 0; i < count; i++) {
        mc_node node = t->branch[i];

        t->arrival[node] = problem->earliest[node];
        t->misfits += miss(t, node, t->arrival[node]) > 0;
        sum += i > 0 ? problem->delay[t->via[node]] : 0;
    }
    return sum / count;
}

mc_status mci_tune_into_window(mci_router *router, double closes, int64_t ticks)
{
    const mci_delay *problem = router->problem;
    const mci_net *net = &problem->arcs.net;
    mci_run *run = router->run;
    mci_mark mark = mci_arena_mark(&run->arena);
    tuner t = {.problem = problem, .opens = closes - problem->variation, .closes = closes};
    bool *chosen = MCI_ZEROS(&run->arena, bool, net->link_count);
    double scale;

    t.via = MCI_ARRAY(&run->arena, mc_link, net->node_count);
    t.arrival = MCI_ARRAY(&run->arena, double, net->node_count);
    t.branch = MCI_ARRAY(&run->arena, mc_node, net->node_count);
    MCI_TRY(mci_arena_status(&run->arena));
    scale = start_from_fastest(&t);
    for (int64_t start = run->work; t.misfits > 0 && run->work - start < ticks && !mci_spend(run, 8);) {
        mc_link arc = mci_random_below(&run->random, net->link_count);
        mci_ends ends = net->ends[arc];
        double heat = scale * (HOT + (COLD - HOT) * (double)(run->work - start) / (double)ticks);

        if (net->cost[arc] < INFINITY && t.via[ends.to] != arc && t.arrival[ends.from] + t.arrival[ends.to] < INFINITY)
            try_arc(&t, arc, mci_random_allowance(&run->random, heat));
    }
    for (mc_node node = 0; node < net->node_count; node++)
        if (t.via[node] != MC_NONE)
            chosen[t.via[node]] = true;
    mci_keep_timely(router, chosen);
    mci_arena_release(&run->arena, mark);
    return MC_OK;
}
