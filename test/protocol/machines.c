/* Networks of state machines, under any order of delivery and with bad messages among the good. */
#include <math.h>
#include <string.h>

#include "core/random.h"
#include "protocol/wire.h"
#include "support/allocator.h"
#include "support/test.h"

enum {
    MOST = 100,
    RUN = 7
};

typedef struct packet {
    mc_node to;
    uint8_t bytes[MCI_WIRE_SIZE];
} packet;

typedef struct network {
    int32_t count, flying_count;
    bool linked[MOST][MOST];
    mc_protocol *nodes[MOST];
    mc_node dominators[MOST];
    packet flying[100000];
    mci_random random;
    bool is_noisy;
    test_allocator *memory; /* if set, every delivery first finds it empty */
} network;

static network net;

static void clear(int32_t count)
{
    net.count = count;
    memset(net.linked, 0, sizeof net.linked);
}

static void join(mc_node a, mc_node b)
{
    net.linked[a][b] = net.linked[b][a] = a != b;
}

static void make_random(int32_t most)
{
    clear(1 + mci_random_below(&net.random, most));
    for (mc_node v = 1; v < net.count; v++)
        join(v, mci_random_below(&net.random, 2) ? v - 1 : mci_random_below(&net.random, v));
    for (int32_t i = mci_random_below(&net.random, 3 * net.count); i > 0; i--) {
        mc_node a = mci_random_below(&net.random, net.count);

        join(a, mci_random_below(&net.random, net.count));
    }
}

/* How many nodes `start` reaches: through members only, or through all. */
static int32_t reach(mc_node start, bool members_only)
{
    mc_node queue[MOST] = {start};
    bool seen[MOST] = {false};
    int32_t count = 1;

    seen[start] = true;
    for (int32_t i = 0; i < count; i++)
        for (mc_node v = 0; v < net.count; v++)
            if (net.linked[queue[i]][v] && !seen[v] && (!members_only || net.dominators[v] == v))
                seen[queue[count++] = v] = true;
    return count;
}

static void collect(mc_node v)
{
    packet next;

    while (mc_protocol_next_message(net.nodes[v], sizeof next.bytes, next.bytes, &next.to)) {
        REQUIRE(net.linked[v][next.to] && net.flying_count < 100000, "a stray message");
        net.flying[net.flying_count++] = next;
    }
    if (mc_protocol_is_finished(net.nodes[v]))
        for (mc_node w = 0; w < net.count; w++)
            REQUIRE(mc_protocol_dominator(net.nodes[w]) != MC_NONE, "%d finished before %d decided", v, w);
}

static mc_status offer(mc_protocol *node, mci_message message)
{
    uint8_t bytes[MCI_WIRE_SIZE];

    mci_wire_write(&message, bytes);
    return mc_protocol_receive(node, bytes, sizeof bytes, NULL);
}

static void offer_spoiled(const packet *good)
{
    mc_protocol *node = net.nodes[good->to];
    int32_t bit = mci_random_below(&net.random, 8 * MCI_WIRE_SIZE);
    packet bad = *good;
    mci_message message;

    REQUIRE_STATUS(mc_protocol_receive(node, bad.bytes, (size_t)bit / 8, NULL), MC_PARSE_ERROR);
    if (net.count > 1)
        REQUIRE_STATUS(mc_protocol_receive(net.nodes[(bad.to + 1) % net.count], bad.bytes, MCI_WIRE_SIZE, NULL),
                       MC_INVALID_ARGUMENT);
    bad.bytes[bit / 8] ^= (uint8_t)(1 << bit % 8);
    REQUIRE_STATUS(mc_protocol_receive(node, bad.bytes, MCI_WIRE_SIZE, NULL),
                   bit < 8 ? MC_UNSUPPORTED : MC_PARSE_ERROR);
    REQUIRE_OK(mci_wire_read(good->bytes, MCI_WIRE_SIZE, &message, NULL));
    message.run--;
    REQUIRE_STATUS(offer(node, message), MC_INVALID_ARGUMENT);
    REQUIRE(mc_protocol_next_message(node, 0, NULL, NULL) == 0, "a refused message was answered");
}

static mc_status receive(const packet *next)
{
    return mc_protocol_receive(net.nodes[next->to], next->bytes, sizeof next->bytes, NULL);
}

