#include "steiner/closure.h"

#include "algo/paths.h"
#include "algo/sets.h"

/* Kruskal's method, which first sorts only the shortest: few of the others still join two sets by then. */
static mc_status pick_bridges(mci_run *run, const mci_steiner *problem, mci_closure *closure, mci_ranked *crossings,
                              int32_t count)
{
    int32_t *sets = MCI_NONES(&run->arena, problem->terminal_count);
    const mci_ends *ends = problem->net.ends;

    MCI_TRY(mci_arena_status(&run->arena));
    while (count > 0) {
        double pivot = count > 8 * problem->terminal_count ? crossings[count / 2].key : INFINITY;
        int32_t shortest = 0, kept = 0;

        for (int32_t i = 1; pivot < INFINITY && i < 8; i++)
            pivot = fmin(pivot, crossings[count / 8 * i].key);
        for (int32_t i = 0; i < count; i++) {
            mci_ranked crossing = crossings[i];

            if (crossing.key <= pivot) {
                crossings[i] = crossings[shortest];
                crossings[shortest++] = crossing;
            }
        }
        MCI_TRY(mci_sort(run, crossings, shortest));
        for (int32_t i = 0; i < count; i++) {
            int32_t one = crossings[i].extra, other = closure->region[ends[crossings[i].item].to];

            if (i < shortest && mci_unite(sets, one, other))
                closure->bridges[closure->bridge_count++] = crossings[i];
            else if (i >= shortest && mci_set_of(sets, one) != mci_set_of(sets, other))
                crossings[kept++] = crossings[i];
        }
        count = kept;
    }
    return MC_OK;
}

mc_status mci_closure_init(mci_run *run, const mci_steiner *problem, mci_frontier *frontier, bool may_stop,
                           mci_closure *closure)
{
    const mci_net *net = &problem->net;
    mci_ranked *crossings;
    int32_t count = 0;
    mci_mark mark;

    closure->region = MCI_NONES(&run->arena, net->node_count);
    closure->bridges = MCI_ARRAY(&run->arena, mci_ranked, problem->terminal_count);
    closure->bridge_count = 0;
    mark = mci_arena_mark(&run->arena);
    crossings = MCI_ARRAY(&run->arena, mci_ranked, net->link_count);
    MCI_TRY(mci_arena_status(&run->arena));
    mci_start_from(frontier, problem->terminals, problem->terminal_count, NULL);
    for (int32_t i = 0; i < problem->terminal_count; i++)
        closure->region[problem->terminals[i]] = i;
    if (!may_stop)
        mci_spread(run, net, frontier, INFINITY, closure->region);
    else if (!mci_try_spread(run, net, frontier, INFINITY, closure->region))
        return MC_OK;
    for (mc_link link = 0; link < net->link_count; link++) {
        mci_ends ends = net->ends[link];

        if (closure->region[ends.from] != closure->region[ends.to] && net->cost[link] < INFINITY) {
            double length = mci_distance(frontier, ends.from) + net->cost[link] + mci_distance(frontier, ends.to);

            crossings[count++] = (mci_ranked){length, link, closure->region[ends.from]};
        }
    }
    mci_charge(run, 2 * (int64_t)net->link_count);
    MCI_TRY(pick_bridges(run, problem, closure, crossings, count));
    mci_arena_release(&run->arena, mark);
    return MC_OK;
}
