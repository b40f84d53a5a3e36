/* A ring: a list of links in order round a simple cycle. It is empty if the source is the only member. */
#include "core/graph.h"
#include "verify/verify.h"

static mc_status check_members(mci_verifier *verifier, mc_group group, const bool *on_ring, bool is_empty)
{
    mc_node source = mc_instance_source(verifier->instance, group);

    if (!is_empty && !on_ring[source])
        return MCI_FAULT(verifier, "source %s is not on the ring", mci_node_name(verifier->graph, source));
    for (int32_t i = 0; i < mc_instance_receiver_count(verifier->instance, group); i++) {
        mc_node node = mc_instance_receiver(verifier->instance, group, i);

        if (node != source && !on_ring[node])
            return MCI_FAULT(verifier, "receiver %s is not on the ring", mci_node_name(verifier->graph, node));
    }
    return MC_OK;
}

/* Two opposite one-way links count as one link, so a ring of two one-way links needs a second such pair. */
static bool is_one_link(const mci_verifier *verifier, const mc_link *links, size_t count)
{
    const mc_graph *graph = verifier->graph;
    mci_ends ends = graph->ends[links[0]];
    int32_t along = 0, against = 0;

    if (count != 2 || links[0] == links[1] || !graph->one_way[links[0]] || !graph->one_way[links[1]])
        return count == 1 || links[0] == links[1];
    for (mc_link link = 0; link < graph->link_count; link++) {
        if (graph->one_way[link] && !mci_verify_is_down(verifier, link)) {
            along += graph->ends[link].from == ends.from && graph->ends[link].to == ends.to;
            against += graph->ends[link].from == ends.to && graph->ends[link].to == ends.from;
        }
    }
    return along < 2 || against < 2;
}

mc_status mci_verify_ring(mci_verifier *verifier)
{
    mci_arena *arena = &verifier->arena;
    size_t count = mc_solution_link_list(verifier->solution, 0, NULL, NULL, NULL);
    mc_link *links = MCI_ARRAY(arena, mc_link, count);
    mc_node *from = MCI_ARRAY(arena, mc_node, count), *to = MCI_ARRAY(arena, mc_node, count);
    bool *on_ring = MCI_ZEROS(arena, bool, mc_graph_node_count(verifier->graph));
    mc_group group;

    MCI_TRY(mci_arena_status(arena));
    MCI_TRY(mci_verify_pairs(verifier));
    MCI_TRY(mci_verify_one_group(verifier, 0, &group));
    mc_solution_link_list(verifier->solution, count, links, from, to);
    for (size_t i = 0; i < count; i++) {
        MCI_TRY(mci_verify_link(verifier, links[i], from[i], to[i]));
        if (to[i] != from[(i + 1) % count])
            return MCI_FAULT(verifier, "the ring breaks off at %s", mci_node_name(verifier->graph, to[i]));
        if (on_ring[to[i]])
            return MCI_FAULT(verifier, "the ring passes %s twice", mci_node_name(verifier->graph, to[i]));
        on_ring[to[i]] = true;
    }
    if (count > 0 && is_one_link(verifier, links, count))
        return MCI_FAULT(verifier, "link %d alone makes no ring", links[0]);
    MCI_TRY(check_members(verifier, group, on_ring, count == 0));
    return mci_verify_link_costs(verifier, links, NULL, count);
}
