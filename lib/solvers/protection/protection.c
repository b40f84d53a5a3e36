#include "solvers/protection/protection.h"

#include "algo/paths.h"
#include "core/graph.h"
#include "lp/relaxation.h"
#include "steiner/ascent.h"

enum {
    USUAL_PROGRAM_LINKS = 5000,
    TIMED_PROGRAM_LINKS = 50000
};

static void add_arc(mci_protection *p, mc_node from, mc_node to, double cost)
{
    if (cost == INFINITY)
        mci_net_add(&p->arcs, 0, 0, INFINITY);
    else
        mci_net_add(&p->arcs, mci_exit(p, from), mci_entrance(p, to), cost);
}

static void copy_links(mci_protection *p, const mci_net *old, const mc_node *number, bool *one_way)
{
    mci_net *net = &p->demand.problem.net;

    for (mc_node node = 0; node < net->node_count; node++) {
        MCI_EACH_OUT (arc, old, p->graph_node[node]) {
            bool is_one_way = mci_is_one_way(old, arc->link);

            if (arc->cost < INFINITY && number[arc->node] != MC_NONE && (is_one_way || number[arc->node] > node)) {
                one_way[net->link_count] = is_one_way;
                p->graph_link[mci_net_add(net, node, number[arc->node], arc->cost)] = arc->link;
            }
        }
    }
    net->one_way = old->one_way ? one_way : NULL;
    mci_net_index(net);
}

/* The many short searches wait on memory unless neighbours have nearby numbers, as they do in breadth-first order. */
static mc_status renumber(mci_protection *p)
{
    mci_arena *arena = &p->run->arena;
    mci_steiner *problem = &p->demand.problem, old = *problem;
    int32_t count, links = old.net.one_way ? mci_arc_count(&old.net) : old.net.link_count;
    mc_node *number = MCI_NONES(arena, old.net.node_count);
    bool *seen = MCI_ZEROS(arena, bool, old.net.node_count), *one_way = MCI_ARRAY(arena, bool, links);

    p->graph_node = MCI_ARRAY(arena, mc_node, old.net.node_count);
    p->graph_link = MCI_ARRAY(arena, mc_link, links);
    MCI_TRY(mci_arena_status(arena));
    p->graph_node[0] = old.terminals[0];
    count = mci_reach(p->run, &old.net, INFINITY, p->graph_node, 1, seen);
    for (int32_t i = 0; i < old.terminal_count; i++)
        if (!seen[old.terminals[i]])
            p->graph_node[count++] = old.terminals[i];
    for (mc_node node = 0; node < count; node++)
        number[p->graph_node[node]] = node;
    MCI_TRY(mci_net_init(arena, &problem->net, count, links, old.net.directed));
    MCI_TRY(mci_steiner_init_terminals(arena, problem, old.terminal_count));
    for (int32_t i = 0; i < old.terminal_count; i++)
        mci_add_terminal(problem, number[old.terminals[i]]);
    copy_links(p, &old.net, number, one_way);
    return MC_OK;
}

mc_status mci_protection_init(mci_protection *p, bool is_split)
{
    const mci_net *net = &p->demand.problem.net;
    int32_t added;

    p->run = p->demand.run;
    MCI_TRY(renumber(p));
    added = is_split ? net->node_count : 0;
    p->is_split = is_split;
    p->answer = (mci_answer){.tree = {.root = MC_NONE, .cost = INFINITY}};
    p->unit = mci_cost_unit(net);
    MCI_TRY(mci_net_init(&p->run->arena, &p->arcs, net->node_count + added, 2 * net->link_count + added, true));
    for (mc_link link = 0; link < net->link_count; link++) {
        mci_ends ends = net->ends[link];

        add_arc(p, ends.from, ends.to, net->cost[link]);
        add_arc(p, ends.to, ends.from, mci_is_one_way(net, link) ? INFINITY : net->cost[link]);
    }
    for (mc_node node = 0; node < added; node++)
        mci_net_add(&p->arcs, mci_entrance(p, node), mci_exit(p, node), 0);
    mci_net_index(&p->arcs);
    return mci_disjoint_init(p->run, &p->pair, &p->arcs);
}

const char *mci_protection_name(const mci_protection *p, mc_node node)
{
    return mci_node_name(p->demand.graph, p->graph_node[node]);
}

mc_status mci_protect_one(mci_protection *p, mc_node receiver)
{
    mc_node source = p->demand.problem.terminals[0];
    const char *from = mci_protection_name(p, source), *to = mci_protection_name(p, receiver);
    mc_link arc;
    bool found;

    p->pair.supply[mci_exit(p, source)] = 2;
    found = mci_disjoint_find(&p->pair, mci_entrance(p, receiver), INFINITY, MCI_ENDLESS);
    p->pair.supply[mci_exit(p, source)] = 0;
    if (found)
        return MC_OK;
    arc = p->pair.bottleneck;
    if (arc == MC_NONE)
        return mci_fail(p->run->error, MC_INFEASIBLE, "receiver %s cannot be reached from source %s", to, from);
    if (mci_is_link_arc(p, arc))
        return mci_fail(p->run->error, MC_INFEASIBLE,
                        "receiver %s cannot be protected: every path from source %s takes the bridge %s", to, from,
                        mci_link_name(p->demand.graph, p->graph_link[arc / 2]).text);
    return mci_fail(p->run->error, MC_INFEASIBLE,
                    "receiver %s cannot be protected: every path from source %s passes the cut node %s", to, from,
                    mci_protection_name(p, arc - mci_arc_through(p, 0)));
}

void mci_protection_bound(mci_protection *p, double bound)
{
    mci_raise_bound(&p->answer, bound, p->unit);
    if (p->answer.tree.cost < INFINITY)
        mci_report(p->run, p->answer.tree.cost, p->answer.bound);
}

static mc_status bound_by_engine(mci_protection *p, mci_effort effort, double *bound)
{
    mci_answer tree;

    MCI_TRY(mci_answer_init(&p->run->arena, &tree, &p->demand.problem));
    MCI_TRY(mci_steiner_solve(p->run, &p->demand.problem, (mci_request){effort, false}, &tree));
    *bound = tree.bound;
    return MC_OK;
}

mc_status mci_bound_by_tree(mci_protection *p, mci_effort effort, double factor)
{
    mci_run *run = p->run;
    mci_mark mark = mci_arena_mark(&run->arena);
    double bound = 0;
    mci_share whole;

    if (mci_is_over(run, &p->answer))
        return MC_OK;
    whole =
        mci_narrow(run, effort == MCI_FAST ? mci_linear_ticks(p) : mci_usual_ticks(&p->demand.problem.net) / 4, 0.25);
    MCI_TRY(mci_allow_stop(run, effort == MCI_FAST ? mci_bound_by_ascent(run, &p->demand.problem, &bound)
                                                   : bound_by_engine(p, effort, &bound)));
    mci_restore(run, whole);
    mci_protection_bound(p, factor * bound);
    mci_arena_release(&run->arena, mark);
    return MC_OK;
}

int64_t mci_linear_ticks(const mci_protection *p)
{
    return 20000 + 50 * (int64_t)p->arcs.link_count;
}

bool mci_program_pays(const mci_protection *p, mci_effort effort)
{
    int32_t most = mci_has_time_limit(p->run) ? TIMED_PROGRAM_LINKS : USUAL_PROGRAM_LINKS;

    return mci_has_lp() && (effort == MCI_EXACT || p->demand.problem.net.link_count <= most);
}
