#include "solvers/grades.h"

#include "algo/paths.h"
#include "core/graph.h"
#include "core/number.h"

mc_status mci_grades_init(mci_run *run, mci_ranked *items, int32_t count, mci_grades *grades)
{
    *grades = (mci_grades){MCI_ARRAY(&run->arena, double, count), 0};
    MCI_TRY(mci_arena_status(&run->arena));
    MCI_TRY(mci_sort(run, items, count));
    for (int32_t i = 0; i < count; i++) {
        if (i == 0 || items[i].key != items[i - 1].key)
            grades->values[grades->count++] = items[i].key;
        items[i].extra = grades->count - 1;
    }
    return MC_OK;
}

mc_status mci_grade_links(mci_run *run, const mc_graph *graph, const mci_grades *priorities, int32_t **link_grade)
{
    const double *priority = mci_graph_link_values(graph, MC_LINK_PRIORITY);

    *link_grade = priority ? MCI_ARRAY(&run->arena, int32_t, graph->link_count) : NULL;
    MCI_TRY(mci_arena_status(&run->arena));
    for (mc_link link = 0; priority && link < graph->link_count; link++) {
        int32_t low = 0, high = priorities->count;

        while (low < high) {
            int32_t middle = (low + high) / 2;

            if (priorities->values[middle] < priority[link])
                low = middle + 1;
            else
                high = middle;
        }
        (*link_grade)[link] = low;
    }
    return mci_graph_require(graph, MC_LINK_PRIORITY, run->error);
}

void mci_admit_grade(mci_run *run, const mci_net *net, const int32_t *link_grade, int32_t grade, mci_net *guide)
{
    for (mc_link link = 0; link < net->link_count; link++)
        guide->cost[link] = link_grade && link_grade[link] > grade ? INFINITY : net->cost[link];
    mci_net_refresh_costs(guide);
    mci_charge(run, net->link_count);
}

mc_status mci_best_priorities(mci_run *run, const mc_graph *graph, const mci_net *net, mc_node source, double **best)
{
    const double *priority = mci_graph_link_values(graph, MC_LINK_PRIORITY);
    mci_frontier frontier;

    *best = MCI_REALS(&run->arena, net->node_count, INFINITY);
    MCI_TRY(mci_frontier_init(&run->arena, &frontier, net->node_count));
    mci_frontier_offer(&frontier, source, 1, MC_NONE);
    while (frontier.count > 0) {
        mc_node node = mci_frontier_pop(&frontier);

        (*best)[node] = mci_distance(&frontier, node);
        MCI_EACH_OUT (arc, net, node)
            if (arc->cost < INFINITY)
                mci_frontier_offer(&frontier, arc->node, fmax((*best)[node], priority ? priority[arc->link] : 1),
                                   arc->link);
    }
    return MC_OK;
}

mc_status mci_refuse_priority(mci_run *run, const mc_graph *graph, mc_node source, mc_node receiver, double wanted,
                              double best)
{
    const char *name = mci_node_name(graph, receiver), *source_name = mci_node_name(graph, source);

    if (best == INFINITY)
        return mci_fail(run->error, MC_INFEASIBLE, "receiver %s cannot be reached from source %s", name, source_name);
    return mci_fail(run->error, MC_INFEASIBLE,
                    "receiver %s cannot be reached from source %s at priority %s: the best path has priority %s", name,
                    source_name, mci_real_text(wanted).text, mci_real_text(best).text);
}
