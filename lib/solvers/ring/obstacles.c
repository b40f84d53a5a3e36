/* What rules out a ring, or a link of one, in linear time. */
#include "algo/blocks.h"
#include "solvers/ring/ring.h"

static mc_status refuse_parted(const mci_ring_task *task, mc_node cut, mc_node one, mc_node other)
{
    return mci_fail(task->run->error, MC_INFEASIBLE,
                    "no ring holds both %s and %s: every path between them passes the cut node %s",
                    mci_protection_name(&task->base, one), mci_protection_name(&task->base, other),
                    mci_protection_name(&task->base, cut));
}

/* A ring lies in one block. `*head` names it. */
static mc_status check_block(mci_ring_task *task, const mci_blocks *blocks, mc_node *head)
{
    const mci_steiner *problem = task->problem;
    mc_node source = problem->terminals[0], first = problem->terminals[1];

    *head = blocks->head[first];
    for (int32_t i = 2; i < problem->terminal_count; i++) {
        if (blocks->head[problem->terminals[i]] != *head) {
            MCI_TRY(mci_protect_one(&task->base, problem->terminals[i]));
            return refuse_parted(task, source, first, problem->terminals[i]);
        }
    }
    return MC_OK;
}

/* A member with two links needs both, and no node can serve three such members. */
static mc_status check_forced_links(const mci_ring_task *task, mc_node node, const int32_t *degree)
{
    mc_node needy[3];
    int count = 0;

    MCI_EACH_OUT (arc, &task->problem->net, node)
        if (count < 3 && arc->cost < INFINITY && task->problem->is_terminal[arc->node] && degree[arc->node] == 2)
            needy[count++] = arc->node;
    if (count < 3)
        return MC_OK;
    return mci_fail(task->run->error, MC_INFEASIBLE,
                    "no ring holds %s, %s and %s: each has only two usable links, and needs the one to %s",
                    mci_protection_name(&task->base, needy[0]), mci_protection_name(&task->base, needy[1]),
                    mci_protection_name(&task->base, needy[2]), mci_protection_name(&task->base, node));
}

static void close_link(mci_ring_task *task, mc_link link)
{
    task->problem->net.cost[link] = INFINITY;
    for (mc_link arc = 2 * link; arc <= 2 * link + 1; arc++)
        task->base.pair.price[arc] = INFINITY;
}

mc_status mci_ring_find_obstacles(mci_ring_task *task)
{
    mci_arena *arena = &task->run->arena;
    mci_net *net = &task->problem->net;
    mc_node source = task->problem->terminals[0], head;
    mci_blocks blocks;
    int32_t *degree;
    mci_mark mark;

    MCI_TRY(mci_protect_one(&task->base, task->problem->terminals[1]));
    mci_protection_bound(&task->base, task->base.pair.total);
    mark = mci_arena_mark(arena);
    degree = MCI_ZEROS(arena, int32_t, net->node_count);
    MCI_TRY(mci_find_blocks(task->run, net, source, &blocks));
    MCI_TRY(check_block(task, &blocks, &head));
    blocks.head[source] = head;
    for (mc_link link = 0; link < net->link_count; link++) {
        mci_ends ends = net->ends[link];

        if (blocks.head[ends.from] != head || blocks.head[ends.to] != head)
            close_link(task, link);
        degree[ends.from] += net->cost[link] < INFINITY;
        degree[ends.to] += net->cost[link] < INFINITY;
    }
    mci_net_refresh_costs(net);
    for (mc_node node = 0; node < net->node_count; node++)
        MCI_TRY(check_forced_links(task, node, degree));
    mci_arena_release(arena, mark);
    return MC_OK;
}
