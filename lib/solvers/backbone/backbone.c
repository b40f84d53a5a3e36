#include <math.h>
#include <mcopt/backbone.h>
#include <string.h>

#include "algo/disk.h"
#include "lp/relaxation.h"
#include "solvers/backbone/backbone.h"
#include "solvers/two_way.h"

enum {
    MANY_NODES = 20000
};

void mci_backbone_offer(mci_backbone *b, const bool *chosen)
{
    int32_t size = 0;

    for (mc_node node = 0; node < b->node_count; node++)
        size += chosen[node];
    mci_charge(b->run, b->node_count / 8);
    if (size >= b->size)
        return;
    memcpy(b->best, chosen, (size_t)b->node_count * sizeof *chosen);
    b->size = size;
    mci_report(b->run, b->size, b->bound);
}

void mci_backbone_raise_bound(mci_backbone *b, int32_t bound)
{
    if (bound > b->bound)
        b->bound = bound < b->size ? bound : b->size;
    mci_report(b->run, b->size, b->bound);
}

int32_t mci_backbone_flood(mci_backbone *b, mc_node start, const bool *inside, int32_t count)
{
    int32_t done = count;

    for (b->seen[b->queue[count++] = start] = b->stamp; done < count; done++) {
        MCI_EACH_NEIGHBOUR (at, b, b->queue[done])
            if ((!inside || inside[*at]) && b->seen[*at] != b->stamp)
                b->seen[b->queue[count++] = *at] = b->stamp;
        mci_charge(b->run, 1 + mci_degree(b, b->queue[done]));
    }
    return count;
}

static mc_status read_links(mci_backbone *b)
{
    int32_t count = 0;
    mci_net net;

    MCI_TRY(mci_two_way_net(b->run, b->instance->graph, "backbone", &net, NULL));
    b->first = MCI_ZEROS(&b->run->arena, int32_t, b->node_count + 1);
    b->neighbours = MCI_ARRAY(&b->run->arena, mc_node, mci_arc_count(&net));
    MCI_TRY(mci_arena_status(&b->run->arena));
    for (mc_node node = 0; node < b->node_count; node++) {
        b->stamp++;
        MCI_EACH_OUT (arc, &net, node)
            if (arc->cost < INFINITY && b->seen[arc->node] != b->stamp)
                b->seen[b->neighbours[count++] = arc->node] = b->stamp;
        b->first[node + 1] = count;
    }
    return MC_OK;
}

static mc_status check_connected(mci_backbone *b)
{
    int32_t parts = 0, count = 0;
    mc_node apart = 0;

    b->stamp++;
    for (mc_node node = 0; node < b->node_count; node++) {
        if (b->seen[node] != b->stamp) {
            apart = ++parts == 2 ? node : apart;
            count = mci_backbone_flood(b, node, NULL, count);
        }
    }
    if (parts == 1)
        return MC_OK;
    return mci_fail(b->run->error, MC_INFEASIBLE, "the network has %d parts: no path joins %s and %s", parts,
                    mci_node_name(b->instance->graph, 0), mci_node_name(b->instance->graph, apart));
}

/* Numbers the nodes in the order of the last flood, so that neighbours lie close in memory. */
static mc_status renumber(mci_backbone *b, mc_node *number)
{
    mci_mark mark = mci_arena_mark(&b->run->arena);
    int32_t *first = MCI_ZEROS(&b->run->arena, int32_t, b->node_count + 1), count = 0;
    mc_node *neighbours = MCI_ARRAY(&b->run->arena, mc_node, b->first[b->node_count]);

    MCI_TRY(mci_arena_status(&b->run->arena));
    for (int32_t i = 0; i < b->node_count; i++)
        number[b->queue[i]] = i;
    for (int32_t i = 0; i < b->node_count; i++) {
        MCI_EACH_NEIGHBOUR (at, b, b->queue[i])
            neighbours[count++] = number[*at];
        first[i + 1] = count;
        b->queue[i] = i;
    }
    memcpy(b->first, first, ((size_t)b->node_count + 1) * sizeof *first);
    memcpy(b->neighbours, neighbours, (size_t)count * sizeof *neighbours);
    mci_arena_release(&b->run->arena, mark);
    return MC_OK;
}

static mc_status solve_fast(void *task)
{
    mci_backbone *b = task;
    bool *chosen = MCI_ARRAY(&b->run->arena, bool, b->node_count);
    mc_node start = 0;

    for (mc_node node = 1; node < b->node_count; node++)
        start = mci_degree(b, node) > mci_degree(b, start) ? node : start;
    MCI_TRY(mci_backbone_grow(b, start, NULL, chosen));
    MCI_TRY(mci_backbone_trim(b, chosen));
    mci_backbone_offer(b, chosen);
    return MC_OK;
}