static void deliver(int32_t at)
{
    packet next = net.flying[at];
    mc_status status;

    if (net.is_noisy)
        offer_spoiled(&next);
    if (net.memory)
        test_allocator_fail(net.memory, 1, true);
    status = receive(&next);
    if (net.memory && status == MC_OUT_OF_MEMORY) {
        test_allocator_fail(net.memory, 0, false);
        status = receive(&next);
    }
    if (status == MC_NOT_FOUND)
        return;
    REQUIRE_OK(status);
    if (net.is_noisy)
        REQUIRE_STATUS(receive(&next), MC_INVALID_ARGUMENT);
    net.flying[at] = net.flying[--net.flying_count];
    if (!net.memory || mci_random_below(&net.random, 2)) /* else the outbox must grow */
        collect(next.to);
}

/* Runs to the end, checks the backbone and returns its size. */
static int32_t run(int32_t hops)
{
    int32_t size = 0, slow = mci_random_below(&net.random, 2 * net.count);

    for (mc_node v = 0; v < net.count; v++) {
        mc_node neighbours[MOST];
        int32_t count = 0;

        for (mc_node w = 0; w < net.count; w++)
            if (net.linked[v][w])
                neighbours[count++] = w;
        mci_shuffle(&net.random, neighbours, count);
        REQUIRE_OK(mc_protocol_new(RUN, v, (size_t)count, neighbours, hops, net.memory ? &net.memory->allocator : NULL,
                                   &net.nodes[v], NULL));
    }
    do {
        while (net.flying_count > 0) {
            int32_t at = mci_random_below(&net.random, net.flying_count);

            if (net.flying[at].to != slow || mci_random_below(&net.random, 30) == 0)
                deliver(at);
        }
        for (mc_node v = 0; v < net.count; v++)
            collect(v);
    } while (net.flying_count > 0);
    for (mc_node v = 0; v < net.count; v++) {
        mc_node dominator = net.dominators[v] = mc_protocol_dominator(net.nodes[v]);

        REQUIRE(mc_protocol_is_finished(net.nodes[v]), "%d has not finished", v);
        REQUIRE(dominator == v || net.linked[v][dominator], "%d is not next to its dominator", v);
        REQUIRE(mc_protocol_node_role(net.nodes[dominator]) == MC_PROTOCOL_MEMBER, "%d is no member", dominator);
        REQUIRE(dominator == v || mc_protocol_node_role(net.nodes[v]) == MC_PROTOCOL_DOMINATED, "%d has two roles", v);
        size += dominator == v;
    }
    REQUIRE(reach(net.dominators[0], true) == size, "the backbone is not connected");
    for (mc_node v = 0; v < net.count; v++)
        mc_protocol_free(net.nodes[v]);
    return size;
}

static void require_same_again(int32_t hops)
{
    mc_node before[MOST];

    memcpy(before, net.dominators, sizeof before);
    run(hops);
    REQUIRE(memcmp(before, net.dominators, sizeof before) == 0, "the backbone changed");
}

TEST(every_order_ends_in_the_same_backbone)
{
    for (int i = 0; i < test_scaled(1000); i++) {
        make_random(24);
        run(1 + i % 8);
        for (int order = 0; order < 4; order++)
            require_same_again(1 + i % 8);
    }
}

TEST(bad_messages_and_a_lack_of_memory_do_no_harm)
{
    test_allocator memory;

    test_allocator_init(&memory);
    for (int i = 0; i < test_scaled(200); i++) {
        make_random(12);
        run(3);
        net.is_noisy = i % 2;
        net.memory = i % 2 ? NULL : &memory;
        test_allocator_fail(&memory, 0, false);
        require_same_again(3);
        net.is_noisy = false;
        net.memory = NULL;
    }
    ck_assert_int_gt(memory.refusals, 0);
    test_allocator_require_empty(&memory);
}

TEST(the_graphs_that_break_the_printed_algorithm_get_smallest_backbones)
{
    for (int order = 0; order < 100; order++) {
        clear(4); /* a node that has left must not be appointed */
        for (mc_node v = 0; v < 4; v++)
            join(v, (v + 1) % 4);
        ck_assert_int_eq(run(20), 2);
        clear(5); /* 3 and 4 may each leave, but not both */
        join(0, 1), join(1, 3), join(1, 4), join(2, 3), join(2, 4);
        ck_assert_int_eq(run(20), 2);
    }
}

TEST(the_hop_limit_decides_whether_a_ring_opens)
{
    clear(10);
    for (mc_node v = 0; v < 10; v++)
        join(v, (v + 1) % 10);
    ck_assert_int_eq(run(7), 10);
    ck_assert_int_eq(run(8), 8);
}

