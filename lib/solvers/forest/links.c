/* The set of links at hand: setting it up, cleaning it to a forest, and handing it over. */
#include "algo/sets.h"
#include "core/instance.h"
#include "solvers/forest/forest.h"
#include "solvers/two_way.h"

mc_status mci_forest_init(mci_run *run, const mc_instance *instance, const char *problem, int64_t wishes, mci_forest *f)
{
    mci_arena *arena = &run->arena;
    int32_t nodes = mc_graph_node_count(instance->graph);

    *f = (mci_forest){.run = run, .instance = instance};
    if (instance->group_count == 0)
        return mci_instance_pick_group(instance, &(mc_group){0}, run->error);
    for (mc_group group = 0; group < instance->group_count; group++)
        if (instance->groups[group].source == MC_NONE)
            return mci_fail(run->error, MC_INVALID_ARGUMENT, "group %d has no source", group);
    if (wishes > MC_MAX_LINKS)
        return mci_fail(run->error, MC_OVER_LIMIT, "the groups have more than %d receivers", MC_MAX_LINKS);
    MCI_TRY(mci_graph_require(instance->graph, MC_LINK_COST, run->error));
    MCI_TRY(mci_two_way_net(run, instance->graph, problem, &f->net, NULL));
    f->unit = mci_cost_unit(&f->net);
    f->wishes = MCI_ARRAY(arena, mci_wish, wishes);
    f->charge = MCI_ZEROS(arena, uint64_t, nodes);
    f->is_member = MCI_ZEROS(arena, bool, nodes);
    f->links = MCI_ARRAY(arena, mc_link, f->net.link_count);
    f->bought = MCI_ZEROS(arena, bool, f->net.link_count);
    f->sets = MCI_NONES(arena, nodes);
    f->degree = MCI_ZEROS(arena, int32_t, nodes);
    f->last_link = MCI_ZEROS(arena, mc_link, nodes);
    MCI_TRY(mci_tree_init(arena, &f->answer.tree, &f->net));
    return mci_frontier_init(arena, &f->frontier, nodes);
}

mc_status mci_forest_run(mci_forest *f, const mci_method *method, mc_solution *solution)
{
    const mci_tree *best = &f->answer.tree;
    mci_step *steps = MCI_ARRAY(&f->run->arena, mci_step, f->net.node_count);

    for (const mci_wish *wish = f->wishes; wish < f->wishes + f->wish_count; wish++) {
        f->charge[wish->source] += wish->charge;
        f->charge[wish->receiver] -= wish->charge;
    }
    for (mc_node node = 0; node < f->net.node_count; node++)
        f->member_count += f->is_member[node] = f->charge[node] != 0;
    f->sum = MCI_COPY(&f->run->arena, uint64_t, f->charge, f->net.node_count);
    MCI_TRY(mci_arena_status(&f->run->arena));
    MCI_TRY(method->solve(f));
    for (int32_t i = 0; i < best->count; i++)
        steps[i] = (mci_step){best->links[i], f->net.ends[best->links[i]].from, f->net.ends[best->links[i]].to};
    solution->cost = best->cost;
    solution->bound = f->answer.bound;
    return mci_solution_set_list(solution, steps, (size_t)best->count);
}

void mci_buy_path(mci_forest *f, mc_node node)
{
    for (mc_link via; (via = f->frontier.label[node].via) != MC_NONE; node = mci_other_end(&f->net, via, node))
        mci_buy(f, via);
}

void mci_forest_load(mci_forest *f, const mc_link *links, int32_t count)
{
    while (f->count > 0)
        f->bought[f->links[--f->count]] = false;
    for (int32_t i = 0; i < count; i++)
        mci_buy(f, links[i]);
}

/* Leaves the scratch arrays as they were, and the list with the links that are still bought. */
static void tidy(mci_forest *f)
{
    int32_t kept = 0;

    for (int32_t i = 0; i < 2 * f->count; i++) {
        mc_node node = i % 2 ? f->net.ends[f->links[i / 2]].from : f->net.ends[f->links[i / 2]].to;

        f->sets[node] = MC_NONE;
        f->degree[node] = f->last_link[node] = 0;
        f->sum[node] = f->charge[node];
    }
    for (int32_t i = 0; i < f->count; i++)
        if (f->bought[f->links[i]])
            f->links[kept++] = f->links[i];
    mci_charge(f->run, 4 * (int64_t)f->count);
    f->count = kept;
}

/* `last_link` is the exclusive or of a node's links, so a leaf's is its only one. */
static void peel_from(mci_forest *f, mc_node node, bool dead_ends)
{
    while (f->degree[node] == 1 && !(dead_ends && f->is_member[node])) {
        mc_link link = f->last_link[node];
        mc_node next = mci_other_end(&f->net, link, node);

        f->bought[link] = !dead_ends && f->sum[node] != 0;
        f->sum[next] += f->sum[node];
        f->degree[node] = 0;
        f->degree[next]--;
        f->last_link[next] ^= link;
        node = next;
    }
}

void mci_forest_peel(mci_forest *f, bool dead_ends)
{
    for (int32_t i = 0; i < f->count; i++) {
        mci_ends ends = f->net.ends[f->links[i]];

        if (f->bought[f->links[i]]) {
            f->degree[ends.from]++;
            f->degree[ends.to]++;
            f->last_link[ends.from] ^= f->links[i];
            f->last_link[ends.to] ^= f->links[i];
        }
    }
    for (int32_t i = 0; i < f->count; i++) {
        peel_from(f, f->net.ends[f->links[i]].from, dead_ends);
        peel_from(f, f->net.ends[f->links[i]].to, dead_ends);
    }
    tidy(f);
}

/* Kruskal's method by grade and then by cost keeps every grade's components as they are. */
static mc_status break_cycles(mci_forest *f)
{
    mci_mark mark = mci_arena_mark(&f->run->arena);
    mci_ranked *order = MCI_ARRAY(&f->run->arena, mci_ranked, f->count);

    MCI_TRY(mci_arena_status(&f->run->arena));
    for (int32_t i = 0; i < f->count; i++)
        order[i] = (mci_ranked){f->net.cost[f->links[i]], f->links[i], 0};
    MCI_TRY(mci_sort(f->run, order, f->count));
    for (int32_t i = 0; i < f->count; i++)
        order[i].key = mci_link_grade(f, order[i].item);
    MCI_TRY(mci_sort(f->run, order, f->count));
    for (int32_t i = 0; i < f->count; i++) {
        mc_link link = f->links[i] = order[i].item;

        f->bought[link] = mci_unite(f->sets, f->net.ends[link].from, f->net.ends[link].to);
    }
    tidy(f);
    mci_arena_release(&f->run->arena, mark);
    return MC_OK;
}

mc_status mci_forest_finish(mci_forest *f, double *cost)
{
    *cost = 0;
    tidy(f);
    MCI_TRY(break_cycles(f));
    mci_forest_peel(f, false);
    for (int32_t i = 0; i < f->count; i++)
        *cost += f->net.cost[f->links[i]];
    if (*cost < f->answer.tree.cost) {
        mci_tree_assign(&f->answer.tree, &(mci_tree){0, f->links, f->count, *cost});
        mci_raise_bound(&f->answer, f->answer.bound, f->unit);
        mci_report(f->run, *cost, f->answer.bound);
    }
    return MC_OK;
}
