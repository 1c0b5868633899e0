#include "base/pool.h"

#include "base/machine.h"
#include "base/memory.h"

#include <assert.h>
#include <signal.h>
#include <stdatomic.h>

/*
 * How long a thread spins before it sleeps. A frame is several runs in a row, and waking a thread
 * takes longer than the gap between two runs.
 */
static const double SPIN_SECONDS = 100e-6;

/*
 * A pool starts with two threads, and may double their number after each such interval. On a
 * machine with many cores, starting them all would take longer than printing a small model.
 */
static const double DOUBLING_SECONDS = 0.002;

enum { THREAD_STACK_BYTES = 1 << 20 };

struct worker {
    struct pool *pool;
    size_t number;
    pthread_t thread;
};

struct pool {
    pthread_mutex_t lock;
    pthread_cond_t run_began;
    pthread_cond_t run_ended;
    struct worker workers[POOL_MAX_WORKERS];
    size_t max_workers;
    size_t started;
    double created_at;
    bool start_failed; /* the system refused a thread during this run */
    bool closing;

    /* The current run. All but `next_job` change under the lock. */
    pool_job *function; /* NULL once no more workers may join */
    void *context;
    size_t jobs;
    atomic_size_t next_job;
    atomic_size_t run_number;
    atomic_size_t busy_workers;
};

static bool run_next_job(struct pool *pool, pool_job *function, size_t worker)
{
    const size_t job = atomic_fetch_add(&pool->next_job, 1);
    if (job >= pool->jobs)
        return false;
    function(pool->context, job, worker);
    return true;
}

/* Spins, for SPIN_SECONDS at most, while `*counter == value` is as `equal` says. */
static void spin_while(const atomic_size_t *counter, size_t value, bool equal)
{
    const double deadline = monotonic_seconds() + SPIN_SECONDS;
    while ((atomic_load(counter) == value) == equal && monotonic_seconds() < deadline) {
    }
}

/* The lock is only held briefly, and sleeping on it would lose what spinning has gained. */
static void spin_then_lock(struct pool *pool)
{
    for (size_t attempt = 0; attempt < 200; attempt++) {
        if (pthread_mutex_trylock(&pool->lock) == 0)
            return;
    }
    pthread_mutex_lock(&pool->lock);
}

/* Takes jobs until none is left. The lock must be held on entry, and is held again on return. */
static void run_jobs(struct pool *pool, size_t worker)
{
    pool_job *function = pool->function;
    const size_t run = pool->run_number;
    pool->busy_workers++;
    pthread_mutex_unlock(&pool->lock);

    while (run_next_job(pool, function, worker)) {
    }

    pthread_mutex_lock(&pool->lock);
    if (--pool->busy_workers == 0)
        pthread_cond_signal(&pool->run_ended);
    pthread_mutex_unlock(&pool->lock);
    spin_while(&pool->run_number, run, true);
    spin_then_lock(pool);
}

static void *worker_main(void *argument)
{
    const struct worker *worker = argument;
    struct pool *pool = worker->pool;
    size_t last_run = 0;

    pthread_mutex_lock(&pool->lock);
    while (!pool->closing) {
        if (pool->function && pool->run_number != last_run) {
            last_run = pool->run_number;
            run_jobs(pool, worker->number);
        } else {
            pthread_cond_wait(&pool->run_began, &pool->lock);
        }
    }
    pthread_mutex_unlock(&pool->lock);
    return NULL;
}

bool thread_start(pthread_t *thread, void *(*function)(void *), void *argument)
{
    static const int faults[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT};
    sigset_t blocked;
    sigset_t before;
    sigfillset(&blocked);
    for (size_t i = 0; i < COUNT_OF(faults); i++)
        sigdelset(&blocked, faults[i]);

    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0)
        return false;
    (void)pthread_attr_setstacksize(&attributes, THREAD_STACK_BYTES);
    pthread_sigmask(SIG_SETMASK, &blocked, &before);
    const bool started = pthread_create(thread, &attributes, function, argument) == 0;
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    pthread_attr_destroy(&attributes);
    return started;
}

static bool may_grow(const struct pool *pool)
{
    const double doublings = (monotonic_seconds() - pool->created_at) / DOUBLING_SECONDS;
    return !pool->start_failed && pool->started < 2U << (uint32_t)MIN(doublings, 16);
}

/* If the system refuses a thread, those that we have do the work. */
static void start_workers(struct pool *pool, size_t jobs)
{
    while (pool->started < MIN(pool->max_workers, jobs) && may_grow(pool)) {
        struct worker *worker = &pool->workers[pool->started];
        *worker = (struct worker){.pool = pool, .number = pool->started};
        pool->start_failed = !thread_start(&worker->thread, worker_main, worker);
        pool->started += !pool->start_failed;
    }
}

struct pool *pool_create(size_t workers)
{
    struct pool *pool = workers > 1 ? memory_alloc_zeroed(1, sizeof *pool) : NULL;
    if (!pool)
        return NULL;
    pthread_mutex_init(&pool->lock, NULL);
    pthread_cond_init(&pool->run_began, NULL);
    pthread_cond_init(&pool->run_ended, NULL);
    pool->max_workers = MIN(workers, POOL_MAX_WORKERS);
    pool->started = 1;
    pool->created_at = monotonic_seconds();
    return pool;
}

void pool_destroy(struct pool *pool)
{
    if (!pool)
        return;
    pthread_mutex_lock(&pool->lock);
    pool->closing = true;
    pthread_cond_broadcast(&pool->run_began);
    pthread_mutex_unlock(&pool->lock);
    for (size_t i = 1; i < pool->started; i++)
        pthread_join(pool->workers[i].thread, NULL);
    pthread_cond_destroy(&pool->run_ended);
    pthread_cond_destroy(&pool->run_began);
    pthread_mutex_destroy(&pool->lock);
    memory_free(pool);
}

size_t pool_workers(const struct pool *pool)
{
    return pool ? pool->max_workers : 1;
}

static void wait_for_workers(struct pool *pool)
{
    spin_while(&pool->busy_workers, 0, false);
    spin_then_lock(pool);
    pool->function = NULL;
    while (pool->busy_workers > 0)
        pthread_cond_wait(&pool->run_ended, &pool->lock);
    pthread_mutex_unlock(&pool->lock);
}

void pool_run(struct pool *pool, size_t jobs, pool_job *function, void *context)
{
    assert(function);
    if (!pool || jobs < 2) {
        for (size_t job = 0; job < jobs; job++)
            function(context, job, 0);
        return;
    }
    assert(!pool->function); /* no other run is in progress */
    pool->start_failed = false;
    start_workers(pool, jobs);

    pthread_mutex_lock(&pool->lock);
    pool->function = function;
    pool->context = context;
    pool->jobs = jobs;
    pool->next_job = 0;
    pool->run_number++;
    pthread_mutex_unlock(&pool->lock);
    pthread_cond_broadcast(&pool->run_began);

    while (run_next_job(pool, function, 0))
        start_workers(pool, jobs);
    wait_for_workers(pool);
}
