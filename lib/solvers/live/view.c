/* Reading a live tree and its latest changes. */
#include "solvers/live/live.h"

typedef struct link_list {
    size_t count, capacity;
    mc_link *links;
    mc_node *from, *to;
} link_list;

static void list_arc(const mc_live *live, link_list *list, mc_link arc)
{
    size_t place = list->count;

    if (arc == MC_NONE || list->count++ >= list->capacity)
        return;
    if (list->links)
        list->links[place] = arc / 2;
    if (list->from)
        list->from[place] = live->problem.arcs.net.ends[arc].from;
    if (list->to)
        list->to[place] = live->problem.arcs.net.ends[arc].to;
}

size_t mc_live_links(const mc_live *live, mc_live_link_set set, size_t capacity, mc_link *links, mc_node *from,
                     mc_node *to)
{
    link_list list = {0, capacity, links, from, to};

    if (live && set == MC_LIVE_TREE) {
        mci_draft_order(live->router.draft, live->router.order);
        for (int32_t i = 0; i < live->router.draft->count; i++)
            list_arc(live, &list, mci_live_arc(live, live->router.order[i]));
    } else if (live && (set == MC_LIVE_ADDED || set == MC_LIVE_REMOVED)) {
        for (const mci_entry *entry = live->ledger; entry < live->ledger + live->entry_count; entry++)
            if (entry->arc != mci_live_arc(live, entry->node))
                list_arc(live, &list, set == MC_LIVE_ADDED ? mci_live_arc(live, entry->node) : entry->arc);
    }
    return list.count;
}

size_t mc_live_receivers(const mc_live *live, mc_live_receiver_set set, size_t capacity, mc_node *nodes)
{
    bool of_call = set == MC_LIVE_GAINED || set == MC_LIVE_LOST,
         served = set == MC_LIVE_SERVED || set == MC_LIVE_GAINED;
    size_t count = 0;

    if (!live || (unsigned)set > MC_LIVE_LOST)
        return 0;
    for (int32_t i = 0; i < (of_call ? live->entry_count : live->receiver_count); i++) {
        mc_node node = of_call ? live->ledger[i].node : live->receivers[i];

        if (live->stations[node].slot == MC_NONE || mci_live_serves(live, node) != served ||
            (of_call && live->ledger[i].served == served))
            continue;
        if (nodes && count < capacity)
            nodes[count] = node;
        count++;
    }
    return count;
}

size_t mc_live_changed_nodes(const mc_live *live, size_t capacity, mc_node *nodes)
{
    uint32_t listed = live ? mci_draft_new_visit(live->router.draft) : 0;
    size_t count = 0;

    for (int32_t i = 0; live && i < live->entry_count; i++) {
        mci_entry entry = live->ledger[i];
        const mc_link arcs[] = {entry.arc, mci_live_arc(live, entry.node)};

        for (int end = 0; arcs[0] != arcs[1] && end < 3; end++) {
            mc_node node = end == 2 || arcs[end] == MC_NONE ? entry.node : live->problem.arcs.net.ends[arcs[end]].from;

            if (live->router.draft->visit[node] == listed)
                continue;
            live->router.draft->visit[node] = listed;
            if (nodes && count < capacity)
                nodes[count] = node;
            count++;
        }
    }
    return count;
}

static bool is_member(const mc_live *live, mc_node node)
{
    return live && node >= 0 && node < live->problem.arcs.net.node_count && mci_draft_has(live->router.draft, node);
}

mc_link mc_live_incoming(const mc_live *live, mc_node node)
{
    return is_member(live, node) && node != live->router.draft->root ? mci_live_arc(live, node) / 2 : MC_NONE;
}

size_t mc_live_outgoing(const mc_live *live, mc_node node, size_t capacity, mc_link *links)
{
    link_list list = {0, capacity, links, NULL, NULL};

    if (is_member(live, node))
        MCI_EACH_OUT (arc, &live->problem.arcs.net, node)
            if (mci_draft_leads_down(live->router.draft, node, arc))
                list_arc(live, &list, arc->link);
    return list.count;
}

double mc_live_get_path(const mc_live *live, mc_node node, mc_path_key key)
{
    double sum = 0;

    if (!is_member(live, node) || (key != MC_PATH_COST && key != MC_PATH_DELAY))
        return NAN;
    if (key == MC_PATH_DELAY && live->lack_of_delays.status != MC_OK && node != live->router.draft->root)
        return NAN;
    for (const mci_joint *joints = live->router.draft->joint; joints[node].parent != MC_NONE;
         node = joints[node].parent)
        sum += key == MC_PATH_COST ? joints[node].cost : live->problem.delay[joints[node].via];
    return sum;
}

double mc_live_cost(const mc_live *live)
{
    return live ? mci_draft_cost(live->router.draft) : NAN;
}
