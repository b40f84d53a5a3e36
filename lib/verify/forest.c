/* Forests and connections: lists of links without a root. */
#include "algo/sets.h"
#include "core/graph.h"
#include "core/number.h"
#include "verify/verify.h"

typedef struct checked_list {
    size_t count;
    mc_link *links;
    mc_node *from, *to;
    int32_t *sets; /* by node */
} checked_list;

static mc_status check_list(mci_verifier *verifier, checked_list *list)
{
    mci_arena *arena = &verifier->arena;
    bool *listed = MCI_ZEROS(arena, bool, mc_graph_link_count(verifier->graph));
    size_t count = mc_solution_link_list(verifier->solution, 0, NULL, NULL, NULL);

    *list = (checked_list){count, MCI_ARRAY(arena, mc_link, count), MCI_ARRAY(arena, mc_node, count),
                           MCI_ARRAY(arena, mc_node, count), MCI_NONES(arena, mc_graph_node_count(verifier->graph))};
    MCI_TRY(mci_arena_status(arena));
    MCI_TRY(mci_verify_pairs(verifier));
    if (mc_solution_tree_count(verifier->solution) > 0)
        return MCI_FAULT(verifier, "the solution has trees, where the problem asks for a list of links");
    mc_solution_link_list(verifier->solution, count, list->links, list->from, list->to);
    for (size_t i = 0; i < count; i++) {
        MCI_TRY(mci_verify_link(verifier, list->links[i], list->from[i], list->to[i]));
        if (listed[list->links[i]])
            return MCI_FAULT(verifier, "link %d is listed twice", list->links[i]);
        listed[list->links[i]] = true;
    }
    for (mc_group group = 0; group < mc_instance_group_count(verifier->instance); group++)
        if (mc_instance_source(verifier->instance, group) == MC_NONE)
            return MCI_FAULT(verifier, "group %d has no source", group);
    return MC_OK;
}

/* Checks the receivers of one priority, and finds the next that any has. */
static mc_status check_priority(mci_verifier *verifier, const checked_list *list, double priority, double *next)
{
    const mc_instance *instance = verifier->instance;

    *next = INFINITY;
    for (size_t i = 0; i < list->count; i++)
        if (mc_graph_get_link(verifier->graph, list->links[i], MC_LINK_PRIORITY) <= priority)
            mci_unite(list->sets, list->from[i], list->to[i]);
    for (mc_group group = 0; group < mc_instance_group_count(instance); group++) {
        for (int32_t i = 0; i < mc_instance_receiver_count(instance, group); i++) {
            mc_node source = mc_instance_source(instance, group), node = mc_instance_receiver(instance, group, i);
            double own = mc_instance_get_receiver(instance, group, i, MC_GROUP_PRIORITY);

            if (own > priority)
                *next = fmin(*next, own);
            else if (mci_set_of(list->sets, source) != mci_set_of(list->sets, node))
                return MCI_FAULT(verifier, "receiver %s is not joined to source %s at priority %s",
                                 mci_node_name(verifier->graph, node), mci_node_name(verifier->graph, source),
                                 mci_real_text(own).text);
        }
    }
    return MC_OK;
}

mc_status mci_verify_forest(mci_verifier *verifier)
{
    double priority = 0;
    checked_list list;

    MCI_TRY(check_list(verifier, &list));
    while (priority < INFINITY)
        MCI_TRY(check_priority(verifier, &list, priority, &priority));
    return mci_verify_link_costs(verifier, list.links, NULL, list.count);
}

mc_status mci_verify_connection(mci_verifier *verifier)
{
    const mc_instance *instance = verifier->instance;
    int32_t nodes = mc_graph_node_count(verifier->graph), *listed_by = MCI_NONES(&verifier->arena, nodes);
    int64_t *balance = MCI_ZEROS(&verifier->arena, int64_t, nodes);
    checked_list list;

    MCI_TRY(check_list(verifier, &list));
    for (size_t i = 0; i < list.count; i++)
        mci_unite(list.sets, list.from[i], list.to[i]);
    for (mc_group group = 0; group < mc_instance_group_count(instance); group++) {
        balance[mci_set_of(list.sets, mc_instance_source(instance, group))]++;
        for (int32_t i = 0; i < mc_instance_receiver_count(instance, group); i++) {
            mc_node node = mc_instance_receiver(instance, group, i);

            balance[mci_set_of(list.sets, node)] -= listed_by[node] != group;
            listed_by[node] = group;
        }
    }
    for (mc_node node = 0; node < nodes; node++)
        if (balance[node] != 0)
            return MCI_FAULT(verifier, "the component with %s has more %s", mci_node_name(verifier->graph, node),
                             balance[node] > 0 ? "sources than receivers" : "receivers than sources");
    return mci_verify_link_costs(verifier, list.links, NULL, list.count);
}