TEST(unit_disk_means_are_near_those_published)
{
    static const double rows[][3] = {{100, 20, 20.68}, {100, 30, 10.17}, {100, 50, 4.77}, {160, 30, 23.20}};

    for (int row = 0; row < 4; row++) {
        double sum = 0, x[MOST], y[MOST];

        for (int i = 0; i < 20; i++) {
            do {
                clear(MOST);
                for (mc_node v = 0; v < MOST; v++) {
                    x[v] = rows[row][0] * mci_random_unit(&net.random);
                    y[v] = rows[row][0] * mci_random_unit(&net.random);
                    for (mc_node w = 0; w < v; w++)
                        if (hypot(x[v] - x[w], y[v] - y[w]) <= rows[row][1])
                            join(v, w);
                }
            } while (reach(0, false) < MOST);
            sum += run(20);
        }
        ck_assert_double_eq_tol(sum / 20, rows[row][2], 1.5);
    }
}

TEST(the_wire_format_is_fixed)
{
    static const uint8_t expected[] = {1,  1, 1, 2, 3, 4, 5, 6, 7, 8, 0, 0, 0, 9,  0,  0,   1,
                                       44, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 9, 94, 39, 208, 128};
    uint8_t bytes[MC_PROTOCOL_MAX_MESSAGE] = {0};
    mc_node neighbour = 300, to;
    mc_protocol *node;

    REQUIRE_OK(mc_protocol_new(0x0102030405060708, 9, 1, &neighbour, 20, NULL, &node, NULL));
    ck_assert_uint_eq(mc_protocol_next_message(node, 33, bytes, &to), 34);
    ck_assert_uint_eq(mc_protocol_next_message(node, sizeof bytes, bytes, &to), 34);
    ck_assert_mem_eq(bytes, expected, 34);
    ck_assert_int_eq(to, 300);
    ck_assert_uint_eq(mc_protocol_next_message(node, sizeof bytes, bytes, &to), 0);
    mc_protocol_free(node);
}

TEST(sound_bytes_against_the_rules_are_refused)
{
    mc_node neighbour = 1;
    mc_protocol *node;

    REQUIRE_OK(mc_protocol_new(RUN, 0, 1, &neighbour, 20, NULL, &node, NULL));
    for (mci_message_type type = MCI_PROBE; type <= MCI_FINISH; type++)
        REQUIRE_STATUS(offer(node, (mci_message){RUN, type, 1, 0, 0, 0, 0}), MC_INVALID_ARGUMENT);
    REQUIRE_STATUS(offer(node, (mci_message){RUN, MCI_FINISH + 1, 1, 0, 0, 0, 0}), MC_PARSE_ERROR);
    REQUIRE_STATUS(offer(node, (mci_message){RUN, MCI_TRY, 1, 0, 0, 1, 0}), MC_PARSE_ERROR);
    REQUIRE_STATUS(offer(node, (mci_message){RUN, MCI_ELECT, 1, 0, 0, 1, -1}), MC_PARSE_ERROR);
    REQUIRE_STATUS(offer(node, (mci_message){RUN, MCI_ELECT, 2, 0, 0, 1, 2}), MC_INVALID_ARGUMENT);
    REQUIRE_STATUS(offer(node, (mci_message){RUN, MCI_ELECT, 1, 0, 1, 1, 1}), MC_NOT_FOUND);
    REQUIRE_OK(offer(node, (mci_message){RUN, MCI_ELECT, 1, 0, 0, 1, 1}));
    mc_protocol_free(node);
}

static mc_status make_node(const mc_allocator *allocator, void *neighbours)
{
    mc_protocol *node;
    mc_status status = mc_protocol_new(RUN, 0, 2, neighbours, 20, allocator, &node, NULL);

    mc_protocol_free(node);
    return status;
}

TEST(a_node_checks_its_arguments_and_its_memory)
{
    REQUIRE_STATUS(make_node(NULL, NULL), MC_INVALID_ARGUMENT);
    REQUIRE_STATUS(make_node(NULL, ((mc_node[]){1, 1})), MC_INVALID_ARGUMENT);
    REQUIRE_STATUS(make_node(NULL, ((mc_node[]){1, 0})), MC_INVALID_ARGUMENT);
    REQUIRE_STATUS(make_node(NULL, ((mc_node[]){1, -1})), MC_INVALID_ARGUMENT);
    test_each_allocation_failure(make_node, (mc_node[]){INT32_MAX, 1});
}
