/*
 * The nodes elect a leader, and a token walks depth first from it. Its holder leaves if its neighbours stay connected
 * without it, and joins the backbone otherwise. The token moves only when every message of the turn is answered, so
 * the nodes that have not left are always connected, and no decision depends on the order of delivery.
 */
#include "protocol/node.h"

#define EACH_PEER(peer, p) for (mci_peer *peer = (p)->peers; peer < (p)->peers + (p)->degree; peer++)

static bool is_active(const mci_peer *peer)
{
    return peer->role != MC_PROTOCOL_DOMINATED;
}

static void await(mc_protocol *p, mci_peer *peer, mci_message_type reply)
{
    peer->awaited = reply;
    p->awaited_count++;
}

/* Whether that was the last reply. */
static bool take_reply(mc_protocol *p, mci_peer *peer)
{
    peer->awaited = MCI_NO_MESSAGE;
    return --p->awaited_count == 0;
}

static void finish(mc_protocol *p)
{
    p->has_ended = true;
    EACH_PEER (peer, p) {
        if (peer->is_child)
            mci_protocol_post(p, peer, MCI_FINISH, 0, 0);
    }
}

/* The token. */

static void lend_token(mc_protocol *p, mci_peer *to, mci_message_type type)
{
    p->borrower = to;
    mci_protocol_post(p, to, type, 0, 0);
}

static void pass_token_on(mc_protocol *p)
{
    p->borrower = NULL;
    while (p->role == MC_PROTOCOL_MEMBER && p->tried < p->degree) {
        mci_peer *next = &p->peers[(uint32_t)p->order[p->tried++]];

        if (next->role == MC_PROTOCOL_UNDECIDED) {
            lend_token(p, next, MCI_TRY);
            return;
        }
    }
    p->has_turn = false;
    if (p->lender)
        mci_protocol_post(p, p->lender, MCI_RETURN, 0, 0);
    else
        finish(p);
}

static mci_peer *best_connected(const mc_protocol *p)
{
    mci_peer *best = p->peers;

    EACH_PEER (peer, p) {
        if (peer->degree > best->degree)
            best = peer;
    }
    return best;
}

/* Every neighbour knows our role, and we know its degree. */
static void follow_decision(mc_protocol *p)
{
    if (p->dominator == MC_NONE) { /* only the leader can leave with no member beside it */
        mci_peer *chosen = best_connected(p);

        p->dominator = chosen->node;
        lend_token(p, chosen, MCI_APPOINT);
        return;
    }
    for (int32_t i = 0; i < p->degree; i++)
        p->order[i] = (uint64_t)p->peers[i].degree << 32 | (uint32_t)i;
    mci_protocol_sort(p->order, p->degree);
    pass_token_on(p);
}

static void decide(mc_protocol *p, mc_protocol_role role)
{
    p->role = role;
    if (role == MC_PROTOCOL_MEMBER)
        p->dominator = p->self;
    else if (p->lender)
        p->dominator = p->lender->node;
    EACH_PEER (peer, p) {
        if (is_active(peer)) {
            mci_protocol_post(p, peer, role == MC_PROTOCOL_MEMBER ? MCI_JOINED : MCI_LEFT, 0, 0);
            await(p, peer, MCI_DEGREE);
        }
    }
    if (p->awaited_count == 0)
        follow_decision(p);
}

static void note_decision(mc_protocol *p, mci_peer *from, mc_protocol_role role)
{
    from->role = role;
    p->active_degree -= role == MC_PROTOCOL_DOMINATED;
    mci_protocol_post(p, from, MCI_DEGREE, p->active_degree, 0);
}

/*
 * The connectivity test: a breadth-first search from one neighbour, which grows by a layer for each probe of the node
 * under test. Unlike a flood with a time to live, it reaches the same nodes in any order, and stops at success.
 */

static void probe(mc_protocol *p, mci_peer *peer)
{
    mci_protocol_post(p, peer, MCI_PROBE, p->tested, 0);
    await(p, peer, MCI_REPORT);
}

static void take_turn(mc_protocol *p, mci_peer *lender)
{
    p->has_turn = true;
    p->lender = lender;
    if (p->active_degree <= 1) {
        decide(p, p->active_degree ? MC_PROTOCOL_DOMINATED : MC_PROTOCOL_MEMBER);
        return;
    }
    p->tested = p->self;
    p->prober = NULL;
    p->layer = 0;
    p->reached = p->found = 0;
    probe(p, lender ? lender : best_connected(p));
}

static void judge_layer(mc_protocol *p, mci_peer *root)
{
    if (p->found >= p->active_degree) {
        decide(p, MC_PROTOCOL_DOMINATED);
    } else if (p->reached == 0 || p->layer == p->hops) {
        decide(p, MC_PROTOCOL_MEMBER);
    } else {
        p->layer++;
        p->reached = 0;
        probe(p, root);
    }
}

static int32_t saturated(int64_t count)
{
    return count < INT32_MAX ? (int32_t)count : INT32_MAX;
}

static void report_layer(mc_protocol *p)
{
    mci_protocol_post(p, p->prober, MCI_REPORT, saturated(p->reached), saturated(p->found));
}

