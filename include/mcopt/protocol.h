/**
 * @file
 * One node's part in the distributed search for a backbone: a state machine that does no I/O.
 *
 * Make one at every node. After making it, and after each message that it accepts, take its messages with
 * mc_protocol_next_message() and carry them to the neighbours. Each must arrive in the end, and in order on its link.
 * The manual's page on the protocol has the wire format, and examples/protocol.c runs it over sockets.
 * @since 1.0
 */
#ifndef MCOPT_PROTOCOL_H
#define MCOPT_PROTOCOL_H

#include <mcopt/common.h>

MC_BEGIN_DECLS

/** The state of one node in one run. One thread at a time may use it. */
typedef struct mc_protocol mc_protocol;

#define MC_PROTOCOL_MAX_MESSAGE 64 /**< No message has more bytes than this. */

/** What a node is to the backbone. Once decided, it does not change. */
typedef enum mc_protocol_role {
    MC_PROTOCOL_UNDECIDED = 0, /**< Its turn has not come. */
    MC_PROTOCOL_MEMBER = 1,    /**< It is in the backbone. */
    MC_PROTOCOL_DOMINATED = 2  /**< It is outside, and a neighbour serves it. */
} mc_protocol_role;

/**
 * Starts a node, which then has its first messages to send.
 *
 * @param run        The same at every node, and different from that of any run whose messages may still arrive.
 * @param self       The node's number: not negative, and unique in the network. Numbers need not be consecutive.
 * @param count      How many neighbours it has; below MC_MAX_NODES.
 * @param neighbours Their numbers, which are copied: distinct, and without `self`. Each must list this node in turn.
 * @param hops       How far the node searches for a way around itself before it joins the backbone; 1 or more.
 * @param allocator  Where memory comes from, or NULL.
 * @param protocol   Receives the state, or NULL on failure.
 * @param error      Receives the cause of a failure, or is NULL.
 */
MC_API mc_status mc_protocol_new(uint64_t run, mc_node self, size_t count, const mc_node *neighbours, int32_t hops,
                                 const mc_allocator *allocator, mc_protocol **protocol, mc_error *error);

/** Frees the state. NULL is fine. */
MC_API void mc_protocol_free(mc_protocol *protocol);

/**
 * Acts on one whole message, which names its own sender. A message that is refused changes nothing.
 *
 * @retval MC_OK               It is accepted.
 * @retval MC_PARSE_ERROR      It is malformed or damaged.
 * @retval MC_UNSUPPORTED      It has another version of the wire format.
 * @retval MC_INVALID_ARGUMENT It is repeated, of another run, for another node, from a stranger, or against the rules.
 * @retval MC_NOT_FOUND        An earlier message from its sender is missing: offer it again after that one.
 * @retval MC_OUT_OF_MEMORY    There is no room for the replies: offer it again.
 */
MC_API mc_status mc_protocol_receive(mc_protocol *protocol, const void *bytes, size_t size, mc_error *error);

/**
 * Takes the oldest message that waits to be sent, and writes the neighbour that it is for to `*to`, unless that is
 * NULL.
 *
 * @return Its size, or 0 if none waits. If the size is above `capacity`, or `bytes` is NULL, the message stays.
 */
MC_API size_t mc_protocol_next_message(mc_protocol *protocol, size_t capacity, void *bytes, mc_node *to);

/** The node's role so far. */
MC_API mc_protocol_role mc_protocol_node_role(const mc_protocol *protocol);

/** The member that serves the node: itself if it is one, else a neighbour. MC_NONE until that is known. */
MC_API mc_node mc_protocol_dominator(const mc_protocol *protocol);

/** Whether every node of the network has its role, and this one has nothing more to receive or to hand over. */
MC_API bool mc_protocol_is_finished(const mc_protocol *protocol);

MC_END_DECLS

#endif
