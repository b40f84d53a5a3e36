/* Runs the public state machine at every node, and delivers the messages in a random order. */
#include <mcopt/protocol.h>

#include "protocol/wire.h"
#include "solvers/backbone/backbone.h"

enum {
    TICKS_PER_MESSAGE = 40
};

typedef struct packet {
    int64_t round;
    mc_node to;
    uint8_t bytes[MCI_WIRE_SIZE];
} packet;

typedef struct simulator {
    mci_backbone *b;
    mc_protocol **nodes;
    packet *flying;
    int32_t flying_count;
    int64_t messages, rounds;
} simulator;

static mc_status collect(simulator *s, mc_node node, int64_t round)
{
    packet next = {.round = round};

    while (mc_protocol_next_message(s->nodes[node], sizeof next.bytes, next.bytes, &next.to)) {
        if (s->flying_count == INT32_MAX)
            return mci_fail(s->b->run->error, MC_OVER_LIMIT, "too many messages are under way to simulate");
        MCI_TRY(MCI_RESERVE(&s->b->run->arena, s->flying, s->flying_count + 1));
        s->flying[s->flying_count++] = next;
        s->messages++;
        s->rounds = round > s->rounds ? round : s->rounds;
    }
    return MC_OK;
}

static mc_status start_node(simulator *s, mc_node node, int32_t hops)
{
    const mci_backbone *b = s->b;

    MCI_TRY(mc_protocol_new(0, node, (size_t)mci_degree(b, node), b->neighbours + b->first[node], hops,
                            &b->run->arena.allocator, &s->nodes[node], b->run->error));
    return collect(s, node, 1);
}

static mc_status deliver_one(simulator *s)
{
    int32_t at = mci_random_below(&s->b->run->random, s->flying_count);
    packet chosen = s->flying[at];
    mc_status status = mc_protocol_receive(s->nodes[chosen.to], chosen.bytes, sizeof chosen.bytes, NULL);

    if (status == MC_NOT_FOUND) /* it would overtake another on its link, so it stays under way */
        return MC_OK;
    MCI_TRY(status);
    s->flying[at] = s->flying[--s->flying_count];
    return collect(s, chosen.to, chosen.round + 1);
}

static mc_status simulate(simulator *s, int32_t hops, bool *chosen)
{
    mci_backbone *b = s->b;

    for (mc_node v = 0; v < b->node_count; v++) {
        if (mci_spend(b->run, (int64_t)TICKS_PER_MESSAGE * mci_degree(b, v)))
            return MC_OK;
        MCI_TRY(start_node(s, v, hops));
    }
    while (s->flying_count > 0) {
        if (mci_spend(b->run, TICKS_PER_MESSAGE))
            return MC_OK;
        MCI_TRY(deliver_one(s));
    }
    for (mc_node v = 0; v < b->node_count; v++)
        chosen[v] = mc_protocol_node_role(s->nodes[v]) == MC_PROTOCOL_MEMBER;
    mci_backbone_offer(b, chosen);
    return MC_OK;
}

mc_status mci_backbone_distributed(void *task)
{
    mci_backbone *b = task;
    mci_arena *arena = &b->run->arena;
    double hops = mci_parameter_number(b->instance, MCI_PARAMETER_HOPS);
    bool *chosen = MCI_ARRAY(arena, bool, b->node_count);
    simulator s = {.b = b};
    mc_status status;

    s.nodes = MCI_ZEROS(arena, mc_protocol *, b->node_count);
    s.flying = MCI_GROWABLE(arena, packet, b->first[b->node_count]);
    MCI_TRY(mci_arena_status(arena));
    status = simulate(&s, hops < INT32_MAX ? (int32_t)hops : INT32_MAX, chosen);
    for (mc_node v = 0; v < b->node_count; v++)
        mc_protocol_free(s.nodes[v]);
    b->solution->figures[MC_SOLUTION_MESSAGES] = (double)s.messages;
    b->solution->figures[MC_SOLUTION_ROUNDS] = (double)s.rounds;
    return status;
}
