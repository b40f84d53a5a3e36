/*
 * Dreyfus and Wagner's recurrence with sparse labels. A label (S, v) is the cheapest tree from v to the terminals in S.
 * Sets are made by rising size: labels of smaller sets merge at a node, a backward search spreads the result, and the
 * sieve drops nearly all of it.
 */
#include "steiner/sieve.h"

typedef struct label {
    mci_terminal_set set;
    double cost;
    double excess; /* not capped */
    mc_node node;
    int32_t recipe;
} label;

/* A label's tree is two others, or another and the link ~`other`, or for MC_NONE empty. */
typedef struct recipe {
    int32_t one, other;
} recipe;

/* The labels of one size, by node and then by rising excess. */
typedef struct layer {
    label *labels;
    int32_t *first;
} layer;

typedef struct seed {
    double cost;
    recipe recipe;
    mc_node node;
    int32_t next;
} seed;

typedef struct subset {
    mci_terminal_set set;
    int32_t last_seed;
} subset;

typedef struct program {
    mci_run *run;
    const mci_steiner *problem; /* on arcs */
    mci_sieve sieve;
    layer layers[MCI_MOST_SUBSET_TERMINALS];
    recipe *recipes;
    int32_t recipe_count;
    size_t bytes, most_bytes;
    /* the layer in the making */
    subset *table;
    int32_t table_size, subset_count;
    seed *seeds;
    int32_t seed_count;
    label *fresh;
    int32_t fresh_count;
    /* the set at hand */
    mci_frontier frontier;
    int32_t *recipe_at, *seed_at;
    mc_node *settled;
    bool *separated;
} program;

static bool is_over_budget(const program *p)
{
    size_t passing = (size_t)p->table_size * sizeof(subset) + (size_t)p->seed_count * sizeof(seed) +
                     (size_t)p->fresh_count * 3 * sizeof(label);

    return p->bytes + (size_t)p->recipe_count * sizeof(recipe) + passing > p->most_bytes;
}

static subset *find_subset(const program *p, mci_terminal_set set)
{
    uint32_t mask = (uint32_t)p->table_size - 1, place = (uint32_t)((set * 0x9e3779b97f4a7c15U) >> 35) & mask;

    while (p->table[place].set && p->table[place].set != set)
        place = (place + 1) & mask;
    return &p->table[place];
}

static mc_status grow_table(program *p)
{
    mci_mark mark = mci_arena_mark(&p->run->arena);
    subset *old = MCI_COPY(&p->run->arena, subset, p->table, p->table_size);
    int32_t old_size = p->table_size;

    MCI_TRY(mci_arena_status(&p->run->arena));
    MCI_TRY(MCI_RESERVE(&p->run->arena, p->table, 2 * old_size));
    p->table_size = 2 * old_size;
    memset(p->table, 0, (size_t)p->table_size * sizeof *p->table);
    for (int32_t i = 0; i < old_size; i++)
        if (old[i].set)
            *find_subset(p, old[i].set) = old[i];
    mci_arena_release(&p->run->arena, mark);
    return MC_OK;
}

/* Seeds come node by node, so one for the same set and node can only be the set's last. */
static mc_status add_seed(program *p, mci_terminal_set set, mc_node node, double cost, recipe how)
{
    subset *entry = find_subset(p, set);

    mci_charge(p->run, 4);
    if (entry->set && p->seeds[entry->last_seed].node == node) {
        seed *known = &p->seeds[entry->last_seed];

        if (cost < known->cost)
            *known = (seed){cost, how, node, known->next};
        return MC_OK;
    }
    MCI_TRY(MCI_RESERVE(&p->run->arena, p->seeds, p->seed_count + 1));
    p->seeds[p->seed_count] = (seed){cost, how, node, entry->set ? entry->last_seed : MC_NONE};
    p->subset_count += !entry->set;
    *entry = (subset){set, p->seed_count++};
    return 2 * p->subset_count > p->table_size ? grow_table(p) : MC_OK;
}

static mc_status merge_at(program *p, mc_node node, const layer *small, const layer *large)
{
    const label *end = large->labels + large->first[node + 1];

    for (int32_t i = small->first[node]; i < small->first[node + 1] && !is_over_budget(p); i++) {
        const label *one = &small->labels[i], *begin = small == large ? one + 1 : large->labels + large->first[node];
        const label *other = begin;
        double room = p->sieve.room[node] - one->excess;

        for (; other < end && other->excess <= room; other++)
            if (!(one->set & other->set))
                MCI_TRY(add_seed(p, one->set | other->set, node, one->cost + other->cost,
                                 (recipe){one->recipe, other->recipe}));
        if (other == begin || mci_spend(p->run, 1 + (other - begin) / 4))
            break;
    }
    return MC_OK;
}

