#include "protocol/node.h"

#include <string.h>

#include "core/error.h"
#include "core/memory.h"

static void sift_down(uint64_t *keys, int32_t at, int32_t count)
{
    uint64_t key = keys[at];

    for (int32_t child = 2 * at + 1; child < count; at = child, child = 2 * at + 1) {
        child += child + 1 < count && keys[child + 1] > keys[child];
        if (keys[child] <= key)
            break;
        keys[at] = keys[child];
    }
    keys[at] = key;
}

/* A heap sort, because a step must not need memory. */
void mci_protocol_sort(uint64_t *keys, int32_t count)
{
    for (int32_t i = count / 2 - 1; i >= 0; i--)
        sift_down(keys, i, count);
    for (int32_t i = count - 1; i > 0; i--) {
        uint64_t largest = keys[0];

        keys[0] = keys[i];
        keys[i] = largest;
        sift_down(keys, 0, i);
    }
}

mci_peer *mci_protocol_peer(const mc_protocol *p, mc_node node)
{
    int32_t low = 0, high = p->degree;

    while (low < high) {
        int32_t middle = (low + high) / 2;

        if (p->peers[middle].node < node)
            low = middle + 1;
        else
            high = middle;
    }
    return low < p->degree && p->peers[low].node == node ? &p->peers[low] : NULL;
}

void mci_protocol_post(mc_protocol *p, mci_peer *to, mci_message_type type, int32_t first, int32_t second)
{
    p->outbox[p->tail++] = (mci_message){p->run, type, p->self, to->node, to->sent++, first, second};
}

static bool make_room_for_a_step(mc_protocol *p)
{
    size_t waiting = p->tail - p->head, needed = waiting + (size_t)p->degree;

    if (p->tail + (size_t)p->degree <= p->capacity)
        return true;
    if (needed + waiting > p->capacity) { /* the slack pays for the move below */
        mci_message *grown = mci_reallocate(&p->allocator, p->outbox, p->capacity, 2 * needed, sizeof *grown);

        if (!grown)
            return false;
        p->outbox = grown;
        p->capacity = 2 * needed;
    }
    memmove(p->outbox, p->outbox + p->head, waiting * sizeof *p->outbox);
    p->head = 0;
    p->tail = waiting;
    return true;
}

static mc_status meet_neighbours(mc_protocol *p, const mc_node *neighbours, mc_error *error)
{
    p->peers = mci_allocate(&p->allocator, (size_t)p->degree, sizeof *p->peers);
    p->order = mci_allocate(&p->allocator, (size_t)p->degree, sizeof *p->order);
    p->outbox = mci_allocate(&p->allocator, p->capacity, sizeof *p->outbox);
    if (!p->peers || !p->order || !p->outbox)
        return mci_fail(error, MC_OUT_OF_MEMORY, "out of memory");
    for (int32_t i = 0; i < p->degree; i++) {
        if (neighbours[i] < 0 || neighbours[i] == p->self)
            return mci_fail(error, MC_INVALID_ARGUMENT, "%d cannot be a neighbour of node %d", neighbours[i], p->self);
        p->order[i] = (uint64_t)neighbours[i];
    }
    mci_protocol_sort(p->order, p->degree);
    for (int32_t i = 0; i < p->degree; i++) {
        p->peers[i] = (mci_peer){.node = (mc_node)p->order[i]};
        if (i > 0 && p->order[i] == p->order[i - 1])
            return mci_fail(error, MC_INVALID_ARGUMENT, "neighbour %d is listed twice", p->peers[i].node);
    }
    return MC_OK;
}

