/* Cancelling through the options, from another thread and from a signal handler. */
#include <pthread.h>
#include <signal.h>
#include <time.h>

#include "core/run.h"
#include "support/network.h"
#include "support/test.h"

/* A hypercube with every other corner in the group, on which no search proves its tree optimal. */
static mc_instance *hypercube(void)
{
    mc_instance *instance = test_empty_instance(512);

    REQUIRE_OK(mc_instance_add_group(instance, 0, NULL));
    for (mc_node node = 0; node < 512; node++) {
        int ones = 0;

        for (mc_node bit = 1; bit < 512; bit *= 2) {
            if (node & bit) {
                REQUIRE_OK(mc_graph_add_link(mc_instance_graph(instance), node, node ^ bit, 1, NULL));
                ones++;
            }
        }
        if (ones % 2 == 0)
            REQUIRE_OK(mc_instance_add_receiver(instance, 0, node));
    }
    return instance;
}

static void *cancel_soon(void *options)
{
    nanosleep(&(struct timespec){.tv_nsec = 20000000}, NULL);
    mc_options_cancel(options);
    return NULL;
}

TEST(another_thread_cancels_a_search)
{
    mc_instance *instance = hypercube();
    mc_solution *solution;
    mc_options *options;
    pthread_t thread;

    REQUIRE_OK(mc_options_new(NULL, &options));
    REQUIRE_OK(mc_options_set_time_limit(options, 60));
    REQUIRE_OK(mc_options_set_threads(options, 2));
    ck_assert_int_eq(pthread_create(&thread, NULL, cancel_soon, options), 0);
    REQUIRE_OK(mc_steiner_solve(instance, options, NULL, &solution, NULL));
    pthread_join(thread, NULL);
    ck_assert_int_eq(mc_solution_stop(solution), MC_STOP_CANCELLED);
    REQUIRE_OK(mc_solution_verify(solution, instance, NULL, NULL));
    mc_solution_free(solution);
    mc_options_free(options);
    mc_instance_free(instance);
}

static mc_stop stop_of_a_new_run(const mc_options *options)
{
    mci_run run;

    REQUIRE_OK(mci_run_open(&run, options, NULL, NULL));
    mci_poll(&run);
    mci_run_close(&run);
    return run.stop;
}

static mc_options *_Atomic signalled;

static void on_signal(int number)
{
    (void)number;
    mc_options_cancel(signalled);
}

TEST(a_signal_handler_cancels_the_options_and_their_copies_until_it_is_undone)
{
    struct sigaction action = {.sa_handler = on_signal}, before;
    mc_options *options, copy;

    REQUIRE_OK(mc_options_new(NULL, &options));
    copy = *options;
    signalled = options;
    ck_assert_int_eq(stop_of_a_new_run(options), MC_STOP_FINISHED);
    ck_assert_int_eq(sigaction(SIGUSR1, &action, &before), 0);
    ck_assert_int_eq(raise(SIGUSR1), 0);
    ck_assert_int_eq(sigaction(SIGUSR1, &before, NULL), 0);
    ck_assert_int_eq(stop_of_a_new_run(options), MC_STOP_CANCELLED);
    ck_assert_int_eq(stop_of_a_new_run(&copy), MC_STOP_CANCELLED);
    mc_options_uncancel(options);
    mc_options_cancel(NULL);
    mc_options_uncancel(NULL);
    ck_assert_int_eq(stop_of_a_new_run(options), MC_STOP_FINISHED);
    ck_assert_int_eq(stop_of_a_new_run(NULL), MC_STOP_FINISHED);
    mc_options_free(options);
}
