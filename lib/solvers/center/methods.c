#include "algo/paths.h"
#include "algo/sort.h"
#include "solvers/center/center.h"
#include "solvers/inner.h"

enum {
    FAST_SEARCHES = 32,         /* `fast` samples the members beyond this many */
    MEASURING_TICKS = 200000000 /* and `auto` beyond this work, unless it has a time limit */
};

static void search_from(mci_center *c, mc_node node, double *sum, double *largest)
{
    mci_start_from(&c->shop.frontier, &node, 1, NULL);
    mci_spread(c->run, &c->members->net, &c->shop.frontier, INFINITY, NULL);
    *sum = *largest = 0;
    for (int32_t i = 0; i < c->members->terminal_count; i++) {
        *sum += mci_distance(&c->shop.frontier, c->members->terminals[i]);
        *largest = fmax(*largest, mci_distance(&c->shop.frontier, c->members->terminals[i]));
    }
}

/* One search a member. Until all are done, the triangle inequality bounds a node's sum by each member's. */
static void measure(mci_center *c, int32_t most)
{
    int32_t count = c->members->terminal_count;

    for (; c->measured < count && (c->measured == 0 || (c->measured < most && !mci_poll(c->run))); c->measured++) {
        bool is_last = c->measured + 1 == count;
        double sum, largest;

        search_from(c, c->members->terminals[c->measured], &sum, &largest);
        for (mc_node node = 0; node < c->members->net.node_count; node++) {
            double distance = mci_distance(&c->shop.frontier, node), known = c->partial_sum[node] += distance;
            double least = c->by_largest ? distance : known;
            double by_triangle = fabs(sum - count * distance) - 1e-12 * (sum + count * distance);

            if (!c->by_largest && !is_last && by_triangle > least)
                least = by_triangle;
            if (least > c->spread[node] || (is_last && !c->by_largest))
                c->spread[node] = least;
        }
        mci_charge(c->run, c->members->net.node_count);
    }
}

static mc_node best_host(const mci_center *c, const double *value, bool among_members)
{
    mc_node best = MC_NONE;

    for (mc_node node = 0; node < c->members->net.node_count; node++)
        if (c->is_host[node] && (!among_members || c->members->is_terminal[node]) &&
            (best == MC_NONE || value[node] < value[best]))
            best = node;
    return best;
}

static double least_cost_at(const mci_center *c, mc_node node)
{
    return c->distance_weight * c->spread[node] + c->tree_weight * c->plain.bound;
}

static double unit_of(const mci_center *c)
{
    bool is_whole = c->tree_weight == floor(c->tree_weight) && c->distance_weight == floor(c->distance_weight);

    return is_whole && c->answer.tree.cost < 0x1p52 ? c->unit : 0;
}

static void raise_bound(mci_center *c, double bound)
{
    mci_raise_bound(&c->answer, bound, unit_of(c));
    mci_report(c->run, c->answer.tree.cost, c->answer.bound);
}

/* Joins `root` to a tree of the members by its cheapest path, or with no tree takes its shortest paths to them. */
static void offer(mci_center *c, mc_node root, const mci_tree *tree)
{
    const mci_steiner *members = c->members;
    const mci_frontier *frontier = &c->shop.frontier;
    mci_draft *draft = &c->shop.draft;
    double sum, largest, cost;
    mc_node near;

    search_from(c, root, &sum, &largest);
    if (tree) {
        mci_draft_load(draft, tree);
        near = draft->root;
        for (int32_t i = 0; i < draft->count; i++)
            near = mci_distance(frontier, draft->members[i]) < mci_distance(frontier, near) ? draft->members[i] : near;
        for (mc_link via; (via = frontier->label[near].via) != MC_NONE; near = mci_other_end(draft->net, via, near))
            mci_draft_join(draft, near, via);
        mci_draft_reroot(draft, root);
        mci_draft_prune(draft);
    } else {
        mci_draft_reset(draft, root);
        for (int32_t i = 0; i < members->terminal_count; i++)
            mci_add_search_path(&c->shop, members->terminals[i]);
    }
    cost = c->distance_weight * (c->by_largest ? largest : sum) + c->tree_weight * mci_draft_cost(draft);
    if (cost < c->answer.tree.cost) {
        mci_draft_store(draft, &c->answer.tree);
        c->distance_sum = sum;
        c->largest_distance = largest;
        c->tree_cost = c->answer.tree.cost;
        c->answer.tree.cost = cost;
    }
}