mc_status mc_protocol_new(uint64_t run, mc_node self, size_t count, const mc_node *neighbours, int32_t hops,
                          const mc_allocator *allocator, mc_protocol **protocol, mc_error *error)
{
    mc_allocator memory;
    mc_protocol *p;
    mc_status status;

    if (protocol)
        *protocol = NULL;
    if (!protocol || (count > 0 && !neighbours))
        return mci_fail(error, MC_INVALID_ARGUMENT, "the neighbours or the place for the result is NULL");
    if (self < 0)
        return mci_fail(error, MC_INVALID_ARGUMENT, "the node's number must be 0 or more, not %d", self);
    if (hops < 1)
        return mci_fail(error, MC_INVALID_ARGUMENT, "the hop limit must be 1 or more, not %d", hops);
    if (count >= MC_MAX_NODES)
        return mci_fail(error, MC_OVER_LIMIT, "a node must have fewer than %d neighbours", MC_MAX_NODES);
    if (mci_allocator_init(&memory, allocator) != MC_OK)
        return mci_fail(error, MC_INVALID_ARGUMENT, "the allocator lacks a function");
    p = mci_allocate(&memory, 1, sizeof *p);
    if (!p)
        return mci_fail(error, MC_OUT_OF_MEMORY, "out of memory");
    *p = (mc_protocol){.allocator = memory,
                       .run = run,
                       .self = self,
                       .dominator = MC_NONE,
                       .hops = hops,
                       .degree = (int32_t)count,
                       .active_degree = (int32_t)count,
                       .tested = MC_NONE,
                       .capacity = count};
    status = meet_neighbours(p, neighbours, error);
    if (status != MC_OK) {
        mc_protocol_free(p);
        return status;
    }
    mci_protocol_start(p);
    *protocol = p;
    return MC_OK;
}

void mc_protocol_free(mc_protocol *protocol)
{
    mc_allocator memory;

    if (!protocol)
        return;
    memory = protocol->allocator;
    mci_release(&memory, protocol->peers, (size_t)protocol->degree, sizeof *protocol->peers);
    mci_release(&memory, protocol->order, (size_t)protocol->degree, sizeof *protocol->order);
    mci_release(&memory, protocol->outbox, protocol->capacity, sizeof *protocol->outbox);
    mci_release(&memory, protocol, 1, sizeof *protocol);
}

mc_status mc_protocol_receive(mc_protocol *protocol, const void *bytes, size_t size, mc_error *error)
{
    mci_message message;
    mci_peer *from;
    uint32_t lead;

    if (!protocol || (size > 0 && !bytes))
        return mci_fail(error, MC_INVALID_ARGUMENT, "the protocol or the message is NULL");
    MCI_TRY(mci_wire_read(bytes, size, &message, error));
    if (message.run != protocol->run)
        return mci_fail(error, MC_INVALID_ARGUMENT, "the message is stale: it belongs to another run");
    if (message.to != protocol->self)
        return mci_fail(error, MC_INVALID_ARGUMENT, "the message is for node %d, not %d", message.to, protocol->self);
    from = mci_protocol_peer(protocol, message.from);
    if (!from)
        return mci_fail(error, MC_INVALID_ARGUMENT, "the sender, node %d, is not a neighbour", message.from);
    lead = message.sequence - from->received; /* sequence numbers wrap around */
    if (lead > INT32_MAX)
        return mci_fail(error, MC_INVALID_ARGUMENT, "the message from node %d is repeated", message.from);
    if (lead > 0)
        return mci_fail(error, MC_NOT_FOUND, "an earlier message from node %d is missing", message.from);
    if (!mci_protocol_allows(protocol, from, &message))
        return mci_fail(error, MC_INVALID_ARGUMENT, "node %d cannot send a message of type %d now", message.from,
                        (int)message.type);
    if (!make_room_for_a_step(protocol))
        return mci_fail(error, MC_OUT_OF_MEMORY, "out of memory");
    from->received++;
    mci_protocol_act(protocol, from, &message);
    return MC_OK;
}

size_t mc_protocol_next_message(mc_protocol *protocol, size_t capacity, void *bytes, mc_node *to)
{
    if (!protocol || protocol->head == protocol->tail)
        return 0;
    if (to)
        *to = protocol->outbox[protocol->head].to;
    if (bytes && capacity >= MCI_WIRE_SIZE)
        mci_wire_write(&protocol->outbox[protocol->head++], bytes);
    return MCI_WIRE_SIZE;
}

mc_protocol_role mc_protocol_node_role(const mc_protocol *protocol)
{
    return protocol ? protocol->role : MC_PROTOCOL_UNDECIDED;
}

mc_node mc_protocol_dominator(const mc_protocol *protocol)
{
    return protocol ? protocol->dominator : MC_NONE;
}

bool mc_protocol_is_finished(const mc_protocol *protocol)
{
    return protocol && protocol->has_ended && protocol->head == protocol->tail;
}
