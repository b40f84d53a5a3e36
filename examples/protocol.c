/* Twelve processes find a backbone among themselves. Each is one node, and each link is a TCP connection on loopback.
 */
#include <arpa/inet.h>
#include <mcopt/mcopt.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    NODES = 12,
    HOPS = 20,
    PATIENCE_SECONDS = 20
};

static const mc_node links[][2] = {{0, 1}, {0, 4}, {1, 2}, {1, 5},  {2, 3},  {2, 6}, {3, 7},  {4, 5},  {4, 8},
                                   {5, 6}, {5, 9}, {6, 7}, {6, 10}, {7, 11}, {8, 9}, {9, 10}, {10, 11}};

/* The socket on which one node talks to another, or 0 if they are not neighbours. */
static int sockets[NODES][NODES];

static void require(bool holds, const char *otherwise)
{
    if (!holds) {
        fprintf(stderr, "%s\n", otherwise);
        exit(EXIT_FAILURE);
    }
}

static void connect_nodes(mc_node a, mc_node b)
{
    struct sockaddr_in address = {.sin_family = AF_INET, .sin_addr.s_addr = htonl(INADDR_LOOPBACK)};
    struct sockaddr *name = (struct sockaddr *)&address;
    socklen_t size = sizeof address;
    int listener = socket(AF_INET, SOCK_STREAM, 0), on = 1;

    require(bind(listener, name, size) == 0 && listen(listener, 1) == 0 && getsockname(listener, name, &size) == 0,
            "cannot listen on a free port");
    sockets[a][b] = socket(AF_INET, SOCK_STREAM, 0);
    require(connect(sockets[a][b], name, size) == 0, "cannot connect");
    sockets[b][a] = accept(listener, NULL, NULL);
    require(sockets[b][a] > 0, "cannot accept");
    close(listener);
    setsockopt(sockets[a][b], IPPROTO_TCP, TCP_NODELAY, &on, sizeof on);
    setsockopt(sockets[b][a], IPPROTO_TCP, TCP_NODELAY, &on, sizeof on);
}

/* A stream has no message boundaries, so a byte of length goes before each message. */
static void send_all(mc_protocol *protocol, mc_node self)
{
    unsigned char frame[1 + MC_PROTOCOL_MAX_MESSAGE];
    mc_node to;

    while ((frame[0] = (unsigned char)mc_protocol_next_message(protocol, sizeof frame - 1, frame + 1, &to)) > 0)
        require(send(sockets[self][to], frame, 1U + frame[0], 0) == 1 + frame[0], "cannot send");
}

static void receive_one(mc_protocol *protocol, int from)
{
    unsigned char size = 0, bytes[256];
    mc_error error;

    require(recv(from, &size, 1, 0) == 1 && recv(from, bytes, size, MSG_WAITALL) == size, "cannot receive");
    require(mc_protocol_receive(protocol, bytes, size, &error) == MC_OK, error.message);
}

/* Returns the node's dominator. */
static mc_node run_node(uint64_t run, mc_node self)
{
    mc_node neighbours[NODES], dominator;
    struct pollfd waits[NODES];
    size_t count = 0;
    mc_protocol *protocol;
    mc_error error;

    for (mc_node other = 0; other < NODES; other++) {
        if (sockets[self][other]) {
            waits[count] = (struct pollfd){.fd = sockets[self][other], .events = POLLIN};
            neighbours[count++] = other;
        }
    }
    require(mc_protocol_new(run, self, count, neighbours, HOPS, NULL, &protocol, &error) == MC_OK, error.message);
    for (send_all(protocol, self); !mc_protocol_is_finished(protocol); send_all(protocol, self)) {
        require(poll(waits, count, 1000 * PATIENCE_SECONDS) > 0, "the neighbours are silent");
        for (size_t i = 0; i < count; i++)
            if (waits[i].revents)
                receive_one(protocol, waits[i].fd);
    }
    dominator = mc_protocol_dominator(protocol);
    mc_protocol_free(protocol);
    return dominator;
}

static void check(const mc_node *dominators)
{
    bool reached[NODES] = {false};

    reached[dominators[0]] = true;
    for (int pass = 0; pass < NODES; pass++)
        for (mc_node a = 0; a < NODES; a++)
            for (mc_node b = 0; b < NODES; b++)
                reached[b] |= reached[a] && sockets[a][b] && dominators[b] == b;
    for (mc_node node = 0; node < NODES; node++) {
        mc_node dominator = dominators[node];

        require(dominators[dominator] == dominator && (dominator == node || sockets[node][dominator]),
                "a node has no member beside it");
        require(reached[dominator], "the backbone is not connected");
    }
}

int main(void)
{
    uint64_t run = (uint64_t)getpid();
    mc_node dominators[NODES];
    int results[2], status;

    for (size_t i = 0; i < sizeof links / sizeof *links; i++)
        connect_nodes(links[i][0], links[i][1]);
    require(pipe(results) == 0, "cannot make a pipe");
    for (mc_node node = 0; node < NODES; node++) {
        pid_t child = fork();

        require(child >= 0, "cannot start a process");
        if (child == 0) {
            mc_node result[2] = {node, run_node(run, node)};

            return write(results[1], result, sizeof result) == sizeof result ? EXIT_SUCCESS : EXIT_FAILURE;
        }
    }
    close(results[1]);
    for (int i = 0; i < NODES; i++) {
        mc_node result[2];

        require(read(results[0], result, sizeof result) == sizeof result, "a node gave no result");
        dominators[result[0]] = result[1];
    }
    while (wait(&status) > 0)
        require(status == 0, "a node failed");
    check(dominators);
    printf("A connected backbone that serves all %d nodes:", NODES);
    for (mc_node node = 0; node < NODES; node++)
        if (dominators[node] == node)
            printf(" %d", node);
    putchar('\n');
    return EXIT_SUCCESS;
}