/* Macq and Goemans: the best of all hosts joined to the members' tree, or the best member, which is on it already. */
static void try_both_cores(mci_center *c)
{
    const double *guess = c->by_largest || c->measured == c->members->terminal_count ? c->spread : c->partial_sum;
    mc_node median = best_host(c, guess, false), member = best_host(c, guess, true);

    offer(c, median, c->tree_weight > 0 ? &c->plain.tree : NULL);
    if (c->tree_weight > 0 && member != MC_NONE && member != median)
        offer(c, member, &c->plain.tree);
    raise_bound(c, least_cost_at(c, best_host(c, c->spread, false)));
}

/* Where the tree does not count, one is still needed for beta. */
static mc_status span_members(mci_center *c, mci_effort effort)
{
    return mci_steiner_solve(c->run, c->members, (mci_request){c->tree_weight > 0 ? effort : MCI_FAST, false},
                             &c->plain);
}

mc_status mci_center_fast(void *task)
{
    mci_center *c = task;

    measure(c, FAST_SEARCHES);
    MCI_TRY(span_members(c, MCI_FAST));
    try_both_cores(c);
    return MC_OK;
}

/* The paper's own estimate joins the median to a member, where the tree returned may find a nearer node. */
static double paper_estimate(mci_center *c)
{
    mc_node median = best_host(c, c->spread, false), member = best_host(c, c->spread, true);
    double by_median = c->spread[median] + c->tree_weight * (c->plain.tree.cost + mci_distance_to_members(c, median));

    return member == MC_NONE ? by_median : fmin(by_median, c->spread[member] + c->tree_weight * c->plain.tree.cost);
}

mc_status mci_center_core_location(void *task)
{
    mci_center *c = task;

    measure(c, INT32_MAX);
    MCI_TRY(mci_solve_inner(c->run, c->demand.instance, c->members, &c->plain));
    try_both_cores(c);
    if (c->measured == c->members->terminal_count)
        c->estimate = paper_estimate(c);
    return MC_OK;
}

static mc_status try_root(mci_center *c, mc_node root, double *bound)
{
    mci_mark mark = mci_arena_mark(&c->run->arena);
    mci_steiner with_root = *c->members;
    mci_answer answer;

    MCI_TRY(mci_steiner_init_terminals(&c->run->arena, &with_root, c->members->terminal_count + 1));
    for (int32_t i = 0; i < c->members->terminal_count; i++)
        mci_add_terminal(&with_root, c->members->terminals[i]);
    mci_add_terminal(&with_root, root);
    MCI_TRY(mci_answer_init(&c->run->arena, &answer, &with_root));
    MCI_TRY(mci_solve_inner(c->run, c->demand.instance, &with_root, &answer));
    offer(c, root, &answer.tree);
    *bound = fmin(*bound, c->distance_weight * c->spread[root] + c->tree_weight * fmax(answer.bound, c->plain.bound));
    mci_arena_release(&c->run->arena, mark);
    return MC_OK;
}

mc_status mci_center_enumerate(void *task)
{
    mci_center *c = task;
    mci_ranked *hosts = MCI_ARRAY(&c->run->arena, mci_ranked, c->members->net.node_count);
    double bound = INFINITY;
    int32_t count = 0, i = 0;

    MCI_TRY(mci_arena_status(&c->run->arena));
    MCI_TRY(mci_center_core_location(c));
    c->estimate = NAN;
    for (mc_node node = 0; c->tree_weight > 0 && node < c->members->net.node_count; node++)
        if (c->is_host[node])
            hosts[count++] = (mci_ranked){least_cost_at(c, node), node, 0};
    MCI_TRY(mci_sort(c->run, hosts, count));
    for (; i < count && hosts[i].key < c->answer.tree.cost && !mci_poll(c->run); i++)
        MCI_TRY(try_root(c, hosts[i].item, &bound));
    if (count > 0)
        raise_bound(c, i < count ? fmin(bound, hosts[i].key) : bound);
    return MC_OK;
}

