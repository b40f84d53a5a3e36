/* Shortest paths on the links themselves, so that a fault in the solvers' adjacency cannot hide here too. */
#include "algo/frontier.h"
#include "core/graph.h"
#include "verify/verify.h"

mc_status mci_verify_ways(mci_verifier *verifier, bool backwards, mci_ways *w)
{
    int32_t links = mc_graph_link_count(verifier->graph);

    w->first = MCI_NONES(&verifier->arena, mc_graph_node_count(verifier->graph));
    w->next = MCI_ARRAY(&verifier->arena, int32_t, 2 * links);
    w->to = MCI_ARRAY(&verifier->arena, mc_node, 2 * links);
    MCI_TRY(mci_arena_status(&verifier->arena));
    for (mc_link link = 0; link < links; link++) {
        mc_node ends[2];
        bool one_way;

        if (mci_verify_is_down(verifier, link) ||
            mc_graph_link_ends(verifier->graph, link, &ends[backwards], &ends[!backwards], &one_way) != MC_OK)
            continue;
        for (int side = 0; side < (one_way ? 1 : 2); side++) {
            w->to[2 * link + side] = ends[1 - side];
            w->next[2 * link + side] = w->first[ends[side]];
            w->first[ends[side]] = 2 * link + side;
        }
    }
    return MC_OK;
}

static mc_status search(mci_verifier *verifier, const mci_ways *w, mc_node source, const double *length,
                        const bool *ends, double **distance)
{
    int32_t nodes = mc_graph_node_count(verifier->graph);
    mci_frontier frontier;

    *distance = MCI_REALS(&verifier->arena, nodes, INFINITY);
    MCI_TRY(mci_frontier_init(&verifier->arena, &frontier, nodes));
    mci_frontier_offer(&frontier, source, 0, MC_NONE);
    while (frontier.count > 0) {
        mc_node node = mci_frontier_pop(&frontier);

        (*distance)[node] = mci_distance(&frontier, node);
        for (int32_t way = w->first[node]; way != MC_NONE && !(ends && ends[node]); way = w->next[way])
            mci_frontier_offer(&frontier, w->to[way], (*distance)[node] + (length ? length[way / 2] : 0), way / 2);
    }
    return MC_OK;
}

mc_status mci_verify_distances(mci_verifier *verifier, mc_node source, const double *length, const bool *ends,
                               double **distance)
{
    mci_ways w;

    MCI_TRY(mci_verify_ways(verifier, false, &w));
    return search(verifier, &w, source, length, ends, distance);
}

static mc_status choose_parents(mci_verifier *verifier, const mci_ways *w, mc_node root, mci_checked_paths *paths)
{
    int32_t nodes = mc_graph_node_count(verifier->graph), count = 1, *hops = MCI_NONES(&verifier->arena, nodes);
    mc_node *queue = MCI_ARRAY(&verifier->arena, mc_node, nodes);

    paths->parent = MCI_NONES(&verifier->arena, nodes);
    paths->via = MCI_NONES(&verifier->arena, nodes);
    MCI_TRY(mci_arena_status(&verifier->arena));
    hops[queue[0] = root] = 0;
    for (int32_t i = 0; i < count; i++) {
        for (int32_t way = w->first[queue[i]]; way != MC_NONE; way = w->next[way]) {
            mc_node from = queue[i], to = w->to[way];

            if (paths->from_root[from] + paths->cost[way / 2] != paths->from_root[to])
                continue;
            if (hops[to] == MC_NONE)
                hops[queue[count++] = to] = hops[from] + 1;
            if (hops[to] == hops[from] + 1 && (paths->via[to] == MC_NONE || way / 2 < paths->via[to])) {
                paths->via[to] = way / 2;
                paths->parent[to] = from;
            }
        }
    }
    return MC_OK;
}

static mc_status read_costs(mci_verifier *verifier, mci_checked_paths *paths)
{
    MCI_TRY(mci_graph_require(verifier->graph, MC_LINK_COST, verifier->error));
    paths->cost = MCI_ARRAY(&verifier->arena, double, mc_graph_link_count(verifier->graph));
    MCI_TRY(mci_arena_status(&verifier->arena));
    for (mc_link link = 0; link < mc_graph_link_count(verifier->graph); link++)
        paths->cost[link] = mc_graph_get_link(verifier->graph, link, MC_LINK_COST);
    return MC_OK;
}

mc_status mci_verify_paths_to(mci_verifier *verifier, mc_node root, mci_checked_paths *paths)
{
    MCI_TRY(read_costs(verifier, paths));
    MCI_TRY(mci_verify_ways(verifier, true, &paths->in));
    return search(verifier, &paths->in, root, paths->cost, NULL, &paths->to_root);
}

mc_status mci_verify_open_paths(mci_verifier *verifier, mci_checked_paths *paths)
{
    MCI_TRY(read_costs(verifier, paths));
    MCI_TRY(mci_verify_ways(verifier, false, &paths->out));
    return mci_verify_ways(verifier, true, &paths->in);
}

mc_status mci_verify_paths(mci_verifier *verifier, mc_node root, mci_checked_paths *paths)
{
    MCI_TRY(search(verifier, &paths->out, root, paths->cost, NULL, &paths->from_root));
    MCI_TRY(search(verifier, &paths->in, root, paths->cost, NULL, &paths->to_root));
    return choose_parents(verifier, &paths->out, root, paths);
}
