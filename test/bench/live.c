/* live [NODES [RECEIVERS [EVENTS [CHANGES]]]]: how fast a live tree follows events, and how near a fresh solve it
 * stays. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "bench.h"
#include "core/random.h"

enum {
    EVENTS_BETWEEN_IMPROVEMENTS = 100,
    MOST_DOWN = 20
};

typedef struct trial {
    mc_instance *instance;
    mc_graph *graph;
    mc_live *live;
    mci_random random;
    mc_node *nodes;
    size_t usual_receivers;
    mc_link down[MOST_DOWN];
    int down_count;
    double *joins, *leaves, improving;
    size_t join_count, leave_count;
} trial;

/* The group keeps about its size. */
static void join_or_leave(trial *run)
{
    size_t count = mc_live_receivers(run->live, MC_LIVE_SERVED, (size_t)mc_graph_node_count(run->graph), run->nodes);
    bool leaves = mci_random_unit(&run->random) * 2 * (double)run->usual_receivers < (double)count;
    mc_node node = leaves ? run->nodes[mci_random_below(&run->random, (int32_t)count)]
                          : mci_random_below(&run->random, mc_graph_node_count(run->graph));
    double start = bench_now();

    MUST(leaves ? mc_live_leave(run->live, node, NULL) : mc_live_join(run->live, node, NAN, NULL));
    *(leaves ? &run->leaves[run->leave_count++] : &run->joins[run->join_count++]) = bench_now() - start;
}

static void set_link(trial *run, mc_link link, mc_link_key key, double value)
{
    MUST(mc_live_set_link(run->live, link, key, value, NULL));
    MUST(mc_graph_set_link(run->graph, link, key, value));
}

static void change_link(trial *run)
{
    mc_link link = mci_random_below(&run->random, mc_graph_link_count(run->graph));
    int32_t kind = mci_random_below(&run->random, 3);

    if (kind == 0 && run->down_count < MOST_DOWN)
        set_link(run, run->down[run->down_count++] = link, MC_LINK_DOWN, 1);
    else if (kind == 1 && run->down_count > 0)
        set_link(run, run->down[--run->down_count], MC_LINK_DOWN, 0);
    else
        set_link(run, link, MC_LINK_COST, 1 + mci_random_below(&run->random, 100));
}

static void play(trial *run, int events, size_t max_changes)
{
    for (int event = 1; event <= events; event++) {
        int32_t kind = mci_random_below(&run->random, 5); /* join, leave, down, up and cost are equally likely */

        if (kind < 2)
            join_or_leave(run);
        else
            change_link(run);
        if (event % EVENTS_BETWEEN_IMPROVEMENTS == 0) {
            run->improving -= bench_now();
            MUST(mc_live_improve(run->live, max_changes, NULL, NULL));
            run->improving += bench_now();
        }
    }
}

static void report(trial *run, int events)
{
    size_t count = mc_live_receivers(run->live, MC_LIVE_SERVED, (size_t)mc_graph_node_count(run->graph), run->nodes);
    double join = bench_median(run->joins, run->join_count), leave = bench_median(run->leaves, run->leave_count);
    double fast = INFINITY, fresh;

    MUST(mc_instance_clear_receivers(run->instance, 0));
    MUST(mc_instance_add_receivers(run->instance, 0, count, run->nodes));
    for (int i = 0; i < 3; i++) {
        mc_solution *solution = bench_solve_problem("steiner", run->instance, "fast", INFINITY);

        fast = fmin(fast, mc_solution_get(solution, MC_SOLUTION_SECONDS));
        bench_accept(solution, run->instance);
    }
    fresh = bench_accept(bench_solve_problem("steiner", run->instance, "auto", INFINITY), run->instance);
    printf("join %.1f us, leave %.1f us, fast %.1f ms (%.0f times the slower); improvement %.1f ms; %.2f%% over auto\n",
           1e6 * join, 1e6 * leave, 1e3 * fast, fast / fmax(join, leave),
           1e3 * run->improving * EVENTS_BETWEEN_IMPROVEMENTS / events, 100 * (mc_live_cost(run->live) / fresh - 1));
}

static void measure(const char *family, double nodes, double receivers, int events, size_t max_changes)
{
    bench_setting settings[] = {{"nodes", nodes}, {"receivers", receivers}, {NULL, 0}};
    trial run = {.instance = bench_generate_with(family, 1, settings), .usual_receivers = (size_t)receivers};
    mc_options *options = bench_options("fast");

    run.graph = mc_instance_graph(run.instance);
    run.nodes = calloc((size_t)nodes, sizeof *run.nodes);
    run.joins = calloc((size_t)events, sizeof *run.joins);
    run.leaves = calloc((size_t)events, sizeof *run.leaves);
    bench_require(run.nodes && run.joins && run.leaves, "calloc");
    MUST(mc_instance_set_parameter_text(run.instance, "unreachable", "skip"));
    MUST(mc_live_new(run.instance, options, NULL, &run.live, NULL));
    play(&run, events, max_changes);
    printf("%-7s", family);
    report(&run, events);
    mc_live_free(run.live);
    mc_options_free(options);
    mc_instance_free(run.instance);
    free(run.nodes);
    free(run.joins);
    free(run.leaves);
}

int main(int argc, char **argv)
{
    static const char *const families[] = {"random", "waxman", "mesh"};
    double nodes = bench_argument(argc, argv, 1, 100000), receivers = bench_argument(argc, argv, 2, 1000);

    for (int i = 0; i < 3; i++)
        measure(families[i], nodes, receivers, (int)bench_argument(argc, argv, 3, 10000),
                (size_t)bench_argument(argc, argv, 4, 20));
    return EXIT_SUCCESS;
}