/* Local search and the two proofs take turns, in rounds of growing length. */
static mc_status search(mci_backbone *b, bool to_the_end)
{
    int64_t ticks = 100 * (int64_t)b->first[b->node_count], share = to_the_end ? 4 : 1;
    int64_t end = to_the_end || mci_has_time_limit(b->run) ? MCI_ENDLESS : b->run->work + 20000000;

    MCI_TRY(solve_fast(b));
    if (!mci_backbone_is_over(b))
        mci_backbone_reduce(b);
    for (int round = 0; !mci_backbone_is_over(b) && b->run->work < end; round++) {
        ticks = ticks < end - b->run->work ? ticks : end - b->run->work;
        MCI_TRY(mci_backbone_swap(b, ticks));
        if (!mci_backbone_is_over(b) && (to_the_end || round < 3))
            MCI_TRY(mci_backbone_branch(b, ticks * share * share / 4));
        if (!mci_backbone_is_over(b) && mci_has_lp() && (to_the_end || (round == 2 && b->node_count <= 1000)))
            MCI_TRY(mci_backbone_cut(b, ticks * share));
        ticks *= ticks < MCI_ENDLESS / 1024 ? 4 : 1;
    }
    return MC_OK;
}

static mc_status solve_auto(void *task)
{
    return search(task, false);
}

static mc_status solve_exact(void *task)
{
    return search(task, true);
}

static mc_status solve(mci_run *run, const mc_instance *instance, const mci_method *method, mc_solution *solution)
{
    int32_t nodes = mc_graph_node_count(instance->graph), count = 0;
    double radius = mci_parameter_number(instance, MCI_PARAMETER_RADIUS);
    mci_backbone b = {
        .run = run, .instance = instance, .solution = solution, .node_count = nodes, .size = nodes, .bound = 1};
    mc_node *number = NULL;

    if (nodes == 0)
        return mci_fail(run->error, MC_INVALID_ARGUMENT, "the network has no nodes");
    b.best = mci_arena_take_filled(&run->arena, (size_t)nodes, sizeof(bool), true);
    b.is_forced = MCI_ZEROS(&run->arena, bool, nodes);
    b.is_barred = MCI_ZEROS(&run->arena, bool, nodes);
    b.queue = MCI_ARRAY(&run->arena, mc_node, nodes);
    b.seen = MCI_ZEROS(&run->arena, int64_t, nodes);
    MCI_TRY(mci_arena_status(&run->arena));
    MCI_TRY(isnan(radius)
                ? read_links(&b)
                : mci_disk_neighbours(&run->arena, instance->graph, radius, &b.first, &b.neighbours, run->error));
    MCI_TRY(check_connected(&b));
    if (nodes > MANY_NODES) {
        number = MCI_ARRAY(&run->arena, mc_node, nodes);
        MCI_TRY(renumber(&b, number));
    }
    if (nodes > 1) {
        MCI_TRY(mci_backbone_bound(&b, b.queue[nodes - 1])); /* the last that the flood reached */
        MCI_TRY(mci_allow_stop(run, method->solve(&b)));
    }
    for (mc_node node = 0; node < nodes; node++)
        if (b.best[number ? number[node] : node])
            b.queue[count++] = node;
    solution->cost = b.size;
    solution->bound = b.bound;
    return mci_solution_set_numbers(solution, &solution->nodes, b.queue, (size_t)count);
}

static const mci_method methods[] = {
    {"auto", "reductions, and local search with weights on the nodes left uncovered", solve_auto},
    {"fast", "grows by the neighbour that covers most, and drops spare nodes", solve_fast},
    {"exact", "runs until the backbone is proved smallest", solve_exact},
    {"prune", "starts with all nodes and removes those of least degree; valid at every step", mci_backbone_prune},
    {"guha-khuller", "Guha and Khuller: within ln(largest degree) + 3 times the optimum", mci_backbone_guha_khuller},
    {"independent-set", "Alzoubi, Wan and Frieder: an independent set, and a connector for each",
     mci_backbone_independent_set},
    {"distributed", "simulates the protocol in which nodes talk only to their neighbours", mci_backbone_distributed},
};

static const mci_problem_input inputs[] = {
    {"radius", "nodes are neighbours if their x and y are this close, and links do not count"},
    {"hops", "how far a node of \"distributed\" searches for a way around itself; 20 by default"},
};

MCI_DEFINE_PROBLEM(backbone, "the fewest connected nodes that every other node is next to")
