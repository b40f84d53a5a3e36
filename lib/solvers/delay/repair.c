/* The methods that start from a tree that is right by one measure, and mend the other. */
#include "solvers/delay/methods.h"
#include "steiner/improve.h"

mc_status mci_delay_least(mci_router *router)
{
    const mci_net *net = &router->problem->arcs.net;
    bool *chosen = MCI_ZEROS(&router->run->arena, bool, net->link_count);

    MCI_TRY(mci_arena_status(&router->run->arena));
    for (mc_node node = 0; node < net->node_count; node++)
        if (router->problem->fastest[node] != MC_NONE)
            chosen[router->problem->fastest[node]] = true;
    mci_keep_timely(router, chosen);
    return MC_OK;
}

mc_status mci_delay_kmb_repair(mci_router *router)
{
    const mci_delay *problem = router->problem;
    mci_answer kmb;

    MCI_TRY(mci_answer_init(&router->run->arena, &kmb, &problem->links));
    MCI_TRY(mci_construct(router->run, &problem->links, mci_grow_kmb, &kmb));
    MCI_TRY(mci_delay_orient(problem, &kmb.tree));
    mci_draft_load(router->draft, &kmb.tree);
    return mci_rush_late(router);
}

/* Zhu, Parsa and Garcia-Luna-Aceves: tries the key paths from the costliest down, and starts again after each gain. */
mc_status mci_delay_bsma(mci_router *router)
{
    mci_draft *draft = router->draft;
    mci_ranked *paths = MCI_ARRAY(&router->run->arena, mci_ranked, draft->net->node_count);

    MCI_TRY(mci_delay_least(router));
    router->least_gain = mci_least_gain(draft);
    for (bool improved = true; improved;) {
        int32_t count = 0;

        improved = false;
        mci_router_time(router);
        for (int32_t i = 1; i < draft->count; i++)
            if (mci_draft_is_key(draft, router->order[i]))
                paths[count++] = (mci_ranked){-mci_draft_path_above(draft, router->order[i]), router->order[i], 0};
        MCI_TRY(mci_sort(router->run, paths, count));
        for (int32_t i = 0; !improved && i < count && !mci_spend(router->run, 1); i++)
            MCI_TRY(mci_exchange_path(router, paths[i].item, &improved));
    }
    return MC_OK;
}
