/*
 * pool.h - a thread pool that runs numbered jobs, and the way to start any other thread.
 *
 * Threads start as they are needed, a few at a time, and sleep between runs. A NULL pool is valid
 * and runs all jobs on the calling thread. One thread at a time may use a pool, and jobs must not
 * use it.
 */
#ifndef BASE_POOL_H
#define BASE_POOL_H

#include "base/range.h"

#include <pthread.h>

enum { POOL_MAX_WORKERS = 64 };

struct pool;

/* `worker` is below pool_workers() and is 0 on the calling thread. */
typedef void pool_job(void *context, size_t job, size_t worker);

/* `workers` includes the calling thread. Returns NULL for one worker or without memory. */
struct pool *pool_create(size_t workers);
void pool_destroy(struct pool *pool);

size_t pool_workers(const struct pool *pool);

/* Returns when jobs 0 to `jobs` - 1 have all run. */
void pool_run(struct pool *pool, size_t jobs, pool_job *function, void *context);

/* Like pthread_create, but blocks every signal except faults, so that the main thread gets them. */
bool thread_start(pthread_t *thread, void *(*function)(void *), void *argument);

#endif