static bool offer(program *p, mc_node node, double cost, mc_link via)
{
    return cost < mci_distance(&p->frontier, node) && mci_excess(&p->sieve, node, cost, true) <= p->sieve.room[node] &&
           mci_frontier_offer(&p->frontier, node, cost, via);
}

/* Settles the set's labels in `settled` by rising cost, and returns how many. */
static int32_t spread(program *p, const subset *entry)
{
    const mci_net *net = &p->problem->net;
    mci_frontier *frontier = &p->frontier;
    double rival = INFINITY;
    int32_t count = 0;

    mci_frontier_clear(frontier);
    for (int32_t i = entry->last_seed; i != MC_NONE; i = p->seeds[i].next) {
        const seed *s = &p->seeds[i];

        if (offer(p, s->node, s->cost, MC_NONE))
            p->seed_at[s->node] = i;
    }
    while (frontier->count > 0 && frontier->keys[0] <= rival) {
        double cost = frontier->keys[0];
        mc_node node = mci_frontier_pop(frontier);
        double excess = mci_excess(&p->sieve, node, cost, true);
        const mci_arc *reduced = p->sieve.dual.reduced.in + net->in_first[node];

        p->settled[count++] = node;
        rival = fmin(rival, mci_rival(&p->sieve, node, cost));
        if (node == p->sieve.dual.root)
            continue;
        MCI_EACH_IN (arc, net, node)
            if (excess + reduced++->cost <= p->sieve.room[arc->node])
                offer(p, arc->node, cost + arc->cost, arc->link);
        mci_charge(p->run, 8 + mci_in_degree(net, node));
    }
    return count;
}

static mc_status make_labels(program *p, const subset *entry)
{
    int32_t count;

    mci_sieve_take_up(&p->sieve, entry->set);
    count = spread(p, entry);
    mci_sieve_separate(&p->sieve, &p->frontier, p->settled, count, p->separated);
    MCI_TRY(MCI_RESERVE(&p->run->arena, p->recipes, p->recipe_count + count));
    MCI_TRY(MCI_RESERVE(&p->run->arena, p->fresh, p->fresh_count + count));
    for (int32_t i = 0; i < count; i++) {
        mc_node node = p->settled[i];
        const mci_label *way = &p->frontier.label[node];

        p->recipe_at[node] = p->recipe_count;
        p->recipes[p->recipe_count++] = way->via == MC_NONE
                                            ? p->seeds[p->seed_at[node]].recipe
                                            : (recipe){p->recipe_at[p->problem->net.ends[way->via].to], ~way->via};
        if (!p->separated[i])
            p->fresh[p->fresh_count++] = (label){
                entry->set, way->distance, mci_excess(&p->sieve, node, way->distance, false), node, p->recipe_at[node]};
    }
    return MC_OK;
}

static mc_status file_layer(program *p, layer *made)
{
    mci_arena *arena = &p->run->arena;
    int32_t nodes = p->problem->net.node_count;
    mci_ranked *order;
    mci_mark mark;

    made->labels = MCI_ARRAY(arena, label, p->fresh_count);
    made->first = MCI_ZEROS(arena, int32_t, nodes + 1);
    p->bytes += (size_t)p->fresh_count * sizeof(label);
    mark = mci_arena_mark(arena);
    order = MCI_ARRAY(arena, mci_ranked, p->fresh_count);
    MCI_TRY(mci_arena_status(arena));
    for (int32_t i = 0; i < p->fresh_count; i++)
        made->first[p->fresh[i].node]++;
    for (mc_node node = 0; node < nodes; node++)
        made->first[node + 1] += made->first[node];
    for (int32_t i = 0; i < p->fresh_count; i++)
        order[--made->first[p->fresh[i].node]] = (mci_ranked){p->fresh[i].excess, i, 0};
    for (mc_node node = 0; node < nodes && !mci_spend(p->run, 1); node++) {
        MCI_TRY(mci_sort(p->run, order + made->first[node], made->first[node + 1] - made->first[node]));
        for (int32_t i = made->first[node]; i < made->first[node + 1]; i++)
            made->labels[i] = p->fresh[order[i].item];
    }
    mci_arena_release(arena, mark);
    return MC_OK;
}

static bool must_stop(program *p)
{
    return mci_spend(p->run, 1) || is_over_budget(p);
}

