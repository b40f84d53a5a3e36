/*
 * The target for the backbone protocol. Random bytes would never pass the checksum, so the input is a script: it draws
 * a small network, orders the deliveries, and slips in messages of its own, both well-formed and raw.
 */
#include <string.h>

#include "fuzz/targets.h"
#include "protocol/node.h"

enum {
    MOST_NODES = 8,
    MOST_FLYING = 256,
    MOST_DELIVERIES = 20000,
    RUN = 7
};

typedef struct network {
    fuzz_case script;
    int32_t count, flying_count;
    bool linked[MOST_NODES][MOST_NODES], deceived;
    mc_protocol *nodes[MOST_NODES];
    mci_message flying[MOST_FLYING];
} network;

/* The script's next byte, and zeros after its end. */
static int32_t take(network *net)
{
    if (net->script.size == 0)
        return 0;
    net->script.size--;
    return (unsigned char)*net->script.bytes++;
}

/* Mostly near the numbers and degrees of the nodes, and sometimes near the largest. */
static int32_t take_value(network *net)
{
    int32_t byte = take(net);

    return byte < 240 ? byte % (MOST_NODES + 2) : INT32_MAX - (byte - 240);
}

static void collect(network *net, mc_node from)
{
    uint8_t bytes[MC_PROTOCOL_MAX_MESSAGE];
    mci_message message;
    mc_error error = {0};
    mc_node to;

    for (size_t size; (size = mc_protocol_next_message(net->nodes[from], sizeof bytes, bytes, &to)) > 0;) {
        REQUIRE(mci_wire_read(bytes, size, &message, &error) == MC_OK, "node %d sent this: %s", from, error.message);
        REQUIRE(message.from == from && message.to == to && net->linked[from][to], "a stray message");
        REQUIRE(net->flying_count < MOST_FLYING || net->deceived, "a flood of messages");
        if (net->flying_count < MOST_FLYING)
            net->flying[net->flying_count++] = message;
    }
}

static void start(network *net)
{
    int32_t hops = 1 + take(net) % 4;

    net->count = 1 + take(net) % MOST_NODES;
    for (mc_node v = 1; v < net->count; v++) {
        int32_t earlier = take(net) | 1 << take(net) % v;

        for (mc_node w = 0; w < v; w++)
            net->linked[v][w] = net->linked[w][v] = earlier >> w & 1;
    }
    for (mc_node v = 0; v < net->count; v++) {
        mc_node neighbours[MOST_NODES];
        size_t degree = 0;

        for (mc_node w = 0; w < net->count; w++)
            if (net->linked[v][w])
                neighbours[degree++] = w;
        REQUIRE_OK(mc_protocol_new(RUN, v, degree, neighbours, hops, net->script.allocator, &net->nodes[v], NULL));
        collect(net, v);
    }
}

static bool offer_bytes(network *net, mc_node to, const void *bytes, size_t size)
{
    mc_protocol *node = net->nodes[to];
    mc_protocol_role role = mc_protocol_node_role(node);
    size_t peers_size;
    char state[sizeof *node], peers[MOST_NODES * sizeof *node->peers];
    mc_error error = {0};

    REQUIRE(node, "there is no node %d", to);
    peers_size = (size_t)node->degree * sizeof *node->peers;
    memcpy(state, node, sizeof state);
    memcpy(peers, node->peers, peers_size);
    if (mc_protocol_receive(node, bytes, size, &error) != MC_OK) {
        REQUIRE(*error.message, "a refusal without a message");
        REQUIRE(memcmp(state, (char *)node, sizeof state) == 0 && memcmp(peers, (char *)node->peers, peers_size) == 0,
                "a refused message changed node %d", to);
        return false;
    }
    REQUIRE(role == MC_PROTOCOL_UNDECIDED || role == mc_protocol_node_role(node), "node %d changed its role", to);
    collect(net, to);
    return true;
}

static bool offer(network *net, mci_message message)
{
    uint8_t bytes[MCI_WIRE_SIZE];

    mci_wire_write(&message, bytes);
    return offer_bytes(net, message.to, bytes, sizeof bytes);
}

/* Numbers a message as its receiver expects, so that one forgery does not end all traffic on the link. */
static mci_message in_sequence(const network *net, mci_message message)
{
    const mci_peer *sender = mci_protocol_peer(net->nodes[message.to], message.from);

    message.sequence = sender ? sender->received : 0;
    return message;
}

/* Delivers the oldest message on the link of the one chosen. */
static void deliver(network *net, int32_t chosen)
{
    mci_message *oldest = net->flying, message = net->flying[chosen];

    while (oldest->from != message.from || oldest->to != message.to)
        oldest++;
    message = *oldest;
    memmove(oldest, oldest + 1, (size_t)(net->flying + --net->flying_count - oldest) * sizeof *oldest);
    REQUIRE(offer(net, net->deceived ? in_sequence(net, message) : message) || net->deceived,
            "node %d refused an honest message", message.to);
}

static void forge(network *net, int32_t choice)
{
    mci_message message = {.run = RUN + (choice == 0)};
    bool deceived = net->deceived;

    message.to = take(net) % net->count;
    message.from = take_value(net);
    message.type = (mci_message_type)(take(net) % (MCI_FINISH + 2));
    message.first = take_value(net);
    message.second = take_value(net);
    message = in_sequence(net, message);
    message.sequence += (uint32_t)((choice == 1) - (choice == 2));
    net->deceived = true;
    net->deceived = offer(net, message) || deceived;
}

static void offer_raw(network *net)
{
    mc_node to = take(net) % net->count;
    size_t size = (size_t)take(net) % MC_PROTOCOL_MAX_MESSAGE;

    size = size < net->script.size ? size : net->script.size;
    net->deceived |= offer_bytes(net, to, net->script.bytes, size);
    net->script.bytes += size;
    net->script.size -= size;
}

bool fuzz_protocol(fuzz_case input)
{
    network net = {.script = input};

    start(&net);
    while (net.script.size > 0) {
        int32_t step = take(&net);

        if (step == '!')
            offer_raw(&net);
        else if (step >= 'a')
            forge(&net, step - 'a');
        else if (net.flying_count > 0)
            deliver(&net, step % net.flying_count);
    }
    for (int32_t i = 0; net.flying_count > 0; i++) {
        REQUIRE(i < MOST_DELIVERIES, "the nodes never fall silent");
        deliver(&net, 0);
    }
    for (mc_node v = 0; v < net.count; v++) {
        REQUIRE(net.deceived || mc_protocol_is_finished(net.nodes[v]), "node %d has not finished", v);
        mc_protocol_free(net.nodes[v]);
    }
    return !net.deceived;
}
