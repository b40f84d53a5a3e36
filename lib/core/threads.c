#include "core/threads.h"

#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <time.h>

typedef struct mci_team {
    mci_task task;
    void *context;
    int32_t count;
    uint64_t seed;
    int64_t work_each;
    mc_allocator allocator; /* the caller's, used under `lock` */
    pthread_mutex_t lock;
    atomic_int next, stop, status, busy;
} mci_team;

typedef struct member {
    mci_run run;
    pthread_t thread;
} member;

static void *locked_allocate(void *user, size_t size)
{
    mci_team *team = user;
    void *block;

    pthread_mutex_lock(&team->lock);
    block = team->allocator.allocate(team->allocator.user, size);
    pthread_mutex_unlock(&team->lock);
    return block;
}

static void *locked_reallocate(void *user, void *block, size_t old_size, size_t new_size)
{
    mci_team *team = user;

    pthread_mutex_lock(&team->lock);
    block = team->allocator.reallocate(team->allocator.user, block, old_size, new_size);
    pthread_mutex_unlock(&team->lock);
    return block;
}

static void locked_release(void *user, void *block, size_t size)
{
    mci_team *team = user;

    pthread_mutex_lock(&team->lock);
    team->allocator.release(team->allocator.user, block, size);
    pthread_mutex_unlock(&team->lock);
}

mc_stop mci_team_agree(mci_team *team, mc_stop own)
{
    if (own)
        atomic_store(&team->stop, (int)own);
    return (mc_stop)atomic_load(&team->stop);
}

static void take_tasks(mci_run *run, mci_team *team)
{
    mci_share whole = run->share;
    mci_mark mark = mci_arena_mark(&run->arena);
    int32_t index;

    while (atomic_load(&team->status) == MC_OK && (index = atomic_fetch_add(&team->next, 1)) < team->count) {
        mc_status status;

        run->random.state = mci_mix(team->seed + (uint64_t)index);
        run->share.work_end = run->work + team->work_each;
        run->next_poll = 0;
        status = team->task(run, team->context, index);
        if (status != MC_OK)
            atomic_store(&team->status, (int)status);
        mci_arena_release(&run->arena, mark);
    }
    run->share = whole;
    run->next_poll = 0;
}

static void *help(void *argument)
{
    mci_run *run = argument;

    take_tasks(run, run->team);
    mci_run_close(run);
    atomic_fetch_sub(&run->team->busy, 1);
    return NULL;
}

/* A thread that cannot be had is done without. Helpers block every signal, which stays the application's affair. */
static int32_t start_helpers(const mci_run *run, member *helpers, int32_t wanted)
{
    sigset_t all, before;
    int32_t started = 0;

    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    for (; started < wanted; started++) {
        mci_run *own = &helpers[started].run;

        *own = *run;
        own->arena = (mci_arena){.allocator = run->arena.allocator, .separate = run->arena.separate};
        own->error = NULL;
        own->is_helper = true;
        own->work = own->restarts = 0;
        atomic_fetch_add(&run->team->busy, 1);
        if (pthread_create(&helpers[started].thread, NULL, help, own) != 0) {
            atomic_fetch_sub(&run->team->busy, 1);
            break;
        }
    }
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return started;
}

static void join_helpers(mci_run *run, member *helpers, int32_t count)
{
    /* Only this thread may ask the caller about cancelling, so it cannot simply block. */
    while (run->options->cancel && !run->stop && atomic_load(&run->team->busy)) {
        nanosleep(&(struct timespec){.tv_nsec = 200000}, NULL);
        mci_poll(run);
    }
    for (int32_t i = 0; i < count; i++) {
        pthread_join(helpers[i].thread, NULL);
        run->work += helpers[i].run.work;
        run->restarts += helpers[i].run.restarts;
    }
    run->stop = mci_team_agree(run->team, run->stop);
    run->next_poll = 0;
}

static mc_status work_together(mci_run *run, mci_team *team, int32_t threads)
{
    mci_mark mark = mci_arena_mark(&run->arena);
    member *helpers = MCI_ARRAY(&run->arena, member, threads - 1);
    int32_t started;

    MCI_TRY(mci_arena_status(&run->arena));
    if (pthread_mutex_init(&team->lock, NULL) != 0)
        return MC_OUT_OF_MEMORY;
    team->allocator = run->arena.allocator;
    run->arena.allocator = (mc_allocator){locked_allocate, locked_reallocate, locked_release, team};
    run->team = team;
    started = start_helpers(run, helpers, threads - 1);
    take_tasks(run, team);
    join_helpers(run, helpers, started);
    run->team = NULL;
    run->arena.allocator = team->allocator;
    pthread_mutex_destroy(&team->lock);
    mci_arena_release(&run->arena, mark);
    return MC_OK;
}

mc_status mci_run_tasks(mci_run *run, int32_t count, mci_task task, void *context)
{
    mci_team team = {.task = task, .context = context, .count = count, .seed = mci_random_bits(&run->random)};
    int32_t threads = run->threads < count ? run->threads : count;
    mci_random random = run->random;

    team.work_each = (run->share.work_end - run->work) / (count > 0 ? count : 1);
    if (threads > 1 && !run->team)
        MCI_TRY(work_together(run, &team, threads));
    else
        take_tasks(run, &team);
    run->random = random;
    return (mc_status)atomic_load(&team.status);
}