/* One more terminal, reached from each host that could still win at the price of its distances. */
static mc_status add_extra_terminal(const mci_center *c, mci_steiner *extended)
{
    const mci_net *net = &c->members->net;
    double limit = mci_worthwhile(c->answer.tree.cost, unit_of(c));

    MCI_TRY(
        mci_net_init(&c->run->arena, &extended->net, net->node_count + 1, 2 * net->link_count + net->node_count, true));
    for (mc_link link = 0; link < net->link_count; link++) {
        mci_net_add(&extended->net, net->ends[link].from, net->ends[link].to, c->tree_weight * net->cost[link]);
        mci_net_add(&extended->net, net->ends[link].to, net->ends[link].from, c->tree_weight * net->cost[link]);
    }
    for (mc_node node = 0; node < net->node_count; node++)
        if (c->is_host[node] && (least_cost_at(c, node) <= limit || node == c->answer.tree.root))
            mci_net_add(&extended->net, node, net->node_count, c->distance_weight * c->spread[node]);
    mci_net_index(&extended->net);
    MCI_TRY(mci_steiner_init_terminals(&c->run->arena, extended, c->members->terminal_count + 1));
    for (int32_t i = 0; i <= c->members->terminal_count; i++)
        mci_add_terminal(extended, i < c->members->terminal_count ? c->members->terminals[i] : net->node_count);
    return MC_OK;
}

static mc_status solve_jointly(mci_center *c, mci_effort effort)
{
    mci_mark mark = mci_arena_mark(&c->run->arena);
    mc_node root = MC_NONE;
    mci_steiner extended;
    mci_answer joint;
    int32_t kept = 0;

    MCI_TRY(add_extra_terminal(c, &extended));
    MCI_TRY(mci_answer_init(&c->run->arena, &joint, &extended));
    joint.tree.cost = c->answer.tree.cost;
    MCI_TRY(mci_steiner_solve(c->run, &extended, (mci_request){effort, true}, &joint));
    for (int32_t i = 0; i < joint.tree.count; i++) {
        if (joint.tree.links[i] < 2 * c->members->net.link_count)
            joint.tree.links[kept++] = joint.tree.links[i] / 2;
        else
            root = extended.net.ends[joint.tree.links[i]].from;
    }
    joint.tree.count = kept;
    if (root != MC_NONE)
        offer(c, root, &joint.tree);
    raise_bound(c, joint.bound);
    mci_arena_release(&c->run->arena, mark);
    return MC_OK;
}

static mc_status search(mci_center *c, mci_effort effort)
{
    mci_share whole;

    MCI_TRY(mci_center_fast(c));
    whole = mci_narrow(c->run, effort == MCI_AUTO && !mci_has_time_limit(c->run) ? MEASURING_TICKS : MCI_ENDLESS, 1);
    measure(c, INT32_MAX);
    mci_restore(c->run, whole);
    whole = mci_narrow(c->run, MCI_ENDLESS, 0.5);
    MCI_TRY(span_members(c, effort));
    mci_restore(c->run, whole);
    try_both_cores(c);
    if (c->tree_weight == 0 || c->measured < c->members->terminal_count || mci_is_over(c->run, &c->answer))
        return MC_OK;
    return solve_jointly(c, effort);
}

mc_status mci_center_auto(void *task)
{
    return search(task, MCI_AUTO);
}

mc_status mci_center_exact(void *task)
{
    return search(task, MCI_EXACT);
}

double mci_distance_to_members(mci_center *c, mc_node node)
{
    mci_start_from(&c->shop.frontier, c->members->terminals, c->members->terminal_count, NULL);
    mci_spread(c->run, &c->members->net, &c->shop.frontier, INFINITY, NULL);
    return mci_distance(&c->shop.frontier, node);
}

/* Both are 1 where their fractions would be 0 / 0. */
void mci_center_ratios(mci_center *c, double *alpha, double *beta)
{
    mc_node median = best_host(c, c->partial_sum, false);
    double best_member = INFINITY, away;

    *alpha = *beta = NAN;
    if (c->measured < c->members->terminal_count)
        return;
    for (int32_t i = 0; i < c->members->terminal_count; i++)
        best_member = fmin(best_member, c->partial_sum[c->members->terminals[i]]);
    away = mci_distance_to_members(c, median);
    *alpha = c->partial_sum[median] > 0 ? best_member / c->partial_sum[median] : 1;
    *beta = away > 0 ? 1 + away / c->plain.tree.cost : 1;
}
