/* Reductions on two-way links that look at a node's own links, or buy one. */
#include "algo/paths.h"
#include "algo/sets.h"
#include "steiner/reduce.h"

mc_status mci_contract_free_links(mci_kernel *kernel)
{
    const mci_net *net = &kernel->problem.net;

    for (mc_link link = 0; link < net->link_count; link++)
        if (net->cost[link] == 0)
            MCI_TRY(mci_kernel_contract(kernel, link));
    return MC_OK;
}

typedef struct peeler {
    mci_kernel *kernel;
    int32_t *degree;
    int32_t *heir; /* sets of links, each named by the link that has taken the others in */
    mc_node *waiting;
    bool *is_waiting;
    int32_t waiting_count, terminals;
} peeler;

static void wake(peeler *p, mc_node node)
{
    if (p->degree[node] <= 2 && !p->is_waiting[node]) {
        p->is_waiting[node] = true;
        p->waiting[p->waiting_count++] = node;
    }
}

static void lose_links(peeler *p, mc_node node, int32_t count)
{
    p->degree[node] -= count;
    wake(p, node);
}

static mc_status peel_leaf(peeler *p, mc_node node, mc_link link)
{
    mci_steiner *problem = &p->kernel->problem;
    mc_node neighbour = mci_other_end(&problem->net, link, node);

    lose_links(p, neighbour, 1);
    if (!problem->is_terminal[node]) {
        mci_kernel_delete(p->kernel, link);
        return MC_OK;
    }
    p->terminals -= problem->is_terminal[neighbour];
    mci_kernel_require(p->kernel, neighbour);
    return mci_kernel_contract(p->kernel, link);
}

static mc_status join_links(peeler *p, mc_node node, mc_link one, mc_link other)
{
    mci_kernel *kernel = p->kernel;
    const mci_net *net = &kernel->problem.net;
    mci_ends ends = {mci_other_end(net, one, node), mci_other_end(net, other, node)};
    int32_t origin;

    if (ends.from == ends.to) {
        mci_kernel_delete(kernel, one);
        lose_links(p, ends.from, 2);
    } else {
        MCI_TRY(mci_kernel_pair(kernel, kernel->origin[one], kernel->origin[other], &origin));
        mci_kernel_rewrite(kernel, one, ends, net->cost[one] + net->cost[other], origin);
        p->heir[other] = one;
    }
    mci_kernel_delete(kernel, other);
    return MC_OK;
}

static mc_status peel(peeler *p, mc_node node)
{
    const mci_steiner *problem = &p->kernel->problem;
    mc_link links[2];
    int32_t count = 0;

    if (p->degree[node] == 0 || (p->degree[node] == 2 && problem->is_terminal[node]))
        return MC_OK;
    MCI_EACH_OUT (arc, &problem->net, node) {
        mc_link link = mci_set_of(p->heir, arc->link);

        if (problem->net.cost[link] < INFINITY && count < 2)
            links[count++] = link;
    }
    p->degree[node] = 0;
    if (count == 2)
        return join_links(p, node, links[0], links[1]);
    return count ? peel_leaf(p, node, links[0]) : MC_OK;
}

mc_status mci_test_degrees(mci_kernel *kernel)
{
    mci_arena *arena = &kernel->run->arena;
    const mci_net *net = &kernel->problem.net;
    peeler p = {.kernel = kernel, .terminals = kernel->problem.terminal_count};

    p.degree = MCI_ARRAY(arena, int32_t, net->node_count);
    p.heir = MCI_NONES(arena, net->link_count);
    p.waiting = MCI_ARRAY(arena, mc_node, net->node_count);
    p.is_waiting = MCI_ZEROS(arena, bool, net->node_count);
    MCI_TRY(mci_arena_status(arena));
    for (mc_node node = 0; node < net->node_count; node++) {
        p.degree[node] = mci_out_degree(net, node);
        wake(&p, node);
    }
    mci_charge(kernel->run, net->node_count);
    while (p.waiting_count > 0 && p.terminals > 1 && !mci_spend(kernel->run, 8)) {
        mc_node node = p.waiting[--p.waiting_count];

        p.is_waiting[node] = false;
        MCI_TRY(peel(&p, node));
    }
    return MC_OK;
}

/* The two cheapest links out of a set of nodes that holds one terminal. */
typedef struct exits {
    double cheapest, second;
    double whole_way; /* from the terminal over the cheapest link to another terminal */
    mc_link link;
} exits;

