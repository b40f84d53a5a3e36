/* Every method of every problem survives a lack of memory or of time, at any point. */
#include <pthread.h>
#include <stdlib.h>

#include "solvers/trial.h"

enum {
    EARLY_TURNS = 40, /* setting up, where each turn is a different place in the code */
    LATER_TURNS = 40
};

/* That takes time in the square of the turns, so the variable says up to how many; "inf" is for any number. */
static bool tries_every_turn(long total)
{
    const char *most = getenv("MCOPT_TEST_EVERY_TURN");

    return most && (double)total <= strtod(most, NULL);
}

/* Every early turn, and an even sample of the others that differs from one instance to the next. */
static long next_turn(const trial *t, long total)
{
    long stride = (total - EARLY_TURNS) / LATER_TURNS + 1;

    if (t->turn < EARLY_TURNS || stride < 1 || tries_every_turn(total))
        return t->turn + 1;
    return t->turn + (t->turn == EARLY_TURNS ? 1 + t->seed % stride : stride);
}

static void set_stress(trial *t)
{
    t->options->stress = true;
    REQUIRE_OK(mc_options_set_threads(t->options, t->seed % 3 == 2 ? 2 : 1));
}

static void solve_and_judge(trial *t)
{
    answer given = trial_solve(t);

    if (given.status != MC_OUT_OF_MEMORY || t->memory.refusals == 0)
        trial_judge(t, &given);
    trial_discard(t, &given);
}

static void check_allocation_failures(trial *t)
{
    long requests;

    set_stress(t);
    solve_and_judge(t);
    requests = t->memory.requests;
    for (int for_good = 0; for_good < 2; for_good++) {
        t->doing = for_good ? "refusing every request from" : "refusing request";
        for (t->turn = 1; t->turn <= requests; t->turn = next_turn(t, requests)) {
            test_allocator_init(&t->memory);
            test_allocator_fail(&t->memory, t->turn, for_good);
            solve_and_judge(t);
        }
    }
}

TEST_EACH(any_allocation_may_fail, test_problem_count())
{
    run_trials(_i, 40, 24, 4, check_allocation_failures);
}

typedef struct canceller {
    const trial *shared;
    pthread_t thread;
    long polls, cancel_at;
} canceller;

/* It says yes only once, which must be enough. */
static bool cancel_in_turn(void *user)
{
    canceller *self = user;

    EXPECT(self->shared, pthread_equal(pthread_self(), self->thread), "cancellation was polled on another thread");
    return ++self->polls == self->cancel_at;
}

/* Returns the number of polls. */
static long solve_until_poll(trial *t, long turn)
{
    canceller state = {t, pthread_self(), 0, turn};
    answer given;

    REQUIRE_OK(mc_options_set_cancel(t->options, cancel_in_turn, &state));
    given = trial_solve(t);
    trial_judge(t, &given);
    if (given.solution && turn > 0 && state.polls >= turn && !mc_solution_is_optimal(given.solution))
        EXPECT(t, mc_solution_stop(given.solution) == MC_STOP_CANCELLED, "the cancellation is not reported");
    trial_discard(t, &given);
    return state.polls;
}

static void check_cancellations(trial *t)
{
    long polls;

    set_stress(t);
    polls = solve_until_poll(t, 0);
    t->doing = "cancelling at poll";
    for (t->turn = 1; t->turn <= polls; t->turn = next_turn(t, polls))
        solve_until_poll(t, t->turn);
}

TEST_EACH(any_poll_may_cancel, test_problem_count())
{
    run_trials(_i, 100, 40, 4, check_cancellations);
}

static void check_time_limit(trial *t)
{
    REQUIRE_OK(mc_options_set_time_limit(t->options, t->seed % 2 ? 0.002 : 1e-9));
    solve_and_judge(t);
}

TEST_EACH(a_time_limit_leaves_a_valid_answer, test_problem_count())
{
    run_trials(_i, 200, 60, 20, check_time_limit);
}
