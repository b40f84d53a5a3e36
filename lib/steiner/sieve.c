#include "steiner/sieve.h"

#include "algo/paths.h"
#include "algo/sets.h"

enum {
    ASCENTS = 12,         /* the search is very sensitive to the gap, so the guide is the best of several */
    SEPARATOR_WORTH = 64, /* that test looks at the whole graph: it is for sets with a label per this many nodes */
};

size_t mci_sieve_bytes(const mci_steiner *problem)
{
    return (size_t)problem->net.node_count * (size_t)problem->terminal_count * (sizeof(double) + sizeof(mci_ranked));
}

mc_status mci_sieve_init(mci_run *run, mci_sieve *sieve, const mci_steiner *problem)
{
    size_t nodes = (size_t)problem->net.node_count, count = (size_t)problem->terminal_count;

    *sieve = (mci_sieve){.run = run, .terminal_count = problem->terminal_count};
    MCI_TRY(mci_best_ascent(run, &sieve->dual, problem, ASCENTS));
    while (problem->terminals[sieve->root] != sieve->dual.root)
        sieve->root++;
    sieve->potential = MCI_ARRAY(&run->arena, double, nodes *count);
    sieve->nearest = MCI_ARRAY(&run->arena, mci_ranked, nodes * count);
    sieve->by_potential = MCI_ARRAY(&run->arena, uint8_t, count * count);
    sieve->room = MCI_ARRAY(&run->arena, double, nodes);
    sieve->parts = MCI_ARRAY(&run->arena, int32_t, nodes);
    sieve->blocked = MCI_ZEROS(&run->arena, bool, nodes);
    return mci_arena_status(&run->arena);
}

static double *potentials_at(const mci_sieve *sieve, mc_node node)
{
    return sieve->potential + (ptrdiff_t)node * sieve->terminal_count;
}

static mc_status rank_potentials(mci_sieve *sieve)
{
    const mci_dual *dual = &sieve->dual;
    int32_t count = sieve->terminal_count;
    mci_ranked order[MCI_MOST_SUBSET_TERMINALS];

    for (mc_node node = 0; node < dual->arcs.net.node_count; node++) {
        memcpy(potentials_at(sieve, node), dual->raised, (size_t)count * sizeof *dual->raised);
        MCI_TRY(mci_go_on(sieve->run, count / 4));
    }
    for (int32_t i = dual->joining_count - 1; i >= 0; i--)
        potentials_at(sieve, dual->joinings[i].node)[dual->joinings[i].terminal] = dual->joinings[i].level;
    for (int32_t terminal = 0; terminal < count; terminal++) {
        for (int32_t i = 0; i < count; i++)
            order[i] = (mci_ranked){potentials_at(sieve, dual->arcs.terminals[i])[terminal], i, 0};
        MCI_TRY(mci_sort(sieve->run, order, count));
        for (int32_t i = 0; i < count; i++)
            sieve->by_potential[terminal * count + i] = (uint8_t)order[i].item;
    }
    return MC_OK;
}

mc_status mci_sieve_prepare(mci_sieve *sieve, mci_frontier *frontier, double limit)
{
    const mci_dual *dual = &sieve->dual;
    const mci_net *net = &dual->arcs.net;
    int32_t count = sieve->terminal_count;

    MCI_TRY(rank_potentials(sieve));
    mci_start_from(frontier, &dual->root, 1, NULL);
    mci_try_spread(sieve->run, &dual->reduced, frontier, INFINITY, NULL);
    for (mc_node node = 0; node < net->node_count; node++)
        sieve->room[node] = limit - dual->bound - mci_distance(frontier, node);
    for (int32_t i = 0; i < count && !mci_spend(sieve->run, 1); i++) {
        mci_start_from(frontier, &dual->arcs.terminals[i], 1, NULL);
        mci_try_spread(sieve->run, net, frontier, INFINITY, NULL);
        for (mc_node node = 0; node < net->node_count; node++)
            sieve->nearest[(ptrdiff_t)node * count + i] = (mci_ranked){mci_distance(frontier, node), i, 0};
    }
    for (mc_node node = 0; node < net->node_count && !mci_spend(sieve->run, 1); node++)
        MCI_TRY(mci_sort(sieve->run, sieve->nearest + (ptrdiff_t)node * count, count));
    return MC_OK;
}

void mci_sieve_take_up(mci_sieve *sieve, mci_terminal_set set)
{
    sieve->set = set;
    sieve->member_count = 0;
    for (mci_terminal_set left = set; left; left &= left - 1) {
        int32_t terminal = __builtin_ctzll(left);
        const uint8_t *next = sieve->by_potential + (ptrdiff_t)terminal * sieve->terminal_count;

        while (set >> *next & 1)
            next++;
        sieve->cap[sieve->member_count] = potentials_at(sieve, sieve->dual.arcs.terminals[*next])[terminal];
        sieve->members[sieve->member_count++] = terminal;
    }
    mci_charge(sieve->run, 8 + sieve->member_count);
}

/* Finds the parts that the blocked nodes leave. Arcs come in pairs, so every other one will do. */
static void split_at_blocked(mci_sieve *sieve)
{
    const mci_net *net = &sieve->dual.arcs.net;

    mci_sets_reset(sieve->parts, net->node_count);
    for (mc_link arc = 0; arc < net->link_count; arc += 2)
        if (!sieve->blocked[net->ends[arc].from] && !sieve->blocked[net->ends[arc].to])
            mci_unite(sieve->parts, net->ends[arc].from, net->ends[arc].to);
    mci_charge(sieve->run, net->link_count / 2);
}

static void unblock(mci_sieve *sieve, mc_node node)
{
    const mci_net *net = &sieve->dual.arcs.net;

    sieve->blocked[node] = false;
    MCI_EACH_OUT (arc, net, node)
        if (!sieve->blocked[arc->node])
            mci_unite(sieve->parts, node, arc->node);
    mci_charge(sieve->run, 2 * (int64_t)mci_out_degree(net, node));
}

/* `apart` holds the other terminals not yet known to be with the root. */
static bool reaches_others(const mci_sieve *sieve, mc_node node, mci_terminal_set *apart)
{
    int32_t home = mci_set_of(sieve->parts, sieve->dual.root);

    while (*apart && mci_set_of(sieve->parts, sieve->dual.arcs.terminals[__builtin_ctzll(*apart)]) == home)
        *apart &= *apart - 1;
    return !*apart && mci_set_of(sieve->parts, node) == home;
}

/* Blocks the settled nodes, and frees them again from the dearest down. */
void mci_sieve_separate(mci_sieve *sieve, const mci_frontier *frontier, const mc_node *settled, int32_t count,
                        bool *separated)
{
    mci_terminal_set apart = ~sieve->set & (UINT64_MAX >> (64 - sieve->terminal_count));

    memset(separated, 0, (size_t)count);
    if (!sieve->dual.doubled || count < 2 || count <= sieve->dual.arcs.net.node_count / SEPARATOR_WORTH)
        return;
    for (int32_t i = 0; i < count; i++)
        sieve->blocked[settled[i]] = true;
    split_at_blocked(sieve);
    for (int32_t i = count - 1, still_blocked = count; i >= 0; i--) {
        double tie = mci_distance(frontier, settled[i]) * (1 - MCI_SIEVE_TIE);

        while (still_blocked > 0 && mci_distance(frontier, settled[still_blocked - 1]) >= tie)
            unblock(sieve, settled[--still_blocked]);
        separated[i] = !reaches_others(sieve, settled[i], &apart);
    }
}
