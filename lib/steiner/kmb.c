/* Trees that follow the spanning tree of the terminals' distance network. */
#include "algo/paths.h"
#include "steiner/closure.h"
#include "steiner/construct.h"

static void choose_path(const mci_workshop *shop, mc_node node, bool *chosen)
{
    for (mc_link via; (via = shop->frontier.label[node].via) != MC_NONE;) {
        chosen[via] = true;
        node = mci_other_end(&shop->problem->net, via, node);
    }
}

mc_status mci_grow_mehlhorn(mci_workshop *shop, double *bound)
{
    const mci_steiner *problem = shop->problem;
    bool *chosen = MCI_ZEROS(&shop->run->arena, bool, problem->net.link_count);
    mci_closure closure;
    double total = 0;

    if (problem->net.directed)
        return mci_grow_takahashi(shop, bound);
    MCI_TRY(mci_closure_init(shop->run, problem, &shop->frontier, false, &closure));
    for (int32_t i = 0; i < closure.bridge_count; i++) {
        mc_link bridge = closure.bridges[i].item;

        chosen[bridge] = true;
        choose_path(shop, problem->net.ends[bridge].from, chosen);
        choose_path(shop, problem->net.ends[bridge].to, chosen);
        total += closure.bridges[i].key;
    }
    *bound = mci_bound_from_closure(problem, total);
    return mci_span_links(shop, chosen);
}

/* Prim's method on the distance network, with a search from each terminal as it enters. */
mc_status mci_grow_kmb(mci_workshop *shop, double *bound)
{
    const mci_steiner *problem = shop->problem;
    bool *chosen = MCI_ZEROS(&shop->run->arena, bool, problem->net.link_count);
    mci_ranked *waiting = MCI_ARRAY(&shop->run->arena, mci_ranked, problem->terminal_count);
    double total = 0;

    MCI_TRY(mci_arena_status(&shop->run->arena));
    for (int32_t i = 0; i < problem->terminal_count; i++) /* distance, terminal, the nearest one that has entered */
        waiting[i] = (mci_ranked){i ? INFINITY : 0, problem->terminals[i], problem->terminals[0]};
    for (int32_t count = problem->terminal_count, nearest = 0; count > 0;) {
        mci_ranked entering = waiting[nearest];

        if (entering.key == INFINITY)
            return MC_INFEASIBLE;
        mci_start_from(&shop->frontier, &entering.item, 1, NULL);
        if (problem->net.directed || !mci_try_spread(shop->run, &problem->net, &shop->frontier, INFINITY, NULL))
            return mci_grow_takahashi(shop, bound);
        choose_path(shop, entering.extra, chosen);
        total += entering.key;
        waiting[nearest] = waiting[--count];
        nearest = 0;
        for (int32_t i = 0; i < count; i++) {
            double distance = mci_distance(&shop->frontier, waiting[i].item);

            if (distance < waiting[i].key)
                waiting[i] = (mci_ranked){distance, waiting[i].item, entering.item};
            if (waiting[i].key < waiting[nearest].key)
                nearest = i;
        }
    }
    *bound = mci_bound_from_closure(problem, total);
    return mci_span_links(shop, chosen);
}