static void on_probe(mc_protocol *p, mci_peer *from, mc_node tested)
{
    if (tested != p->tested) { /* a node is tested once, so its number names the search */
        p->tested = tested;
        p->prober = from;
        EACH_PEER (peer, p) {
            peer->leads_further = is_active(peer) && peer != from && peer->node != tested;
        }
        mci_protocol_post(p, from, MCI_REPORT, 1, mci_protocol_peer(p, tested) != NULL);
    } else if (from != p->prober) {
        from->leads_further = false;
        mci_protocol_post(p, from, MCI_REPORT, 0, 0);
    } else {
        p->reached = p->found = 0;
        EACH_PEER (peer, p) {
            if (peer->leads_further)
                probe(p, peer);
        }
        if (p->awaited_count == 0)
            report_layer(p);
    }
}

static void on_report(mc_protocol *p, mci_peer *from, const mci_message *message)
{
    from->leads_further = message->first > 0;
    p->reached += message->first;
    p->found += message->second;
    if (!take_reply(p, from))
        return;
    if (p->prober)
        report_layer(p);
    else
        judge_layer(p, from);
}

/* The election: every node starts a wave, a better one wipes out a worse, and only the best echoes all the way back. */

static void end_wave(mc_protocol *p)
{
    if (p->parent) {
        mci_protocol_post(p, p->parent, MCI_ECHO, p->leader_degree, p->leader);
    } else {
        p->is_elected = true;
        take_turn(p, NULL);
    }
}

static void join_wave(mc_protocol *p, mci_peer *parent, int32_t degree, mc_node candidate)
{
    p->parent = parent;
    p->leader_degree = degree;
    p->leader = candidate;
    p->awaited_count = 0;
    EACH_PEER (peer, p) {
        peer->is_child = false;
        peer->awaited = MCI_NO_MESSAGE;
        if (peer != parent) {
            mci_protocol_post(p, peer, MCI_ELECT, degree, candidate);
            await(p, peer, MCI_ECHO);
        }
    }
    if (p->awaited_count == 0)
        end_wave(p);
}

/* Negative if the message's candidate beats ours, and 0 if they are the same. */
static int64_t compare_candidate(const mc_protocol *p, const mci_message *message)
{
    return message->first != p->leader_degree ? (int64_t)message->first - p->leader_degree
                                              : (int64_t)message->second - p->leader;
}

static void on_wave(mc_protocol *p, mci_peer *from, const mci_message *message)
{
    int64_t order = compare_candidate(p, message);

    if (message->second == from->node)
        from->degree = message->first;
    if (order < 0) {
        join_wave(p, from, message->first, message->second);
    } else if (order == 0) {
        from->is_child = message->type == MCI_ECHO;
        if (take_reply(p, from))
            end_wave(p);
    }
}

void mci_protocol_start(mc_protocol *p)
{
    join_wave(p, NULL, p->degree, p->self);
}

static bool allows_wave(const mc_protocol *p, const mci_peer *from, const mci_message *message)
{
    int64_t order = compare_candidate(p, message);

    if (p->is_elected)
        return false;
    if (order < 0)
        return message->type == MCI_ELECT && message->second != p->self;
    return order > 0 || from->awaited == MCI_ECHO;
}

bool mci_protocol_allows(const mc_protocol *p, const mci_peer *from, const mci_message *message)
{
    bool is_idle = p->awaited_count == 0, can_take_turn = is_idle && p->role == MC_PROTOCOL_UNDECIDED;

    if (p->has_ended)
        return false;
    switch (message->type) {
    case MCI_ELECT:
    case MCI_ECHO:
        return allows_wave(p, from, message);
    case MCI_PROBE:
        return p->role != MC_PROTOCOL_DOMINATED && is_active(from) && message->first != p->self &&
               (is_idle || (message->first == p->tested && from != p->prober));
    case MCI_REPORT:
    case MCI_DEGREE:
        return from->awaited == message->type;
    case MCI_JOINED:
    case MCI_LEFT:
        return is_idle && p->role != MC_PROTOCOL_DOMINATED && from->role == MC_PROTOCOL_UNDECIDED;
    case MCI_TRY:
        return can_take_turn && from->role == MC_PROTOCOL_MEMBER;
    case MCI_APPOINT:
        return can_take_turn && from->role == MC_PROTOCOL_DOMINATED && from->node == p->leader;
    case MCI_RETURN:
        return is_idle && from == p->borrower;
    default:
        return is_idle && from == p->parent && p->role != MC_PROTOCOL_UNDECIDED && !p->has_turn;
    }
}

void mci_protocol_act(mc_protocol *p, mci_peer *from, const mci_message *message)
{
    p->is_elected = message->type > MCI_ECHO;
    switch (message->type) {
    case MCI_ELECT:
    case MCI_ECHO:
        on_wave(p, from, message);
        break;
    case MCI_PROBE:
        on_probe(p, from, message->first);
        break;
    case MCI_REPORT:
        on_report(p, from, message);
        break;
    case MCI_JOINED:
        note_decision(p, from, MC_PROTOCOL_MEMBER);
        break;
    case MCI_LEFT:
        note_decision(p, from, MC_PROTOCOL_DOMINATED);
        break;
    case MCI_DEGREE:
        from->degree = message->first;
        if (take_reply(p, from))
            follow_decision(p);
        break;
    case MCI_TRY:
        take_turn(p, from);
        break;
    case MCI_APPOINT:
        p->has_turn = true;
        p->lender = from;
        decide(p, MC_PROTOCOL_MEMBER);
        break;
    case MCI_RETURN:
        pass_token_on(p);
        break;
    default:
        finish(p);
    }
}