static void note_exit(exits *e, const mci_arc *arc, double whole_way)
{
    if (arc->cost < e->cheapest)
        *e = (exits){arc->cost, e->cheapest, whole_way, arc->link};
    else if (arc->cost < e->second)
        e->second = arc->cost;
}

/*
 * A tree that leaves the set only by other links can trade one of them for the whole way. Contractions elsewhere keep
 * that true, as long as none has crossed this set's border: `crossed` says so by region.
 */
static mc_status buy_exit(mci_kernel *kernel, const exits *e, const mc_node *base, bool *crossed)
{
    mci_ends ends = kernel->problem.net.ends[e->link];

    crossed[base[ends.from]] = crossed[base[ends.to]] = true;
    mci_kernel_require(kernel, ends.from);
    return mci_kernel_contract(kernel, e->link);
}

static void find_region_exits(const mci_net *net, const mci_frontier *voronoi, const mc_node *base, exits *of_region)
{
    for (int32_t i = 0; i < voronoi->reached_count; i++) {
        mc_node node = voronoi->reached[i];

        MCI_EACH_OUT (arc, net, node)
            if (base[arc->node] != base[node])
                note_exit(&of_region[base[node]], arc,
                          mci_distance(voronoi, node) + arc->cost + mci_distance(voronoi, arc->node));
    }
}

/* The terminal's own links. The whole way is known when the region is left by a path that starts with the cheapest. */
static exits find_own_exits(const mci_net *net, const mci_frontier *voronoi, const mc_node *base, mc_node terminal,
                            const double *way_out)
{
    exits own = {INFINITY, INFINITY, INFINITY, MC_NONE};

    MCI_EACH_OUT (arc, net, terminal) {
        if (base[arc->node] != terminal)
            note_exit(&own, arc, arc->cost + mci_distance(voronoi, arc->node));
        else
            note_exit(&own, arc, voronoi->label[arc->node].via == arc->link ? way_out[arc->node] : INFINITY);
    }
    return own;
}

/* For each node next to its region's terminal: the shortest way from there through it to another terminal. */
static void find_ways_out(const mci_net *net, const mci_frontier *voronoi, const mc_node *base, mc_node *first_hop,
                          double *way_out)
{
    for (int32_t i = 0; i < voronoi->reached_count; i++) {
        mc_node node = voronoi->reached[i], hop = node, above;

        if (base[node] == node)
            continue;
        while (first_hop[hop] == MC_NONE && (above = mci_other_end(net, voronoi->label[hop].via, hop)) != base[node])
            hop = above;
        hop = first_hop[node] = first_hop[hop] == MC_NONE ? hop : first_hop[hop];
        MCI_EACH_OUT (arc, net, node)
            if (base[arc->node] != base[node])
                way_out[hop] =
                    fmin(way_out[hop], mci_distance(voronoi, node) + arc->cost + mci_distance(voronoi, arc->node));
    }
}

mc_status mci_test_short_links(mci_kernel *kernel)
{
    const mci_steiner *problem = &kernel->problem;
    const mci_net *net = &problem->net;
    mci_arena *arena = &kernel->run->arena;
    mc_node *base = MCI_NONES(arena, net->node_count), *first_hop = MCI_NONES(arena, net->node_count);
    exits *of_region = MCI_ARRAY(arena, exits, net->node_count);
    double *way_out = MCI_REALS(arena, net->node_count, INFINITY);
    bool *crossed = MCI_ZEROS(arena, bool, net->node_count);
    mci_frontier voronoi;

    MCI_TRY(mci_frontier_init(arena, &voronoi, net->node_count));
    mci_start_from(&voronoi, problem->terminals, problem->terminal_count, base);
    if (!mci_try_spread(kernel->run, net, &voronoi, INFINITY, base))
        return MC_OK;
    for (int32_t i = 0; i < problem->terminal_count; i++)
        of_region[problem->terminals[i]] = (exits){INFINITY, INFINITY, INFINITY, MC_NONE};
    find_region_exits(net, &voronoi, base, of_region);
    find_ways_out(net, &voronoi, base, first_hop, way_out);
    mci_charge(kernel->run, 4 * (int64_t)net->link_count);
    for (int32_t i = 0; i < problem->terminal_count; i++) {
        mc_node terminal = problem->terminals[i];
        exits own = find_own_exits(net, &voronoi, base, terminal, way_out);
        const exits *e = own.whole_way <= own.second && own.whole_way < INFINITY ? &own : &of_region[terminal];

        if (!crossed[terminal] && e->whole_way <= e->second && e->whole_way < INFINITY)
            MCI_TRY(buy_exit(kernel, e, base, crossed));
    }
    return MC_OK;
}
