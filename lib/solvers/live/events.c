/* Joins, leaves and changes to links. None moves a working receiver. */
#include "core/graph.h"
#include "core/number.h"
#include "solvers/live/live.h"

static const mci_quantity MAX_DELAY = {"max_delay", MCI_LIMIT, NAN};

static mc_status check_number(const char *kind, int32_t number, int32_t count, mc_error *error)
{
    if (number >= 0 && number < count)
        return MC_OK;
    return mci_fail(error, MC_INVALID_ARGUMENT, "there is no %s %d: the live tree has %d %ss, numbered from 0", kind,
                    number, count, kind);
}

static void stop_serving(mc_live *live, mc_node node)
{
    mci_live_set_served(live, node, false);
    mci_draft_prune_from(live->router.draft, node);
    mci_live_keep_move(live);
}

static mc_status refuse_join(mc_live *live, mc_node node)
{
    const char *name = mci_node_name(live->graph, node);
    mc_error *error = live->run.error;

    mci_live_survey(live, false);
    if (mci_live_is_in_reach(live, node))
        return mci_fail(error, MC_NOT_FOUND,
                        "receiver %s cannot join without moving working receivers; with unreachable set to skip it "
                        "waits for an improvement",
                        name);
    if (live->surveyed[node] == INFINITY)
        return mci_fail(error, MC_INFEASIBLE, "receiver %s cannot be reached from source %s", name,
                        mci_node_name(live->graph, live->router.draft->root));
    return mci_fail(error, MC_INFEASIBLE, "receiver %s cannot be reached within %s: the fastest path takes %s", name,
                    mci_real_text(live->stations[node].max_delay).text, mci_real_text(live->surveyed[node]).text);
}

/* The search is coarse and may miss a path. After a survey it cannot, but that takes a pass over the network. */
static mc_status admit(mc_live *live, mc_node node)
{
    bool served;

    if (mci_live_serves(live, node) && mc_live_get_path(live, node, MC_PATH_DELAY) > mci_live_deadline(live, node))
        stop_serving(live, node);
    MCI_TRY(mci_live_connect(live, node, &served));
    if (!served && !live->held[node] && mci_live_is_in_reach(live, node)) {
        mci_live_survey(live, true);
        MCI_TRY(mci_live_connect(live, node, &served));
    }
    return served || live->may_wait ? MC_OK : refuse_join(live, node);
}

static mc_status join(mc_live *live, mc_node node, double max_delay)
{
    mci_station before;
    mc_status status;

    MCI_TRY(check_number("node", node, live->problem.arcs.net.node_count, live->run.error));
    MCI_TRY(mci_check_value(&MAX_DELAY, max_delay, live->run.error));
    if (node == live->router.draft->root)
        return MC_OK;
    if (max_delay < INFINITY && live->lack_of_delays.status != MC_OK)
        return mci_fail(live->run.error, live->lack_of_delays.status, "%s", live->lack_of_delays.message);
    before = live->stations[node];
    mci_live_enrol(live, node, max_delay);
    status = admit(live, node);
    if (status != MC_OK && before.slot == MC_NONE)
        mci_live_dismiss(live, node);
    else if (status != MC_OK)
        live->stations[node].max_delay = before.max_delay;
    return status;
}

mc_status mc_live_join(mc_live *live, mc_node node, double max_delay, mc_error *error)
{
    if (!live)
        return mci_live_refuse_null(error);
    mci_live_begin(live, NULL, error);
    return mci_live_end(live, join(live, node, isnan(max_delay) ? live->usual_max_delay : max_delay));
}

static mc_status leave(mc_live *live, mc_node node)
{
    MCI_TRY(check_number("node", node, live->problem.arcs.net.node_count, live->run.error));
    if (node == live->router.draft->root)
        return MC_OK;
    if (live->stations[node].slot == MC_NONE)
        return mci_fail(live->run.error, MC_INVALID_ARGUMENT, "%s is not a receiver", mci_node_name(live->graph, node));
    stop_serving(live, node);
    mci_live_dismiss(live, node);
    return MC_OK;
}

mc_status mc_live_leave(mc_live *live, mc_node node, mc_error *error)
{
    if (!live)
        return mci_live_refuse_null(error);
    mci_live_begin(live, NULL, error);
    return mci_live_end(live, leave(live, node));
}

/* As of mci_router_time, children before parents. */
static void dissolve_cut_off(mc_live *live)
{
    mci_draft *draft = live->router.draft;

    for (int32_t i = draft->count; i-- > 0;) {
        mc_node node = live->router.order[i];

        if (live->held[node])
            continue;
        mci_live_set_served(live, node, false);
        if (draft->joint[node].parent != MC_NONE)
            mci_draft_cut(draft, node);
        mci_draft_drop(draft, node);
    }
    mci_live_keep_move(live);
}

/* The branch is fed as a whole if it can be, which changes few links, and else receiver by receiver. */
static mc_status repair_above(mc_live *live, mc_node node)
{
    mci_router *router = &live->router;
    mci_draft *draft = router->draft;
    mc_node top = mci_draft_key_below(draft, node);
    bool fed;

    mci_draft_cut_off(draft, top);
    mci_live_keep_move(live);
    mci_router_time(router);
    for (int32_t i = 0; i < draft->count; i++)
        if (router->arrival[draft->members[i]] == INFINITY)
            mci_live_release(live, draft->members[i]);
    MCI_TRY(mci_feed(router, top, router->due[top], INFINITY, &fed));
    mci_draft_prune_touched(draft);
    if (fed)
        return MC_OK;
    dissolve_cut_off(live);
    return mci_live_serve_waiting(live);
}

static mc_status react(mc_live *live, mc_link link, bool was_down)
{
    if (!live->down[link])
        return was_down ? mci_live_serve_waiting(live) : MC_OK;
    for (mc_link arc = 2 * link; arc < 2 * link + 2; arc++)
        if (mci_live_arc(live, live->problem.arcs.net.ends[arc].to) == arc)
            return repair_above(live, live->problem.arcs.net.ends[arc].to);
    return MC_OK;
}

static mc_status set_link(mc_live *live, mc_link link, mc_link_key key, double value)
{
    mc_error *error = live->run.error;
    mc_status status;
    bool was_down;

    MCI_TRY(check_number("link", link, live->problem.links.net.link_count, error));
    if (key != MC_LINK_COST && key != MC_LINK_DOWN)
        return mci_fail(error, (unsigned)key < MCI_LINK_KEYS ? MC_UNSUPPORTED : MC_INVALID_ARGUMENT,
                        "a live tree can change only a link's cost and whether it is down");
    MCI_TRY(mci_check_value(&mci_link_quantities[key], value, error));
    was_down = live->down[link];
    if (key == MC_LINK_COST)
        live->cost[link] = mci_without_negative_zero(value);
    else
        live->down[link] = value != 0;
    mci_live_refresh_link(live, link);
    status = react(live, link, was_down);
    if (status != MC_OK) {
        live->down[link] = was_down;
        mci_live_refresh_link(live, link);
    }
    return status;
}

mc_status mc_live_set_link(mc_live *live, mc_link link, mc_link_key key, double value, mc_error *error)
{
    if (!live)
        return mci_live_refuse_null(error);
    mci_live_begin(live, NULL, error);
    return mci_live_end(live, set_link(live, link, key, value));
}