static mc_status make_layer(program *p, int32_t size)
{
    p->table_size = 64;
    memset(p->table, 0, (size_t)p->table_size * sizeof *p->table);
    p->subset_count = p->seed_count = p->fresh_count = 0;
    for (int32_t i = 0; size == 1 && i < p->problem->terminal_count; i++)
        if (i != p->sieve.root)
            MCI_TRY(add_seed(p, UINT64_C(1) << i, p->problem->terminals[i], 0, (recipe){MC_NONE, MC_NONE}));
    for (mc_node node = 0; node < p->problem->net.node_count && !must_stop(p); node++)
        for (int32_t small = 1; 2 * small <= size; small++)
            MCI_TRY(merge_at(p, node, &p->layers[small], &p->layers[size - small]));
    for (int32_t i = 0; i < p->table_size && !must_stop(p); i++)
        if (p->table[i].set)
            MCI_TRY(make_labels(p, &p->table[i]));
    return must_stop(p) ? MC_OK : file_layer(p, &p->layers[size]);
}

static mc_status open_program(program *p, const mci_steiner *problem)
{
    mci_arena *arena = &p->run->arena;
    int32_t nodes = problem->net.node_count;

    MCI_TRY(mci_sieve_init(p->run, &p->sieve, problem));
    p->problem = &p->sieve.dual.arcs;
    p->recipe_at = MCI_ARRAY(arena, int32_t, nodes);
    p->seed_at = MCI_ARRAY(arena, int32_t, nodes);
    p->settled = MCI_ARRAY(arena, mc_node, nodes);
    p->separated = MCI_ARRAY(arena, bool, nodes);
    p->recipes = MCI_GROWABLE(arena, recipe, nodes);
    p->table = MCI_GROWABLE(arena, subset, 64);
    p->seeds = MCI_GROWABLE(arena, seed, nodes);
    p->fresh = MCI_GROWABLE(arena, label, nodes);
    return mci_frontier_init(arena, &p->frontier, problem->net.node_count);
}

/* A recipe is made after those that it uses, so one sweep back unfolds it. */
static mc_status offer_recipe(program *p, mci_search *search, const mci_kernel *kernel, int32_t whole)
{
    bool *used = MCI_ZEROS(&p->run->arena, bool, whole + 1);
    bool *chosen = MCI_ZEROS(&p->run->arena, bool, kernel->problem.net.link_count);
    mci_workshop shop;

    MCI_TRY(mci_workshop_init(p->run, &shop, &kernel->problem));
    used[whole] = true;
    for (int32_t i = whole; i >= 0; i--) {
        recipe how = p->recipes[i];

        if (!used[i] || how.one == MC_NONE)
            continue;
        used[how.one] = true;
        *(how.other >= 0 ? &used[how.other] : &chosen[mci_link_of_arc(&p->sieve.dual, ~how.other)]) = true;
    }
    MCI_TRY(mci_span_links(&shop, chosen));
    return mci_offer_draft(search, kernel, &shop);
}

static mc_status run_program(program *p, mci_search *search, const mci_kernel *kernel)
{
    MCI_TRY(open_program(p, &kernel->problem));
    mci_offer_bound(search, kernel, kernel->fixed_cost + p->sieve.dual.bound);
    if (mci_is_solved(search->answer))
        return MC_OK;
    MCI_TRY(mci_sieve_prepare(&p->sieve, &p->frontier, mci_kernel_limit(kernel, search->answer)));
    for (int32_t size = 1; size < p->problem->terminal_count && !must_stop(p); size++)
        MCI_TRY(make_layer(p, size));
    if (must_stop(p))
        return MC_OK;
    for (int32_t i = 0; i < p->fresh_count; i++)
        if (p->fresh[i].node == p->sieve.dual.root)
            MCI_TRY(offer_recipe(p, search, kernel, p->fresh[i].recipe));
    mci_offer_bound(search, kernel, INFINITY);
    return MC_OK;
}

mc_status mci_solve_by_subsets(mci_search *search, const mci_kernel *kernel, size_t most_bytes, bool *too_large)
{
    mci_mark mark = mci_arena_mark(&search->run->arena);
    program p = {.run = search->run, .bytes = mci_sieve_bytes(&kernel->problem), .most_bytes = most_bytes};
    bool fits = kernel->problem.terminal_count <= MCI_MOST_SUBSET_TERMINALS;

    if (fits && !is_over_budget(&p))
        MCI_TRY(run_program(&p, search, kernel));
    *too_large = !fits || is_over_budget(&p);
    mci_arena_release(&search->run->arena, mark);
    return MC_OK;
}
